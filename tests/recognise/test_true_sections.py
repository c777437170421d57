"""Which section a bar is given, from the model file to the results."""

import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.model.conditions import Question, about
from loadpath.model.sections import profiled
from loadpath.project import keys
from loadpath.recognise.materials.measured_profiles import measured
from loadpath.recognise.solids.profiles import section_of
from loadpath.rules import load_rules
from samples.builder import Model, box_section, i_section, round_section
from tests.buildings import checked

RULES = load_rules("EN")
IPE_200 = i_section(0.1, 0.2, 0.0056, 0.0085)
TEE = shapely.box(-0.05, 0.04, 0.05, 0.05) | shapely.box(-0.005, -0.05, 0.005, 0.04)
BARS = {
    "Plain": {"profile": IPE_200},
    "Flat": {"profile": IPE_200, "roll_deg": 90},
    "Wrong": {"profile": IPE_200, "type_name": "IPE 300"},
    "Welded": {"profile": i_section(0.2, 0.4, 0.008, 0.012)},
    "Stand-in": {"b": 0.1, "h": 0.2, "type_name": "IPE200"},
    "Too small": {"b": 0.05, "h": 0.1, "type_name": "IPE200"},
    "Hollow": {"profile": box_section(0.1, 0.1, 0.005), "properties": {"Data": {"Profile": "K100/5"}}},
    "Rod R60": {"profile": round_section(0.02, sides=8)},
    "Pipe": {"profile": round_section(0.0483, 0.0032, sides=12)},
    "Tee": {"profile": TEE},
    "Stated": {"b": 0.15, "h": 0.3, "material": None},
    "Joist": {"b": 0.1, "h": 0.2, "material": "Timber C24"},
    "Timber": {"b": 0.1, "h": 0.2, "material": "Timber C24", "type_name": "IPE200"},
}
PROJECT = """
[[override]]
select = "IfcBeam, Name=Stated"
section = "IPE 200"

[[override]]
select = "IfcBeam, Name=Joist"
section = "90 x 315"
"""


@pytest.fixture(scope="module", params=[{}, {"turn_deg": 37, "unit": "m", "body": "brep"}])
def beams(request, tmp_path_factory):
    model = Model(**request.param)
    for y, (name, data) in enumerate(BARS.items()):
        model.bar(name, (0, 5 * y, 3), (4, 5 * y, 3), **{"material": "Steel S355"} | data)
        for x in (0.1, 3.9):
            model.column(
                f"Post {x} {y}", (x, 5 * y), 0, 3 - data.get("h", 0.2) / 2, 0.2, 0.2, material="Concrete C30/37"
            )
    return checked(model, tmp_path_factory.mktemp("sections"), PROJECT)


def test_each_bar_gets_its_section(beams):
    assert {name: beams[name].section for name in BARS} == {
        **dict.fromkeys(("Plain", "Flat", "Wrong", "Stand-in", "Stated"), "IPE 200"),
        "Welded": "I 400 x 200 x 8 x 12",
        "Too small": "50 x 100",
        "Hollow": "SHS 100 x 5",
        "Rod R60": "D 20",
        "Pipe": "CHS 48.3 x 3.2",
        "Tee": "other 100 x 100",
        "Joist": "90 x 315",
        "Timber": "100 x 200",
    }


def test_a_name_against_the_outline_is_said(beams):
    def doubts(name):
        questions = (note for note in about(keys.SECTION, beams.notes(name)) if isinstance(note, Question))
        return [(note.facts["named"], note.assumed) for note in questions if "named" in note.facts]

    assert doubts("Wrong") == [("IPE 300", "IPE 200")]
    assert doubts("Too small") == [("IPE 200", "50 x 100")]
    assert doubts("Rod R60") == []


@pytest.mark.parametrize("name", ["Plain", "Stand-in", "Stated"])
def test_the_weight_is_the_profiles(beams, name):
    assert beams[name].load_kN["permanent"] == pytest.approx(4 * 28.5e-4 * 78.5, rel=0.005)


def test_a_profile_on_its_side_bends_about_its_weak_axis(beams):
    upright, flat = (beams.check(name, "steel.bending").resistance.value for name in ("Plain", "Flat"))
    assert (upright, flat) == pytest.approx((220.6 * 0.355, 44.61 * 0.355), rel=0.005)


def test_an_odd_shape_is_not_checked(beams):
    assert beams["Tee"].status == "not_checked"
    assert beams.check("Tee", "steel.resistance").utilisation is None


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.sampled_from(list(RULES.catalogue.profiles.values())), st.booleans(), st.sampled_from([1, -1]))
def test_any_rolled_outline_gives_back_its_plates(profile, turned, side):
    placed = measured(section_of(shapely.transform(profiled(profile, turned).outline, lambda points: side * points)))
    found = placed.profile
    assert (found.form, placed.turned) == (profile.form, turned)
    expected = (profile.h, profile.b, profile.t_w, profile.t_f)
    assert (found.h, found.b, found.t_w, found.t_f) == pytest.approx(expected, abs=1.1e-4)


def test_unequal_flanges_are_not_taken_for_equal_ones():
    outline = i_section(0.2, 0.4, 0.008, 0.012) | shapely.box(-0.1, -0.2, 0.1, -0.18)
    assert measured(section_of(outline)) is None
