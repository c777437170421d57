"""Hollow-core floors as the spans of single planks, whether the model has planks or one slab."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from math import ceil

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.graph.path import LoadPath
from loadpath.model.actions import CASES, Case
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import Member, Role
from loadpath.model.materials import Family
from loadpath.model.plan import extent, grown, long_axis, normal_to, polygons_of
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.model.spanning import Bay
from loadpath.records import record
from loadpath.surroundings.scene import LoadedScene

SAME_LEVEL = 0.3
JOINT = 0.5
"""Planks or supports that are closer than this meet at one joint."""
PARALLEL = 0.9
FLOOR_ROLES = frozenset({Role.PLANK, Role.SLAB, Role.DECK})


@record(kw_only=True)
class Unit:
    """One span of one plank, between the axes of its supports."""

    plate: Member
    ends: Floats
    carriers: tuple[Member, Member]
    """The plate itself where the model has none."""
    direction: Floats
    l: float
    width: float
    g_k: float
    q_k: float
    w: float
    """g_k + psi q_k in the accidental situation."""


@record(kw_only=True)
class PlankFloor:
    """The planks that adjoin at one level."""

    plates: tuple[Member, ...]
    units: tuple[Unit, ...]
    outline: BaseGeometry
    """With the joints filled."""
    underside: float
    top: float
    storey: str


@record(eq=True)
class Planks:
    """What the annex says of them."""

    width: float
    accidental: Callable[[Floats], float]
    """The design value of a row of loads."""


def floors_of(scene: LoadedScene, path: LoadPath, planks: Planks) -> Iterator[PlankFloor]:
    plates = [member for member in scene.building.members if _is_hollow_core_floor(path, member, planks.width)]
    for level in _levels(plates):
        joined = shapely.union_all([grown(plate.shape.footprint, JOINT / 2) for plate in level])
        parts = [
            (tuple(plate for plate in level if part.intersects(plate.shape.footprint)), part)
            for part in polygons_of(joined)
        ]
        for own, part in sorted(parts, key=lambda each: each[0][0].index):
            storeys = [plate.element.storey for plate in own]
            yield PlankFloor(
                plates=own,
                units=tuple(unit for plate in own for unit in _units(scene, path, plate, planks)),
                outline=grown(part, -JOINT / 2),
                underside=min(plate.shape.z_min for plate in own),
                top=max(plate.shape.z_max for plate in own),
                storey=max(sorted(set(storeys)), key=storeys.count),
            )


def spans_beyond(floor: PlankFloor) -> Floats:
    """For each end of each unit, the span that goes on past the support. It is 0 at an edge."""
    units = floor.units
    ends = np.array([unit.ends for unit in units]).reshape(-1, 2)
    outwards = np.array([[-unit.direction, unit.direction] for unit in units]).reshape(-1, 2)
    widths, spans = (np.repeat(each, 2) for each in ([u.width for u in units], [u.l for u in units]))
    points = np.asarray(shapely.points(ends))
    own, other = shapely.STRtree(points).query(points, predicate="dwithin", distance=JOINT + widths.max())
    step = ends[other] - ends[own]
    along = (step * outwards[own]).sum(axis=1)
    aside = np.linalg.norm(step - along[:, None] * outwards[own], axis=1)
    faces = (outwards[own] * outwards[other]).sum(axis=1) < -PARALLEL
    meets = faces & (np.abs(along) < JOINT) & (aside < (widths[own] + widths[other]) / 2 - 0.01)
    beyond = np.zeros(len(ends))
    np.maximum.at(beyond, own[meets], spans[other[meets]])
    return beyond.reshape(-1, 2)


def is_at_side(floor: PlankFloor, unit: Unit) -> bool:
    """Whether the floor ends beside it, at its edge or at an opening."""
    aside = normal_to(unit.direction) * (unit.width + JOINT) / 2
    beside = unit.ends.mean(axis=0) + np.array([aside, -aside])
    return not shapely.contains_xy(floor.outline, beside[:, 0], beside[:, 1]).all()


def _is_hollow_core_floor(path: LoadPath, member: Member, width: float) -> bool:
    if member.material.family is not Family.HOLLOW_CORE or not isinstance(member.shape, Plate):
        return False
    if member.role is Role.GROUND_SLAB:
        return bool(member.shape.footprint.buffer(-width).is_empty)
    return member.role in FLOOR_ROLES and member.index in path.spanning


def _spanning(path: LoadPath, plate: Member) -> tuple[Sequence[Bay], list[tuple[Member, Floats]]]:
    """Its bays, and each carrier with its axis. A plank with nothing modelled under it spans from end to end."""
    members, outline = path.building.members, plate.shape.footprint
    if plate.role is Role.GROUND_SLAB:
        along = long_axis(outline)[0]
        axes = np.array([along, normal_to(along)])
        sides = extent(outline, axes[1])
        ends = [np.array([[u, v] for v in sides]) @ axes for u in extent(outline, along)]
        return [Bay(outline, along)], [(plate, end) for end in ends]
    return path.spanning[plate.index].bays, [
        (members[each.carrier], _on_axis(each, members[each.carrier]))
        for each in path.bearings[plate.index]
        if each.carrier is not None
    ]


def _levels(plates: Sequence[Member]) -> list[list[Member]]:
    """Plates whose depths overlap, or nearly, are at one level."""
    levels: list[list[Member]] = []
    reach = -np.inf
    for plate in sorted(plates, key=lambda each: each.shape.z_min):
        if plate.shape.z_min > reach:
            levels.append([])
        levels[-1].append(plate)
        reach = max(reach, plate.shape.z_min + SAME_LEVEL, plate.shape.z_max)
    return [sorted(level, key=lambda each: each.index) for level in levels]


def _units(scene: LoadedScene, path: LoadPath, plate: Member, planks: Planks) -> Iterator[Unit]:
    members, loading = scene.building.members, scene.carried[plate.index].loading
    lying = [
        each.loads.total
        for each in loading.incoming
        if each.bearing.seat is Seat.SPREAD or members[each.bearing.carried].role in (Role.PARTITION, Role.FINISH)
    ]
    loads = sum(lying, loading.own.total)[:CASES] / plate.shape.footprint.area
    g_k, w = float(loads[Case.G]), planks.accidental(loads)
    q_k = float(loads[Case.Q_A : Case.Q_POINT].sum() + max(loads[Case.H], loads[Case.S], loads[Case.S_DRIFT]))
    bays, seats = _spanning(path, plate)
    for bay in bays:
        axes = np.array([bay.direction, normal_to(bay.direction)])
        for v, width in _strips(bay, planks.width):
            for (u_0, first), (u_1, second) in pairwise(_supports(seats, axes, v, width)):
                ends = np.array([[u_0, v], [u_1, v]]) @ axes
                is_there = shapely.dwithin(bay.outline, shapely.Point(ends.mean(axis=0)), width / 2 - 0.01)
                if u_1 - u_0 > JOINT and is_there:
                    yield Unit(
                        plate=plate,
                        ends=ends,
                        carriers=(first, second),
                        direction=bay.direction,
                        l=round(u_1 - u_0, 3),
                        width=width,
                        g_k=g_k,
                        q_k=q_k,
                        w=w,
                    )


def _strips(bay: Bay, plank_width: float) -> list[tuple[float, float]]:
    """The middle and the width of each plank, across the span."""
    low, high = extent(bay.outline, normal_to(bay.direction))
    count = max(1, ceil((high - low) / plank_width - 0.1))
    width = (high - low) / count
    return [(low + (n + 0.5) * width, width) for n in range(count)]


def _on_axis(bearing: Bearing, carrier: Member) -> Floats:
    """The ends of the seat in plan, moved onto the axis of the wall or beam."""
    ends, shape = np.array([bearing.start[:2], bearing.end[:2]]), carrier.shape
    if isinstance(shape, Wall):
        return shape.at(shape.station(ends))
    if isinstance(shape, Bar) and not shape.upright:
        return np.array([shape.at(x)[:2] for x in shape.station(ends)])
    return ends


def _supports(
    seats: Sequence[tuple[Member, Floats]], axes: Floats, v: float, width: float
) -> list[tuple[float, Member]]:
    """Those across one strip, in order along it."""
    found = []
    for carrier, ends in seats:
        (u_0, v_0), (u_1, v_1) = sorted((ends @ axes.T).tolist(), key=lambda point: point[1])
        is_alongside = abs(u_1 - u_0) > max(JOINT, 3 * (v_1 - v_0))
        if not is_alongside and v_0 < v + width / 2 - 1e-3 and v_1 > v - width / 2 + 1e-3:
            found.append((float(np.interp(v, [v_0, v_1], [u_0, u_1])), carrier))
    return sorted(found, key=lambda each: (round(each[0], 3), each[1].index))
