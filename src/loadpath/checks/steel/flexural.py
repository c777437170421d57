"""Flexural and torsional buckling of one span, 6.3.1, and the lengths over which it buckles."""

from math import inf, sqrt

from loadpath.checks.common.spans import CLOSE, Stretch
from loadpath.checks.record import Outcome, Term
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import SHORTER_BUCKLING_LENGTH
from loadpath.checks.steel.properties import EC3, ROUND, SteelBar
from loadpath.eurocode.en1993 import buckling
from loadpath.model.profiles import Profile
from loadpath.model.sections import Form
from loadpath.records import record

BUCKLING = register(
    "steel.buckling",
    f"{EC3} 6.3.1",
    "Flexural and torsional buckling",
    DemandKind.BUCKLING,
    remedy=SHORTER_BUCKLING_LENGTH,
    limits="Hollow sections take curve c, unless stated to be hot-finished",
)


@record(eq=True)
class BucklingLengths:
    """In the axes of the profile."""

    y: float
    z: float
    twist: float


@record(eq=True)
class BucklingMode:
    """One way of buckling under axial force."""

    name: str
    slenderness: float
    chi: float
    terms: tuple[Term, ...]


def buckling_lengths(steel: SteelBar, stretch: Stretch) -> BucklingLengths:
    stated_y, stated_z = steel.stated_lengths
    y = _first(stated_y, stretch.l_ef_y, stretch.whole_length)
    z = _first(stated_z, stretch.l_ef_z, stretch.sideways_length(stretch.top_free))
    twist = _first(stated_z, stretch.sideways_length(stretch.bottom_free))
    if steel.profile.form in (*ROUND, Form.ANGLE):
        y = z = max(y, z)
    return BucklingLengths(z, y, twist) if steel.turned else BucklingLengths(y, z, twist)


def is_whole_span(stretch: Stretch, length: float) -> bool:
    return not stretch.span.cantilever and abs(length - stretch.span.length) <= CLOSE


def _first(*lengths: float | None) -> float:
    return next(length for length in lengths if length is not None)


def modes(steel: SteelBar, lengths: BucklingLengths) -> tuple[BucklingMode, BucklingMode]:
    """About y, and the worse of that about z and of twisting."""
    p, E = steel.profile, steel.bar.material.E
    if p.form is Form.ANGLE:
        N_cr = buckling.N_cr(E, steel.I_weak, lengths.z)
        weakest = _mode(steel, "v", "b", N_cr, [("L_cr,v", lengths.z, "m"), ("I_v", steel.I_weak, "cm4")])
        return weakest, weakest
    other = "a" if steel.is_hot_finished else "c"
    curve_y, curve_z = buckling.curves_of_I(p.h, p.b, p.t_f, p.rolled) if p.form is Form.I_SHAPE else (other, other)
    N_cr_y, N_cr_z = buckling.N_cr(E, p.I_y, lengths.y), buckling.N_cr(E, p.I_z, lengths.z)
    y = _mode(steel, "y", curve_y, N_cr_y, [("L_cr,y", lengths.y, "m"), ("I_y", p.I_y, "cm4")])
    z = _mode(steel, "z", curve_z, N_cr_z, [("L_cr,z", lengths.z, "m"), ("I_z", p.I_z, "cm4")])
    if p.form in (Form.I_SHAPE, Form.CHANNEL) and lengths.twist:
        y_0 = _shear_centre(p)
        i_0 = sqrt((p.I_y + p.I_z) / p.A + y_0**2)
        N_cr = buckling.N_cr_T(E, steel.bar.material.G, p.I_t, p.I_w, i_0, lengths.twist)
        N_cr = buckling.N_cr_TF(N_cr_y, N_cr, y_0, i_0) if y_0 else N_cr
        if N_cr < N_cr_z:
            z = _mode(steel, "T", curve_z, N_cr, [("l_T", lengths.twist, "m"), ("I_t", p.I_t, "cm4")])
    return y, z


def _shear_centre(p: Profile) -> float:
    """Its distance from the centroid."""
    if p.form is not Form.CHANNEL:
        return 0.0
    from_web = float(p.outline.centroid.x) + (p.b - p.t_w) / 2
    return from_web * (1 + (p.h - p.t_f) ** 2 / 4 * p.A / p.I_y)


def _mode(steel: SteelBar, name: str, curve: str, N_cr: float, terms: list[Term]) -> BucklingMode:
    slenderness, alpha = buckling.slenderness(steel.N_Rk, N_cr), buckling.ALPHA[curve]
    if N_cr < inf:
        terms = [*terms, (f"N_cr,{name}", N_cr, "kN")]
    if name == "v":
        slenderness = max(slenderness, buckling.lambda_eff_v(slenderness))
    chi = buckling.chi(slenderness, alpha)
    found = ((f"lambda_{name}", slenderness, ""), (f"alpha_{name}", alpha, ""), (f"chi_{name}", chi, ""))
    return BucklingMode(name, slenderness, chi, (*terms, *found))


def check_flexural(steel: SteelBar, row: int, N_Ed: float, about: tuple[BucklingMode, BucklingMode]) -> Outcome:
    mode = min(about, key=lambda each: each.chi)
    return BUCKLING.compared(
        steel.bar.actions.ultimate.labels[row],
        f"N_Ed <= N_b,Rd = chi_{mode.name} A f_y / gamma_M1",
        ("N_Ed", N_Ed, "kN"),
        ("N_b,Rd", mode.chi * steel.N_Rk / steel.gamma_M1, "kN"),
        dict.fromkeys([*steel.buckling_terms(row), ("A", steel.profile.A, "mm2"), *about[0].terms, *about[1].terms]),
    )
