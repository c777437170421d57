"""The walls, roofs and floors between the heated space and the outdoors, measured on their inner faces."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from numpy.typing import NDArray

from loadpath.arrays import Floats, Indices
from loadpath.model.building import Member, Role
from loadpath.model.plan import at_level, normal_to, points_over, polygons_of
from loadpath.model.shapes import Plate, Wall
from loadpath.physics.heated_space import HeatedSpace, face_of
from loadpath.records import record
from loadpath.units import DEGREE

POINTS = 900  # on one face
STEPS = (0.004, 0.03, 0.06, 0.1)  # m; a further leaf or layer this near is a part of the same build-up
MOST_LEAVES = 5
LEAST_AREA = 0.5
STEEPEST_ROOF = 60 * DEGREE
CRAWL_SPACE = 1.5  # m; a floor that is higher over the ground has open air under it
DOOR = (1.8, 2.0)  # m; its least height, and its greatest width


@record(kw_only=True)
class Surface:
    kind: str
    """As in the table of reference U-values."""
    leaves: tuple[Member, ...]
    """From the outside in. An opening has those of its wall."""
    area: float
    depth: float = 0.0
    """Of its lowest point under the ground."""
    under_attic: bool = False


def surfaces_of(space: HeatedSpace, ground: float) -> list[Surface]:
    return [each for member in space.members for side in (1, -1) for each in _outwards(space, member, side, ground)]


def _face_points(member: Member, side: int) -> tuple[Floats, Floats, float, Floats]:
    """Points on one face, its outward normal, the area that each stands for, and their places in `face_of`."""
    shape, face = member.shape, face_of(member)
    flat = points_over(face, POINTS)
    if isinstance(shape, Wall):
        normal = np.append(side * normal_to(shape.direction), 0.0)
        return (
            at_level(shape.at(flat[:, 0]), flat[:, 1]) + normal * shape.thickness / 2,
            normal,
            face.area / len(flat),
            flat,
        )
    assert isinstance(shape, Plate)
    levels = shape.top(flat) if side > 0 else shape.underside(flat)
    return at_level(flat, levels), np.array([0.0, 0.0, side]), face.area * shape.slope_factor / len(flat), flat


def _through(member: Member, points: Floats, way: Floats) -> Floats:
    """Where a line from each point leaves the member."""
    shape = member.shape
    if isinstance(shape, Plate):
        return at_level(points[:, :2], shape.top(points) if way[2] > 0 else shape.underside(points))
    assert isinstance(shape, Wall)
    return np.asarray(points + np.outer(shape.thickness / 2 - (points[:, :2] - shape.start) @ way[:2], way))


def _is_parallel(a: Member, b: Member) -> bool:
    if isinstance(a.shape, Wall) and isinstance(b.shape, Wall):
        return abs(float(a.shape.direction @ b.shape.direction)) > 0.99
    return isinstance(a.shape, Plate) and isinstance(b.shape, Plate) and abs(a.shape.gradient - b.shape.gradient) < 0.1


def _next_leaf(space: HeatedSpace, leaves: Sequence[Member], points: Floats, way: Floats) -> Indices:
    """For each point, the place of the next member in line: -1 if there is air, and -2 if one runs across."""
    found = np.full(len(points), -1, np.intp)
    for step in reversed(STEPS):
        hit = space.solid_at(points + step * way, leaves)
        for place in np.unique(hit[hit >= 0]).tolist():
            if _is_parallel(leaves[0], space.members[place]):
                found[hit == place] = place
            elif step == STEPS[0]:
                found[hit == place] = -2
    return found


def _inwards(
    space: HeatedSpace, leaves: tuple[Member, ...], points: Floats, ids: Indices, way: Floats
) -> Iterator[tuple[tuple[Member, ...], Indices]]:
    """The leaves behind each of these points, for those that end in a heated room."""
    points = _through(leaves[-1], points, way)
    behind = _next_leaf(space, leaves, points, way)
    yield leaves, ids[(behind == -1) & space.holds(points + way * space.cell)]
    for place in np.unique(behind[behind >= 0]).tolist() if len(leaves) < MOST_LEAVES else ():
        yield from _inwards(space, (*leaves, space.members[place]), points[behind == place], ids[behind == place], way)


def _outwards(space: HeatedSpace, member: Member, side: int, ground: float) -> Iterator[Surface]:
    points, normal, share, flat = _face_points(member, side)
    ids = np.flatnonzero(~space.holds(points + normal * 2.2 * space.cell))
    if len(ids) * share < LEAST_AREA:
        return
    ids = ids[_next_leaf(space, [member], points[ids], normal) < 0]
    found = sorted(_inwards(space, (member,), points[ids], ids, -normal), key=lambda each: -len(each[1]))
    # A sliver of another build-up is where two elements overlap.
    whole = sum(len(own) for _, own in found)
    kept = [(leaves, own) for leaves, own in found[1:] if len(own) > 0.15 * whole]
    slivers = [own for _, own in found[1:] if len(own) <= 0.15 * whole]
    kinds = _kinds(member, side, points, flat, ground)
    for leaves, own in ((found[0][0], np.concatenate([found[0][1], *slivers])), *kept):
        for kind in dict.fromkeys(kinds[own].tolist()):
            at = points[own[kinds[own] == kind]]
            if len(at) * share >= LEAST_AREA:
                yield Surface(
                    kind=kind,
                    leaves=leaves,
                    area=len(at) * share,
                    depth=max(0.0, ground - member.shape.z_min),
                    under_attic=kind == "roof" and _is_covered(space, member, at),
                )


def _is_covered(space: HeatedSpace, member: Member, points: Floats) -> bool:
    x, y, z = points[len(points) // 2]
    over = (each.shape for each in space.members if each is not member and isinstance(each.shape, Plate))
    return any(shapely.contains_xy(each.footprint, x, y) and each.underside(np.array([x, y])) > z for each in over)


def _kinds(member: Member, side: int, points: Floats, flat: Floats, ground: float) -> NDArray[np.str_]:
    shape, kinds = member.shape, np.full(len(points), "wall", dtype="U24")
    if isinstance(shape, Wall):
        kinds[points[:, 2] < ground - 0.1] = "basement_wall"
        for hole in polygons_of(face_of(member).difference(shape.elevation), 0.1):
            u_0, z_0, u_1, z_1 = hole.bounds
            is_door = z_0 < shape.z_min + 0.35 and z_1 - z_0 >= DOOR[0] and u_1 - u_0 <= DOOR[1]
            kinds[shapely.contains_xy(hole, *flat.T)] = "door" if is_door else "window"
    elif isinstance(shape, Plate) and side > 0:
        kinds[:] = "roof" if shape.pitch <= STEEPEST_ROOF else "wall"
        kinds[~shapely.intersects_xy(shape.footprint, *flat.T)] = "window"
    elif member.role is Role.GROUND_SLAB or member.on_ground:
        kinds[:] = "ground_floor"
    else:
        kinds[:] = "floor_over_crawl_space" if shape.z_min < ground + CRAWL_SPACE else "floor_over_air"
    if member.material.name == "glass":
        kinds[:] = "window"
    return kinds
