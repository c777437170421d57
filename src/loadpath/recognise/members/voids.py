"""Which part of a slab at ground level lies on the ground, from what stands under that part."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.model.building import Member, Readiness, Role, numbered
from loadpath.model.conditions import Note, Question
from loadpath.model.plan import areal, grown, polygons_of
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.model.source import Space
from loadpath.project import keys
from loadpath.recognise import limits
from loadpath.recognise.members.scene import Scene, is_stated

AT_GROUND = 0.35
UNDER_BEAMS = 0.9
OVER_A_VOID = Note("It spans over the room or the void under it (on_ground).")
IN_PARTS = Note(
    "It lies on the ground in part. The rest spans over a void, and is checked with no help from that part."
)


def with_ground_contact(members: Sequence[Member], spaces: Sequence[Space], ground_level: float) -> list[Member]:
    scene = Scene(members)
    return numbered(part for member in members for part in _parts(member, scene, spaces, ground_level))


def _parts(member: Member, scene: Scene, spaces: Sequence[Space], ground_level: float) -> Iterator[Member]:
    plate = member.shape
    if not isinstance(plate, Plate) or member.role not in (Role.SLAB, Role.DECK, Role.PLANK):
        yield member
    elif (stated := member.settings[keys.ON_GROUND]) is not None:
        yield replace(member, on_ground=stated)
    elif plate.z_min > ground_level + AT_GROUND or is_stated(member):
        yield member
    else:
        lower = (scene.members[i] for i in scene.neighbours.within(plate.footprint, -float("inf"), plate.z_min, 0.1))
        below = [m for m in lower if m.readiness < Readiness.LAST_RESORT and m.role not in (Role.FOOTING, Role.PILE)]
        yield from _split(member, plate, _void_under(plate, below, spaces), below)


def _split(member: Member, plate: Plate, void: BaseGeometry, below: Sequence[Member]) -> Iterator[Member]:
    half = limits.NARROWEST_PART / 2
    over = grown(grown(plate.footprint.intersection(void), -half), half)
    if over.area < limits.SMALLEST_FLOOR:
        yield replace(member, on_ground=True, notes=(*member.notes, *_doubt(plate, below)))
        return
    resting = areal(grown(grown(plate.footprint.difference(void), -half), half).intersection(plate.footprint))
    resting = areal(resting, limits.SMALLEST_FLOOR)
    if resting.is_empty or not (member.role is Role.SLAB or member.is_cast):
        is_resting = resting.area > 0.7 * plate.footprint.area
        yield replace(member, on_ground=is_resting, notes=(*member.notes, *[OVER_A_VOID] * (not is_resting)))
        return
    spanning = polygons_of(grown(grown(plate.footprint.difference(resting), -0.02), 0.02), limits.SMALLEST_FLOOR)
    rest = polygons_of(plate.footprint.difference(shapely.union_all(spanning)), 0.01)
    total = sum(outline.area for outline in (*spanning, *rest))
    for outline in (*spanning, *rest):
        shape = replace(plate, footprint=outline, volume=plate.volume * outline.area / total)
        yield replace(member, shape=shape, on_ground=outline not in spanning, notes=(*member.notes, IN_PARTS))


def _uprights(plate: Plate, below: Sequence[Member], depth: float) -> list[Member]:
    """The walls and columns that come up to it from this far down."""
    return [
        m
        for m in below
        if (isinstance(m.shape, Wall) or (isinstance(m.shape, Bar) and m.shape.upright))
        and m.shape.z_min <= plate.z_min - depth
        and m.shape.z_max >= plate.z_min - UNDER_BEAMS
    ]


def _void_under(plate: Plate, below: Sequence[Member], spaces: Sequence[Space]) -> BaseGeometry:
    """Over a lower floor or a space, or between walls of a storey's height. It takes in the walls round it."""
    lowest = plate.z_min - limits.LOWEST_CRAWL_SPACE
    floors = [m.shape.footprint for m in below if isinstance(m.shape, Plate) and m.shape.z_max <= lowest]
    floors += [space.outline for space in spaces if space.floor_level <= lowest and not space.is_external]
    deep = [m.shape.footprint for m in _uprights(plate, below, limits.LOWEST_ROOM) if isinstance(m.shape, Wall)]
    half = limits.WIDEST_DOORWAY / 2
    closed = polygons_of(grown(grown(shapely.union_all(deep), half), -half + 1e-3))
    rooms: list[BaseGeometry] = [shapely.Polygon(ring.exterior) for ring in closed if ring.interiors]
    if not floors and not rooms and len(deep) > 1:
        rooms = [shapely.union_all(deep).convex_hull]
    floor = shapely.union_all(floors)
    around = [m.shape.footprint for m in _uprights(plate, below, limits.LOWEST_CRAWL_SPACE)]
    standing = shapely.union_all([outline for outline in around if outline.dwithin(floor, 0.1)])
    if standing.convex_hull.area > floor.intersection(plate.footprint).area / 2:
        floor = shapely.union_all([floor, standing.intersection(grown(floor, 0.6))]).intersection(standing.convex_hull)
    return shapely.union_all([*rooms, grown(grown(floor, 0.3), -0.3)])


def _doubt(plate: Plate, below: Sequence[Member]) -> tuple[Note, ...]:
    deep = _uprights(plate, below, limits.LOWEST_CRAWL_SPACE)
    if len(deep) < 2:
        return ()
    wording = "The walls or columns under it go {depth:.1f} m down, but show no room. It is taken to lie on fill."
    return (Question(keys.ON_GROUND, True, wording, depth=plate.z_min - min(m.shape.z_min for m in deep)),)
