"""The load path: a directed graph from each member to those that carry it."""

from collections import defaultdict
from dataclasses import dataclass, replace

import networkx as nx

from loadpath.graph.final_roles import with_final_role
from loadpath.graph.frames.forming import Framer
from loadpath.graph.limits import HEAVIEST_ADRIFT
from loadpath.graph.spanning import KnownBays, spanning_of
from loadpath.graph.supports.cast_in import with_cast_edges
from loadpath.graph.supports.choice import Choice, without
from loadpath.graph.supports.contacts import Contacts
from loadpath.graph.supports.cycles import Untangler
from loadpath.graph.supports.offers import Offer
from loadpath.graph.supports.remarks import remarks_on, root_moments
from loadpath.graph.supports.standing import Standing, why_it_falls
from loadpath.graph.supports.weights import weight_bearings
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import Building, Member, Readiness
from loadpath.model.frames import Frame
from loadpath.model.shapes import Bar, Plate
from loadpath.model.spanning import Spanning
from loadpath.progress import Progress, silent

STAGE = "Finding supports"
NOTHING_NEAR = "No structure is near enough to carry it, and it is too heavy to leave out."


@dataclass(frozen=True, eq=False, slots=True, kw_only=True)
class LoadPath:
    building: Building
    """With the roles, notes and faults that the graph brought to light."""
    bearings: tuple[tuple[Bearing, ...], ...]
    """Of each member; none for one that is unsupported or adrift. In a frame, only those on things outside it."""
    order: tuple[int, ...]
    """Every member comes before those that carry it, and the members of a frame come together."""
    frames: dict[int, Frame]
    """The frame of each member that is in one."""
    spanning: dict[int, Spanning]
    unsupported: dict[int, str]
    adrift: frozenset[int]
    """Light fittings and finishes with no structure near them, whose weight is left out."""


def find_load_path(building: Building, progress: Progress = silent) -> LoadPath:
    members = building.members
    contacts = Contacts(building)
    choices: dict[int, Choice] = {}
    bearings: dict[int, tuple[Bearing, ...]] = {}
    of_weights = weight_bearings(contacts)
    for member in members:
        progress(STAGE, member.index, len(members))
        if member.readiness is Readiness.NEVER:
            bearings[member.index] = tuple(of_weights[member.index])
        else:
            choices[member.index] = contacts.choice(member)
    loose = {index for index, found in bearings.items() if not found}
    heavy = {index for index in loose if members[index].weight > HEAVIEST_ADRIFT}
    Untangler(contacts, choices).untangle()
    framer = Framer(contacts, choices)
    framer.form()
    frames = framer.resting.frame_of
    fallen = {index for index, choice in choices.items() if not choice.standing}
    for index, choice in choices.items():
        if index not in frames:
            choice = _clear_of(fallen, members[index], choice, building)
            choices[index] = choice = replace(choice, offers=with_cast_edges(members[index], choice.offers, members))
        bearings[index] = () if index in fallen else tuple(offer.bearing for offer in choice.offers)
    reasons = {index: _why(members[index], choices[index], building) for index in fallen}
    progress(STAGE, len(members), len(members))
    order = _order(bearings, frames)
    known: KnownBays = {}
    return LoadPath(
        building=_informed(building, order, bearings, choices, contacts, framer),
        bearings=tuple(bearings[member.index] for member in members),
        order=order,
        frames=frames,
        spanning={
            member.index: spanning_of(member, member.shape, found, choices.get(member.index), known)
            for member in members
            if isinstance(member.shape, Plate) and (found := bearings[member.index]) and _is_suspended(found)
        },
        unsupported=dict(sorted((reasons | framer.mechanisms | dict.fromkeys(heavy, NOTHING_NEAR)).items())),
        adrift=frozenset(loose - heavy),
    )


def _order(bearings: dict[int, tuple[Bearing, ...]], frames: dict[int, Frame]) -> tuple[int, ...]:
    """A frame is one node, named by its first member."""
    node = {index: frames[index].members[0] if index in frames else index for index in sorted(bearings)}
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(node.values())
    graph.add_edges_from(
        (node[b.carried], node[b.carrier]) for found in bearings.values() for b in found if b.carrier is not None
    )
    return tuple(
        i for first in nx.topological_sort(graph) for i in (frames[first].members if first in frames else [first])
    )


def _is_suspended(bearings: tuple[Bearing, ...]) -> bool:
    return all(bearing.carrier is not None and bearing.seat is not Seat.SPREAD for bearing in bearings)


def _clear_of(fallen: set[int], member: Member, choice: Choice, building: Building) -> Choice:
    """A member that only touches an unsupported one, and stands well without it, does not lean on it."""

    def needless(offer: Offer) -> bool:
        if offer.bearing.carrier is None or offer.bearing.carrier not in fallen:
            return False
        carrier = building.members[offer.bearing.carrier]
        meant = isinstance(carrier.shape, Bar) or carrier.element.load_bearing
        return not (meant and offer.bearing.seat is Seat.ON_TOP)

    if not choice.standing or not choice.carriers & fallen:
        return choice
    clear = without(choice, member, needless)
    return clear if clear.standing is Standing.WELL else choice


def _why(member: Member, choice: Choice, building: Building) -> str:
    names = [building.members[index].element.label for index in sorted(choice.carriers)]
    return why_it_falls(member, list(dict.fromkeys(names)))


def _informed(
    building: Building,
    order: tuple[int, ...],
    bearings: dict[int, tuple[Bearing, ...]],
    choices: dict[int, Choice],
    contacts: Contacts,
    framer: Framer,
) -> Building:
    carries: dict[int | None, list[Bearing]] = defaultdict(list)
    for found in bearings.values():
        for bearing in found:
            carries[bearing.carrier].append(bearing)
    members, faults = list(building.members), list(building.faults)
    for index in order:  # from the top, since a wall that carries a bearing wall is one too
        carried = [members[bearing.carried] for bearing in carries[index]]
        member = framer.with_role(with_final_role(members[index], bearings[index], carried))
        if (choice := choices.get(index)) and choice.standing:
            notes, found_faults = remarks_on(member, choice, contacts)
            member = replace(member, notes=(*member.notes, *notes, *root_moments(carries[index], members)))
            faults += found_faults
        members[index] = member
    return replace(building, members=tuple(members), faults=tuple(faults))
