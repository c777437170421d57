"""What stands on each plan: a floor or roof with all that holds it up, and the foundations."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.graph.path import LoadPath
from loadpath.model.actions import COLUMNS
from loadpath.model.building import WEIGHT_ROLES, Member, Role
from loadpath.model.forces import Carried
from loadpath.model.plan import long_axis
from loadpath.model.shapes import Bar, Plate, Wall

SLOPING = 0.1
OWN_LEVEL = 1.2  # m; a floor further than this from every storey gets a plan of its own
STRIP = 3.0  # length over width
LARGEST_PAD = 25.0  # m2
FOUNDATIONS = (Role.FOOTING, Role.PILE)


@dataclass(frozen=True, eq=False, slots=True)
class Mark:
    """A member on a plan."""

    member: Member
    kind: str
    load: Floats | None = None
    """In all, one value a column of `Loads`."""
    length: float = 0.0
    """What the load is spread along; 0 if it is given as one force."""


@dataclass(frozen=True, eq=False, slots=True)
class Plan:
    name: str
    level: float | None
    """As on the drawings. None for sloping roofs and foundations."""
    marks: Sequence[Mark]
    is_foundation: bool = False


def storey_plans(path: LoadPath, carried: Sequence[Carried]) -> list[Plan]:
    """From the lowest up. The load of a wall, column or beam is what the members of that plan put on it."""
    members = path.building.members
    drawn = {m.index: kind_of(m) for m in members if m.role not in WEIGHT_ROLES and m.role not in FOUNDATIONS}
    if not drawn:
        return []
    levels = _levels(path, [members[index] for index in drawn])
    roofs = len(levels)
    plan_of: dict[int, int] = {}
    marks: dict[int, list[Mark]] = defaultdict(list)
    for index in dict.fromkeys((*path.order, *drawn)):
        if index not in drawn:
            continue
        member, kind = members[index], drawn[index]
        taken: dict[int, Floats] = {}
        for transfer in carried[index].loading.incoming if kind != "plate" else ():
            if (plan := plan_of.get(transfer.bearing.carried)) is not None:
                taken[plan] = taken.get(plan, 0.0) + transfer.loads.total
        top = member.shape.z_max
        own = roofs if member.shape.gradient > SLOPING else min(range(roofs), key=lambda k: abs(levels[k][0] - top))
        if kind in ("plate", "beam"):
            plan_of[index] = own if own in taken or not taken else min(taken)
        length = member.shape.length if kind != "column" and isinstance(member.shape, Bar | Wall) else 0.0
        for plan in taken or (own,):
            marks[plan].append(Mark(member, kind, taken.get(plan), length))
    titles: list[tuple[str, float | None]] = [*((name, shown) for _, name, shown in levels), ("Sloping roofs", None)]
    return [Plan(*titles[plan], marks[plan]) for plan in sorted(marks)]


def foundation_plan(path: LoadPath, carried: Sequence[Carried]) -> Plan:
    """The load of each is all that leaves its underside, with its own weight."""
    members = path.building.members
    footings = {m.index: _footing(m) for m in members if m.role is Role.FOOTING}
    marks: list[Mark] = []
    for member in members:
        reactions = carried[member.index].reactions
        if member.role is Role.GROUND_SLAB:
            marks.append(Mark(member, "plate"))
        elif member.role in FOUNDATIONS:
            kind, length = footings.get(member.index, ("pile", 0.0))
            load = sum((transfer.loads.total for transfer in reactions), np.zeros(COLUMNS))
            marks.append(Mark(member, kind, load, length))
        elif member.role not in WEIGHT_ROLES:
            loads, is_founded = [], False
            for transfer in reactions:
                below = transfer.bearing.carrier
                if below is None or members[below].role is Role.GROUND_SLAB or below in footings:
                    is_founded = True
                    # A pad or strip shows the load itself.
                    if below is None or footings.get(below, ("raft",))[0] == "raft":
                        loads.append(transfer.loads.total)
            if is_founded:
                length = member.shape.length if isinstance(member.shape, Wall) else 0.0
                marks.append(Mark(member, kind_of(member), np.sum(loads, axis=0) if loads else None, length))
    return Plan("Foundation loads", None, marks, is_foundation=True)


def span_directions(path: LoadPath, member: Member) -> list[tuple[BaseGeometry, Floats | None]]:
    """Each bay with the way it spans, which is None for both ways."""
    spanning = path.spanning.get(member.index)
    if spanning is None or member.role is Role.GROUND_SLAB or member.index in path.unsupported:
        return []
    return [(bay.outline, bay.direction) for bay in spanning.bays] or [(member.shape.footprint, None)]


def kind_of(member: Member) -> str:
    shape = member.shape
    if isinstance(shape, Bar):
        return "column" if shape.upright else "beam"
    if isinstance(shape, Plate):
        return "plate"
    return "wall" if isinstance(shape, Wall) else "column"


def _footing(member: Member) -> tuple[str, float]:
    """A pad, a strip with its length, or a raft, which stands for any other form."""
    outline = member.shape.footprint
    _, length, width = long_axis(outline)
    if outline.area > 0.7 * length * width:
        if length > STRIP * width:
            return "strip", length
        if outline.area <= LARGEST_PAD:
            return "pad", 0.0
    return "raft", 0.0


def _levels(path: LoadPath, members: Sequence[Member]) -> list[tuple[float, str, float]]:
    """Level, name and drawn elevation, of the storeys and of the floors that lie at none of them."""
    storeys = path.building.source.storeys
    zero = storeys[0].level - storeys[0].elevation if storeys else 0.0
    levels = [(storey.level, storey.name or "Storey", storey.elevation) for storey in storeys]
    floors = [m.shape for m in members if isinstance(m.shape, Plate) and m.shape.gradient <= SLOPING]
    tops = [floor.z_max for floor in sorted(floors, key=lambda floor: -round(floor.volume, 6))]
    for top in dict.fromkeys((*tops, max(m.shape.z_max for m in members))):
        if all(abs(top - level) > OWN_LEVEL for level, _, _ in levels):
            levels.append((top, "Level", top - zero))
    return sorted(levels)
