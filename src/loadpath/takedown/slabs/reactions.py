"""The reactions of a two-way or flat slab, from its elastic analysis."""

import numpy as np

from loadpath.arrays import Floats, Indices, Mask
from loadpath.memo import per_run
from loadpath.model.actions import Case, Tally
from loadpath.records import record
from loadpath.solvers.linear import ones_at
from loadpath.takedown.envelopes import passed_on
from loadpath.takedown.load_sets import IS_PATTERNED, enveloped, signed
from loadpath.takedown.slabs.bending import BentPlate, bent_alone
from loadpath.takedown.slabs.mesh import PlateMesh
from loadpath.takedown.slabs.problem import Problem

LEAST_SHARE = 1 / 3  # of the load nearest to it: real supports settle and creep, so none goes free
SMOOTHED = 1.0  # m along a support


@record(kw_only=True)
class Reactions:
    owners: Indices
    t0: Floats
    t1: Floats
    values: Floats
    """On each short stretch of a bearing. Only the patterned columns add up to more than the load."""
    turned: tuple[Floats, ...]
    """The moments on each bearing in the plate's axes: signed, highest and lowest, by bearing, load column and axis."""
    area_shares: Floats
    """By bearing."""
    needs_holding: bool
    is_coarse: bool


@per_run(256)
def elastic_reactions(problem: Problem) -> Reactions:
    return reactions_of(bent_alone(problem), np.zeros(len(problem.ends), dtype=np.bool_))


def reactions_of(bent: BentPlate, follows: Mask) -> Reactions:
    """Those of the bearings that `follows` marks are left as they are found, as their stiffness was in the analysis."""
    loads, mesh, columns, count = bent.loads, bent.loads.mesh, bent.columns, len(follows)
    owners, rigid, applied = mesh.owners, ~follows, loads.values.sum(axis=0)
    at_sites, parts = signed(bent.pressed, columns), _summed(owners, bent.pressed, count)
    found = signed(parts, columns)
    totals = passed_on(found, enveloped(parts, columns))
    if not loads.overturns and not mesh.clamped.any():
        nearest = _summed(owners[loads.nearest], loads.values, count)
        raised = (LEAST_SHARE * nearest - totals)[rigid].clip(min=0) * (nearest[rigid] > 0)
        spare = (totals[rigid] - LEAST_SHARE * nearest[rigid]).clip(min=0)
        taken = np.minimum(raised.sum(axis=0), spare.sum(axis=0))
        totals[rigid] += taken * (_shares(raised) - _shares(spare) * ~IS_PATTERNED)
    # The load's own sign tells where a support presses, as wind may lift the whole plate.
    along = _smoothed(mesh, (at_sites * np.where(applied < 0, -1, 1)).clip(min=0)) + 1e-6 * np.abs(applied) + 1e-12
    along /= _summed(owners, along, count)[owners]
    kept = np.where(follows[owners, None], at_sites, 0.0)
    turned = bent.turned.reshape(2 * count, -1)
    moments = enveloped(turned, columns)
    areas = totals[:, Tally.AREA if applied[Tally.AREA] else Case.G].clip(min=0) + 1e-12
    tips = loads.overturns or mesh.on_a_line
    return Reactions(
        owners=owners,
        t0=mesh.t0,
        t1=mesh.t1,
        values=kept + along * (totals - found * follows[:, None])[owners],
        turned=tuple(
            each.reshape(count, 2, -1).transpose(0, 2, 1)
            for each in (signed(turned, columns), moments.high.T, moments.low.T)
        ),
        area_shares=areas / areas.sum(),
        needs_holding=bent.is_held_down or (tips and not loads.problem.built_in.any()),
        is_coarse=mesh.cell > mesh.span / 4,
    )


def _shares(values: Floats) -> Floats:
    return np.asarray(values / np.maximum(values.sum(axis=0), 1e-12))


def _summed(owners: Indices, values: Floats, count: int) -> Floats:
    return np.asarray(ones_at(owners, count).T @ values)


def _smoothed(mesh: PlateMesh, values: Floats) -> Floats:
    """Elastic theory has peaks at the ends of walls, which cracking spreads."""
    firsts = np.flatnonzero(np.diff(mesh.owners, prepend=-1))
    windows = 2 * (SMOOTHED / 2 / mesh.site_lengths[firsts].clip(min=0.02)).astype(np.intp) + 1
    parts = zip(np.split(values, firsts[1:]), windows.tolist(), strict=True)
    return np.concatenate([_running_mean(part, window) for part, window in parts]).clip(min=0)


def _running_mean(rows: Floats, window: int) -> Floats:
    """Mirrored at the ends, so that the sum is kept."""
    mirrored = (np.arange(len(rows) + window) - window // 2 - 1) % (2 * len(rows))
    sums = rows[np.minimum(mirrored, 2 * len(rows) - 1 - mirrored)].cumsum(axis=0)
    return np.asarray((sums[window:] - sums[:-window]) / window)
