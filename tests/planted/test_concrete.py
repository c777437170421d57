"""Faults in concrete: openings, fire, stairs and seats."""

from itertools import product

import numpy as np
import pytest
import shapely

from loadpath.model.conditions import Need
from samples.prisms import rectangle
from tests.bays import CONCRETE, IPE_300, STEEL, floor, ground, saying, two_walls, value
from tests.buildings import STILL, checked
from tests.planted.faults import BOTH, UNLOADED, beam, cut, is_told, line_load, on_walls


@BOTH
def test_a_duct_through_a_beam(tmp_path, is_faulty):
    model, half = on_walls(), 0.22 if is_faulty else 0.08
    cut(model, beam(model, 0.25, 0.6, **CONCRETE), rectangle(0.5, 3.3 - half, 1.3, 3.3 + half))
    assert is_told(checked(model, tmp_path, line_load(40)), "Beam", "concrete.opening", is_faulty)


@BOTH
def test_a_half_joint(tmp_path, is_faulty):
    model, lost = ground(), 0.48 if is_faulty else 0.3
    two_walls(model, top=3 + lost)
    outline = [
        (-0.1, 3 + lost),
        (0.12, 3 + lost),
        (0.12, 3),
        (3.88, 3),
        (3.88, 3 + lost),
        (4.1, 3 + lost),
        (4.1, 3.6),
        (-0.1, 3.6),
    ]
    model.cut_out("Beam", (0, 3), (4, 3), outline, 0.25, material="Precast concrete C30/37")
    assert is_told(checked(model, tmp_path, line_load(50)), "Beam", "concrete.opening", is_faulty)


@BOTH
def test_a_steel_beam_on_the_head_of_a_column(tmp_path, is_faulty):
    model, seat = ground(), 0.04 if is_faulty else 0.3
    for name, x in (("Column", 0), ("Other", 4)):
        model.column(name, (x, 3), 0, 3, 0.4, 0.4, **CONCRETE)
    model.bar("Beam", (0.2 - seat, 3, 3.15), (4.2, 3, 3.15), profile=IPE_300, **STEEL)
    found = checked(model, tmp_path, line_load(60))
    assert is_told(found, "Column", "concrete.bearing", is_faulty)


@BOTH
def test_a_thin_slab_in_fire(tmp_path, is_faulty):
    model = on_walls(span=2)
    floor(model, 2, t=0.11 if is_faulty else 0.12)
    found = checked(model, tmp_path, saying("Floor", "fire_resistance_min = 120", base=UNLOADED))
    assert is_told(found, "Floor", "concrete.fire_size", is_faulty)


@BOTH
def test_bars_too_near_the_face_in_fire(tmp_path, is_faulty):
    model = on_walls()
    beam(model, 0.3, 0.5, **CONCRETE)
    found = checked(
        model, tmp_path, line_load(20, "fire_resistance_min = 120", f"cover_mm = {35 if is_faulty else 45}")
    )
    assert found.check("Beam", "concrete.fire_axis_distance").effect.value == 55
    assert is_told(found, "Beam", "concrete.fire_axis_distance", is_faulty)


@BOTH
def test_a_column_in_fire(tmp_path, is_faulty):
    model = ground()
    model.column("Column", (0, 0), 0, 1.5, 0.3, 0.3, **CONCRETE)
    said = "extra_permanent_kN = 900", 'column_bars = "4 H20"', "cover_mm = 30", 'links = "H8 at 200"'
    found = checked(
        model, tmp_path, saying("Column", *said, f"fire_resistance_min = {180 if is_faulty else 60}", base=UNLOADED)
    )
    R = found.check("Column", "concrete.fire_column")
    mu, omega, l_0 = (value(R, symbol) for symbol in ("mu_fi", "omega", "l_0,fi"))
    parts = 83 * (1 - mu * (1 + omega) / (0.85 + omega)) + 1.6 * (48 - 30) + 9.6 * (5 - max(l_0, 2)) + 0.09 * 300
    assert R.resistance.value == pytest.approx(120 * (parts / 120) ** 1.8, 0.01)
    assert is_told(found, "Column", "concrete.fire_column", is_faulty)


def test_a_beam_is_checked_with_the_bars_that_it_asks_for(tmp_path):
    model = on_walls()
    beam(model, 0.3, 0.5, **CONCRETE)
    found = checked(model, tmp_path, line_load(40))
    (need,) = found.needs("Beam", Need.REINFORCEMENT)
    stated = checked(model, tmp_path, line_load(40, *(f'{key.name} = "{bars}"' for key, bars in need.answers.items())))
    for each in ("concrete.sagging", "concrete.crack_width", "concrete.span_depth"):
        assert found.check("Beam", each).utilisation == pytest.approx(stated.check("Beam", each).utilisation)


def test_too_little_cover_invents_no_other_failure(tmp_path):
    model = on_walls()
    floor(model)
    found = checked(model, tmp_path, saying("Floor", "cover_mm = 15", 'exposure_class = "XC3"', base=UNLOADED))
    assert [check.id for check in found["Floor"].checks if check.utilisation > 1] == ["concrete_slab.cover"]


@BOTH
@pytest.mark.parametrize("turn", [0, 35])
def test_a_flight_of_stairs(tmp_path, is_faulty, turn):
    model, waist = ground(turn_deg=turn), 0.07 if is_faulty else 0.2
    model.slab("Base", rectangle(-1, -1, 9, 2), -0.2, 0.2, **CONCRETE)
    for name, x in (("Wall W", 5.1), ("Wall E", 8)):
        model.wall(name, (x, -1), (x, 2), 0, 2.8, 0.2, load_bearing=True, **CONCRETE)
    model.slab("Floor", rectangle(5, -1, 8.1, 2), 2.8, 0.2, **CONCRETE)
    plumb = waist * np.hypot(5, 3) / 5
    steps = [(0.25 * (i + side), 0.15 * (i + 1)) for i in range(20) for side in (0, 1)]
    outline = [(0, 0), *steps, (5, 3 - plumb), (plumb / 0.6, 0)]
    model.cut_out("Flight", (0, 0.5), (5, 0.5), outline, 1.0, ifc_class="IfcStairFlight", **CONCRETE)
    found = checked(model, tmp_path, STILL.replace("= false", "= true"))
    assert found["Flight"].section == f"{1000 * waist:.0f} waist"
    w = 1.35 * 25 * shapely.Polygon(outline).area / 5 + 1.5 * 2
    assert found.check("Flight", "concrete_slab.sagging").effect.value == pytest.approx(w * 25 / 8, 0.1)
    assert is_told(found, "Flight", "concrete_slab.span_to_depth", is_faulty)


def test_a_floor_on_cast_columns_is_tied(tmp_path):
    model = ground()
    for x, y in product((0, 8), (0, 5)):
        model.column(f"Column {x}{y}", (x, y), 0, 3, 0.4, 0.4, **CONCRETE)
    model.slab("Floor", rectangle(-0.2, -0.2, 8.2, 5.2), 3, 0.3, **CONCRETE)
    assert checked(model, tmp_path, UNLOADED).needs("Floor", Need.TIE)[0].value == pytest.approx(10 * 8, 0.06)


def test_finland_has_its_own_rule_for_punching(tmp_path):
    model = ground()
    model.box("Pad", (-1.5, -1.5, -0.5), (1.5, 1.5, 0), **CONCRETE)
    model.column("Column", (0, 0), 0, 2, 0.4, 0.4, **CONCRETE)
    punch = checked(
        model, tmp_path, saying("Column", "extra_permanent_kN = 900", base='annex = "FI"' + UNLOADED)
    ).check("Pad", "footing.punching")
    D = 400 / value(punch, "d")
    assert value(punch, "C_Rd,c") == pytest.approx(0.2 * (D + 1.5) / (D + 4), 0.01)


def test_a_cranked_beam_sinks_with_its_frame(tmp_path):
    model = ground()
    for x in (0, 4):
        model.column(f"Column {x}", (x, 0), 0, 3, 0.3, 0.3, **CONCRETE)
    model.bar("Long", (-0.15, 0, 3.2), (5, 0, 3.2), 0.3, 0.4, **CONCRETE)
    model.bar("Return", (5, 0, 3.2), (5, -1, 3.2), 0.3, 0.4, **CONCRETE)
    light, heavy = (checked(model, tmp_path, line_load(w, name="Return")) for w in (2, 4))
    sags = [each.check("Return", "concrete.frame_deflection").effect.value for each in (light, heavy)]
    assert sags[1] == pytest.approx(2 * sags[0], 0.01)
    assert sags[0] > 6 * 2 / 8 / (33e6 * 0.0016) * 1000  # more than the arm alone gives, with creep and cracks
