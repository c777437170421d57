"""The forces in a wall. Distances run along it from its start, and every force has one row or entry a `Case`."""

from itertools import pairwise

from loadpath.arrays import Floats
from loadpath.model.actions import Loads
from loadpath.model.bearings import Bearing
from loadpath.model.envelope import Envelope
from loadpath.model.face_loads import FaceWind, Lateral
from loadpath.records import record


@record()
class Cut:
    """A level cut through a panel, per metre, with one column for each of `Panel.places`."""

    N: Floats
    """Compression is positive."""
    M: Envelope
    """N times its distance from the middle of the whole thickness, positive to the left of the wall's direction.

    It comes from where the contacts lie, and holds no frame moment, imperfection or wind.
    """


@record(kw_only=True)
class Panel:
    """A pier, or a full length of wall, in one storey. Beside an opening it has that opening's load throughout."""

    start: float
    end: float
    z_bottom: float
    z_top: float
    """The undersides of the floors that hold it, or its own foot and highest point."""
    top_held: bool
    free_edges: tuple[bool, bool]
    """At its start and its end. Only a cross wall holds an edge."""
    cross_walls: tuple[float, ...] = ()
    """Where further cross walls hold it between its ends, in order."""
    floor_sides: int
    """On how many sides a floor or roof meets its top: 0, 1 or 2."""
    places: Floats
    """The middles of the lengths that the forces are averaged over: a metre each, or the whole pier."""
    top: Cut
    middle: Cut
    bottom: Cut
    wind: FaceWind | None = None
    lateral: Lateral | None = None
    """In masonry it is without the wind, which has ways of its own to be carried."""

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def bays(self) -> list[tuple[float, float, int]]:
        """The start and end of each length between cross walls, and how many of its two edges are held."""
        edges = (self.start, *self.cross_walls, self.end)
        held = (not self.free_edges[0], *(True for _ in self.cross_walls), not self.free_edges[1])
        return [(a, b, sum(pair)) for (a, b), pair in zip(pairwise(edges), pairwise(held), strict=True)]

    @property
    def clear_height(self) -> float:
        return self.z_top - self.z_bottom


@record(kw_only=True)
class Concentrated:
    """A load on a short seat, in the terms of EN 1996-1-1 6.1.3."""

    bearing: Bearing
    N: Floats
    at: float
    length: float
    """Of the seat, along the wall."""
    area: float
    eccentricity: float
    to_end: float
    """a_1, from the edge of the seat to the nearer end or opening."""
    height: float
    """h_c, above the floor or foot below."""
    spread_length: float
    """l_efm: the length that it has spread to at half that height, cut off at ends and openings."""


@record(kw_only=True)
class WallSpan:
    """A length with nothing under it: the head of an opening, or a base that is not held."""

    start: float
    end: float
    level: float
    """Of its underside."""
    depth: float
    """The least depth of unbroken wall above it."""
    cantilever: bool
    arches: bool
    """True if masonry arches over it, so that `loads` holds only what lies under the arch."""
    loads: Loads
    M: Floats
    """The greatest for each case, as a simple span between the middles of its seats; at the root of a cantilever."""
    V: Floats
    lintels: tuple[int, ...] = ()
    """The members that carry it in place of the wall."""

    @property
    def length(self) -> float:
        return self.end - self.start


@record(kw_only=True)
class WallForces:
    panels: tuple[Panel, ...]
    concentrated: tuple[Concentrated, ...]
    heads: tuple[WallSpan, ...]
    """An opening whose lintel stands on other members is a bearing of the wall, and has no head here."""
    spans: tuple[WallSpan, ...]
