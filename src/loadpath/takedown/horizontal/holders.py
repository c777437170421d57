"""What can hold a level sideways in the storey under it."""

from collections.abc import Iterator
from dataclasses import replace
from enum import Enum, auto
from functools import cached_property

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.model.building import WEIGHT_ROLES, Member, Role, cast_together
from loadpath.model.frames import FrameKind
from loadpath.model.materials import TIMBER_BARS, Family
from loadpath.model.neighbours import Neighbours
from loadpath.model.plan import polygons_of
from loadpath.model.shapes import ROD, Bar, Wall
from loadpath.project import keys
from loadpath.records import record
from loadpath.takedown.horizontal import stiffness
from loadpath.takedown.horizontal.descent import FOUNDATIONS, Descent, Route
from loadpath.takedown.horizontal.levels import Level

REACH = 0.5
BEAM_DEPTH = 1.0  # what holds a floor may stop under its beams
LEAST_HEIGHT = 0.9
FLATTEST_DIAGONAL = 0.2
PARALLEL = 0.98
SOLID = frozenset({Family.CONCRETE, Family.HOLLOW_CORE, Family.MASONRY, Family.CLT, *TIMBER_BARS})
FRAMED = frozenset({Family.TIMBER_FRAMING, Family.METAL_FRAMING, Family.BOARD})


class Kind(Enum):
    WALL = auto()
    SHEATHING = auto()
    INFILL = auto()
    """A wall that carries no floor."""
    DIAGONAL = auto()
    ROD = auto()
    PORTAL = auto()
    COLUMN = auto()


WALLS = (Kind.WALL, Kind.SHEATHING, Kind.INFILL)


@record(kw_only=True, slots=False)
class Holder:
    """A pier, a diagonal, or a column in one of its planes, over one storey."""

    member: Member
    kind: Kind
    start: Floats
    end: Floats
    """In plan. A diagonal starts at its foot."""
    direction: Floats
    k: float
    bottom: float
    top: float
    lands_on: Level | None
    """None is the foundation."""
    EI: float = 0.0
    is_cast: bool = False
    """Whether a column is cast with the floor over it."""
    floor_stiffness: float = 0.0
    """Against turning, of a cast floor that is not solved with the column."""
    foot_share: float = 0.0
    """Of a column: the part of shear times height that its foot takes. Its head takes the rest."""

    @cached_property
    def middle(self) -> Floats:
        return (self.start + self.end) / 2

    @cached_property
    def length(self) -> float:
        return float(np.linalg.norm(self.end - self.start))

    def line(self, about: Floats) -> tuple[float, float, float]:
        (x, y), (c, s) = self.middle - about, self.direction
        return c, s, x * s - y * c


class HolderFinder:
    def __init__(self, descent: Descent) -> None:
        self.descent, self.path = descent, descent.path
        self.members = self.path.building.members
        self._standing = [m for m in self.members if _stands(m) and m.index not in self.path.unsupported]
        self._footprints = np.array([m.shape.footprint for m in self._standing], dtype=object)
        self._z = np.array([(m.shape.z_min, m.shape.z_max) for m in self._standing]).reshape(-1, 2)
        self._uprights = [m for m in self._standing if isinstance(m.shape, Bar) and m.shape.upright]
        self._near = Neighbours([m.shape for m in self._uprights])

    def under(self, level: Level) -> list[Member]:
        """The walls, uprights and diagonals that reach up to it."""
        z = self._z
        rows = np.flatnonzero((z[:, 0] < level.z - LEAST_HEIGHT) & (z[:, 1] > level.underside - BEAM_DEPTH - 1e-3))
        found = np.unique(level.parts.query(self._footprints[rows], "dwithin", REACH)[0])
        return [self._standing[i] for i in rows[found]]

    def column_at(self, point: Floats, z: float) -> Member | None:
        place = shapely.Point(point)
        found = [self._uprights[i] for i in self._near.within(place, z, z, REACH)]
        return min(found, key=lambda m: round(m.shape.footprint.distance(place), 4), default=None)

    def holders(self, level: Level, under: list[Member], lower: list[Level]) -> list[Holder]:
        members = [member for member in under if member.settings[keys.BRACES] is not False]
        footprints = np.array([member.shape.footprint for member in members], dtype=object)
        landings: dict[int, Level] = {}
        for below in lower:
            left = np.array([i for i in range(len(members)) if i not in landings], dtype=np.intp)
            if len(left) and below.z < level.z - LEAST_HEIGHT:
                met = left[below.parts.query(footprints[left], "dwithin", REACH)[0]]
                landings |= dict.fromkeys(met.tolist(), below)
        found: list[Holder] = []
        for i, member in enumerate(members):
            shape = member.shape
            assert isinstance(shape, Wall | Bar)
            if route := self.route_of(member, (shape.start[:2] + shape.end[:2]) / 2):
                landing = landings.get(i)
                landing = landing if landing and landing.z > route.level + REACH else None
                bottom = landing.z if landing else route.level
                # With no floor to hand its shear to, it braces only through what it stands on.
                through = () if landing else route.members[1:]
                is_cut_off = any(self.members[index].settings[keys.BRACES] is False for index in through)
                if level.z - bottom >= LEAST_HEIGHT and not is_cut_off:
                    blank = Holder(
                        member=member,
                        kind=Kind.WALL,
                        start=shape.start[:2],
                        end=shape.end[:2],
                        direction=shape.direction[:2],
                        k=0.0,
                        bottom=bottom,
                        top=level.z,
                        lands_on=landing,
                    )
                    found += self._piers(blank, shape) if isinstance(shape, Wall) else self._bars(blank, shape, level)
        rods = np.array([each.direction for each in found if each.kind is Kind.ROD])
        # A rod holds one way only, so it needs another that leans against it.
        return [each for each in found if each.kind is not Kind.ROD or (rods @ each.direction).min() < -PARALLEL]

    def route_of(self, member: Member, point: Floats) -> Route | None:
        return self.descent.route(member.index, point)

    def _piers(self, blank: Holder, wall: Wall) -> Iterator[Holder]:
        member, h = blank.member, blank.top - blank.bottom
        material, t = member.material, wall.thickness * member.build_up.core_share
        kind = self._wall_kind(member, wall)
        low, high = max(wall.z_min, blank.bottom), min(wall.z_max, blank.top)
        if kind is None or high - low < LEAST_HEIGHT / 2:
            return
        solid = material.family in SOLID and material.E > 0 and kind is not Kind.SHEATHING
        for a, b in between_openings(wall, low, high):
            if b - a >= (high - low) / (8 if solid else 4) - 1e-6:
                k = stiffness.sheathed_pier(b - a, h)
                if solid:
                    k = stiffness.solid_pier(material.E, material.G or 0.4 * material.E, t, b - a, h)
                yield replace(blank, kind=kind, start=wall.at(a), end=wall.at(b), k=k)

    def _wall_kind(self, member: Member, wall: Wall) -> Kind | None:
        family = member.material.family
        if member.role in WEIGHT_ROLES and (family is Family.BOARD or family in TIMBER_BARS):
            studs = self._near.within(wall.footprint, wall.z_min + REACH, wall.z_max - REACH, 0.05)
            if len(studs) >= 2:
                return Kind.SHEATHING
        if (member.role not in WEIGHT_ROLES and not member.is_infill) or member.settings[keys.BRACES]:
            return Kind.WALL
        return Kind.INFILL if family in SOLID | FRAMED else None

    def _bars(self, blank: Holder, bar: Bar, level: Level) -> Iterator[Holder]:
        member, h = blank.member, blank.top - blank.bottom
        E, frame, stated = member.material.E, self.path.frames.get(member.index), member.settings[keys.BRACES]
        if E <= 0:
            return
        if not bar.upright:
            if stated or (bar.z_max - bar.z_min > 0.45 * h and not (frame and bar.z_min > blank.bottom + h / 3)):
                cosine, rod = float(np.linalg.norm(blank.direction)), bar.slenderness > ROD
                k = E * bar.section.A * cosine**2 / bar.length / (2 if rod else 1)
                yield replace(blank, kind=Kind.ROD if rod else Kind.DIAGONAL, direction=blank.direction / cosine, k=k)
            return
        family = member.material.family
        cast = cast_together(member, level.members[0])
        portal = frame if frame and frame.kind is FrameKind.PORTAL and frame.normal is not None else None
        for axis, I in ((bar.up, bar.section.I_y), (bar.across, bar.section.I_z)):
            direction = axis[:2] / np.linalg.norm(axis[:2])
            leg = replace(blank, end=blank.start, direction=direction)
            if portal and portal.normal is not None and abs(direction @ portal.normal[:2]) < 0.5:
                beams = [self.members[i] for i in portal.members]
                EI = [m.material.E * s.section.I_y for m in beams if isinstance(s := m.shape, Bar) and not s.upright]
                yield replace(leg, kind=Kind.PORTAL, k=stiffness.portal_leg(E * I, h, max(EI) or E * I, portal.span))
            elif stated or (member.role is Role.COLUMN and family in (Family.CONCRETE, Family.STEEL)):
                turning = 1.5 * stiffness.slab_turning(level.members[0]) * cast
                k = (12 if cast else 3) * E * I / h**3  # until its stack is known
                yield replace(leg, kind=Kind.COLUMN, k=k, EI=E * I, is_cast=cast, floor_stiffness=turning)


def _stands(member: Member) -> bool:
    shape = member.shape
    if not isinstance(shape, Bar):
        return isinstance(shape, Wall) and member.role not in FOUNDATIONS
    if shape.upright:
        return member.role in (Role.COLUMN, Role.STUD)
    return shape.gradient > FLATTEST_DIAGONAL and (member.role is Role.BRACE or bool(member.settings[keys.BRACES]))


def between_openings(wall: Wall, low: float, high: float) -> list[tuple[float, float]]:
    """Service holes are too small to part a wall, and so are the pockets of beams at its top."""
    band = shapely.box(0, low + 0.15 * (high - low), wall.length, low + 0.75 * (high - low))
    gaps = sorted((gap.bounds[0], gap.bounds[2]) for gap in polygons_of(band.difference(wall.elevation), 0.15))
    piers, reached = [], 0.0
    for start, end in [*gaps, (wall.length, wall.length)]:
        if start > reached:
            piers.append((reached, start))
        reached = max(reached, end)
    return piers
