"""Where a floor needs ties, and for what force."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum

import numpy as np
import shapely

from loadpath.checks.building.ties.floors import JOINT, PlankFloor, Unit, is_at_side, spans_beyond
from loadpath.checks.building.ties.forces import TieForce, TieLine, Tying
from loadpath.checks.subject import Run
from loadpath.model.actions import Case
from loadpath.model.building import Member, Role
from loadpath.model.materials import Family
from loadpath.model.plan import extent, normal_to
from loadpath.model.shapes import Bar, Wall
from loadpath.project import keys

DEEPEST_BEAM = 1.0
USUAL_HEIGHT = 3.0
UPRIGHTS = frozenset({Role.BEARING_WALL, Role.COLUMN})


class Place(Enum):
    """The kind of tie, where it lies, and the fewest bars that it has."""

    END = "peripheral", "Across the planks, within 1.2 m of the edge where they end", 2
    SIDE = "peripheral", "Along the planks, within 1.2 m of the edge or opening beside them", 2
    SUPPORT = "internal", "Across the planks, in the joint over an inner support", 2
    SEAM = "internal", "Along the planks, in each joint between them, through or into each support", 1
    WALL = "anchorage", "From the wall into the floor, once in each plank's width", 1
    COLUMN = "anchorage", "From the column into the floor, in both directions", 1
    UP_WALL = "vertical", "Through the floor from wall to wall, in each metre of the wall", 1
    UP_COLUMN = "vertical", "Through the floor from column to column", 2
    CHORD = "chord", "Along the edges of the floor, where the peripheral bars count towards it", 2

    def __init__(self, kind: str, words: str, fewest_bars: int) -> None:
        self.kind, self.words, self.fewest_bars = kind, words, fewest_bars


@dataclass(frozen=True, eq=False, slots=True)
class NeededTie:
    place: Place
    force: TieForce
    tied: tuple[Member, ...]
    at: Member | None = None
    """The wall, beam or column to find it by."""


def uprights_under(run: Run, floor: PlankFloor) -> list[Member]:
    near = run.neighbours.within(floor.outline, floor.underside - DEEPEST_BEAM, floor.top, JOINT / 2)
    members = (run.building.members[index] for index in near)
    return [each for each in members if each.role in UPRIGHTS and each.shape.z_min < floor.underside - DEEPEST_BEAM]


def storey_height(floor: PlankFloor, uprights: Sequence[Member], floors: Sequence[PlankFloor]) -> float:
    """Down to the next hollow-core floor, or to the feet of the walls and columns if they are nearer."""
    below = [
        each.top
        for each in floors
        if each.top < floor.underside - DEEPEST_BEAM and each.outline.intersects(floor.outline)
    ]
    if uprights:
        below.append(float(np.median([each.shape.z_min for each in uprights])))
    return round(floor.top - max(below), 3) if below else USUAL_HEIGHT


def floor_ties(run: Run, floor: PlankFloor, tying: Tying) -> Iterator[NeededTie]:
    b = run.rules.annex.hollow_core.width_m
    for unit, beyond in zip(floor.units, spans_beyond(floor).tolist(), strict=True):
        beams = [carrier for carrier in unit.carriers if _is_frame(carrier)]
        k, on_frame = max((_friction(run, beam) for beam in beams), default=0.0), bool(beams)
        seam = TieLine(unit=unit, is_along=True, is_peripheral=False, s=b, L=unit.l, on_frame=on_frame, k=k)
        yield NeededTie(Place.SEAM, tying.horizontal(seam), (unit.plate,))
        if is_at_side(floor, unit):
            side = TieLine(unit=unit, is_along=True, is_peripheral=True, s=b / 2, L=unit.l, on_frame=on_frame, k=k)
            yield NeededTie(Place.SIDE, tying.horizontal(side), (unit.plate,))
        for carrier, l_2 in zip(unit.carriers, beyond, strict=True):
            across = TieLine(
                unit=unit,
                is_along=False,
                is_peripheral=not l_2,
                s=(unit.l + l_2) / 2,
                L=_beam_span(run, carrier) or _width(floor, unit),
                on_frame=_is_frame(carrier),
            )
            at = None if carrier is unit.plate else carrier
            yield NeededTie(Place.SUPPORT if l_2 else Place.END, tying.horizontal(across), (carrier, unit.plate), at)


def upright_ties(run: Run, floor: PlankFloor, uprights: Sequence[Member], tying: Tying) -> Iterator[NeededTie]:
    needs_vertical = tying.robustness_class in tying.rules.vertical_classes
    loads = _floor_loads(run, floor, uprights) if needs_vertical and uprights else {}
    for member in uprights:
        shape = member.shape
        if isinstance(shape, Wall):
            yield NeededTie(Place.WALL, tying.anchorage(run.rules.annex.hollow_core.width_m), (member,), member)
        else:
            yield NeededTie(Place.COLUMN, tying.anchorage(_column_spacing(run, floor, member)), (member,), member)
        if needs_vertical:
            share = min(1.0, tying.H / (shape.z_max - shape.z_min))
            load = loads.get(member, 0.0) + share * _weight(run, member)
            if isinstance(shape, Wall):
                yield NeededTie(Place.UP_WALL, tying.vertical(load / shape.length, shape.thickness), (member,), member)
            else:
                yield NeededTie(Place.UP_COLUMN, tying.vertical(load, None), (member,), member)


def _is_frame(carrier: Member) -> bool:
    return isinstance(carrier.shape, Bar) and carrier.role is not Role.FOOTING


def _friction(run: Run, beam: Member) -> float:
    """0 under a method that takes no account of it."""
    rules = run.rules.annex.ties
    if rules.method != "by_width":
        return 0.0
    usual = rules.by_width.k_on_steel if beam.material.family is Family.STEEL else rules.by_width.k_otherwise
    return run.settings.resolve(keys.SEAT_FRICTION, annex=usual).value


def _width(floor: PlankFloor, unit: Unit) -> float:
    low, high = extent(floor.outline, normal_to(unit.direction))
    return round(high - low, 3)


def _beam_span(run: Run, member: Member) -> float:
    """The longest, or 0 if it is no beam."""
    shape, forces = member.shape, run.carried[member.index].forces
    if not isinstance(shape, Bar) or shape.upright:
        return 0.0
    return round(max((span.length for span in forces.spans), default=shape.length) if forces else shape.length, 3)


def _weight(run: Run, member: Member) -> float:
    return float(run.carried[member.index].loading.own.total[Case.G])


def _column_spacing(run: Run, floor: PlankFloor, column: Member) -> float:
    """The longest span of the beams that meet it and of the planks on them."""
    near = run.neighbours.within(column.shape.footprint, floor.underside - DEEPEST_BEAM, floor.top, JOINT / 2)
    beams = {run.building.members[index] for index in near}
    planks = [unit.l for unit in floor.units if not beams.isdisjoint(unit.carriers)]
    return max(*(planks or [unit.l for unit in floor.units]), *(_beam_span(run, beam) for beam in beams))


def _floor_loads(run: Run, floor: PlankFloor, uprights: Sequence[Member]) -> dict[Member, float]:
    """What this floor alone gives each. The load on a beam goes to the nearest that the beam meets."""
    loads: dict[Member, float] = defaultdict(float)
    footprints = np.array([each.shape.footprint for each in uprights], dtype=object)
    on_beams: dict[Member, list[tuple[shapely.Point, float]]] = defaultdict(list)
    for unit in floor.units:
        for end, carrier in zip(unit.ends, unit.carriers, strict=True):
            reaction = unit.w * unit.width * unit.l / 2
            if isinstance(carrier.shape, Bar) and not carrier.shape.upright:
                on_beams[carrier].append((shapely.Point(end), reaction))
            else:
                loads[carrier] += reaction
    for beam, reactions in on_beams.items():
        meets = np.flatnonzero(shapely.dwithin(beam.shape.footprint, footprints, JOINT / 2))
        held_by = meets if len(meets) > 1 else np.arange(len(uprights))
        for point, reaction in reactions:
            distances = shapely.distance(point, footprints[held_by])
            nearest = held_by[distances < distances.min() + 0.01]
            for index in nearest:
                loads[uprights[index]] += (reaction + _weight(run, beam) / len(reactions)) / len(nearest)
    return loads
