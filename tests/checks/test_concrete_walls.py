from math import pi, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.eurocode.en1992 import plain
from loadpath.model.conditions import Need, Unused
from loadpath.project import keys
from samples.builder import Model, rectangle
from tests.buildings import STILL, checked, checked_still

CONCRETE = "Concrete C25/30"


def said(*lines, select="IfcWall, Name=West"):
    return STILL + f'\n[[override]]\nselect = "{select}"\n' + "\n".join(lines) + "\n"


def loaded(g):
    return f'\n[[override]]\nselect = "IfcSlab, Name=Floor"\npermanent_kN_m2 = {g}\nspan_direction_deg = 0\n'


def room(z=0.0, h=0.2, length=6.0, material=CONCRETE, openings=(), ends=(), floor=True, top=True, **options):
    """Two walls 3 m high and 4 m apart under a floor, with cross walls at `ends`."""
    model = Model(**options)
    model.storey("Ground", 0)
    west = model.wall("West", (0, 0), (0, length), z, z + 3, h, openings, material=material, load_bearing=True)
    model.wall("East", (4, 0), (4, length), z, z + 3, h, material=CONCRETE, load_bearing=True)
    for y in ends:
        model.wall(f"Cross {y}", (h / 2, y), (4 - h / 2, y), z, z + 2.9, 0.2, material=CONCRETE, load_bearing=True)
    plan = rectangle(-h / 2, 0, 4 + h / 2, length)
    if top:
        model.slab("Floor", plan, z + 3, 0.2, material=CONCRETE)
    if z < 0 and floor:
        model.slab("Base", plan, z - 0.2, 0.2, material=CONCRETE, predefined_type="BASESLAB")
    model.west = west
    return model


def values(check):
    return {value.symbol: value.value for value in check.values}


def retains(wall):
    return any("earth height" in values(check) for check in wall.checks)


def test_a_plain_wall_follows_12_10(tmp_path):
    found = checked_still(room(), tmp_path)
    Phi = 1.14 * (1 - 2 * 20 / 200) - 0.02 * 3 / 0.2
    assert found.check("West", "concrete.plain_buckling").resistance.value == pytest.approx(
        200 * 0.8 * 25 / 1.5 * Phi, rel=2e-3
    )
    assert not retains(found["West"])
    assert not found.assumed("West", keys.EARTH_HEIGHT)


@pytest.mark.parametrize(("ends", "l_0"), [((0.1, 5.9), 3 / (1 + 0.5**2)), ((0.1, 3.0, 5.9), 1.5), ((0.1,), 2.919)])
def test_cross_walls_shorten_it(tmp_path, ends, l_0):
    check = checked_still(room(ends=ends), tmp_path, STILL + loaded(1)).check("West", "concrete.plain_buckling")
    assert values(check)["l_0"] == pytest.approx(l_0, rel=5e-3)


def test_only_the_core_of_a_layered_wall_counts(tmp_path):
    model = room(h=0.35, material=[("Mineral wool", 0.2), (CONCRETE, 0.15)])
    assert values(checked_still(model, tmp_path).check("West", "concrete.plain_buckling"))["h_w"] == 150


def test_lightweight_concrete_gets_a_stated_strength(tmp_path):
    found = checked_still(room(material="Leichtbeton"), tmp_path)
    assert values(found.check("West", "concrete.plain_buckling"))["f_ck"] == 12
    assert found.asked("West", keys.GRADE) == ["C12/15"]
    stated = checked_still(room(material="Leichtbeton"), tmp_path, said('grade = "C12/15"'))
    assert stated["West"].checks == found["West"].checks
    assert not stated.asked("West", keys.GRADE)


@pytest.mark.parametrize(("line", "fails"), [("plain_wall = true", True), ("plain_wall = false", False)])
def test_a_slender_wall_needs_bars(tmp_path, line, fails):
    assert (checked_still(room(h=0.11), tmp_path, said(line))["West"].status == "fail") is fails


@pytest.mark.parametrize(("is_plain", "unused"), [("true", {keys.COVER, keys.VERTICAL_BARS}), ("false", set())])
def test_a_plain_wall_has_no_use_for_bars_or_cover(tmp_path, is_plain, unused):
    found = checked_still(
        room(), tmp_path, said(f"plain_wall = {is_plain}", "cover_mm = 30", 'vertical_bars = "H10 at 200"')
    )
    assert {note.key for note in found.notes("West") if isinstance(note, Unused)} == unused


def test_no_reinforcement_saves_a_crushed_wall(tmp_path):
    # 1.35 x 2500 x 2.1 = 7090 kN/m, against at most 200 x (16.7 + 0.04 x 435) = 6810.
    found = checked_still(room(), tmp_path, STILL + loaded(2500))
    assert found["West"].status == "fail"
    assert found.check("West", "concrete.wall_bending").utilisation > 1


@pytest.mark.parametrize("options", [{}, {"turn_deg": 37, "unit": "m", "shift": (900, -400, 0)}])
@pytest.mark.parametrize("floor", [True, False])
def test_a_propped_basement_wall_takes_pressure_at_rest(tmp_path, options, floor):
    found = checked_still(
        room(z=-3.0, floor=floor, **options), tmp_path, said('role = "slab"', select="IfcSlab, Name=Floor")
    )
    check = found.check("West", "concrete.wall_bending")
    M = 1.35 * 30 * 9 / (9 * sqrt(3)) + 1.5 * 2.5 * 9 / 8
    assert values(check)["M_0"] == pytest.approx(M, rel=0.01)
    assert check.combination == "G + 1.35 earth + 1.5 surcharge"
    assert found.check("West", "concrete.wall_shear").effect.value == pytest.approx(1.35 * 30 + 1.5 * 3.75, rel=0.01)
    assert found["West"].status == "conditional"
    assert retains(found["West"])
    assert found.assumed("West", keys.EARTH_HEIGHT) == [3]
    fill = keys.FILL_WEIGHT, keys.FILL_FRICTION, keys.SURCHARGE
    assert [found.asked("West", key) for key in fill] == [[20], [30], [5]]


def test_a_free_wall_takes_active_pressure_as_a_cantilever(tmp_path):
    found = checked_still(room(h=0.3, top=False), tmp_path, said("earth_height_m = 3"))
    M = 1.35 * 20 * 9 / 6 + 1.5 * 5 / 3 * 9 / 2
    assert values(found.check("West", "concrete.wall_bending"))["M_0"] == pytest.approx(M, rel=0.01)


def test_water_adds_its_pressure(tmp_path):
    found = checked_still(room(z=-3.0, h=0.3), tmp_path, STILL + "[earth]\nwater_level_m = 0\n")
    assert values(found.check("West", "concrete.wall_bending"))["p_earth,k"] == pytest.approx(0.5 * 30 + 30)


def test_walls_between_rooms_or_in_soil_take_no_earth(tmp_path):
    inner = checked_still(room(z=-3.0, ends=(3.0,)), tmp_path)
    buried = checked_still(room(z=-3.0, floor=False, top=False), tmp_path, "[site]\nground_level_m = 0\n")
    for found, name in ((inner, "Cross 3.0"), (buried, "West")):
        assert found.assumed(name, keys.EARTH_HEIGHT) == [0]
        assert not retains(found[name])


def test_a_short_plain_basement_wall_spans_sideways(tmp_path):
    model = room(z=-3.0, h=0.3, length=1.5, ends=(0.1, 1.4))
    check = checked_still(model, tmp_path, said("plain_wall = true")).check("West", "concrete.plain_bending")
    assert check.effect.value == pytest.approx((1.35 * 25 + 1.5 * 2.5) * 1.5**2 / 8, rel=0.01)
    assert check.resistance.value == pytest.approx(0.8 * 1795 / 1.5 * 0.3**2 / 6, rel=0.01)


@pytest.mark.parametrize(("bars", "holds"), [("H12 at 150", True), ("H8 at 200", False)])
def test_stated_bars_are_checked(tmp_path, bars, holds):
    project = said(f'vertical_bars = "{bars}"', 'horizontal_bars = "H8 at 200"')
    check = checked_still(room(z=-3.0), tmp_path, project).check("West", "concrete.wall_bending")
    assert (check.utilisation <= 1) is holds
    if holds:
        assert check.resistance.value == pytest.approx(pi * 36 / 150 * 435 * 0.15, rel=0.05)


@pytest.mark.parametrize(("pitch", "holds"), [(400, True), (450, False)])
def test_the_pitch_in_the_model_is_checked(tmp_path, pitch, holds):
    model = room()
    model.add_properties(model.west, "Pset_ReinforcementBarPitchOfWall", {"VerticalBarPitch": float(pitch)})
    assert (checked_still(model, tmp_path).check("West", "concrete.wall_bar_spacing").utilisation <= 1) is holds


@pytest.mark.parametrize(("head", "check_id"), [(2.6, "concrete.wall_beam_bending"), (2.0, "concrete.wall_tie")])
def test_the_head_of_an_opening_needs_bars(tmp_path, head, check_id):
    found = checked_still(room(openings=[(2, 4, 0.9, head)]), tmp_path, STILL + loaded(1))
    w = (1.35 * 1 + 1.5 * 2) * 2.1
    assert found.check("West", check_id).effect.value == pytest.approx(w * 2.2**2 / 8, rel=0.1)
    (bars,) = found.needs("West", Need.REINFORCEMENT)
    assert bars.facts["edge"] == "bottom"
    assert bars.value == pytest.approx(values(found.check("West", check_id))["A_s"], rel=1e-3)


def test_a_wall_on_two_columns_is_a_deep_beam(tmp_path):
    model = Model()
    model.storey("Ground", 0)
    model.wall("West", (0, 0), (6, 0), 3, 6, 0.2, material=CONCRETE, load_bearing=True)
    for x in (0.15, 5.85):
        model.column(f"Column {x}", (x, 0), 0, 3, 0.3, 0.3, material=CONCRETE)
    found = checked_still(model, tmp_path, "")
    assert found.check("West", "concrete.wall_tie").effect.value == pytest.approx(1.35 * 15 * 5.7**2 / 8, rel=0.05)
    assert found.check("West", "concrete.wall_support").effect.value == pytest.approx(1.35 * 45 / 60, rel=0.02)


@settings(derandomize=True, max_examples=50, deadline=None)
@given(st.floats(2, 6), st.floats(0.2, 20))
def test_each_held_edge_helps(l_w, b):
    assert 0 < plain.beta(l_w, b, 1) <= plain.beta(l_w, b, 0) == 1
    assert plain.beta(l_w, b, 2) < 1
    assert plain.beta(l_w, l_w, 2) == pytest.approx(plain.beta(l_w, l_w - 1e-9, 2))


def test_earth_bends_a_basement_wall(tmp_path):
    check = checked(room(z=-3.0), tmp_path, STILL).check("West", "concrete.wall_deflection")
    given = values(check)
    w = (
        5 / 48 * (given["M"] + 2 * given["M_qp"]) * given["l"] ** 2 / (31.5e6 * 0.3 * 0.2**3 / 12)
    )  # it cracks at 17 kNm/m
    assert (check.effect.value, check.resistance.value) == pytest.approx((1000 * w, 4 * given["l"]), rel=0.02)
    assert (
        0.064 * 0.4 * 18 * 3**3 < given["M"] < 0.064 * 0.6 * 20 * 3**3 + 0.6 * 10 * 9 / 8
    )  # a triangle, and a surcharge
