"""Walls that are exported in lengths and lifts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.model.building import Member, Readiness, Role, cast_together
from loadpath.model.materials import Family
from loadpath.model.plan import areal, extent, grown, normal_to, polygons_of
from loadpath.model.shapes import Bar, Wall
from loadpath.recognise import limits
from loadpath.recognise.members.joining import Link, are_alike, joined, largest, made_of, stated_links
from loadpath.recognise.members.scene import Scene
from loadpath.recognise.solids.outlines import Area

SAME_LEVEL = 0.05


def with_walls_joined(members: Sequence[Member]) -> list[Member]:
    """Lifts first, so that the lengths then have their full height."""
    scene = Scene(members)
    if any(
        member.role in (Role.SLAB, Role.PLANK, Role.DECK) for member in members
    ):  # or its floors are in another file
        scene = Scene(joined(scene, (pair for pair in _in_one_plane(scene) if _are_lifts(*pair, scene)), _merged))
    stated = [(a, b) for a, b in stated_links(scene, Wall) if _lies_in(_wall(b), _wall(a))]
    return joined(scene, [*(pair for pair in _in_one_plane(scene) if _are_lengths(*pair)), *stated], _merged)


def _wall(member: Member) -> Wall:
    assert isinstance(member.shape, Wall)
    return member.shape


def _in_one_plane(scene: Scene) -> Iterator[Link]:
    """Bonded or cast, and touching. The longer comes first."""
    walls = [
        m
        for m in scene.members
        if isinstance(m.shape, Wall)
        and m.role is not Role.FOOTING
        and (m.is_cast or m.material.family is Family.MASONRY)
    ]
    for pair in scene.pairs(walls, limits.ONE_BODY):
        a, b = sorted(pair, key=lambda m: -round(_wall(m).length, 4))
        if a.readiness is not Readiness.NEVER and _lies_in(_wall(a), _wall(b)) and are_alike(a, b):
            is_bonded = cast_together(a, b) or a.material.family is Family.MASONRY
            if is_bonded and a.element.load_bearing == b.element.load_bearing:
                yield a, b


def _lies_in(wall: Wall, piece: Wall) -> bool:
    """A length that is shorter than it is thick is read as a wall across this one."""
    across, cosine = normal_to(wall.direction), abs(wall.direction @ piece.direction)
    if limits.IN_LINE > cosine > 1 - limits.IN_LINE:
        return False
    width = piece.thickness if cosine > 0.5 else piece.length
    aside = abs(((piece.start + piece.end) / 2 - wall.start) @ across)
    return bool(abs(width - wall.thickness) < limits.FLUSH and aside < limits.FLUSH)


def _are_lengths(a: Member, b: Member) -> bool:
    """One is a pier or a spandrel, which does not stand as a wall by itself. Long walls keep their own verdicts."""
    long, short = _wall(a), _wall(b)
    first, last = extent(short.footprint, long.direction)
    start, end = extent(long.footprint, long.direction)
    is_beside = min(last, end) - max(first, start) <= long.thickness / 2 + limits.FLUSH
    low, high = sorted((long, short), key=lambda wall: wall.z_max - wall.z_min)
    is_stub = last - first < long.thickness and low is short
    is_level = abs(low.z_min - high.z_min) < SAME_LEVEL and (is_stub or high.z_max - low.z_max < limits.FLOOR_AT_JOINT)
    is_spandrel = abs(low.z_max - high.z_max) < SAME_LEVEL and low.z_min > high.z_min + limits.LOWEST_ROOM
    is_pier = last - first < (short.z_max - short.z_min) / 2
    return is_beside and ((is_level and is_pier) or (is_spandrel and low.length < limits.WIDEST_DOORWAY))


def _are_lifts(a: Member, b: Member, scene: Scene) -> bool:
    """One stands on the other for their whole length, and no floor or beam meets the joint."""
    lower, upper = sorted((_wall(a), _wall(b)), key=lambda wall: wall.z_min)
    common = lower.footprint.intersection(upper.footprint).area
    if abs(lower.z_max - upper.z_min) > limits.ONE_BODY or common < 0.8 * max(
        lower.footprint.area, upper.footprint.area
    ):
        return False
    z, reach = upper.z_min, limits.FLOOR_AT_JOINT
    near = (scene.members[i] for i in scene.neighbours.within(upper.footprint, z - reach, z + reach, reach))
    return not any(
        m.readiness is not Readiness.NEVER
        and not isinstance(m.shape, Wall)
        and not (isinstance(m.shape, Bar) and m.shape.upright)
        for m in near
    )


def _face_of(piece: Wall, wall: Wall) -> BaseGeometry:
    """Its elevation, measured along another wall."""
    cosine = float(piece.direction @ wall.direction)
    if abs(cosine) < 0.5:
        first, last = np.array(extent(piece.footprint, wall.direction)) - wall.start @ wall.direction
        return shapely.box(first, piece.z_min, last, piece.z_max)
    offset = float(wall.station(piece.start))
    return shapely.transform(piece.elevation, lambda uz: uz * [np.sign(cosine), 1] + [offset, 0])


def _closed(areas: Sequence[BaseGeometry]) -> Area:
    whole = shapely.union_all([grown(area, limits.ONE_BODY) for area in areas])
    return areal(grown(whole, -limits.ONE_BODY).simplify(1e-4))


def _merged(pieces: Sequence[Member]) -> Member | None:
    main, walls = largest(pieces), list(map(_wall, pieces))
    wall = _wall(main)
    faces = [_face_of(each, wall) for each in walls]
    face = _closed(faces)
    if len(polygons_of(face)) > sum(len(polygons_of(each)) - 1 for each in faces) + 1 or face.is_empty:
        return None
    first, z_min, last, z_max = face.bounds
    shape = replace(
        wall,
        footprint=_closed([each.footprint for each in walls]),
        z_min=z_min,
        z_max=z_max,
        volume=sum(each.volume for each in walls) * min(1.0, face.area / sum(each.area for each in faces)),
        start=wall.at(first),
        end=wall.at(last),
        elevation=shapely.transform(face, lambda uz: uz - [first, 0]),
    )
    return made_of(
        pieces, main, shape, f"they lie in one plane and are {'cast' if main.is_cast else 'bonded'} together"
    )
