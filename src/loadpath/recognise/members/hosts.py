"""What each piece of hardware and each corbel is fixed to."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from loadpath.model.building import Member, Readiness, Role
from loadpath.model.conditions import Need, Requirement
from loadpath.model.levels import gap_to
from loadpath.model.materials import Family
from loadpath.model.plan import extent, grown
from loadpath.model.shapes import Bar, Wall, sizes_of
from loadpath.project import keys
from loadpath.recognise import limits
from loadpath.recognise.members.hardware import KINDS
from loadpath.recognise.members.scene import Scene, is_stated, stays_separate

REACH = 0.05
CORBEL = Requirement(
    Need.REINFORCEMENT, "It is a corbel. Its ties into the wall must be designed for its load (EN 1992-1-1 J.3)."
)


def with_corbels(members: Sequence[Member]) -> list[Member]:
    scene, read = Scene(members), list(members)
    for member in members:
        if (wall := _wall_of_corbel(member, scene)) and not stays_separate(member):
            reason = f"It is a corbel, cast on the face of {wall.element.label}."
            read[member.index] = replace(member, host=wall.element, reason=reason, notes=(*member.notes, CORBEL))
    return read


def with_hosts(members: Sequence[Member]) -> list[Member]:
    scene, read = Scene(members), list(members)
    stands_for = {piece.element: member.element for member in members for piece in member.parts}
    for member in members:
        if not member.parts and (whole := scene.stated_whole(member)):
            read[member.index] = _as_stated(member, whole)
        elif member.host in stands_for:
            read[member.index] = replace(member, host=stands_for[member.host])
    loose = [m.index for m in read if m.role in (Role.FITTING, Role.JOINT_PART) and m.element.kind in KINDS]
    near = scene.neighbours.near_each([index for index in loose if read[index].host is None], REACH)
    # Outwards from the structure: a plate to its beam, a washer to that plate.
    while fixed := {index: host for index in near if (host := _host(read[index], [read[i] for i in near[index]]))}:
        for index, host in fixed.items():
            owner = host.host if host.readiness is Readiness.NEVER else host.element
            read[index] = replace(read[index], host=owner)
            del near[index]
    return read


def _as_stated(member: Member, whole: Member) -> Member:
    reason = f"The project file makes it a part of {whole.element.label}."
    if is_stated(member) or member.readiness is Readiness.NEVER:
        return replace(member, host=whole.element)
    if sizes_of(member.shape)[2] <= limits.LARGEST_JOINT_PART:
        return replace(member, host=whole.element, role=Role.JOINT_PART, readiness=Readiness.NEVER, reason=reason)
    return replace(member, host=whole.element, reason=reason)


def _host(part: Member, near: Sequence[Member]) -> Member | None:
    """Of those that it touches, one of its own assembly first, then the largest."""
    held = [m for m in near if m is not part and (m.readiness is not Readiness.NEVER or m.host)]
    assembly = part.element.assembly or -1
    held.sort(key=lambda m: (m.element.assembly != assembly, m.readiness, -round(m.shape.volume, 5)))
    return next((other for other in held if gap_to(part.shape, other.shape) <= REACH), None)


def _wall_of_corbel(member: Member, scene: Scene) -> Member | None:
    bar = member.shape
    if not isinstance(bar, Bar) or member.role is not Role.BEAM or member.material.family is not Family.CONCRETE:
        return None
    is_small = bar.section.b <= limits.WIDEST_CORBEL and bar.section.h <= limits.DEEPEST_CORBEL
    if bar.upright or not is_small or member.settings.states(keys.SUPPORTS):
        return None
    near = scene.structure_near(member, limits.ONE_BODY)
    under = shapely.union_all([other.shape.footprint for other in near if abs(other.shape.z_max - bar.z_min) < REACH])
    ends = shapely.points([bar.start[:2], bar.end[:2]])
    if (
        not under.is_empty
        and shapely.dwithin(under.intersection(grown(bar.footprint, -0.02)), ends, limits.WIDEST_CORBEL).all()
    ):
        return None
    for other in near:
        wall = other.shape
        if isinstance(wall, Wall) and other.material.family is Family.CONCRETE:
            along = abs(wall.direction @ bar.direction[:2]) > limits.IN_LINE
            face = bar.footprint.intersection(grown(wall.footprint, limits.ONE_BODY))
            beside = wall.z_min < bar.z_min and wall.z_max > bar.z_max - REACH and face.area < bar.footprint.area / 2
            if along and beside and not face.is_empty and np.ptp(extent(face, wall.direction)) > 0.9 * bar.length:
                return other
    return None
