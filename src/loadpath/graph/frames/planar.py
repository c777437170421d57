"""The groups of bars in an upright plane that a sloping bar ties together."""

from collections.abc import Collection
from itertools import pairwise

import networkx as nx
import numpy as np

from loadpath.graph.frames.resting import Resting
from loadpath.graph.frames.touching import Touching, along, is_sloping, is_steep, may_frame
from loadpath.graph.limits import BOARD_SPAN_TO_DEPTH, END_PART, LEAST_BRACE_RISE, RIDGE_BOARD, TRUSS_SPAN_TO_RISE
from loadpath.graph.supports.offers import Tier
from loadpath.graph.supports.standing import Standing
from loadpath.memo import remembered
from loadpath.model.bearings import Seat
from loadpath.model.building import Role
from loadpath.model.shapes import Bar, Wall
from loadpath.project import keys
from loadpath.records import record


@record(eq=True)
class PlanarGroup:
    members: frozenset[int]
    needy: frozenset[int]
    """Those that cannot stand as beams by themselves."""
    propped: frozenset[int]
    """The level bars that rely on the head of a sloping one."""
    legs: frozenset[int]
    """Columns under it, which join it only if it cannot stand on their tops."""


class Planes:
    def __init__(self, resting: Resting, touching: Touching) -> None:
        self.resting, self.touching, self.members = resting, touching, resting.members
        self.sloping = {m.index for m in self.members if may_frame(m) and is_sloping(touching.bar(m.index))}
        self._weak: dict[int, bool] = {}
        self._stands_without_rafters = remembered(self._find_whether_it_stands)
        self.braces = {index for index in self.sloping if self._is_wall_brace(index)}

    def groups(self) -> list[PlanarGroup]:
        """The lowest first."""
        needy = {
            index
            for index in self.sloping - self.braces - self.resting.frame_of.keys()
            if not self.members[index].is_taut and self._is_needy(index)
        }
        needy |= {m.index for m in self.members if m.settings.peek(keys.JOINTS) == "rigid" and may_frame(m)}
        needy -= self.resting.frame_of.keys()
        first = {other for index in needy for other in self.touching.in_plane(index)} - self.braces
        lying = {index for index in needy | first if not self.touching.bar(index).upright}
        second = {other for index in lying for other in self.touching.in_plane(index)} - self.braces
        parts = self._connected(needy | first | {index for index in second if self._links(index, lying)})
        groups = [group for part in parts for group in self._pruned(part, needy & part)]
        return sorted(groups, key=lambda group: min(round(self.members[i].shape.z_min, 2) for i in group.members))

    def is_loaded(self, index: int) -> bool:
        """Whether a surface, or a bar from outside its plane, rests on it away from its ends."""
        stated = self.members[index].settings
        if stated.peek(keys.EXTRA_PERMANENT_LINE) or stated.peek(keys.EXTRA_IMPOSED_LINE):
            return True
        bar, in_plane = self.touching.bar(index), self.touching.in_plane(index)
        for bearing in self.resting.bearings_on(index):
            if bearing.carried not in in_plane and not isinstance(self.members[bearing.carried].shape, Wall):
                low, high = sorted(along(bar, np.array([bearing.start, bearing.end])) / bar.length)
                if high > END_PART and low < 1 - END_PART:
                    return True
        return False

    def is_raking(self, index: int) -> bool:
        """A sloping column: steep, and loaded only at its head."""
        bar, member = self.touching.bar(index), self.members[index]
        meant = member.role is Role.COLUMN or member.element.kind == "IfcColumn"
        return is_sloping(bar) and (meant or is_steep(bar) or bar.gradient > 1.2) and not self.is_loaded(index)

    def is_no_support(self, carrier: int, index: int) -> bool:
        """A ridge board, or a purlin that the rafter's own neighbours hold up."""
        shape = self.members[carrier].shape
        if not isinstance(shape, Bar) or shape.upright or carrier not in self.resting.choices:
            return False
        bar = self.touching.bar(index)
        if shape.z_min < bar.z_min + (bar.z_max - bar.z_min) / 3 or not is_sloping(bar):
            return False
        if carrier not in self._weak:
            board = shape.section.b <= RIDGE_BOARD and not is_sloping(shape)
            slender = board and self._longest_span(carrier) > BOARD_SPAN_TO_DEPTH * shape.section.h
            self._weak[carrier] = slender or self.resting.falls(carrier)
        peers = (self.touching.bar(other) for other in self.resting.choices[carrier].carriers & self.sloping)
        on_peers = any(abs(p.z_max - bar.z_max) < 0.02 and abs(p.gradient - bar.gradient) < 0.02 for p in peers)
        return self._weak[carrier] or (on_peers and not self._stands_without_rafters(carrier))

    def is_strut(self, index: int) -> bool:
        """A sloping bar that only props something, and is not one of a pair that lean on each other."""
        bar = self.touching.bar(index)
        others = (self.touching.bar(other) for other in self.touching.in_plane(index) if other in self.sloping)
        paired = any(np.linalg.norm(other.end - bar.end) < END_PART * bar.length for other in others)
        return index in self.sloping and not paired and not self.is_loaded(index)

    def _find_whether_it_stands(self, index: int) -> bool:
        return bool(self.resting.choice_without(index, self.sloping).standing)

    def _longest_span(self, index: int) -> float:
        bar = self.touching.bar(index)
        ends = sorted(
            sorted(bar.station(np.array([offer.bearing.start, offer.bearing.end])).tolist())
            for offer in self.resting.choices[index].offers
        )
        return max((float(b[0] - a[1]) for a, b in pairwise(ends)), default=0.0)

    def _is_wall_brace(self, index: int) -> bool:
        """A storey-high diagonal in a bay that stands without it."""
        bar = self.touching.bar(index)
        rise = float(bar.end[2] - bar.start[2])
        if rise < LEAST_BRACE_RISE or self.is_loaded(index) or self.members[index].settings[keys.JOINTS]:
            return False
        met = self.touching.met_by(index)
        others = self.touching.in_plane(index)
        if any(other in self.sloping and self.is_loaded(other) for other in others):
            return False
        others = [other for other in others if other not in self.sloping]
        at_head = [other for other in others if met[other][0][2] > bar.start[2] + rise / 2]
        for other in others:
            if self.touching.bar(other).upright:
                continue
            if other in at_head:
                alone = self.resting.choice_without(other, self.sloping)
                if alone.standing is not Standing.WELL or alone.tier > Tier.LIKELY:
                    return False
            elif self._longest_span(other) > TRUSS_SPAN_TO_RISE * rise:
                return False
        return bool(at_head)

    def _is_needy(self, index: int) -> bool:
        in_plane = self.touching.in_plane(index)
        if self.is_raking(index) and self.is_strut(index):
            return True
        if not in_plane:
            return False
        loaded = self.is_loaded(index)

        def is_barred(carrier: int) -> bool:
            if carrier not in in_plane:
                return self.is_no_support(carrier, index)
            if not loaded:
                return True
            if self.touching.bar(carrier).upright:
                return self.resting.falls(carrier) or self._stands_in_plane(carrier, index)
            choice = self.resting.choices[carrier]
            return carrier in self.sloping or choice.standing is not Standing.WELL or index in choice.carriers

        taken = self.resting.choices[index]
        built_in = any(offer.bearing.built_in for offer in taken.offers)
        if taken.standing and not built_in and not any(map(is_barred, taken.carriers)):
            return False
        alone = self.resting.choice_without(index, is_barred)
        return alone.standing is not Standing.WELL or alone.tier > Tier.LIKELY

    def _stands_in_plane(self, post: int, rafter: int) -> bool:
        """Whether the post is a web: it ends on a bar that lies along under the rafter."""
        under, run = self.resting.choices[post].offers, self.touching.bar(rafter).direction[:2]
        for other in self.touching.in_plane(post):
            chord = self.touching.bar(other)
            if other != rafter and abs(chord.direction[:2] @ run) > 0.9 * np.hypot(*run) * np.hypot(
                *chord.direction[:2]
            ):
                carries = any(o.bearing.carrier == other or o.bearing.seat is Seat.HUNG for o in under)
                if (carries and self._longest_span(other) > 1.0) or not self.resting.choices[other].standing:
                    return True
        return False

    def _links(self, index: int, lying: Collection[int]) -> bool:
        """Whether it runs from one of these bars to another, as a web or a middle piece of a chord does."""
        met = self.touching.met_by(index)
        bar = self.touching.bar(index)
        places = [float(along(bar, p)) for other in self.touching.in_plane(index) if other in lying for p in met[other]]
        return max(places, default=0.0) - min(places, default=0.0) > bar.length / 2

    def _connected(self, kept: set[int]) -> list[set[int]]:
        graph: nx.Graph[int] = nx.Graph()
        graph.add_nodes_from(sorted(kept))
        graph.add_edges_from((a, b) for a in sorted(kept) for b in self.touching.in_plane(a) if b in kept)
        return list(nx.connected_components(graph))

    def _pruned(self, part: set[int], needy: set[int]) -> list[PlanarGroup]:
        """Without the bars that only rest on the group, or only carry it."""
        kept = set(part)
        while True:
            joints = self.touching.joints(kept)
            loose = {i for i in kept - needy if sum(i in joint.members for joint in joints) < 2}
            loose = {index for index in loose if not self._is_propped(index, needy)}
            if not loose:
                break
            kept -= loose
        return [
            PlanarGroup(
                frozenset(members),
                frozenset(members & needy),
                frozenset(i for i in members - self.sloping if self._is_propped(i, needy)),
                self._legs(members),
            )
            for members in self._connected(kept)
            if self._acts_together(members, needy & members)
        ]

    def _is_propped(self, index: int, needy: set[int]) -> bool:
        """A beam or rafter that a strut holds up, or that carries on from the end of a rafter."""
        if self.touching.bar(index).upright:
            return False
        met = self.touching.met_by(index)
        return any(
            along(self.touching.bar(other), met[other][0]) > (1 - END_PART) * self.touching.bar(other).length
            or (self.resting.falls(index) and self.resting.falls(other))
            for other in self.touching.in_plane(index)
            if other in needy
        )

    def _legs(self, members: set[int]) -> frozenset[int]:
        return frozenset(
            other
            for index in members
            for other in self.touching.in_plane(index)
            if other not in members
            and self.touching.bar(other).upright
            and other in self.resting.choice_without(index, members).carriers
        )

    def _acts_together(self, members: set[int], needy: set[int]) -> bool:
        if len(members) > 1:
            return bool(needy)
        return any(self.is_raking(index) and self.resting.bearings_on(index) for index in needy)
