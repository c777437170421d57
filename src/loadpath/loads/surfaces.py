"""Which parts of each plate are floor, and which lie open to the sky."""

from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.loads.sky import Sky, uncovered
from loadpath.model.building import Building, Member, Role
from loadpath.model.neighbours import Neighbours
from loadpath.model.plan import areal
from loadpath.model.shapes import Plate, Wall
from loadpath.project import keys

HEADROOM = 1.0
STEEPEST_FLOOR = 0.15
NOTHING = shapely.Polygon()


@dataclass(frozen=True, eq=False, slots=True, kw_only=True)
class Surface:
    is_roof: bool
    reason: str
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
    is_roof, reason = _is_roof(member, plate, open_part, walls, building, sky)
    if is_roof:
        # Snow blows in under eaves and canopies, so only a roof laid right over this one keeps it off.
        close = [lid.outline for lid, height in sheltering if height < HEADROOM]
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
    member: Member, plate: Plate, open_part: BaseGeometry, walls: list[Member], building: Building, sky: Sky
) -> tuple[bool, str]:
    element = member.element
    if element.settings[keys.USE]:
        return element.settings[keys.USE] == "roof", ""
    if member.role is Role.GROUND_SLAB or element.settings[keys.IMPOSED] is not None or element.settings[keys.CATEGORY]:
        return False, ""
    is_open = open_part.area > 0.6 * plate.footprint.area
    if "IfcRoof" in (element.kind, element.whole_kind) or element.predefined_type == "ROOF":
        return True, ""
    if plate.gradient > STEEPEST_FLOOR:
        return True, "It slopes, so it is taken as a roof."
    if not is_open:
        return False, ""
    in_rooms = sum(
        space.outline.intersection(plate.footprint).area
        for space in building.source.spaces
        if abs(space.floor_level - plate.z_max) < 0.5
    )
    walled = sum(wall.shape.footprint.length / 2 for wall in walls if wall.shape.z_max - plate.z_max > 2.0)
    higher = sky.highest_plate - plate.z_max > 2.0
    if in_rooms > 0.3 * plate.footprint.area or walled > 0.4 * plate.footprint.length:
        return False, "Nothing covers it, but rooms or walls stand on it, so it is taken as a floor with snow."
    if higher:
        return False, "Nothing covers it, but it lies below the top storey, so it is taken as a terrace with snow."
    return True, "Nothing covers it, so it is taken as a roof."


def _stands_on(wall: Wall, plate: Plate) -> bool:
    return plate.z_min - 0.05 <= wall.z_min <= plate.z_max + 0.3 and wall.z_max > plate.z_max + 0.3
