"""Equal timbers that touch side by side, and so share their load."""

from dataclasses import replace

from loadpath.checks.subject import SolvedBar, Subject
from loadpath.model.conditions import Notes, Question
from loadpath.project import keys
from loadpath.surroundings.plies import mean_forces, plies_of


def with_shared_load(solved: SolvedBar) -> tuple[SolvedBar, Notes]:
    """The bar with an equal share of the forces in all its plies, and held by whatever holds any of them."""
    plies = plies_of(solved)
    if len(plies) == 1:
        return solved, ()
    all_carried = [solved.run.carried[index] for index in plies]
    forces = mean_forces(solved.forces, [each.forces for each in all_carried if each.forces])
    incoming = tuple(transfer for each in all_carried for transfer in each.loading.incoming)
    carried = replace(solved.carried, forces=forces, loading=replace(solved.carried.loading, incoming=incoming))
    shared = Subject(scene=solved.run, member=solved.member, carried=carried).solved
    wording = (
        "It is one of {plies} equal timbers side by side, which must be fastened together to share their load equally."
    )
    return (shared, (Question(keys.BUILT_UP, True, wording, plies=len(plies)),)) if shared else (solved, ())
