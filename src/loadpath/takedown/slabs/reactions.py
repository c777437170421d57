"""The reactions of a two-way or flat slab, from its elastic analysis."""

from dataclasses import dataclass

import numpy as np
import scipy  # loads each of its packages on first use

from loadpath.arrays import Floats, Indices
from loadpath.memo import per_run
from loadpath.model.actions import COLUMNS, PATTERNED_CASES, Tally
from loadpath.takedown.slabs.problem import Problem
from loadpath.takedown.slabs.solver import Solver

LEAST_SHARE = 1 / 3  # of the load nearest to it: real supports settle and creep, so none goes free
SMOOTHED = 1.0  # m along a support
BALANCED = [column for column in range(COLUMNS) if column not in PATTERNED_CASES]


@dataclass(frozen=True, eq=False, slots=True, kw_only=True)
class Reactions:
    owners: Indices
    t0: Floats
    t1: Floats
    shares: Floats
    """Of each column of the load, on each short stretch of a bearing. Only the patterned ones add up to over 1."""
    area_shares: Floats
    """By bearing."""
    needs_holding: bool
    is_coarse: bool


@per_run(256)
def elastic_reactions(problem: Problem) -> Reactions:
    solver = Solver(problem)
    owners, count = solver.owners, len(problem.ends)
    deflected, columns = solver.under_loads()
    at_sites = solver.reactions(deflected)
    in_column = np.eye(COLUMNS)[columns]
    parts = _summed(owners, at_sites, count)
    totals = np.where(np.isin(columns, PATTERNED_CASES), parts.clip(min=0), parts) @ in_column
    applied = solver.values.sum(axis=0)
    needs_holding = (solver.overturns or solver.on_a_line) and not problem.built_in.any()
    if not solver.overturns:
        nearest = _summed(owners[solver.tree.query(solver.points)[1]], solver.values, count)
        totals = np.maximum(totals, LEAST_SHARE * nearest)
    shares = np.divide(totals, applied, out=np.full_like(totals, 1 / count), where=applied != 0)
    shares[:, BALANCED] /= shares[:, BALANCED].sum(axis=0)
    along = _smoothed(solver, (at_sites @ in_column).clip(min=0)) + 1e-6 * np.abs(applied) + 1e-12
    return Reactions(
        owners=owners,
        t0=solver.t0,
        t1=solver.t1,
        shares=along / _summed(owners, along, count)[owners] * shares[owners],
        area_shares=shares[:, Tally.AREA if applied[Tally.AREA] else 0].clip(min=0),
        needs_holding=needs_holding,
        is_coarse=solver.cell > solver.span / 4,
    )


def _summed(owners: Indices, values: Floats, count: int) -> Floats:
    sums = np.zeros((count, values.shape[1]))
    np.add.at(sums, owners, values)
    return sums


def _smoothed(solver: Solver, values: Floats) -> Floats:
    """Elastic theory has peaks at the ends of walls, which cracking spreads."""
    firsts = np.flatnonzero(np.diff(solver.owners, prepend=-1))
    windows = 2 * (SMOOTHED / 2 / solver.site_lengths[firsts].clip(min=0.02)).astype(np.intp) + 1
    parts = zip(np.split(values, firsts[1:]), windows.tolist(), strict=True)
    return np.concatenate([scipy.ndimage.uniform_filter1d(part, window, axis=0) for part, window in parts]).clip(min=0)
