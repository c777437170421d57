"""The height over which a panel buckles, and the masonry that it is bonded to."""

from collections.abc import Iterator

import numpy as np
import shapely

from loadpath.eurocode.en1996.compression import rho_n
from loadpath.model.actions import Tally
from loadpath.model.building import WEIGHT_ROLES, Member
from loadpath.model.forces import Carried
from loadpath.model.materials import Family
from loadpath.model.shapes import Wall
from loadpath.model.wall_forces import Panel
from loadpath.project import keys
from loadpath.recognise.limits import THICKEST_LEAF, WIDEST_CAVITY
from loadpath.records import record
from loadpath.surroundings.scene import PlacedMember

BONDED_WITHIN = 0.055
FLOOR_ZONE = 0.3  # levels this close to a floor are at that floor
THINNEST_FLOOR = 0.12  # a wider gap between two walls is a floor that the model leaves out
PARALLEL = 0.95  # cosine
MOST_LIFTS = 8


@record(eq=True, kw_only=True)
class Restraint:
    h: float
    """With the walls over and under it that no floor parts from it."""
    top_held: bool
    length: float
    held_edges: int
    bonded_length: float
    """Its own, with that of the walls that go on from its ends."""

    def h_ef(self, rho_2: float, t: float) -> float:
        """A free top doubles the length of the same panel with a pinned one."""
        if self.top_held:
            return self.h * rho_n(rho_2, self.h, self.length, t, self.held_edges)
        return 2 * self.h * rho_n(1.0, self.h, self.length, t, self.held_edges)


def restraint_of(placed: PlacedMember, wall: Wall, panel: Panel) -> Restraint:
    stated = placed.settings[keys.TOP_HELD] if panel.z_top > wall.z_max - FLOOR_ZONE else None
    top = bottom = panel
    index = placed.member.index
    for _ in range(MOST_LIFTS if stated is None else 0):
        if top.top_held or not (found := _next_lift(placed, wall, panel, index, top, upwards=True)):
            break
        index, top = found
    index = placed.member.index
    for _ in range(MOST_LIFTS):
        found = _next_lift(placed, wall, panel, index, bottom, upwards=False)
        if not found or _is_held(placed, *found):
            break
        index, bottom = found
    h = top.z_top - bottom.z_bottom
    return Restraint(
        h=h,
        top_held=top.top_held if stated is None else stated,
        length=panel.length,
        held_edges=min(each.free_edges.count(False) for each in (panel, top, bottom)),
        bonded_length=panel.length + sum(_bonded(placed, wall, panel)),
    )


def is_facing(carried: Carried, t: float) -> bool:
    """A thin leaf that carries no floor or roof, and so stands by its ties."""
    area = sum(transfer.loads.total[Tally.AREA] for transfer in carried.loading.incoming)
    return t <= THICKEST_LEAF and abs(area) < 0.01


def is_backed(placed: PlacedMember, wall: Wall, panel: Panel) -> bool:
    """True if a thicker wall runs beside its foot, across a cavity."""
    middle, z = shapely.Point(wall.at((panel.start + panel.end) / 2)), panel.z_bottom + FLOOR_ZONE
    near = placed.scene.neighbours.within(middle, z, z, wall.thickness / 2 + WIDEST_CAVITY)
    shapes = (placed.building.members[index].shape for index in near)
    return any(
        isinstance(shape, Wall)
        and shape.thickness > wall.thickness + 0.01
        and abs(shape.direction @ wall.direction) > PARALLEL
        for shape in shapes
    )


def leaves_beside(placed: PlacedMember, wall: Wall, panel: Panel) -> list[tuple[Member, Wall]]:
    """The walls that run beside the middle of the panel, across a cavity."""
    middle, z = wall.at((panel.start + panel.end) / 2), (panel.z_bottom + panel.z_top) / 2
    near = placed.scene.neighbours.within(shapely.Point(middle), z, z, wall.thickness / 2 + WIDEST_CAVITY)
    found = []
    for other in (placed.building.members[index] for index in near):
        shape = other.shape
        if isinstance(shape, Wall) and abs(shape.direction @ wall.direction) > PARALLEL:
            u = float(shape.station(middle))
            if 0 <= u <= shape.length and np.linalg.norm(shape.at(u) - middle) > wall.thickness / 2:
                found.append((other, shape))
    return found


def _is_held(placed: PlacedMember, index: int, panel: Panel) -> bool:
    """By a floor, or by the ground on both sides of a foundation wall."""
    stated = placed.building.members[index].settings.peek(keys.TOP_HELD)
    buried = panel.z_top < placed.building.ground_level + FLOOR_ZONE
    return (panel.top_held or buried) if stated is None else stated


def _next_lift(
    placed: PlacedMember, wall: Wall, panel: Panel, index: int, last: Panel, *, upwards: bool
) -> tuple[int, Panel] | None:
    """The panel of another masonry wall that goes on in the same plane."""
    carried, middle = placed.scene.carried[index], wall.at((panel.start + panel.end) / 2)
    for transfer in carried.loading.incoming if upwards else carried.reactions:
        other = transfer.bearing.carried if upwards else transfer.bearing.carrier
        if other is None or (forces := placed.scene.carried[other].wall) is None:
            continue
        member = placed.building.members[other]
        shape = member.shape
        if not isinstance(shape, Wall) or member.material.family is not Family.MASONRY:
            continue
        if abs(shape.direction @ wall.direction) > PARALLEL and (
            member.role not in WEIGHT_ROLES or placed.member.role in WEIGHT_ROLES
        ):
            u = float(shape.station(middle))
            for each in forces.panels:
                gap = each.z_bottom - last.z_top if upwards else last.z_bottom - each.z_top
                if -FLOOR_ZONE < gap < THINNEST_FLOOR and each.start <= u <= each.end:
                    return other, each
    return None


def _bonded(placed: PlacedMember, wall: Wall, panel: Panel) -> Iterator[float]:
    """The lengths of the masonry walls that it touches at half height."""
    z = (panel.z_bottom + panel.z_top) / 2
    line = shapely.LineString([wall.at(panel.start), wall.at(panel.end)])
    for index in placed.scene.neighbours.within(line, z, z, wall.thickness / 2 + BONDED_WITHIN):
        other = placed.building.members[index]
        shape = other.shape
        if index == placed.member.index or not isinstance(shape, Wall) or other.material.family is not Family.MASONRY:
            continue
        ends = shape.station(shapely.get_coordinates(line)).clip(0, shape.length)
        if shapely.dwithin(shape.elevation, shapely.points(ends, [z, z]), BONDED_WITHIN).any():
            yield shape.length


def panels_meeting(placed: PlacedMember, wall: Wall, panel: Panel) -> Iterator[tuple[Member, Wall, Panel]]:
    """Those of other walls that touch it at half height."""
    z = (panel.z_bottom + panel.z_top) / 2
    line = shapely.LineString([wall.at(panel.start), wall.at(panel.end)])
    for index in placed.scene.neighbours.within(line, z, z, wall.thickness / 2 + BONDED_WITHIN):
        other, forces = placed.building.members[index], placed.scene.carried[index].wall
        if (
            other is not placed.member
            and other.role not in WEIGHT_ROLES
            and isinstance(shape := other.shape, Wall)
            and forces
        ):
            reach = max(wall.thickness, shape.thickness) / 2 + BONDED_WITHIN
            for each in forces.panels:
                theirs = shapely.LineString([shape.at(each.start), shape.at(each.end)])
                if line.distance(theirs) < reach and each.z_bottom < z < each.z_top:
                    yield other, shape, each
