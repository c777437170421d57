from math import atan, pi, sqrt

import numpy as np
import pytest
from structuralcodes.codes import ec2_2004

from loadpath.eurocode.en1992 import punching, shear
from loadpath.model.conditions import Need, Unused
from loadpath.project import keys
from samples.builder import Model
from tests.buildings import STILL, checked_still

CONCRETE = {"material": "Concrete C30/37", "load_bearing": True}
W_ED = 1.35 * 1.0 + 1.5 * 2.0


def project(lines=""):
    return f'annex = "EN"\n{STILL}\n[[override]]\nselect = "IfcSlab"\n{lines}'


def box(x0, y0, x1, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def one_way(span=5.0, thickness=0.2, **data):
    model = Model()
    for x in (0, span):
        model.wall(f"Wall {x}", (x, 0), (x, 8), 0, 3, 0.2, **CONCRETE)
    model.slab("Floor", box(-0.1, 0, span + 0.1, 8), 3, thickness, **CONCRETE, **data)
    return model


def flat(thickness, openings=()):
    model = Model()
    for x, y in np.ndindex(3, 3):
        model.column(f"Column {x}{y}", (5 * x, 5 * y), 0, 3, 0.3, 0.3, **CONCRETE)
    model.slab("Floor", box(-0.15, -0.15, 10.15, 10.15), 3, thickness, openings, **CONCRETE)
    return model


def test_given_bars_are_checked_against_statics(tmp_path):
    found = checked_still(one_way(), tmp_path, project('slab_bottom_bars = "H10 at 200"'))
    check, force = found.check("Floor", "concrete_slab.sagging"), pi * 25 * 5 * 500 / 1.15
    assert check.effect.value == pytest.approx(W_ED * 25 / 8, rel=0.02)
    assert check.resistance.value == pytest.approx(force * (170 - force / 40000) / 1e6, rel=1e-3)
    assert found.check("Floor", "concrete_slab.shear").effect.value == pytest.approx(W_ED * 2.5, rel=0.02)


@pytest.mark.parametrize(
    ("span", "thickness", "lines", "status"),
    [(5, 0.2, "", "conditional"), (7, 0.15, "", "fail"), (5, 0.2, 'slab_bottom_bars = "H6 at 250"', "fail")],
)
def test_verdicts(tmp_path, span, thickness, lines, status):
    assert checked_still(one_way(span, thickness), tmp_path, project(lines))["Floor"].status == status


def test_pitches_in_the_model_are_checked(tmp_path):
    pitches = {"Pset_ReinforcementBarPitchOfSlab": {"ShortInsideCenterLowerBarPitch": 300.0, "Reference": "H12"}}
    found = checked_still(one_way(properties=pitches), tmp_path, project())
    assert found.check("Floor", "concrete_slab.spacing").utilisation == pytest.approx(300 / 250)
    assert found.asked("Floor", keys.SLAB_BOTTOM_BARS) == ["H12 at 300"]


def test_the_bars_that_a_slab_needs_hold_when_stated(tmp_path):
    needs = checked_still(one_way(), tmp_path, project()).needs("Floor", Need.REINFORCEMENT)
    answers = {key: bars for each in needs for key, bars in each.answers.items()}
    assert list(answers) == [keys.SLAB_BOTTOM_BARS, keys.SLAB_BOTTOM_CROSS_BARS]
    found = checked_still(
        one_way(), tmp_path, project("\n".join(f'{key.name} = "{bars}"' for key, bars in answers.items()))
    )
    assert found["Floor"].utilisation <= 1
    assert not found.needs("Floor", Need.REINFORCEMENT)


def test_top_bars_have_no_effect_on_a_simple_span(tmp_path):
    found = checked_still(one_way(), tmp_path, project('slab_bottom_bars = "H10 at 200"\nslab_top_bars = "H10 at 200"'))
    assert [note.key for note in found.notes("Floor") if isinstance(note, Unused)] == [keys.SLAB_TOP_BARS]


def test_void_formers_narrow_the_web(tmp_path):
    model = one_way()
    model.slab("Former", box(1, 1, 4, 7), 3.02, 0.12, material="EPS", ifc_class="IfcBuildingElementProxy")
    values = {
        v.symbol: v.value
        for v in checked_still(model, tmp_path, project()).check("Floor", "concrete_slab.shear").values
    }
    assert values["b_w"] == pytest.approx(1000 * (1 - 18 * 0.12 / (5.2 * 8 * 0.2)), rel=1e-3)


@pytest.mark.parametrize(
    ("thickness", "load", "check", "holds"),
    [(0.25, 1, "punching", True), (0.22, 8, "punching_links", True), (0.19, 13, "punching", False)],
)
def test_punching(tmp_path, thickness, load, check, holds):
    found = checked_still(flat(thickness), tmp_path, project(f"permanent_kN_m2 = {load}"))
    assert (found.check("Floor", f"concrete_slab.{check}").utilisation <= 1) == holds


def test_concrete_resistance_agrees_with_structuralcodes():
    for f_ck, d, rho in np.random.default_rng(1).uniform((20, 100, 0.001), (80, 600, 0.03), (100, 3)):
        theirs = ec2_2004.VRdc(f_ck, d, rho * 1000 * d, 1000, 0, 1000 * d, f_ck / 1.5) / d
        assert shear.v_Rd_c(d / 1e3, rho, f_ck * 1e3, 0.12, 0.035) == pytest.approx(theirs)


def test_the_links_needed_give_the_resistance_asked_for():
    area = punching.A_sw_needed(1170, 610, 0.175, 435e3, 4.741, 0.25)
    f_ywd_ef = (250 + 0.25 * 250) * 1e3
    assert 0.75 * 610 + 1.5 * (0.25 / 0.175) * area * f_ywd_ef / (4.741 * 0.25) == pytest.approx(1170)  # (6.52)


def numbers(check):
    return {value.symbol: value.value for value in check.values}


@pytest.mark.parametrize(
    ("opening", "half_angle"),
    [
        (box(5.15, 4.9, 5.3, 5.1), atan(0.1 / 0.15)),
        (box(5.6, 4.85, 5.9, 5.15), atan(0.15 / 0.6)),
        (box(5.6, 4.9, 6.4, 5.1), atan(sqrt(0.8 * 0.2) / 2 / 0.6)),
        (box(7.0, 4.85, 7.3, 5.15), 0),
    ],
    ids=["at the face", "near", "long", "beyond 6 d"],
)
def test_an_opening_cuts_the_control_perimeter(tmp_path, opening, half_angle):
    found = checked_still(flat(0.25, [opening]), tmp_path, project())
    values = numbers(found.check("Floor", "concrete_slab.punching"))
    d = values["d"]
    # The cut is nearly an arc about the column's centre.
    left = 1200 + 4 * pi * d - 2 * half_angle * (150 + 2 * d)
    assert values["u_1"] == pytest.approx(left, rel=0.015)


def test_a_cantilever_hogs_and_has_its_own_span_to_depth(tmp_path):
    model = Model()
    for x in (0, 3):
        model.wall(f"Wall {x}", (x, 0), (x, 8), 0, 3, 0.2, **CONCRETE)
    model.slab("Floor", box(-0.1, 0, 5, 8), 3, 0.2, **CONCRETE)
    found = checked_still(model, tmp_path, project('spanning = "one_way"'))
    assert found.check("Floor", "concrete_slab.hogging").effect.value == pytest.approx(W_ED * 2**2 / 2, rel=0.02)
    slenderness = found.check("Floor", "concrete_slab.span_to_depth")
    assert (numbers(slenderness)["K"], numbers(slenderness)["l"]) == pytest.approx((0.4, 2), rel=0.02)
    assert slenderness.resistance.value <= 0.4 * 40


@pytest.mark.parametrize(
    ("thickness", "check", "status"), [(0.2, "shear_links", "conditional"), (0.19, "shear", "fail")]
)
def test_only_a_slab_of_200_mm_may_have_links(tmp_path, thickness, check, status):
    found = checked_still(one_way(1.5, thickness), tmp_path, project("permanent_kN_m2 = 170"))
    sheared = found.check("Floor", f"concrete_slab.{check}")
    assert found["Floor"].status == status
    if check == "shear_links":
        strut = ec2_2004.VRdmax(1000, numbers(sheared)["z"], 30, 21.8014, 0, 200e3, 20) / 1e3
        assert sheared.resistance.value == pytest.approx(strut, rel=1e-3)
