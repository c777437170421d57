"""Design moments, shear, deflection and spans of a two-way or flat slab."""

from collections.abc import Sequence
from functools import reduce
from itertools import chain
from operator import call

import numpy as np

from loadpath.arrays import Floats, Indices, Mask
from loadpath.memo import per_run
from loadpath.model.actions import CASES, WIND_CASES
from loadpath.model.envelope import Envelope
from loadpath.model.plate_forces import PanelForces
from loadpath.parallel import threaded
from loadpath.solvers.linear import Sparse, scaled_rows
from loadpath.takedown.envelopes import MOVING, shared
from loadpath.takedown.load_sets import IS_PATTERNED, enveloped
from loadpath.takedown.slabs.bending import BentPlate, bent_alone
from loadpath.takedown.slabs.mesh import LoadedMesh
from loadpath.takedown.slabs.problem import Problem
from loadpath.takedown.slabs.stations import WIDEST_MEAN, stations_in, within

CELLS_FOR_THREADS = 300
CONTINUITY = 1.1  # hogging draws up to this much more shear to one side of a support than the load nearest to it


@per_run(16)
def panel_forces(
    problem: Problem, concentrated: tuple[float, float], alone: tuple[bool, ...], slope_factor: float
) -> PanelForces:
    return forces_in(bent_alone(problem), concentrated, alone, slope_factor)


def forces_in(
    bent: BentPlate, concentrated: tuple[float, float], alone: tuple[bool, ...], slope_factor: float
) -> PanelForces:
    """In the plate's own axes. `alone` marks the bearings that are points, to be checked for punching."""
    mesh = bent.loads.mesh
    stations, is_case = stations_in(mesh), bent.columns < CASES
    columns, width = bent.columns[is_case], stations.width
    square = np.where(np.isin(columns, WIND_CASES), slope_factor**2, 1.0) / slope_factor  # wind acts square to it
    deflected, pressed = bent.deflected[:, is_case] * square, bent.pressed[:, is_case] * square

    def under_its_loads() -> list[Envelope]:
        return [_by_cell(each, columns) for each in stations.effects_of(deflected)]

    def under_a_unit() -> list[Envelope]:
        moved = bent.deflect(mesh.grid.at(stations.positions).toarray().T) / slope_factor
        return [_anywhere(each) for each in stations.effects_of(moved)]

    wanted = [under_its_loads, *[under_a_unit] * any(concentrated)]
    by_cell, *by_unit = threaded(call, wanted, is_worth_it=len(stations.places) > CELLS_FOR_THREADS)
    for envelope, unit in zip(by_cell, chain(*by_unit), strict=False):
        envelope.high[MOVING] = np.outer(concentrated, unit.high)
        envelope.low[MOVING] = np.outer(concentrated, unit.low)
    EI_w, *moments = by_cell

    is_alone = np.array(alone)[mesh.owners]
    on_line = ~is_alone & ~bent.on_column[mesh.owners]
    # Where beams meet, the slab over them is a part of their joint, and what it passes between them is no shear in it.
    along = np.where(bent.on_beam[mesh.owners], np.clip(mesh.span / 2, WIDEST_MEAN, 2 * WIDEST_MEAN), width)[on_line]
    by_width = {each: _shear(bent.loads, on_line, each) @ pressed for each in np.unique(along).tolist()}
    sheared = sum((table * (along == each)[:, None] for each, table in by_width.items()), 0 * pressed[on_line])
    shear = enveloped(sheared, columns)
    shear.low[MOVING], shear.high[MOVING] = 0.0, np.array(concentrated)[:, None] / min(width, 1.0) / slope_factor
    span, is_flat, is_cantilever = stations.spans(alone)
    return PanelForces(
        places=stations.places,
        direction=np.array([1.0, 0.0]),
        M_x=shared(moments[0].high, moments[0].low),
        M_y=shared(moments[1].high, moments[1].low),
        EI_w=shared(EI_w.high, EI_w.low),
        span=span,
        is_flat=is_flat,
        is_cantilever=is_cantilever,
        shear_places=mesh.sites[on_line],
        V=shared(shear.high, shear.low),
    )


def _by_cell(effects: Sequence[Floats], columns: Indices) -> Envelope:
    """The extremes among the stations of each cell. An effect is spoilt by it."""
    cases = np.setdiff1d(columns, MOVING)
    halves = (columns[:, None] == cases) * np.where(IS_PATTERNED[cases], 0.5, 1.0)
    highs, lows = [], []
    for each in effects:
        # Half of the sum and of the sum of sizes add up to the sum of those that are positive.
        net = each @ halves
        size = np.abs(each, out=each) @ (halves * IS_PATTERNED[cases])
        highs.append((net + size).max(axis=0))
        lows.append((net - size).min(axis=0))
    high, low = np.zeros((2, CASES, effects[0].shape[1]))
    high[cases], low[cases] = reduce(np.maximum, highs).T, reduce(np.minimum, lows).T
    return Envelope(high, low)


def _anywhere(effects: Sequence[Floats]) -> Envelope:
    """With one row, for a load that stands wherever is worst for the cell, or nowhere."""
    high, low = (
        extreme.reduce(reduce(extreme, map(extreme.reduce, effects)), axis=1, initial=0.0)
        for extreme in (np.maximum, np.minimum)
    )
    return Envelope(high, low)


def _shear(loads: LoadedMesh, on_line: Mask, width: float) -> Sparse:
    """The matrix that turns reactions into shear per metre, on the side of each line that has more load."""
    mesh, nearest = loads.mesh, loads.nearest
    offset, run = loads.points - mesh.sites[nearest], mesh.runs[mesh.owners[nearest]]
    is_left = run[:, 0] * offset[:, 1] > run[:, 1] * offset[:, 0]
    left, right = (np.bincount(nearest, loads.usual * side, len(on_line)) for side in (is_left, ~is_left))
    near = within(mesh.sites, max(width, mesh.cell) / 2, on_line.astype(np.float64))
    same = within(np.column_stack([mesh.sites, 1e3 * mesh.owners]), mesh.cell, np.ones(len(on_line)))
    left, right = same @ left + 1e-12, same @ right
    share = (CONTINUITY * np.maximum(left, right) / (left + right)).clip(max=1.0)
    length = (near @ mesh.site_lengths).clip(min=width / 2)
    return scaled_rows(share / length, near)[np.flatnonzero(on_line)]
