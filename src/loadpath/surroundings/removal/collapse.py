"""Following the loss of a support up the load path."""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import replace
from heapq import heappop, heappush

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.graph.path import LoadPath
from loadpath.graph.supports.standing import plan_lines
from loadpath.loads.building import BuildingLoads
from loadpath.model.actions import Tally
from loadpath.model.bearings import Bearing
from loadpath.model.building import WEIGHT_ROLES, Role
from loadpath.model.likeness import moved
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.records import record
from loadpath.surroundings.removal.reach import fallen_part
from loadpath.surroundings.removal.storeys import UPRIGHTS, Storeys, height_of

LEAST_LOSS = 1.0  # m2; less in a storey is not a collapse there
MOST_STOREYS = 3  # by then it is a key element, and following it further tells nothing new
SHORTEST_BEARING = 0.05
OVER_A_SUPPORT = 0.3
Place = tuple[float, float]
Stretches = tuple[tuple[float, float], ...]
"""The lost parts of a bearing, as shares of its length."""
WHOLE: Stretches = ((0.0, 1.0),)


@record()
class Damage:
    """To one member, in plan."""

    fallen: BaseGeometry | None
    """None is all of it."""
    share: float = 1.0
    soft: BaseGeometry | None = None
    """Where it carries no column or wall: a beam or slab that bridges a lost support holds up only its own floor."""


FALLEN = Damage(None)


@record(eq=True)
class Loss:
    areas: dict[int, float]
    """By the place of the level."""
    is_bridged: bool
    """Whether something stays up on fewer supports than it had."""


class Collapse:
    def __init__(self, path: LoadPath, loads: BuildingLoads, storeys: Storeys) -> None:
        self.path, self.members = path, path.building.members
        self._loads, self._storeys = loads, storeys
        self._rank = {index: -place for place, index in enumerate(path.order)}
        self.carries: dict[int, list[tuple[int, int]]] = defaultdict(list)
        """For each member: what it carries, with the number of the bearing."""
        for member in self.members:
            if member.role not in WEIGHT_ROLES and member.role is not Role.GROUND_SLAB:
                for number, bearing in enumerate(path.bearings[member.index]):
                    if bearing.carrier is not None:
                        self.carries[bearing.carrier].append((member.index, number))
        self._floors: dict[int, tuple[int, float]] = {}
        self._forms: dict[int, tuple[int, Place]] = {}
        self._firsts: dict[Hashable, tuple[Place, Damage]] = {}
        self._numbers: dict[Hashable, int] = {}
        self._damages: dict[Hashable, Damage] = {}
        self._cuts: dict[tuple[int, Damage], list[tuple[int, int, Stretches]]] = {}
        self._trees: dict[int, shapely.STRtree] = {}

    def after(self, removed: Mapping[int, BaseGeometry | None]) -> Loss:
        """Carriers are settled before what they carry, and only members that lose a bearing are looked at."""
        damages = {index: Damage(zone, 0.0, zone) if zone else FALLEN for index, zone in removed.items()}
        queue = sorted((self._rank[index], index) for index in removed)
        queued = set(removed)
        cuts: dict[int, dict[int, Stretches]] = defaultdict(dict)
        areas: dict[int, float] = defaultdict(float)
        is_bridged = False

        def touch(index: int) -> None:
            if index not in queued:
                queued.add(index)
                heappush(queue, (self._rank[index], index))

        while queue and sum(area > LEAST_LOSS for area in areas.values()) <= MOST_STOREYS:
            index = heappop(queue)[1]
            if frame := self.path.frames.get(index):
                damage = FALLEN
                for other in frame.members:
                    touch(other)
            else:
                damage = damages.get(index) or self._damage(index, cuts[index])
            is_bridged |= damage.share < 0.99 and index not in removed
            level, area = self._floor(index)
            if area and level >= 0:
                areas[level] += damage.share * area
            for carried, number, stretches in self._cut_by(index, damage):
                cuts[carried][number] = stretches
                touch(carried)
        return Loss(dict(areas), is_bridged)

    def _floor(self, index: int) -> tuple[int, float]:
        if index not in self._floors:
            level = self._storeys.number_at(height_of(self.members[index]))
            self._floors[index] = level, float(self._loads.applied[index].total[Tally.AREA])
        return self._floors[index]

    def _damage(self, index: int, cuts: dict[int, Stretches]) -> Damage:
        bearings = self.path.bearings[index]
        if len(cuts) == len(bearings) and all(cut == WHOLE for cut in cuts.values()):
            return FALLEN
        (form, origin), lost = self._form(index), tuple(sorted(cuts.items()))
        if (form, origin, lost) not in self._damages:
            if (form, lost) not in self._firsts:
                self._firsts[form, lost] = origin, self._found(index, cuts)
            first, damage = self._firsts[form, lost]
            if damage.fallen is not None and damage.soft is not None and first != origin:
                shift = np.subtract(origin, first)
                damage = Damage(moved(damage.fallen, shift), damage.share, moved(damage.soft, shift))
            self._damages[form, origin, lost] = damage
        return self._damages[form, origin, lost]

    def _found(self, index: int, cuts: dict[int, Stretches]) -> Damage:
        member, bearings = self.members[index], self.path.bearings[index]
        kept = [each for n, bearing in enumerate(bearings) for each in _parts(bearing, _rest(cuts.get(n, ())))]
        lost = [each for n, stretches in cuts.items() for each in _parts(bearings[n], stretches)]
        zone = fallen_part(member, self.path.spanning.get(index), kept, lost)
        if zone is None:
            return FALLEN
        soft, footprint = zone, member.shape.footprint
        if not isinstance(member.shape, Wall):
            over = shapely.buffer(plan_lines(lost), OVER_A_SUPPORT, quad_segs=1, cap_style="flat")
            points = shapely.buffer(shapely.points([b.centre[:2] for b in lost]), OVER_A_SUPPORT, quad_segs=1)
            soft = shapely.union_all([zone, *np.asarray(over), *np.asarray(points)])
        area = zone.area if isinstance(member.shape, Plate) else zone.intersection(footprint).area
        return Damage(zone, area / max(footprint.area, 1e-9), soft)

    def _form(self, index: int) -> tuple[int, Place]:
        """A number that members share if they are alike and on like bearings, and the place of this one in plan."""
        if index not in self._forms:
            member, bearings = self.members[index], self.path.bearings[index]
            shape, spanning = member.shape, self.path.spanning.get(index)
            corners = shapely.get_coordinates(shape.footprint)
            x, y = corners[0].round(6).tolist()
            ends = np.array([[b.start, b.end] for b in bearings]) - [x, y, shape.z_min]
            form = (
                type(shape).__name__,
                member.material.family,
                ((corners - (x, y)).round(3) + 0.0).tobytes(),
                (ends.round(3) + 0.0).tobytes(),
                tuple(bearing.built_in for bearing in bearings),
                round(shape.z_max - shape.z_min, 3),
                round(shape.volume, 3),
                round(shape.section.h, 3) if isinstance(shape, Bar) else 0,
                (spanning.solid, *(bay.direction.round(3).tobytes() for bay in spanning.bays)) if spanning else (),
            )
            self._forms[index] = self._numbers.setdefault(form, len(self._numbers)), (x, y)
        return self._forms[index]

    def _cut_by(self, index: int, damage: Damage) -> list[tuple[int, int, Stretches]]:
        """The bearings on a member that its damage takes away."""
        carried = self.carries.get(index, [])
        if damage.fallen is None or damage.soft is None or not carried:
            return [(other, number, WHOLE) for other, number in carried]
        if (index, damage) not in self._cuts:
            if index not in self._trees:
                self._trees[index] = shapely.STRtree(plan_lines([self.path.bearings[i][n] for i, n in carried]))
            tree, found = self._trees[index], []
            for place in np.sort(tree.query(damage.soft, predicate="intersects")).tolist():
                other, number = carried[place]
                zone = damage.soft if self.members[other].role in UPRIGHTS else damage.fallen
                if stretches := _inside(tree.geometries[place], zone):
                    found.append((other, number, stretches))
            self._cuts[index, damage] = found
        return self._cuts[index, damage]


def _inside(line: BaseGeometry, zone: BaseGeometry) -> Stretches:
    length = line.length
    if length < 2 * SHORTEST_BEARING:
        return WHOLE if zone.intersects(line.centroid) else ()
    start = shapely.get_coordinates(line)[0]
    found = []
    for part in shapely.get_parts(line.intersection(zone)):
        if part.length > SHORTEST_BEARING:
            shares = np.linalg.norm(shapely.get_coordinates(part) - start, axis=1)
            first, last = float(shares.min()), float(shares.max())
            found.append(
                (
                    0.0 if first < SHORTEST_BEARING else round(first / length, 4),
                    1.0 if length - last < SHORTEST_BEARING else round(last / length, 4),
                )
            )
    return tuple(sorted(found))


def _rest(lost: Stretches) -> Stretches:
    marks = [0.0, *(mark for stretch in lost for mark in stretch), 1.0]
    return tuple((first, last) for first, last in zip(marks[::2], marks[1::2], strict=True) if last - first > 1e-3)


def _parts(bearing: Bearing, stretches: Stretches) -> list[Bearing]:
    if stretches == WHOLE:
        return [bearing]
    run = bearing.end - bearing.start
    return [replace(bearing, start=bearing.start + a * run, end=bearing.start + b * run) for a, b in stretches]
