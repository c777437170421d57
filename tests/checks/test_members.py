from dataclasses import replace

import numpy as np
import pytest

from loadpath.checks.basis import Basis
from loadpath.checks.members import check_members
from loadpath.checks.record import Outcome
from loadpath.checks.subject import Run
from loadpath.model.conditions import Need
from loadpath.model.materials import Family, Material
from tests.checks.frames import Frame, column, rules_of
from tests.checks.steel_bars import steel


def made_of(family):
    material = Material(name=str(family), family=family, unit_weight=20, E=3e7, G=1e7)
    return Frame(0.1, 0.2, 5, material=material)


@pytest.mark.parametrize(
    ("family", "id"),
    [
        (Family.METAL_FRAMING, "steel.resistance"),
        (Family.STEEL, "steel.resistance"),
        (Family.UNKNOWN, "material.resistance"),
    ],
)
def test_other_materials_say_that_they_are_not_checked(family, id):
    (check,) = made_of(family).on(0, 5).deck(G=1).check().values()
    assert (check.id, check.utilisation) == (id, None)
    assert check.reason


@pytest.mark.parametrize(("family", "is_checked"), [(Family.STEEL, True), (Family.METAL_FRAMING, False)])
def test_a_grade_is_all_that_steel_lacked(family, is_checked):
    checks = Frame(0.02, 0.2, 5, material=replace(steel("S235"), family=family)).on(0, 5).deck(G=1).check()
    assert all((check.utilisation is not None) is is_checked for check in checks.values())


def test_skipped_members_get_nothing():
    frame = Frame(0.1, 0.2, 5).on(0, 5).deck(G=1)
    frame.check()
    assert frame.outcomes[1:] == (Outcome(),) * 3


def test_forces_that_are_missing_or_not_finite_give_no_number():
    frame = Frame(0.1, 0.2, 5).on(0, 5).deck(G=1)
    carried = frame.carry()
    M_y = carried.forces.M_y
    for forces in (None, replace(carried.forces, M_y=replace(M_y, high=M_y.high * np.nan))):
        assert frame.check(carried=replace(carried, forces=forces))["resistance"].utilisation is None


def test_uplift_in_any_material_is_stated_with_favourable_weight():
    frame = made_of(Family.STEEL).on(0, 3).under_post(1.5, G=2).under_post(5, Q_A=3)
    frame.check("FI")
    # 1.5 x 3 x 2 / 3 up, against 0.9 x 1 down.
    (anchor,) = (note for note in frame.notes if note.is_condition)
    assert (anchor.kind, anchor.value, anchor.unit) == (Need.ANCHOR, pytest.approx(2.1), "kN")
    assert anchor.facts == {"to": '"Post at 0"', "combination": "0.9 G + 1.5 Q"}


def test_enough_weight_needs_no_anchor():
    frame = made_of(Family.STEEL).on(0, 3).under_post(1.5, G=7).under_post(5, Q_A=3)
    frame.check("FI")
    assert not any(note.is_condition for note in frame.notes)


@pytest.mark.parametrize(
    "change",
    [{"grade": "C18"}, {"b": 0.09}, {"service_class": 3}, {"buckling_length_z_m": 5}, {"lateral_restraint_m": 1}],
)
def test_bars_with_equal_forces_share_checks_only_if_all_else_is_equal(change):
    plain = {"b": 0.1, "h": 0.2, "length": 3}
    frames = [column(**inputs).under_post(3, G=10) for inputs in (plain, plain, plain | change)]
    building = frames[0].building()
    added = [replace(frame.members[0], index=3 + i) for i, frame in enumerate(frames[1:])]
    building = replace(building, members=(*building.members, *added))
    carried = [frames[0].carry()] * 3 + [frame.carry() for frame in frames[1:]]
    first, _, _, twin, other = check_members(
        Run(building, carried, Basis(rules_of("EN"), building.settings, 1.0)), {1, 2}
    )
    assert twin.checks[0] is first.checks[0]
    assert other.checks == tuple(frames[2].check().values()) != first.checks
