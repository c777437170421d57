"""Cantilevers, cranked beams and grillages: bars that stand only together with those that they meet."""

from collections.abc import Iterator

import networkx as nx
import numpy as np

from loadpath.graph.frames.assembling import Assembler, Attempt
from loadpath.graph.frames.touching import along, may_frame
from loadpath.graph.frames.trials import clamped
from loadpath.graph.limits import IN_LINE
from loadpath.graph.supports.offers import Tier
from loadpath.graph.supports.standing import Standing
from loadpath.model.building import Member
from loadpath.model.frames import Frame
from loadpath.project import keys


class Hosts:
    def __init__(self, assembler: Assembler) -> None:
        self.assembler, self.planes = assembler, assembler.planes
        self.resting, self.touching, self.members = assembler.resting, assembler.touching, assembler.members

    def fallen_groups(self) -> list[frozenset[int]]:
        fallen = [
            m.index
            for m in self.members
            if self.resting.falls(m.index) and may_frame(m) and not self.touching.bar(m.index).upright
        ]
        # The end segments of a curved beam balance on its posts, and are a part of it all the same.
        curved = {self.members[index].element for index in fallen if self.members[index].is_segment}
        ends = (m for m in self.members if m.is_segment and m.element in curved and may_frame(m))
        fallen += [m.index for m in ends if self._is_on_one_point(m.index) and not self.touching.bar(m.index).upright]
        graph: nx.Graph[int] = nx.Graph()
        graph.add_nodes_from(fallen)
        graph.add_edges_from((a, b) for a in fallen for b in self.touching.met_by(a) if b in graph)
        return [frozenset(part) for part in nx.connected_components(graph)]

    def _is_on_one_point(self, index: int) -> bool:
        seats = [offer.bearing for offer in self.resting.choices[index].offers]
        return len(seats) == 1 and np.allclose(seats[0].start, seats[0].end, rtol=0)

    def form(self, fallen: frozenset[int]) -> None:
        """Bars that fall by themselves may stand with those that they meet: the fewer of these, the better."""
        trials = self.assembler.trials

        def pinned(frame: Frame) -> Frame | None:
            return frame if trials.stands(frame, fallen) else None

        def rigid(frame: Frame) -> Frame | None:
            return pinned(frame) or trials.with_moment_joints(frame, fallen)

        def held(frame: Frame) -> Frame:
            columns = any(self.touching.bar(index).upright for index in frame.members)
            return trials.stayed(frame) if columns else frame

        def on_fixed_hosts(frame: Frame) -> Frame | None:
            return rigid(clamped(held(frame), [self.members[i] for i in frame.members if i not in fallen]))

        groups = list(dict.fromkeys(self._widening(fallen)))
        attempts: list[tuple[frozenset[int], Attempt]] = [(group, lambda f: rigid(held(f))) for group in groups]
        attempts += [(group, on_fixed_hosts) for group in groups]
        self.assembler.first_to_stand([attempt for attempt in attempts if len(attempt[0]) > 1], Tier.LIKELY)

    def form_with_back_span(self, member: Member) -> None:
        """A cantilever that carries on in line behind its root is held by that span, and need not be built in."""
        choice = self.resting.choices.get(member.index)
        if not choice or not any(offer.bearing.built_in for offer in choice.offers):
            return
        if not may_frame(member) or member.settings[keys.BUILT_IN]:
            return
        arm = frozenset({member.index})
        near = set(self.touching.met_by(member.index))
        for hosts in (set(), near):
            reached = near.union(*map(self.touching.met_by, hosts))
            behind = {other for other in reached - arm if self._is_in_line(other, arm)}
            between = {host for host in hosts if behind & self.touching.met_by(host).keys()}
            attempt = (arm | behind | between, lambda frame: self.assembler.trials.with_moment_joints(frame, arm))
            if behind and self.assembler.first_to_stand([attempt], Tier.LIKELY):
                return

    def _is_in_line(self, other: int, group: frozenset[int]) -> bool:
        beyond = self.touching.bar(other)
        return any(
            abs(bar.direction @ beyond.direction) > IN_LINE
            and np.linalg.norm(beyond.start - bar.at(float(along(bar, beyond.start)))) < bar.section.h
            for bar in map(self.touching.bar, group)
        )

    def _widening(self, fallen: frozenset[int]) -> Iterator[frozenset[int]]:
        def met(group: frozenset[int]) -> frozenset[int]:
            found = frozenset(other for index in group for other in self.touching.met_by(index))
            return found - self.resting.frame_of.keys() - self.planes.braces

        def in_line(other: int) -> bool:
            return self._is_in_line(other, fallen)

        def leaning_on(group: frozenset[int]) -> frozenset[int]:
            """The bars that were taken to rest on these, and have no other way to stand."""
            resting = {bearing.carried for index in group for bearing in self.resting.bearings_on(index)}
            return frozenset(i for i in resting & met(group) - group if self._ends_on(i, group))

        ring = fallen
        while more := leaning_on(ring):
            ring |= more
            yield ring
        columns = frozenset(other for other in met(fallen) if self.touching.bar(other).upright)
        yield fallen
        yield fallen | frozenset(filter(in_line, met(fallen)))
        yield fallen | columns
        hosts = met(fallen) - columns
        yield fallen | hosts | frozenset(filter(in_line, met(hosts)))
        yield fallen | hosts
        yield ring | frozenset(other for other in met(ring) if not self.touching.bar(other).upright)
        yield ring | met(ring)

    def _ends_on(self, index: int, group: frozenset[int]) -> bool:
        """Whether it frames into one of them in their own depth, and falls without them."""
        bar, met = self.touching.bar(index), self.touching.met_by(index)
        offsets = (point - bar.at(float(along(bar, point))) for other in group & met.keys() for point in met[other])
        flush = any(np.linalg.norm(offset) < bar.section.h / 3 for offset in offsets)
        return (
            flush
            and not bar.upright
            and self.resting.choice_without(index, self.resting.above(group)).standing is not Standing.WELL
        )
