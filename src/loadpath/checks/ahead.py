"""The procedures of many members at once, on both cores."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from loadpath.checks.procedures import Procedure, Turn
from loadpath.checks.record import Outcome
from loadpath.checks.subject import Run, Subject
from loadpath.model.conditions import Notes
from loadpath.model.plate_forces import Solved
from loadpath.parallel import Claims, mapped
from loadpath.project.settings import KeysRead

Found = list[tuple[Turn, Outcome]]
PROCEDURES_A_MEMBER = 8


class _Step(NamedTuple):
    turn: Turn
    outcome: Outcome | None
    """None where an earlier member has the same input."""
    key: bytes = b""
    notes: Notes = ()


def found_for(
    run: Run,
    indices: Sequence[int],
    procedures_of: Callable[[Subject], Sequence[Procedure[Any]]],
    on_done: Callable[[int], None],
) -> Iterator[Found | None]:
    """None for a member on which something raises.

    Inputs that differ by rounding error take the outcome of the first among them, whichever core came to that.
    """
    unsolved = {index for index in indices if (plate := run.carried[index].plate) and not plate.found}
    known, claims, here = run.known, Claims(PROCEDURES_A_MEMBER * len(indices)), set[bytes]()

    def step(procedure: Procedure[Any], subject: Subject) -> _Step:
        if isinstance(ready := subject.shared(procedure.gather), Outcome):
            return _Step(procedure.turn, ready)
        key, outcome = known.key_for(procedure.check, ready.given), None
        if key not in known.outcomes and key not in here and claims.is_first(key, subject.member.index):
            here.add(key)
            outcome = procedure.check(ready.given)
        return _Step(procedure.turn, outcome, key, ready.notes)

    def worked_out(index: int) -> tuple[list[_Step] | None, Solved | None]:
        subject, plate = run.subject(index), run.carried[index].plate
        with suppress(Exception):
            steps = [step(each, subject) for each in procedures_of(subject)]
            return steps, plate.found if plate and index in unsolved else None
        return None, None

    found = mapped(worked_out, indices, on_done, KeysRead(run.settings))
    for index, (steps, solved) in zip(indices, found, strict=True):
        if plate := run.carried[index].plate:
            plate.found = plate.found or solved
        yield None if steps is None else _completed(steps, known.outcomes)


def _completed(steps: Sequence[_Step], outcomes: dict[bytes, Outcome]) -> Found | None:
    found = []
    for turn, outcome, key, notes in steps:
        if key:
            outcome = outcomes.setdefault(key, outcome) if outcome else outcomes.get(key)
        if outcome is None:
            return None
        found.append((turn, outcome.noting(*notes)))
    return found
