"""The storeys of a building, from the levels of its floors and roofs."""

from bisect import bisect_right
from functools import cached_property
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.graph.limits import PITCHED
from loadpath.memo import per_run
from loadpath.model.building import Building, Member, Role
from loadpath.model.shapes import Block
from loadpath.records import record

DECKS = frozenset({Role.SLAB, Role.DECK, Role.PLANK, Role.GROUND_SLAB})
JOISTS = frozenset({Role.JOIST, Role.RAFTER, Role.PURLIN})
UPRIGHTS = frozenset({Role.COLUMN, Role.STUD, Role.BEARING_WALL})
LOWEST_STOREY = 2.0
LANDING = 0.1  # a level with less than this share of the largest is a landing or a hood, up to the area below
LARGEST_LANDING = 25.0  # m2


@record(slots=False)
class ClosingLevel:
    """The floor or roof that closes a storey."""

    z: float
    members: tuple[Member, ...]

    @cached_property
    def area(self) -> float:
        decks = [m.shape.footprint for m in self.members if m.role in DECKS]
        joists = [m.shape.footprint for m in self.members if m.role not in DECKS]
        bare: list[BaseGeometry] = [shapely.GeometryCollection(joists).convex_hull] if joists else []
        covered = float(shapely.union_all(decks).area)
        return max([covered, *(outline.area for outline in bare if covered < 0.5 * outline.area)])


@record()
class Storeys:
    base: float
    levels: tuple[ClosingLevel, ...]
    """From the lowest. Basements count."""

    def number_at(self, z: float) -> int:
        """The place of the level that a floor at this height belongs to; -1 for the lowest floor, which closes none."""
        marks = [self.base, *(level.z for level in self.levels)]
        return bisect_right([(low + high) / 2 for low, high in pairwise(marks)], z) - 1


def height_of(member: Member) -> float:
    """A slope counts at its eaves."""
    shape = member.shape
    return shape.z_min if shape.gradient > PITCHED or isinstance(shape, Block) else shape.z_max


@per_run(1)
def storeys_of(building: Building) -> Storeys:
    floors = sorted((m for m in building.members if m.role in DECKS | JOISTS), key=height_of)
    feet = [m.shape.z_min for m in building.members if m.role in UPRIGHTS]
    base = min(feet, default=building.ground_level)
    # Short walls and stubs under the lowest floor make no storey, so that floor is then the base.
    base = max([base, *(height_of(m) for m in floors if m.role is Role.GROUND_SLAB and height_of(m) < base + 2)])
    groups: list[list[Member]] = []
    for member in floors:
        if not groups or height_of(member) - height_of(groups[-1][0]) > 0.5:
            groups.append([])
        groups[-1].append(member)
    found = [
        ClosingLevel(height_of(max(group, key=lambda m: m.shape.footprint.area)), tuple(group)) for group in groups
    ]
    least = min(LARGEST_LANDING, LANDING * max((level.area for level in found), default=0.0))
    levels: list[ClosingLevel] = []
    for level in (level for level in found if level.area >= least and level.z - base >= LOWEST_STOREY):
        if levels and level.z - levels[-1].z < LOWEST_STOREY:
            below = levels.pop()
            levels.append(ClosingLevel(below.z if below.area >= level.area else level.z, below.members + level.members))
        else:
            levels.append(level)
    return Storeys(base, tuple(levels))
