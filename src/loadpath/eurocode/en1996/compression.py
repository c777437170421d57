"""EN 1996-1-1 5.5.1, 6.1 and Annexes C and G: walls under vertical load."""

from math import sqrt

import numpy as np

from loadpath.eurocode.numbers import Floats

LEAST_AREA = 0.04
"""The standard does not cover less, 1.1.2(1)."""
STRESS_BLOCK = 0.45
"""The e / t of a load on the outer tenth of the thickness, Annex C."""


def rho_n(rho_2: float, h: float, l: float, t: float, held_edges: int) -> float:
    """(5.3) to (5.9). An edge further away than 15 t does not count, 5.5.1.2(7)."""
    if held_edges == 2 and l < 30 * t:
        return rho_2 / (1 + (rho_2 * h / l) ** 2) if h <= 1.15 * l else 0.5 * l / h
    if held_edges == 1 and l < 15 * t:
        return rho_2 / (1 + (rho_2 * h / (3 * l)) ** 2) if h <= 3.5 * l else max(1.5 * l / h, 0.3)
    return rho_2


def t_ef(t: float, t_other: float) -> float:
    """(5.11), of a cavity wall whose leaves have one modulus."""
    return float((t**3 + min(t_other, t) ** 3) ** (1 / 3))


def e_init(h_ef: Floats) -> Floats:
    """5.5.1.1(4)."""
    return h_ef / 450


def e_i(e_load: Floats, h_ef: Floats, t: float) -> Floats:
    """(6.5), and no more than the stress block of Annex C gives."""
    return (e_load + e_init(h_ef)).clip(0.05 * t, STRESS_BLOCK * t)


def Phi_i(e_i: Floats, t: float) -> Floats:
    """(6.4)."""
    return 1 - 2 * e_i / t


def e_mk(e_load: Floats, h_ef: Floats, t: float, phi_inf: float, lambda_c: float) -> Floats:
    """(6.6) to (6.8)."""
    e_m = e_load + e_init(h_ef)
    e_k = 0.002 * phi_inf * h_ef / t * np.sqrt(t * e_m) * (h_ef / t > lambda_c)
    return np.asarray(np.maximum(e_m + e_k, 0.05 * t))


def Phi_m(e_mk: Floats, h_ef: Floats, t: float, K_E: float) -> Floats:
    """(G.1) to (G.4), with E = K_E f_k. It is 0 where the load lies outside the wall."""
    ratio = np.minimum(e_mk / t, 0.5)
    u = np.maximum(h_ef / t / sqrt(K_E) - 0.063, 0.0) / (0.73 - 1.17 * ratio)
    return np.asarray((1 - 2 * ratio) * np.exp(-(u**2) / 2))


def e_mk_for(Phi: Floats, h_ef: Floats, t: float, K_E: float) -> Floats:
    """The e_mk at which `Phi_m` falls to Phi. It is 0 where even the least, 0.05 t, is too much."""
    a, wanted = np.maximum(h_ef / t / sqrt(K_E) - 0.063, 0.0) ** 2 / 2, np.log(np.maximum(Phi, 1e-9))
    # ln Phi_m is concave in A_1 = 1 - 2 e / t, so Newton's method rises to the root from any start below it.
    A_1 = np.exp(np.minimum(wanted + a / 0.73**2, 0.0))
    while True:
        width = 0.145 + 0.585 * A_1
        loss = a / (width * width)
        before, A_1 = A_1, np.minimum(A_1 + (wanted + loss - np.log(A_1)) / (1 / A_1 + 1.17 * loss / width), 1.0)
        if not (before * 1.00001 < A_1).any():
            return np.asarray(t * (1 - A_1) / 2 * (A_1 <= 0.9))


def e_m_for(e_mk: Floats, h_ef: Floats, t: float, phi_inf: float, lambda_c: float) -> Floats:
    """The e_m that creep brings to e_mk, by (6.6) and (6.8)."""
    half = 0.001 * phi_inf * h_ef / sqrt(t) * (h_ef / t > lambda_c)
    return np.asarray((np.sqrt(half * half + e_mk) - half) ** 2)


def beta(a_1: float, h_c: float, A_b: float, A_ef: float) -> float:
    """(6.11), for units of group 1."""
    enhanced = (1 + 0.3 * a_1 / h_c) * (1.5 - 1.1 * min(A_b / A_ef, 0.45))
    return max(1.0, min(enhanced, 1.25 + a_1 / (2 * h_c), 1.5))
