"""Plane geometry that several stages share."""

from itertools import pairwise
from math import ceil, sqrt

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats, Mask

SPECK = 1e-6  # m2; less is rounding, not an area


def polygons_of(geometry: BaseGeometry, least_area: float = SPECK) -> list[Polygon]:
    if isinstance(geometry, Polygon):
        return [geometry] if geometry.area > least_area else []
    return [polygon for part in getattr(geometry, "geoms", ()) for polygon in polygons_of(part, least_area)]


def areal(geometry: BaseGeometry, least_area: float = SPECK) -> Polygon | shapely.MultiPolygon:
    """Without the stray lines and points that overlays leave behind."""
    polygons = polygons_of(geometry, least_area)
    return polygons[0] if len(polygons) == 1 else shapely.MultiPolygon(polygons)


def grown(geometry: BaseGeometry, distance: float) -> BaseGeometry:
    with np.errstate(divide="ignore", invalid="ignore"):  # GEOS divides by the length of a repeated point's edge
        return geometry.buffer(distance, cap_style="square", join_style="mitre", mitre_limit=2.0)


def centre_of(geometry: BaseGeometry) -> Floats:
    return np.asarray(shapely.get_coordinates(geometry.centroid)[0])


def normal_to(direction: Floats) -> Floats:
    return np.array([-direction[1], direction[0]])


def extent(geometry: BaseGeometry, direction: Floats) -> tuple[float, float]:
    along = (shapely.get_coordinates(geometry) @ direction).tolist()
    return min(along), max(along)


def long_axis(geometry: BaseGeometry) -> tuple[Floats, float, float]:
    """The direction, length and width of the least rectangle round it."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(geometry))[:3].tolist()
    sides = [(x1 - x0, y1 - y0) for (x0, y0), (x1, y1) in pairwise(corners)]
    lengths = [sqrt(x * x + y * y) for x, y in sides]
    if not (length := max(lengths, default=0.0)):
        return np.array([1.0, 0.0]), 0.0, 0.0
    x, y = sides[lengths.index(length)]
    return np.array([x / length, y / length]), length, min(lengths) * (len(lengths) > 1)


def points_over(geometry: BaseGeometry, about: int) -> Floats:
    """An even grid of points inside, laid along its own axes so that turning the building changes nothing."""
    along, length, width = long_axis(geometry)
    across = normal_to(along)
    step = max(sqrt(length * width / about), 1e-3)
    axes = []
    for direction in (along, across):
        low, high = extent(geometry, direction)
        count = min(about, max(1, ceil((high - low) / step - 1e-6)))
        axes.append(low + (np.arange(count) + 0.5) * (high - low) / count)
    points = (axes[0][:, None, None] * along + axes[1][None, :, None] * across).reshape(-1, 2)
    inside = points[shapely.contains_xy(geometry, points[:, 0], points[:, 1])]
    return inside if len(inside) else shapely.get_coordinates(geometry.representative_point())


def are_near(points: Floats, geometry: BaseGeometry, distance: float) -> Mask:
    return np.asarray(shapely.dwithin(geometry, shapely.points(points[..., :2]), distance))


def at_level(xy: Floats, z: Floats | float) -> Floats:
    points = np.empty((*xy.shape[:-1], 3))
    points[..., :2] = xy
    points[..., 2] = z
    return points


def edges_of(geometry: BaseGeometry) -> tuple[Floats, Floats]:
    """The start and end points of every edge of its outlines, holes included."""
    if isinstance(geometry, Polygon) and geometry.area > SPECK and not shapely.get_num_interior_rings(geometry):
        points = shapely.get_coordinates(geometry)
        return points[:-1], points[1:]
    points, ring = shapely.get_coordinates(shapely.get_rings(polygons_of(geometry)), return_index=True)
    same_ring = ring[:-1] == ring[1:]
    return points[:-1][same_ring], points[1:][same_ring]


def crossings(start: Floats, end: Floats, first: Floats) -> Floats:
    """The second coordinate of each edge (a column) at each first coordinate (a row); NaN where it does not reach."""
    run = end - start
    with np.errstate(divide="ignore", invalid="ignore"):
        t = (first[:, None] - start[:, 0]) / run[:, 0]
        reaches = (start[:, 0] <= first[:, None]) != (end[:, 0] <= first[:, None])
        return np.where(reaches, start[:, 1] + t * run[:, 1], np.nan)
