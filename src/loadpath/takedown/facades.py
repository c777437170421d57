"""Wind on the studs and columns of external walls."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.graph.path import LoadPath
from loadpath.loads.limits import WIDEST_BAY
from loadpath.loads.wind import Wind
from loadpath.model.building import WEIGHT_ROLES, Member, Role
from loadpath.model.conditions import Note
from loadpath.model.forces import Carried
from loadpath.model.materials import Family
from loadpath.model.neighbours import Neighbours
from loadpath.model.plan import normal_to
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.records import record
from loadpath.takedown.building import TakeDown
from loadpath.takedown.upright_wind import with_line_load

SHORTEST = 1.0
IN_PLANE = 0.5  # from the face of an upright to the wall that it holds
PORCH = 6.0
IN_LINE = 0.95
LEAST_WIDTH = 0.02
TOUCH = 0.1


@record()
class Held:
    """The strip of one facade that an upright holds."""

    normal: Floats
    width: float
    modelled: bool


def with_wind_on_uprights(takedown: TakeDown, path: LoadPath, wind: Wind | None) -> TakeDown:
    members = path.building.members
    uprights = [
        (member, bar)
        for member in members
        if member.role in (Role.COLUMN, Role.STUD)
        and isinstance(bar := member.shape, Bar)
        and bar.upright
        and bar.z_max - max(bar.z_min, path.building.ground_level) > SHORTEST
        and takedown.carried[member.index].forces is not None
    ]
    if not uprights or wind is None:
        return takedown
    facades = _Facades(members, [bar for _, bar in uprights], wind)
    additions = (
        (member.index, partial(_loaded, held=held, holds=facades.holds(bar, held.normal), wind=wind))
        for member, bar in uprights
        for held in facades.held_by(member, bar)
    )
    return takedown.with_additions(members, additions)


def _loaded(carried: Carried, member: Member, held: Held, holds: list[float], wind: Wind) -> Carried:
    bar = member.shape
    assert isinstance(bar, Bar)
    span = float(np.diff([0.0, *holds, bar.length]).max())
    p_in, p_out = wind.on_wall(bar.start[:2], bar.z_max, held.normal, held.width * span)
    text = (
        f"It takes the wind on {held.width:.2f} m of facade, half way to its neighbours: {p_in:.2f} kN/m2 inwards and "
        f"{p_out:.2f} outwards, on simple spans of up to {span:.2f} m."
    )
    if not held.modelled:
        text += " No cladding is modelled, but it stands in a row on the building's edge."
    loaded = with_line_load(carried, bar, held.normal, (p_in * held.width, p_out * held.width), holds)
    return replace(loaded, notes=tuple(dict.fromkeys((*carried.notes, Note(text), *wind.notes))))


class _Facades:
    def __init__(self, members: Sequence[Member], uprights: Sequence[Bar], wind: Wind) -> None:
        self._wind = wind
        self._walls = [(member, member.shape) for member in members if isinstance(member.shape, Wall)]
        self._near_walls = Neighbours([wall for _, wall in self._walls])
        self._floors = [
            m.shape
            for m in members
            if m.role not in WEIGHT_ROLES
            and (isinstance(m.shape, Plate) or (isinstance(m.shape, Bar) and not m.shape.upright))
        ]
        self._near_floors = Neighbours(self._floors)
        self._feet = np.array([(bar.start[:2] + bar.end[:2]) / 2 for bar in uprights])
        self._levels = np.array([(bar.z_min, bar.z_max) for bar in uprights])
        self._normals: dict[int, Floats | None] = {}

    def held_by(self, member: Member, bar: Bar) -> Iterator[Held]:
        """A corner post holds two facades."""
        xy = (bar.start[:2] + bar.end[:2]) / 2
        normals: list[Floats] = []
        near = self._walls_near(bar, IN_PLANE)
        for other, wall in near:
            normal = self._wind.outward_normal(other, wall.at(float(np.clip(wall.station(xy), 0, wall.length))))
            if normal is not None and all(abs(normal @ known) < IN_LINE for known in normals):
                normals.append(normal)
        if not normals and (normal := self._wind.outward_normal(member, xy)) is not None:
            normals.append(normal)
        for normal in normals:
            held = self._strip(bar, xy, normal)
            if held.width > LEAST_WIDTH:
                yield held

    def holds(self, bar: Bar, normal: Floats) -> list[float]:
        """The stations between its ends where a floor or a beam across the facade holds it. A nogging does not."""
        spot, found = shapely.Point(bar.start[:2]), []
        reach = max(bar.section.b, bar.section.h) / 2 + TOUCH
        for shape in (self._floors[i] for i in self._near_floors.within(spot, bar.z_min, bar.z_max, reach)):
            if isinstance(shape, Plate):
                found.append(float(shape.top(bar.start[:2])))
            elif isinstance(shape, Bar) and abs(shape.direction[:2] @ normal) > 0.5 and shape.length > SHORTEST:
                found.append(float(shape.at(float(np.clip(shape.station(bar.start), 0, shape.length)))[2]))
        holds: list[float] = []
        for x in sorted(round((z - bar.start.item(2)) / bar.direction.item(2), 4) for z in found):
            if max(holds, default=0.0) + SHORTEST < x < bar.length - SHORTEST / 2:
                holds.append(x)
        return holds

    def _walls_near(self, bar: Bar, reach: float) -> list[tuple[Member, Wall]]:
        inset = bar.length / 4
        found = self._near_walls.within(bar.footprint, bar.z_min + inset, bar.z_max - inset, reach)
        return [self._walls[i] for i in found]

    def _strip(self, bar: Bar, xy: Floats, normal: Floats) -> Held:
        along, depth = normal_to(normal), max(bar.section.b, bar.section.h) / 2 + IN_PLANE
        before, after = self._neighbours(bar, xy, normal, depth)
        skins, solid, behind = list[tuple[float, float]](), list[tuple[float, float]](), False
        for other, wall in self._walls_near(bar, WIDEST_BAY):
            if abs(wall.direction @ along) > IN_LINE:
                low, high = sorted(((np.array((wall.start, wall.end)) - xy) @ along).tolist())
                out = float((wall.start - xy) @ normal)
                if abs(out) < depth + wall.thickness / 2:
                    (solid if _spans_itself(other) else skins).append((low, high))
                elif -PORCH < out < 0 and low < depth and high > -depth:
                    behind = behind or self._is_external(other, wall)
        clad = _joined(skins)
        here = next(((low, high) for low, high in clad if low < depth and high > -depth), None)
        if here is None:
            # A bare post before an external wall is that of a porch or a balcony.
            clad = [] if behind or not (before or after) else [(-before, after)]
        else:
            # With no neighbour, whatever ends the wall takes the other half.
            before, after = before or max(-here[0], 0.0), after or max(here[1], 0.0)
        window = (-before / 2, after / 2)
        bare = _overlap([*clad, *solid], window) - _overlap(solid, window)
        return Held(normal, bare, modelled=here is not None)

    def _neighbours(self, bar: Bar, xy: Floats, normal: Floats, depth: float) -> tuple[float, float]:
        """The distances to the next upright of most of its height on each side; 0 where there is none."""
        shared = np.minimum(self._levels[:, 1], bar.z_max) - np.maximum(self._levels[:, 0], bar.z_min)
        offsets = self._feet[shared > min(0.7 * bar.length, 2.0)] - xy
        u = offsets[np.abs(offsets @ normal) < depth] @ normal_to(normal)
        gaps = (side[(side > LEAST_WIDTH) & (side < WIDEST_BAY + 1e-3)] for side in (-u, u))
        before, after = (float(gap.min()) if len(gap) else 0.0 for gap in gaps)
        return before, after

    def _is_external(self, member: Member, wall: Wall) -> bool:
        if member.index not in self._normals:
            self._normals[member.index] = self._wind.outward_normal(member, wall.at(wall.length / 2))
        return self._normals[member.index] is not None and member.element.is_external is not False


def _spans_itself(member: Member) -> bool:
    """A bearing wall is checked for its own wind. Boards on studs are not."""
    return member.role not in WEIGHT_ROLES and member.material.family is not Family.BOARD


def _joined(stretches: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    """Walls that stop at the faces of a column are one."""
    joined: list[tuple[float, float]] = []
    for low, high in sorted(stretches):
        if joined and low < joined[-1][1] + 2 * IN_PLANE:
            joined[-1] = joined[-1][0], max(high, joined[-1][1])
        else:
            joined.append((low, high))
    return joined


def _overlap(stretches: Sequence[tuple[float, float]], window: tuple[float, float]) -> float:
    return sum(max(min(high, window[1]) - max(low, window[0]), 0.0) for low, high in _joined(stretches))
