"""The building under the reading in which it best stands."""

from dataclasses import replace

from loadpath.graph.path import LoadPath, PathFinder
from loadpath.model.building import Fault
from loadpath.progress import Progress
from loadpath.readings.bracing import with_bracing_reconsidered
from loadpath.readings.solving import Solved, Solver
from loadpath.readings.supports import reconsidered
from loadpath.takedown.building import flow_of


def best_reading(
    finder: PathFinder, path: LoadPath, solver: Solver, progress: Progress
) -> tuple[Solved, tuple[Fault, ...]]:
    """`path` is the first reading. The faults are those of the readings that go against the model."""
    solved = solver.solved(path, flow_of(path, solver.loads, progress=progress))
    second = reconsidered(finder, solver.loads, solved)
    if second.is_changed:
        solved = solver.solved(finder.path(), second.flow)
    solved, on_bracing = with_bracing_reconsidered(solver, solved)
    outcomes = list(solved.outcomes)
    for index, note in [*((i, note) for i, notes in second.notes.items() for note in notes), *on_bracing.items()]:
        outcomes[index] = outcomes[index].noting(note)
    return replace(solved, outcomes=tuple(outcomes)), tuple(second.faults)
