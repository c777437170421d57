"""A panel with no reinforcement, EN 1992-1-1 section 12."""

from math import sqrt

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.concrete.properties import EC2
from loadpath.checks.concrete.walls.core import Core
from loadpath.checks.concrete.walls.demand import PanelDemand
from loadpath.checks.record import Outcome, Term, interaction, worst
from loadpath.checks.registry import CheckType, DemandKind, register
from loadpath.checks.remedies import SHORTER_BUCKLING_LENGTH
from loadpath.eurocode.en1992 import columns, plain

SLIGHT = 0.5  # kN/m; a smaller force has no meaningful eccentricity
LEAST_PHI = 0.01
LEAST_SHARE = 0.01  # of the thickness, which keeps the stresses finite where the section is fully open

BUCKLING = register(
    "concrete.plain_buckling",
    f"{EC2} 12.6.5.2",
    "Plain walls, buckling",
    DemandKind.COMPRESSION,
    DemandKind.BUCKLING,
    remedy=SHORTER_BUCKLING_LENGTH,
    limits="No creep eccentricity",
)
SECTION = register("concrete.plain_section", f"{EC2} 12.6.1", "Plain walls, top and foot", DemandKind.COMPRESSION)
SLENDERNESS = register(
    "concrete.plain_slenderness",
    f"{EC2} 12.6.5.1",
    "Plain walls, greatest slenderness",
    DemandKind.DETAILING,
    limits="Reported only where it is broken",
)
THICKNESS = register(
    "concrete.plain_thickness",
    f"{EC2} 12.9.1",
    "Plain walls, least thickness",
    DemandKind.DETAILING,
    limits="Reported only where it is broken",
)
SHEAR = register(
    "concrete.plain_shear",
    f"{EC2} 12.6.3",
    "Plain walls, shear",
    DemandKind.FACE_LOAD,
    limits="Under earth pressure and wind",
)
BENDING = register(
    "concrete.plain_bending",
    f"{EC2} 12.3.1",
    "Plain walls, bending between cross walls",
    DemandKind.FACE_LOAD,
    DemandKind.THRUST,
)


def check_plain(core: Core, demand: PanelDemand) -> Outcome:
    outcome = _buckling(core, demand) + _ends(core, demand) + _proportions(core, demand)
    if demand.V.any() or demand.V_along.any():
        outcome += _shear(core, demand)
    if demand.M_along.any():
        outcome += _sideways(core, demand)
    return outcome.noting(*demand.notes)


def _buckling(core: Core, demand: PanelDemand) -> Outcome:
    e_i = demand.l_0 / 400  # 5.2(9)
    e_tot = np.maximum(demand.M / np.maximum(demand.N, SLIGHT) + e_i, columns.e_0(core.h))
    formula = "Phi = 1.14 (1 - 2 e_tot / h_w) - 0.02 l_0 / h_w <= 1 - 2 e_tot / h_w"
    Phi = plain.Phi(e_tot, core.h, demand.l_0)
    return _compression(core, demand, BUCKLING, formula, demand.N, e_tot, Phi, ("e_i", e_i, "mm"))


def _ends(core: Core, demand: PanelDemand) -> Outcome:
    e = np.maximum(demand.M_ends / np.maximum(demand.N_ends, SLIGHT), columns.e_0(core.h))
    formula = "Phi = 1 - 2 e_tot / h_w, at the top or the foot"
    return _compression(core, demand, SECTION, formula, demand.N_ends, e, plain.section_factor(e, core.h))


def _compression(
    core: Core, demand: PanelDemand, entry: CheckType, factor: str, N: Floats, e: Floats, Phi: Floats, *more: Term
) -> Outcome:
    """Where Phi leaves no resistance to divide by, the same inequality is written as a sum."""
    squash, pulled = plain.N_Rd(1.0, core.h, core.f_cd_pl, 1.0), N < -SLIGHT
    ratio = N.clip(min=0) / squash
    table = np.where(Phi > LEAST_PHI, ratio / Phi.clip(min=LEAST_PHI), 1 + ratio - Phi)
    table = np.where(pulled, 1 - N / (core.h * core.f_ctd_pl), table)
    at = worst(table)
    N_Ed: Term = ("N_Ed", N.item(at), "kN/m")
    if pulled[at]:
        formula, sides = "1 - N_Ed / (h_w f_ctd,pl) <= 1, as no tension is allowed", interaction(table.item(at))
    elif Phi[at] > LEAST_PHI:
        formula, sides = "N_Ed <= N_Rd = h_w f_cd,pl Phi", (N_Ed, ("N_Rd", squash * Phi.item(at), "kN/m"))
    else:
        formula, sides = "N_Ed / (h_w f_cd,pl) + 1 - Phi <= 1", interaction(table.item(at))
    values = (*demand.where(at[1]), N_Ed, *more, ("e_tot", e.item(at), "mm"), ("Phi", Phi.item(at), ""))
    return entry.compared(demand.labels[at[0]], f"{formula}; {factor}", *sides, (*values, *_strengths(core)))


def _proportions(core: Core, demand: PanelDemand) -> Outcome:
    """Limits on size say nothing of how hard a wall works, so they are listed only where they are broken."""
    outcome, slenderness = Outcome(), demand.l_0 * sqrt(12) / core.h
    if slenderness > plain.LAMBDA_MAX:
        sides = ("lambda", slenderness, ""), ("limit", plain.LAMBDA_MAX, "")
        outcome += SLENDERNESS.compared("", "l_0 / i <= 86", *sides, demand.values)
    if core.h < plain.LEAST_WALL:
        sides = ("least", plain.LEAST_WALL, "mm"), ("h_w", core.h, "mm")
        outcome += THICKNESS.compared("", "120 mm <= h_w", *sides)
    return outcome


def _shear(core: Core, demand: PanelDemand) -> Outcome:
    """At the foot, on the part that is in compression, and at the cross walls on the uncracked section."""
    N = demand.N_foot.clip(min=0)
    M = demand.M_ends[:, -N.shape[1] :] if demand.panel.top_held else demand.M
    A_cc = core.h * plain.section_factor(M / np.maximum(N, SLIGHT), core.h).clip(min=LEAST_SHARE)
    V = np.hstack((np.broadcast_to(demand.V, N.shape), demand.V_along))
    A_cc, N = np.hstack((A_cc, np.full_like(demand.V, core.h))), np.hstack((N, np.zeros_like(demand.V)))
    tau = plain.tau_cp(V, A_cc)
    f_cvd = plain.f_cvd(core.f_ctd_pl, core.f_cd_pl, N / A_cc).clip(min=LEAST_SHARE * core.f_ctd_pl)
    at = worst(tau / f_cvd)
    forces = ("V_Ed", V.item(at), "kN/m"), ("N_Ed", N.item(at), "kN/m"), ("A_cc", A_cc.item(at), "m2")
    return SHEAR.compared(
        demand.labels[at[0]],
        "tau_cp = 1.5 V_Ed / A_cc <= f_cvd, by (12.5) or (12.6)",
        ("tau_cp", tau.item(at), "MPa"),
        ("f_cvd", f_cvd.item(at), "MPa"),
        (*demand.values, *forces, *_strengths(core)),
    )


def _sideways(core: Core, demand: PanelDemand) -> Outcome:
    row, _ = worst(demand.M_along)
    return BENDING.compared(
        demand.labels[row],
        "M_Ed <= M_Rd = f_ctd,pl h_w^2 / 6, between cross walls",
        ("M_Ed", demand.M_along.item(row), "kNm/m"),
        ("M_Rd", core.f_ctd_pl * core.h**2 / 6, "kNm/m"),
        (*demand.values, *_strengths(core)),
    )


def _strengths(core: Core) -> tuple[Term, ...]:
    return ("f_ck", core.concrete.f_ck, "MPa"), ("f_cd,pl", core.f_cd_pl, "MPa"), ("f_ctd,pl", core.f_ctd_pl, "MPa")
