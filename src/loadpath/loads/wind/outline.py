"""The building as the wind sees it: its main directions, its plan and its silhouettes."""

from collections.abc import Sequence
from math import ceil, pi

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.loads.limits import WIDEST_BAY
from loadpath.model.building import Building, Member, Role
from loadpath.model.plan import at_level, edges_of, normal_to
from loadpath.model.shapes import Bar, Plate, Shape, Wall
from loadpath.records import record

OUT_OF_THE_WIND = frozenset({Role.FOOTING, Role.PILE, Role.GROUND_SLAB, Role.FITTING, Role.STAIR})
PARALLEL = 0.01
BAND = 0.05
SIDES = np.array([[0, 3], [1, 0], [2, 1], [3, 2]])
MOST_BANDS = 200


@record()
class Silhouette:
    """In level bands, from the ground up."""

    levels: Floats
    """The bounds of the bands."""
    widths: Floats
    middles: Floats
    """Of each band, measured to the left of the wind."""


class Massing:
    def __init__(self, building: Building) -> None:
        self.ground = building.ground_level
        above = [m for m in building.members if m.shape.z_max > self.ground + BAND]
        self.members = [m for m in above if m.role not in OUT_OF_THE_WIND] or above or list(building.members)
        edges = [_edges(member.shape) for member in self.members]
        self._owner = np.repeat(np.arange(len(edges)), [len(each) for each in edges])
        self._edges = np.concatenate(edges) if edges else np.zeros((1, 2, 3))
        self.height = max((m.shape.z_max - self.ground for m in self.members), default=0.0)
        self.hull = shapely.LineString(self._edges[..., :2].reshape(-1, 2)).convex_hull
        self._corners = shapely.get_coordinates(self.hull)
        first = _main_direction(self.members)
        if self.size(normal_to(first)) > self.size(first) + 1e-3:
            first = normal_to(first)
        lean = float((self._edges[..., :2] @ first).mean()) - sum(self.extent(first)) / 2
        first = -first if lean < -1e-6 else first
        self.axes = first, normal_to(first)

    def extent(self, direction: Floats) -> tuple[float, float]:
        along = self._corners @ direction
        return float(along.min()), float(along.max())

    def size(self, direction: Floats) -> float:
        low, high = self.extent(direction)
        return max(high - low, BAND)

    def silhouette(self, direction: Floats) -> Silhouette:
        count = min(MOST_BANDS, max(1, ceil(self.height / BAND - 1e-3)))
        levels = self.ground + np.linspace(0.0, max(self.height, 0.0), count + 1)
        rises = np.flatnonzero(np.ptp(self._edges[..., 2], axis=1) > 1e-6)
        (u_0, u_1), (z_0, z_1) = (self._edges[rises, :, :2] @ normal_to(direction)).T, self._edges[rises, :, 2].T
        owner, widths, middles = self._owner[rises], np.zeros(count), np.zeros(count)
        for band, z in enumerate((levels[:-1] + levels[1:]) / 2 + 1e-5):
            cut = np.flatnonzero((z_0 <= z) != (z_1 <= z))
            if len(cut):
                u = u_0[cut] + (z - z_0[cut]) / (z_1[cut] - z_0[cut]) * (u_1[cut] - u_0[cut])
                firsts = np.flatnonzero(np.diff(owner[cut], prepend=-1))
                widths[band], middles[band] = _covered(np.minimum.reduceat(u, firsts), np.maximum.reduceat(u, firsts))
        return Silhouette(levels, widths, middles)


def _covered(low: Floats, high: Floats) -> tuple[float, float]:
    """The length and the middle of what these stretches cover, with the bays between them."""
    order = np.argsort(low)
    low, high = low[order], np.maximum.accumulate(high[order])
    gaps = np.flatnonzero(low[1:] - high[:-1] > WIDEST_BAY + 1e-3)
    starts, ends = low[np.append(0, gaps + 1)], high[np.append(gaps, -1)]
    width = float((ends - starts).sum())
    return width, float((ends - starts) @ (ends + starts)) / 2 / width if width > 0 else 0.0


def _main_direction(members: Sequence[Member]) -> Floats:
    """The one that most length of wall, beam and floor edge runs along or square to."""
    runs = [np.zeros((0, 2))]
    for shape in (member.shape for member in members):
        if isinstance(shape, Wall) or (isinstance(shape, Bar) and not shape.upright):
            runs.append((shape.end - shape.start)[None, :2])
        else:
            start, end = edges_of(shape.footprint)
            runs.append((end - start) / 2)
    run = np.concatenate(runs)
    if not len(run):
        return np.array([1.0, 0.0])
    angles = np.arctan2(run[:, 1], run[:, 0]) % (pi / 2)
    order = np.argsort(angles)
    angles, lengths = angles[order], np.hypot(*run[order].T)
    around = np.concatenate((angles - pi / 2, angles, angles + pi / 2))
    sums = np.append(0.0, np.cumsum(np.tile(lengths, 3)))
    support = sums[np.searchsorted(around, angles + PARALLEL)] - sums[np.searchsorted(around, angles - PARALLEL)]
    angle = angles[np.lexsort((lengths, support.round(3)))[-1]]
    return np.array([np.cos(angle), np.sin(angle)])


def _edges(shape: Shape) -> Floats:
    """Enough of them to give its width at any level, as (edge, end, xyz)."""
    if isinstance(shape, Wall):
        face = np.stack(edges_of(shape.elevation), axis=1)
        middle = at_level(shape.at(face[..., 0]), face[..., 1])
        half = np.append(normal_to(shape.direction), 0.0) * shape.thickness / 2
        return np.concatenate((middle - half, middle + half))
    if isinstance(shape, Bar) and not shape.upright:
        half = shape.up * shape.section.h / 2
        ring = np.array((shape.start - half, shape.end - half, shape.end + half, shape.start + half))
        return np.take(ring, SIDES, axis=0)
    plan = np.stack(edges_of(shape.footprint), axis=1)
    if not isinstance(shape, Plate):
        return np.stack((at_level(plan[:, 0], shape.z_min), at_level(plan[:, 0], shape.z_max)), axis=1)
    top, bottom = at_level(plan, shape.top(plan)), at_level(plan, shape.underside(plan))
    return np.concatenate((top, bottom, np.stack((bottom[:, 0], top[:, 0]), axis=1)))
