"""Members that do not touch, and meet through a plate, a cleat, a stub or a corbel."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import permutations

import networkx as nx
import numpy as np
import shapely

from loadpath.graph.limits import END_PART, LONGEST_LINK, THICKEST_SHIM, WELD
from loadpath.graph.supports.ground import reaches_ground
from loadpath.graph.supports.offers import Offer, Tier
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import Building, Member, Readiness, Role
from loadpath.model.connections import Connection
from loadpath.model.levels import boxes_apart, gap_to, nearest_on
from loadpath.model.materials import Family
from loadpath.model.neighbours import Neighbours
from loadpath.model.plan import at_level, centre_of
from loadpath.model.shapes import Bar, Shape, Wall


class JointParts:
    def __init__(self, building: Building, neighbours: Neighbours) -> None:
        self._members = members = building.members
        self.pedestals: dict[int, list[Offer]] = {}
        """For a bar at ground level: where it stands on the ground through joint parts alone."""
        self.links: dict[int, dict[int, int]] = defaultdict(dict)
        """For each member, those that it meets so, each with the part that touches it."""
        parts = [member.index for member in members if member.role is Role.JOINT_PART]
        joints: nx.Graph[int] = nx.Graph()
        joints.add_nodes_from(parts)
        touched: dict[int, list[int]] = defaultdict(list)
        for part, near in neighbours.near_each(parts, THICKEST_SHIM).items():
            for other in (members[index] for index in near):
                if other.role is Role.JOINT_PART:
                    if boxes_apart(members[part].shape, other.shape) <= WELD:
                        joints.add_edge(part, other.index)
                elif other.readiness is not Readiness.NEVER and _holds(members[part].shape, other.shape):
                    touched[part].append(other.index)
        for joint in nx.connected_components(joints):
            met = {member: part for part in sorted(joint) for member in touched[part]}
            lowest = min((members[part] for part in sorted(joint)), key=lambda part: part.shape.z_min)
            for index in met if reaches_ground(lowest, building, neighbours) else ():
                if pedestal := _as_pedestal(lowest, members[index], [members[other] for other in met]):
                    self.pedestals.setdefault(index, []).append(pedestal)
            for (a, at_a), (b, _) in permutations(met.items(), 2):
                if gap_to(members[at_a].shape, members[b].shape) <= LONGEST_LINK:
                    self.links[a].setdefault(b, at_a)

    def carriers_of(self, member: Member) -> set[int]:
        """A part that reaches a column is there to bear on it, and only passes the walls on its way."""
        links, members = self.links.get(member.index, {}), self._members
        to_columns = {part for index, part in links.items() if members[index].role is Role.COLUMN}
        return {i for i, part in links.items() if part not in to_columns or not isinstance(members[i].shape, Wall)}

    def offers(self, member: Member, carrier: Member, across: Callable[[float], list[Offer]]) -> Iterator[Offer]:
        """What the carrier would offer if the two touched. `across` gives its offers within a gap."""
        part = self._members[self.links[member.index][carrier.index]]
        found = [o for o in across(LONGEST_LINK) if o.bearing.patch.dwithin(part.shape.footprint, LONGEST_LINK)]
        for offer in found or _at_its_end(member, carrier, part):
            bearing = offer.bearing
            # The part takes the pressure of the seat, so the bodies' own overlap is no bearing area.
            is_beam = isinstance(member.shape, Bar) and not member.shape.upright and bearing.seat is Seat.ON_TOP
            seat = Seat.SIDE if is_beam and not bearing.patch.area else bearing.seat
            connection = replace(bearing.connection, through=part.index)
            yield replace(offer, bearing=replace(bearing, gap=0.0, seat=seat, connection=connection))


def _holds(part: Shape, other: Shape) -> bool:
    """It touches it, or stands right under a bar or at its end with room for a board, a shim or an end plate."""
    gap = gap_to(part, other)
    if gap <= WELD or gap > THICKEST_SHIM or not isinstance(other, Bar):
        return gap <= WELD
    is_under = other.z_min > part.z_max and part.footprint.intersects(other.footprint)
    ends = shapely.points([other.start[:2], other.end[:2]])
    return is_under or (not other.upright and bool(shapely.dwithin(part.footprint, ends, THICKEST_SHIM + WELD).any()))


def _as_pedestal(foot: Member, member: Member, met: Sequence[Member]) -> Offer | None:
    """Its foot is clear below all that it touches."""
    bar, centre = member.shape, centre_of(foot.shape.footprint)
    if not isinstance(bar, Bar) or bar.upright or member.material.family is Family.CONCRETE:
        return None
    if any(other.shape.z_min < foot.shape.z_min + 2 * WELD for other in met):
        return None
    point = at_level(bar.at(float(np.clip(bar.station(centre), 0, bar.length)))[:2], bar.z_min)
    patch, connection = foot.shape.footprint.intersection(bar.footprint), Connection(through=foot.index)
    return Offer(
        Bearing(
            carried=member.index,
            carrier=None,
            seat=Seat.ON_TOP,
            start=point,
            end=point,
            patch=patch,
            connection=connection,
        )
    )


def _at_its_end(member: Member, carrier: Member, part: Member) -> list[Offer]:
    """A bar whose end is bolted to another hangs on it, if nothing better holds it."""
    bar = member.shape
    if not isinstance(bar, Bar) or bar.upright:
        return []
    x = float(np.clip(bar.station(centre_of(part.shape.footprint)), 0, bar.length))
    if END_PART < x / bar.length < 1 - END_PART:
        return []
    point = bar.at(x)
    place = at_level(point[:2], nearest_on(part.shape, bar)[1])
    patch = part.shape.footprint.boundary
    bearing = Bearing(carried=member.index, carrier=carrier.index, seat=Seat.SIDE, start=place, end=place, patch=patch)
    return [Offer(bearing, Tier.ATTACHED, yields=True)]
