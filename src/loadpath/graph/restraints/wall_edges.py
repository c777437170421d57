"""What holds the edges of a wall's panels sideways: floors at the top, and cross walls at the ends."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from loadpath.graph.limits import CROSS_WALL, FLOOR_BESIDE, FLOOR_ZONE, HELD_OVERHANG
from loadpath.model.building import WEIGHT_ROLES, Member, Role
from loadpath.model.levels import levels
from loadpath.model.materials import Family
from loadpath.model.plan import normal_to
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.model.wall_forces import Panel

TOUCH = 0.055

# The least stiffening wall of EN 1996-1-1 5.5.1.2.
LENGTH_TO_HEIGHT = 0.2
THICKNESS_RATIO = 0.3
CONCRETE_THICKNESS_RATIO = 0.5  # EN 1992-1-1 12.6.5.1


def held(panel: Panel, member: Member, near: Sequence[Member]) -> Panel:
    """`near` is the standing structure that touches the wall."""
    wall = member.shape
    assert isinstance(wall, Wall)
    sides = _floor_sides(panel, wall, near, member.material.family is Family.CONCRETE)
    free = tuple(
        not (_has_cross_wall(panel, member, wall, u, near) or _meets_frame(panel, member, wall, u, near))
        for u in (panel.start, panel.end)
    )
    between = tuple(sorted(set(_cross_walls_between(panel, member, wall, near))))
    return replace(panel, top_held=sides > 0, floor_sides=sides, free_edges=(free[0], free[1]), cross_walls=between)


def _meets_frame(panel: Panel, member: Member, wall: Wall, u: float, near: Sequence[Member]) -> bool:
    """Infill is tied to any column or bearing wall that it ends on."""
    end, z = shapely.Point(wall.at(u)), (panel.z_bottom + panel.z_top) / 2
    return member.role in WEIGHT_ROLES and any(
        (shape.upright if isinstance(shape, Bar) else isinstance(shape, Wall) and other.role is Role.BEARING_WALL)
        and shape.z_min < z < shape.z_max
        and shapely.dwithin(shape.footprint, end, wall.thickness / 2 + TOUCH)
        for other, shape in ((other, other.shape) for other in near)
    )


def _cross_walls_between(panel: Panel, member: Member, wall: Wall, near: Sequence[Member]) -> Iterator[float]:
    normal = normal_to(wall.direction)
    for other in near:
        cross = other.shape
        if isinstance(cross, Wall) and abs(cross.direction @ wall.direction) <= CROSS_WALL:
            u = float(wall.station(cross.at((wall.start - cross.start) @ normal / (cross.direction @ normal))))
            is_inner = panel.start + FLOOR_BESIDE < u < panel.end - FLOOR_BESIDE
            if is_inner and _has_cross_wall(panel, member, wall, u, [other]):
                yield round(u, 4)


def _floor_sides(panel: Panel, wall: Wall, near: Sequence[Member], monolithic: bool) -> int:
    """A floor holds a wall that it meets whether or not it bears on it. So do joists and beams that bear across it."""
    u = panel.start + panel.length * np.array([0.1, 0.3, 0.5, 0.7, 0.9])
    line, normal = wall.at(u), normal_to(wall.direction)
    tops = np.fmin(levels(wall, line)[1], panel.z_top)
    probes = line + np.array([1.0, -1.0])[:, None, None] * (wall.thickness / 2 + FLOOR_BESIDE) * normal
    met = np.zeros((2, len(u)), dtype=bool)
    for other in near:
        shape = other.shape
        if shape.z_max < tops.min() - FLOOR_ZONE or shape.z_min > panel.z_top + FLOOR_ZONE:
            continue
        if isinstance(shape, Plate):
            there = shapely.contains_xy(shape.footprint, probes[..., 0], probes[..., 1])
        elif isinstance(shape, Bar) and abs(shape.direction[:2] @ normal) > 0.3:
            ends = (np.array((shape.start, shape.end))[:, :2] - wall.start) @ normal
            reaches = np.array((ends.max(), -ends.min())) > wall.thickness / 2 + FLOOR_BESIDE
            there = reaches[:, None] & shapely.dwithin(shape.footprint, shapely.points(line), 2 * FLOOR_BESIDE)
        else:
            continue
        if there.any():
            low, high = levels(shape, line)
            met |= there & (low < tops + FLOOR_ZONE) & (high > tops - FLOOR_ZONE)
    if monolithic and 0 < met.any(axis=0).mean() < 0.5:
        at = u[met.any(axis=0)]
        return int(max(at[0] - panel.start, panel.end - at[-1], *np.diff(at) / 2) < HELD_OVERHANG * panel.clear_height)
    return int((met.mean(axis=1) > 0.5).sum()) or int(met.any(axis=0).mean() > 0.5)


def _has_cross_wall(panel: Panel, member: Member, wall: Wall, u: float, near: Sequence[Member]) -> bool:
    ratio = CONCRETE_THICKNESS_RATIO if member.material.family is Family.CONCRETE else THICKNESS_RATIO
    for other in near:
        cross = other.shape
        if not isinstance(cross, Wall) or abs(cross.direction @ wall.direction) > CROSS_WALL:
            continue
        if other.material.family is not member.material.family or cross.thickness < ratio * wall.thickness - 1e-4:
            continue
        point = wall.at(u)
        if not shapely.dwithin(cross.footprint, shapely.points(point), wall.thickness / 2 + TOUCH):
            continue
        # It must be unbroken beside the joint, to one side or the other.
        joint, length = float(np.clip(cross.station(point), 0, cross.length)), LENGTH_TO_HEIGHT * panel.clear_height
        z0, z1 = panel.z_bottom + 0.1 * panel.clear_height, panel.z_top - 0.15 * panel.clear_height
        for a, b in ((joint, joint + length + wall.thickness / 2), (joint - length - wall.thickness / 2, joint)):
            if cross.elevation.intersection(shapely.box(a, z0, b, z1)).area > 0.97 * (b - a) * (z1 - z0):
                return True
    return False
