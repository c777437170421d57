"""Which parts of each plate and stair are walked on, and which lie open to the sky."""

from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.graph.limits import PITCHED
from loadpath.loads.limits import (
    BESIDE_A_DOOR,
    HEADROOM,
    LOWEST_SHELTER,
    NARROWEST_DOOR,
    NARROWEST_TREAD,
    ONE_STEP,
    STAIR_STOREY,
)
from loadpath.loads.sky import SURFACES, Sky, uncovered
from loadpath.model.building import Building, Member, Role
from loadpath.model.conditions import Assumption, Note, Question
from loadpath.model.neighbours import Neighbours
from loadpath.model.plan import areal, grown, long_axis, polygons_of
from loadpath.model.shapes import Block, Plate, Shape, Wall
from loadpath.project import keys
from loadpath.records import record

STRINGERS = frozenset({"IfcMember", "IfcBeam", "IfcColumn"})
SAME_SURFACE = 0.1
NOTHING = shapely.Polygon()
SLOPES = Assumption(keys.USE, "roof", "It slopes, so it is taken as a roof.")
UNCOVERED = Assumption(keys.USE, "roof", "Nothing covers it, so it is taken as a roof.")
OUT_OF_REACH = Question(
    keys.USE, "roof", "No door, stair or floor leads to it, so it is taken as a roof and no terrace."
)
# A stated floor has no snow, so neither value of the key stands for these two.
OPEN_FLOOR = Assumption(
    keys.USE, None, "Nothing covers it, but rooms or walls stand on it, so it is taken as a floor with snow."
)
TERRACE = Assumption(
    keys.USE, None, "Nothing covers it, but it can be reached from a floor, so it is taken as a terrace with snow."
)


@record(kw_only=True)
class Surface:
    is_roof: bool
    reason: Note | None
    """Why it was taken for a roof or floor, unless the model or the project file says so."""
    open_to_sky: BaseGeometry
    has_finish: bool
    has_partitions: bool


def surface_of(member: Member, plate: Plate, building: Building, neighbours: Neighbours, sky: Sky) -> Surface:
    covers = sky.over(member)
    layers = [lid for lid, height in covers if lid.is_layer(height)]
    sheltering = [(lid, height) for lid, height in covers if not lid.is_layer(height)]
    near = (building.members[i] for i in neighbours.within(plate.footprint, plate.z_max + 0.3, plate.z_max + 0.3))
    walls = [other for other in near if isinstance(other.shape, Wall) and _stands_on(other.shape, plate)]
    open_part = uncovered(plate.footprint, [lid for lid, _ in sheltering])
    is_roof, reason = _is_roof(member, plate, open_part, walls, building, neighbours, sky)
    open_to_sky: BaseGeometry
    if is_roof:
        # Snow blows in under eaves and canopies, so only a roof laid right over this one keeps it off.
        close = [lid.outline for lid, height in sheltering if height < LOWEST_SHELTER]
        open_to_sky = areal(plate.footprint.difference(shapely.union_all(close)))
    elif member.settings[keys.USE] == "floor" or member.role is Role.GROUND_SLAB:
        open_to_sky = NOTHING
    else:
        open_to_sky = open_part
    return Surface(
        is_roof=is_roof,
        reason=reason,
        open_to_sky=open_to_sky,
        has_finish=sum(lid.outline.intersection(plate.footprint).area for lid in layers if lid.is_finish)
        > 0.5 * plate.footprint.area,
        has_partitions=any(wall.role is Role.PARTITION for wall in walls),
    )


def _is_roof(
    member: Member,
    plate: Plate,
    open_part: BaseGeometry,
    walls: list[Member],
    building: Building,
    neighbours: Neighbours,
    sky: Sky,
) -> tuple[bool, Note | None]:
    element, settings = member.element, member.settings
    if stated := settings[keys.USE]:
        return stated == "roof", None
    if member.role is Role.GROUND_SLAB or settings.states(keys.IMPOSED) or settings.states(keys.CATEGORY):
        return False, None
    is_open = open_part.area > 0.6 * plate.footprint.area
    if "IfcRoof" in (element.kind, element.whole_kind) or element.predefined_type == "ROOF":
        return True, None
    if plate.gradient > PITCHED:
        return True, SLOPES
    if not is_open:
        return False, None
    in_rooms = sum(
        space.outline.intersection(plate.footprint).area
        for space in building.source.spaces
        if abs(space.floor_level - plate.z_max) < 0.5
    )
    walled = sum(wall.shape.footprint.length / 2 for wall in walls if wall.shape.z_max - plate.z_max > 2.0)
    higher = sky.highest_plate - plate.z_max > 2.0
    if in_rooms > 0.3 * plate.footprint.area or walled > 0.4 * plate.footprint.length:
        return False, OPEN_FLOOR
    if higher and _can_be_reached(member, plate, building, neighbours, sky):
        return False, TERRACE
    return True, OUT_OF_REACH if higher else UNCOVERED


def _can_be_reached(member: Member, plate: Plate, building: Building, neighbours: Neighbours, sky: Sky) -> bool:
    """By a door or a stair, or from a floor beside it with no wall between. A railing shows the same."""
    z = plate.z_max
    found = neighbours.within(plate.footprint, z - ONE_STEP, z + HEADROOM / 2, BESIDE_A_DOOR)
    near = [other for index in found if (other := building.members[index]).element is not member.element]
    walls = [
        wall
        for other in near
        if isinstance(wall := other.shape, Wall) and wall.z_max > z + HEADROOM and other.role is not Role.CLADDING
    ]
    if z < building.ground_level + ONE_STEP or any(_has_door(wall, plate) for wall in walls):
        return True
    if any(other.role is Role.STAIR or other.element.kind == "IfcRailing" for other in near):
        return True
    floors = [m for m in near if m.role in SURFACES and abs(m.shape.z_max - z) <= ONE_STEP and sky.over(m)]
    meets = plate.footprint.boundary.intersection(
        grown(shapely.union_all([m.shape.footprint for m in floors]), BESIDE_A_DOOR)
    )
    closed = grown(shapely.union_all([wall.footprint for wall in walls]), BESIDE_A_DOOR)
    return bool(meets.difference(closed).length > NARROWEST_DOOR)


def _has_door(wall: Wall, plate: Plate) -> bool:
    band = shapely.box(0, plate.z_max + ONE_STEP, wall.length, plate.z_max + 0.9 * HEADROOM)
    for gap in polygons_of(band.difference(wall.elevation)):
        start, low, end, high = gap.bounds
        is_open = end - start >= NARROWEST_DOOR and high - low > 0.9 * (0.9 * HEADROOM - ONE_STEP)
        if is_open and plate.footprint.dwithin(shapely.Point(wall.at((start + end) / 2)), BESIDE_A_DOOR):
            return True
    return False


def _stands_on(wall: Wall, plate: Plate) -> bool:
    return plate.z_min - 0.05 <= wall.z_min <= plate.z_max + 0.3 and wall.z_max > plate.z_max + 0.3


def walked_on(members: Sequence[Member]) -> dict[int, list[BaseGeometry]]:
    """By member, once for each storey that it climbs. Treads on a flight share its area and add none."""
    pieces = [m for m in members if m.role is Role.STAIR and m.element.kind not in STRINGERS and _is_wide(m.shape)]
    pieces.sort(key=lambda member: (-round(member.shape.footprint.area, 3), member.index))
    neighbours = Neighbours([member.shape for member in pieces])
    areas: dict[int, list[BaseGeometry]] = {}
    for place, member in enumerate(pieces):
        shape = member.shape
        larger = (pieces[i].shape for i in neighbours.near(shape, SAME_SURFACE) if i < place)
        taken = [other.footprint for other in larger if _is_same_climb(shape, other)]
        outline = areal(shape.footprint.difference(shapely.union_all(taken)), 0.01) if taken else shape.footprint
        if not outline.is_empty:
            storeys = max(1, round((shape.z_max - shape.z_min) / STAIR_STOREY)) if isinstance(shape, Block) else 1
            areas[member.index] = [outline] * storeys
    return areas


def _is_wide(shape: Shape) -> bool:
    return long_axis(shape.footprint)[2] > NARROWEST_TREAD and not grown(shape.footprint, -NARROWEST_TREAD / 2).is_empty


def _is_same_climb(a: Shape, b: Shape) -> bool:
    """A flight right over another starts where that one ends, and is not the same."""
    common = min(a.z_max, b.z_max) - max(a.z_min, b.z_min)
    return common + SAME_SURFACE > 0.5 * min(a.z_max - a.z_min, b.z_max - b.z_min)
