"""Turning the bars that cannot stand one by one into frames."""

from dataclasses import replace

import numpy as np

from loadpath.graph.frames.assembling import Assembler, Attempt
from loadpath.graph.frames.hosts import Hosts
from loadpath.graph.frames.naming import has_only_a_collar, with_frame_role
from loadpath.graph.frames.networks import networks
from loadpath.graph.frames.planar import PlanarGroup, Planes
from loadpath.graph.frames.resting import Resting
from loadpath.graph.frames.touching import Touching
from loadpath.graph.frames.trials import thrusting
from loadpath.graph.supports.choice import Choice
from loadpath.graph.supports.contacts import Contacts
from loadpath.graph.supports.offers import Offer, Tier
from loadpath.graph.supports.standing import Standing
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import Member, Role
from loadpath.model.conditions import Need, Requirement
from loadpath.model.frames import Frame
from loadpath.project import keys

MECHANISM = (
    "With the bars that it meets it forms a mechanism, which folds under vertical load. It needs a tie, a diagonal, "
    'a further support or moment joints (`joints = "rigid"` in an override).'
)
WALL_BRACE = Requirement(
    Need.BRACING,
    "It is taken to carry only its own weight; the verdict holds if the force that it gets as bracing does not govern. "
    "With pinned joints it is solved with its bay.",
    settled_by={keys.JOINTS: "pinned"},
)


class Framer:
    """Changes `choices` so that each member of a frame keeps only its bearings on things outside that frame."""

    def __init__(self, contacts: Contacts, choices: dict[int, Choice]) -> None:
        self.members = contacts.building.members
        self.resting = Resting(contacts, choices)
        self.touching = Touching(contacts)
        self.planes = Planes(self.resting, self.touching)
        self.assembler = Assembler(self.planes)
        self.hosts = Hosts(self.assembler)
        self.mechanisms: dict[int, str] = {}

    def form(self) -> None:
        for network in list(networks(self.planes)):
            self._form_network(network)
        for index in sorted(self.planes.braces):
            self._relieve(index)
        for group in self.planes.groups():
            formed = self._form_planar(group, group.propped) or (
                group.propped and self._form_planar(group, frozenset())
            )
            if not formed and any(map(self.resting.falls, group.members)):
                self.mechanisms |= dict.fromkeys(group.needy if len(group.members) > 1 else (), MECHANISM)
        self._choose_again()
        for fallen in self.hosts.fallen_groups():
            if not fallen & (self.resting.frame_of.keys() | self.mechanisms.keys()):
                self.hosts.form(fallen)
        for member in self.members:
            self.hosts.form_with_back_span(member)
        self._choose_again()
        self.mechanisms = {i: why for i, why in self.mechanisms.items() if i not in self.resting.frame_of}
        for index in self.mechanisms:
            self.resting.set(index, replace(self.resting.choices[index], standing=Standing.FALLS))

    def with_role(self, member: Member) -> Member:
        if frame := self.resting.frame_of.get(member.index):
            return with_frame_role(member, frame, self.members, self.planes.is_loaded(member.index))
        if member.index in self.planes.braces and not member.settings.states(keys.ROLE):
            reason = "It is a diagonal in a bay that stands without it."
            return replace(member, role=Role.BRACE, reason=reason, notes=(*member.notes, WALL_BRACE))
        return member

    def _choose_again(self) -> None:
        near = self.resting.contacts.neighbours.near
        gap = self.resting.contacts.contact_gap
        self.resting.choose_again({i for index in self.resting.frame_of for i in near(self.members[index].shape, gap)})

    def _relieve(self, brace: int) -> None:
        """Nothing rests on a wall brace, and it hangs between the bars at its ends."""
        resting, bar = self.resting, self.touching.bar(brace)
        for index in dict.fromkeys(bearing.carried for bearing in resting.bearings_on(brace)):
            choice = resting.choice_without(index, resting.above([index]) | self.planes.braces)
            if choice.standing or index in self.planes.braces:
                resting.set(index, choice)
        if resting.choices[brace].standing and not resting.choices[brace].carriers & self.planes.braces:
            return
        barred = resting.above([brace]) | self.planes.braces
        offers = list(resting.choice_without(brace, barred).offers)
        met = {other: points[0] for other, points in self.touching.met_by(brace).items() if other not in barred}
        for end in (bar.start, bar.end):
            held = any(np.linalg.norm(offer.bearing.centre - end) < bar.length / 4 for offer in offers)
            near = [other for other, point in met.items() if np.linalg.norm(point - end) < bar.length / 4]
            if not held and not near:
                return
            if not held:
                carrier = max(near, key=lambda other: self.touching.bar(other).upright)
                patch = bar.footprint.boundary
                offers.append(
                    Offer(Bearing(carried=brace, carrier=carrier, seat=Seat.SIDE, start=end, end=end, patch=patch))
                )
        resting.set(brace, Choice(tuple(offers), Standing.WELL))

    def _form_network(self, group: frozenset[int]) -> None:
        trials, braces = self.assembler.trials, self.planes.braces

        def as_needed(frame: Frame) -> Frame | None:
            return frame if trials.stands(frame) else trials.with_moment_joints(frame)

        self.planes.braces = braces - group
        if not self.assembler.first_to_stand([(group, as_needed)], Tier.LIKELY):
            self.planes.braces = braces

    def _form_planar(self, group: PlanarGroup, stiffly: frozenset[int]) -> bool:
        trials = self.assembler.trials
        strutted = any(map(self.planes.is_strut, group.needy))

        def pinned(frame: Frame) -> Frame | None:
            return frame if trials.stands(frame, stiffly) else None

        def on_rollers(frame: Frame) -> Frame | None:
            return None if group.legs and self._is_stated_rigid(group.legs) else pinned(frame)

        def propped(frame: Frame) -> Frame | None:
            return pinned(trials.stayed(frame)) if strutted else None

        def on_abutments(frame: Frame) -> Frame | None:
            return None if any(s.carrier in group.legs for s in frame.supports) else pinned(thrusting(frame))

        def collared(frame: Frame) -> Frame | None:
            return on_abutments(frame) if has_only_a_collar(frame, self.members) else None

        whole = group.members | group.legs
        attempts: list[tuple[frozenset[int], Attempt]] = [
            (group.members, collared),
            (group.members, on_rollers),
            (group.members, propped),
            (whole, pinned),
            (whole, lambda frame: trials.with_moment_joints(frame, stiffly)),
            (group.members, on_abutments),
            (whole, lambda frame: pinned(trials.stayed(thrusting(frame)))),
            (whole, lambda frame: trials.with_moment_joints(thrusting(frame), stiffly)),
        ]
        return self.assembler.first_to_stand(attempts, Tier.DOUBTFUL)

    def _is_stated_rigid(self, indices: frozenset[int]) -> bool:
        return any(self.members[index].settings[keys.JOINTS] == "rigid" for index in indices)
