"""Finding the slabs and beams that are cast together, and so are solved together."""

from collections import defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence

import networkx as nx
import numpy as np
import shapely

from loadpath.graph.limits import AT_HEAD, FLATTEST_FLOOR, LEAST_LINE, ONE_HEAD, SHORTEST_BED
from loadpath.memo import remembered
from loadpath.model.bearings import Bearing
from loadpath.model.building import Member, Readiness, Role, cast_together
from loadpath.model.floors import ColumnHead, Floor, Leg
from loadpath.model.neighbours import Neighbours
from loadpath.model.shapes import Bar, CurvedPlate, Plate
from loadpath.model.spanning import Spanning
from loadpath.project import keys

Head = tuple[int, float]
"""A column, and a level at which a floor meets it."""


class FloorFinder:
    def __init__(
        self,
        members: Sequence[Member],
        bearings: Sequence[Sequence[Bearing]],
        spanning: Mapping[int, Spanning],
        framed: Container[int],
        neighbours: Neighbours,
    ) -> None:
        self.members, self.bearings, self.spanning, self._neighbours = members, bearings, spanning, neighbours
        self._framed, self._bends = framed, remembered(self._is_flexible)
        self.parts = {m.index for m in members if m.is_cast and (self._bends(m.index) or self._is_slab(m))}
        self._levels: dict[int, list[float]] = defaultdict(list)
        self._heads = {bearing: self._head(bearing) for bearing in self._on_columns()}

    def floors(self, order: Sequence[int], frames: Mapping[int, Sequence[int]]) -> dict[int, Floor]:
        """By member. `order` is that of the members alone, and `frames` has the members that go with each."""
        place = {index: i for i, index in enumerate(order)} if self.parts else {}
        groups = self._without_rings(list(self._groups(self.parts)), frames)
        floors = (self._floor(sorted(group, key=place.__getitem__)) for group in groups)
        return {
            i: floor for floor in floors if len(floor.members) > 1 or floor.heads or floor.ribs for i in floor.members
        }

    def _is_flexible(self, index: int | None) -> bool:
        """A level beam that spans between points."""
        if index is None or index in self._framed:
            return False
        member, bearings = self.members[index], self.bearings[index]
        bar = member.shape
        if not isinstance(bar, Bar) or bar.up[2] < 1 - FLATTEST_FLOOR**2 or len(bearings) < 2:
            return False
        if member.readiness is Readiness.NEVER or member.role is Role.FOOTING or member.material.E <= 0:
            return False
        if any(bearing.built_in or bearing.carrier is None for bearing in bearings):
            return False
        ends = bar.station(np.array([(bearing.start, bearing.end) for bearing in bearings]))
        return bool(np.ptp(ends, axis=1).max() <= SHORTEST_BED and np.ptp(ends.mean(axis=1)) > 2 * bar.section.h)

    def _is_slab(self, member: Member) -> bool:
        plate, spanning, bearings = member.shape, self.spanning.get(member.index), self.bearings[member.index]
        if member.role is not Role.SLAB or not isinstance(plate, Plate) or isinstance(plate, CurvedPlate):
            return False
        if not spanning or spanning.ridges or not spanning.continuous or plate.gradient > FLATTEST_FLOOR:
            return False
        if not spanning.bays:
            return len(bearings) > 1 and plate.footprint.area > 1.0
        if any(member.settings.states(key) for key in (keys.SPANNING, keys.SPAN_DIRECTION, keys.SHEET)):
            return False
        # On two lines of support, their stiffness changes nothing.
        lines = np.sort([bearing.centre[:2] @ spanning.bays[0].direction for bearing in bearings])
        return (np.diff(lines) > LEAST_LINE).sum() > 1 and any(self._bends(bearing.carrier) for bearing in bearings)

    def _on_columns(self) -> Iterator[Bearing]:
        for index in sorted(self.parts):
            for bearing in self.bearings[index]:
                if bearing.carrier is not None and self._is_column(bearing.carrier, self.members[index]):
                    yield bearing

    def _is_column(self, index: int, other: Member) -> bool:
        column = self.members[index]
        is_upright = isinstance(column.shape, Bar) and column.shape.upright and index not in self._framed
        is_pinned = "pinned" in (column.settings.peek(keys.JOINTS), other.settings.peek(keys.JOINTS))
        return (
            is_upright
            and column.role is Role.COLUMN
            and cast_together(column, other)
            and not (is_pinned and "pinned" in (column.settings[keys.JOINTS], other.settings[keys.JOINTS]))
        )

    def _head(self, bearing: Bearing) -> Head:
        assert bearing.carrier is not None
        z, levels = float(bearing.centre[2]), self._levels[bearing.carrier]
        level = next((each for each in levels if abs(each - z) < ONE_HEAD), None)
        if level is None:
            levels.append(level := z)
        return bearing.carrier, level

    def _groups(self, parts: set[int]) -> Iterator[set[int]]:
        graph: nx.Graph[int | Head] = nx.Graph()
        graph.add_nodes_from(sorted(parts))
        for bearing in (bearing for index in sorted(parts) for bearing in self.bearings[index]):
            if bearing in self._heads:
                graph.add_edge(bearing.carried, self._heads[bearing])
            elif bearing.carrier in parts and self._bends(bearing.carrier):
                graph.add_edge(bearing.carried, bearing.carrier)
        return ({node for node in part if isinstance(node, int)} for part in nx.connected_components(graph))

    def _without_rings(self, groups: list[set[int]], frames: Mapping[int, Sequence[int]]) -> list[set[int]]:
        """Where a part of a floor rests on something that the floor carries, that part is solved before the rest."""
        while any(len(group) > 1 for group in groups):
            node = {index: together[0] for index, together in frames.items()}
            node |= {index: first for group in groups for first in [min(group)] for index in group}
            edges = ((b.carried, b.carrier) for found in self.bearings for b in found if b.carrier is not None)
            graph = nx.DiGraph((node.get(a, a), node.get(b, b)) for a, b in edges)
            ring = next((part for part in nx.strongly_connected_components(graph) if len(part) > 1), None)
            if ring is None:
                break
            group = max((each for each in groups if min(each) in ring), key=len)
            outside = {
                index
                for index in group
                for bearing in self.bearings[index]
                if (under := bearing.carrier) is not None and under not in group and node.get(under, under) in ring
            }
            while more := {i for i in group - outside if any(b.carrier in outside for b in self.bearings[i])}:
                outside |= more
            parted = [*self._groups(outside), *self._groups(group - outside)]
            groups = [each for each in groups if each is not group]
            groups += parted if len(parted) > 1 else [{index} for index in group]
        return groups

    def _floor(self, members: Sequence[int]) -> Floor:
        own = set(members)
        bearings = [bearing for index in members for bearing in self.bearings[index]]
        under_slabs = (b.carrier for b in bearings if b.carried in self.spanning and b.carrier not in own)
        heads = dict.fromkeys(self._heads[bearing] for bearing in bearings if bearing in self._heads)
        return Floor(
            members=tuple(members),
            ribs=tuple(dict.fromkeys(index for index in under_slabs if index is not None and self._bends(index))),
            heads=tuple(self._column_head(*head) for head in heads),
        )

    def _column_head(self, index: int, level: float) -> ColumnHead:
        column = self.members[index]
        bar = column.shape
        assert isinstance(bar, Bar)
        centre = bar.at(float(bar.station(np.array([0.0, 0.0, level]))))
        lower = [z for z in self._levels[index] if z < level]
        is_on_floor = any(
            bearing.carrier in self.parts or bearing.carrier in self._levels for bearing in self.bearings[index]
        )
        below = Leg(index, max(level - max(lower, default=bar.z_min), ONE_HEAD), bool(lower) or is_on_floor)
        over = self._neighbours.within(
            shapely.Point(centre[:2]), level + 1.5 * ONE_HEAD, level + 1.5 * ONE_HEAD, AT_HEAD
        )
        upper = next(
            (i for i in sorted(over, key=lambda i: i != index) if self._is_column(i, column) and self.bearings[i]), None
        )
        if upper is None:
            return ColumnHead(centre, below, None)
        higher = [z for z in self._levels.get(upper, ()) if z > level + ONE_HEAD]
        return ColumnHead(
            centre, below, Leg(upper, min(higher, default=self.members[upper].shape.z_max) - level, bool(higher))
        )
