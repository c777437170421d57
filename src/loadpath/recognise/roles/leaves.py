"""The outer leaves of cavity walls, which exports often mark as load-bearing."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from loadpath.model.building import Member, Readiness, Role
from loadpath.model.materials import Family, Material
from loadpath.model.plan import normal_to
from loadpath.model.shapes import Wall
from loadpath.recognise.limits import THICKEST_LEAF, WIDEST_CAVITY
from loadpath.recognise.members.scene import is_stated


def could_be_leaf(member: Member) -> bool:
    shape = member.shape
    return isinstance(shape, Wall) and _core(member) <= THICKEST_LEAF and member.material.family is Family.MASONRY


def wall_behind(leaf: Member, near: Sequence[Member]) -> Member | None:
    """The stronger wall that runs beside it, across a cavity, over most of its length."""
    wall = leaf.shape
    assert isinstance(wall, Wall)
    beside: dict[Member, float] = {}
    for other in near:
        shape = other.shape
        if not isinstance(shape, Wall) or abs(shape.direction @ wall.direction) < 0.99 or not _is_stronger(other, leaf):
            continue
        cavity = abs((shape.start - wall.start) @ normal_to(wall.direction)) - (shape.thickness + wall.thickness) / 2
        first, last = sorted((float(wall.station(shape.start)), float(wall.station(shape.end))))
        height = min(shape.z_max, wall.z_max) - max(shape.z_min, wall.z_min)
        if -0.02 <= cavity <= WIDEST_CAVITY and height > 0:
            beside[other] = max(0.0, min(last, wall.length) - max(first, 0.0)) * height
    if sum(beside.values()) < 0.4 * wall.length * (wall.z_max - wall.z_min):
        return None
    return max(beside, key=lambda other: round(beside[other], 3))


def _core(member: Member) -> float:
    assert isinstance(member.shape, Wall)
    return member.shape.thickness * member.build_up.core_share


def _is_stronger(other: Member, leaf: Member) -> bool:
    if other.material.family not in (Family.MASONRY, Family.CONCRETE, Family.CLT, Family.TIMBER_FRAMING):
        return False
    if other.element.load_bearing is False and leaf.element.load_bearing:
        return False
    if _core(other) > _core(leaf) + 0.015:
        return True
    marked = bool(other.element.load_bearing) and leaf.element.load_bearing is False
    faces = _is_facing(leaf) and not _is_facing(other)
    return _core(other) > 0.085 and (marked or faces)


def _is_facing(member: Member) -> bool:
    return member.material.name in ("brick masonry", "stone masonry", "masonry")


def with_all_facings(members: Sequence[Member]) -> list[Member]:
    """Where most walls of a material and thickness are outer leaves, the rest are too: piers, returns and parapets."""
    areas: dict[tuple[Material, float], list[float]] = defaultdict(lambda: [0.0, 0.0])
    thin = {m: (m.material, round(_core(m), 2)) for m in members if could_be_leaf(m) and not is_stated(m)}
    for member, kind in thin.items():
        areas[kind][member.role is Role.CLADDING] += member.shape.volume
    read = list(members)
    for member, kind in thin.items():
        others, leaves = areas[kind]
        if leaves > others and member.role is Role.BEARING_WALL:
            reason = "It is of the same masonry as the outer leaves."
            read[member.index] = replace(member, role=Role.CLADDING, readiness=Readiness.IF_NEEDED, reason=reason)
    return read
