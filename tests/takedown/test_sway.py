"""A storey that its columns hold: the critical factor by Euler, and the drift by statics."""

from math import pi

import pytest

from samples.builder import rectangle
from tests.bays import HEA_200, STEEL, flagged, ground, saying, value
from tests.buildings import WEIGHTLESS, checked

EI_WEAK, H = 210e6 * 1.336e-5, 4.0


def shed(tmp_path, g, wind=21, more=""):
    """A stiff roof, 6 m square, laid on four steel cantilevers."""
    model = ground()
    for i, at in enumerate([(0, 0), (6, 0), (6, 6), (0, 6)]):
        model.column(f"Post {i}", at, 0, H - 0.25, profile=HEA_200, **STEEL)
    model.slab("Roof", rectangle(-0.1, -0.1, 6.1, 6.1), H - 0.25, 0.25, material="Concrete C30/37")
    base = WEIGHTLESS.replace("2.5", "0").replace("= 21", f"= {wind}").replace("[loads]", more + "\n[loads]")
    return checked(model, tmp_path, saying("Roof", f"permanent_kN_m2 = {g}", base=base))


@pytest.mark.parametrize(("g", "buckles"), [(8, False), (40, True)])
def test_the_critical_factor_is_that_of_its_cantilevers(tmp_path, g, buckles):
    found = shed(tmp_path, g)
    sway = found.check("Roof", "bracing.sway")
    assert sway.resistance.value == pytest.approx(4 * pi**2 * EI_WEAK / (2 * H) ** 2, rel=0.02)
    assert (sway.utilisation > 1) is buckles


def test_a_column_buckles_over_its_sway_length(tmp_path):
    found = shed(tmp_path, 20)
    assert value(found.check("Post 0", "steel.buckling"), "L_cr,z") == pytest.approx(2 * H, rel=0.02)


def test_the_drift_is_held_to_the_stated_limit(tmp_path):
    found = shed(tmp_path, 8)
    drift = found.check("Roof", "bracing.drift")
    V = found.results.horizontal_balance["wind_1"].applied_kN / 2  # the rest goes straight to the ground
    assert drift.effect.value == pytest.approx(1e3 * V / 4 * H**3 / (3 * EI_WEAK), rel=0.03)
    assert drift.resistance.value == pytest.approx(1e3 * H / 150, rel=1e-3)
    assert "Roof" not in flagged(found)
    assert "Roof" in flagged(shed(tmp_path, 8, wind=40, more="[bracing]\ndrift_limit = 1000\n"))
