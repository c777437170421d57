"""The nodes at which the systems meet, with their hinges, links and supports."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise, product
from math import ceil

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.checks.subject import Run
from loadpath.graph.path import LoadPath
from loadpath.handover.aligning import align
from loadpath.handover.selecting import Selection, selection_of
from loadpath.handover.systems import REACH, SNAP, Line, Sheet, System, meeting
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import Member, cast_together
from loadpath.model.plan import at_level, points_over, polygons_of
from loadpath.records import record

SPACING = 1.0  # m, of the nodes along a line bearing
NEAR = 0.2  # m; a node that is there already serves such a line too


class Nodes:
    def __init__(self) -> None:
        self.points: list[Floats] = []
        self._cells: dict[tuple[int, ...], list[int]] = defaultdict(list)

    def at(self, point: Floats) -> int:
        """The one that is there, or a new one."""
        cells = product(*({int((x + way) // (4 * SNAP)) for way in (-SNAP, SNAP)} for x in point.tolist()))
        for node in sorted(node for cell in cells for node in self._cells.get(cell, ())):
            if np.linalg.norm(self.points[node] - point) < SNAP / 2:
                return node
        self._cells[tuple(int(x // (4 * SNAP)) for x in point.tolist())].append(len(self.points))
        self.points.append(point)
        return len(self.points) - 1


@record(eq=True)
class Support:
    base: Member
    """The footing, or else the member that stands on the ground."""
    system: System
    nodes: tuple[int, ...]
    """One, or the two ends of a line along the foot of a wall."""
    is_built_in: bool


@record()
class _Contact:
    carried: System
    carrier: System | None
    points: Floats
    """For each place along it, the point on the carried system and that on the carrier."""
    is_rigid: bool
    base: Member | None = None


@dataclass(eq=False)
class Structure:
    selection: Selection
    nodes: Nodes = field(default_factory=Nodes)
    links: dict[tuple[int, int], bool] = field(default_factory=dict)
    """Short stiff bars between systems that do not meet. True for one that slides along its length."""
    supports: list[Support] = field(default_factory=list)
    loose: set[tuple[System, int]] = field(default_factory=set)
    held: set[tuple[System, int]] = field(default_factory=set)
    """Where a system turns freely at a node for all that one contact cares, and where another needs it fixed."""

    def length_of(self, support: Support) -> float:
        return float(np.linalg.norm(self.nodes.points[support.nodes[-1]] - self.nodes.points[support.nodes[0]]))

    def is_hinged(self, system: System, node: int) -> bool:
        return (system, node) in self.loose and (system, node) not in self.held


def structure_of(path: LoadPath, run: Run) -> Structure:
    structure = Structure(selection := selection_of(path, run))
    systems = selection.systems
    align(path, {i: each for i, each in systems.items() if i not in selection.bases}, selection.bearings)
    contacts = [*_in_frames(path, systems), *(_on_bearing(each, path, selection) for each in selection.bearings)]
    rows: dict[System, list[Floats]] = defaultdict(list)
    for contact in contacts:
        rows[contact.carried].append(contact.points[:, 0])
        if contact.carrier:
            rows[contact.carrier].append(contact.points[:, 1])
    for system in systems.values():
        system.fit(rows[system])
    for contact in sorted(contacts, key=lambda each: len(each.points) > 1):
        if contact.base:
            _support(structure, contact, contact.base)
        elif contact.carrier:
            for points in contact.points:
                _join(structure, contact, contact.carrier, points)
    for floor, wall in _braced_by(run, selection):
        _stay(structure, floor, wall)
    return structure


def _in_frames(path: LoadPath, systems: dict[int, System]) -> Iterator[_Contact]:
    for joint in (joint for frame in dict.fromkeys(path.frames.values()) for joint in frame.joints):
        lines = {i: line for i in joint.members if isinstance(line := systems.get(i), Line)}
        if lines:
            main = max(lines, key=lambda i: (i in joint.rigid, _beyond(lines[i], joint.point), lines[i].bar.section.A))
            for index in (each for each in lines if each != main):
                points = meeting(lines[index], lines[main], joint.point + lines[main].shift)
                yield _Contact(lines[index], lines[main], np.array([points]), {index, main} <= joint.rigid)


def _beyond(line: Line, point: Floats) -> float:
    x = line.station(point + line.shift)
    return round(min(x, line.bar.length - x), 1)


def _on_bearing(bearing: Bearing, path: LoadPath, selection: Selection) -> _Contact:
    members, carried = path.building.members, selection.systems[bearing.carried]
    length = float(np.linalg.norm(bearing.end - bearing.start))
    is_across = isinstance(carried, Line) and abs((bearing.end - bearing.start) @ carried.bar.direction) < length / 2
    if bearing.seat is Seat.SPREAD and isinstance(carried, Sheet) and not carried.is_wall and bearing.patch.area:
        places = at_level(
            points_over(bearing.patch, max(4, ceil(bearing.patch.area / SPACING**2))), bearing.centre.item(2)
        )
    elif length < NEAR or is_across:
        places = bearing.centre[None]
    else:
        places = np.linspace(bearing.start, bearing.end, ceil(length / SPACING) + 1)
    if bearing.carrier is None or bearing.carrier in selection.bases:
        base = members[bearing.carried if bearing.carrier is None else bearing.carrier]
        return _Contact(
            carried, None, np.array([meeting(carried, None, each) for each in places]), bearing.built_in, base
        )
    carrier = selection.systems[bearing.carrier]
    is_cast = cast_together(carried.member, carrier.member) and not any(
        isinstance(each, Sheet) and each.is_wall for each in (carried, carrier)
    )
    return _Contact(
        carried, carrier, np.array([meeting(carried, carrier, each) for each in places]), bearing.built_in or is_cast
    )


def _support(structure: Structure, contact: _Contact, base: Member) -> None:
    system, points = contact.carried, [contact.carried.nearest(each) for each in contact.points[:, 0]]
    if isinstance(system, Sheet) and len(points) > 1 and edge_under(system, points[0], points[-1]):
        nodes: list[tuple[int, ...]] = [(structure.nodes.at(points[0]), structure.nodes.at(points[-1]))]
    else:
        nodes = [(node,) for node in dict.fromkeys(map(structure.nodes.at, points))]
    taken = {each.nodes for each in structure.supports if len(each.nodes) == 1}
    for each in nodes:
        system.nodes.update(each)
        structure.held.update((system, node) for node in each)
        if each not in taken:
            structure.supports.append(Support(base, system, each, contact.is_rigid))


def edge_under(sheet: Sheet, start: Floats, end: Floats) -> tuple[int, int, float, float] | None:
    """The piece and the edge of its outline that both points lie on, and how far along that each is, from 0 to 1."""
    ends = [shapely.Point(sheet.place(each)) for each in (start, end)]
    for piece, polygon in enumerate(polygons_of(sheet.outline, 0.0)):
        for number, corners in enumerate(pairwise(polygon.exterior.coords)):
            if max(map((edge := shapely.LineString(corners)).distance, ends)) < SNAP:
                first, last = sorted(edge.project(each, normalized=True) for each in ends)
                return (piece, number, first, last) if (last - first) * edge.length > NEAR else None
    return None


def _join(structure: Structure, contact: _Contact, carrier: System, points: Floats) -> None:
    nodes, carried = structure.nodes, contact.carried
    upper, lower = carried.nearest(points[0]), carrier.nearest(points[1])
    if (near := _near(nodes, carrier, lower, NEAR if len(contact.points) > 1 else SNAP)) is not None:
        upper, lower = carried.nearest(upper + nodes.points[near] - lower), nodes.points[near]
    if np.linalg.norm(carried.nearest(lower) - lower) < SNAP:
        upper = lower
    elif np.linalg.norm(carrier.nearest(upper) - upper) < SNAP:
        lower = upper
    top, foot = nodes.at(upper), nodes.at(lower)
    carried.nodes.add(top)
    carrier.nodes.add(foot)
    if top != foot:
        structure.links.setdefault((min(top, foot), max(top, foot)), False)
    if np.hypot(*(upper - lower)[:2]) > SNAP or (top != foot and _ends_at(carried, upper)):
        structure.held.add((carrier, foot))  # or the link would swing on a hinge
    if contact.is_rigid:
        structure.held |= {(carried, top), (carrier, foot)}
    elif _ends_at(carried, upper):
        structure.loose.add((carried, top))
        structure.loose |= {(carrier, foot)} if isinstance(carrier, Sheet) and carrier.is_wall else set()
    else:
        structure.loose.add((carrier, foot))


def _near(nodes: Nodes, system: System, point: Floats, within: float) -> int | None:
    own = sorted(system.nodes)
    if not own:
        return None
    distances = np.linalg.norm(np.array([nodes.points[each] for each in own]) - point, axis=1)
    return own[int(distances.argmin())] if distances.min() < within else None


def _ends_at(system: System, point: Floats) -> bool:
    if isinstance(system, Line):
        return min(abs(system.station(point) - end) for end in (system.low, system.high)) < SNAP
    return bool(system.outline.boundary.distance(shapely.Point(system.place(point))) < SNAP)


def _braced_by(run: Run, selection: Selection) -> Iterator[tuple[Sheet, Sheet]]:
    """Each slab, with the walls that hold it sideways and do not carry it."""
    carrying = {(each.carried, each.carrier) for each in selection.bearings}
    for index, floor in selection.systems.items():
        sway = run.carried[index].sway
        holders = {i for load in (sway.diaphragm if sway else ()) for line in load.lines for i in line.members}
        for wall in (selection.systems.get(i) for i in sorted(holders) if (index, i) not in carrying):
            if isinstance(floor, Sheet) and isinstance(wall, Sheet) and wall.is_wall:
                yield floor, wall


def _stay(structure: Structure, floor: Sheet, wall: Sheet) -> None:
    """Upright links that slide, so that the wall takes horizontal load alone."""
    nodes, (u_0, _, u_1, _) = structure.nodes, wall.outline.bounds
    for u in np.linspace(u_0, u_1, 2 * ceil((u_1 - u_0) / SPACING / 2) + 1)[1::2].tolist():
        over = floor.nearest(wall.at(np.array([u, 0.0])))
        under = wall.nearest(over - [0, 0, 2 * SNAP])
        offset = over - under
        if np.hypot(*offset[:2]) < SNAP and 0 < offset[2] <= REACH:
            top, foot = nodes.at(over), nodes.at(under)
            floor.nodes.add(top)
            wall.nodes.add(foot)
            structure.links.setdefault((min(top, foot), max(top, foot)), True)
