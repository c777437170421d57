"""F_v,Rk of a joint's fastener at any angle to the grain."""

from math import pi

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.record import Term
from loadpath.checks.timber.connections.joint import FittedConnection
from loadpath.eurocode.en1995 import racking
from loadpath.eurocode.en1995.connections import fasteners, modes
from loadpath.model.materials import Family
from loadpath.records import record
from loadpath.rules.grades import TimberGrade
from loadpath.units import MM, MPA


@record()
class FastenerCapacity:
    F_v_Rk: Floats
    equation: str
    terms: list[tuple[str, Floats | float, str]]

    def terms_at(self, at: tuple[int, int]) -> list[Term]:
        shape = self.F_v_Rk.shape
        return [(symbol, float(np.broadcast_to(value, shape)[at]), unit) for symbol, value, unit in self.terms]


def capacity(joint: FittedConnection, alpha: Floats) -> FastenerCapacity:
    f_u, t = joint.type.f_u_MPa * MPA, joint.t_member
    shank = modes.Shank(
        joint.d_ef, fasteners.M_y_Rk(f_u, joint.d_ef), _F_ax_Rk(joint), fasteners.ROPE_LIMIT[joint.kind]
    )
    f_h = _f_h(joint, joint.grade, alpha)
    terms: list[tuple[str, Floats | float, str]] = [
        ("d", shank.d, "mm"),
        ("f_u", f_u, "MPa"),
        ("M_y,Rk", shank.M_y_Rk, "kNm"),
        ("F_ax,Rk", shank.F_ax_Rk, "kN"),
        ("rho_k", joint.grade.rho_k_kg_m3, ""),
    ]
    if joint.side_grade:
        # The grain of a side piece is not known, so it is loaded the weakest way.
        f_h_1 = _f_h(joint, joint.side_grade, np.asarray(pi / 2))
        formula, equation = (modes.timber_single, "(8.6)") if joint.planes == 1 else (modes.timber_double, "(8.7)")
        found = formula(shank, f_h_1, joint.t_side, f_h, t)
        F_v_Rk = modes.least(found)
        terms += [("f_h,1,k", f_h_1, "MPa"), ("t_1", joint.t_side, "mm"), ("f_h,2,k", f_h, "MPa"), ("t_2", t, "mm")]
    else:
        F_v_Rk, equation, found = _with_steel(joint, shank, f_h)
        terms += [("f_h,k", f_h, "MPa"), ("t", t, "mm"), ("t_plate", joint.plate, "mm")]
    terms += [(f"F_v,Rk ({letter})", value, "kN") for letter, value in found.items()]
    return FastenerCapacity(F_v_Rk, equation, [*terms, ("F_v,Rk", F_v_Rk, "kN")])


def _with_steel(joint: FittedConnection, shank: modes.Shank, f_h: Floats) -> tuple[Floats, str, modes.Modes]:
    t = joint.t_member
    if joint.type.layout == "steel_middle":
        found = modes.central_plate(shank, f_h, t)
        return modes.least(found), "(8.11)", found
    if joint.planes == 1:
        thin, thick, names = modes.thin_plate(shank, f_h, t), modes.thick_plate(shank, f_h, t), ("(8.9)", "(8.10)")
    else:
        thin, thick = modes.thin_outer_plates(shank, f_h, t), modes.thick_outer_plates(shank, f_h, t)
        names = "(8.12)", "(8.13)"
    share = modes.thick_share(joint.plate, joint.d)
    if share in (0, 1):
        found = thick if share else thin
        return modes.least(found), names[int(share)], found
    between = (1 - share) * modes.least(thin) + share * modes.least(thick)
    return between, f"{1 - share:.3g} x {names[0]} + {share:.3g} x {names[1]}", thin | thick


def _f_h(joint: FittedConnection, grade: TimberGrade, alpha: Floats) -> Floats:
    rho_k, d = grade.rho_k_kg_m3, joint.d_ef
    if joint.has_plywood and grade is joint.side_grade:
        return np.full(alpha.shape, racking.f_h_k_plywood(rho_k, d))
    if joint.as_nail:
        return np.full(alpha.shape, (fasteners.f_h_k_undrilled if joint.undrilled else fasteners.f_h_0_k)(rho_k, d))
    return fasteners.f_h_alpha_k(fasteners.f_h_0_k(rho_k, d), fasteners.k_90(d, grade.family is Family.LVL), alpha)


def _F_ax_Rk(joint: FittedConnection) -> float:
    side, d = joint.side_grade, joint.d
    if joint.kind == "nail":
        point = side if side and joint.planes == 2 else joint.grade
        head = fasteners.F_ax_Rk_shank(side.rho_k_kg_m3, d, joint.plate) if side else float("inf")
        return min(head, fasteners.F_ax_Rk_point(point.rho_k_kg_m3, d, joint.t_pen))
    if joint.kind == "bolt":
        washer = joint.type.washer_mm * MM
        if joint.type.layout in ("steel_side", "steel_sides"):
            washer = min(washer, 12 * joint.plate, 4 * d)  # 8.5.2(3)
        f_c_90_k = min(min(g.f_c_90_k, g.f_c_90_flat_k or g.f_c_90_k) for g in (joint.grade, side) if g)
        return fasteners.F_ax_Rk_bolt(f_c_90_k, joint.type.f_u_MPa * MPA, d, washer)
    return joint.type.withdrawal_kN
