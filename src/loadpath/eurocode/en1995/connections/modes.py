"""F_v,Rk for one shear plane of one fastener in each mode of failure, EN 1995-1-1 8.2. The least one holds."""

from functools import reduce

import numpy as np
from numpy import sqrt

from loadpath.eurocode.numbers import Floats
from loadpath.records import record

Strength = Floats | float
Modes = dict[str, Strength]
"""By the letters of figures 8.2 and 8.3."""


@record(eq=True)
class Shank:
    d: float
    M_y_Rk: float
    F_ax_Rk: float = 0.0
    rope_limit: float = 0.0

    def roped(self, johansen: Strength) -> Strength:
        return johansen + np.minimum(self.F_ax_Rk / 4, self.rope_limit * johansen)


def least(modes: Modes) -> Floats:
    return np.asarray(reduce(np.minimum, modes.values()))


def timber_single(s: Shank, f_h_1: Strength, t_1: float, f_h_2: Strength, t_2: float) -> Modes:
    """(8.6)"""
    beta, r = f_h_2 / f_h_1, t_2 / t_1
    turning = sqrt(beta + 2 * beta**2 * (1 + r + r**2) + beta**3 * r**2) - beta * (1 + r)
    hinge = sqrt(2 * beta**2 * (1 + beta) + 4 * beta * (1 + 2 * beta) * s.M_y_Rk / (f_h_1 * s.d * t_2**2)) - beta
    double = timber_double(s, f_h_1, t_1, f_h_2, t_2)
    return {
        "a": double["g"],
        "b": f_h_2 * t_2 * s.d,
        "c": s.roped(f_h_1 * t_1 * s.d / (1 + beta) * turning),
        "d": double["j"],
        "e": s.roped(1.05 * f_h_1 * t_2 * s.d / (1 + 2 * beta) * hinge),
        "f": double["k"],
    }


def timber_double(s: Shank, f_h_1: Strength, t_1: float, f_h_2: Strength, t_2: float) -> Modes:
    """(8.7); 1 is a side member and 2 the middle one."""
    beta = f_h_2 / f_h_1
    hinge = sqrt(2 * beta * (1 + beta) + 4 * beta * (2 + beta) * s.M_y_Rk / (f_h_1 * s.d * t_1**2)) - beta
    return {
        "g": f_h_1 * t_1 * s.d,
        "h": 0.5 * f_h_2 * t_2 * s.d,
        "j": s.roped(1.05 * f_h_1 * t_1 * s.d / (2 + beta) * hinge),
        "k": s.roped(1.15 * sqrt(2 * beta / (1 + beta)) * sqrt(2 * s.M_y_Rk * f_h_1 * s.d)),
    }


def thin_plate(s: Shank, f_h: Strength, t_1: float) -> Modes:
    """(8.9)"""
    return {"a": 0.4 * f_h * t_1 * s.d, "b": s.roped(1.15 * sqrt(2 * s.M_y_Rk * f_h * s.d))}


def thick_plate(s: Shank, f_h: Strength, t_1: float) -> Modes:
    """(8.10)"""
    return {
        "c": f_h * t_1 * s.d,
        "d": s.roped(f_h * t_1 * s.d * (sqrt(2 + 4 * s.M_y_Rk / (f_h * s.d * t_1**2)) - 1)),
        "e": s.roped(2.3 * sqrt(s.M_y_Rk * f_h * s.d)),
    }


def central_plate(s: Shank, f_h: Strength, t_1: float) -> Modes:
    """(8.11), for a plate of any thickness."""
    return dict(zip("fgh", thick_plate(s, f_h, t_1).values(), strict=True))


def thin_outer_plates(s: Shank, f_h: Strength, t_2: float) -> Modes:
    """(8.12)"""
    return {"j": 0.5 * f_h * t_2 * s.d, "k": thin_plate(s, f_h, t_2)["b"]}


def thick_outer_plates(s: Shank, f_h: Strength, t_2: float) -> Modes:
    """(8.13)"""
    return {"l": 0.5 * f_h * t_2 * s.d, "m": thick_plate(s, f_h, t_2)["e"]}


def thick_share(t_plate: float, d: float) -> float:
    """8.2.3(1): 0 for a thin plate, 1 for a thick one, and linear between."""
    return min(1.0, max(0.0, 2 * t_plate / d - 1))
