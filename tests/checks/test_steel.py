"""Steel cross-sections. IPE 400 and HEB 340 are the examples of Simoes, Design of members, JRC workshop 2014."""

from dataclasses import replace

import numpy as np
import pytest

from loadpath.eurocode.en1993 import classification
from loadpath.model.envelope import Envelope
from loadpath.model.profiles import Profile
from loadpath.model.sections import Form, circle, profiled, rectangle
from tests.checks.frames import Frame, column, values
from tests.checks.steel_bars import named, steel

M_PL, V_PL, N_PL = 464.0, 875.0, 84.46 * 35.5
"""Of IPE 400 in S355."""


def welded(t_w, t_f):
    return profiled(Profile(name="I", form=Form.I_SHAPE, h=0.4, b=0.3, t_w=t_w, t_f=t_f))


def under(section, grade="S355", **design):
    """The checks of a bar with these design forces all along it."""
    frame = column(0.1, 0.1, 3, section=section, material=steel(grade)).under_post(3, G=1)
    carried = frame.carry()
    forces = {}
    for name in ("N", "V_y", "V_z", "M_y", "M_z"):
        table = np.zeros_like(carried.forces.N.high)
        table[0] = design.get(name, 0) / 1.35
        forces[name] = Envelope(table, table)
    checks = frame.check(carried=replace(carried, forces=replace(carried.forces, **forces)))
    return {id.removeprefix("steel."): check for id, check in checks.items()}


def test_a_beam_has_the_published_resistances():
    checks = Frame(0, 0, 6, section=named("IPE 400"), material=steel("S355")).on(0, 6).deck(G=20).check()
    assert checks["steel.bending"].utilisation == pytest.approx(27 * 36 / 8 / M_PL, rel=0.002)
    assert checks["steel.shear"].utilisation == pytest.approx(27 * 3 / V_PL, rel=0.002)
    assert values(checks["steel.bending"])["class"] == 1
    assert values(checks["steel.lateral_buckling"])["chi_LT"] == 1


def test_a_column_has_the_published_resistance():
    checks = under(named("HEB 340"), N=3326)
    assert checks["compression"].utilisation == pytest.approx(3326 / 6067, rel=0.002)


@pytest.mark.parametrize(("d", "f_y"), [(0.04, 355e3), (0.041, 335e3), (0.08, 335e3)])
def test_a_rod_takes_the_strength_of_its_thickness(d, f_y):
    (check,) = under(circle(d), N=-100).values()
    assert (check.id, check.utilisation) == ("steel.tension", pytest.approx(100 / (np.pi * d**2 / 4 * f_y), rel=0.001))


@pytest.mark.parametrize(("section", "grade"), [(circle(0.081), "S355"), (rectangle(0.05, 0.1), "345 MPa")])
def test_steel_too_thick_for_its_grade_is_not_checked(section, grade):
    assert [check.utilisation for check in under(section, grade, N=-100).values()] == [None]


@pytest.mark.parametrize(("share", "rho"), [(0.49, 0), (0.9, 0.64)])
def test_high_shear_weakens_the_web(share, rho):
    M_V_Rd = M_PL - rho * 0.373**2 * 0.0086 / 4 * 355e3
    bending = under(named("IPE 400"), M_y=300, V_z=share * V_PL)["bending"]
    assert bending.utilisation == pytest.approx(300 / M_V_Rd, rel=0.002)


def test_shear_beyond_its_resistance_fails_with_finite_figures():
    checks = under(named("IPE 400"), M_y=100, V_z=1.2 * V_PL, N=-100)
    assert checks["shear"].utilisation == pytest.approx(1.2, rel=0.002)
    assert all(np.isfinite(check.utilisation or 0) for check in checks.values())


def test_axial_force_lowers_the_plastic_moment():
    a = (84.46 - 2 * 18 * 1.35) / 84.46
    M_N = M_PL * 0.5 / (1 - a / 2)
    assert under(named("IPE 400"), N=-N_PL / 2, M_y=M_N)["tension"].utilisation == pytest.approx(1, rel=0.003)
    assert under(named("IPE 400"), N=-1.1 * N_PL, M_y=0.1 * M_PL)["tension"].utilisation == pytest.approx(
        1.2, rel=0.003
    )


def test_bending_about_both_axes():
    bending = under(named("IPE 400"), M_y=0.8 * M_PL, M_z=0.5 * 229 * 0.355)["bending"]
    assert bending.utilisation == pytest.approx(0.8**2 + 0.5, rel=0.003)


def test_class_3_takes_the_elastic_modulus():
    W_el = (0.3 * 0.4**3 - 0.29 * 0.376**3) / 12 / 0.2
    assert under(welded(0.01, 0.012), "S235", M_y=100)["bending"].utilisation == pytest.approx(100 / (W_el * 235e3))


def test_class_4_holds_at_a_reduced_stress_and_fails_on_its_gross_section():
    light, heavy = (under(welded(0.01, 0.01), "S235", M_y=M) for M in (100, 500))
    assert values(light["bending"])["f_y"] < 235
    assert light["bending"].utilisation < 1 < heavy["bending"].utilisation
    assert values(heavy["bending"])["f_y"] == 235


@pytest.mark.parametrize(("t_w", "buckles"), [(0.0061, False), (0.0059, True)])
def test_a_slender_web_is_checked_for_shear_buckling(t_w, buckles):
    assert ("shear_buckling" in under(welded(t_w, 0.02), "S235", M_y=10, V_z=10)) is buckles


def test_a_slender_web_has_the_resistance_of_table_5_1():
    V_bw_Rd = 0.83 / (360 / (86.4 * 4)) * 235 * 360 * 4 / 3**0.5 / 1000
    check = under(welded(0.004, 0.02), "S235", M_y=10, V_z=100)["shear_buckling"]
    assert check.utilisation == pytest.approx(100 / V_bw_Rd)


def test_an_angle_in_tension():
    assert under(named("L 100x100x10"), N=-100)["tension"].utilisation == pytest.approx(100 / (19 * 35.5))


def test_an_angle_bends_about_its_skew_axes():
    """With nothing to hold it sideways, an equal angle has about 0.8 of its tabulated W_el (AISC 360 F10.2)."""
    assert under(named("L 100x100x10"), M_y=1)["bending"].resistance.value == pytest.approx(
        0.8 * 24.6 * 0.355, rel=0.05
    )


def test_an_angle_buckles_about_its_weakest_axis():
    assert values(under(named("L 100x100x10"), "S235", N=50)["buckling"])["I_v"] == pytest.approx(73.0, rel=0.02)


@pytest.mark.parametrize(
    ("classify", "limits"),
    [
        (lambda c_t: classification.internal_part(c_t, 1), (33, 38, 42)),
        (lambda c_t: classification.internal_part(c_t, 1, 0.5, -1), (72, 83, 124)),
        (lambda c_t: classification.outstand_flange(c_t, 0.5), (4.5, 5, 7)),
        (lambda d_t: classification.tube(d_t, 0.5), (12.5, 17.5, 22.5)),
    ],
)
def test_the_limits_of_table_5_2(classify, limits):
    assert [(classify(limit), classify(limit + 0.01)) for limit in limits] == [(1, 2), (2, 3), (3, 4)]
