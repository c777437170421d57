"""Faults in timber that the checks along a plain span do not see."""

import pytest

from loadpath.model.conditions import Need
from loadpath.project import keys
from samples.builder import i_section, rectangle
from tests.bays import TIMBER, ground, saying, two_walls, value
from tests.buildings import STILL, checked
from tests.planted.faults import BOTH, beam, cut, is_told, line_load, on_walls, with_canopy

HELD = "lateral_restraint_m = 0"


@BOTH
def test_a_notch_at_midspan(tmp_path, is_faulty):
    model, left = on_walls(), 0.2 if is_faulty else 0.35
    cut(model, beam(model, 0.14, 0.4, material="GL30c"), rectangle(1.9, 3 + left, 2.1, 3.5))
    found = checked(model, tmp_path, line_load(6, HELD))
    k_h = 1.1 if is_faulty else 1.04  # a deep notch makes the least section that of the whole bar
    sigma = 1.35 * 6 * 4**2 / 8 / (0.14 * left**2 / 6) / 1000
    assert found.check("Beam", "timber.net_section").utilisation == pytest.approx(sigma / (0.6 * 30 * k_h / 1.25), 0.02)
    assert is_told(found, "Beam", "timber.net_section", is_faulty)


@BOTH
def test_a_notch_in_the_tension_face_splits(tmp_path, is_faulty):
    model = on_walls()
    cut(model, beam(model, 0.14, 0.4, material="GL30c"), rectangle(1.4, 2.9, 1.6, 3.08))
    assert is_told(
        checked(model, tmp_path, line_load(6 if is_faulty else 0.8, HELD)), "Beam", "timber.span_notch", is_faulty
    )


@BOTH
def test_a_duct_near_a_support(tmp_path, is_faulty):
    model, w = on_walls(), 6 if is_faulty else 2
    cut(model, beam(model, 0.14, 0.4, material="GL30c"), rectangle(0.5, 3.12, 0.7, 3.28))
    found = checked(model, tmp_path, line_load(w, HELD))
    V, M = 1.35 * w * 1.5, 1.35 * w * 0.7 * 3.3 / 2
    F = V * 0.16 / 1.6 * (3 - 0.16) + 0.008 * M / 0.12
    assert found.check("Beam", "timber.hole").effect.value == pytest.approx(F, 0.02)
    assert found.check("Beam", "timber.hole").resistance.value == pytest.approx(0.5 * 0.28 * 0.14 * 240, 0.02)
    assert is_told(found, "Beam", "timber.hole", F > 4.7)


@BOTH
def test_a_joist_hung_low_splits_its_beam(tmp_path, is_faulty):
    model, top = on_walls(), 3.12 if is_faulty else 3.38
    beam(model, 0.09, 0.6, material="GL30c")
    model.bar("Joist", (2, 3.045, top - 0.06), (2, 4.1, top - 0.06), 0.2, 0.12, material="GL30c")
    model.column("Post", (2, 4), 0, top - 0.12, 0.2, 0.2, material="GL30c")
    found = checked(model, tmp_path, saying("Joist", "extra_permanent_kN_m = 22", base=line_load(0, HELD)))
    h_e = (top - 3) * 1000 - 20
    F_90 = 0.6 * 14 * 90 * (h_e / (1 - h_e / 600)) ** 0.5 / 1.3 / 1000
    assert found.check("Beam", "timber.hanger_splitting").resistance.value == pytest.approx(F_90, 0.01)
    assert is_told(found, "Beam", "timber.hanger_splitting", is_faulty)


@BOTH
def test_an_i_joist(tmp_path, is_faulty):
    model, w = on_walls(), 2.0 if is_faulty else 1.0
    beam(model, profile=i_section(0.06, 0.3, 0.01, 0.045), **TIMBER)
    found = checked(model, tmp_path, line_load(1.5 * w, HELD))
    pull = 1.35 * 1.5 * w * 2 / 0.255 / 2.7
    assert found.check("Beam", "timber.i_joist_flanges").utilisation == pytest.approx(pull / (0.6 * 14.5 / 1.3), 0.02)
    assert found.check("Beam", "timber.i_joist_web").effect.value == pytest.approx(1.35 * 1.5 * w * 2, 0.02)
    assert is_told(found, "Beam", "timber.i_joist_flanges", is_faulty)


@BOTH
def test_a_canopy_twists_its_beam(tmp_path, is_faulty):
    model, project = with_canopy(g := 10 if is_faulty else 2, b=0.2, h=0.3, material="GL30c")
    torsion = checked(model, tmp_path, project).check("Beam", "timber.torsion")
    assert value(torsion, "T_d") == pytest.approx(1.35 * g * 3.6 * 1.1 * 0.5 / 2, 0.05)
    assert (torsion.utilisation > 1) is is_faulty


@pytest.mark.parametrize(("grade", "k_def"), [("Kerto-S", 0.6), ("LVL 36 C", 0.8)])
def test_cross_veneers_creep_more_when_flat(tmp_path, grade, k_def):
    model = on_walls()
    beam(model, 0.4, 0.075, material=grade)
    assert value(checked(model, tmp_path, line_load(0.1)).check("Beam", "timber.deflection_final"), "k_def") == k_def


@pytest.mark.parametrize(("use", "service_class"), [('category = "A"', 3), ('use = "roof"', 2)])
def test_an_open_terrace_is_wet(tmp_path, use, service_class):
    model = two_walls(ground(), span=3, length=1.2)
    for number in range(3):
        model.bar(f"Joist {number}", (0, 0.1 + number / 2, 3.1), (3, 0.1 + number / 2, 3.1), 0.05, 0.2, **TIMBER)
    model.slab("Deck", rectangle(0, 0, 3, 1.2), 3.2, 0.028, material="Timber boards")
    project = saying("Deck", use, base=STILL)
    assert checked(model, tmp_path, project).assumed("Joist 1", keys.SERVICE_CLASS) == [service_class]


def test_the_weight_of_an_overhang_counts_against_its_anchor(tmp_path):
    model = on_walls(span=2)
    model.bar("Beam", (0, 3, 3.15), (4, 3, 3.15), 0.14, 0.3, material="GL30c")
    (anchor,) = checked(model, tmp_path, line_load(3)).needs("Beam", Need.ANCHOR)
    l, a = 1.95, 2.0
    assert anchor.value == pytest.approx(1.1 * 3 * a**2 / 2 / l - 0.9 * 3 * (l / 2 + 0.05), abs=0.05)


@BOTH
def test_a_notch_beside_a_support(tmp_path, is_faulty):
    model = on_walls()
    cut(model, beam(model, 0.14, 0.4, material="GL30c"), rectangle(0.4, 2.9, 0.55, 3.2))
    assert is_told(
        checked(model, tmp_path, line_load(5 if is_faulty else 0.5, HELD)), "Beam", "timber.span_notch", is_faulty
    )
