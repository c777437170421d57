"""Solving a cast floor."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from loadpath.arrays import Floats, Indices, Mask
from loadpath.memo import once, per_run
from loadpath.model.actions import COLUMNS
from loadpath.model.plate_forces import PanelForces
from loadpath.records import record
from loadpath.solvers.beams import cut_at
from loadpath.solvers.floors import DOWNWARDS, GROUND, Assembly, Body, Hub, Rib, Sheet, Springs
from loadpath.solvers.plates import spaced
from loadpath.takedown.floors.beams import BeamEffects, beam_effects
from loadpath.takedown.floors.problem import BeamPart, FloorProblem, SlabPart
from loadpath.takedown.load_sets import LoadSets, PointLoads
from loadpath.takedown.slabs.bending import BentPlate, loads_on, settled_under, turning
from loadpath.takedown.slabs.mesh import LoadedMesh, PlateMesh
from loadpath.takedown.slabs.panel_forces import forces_in
from loadpath.takedown.slabs.reactions import Reactions, reactions_of

ELEMENTS_IN_A_SPAN = 6
SHORTEST_ELEMENT = 0.1
PIECES = 24  # of a load along a whole beam, for each span
FOLLOWING = 100  # times the stiffness of a simple span
RIGID = 1e4  # times a beam's own stiffness over a metre
CRACKED_IN_TORSION = 0.01
"""A beam that need not twist to stand sheds its torque by cracking, EN 1992-1-1 6.3.1(2)."""


@record(kw_only=True)
class SolvedSlab:
    reactions: Reactions
    panels: Callable[[], PanelForces]
    handed: Floats
    """The moments on its bearings in plan: by bearing, axis and set."""


@record(kw_only=True)
class SolvedFloor:
    columns: Indices
    """The load column of each set."""
    slabs: list[SolvedSlab]
    beams: list[BeamEffects]
    turns: Floats
    """The slopes of the column heads: by head, axis and set."""


@per_run(16)
def solved_floor(problem: FloorProblem) -> SolvedFloor:
    loaded, first_beam = [LoadedMesh(slab.problem) for slab in problem.slabs], len(problem.slabs)
    slabs = list(enumerate(zip(problem.slabs, (each.mesh for each in loaded), strict=True)))
    beams = list(enumerate(problem.beams, first_beam))
    ribs = [_rib(beam, _met_at(problem, body, beam)) for body, beam in beams]
    bodies: list[Body] = [Sheet(mesh.grid, slab.D, slab.axes.origin, slab.axes.matrix) for _, (slab, mesh) in slabs]
    bodies += [*ribs, *(Hub(head.centre, head.springs) for head in problem.heads)]
    under_slabs = [mesh.springs(_clamped(slab, mesh), slab.problem.firmness) for _, (slab, mesh) in slabs]
    firmest = np.array(
        [np.inf] * first_beam + [_firmest(beam) for _, beam in beams] + [np.inf] * (len(problem.heads) + 1)
    )
    parts = [_under_slab(body, slab, loaded[body], firmest, *under_slabs[body]) for body, (slab, _) in slabs]
    parts += [_under_beam(body, beam, rib) for (body, beam), rib in zip(beams, ribs, strict=True)]
    rows = [slice(a, b) for a, b in pairwise(np.cumsum([0, *(len(part.k) for part in parts)]).tolist())]
    assembly = Assembly(bodies, Springs.joined(parts))
    loads = [_in_plan(loads_on(loaded[body], body), slab) for body, (slab, _) in slabs]
    sets = LoadSets([*loads, *(each for body, beam in beams for each in _on_beam(body, beam))])

    def stands_on(holding: Mask) -> bool:
        return all(mesh.stands_on(holding[rows[body]][: len(mesh.sites)]) for body, (_, mesh) in slabs)

    solve, moved = settled_under(assembly, sets, stands_on)
    forces = assembly.forces(moved)

    def solved_slab(body: int, slab: SlabPart, mesh: PlateMesh) -> SolvedSlab:
        def deflect(own: Floats) -> Floats:
            everywhere = np.zeros((assembly.size, own.shape[1]))
            everywhere[assembly.part(body)] = own
            return slab.D * solve(everywhere)[assembly.part(body)]

        sites, ways, _ = under_slabs[body]
        bent = BentPlate(
            loads=loaded[body],
            columns=sets.columns,
            deflected=slab.D * moved[assembly.part(body)],
            pressed=forces[rows[body]][: len(mesh.sites)],
            turned=turning(mesh, sites, ways, forces[rows[body]]),
            on_column=slab.on_column,
            on_beam=slab.is_cast & ~slab.on_column,
            is_held_down=bool(assembly.pulling[rows[body]].any()),
            deflect=deflect,
        )
        return SolvedSlab(
            reactions=reactions_of(bent, slab.lower != GROUND),
            panels=once(partial(forces_in, bent, slab.concentrated, slab.alone, 1.0)),
            handed=np.linalg.inv(slab.axes.matrix).T @ bent.turned,
        )

    hubs = range(len(bodies) - len(problem.heads), len(bodies))
    return SolvedFloor(
        columns=sets.columns,
        slabs=[solved_slab(body, slab, mesh) for body, (slab, mesh) in slabs],
        beams=[beam_effects(body, beam, assembly, sets, forces, moved, rows[body], first_beam) for body, beam in beams],
        turns=np.array([moved[assembly.part(body)][1:] for body in hubs]),
    )


def _met_at(problem: FloorProblem, body: int, beam: BeamPart) -> Floats:
    """The stations of its bearings, and of the beams that rest on it."""
    points = [beam.seats, *(other.seats[other.lower == body] for other in problem.beams)]
    return (np.concatenate(points) - beam.start) @ beam.along


def _rib(beam: BeamPart, met: Floats) -> Rib:
    ends = min(0.0, met.min()), max(beam.length, met.max())
    marks = spaced([*met.tolist(), *ends], SHORTEST_ELEMENT)
    step = max(np.diff(np.sort(met[: len(beam.seats)])).max(), beam.length / 12) / ELEMENTS_IN_A_SPAN
    x = [np.linspace(a, b, int((b - a) / step + 0.9) + 1 if b - a > step else 2)[1:] for a, b in pairwise(marks)]
    GI_t = beam.GI_t * (1.0 if beam.is_twisted else CRACKED_IN_TORSION)
    return Rib(beam.start, beam.along, np.concatenate([marks[:1], *x]), beam.EI, GI_t)


def _firmest(beam: BeamPart) -> float:
    """Of the springs on a metre of it. Firmer ones would only make the slab and the beam lever against each other."""
    span = np.diff(np.sort((beam.seats - beam.start) @ beam.along)).max()
    return float(FOLLOWING * np.pi**4 * beam.EI / span**4)


def _clamped(slab: SlabPart, mesh: PlateMesh) -> Mask:
    return np.asarray(mesh.clamped | slab.on_column[mesh.owners])


def _under_slab(
    body: int, slab: SlabPart, loads: LoadedMesh, firmest: Floats, sites: Indices, ways: Floats, k: Floats
) -> Springs:
    mesh = loads.mesh
    owners = mesh.owners[sites]
    lets_go = ~(_clamped(slab, mesh)[sites] | slab.is_cast[owners]) & (mesh.clamped.any() or not loads.overturns)
    # The column's own springs stand for its stiffness, so the joint is rigid.
    k = slab.D * k * np.where(slab.on_column[owners], 100.0, 1.0)
    k = np.where(
        ways[:, 0] > 0, np.minimum(k, firmest[slab.lower[owners]] * mesh.site_lengths[sites].clip(min=mesh.cell / 6)), k
    )
    points = slab.axes.in_plan(mesh.sites[sites])
    return Springs(np.full_like(sites, body), slab.lower[owners], points, _ways_in_plan(ways, slab), k, lets_go)


def _ways_in_plan(ways: Floats, slab: SlabPart) -> Floats:
    return np.column_stack((ways[:, 0], ways[:, 1:] @ np.linalg.inv(slab.axes.matrix)))


def _in_plan(loads: PointLoads, slab: SlabPart) -> PointLoads:
    return replace(loads, points=slab.axes.in_plan(loads.points), ways=_ways_in_plan(loads.ways, slab))


def _under_beam(body: int, beam: BeamPart, rib: Rib) -> Springs:
    """Three at each bearing: against its deflection, its bending and its twist."""
    count, rigid = len(beam.seats), RIGID * beam.EI
    fork = rigid if beam.is_twisted else rib.GI_t / beam.length
    k = np.column_stack((np.full(count, rigid), rigid * beam.is_cast, np.where(beam.is_cast, rigid, fork)))
    k *= beam.bears[:, None]
    ways = np.tile([DOWNWARDS, [0.0, *rib.along], [0.0, *rib.across]], (count, 1))
    lets_go = np.zeros(3 * count, dtype=np.bool_)
    return Springs(
        np.full(3 * count, body), beam.lower.repeat(3), beam.seats.repeat(3, axis=0), ways, k.ravel(), lets_go
    )


def _on_beam(body: int, beam: BeamPart) -> Iterator[PointLoads]:
    supports = np.sort((beam.seats - beam.start) @ beam.along)
    step = max(np.diff(supports).max(), beam.length / 12) / PIECES
    pieces = cut_at(np.union1d(supports, np.arange(supports[0], beam.length, step)), *beam.places)
    at = (pieces.start + pieces.end) / 2
    points, ways = beam.start + np.outer(at, beam.along), np.tile(DOWNWARDS, (len(at), 1))
    yield PointLoads(body, points, ways, beam.values[pieces.load] * pieces.share[:, None], supports.searchsorted(at))
    spans = supports.searchsorted((beam.turned - beam.start) @ beam.along).repeat(2)
    ways = np.tile(np.eye(3)[1:], (len(beam.turned), 1))
    yield PointLoads(body, beam.turned.repeat(2, axis=0), ways, beam.moments.reshape(-1, COLUMNS), spans)
