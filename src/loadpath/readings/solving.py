"""One reading of the building, taken from its loads to the outcome of every member."""

from collections.abc import Collection

from loadpath.checks.basis import Basis
from loadpath.checks.inputs import Known
from loadpath.checks.members import check_members
from loadpath.checks.record import Outcome
from loadpath.checks.subject import Run
from loadpath.graph.path import LoadPath
from loadpath.loads.building import BuildingLoads
from loadpath.model.building import WEIGHT_ROLES
from loadpath.progress import Progress
from loadpath.readings.parts import SWAY
from loadpath.records import record
from loadpath.takedown.building import Flow, TakeDown, take_down
from loadpath.takedown.facades import with_wind_on_uprights
from loadpath.takedown.horizontal import with_sway


@record(kw_only=True)
class Solved:
    path: LoadPath
    flow: Flow
    without_sway: TakeDown
    takedown: TakeDown
    run: Run
    outcomes: tuple[Outcome, ...]


class Solver:
    """Readings move load and change none, so all share the loads, and the outcomes of equal checks."""

    def __init__(self, loads: BuildingLoads, basis: Basis, progress: Progress) -> None:
        self.loads, self._basis, self._known, self._progress = loads, basis, Known(), progress

    def solved(self, path: LoadPath, flow: Flow) -> Solved:
        upright = with_wind_on_uprights(take_down(path, self.loads, flow), path, self.loads.wind)
        return self._swayed(path, flow, upright, (), None)

    def without_bracing_by(self, spared: Collection[int], first: Solved) -> Solved:
        return self._swayed(first.path, first.flow, first.without_sway, spared, first)

    def _swayed(
        self, path: LoadPath, flow: Flow, upright: TakeDown, spared: Collection[int], first: Solved | None
    ) -> Solved:
        takedown, missed = SWAY.tried(
            lambda: (with_sway(upright, path, self.loads, self._basis.rules, self._basis.greatest, spared), {}),
            lambda reason: (upright, SWAY.missed(path.building.members, reason)),
        )
        run = Run(path.building, takedown.carried, self._basis, self._known, restraints=path.restraints)
        skip = {member.index for member in path.building.members if member.role in WEIGHT_ROLES} | set(path.unsupported)
        same = zip(first.takedown.carried, takedown.carried, first.outcomes, strict=True) if first else ()
        kept = {index: outcome for index, (before, after, outcome) in enumerate(same) if before is after}
        outcomes = check_members(run, skip, self._progress, kept)
        if missed:
            outcomes = tuple(each + missed.get(index, Outcome()) for index, each in enumerate(outcomes))
        return Solved(path=path, flow=flow, without_sway=upright, takedown=takedown, run=run, outcomes=outcomes)
