"""Where a floor needs ties, and for what force."""

from collections.abc import Iterator, Sequence
from enum import Enum

from loadpath.arrays import Floats
from loadpath.checks.building.ties.forces import TieForce, TieLine, Tying
from loadpath.checks.subject import Run
from loadpath.model.actions import Case, Tally
from loadpath.model.building import Member, Role
from loadpath.model.materials import Family
from loadpath.model.plan import extent, normal_to
from loadpath.model.shapes import Bar, Wall
from loadpath.project import keys
from loadpath.records import record
from loadpath.surroundings.plank_floors import PlankFloor, Unit, is_at_side, spans_beyond
from loadpath.surroundings.plank_supports import beam_span, column_spacing, floor_loads, own_weight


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


@record()
class NeededTie:
    place: Place
    force: TieForce
    tied: tuple[Member, ...]
    at: Member | None = None
    """The wall, beam or column to find it by."""
    ends: Floats | None = None
    """In plan, of one that runs along a span."""


def floor_ties(run: Run, floor: PlankFloor, tying: Tying) -> Iterator[NeededTie]:
    b = run.rules.annex.hollow_core.width_m
    for unit, beyond in zip(floor.units, spans_beyond(floor).tolist(), strict=True):
        on_frame = any(map(_is_frame, unit.carriers))
        seam = TieLine(unit=unit, is_along=True, is_peripheral=False, s=b, L=unit.l, on_frame=on_frame)
        yield NeededTie(Place.SEAM, tying.horizontal(seam), (unit.plate,), ends=unit.ends)
        if is_at_side(floor, unit):
            side = TieLine(unit=unit, is_along=True, is_peripheral=True, s=b / 2, L=unit.l, on_frame=on_frame)
            yield NeededTie(Place.SIDE, tying.horizontal(side), (unit.plate,), ends=unit.ends)
        for carrier, l_2 in zip(unit.carriers, beyond, strict=True):
            across = TieLine(
                unit=unit,
                is_along=False,
                is_peripheral=not l_2,
                s=(unit.l + l_2) / 2,
                L=beam_span(run, carrier) or _width(floor, unit),
                on_frame=_is_frame(carrier),
                k=_friction(run, carrier) if _is_frame(carrier) else 0.0,
                V_k=_reaction(run, carrier) if _is_frame(carrier) else 0.0,
            )
            at = None if carrier is unit.plate else carrier
            yield NeededTie(Place.SUPPORT if l_2 else Place.END, tying.horizontal(across), (carrier, unit.plate), at)


def upright_ties(run: Run, floor: PlankFloor, uprights: Sequence[Member], tying: Tying) -> Iterator[NeededTie]:
    needs_vertical = tying.robustness_class in tying.rules.vertical_classes
    loads = floor_loads(run, floor, uprights) if needs_vertical and uprights else {}
    for member in uprights:
        shape = member.shape
        if isinstance(shape, Wall):
            yield NeededTie(Place.WALL, tying.anchorage(run.rules.annex.hollow_core.width_m), (member,), member)
        else:
            yield NeededTie(Place.COLUMN, tying.anchorage(column_spacing(run, floor, member)), (member,), member)
        if needs_vertical:
            share = min(1.0, tying.H / (shape.z_max - shape.z_min))
            load = loads.get(member, 0.0) + share * own_weight(run, member)
            if isinstance(shape, Wall):
                yield NeededTie(Place.UP_WALL, tying.vertical(load / shape.length, shape.thickness), (member,), member)
            else:
                yield NeededTie(Place.UP_COLUMN, tying.vertical(load, None), (member,), member)


def _is_frame(carrier: Member) -> bool:
    return isinstance(carrier.shape, Bar) and carrier.role is not Role.FOOTING


def _reaction(run: Run, beam: Member) -> float:
    """The largest, under permanent load and the larger of imposed load and snow."""
    totals = (each.loads.total for each in run.carried[beam.index].reactions)
    return max((float(each[Case.G] + max(each[Tally.IMPOSED], each[Case.S])) for each in totals), default=0.0)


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
