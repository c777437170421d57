"""A pier that would rock hands its share of the wind to the other walls, if they can take it."""

from loadpath.checks.record import Outcome, fails
from loadpath.checks.registry import DemandKind, type_of
from loadpath.model.conditions import Note
from loadpath.model.materials import Family
from loadpath.project import keys
from loadpath.readings.remarks import not_spared, spared_from_bracing
from loadpath.readings.solving import Solved, Solver

OF_BRACING = frozenset({DemandKind.IN_PLANE, DemandKind.EQUILIBRIUM, DemandKind.OVERTURNING})
MOST_ROUNDS = 2


def with_bracing_reconsidered(solver: Solver, first: Solved) -> tuple[Solved, dict[int, Note]]:
    """Shares by stiffness load a stiff pier with little weight on it far beyond what it can draw."""
    spared = suspects = _rocking(first)
    if not suspects:
        return first, {}
    for _ in range(MOST_ROUNDS):
        trial = solver.without_bracing_by(spared, first)
        worse = {i for i, after in enumerate(trial.outcomes) if _failed(after) - _failed(first.outcomes[i])}
        mended = {index for index in suspects if not _fails_as_bracing(trial.outcomes[index])}
        if mended and not worse:
            return trial, {index: spared_from_bracing(first.outcomes[index]) for index in spared if index in mended}
        if not worse or not worse <= _rocking(trial) - spared:
            break
        spared = spared | worse
    members = first.path.building.members
    names = [members[index].element.label for index in sorted(worse - suspects)]
    return first, dict.fromkeys(suspects, not_spared(names))


def _rocking(solved: Solved) -> set[int]:
    return {
        member.index
        for member in solved.path.building.members
        if member.material.family is Family.MASONRY
        and _fails_as_bracing(solved.outcomes[member.index])
        and not member.settings.states(keys.BRACES)
    }


def _fails_as_bracing(outcome: Outcome) -> bool:
    return any(type_of(check).settles & OF_BRACING for check in outcome.checks if fails(check))


def _failed(outcome: Outcome) -> set[str]:
    """Nor may the load go where it is not checked."""
    return {check.id for check in outcome.checks if fails(check) or check.utilisation is None}
