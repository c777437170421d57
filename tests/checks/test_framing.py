"""Layers of joists and studs, boarding and vibration, run from IFC and set beside statics."""

from math import pi, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.checks.registry import DemandKind, type_of
from loadpath.eurocode.en1995 import vibration
from loadpath.model.conditions import Need, Question, Unused, about
from loadpath.project import keys
from loadpath.recognise.materials.framing_names import size_in, spacing_in
from samples.builder import Model, rectangle
from tests.bays import ground, room
from tests.buildings import STILL, checked, checked_still

BOARDS, CONCRETE = ("Timber boarding C24", 0.028), "Concrete C25/30"
STATED = [BOARDS, ("Timber C24 48x198 k600", 0.198)]
UNSTATED = [BOARDS, ("Timber C24", 0.198)]
FI = 'annex = "FI"\n' + STILL
EI = 11e6 * 0.048 * 0.198**3 / 12


def walls(span, layers=((CONCRETE, 0.2),), openings=(), **form):
    model, t = Model(**form), sum(thickness for _, thickness in layers)
    model.storey("Ground", 0)
    for name, x in (("West", 0), ("East", span)):
        model.box(f"Footing {name}", (x - 0.3, 0, -0.3), (x + 0.3, 4.8, 0), material=CONCRETE)
        model.wall(name, (x, 0), (x, 4.8), 0, 2.5, t, openings, material=list(layers), load_bearing=True)
    return model


def floor(span, layers, model=None):
    model = model or walls(span)
    model.slab("Floor", rectangle(0, 0, span, 4.8), 2.5, sum(t for _, t in layers), material=layers)
    return model


def joists(span, spacing=0.6, deck=BOARDS):
    model = walls(span)
    for n in range(round(4.8 / spacing) + 1):
        y = min(max(n * spacing, 0.024), 4.776)
        model.bar(f"Joist {n}", (0, y, 2.599), (span, y, 2.599), 0.048, 0.198, material="Timber C24")
    model.slab("Floor", rectangle(0, 0, span, 4.8), 2.698, deck[1], material=[deck])
    return model


def value(check, symbol):
    return next(each.value for each in check.values if each.symbol == symbol)


def framing(run, name):
    """Its one question on the joists or studs."""
    (question,) = (note for note in about(keys.FRAMING_SPACING, run.notes(name)) if isinstance(note, Question))
    return question


def sizes(layout):
    return pytest.approx((1e3 * layout.b, 1e3 * layout.h, 1e3 * layout.s))


@pytest.mark.parametrize("form", [{}, {"unit": "ft", "body": "brep", "turn_deg": 37}])
def test_a_stated_joist_layer_follows_statics(tmp_path, form):
    run = checked_still(floor(3, STATED, walls(3, **form)), tmp_path)
    bending = run.check("Floor", "timber.joist_bending")
    l, q = value(run.check("Floor", "timber.joist_deflection_final"), "l"), 0.6 * (1.35 + 3)
    assert l == pytest.approx(3, abs=0.11)
    assert bending.utilisation == pytest.approx(q * l**2 / 8 / (0.048 * 0.198**2 / 6) / (0.8 * 24e3 / 1.3), rel=0.01)
    assert value(run.check("Floor", "timber.joist_shear"), "V_d") == pytest.approx(q * 1.5, rel=0.04)
    w = 1.8 * (5 * l**4 / (384 * EI) + 1.2 * l**2 / (8 * 690e3 * 0.048 * 0.198))
    assert run.check("Floor", "timber.joist_deflection_instant").effect.value == pytest.approx(1e3 * w, rel=0.01)
    f_1 = pi / (2 * l**2) * sqrt(1e3 * EI / 0.6 / 101.94)
    assert run.check("Floor", "timber.vibration_frequency").resistance.value == pytest.approx(f_1, rel=0.01)
    assert run["Floor"].status == "pass"


def test_one_joist_takes_the_whole_concentrated_load(tmp_path):
    run = checked_still(floor(3, STATED), tmp_path, STILL.replace("point_kN = 0", "point_kN = 5"))
    l = value(run.check("Floor", "timber.joist_deflection_final"), "l")
    M = 1.35 * 0.6 * l**2 / 8 + 1.5 * 5 * l / 4
    assert value(run.check("Floor", "timber.joist_bending"), "M_d") == pytest.approx(M, rel=0.01)


def test_unstated_joists_are_taken_as_the_usual_ones(tmp_path):
    run = checked_still(floor(3, UNSTATED), tmp_path)
    assert run["Floor"].status == "conditional"
    assert framing(run, "Floor").answers == {keys.FRAMING_WIDTH: 50, keys.FRAMING_SPACING: 400}
    assert [value(run.check("Floor", "timber.joist_bending"), symbol) for symbol in "bhs"] == [50, 198, 400]


def test_assumed_joists_are_made_heavier_and_can_then_be_stated(tmp_path):
    run = checked_still(floor(4.3, UNSTATED), tmp_path)
    question = framing(run, "Floor")
    assert run["Floor"].status == "conditional"
    assert sizes(question.facts["too_light"]) == (50, 198, 400)
    assert question.answers[keys.FRAMING_WIDTH] / question.answers[keys.FRAMING_SPACING] > 50 / 400
    lines = "".join(f"\n{key.name} = {size}" for key, size in question.answers.items())
    stated = checked_still(floor(4.3, UNSTATED), tmp_path, STILL.replace("point_kN = 0", f"point_kN = 0{lines}"))
    assert (stated["Floor"].status, stated["Floor"].checks) == ("pass", run["Floor"].checks)


def test_stated_joists_are_not_made_heavier(tmp_path):
    run = checked_still(floor(4.3, STATED), tmp_path)
    assert run["Floor"].status == "fail"
    assert (run.assumed("Floor", keys.FRAMING_SPACING), run.asked("Floor", keys.FRAMING_SPACING)) == ([600], [])


def test_a_floor_fails_if_even_the_heaviest_joists_do(tmp_path):
    run = checked_still(floor(6.5, UNSTATED), tmp_path)
    assert run["Floor"].status == "fail"
    assert sizes(framing(run, "Floor").facts["heaviest"]) == (75, 198, 300)


def test_the_project_file_outranks_the_name_and_a_fire_rating_is_a_condition(tmp_path):
    run = checked_still(
        floor(3, STATED),
        tmp_path,
        STILL.replace("point_kN = 0", "point_kN = 0\nframing_spacing_mm = 300\nfire_resistance_min = 30"),
    )
    assert value(run.check("Floor", "timber.joist_bending"), "s") == 300
    assert [need.value for need in run.needs("Floor", Need.FIRE_PROTECTION)] == [30]


def test_studs_follow_the_column_formula(tmp_path):
    studs = [("Gypsum board", 0.013), ("Timber C24 48x98 k600", 0.098), ("Gypsum board", 0.013)]
    run = checked_still(floor(3, STATED, walls(3, studs)), tmp_path)
    N, A = 0.6 * 1.5 * 4.35, 0.048 * 0.098
    slenderness = 2.5 / (0.098 / sqrt(12)) / pi * sqrt(21 / 7400)
    k = 0.5 * (1 + 0.2 * (slenderness - 0.3) + slenderness**2)
    k_c = 1 / (k + sqrt(k**2 - slenderness**2))
    expected = N / A * (1 / (k_c * 21e3) + 1 / (24e3 * (150 / 98) ** 0.2)) * 1.3 / 0.8
    assert run.check("West", "timber.stud_buckling").utilisation == pytest.approx(expected, rel=0.02)
    sill = N / (0.098 * 0.108) / (1.25 * 2500 * 0.8 / 1.3)
    assert run.check("West", "timber.stud_bearing").utilisation == pytest.approx(sill, rel=0.02)
    opened = checked_still(floor(3, STATED, walls(3, studs, [(1, 3.8, 0, 2.1)])), tmp_path)
    (jamb,) = opened.needs("West", Need.POST)
    # 4.35 kN/m2 on 1.5 m of floor over half of 2.8 m, on a sill that takes 9.0 kN a stud.
    assert 4.35 * 1.5 * 1.4 <= jamb.value <= 9.6
    assert (jamb.facts["count"], jamb.facts["each_kN"]) == (2, pytest.approx(9.0, abs=0.1))


def test_boards_on_joists_and_the_joists_vibration(tmp_path):
    run = checked_still(joists(3), tmp_path)
    assert value(run.check("Floor", "timber.deck_bending"), "M_d") == pytest.approx(4.35 * 0.6**2 / 8, rel=0.02)
    stiffness = run.check("Joist 4", "timber.vibration_stiffness")
    l, k_delta = value(stiffness, "l"), (11e6 * 0.028**3 / 12 / (EI / 0.6)) ** 0.25
    assert stiffness.effect.value == pytest.approx(1e3 * l**2 / (42 * k_delta * EI / 0.6), rel=0.01)
    assert run.check("Joist 4", "timber.vibration_velocity").utilisation < 1


def test_the_finnish_rule_adds_mass_and_is_stricter(tmp_path):
    run = checked_still(joists(3), tmp_path, FI)
    assert value(run.check("Joist 4", "timber.vibration_frequency"), "m") == pytest.approx(131.9, rel=0.01)
    assert (run["Joist 4"].status, run["Joist 4"].governing_check) == ("fail", "timber.vibration_stiffness")
    assert "timber.vibration_velocity" not in {check.id for check in run["Joist 4"].checks}
    for setting in ("check = false", "deflection_mm = 1.0"):
        assert checked_still(joists(3), tmp_path, f"{FI}\n[vibration]\n{setting}")["Joist 4"].status != "fail"


@pytest.mark.parametrize(
    ("limit", "stated", "status"), [(12, "", None), (15, "", "conditional"), (15, "acceleration_m_s2 = 0.02", "fail")]
)
def test_a_low_frequency_is_judged_by_the_acceleration(tmp_path, limit, stated, status):
    run = checked_still(floor(3, STATED), tmp_path, f"{STILL}\n[vibration]\nlowest_frequency_Hz = {limit}\n{stated}")
    assert any(each.id == "timber.vibration_acceleration" for each in run["Floor"].checks) == bool(status)
    assert run["Floor"].status == (status or "pass")
    assert bool(run.asked("Floor", keys.ACCELERATION)) == (status == "conditional")


def test_a_roof_does_not_vibrate(tmp_path):
    run = checked_still(joists(3), tmp_path, STILL.replace("/Floor.*/", "/None/").replace("/Roof.*/", "/Floor/"))
    assert run["Joist 4"].checks
    assert not [check for check in run["Joist 4"].checks if DemandKind.VIBRATION in type_of(check).settles]


@pytest.mark.parametrize(("span", "missing"), [(1.6, True), (0.6, False)])
def test_a_deck_too_thin_for_its_span_lacks_its_joists(tmp_path, span, missing):
    run = checked_still(floor(span, [("Plywood", 0.018)]), tmp_path)
    assert (run["Floor"].status == "not_checked") == missing
    assert (run.check("Floor", "timber.deck_bending").utilisation is None) == missing


@pytest.mark.parametrize(("span", "used"), [(2.5, True), (0.6, False)])
def test_joists_are_looked_for_in_insulation_only_if_the_deck_needs_them(tmp_path, span, used):
    project = STILL.replace("point_kN = 0", "point_kN = 0\nframing_spacing_mm = 300")
    run = checked_still(floor(span, [("Plywood", 0.018), ("Mineral wool", 0.2)]), tmp_path, project)
    assert [need.value for need in run.needs("Floor", Need.SUPPORT)] == ([pytest.approx(200)] if used else [])
    assert (Unused(keys.FRAMING_SPACING) not in run.notes("Floor")) == used


@pytest.mark.parametrize(
    ("name", "depth", "size", "spacing"),
    [
        ('2 x 10 Floor @ 16" o.c.', 0.235, (0.0381, 0.235), 0.4064),
        ("48x198 k600", 0.198, (0.048, 0.198), 0.6),
        ("Reglar 195x45 cc 600", 0.195, (0.045, 0.195), 0.6),
        ("Joists at 400 c/c", 0.2, None, 0.4),
        ("Battens 48x48, Deck 300", 0.2, None, None),
        ("48x248 C24", 0.2, None, None),
    ],
)
def test_names(name, depth, size, spacing):
    assert size_in([name], depth) == (size and pytest.approx(size, rel=1e-3))
    assert spacing_in([name]) == pytest.approx(spacing)


@settings(derandomize=True, max_examples=30)
@given(st.floats(1, 10), st.floats(100, 1e4), st.floats(20, 400))
def test_the_frequency_follows_from_the_sag_and_falls_on_a_beam(l, EI_l, m):
    f_1 = vibration.f_1(l, EI_l, m)
    assert vibration.f_of_sag(5 * m * 9.81e-3 * l**4 / (384 * EI_l)) == pytest.approx(f_1)
    assert vibration.in_series(f_1, f_1) == pytest.approx(f_1 / sqrt(2))


def test_a_sheathed_roof_is_a_diaphragm(tmp_path):
    model = room(ground(), 0, 0, 8, 4, 0, 2.5, load_bearing=True, material=CONCRETE)
    model.slab(
        "Roof", rectangle(0, 0, 8, 4), 2.5, 0.263, material=[("Plywood", 0.018), ("Timber C24 48x245 k600", 0.245)]
    )
    found = checked(model, tmp_path)
    check = found.check("Roof", "timber.diaphragm")
    # Half of the wind on the wall reaches the roof, and half of that each end, over its depth of 4 m.
    q_p = 0.35
    assert 0.8 < check.effect.value / (1.5 * 1.3 * q_p * (1.25 + 0.263) * 8 / 2 / 4) < 1.7
    assert found.needs("Roof", Need.DIAPHRAGM)
