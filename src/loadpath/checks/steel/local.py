"""What acts on one place of a steel bar: a force across its web, a hole or a notch, a torque, and its foot."""

from collections.abc import Sequence

import numpy as np

from loadpath.checks.combinations import NEGLIGIBLE
from loadpath.checks.common.pressing import WebLoad
from loadpath.checks.common.weakenings import WeakPlace, weak_place
from loadpath.checks.record import Outcome, governing
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import LONGER_BEARING, SMALLER_CUT
from loadpath.checks.steel.properties import EC3, INCIDENTAL, SteelBar, shear_areas
from loadpath.checks.trials import SLIVER, Terms, Trial
from loadpath.eurocode.en1993 import plates
from loadpath.model.conditions import Need, Requirement
from loadpath.model.figures import Form, plastic_modulus
from loadpath.model.shapes import Weakening
from loadpath.units import MM2

WEB = register(
    "steel.web_bearing",
    "EN 1993-1-5 6.2",
    "Webs under a concentrated load or over a seat",
    DemandKind.BEARING,
    remedy=LONGER_BEARING,
    limits="Where the bare web is too weak, stiffeners are a requirement",
)
OPENING = register(
    "steel.web_opening",
    f"{EC3} 6.2.1",
    "Holes and notches: the net section, and Vierendeel bending",
    DemandKind.HOLE,
    DemandKind.NOTCH,
    DemandKind.SPAN_NOTCH,
    remedy=SMALLER_CUT,
    limits="No stiffeners; each hole alone",
)
TORSION = register(
    "steel.torsion", f"{EC3} 6.2.7", "Torsion, with bending", DemandKind.TORSION, limits="The twist is not limited"
)
STIFFENED = (
    "At {x:.2f} m its web takes {F_Rd:.0f} kN bare, so it needs stiffeners of {value:.0f} mm2 there for {F:.0f} kN "
    "(EN 1993-1-5 6.2)."
)
ROUND_LENGTH = 0.45  # a round hole acts as a rectangle this many diameters long


def check_webs(steel: SteelBar, loads: Sequence[WebLoad]) -> Outcome:
    p, bar, found = steel.profile, steel.bar, []
    webs = steel.t_webs / p.t_w
    b_f = min(p.b / webs, p.t_w + (2 if p.form is Form.I_SHAPE else 1) * 15 * steel.epsilon * p.t_f)
    for load in (each for each in loads if each.F.max() > NEGLIGIBLE):
        s_s, c = min(load.end - load.start, p.h_w), min(load.start, bar.length - load.end)
        near = c if c < p.h_w else None
        facing = (
            o
            for o in loads
            if o.is_seat != load.is_seat and o.start < load.end + p.h / 2 and o.end > load.start - p.h / 2
        )
        k_F = plates.k_F(p.h_w, s_s, near, any(other.F.max() > load.F.max() / 2 for other in facing))
        beds = max((load.end - load.start) / p.h_w, 1.0)
        F_Rd = (
            beds
            * webs
            * plates.F_Rk(p.h_w, p.t_w, b_f, p.t_f, s_s, near, k_F, steel.f_y, bar.material.E)
            / steel.gamma_M1
        )
        x, F = (load.start + load.end) / 2, float(load.F.max())
        if F_Rd < F:
            area = F * steel.gamma_M1 / steel.f_y / MM2
            found.append(Outcome(notes=(Requirement(Need.STIFFENER, STIFFENED, area, "mm2", x=x, F=F, F_Rd=F_Rd),)))
            continue
        values = ("x", x, "m"), ("s_s", s_s, "mm"), ("k_F", k_F, ""), ("h_w", p.h_w, "mm"), ("t_w", steel.t_webs, "mm")
        label = bar.actions.ultimate.labels[int(load.F.argmax())]
        sides = ("F_Ed", F, "kN"), ("F_Rd", F_Rd, "kN")
        found.append(
            WEB.compared(
                label, "F_Ed <= F_Rd = chi_F l_y t_w f_y / gamma_M1", *sides, (*values, ("f_y", steel.f_y, "MPa"))
            )
        )
    return governing(found)


def check_openings(steel: SteelBar, cuts: Sequence[Weakening]) -> Outcome:
    labels, f_d, trials = steel.bar.actions.ultimate.labels, steel.f_y / steel.gamma_M0, []
    for place in (weak_place(steel.bar, cut) for cut in cuts):
        cut, (W_y, W_z), A = place.cut, place.W, place.net.A
        W_y = plastic_modulus(cut.left) if cut.is_hole and steel.classes.max() <= 2 else W_y
        terms: list[Terms] = [("sum", (place.N / A + place.M / W_y + place.M_z / W_z) / f_d, ""), ("limit", 1.0, "")]
        terms += [*place.terms, ("M_Ed", place.M, "kNm"), ("A_net", A, "mm2"), ("W_net", W_y, "cm3")]
        trials.append(Trial(OPENING, "(N_Ed / A_net + M_Ed / W_net) gamma_M0 / f_y <= 1", labels, terms))
        if cut.void:
            A_v = max(shear_areas(steel.profile)[1] - steel.t_webs * (cut.void[1] - cut.void[0]), A / 20)
            terms = [
                ("V_Ed", place.V, "kN"),
                ("V_Rd", min(A_v, A) * f_d / 3**0.5, "kN"),
                *place.terms,
                ("A_v,net", A_v, "mm2"),
            ]
            trials.append(Trial(OPENING, "V_Ed <= A_v,net f_y / (sqrt(3) gamma_M0)", labels, terms))
        if cut.void and cut.is_hole:
            trials.append(_vierendeel(place, f_d, labels))
    return governing(trial.outcome() for trial in trials)


def _vierendeel(place: WeakPlace, f_d: float, labels: tuple[str, ...]) -> Trial:
    """Four plastic hinges, each weakened by the force in its chord."""
    under, over = place.chords
    N = place.M / (over.centroid.y - under.centroid.y) + place.N / 2
    hinges = sum(2 * plastic_modulus(c) * f_d * (1 - (N / (c.area * f_d)) ** 2).clip(min=0.01) for c in (under, over))
    l = place.length * (ROUND_LENGTH if place.cut.is_round else 1.0)
    terms: list[Terms] = [("V_Ed l", place.V * l, "kNm"), ("sum M_N,Rd", hinges, "kNm"), *place.terms]
    terms += [("V_Ed", place.V, "kN"), ("l", l, "mm"), ("N_chord", N, "kN")]
    return Trial(OPENING, "V_Ed l <= 2 M_N,top,Rd + 2 M_N,bottom,Rd", labels, terms)


def check_torsion(steel: SteelBar) -> Outcome:
    bar, p, f_d = steel.bar, steel.profile, steel.f_y / steel.gamma_M0
    if bar.forces.T is None or (T := bar.forces.T.largest(bar.actions.ultimate.factors)).max() < SLIVER:
        return Outcome()
    T_t_Rd, L = bar.section.W_t * f_d / 3**0.5, max((span.length for span in bar.forces.spans), default=bar.length)
    # Its flanges bend opposite ways over a length that is no more than the span.
    T_w_Rd = p.t_f * p.b**2 / 6 * f_d * (p.h - p.t_f) / L if p.form in (Form.I_SHAPE, Form.CHANNEL) else 0.0
    m = np.array([steel.M_y[row] / steel.W(row)[0] + steel.M_z[row] / steel.W(row)[1] for row in range(len(T))]) / f_d
    terms: list[Terms] = [
        ("sum", T / (T_t_Rd + T_w_Rd) + m**2 * (T > SLIVER), ""),
        ("limit", 1.0, ""),
        ("x", bar.forces.x, "m"),
    ]
    terms += [("T_Ed", T, "kNm"), ("T_t,Rd", T_t_Rd, "kNm"), ("T_w,Rd", T_w_Rd, "kNm"), ("M_Ed / M_Rd", m, "")]
    formula = "T_Ed / (T_t,Rd + T_w,Rd) + (M_Ed / M_Rd)^2 <= 1; T_t,Rd = W_t f_y / (sqrt(3) gamma_M0)"
    return Trial(TORSION, formula, bar.actions.ultimate.labels, terms).outcome()


def local_buckling(steel: SteelBar) -> float:
    """The share of f_y at which its most slender plate is wholly effective."""
    p, is_pressed = steel.profile, steel.compression.max() > INCIDENTAL * steel.N_Rk
    web = plates.K_INTERNAL if is_pressed or (p.form is Form.BOX and steel.M_z.any()) else plates.K_BENT
    parts = {
        Form.I_SHAPE: [(p.h_w / p.t_w, web), (p.outstand / p.t_f, plates.K_OUTSTAND)],
        Form.CHANNEL: [(p.h_w / p.t_w, web), (p.outstand / p.t_f, plates.K_OUTSTAND)],
        Form.BOX: [(p.h_w / p.t_w, web), (p.b / p.t_f - 2, plates.K_INTERNAL)],
        Form.TEE: [(p.h / p.t_w, plates.K_OUTSTAND), (p.outstand / p.t_f, plates.K_OUTSTAND)],
        Form.ANGLE: [(max(p.h, p.b) / min(p.t_w, p.t_f), plates.K_OUTSTAND)],
    }
    return min((plates.rho(c, steel.epsilon, k) for c, k in parts.get(p.form, ())), default=0.0)
