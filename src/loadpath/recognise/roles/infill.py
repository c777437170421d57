"""Walls that only fill a frame: the beam over them spans between columns."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from loadpath.model.building import Member, Readiness, Role
from loadpath.model.materials import Family
from loadpath.model.plan import centre_of, grown
from loadpath.model.shapes import Bar, Wall
from loadpath.recognise.limits import (
    FRAME_SPAN_TO_DEPTH,
    MOSTLY_INFILL,
    SHALLOWEST_FRAME_BEAM,
    THICKEST_INFILL,
    WIDEST_NODE,
)
from loadpath.recognise.members.scene import Scene, is_stated

REACH = 0.05


def with_infill(members: Sequence[Member], ground_level: float) -> list[Member]:
    scene = Scene(members)
    walls = [m for m in members if _could_fill(m) and m.shape.z_max > ground_level + 1.0]
    frame = _frame_beams(scene) if walls else set()
    read = list(members)
    for wall in walls if frame else ():
        face = wall.shape
        assert isinstance(face, Wall)
        beams = [m for m in scene.near(wall, REACH) if m in frame and m.shape.z_min > (face.z_min + face.z_max) / 2]
        along = sum(face.footprint.intersection(grown(m.shape.footprint, REACH)).area for m in beams)
        if along > 0.6 * face.footprint.area:
            reason = f"It fills a frame: {beams[0].element.label} over it spans between columns."
            read[wall.index] = _as_infill(wall, reason)
    return _with_the_rest(read, walls)


def _as_infill(wall: Member, reason: str) -> Member:
    return replace(wall, role=Role.PARTITION, readiness=Readiness.LAST_RESORT, reason=reason, is_infill=True)


def _with_the_rest(read: list[Member], walls: Sequence[Member]) -> list[Member]:
    """Where most walls of a kind fill frames, those beside a beam or under a cantilever are no structure either."""
    volumes: dict[tuple[object, ...], list[float]] = defaultdict(lambda: [0.0, 0.0])
    for wall in walls:
        volumes[_kind(wall)][read[wall.index].is_infill] += wall.shape.volume
    for wall in walls:
        others, infill = volumes[_kind(wall)]
        if infill > MOSTLY_INFILL * (infill + others) and not read[wall.index].is_infill:
            reason = "It is of the same kind as the walls that fill the frames."
            read[wall.index] = replace(_as_infill(wall, reason), readiness=Readiness.IF_NEEDED)
    return read


def _kind(wall: Member) -> tuple[object, ...]:
    assert isinstance(wall.shape, Wall)
    return wall.material, round(wall.shape.thickness, 2)


def _could_fill(member: Member) -> bool:
    wall = member.shape
    if not isinstance(wall, Wall) or member.role is not Role.BEARING_WALL or member.element.load_bearing:
        return False
    is_thin = wall.thickness * member.build_up.core_share < THICKEST_INFILL
    return not is_stated(member) and (member.material.family is not Family.CONCRETE or is_thin)


def _frame_beams(scene: Scene) -> set[Member]:
    """Those on columns, and then those between such beams."""
    beams = [
        m
        for m in scene.members
        if isinstance(bar := m.shape, Bar)
        and m.role is Role.BEAM
        and bar.section.h >= SHALLOWEST_FRAME_BEAM.get(m.material.family, np.inf)
    ]
    near = {beam: scene.structure_near(beam, REACH) for beam in beams}

    def holds(other: Member, beam: Member) -> bool:
        is_post = isinstance(other.shape, Bar) and other.shape.upright
        return (
            is_post or bool(other.element.load_bearing and other.is_cast)
        ) and other.shape.z_min < beam.shape.z_min - 1

    columns = {beam: [other for other in near[beam] if holds(other, beam)] for beam in beams}
    found = {beam for beam in beams if _spans(beam, columns[beam])}
    for _ in range(2):
        found |= {
            b
            for b in beams
            if _spans(b, [*columns[b], *(other for other in near[b] if other in found and other is not b)])
        }
    return found


def _spans(beam: Member, supports: Sequence[Member]) -> bool:
    bar = beam.shape
    assert isinstance(bar, Bar)
    reach = grown(bar.footprint, 2 * REACH)
    seats = (reach.intersection(other.shape.footprint) for other in supports)
    x = np.sort([float(bar.station(centre_of(seat))) for seat in seats if not seat.is_empty])
    if len(x) < 2 or x[-1] - x[0] < bar.length / 2:
        return False
    longest = FRAME_SPAN_TO_DEPTH[beam.material.family] * bar.section.h
    return bool(np.diff(x).max() <= longest and max(x[0], bar.length - x[-1]) <= max(longest / 3, WIDEST_NODE))
