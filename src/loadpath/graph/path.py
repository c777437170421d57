"""The load path: a directed graph from each member to those that carry it."""

from collections import defaultdict
from dataclasses import replace

import networkx as nx

from loadpath.graph.final_roles import with_final_role
from loadpath.graph.floors import FloorFinder
from loadpath.graph.frames.forming import Framer
from loadpath.graph.limits import HEAVIEST_ADRIFT
from loadpath.graph.restraints.claims import Restraints
from loadpath.graph.spanning import KnownBays, spanning_of
from loadpath.graph.supports.cast_in import with_cast_edges
from loadpath.graph.supports.choice import Choice, without
from loadpath.graph.supports.contacts import Contacts
from loadpath.graph.supports.cycles import Untangler
from loadpath.graph.supports.offers import Offer
from loadpath.graph.supports.remarks import remarks_on
from loadpath.graph.supports.standing import Standing, why_it_falls
from loadpath.graph.supports.weights import weight_bearings
from loadpath.memo import remembered
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import Building, Fault, Member, Readiness, Role
from loadpath.model.floors import Floor
from loadpath.model.frames import Frame
from loadpath.model.shapes import Bar, Plate
from loadpath.model.spanning import Spanning
from loadpath.progress import Progress, silent
from loadpath.records import record

STAGE = "Finding supports"
NOTHING_NEAR = "No structure is near enough to carry it, and it is too heavy to leave out."


@record(kw_only=True)
class LoadPath:
    building: Building
    """With the roles, notes and faults that the graph brought to light."""
    bearings: tuple[tuple[Bearing, ...], ...]
    """Of each member; none for one that is unsupported or adrift. In a frame, only those on things outside it."""
    order: tuple[int, ...]
    """Every member comes before those that carry it, and the members of a frame or a floor come together."""
    frames: dict[int, Frame]
    """The frame of each member that is in one."""
    floors: dict[int, Floor]
    """The cast floor of each member that is in one."""
    spanning: dict[int, Spanning]
    restraints: Restraints
    unsupported: dict[int, str]
    adrift: frozenset[int]
    """Light fittings and finishes with no structure near them, whose weight is left out."""

    def together(self, index: int) -> tuple[int, ...]:
        """The members that are solved with this one, and itself."""
        whole = self.frames.get(index) or self.floors.get(index)
        return whole.members if whole else (index,)


class PathFinder:
    """Chooses every member's supports. The choices stay open to a second reading, and `path` follows them."""

    def __init__(self, building: Building, progress: Progress = silent) -> None:
        self.building, members = building, building.members
        self.contacts = contacts = Contacts(building)
        choices: dict[int, Choice] = {}
        self._of_weights: dict[int, tuple[Bearing, ...]] = {}
        of_weights = weight_bearings(contacts)
        for member in members:
            progress(STAGE, member.index, len(members))
            if member.readiness is Readiness.NEVER:
                self._of_weights[member.index] = tuple(of_weights[member.index])
            else:
                choices[member.index] = contacts.choice(member)
        Untangler(contacts, choices).untangle()
        self._framer = Framer(contacts, choices)
        self._framer.form()
        self.resting = self._framer.resting
        self._fallen = {index for index, choice in choices.items() if not choice.standing}
        for index in sorted(choices.keys() - self.resting.frame_of.keys()):
            self.resting.set(index, self.settled(index, choices[index]))
        self._known: KnownBays = {}
        self._spanning = remembered(self._spanning_of)
        self._informed = remembered(self._with_remarks)
        progress(STAGE, len(members), len(members))

    def settled(self, index: int, choice: Choice) -> Choice:
        member = self.building.members[index]
        choice = self._through_boards(member, _clear_of(self._fallen, member, choice, self.building))
        return replace(choice, offers=with_cast_edges(member, choice.offers, self.building.members))

    def _through_boards(self, member: Member, choice: Choice) -> Choice:
        """A post on boards that are themselves unsupported stands on the beam under them, if there is one."""
        boards = {i for i in choice.carriers & self._fallen if self.building.members[i].role is Role.DECK}
        if not (boards and choice.standing and isinstance(member.shape, Bar) and member.shape.upright):
            return choice
        below = self.resting.choice_without(member.index, self._fallen | self.resting.above([member.index]))
        is_seated = below.standing and all(offer.bearing.seat is Seat.ON_TOP for offer in below.offers)
        return below if is_seated else choice

    def path(self) -> LoadPath:
        members, choices, frames = self.building.members, self.resting.choices, self.resting.frame_of
        bearings = self._of_weights | {index: _bearings_of(choice) for index, choice in choices.items()}
        loose = {index for index, found in self._of_weights.items() if not found}
        heavy = {index for index in loose if members[index].weight > HEAVIEST_ADRIFT}
        reasons = {index: _why(members[index], choices[index], self.building) for index in self._fallen}
        wholes = {index: frame.members for index, frame in frames.items()}
        order, listed = _order(bearings, wholes), tuple(bearings[member.index] for member in members)
        building = self._building(order, bearings)
        spanning = {
            member.index: self._spanning(member, found, choices.get(member.index))
            for member in members
            if isinstance(member.shape, Plate) and (found := bearings[member.index]) and _is_suspended(found)
        }
        floors = FloorFinder(building.members, listed, spanning, frames, self.contacts.neighbours).floors(order, wholes)
        # Strips cannot take a moment at their edge, or follow a beam.
        roots = {bearing.carrier for found in listed for bearing in found if bearing.built_in}
        as_plates = (
            i for i in spanning if i in floors or (i in roots and members[i].is_cast and not spanning[i].ridges)
        )
        spanning |= {index: replace(spanning[index], bays=()) for index in as_plates}
        unsupported = dict(sorted((reasons | self._framer.mechanisms | dict.fromkeys(heavy, NOTHING_NEAR)).items()))
        return LoadPath(
            building=building,
            bearings=listed,
            order=_order(bearings, wholes | {i: floor.members for i, floor in floors.items()}) if floors else order,
            frames=frames,
            floors=floors,
            spanning=spanning,
            restraints=Restraints(building.members, listed, unsupported, self.contacts.neighbours),
            unsupported=unsupported,
            adrift=frozenset(loose - heavy),
        )

    def _spanning_of(self, member: Member, bearings: tuple[Bearing, ...], choice: Choice | None) -> Spanning:
        assert isinstance(member.shape, Plate)
        return spanning_of(member, member.shape, bearings, choice, self._known)

    def _building(self, order: tuple[int, ...], bearings: dict[int, tuple[Bearing, ...]]) -> Building:
        carries: dict[int | None, list[Bearing]] = defaultdict(list)
        for index in sorted(bearings):
            for bearing in bearings[index]:
                carries[bearing.carrier].append(bearing)
        members, faults = list(self.building.members), list(self.building.faults)
        for index in order:  # from the top, since a wall that carries a bearing wall is one too
            carried = tuple(members[bearing.carried] for bearing in carries[index])
            choice = self.resting.choices.get(index)
            members[index], found = self._informed(members[index], choice, carried)
            faults += found
        return replace(self.building, members=tuple(members), faults=tuple(faults))

    def _with_remarks(
        self, member: Member, choice: Choice | None, carried: tuple[Member, ...]
    ) -> tuple[Member, list[Fault]]:
        if choice is None:
            return member, []
        member = self._framer.with_role(with_final_role(member, _bearings_of(choice), carried))
        if not choice.standing:
            return member, []
        notes, faults = remarks_on(member, choice, self.contacts)
        return replace(member, notes=(*member.notes, *notes)), faults


def _bearings_of(choice: Choice) -> tuple[Bearing, ...]:
    return tuple(offer.bearing for offer in choice.offers) if choice.standing else ()


def _order(bearings: dict[int, tuple[Bearing, ...]], wholes: dict[int, tuple[int, ...]]) -> tuple[int, ...]:
    """A frame or a floor is one node, named by its first member."""
    node = {index: wholes[index][0] if index in wholes else index for index in sorted(bearings)}
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(node.values())
    edges = ((node[b.carried], node[b.carrier]) for found in bearings.values() for b in found if b.carrier is not None)
    graph.add_edges_from((a, b) for a, b in edges if a != b)
    return tuple(i for first in nx.topological_sort(graph) for i in wholes.get(first, (first,)))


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
