import re
import tomllib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import loadpath
from loadpath import Status, cli
from loadpath.ifc.overrides import selected
from loadpath.model.conditions import Assumption, Note, Question
from loadpath.pipeline import analyse, selectors_for
from loadpath.project import keys
from loadpath.report.toml_text import select_lines
from loadpath.review.assumptions import Line, line_for, ranked_assumptions
from loadpath.rules import load_rules
from samples.builder import Model, rectangle
from tests.report.made import result, results

NAMES = [
    '6" x 2',
    "it's",
    "two\nlines",
    "a, b + c",
    "a/b\\c",
    "梁 1",
    "Балка.*",
    " padded ",
    "x\x1b[2J",
    "/* c */",
    "'''",
]


def floor():
    """Joists with awkward names. Every other one states no grade."""
    model = Model()
    model.storey('Level "1"', 0)
    for y in (0, 3):
        model.wall(f"Wall {y}", (-0.3, y), (7, y), 0, 2.5, 0.2, material="Concrete")
    for n, name in enumerate([*NAMES, "Plain"]):
        model.bar(name, (n * 0.6, -0.1, 2.6), (n * 0.6, 3.1, 2.6), 0.05, 0.2, material="C24" if n % 2 else "Timber")
    model.slab("Floor", rectangle(0, 0, 6.6, 3), 2.7, 0.022, material="Plywood")
    return model


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("init")
    model = floor().write(folder / "floor.ifc")
    assert cli.main(["init", str(model), "--out", str(folder / "project.toml")]) == 0
    return model, folder / "project.toml"


def uncommented(path):
    return re.sub(r"(?m)^# ", "", path.read_text(encoding="utf-8"))


def test_as_written_it_changes_nothing(written):
    model, project = written
    assert loadpath.check(model, project) == loadpath.check(model)
    assert project.read_text(encoding="utf-8").replace("\n", "").isprintable()


def test_with_every_suggestion_it_loads_and_every_selector_matches(written, tmp_path):
    model, project = written
    (tmp_path / "all.toml").write_text(uncommented(project), encoding="utf-8")
    after = loadpath.check(model, tmp_path / "all.toml")
    assert not [warning for warning in after.warnings if "matches no element" in warning]
    assert not [each for e in after.elements for each in e.assumed if each.key == "grade" and each.is_condition]


def test_the_override_of_a_grade_selects_the_timber_that_has_none(written):
    model, project = written
    overrides = tomllib.loads(uncommented(project))["override"]
    (grade,) = (each for each in overrides if "grade" in each and "IfcBeam" in each["select"])
    file = analyse([model], None).files[0].model
    assert {file.by_id(found).Name for found in selected(file, grade["select"]).step_ids} == set(NAMES[::2])


@pytest.fixture(scope="module")
def untidy(tmp_path_factory):
    model = floor()
    beams = model.file.by_type("IfcBeam")
    beams[1].GlobalId = beams[2].GlobalId = beams[0].GlobalId
    beams[3].GlobalId, beams[4].GlobalId = 'not/a "guid"', "0$$$$$$$$$$$$$$$$$$$$$"
    analysis = analyse([model.write(tmp_path_factory.mktemp("untidy") / "floor.ifc")], None)
    return analysis, selectors_for(analysis)


def selects_exactly(untidy, places):
    analysis, selectors = untidy
    override = tomllib.loads("\n".join(select_lines(selectors.of(places))))["select"]
    return selected(analysis.files[0].model, override).step_ids == {
        analysis.results.elements[p].step_id for p in places
    }


@pytest.mark.parametrize("place", range(15))
def test_a_selector_finds_one_element_whatever_its_name(untidy, place):
    assert selects_exactly(untidy, [place])


@settings(max_examples=15)
@given(st.lists(st.booleans(), min_size=15, max_size=15).filter(any))
def test_a_selector_finds_any_set_of_elements(untidy, chosen):
    assert selects_exactly(untidy, [place for place in range(15) if chosen[place]])


@given(st.text(max_size=60))
def test_any_selector_survives_folding_and_quoting(text):
    for selector in (text, " + ".join([f"Ifc{text}a|b"] * 12).replace("| ", "|").replace("+  ", "+ ")):
        assert tomllib.loads("\n".join(select_lines(selector))) == {"select": selector}


def test_ranking_is_by_verdicts_and_then_load():
    notes = {
        1: Question(keys.EXTRA_PERMANENT_AREA, 1.2, "A screed of {assumed} kN/m2 is assumed."),
        2: Assumption(keys.SERVICE_CLASS, 2, "Class {assumed}."),
        3: Assumption(keys.COVER, 25.0, "A cover of {assumed} mm."),
        4: Note("A remark that no key answers."),
    }
    elements = [
        result(n, Status.CONDITIONAL, role="", load_kN={"permanent": n}, conditions=(note.text,) * note.is_condition)
        for n, note in notes.items()
    ]
    by_address = {("house.ifc", n): [note] for n, note in notes.items()}
    ranked = ranked_assumptions(results(*elements), by_address, (), load_rules("EN"))
    assert [(each.lines, each.verdicts, each.load_kN) for each in ranked] == [
        ((Line(keys.EXTRA_PERMANENT_AREA, 1.2),), 1, 1),
        ((Line(keys.COVER, 25.0),), 0, 3),
        ((Line(keys.SERVICE_CLASS, 2),), 0, 2),
    ]


def test_a_value_that_the_file_would_refuse_gives_way_to_an_example():
    rules = load_rules("EN")
    assert line_for(keys.SECTION, "100 x 200", rules) == Line(keys.SECTION, "100 x 200")
    assert line_for(keys.SECTION, "other 100 x 100", rules) == Line(keys.SECTION, keys.SECTION.example, is_example=True)


def test_every_number_has_a_plausible_value_to_offer():
    rules = load_rules("EN")
    assert all(key.range.is_plausible(line_for(key, None, rules).value) for key in keys.ALL if key.range)


def test_an_existing_file_is_replaced_only_by_force(written, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    model, project = str(written[0]), Path("project.toml")
    project.write_text("mine")
    assert cli.main(["init", model]) == 2
    assert "--force" in capsys.readouterr().err
    assert cli.main(["init", "absent.ifc", "--force"]) == 2
    assert cli.main(["init", model, "--force", "--out", model]) == 2
    assert cli.main(["init", model, "--force", "--out", "."]) == 2
    assert project.read_text() == "mine"
    assert cli.main(["init", model, "--force"]) == 0
    assert project.read_bytes() == written[1].read_bytes()
    assert [path.name for path in tmp_path.iterdir()] == ["project.toml"]
