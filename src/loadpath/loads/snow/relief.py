"""The roofs as the wind sees them: the highest surface over each point."""

from collections.abc import Iterable

import numpy as np
import shapely

from loadpath.arrays import Floats, Indices
from loadpath.loads.limits import ROOF_GAP, ROOF_STEP
from loadpath.loads.sky import Lid
from loadpath.model.building import Role
from loadpath.model.levels import levels

FARTHEST = 200.0
PACE, LONGEST_SLOPE = 0.1, 40.0
LEAST_RISE = 0.02


class Relief:
    def __init__(self, lids: Iterable[Lid]) -> None:
        self.lids = [lid for lid in lids if lid.member.role is not Role.GROUND_SLAB]
        self._outlines = np.array([lid.outline for lid in self.lids], dtype=object)
        self._tree = shapely.STRtree(self._outlines)

    def top(self, xy: Floats) -> tuple[Floats, Indices]:
        """The level, and the place in `lids` of what is there; minus infinity and -1 where there is nothing."""
        z, owner = np.full(len(xy), -np.inf), np.full(len(xy), -1)
        points, lids = self._tree.query(shapely.points(xy))
        order = np.argsort(lids, kind="stable")
        numbers, firsts = np.unique(lids[order], return_index=True)
        for number, near in zip(numbers.tolist(), np.split(points[order], firsts[1:]), strict=False):
            lid = self.lids[number]
            inside = near[shapely.intersects_xy(lid.outline, xy[near, 0], xy[near, 1])]
            here = levels(lid.member.shape, xy[inside])[1]
            higher = here > z[inside] + 1e-6
            z[inside[higher]], owner[inside[higher]] = here[higher], number
        return z, owner

    def reach(self, point: Floats, direction: Floats, low: float, high: float) -> tuple[float, float]:
        """How far from the point the roof starts and ends that lies between two levels, or slopes on from them."""
        ray = shapely.LineString([point, point + FARTHEST * direction])
        met = shapely.intersection(self._outlines[self._tree.query(ray, predicate="intersects")], ray)
        marks = np.unique(np.round((shapely.get_coordinates(met) - point) @ direction, 3))
        near, far = marks[:-1], marks[1:]
        z = self.top(point + np.concatenate([near + 4e-4, far - 4e-4])[:, None] * direction)[0].reshape(2, -1)
        first, last, level = None, 0.0, np.nan
        for start, end, z_start, z_end in zip(near.tolist(), far.tolist(), *z.tolist(), strict=True):
            if start - last > ROOF_GAP + 0.1:
                break
            if low < z_start < high or abs(z_start - level) < ROOF_STEP:
                first, last, level = start if first is None else first, end, z_end
        return first or 0.0, last

    def slope_above(self, point: Floats, direction: Floats) -> float:
        """How far in plan the roof goes on rising from a point on it, over any number of panels."""
        x = np.arange(PACE / 2, LONGEST_SLOPE, PACE)
        z = self.top(point + x[:, None] * direction)[0]
        x, z = x[np.isfinite(z)], z[np.isfinite(z)]
        rises = (np.diff(z) > LEAST_RISE * np.diff(x)) & (np.diff(z) < ROOF_STEP) & (np.diff(x) < ROOF_GAP)
        return float(x[np.append(rises, False).argmin()] + PACE / 2) if len(x) else 0.0

    def area_at(self, point: Floats, z: float, within: float) -> float:
        """Of the surfaces at about this level that come near the point."""
        near = (self.lids[i] for i in self._tree.query(shapely.Point(point).buffer(within)))
        level = [
            lid.outline for lid in near if lid.member.shape.z_min - ROOF_STEP < z < lid.member.shape.z_max + ROOF_STEP
        ]
        return float(shapely.union_all(level).area)
