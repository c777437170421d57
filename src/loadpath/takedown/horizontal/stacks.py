"""Columns that stand on each other, as one bar that the floors keep from turning as far as they are cast with it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.graph.path import LoadPath
from loadpath.model.bearings import Bearing
from loadpath.model.building import Member
from loadpath.model.plan import long_axis, normal_to
from loadpath.model.shapes import Bar, Plate
from loadpath.records import record
from loadpath.solvers.buckling import Stack
from loadpath.takedown.horizontal.holders import PARALLEL, REACH, Holder, Kind
from loadpath.takedown.horizontal.stiffness import slab_turning

AT_A_LEVEL = 1.2


@record()
class Arm:
    """A beam or a slab that is cast with the head of a column."""

    member: Member
    point: Floats
    turning: Floats
    """The moments along x and y that it takes for a unit slope each way, bent in double curvature."""
    spans: tuple[float, ...]
    """Of a beam, on each side that has one."""


class Arms:
    def __init__(self, path: LoadPath) -> None:
        self._path = path
        self._at: dict[int, list[Arm]] = {}
        self._bearings: dict[int | None, list[Bearing]] = defaultdict(list)
        for floor in dict.fromkeys(path.floors.values()):
            columns = {head.below.column for head in floor.heads}
            for bearing in (b for index in floor.members for b in path.bearings[index] if b.carrier in columns):
                self._bearings[bearing.carrier].append(bearing)

    def over(self, leg: Holder) -> list[Arm]:
        index = leg.member.index
        if index not in self._at:
            self._at[index] = [self._arm(b.carried, b.centre) for b in self._bearings[index]]
        return [arm for arm in self._at[index] if abs(arm.point[2] - leg.top) < AT_A_LEVEL]

    def stiffness_over(self, leg: Holder) -> float:
        found = sum(float(leg.direction @ arm.turning @ leg.direction) for arm in self.over(leg))
        return found if found or not leg.is_cast else leg.floor_stiffness

    def _arm(self, index: int, point: Floats) -> Arm:
        member = self._path.building.members[index]
        shape, E = member.shape, member.material.E
        if isinstance(shape, Plate):
            probes = point[:2] + np.array([[1, 0], [0, 1], [-1, 0], [0, -1]]) @ self._axes(index)
            sides = 2 * shapely.contains_xy(shape.footprint, *probes.T).mean() ** 2
            return Arm(member, point, max(sides, 0.5) * slab_turning(member) * np.eye(2), ())
        assert isinstance(shape, Bar)
        at = float(shape.station(point))
        others = shape.station(np.array([bearing.centre for bearing in self._path.bearings[index]])) - at
        spans = tuple(float(side[side > 1].min()) for side in (others, -others) if (side > 1).any())
        k = sum(6 * E * shape.section.I_y / span for span in spans)
        return Arm(member, point, k * np.outer(shape.direction[:2], shape.direction[:2]), spans)

    def _axes(self, slab: int) -> Floats:
        along = long_axis(self._path.building.members[slab].shape.footprint)[0]
        return np.array([along, normal_to(along)])


def as_stacks(storeys: Sequence[list[Holder]], arms: Arms) -> list[tuple[list[Holder], Stack]]:
    """From the bottom up. Each holder in `storeys`, which run from the top, gets its stiffness and its foot's share."""
    lines: list[list[tuple[int, int]]] = []
    tops: dict[object, list[list[tuple[int, int]]]] = defaultdict(list)
    for row in reversed(range(len(storeys))):
        for place, leg in enumerate(storeys[row]):
            if leg.kind is not Kind.COLUMN:
                continue
            under = (line for line in tops[round(leg.bottom, 3)] if _stands_on(leg, storeys[line[-1][0]][line[-1][1]]))
            if (line := next(under, None)) is None:
                lines.append(line := [])
            line.append((row, place))
            tops[round(leg.top, 3)].append(line)
    found = []
    for line in lines:
        legs = [storeys[row][place] for row, place in line]
        stack = Stack(
            [leg.top - leg.bottom for leg in legs], [leg.EI for leg in legs], [arms.stiffness_over(leg) for leg in legs]
        )
        for (row, place), k, share in zip(line, *stack.under_equal_loads(), strict=True):
            storeys[row][place] = replace(storeys[row][place], k=k, foot_share=share)
        found.append(([storeys[row][place] for row, place in line], stack))
    return found


def _stands_on(upper: Holder, lower: Holder) -> bool:
    is_next = abs(lower.top - upper.bottom) < 1e-3 and abs(upper.direction @ lower.direction) > PARALLEL
    return bool(is_next) and float(np.hypot(*(upper.start - lower.start))) < REACH
