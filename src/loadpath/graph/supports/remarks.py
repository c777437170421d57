"""The assumptions and model faults that a member's choice of supports brings with it."""

from collections.abc import Iterator, Sequence

from loadpath.graph.supports.choice import Choice
from loadpath.graph.supports.contacts import Contacts
from loadpath.graph.supports.faults import nothing_below, short_bearings
from loadpath.graph.supports.offers import Tier
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import WEIGHT_ROLES, Fault, Member, Readiness, Role
from loadpath.model.conditions import Need, Note, Question, Requirement
from loadpath.model.plan import centre_of
from loadpath.model.shapes import Plate
from loadpath.project import keys
from loadpath.units import MM

BELONG_ON_GROUND = frozenset({Role.FOOTING, Role.PILE, Role.GROUND_SLAB})
FOUNDED = Requirement(Need.FOOTING, "No foundation is modelled under it; it is taken as founded.")
GAP = "It stops {gap:.0f} mm short of {support}, which is taken to carry it across the gap."
AS_STATED = Note("Its supports are those that the project file names.")


def remarks_on(member: Member, choice: Choice, contacts: Contacts) -> tuple[list[Note], list[Fault]]:
    notes: list[Note] = []
    faults = []
    structural = member.role not in WEIGHT_ROLES
    stated = member.settings.states(keys.SUPPORTS)
    for offer in choice.offers:
        bearing = offer.bearing
        if bearing.carrier is None:
            if member.role not in BELONG_ON_GROUND:
                notes.append(FOUNDED)
            continue
        carrier = contacts.building.members[bearing.carrier]
        name = carrier.element.label
        if bearing.gap > contacts.contact_gap and offer.is_packed:
            wording = "It lies {value:.0f} {unit} above {support}, and must be packed or bedded on it."
            notes.append(Requirement(Need.BEARING, wording, bearing.gap / MM, "mm", support=name))
        elif bearing.gap > contacts.contact_gap and not stated and not _filled_by_finish(bearing, contacts):
            facts = {"gap": bearing.gap / MM, "support": name}
            notes.append(Question(keys.SUPPORTS, None, GAP, None, **facts))
            if structural:
                faults.append(Fault("gap", member.element, GAP.format(**facts), carrier.element))
        if bearing.connection.through is not None and structural:
            part = contacts.building.members[bearing.connection.through].element.label
            wording = "Its load reaches {support} through {part}, which must be designed for it."
            notes.append(Requirement(Need.JOINT, wording, support=name, part=part))
        if bearing.built_in:
            notes.append(_cantilever(member, name))
        elif bearing.seat is Seat.HUNG:
            notes.append(Note(f"It hangs from {name}."))
        elif stated:
            notes.append(AS_STATED)
        elif carrier.readiness is not Readiness.CARRIES and structural:
            wording = "It needs {support} as a support, though the model does not show that as load-bearing."
            notes.append(Question(keys.SUPPORTS, None, wording, support=name))
        elif (
            offer.tier in (Tier.ATTACHED, Tier.DOUBTFUL)
            and bearing.seat is not Seat.ON_TOP
            and bearing.connection.through is None
        ):
            wording = "It has no seat, and is taken as fixed to {support}."
            notes.append(Question(keys.SUPPORTS, None, wording, support=name))
    if structural:
        for fault, note in _seating_faults(member, [offer.bearing for offer in choice.offers], contacts):
            notes.append(note)
            faults.append(fault)
    return list(dict.fromkeys(notes)), list(dict.fromkeys(faults))


def _cantilever(member: Member, root: str) -> Note:
    wording = "It is taken as a cantilever built into {support}, which takes its moment."
    if member.settings.states(keys.BUILT_IN):
        return Note(wording.format(support=root))
    return Question(keys.BUILT_IN, True, wording, support=root)


def _seating_faults(member: Member, bearings: Sequence[Bearing], contacts: Contacts) -> Iterator[tuple[Fault, Note]]:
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
