"""Glued thin-webbed beams, EN 1995-1-1 9.1.1: the flanges take the moment, and the web the shear."""

from math import inf

import numpy as np
import shapely

from loadpath.checks.common.spans import Stretch
from loadpath.checks.record import Outcome, fails
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.timber.bars.properties import EC5, TimberBar
from loadpath.checks.trials import Terms, Trial, recorded
from loadpath.eurocode.en1995 import stability
from loadpath.model.conditions import Need, Requirement
from loadpath.units import MM, MPA

# OSB/3, as in Puuinfo's short guide to Eurocode 5 and EN 1995-1-1 Table 3.1. Hardboard has about twice the strength.
F_V_OSB, F_V_STRONGEST, GAMMA_M_WEB = 6.8 * MPA, 14 * MPA, 1.2
K_MOD_WEB = {1: (0.4, 0.5, 0.7, 0.9, 1.1), 2: (0.3, 0.4, 0.55, 0.7, 0.9)}
SPACINGS = (3.0, 2.4, 1.8, 1.2, 0.9, 0.6)
STOCKY_WEB, SLENDEREST_WEB = 35, 70
FLANGES = register(
    "timber.i_joist_flanges",
    f"{EC5} 9.1.1",
    "I-joists: flanges",
    DemandKind.BENDING,
    DemandKind.COMPRESSION,
    DemandKind.TENSION,
    DemandKind.BUCKLING,
    limits="The web takes no moment",
    name="flange",
)
WEB_SHEAR = register("timber.i_joist_web", f"{EC5} 9.1.1", "I-joists: web", DemandKind.SHEAR, name="web")
PRODUCT = (
    "As an I-joist it is taken to have a web with f_v,k = {value:g} {unit}. Its maker must confirm that, the glue "
    "lines, and any stiffeners at its seats."
)
HELD_UNDER = "Its flanges must be held sideways at least every {value:g} {unit}."


def check_i_joist(timber: TimberBar, spans: tuple[Stretch, ...]) -> Outcome:
    """Makers ask for battens or blocking on each pressed flange, which no model shows."""
    outcome = _held_every(inf, timber, spans)
    for spacing in SPACINGS if any(map(fails, FLANGES.among(outcome.checks))) else ():
        if not any(map(fails, FLANGES.among((held := _held_every(spacing, timber, spans)).checks))):
            return held.noting(Requirement(Need.RESTRAINT, HELD_UNDER, spacing, "m"))
    return outcome


def _held_every(spacing: float, timber: TimberBar, spans: tuple[Stretch, ...]) -> Outcome:
    section, grade, ultimate = timber.section, timber.grade, timber.loaded.actions.ultimate
    b, h = section.b, section.h
    b_w = section.outline.intersection(shapely.LineString([(-b, 0), (b, 0)])).length
    h_f = (section.A - b_w * h) / (2 * max(b - b_w, MM))
    h_w, z, A_f = h - 2 * h_f, h - h_f, b * h_f
    if timber.service_class not in K_MOD_WEB or h_f < MM or not 0 < h_w <= SLENDEREST_WEB * b_w:
        return WEB_SHEAR.not_run("Its web is too slender or too wet for 9.1.1. Use its maker's figures.")

    def k_c(l: float, i: float) -> float:
        return stability.k_c(stability.lambda_rel(l, i, grade.f_c_0_k, grade.E_0_05), timber.product.beta_c)

    k_top, k_bottom, k_y = np.ones((3, len(timber.x)))
    for span in spans:
        k_top[span.stations] = k_c(min(span.sideways_length(span.top_free), spacing), b / 12**0.5)
        k_bottom[span.stations] = k_c(min(span.sideways_length(span.bottom_free), spacing), b / 12**0.5)
        k_y[span.stations] = k_c(span.l_ef_y or span.whole_length, z / 2)
    f_c, f_t, half = timber.f_d(grade.f_c_0_k), timber.f_d(grade.f_t_0_k), timber.compression / 2
    pressed = np.maximum(
        *((half / np.minimum(k, k_y) + M / z / k) for M, k in ((timber.sagging, k_top), (timber.hogging, k_bottom)))
    )
    sideways = timber.M_z / (h_f * b**2 / 3 * timber.f_d(grade.f_m_k))
    total = np.maximum(pressed / (A_f * f_c), (timber.tension / 2 + timber.M_y / z) / (A_f * f_t)) + sideways
    flanges: list[Terms] = [("sum", total, ""), ("limit", 1.0, ""), ("x", timber.x, "m"), ("M_y,d", timber.M_y, "kNm")]
    flanges += [("A_f", A_f, "mm2"), ("z", z, "mm"), ("k_c", np.minimum(k_top, k_bottom), "")]
    flanges += [("f_c,0,d", f_c, "MPa"), ("f_t,0,d", f_t, "MPa")]

    k = np.array(K_MOD_WEB[timber.service_class])[ultimate.durations, None] / GAMMA_M_WEB
    A_v = b_w * min(h_w, STOCKY_WEB * b_w) * (1 + h_f / h_w)
    f_v_k = float(np.clip(np.ceil((timber.V_z / (A_v * k)).max() / MPA * 10 + 1e-6) / 10 * MPA, F_V_OSB, F_V_STRONGEST))
    f_v_d = k * f_v_k
    F_Rd = A_v * f_v_d
    web: list[Terms] = [("V_d", timber.V_z, "kN"), ("F_w,v,Rd", F_Rd, "kN"), ("x", timber.x, "m")]
    web += [("b_w", b_w, "mm"), ("h_w", h_w, "mm"), ("h_f", h_f, "mm"), ("f_v,0,d", f_v_d, "MPa")]
    trials = (
        Trial(
            FLANGES, "(N_d / 2 + M_y,d / z) / A_f <= f_t,0,d and k_c f_c,0,d, with any M_z,d", ultimate.labels, flanges
        ),
        Trial(WEB_SHEAR, "V_d <= b_w min(h_w, 35 b_w) (1 + h_f / h_w) f_v,0,d", ultimate.labels, web),
    )
    return recorded(trials).noting(Requirement(Need.STRENGTH, PRODUCT, round(f_v_k / MPA, 1), "MPa"))
