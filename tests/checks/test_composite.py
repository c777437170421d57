"""Composite slabs, against statics and plastic stress blocks worked out here."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.checks.concrete.composite.slab import NO_CONCRETE, NO_SHEET, NOT_SIMPLE
from loadpath.checks.concrete.composite.spans import NO_BOND, WEAK_BOND
from loadpath.errors import InputError
from loadpath.eurocode.en1994 import slabs
from loadpath.model.conditions import Need
from loadpath.project import keys
from samples.builder import Model, rectangle
from tests.buildings import checked

LOADS = """
[site]
wind_m_s = 0
[[override]]
select = "IfcSlab"
use = "floor"
permanent_kN_m2 = 4.0
imposed_kN_m2 = 3.0
imposed_point_kN = 0
"""
SHEET = """
[override.sheet]
depth_mm = 60
pitch_mm = 300
rib_width_mm = 150
area_mm2_m = 1200
centroid_mm = 30
f_yp_MPa = 350
I_cm4_m = 120
M_Rd_kNm_m = 6
"""
M_K = "m_MPa = 150\nk_MPa = 0.05"
Q_D = 1.35 * 4 + 1.5 * 3
SECTION = slabs.Section(h=0.15, h_p=0.06, ribs=0.5, A_pe=12e-4, e=0.03, I_p=8e-7, M_pa=6, f_yp_d=35e4, f_cd=2e4)


def floor(span=3.0, bays=1, overhang=0.0, depth=0.15, material="Concrete C30/37", **data):
    model = Model()
    model.storey("Ground", 0)
    for n in range(bays + 1):
        model.wall(f"Wall {n}", (n * span, 0), (n * span, 8), 0, 2.5, 0.1, material="Concrete C30/37")
    model.slab("Floor", rectangle(-0.05, 0, bays * span + 0.05 + overhang, 8), 2.5, depth, material=material, **data)
    return model


def run(tmp_path, model=None, lines="", bond=M_K):
    return checked(model or floor(), tmp_path, LOADS + lines + SHEET + bond)


@pytest.mark.parametrize("bays", [1, 2])
def test_each_span_is_simple(tmp_path, bays):
    found = run(tmp_path, floor(bays=bays))
    M, V = Q_D * 9 / 8, Q_D * 1.5
    expected = {
        "bending": M / (420 * (0.12 - 420 / 17_000 / 2)),
        "longitudinal_shear": V / (120 * (150 * 1200 / (1000 * 750) + 0.05) / 1.25),
        "vertical_shear": V / (0.035 * 2**1.5 * 30**0.5 * 120 * 0.5),
    }
    assert {name: found.check("Floor", f"composite.{name}").utilisation for name in expected} == pytest.approx(
        expected, rel=3e-3
    )
    assert found["Floor"].status == "conditional"


def test_partial_connection(tmp_path):
    x = np.linspace(0, 1.5, 200)
    N = 100 * x
    M_Rd = N * (0.12 - N / 34_000) + np.minimum(7.5 * (1 - N / 420), 6)
    check = run(tmp_path, bond="tau_u_Rd_MPa = 0.1").check("Floor", "composite.longitudinal_shear")
    assert check.utilisation == pytest.approx((Q_D * x * (3 - x) / 2 / M_Rd).max(), rel=0.01)


def test_a_thin_topping_leaves_a_moment_to_the_sheet():
    thin = replace(SECTION, h=0.1, A_pe=40e-4)
    assert slabs.M_Rd(thin, thin.N_cf) == pytest.approx(680 * 0.05 + 1.25 * 6 * (1 - 680 / 1400))


@settings(derandomize=True, max_examples=25)
@given(st.floats(0.1, 0.3), st.floats(5e-4, 3e-3), st.floats(6, 20))
def test_second_moments_agree_with_thin_slices(h, A_pe, n):
    section = replace(SECTION, h=h, A_pe=A_pe)
    z = (np.arange(4000) + 0.5) * h / 4000
    whole = np.where(z < h - 0.06, 1.0, 0.5) * h / 4000 / n

    def inertia(area):
        x = (area @ z + A_pe * section.d_p) / (area.sum() + A_pe)
        return x, area @ (z - x) ** 2 + A_pe * (section.d_p - x) ** 2 + section.I_p

    x, I_u = inertia(whole)
    for _ in range(20):
        x, I_cr = inertia(whole * (z < min(x, h - 0.06)))
    assert (slabs.I_uncracked(section, n), slabs.I_cracked(section, n)) == pytest.approx((I_u, I_cr), rel=2e-3)


def test_deflection(tmp_path):
    check = run(tmp_path).check("Floor", "composite.deflection")
    values = {value.symbol: value.value for value in check.values}
    EI = 210e6 * (values["I_u"] + values["I_cr"]) / 2 * 1e-8
    assert values["n"] == pytest.approx(210 / (32.84 / 2), rel=1e-3)
    assert check.utilisation == pytest.approx(5 * 7 * 3**4 / (384 * EI) / (3 / 250), rel=3e-3)


@pytest.mark.parametrize(("span", "rows", "required"), [(2.8, 0, []), (2.9, 1, [1])])
def test_the_need_for_props(tmp_path, span, rows, required):
    # q_d = 1.35 x 0.094 + 1.5 (26 x 0.12 + 0.75) = 5.93 kN/m2, so 6 kNm/m spans 2.845 m.
    found = run(tmp_path, floor(span))
    assert found.assumed("Floor", keys.PROPS) == [rows]
    assert [each.value for each in found.needs("Floor", Need.EXECUTION)] == required


def test_too_few_props_fail(tmp_path):
    found = run(tmp_path, floor(2.9), "props = 0")
    assert found.check("Floor", "composite.sheet_bending").utilisation == pytest.approx((2.9 / 2.845) ** 2, rel=2e-3)


def test_a_sagging_sheet_holds_more_concrete():
    delta = 5 * (3.12 + 0.0942) * 3.5**4 / (384 * 168)
    assert slabs.at_casting(SECTION, 3.5)[0] == pytest.approx(3.12 + 26 * 0.7 * delta)


@pytest.mark.parametrize(("mesh", "status"), [(80, "conditional"), (79, "fail")])
def test_least_mesh(tmp_path, mesh, status):
    assert run(tmp_path, lines=f"top_mesh_mm2_m = {mesh}")["Floor"].status == status


@pytest.mark.parametrize(("depth", "holds"), [(0.1, True), (0.098, False)])
def test_least_depth(tmp_path, depth, holds):
    assert (run(tmp_path, floor(depth=depth)).check("Floor", "composite.depth").utilisation <= 1) is holds


@pytest.mark.parametrize(
    ("shape", "lines", "bond", "check", "reason"),
    [
        ({}, "", "", "longitudinal_shear", NO_BOND),
        ({}, "", "m_MPa = 10\nk_MPa = -0.5", "longitudinal_shear", WEAK_BOND),
        ({"bays": 2}, "continuous = true", M_K, "resistance", NOT_SIMPLE),
        ({"depth": 0.06}, "", M_K, "resistance", NO_CONCRETE),
    ],
    ids=["no bond", "weak bond", "continuous", "no concrete"],
)
def test_what_cannot_be_checked_says_why(tmp_path, shape, lines, bond, check, reason):
    slab = run(tmp_path, floor(**shape), lines, bond)["Floor"]
    (open_check,) = (each for each in slab.checks if each.utilisation is None)
    assert (slab.status, open_check.id) == ("not_checked", f"composite.{check}")
    assert open_check.reason == reason


@pytest.mark.parametrize(
    ("data", "composite"),
    [
        ({"type_name": "Composite slab 150"}, True),
        ({"material": [("Concrete C30/37", 0.09), ("Metal deck", 0.06)]}, True),
        ({"material": [("Profiled sheet", 0.01), ("Mineral wool", 0.02), ("Concrete C30/37", 0.12)]}, False),
        ({}, False),
    ],
)
def test_a_composite_slab_with_no_sheet_data_asks_for_it(tmp_path, data, composite):
    checks = checked(floor(**data), tmp_path, LOADS)["Floor"].checks
    not_run = [(each.id, each.reason) for each in checks if each.utilisation is None]
    assert not_run == [("composite.resistance", NO_SHEET)] * composite
    assert any(each.id == "concrete_slab.sagging" for each in checks) is not composite


def test_m_without_k_is_refused(tmp_path):
    with pytest.raises(InputError, match="go together"):
        run(tmp_path, bond="m_MPa = 150")


@pytest.mark.parametrize(("overhang", "status"), [(0.8, "conditional"), (2.2, "fail")])
def test_an_overhang_hogs_and_gets_top_bars(tmp_path, overhang, status):
    found = run(tmp_path, floor(span=4.0, overhang=overhang, depth=0.17 if overhang < 1 else 0.11))
    assert found.check("Floor", "composite.hogging").effect.value == pytest.approx(
        Q_D * (overhang + 0.05) ** 2 / 2, rel=0.02
    )
    assert found.check("Floor", "composite.overhang_shear").effect.value == pytest.approx(
        Q_D * (overhang + 0.05), rel=0.07
    )
    assert (found.check("Floor", "composite.overhang").utilisation > 1) == (status == "fail")
    assert found["Floor"].status == status


@pytest.mark.parametrize(("load", "holds"), [(10, True), (25, False)])
def test_a_post_on_the_slab_punches(tmp_path, load, holds):
    model = floor()
    model.column("Post", (1.5, 4), 2.65, 5.15, 0.1, 0.1, material="C24")
    post = f'\n[[override]]\nselect = "IfcColumn"\nextra_permanent_kN_m = {load}\n'
    check = run(tmp_path, model, bond=M_K + post).check("Floor", "composite.punching")
    c_p = 400 + 2 * np.pi * 90 + 4 * 30
    assert check.resistance.value == pytest.approx(0.035 * 2**1.5 * 30**0.5 * c_p * 90 / 1000, rel=0.01)
    assert check.effect.value == pytest.approx(1.35 * load * 2.5, rel=0.02)
    assert (check.utilisation < 1) == holds
