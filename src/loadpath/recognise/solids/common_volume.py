"""Where bodies run into each other, and by how much."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.memo import per_run
from loadpath.model.levels import levels
from loadpath.model.plan import areal, centre_of, points_over
from loadpath.model.shapes import Bar, Plate, Shape, Wall
from loadpath.records import record

TOUCH = 0.002  # bodies that go no deeper into each other only touch
LEAST_PATCH = 1e-4
BATCH = 2000


@record()
class Common:
    """The space that two shapes share, as a prism."""

    patch: BaseGeometry
    low: float
    high: float

    @property
    def volume(self) -> float:
        return self.patch.area * (self.high - self.low)

    def shared_with(self, other: "Common") -> float:
        depth = min(self.high, other.high) - max(self.low, other.low)
        return depth * self.patch.intersection(other.patch).area if depth > 0 else 0.0


def meeting_pairs(shapes: Sequence[Shape]) -> Iterator[tuple[int, int, BaseGeometry]]:
    """Each pair whose plans and ranges of level overlap, once, with the plan that they share."""
    footprints = np.array([shape.footprint for shape in shapes], dtype=object)
    low, high = np.array([shape.z_min for shape in shapes]), np.array([shape.z_max for shape in shapes])
    tree, boxes = shapely.STRtree(footprints), shapely.bounds(footprints)
    for first in range(0, len(shapes), BATCH):
        a, b = tree.query(footprints[first : first + BATCH])
        a = a + first
        wanted = (a < b) & (np.minimum(high[a], high[b]) - np.maximum(low[a], low[b]) > TOUCH)
        a, b = a[wanted], b[wanted]
        shared = np.minimum(boxes[a, 2:], boxes[b, 2:]) - np.maximum(boxes[a, :2], boxes[b, :2])
        wanted = shared.prod(axis=1) > LEAST_PATCH / 2
        a, b = a[wanted], b[wanted]
        patches = shapely.intersection(footprints[a], footprints[b])
        for k in np.flatnonzero(shapely.area(patches) > LEAST_PATCH).tolist():
            yield int(a[k]), int(b[k]), areal(patches[k])


def common_to(a: Shape, b: Shape, patch: BaseGeometry) -> Common | None:
    if patch.is_empty:
        return None
    if _is_level(a) and _is_level(b):
        bottom, top = max(a.z_min, b.z_min), min(a.z_max, b.z_max)
        return Common(patch, bottom, top) if top - bottom > TOUCH else None
    xy = centre_of(patch)[None] if patch.area < 0.1 else points_over(patch, 24)
    (a_low, a_high), (b_low, b_high) = _levels(a, xy), _levels(b, xy)
    low, high = np.maximum(a_low, b_low), np.minimum(a_high, b_high)
    depths = np.nan_to_num(high - low).clip(min=0)
    depth = float(depths.mean())
    if depth <= TOUCH:
        return None
    bottom = float(low[depths > 0].mean())
    return Common(patch, bottom, bottom + depth)


@per_run(4096)
def envelope_volume(shape: Shape) -> float:
    """Of the space between its underside and its top, voids and all."""
    if isinstance(shape, Plate):
        return shape.footprint.area * shape.thickness * shape.slope_factor
    if _is_level(shape):
        return shape.footprint.area * (shape.z_max - shape.z_min)
    low, high = _levels(shape, points_over(shape.footprint, 24))
    return shape.footprint.area * float(np.nan_to_num(high - low).mean())


def fill_of(shape: Shape) -> float:
    """The part of its envelope that is solid: little for a steel section, a stair or a railing."""
    return min(1.0, shape.volume / max(envelope_volume(shape), 1e-12))


def _is_level(shape: Shape) -> bool:
    if isinstance(shape, Wall):
        return shape.elevation.area > 0.999 * shape.length * (shape.z_max - shape.z_min)
    if isinstance(shape, Plate) and shape.z_max - shape.z_min > shape.thickness + TOUCH:
        return False
    return shape.gradient < 1e-4


def _levels(shape: Shape, xy: Floats) -> tuple[Floats, Floats]:
    if isinstance(shape, Bar | Wall) and _is_level(shape):
        return np.full(len(xy), shape.z_min), np.full(len(xy), shape.z_max)
    return levels(shape, xy)
