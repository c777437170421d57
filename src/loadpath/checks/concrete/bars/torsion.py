"""Torsion of a concrete beam or column, with the shear that goes with it."""

import numpy as np

from loadpath.checks.concrete.bars.local import TO_BARS
from loadpath.checks.concrete.bars.outline import BarOutline
from loadpath.checks.concrete.properties import EC2, Concrete
from loadpath.checks.record import Outcome, interaction, worst
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.subject import LoadedBar
from loadpath.eurocode.en1992 import shear, torsion
from loadpath.model.conditions import Need, Requirement
from loadpath.units import MM2

SLIGHT = 0.02  # of the torque that cracks it

TORSION = register(
    "concrete.torsion",
    f"{EC2} 6.3.2",
    "Torsion of beams and columns",
    DemandKind.TORSION,
    limits="Rectangles; the bars needed are reported, on top of any that are stated",
)
NEEDED = (
    "For torsion it also needs closed links of {value:.0f} {unit} in each leg, and {A_sl:.0f} mm2 of main bars spread "
    "round its faces."
)


def check_torsion(loaded: LoadedBar, c: Concrete, o: BarOutline) -> Outcome:
    if loaded.forces.T is None:
        return Outcome()
    ultimate, (b, h) = loaded.actions.ultimate, np.array([o.b, o.h]) * (0.5**0.5 if o.circular else 1.0)
    t = min(torsion.t_ef(b * h, 2 * (b + h), c.cover + TO_BARS), min(b, h) / 2)
    A_k, u_k = (b - t) * (h - t), 2 * (b + h - 2 * t)
    T, V = loaded.forces.T.largest(ultimate.factors), loaded.forces.V_z.largest(ultimate.factors)
    T_Rd_c = torsion.T_Rd_c(A_k, t, c.f_ctd)
    if T.max() <= SLIGHT * T_Rd_c:
        return Outcome()
    T_Rd, V_Rd = torsion.T_Rd_max(A_k, t, c.f_ck, c.f_cd), shear.V_Rd_max(b, 0.9 * (h - t / 2), c.f_ck, c.f_cd, 1.0)
    at = worst(total := T / T_Rd + V / V_Rd)
    values = (
        *(("T_Ed", T.item(at), "kNm"), ("T_Rd,max", T_Rd, "kNm"), ("V_Ed", V.item(at), "kN"), ("V_Rd,max", V_Rd, "kN")),
        *(("t_ef", t, "mm"), ("A_k", A_k, "mm2"), ("f_cd", c.f_cd, "MPa"), ("at", loaded.forces.x.item(at[1]), "m")),
    )
    formula = "T_Ed / T_Rd,max + V_Ed / V_Rd,max <= 1; T_Rd,max = nu f_cd A_k t_ef"
    outcome = TORSION.compared(ultimate.labels[at[0]], formula, *interaction(total.item(at)), values)
    if T.max() <= 0.1 * T_Rd_c:
        return outcome
    area = torsion.steel_per_length(float(T.max()), A_k, c.f_yd)
    return outcome.noting(Requirement(Need.REINFORCEMENT, NEEDED, area / MM2, "mm2/m", A_sl=area * u_k / MM2))
