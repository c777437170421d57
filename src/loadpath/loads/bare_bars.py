"""Beams that carry no floor or roof in the model, and must not pass on their own weight."""

from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.graph.limits import SLOPING
from loadpath.graph.path import LoadPath
from loadpath.loads.limits import (
    HEADROOM,
    IN_TRUSS_PLANE,
    LARGEST_BATTEN,
    LEAST_SPACING,
    SHALLOWEST_JOIST,
    SHORTEST_JOIST,
    STEEPEST_RAFTER,
    WIDEST_ROOM,
)
from loadpath.loads.sky import Sky
from loadpath.model.building import Member, Readiness, Role
from loadpath.model.neighbours import Neighbours
from loadpath.model.plan import centre_of, normal_to
from loadpath.model.rows import WIDEST_SPACING, gaps_beside
from loadpath.model.shapes import Bar, Shape, Wall
from loadpath.project import keys
from loadpath.records import record

NOT_FOR_DECKS = frozenset({Role.FOOTING, Role.PILE, Role.SILL, Role.TIE, Role.HANGER})


@record()
class DeckStrip:
    """The part of a missing floor or roof that one joist or rafter would carry."""

    outline: BaseGeometry
    width: float
    is_roof: bool


def bare_bars(path: LoadPath, neighbours: Neighbours, sky: Sky) -> dict[int, DeckStrip | None]:
    """Each with its strip, or with None if nothing tells what it is meant to carry."""
    members = path.building.members
    loaded = {index for index, lid in sky.lids.items() if lid.member.shape.footprint.area > 0.5}
    under_load = {member.index for member in members if isinstance(member.shape, Wall)}
    bare: dict[int, DeckStrip | None] = {}
    for index in path.order:
        member, shape = members[index], members[index].shape
        if index not in loaded and isinstance(shape, Bar) and _could_carry(member, shape):
            near = [members[i] for i in neighbours.near(shape, WIDEST_SPACING) if i != index]
            if _has_stated_load(member):
                loaded.add(index)
            elif not _is_in_a_truss(shape, near):
                strip = _strip(member, shape, near, sky, path.building.ground_level)
                if strip and strip.is_roof and _is_pergola(member, strip, path, neighbours, sky):
                    strip = None
                if index not in under_load or (strip and strip.width >= LEAST_SPACING):
                    bare[index] = strip
        carriers = [bearing.carrier for bearing in path.bearings[index] if bearing.carrier is not None]
        # What comes down through a wall or a post is no deck on the bar that it stands on.
        stands = isinstance(shape, Wall) or (isinstance(shape, Bar) and shape.upright)
        if index in loaded or bare.get(index):
            (under_load if stands else loaded).update(carriers)
        if index in under_load:
            under_load.update(carriers)
    return _floors_under_roofs(bare, path)


def _floors_under_roofs(bare: dict[int, DeckStrip | None], path: LoadPath) -> dict[int, DeckStrip | None]:
    """Bare joists under bare rafters are a floor."""
    members = path.building.members
    roofs = [(index, strip) for index, strip in bare.items() if strip and strip.is_roof]
    tree = shapely.STRtree([strip.outline for _, strip in roofs])
    for index, strip in roofs:
        member = members[index]
        above = (members[roofs[k][0]].shape for k in tree.query(strip.outline.centroid.buffer(0.1), "intersects"))
        is_under = any(shape.z_max > member.shape.z_max + HEADROOM for shape in above)
        if is_under and member.shape.gradient <= SLOPING and not member.settings.states(keys.USE):
            is_joist = isinstance(member.shape, Bar) and member.shape.section.h >= SHALLOWEST_JOIST
            bare[index] = replace(strip, is_roof=False) if is_joist else None
    return bare


def _is_pergola(bar: Member, strip: DeckStrip, path: LoadPath, neighbours: Neighbours, sky: Sky) -> bool:
    """Level bars outside the walls, in a model that does show its roofs."""
    shape, members = bar.shape, path.building.members
    if shape.gradient > SLOPING or bar.settings.states(keys.USE) or sky.highest_plate < shape.z_min - HEADROOM / 2:
        return False
    below = (
        members[i].shape for i in neighbours.within(strip.outline, shape.z_min - HEADROOM, shape.z_min, WIDEST_ROOM)
    )
    walls = [wall.footprint for wall in below if isinstance(wall, Wall)]
    if not walls:
        return False
    middle, plan = centre_of(strip.outline), shapely.union_all(walls)
    along = _in_plan(shape) if isinstance(shape, Bar) else np.array([1.0, 0.0])
    rays = [
        shapely.LineString([middle, middle + WIDEST_ROOM * way])
        for way in (along, -along, normal_to(along), -normal_to(along))
    ]
    is_walled = shapely.intersects(plan, rays)
    return not is_walled[:2].all() and int(is_walled.sum()) < 3


def is_batten(shape: Shape) -> bool:
    """Battens are sized by the roofer's tables, so a missing roof is put on the rafters under them."""
    return isinstance(shape, Bar) and max(shape.section.b, shape.section.h) <= LARGEST_BATTEN


def _could_carry(member: Member, bar: Bar) -> bool:
    spans = not bar.upright and bar.length >= SHORTEST_JOIST and bar.gradient < STEEPEST_RAFTER
    return spans and not member.is_taut and member.readiness is not Readiness.NEVER and member.role not in NOT_FOR_DECKS


def _has_stated_load(member: Member) -> bool:
    extras = keys.EXTRA_PERMANENT_LINE, keys.EXTRA_IMPOSED_LINE, keys.EXTRA_PERMANENT_POINT, keys.EXTRA_IMPOSED_POINT
    return any(map(member.settings.states, extras))


def _is_in_a_truss(bar: Bar, near: list[Member]) -> bool:
    """Whether it is a tie or a web, which the frame loads: under another bar, in a plane that has sloping ones."""
    middle = bar.at(bar.length / 2)
    along = _in_plan(bar)
    bars = (
        m.shape for m in near if isinstance(m.shape, Bar) and not m.shape.upright and m.readiness is not Readiness.NEVER
    )
    in_plane = [
        other
        for other in bars
        if abs(_in_plan(other) @ along) > 0.999 and abs((other.start - middle)[:2] @ normal_to(along)) < IN_TRUSS_PLANE
    ]
    spot = shapely.Point(middle[:2])
    over = [other for other in in_plane if other.footprint.distance(spot) < IN_TRUSS_PLANE]
    is_under = any(other.at(float(other.station(middle)))[2] > middle[2] + 0.1 for other in over)
    return is_under and any(each.gradient > SLOPING for each in (bar, *in_plane))


def _in_plan(bar: Bar) -> Floats:
    return np.asarray(bar.direction[:2] / np.hypot(*bar.direction[:2]))


def _strip(member: Member, bar: Bar, near: list[Member], sky: Sky, ground_level: float) -> DeckStrip | None:
    row = [m.shape for m in near if isinstance(m.shape, Bar) and _could_carry(m, m.shape)]
    right, left = gaps_beside(bar, row)
    if not (right or left) or is_batten(bar):
        return None
    across = normal_to(_in_plan(bar))
    # The last of a row takes a whole strip too, for the overhang of the missing deck.
    sides = -(right or left) / 2 * across, (left or right) / 2 * across
    start, end = bar.start[:2], bar.end[:2]
    outline = shapely.Polygon([start + sides[0], end + sides[0], end + sides[1], start + sides[1]])
    over = [(lid, height) for lid, height in sky.over(member, outline) if _covers(lid.outline, outline)]
    if any(height < HEADROOM for _, height in over) or (over and bar.gradient > SLOPING):
        return None
    is_roof = not over and (bar.gradient > SLOPING or bar.z_max > ground_level + HEADROOM)
    stated = member.settings[keys.USE]
    if not (is_roof or stated) and bar.section.h < SHALLOWEST_JOIST:
        return None
    return DeckStrip(outline, float(np.linalg.norm(sides[1] - sides[0])), stated == "roof" if stated else is_roof)


def _covers(lid: BaseGeometry, strip: BaseGeometry) -> bool:
    return bool(lid.intersection(strip).area > 0.25 * strip.area)
