"""The idealised bodies. Each has a plan `footprint`, a range of levels and the `volume` of its real solid."""

from functools import cached_property
from math import acos, hypot, sqrt

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.model.plan import long_axis
from loadpath.model.sections import Section
from loadpath.records import record

UPRIGHT_SINE = 0.985  # within 10 degrees of the vertical
SLOPE_RUN = 0.1
PLUMB = 0.01  # a smaller lean is within the imperfections that the checks allow for
ROD = 200  # nobody means a bar more slender than this to be a column


@record(kw_only=True, slots=False)
class Solid:
    footprint: Polygon | MultiPolygon
    z_min: float
    z_max: float
    volume: float

    @property
    def gradient(self) -> float:
        """Of its underside, as rise over run."""
        return 0.0


@record(eq=True)
class Elevation:
    """The edges of a bar of constant width, from its axis along `up`, at the stations `x`."""

    x: tuple[float, ...]
    bottom: tuple[float, ...]
    top: tuple[float, ...]
    h: float
    """The depth of the section that was read with it."""
    tapered: bool
    """True if the depth changes steadily, and then end cuts are left out. Otherwise it shows notches."""

    def depth(self, x: Floats) -> Floats:
        return np.asarray(np.interp(x, self.x, np.subtract(self.top, self.bottom)))

    def slopes(self, x: float) -> list[tuple[float, float]]:
        """Of the bottom and the top edge, just before `x` and just after it."""
        step = min(SLOPE_RUN, (self.x[-1] - self.x[0]) / 2)
        places = np.clip(x, self.x[0] + step, self.x[-1] - step) + np.array([-step, 0, step])
        bottom, top = (np.diff(np.interp(places, self.x, edge)) / step for edge in (self.bottom, self.top))
        return list(zip(bottom.tolist(), top.tolist(), strict=True))


@record(eq=True)
class Weakening:
    """A notch or a hole in a bar, between two stations."""

    start: float
    end: float
    lost: float
    """The greatest share of the section that it takes."""
    is_hole: bool
    left: BaseGeometry
    """The section there, about the centroid of the whole one."""
    void: tuple[float, float] | None
    """The levels in that section between which it goes right through from side to side, if it does."""
    whole: tuple[float, float]
    """Those of the whole section."""
    is_round: bool = False

    @property
    def is_under(self) -> bool:
        return self.void is not None and self.void[0] <= self.whole[0] + 1e-3


@record(kw_only=True, slots=False)
class Bar(Solid):
    """A straight member. The axis runs through the centroids over the full length, from the lower end."""

    start: Floats
    end: Floats
    up: Floats
    """The section's z axis: the one nearest to the vertical, or in an upright bar along the web or longer side."""
    section: Section
    prismatic: bool = True
    """False when the section changes along the bar by more than end cuts; `section` is then the least one."""
    elevation: Elevation | None = None
    """None unless it is rectangular and its depth varies."""
    weakenings: tuple[Weakening, ...] = ()
    """Those that run out at an end are in its `elevation`."""

    @property
    def drawn(self) -> Elevation | None:
        """Its elevation, unless it has since been given a section of another depth."""
        return self.elevation if self.elevation and abs(self.elevation.h - self.section.h) < 1e-4 else None

    @cached_property
    def length(self) -> float:
        return float(np.linalg.norm(self.end - self.start))

    @cached_property
    def direction(self) -> Floats:
        return (self.end - self.start) / self.length

    @cached_property
    def across(self) -> Floats:
        """The section's y axis."""
        (a, b, c), (d, e, f) = self.up, self.direction
        return np.array([b * f - c * e, c * d - a * f, a * e - b * d])

    @cached_property
    def upright(self) -> bool:
        return abs(float(self.direction[2])) > UPRIGHT_SINE

    @cached_property
    def gradient(self) -> float:
        return 0.0 if self.upright else abs(float(self.direction[2])) / hypot(*self.direction[:2])

    @property
    def slenderness(self) -> float:
        """Its whole length over its least radius of gyration."""
        return self.length / sqrt(min(self.section.I_y, self.section.I_z) / self.section.A)

    def at(self, x: float) -> Floats:
        return self.start + x * self.direction

    def station(self, points: Floats) -> Floats:
        """Where vertical forces at these points act along the axis: by plan position, or by level if upright."""
        if self.upright:
            return np.asarray((points[..., 2] - self.start[2]) / self.direction[2])
        origin, way = self._in_plan
        return np.asarray((points[..., :2] - origin).dot(way))

    @cached_property
    def _in_plan(self) -> tuple[Floats, Floats]:
        d = self.direction[:2]
        return self.start[:2], d / (d @ d)


@record(kw_only=True, slots=False)
class Plate(Solid):
    """A flat piece of floor or roof. Its footprint is one polygon, with the openings as holes."""

    plane: tuple[float, float, float]
    """The top face is z = a x + b y + c."""
    thickness: float
    """Overall, square to the face. Voids show as a volume below area times thickness."""
    ribbed: bool = False
    """True for a thin top on ribs that run its whole length, such as a double-T unit."""

    @cached_property
    def slope_factor(self) -> float:
        """Sloping area over plan area."""
        return hypot(1.0, self.plane[0], self.plane[1])

    @property
    def gradient(self) -> float:
        return hypot(self.plane[0], self.plane[1])

    @property
    def pitch(self) -> float:
        return acos(1 / self.slope_factor)

    def top(self, xy: Floats) -> Floats:
        a, b, c = self.plane
        return np.asarray(a * xy[..., 0] + b * xy[..., 1] + c)

    def underside(self, xy: Floats) -> Floats:
        return self.top(xy) - self.thickness * self.slope_factor


@record(kw_only=True, slots=False)
class CurvedPlate(Plate):
    """It spans as if it were flat, and meets other bodies at the levels of its facets."""

    facets: tuple[Plate, ...]

    def top(self, xy: Floats) -> Floats:
        return self._on_facets(xy, [facet.top(xy) for facet in self.facets])

    def underside(self, xy: Floats) -> Floats:
        return self._on_facets(xy, [facet.underside(xy) for facet in self.facets])

    def _on_facets(self, xy: Floats, levels: list[Floats]) -> Floats:
        points = shapely.points(xy[..., :2])
        nearest = np.argmin([shapely.distance(facet.footprint, points) for facet in self.facets], axis=0)
        return np.asarray(np.take_along_axis(np.array(levels), np.asarray(nearest)[None], axis=0)[0])


@record(kw_only=True, slots=False)
class Wall(Solid):
    """A straight panel, upright or nearly so."""

    start: Floats
    end: Floats
    """The ends of its centre line in plan."""
    thickness: float
    elevation: Polygon | MultiPolygon
    """The face in (distance from `start`, level), with the openings cut out."""
    lean: float = 0.0
    """How far it moves to the left of its direction for each metre that it rises. The centre line is at half height."""

    @cached_property
    def length(self) -> float:
        return float(np.linalg.norm(self.end - self.start))

    @cached_property
    def direction(self) -> Floats:
        return (self.end - self.start) / self.length

    def on_middle(self, point: Floats) -> Floats:
        """The point at the same level and station that lies midway between its faces."""
        (a, b), aside = self.direction, self.lean * (point[2] - (self.z_min + self.z_max) / 2)
        return np.append(self.at(self.station(point)) + aside * np.array([-b, a]), point[2])

    def at(self, u: Floats | float) -> Floats:
        return np.asarray(self.start + np.multiply.outer(u, self.direction))

    def station(self, points: Floats) -> Floats:
        return np.asarray((points[..., :2] - self.start) @ self.direction)


@record(kw_only=True, slots=False)
class Block(Solid):
    """A body with no one direction, such as a pad, a stair or a fitting."""


@record(kw_only=True, slots=False)
class Flight(Block):
    """A straight flight of steps on a sloping slab."""

    going: Floats
    """The direction in plan in which it rises."""
    waist: float


Shape = Bar | Plate | Wall | Block


def sizes_of(shape: Shape) -> list[float]:
    """Its three overall sizes, the least first."""
    if isinstance(shape, Bar):
        return sorted((shape.length, shape.section.b, shape.section.h))
    _, length, width = long_axis(shape.footprint)
    return sorted((length, width, shape.thickness if isinstance(shape, Plate) else shape.z_max - shape.z_min))
