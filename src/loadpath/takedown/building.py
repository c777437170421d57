"""The take-down of the whole building, in the order of the load path."""

from collections import defaultdict
from dataclasses import dataclass, field, replace

import numpy as np

from loadpath.errors import fault_in
from loadpath.graph.path import LoadPath
from loadpath.loads.applied import Applied
from loadpath.loads.building import BuildingLoads
from loadpath.model.actions import COLUMNS, REPORTED
from loadpath.model.bearings import Seat
from loadpath.model.building import Member, Readiness
from loadpath.model.conditions import Note, Notes
from loadpath.model.forces import Carried, Loading, Transfer
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.progress import Progress, silent
from loadpath.results import Balance
from loadpath.takedown.beams import carry_beam
from loadpath.takedown.columns import carry_column
from loadpath.takedown.direct import carry_block, carry_on_ground, carry_spread
from loadpath.takedown.equal_plates import EqualPlates
from loadpath.takedown.faults import ROUGH_LOAD, carry_roughly
from loadpath.takedown.floors.carry import carry_floor
from loadpath.takedown.frames.carry import FrameCarrier
from loadpath.takedown.own import at_its_ends, own_loads
from loadpath.takedown.walls import carry_wall, with_walls_in_place

Flow = dict[int, Carried]
"""The vertical load on each member, before lintels are loaded and the edges of walls are found."""


@dataclass(frozen=True, eq=False, slots=True, kw_only=True)
class TakeDown:
    carried: tuple[Carried, ...]
    load_notes: tuple[tuple[Note, ...], ...]
    """By member: the assumptions on its own loads, and the conditions on those that reach it from above."""
    balance: dict[str, Balance]
    horizontal_balance: dict[str, Balance] = field(default_factory=dict)
    notes: tuple[Note, ...] = ()
    """On the building as a whole."""


def take_down(path: LoadPath, loads: BuildingLoads, flow: Flow) -> TakeDown:
    members = path.building.members
    in_place = with_walls_in_place(members, [flow[member.index] for member in members])
    return TakeDown(carried=in_place, load_notes=_load_notes(path, loads, flow), balance=_balance(loads, in_place))


def flow_of(path: LoadPath, loads: BuildingLoads, kept: Flow | None = None, progress: Progress = silent) -> Flow:
    """The members in `kept` stay as they are there, and hand on what they did."""
    members, flow = path.building.members, dict(kept or {})
    incoming: dict[int | None, list[Transfer]] = defaultdict(list)
    frames, plates, handed_on = FrameCarrier(members), EqualPlates(), set[int]()
    for done, first in enumerate(path.order, 1):
        progress("Taking loads down", done, len(members))
        if first in handed_on:
            continue
        frame, floor, together = path.frames.get(first), path.floors.get(first), path.together(first)
        if any(index not in flow for index in together):
            loadings = {i: _loading(members[i], loads.applied[i], incoming.pop(i, []), flow) for i in together}
            try:
                if frame:
                    flow |= frames.carry(frame, loadings)
                elif floor:
                    pressures = {index: loads.applied[index].pressures for index in together}
                    flow |= carry_floor(floor, members, path.bearings, pressures, loadings)
                else:
                    flow[first] = _carry(members[first], path, loads.applied[first], loadings[first], plates)
            except Exception as error:
                bearings = [b for index in together for b in path.bearings[index] if b.carrier not in together]
                flow |= carry_roughly(bearings, loadings, fault_in("take-down", error))
        handed_on.update(together)
        for transfer in (transfer for index in together for transfer in flow[index].reactions):
            if transfer.bearing.carrier not in together:
                incoming[transfer.bearing.carrier].append(transfer)
    return flow


def _load_notes(path: LoadPath, loads: BuildingLoads, flow: Flow) -> tuple[Notes, ...]:
    notes: dict[int, Notes] = {}
    for first in path.order:
        if first in notes:
            continue
        together = path.frames[first].members if first in path.frames else (first,)
        incoming = (transfer for index in together for transfer in flow[index].loading.incoming)
        above = [index for index in dict.fromkeys(t.bearing.carried for t in incoming) if index not in together]
        sources = [*(notes[i] for i in above), *(loads.applied[i].notes for i in together)]
        inherited = [note for source in sources for note in source if note.is_condition]
        if any(flow[i].fault for i in above):
            inherited.append(ROUGH_LOAD)
        notes |= {index: tuple(dict.fromkeys([*loads.applied[index].notes, *inherited])) for index in together}
    return tuple(notes[index] for index in range(len(notes)))


def _loading(member: Member, applied: Applied, incoming: list[Transfer], carried: Flow) -> Loading:
    """A concentrated load anywhere on a frame can reach what carries any member of it."""
    above = [carried[transfer.bearing.carried] for transfer in incoming]
    above += [carried[i] for each in above if each.framing for i in each.framing.frame.members]
    if member.is_taut:  # only hardware, such as its turnbuckle, is ever fixed to it
        incoming = [replace(each, loads=at_its_ends(member.shape, each.loads)) for each in incoming]
    return Loading(
        own=own_loads(member.shape, applied, is_taut=member.is_taut),
        incoming=tuple(incoming),
        floor_point=max([applied.floor_point, *(each.loading.floor_point for each in above)]),
        roof_point=max([applied.roof_point, *(each.loading.roof_point for each in above)]),
    )


def _carry(member: Member, path: LoadPath, applied: Applied, loading: Loading, plates: EqualPlates) -> Carried:
    bearings, shape = path.bearings[member.index], member.shape
    if not bearings:
        return Carried(loading=loading, stranded=loading.everything.total)
    if bearings[0].seat is Seat.SPREAD:
        return carry_spread(bearings, loading)
    if isinstance(shape, Wall):
        return carry_wall(member, bearings, loading)
    if isinstance(shape, Bar) and member.readiness is not Readiness.NEVER:
        return (carry_column if shape.upright else carry_beam)(member, bearings, loading)
    if any(bearing.carrier is None for bearing in bearings):
        return carry_on_ground(member, bearings, loading)
    if isinstance(shape, Plate):
        return plates.carry(member, bearings, path.spanning[member.index], applied.pressures, loading)
    return carry_block(member, bearings, loading)


def _balance(loads: BuildingLoads, carried: tuple[Carried, ...]) -> dict[str, Balance]:
    """What is applied comes from areas and volumes alone, so a leak in the take-down shows."""
    zero = np.zeros(COLUMNS)
    applied = sum((each.total for each in loads.applied), zero)
    grounded = sum((t.loads.total for each in carried for t in each.reactions if t.bearing.carrier is None), zero)
    stranded = sum((each.stranded for each in carried), zero)
    return {
        action: Balance(
            applied_kN=round(float(applied[column]), 3),
            grounded_kN=round(float(grounded[column]), 3),
            stranded_kN=round(float(stranded[column]), 3),
        )
        for action, column in REPORTED.items()
    }
