"""Punching, EN 1992-1-1 6.4 and 9.4.3. At a free edge, `c_1` is the side square to it and `c_2` the side along it."""

from math import pi, sqrt
from typing import Literal

import numpy as np

from loadpath.eurocode.en1992 import shear
from loadpath.units import MM, MPA

Place = Literal["inner", "edge", "corner"]

BETA: dict[Place, float] = {"inner": 1.15, "edge": 1.4, "corner": 1.5}
"""Figure 6.21N: in a braced structure whose adjacent spans differ by at most 25 %."""
GREATEST_RHO = 0.02
RADIAL_SPACING = 0.75
"""Of the perimeters of links, at most, times d: 9.4.3(1)."""
THINNEST_WITH_LINKS = 0.2
"""9.3.2(1)."""


def u_0(place: Place, c_1: float, c_2: float, d: float) -> float:
    """At the face of the column, 6.4.5(3)."""
    if place == "inner":
        return 2 * (c_1 + c_2)
    return c_2 + min(3 * d, 2 * c_1) if place == "edge" else min(3 * d, c_1 + c_2)


def perimeter(place: Place, c_1: float, c_2: float, a: float) -> float:
    """At a distance from a column that is flush with the free edges, figures 6.13 and 6.15. It is u_1 at a = 2 d."""
    if place == "inner":
        return 2 * (c_1 + c_2) + 2 * pi * a
    return 2 * c_1 + c_2 + pi * a if place == "edge" else c_1 + c_2 + pi * a / 2


def width_of_opening(l_1: float, l_2: float) -> float:
    """Figure 6.14, with l_1 its length away from the column and l_2 its width."""
    return max(l_2, sqrt(l_1 * l_2))


def v_Ed(beta: float, V_Ed: float, u: float, d: float) -> float:
    """(6.38)."""
    return beta * V_Ed / (u * d)


def rho_l(rho_y: float, rho_z: float) -> float:
    return min(sqrt(rho_y * rho_z), GREATEST_RHO)


def v_Rd_base(C_Rd_c: float, f_ck: float, d: float, rho: float, a: float, v_min_factor: float) -> float:
    """(6.50): in a column base, at a distance of at most 2 d from the column."""
    return shear.v_Rd_c(d, rho, f_ck, C_Rd_c, v_min_factor) * 2 * d / a


def v_Rd_max(f_ck: float, f_cd: float, factor: float) -> float:
    """6.4.5(3), with nu from (6.6N)."""
    return factor * shear.nu(f_ck) * f_cd


def f_ywd_ef(f_ywd: float, d: float) -> float:
    return min((250 + 0.25 * d / MM) * MPA, f_ywd)


def A_sw_needed(v: float, v_c: float, s_r: float, f_ywd: float, u_1: float, d: float) -> float:
    """(6.52) solved for the links in each perimeter."""
    return max(v - 0.75 * v_c, 0.0) * s_r * u_1 / (1.5 * f_ywd_ef(f_ywd, d))


def A_sw_min(f_ck: float, f_yk: float, s_r: float, s_t: float) -> float:
    """(9.11) for an upright leg, or for a whole perimeter with its length as `s_t`."""
    return 0.08 * sqrt(f_ck / MPA) / (f_yk / MPA) * s_r * s_t / 1.5


def u_out(beta: float, V_Ed: float, v_c: float, d: float) -> float:
    """(6.54): the perimeter that needs no links. The last of them lie at most 1.5 d inside it."""
    return beta * V_Ed / (v_c * d)


def k_of(c_1: float, c_2: float) -> float:
    """Table 6.1, with `c_1` the side along the eccentricity."""
    return float(np.interp(c_1 / c_2, (0.5, 1.0, 2.0, 3.0), (0.45, 0.6, 0.7, 0.8)))


def W_1(c_1: float, c_2: float, d: float) -> float:
    """(6.41), of a whole perimeter."""
    return c_1**2 / 2 + c_1 * c_2 + 4 * c_2 * d + 16 * d**2 + 2 * pi * d * c_1


def beta(e: float, c_1: float, c_2: float, d: float) -> float:
    """(6.39), with e = M_Ed / V_Ed."""
    return 1 + k_of(c_1, c_2) * e * perimeter("inner", c_1, c_2, 2 * d) / W_1(c_1, c_2, d)


def C_Rd_c_by_size(gamma_c: float, D: float, d: float) -> float:
    """Finland's, at a column of the width or diameter `D`."""
    return 0.3 / gamma_c * (D / d + 1.5) / (D / d + 4)
