"""Buckling, deflection and conditions of steel bars."""

from math import pi, tan

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq

from loadpath.eurocode.en1993 import buckling, interaction
from loadpath.model.bearings import Seat
from loadpath.model.conditions import Need, Unused, needing
from loadpath.model.sections import rectangle
from loadpath.project import keys
from samples.builder import Model, i_section
from tests.buildings import WEIGHTLESS, checked
from tests.checks.frames import Frame, column, values
from tests.checks.steel_bars import named, steel


def beam(name="IPE 330", length=6, **override):
    return Frame(0, 0, length, section=named(name), material=steel("S235"), **override)


@pytest.mark.parametrize(("curve", "chi"), [("a", 0.6656), ("b", 0.5970), ("c", 0.5399), ("d", 0.4671)])
def test_the_buckling_curves(curve, chi):
    assert buckling.chi(1.0, buckling.ALPHA[curve]) == pytest.approx(chi, abs=1e-4)


@settings(derandomize=True, max_examples=50)
@given(st.floats(0.01, 20), st.sampled_from("abcd"))
def test_buckling_is_below_both_yield_and_euler(slenderness, curve):
    assert 0 < buckling.chi(slenderness, buckling.ALPHA[curve], 0.4, 0.75) <= min(1, slenderness**-2) + 1e-12


@pytest.mark.parametrize(
    ("moments", "C_m"), [((1, 1, 1), 1), ((1, 0.5, 0), 0.6), ((1, 0, -1), 0.4), ((0, 1, 0), 0.95), ((-2, 1, -2), 0.5)]
)
def test_table_B_3(moments, C_m):
    assert interaction.C_m(*moments) == pytest.approx(C_m)


def test_a_post_on_the_top_flange_is_not_rated_above_the_tabulated_factors():
    found = values(beam().on(0, 6).under_post(3, G=20).check()["steel.lateral_buckling"])
    tabulated = buckling.M_cr(210e6, 81e6, 788.1e-8, 28.15e-8, 199100e-12, 6, 1.348, 0.63 * 0.165)
    assert 0.9 * tabulated < found["M_cr"] <= tabulated


def test_a_deck_does_not_hold_the_bottom_flange_over_a_support():
    found = values(beam(length=16).on(0, 8, 16).deck(G=10).check()["steel.lateral_buckling"])
    assert (found["L"], found["z_g"]) == (pytest.approx(8, abs=0.1), 0)
    assert found["chi_LT"] < 1


def test_a_flat_tips_only_on_its_edge():
    def ids(b, h):
        return Frame(0, 0, 2, section=rectangle(b, h), material=steel("S235")).on(0, 2).under_post(1, G=1).check()

    assert "steel.lateral_buckling" in ids(0.01, 0.1)
    assert "steel.lateral_buckling" not in ids(0.1, 0.01)


@pytest.mark.parametrize(
    ("annex", "G", "Q", "q", "n"), [("EN", 9, 1, 10, 200), ("EN", 1, 9, 9, 300), ("FI", 1, 9, 10, 400)]
)
def test_deflection_takes_the_limit_that_is_nearer(annex, G, Q, q, n):
    w = 5 * q * 6**4 / (384 * 210e6 * 11770e-8) + q * 6**2 / 8 / (81e6 * 0.33 * 0.0075)
    check = beam().on(0, 6).deck(G=G, Q_A=Q).check(annex)["steel.deflection"]
    assert check.utilisation == pytest.approx(w / (6 / n), rel=0.01)


def test_a_stated_length_sets_the_critical_force():
    post = column(0.1, 0.1, 3, section=named("HEB 340"), material=steel("S355"), buckling_length_y_m=12)
    found = values(post.under_post(3, G=100).check()["steel.buckling"])
    assert found["N_cr,y"] == pytest.approx(pi**2 * 210e6 * 36660e-8 / 144, rel=0.002)


def test_a_rafter_is_a_beam_column_only_with_axial_force():
    assert "steel.beam_column" not in beam().on(0, 6).deck(G=5).check()


def test_fire_asks_for_protection():
    frame = beam(fire_resistance_min=60).on(0, 6).deck(G=5)
    frame.check()
    assert [(each.value, each.unit) for each in needing(Need.FIRE_PROTECTION, frame.notes)] == [(60, "min")]


def test_a_beam_on_the_side_of_a_post_needs_a_joint_for_its_reaction():
    frame = beam().on(0, 6, seat=Seat.SIDE).deck(G=10)
    frame.check()
    joints = {each.facts["to"]: each.value for each in needing(Need.JOINT, frame.notes)}
    assert joints == pytest.approx({'"Post at 0"': 1.35 * 30, '"Post at 6"': 1.35 * 30})


@pytest.mark.parametrize(("size", "area"), [(0.08, 0.08**2), (0.09, 0.09**2 - 0.084**2)])
def test_a_thick_solid_bar_is_weighed_and_checked_as_a_hollow_one(size, area, tmp_path):
    model = Model()
    model.storey("Ground floor", 0)
    model.box("Pad", (-0.5, -0.5, -0.3), (0.5, 0.5, 0), material="Concrete C25/30")
    model.column("Post", (0, 0), 0, 3, size, size, material="Steel S355", load_bearing=True)
    found = checked(model, tmp_path, "")
    assert found["Post"].status == "conditional"
    assert found.reaction("Post", "Pad", "permanent") == pytest.approx(78.5 * area * 3, rel=0.03)


@pytest.mark.parametrize(("name", "is_unused"), [("Beam", True), ("Post 0", False)])
def test_a_buckling_length_applies_only_where_there_is_axial_force(name, is_unused, tmp_path):
    model, profile = Model(), i_section(0.2, 0.19, 0.0065, 0.01)
    for x in (0, 4):
        model.column(f"Post {x}", (x, 0), 0, 3, profile=profile, material="S355")
    model.bar("Beam", (0, 0, 3.095), (4, 0, 3.095), profile=profile, material="S355")
    project = '[[override]]\nselect = "IfcBeam"\nextra_permanent_kN_m = 5\n'
    project += f"[[override]]\nselect = 'Name=\"{name}\"'\nbuckling_length_z_m = 2"
    found = checked(model, tmp_path, WEIGHTLESS + project)
    assert (Unused(keys.BUCKLING_LENGTH_Z) in found.notes(name)) is is_unused


def test_a_portal_column_buckles_over_its_sway_length(tmp_path):
    model, profile = Model(), i_section(0.2, 0.19, 0.0065, 0.01)
    for y in (0, 6):
        model.column(f"Column {y}", (0, y), 0, 4, profile=profile, material="S355")
        model.bar(f"Rafter {y}", (0, y, 4), (0, 3, 4.8), profile=profile, material="S355")
    found = checked(model, tmp_path, WEIGHTLESS + '[[override]]\nselect = "IfcBeam"\nextra_permanent_kN_m = 5')
    lengths = values(found.check("Column 0", "steel.buckling"))
    # With a pinned foot and a spring of 3 EI / s at the head, k h tan(k h) = 3 h / s.
    exact = pi * 4 / brentq(lambda kh: kh * tan(kh) - 3 * 4 / (3**2 + 0.8**2) ** 0.5, 0.1, 1.5)
    assert exact <= lengths["L_cr,y"] <= 1.05 * exact
    assert lengths["L_cr,z"] == pytest.approx(4, abs=0.1)
    assert found.assumed("Column 0", keys.BUCKLING_LENGTH_Y) == [pytest.approx(lengths["L_cr,y"], abs=1e-3)]


def test_a_tapered_plate_is_stressed_most_away_from_its_middle(tmp_path):
    model = Model()
    for x in (0, 4):
        model.column(f"Post {x}", (x, 0), 0, 3, 0.1, 0.1, material="C24")
    elevation = [(0, 3), (4, 3), (4, 3.3), (0, 3.1)]
    model.cut_out("Plate", (0, 0), (4, 0), elevation, 0.03, material="S235")
    project = '[[override]]\nselect = "IfcBeam"\nextra_permanent_kN_m = 5\nlateral_restraint_m = 0'
    check = checked(model, tmp_path, WEIGHTLESS + project).check("Plate", "steel.bending")
    # Under an even load the worst section has sigma = q l^2 / (8 W), with h^2 = h_least h_greatest in W.
    assert check.utilisation == pytest.approx(1.35 * 5 * 4**2 / 8 / (0.03 * 0.1 * 0.3 / 4 * 235e3), rel=0.06)
