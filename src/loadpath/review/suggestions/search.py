"""The search for a size in which the equal pieces of one element pass."""

from collections.abc import Callable, Sequence

from loadpath.checks.record import Outcome, fails
from loadpath.checks.registry import DemandKind, type_of
from loadpath.model.building import Member, Role
from loadpath.model.shapes import Bar
from loadpath.recognise.resizing import core_thickness
from loadpath.results import Check
from loadpath.review.suggestions.advice import is_detail
from loadpath.review.suggestions.ranges import MOST_STEPS, ranges_for
from loadpath.review.suggestions.sizes import Size, footing_size
from loadpath.review.suggestions.trials import Bench, smallest, smallest_aimed
from loadpath.rules.stock import load_stock
from loadpath.units import MM

MOST_WIDENINGS = 32
SPARE_WIDTHS = 4  # a deeper footing is heavier, and may need to be wider again


class Search:
    def __init__(self, bench: Bench, pieces: Sequence[Member], checks: Sequence[Check]) -> None:
        self._bench, self._pieces, self._checks = bench, pieces, checks
        failing = list(filter(fails, checks))
        self._tips = any(DemandKind.LATERAL_BUCKLING in type_of(check).settles for check in failing)
        self._excused = {check.id for check in failing if is_detail(check)}
        self._unchecked = {check.id for check in checks if check.utilisation is None} - {c.id for c in failing}
        self.outcomes: dict[Size, Outcome] = {}

    def best(self, *, keep_width: bool) -> Size | None:
        first, run = self._pieces[0], self._bench.run
        if first.role is Role.FOOTING:
            on_ground = all(each.bearing.carrier is None for each in run.carried[first.index].reactions)
            return self._footing(first) if on_ground else None
        if first.role is Role.PILE:
            return None
        for ladders in ranges_for(first, run.rules, keep_width=keep_width, tips=self._tips):
            if not isinstance(first.shape, Bar):
                depths = [core_thickness(first), *(size.thickness for size in ladders[0])]
                return smallest_aimed(ladders[0], self.holds, self._utilisation, depths)
            if ladders and (size := smallest(ladders[0], self.holds)):
                return size
            if ladder := smallest(ladders[1:], lambda ladder: self.holds(ladder[-1])):
                return smallest(ladder, self.holds)
        return None

    def _footing(self, footing: Member) -> Size | None:
        """The ground settles the plan, and then the concrete the depth."""
        across, down = load_stock().footing_step_mm * MM, load_stock().concrete_step_mm * MM
        plans = [footing_size(footing, k * across, 0.0) for k in range(MOST_WIDENINGS)]
        plan = smallest(plans, lambda size: self.holds(size, _is_of_ground))
        if plan is None:
            return None
        for k in range(plans.index(plan), min(plans.index(plan) + SPARE_WIDTHS, MOST_WIDENINGS)):
            depths = [plans[k], *(footing_size(footing, k * across, j * down) for j in range(1, MOST_STEPS))]
            size = smallest(depths, lambda size: self.holds(size, lambda check: not _is_of_ground(check)))
            if size and self.holds(size):
                return size
        return None

    def _utilisation(self, size: Size | None) -> float:
        checks = self.outcomes[size].checks if size else self._checks
        return max((check.utilisation or 0 for check in checks if check.id not in self._excused), default=0.0)

    def holds(self, size: Size, counts: Callable[[Check], bool] = lambda _: True) -> bool:
        """A check that can no longer be run does not hold."""
        if size not in self.outcomes:
            self.outcomes[size] = self._bench.tried(self._pieces, size)
        checks = self.outcomes[size].checks
        return any(check.utilisation is not None for check in checks) and all(
            check.id in self._unchecked if check.utilisation is None else check.utilisation <= 1
            for check in checks
            if counts(check) and check.id not in self._excused
        )


def _is_of_ground(check: Check) -> bool:
    return DemandKind.GROUND in type_of(check).settles
