"""A wall's elevation as a grid of cells: level bands by upright columns, with its bearings under them."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil

import numpy as np
import shapely

from loadpath.arrays import Floats, Indices, Mask
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.levels import wall_levels
from loadpath.model.plan import edges_of, polygons_of
from loadpath.model.shapes import Wall
from loadpath.records import record

STEP = 0.25
MOST_STEPS = 100
SAME = 0.0151  # lines closer than this are one; not a round size, so that rounding never decides
SHORTEST_SEAT = 0.04
MULLION = 0.155  # a narrower strip between two openings is no pier
CORBEL = 0.305
DUCT = 0.305  # a hole smaller than this both ways does not divert load


@record()
class WallFace:
    edges: Floats
    levels: Floats
    """Both rising."""
    solid: Mask
    """By band and column: the wall that has a way down to a bearing. The rest hangs from it."""
    heights: Floats
    """How much real wall each cell holds. What hangs is counted in the cell that it hangs from."""
    tops: Floats
    seats: tuple[tuple[Indices, Indices], ...]
    """For each bearing, the bands and columns of the cells that stand on it."""
    seated: Mask
    detached: bool
    """True if a part has no way to any bearing."""

    @property
    def middles(self) -> Floats:
        return (self.edges[:-1] + self.edges[1:]) / 2

    def band_at(self, columns: Indices, z: Floats) -> Indices:
        """The solid cell of each column that a load at this level enters."""
        return _nearest_band(self.levels, self.solid[:, columns], z - SAME)

    def column_at(self, u: Floats) -> Indices:
        """The nearest that has any solid cell."""
        columns = (self.edges.searchsorted(u) - 1).clip(0, len(self.edges) - 2)
        return np.asarray(_nearest_column(self.solid, self.middles)[columns])


def runs(mask: Mask) -> list[tuple[int, int]]:
    """The first and the past-the-last index of each unbroken stretch."""
    changes = np.flatnonzero(np.concatenate(([False], mask)) != np.concatenate((mask, [False]))).tolist()
    return list(zip(changes[::2], changes[1::2], strict=True))


def face_of(wall: Wall, bearings: Sequence[Bearing]) -> WallFace:
    """Round and arched openings are squared off."""
    ends = np.array([(bearing.start, bearing.end) for bearing in bearings])
    stations = np.sort(wall.station(ends), axis=1).clip(0, wall.length)
    short = stations[:, 1] - stations[:, 0] < SHORTEST_SEAT
    stations[short] = stations[short].mean(axis=1, keepdims=True) + np.array([-0.5, 0.5]) * SHORTEST_SEAT
    parts = polygons_of(wall.elevation)
    holes = np.array([ring.bounds for part in parts for ring in part.interiors]).reshape(-1, 4)
    holes = holes[(holes[:, 2:] - holes[:, :2]).max(axis=1) > DUCT]
    start, end = edges_of(shapely.MultiPolygon([shapely.Polygon(part.exterior) for part in parts]))
    run = np.abs(end - start)
    upright, level = (run[:, 0] < SAME) & (run[:, 1] > 0.05), (run[:, 1] < SAME) & (run[:, 0] > 0.05)
    edges = _divided(_distinct(0, wall.length, start[upright, 0], holes[:, ::2], stations))
    middles = (edges[:-1] + edges[1:]) / 2
    low, tops = wall_levels(wall, middles)
    exists = np.isfinite(low)
    if not exists.any():
        exists[:], low[:], tops[:] = True, wall.z_min, wall.z_max
    low, tops = np.where(exists, low, wall.z_min), np.where(exists, tops, wall.z_min)
    under = (stations[:, :1] < middles) & (middles < stations[:, 1:]) & exists
    for number in np.flatnonzero(~under.any(axis=1)):
        under[number, np.where(exists, np.abs(middles - stations[number].mean()), np.inf).argmin()] = True
    held = under.any(axis=0)
    crowns = np.array([low[a:b].max() for a, b in runs(exists & ~held)])
    levels = _distinct(wall.z_min, wall.z_max, start[level, 1], holes[:, 1::2], crowns)
    below, above = levels[:-1, None], levels[1:, None]
    heights = (np.minimum(above, tops) - np.maximum(below, low)).clip(min=0)
    solid = exists & (below < tops - SAME) & np.where(held, above > low + SAME, below > low - SAME)
    for u0, z0, u1, z1 in holes.tolist():
        void = (above > z0 + SAME) & (below < z1 - SAME) & (middles > u0) & (middles < u1)
        solid &= ~void
        heights[void] = 0.0
    _clear_mullions(solid, edges)
    sliver = np.flatnonzero(exists & ~solid.any(axis=0))
    solid[(levels.searchsorted(tops[sliver] - SAME) - 1).clip(0, len(levels) - 2), sliver] = True
    seats = _seats(levels, solid, under, ends[:, :, 2].mean(axis=1))
    seated = np.zeros_like(solid)
    for cells in seats:
        seated[cells] = True
    standing = _standing(solid, seated, edges)
    detached = bool((heights.sum(axis=0) > 0.1)[~standing.any(axis=0)].any())
    return WallFace(edges, levels, standing, _hung(heights, standing, edges, levels), tops, seats, seated, detached)


def seat_widths(wall: Wall, bearings: Sequence[Bearing]) -> Floats:
    """How bearings that lie side by side share the load: by the width of wall that stands on each."""
    widths = [
        bearing.patch.area / max(float(np.hypot(*(bearing.end - bearing.start)[:2])), SHORTEST_SEAT)
        if bearing.seat is Seat.ON_TOP
        else 0.0
        for bearing in bearings
    ]
    return np.array(widths).clip(0.05 * wall.thickness, wall.thickness)


def _distinct(first: float, last: float, *groups: Floats) -> Floats:
    kept = [first]
    for value in np.sort(np.concatenate([group.ravel() for group in groups])).tolist():
        if kept[-1] + SAME < value < last - SAME:
            kept.append(value)
    return np.array([*kept, max(last, first + 1e-6)])


def _divided(lines: Floats) -> Floats:
    step = max(STEP, lines[-1] / MOST_STEPS)
    edges = [0.0]
    for a, b in pairwise(lines.tolist()):
        count = max(1, ceil((b - a) / step - 0.013))
        edges += [a + (b - a) * (i + 1) / count for i in range(count)]
    return np.array(edges)


def _clear_mullions(solid: Mask, edges: Floats) -> None:
    for band in range(len(solid) - 1):
        for a, b in runs(solid[band]):
            narrow = a > 0 and b < solid.shape[1] and edges[b] - edges[a] < MULLION
            if narrow and solid[band + 1 :, a - 1 : b + 1].all(axis=1).any():
                solid[band, a:b] = False


def _seats(levels: Floats, solid: Mask, under: Mask, z: Floats) -> tuple[tuple[Indices, Indices], ...]:
    """Each bearing is under the underside that is nearest to its level."""
    undersides = solid.copy()
    undersides[1:] &= ~solid[:-1]
    seats = []
    for level, row in zip(z.tolist(), under, strict=True):
        columns = np.flatnonzero(row)
        distance = np.where(undersides[:, columns], np.abs(levels[:-1, None] - level), np.inf)
        seats.append((distance.argmin(axis=0), columns))
    return tuple(seats)


def _standing(solid: Mask, seated: Mask, edges: Floats) -> Mask:
    """A long overhang that ends at an opening hangs from the wall above, and does not prop it."""
    standing = np.zeros_like(solid)
    for band in range(len(solid)):
        held = seated[band] | standing[band - 1] if band else seated[band]
        for a, b in runs(solid[band]):
            on = a + np.flatnonzero(held[a:b])
            if not len(on):
                continue
            first, last, above = int(on[0]), int(on[-1]) + 1, solid[band + 1 :]
            left = a > 0 and edges[first] - edges[a] > CORBEL and above[:, a - 1 : last].all(axis=1).any()
            right = b < len(held) and edges[b] - edges[last] > CORBEL and above[:, first : b + 1].all(axis=1).any()
            standing[band, (first if left else a) : (last if right else b)] = True
    return standing


def _hung(heights: Floats, standing: Mask, edges: Floats, levels: Floats) -> Floats:
    bands, columns = np.nonzero((heights > 0) & ~standing)
    kept = np.where(standing, heights + 1e-12, 0.0)
    if len(bands):
        widths = np.diff(edges)
        to = _nearest_column(standing, edges[:-1] + widths / 2)[columns]
        moved = heights[bands, columns] * widths[columns] / widths[to]
        np.add.at(kept, (_nearest_band(levels, standing[:, to], levels[bands + 1]), to), moved)
    return kept


def _nearest_band(levels: Floats, solid: Mask, z: Floats) -> Indices:
    distance = np.maximum(levels[:-1, None] - z, z - levels[1:, None])
    return np.asarray(np.where(solid, distance, np.inf).argmin(axis=0))


def _nearest_column(solid: Mask, places: Floats) -> Indices:
    indices = np.flatnonzero(solid.any(axis=0))
    return indices[((places[indices[:-1]] + places[indices[1:]]) / 2).searchsorted(places)]
