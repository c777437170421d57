"""The system line of a bar and the system plane of a slab or a wall, and where two of them meet."""

from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.model.building import Member
from loadpath.model.plan import areal, polygons_of
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.model.spanning import Spanning

REACH = 0.8  # m; the furthest that a member is moved or lengthened to meet another
STUB = 0.35  # m; less than this beyond its last node is the length of its seat
SNAP = 0.01


@dataclass(eq=False)
class Line:
    member: Member
    bar: Bar
    shift: Floats = field(default_factory=lambda: np.zeros(3))
    """From its own axis."""
    low: float = 0.0
    high: float = 0.0
    nodes: set[int] = field(default_factory=set)
    """Those at which it meets something."""

    def at(self, x: float) -> Floats:
        return self.bar.at(x) + self.shift

    def station(self, point: Floats) -> float:
        return float((point - self.at(0)) @ self.bar.direction)

    @property
    def constraint(self) -> tuple[Floats, Floats]:
        """What takes a point to its offset from it, and a point on it."""
        return np.eye(3) - np.outer(self.bar.direction, self.bar.direction), self.at(0)

    def level_at(self, point: Floats) -> float:
        return self.at(float(self.bar.station(point - self.shift))).item(2)

    def nearest(self, point: Floats) -> Floats:
        return self.at(min(max(self.station(point), self.low), self.high))

    def fit(self, rows: list[Floats]) -> None:
        """Each row holds the points of one place where it meets something."""
        length = self.bar.length
        found = [x for row in rows for point in row if -REACH <= (x := self.station(point)) <= length + REACH]
        stub = min(max(STUB, self.bar.section.h / 2), length / 4)
        self.low = min(found) if found and min(found) < stub else 0.0
        self.high = max(found) if found and max(found) > length - stub else length


@dataclass(eq=False)
class Sheet:
    """A place on it is given in plan for a slab, and by station and level for a wall."""

    member: Member
    origin: Floats
    axes: Floats
    outline: BaseGeometry
    span: Floats | None = None
    """The direction in plan of a slab that spans one way and is not cast."""
    nodes: set[int] = field(default_factory=set)

    @property
    def is_wall(self) -> bool:
        return isinstance(self.member.shape, Wall)

    @property
    def normal(self) -> Floats:
        """Upwards, or on a wall towards +X and failing that +Y."""
        normal = np.cross(*self.axes)
        lead = next(each for each in normal[[2, 0, 1]] if abs(each) > 1e-6)
        return np.asarray(normal * np.sign(lead) / np.linalg.norm(normal))

    @property
    def constraint(self) -> tuple[Floats, Floats]:
        return np.outer(self.normal, self.normal), self.origin

    def at(self, places: Floats) -> Floats:
        return np.asarray(self.origin + places @ self.axes)

    def place(self, points: Floats) -> Floats:
        return np.asarray((points - self.origin) @ self.axes.T) if self.is_wall else points[..., :2]

    def level_at(self, point: Floats) -> float:
        return self.at(point[:2]).item(2)

    def nearest(self, point: Floats) -> Floats:
        place = self.place(point)
        if not shapely.intersects_xy(self.outline, *place):
            place = shapely.get_coordinates(shapely.shortest_line(self.outline, shapely.Point(place)))[0]
        return self.at(place)

    def fit(self, rows: list[Floats]) -> None:
        places = [self.place(row) for row in rows]
        fitted = _swept(self.outline, places) if self.is_wall else _widened(self.outline, places)
        tidy = areal(shapely.set_precision(fitted, 1e-4).simplify(SNAP / 5), 1e-4)
        self.outline = self.outline if tidy.is_empty else tidy


System = Line | Sheet


def system_of(member: Member, spanning: Spanning | None = None) -> System | None:
    shape = member.shape
    if isinstance(shape, Bar):
        return Line(member, shape, high=shape.length)
    if isinstance(shape, Wall) and not shape.elevation.is_empty:
        return Sheet(member, np.append(shape.start, 0.0), np.array([[*shape.direction, 0], [0, 0, 1]]), shape.elevation)
    if isinstance(shape, Plate) and not shape.footprint.is_empty:
        a, b, c = shape.plane
        middle = np.array([0, 0, c - shape.thickness * shape.slope_factor / 2])
        bay = (
            max(spanning.bays, key=lambda each: each.outline.area)
            if spanning and spanning.bays and not member.is_cast
            else None
        )
        return Sheet(
            member, middle, np.array([[1, 0, a], [0, 1, b]]), shape.footprint, bay.direction[:2] if bay else None
        )
    return None


def meeting(a: System, b: System | None, near: Floats) -> tuple[Floats, Floats]:
    """The point on each that is nearest to the other, as if both went on for ever."""
    constraints = [a.constraint, (b or a).constraint]
    matrix = sum((each for each, _ in constraints), 1e-6 * np.eye(3))
    step = np.linalg.solve(matrix, sum(each @ (on - near) for each, on in constraints))
    point = near + step if np.linalg.norm(step) < 1.5 * REACH else near
    first, second = (point - each @ (point - on) for each, on in constraints)
    return first, second


def _swept(elevation: BaseGeometry, places: list[Floats]) -> BaseGeometry:
    """A wall reaches up and down to the planes of the floors."""
    solid = shapely.union_all([shapely.Polygon(each.exterior) for each in polygons_of(elevation)])
    hull, (u_0, z_0, u_1, z_1), up, down = solid.convex_hull, solid.bounds, 0.0, 0.0
    for u, z in (place for row in places for place in row.tolist()):
        at = min(max(u, u_0 + SNAP), u_1 - SNAP)
        _, foot, _, head = hull.intersection(shapely.LineString([(at, z_0 - 1), (at, z_1 + 1)])).bounds
        up = z - head if up < z - head <= REACH else up
        down = foot - z if down < foot - z <= REACH else down
    step = (z_1 - z_0) / 2
    shifts = (*np.arange(step, up, step), up, *-np.arange(step, down, step), -down)
    return shapely.union_all(
        [elevation, *(translate(solid, 0, dz).difference(hull) for dz in shifts if dz)], grid_size=1e-4
    )


def _widened(plan: BaseGeometry, places: list[Floats]) -> BaseGeometry:
    """A slab reaches out to the middle of its supports."""
    strips = []
    for row in (each for each in places if len(each) > 1):
        points = shapely.points(row)
        if SNAP < shapely.distance(plan, points).max() <= STUB:
            inside = shapely.get_coordinates(shapely.shortest_line(plan, points))[::2]
            strips.append(shapely.MultiPoint([*row, *(inside + 0.05 * (inside - row))]).convex_hull)
    return shapely.union_all([plan, *(each for each in strips if each.area)], grid_size=1e-4)
