"""A flight of stairs rests at its foot and at its head."""

from collections.abc import Set

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.graph.limits import BESIDE_A_WALL, FLIGHT_REACH, LEAST_FLIGHT_RISE
from loadpath.graph.supports.contacts import Contacts
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import Member, Readiness, Role
from loadpath.model.levels import levels
from loadpath.model.plan import are_near, at_level, centre_of, extent, long_axis, normal_to
from loadpath.model.shapes import Bar, Block, Plate, Wall

END_BAND = 0.05
RAILING = 1.0
NARROWEST_STAIR = 0.6


def ends_of_flight(member: Member) -> Floats | None:
    """A line across its lowest and its highest part, as (end, side, xyz). None for what is no flight or stringer."""
    shape, mesh = member.shape, member.element.mesh
    if member.role is not Role.STAIR or shape.z_max - shape.z_min < LEAST_FLIGHT_RISE or mesh is None:
        return None
    if isinstance(shape, Bar):
        return None if shape.upright else np.array([[shape.start] * 2, [shape.end] * 2])
    if not isinstance(shape, Block):
        return None
    points = mesh.vertices[are_near(mesh.vertices, shape.footprint, END_BAND)]
    ends = []
    for z in (shape.z_min, shape.z_max):
        band = points[np.abs(points[:, 2] - z) < END_BAND, :2]
        if not len(band):
            return None
        ends.append((shapely.MultiPoint(band).convex_hull, z))
    run = centre_of(ends[1][0]) - centre_of(ends[0][0])
    return np.array([at_level(_across(hull, run), z) for hull, z in ends])


def _across(end: BaseGeometry, run: Floats) -> Floats:
    """A straight flight is widest square to its run, and one that turns is as wide as its end."""
    direction, length, width = long_axis(end)
    is_a_step = length > NARROWEST_STAIR and length > 2 * width
    if np.hypot(*run) > length / 2 and not is_a_step:
        square = normal_to(run / np.hypot(*run))
        direction = direction if abs(direction @ square) > 0.5 else normal_to(direction)
    half = np.ptp(extent(end, direction)) / 2 * direction
    return np.array([centre_of(end) - half, centre_of(end) + half])


def flight_bearings(flight: Member, ends: Floats, contacts: Contacts, landings: Set[int]) -> list[Bearing]:
    """Where only one end finds a support, that one takes all, which is on its safe side."""
    foot, head = (_under_end(flight, end, contacts, landings) for end in ends)
    if head is None and ends[1, 0, 2] - ends[0, 0, 2] > 2 * RAILING:  # its body may take in its railing
        head = _under_end(flight, ends[1] - [0, 0, RAILING], contacts, landings)
    turn = None if (line := _at_its_turn(flight, ends)) is None else _under_end(flight, line, contacts, landings)
    return [bearing for bearing in (foot, head, turn) if bearing]


def _at_its_turn(flight: Member, ends: Floats) -> Floats | None:
    """The far edge of the landing, in a stair of one body that cannot balance on its two ends."""
    shape, mesh = flight.shape, flight.element.mesh
    between = shapely.MultiPoint(ends.reshape(-1, 3)[:, :2]).convex_hull
    if mesh is None or not isinstance(shape, Block) or between.distance(shape.footprint.centroid) < NARROWEST_STAIR:
        return None
    points = mesh.vertices[are_near(mesh.vertices, shape.footprint, END_BAND)]
    near, middle = shapely.get_coordinates(shapely.shortest_line(between, shape.footprint.centroid))
    away = (middle - near) / np.hypot(*(middle - near))
    edge = points[points[:, :2] @ away > (points[:, :2] @ away).max() - NARROWEST_STAIR / 2]
    across = edge[:, :2] @ normal_to(away)
    return at_level(edge[[across.argmin(), across.argmax()], :2], float(edge[:, 2].min()))


def _under_end(flight: Member, line: Floats, contacts: Contacts, landings: Set[int]) -> Bearing | None:
    end = line.mean(axis=0)
    spot = shapely.Point(end[:2])
    best: tuple[float, Bearing] | None = None
    for index in contacts.neighbours.within(spot, end[2] - FLIGHT_REACH, end[2] + FLIGHT_REACH, FLIGHT_REACH):
        other = contacts.building.members[index]
        if other.readiness >= Readiness.LAST_RESORT and index not in landings:
            continue
        xy = shapely.get_coordinates(shapely.shortest_line(other.shape.footprint, spot))[:1]
        low, high = (float(np.nan_to_num(level[0], nan=other.shape.z_min)) for level in levels(other.shape, xy))
        gap = float(np.hypot(spot.distance(other.shape.footprint), max(0.0, low - end[2], end[2] - high)))
        cost = round(gap + BESIDE_A_WALL * isinstance(other.shape, Wall) + 0.01 * isinstance(other.shape, Plate), 3)
        if gap <= FLIGHT_REACH and (best is None or cost < best[0]):
            sides = shapely.shortest_line(other.shape.footprint, shapely.points(line[:, :2]))
            first, last = at_level(shapely.get_coordinates(sides)[::2], min(max(float(end[2]), low), high))
            seat = Seat.ON_TOP if high <= flight.shape.z_min + END_BAND else Seat.SIDE
            patch = shapely.MultiPoint([first[:2], last[:2]]).convex_hull
            best = cost, Bearing(carried=flight.index, carrier=index, seat=seat, start=first, end=last, patch=patch)
    return best[1] if best else None
