"""The checks of EN 1995-1-1 on what the fire leaves of a bar, EN 1995-1-2 4.2.2."""

from bisect import bisect_left
from dataclasses import replace

import numpy as np

from loadpath.checks.common.spans import Stretch
from loadpath.checks.record import Outcome, governing, holds, shown
from loadpath.checks.registry import CheckType, DemandKind, register, type_of
from loadpath.checks.remedies import LINING
from loadpath.checks.subject import LoadedBar
from loadpath.checks.timber.bars.bar import check_strength
from loadpath.checks.timber.bars.cross_section import BENDING, COMPRESSION, TENSION
from loadpath.checks.timber.bars.properties import BarInService, TimberBar, timber_bar
from loadpath.checks.timber.bars.stability import BUCKLING, LATERAL_BUCKLING
from loadpath.checks.timber.bars.tapers import APEX, SAWN_EDGE, TaperedBody
from loadpath.eurocode.en1995 import fire
from loadpath.model.conditions import Note
from loadpath.model.envelope import Envelope
from loadpath.model.forces import BarForces
from loadpath.model.materials import Family
from loadpath.model.sections import Form, Section, circle, rectangle
from loadpath.project.values import Face
from loadpath.records import record
from loadpath.results import Check, Value
from loadpath.rules.grades import TimberGrade
from loadpath.units import MM

EC5_FIRE = "EN 1995-1-2"
BETA_N = {Family.TIMBER: fire.BETA_N_SOLID, Family.GLULAM: fire.BETA_N_GLUED, Family.LVL: fire.BETA_N_GLUED}
K_FI = {Family.TIMBER: fire.K_FI_SOLID, Family.GLULAM: fire.K_FI_GLULAM, Family.LVL: fire.K_FI_LVL}
SYMBOLS = {"b": "b_ef", "h": "h_ef", "d": "D_ef", "k_mod": "k_mod,fi k_fi", "gamma_M": "gamma_M,fi"}
THINNEST_LEFT = 1 * MM


def _of_section(id: str, subject: str, *settles: DemandKind) -> CheckType:
    limits = "Solid rectangular and round bars"
    return register(id, f"{EC5_FIRE} 4.2.2", subject, DemandKind.FIRE, *settles, remedy=LINING, limits=limits)


FIRE_BENDING = _of_section("timber.fire_bending", "Fire: bending of the reduced cross-section", DemandKind.BENDING)
FIRE_TENSION = _of_section("timber.fire_tension", "Fire: tension of the reduced cross-section", DemandKind.TENSION)
FIRE_COMPRESSION = _of_section(
    "timber.fire_compression",
    "Fire: compression of the reduced cross-section",
    DemandKind.COMPRESSION,
    DemandKind.BENDING,
)
BURN_THROUGH = _of_section("timber.fire_burn_through", "Fire: a section that burns through, which fails")
FIRE_LATERAL_BUCKLING = register(
    "timber.fire_lateral_buckling",
    f"{EC5_FIRE} 4.3.2",
    "Fire: lateral buckling of beams",
    DemandKind.FIRE,
    DemandKind.LATERAL_BUCKLING,
    remedy=LINING,
    limits="Bracing counts only if it outlasts the fire",
)
FIRE_BUCKLING = register(
    "timber.fire_buckling",
    f"{EC5_FIRE} 4.3.3",
    "Fire: buckling of columns",
    DemandKind.FIRE,
    DemandKind.BUCKLING,
    remedy=LINING,
    limits="The buckling lengths of normal design",
)
IN_FIRE = {
    **dict.fromkeys((BENDING, SAWN_EDGE, APEX), FIRE_BENDING),
    TENSION: FIRE_TENSION,
    COMPRESSION: FIRE_COMPRESSION,
    LATERAL_BUCKLING: FIRE_LATERAL_BUCKLING,
    BUCKLING: FIRE_BUCKLING,
}
"""The checks that are kept. 4.3.1 lets shear in solid sections and compression across the grain be disregarded."""


@record(eq=True)
class BarExposure:
    t: int
    t_ch: float
    faces: frozenset[Face]


@record(kw_only=True)
class BarInFire:
    loaded: LoadedBar
    exposure: BarExposure
    spans: tuple[Stretch, ...]
    taper: TaperedBody | None

    @property
    def grade(self) -> TimberGrade:
        return self.loaded.rules.timber_grades[self.loaded.material.grade]


def check_residual(bar: BarInFire) -> Outcome:
    def fallen(t: int) -> bool:
        outcome = _checks(bar, replace(bar.exposure, t=t))
        return outcome is None or not holds(outcome)

    if (outcome := _checks(bar, bar.exposure)) is not None:
        return outcome
    return _burnt_through(bar, bisect_left(range(1, bar.exposure.t), True, key=fallen))


def _checks(bar: BarInFire, exposure: BarExposure) -> Outcome | None:
    """None if nothing is left of the section."""
    loaded, grade, taper = bar.loaded, bar.grade, bar.taper
    d_ef = fire.d_ef(BETA_N[grade.family], exposure.t, exposure.t_ch)
    section = _residual(loaded.section, exposure.faces, d_ef)
    if section is None:
        return None
    e_y, e_z = _shift(section, exposure.faces, d_ef)
    timber = _in_fire(replace(loaded, forces=_eccentric(loaded.forces, e_y, e_z)), section)
    shifts = [shown(name, abs(e), "mm") for name, e in (("e_y", e_y), ("e_z", e_z)) if e]
    terms = _charring(grade, exposure) + shifts
    if taper:
        lost, drawn = loaded.section.h - section.h, taper.elevation
        taper = replace(taper, elevation=replace(drawn, top=tuple(z - lost for z in drawn.top)))
    cold = check_strength(timber, bar.spans, taper)
    # An apex that cannot be checked has said so in normal design.
    kept = (check for check in cold.checks if type_of(check) in IN_FIRE and check.utilisation is not None)
    return governing(_as_fire_check(check, terms) for check in kept)


def _residual(section: Section, faces: frozenset[Face], d_ef: float) -> Section | None:
    if section.form is Form.CIRCLE:
        d = section.h - 2 * d_ef * bool(faces)
        return circle(d) if d >= THINNEST_LEFT else None
    b, h = section.b - d_ef * len(faces & {"left", "right"}), section.h - d_ef * len(faces & {"top", "bottom"})
    return rectangle(b, h) if min(b, h) >= THINNEST_LEFT else None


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


def _in_fire(loaded: LoadedBar, section: Section) -> TimberBar:
    """k_fi raises strength and stiffness alike, so it leaves the relative slenderness as it is."""
    actions = replace(loaded.actions, ultimate=loaded.basis.combiner.in_fire(loaded.actions.cases))
    whole = timber_bar(BarInService(replace(loaded, actions=actions), service_class=1))
    return replace(
        whole,
        section=section,
        product=whole.product.model_copy(update={"gamma_M": loaded.rules.annex.fire.gamma_M_fi}),
        k_mod=np.full_like(whole.k_mod, fire.K_MOD_FI * K_FI[whole.grade.family]),
        y=replace(whole.y, W=2 * section.I_y / section.h),
        z=replace(whole.z, W=2 * section.I_z / section.b),
    )


def _minutes(symbol: str, time: float) -> Value:
    return Value(symbol=symbol, value=round(float(time), 2), unit="min")


def _charring(grade: TimberGrade, exposure: BarExposure) -> list[Value]:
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


def _as_fire_check(check: Check, terms: list[Value]) -> Outcome:
    entry = IN_FIRE[type_of(check)]
    formula = check.formula.replace("k_mod", SYMBOLS["k_mod"]).replace("gamma_M", SYMBOLS["gamma_M"])
    values = (replace(value, symbol=SYMBOLS.get(value.symbol, value.symbol)) for value in check.values)
    hot = replace(
        check,
        id=entry.id,
        clause=entry.clauses[0],
        formula=f"{formula}, as {check.clause} with d_ef = d_char,n + k_0 d_0 off each exposed face",
        values=(*terms, *values),
    )
    return Outcome((hot,))


def _burnt_through(bar: BarInFire, lasts: int) -> Outcome:
    """`lasts` is the last whole minute at which every check holds."""
    section, exposure, t_fi_d = bar.loaded.section, bar.exposure, lasts or 0.5
    time = f"{lasts} minutes" if lasts > 1 else "a minute at most"
    reason = (
        f"Its section ({section.name}) burns through within {exposure.t} minutes, and carries its load for {time}. "
        "Enlarge it, or give the time of its lining in `fire_protection_min`."
    )
    formula = "t <= t_fi,d, the time for which the residual section carries its load"
    (check,) = BURN_THROUGH.compared(
        "every combination in fire", formula, ("t", exposure.t, ""), ("t_fi,d", t_fi_d, ""), reason=reason
    ).checks
    in_minutes = replace(
        check,
        effect=_minutes("t", exposure.t),
        resistance=_minutes("t_fi,d", t_fi_d),
        values=(shown("b", section.b, "mm"), shown("h", section.h, "mm"), *_charring(bar.grade, exposure)),
    )
    return Outcome((in_minutes,), (Note(reason),))
