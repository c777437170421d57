"""Fasteners that act together, EN 1995-1-1 8.1, 8.3.1.1 and 8.5.1.1. Alpha lies between force and grain."""

from math import pi, sqrt

import numpy as np

from loadpath.eurocode.numbers import Floats
from loadpath.units import MM, N

K_EF = ((4, 7, 10, 14), (0.5, 0.7, 0.85, 1.0))
"""Table 8.1: a_1 / d, and k_ef. Below 7 d it holds only in drilled holes."""


def grid(rows: int, per_row: int, a_1: float, a_2: float) -> tuple[Floats, Floats]:
    """Each fastener's place from the middle of the group, along and across the grain, row by row."""
    x, y = np.meshgrid((np.arange(per_row) - (per_row - 1) / 2) * a_1, (np.arange(rows) - (rows - 1) / 2) * a_2)
    return x.ravel(), y.ravel()


def shares(N_d: Floats, V_d: Floats, M_d: Floats, x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """The elastic force on each fastener (a column) in each load (a row), along and across the grain."""
    polar = float(x @ x + y @ y)
    turning = M_d[:, None] / polar if polar else np.zeros((len(M_d), 1))
    return N_d[:, None] / len(x) - turning * y, V_d[:, None] / len(x) + turning * x


def n_ef_nails(n: int, a_1: float, d: float, alpha: Floats) -> Floats:
    """(8.17), which by 8.1.2(5) limits only the component along the row."""
    along = n ** np.interp(a_1 / d, *K_EF)
    return np.asarray(along / np.maximum(np.cos(alpha), along / n))


def n_ef_bolts(n: int, a_1: float, d: float, alpha: Floats) -> Floats:
    """(8.34) along the grain, (8.35) across it, and linear between."""
    along = min(n, n**0.9 * (a_1 / (13 * d)) ** 0.25) if n > 1 else 1
    return np.asarray(along + (n - along) * alpha / (pi / 2))


def F_90_Rk(b: float, h: float, h_e: float) -> float:
    """(8.4), with w = 1."""
    return 14 * b / MM * sqrt(h_e / MM / (1 - h_e / h)) * N


def F_r_d(L: float) -> float:
    """(9.2): the least force on a joint in a truss of overall length L, short-term and in service class 2."""
    return 1.0 + 0.1 * L


def F_bs_Rk(L_net_t: float, L_net_v: float, t: float, f_t_0_k: float, f_v_k: float) -> float:
    """(A.1), with the lesser A_net,v of (A.3), so that it holds for any mode of failure."""
    return max(1.5 * L_net_t * t * f_t_0_k, 0.7 * L_net_v * min(t, L_net_t / 2) * f_v_k)
