"""Running the checks on members in another size, and finding the smallest that holds."""

from collections.abc import Callable, Sequence
from math import ceil, log
from typing import TypeVar

from loadpath.checks.members import check
from loadpath.checks.record import Outcome, governing
from loadpath.checks.subject import Run
from loadpath.graph.path import LoadPath
from loadpath.loads.building import BuildingLoads
from loadpath.model.building import Member
from loadpath.review.suggestions.retake import retaken
from loadpath.review.suggestions.sizes import Size

T = TypeVar("T")
GAIN = 0.4  # the usual fall in the logarithm of a utilisation from one thickness to the next
OFF_SCALE = 10.0  # a higher utilisation says little about how much is missing


class Bench:
    """A copy of the run, in which members can be swapped without touching the real one."""

    def __init__(self, run: Run, path: LoadPath, loads: BuildingLoads) -> None:
        self.run, self._path, self._loads = run, path, loads

    def tried(self, pieces: Sequence[Member], size: Size) -> Outcome:
        changed = [size.given_to(piece) for piece in pieces]
        members, carried = list(self.run.building.members), list(self.run.carried)
        for member in changed:
            members[member.index] = member
            carried[member.index] = retaken(member, self.run, self._path, self._loads)
        trial = self.run.with_members(members, carried)
        return governing(check(trial.subject(member.index)) for member in changed)


def smallest(options: Sequence[T], holds: Callable[[T], bool]) -> T | None:
    """One that holds while the one before it does not.

    It strides up from the smallest and then bisects, since the answer is mostly near, and since the largest may
    fail where a smaller one holds: by its own weight, or by tipping.
    """
    low, high, last = -1, 0, len(options) - 1
    while low < last and not holds(options[high]):
        low, high = high, min(2 * high + 1, last)
    if low == last:
        return None
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if holds(options[middle]) else (middle, high)
    return options[high]


def smallest_aimed(
    options: Sequence[T], holds: Callable[[T], bool], utilisation: Callable[[T | None], float]
) -> T | None:
    """As `smallest`, for trials that are dear: each aims at where the utilisations so far would fall to 1.

    `utilisation` is that of an option that has failed, or with None that of the present size.
    """
    low, high, excess, gain = -1, len(options), log(utilisation(None)), GAIN
    while high - low > 1:
        aim = low + ceil(excess / gain) if 0 < excess < log(OFF_SCALE) else (low + high + 1) // 2
        at = min(aim, high - 1)
        if holds(options[at]):
            high = at
        else:
            before, excess = excess, log(max(utilisation(options[at]), 1.0))
            low, gain = at, max((before - excess) / (at - low), 1e-3)
    return options[high] if high < len(options) else None
