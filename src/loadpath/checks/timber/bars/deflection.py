"""Downward deflection of each span under the characteristic combinations, at once and after creep."""

from collections.abc import Sequence

import numpy as np

from loadpath.checks.record import Outcome, Term, compared, not_checked, worst
from loadpath.checks.surroundings.spans import Stretch
from loadpath.checks.timber.bars.properties import EC5, TimberBar
from loadpath.checks.timber.bars.tapers import taper_of
from loadpath.eurocode.en1995.deflection import u_fin
from loadpath.model.arrays import Floats
from loadpath.model.building import Role
from loadpath.model.shapes import Bar

SECONDARY = frozenset({Role.RAFTER, Role.PURLIN})


def limit_keys(timber: TimberBar) -> tuple[str, str, str]:
    """The annex's table of limits for this member, and its keys for the instantaneous and the final one."""
    rank = "secondary" if timber.solved.member.role in SECONDARY else "main"
    return rank, "inst_roof" if timber.solved.actions.roof_only else "inst_floor", "net_fin"


def check_deflection(timber: TimberBar, stretches: Sequence[Stretch], flexibility: float = 1.0) -> Outcome:
    """`flexibility` scales the bending deflection, which was found with the least section."""
    forces, annex = timber.solved.forces, timber.solved.rules.annex.timber
    combinations = timber.solved.actions.characteristic
    rank, *keys = limit_keys(timber)
    n_inst, n_fin = (getattr(getattr(annex.deflection, rank), key) for key in keys)
    per_length = np.zeros(len(forces.x))
    for stretch in stretches:
        per_length[stretch.stations] = 1 / stretch.deflection_length
    w_bending = flexibility * forces.w_bending.high
    w = w_bending + forces.w_shear.high
    w_inst, w_qp = np.maximum(combinations.factors @ w, 0), np.maximum(combinations.quasi_permanent @ w, 0)
    outcome = Outcome()
    if n_inst:
        at = worst(w_inst * per_length)
        factors = combinations.factors[at[0]]
        parts = [
            ("w_bending", float(factors @ w_bending[:, at[1]]), "mm"),
            ("w_shear", float(factors @ forces.w_shear.high[:, at[1]]), "mm"),
        ]
        outcome += _record(timber, "instant", "w_inst", "w_bending + w_shear", w_inst, at, per_length, n_inst, parts)
    if n_fin:
        k_def = annex.k_def(timber.service_class)
        w_fin = u_fin(w_inst, w_qp, k_def)
        at = worst(w_fin * per_length)
        parts = [("w_inst", w_inst.item(at), "mm"), ("w_qp", w_qp.item(at), "mm"), ("k_def", k_def, "")]
        outcome += _record(timber, "final", "w_net,fin", "w_inst + k_def w_qp", w_fin, at, per_length, n_fin, parts)
    return outcome


def check_frame_deflection(timber: TimberBar) -> Outcome:
    """How far it sinks with its whole frame, against the limits for a main member of the frame's span."""
    solved, framing = timber.solved, timber.solved.carried.framing
    if framing is None or solved.bar.upright or not framing.frame.joints or framing.frame.span <= 0:
        return Outcome()
    annex, l, sag = solved.rules.annex.timber, framing.frame.span, framing.sag.high
    actions, limits = solved.actions_on(sag), annex.deflection.main
    combinations, k_def = actions.characteristic, annex.k_def(timber.service_class)
    w_inst, w_qp = np.maximum(combinations.factors @ sag, 0), np.maximum(combinations.quasi_permanent @ sag, 0)
    n_inst = limits.inst_roof if actions.roof_only else limits.inst_floor
    w_fin = u_fin(w_inst, w_qp, k_def)
    symbol, formula, w, n = max(
        ("w_net,fin", "w_net,fin = w_inst + k_def w_qp", w_fin, limits.net_fin),
        ("w_inst", "w_inst", w_inst, n_inst),
        key=lambda each: each[2].max() * each[3],
    )
    if not n:
        return Outcome()
    shapes = (solved.building.members[index].shape for index in framing.frame.members)
    if w.max() > l / n and any(isinstance(shape, Bar) and not (shape.prismatic or taper_of(shape)) for shape in shapes):
        reason = (
            f"With the least section of each uneven member, its frame deflects more than l / {n:g}. "
            "The true frame is stiffer: find its deflection by hand."
        )
        return not_checked("timber.frame_deflection", f"{EC5} 7.2", reason)
    row, station = at = worst(w)
    values = [("x", solved.forces.x.item(station), "m"), ("l", l, "m")]
    if w is w_fin:
        values += [("w_inst", w_inst.item(at), "mm"), ("w_qp", w_qp.item(at), "mm"), ("k_def", k_def, "")]
    return compared(
        "timber.frame_deflection",
        f"{EC5} 7.2",
        combinations.labels[row],
        f"{formula} <= l / {n:g}",
        (symbol, w.item(at), "mm"),
        (f"l / {n:g}", l / n, "mm"),
        values,
    )


def _record(
    timber: TimberBar,
    name: str,
    symbol: str,
    sum_of: str,
    w: Floats,
    at: tuple[int, int],
    per_length: Floats,
    n: float,
    parts: list[Term],
) -> Outcome:
    solved, (row, station) = timber.solved, at
    l = 1 / (per_length.item(station) or per_length.max())
    values = [
        ("x", solved.forces.x.item(station), "m"),
        ("l", l, "m"),
        ("E_0,mean", solved.member.material.E, "MPa"),
        ("G_mean", solved.member.material.G, "MPa"),
        ("I_y", timber.section.I_y, "cm4"),
        *parts,
    ]
    return compared(
        f"timber.deflection_{name}",
        f"{EC5} 7.2",
        solved.actions.characteristic.labels[row],
        f"{symbol} = {sum_of} <= l / {n:g}",
        (symbol, w.item(at), "mm"),
        (f"l / {n:g}", l / n, "mm"),
        values,
    )
