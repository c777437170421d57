"""A member answers for all that acts on it, so a check that is missing shows by itself."""

from pathlib import Path

import pytest

from loadpath.checks.demands.settling import with_demands
from loadpath.checks.record import Outcome, holds
from loadpath.checks.registry import UNSETTLED, DemandKind, type_of
from loadpath.pipeline import analyse
from tests.bays import floor, ground, saying, two_walls
from tests.buildings import STILL, checked

SAMPLES = sorted(path.parent for path in (Path(__file__).parents[2] / "samples").glob("*/model.ifc"))
MATTERS = 0.3


def is_needed(entry, outcome):
    """No other check of the member, hot or cold as this one is, takes on all that this one does."""
    in_fire = DemandKind.FIRE in entry.settles
    others = {type_of(check) for check in outcome.checks} - {entry}
    taken = {kind for other in others if (DemandKind.FIRE in other.settles) == in_fire for kind in other.settles}
    return entry.settles.isdisjoint(taken - {DemandKind.FIRE}) and entry.settles != {DemandKind.DETAILING}


def repeats_another(member, entry):
    """A square cannot tip, so that check repeats the one of bending. The seat of a post repeats its compression."""
    section = getattr(member.shape, "section", None)
    if section and DemandKind.LATERAL_BUCKLING in entry.settles:
        return section.h <= section.b
    return bool(section) and member.shape.upright and DemandKind.BEARING in entry.settles


def own_share(entry, outcome):
    """A check of axial force adds the bending, which has a check of its own."""
    is_axial = entry.settles <= {DemandKind.TENSION, DemandKind.COMPRESSION}
    bent = [c.utilisation for c in outcome.checks if is_axial and DemandKind.BENDING in type_of(c).settles]
    return max((c.utilisation for c in entry.among(outcome.checks)), default=0) - max(bent, default=0)


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.name)
def test_with_any_one_check_taken_away_no_member_that_needed_it_holds(sample):
    analysis = analyse([sample / "model.ifc"], sample / "project.toml")
    outcomes, tried, missed = analysis.outcomes, 0, set()
    left = [check.reason for outcome in outcomes for check in UNSETTLED.among(outcome.checks)]
    assert [reason for reason in left if "fire resistance" not in reason] == []
    for entry in {type_of(check) for outcome in outcomes for check in outcome.checks}:
        needing = [
            index
            for index, outcome in enumerate(outcomes)
            if holds(outcome)
            and not UNSETTLED.among(outcome.checks)
            and not repeats_another(analysis.run.building.members[index], entry)
            and own_share(entry, outcome) > MATTERS
            and is_needed(entry, outcome)
        ]
        without = [Outcome()] * len(outcomes)
        for index in needing:
            without[index] = Outcome(
                tuple(c for c in outcomes[index].checks if not entry.made(c)), outcomes[index].notes
            )
        after = with_demands(analysis.run, without, ())
        tried += bool(needing)
        missed |= {entry.id for index in needing if after[index].checks and not UNSETTLED.among(after[index].checks)}
    assert tried > 2
    assert missed == set()


@pytest.mark.parametrize(("minutes", "is_named"), [(0, False), (60, True)])
def test_a_fire_time_that_no_check_covers_is_never_dropped(tmp_path, minutes, is_named):
    model = two_walls(ground(), span=0.6)
    floor(model, 0.6, t=0.028, material="Plywood")
    deck = checked(model, tmp_path, saying("Floor", f"fire_resistance_min = {minutes}", base=STILL))["Floor"]
    assert (deck.status == "not_checked", "60 minutes" in deck.reason) == (is_named, is_named)
