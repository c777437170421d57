"""The overhangs of a composite slab, and the posts that stand on it."""

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.concrete.composite.deck import EC4, CompositeDeck
from loadpath.checks.concrete.reinforcement import spaced_options
from loadpath.checks.record import Outcome, Term, holds, worst
from loadpath.checks.registry import DemandKind, register
from loadpath.eurocode.en1992 import bending, detailing, materials
from loadpath.eurocode.en1994 import slabs
from loadpath.model.conditions import Need, Requirement
from loadpath.records import record
from loadpath.units import MM, MM2, MPA

TO_TOP_BARS = 30 * MM
WIDEST_SPACING = 300 * MM
F_YK = 500 * MPA
LIGHT_LOAD = 7.5  # kN, 9.4.3(5)
HOGGING = register(
    "composite.hogging",
    f"{EC4} 9.7.2",
    "Overhangs of composite slabs",
    DemandKind.HOGGING,
    limits="The sheet is not counted",
)
OVERHANG = register(
    "composite.overhang", "EN 1992-1-1 7.4.2", "Overhangs of composite slabs, span to depth", DemandKind.DEFLECTION
)
OVERHANG_SHEAR = register(
    "composite.overhang_shear", f"{EC4} 9.7.5", "Overhangs of composite slabs, shear", DemandKind.SHEAR
)
PUNCHING = register(
    "composite.punching",
    f"{EC4} 9.7.6",
    "Punching of composite slabs",
    DemandKind.PUNCHING,
    limits="Under a post, not over one",
)
TOP_BARS = (
    "Its overhang of {l:.2f} m needs top bars {bars} ({value:.0f} {unit}), anchored in the "
    "span behind. Prop it at casting."
)
CROSS_BARS = (
    "Under a post it needs bars across the ribs for {value:.1f} {unit}, over a width of {b:.1f} m (EN 1994-1-1 9.4.3)."
)


@record()
class Overhang:
    """Its tables have one row a `Case` and one column a station."""

    l: float
    M: Floats
    V: Floats


@record()
class StandingPost:
    u_0: float
    V: Floats


def check_overhang(deck: CompositeDeck, overhang: Overhang, mesh: float | None) -> Outcome:
    """The ribs are in compression, and only bars in the top take the tension."""
    section, concrete, ultimate = deck.section, deck.concrete, deck.basis.actions_on(overhang.M, overhang.V).ultimate
    M, V = ultimate.factors @ overhang.M, ultimate.factors @ overhang.V
    d, f_yd = max(section.h - TO_TOP_BARS, section.h / 2), materials.f_yd(F_YK, deck.basis.annex.concrete.gamma_s)
    least = detailing.A_s_min(1.0, d, concrete.f_ck, F_YK)

    def with_steel(A_s: float) -> Outcome:
        M_Rd = bending.M_Rd(A_s, section.ribs, d, concrete.f_ck, concrete.f_cd, f_yd)
        terms: list[Term] = [
            ("l", overhang.l, "m"),
            ("d", d, "mm"),
            ("b_0 / b_s", section.ribs, ""),
            ("A_s", A_s, "mm2"),
        ]
        needed = max(A_s * M.max() / M_Rd, least / 2)
        limit = detailing.span_to_depth(detailing.K_CANTILEVER, concrete.f_ck, needed / (section.ribs * d))
        limit *= detailing.steel_stress_factor(F_YK, needed, A_s)
        V_Rd = concrete.V_Rd_c(section.ribs, d, A_s)
        return (
            HOGGING.compared(
                ultimate.labels[worst(M)[0]], "M_Ed <= M_Rd", ("M_Ed", M.max(), "kNm/m"), ("M_Rd", M_Rd, "kNm/m"), terms
            )
            + OVERHANG_SHEAR.compared(
                ultimate.labels[worst(V)[0]],
                "V_Ed <= V_Rd,c",
                ("V_Ed", V.max(), "kN/m"),
                ("V_Rd,c", V_Rd, "kN/m"),
                terms,
            )
            + OVERHANG.compared(
                "", "l / d <= limit of (7.16)", ("l/d", overhang.l / d, ""), ("limit", limit, ""), terms
            )
        )

    if mesh and mesh * MM2 >= least and holds(outcome := with_steel(mesh * MM2)):
        return outcome
    options = [each for each in spaced_options(WIDEST_SPACING) if least <= each.area <= max(0.02 * d, 2 * least)]
    bars = next((each for each in options if holds(with_steel(each.area))), options[-1])
    needs = Requirement(Need.REINFORCEMENT, TOP_BARS, bars.area / MM2, "mm2/m", l=overhang.l, bars=str(bars))
    return with_steel(bars.area).noting(needs)


def check_post(deck: CompositeDeck, post: StandingPost, L: float) -> Outcome:
    section, (label, factors) = deck.section, deck.basis.greatest(post.V)
    V, c_p = max(float(factors @ post.V), 0.0), slabs.c_p(section, post.u_0)
    outcome = PUNCHING.compared(
        label,
        "V_Ed <= V_p,Rd = v_min c_p h_c, with c_p = u_0 + 2 pi h_c + 4 (d_p - h_c)",
        ("V_Ed", V, "kN"),
        ("V_p,Rd", deck.concrete.V_Rd_c(c_p, section.h_c, 0.0), "kN"),
        [("u_0", post.u_0, "mm"), ("c_p", c_p, "mm"), ("h_c", section.h_c, "mm"), ("d_p", section.d_p, "mm")],
    )
    b_em = float(slabs.b_em(section.h_c, np.asarray(L / 2), L))
    if post.V.clip(min=0).sum() <= LIGHT_LOAD:
        wording = "Under a post it needs {value:.0f} {unit} of bars across the ribs (EN 1994-1-1 9.4.3)."
        return outcome.noting(Requirement(Need.REINFORCEMENT, wording, 0.002 * section.h_c / MM2, "mm2/m"))
    return outcome.noting(Requirement(Need.REINFORCEMENT, CROSS_BARS, V * b_em / 8, "kNm", b=b_em))
