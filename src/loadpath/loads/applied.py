"""The loads that are applied to each member, before any is passed on."""

from collections.abc import Sequence
from dataclasses import field, replace

import numpy as np
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.memo import per_run
from loadpath.model.actions import COLUMNS, Loads
from loadpath.model.building import Member
from loadpath.model.conditions import Answers, Assumption, Note, Notes, Unconfirmed
from loadpath.model.face_loads import Barrier
from loadpath.records import record
from loadpath.rules.loading import Rules


@record()
class Pressure:
    """A uniform load on a part of a plate, in kN on each square metre in plan, `COLUMNS` wide."""

    outline: BaseGeometry
    values: Floats
    is_point: bool = False
    """True for a concentrated load, which spreads in a slab as that of a column does."""

    @property
    def total(self) -> Floats:
        return self.values * self.outline.area


@record(kw_only=True)
class Applied:
    weight: Floats = field(default_factory=lambda: np.zeros(COLUMNS))
    """Spread over the body of a bar, wall or block."""
    pressures: tuple[Pressure, ...] = ()
    placed: tuple[Loads, ...] = ()
    """Line and point loads on a bar or wall, each at its own place."""
    floor_point: float = 0.0
    roof_point: float = 0.0
    barrier: Barrier | None = None
    notes: tuple[Note, ...] = ()
    """Those that are conditions hold for everything that carries this member, too."""

    @property
    def total(self) -> Floats:
        parts: list[Pressure | Loads] = [*self.pressures, *self.placed]
        return sum((part.total for part in parts), self.weight)


def load_row(*entries: tuple[int, float]) -> Floats:
    row = np.zeros(COLUMNS)
    for column, value in entries:
        row[column] = value
    return row


def together(parts: Sequence[Applied]) -> Applied:
    if len(parts) == 1:
        return parts[0]
    by_outline: dict[bytes, Pressure] = {}
    for pressure in (pressure for part in parts for pressure in part.pressures if not pressure.outline.is_empty):
        key = pressure.outline.wkb
        earlier = by_outline.get(key)
        by_outline[key] = Pressure(pressure.outline, pressure.values + earlier.values) if earlier else pressure
    return Applied(
        weight=sum((part.weight for part in parts), np.zeros(COLUMNS)),
        pressures=tuple(by_outline.values()),
        placed=tuple(loads for part in parts for loads in part.placed),
        floor_point=max(part.floor_point for part in parts),
        roof_point=max(part.roof_point for part in parts),
        barrier=next(filter(None, (part.barrier for part in parts)), None),
        notes=tuple(dict.fromkeys(note for part in parts for note in part.notes)),
    )


def on_body(applied: Applied) -> Applied:
    """The same loads for a member that is no plate, and so takes its pressures spread like its weight."""
    return replace(applied, weight=sum((p.total for p in applied.pressures), applied.weight), pressures=())


def unless_stated(member: Member, taken: Answers, wording: str, /, **facts: object) -> Note:
    """An assumption on those of the keys that the project file leaves open. With none open it is a plain remark."""
    left = {key: value for key, value in taken.items() if not member.settings.states(key)}
    if not left:
        return Note(wording.format(**facts))
    first = next(iter(left))
    return Assumption(first, left.pop(first), wording, also=left, **facts)


@per_run(64)
def unconfirmed(annex_key: str, rules: Rules) -> Notes:
    found = rules.unconfirmed(annex_key)
    return (Unconfirmed(rules.annex.name, found, rules.fallbacks(annex_key)),) if found else ()
