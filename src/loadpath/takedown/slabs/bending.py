"""An elastic plate on stiff springs that let go where they would pull it down."""

from collections.abc import Callable

import numpy as np

from loadpath.arrays import Floats, Indices, Mask
from loadpath.memo import per_run
from loadpath.model.actions import COLUMNS, Case, Tally
from loadpath.records import record
from loadpath.solvers.floors import DOWNWARDS, GROUND, Assembly, Sheet, Springs
from loadpath.solvers.linear import Solve
from loadpath.takedown.load_sets import LoadSets, PointLoads
from loadpath.takedown.slabs.mesh import LoadedMesh, PlateMesh
from loadpath.takedown.slabs.problem import Problem


@record(kw_only=True)
class BentPlate:
    """In its own axes, with one column for each set of loads."""

    loads: LoadedMesh
    columns: Indices
    deflected: Floats
    """Times its stiffness."""
    pressed: Floats
    """One row a site."""
    turned: Floats
    """The moments on its supports: by bearing, axis and set."""
    on_column: Mask
    """The bearings on columns that are cast with it."""
    on_beam: Mask
    """Those on beams that are cast with it."""
    is_held_down: bool
    """By supports that would let go of it, as it would not stand on the rest."""
    deflect: Callable[[Floats], Floats]
    """Under other loads on its freedoms."""


@per_run(24)
def bent_alone(problem: Problem) -> BentPlate:
    loads = LoadedMesh(problem)
    mesh = loads.mesh
    sites, ways, k = mesh.springs(mesh.clamped, problem.firmness)
    lets_go = ~mesh.clamped[sites] & (mesh.clamped.any() or not loads.overturns)
    springs = Springs(np.zeros_like(sites), np.full_like(sites, GROUND), mesh.sites[sites], ways, k, lets_go)
    assembly = Assembly([Sheet(mesh.grid, 1.0, np.zeros(2), np.eye(2))], springs)
    sets = LoadSets([loads_on(loads, 0)])
    solve, deflected = settled_under(assembly, sets, lambda holding: mesh.stands_on(holding[: len(mesh.sites)]))
    forces = assembly.forces(deflected)
    return BentPlate(
        loads=loads,
        columns=sets.columns,
        deflected=deflected,
        pressed=forces[: len(mesh.sites)],
        turned=turning(mesh, sites, ways, forces),
        on_column=np.zeros(len(problem.ends), dtype=np.bool_),
        on_beam=np.zeros(len(problem.ends), dtype=np.bool_),
        is_held_down=bool(assembly.pulling.any()),
        deflect=solve,
    )


def loads_on(loads: LoadedMesh, body: int) -> PointLoads:
    problem, mesh = loads.problem, loads.mesh
    points = np.concatenate((loads.points, mesh.on_plate(problem.turned).repeat(2, axis=0)))
    ways = np.concatenate(
        (np.tile(DOWNWARDS, (len(loads.points), 1)), np.tile(np.eye(3)[1:], (len(problem.turned), 1)))
    )
    values = np.concatenate((loads.values, problem.moments.reshape(-1, COLUMNS)))
    # What is built into it is loaded or not, whatever is on the panel beside it.
    groups = mesh.panels_of(points)
    return PointLoads(body, points, ways, values, np.where(ways[:, 0] > 0, groups, groups.max() + 1))


def settled_under(assembly: Assembly, sets: LoadSets, stands_on: Callable[[Mask], bool]) -> tuple[Solve, Floats]:
    """Also the movements under each set. The permanent and imposed loads decide what lifts."""
    on_freedoms = assembly.moved(sets.bodies, sets.points, sets.ways).T
    usual = sets.values[:, Case.G] + sets.values[:, Tally.IMPOSED] + 1e-9 * sets.ways[:, 0]
    solve = assembly.settled(on_freedoms @ usual, float(np.abs(usual).sum()), stands_on)
    return solve, solve((on_freedoms @ sets.sizes).toarray())


def turning(mesh: PlateMesh, sites: Indices, ways: Floats, forces: Floats) -> Floats:
    moments, clamps = np.zeros((len(mesh.ends), 2, forces.shape[1])), slice(len(mesh.sites), None)
    np.add.at(moments, mesh.owners[sites[clamps]], ways[clamps, 1:, None] * forces[clamps, None])
    return moments
