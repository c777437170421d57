"""What each part of a floor is used for, from the spaces that stand on it."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.loads.limits import CUPBOARD, FLOOR_BUILD_UP, LARGEST_ROOM_OF_A_HOME, LEAST_PART
from loadpath.loads.model_actions import imposed_areas, plan_of
from loadpath.model.building import Member
from loadpath.model.plan import areal
from loadpath.model.source import Source, Space, StatedLoad, Storey
from loadpath.project import keys
from loadpath.project.values import Category
from loadpath.records import record
from loadpath.rules.uses import RoomUse, use_named

USUAL_CATEGORY: Category = "A"
MAIN_USES: tuple[Category, ...] = ("A", "B", "C1", "D1", "E1")
IN_A_HOME = frozenset({"B", "C1", "C2", "C4", "E1"})  # a study, a home cinema or a store is still a part of the home


@record()
class Part:
    outline: BaseGeometry
    use: RoomUse
    rooms: tuple[str, ...] = ()
    """The names that the use was read from."""
    stated: StatedLoad | None = None
    """The imposed load that the model states there."""


class Uses:
    def __init__(self, source: Source) -> None:
        self._settings = source.settings
        self._loaded_spaces = [space for space in source.spaces if space.imposed]
        self._loaded_storeys = [storey for storey in source.storeys if storey.imposed]
        self.stated = source.settings.peek(keys.MAIN_CATEGORY)
        named = [(space, use) for space in source.spaces if (use := use_named(space.name))]
        areas: Counter[str] = Counter()
        for space, use in named:
            areas[use] += round(100 * space.outline.area)
        # A store beside unnamed rooms does not make a warehouse.
        enough = 100 * sum(space.outline.area for space in source.spaces if space.name or not space.is_gross) * 0.15
        likely = [use for use in MAIN_USES if areas[use] > (3 * enough if use == "E1" else enough)]
        self.from_spaces = bool(likely) and not self.stated
        self._likely: Category = max(likely, key=areas.__getitem__, default=USUAL_CATEGORY)
        self._rooms = [(space, use) for space, use in named if self._differs(space, use)]
        self._tree = shapely.STRtree([space.outline for space, _ in self._rooms])

    @property
    def main(self) -> Category:
        """Asking for it reads the project file's category, so ask only where it takes effect."""
        return self._settings.resolve(keys.MAIN_CATEGORY, assumed=self._likely).value

    def category_of(self, member: Member) -> Category:
        return member.settings[keys.CATEGORY] or self.main

    def parts_of(self, member: Member, open_to_sky: BaseGeometry) -> list[Part]:
        """They cover its plan, and do not overlap."""
        shape, element = member.shape, member.element
        if stated := member.settings[keys.CATEGORY]:
            return [Part(shape.footprint, stated)]
        rooms: dict[RoomUse, list[Space]] = defaultdict(list)
        for space, use in (self._rooms[i] for i in sorted(self._tree.query(shape.footprint))):
            if shape.z_min - 0.05 <= space.floor_level <= shape.z_max + FLOOR_BUILD_UP:
                rooms[use].append(space)
        parts = []
        rest: BaseGeometry = shape.footprint
        for use, spaces in sorted(rooms.items(), reverse=True):
            here = [space for space in spaces if space.outline.intersection(rest).area > 0.01]
            outline = areal(shapely.union_all([space.outline for space in here]).intersection(rest))
            if outline.area > min(LEAST_PART, 0.2 * shape.footprint.area):
                parts.append(Part(outline, use, tuple(dict.fromkeys(space.name for space in here))))
                rest = areal(rest.difference(outline), 1e-4)
        outside = rest if use_named(element.name) == "balconies" else areal(rest.intersection(open_to_sky), LEAST_PART)
        inside = areal(rest.difference(outside), 1e-4) if not outside.is_empty else rest
        parts += [Part(outside, "balconies"), Part(inside, self.main)]
        return [part for part in parts if not part.outline.is_empty]

    def with_stated_loads(self, member: Member, parts: Sequence[Part]) -> list[Part]:
        """Each part cut where the model states another load: the greatest of its element's, storey's and space's."""
        element, shape = member.element, member.shape
        zones: list[tuple[StatedLoad, BaseGeometry]] = []

        def lies_at(level: float) -> bool:
            return shape.z_min - 0.05 <= level <= shape.z_max + FLOOR_BUILD_UP

        storeys = (each for each in self._loaded_storeys if each.name == element.storey or lies_at(each.level))
        places: list[Storey | Space] = [*storeys, *(each for each in self._loaded_spaces if lies_at(each.floor_level))]
        for place in places:
            assert place.imposed
            named = replace(place.imposed, name=f"{place.imposed.name} of {place.name or 'a space'}")
            zones.append((named, place.outline if isinstance(place, Space) else shape.footprint))
        for each in (*filter(None, [element.imposed]), *imposed_areas(member)):
            zones.append((each, plan_of(each, shape)))
        found, rest = [], list(parts)
        for load, outline in sorted(zones, key=lambda zone: (-zone[0].value, zone[0].name)):
            found += [replace(part, outline=areal(part.outline & outline, 1e-4), stated=load) for part in rest]
            rest = [replace(part, outline=areal(part.outline - outline, 1e-4)) for part in rest]
        return [part for part in (*found, *rest) if not part.outline.is_empty]

    def _differs(self, space: Space, use: RoomUse) -> bool:
        if use in ("stairs", "balconies"):
            return True
        if self.stated or use == self._likely or (use == "E1" and space.outline.area < CUPBOARD):
            return False
        in_a_home = self._likely == "A" and self.from_spaces and space.outline.area <= LARGEST_ROOM_OF_A_HOME
        return not (in_a_home and use in IN_A_HOME)
