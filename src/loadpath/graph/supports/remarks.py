"""The assumptions and model faults that a member's choice of supports brings with it."""

from collections.abc import Iterator, Sequence

from loadpath.graph.supports.choice import Choice
from loadpath.graph.supports.contacts import Contacts
from loadpath.graph.supports.faults import nothing_below, short_bearings
from loadpath.graph.supports.offers import Tier
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import WEIGHT_ROLES, Fault, Member, Readiness, Role
from loadpath.model.conditions import Note, OldNote
from loadpath.model.plan import centre_of
from loadpath.model.shapes import Plate
from loadpath.project import keys
from loadpath.units import MM

BELONG_ON_GROUND = frozenset({Role.FOOTING, Role.PILE, Role.GROUND_SLAB})


def remarks_on(member: Member, choice: Choice, contacts: Contacts) -> tuple[list[Note], list[Fault]]:
    notes, faults = [], []
    structural = member.role not in WEIGHT_ROLES
    stated = member.settings[keys.SUPPORTS] is not None
    for offer in choice.offers:
        bearing = offer.bearing
        if bearing.carrier is None:
            if member.role not in BELONG_ON_GROUND:
                notes.append(OldNote("founded", "No foundation is modelled under it; it is taken as founded.", True))
            continue
        carrier = contacts.building.members[bearing.carrier]
        name = carrier.element.label
        if bearing.gap > contacts.contact_gap and not stated and not _filled_by_finish(bearing, contacts):
            text = f"It stops {bearing.gap / MM:.0f} mm short of {name}, which is taken to carry it across the gap."
            notes.append(OldNote("gap", text, True))
            if structural:
                faults.append(Fault("gap", member.element, text, carrier.element))
        if bearing.built_in:
            text = f"It is taken as a cantilever built into {name}, which must take its moment (built_in)."
            notes.append(OldNote("built_in", text, True))
        elif bearing.seat is Seat.HUNG:
            notes.append(OldNote("hung", f"It hangs from {name}."))
        elif stated:
            notes.append(OldNote("supports", "Its supports are those that the project file names."))
        elif carrier.readiness is not Readiness.CARRIES and structural:
            text = f"It needs {name} as a support, though the model does not show that as load-bearing."
            notes.append(OldNote("doubtful_support", text, True))
        elif offer.tier in (Tier.ATTACHED, Tier.DOUBTFUL) and bearing.seat is not Seat.ON_TOP:
            notes.append(OldNote("attached", f"It has no seat, and is taken as fixed to {name}.", True))
    if structural:
        seated = list(_seating_faults(member, [offer.bearing for offer in choice.offers], contacts))
        notes += [OldNote(fault.kind, fault.text, fault.kind == "short_bearing") for fault in seated]
        faults += seated
    return list(dict.fromkeys(notes)), list(dict.fromkeys(faults))


def root_moments(carries: Sequence[Bearing], members: Sequence[Member]) -> list[Note]:
    """The take-down passes on the force from a cantilever, but not its moment."""
    labels = dict.fromkeys(members[bearing.carried].element.label for bearing in carries if bearing.built_in)
    text = "It must also take the moment of {}, which is built into it. That moment is not in its checks."
    return [OldNote("root_moment", text.format(label), True) for label in labels]


def _seating_faults(member: Member, bearings: Sequence[Bearing], contacts: Contacts) -> Iterator[Fault]:
    if member.role in (Role.BEARING_WALL, Role.COLUMN):
        return nothing_below(member, bearings, contacts)
    return short_bearings(member, bearings, contacts)


def _filled_by_finish(bearing: Bearing, contacts: Contacts) -> bool:
    """A screed or insulation between the two is a part of the floor, not a gap."""
    middle = float(bearing.centre[2]) - bearing.gap / 2
    near = (
        contacts.building.members[index] for index in contacts.neighbours.within(bearing.patch, middle, middle, 0.05)
    )
    return bearing.seat is Seat.ON_TOP and any(
        other.role is Role.FINISH
        and isinstance(other.shape, Plate)
        and other.shape.underside(centre_of(bearing.patch)) <= middle <= other.shape.top(centre_of(bearing.patch))
        for other in near
    )
