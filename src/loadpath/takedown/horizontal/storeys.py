"""Takes the horizontal load of one building down, a storey at a time."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.model.actions import CASES, Case
from loadpath.model.building import Member, Role
from loadpath.model.conditions import Note
from loadpath.model.materials import Family
from loadpath.model.plan import extent, normal_to
from loadpath.model.shapes import Plate
from loadpath.model.sway import DiaphragmLoad, Drift, HoldingLine, Unbraced
from loadpath.project import keys
from loadpath.records import record
from loadpath.takedown.horizontal import notes
from loadpath.takedown.horizontal.actions import ROWS, Pushes
from loadpath.takedown.horizontal.effects import size
from loadpath.takedown.horizontal.handing import Handing, PiersBelow
from loadpath.takedown.horizontal.holders import REACH, WALLS, Holder, HolderFinder, Kind
from loadpath.takedown.horizontal.levels import Level
from loadpath.takedown.horizontal.stiffness import Freedom, freedom_of, shares
from loadpath.takedown.seating import clusters

LEAST_PIER = 0.4  # length over height of an unreinforced shear wall, EN 1998-1 Table 9.2
FEWEST_STUDS = 6
RELIES_ON = {Kind.INFILL: notes.BY_INFILL, Kind.SHEATHING: notes.BY_SHEATHING, Kind.COLUMN: notes.BY_COLUMNS}


@record()
class HeldStorey:
    level: Level
    holders: list[Holder]
    freedom: Freedom
    excuse: Note | None
    """What must hold it in the ways that its holders do not."""


def storey_under(
    level: Level,
    under: list[Member],
    lower: list[Level],
    finder: HolderFinder,
    spared: Collection[int],
    *,
    outside: bool,
) -> HeldStorey:
    holders = [] if outside else _chosen(level, finder.holders(level, under, lower), spared)
    freedom, excuse = _freedom(level, holders), None
    if outside:
        excuse = notes.OUTSIDE
    elif not freedom.complete:
        usable = [member for member in under if member.settings[keys.BRACES] is not False]
        frames = [finder.path.frames.get(member.index) for member in usable]
        knees = any(f and f.sways and any(finder.members[i].role is Role.BRACE for i in f.members) for f in frames)
        if level.z < finder.path.building.ground_level + REACH:
            excuse = notes.BY_SOIL
        elif knees or sum(member.role is Role.STUD for member in usable) >= FEWEST_STUDS:
            excuse = notes.UNDRAWN
    return HeldStorey(level, holders, freedom, excuse)


def _lines(level: Level, holders: list[Holder]) -> Floats:
    return np.array([holder.line(level.centre) for holder in holders]).reshape(-1, 3)


def _freedom(level: Level, holders: list[Holder]) -> Freedom:
    return freedom_of(_lines(level, holders), shapely.minimum_bounding_radius(level.hull))


def _stiffness(level: Level, holders: list[Holder]) -> Floats:
    lines = _lines(level, holders)
    return np.asarray(lines.T @ (np.array([holder.k for holder in holders])[:, None] * lines))


def _chosen(level: Level, holders: list[Holder], spared: Collection[int]) -> list[Holder]:
    """Those in reserve join where the rest is not enough. Cast columns also join if they are the stiffer."""
    slender = _slender_piers(holders) | {h for h in holders if h.kind is Kind.WALL and h.member.index in spared}
    spare = [h for h in holders if h.kind in (Kind.INFILL, Kind.COLUMN) or h in slender]
    spare = [h for h in spare if not h.member.settings[keys.BRACES]]
    left_out = set(spare)
    chosen = [holder for holder in holders if holder not in left_out]
    piers, walls, columns = ([h for h in spare if h.kind is kind] for kind in (Kind.WALL, Kind.INFILL, Kind.COLUMN))
    # A frame that is cast with its floors braces itself, and its infill is not asked to.
    is_frame = any(h.is_cast for h in columns)
    infill = [h for h in walls if is_frame and h.member.is_infill]
    for reserve in (piers, [h for h in walls if h not in infill], columns, infill):
        freedom = _freedom(level, chosen)
        if len(freedom.loose):
            needed = [h for h in reserve if np.linalg.norm(freedom.loose @ h.direction) > 0.5]
            chosen += reserve if _freedom(level, chosen + needed).turns else needed
        elif freedom.turns:
            chosen += reserve
        elif reserve is columns and (cast := [h for h in columns if h.is_cast]):
            ratios = np.linalg.eigvals(np.linalg.solve(_stiffness(level, chosen), _stiffness(level, cast)))
            chosen += cast if ratios.real.max() > 1 else []
    return chosen


def _slender_piers(holders: list[Holder]) -> set[Holder]:
    """Masonry piers too short to be shear walls, where the longer walls that run their way are the most."""
    walls = [h for h in holders if h.kind in (Kind.WALL, Kind.SHEATHING)]
    if not walls:
        return set()
    is_slender = np.array(
        [h.member.material.family is Family.MASONRY and h.length < LEAST_PIER * (h.top - h.bottom) for h in walls]
    )
    directions, lengths = np.array([h.direction for h in walls]), np.array([h.length for h in walls])
    lead = (directions[is_slender] @ directions.T) ** 2 @ (lengths * np.where(is_slender, -1, 1))
    return {walls[i] for i in np.flatnonzero(is_slender)[lead > 0]}


def take_storeys_down(
    storeys: list[HeldStorey], pushes: Pushes, handing: Handing, growth: Floats
) -> tuple[Floats, Floats]:
    """Returns what is grounded and what is stranded, along the axis of the load.

    `growth` is the second-order factor for each row of effects, on all that is no wall.
    """
    loads = {level: push.copy() for level, push in pushes.on.items()}
    piers = {storey.level: PiersBelow(storey.holders) for storey in storeys}
    grounded, stranded = np.zeros((2, 2, ROWS, CASES))
    for place, storey in enumerate(storeys):
        level, holders = storey.level, storey.holders
        lines = _lines(level, holders)
        share = shares(lines, np.array([holder.k for holder in holders]), storey.freedom)
        shears, own, raised = (np.tensordot(share, each[level], 1) for each in (loads, pushes.on, pushes.raised))
        legs = []
        for holder, V, extra in zip(holders, shears, raised, strict=True):
            M = V * (holder.top - holder.bottom) + extra
            if holder.kind in WALLS:
                handing.pier(holder, V, M, piers[holder.lands_on] if holder.lands_on else None)
            elif holder.kind in (Kind.DIAGONAL, Kind.ROD):
                handing.diagonal(holder, V * growth[:, None], M * growth[:, None])
            else:
                legs.append((holder, V * growth[:, None], M * growth[:, None]))
            if holder.lands_on:
                loads[holder.lands_on] += np.multiply.outer(holder.line(holder.lands_on.centre), V)
            else:
                grounded += np.multiply.outer(holder.direction, V)
        handing.columns(legs)
        left = (loads[level] - np.tensordot(lines.T, shears, 1)) * (not storey.freedom.complete)
        lower = (each.level for each in storeys[place + 1 :])
        below = next((each for each in lower if each.hull.intersects(level.hull)), None)
        if not storey.excuse:
            stranded += left[:2]
        elif storey.excuse is notes.UNDRAWN and below:
            x, y = level.centre - below.centre
            loads[below] += [left[0], left[1], left[2] + x * left[1] - y * left[0]]
        else:
            grounded += left[:2]
        _describe(storey, pushes, own, left, handing)
        _with_drift(storey, shears, handing)
    return _along(pushes.axes, grounded) + pushes.direct, _along(pushes.axes, stranded)


def _with_drift(storey: HeldStorey, shears: Floats, handing: Handing) -> None:
    bars = [(holder, V) for holder, V in zip(storey.holders, shears, strict=True) if holder.kind not in WALLS]
    if bars and storey.freedom.complete:
        drifts = [(size(V)[Case.W_SWAY] / holder.k, holder.top - holder.bottom) for holder, V in bars]
        leader = handing.effects[storey.level.members[0].index]
        leader.sway = replace(leader.sway, drift=Drift(*max(drifts, key=lambda each: each[0] / each[1])))


def _along(axes: Floats, forces: Floats) -> Floats:
    return np.asarray(np.einsum("ap,pac->ac", axes, forces[:, :2]))


def _describe(storey: HeldStorey, pushes: Pushes, own: Floats, left: Floats, handing: Handing) -> None:
    level, first = storey.level, storey.level.members[0]
    diaphragm = tuple(_as_beam(storey, pushes, row, own) for row in range(2))
    relied = [
        RELIES_ON[kind] for kind in dict.fromkeys(h.kind for h in storey.holders if not h.is_cast) if kind in RELIES_ON
    ]
    for member in level.members:
        if isinstance(member.shape, Plate):
            effects = handing.effects[member.index]
            effects.sway = replace(effects.sway, diaphragm=diaphragm)
    unbraced = []
    if not storey.excuse:
        ways = pushes.axes if len(storey.freedom.loose) == 2 else storey.freedom.loose
        unbraced = [Unbraced(direction=way, level=level.z, load=size(np.tensordot(way, left[:2], 1))) for way in ways]
        unbraced += [Unbraced(direction=None, level=level.z, load=size(left[2]))] * storey.freedom.turns
    if unbraced and not isinstance(first.shape, Plate):
        first = next((m for m in handing.finder.under(level) if m.role is Role.COLUMN), first)
    leader = handing.effects[first.index]
    leader.sway = replace(leader.sway, leads_level=True, unbraced=(*leader.sway.unbraced, *unbraced))
    leader.notes |= dict.fromkeys([notes.DIAPHRAGM, *relied, *([storey.excuse] if storey.excuse else [])])


def _as_beam(storey: HeldStorey, pushes: Pushes, row: int, own: Floats) -> DiaphragmLoad:
    level, axis, holders = storey.level, pushes.axes[row], storey.holders
    across = normal_to(axis)
    (start, end), (front, back) = extent(level.hull, across), extent(level.hull, axis)
    along = [i for i, holder in enumerate(holders) if abs(holder.direction @ axis) > 0.5]
    places = [float(holders[i].middle @ across) for i in along]
    lines = []
    for group in clusters(places, REACH):
        rows = [along[i] for i in group]
        lines.append(
            HoldingLine(
                position=float(np.mean([places[i] for i in group])),
                length=sum(holders[i].length for i in rows),
                force=abs(np.sum([own[i, row] * (holders[i].direction @ axis) for i in rows], axis=0)),
                members=tuple(dict.fromkeys(holders[i].member.index for i in rows)),
            )
        )
    return DiaphragmLoad(
        direction=axis,
        across=across,
        start=start,
        end=end,
        depth=back - front,
        per_metre=abs(axis @ pushes.on[level][:2, row]) / (end - start),
        lines=tuple(sorted(lines, key=lambda line: line.position)),
    )
