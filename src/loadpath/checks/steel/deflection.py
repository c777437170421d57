"""Downward deflection under the characteristic combinations, of each span and of the frame as a whole."""

from collections.abc import Sequence

import numpy as np

from loadpath.checks.combinations import Actions
from loadpath.checks.record import Outcome, compared, worst
from loadpath.checks.steel.properties import EC3, SteelBar
from loadpath.checks.subject import SolvedBar
from loadpath.checks.surroundings.spans import Stretch
from loadpath.model.actions import Case
from loadpath.model.arrays import Floats
from loadpath.model.building import Role


def limits_key(solved: SolvedBar, actions: Actions) -> str:
    return "purlin" if solved.member.role is Role.PURLIN else "roof" if actions.roof_only else "floor"


def check_deflection(steel: SteelBar, stretches: Sequence[Stretch]) -> Outcome:
    solved, forces = steel.solved, steel.solved.forces
    l = np.full(len(forces.x), np.inf)
    for stretch in stretches:
        l[stretch.stations] = stretch.deflection_length
    w = steel.skew_flexibility * forces.w_bending.high + forces.w_shear.high
    return _against_limits(solved, "steel.deflection", solved.actions, w, l)


def check_frame_deflection(solved: SolvedBar) -> Outcome:
    framing = solved.carried.framing
    if framing is None or solved.bar.upright or not framing.frame.joints or framing.frame.span <= 0:
        return Outcome()
    sag, l = framing.sag.high, np.full(len(solved.forces.x), framing.frame.span)
    return _against_limits(solved, "steel.frame_deflection", solved.actions_on(sag), sag, l)


def _against_limits(solved: SolvedBar, id: str, actions: Actions, w: Floats, l: Floats) -> Outcome:
    limits, factors = getattr(solved.rules.annex.steel_deflection, limits_key(solved, actions)), actions.characteristic
    total = factors.factors @ w
    symbol, table, n = max(
        ("w_max", np.maximum(total, 0), limits.w_max),
        ("w_variable", np.maximum(total - w[Case.G], 0), limits.w_variable),
        key=lambda each: (each[1] / l).max() * each[2],
    )
    row, station = at = worst(table / l)
    length = min(l.item(station), l[np.isfinite(l)].max())
    values = [("x", solved.forces.x.item(station), "m"), ("l", length, "m"), ("E", solved.member.material.E, "MPa")]
    values += [("I_y", solved.bar.section.I_y, "cm4"), ("w_G", w.item(Case.G, station), "mm")]
    sides = (symbol, table.item(at), "mm"), (f"l / {n:g}", length / n, "mm")
    return compared(id, f"{EC3} 7.2.1", factors.labels[row], f"{symbol} <= l / {n:g}", *sides, values)
