"""What stands on a foundation, and how much of it falls within a stretch."""

from collections.abc import Iterator
from typing import TypeAlias

import numpy as np
import scipy.sparse
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats, Indices
from loadpath.model.actions import CASES, Loads
from loadpath.model.plan import edges_of, grown

Shares: TypeAlias = "scipy.sparse.csr_array[np.float64, tuple[int, int]]"
BATCH = 128


def by_case(loads: Loads) -> Floats:
    return loads.total[:CASES]


def windows(
    outline: BaseGeometry, pieces: Loads, centres: Floats, along: Floats, half: Floats
) -> tuple[Shares, Floats]:
    """The share of each piece (a column) in each square (a row), and the area of the outline in each square."""
    start, end = edges_of(shapely.orient_polygons(outline))
    batches = (slice(first, first + BATCH) for first in range(0, len(centres), BATCH))
    areas = [_areas_within(start, end, centres[rows], along[rows], half[rows]) for rows in batches]
    return shares_in(pieces, centres, along, half), np.concatenate(areas)


def _areas_within(start: Floats, end: Floats, centres: Floats, along: Floats, half: Floats) -> Floats:
    """By Green's theorem: the integral of x dy round the outline, with both x and y held within the square."""
    across = _axes(along)[:, 1]
    y0, y1 = (across @ each.T - (across * centres).sum(axis=1)[:, None] for each in (start, end))
    a, b = (np.minimum(np.maximum(y, -half[:, None]), half[:, None]) for y in (y0, y1))
    pairs = square, edge = np.nonzero(a != b)
    y0, y1, a, b, h = y0[pairs], y1[pairs], a[pairs], b[pairs], half[square]
    x0, x1 = (((each[edge] - centres[square]) * along[square]).sum(axis=1) for each in (start, end))
    low, high = np.sort([x0 + (x1 - x0) * ((y - y0) / (y1 - y0)) for y in (a, b)], axis=0)
    first, last, run = low.clip(-h, h), high.clip(-h, h), high - low
    outside = h * ((high - np.maximum(low, h)).clip(min=0) - (np.minimum(high, -h) - low).clip(min=0))
    mean = np.divide((last - first) * (last + first) / 2 + outside, run, out=first, where=run > 0)
    return np.bincount(square, mean * (b - a), len(centres)).astype(np.float64)


def shares_in(pieces: Loads, centres: Floats, along: Floats, half: Floats) -> Shares:
    axes = _axes(along)
    middle, run = pieces.middle[:, :2], (pieces.end - pieces.start)[:, :2]
    reach, entries = 1.5 * (half.max() + np.hypot(*run.T) / 2)[:, None] + 1e-6, []
    for rows in _close_together(np.arange(len(centres)), centres):
        near = np.flatnonzero(
            ((middle + reach >= centres[rows].min(axis=0)) & (middle - reach <= centres[rows].max(axis=0))).all(axis=1)
        )
        shares = np.ones(1)
        for axis in (axes[rows, 0], axes[rows, 1]):
            distance = np.abs(axis @ middle[near].T - (axis * centres[rows]).sum(axis=1)[:, None])
            shares = shares * ((half[rows, None] - distance) / np.abs(axis @ run[near].T).clip(min=1e-6) + 0.5).clip(
                0, 1
            )
        row, column = np.nonzero(shares)
        entries.append((shares[row, column], rows[row], near[column]))
    values, row, column = map(np.concatenate, zip(*entries, strict=True))
    return scipy.sparse.csr_array((values, (row, column)), shape=(len(centres), len(pieces)))


def _close_together(rows: Indices, centres: Floats) -> Iterator[Indices]:
    """In batches."""
    if len(rows) <= BATCH:
        yield rows
        return
    rising = rows[centres[rows, np.ptp(centres[rows], axis=0).argmax()].argsort()]
    for half in np.array_split(rising, 2):
        yield from _close_together(half, centres)


def _axes(along: Floats) -> Floats:
    return np.stack([along, along[:, ::-1] * [-1, 1]], axis=1)


def moved_onto(outline: BaseGeometry, pieces: Loads) -> Loads:
    """A load beside the outline, as from a member fixed to its side, is moved to just inside it."""
    inner = grown(outline, -0.002)
    lines = shapely.shortest_line(outline if inner.is_empty else inner, shapely.points(pieces.middle[:, :2]))
    ends = shapely.get_coordinates(lines).reshape(-1, 2, 2)
    shift = np.pad(ends[:, 0] - ends[:, 1], ((0, 0), (0, 1)))
    return Loads(pieces.start + shift, pieces.end + shift, pieces.values)


def weighted(shares: Shares, by_row: Floats, by_column: Floats | None = None) -> Shares:
    data = (
        shares.data
        * np.repeat(by_row, np.diff(shares.indptr))
        * (1 if by_column is None else by_column[shares.indices])
    )
    return scipy.sparse.csr_array((data, shares.indices, shares.indptr), shape=shares.shape)


def times(shares: Shares, table: Floats) -> Floats:
    return np.asarray(shares @ table)
