"""Faults at one place of a steel bar, in thin steel, and in fire."""

import numpy as np
import pytest
import shapely

from loadpath.model.conditions import Need
from samples.builder import box_section, rectangle
from tests.bays import CONCRETE, HEA_200, IPE_300, STEEL, floor, ground, saying, two_walls, value
from tests.buildings import checked
from tests.planted.faults import BOTH, UNLOADED, beam, cut, is_told, line_load, on_walls, with_canopy

HELD = "lateral_restraint_m = 0"
SIGMA = shapely.union_all(
    [shapely.box(-0.001, -0.1, 0.001, 0.1), shapely.box(-0.06, -0.1, 0.001, -0.098), shapely.box(0, 0.098, 0.06, 0.1)]
)


@BOTH
def test_a_duct_through_a_web(tmp_path, is_faulty):
    model, half = on_walls(), 0.125 if is_faulty else 0.05
    cut(model, beam(model, profile=IPE_300, **STEEL), rectangle(0.5, 3.15 - half, 1.1, 3.15 + half))
    assert is_told(checked(model, tmp_path, line_load(20, HELD)), "Beam", "steel.web_opening", is_faulty)


@BOTH
def test_a_web_under_a_post_needs_stiffeners(tmp_path, is_faulty):
    model, F = on_walls(span=1.2), 500 if is_faulty else 100
    beam(model, span=1.2, profile=IPE_300, **STEEL)
    model.column("Post", (0.6, 3), 3.3, 4.3, 0.1, 0.1, profile=box_section(0.1, 0.1, 0.008), **STEEL)
    found = checked(model, tmp_path, saying("Post", f"extra_permanent_kN = {F}", base=UNLOADED))
    areas = [each.value for each in found.needs("Beam", Need.STIFFENER) if each.facts.get("x", 0) == pytest.approx(0.7)]
    assert areas == pytest.approx([1.35 * F / 0.355] * is_faulty, 0.01)
    assert found.check("Beam", "steel.web_bearing").utilisation <= 1


@BOTH
def test_an_open_section_that_is_twisted(tmp_path, is_faulty):
    model, project = with_canopy(g := 8 if is_faulty else 1, profile=IPE_300, **STEEL)
    torsion = checked(model, tmp_path, project).check("Beam", "steel.torsion")
    assert value(torsion, "T_Ed") == pytest.approx(1.35 * g * 3.6 * 1.1 * 0.5 / 2, 0.05)
    assert (torsion.utilisation > 1) is is_faulty


@pytest.mark.parametrize(("minutes", "is_bare"), [(15, True), (60, False)])
def test_steel_in_fire_holds_bare_or_is_protected(tmp_path, minutes, is_bare):
    model = on_walls()
    beam(model, profile=IPE_300, **STEEL)
    found = checked(model, tmp_path, line_load(10, HELD, f"fire_resistance_min = {minutes}"))
    mu_0 = 10 * 2 / (628e-6 * 355e3)
    theta_cr = 39.19 * np.log(1 / (0.9674 * mu_0**3.833) - 1) + 482
    if is_bare:
        assert found.check("Beam", "steel.fire_temperature").resistance.value == pytest.approx(theta_cr, 0.01)
    else:
        (need,) = found.needs("Beam", Need.FIRE_PROTECTION)
        assert (need.value, need.facts["theta"]) == pytest.approx((60, theta_cr), 0.01)


@BOTH
def test_a_cold_formed_purlin(tmp_path, is_faulty):
    model, w = on_walls(), 5 if is_faulty else 1
    beam(model, profile=SIGMA, **STEEL)
    found = checked(model, tmp_path, line_load(w, HELD))
    W = (2 * 200**3 / 12 + 2 * 59 * 2 * 99**2) / 100
    assert found.check("Beam", "steel.gross_section").effect.value == pytest.approx(1.35 * w * 2e6 / W, 0.02)
    assert found.needs("Beam", Need.PRODUCT)[0].value == pytest.approx(1.35 * w * 2, 0.01)
    assert is_told(found, "Beam", "steel.gross_section", is_faulty)


@BOTH
def test_a_floor_plate(tmp_path, is_faulty):
    model, t = on_walls(span=1.2), 0.005 if is_faulty else 0.012
    floor(model, 1.2, t=t, **STEEL)
    found = checked(model, tmp_path, UNLOADED)
    assert found.check("Floor", "steel.plate_bending").resistance.value == pytest.approx(355e3 * t**2 / 4, 0.01)
    assert is_told(found, "Floor", "steel.plate_deflection", is_faulty)


@BOTH
def test_a_profiled_sheet_is_its_makers_within_reason(tmp_path, is_faulty):
    span = 9.5 if is_faulty else 3
    model = two_walls(ground(), span=span, length=12)
    floor(model, span, 12, t=0.001, **STEEL)
    found = checked(model, tmp_path, UNLOADED)
    assert found.needs("Floor", Need.PRODUCT)[0].value == pytest.approx(4.35 * span**2 / 8, 0.03)
    assert is_told(found, "Floor", "steel.sheet_span", is_faulty)


def test_a_bare_column_needs_a_base_plate(tmp_path):
    model = ground()
    model.box("Pad", (-1, -1, -0.6), (1, 1, 0), **CONCRETE)
    model.column("Column", (0, 0), 0, 2, profile=HEA_200, **STEEL)
    found = checked(model, tmp_path, saying("Column", "extra_permanent_kN = 600", base=UNLOADED))
    assert found.needs("Column", Need.BEARING)[0].value > 0
