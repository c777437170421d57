"""Wind on simple houses, against EN 1991-1-4 by hand."""

from math import cos, log, radians, tan

import numpy as np
import pytest

from loadpath.eurocode.en1991.wind import c_s_c_d, hill_factor
from loadpath.model.actions import Case
from loadpath.model.conditions import Need, needing
from loadpath.pipeline import analyse
from samples.builder import Model

PROJECT = """
[site]
snow_kN_m2 = 0
wind_m_s = {speed}
terrain = "II"
ground_level_m = 0
[[override]]
select = "IfcSlab"
use = "roof"
permanent_kN_m2 = 0.2
{more}
"""
CORNERS = [(0, 0), (20, 0), (20, 10), (0, 10)]


def q_p(z):
    return (1 + 7 / log(z / 0.05)) * 0.625e-3 * (0.19 * log(z / 0.05) * 25) ** 2


def run(model, folder, speed=25, more=""):
    (folder / "p.toml").write_text(PROJECT.format(speed=speed, more=more))
    analysis = analyse([model.write(folder / "m.ifc")], folder / "p.toml")
    members = {member.element.name: member for member in analysis.path.building.members}
    return analysis, members, analysis.loads.wind


def walls():
    model = Model()
    for i in range(4):
        model.wall(f"Wall {i}", CORNERS[i - 1], CORNERS[i], 0, 4.8, 0.2, material="Concrete")
    model.wall("Inner", (10, 0.1), (10, 9.9), 0, 4.8, 0.2, material="Concrete")
    return model


def box():
    model = walls()
    model.slab("Roof", CORNERS, 4.8, 0.2, material="Concrete")
    return model


def lifts(analysis, member):
    pressures = analysis.loads.applied[member.index].pressures
    return sorted(each.values[Case.W_OUT] for each in pressures if each.values[Case.W_OUT])


def test_a_flat_roofed_box(tmp_path):
    analysis, members, wind = run(box(), tmp_path)
    q = q_p(5)
    force, place = wind.force_between(np.array([0.0, 1.0]), 0, 5)
    c_f = 0.85 * (0.7 + 0.3 + 0.3 * (5 / 10.2 - 0.25) / 0.75)
    assert force == pytest.approx(c_f * q * 20.2 * 5, rel=0.005)
    assert place == pytest.approx([10, 5], abs=0.01)
    normal = wind.outward_normal(members["Wall 1"], np.array([5.0, 0.0]))
    assert normal == pytest.approx([0, -1])
    assert wind.outward_normal(members["Inner"], np.array([10.0, 5.0])) is None
    for x, area, c_pe in ((1.8, 10, 1.2), (1.8, 1, 1.4), (2.0, 10, 0.8), (10, 10, 0.5)):
        assert wind.on_wall(np.array([x, 0.0]), 2, normal, area)[1] == pytest.approx((c_pe + 0.2) * q)
    F = -2.5 + 0.7 * np.log10(2.5 * 1.0)  # on its own e / 4 by e / 10; G is -1.2 and H is -0.7
    assert lifts(analysis, members["Roof"]) == pytest.approx([(F - 0.2) * q, -1.4 * q, -0.9 * q], rel=1e-3)
    assert analysis.loads.applied[members["Roof"].index].total[Case.W_IN] == pytest.approx(0.5 * q * 200, rel=1e-3)


def test_no_wind_and_a_canopy(tmp_path):
    analysis, members, wind = run(box(), tmp_path, speed=0)
    assert wind is None
    assert not lifts(analysis, members["Roof"])
    analysis, members, _ = run(box(), tmp_path, more="canopy = true")
    assert lifts(analysis, members["Roof"]) == pytest.approx([-1.5 * q_p(5)], rel=1e-3)


def test_a_duopitch_roof(tmp_path):
    model, ridge = walls(), 4.8 + 5 * tan(radians(30))
    for name, y in (("South", 0), ("North", 10)):
        model.sloping_slab(name, [(0, y, 4.8), (20, y, 4.8), (20, 5, ridge), (0, 5, ridge)], 0.1, material="Concrete")
    analysis, members, wind = run(model, tmp_path)
    for name in ("South", "North"):  # at 30 degrees: G is -1.4 at the gable, H is -0.8 and I -0.5
        found = np.array(lifts(analysis, members[name])) / wind.q_top + 0.2
        assert found[[0, 1, -2, -1]] == pytest.approx([-1.4, -1.5 + 0.4 * np.log10(2.5), -0.8, -0.5], rel=0.01)
    triangle = wind.force_between(np.array([1.0, 0.0]), 5, 9)[0] / wind.force_between(np.array([1.0, 0.0]), 0, 1)[0]
    assert triangle == pytest.approx((wind.height - 5) ** 2 / tan(radians(30)) / 10.2, rel=0.04)


def test_wind_bends_a_rafter_square_to_its_slope_and_lifts_it(tmp_path):
    model, rise = Model(), 4 * tan(radians(30))
    model.wall("Low", (0, 0), (6, 0), 0, 3, 0.1, material="Concrete")
    model.wall("High", (0, 4), (6, 4), 0, 3 + rise, 0.1, material="Concrete")
    for x in range(1, 6):
        model.bar(f"Rafter {x}", (x, 0, 3.1), (x, 4, 3.1 + rise), 0.05, 0.2, material="C24")
    more = '[[override]]\nselect = "IfcBeam"\npermanent_kN_m2 = 0.2'
    analysis, members, _ = run(model, tmp_path, more=more)
    index = members["Rafter 3"].index
    vertical, forces = analysis.loads.applied[index].total[Case.W_IN], analysis.takedown.carried[index].forces
    slope = cos(radians(30))
    assert forces.M_y.high[Case.W_IN].max() == pytest.approx(vertical / slope * (4 / slope) / 8, rel=0.05)
    anchors = needing(Need.ANCHOR, analysis.outcomes[index].notes)
    assert "0.9 G + 1.5 W_OUT" in [each.facts.get("combination") for each in anchors]


@pytest.mark.parametrize(("side", "fall"), [("cliff", 0.33), ("ridge", 0.47)])
def test_behind_a_hill(side, fall):
    assert hill_factor(0.25, 1 - 80 / 200, side) == pytest.approx(1 + 2.8 * 0.25 * (1 - fall * 80 / 200))


def test_the_structural_factor_of_a_stiff_building_is_its_size_factor():
    z_s = 0.6 * 60
    I_v, L = 1 / log(z_s / 0.3), 300 * (z_s / 200) ** (0.67 + 0.05 * log(0.3))
    B = (1 + 0.9 * (90 / L) ** 0.63) ** -0.5
    stiff, lively = (c_s_c_d(60, 30, n_1, 0.05, 25, 0.3, 5, 1.0) for n_1 in (100, 0.3))
    assert stiff == pytest.approx((1 + 2 * 3 * I_v * B) / (1 + 7 * I_v), rel=0.02)  # k_p is at its least
    assert lively > 1.2 * stiff
