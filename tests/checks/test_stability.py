"""Walls and foundations under a known horizontal force, against statics."""

from math import radians, tan

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.eurocode.en1995 import racking
from loadpath.eurocode.en1997 import spread
from loadpath.model.conditions import Need
from loadpath.project import keys
from samples.builder import Model, rectangle
from tests.buildings import checked
from tests.checks.swayed import on_base, on_wall, push
from tests.checks.test_foundations import CONCRETE, four_columns, pads, project, value

STUDS = [("OSB", 0.012), ("Timber studs", 0.148)]
SAND = "friction_angle_deg = 30"


@pytest.fixture
def wall(tmp_path, monkeypatch):
    """4.8 m long and 2.4 m high, under a permanent load G."""

    def run(material, t, G, V, stated=""):
        model = Model()
        model.storey("Ground", 0)
        for x in (0, 4):
            model.wall(f"Wall {x}", (x, 0), (x, 4.8), 0, 2.4, t, load_bearing=True, material=material)
        model.slab("Floor", rectangle(0, 0, 4, 4.8), 2.4, 0.2, **CONCRETE)
        push(monkeypatch, "Wall 0", on_wall(V))
        return checked(model, tmp_path, project(2 * G, area=19.2, tail=f'[[override]]\nselect = "IfcWall"\n{stated}'))

    return run


def test_masonry_shear_on_the_compressed_length(wall):
    found = wall("Brick", 0.2, 100, 40, "unit_strength_MPa = 20")
    check = found.check("Wall 0", "masonry.in_plane_shear")
    l_c = 3 * (2.4 - 60 * 2.4 / 100)
    assert value(check, "l_c") == pytest.approx(l_c, 0.02)
    assert value(check, "V_Rd") * value(check, "gamma_M") == pytest.approx(200 * 0.2 * l_c + 0.4 * 100, 0.02)
    assert found.check("Wall 0", "wall.overturning").utilisation == pytest.approx(144 / (0.9 * 100 * 2.4), 0.02)


@pytest.mark.parametrize(("V", "stated", "fails"), [(20, "", False), (20, "hold_down_kN = 0", True), (150, "", True)])
def test_light_masonry_is_held_down_or_fails(wall, V, stated, fails):
    assert (wall("Brick", 0.2, 20, V, stated).check("Wall 0", "wall.overturning").utilisation > 1) == fails


@pytest.mark.parametrize(("V", "plain"), [(20, True), (200, False)])
def test_concrete_is_plain_until_it_lifts(wall, V, plain):
    found = wall("Concrete C25/30", 0.2, 100, V)
    assert ("concrete.plain_in_plane_shear" in [each.id for each in found["Wall 0"].checks]) == plain
    if not plain:
        assert value(found.check("Wall 0", "wall.overturning"), "T") == pytest.approx((720 - 216) / 4.32, abs=2)
        assert value(found.check("Wall 0", "wall.sliding"), "v_Rd") == 53  # (300 - 50) / 4.8


def test_clt_shear_and_anchors(wall):
    found = wall("CLT", 0.1, 20, 40, 'layup = "30-40-30"')
    assert value(found.check("Wall 0", "clt.in_plane_shear"), "tau_net,d") == pytest.approx(90 / 4.8 / 40, 0.01)
    (anchor,) = found.needs("Wall 0", Need.ANCHOR)
    assert (anchor.value, anchor.unit, anchor.answers) == (24, "kN", {keys.HOLD_DOWN: 24})  # (144 - 43.2) / 4.32


def test_racking_by_method_a(wall):
    found = wall(STUDS, 0.16, 10, 10, "sheathing_nail_mm = 2.8\nsheathing_nail_spacing_mm = 100")
    check = found.check("Wall 0", "timber.racking")
    # Mode (d) of (8.6), with f_h = 40.5 and 21.1 MPa and M_y = 2617 Nmm.
    assert value(check, "F_f,Rk") == pytest.approx(567.6 * ((1.581 + 0.839) ** 0.5 - 0.52), 0.005)
    assert value(check, "F_v,Rd") == pytest.approx(1.2 * value(check, "F_f,Rd") * 48 / 1000, 0.01)
    pull = max(anchor.value for anchor in found.needs("Wall 0", Need.ANCHOR))
    assert pull == pytest.approx(1.5 * 10 * 2.4 / 4.8, abs=0.01)
    assert (found.assumed("Wall 0", keys.SHEATHING), found.asked("Wall 0", keys.SHEATHING)) == ([12], [])


@pytest.mark.parametrize(("V", "holds"), [(30, True), (120, False)])
def test_closer_nails_are_tried(wall, V, holds):
    found = wall(STUDS, 0.16, 10, V)
    check = found.check("Wall 0", "timber.racking")
    assert (check.utilisation <= 1) == holds
    assert found.asked("Wall 0", keys.SHEATHING_NAIL_SPACING) == [value(check, "s")]
    assert found.asked("Wall 0", keys.SHEATHED_SIDES) == [value(check, "sides")]


@pytest.mark.parametrize(("length", "counted"), [(0.59, 0), (0.6, 0.3), (1.2, 1.2), (3.0, 2.7)])
def test_narrow_sheets_count_for_less(length, counted):
    assert racking.racking_length(length, 2.4, 1.2) == pytest.approx(counted)


@pytest.mark.parametrize("H", [20, 60])
def test_a_pad_slides(tmp_path, monkeypatch, H):
    push(monkeypatch, "Pad 0", on_base(H))
    found = checked(four_columns(pads(2, 2, 0.5)), tmp_path, project(100, 0, SAND, 9))
    expected = max(1.5, 1.3 * 1.25) * H / (100 * tan(radians(30)))
    assert found.check("Pad 0", "ground.sliding").utilisation == pytest.approx(expected, 0.01)


def test_a_lifted_pad_fails(tmp_path, monkeypatch):
    push(monkeypatch, "Pad 0", on_base(V=80))
    found = checked(four_columns(pads(2, 2, 0.5)), tmp_path, project(100, 0, SAND, 9))
    assert found.check("Pad 0", "ground.uplift").utilisation == pytest.approx(120 / 90, 0.01)


def test_a_strip_takes_its_moment_along_its_length(tmp_path, monkeypatch):
    model = Model()
    model.storey("Ground", 0)
    for x in (0, 4):
        model.box(f"Strip {x}", (x - 0.3, 0, -0.4), (x + 0.3, 8, 0), **CONCRETE)
        model.wall(f"Wall {x}", (x, 0), (x, 8), 0, 3, 0.2, load_bearing=True, **CONCRETE)
    model.slab("Floor", rectangle(-0.1, 0, 4.1, 8), 3, 0.2, **CONCRETE)
    push(monkeypatch, "Strip 0", on_base(50, 380, direction=(0, 1)))
    found = checked(model, tmp_path, project(800, 0, "allowable_pressure_kPa = 250", 33.6))
    assert value(found.check("Strip 0", "ground.pressure"), "p") == pytest.approx(400 / (0.6 * (8 - 2)), 0.03)


def test_a_missing_pad_grows_with_its_moment(tmp_path, monkeypatch):
    push(monkeypatch, "Column 0", on_base(M=120))
    found = checked(four_columns(lambda *_: None), tmp_path, project(400, 0, "allowable_pressure_kPa = 200", 9))
    (pad,) = (each for each in found.needs("Column 0", Need.FOOTING) if each.value)
    assert (pad.unit, pad.facts["width"]) == ("kN", pytest.approx(1.8))  # 440.5 / (1.8 (1.8 - 0.545)) = 195 kPa


def test_ground_water_lightens_the_soil(tmp_path):
    found = checked(four_columns(pads(2, 2, 0.5)), tmp_path, project(300, 0, f"{SAND}\nwater_depth_m = 0", 9))
    check = found.check("Pad 0", "ground.bearing")
    assert (value(check, "q'"), value(check, "gamma' (kN/m3)")) == pytest.approx((9 * 0.5, 9))


def test_design_approach_3_factors_both_load_and_soil(tmp_path):
    (tmp_path / "own.toml").write_text('[footings]\napproach = "DA3"\n')
    found = checked(four_columns(pads(2, 2, 0.5)), tmp_path, project(300, 0, SAND, 9, head='annex = "own.toml"'))
    check = found.check("Pad 0", "ground.bearing")
    assert (value(check, "V_d"), value(check, "phi'_d")) == pytest.approx((405, 24.79), 0.01)


@settings(derandomize=True, max_examples=50, deadline=None)
@given(st.floats(20, 42), st.floats(0.3, 4), st.floats(0, 1), st.floats(0, 200), st.floats(0, 20))
def test_side_load_never_raises_the_bearing_resistance(degrees, B, ratio, H, c):
    upright, slanted = (spread.drained(radians(degrees), c, 10, 19, B, ratio, B * B, 100, h) for h in (0, H))
    assert np.isfinite(upright)
    assert 0 <= slanted <= upright + 1e-9


def test_soil_in_front_of_a_pad_helps_only_if_it_is_allowed(tmp_path, monkeypatch):
    push(monkeypatch, "Pad 0", on_base(20))
    soil = f"{SAND}\nunit_weight_kN_m3 = 18\nwater_depth_m = 20\npassive_resistance = true"
    check = checked(four_columns(pads(2, 2, 0.5)), tmp_path, project(100, 0, soil, 9)).check("Pad 0", "ground.sliding")
    K_p = tan(radians(45 + 24.79 / 2)) ** 2
    R_p = next(each.value for each in check.values if each.symbol == "R_p,d")
    assert R_p == pytest.approx(2 * 18 / 2 * (K_p * 0.45**2 / 2 - 0.5**2 / K_p), rel=0.01)
    assert check.resistance.value == pytest.approx(100 * tan(radians(24.79)) + R_p, rel=0.01)
