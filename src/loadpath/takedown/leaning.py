"""A roof slope that leans on another: it bends from eaves to ridge, and all its load ends on the eaves."""

from collections.abc import Sequence
from dataclasses import replace

from loadpath.loads.applied import Pressure
from loadpath.model.actions import Loads
from loadpath.model.bearings import Bearing
from loadpath.model.building import Member
from loadpath.model.conditions import OldNote
from loadpath.model.forces import Carried, Loading
from loadpath.model.spanning import Spanning
from loadpath.takedown.collecting import Collector
from loadpath.takedown.nearest import Nearest
from loadpath.takedown.plates import carry_plate

LEANS = OldNote(
    "leaning",
    "No rafters or ridge beam are modelled, so it is taken to lean on the slope opposite, with all its load on the "
    "eaves. Trusses or ties must take the thrust (supports).",
    condition=True,
)


def carry_leaning(
    member: Member, eaves: Sequence[Bearing], spanning: Spanning, pressures: Sequence[Pressure], loading: Loading
) -> Carried:
    carried = carry_plate(member, [*eaves, *spanning.ridges], spanning, pressures, loading)
    outline = member.shape.footprint
    moved, drawn = Collector(eaves), Collector(eaves)
    Nearest(moved, outline).take_loads(Loads.joined(t.loads for t in carried.reactions if t.bearing not in eaves))
    Nearest(drawn, outline).take_pressures(pressures, outline)
    return replace(
        carried,
        reactions=(*(transfer for transfer in carried.reactions if transfer.bearing in eaves), *moved.transfers()),
        tributaries=drawn.tributaries(),
        notes=(*carried.notes, LEANS),
    )
