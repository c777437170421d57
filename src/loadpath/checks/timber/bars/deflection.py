"""Downward deflection of each span under the characteristic combinations, at once and after creep."""

from collections.abc import Sequence

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.basis import Basis
from loadpath.checks.combinations import NEGLIGIBLE
from loadpath.checks.common.spans import Stretch
from loadpath.checks.procedures import Construction, Ready, procedure
from loadpath.checks.record import Outcome, governing, worst
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import STIFFER_FRAME
from loadpath.checks.subject import Subject
from loadpath.checks.timber.bars.ply import ply_of
from loadpath.checks.timber.bars.properties import EC5, TimberBar
from loadpath.checks.timber.bars.tapers import is_tapered
from loadpath.checks.timber.sag_limits import limited_sags
from loadpath.model.actions import Case
from loadpath.model.building import Role
from loadpath.model.shapes import Bar
from loadpath.records import record

SECONDARY = frozenset({Role.RAFTER, Role.PURLIN})
LIMITS = "No precamber or joint slip"

INSTANT = register(
    "timber.deflection_instant",
    f"{EC5} 7.2",
    "Deflection",
    DemandKind.DEFLECTION,
    limits=LIMITS,
    name="instantaneous deflection",
)
FINAL = register(
    "timber.deflection_final",
    f"{EC5} 7.2",
    "Deflection",
    DemandKind.DEFLECTION,
    DemandKind.CREEP,
    limits=LIMITS,
    name="final deflection",
)
SIDEWAYS = register(
    "timber.deflection_sideways",
    f"{EC5} 7.2",
    "Deflection of posts and studs in wind",
    DemandKind.SIDEWAYS_DEFLECTION,
    name="sideways deflection",
)
OF_FRAME = register(
    "timber.frame_deflection",
    f"{EC5} 7.2",
    "Deflection",
    DemandKind.FRAME_DEFLECTION,
    remedy=STIFFER_FRAME,
    limits=LIMITS,
)


@record(kw_only=True)
class SagInFrame:
    basis: Basis
    service_class: int
    x: Floats
    sag: Floats
    """One row a `Case`, one column a station."""
    span: float
    uneven: bool
    """Whether a member of the frame was solved with less than its true section."""


def limit_keys(timber: TimberBar) -> tuple[str, str, str]:
    """The annex's table of limits for this member, and its keys for the instantaneous and the final one."""
    rank = "secondary" if timber.loaded.role in SECONDARY and not timber.loaded.is_main else "main"
    return rank, "inst_roof" if timber.loaded.actions.roof_only else "inst_floor", "net_fin"


def check_deflection(timber: TimberBar, stretches: Sequence[Stretch], flexibility: float) -> Outcome:
    """`flexibility` scales the bending deflection, which was found with the least section."""
    loaded, forces, found = timber.loaded, timber.loaded.forces, []
    limits, combinations = (
        getattr(loaded.rules.annex.timber.deflection, limit_keys(timber)[0]),
        loaded.actions.characteristic,
    )
    per_length = np.zeros(len(forces.x))
    for stretch in stretches:
        per_length[stretch.stations] = 1 / stretch.deflection_length
    w = flexibility * forces.w_bending.high + forces.w_shear.high
    for sag in limited_sags(limits, combinations, w, timber.k_def, is_floor=not loaded.actions.roof_only):
        row, station = at = worst(sag.w * per_length)
        l, values = 1 / (per_length.item(station) or per_length.max()), sag.terms(at)
        if sag.symbol == "w_inst":
            w_shear = float(combinations.factors[row] @ forces.w_shear.high[:, station])
            w_bending = float(combinations.factors[row] @ w[:, station]) - w_shear
            values += [("w_bending", w_bending, "mm"), ("w_shear", w_shear, "mm")]
        stiffness = (
            ("E_0,mean", loaded.material.E, "MPa"),
            ("G_mean", loaded.material.G, "MPa"),
            ("I_y", timber.section.I_y, "cm4"),
        )
        values = [("x", forces.x.item(station), "m"), ("l", l, "m"), *stiffness, *values]
        found.append(
            (INSTANT if sag.k_def is None else FINAL).compared(
                combinations.labels[row], sag.formula, *sag.sides(at, l), values
            )
        )
    return governing(found)


def check_sideways(timber: TimberBar, stretches: Sequence[Stretch]) -> Outcome:
    """Of a post or a stud under the wind on its face, against the limit for a secondary member."""
    loaded, limits = timber.loaded, timber.loaded.rules.annex.timber.deflection.secondary
    forces, section, n, found = loaded.forces, timber.section, limits.inst_roof or limits.net_fin, []
    for span in (each for each in stretches if not each.span.cantilever):
        for M, I in ((forces.M_y, section.I_y), (forces.M_z, section.I_z)):
            l, sizes = span.span.length, np.maximum(M.high, -M.low)[[Case.W_IN, Case.W_OUT]][:, span.stations]
            if n and sizes.size and (M_k := float(sizes.max())) > NEGLIGIBLE:
                sides = ("w_inst", 5 * M_k * l**2 / (48 * loaded.material.E * I), "mm"), (f"l / {n:g}", l / n, "mm")
                values = ("l", l, "m"), ("M_k", M_k, "kNm"), ("E_0,mean", loaded.material.E, "MPa"), ("I", I, "cm4")
                found.append(SIDEWAYS.compared("W", f"w_inst = 5 M_k l^2 / (48 E I) <= l / {n:g}", *sides, values))
    return governing(found)


def _gather_sag(subject: Subject) -> Ready[SagInFrame] | Outcome:
    solved, framing = subject.as_bar, subject.carried.framing
    if framing is None or solved.bar.upright or not framing.frame.joints or framing.frame.span <= 0:
        return Outcome()
    if (ply := solved.shared(ply_of)) is None:
        return Outcome()
    shapes = (solved.building.members[index].shape for index in framing.frame.members)
    return Ready(
        SagInFrame(
            basis=solved.basis,
            service_class=ply.sharing.service_class,
            x=solved.forces.x,
            sag=framing.sag.high,
            span=framing.frame.span,
            uneven=any(isinstance(shape, Bar) and not (shape.prismatic or is_tapered(shape)) for shape in shapes),
        )
    )


@procedure(Construction.TIMBER_BAR, gather=_gather_sag)
def check_frame_deflection(given: SagInFrame) -> Outcome:
    """How far it sinks with its whole frame, against the limits for a main member of the frame's span."""
    annex, l, sag = given.basis.annex.timber, given.span, given.sag
    actions, limits = given.basis.actions_on(sag), annex.deflection.main
    sags = limited_sags(
        limits, actions.characteristic, sag, annex.k_def(given.service_class), is_floor=not actions.roof_only
    )
    if (found := max(sags, key=lambda each: each.w.max() * each.n, default=None)) is None:
        return Outcome()
    w, n = found.w, found.n
    if w.max() > l / n and given.uneven:
        reason = (
            f"With the least section of each uneven member, its frame deflects more than l / {n:g}. "
            "The true frame is stiffer: find its deflection by hand."
        )
        return OF_FRAME.not_run(reason)
    row, station = at = worst(w)
    values = [("x", given.x.item(station), "m"), ("l", l, "m"), *found.terms(at)]
    return OF_FRAME.compared(actions.characteristic.labels[row], found.formula, *found.sides(at, l), values)
