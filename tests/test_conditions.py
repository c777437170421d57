"""Conditions are typed, and their sentences are made from their fields."""

import ast
from pathlib import Path

import ifcopenshell
import pytest

import loadpath
from loadpath.model.conditions import Assumption, Need, Note, Question, Requirement
from loadpath.project import keys
from samples import timber_house

SOURCE = Path(loadpath.__file__).parent
WORDING_AT = {"Assumption": 2, "Question": 2, "Requirement": 1}


def test_a_question_shows_its_value_and_names_its_keys():
    question = Question(keys.SNOW, 2.0, "Snow of {assumed:g} kN/m2 is assumed.", {keys.TOPOGRAPHY: "normal"})
    assert question.text == "Snow of 2 kN/m2 is assumed (site.snow_kN_m2, site.exposure)."
    assert (question.range, question.answers) == (keys.SNOW.range, {keys.SNOW: 2.0, keys.TOPOGRAPHY: "normal"})


def test_only_questions_and_requirements_are_conditions():
    notes = (
        Note("a"),
        Assumption(keys.GRADE, "C24", "a"),
        Question(keys.GRADE, "C24", "a"),
        Requirement(Need.TIE, "a"),
    )
    assert [note.is_condition for note in notes] == [False, False, True, True]
    assert len(set(notes)) == len(notes)


def test_no_wording_is_built_from_text_of_the_run():
    """A name from a model would be read as a template."""
    built = []
    for path in SOURCE.rglob("*.py"):
        for call in (node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call)):
            at = WORDING_AT.get(getattr(call.func, "id", ""))
            if at and any(isinstance(node, ast.JoinedStr) for node in ast.walk(call.args[at])):
                built.append(f"{path.name}:{call.lineno}")
    assert built == []


@pytest.fixture(scope="module")
def house():
    return loadpath.check(timber_house.FOLDER / "model.ifc")


def test_every_condition_is_a_question_or_a_requirement(house):
    for element in house.elements:
        asked = any(each.is_condition for each in element.assumed)
        required = {each.text for each in element.requirements}
        assert required <= set(element.conditions)
        assert asked or required == set(element.conditions), element.name
    assert {each.key for element in house.elements for each in element.assumed} <= set(keys.BY_LABEL)
    assert {each.kind for element in house.elements for each in element.requirements} <= set(Need)


def test_braces_in_names_stay_text(house, tmp_path):
    model = ifcopenshell.open(timber_house.FOLDER / "model.ifc")
    for element in model.by_type("IfcElement"):
        element.Name = f"{{0}} {{value {element.Name}"
    model.write(tmp_path / "model.ifc")
    renamed = loadpath.check(tmp_path / "model.ifc")
    assert [element.status for element in renamed.elements] == [element.status for element in house.elements]
