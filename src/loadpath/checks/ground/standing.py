"""What stands on a foundation, and how much of it falls within a stretch."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.model.actions import CASES, Loads
from loadpath.model.plan import grown


def by_case(loads: Loads) -> Floats:
    return loads.total[:CASES]


def windows(
    outline: BaseGeometry, pieces: Loads, centres: Floats, along: Floats, half: Floats
) -> tuple[Floats, Floats]:
    """The share of each piece (a column) in each square (a row), and the area of the outline in each square."""
    axes = np.stack([along, along[:, ::-1] * [-1, 1]], axis=1)
    shares = np.ones((len(centres), len(pieces)))
    middle, run = pieces.middle[:, :2], (pieces.end - pieces.start)[:, :2]
    for axis in (axes[:, 0], axes[:, 1]):
        distance = np.abs(axis @ middle.T - (axis * centres).sum(axis=1)[:, None])
        shares *= ((half[:, None] - distance) / np.abs(axis @ run.T).clip(min=1e-6) + 0.5).clip(0, 1)
    corners = np.array([[1, 1], [-1, 1], [-1, -1], [1, -1]]) @ axes * half[:, None, None] + centres[:, None]
    return shares, np.asarray(shapely.area(shapely.intersection(shapely.polygons(corners), outline)))


def moved_onto(outline: BaseGeometry, pieces: Loads) -> Loads:
    """A load beside the outline, as from a member fixed to its side, is moved to just inside it."""
    inner = grown(outline, -0.002)
    lines = shapely.shortest_line(outline if inner.is_empty else inner, shapely.points(pieces.middle[:, :2]))
    ends = shapely.get_coordinates(lines).reshape(-1, 2, 2)
    shift = np.pad(ends[:, 0] - ends[:, 1], ((0, 0), (0, 1)))
    return Loads(pieces.start + shift, pieces.end + shift, pieces.values)
