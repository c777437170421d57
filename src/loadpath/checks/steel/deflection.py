"""Downward deflection under the characteristic combinations, of each span and of the frame as a whole."""

from collections.abc import Sequence

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.combinations import Actions
from loadpath.checks.common.frame_sag import FrameSag
from loadpath.checks.common.spans import Stretch
from loadpath.checks.record import Outcome, worst
from loadpath.checks.registry import CheckType, DemandKind, register
from loadpath.checks.remedies import STIFFER_FRAME
from loadpath.checks.steel.properties import EC3
from loadpath.checks.subject import LoadedBar
from loadpath.model.actions import Case
from loadpath.model.building import Role

DEFLECTION = register(
    "steel.deflection",
    f"{EC3} 7.2.1",
    "Vertical deflection",
    DemandKind.DEFLECTION,
    limits="No precamber or composite action",
)
FRAME_DEFLECTION = register(
    "steel.frame_deflection",
    f"{EC3} 7.2.1",
    "Vertical deflection of a frame as a whole",
    DemandKind.FRAME_DEFLECTION,
    remedy=STIFFER_FRAME,
    limits=DEFLECTION.limits,
)


def limits_key(bar: LoadedBar, actions: Actions) -> str:
    return "purlin" if bar.role is Role.PURLIN else "roof" if actions.roof_only else "floor"


def check_deflection(bar: LoadedBar, stretches: Sequence[Stretch], flexibility: float = 1.0) -> Outcome:
    forces = bar.forces
    l = np.full(len(forces.x), np.inf)
    for stretch in stretches:
        l[stretch.stations] = stretch.deflection_length
    w = flexibility * forces.w_bending.high + forces.w_shear.high
    return _against_limits(bar, DEFLECTION, bar.actions, w, l)


def check_frame_deflection(bar: LoadedBar, sag: FrameSag) -> Outcome:
    l = np.full(len(bar.forces.x), sag.span)
    return _against_limits(bar, FRAME_DEFLECTION, bar.basis.actions_on(sag.w), sag.w, l)


def _against_limits(bar: LoadedBar, entry: CheckType, actions: Actions, w: Floats, l: Floats) -> Outcome:
    limits, factors = getattr(bar.rules.annex.steel_deflection, limits_key(bar, actions)), actions.characteristic
    total = factors.factors @ w
    symbol, table, n = max(
        ("w_max", np.maximum(total, 0), limits.w_max),
        ("w_variable", np.maximum(total - w[Case.G], 0), limits.w_variable),
        key=lambda each: (each[1] / l).max() * each[2],
    )
    row, station = at = worst(table / l)
    length = min(l.item(station), l[np.isfinite(l)].max())
    values = [("x", bar.forces.x.item(station), "m"), ("l", length, "m"), ("E", bar.material.E, "MPa")]
    values += [("I_y", bar.section.I_y, "cm4"), ("w_G", w.item(Case.G, station), "mm")]
    sides = (symbol, table.item(at), "mm"), (f"l / {n:g}", length / n, "mm")
    return entry.compared(factors.labels[row], f"{symbol} <= l / {n:g}", *sides, values)
