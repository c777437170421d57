"""Where two shapes meet in plan, and how they lie in height there."""

from collections.abc import Iterator
from math import ceil

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats, Mask
from loadpath.graph.limits import SHORTEST_EDGE
from loadpath.model.levels import levels
from loadpath.model.plan import areal, extent, grown, normal_to, polygons_of
from loadpath.model.shapes import Bar, Plate, Shape, Wall
from loadpath.records import record

SLIVER = 0.004  # an overlap narrower than this is two faces that touch
STEP = 0.1  # between samples along a contact
MOST_SAMPLES = 120


@record()
class Meeting:
    """One connected contact, sampled at the middles of equal steps along a ruler."""

    zone: BaseGeometry
    overlaps: bool
    """False if the two only come near each other in plan."""
    plan_gap: float
    origin: Floats
    direction: Floats
    edges: Floats
    """The ends of the steps, as distances along the ruler."""
    low: Floats
    high: Floats
    """Of the member that would be carried."""
    carrier_low: Floats
    carrier_high: Floats

    @property
    def length(self) -> float:
        return float(self.edges[-1] - self.edges[0])

    @property
    def clearance(self) -> Floats:
        return self.low - self.carrier_high

    def point(self, u: float) -> Floats:
        """On the ruler itself."""
        return self.origin + u * self.direction

    def runs(self, holds: Mask) -> Iterator["MeetingPart"]:
        if holds.all():
            yield MeetingPart(self, slice(0, len(holds)))
        elif holds.any():
            changes = np.flatnonzero(np.diff(holds, prepend=False, append=False))
            for first, stop in changes.reshape(-1, 2):
                yield MeetingPart(self, slice(int(first), int(stop)))


@record()
class MeetingPart:
    """An unbroken stretch of a meeting."""

    meeting: Meeting
    samples: slice

    @property
    def ends(self) -> tuple[float, float]:
        return float(self.meeting.edges[self.samples.start]), float(self.meeting.edges[self.samples.stop])

    @property
    def length(self) -> float:
        u0, u1 = self.ends
        return u1 - u0

    @property
    def undersides(self) -> tuple[float, float]:
        low = self.meeting.low[self.samples]
        return float(low[0]), float(low[-1])

    @property
    def gap(self) -> float:
        return max(self.meeting.plan_gap, float(self.meeting.clearance[self.samples].min()))

    @property
    def patch(self) -> BaseGeometry:
        meeting = self.meeting
        zone = meeting.zone
        if self.samples.stop - self.samples.start < len(meeting.low):
            side = 5.0 * normal_to(meeting.direction)
            a, b = (meeting.point(u) for u in self.ends)
            part = areal(zone.intersection(shapely.Polygon([a - side, b - side, b + side, a + side])))
            zone = zone if part.is_empty else part
        return zone if meeting.overlaps else zone.boundary


def ruler_of(shape: Bar | Wall) -> tuple[Floats, Floats, float]:
    """The origin, direction and length of its axis in plan."""
    run = (shape.end - shape.start)[:2]
    length = float(np.hypot(*run))
    return shape.start[:2], run / length, length


def zones(shape: Shape, carrier: Shape, reach: float) -> tuple[list[shapely.Polygon], bool, float]:
    """Where the footprints overlap, or else the parts of the carrier nearest to the shape, and the gap."""
    common = polygons_of(shape.footprint.intersection(carrier.footprint))
    if overlap := [part for part in common if 2 * part.area / part.length > SLIVER]:
        return overlap, True, 0.0
    gap = shape.footprint.distance(carrier.footprint)
    if gap > reach:
        return [], False, gap
    return polygons_of(carrier.footprint.intersection(grown(shape.footprint, gap + 2 * SLIVER))), False, gap


def meetings(shape: Shape, carrier: Shape, ruler: Bar | Wall, reach: float) -> Iterator[Meeting]:
    origin, direction, _ = ruler_of(ruler)
    across = normal_to(direction)
    found, overlaps, gap = zones(shape, carrier, reach)
    contacts = [(zone, overlaps) for zone in found]
    if overlaps and isinstance(ruler, Wall) and (isinstance(shape, Plate) or isinstance(carrier, Plate)):
        contacts += [(zone, False) for zone in _abutting(shape, carrier, ruler, found)]
    for zone, overlaps in contacts:
        corners = shapely.get_coordinates(zone) - origin
        u, v = corners @ direction, corners @ across
        u0, u1 = u.min(), u.max()
        count = min(MOST_SAMPLES, max(1, ceil((u1 - u0) / STEP - 1e-3)))
        edges = u0 + np.arange(count + 1) * ((u1 - u0) / count)
        xy = origin + (v.min() + v.max()) / 2 * across + (edges[:-1, None] + edges[1:, None]) / 2 * direction
        yield Meeting(zone, overlaps, gap, origin, direction, edges, *levels(shape, xy), *levels(carrier, xy))


def _abutting(shape: Shape, carrier: Shape, wall: Wall, overlaps: list[shapely.Polygon]) -> list[shapely.Polygon]:
    """Where a wall that overlaps a plate for a part of its length runs on along the plate's edge."""
    spans = [extent(zone, wall.direction) for zone in overlaps]
    if sum(high - low for low, high in spans) > wall.length - SHORTEST_EDGE:
        return []
    touching = carrier.footprint.intersection(grown(shape.footprint, 2 * SLIVER))
    beyond = touching.difference(grown(shapely.union_all(overlaps), 4 * SLIVER))
    return [zone for zone in polygons_of(beyond) if np.ptp(extent(zone, wall.direction)) > SHORTEST_EDGE]


def tilt_allowance(shape: Shape, width: float) -> float:
    """A sloping underside touches a level seat at its edge, and clears its middle by this much."""
    return min(0.15, shape.gradient * width / 2)
