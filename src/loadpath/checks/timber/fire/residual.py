"""The checks of EN 1995-1-1 on what the fire leaves of a bar, EN 1995-1-2 4.2.2."""

from bisect import bisect_left
from dataclasses import dataclass, replace

import numpy as np

from loadpath.checks.record import Outcome, shown
from loadpath.checks.subject import SolvedBar
from loadpath.checks.surroundings.spans import Stretch
from loadpath.checks.timber.bars.bar import check_tapered, worst_of_each
from loadpath.checks.timber.bars.cross_section import check_cross_section
from loadpath.checks.timber.bars.properties import TimberBar, timber_bar
from loadpath.checks.timber.bars.stability import check_stability
from loadpath.checks.timber.bars.tapers import taper_of
from loadpath.checks.timber.fire.combinations import fire_combinations
from loadpath.eurocode.en1995 import fire
from loadpath.model.envelope import Envelope
from loadpath.model.forces import BarForces
from loadpath.model.materials import Family
from loadpath.model.sections import Form, Section, circle, rectangle
from loadpath.project.values import Face
from loadpath.results import Check, Value
from loadpath.rules.grades import TimberGrade
from loadpath.units import MM

EC5_FIRE = "EN 1995-1-2"
BETA_N = {Family.TIMBER: fire.BETA_N_SOLID, Family.GLULAM: fire.BETA_N_GLUED, Family.LVL: fire.BETA_N_GLUED}
K_FI = {Family.TIMBER: fire.K_FI_SOLID, Family.GLULAM: fire.K_FI_GLULAM, Family.LVL: fire.K_FI_LVL}
CLAUSES = {
    "bending": "4.2.2",
    "tension": "4.2.2",
    "compression": "4.2.2",
    "lateral_buckling": "4.3.2",
    "buckling": "4.3.3",
}
"""The checks that are kept. 4.3.1 lets shear in solid sections and compression across the grain be disregarded."""
SYMBOLS = {"b": "b_ef", "h": "h_ef", "d": "D_ef", "k_mod": "k_mod,fi k_fi", "gamma_M": "gamma_M,fi"}
SLIVER = 1 * MM


@dataclass(frozen=True, slots=True)
class Exposure:
    t: int
    t_ch: float
    faces: frozenset[Face]


def check_residual(solved: SolvedBar, grade: TimberGrade, exposure: Exposure, spans: tuple[Stretch, ...]) -> Outcome:
    def after(t: int) -> tuple[Check, ...] | None:
        return _checks(solved, grade, replace(exposure, t=t), spans)

    def fallen(t: int) -> bool:
        checks = after(t)
        return checks is None or any((check.utilisation or 0) > 1 for check in checks)

    if (checks := after(exposure.t)) is not None:
        return Outcome(checks)
    return _burnt_through(solved, grade, exposure, bisect_left(range(1, exposure.t), True, key=fallen))


def _checks(
    solved: SolvedBar, grade: TimberGrade, exposure: Exposure, spans: tuple[Stretch, ...]
) -> tuple[Check, ...] | None:
    """None if nothing is left of the section."""
    d_ef = fire.d_ef(BETA_N[grade.family], exposure.t, exposure.t_ch)
    section = _residual(solved.bar.section, exposure.faces, d_ef)
    if section is None:
        return None
    e_y, e_z = _shift(section, exposure.faces, d_ef)
    timber = _in_fire(replace(solved, forces=_eccentric(solved.forces, e_y, e_z)), grade, section)
    shifts = [shown(name, abs(e), "mm") for name, e in (("e_y", e_y), ("e_z", e_z)) if e]
    terms = _charring(grade, exposure) + shifts
    if taper := taper_of(solved.bar):
        lost = solved.bar.section.h - section.h
        cold = check_tapered(timber, replace(taper, top=tuple(z - lost for z in taper.top)), spans, deflects=False)
    else:
        cold = check_cross_section(timber, ()) + check_stability(timber, spans)
    # An apex that cannot be checked has said so in normal design.
    kept = (check for check in cold.checks if _name(check) in CLAUSES and check.utilisation is not None)
    return worst_of_each(tuple(_as_fire_check(check, terms) for check in kept))


def _name(check: Check) -> str:
    name = check.id.partition(".")[2]
    return "bending" if name in ("tapered_edge", "apex") else name


def _residual(section: Section, faces: frozenset[Face], d_ef: float) -> Section | None:
    if section.form is Form.CIRCLE:
        d = section.h - 2 * d_ef * bool(faces)
        return circle(d) if d >= SLIVER else None
    b, h = section.b - d_ef * len(faces & {"left", "right"}), section.h - d_ef * len(faces & {"top", "bottom"})
    return rectangle(b, h) if min(b, h) >= SLIVER else None


def _shift(section: Section, faces: frozenset[Face], d_ef: float) -> tuple[float, float]:
    """How far the centroid moves along y and z."""
    if section.form is Form.CIRCLE:
        return 0.0, 0.0
    return (("right" in faces) - ("left" in faces)) * d_ef / 2, (("bottom" in faces) - ("top" in faces)) * d_ef / 2


def _eccentric(forces: BarForces, e_y: float, e_z: float) -> BarForces:
    """The axial force stays on the old axis. About z its moment is taken to add to any other."""
    N, M_y, M_z = forces.N, forces.M_y, forces.M_z
    about_y, about_z = -e_z * np.array([N.high, N.low]), abs(e_y) * np.maximum(N.high, -N.low)
    return replace(
        forces,
        M_y=Envelope(M_y.high + about_y.max(axis=0), M_y.low + about_y.min(axis=0)),
        M_z=Envelope(M_z.high + about_z, M_z.low - about_z),
    )


def _in_fire(solved: SolvedBar, grade: TimberGrade, section: Section) -> TimberBar:
    """k_fi raises strength and stiffness alike, so it leaves the relative slenderness as it is."""
    actions = replace(solved.actions, ultimate=fire_combinations(solved, solved.actions))
    whole = timber_bar(replace(solved, actions=actions), grade, service_class=1)
    return replace(
        whole,
        section=section,
        product=whole.product.model_copy(update={"gamma_M": solved.rules.annex.fire.gamma_M_fi}),
        k_mod=np.full_like(whole.k_mod, fire.K_MOD_FI * K_FI[grade.family]),
        y=replace(whole.y, W=2 * section.I_y / section.h),
        z=replace(whole.z, W=2 * section.I_z / section.b),
    )


def _minutes(symbol: str, time: float) -> Value:
    return Value(symbol=symbol, value=round(float(time), 2), unit="min")


def _charring(grade: TimberGrade, exposure: Exposure) -> list[Value]:
    beta_n, t, t_ch = BETA_N[grade.family], exposure.t, exposure.t_ch
    lining = [_minutes("t_ch", t_ch), _minutes("t_a", fire.t_a(beta_n, t_ch))] if t_ch else []
    return [
        _minutes("t", t),
        *lining,
        replace(shown("beta_n", beta_n, "mm"), unit="mm/min"),
        shown("d_char,n", fire.d_char(beta_n, t, t_ch), "mm"),
        shown("k_0", fire.k_0(t, t_ch)),
        shown("d_ef", fire.d_ef(beta_n, t, t_ch), "mm"),
    ]


def _as_fire_check(check: Check, terms: list[Value]) -> Check:
    name = _name(check)
    formula = check.formula.replace("k_mod", SYMBOLS["k_mod"]).replace("gamma_M", SYMBOLS["gamma_M"])
    values = (replace(value, symbol=SYMBOLS.get(value.symbol, value.symbol)) for value in check.values)
    return replace(
        check,
        id=f"timber.fire_{name}",
        clause=f"{EC5_FIRE} {CLAUSES[name]}",
        formula=f"{formula}, as {check.clause} with d_ef = d_char,n + k_0 d_0 off each exposed face",
        values=(*terms, *values),
    )


def _burnt_through(solved: SolvedBar, grade: TimberGrade, exposure: Exposure, lasts: int) -> Outcome:
    """`lasts` is the last whole minute at which every check holds."""
    section, t_fi_d = solved.bar.section, lasts or 0.5
    time = f"{lasts} minutes" if lasts > 1 else "a minute at most"
    reason = (
        f"Its section ({section.name}) burns through within {exposure.t} minutes, and carries its load for {time}. "
        "Enlarge it, or give the time of its lining in `fire_protection_min`."
    )
    check = Check(
        id="timber.fire_burn_through",
        clause=f"{EC5_FIRE} 4.2.2",
        combination="every combination in fire",
        utilisation=exposure.t / t_fi_d,
        formula="t <= t_fi,d, the time for which the residual section carries its load",
        effect=_minutes("t", exposure.t),
        resistance=_minutes("t_fi,d", t_fi_d),
        values=(shown("b", section.b, "mm"), shown("h", section.h, "mm"), *_charring(grade, exposure)),
        reason=reason,
    )
    return Outcome((check,))
