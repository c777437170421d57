"""What is removed: each column, and each nominal length of bearing wall, EN 1991-1-7 A.7."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from math import ceil

import numpy as np
from shapely.geometry.base import BaseGeometry

from loadpath.model.building import Member, Role
from loadpath.model.materials import Family
from loadpath.model.plan import centre_of, normal_to
from loadpath.model.shapes import Bar, Wall
from loadpath.records import record
from loadpath.surroundings.removal.collapse import Collapse
from loadpath.surroundings.removal.reach import length_of
from loadpath.surroundings.scene import LoadedScene

LOWEST = 1.0  # a lower wall or post is an upstand or a packer
IN_LINE = 0.995
TOUCHING = 0.1


@record()
class RemovalCase:
    member: Member
    place: str
    removed: dict[int, BaseGeometry | None]
    """The part of each member in plan; None is all of it."""


def removal_cases(scene: LoadedScene, collapse: Collapse, ratio: float) -> Iterator[RemovalCase]:
    """`ratio` is that of the nominal length of a wall to its height."""
    members = scene.building.members
    under_plate: dict[int, list[Member]] = defaultdict(list)
    for member in members:
        shape = member.shape
        if member.index in collapse.path.unsupported or shape.z_max - shape.z_min < LOWEST:
            continue
        if member.role is Role.BEARING_WALL and isinstance(shape, Wall):
            yield from _of_wall(scene, member, shape, ratio)
        elif member.role in (Role.COLUMN, Role.STUD, Role.BEARING_WALL):
            above = [i for i, _ in collapse.carries.get(member.index, ()) if _is_lying_bar(members[i])]
            if member.role is Role.STUD and above:
                under_plate[max(above, key=lambda i: members[i].shape.footprint.length)].append(member)
            else:
                yield RemovalCase(member, "", {member.index: None})
    for plate, studs in under_plate.items():
        yield from _of_studs(members[plate], studs, ratio)


def _is_lying_bar(member: Member) -> bool:
    return isinstance(member.shape, Bar) and not member.shape.upright


def _windows(length: float, nominal: float) -> list[tuple[float, float]]:
    """From end to end, each overlapping the last by at least half."""
    if length <= nominal + 1e-6:
        return [(0.0, length)]
    starts = np.linspace(0, length - nominal, ceil(2 * (length - nominal) / nominal - 1e-6) + 1)
    return [(start, start + nominal) for start in starts.tolist()]


def _of_wall(scene: LoadedScene, member: Member, wall: Wall, ratio: float) -> Iterator[RemovalCase]:
    nominal = ratio * (wall.z_max - wall.z_min)
    middle = (wall.z_min + wall.z_max) / 2
    near = [scene.building.members[i] for i in scene.neighbours.within(wall.footprint, middle, middle, nominal)]
    line = _in_line(wall, near)
    if member.element.is_external and member.material.family is not Family.CONCRETE:
        windows = _between_supports(wall, near, line)
    elif wall.length < nominal:  # it goes on into the panels beside it
        low, high = min(a for _, a, _ in line), max(b for _, _, b in line)
        start = max(low, min((wall.length - nominal) / 2, high - nominal))
        windows = [(start, min(high, start + nominal))]
    else:
        windows = _windows(wall.length, nominal)
    for first, last in windows:
        zone = length_of(wall, first, last)
        removed = {
            other.index: None if first - 0.05 <= a and b <= last + 0.05 else zone
            for other, a, b in line
            if min(b, last) - max(a, first) > 0.05
        }
        yield RemovalCase(member, f"{first + 0.0:.2f} to {last:.2f} m from its start", removed)


def _in_line(wall: Wall, near: list[Member]) -> list[tuple[Member, float, float]]:
    """The bearing walls that go on from it without a break, itself included, each with its stations."""
    found = []
    for other in near:
        shape = other.shape
        if other.role is Role.BEARING_WALL and isinstance(shape, Wall):
            offset = abs((shape.start - wall.start) @ normal_to(wall.direction))
            if abs(shape.direction @ wall.direction) > IN_LINE and offset < wall.thickness / 2:
                first, last = sorted(wall.station(np.array([shape.start, shape.end])).tolist())
                found.append((other, first, last))
    low, high = 0.0, wall.length
    for _, first, last in sorted(found, key=lambda each: each[1]):
        high = max(high, last) if first <= high + TOUCHING else high
    for _, first, last in sorted(found, key=lambda each: -each[2]):
        low = min(low, first) if last >= low - TOUCHING else low
    return [each for each in found if each[1] >= low - 1e-6 and each[2] <= high + 1e-6]


def _between_supports(
    wall: Wall, near: list[Member], line: list[tuple[Member, float, float]]
) -> list[tuple[float, float]]:
    marks = [min(a for _, a, _ in line), max(b for _, _, b in line)]
    axis = length_of(wall, *marks)
    for other in near:
        shape = other.shape
        crosses = isinstance(shape, Wall) and abs(shape.direction @ wall.direction) < 0.7
        if (crosses or other.role is Role.COLUMN) and (common := shape.footprint.intersection(axis)).area > 0:
            marks.append(float(wall.station(centre_of(common))))
    bays = [(a, b) for a, b in pairwise(sorted(marks)) if min(b, wall.length) - max(a, 0.0) > 0.5]
    return bays or [(0.0, wall.length)]


def _of_studs(plate: Member, studs: list[Member], ratio: float) -> Iterator[RemovalCase]:
    """The studs under one top plate are a wall."""
    assert isinstance(plate.shape, Bar)
    x = plate.shape.station(np.array([centre_of(stud.shape.footprint) for stud in studs]))
    x -= x.min()
    nominal = ratio * max(stud.shape.z_max - stud.shape.z_min for stud in studs)
    is_external = any(stud.element.is_external for stud in studs)
    for first, last in _windows(float(x.max()), np.inf if is_external else nominal):
        inside = [stud for stud, at in zip(studs, x.tolist(), strict=True) if first - 0.01 <= at <= last + 0.01]
        if inside:
            place = f"{len(inside)} studs over {last - first:.2f} m"
            yield RemovalCase(inside[0], place, dict.fromkeys(stud.index for stud in inside))
