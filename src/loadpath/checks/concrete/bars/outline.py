"""The concrete that a beam or column is checked on."""

from itertools import combinations
from math import pi

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.memo import per_run
from loadpath.model.sections import SOLID_FORMS, Form, Section
from loadpath.records import record
from loadpath.units import MM

CUTS = 9
ON_SECTIONS = "Rectangles and circles; others by the rectangle inside"
"""The limits of the checks that are made on an outline."""


@record(eq=True)
class BarOutline:
    b: float
    h: float
    circular: bool = False
    inscribed: bool = False
    """True if it is only a part of the real section."""
    h_f: float = 0.0
    overhang: float = 0.0
    """The width of flange beside the web, both sides together."""

    @property
    def A_c(self) -> float:
        return pi * self.h**2 / 4 if self.circular else self.b * self.h

    def slenderness(self, l_0: float, depth: float) -> float:
        return float(l_0 / depth * (4 if self.circular else 12**0.5))


def outline_of(section: Section, column: bool) -> BarOutline | None:
    """None if no rectangle lies inside it."""
    if section.form is Form.RECTANGLE or (column and section.form in SOLID_FORMS):
        return BarOutline(round(section.b, 4), round(section.h, 4), circular=section.form is Form.CIRCLE)
    return _inscribed(section.outline, column)


@per_run(1024)
def _inscribed(shape: BaseGeometry, column: bool) -> BarOutline | None:
    """The rectangle with the most area in a column, and with the greatest section modulus in a beam."""
    y, z = (_edges(along) for along in shapely.get_coordinates(shape.simplify(2 * MM)).T)
    y, z = np.repeat(y, len(z), axis=0), np.tile(z, (len(y), 1))
    room = shape.buffer(0.2 * MM, join_style="mitre")
    shapely.prepare(room)
    inside = shapely.covers(room, shapely.box(y[:, 0], z[:, 0], y[:, 1], z[:, 1]))
    b, h = (y[:, 1] - y[:, 0]).round(3), (z[:, 1] - z[:, 0]).round(3)
    merit = inside * b * h ** (1 if column else 2)
    best = merit.argmax()
    return BarOutline(float(b[best]), float(h[best]), inscribed=True) if merit[best] > 0 else None


def _edges(coordinates: Floats) -> Floats:
    """The pairs of places at which opposite sides are tried: at the corners, unless it is curved, and evenly."""
    corners = np.unique(coordinates.round(4))
    even = np.linspace(corners[0], corners[-1], CUTS)
    return np.array(list(combinations(np.union1d(even, corners) if len(corners) <= CUTS else even, 2)))
