"""The ties of hollow-core floors. The expected forces are worked from the clauses."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.checks.building.ties.bars import bars_for
from loadpath.checks.building.ties.diaphragm import CHORD, JOINT_SHEAR, stretches
from loadpath.checks.building.ties.schedule import PROVIDE
from loadpath.eurocode.en1992 import ties
from loadpath.model.actions import CASES, Case
from loadpath.model.conditions import Need
from loadpath.model.sway import DiaphragmLoad, HoldingLine, Sway
from loadpath.readings import solving
from samples.builder import Model, rectangle
from tests.buildings import checked

CONCRETE, LINES, WIDTH, W = "Concrete C30/37", (0.0, 6.0, 10.0), 4.8, 5.5 + 0.3 * 2.5
OVER_SUPPORT, SEAM = ("internal", "Across"), ("internal", "Along")
END, SIDE = ("peripheral", "Across"), ("peripheral", "Along")


def block(planks=True, frame=False, **form):
    """Spans of 6 and 4 m, with the floor's top at 3 m."""
    model = Model(**form)
    model.storey("Ground", 0)
    for x in LINES:
        if frame:
            model.bar(f"Beam {x}", (x, -0.15, 2.55), (x, WIDTH + 0.15, 2.55), 0.3, 0.5, material=CONCRETE)
            for y in (0, WIDTH):
                model.column(f"Column {x} {y}", (x, y), 0, 2.3, 0.3, 0.3, material=CONCRETE)
        else:
            model.wall(f"Wall {x}", (x, 0), (x, WIDTH), 0, 2.8, 0.2, material=CONCRETE, load_bearing=True)
    plans = [rectangle(a, n * 1.2, b, n * 1.2 + 1.2) for a, b in ((-0.1, 5.98), (6.02, 10.1)) for n in range(4)]
    for n, plan in enumerate(plans if planks else [rectangle(-0.1, 0, 10.1, WIDTH)]):
        model.slab(f"Floor {n}", plan, 2.8, 0.2, material="Hollow core slab")
    return model


def project(annex, robustness, wind=0, g_k=5.5, more=""):
    return f"""
annex = '{annex}'
site = {{ snow_kN_m2 = 0, wind_m_s = {wind} }}
loads = {{ category = "A" }}
robustness = {{ consequence_class = "{robustness}" }}
{more}
[[override]]
select = "IfcSlab"
use = "floor"
permanent_kN_m2 = {g_k}
imposed_kN_m2 = 2.5
"""


def forces(found):
    """The largest of each kind and direction."""
    rows = sorted(found.results.ties, key=lambda tie: tie.force_kN)
    return {(tie.kind, tie.place.split()[0]): tie.force_kN for tie in rows}


@pytest.mark.parametrize("form", [{}, {"planks": False}, {"turn_deg": 37, "shift": (4e5, 6.7e6, 0), "body": "brep"}])
def test_finnish_class_2_whatever_the_form_of_the_floor(form, tmp_path):
    found = checked(block(**form), tmp_path, project("FI", "2a"))
    expected = {OVER_SUPPORT: 20 * 5, SEAM: 70, END: 70, SIDE: 70, ("anchorage", "From"): 20 * 1.2}
    assert forces(found) == pytest.approx(expected)
    assert len(found.results.ties) == 5
    assert found.needs("Floor 0", Need.TIE) == (PROVIDE,)
    assert not any(entry.among(each.checks) for each in found.values() for entry in (CHORD, JOINT_SHEAR))


def test_ground_floor_planks_span_from_end_to_end(tmp_path):
    model = Model()
    model.storey("Ground", 0)
    for n, (x, y) in enumerate((x, y) for x in (0, 6) for y in (0, 1.2, 2.4)):
        plan = rectangle(x, y, x + 6, y + 1.2)
        model.slab(f"Floor {n}", plan, -0.2, 0.2, material="Hollow core slab", predefined_type="BASESLAB")
    assert forces(checked(model, tmp_path, project("FI", "2a")))[OVER_SUPPORT] == pytest.approx(20 * 6)


def test_finnish_class_3(tmp_path):
    found, F_t = forces(checked(block(), tmp_path, project("FI", "3a"))), 16 + 2.1
    assert found[OVER_SUPPORT] == pytest.approx(F_t * 5)
    assert found["anchorage", "From"] == pytest.approx(F_t * 3 / 2.5 * 1.2, abs=0.01)
    assert found["vertical", "Through"] == pytest.approx(W * 5 + 25 * 0.2 * 2.8, rel=0.02)


def test_a_light_floor_needs_less(tmp_path):
    found = forces(checked(block(), tmp_path, project("FI", "2a", g_k=2.5)))
    assert (found[OVER_SUPPORT], found[SEAM]) == pytest.approx((11.5 * 5, 40))


def test_an_annex_file_may_free_the_joints_of_the_least_force(tmp_path):
    annex = tmp_path / "own.toml"
    annex.write_text('[ties]\nmethod = "by_width"\nleast_on_close_ties = false\n', encoding="utf-8")
    found = forces(checked(block(), tmp_path, project(annex, "2a")))
    assert (found[SEAM], found[SIDE]) == pytest.approx((24, 70))


def test_recommended_rules_on_walls(tmp_path):
    low = forces(checked(block(), tmp_path, project("EN", "2a")))
    assert low == pytest.approx({OVER_SUPPORT: 100, SEAM: 24, END: 70, SIDE: 70, ("anchorage", "From"): 24})
    high = forces(checked(block(), tmp_path, project("EN", "2b")))
    assert (high[OVER_SUPPORT], high[SEAM]) == pytest.approx((24 * 5, 24 * 1.2), rel=0.01)
    assert high["vertical", "Through"] == pytest.approx(34 * 200e3 / 8000 * 15**2 / 1000)


def test_recommended_rules_on_a_frame(tmp_path):
    found = forces(checked(block(frame=True), tmp_path, project("EN", "2b")))
    assert found[OVER_SUPPORT] == pytest.approx(0.8 * W * 5 * WIDTH, rel=0.02)
    assert (found[SEAM], found[END], found["anchorage", "From"]) == pytest.approx((75, 75, 20 * 6))
    own_weight = 25 * (0.3 * 0.5 * 2.55 + 0.3 * 0.3 * 2.3)
    assert found["vertical", "Through"] == pytest.approx(W * 5 * 2.4 + own_weight, rel=0.02)


def test_the_tie_over_a_beam_overcomes_the_friction_on_its_seat(tmp_path):
    found = forces(checked(block(frame=True), tmp_path, project("FI", "2a", g_k=20, more="ties.seat_friction = 1.0")))
    # The middle beam carries 5 m of floor and its own weight, and each column half of that.
    assert found[OVER_SUPPORT] == pytest.approx(22.5 * 5 * WIDTH / 2 + 25 * 0.15 * 5.1 / 2, rel=0.02)
    assert found[SEAM] == 70


def test_each_tie_has_a_table_of_bars_to_choose_from(tmp_path):
    tie = checked(block(), tmp_path, project("EN", "2a")).results.ties[0]
    assert [(each.bars, each.resistance_kN) for each in tie.choices][:2] == [("2 x 10 mm", 78.5), ("2 x 12 mm", 113.1)]


def test_bars_are_anchored_for_poor_bond(tmp_path):
    tie = checked(block(), tmp_path, project("EN", "2a")).results.ties[0]
    f_bd = 2.25 * 0.7 * 0.7 * 0.3 * 20 ** (2 / 3) / 1.5
    assert (tie.bars, tie.anchorage_mm) == ("2 x 10 mm", pytest.approx(10 / 4 * 500 / f_bd, abs=10))


def under_wind(q, tmp_path, monkeypatch):
    """The floor spans 10.2 m between its ends under `q` in kN/m."""
    wind = np.eye(CASES)[Case.W_SWAY] * q
    lines = tuple(HoldingLine(position=x, length=WIDTH, force=wind * 5.1, members=()) for x in (-0.1, 10.1))
    across, direction = np.eye(2)
    load = DiaphragmLoad(
        direction=direction, across=across, start=-0.1, end=10.1, depth=WIDTH, per_metre=wind, lines=lines
    )

    def with_sway(takedown, path, *_):
        carried = [
            replace(each, sway=Sway(diaphragm=(load,))) if member.element.name == "Floor 0" else each
            for member, each in zip(path.building.members, takedown.carried, strict=True)
        ]
        return replace(takedown, carried=tuple(carried))

    monkeypatch.setattr(solving, "with_sway", with_sway)
    return checked(block(planks=False), tmp_path, project("EN", "2a", wind=24))


@pytest.mark.parametrize(("q", "status"), [(11.5, "conditional"), (12.5, "fail")])
def test_the_diaphragm_between_two_walls(q, status, tmp_path, monkeypatch):
    found, p, z = under_wind(q, tmp_path, monkeypatch), 1.5 * q, 0.75 * WIDTH
    chord, joint = (found.check("Floor 0", entry.id) for entry in (CHORD, JOINT_SHEAR))
    assert (chord.effect.value, forces(found)["chord", "Along"]) == pytest.approx([p * 10.2**2 / 8 / z] * 2, rel=1e-3)
    assert joint.utilisation == pytest.approx(p * 5.1 / (z * 0.17) / 150, rel=1e-3)
    assert found["Floor 0"].status == status


def test_a_chord_too_large_for_a_joint_is_not_checked(tmp_path, monkeypatch):
    assert under_wind(200, tmp_path, monkeypatch).check("Floor 0", CHORD.id).utilisation is None


def test_a_floor_spans_past_a_line_that_takes_nothing():
    found = list(stretches(2.0, 20.0, 10.0, [(0.0, 20.0), (10.0, 0.0), (20.0, 20.0)]))
    assert (max(each.M for each in found), max(each.V for each in found)) == pytest.approx((100, 20))


def test_a_floor_cantilevers_from_a_core():
    worst = max(stretches(2.0, 20.0, 10.0, [(10.0, 40.0)]), key=lambda each: each.M / each.z)
    assert (worst.M, worst.V, worst.z) == pytest.approx((100, 20, 8))


@pytest.mark.parametrize(("L_h", "between", "cantilever"), [(4, 2.4, 4.8), (6, 3.6, 8), (15, 6.75, 8), (30, 7.5, 8)])
def test_lever_arms(L_h, between, cantilever):
    assert (ties.z_between_walls(L_h, 10), ties.z_cantilever(L_h, 10)) == pytest.approx((between, cantilever))


@settings(derandomize=True, max_examples=50)
@given(st.floats(1e-6, 5e-3), st.integers(1, 2))
def test_the_bars_are_enough_and_at_most_16_mm(A_s, fewest):
    bars = bars_for(A_s, fewest)
    assert bars.area >= A_s * (1 - 1e-8)
    assert bars.diameter <= 0.016
    assert bars.count >= fewest
