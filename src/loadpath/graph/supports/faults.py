"""Faults of the model that show in how a member is seated: short bearings, and walls with nothing in line below."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from loadpath.graph.limits import DEEPEST_BATTEN, IN_LINE_BELOW, LEAST_BEARING, LEAST_TIMBER_BEARING
from loadpath.graph.supports.contacts import Contacts
from loadpath.graph.supports.standing import plan_ends
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import Fault, Member, Readiness, Role, cast_together
from loadpath.model.conditions import Need, Note, Requirement
from loadpath.model.materials import TIMBER_BARS
from loadpath.model.plan import extent, grown, long_axis, points_over
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.units import MM

ROUNDING = 0.5 * MM


def short_bearings(member: Member, bearings: Sequence[Bearing], contacts: Contacts) -> Iterator[tuple[Fault, Note]]:
    """At the ends of a beam or plank that is laid on its support, and not cast with it."""
    shape, family = member.shape, member.material.family
    if (
        isinstance(shape, Bar)
        and not shape.upright
        and member.role is not Role.BRACE
        and shape.section.h > DEEPEST_BATTEN
    ):
        along = shape.direction[:2] / np.hypot(*shape.direction[:2])
    elif member.role is Role.PLANK:
        along = long_axis(shape.footprint)[0]
    else:
        return
    least = LEAST_TIMBER_BEARING if family in TIMBER_BARS else LEAST_BEARING
    members = contacts.building.members
    laid = [(b, members[b.carrier]) for b in bearings if b.carrier is not None and b.seat is not Seat.HUNG]
    if all(_needs_no_seat(member, b, carrier, contacts.contact_gap) for b, carrier in laid):
        return
    stations = (plan_ends([b for b, _ in laid]) @ along).tolist()
    for end in extent(shape.footprint, along):
        here = [one for one, (u, v) in zip(laid, stations, strict=True) if min(abs(u - end), abs(v - end)) < 0.3]
        if not here or any(_needs_no_seat(member, b, carrier, contacts.contact_gap) for b, carrier in here):
            continue
        seats = [extent(b.patch, along) for b, _ in here if b.patch.area > 0]
        length = float(np.ptp(seats)) if seats else 0.0
        if length < least - ROUNDING:
            carrier = here[0][1].element
            wording = "It bears only {length:.0f} mm on {support}; {value:.0f} {unit} is the usual least."
            note = Requirement(Need.BEARING, wording, least / MM, "mm", length=length / MM, support=carrier.label)
            yield Fault("short_bearing", member.element, note.text, carrier), note


def _needs_no_seat(member: Member, bearing: Bearing, carrier: Member, contact_gap: float) -> bool:
    """A gap is a fault of its own."""
    connected = bearing.seat is Seat.SIDE and not (member.role is Role.PLANK and isinstance(carrier.shape, Wall))
    connected |= bearing.connection.through is not None
    if isinstance(carrier.shape, Bar) and carrier.shape.upright:
        connected |= carrier.shape.z_max > member.shape.z_min + 0.01
    return cast_together(member, carrier) or connected or bearing.gap > contact_gap or member.shape.gradient > 0.05


def nothing_below(member: Member, bearings: Sequence[Bearing], contacts: Contacts) -> Iterator[tuple[Fault, Note]]:
    """For a wall or column that carries floors and stands on a suspended slab or deck."""
    members, shape = contacts.building.members, member.shape
    carriers = [None if bearing.carrier is None else members[bearing.carrier] for bearing in bearings]
    floors = [carrier for carrier in carriers if carrier and isinstance(carrier.shape, Plate)]
    if not floors or contacts.lies_on_ground(floors[0]) or shape.z_max - shape.z_min < 1.5:
        return
    floor = floors[0].shape
    near = (
        members[i] for i in contacts.neighbours.within(shape.footprint, floor.z_min - 0.35, floor.z_max, IN_LINE_BELOW)
    )
    below = [
        other.shape.footprint
        for other in near
        if other.readiness < Readiness.LAST_RESORT
        and not isinstance(other.shape, Plate)
        and other.shape.z_min < floor.z_min + 0.05
    ]
    points = points_over(shape.footprint, 20)
    if shapely.contains_xy(grown(shapely.union_all(below), IN_LINE_BELOW), *points.T).mean() < 0.5:
        text = f"It stands on {floors[0].element.label}, with no wall, column or beam in line below."
        yield Fault("nothing_below", member.element, text, floors[0].element), Note(text)
