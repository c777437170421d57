"""The underside and top of any shape over given points in plan."""

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.memo import per_run
from loadpath.model.plan import SPECK, at_level, crossings, edges_of
from loadpath.model.shapes import Bar, Plate, Shape, Wall


def levels(shape: Shape, xy: Floats) -> tuple[Floats, Floats]:
    """A point beside the shape gets the levels of the part nearest to it."""
    if isinstance(shape, Wall):
        return wall_levels(shape, shape.station(xy))
    if isinstance(shape, Plate):
        low, high = shape.underside(xy), shape.top(xy)
    elif isinstance(shape, Bar) and not shape.upright and abs(shape.direction[2]) > 1e-4:
        below, above = _depths(shape)
        axis = shape.start[2] + shape.station(xy) * shape.direction[2]
        low, high = axis + below, axis + above
    else:
        return np.full(len(xy), shape.z_min), np.full(len(xy), shape.z_max)
    return low.clip(shape.z_min, shape.z_max), high.clip(shape.z_min, shape.z_max)


def wall_levels(wall: Wall, u: Floats) -> tuple[Floats, Floats]:
    """Over a doorway the underside is the door's head. Both are NaN where there is no wall at all."""
    (first, low, last, high), edges = _face(wall)
    if edges is None:
        return np.full(len(u), low), np.full(len(u), high)
    z = crossings(*edges, u.clip(first + 1e-4, last - 1e-4))
    return np.fmin.reduce(z, axis=1), np.fmax.reduce(z, axis=1)


@per_run(4096)
def _face(wall: Wall) -> tuple[tuple[float, float, float, float], tuple[Floats, Floats] | None]:
    """The bounds of its elevation, and the edges unless it fills them."""
    face = wall.elevation
    is_plain = face.area > SPECK and face.envelope.area - face.area < 1e-9
    return face.bounds, None if is_plain else edges_of(face)


@per_run(4096)
def _depths(bar: Bar) -> tuple[float, float]:
    """How far a sloping bar reaches below and above its axis, measured plumb."""
    rise = shapely.get_coordinates(bar.section.outline) @ np.array([bar.across[2], bar.up[2]])
    cosine_squared = 1 - bar.direction[2] ** 2
    return float(rise.min() / cosine_squared), float(rise.max() / cosine_squared)


def nearest_on(shape: Shape, other: Shape) -> tuple[Floats, float, float]:
    """The place on `other` that is nearest in plan to the middle of a shape, with its underside and top there."""
    xy = shapely.get_coordinates(shapely.shortest_line(other.footprint, shape.footprint.centroid))[:1]
    low, high = (float(np.nan_to_num(level[0], nan=other.z_min)) for level in levels(other, xy))
    return xy[0], low, high


def gap_to(small: Shape, other: Shape) -> float:
    """The distance from a small body to another."""
    low, high = other.z_min, other.z_max
    if other.gradient > 0.01:
        _, low, high = nearest_on(small, other)
        reach = other.gradient * small.footprint.length / 4
        low, high = low - reach, high + reach
    return float(np.hypot(small.footprint.distance(other.footprint), max(0, low - small.z_max, small.z_min - high)))


def boxes_apart(a: Shape, b: Shape) -> float:
    """The larger of the distance in plan and that between their ranges of levels."""
    return max(a.footprint.distance(b.footprint), a.z_min - b.z_max, b.z_min - a.z_max)


def on_top_of(shape: Bar | Wall, points: Floats) -> Floats:
    """Where downward forces at these points act: on the axis of a bar, or the top of a wall."""
    stations = shape.station(points).clip(0, shape.length)
    if isinstance(shape, Bar):
        return np.asarray(shape.start + np.outer(stations, shape.direction))
    return at_level(shape.at(stations), np.nan_to_num(wall_levels(shape, stations)[1], nan=shape.z_max))
