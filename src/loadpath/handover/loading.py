"""The loads of the analysis model. What is not handed over as a member is handed over as its weight."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from math import ceil

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.checks.subject import Run
from loadpath.graph.path import LoadPath
from loadpath.handover.structure import Structure, Support
from loadpath.handover.systems import Line, Sheet, System
from loadpath.loads.applied import Applied
from loadpath.loads.building import BuildingLoads
from loadpath.model.actions import CASES, FLOOR_CASES, Case, Loads, Tally
from loadpath.model.bearings import Seat
from loadpath.model.forces import Transfer
from loadpath.records import record

LONGEST = 2.0  # m, of one line load
SHORTEST = 0.3
_SIGNED = np.arange(CASES)
_SIGNED[list(FLOOR_CASES)], _SIGNED[Case.H] = Tally.IMPOSED, Tally.ROOF_IMPOSED
"""For each case, the column that holds it with every span loaded."""


@record()
class Load:
    """Downwards, in kN in all, one entry a `Case`. With no place, it is spread over the whole system."""

    on: System | Support
    total: Floats
    area: BaseGeometry | None = None
    ends: Floats | None = None


@record()
class WindLoad:
    on: System | Support
    axis: int
    force: Floats
    """Along x and y."""


@dataclass(eq=False)
class Loading:
    downwards: list[Load] = field(default_factory=list)
    wind: list[WindLoad] = field(default_factory=list)
    lost: dict[int, Floats] = field(default_factory=dict)
    """What has no way to the ground, by the member where it stops."""


def loading_of(structure: Structure, path: LoadPath, run: Run, loads: BuildingLoads, wind_kN: list[float]) -> Loading:
    """`wind_kN` is the wind on the whole building along each of its axes."""
    found, selection = Loading(), structure.selection
    arriving: dict[int, Floats] = defaultdict(lambda: np.zeros(CASES))
    on_ground: dict[int, Floats] = {}
    for index in path.order:
        applied, reactions = loads.applied[index], run.carried[index].reactions
        if system := selection.systems.get(index):
            found.downwards += _own(system, applied)
            continue
        total = applied.total[:CASES] + arriving[index]
        if index in selection.afloat or not (reactions or index in selection.bases):
            found.lost[index] = total
        elif index in selection.bases:
            on_ground[index] = total
        else:
            for transfer, values in _shared(reactions, total):
                carrier = transfer.bearing.carrier
                if carrier is None:
                    on_ground[index] = on_ground.get(index, 0.0) + values.sum(axis=0)
                elif carrier in selection.systems:
                    found.downwards += _placed(selection.systems[carrier], transfer, values)
                else:
                    arriving[carrier] += values.sum(axis=0)
    _into_supports(found, structure, on_ground, path)
    found.wind += _wind(structure, run, loads, wind_kN)
    return found


def _own(system: System, applied: Applied) -> Iterator[Load]:
    yield Load(system, applied.weight[:CASES])
    for pressure in applied.pressures:
        is_whole = abs(pressure.outline.area / system.member.shape.footprint.area - 1) < 1e-3
        yield Load(
            system, pressure.total[:CASES], area=None if is_whole or isinstance(system, Line) else pressure.outline
        )
    for placed in applied.placed:
        for start, end, values in zip(placed.start, placed.end, placed.values, strict=True):
            yield _along(system, values[:CASES], start, end)


def _shared(reactions: tuple[Transfer, ...], total: Floats) -> Iterator[tuple[Transfer, Floats]]:
    """As the take-down shared it, or by weight where that case did not pass."""
    columns = [each.loads.values[:, _SIGNED] for each in reactions]
    every: Floats = np.concatenate(columns)
    sums, sizes, count = every.sum(axis=0), np.abs(every).sum(axis=0), len(every)
    for transfer, values in zip(reactions, columns, strict=True):
        is_sound = np.abs(sums) > 0.2 * sizes + 1e-12
        shares = values / np.where(is_sound, sums, 1.0)
        yield (
            transfer,
            np.where(is_sound, shares, shares[:, [Case.G]] if is_sound[Case.G] else 1 / max(count, 1)) * total,
        )


def _placed(system: System, transfer: Transfer, values: Floats) -> Iterator[Load]:
    bearing, run = transfer.bearing, transfer.bearing.end - transfer.bearing.start
    if bearing.seat is Seat.SPREAD and isinstance(system, Sheet) and not system.is_wall and bearing.patch.area:
        yield Load(system, values.sum(axis=0), area=bearing.patch)
        return
    pieces = Loads(transfer.loads.start, transfer.loads.end, values).cut(LONGEST / 8)
    count = max(1, ceil(np.linalg.norm(run) / LONGEST))
    places = (
        ((pieces.middle - bearing.start) @ run / max(float(run @ run), 1e-12) * count).astype(int).clip(0, count - 1)
    )
    for place in np.unique(places).tolist():
        start, end = (bearing.start + run * each / count for each in (place, place + 1))
        yield _along(system, pieces.values[places == place].sum(axis=0), start, end)


def _along(system: System, total: Floats, start: Floats, end: Floats) -> Load:
    if isinstance(system, Line):  # a weight acts where it is in plan
        start, end = (system.at(float(system.bar.station(each))) for each in (start, end))
    ends = np.array([system.nearest(start), system.nearest(end)])
    is_long = np.linalg.norm(ends[1] - ends[0]) >= SHORTEST
    return Load(system, total, ends=ends if is_long else system.nearest(ends.mean(axis=0))[None])


def _into_supports(found: Loading, structure: Structure, on_ground: dict[int, Floats], path: LoadPath) -> None:
    """A footing's weight goes to the supports on it, and all else that stands on the ground to the nearest one."""
    own: dict[int, list[Support]] = defaultdict(list)
    for support in structure.supports:
        own[support.base.index].append(support)
    if not own:
        found.lost |= on_ground
        return
    tree = shapely.STRtree(
        [shapely.MultiPoint([structure.nodes.points[n] for n in each.nodes]).convex_hull for each in structure.supports]
    )
    totals: dict[Support, Floats] = defaultdict(lambda: np.zeros(CASES))
    for index, total in on_ground.items():
        supports = own.get(index) or [
            structure.supports[int(tree.nearest(path.building.members[index].shape.footprint) or 0)]
        ]
        lengths = np.array([structure.length_of(each) or 1.0 for each in supports])
        for support, share in zip(supports, lengths / lengths.sum(), strict=True):
            totals[support] += share * total
    found.downwards += (Load(support, total) for support, total in totals.items())


def _wind(structure: Structure, run: Run, loads: BuildingLoads, wind_kN: list[float]) -> Iterator[WindLoad]:
    """Each level's force is spread over its slabs. The rest acts so low that it goes straight to the supports."""
    levels = defaultdict(list)
    for index, system in structure.selection.systems.items():
        if (sway := run.carried[index].sway) and sway.diaphragm:
            levels[sway.diaphragm].append(system)
    for axis, whole in enumerate(wind_kN if loads.wind and structure.supports else ()):
        assert loads.wind
        for level, systems in levels.items():
            load, areas = level[axis], np.array([each.member.shape.footprint.area for each in systems])
            force = load.per_metre.item(Case.W_SWAY) * (load.end - load.start)
            along = np.array(loads.wind.axes)[:, :2] @ load.direction  # an outbuilding has axes of its own
            case = int(np.abs(along).argmax())
            way = load.direction * np.sign(along[case])
            yield from (
                WindLoad(each, case, force * share * way)
                for each, share in zip(systems, areas / areas.sum(), strict=True)
            )
            whole -= force
        yield from (
            WindLoad(each, axis, whole / len(structure.supports) * loads.wind.axes[axis][:2])
            for each in structure.supports
        )
