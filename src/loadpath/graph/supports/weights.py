"""What holds up the members that are only a weight: finishes, cladding, stairs and fittings."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from math import inf

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.graph.limits import FIXED_CLOSE, FIXING_REACH, LIES_ON, LONG_FITTING
from loadpath.graph.supports.contacts import Contacts
from loadpath.graph.supports.ground import on_ground, reaches_ground
from loadpath.graph.supports.offers import Tier
from loadpath.graph.supports.stairs import ends_of_flight, flight_bearings
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import Member, Readiness, Role
from loadpath.model.levels import levels, nearest_on
from loadpath.model.plan import areal, at_level, centre_of, long_axis
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.model.source import Element


def weight_bearings(contacts: Contacts) -> dict[int, list[Bearing]]:
    """By member; none for one that is fixed to no structure, not even through other fittings.

    They are found all at once, since they rest on each other. Each rests only on what was settled before it.
    """
    weights = [member for member in contacts.building.members if member.readiness is Readiness.NEVER]
    hosts: dict[Element, list[Member]] = defaultdict(list)
    for member in contacts.building.members:
        if member.readiness is not Readiness.NEVER and not member.is_taut:
            hosts[member.element].append(member)
    flights = {m.index: ends for m in weights if (ends := ends_of_flight(m)) is not None}
    found = {member.index: _direct(member, contacts, hosts) for member in weights if member.index not in flights}
    landings = {m.index for m in weights if m.role is Role.STAIR and isinstance(m.shape, Plate) and found.get(m.index)}
    for index, ends in flights.items():
        flight = contacts.building.members[index]
        found[index] = flight_bearings(flight, ends, contacts, landings) or _direct(flight, contacts, hosts)
    _fix_to_each_other(found, contacts)
    return found


def _fix_to_each_other(found: dict[int, list[Bearing]], contacts: Contacts) -> None:
    """Outwards from the structure: a pane to its mullion, that to the next, and the last to the slab."""
    members = contacts.building.members
    loose = {index for index, bearings in found.items() if not bearings}
    near = {index: contacts.neighbours.near(members[index].shape, FIXED_CLOSE) for index in loose}
    trying = set(loose)
    while trying:
        fixed = set()
        for index in sorted(trying):
            if fixing := _nearest_fixing(
                members[index], [members[i] for i in near[index] if i not in loose], FIXED_CLOSE
            ):
                found[index] = [fixing]
                fixed.add(index)
        loose -= fixed
        trying = {other for index in fixed for other in near[index]} & loose


def _direct(member: Member, contacts: Contacts, hosts: Mapping[Element, list[Member]]) -> list[Bearing]:
    shape = member.shape
    if member.host and (fixing := _nearest_fixing(member, hosts[member.host], inf)):
        return [fixing]
    if isinstance(shape, Plate) and (spread := _spread_on_plates(member, shape, contacts)):
        return spread
    if isinstance(shape, Plate | Wall) or member.role is Role.STAIR:
        choice = contacts.choice(member)
        if choice.standing and choice.tier < Tier.DOUBTFUL:
            return [offer.bearing for offer in choice.offers]
    if fixing := _nearest_fixing(member, _structure_near(member, contacts, FIXED_CLOSE), FIXED_CLOSE):
        return [fixing]
    if reaches_ground(member, contacts.building, contacts.neighbours):
        return [on_ground(member)]
    fixing = _nearest_fixing(member, _structure_near(member, contacts, FIXING_REACH), FIXING_REACH)
    return [fixing] if fixing else []


def _structure_near(member: Member, contacts: Contacts, reach: float) -> list[Member]:
    near = (contacts.building.members[index] for index in contacts.neighbours.near(member.shape, reach))
    return [other for other in near if other.readiness < Readiness.LAST_RESORT]


def _spread_on_plates(member: Member, finish: Plate, contacts: Contacts) -> list[Bearing]:
    """On the plates that it lies on, or hangs under as a ceiling, the nearest first."""
    hosts: list[tuple[float, int, BaseGeometry]] = []
    for other in _structure_near(member, contacts, FIXING_REACH):
        if isinstance(other.shape, Plate):
            common = areal(finish.footprint.intersection(other.shape.footprint))
            if not common.is_empty:
                centre = centre_of(common)
                over = float(finish.underside(centre) - other.shape.top(centre))
                under = float(other.shape.underside(centre) - finish.top(centre))
                if over <= LIES_ON and under <= FIXING_REACH:
                    hosts.append((max(over, under), other.index, common))
    bearings = []
    bare: BaseGeometry = finish.footprint
    for _, index, shared in sorted(hosts, key=lambda host: host[:2]):
        patch = areal(shared.intersection(bare), 1e-3)
        if not patch.is_empty:
            point = at_level(centre_of(patch), finish.underside(centre_of(patch)))
            bearings.append(
                Bearing(carried=member.index, carrier=index, seat=Seat.SPREAD, start=point, end=point, patch=patch)
            )
            bare = bare.difference(patch)
    return bearings if bare.area < 0.5 * finish.footprint.area else []


def _nearest_fixing(member: Member, carriers: list[Member], reach: float) -> Bearing | None:
    shape = member.shape
    centre = shape.footprint.centroid
    best: tuple[float, Bearing] | None = None
    for other in carriers:
        xy, low, high = nearest_on(shape, other.shape)
        gap = float(
            np.hypot(shape.footprint.distance(other.shape.footprint), max(0, low - shape.z_max, shape.z_min - high))
        )
        # Between equals, the one under it, and the one nearest to its middle.
        cost = round(gap + 0.1 * (low > shape.z_min) + 0.1 * centre.distance(other.shape.footprint), 3)
        if gap <= reach and (best is None or cost < best[0]):
            point = at_level(xy, min(max(shape.z_min, low), high))
            seat = Seat.ON_TOP if high <= shape.z_min + 0.05 else Seat.SIDE
            patch = shapely.Point(xy)
            best = (
                cost,
                Bearing(carried=member.index, carrier=other.index, seat=seat, start=point, end=point, patch=patch),
            )
    return _along_its_length(member, best[1], carriers) if best else None


def _along_its_length(member: Member, fixing: Bearing, carriers: list[Member]) -> Bearing:
    """A long fitting, such as a railing or a cornice, loads a line and no point."""
    shape = member.shape
    direction, length, _ = long_axis(shape.footprint)
    if length < LONG_FITTING:
        return fixing
    carrier = next(other.shape for other in carriers if other.index == fixing.carrier)
    ends = shapely.points(centre_of(shape.footprint) + np.outer([-0.5, 0.5], length * direction))
    xy = shapely.get_coordinates(shapely.shortest_line(carrier.footprint, ends))[::2]
    if isinstance(carrier, Bar) and carrier.upright:
        return fixing
    start, end = at_level(xy, np.clip(shape.z_min, *np.nan_to_num(levels(carrier, xy), nan=fixing.start[2])))
    return replace(fixing, start=start, end=end, patch=shapely.MultiPoint(xy).convex_hull)
