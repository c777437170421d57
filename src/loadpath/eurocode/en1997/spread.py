"""Spread foundations with a level base: bearing by Annex D, and sliding by 6.5.3.

B and L are the effective sizes B' and L', with B <= L. A strip has B / L = 0, and its forces are per metre.
"""

from math import atan, exp, pi, sin, tan

import numpy as np
from numpy.typing import NDArray

from loadpath.eurocode.numbers import Floats

Numbers = float | NDArray[np.float64]


def phi_d(phi_k: float, gamma_phi: float) -> float:
    """The factor applies to tan phi', Table A.4."""
    return atan(tan(phi_k) / gamma_phi)


def N_q(phi: float) -> float:
    return exp(pi * tan(phi)) * tan(pi / 4 + phi / 2) ** 2


def N_c(phi: float) -> float:
    return (N_q(phi) - 1) / tan(phi)


def N_gamma(phi: float) -> float:
    """For a rough base."""
    return 2 * (N_q(phi) - 1) * tan(phi)


def s_q(B_over_L: Numbers, phi: float) -> Numbers:
    return 1 + B_over_L * sin(phi)


def s_gamma(B_over_L: Numbers) -> Numbers:
    return 1 - 0.3 * B_over_L


def i_q(H: Numbers, V: Numbers, A: Numbers, B_over_L: Numbers, phi: float, c: float) -> Numbers:
    """H is taken along B, which is the worse way."""
    m = (2 + B_over_L) / (1 + B_over_L)
    return _left_upright(H, V, A, phi, c) ** m


def _left_upright(H: Numbers, V: Numbers, A: Numbers, phi: float, c: float) -> Numbers:
    return np.maximum(1 - H / (V + A * (c / tan(phi)) if c else V), 0.0)


def drained(
    phi: float, c: float, q: Numbers, gamma: Numbers, B: Numbers, B_over_L: Numbers, A: Numbers, V: Numbers, H: Numbers
) -> Numbers:
    """R / A' by (D.2)."""
    shape, slant = s_q(B_over_L, phi), i_q(H, V, A, B_over_L, phi, c)
    i_gamma = slant * _left_upright(H, V, A, phi, c)
    R = q * N_q(phi) * shape * slant + 0.5 * N_gamma(phi) * s_gamma(B_over_L) * gamma * B * i_gamma
    if not c:
        return R
    s_c = (shape * N_q(phi) - 1) / (N_q(phi) - 1)
    i_c = np.maximum(slant - (1 - slant) / (N_c(phi) * tan(phi)), 0.0)
    return R + c * N_c(phi) * s_c * i_c


def s_c_undrained(B_over_L: Numbers) -> Numbers:
    return 1 + 0.2 * B_over_L


def i_c_undrained(H: Numbers, A: Numbers, c_u: float) -> Numbers:
    """For H <= A' c_u. Beyond that the base slides."""
    i_c: Numbers = 0.5 * (1 + np.sqrt(np.maximum(1 - H / (A * c_u), 0.0)))
    return i_c


def undrained(c_u: float, q: Numbers, B_over_L: Numbers, A: Numbers, H: Numbers) -> Numbers:
    """R / A' by (D.1)."""
    return (pi + 2) * c_u * s_c_undrained(B_over_L) * i_c_undrained(H, A, c_u) + q


def sliding_drained(V: Numbers, delta: float) -> Numbers:
    """(6.3), before gamma_R,h. Cohesion is left out, 6.5.3(10)."""
    return V * tan(delta)


def sliding_undrained(A: Numbers, c_u: float, V: Numbers, gamma_R_h: float) -> Numbers:
    """(6.4), limited by (6.5) since water or air may reach the base."""
    return np.minimum(A * c_u / gamma_R_h, 0.4 * V)


def settlement_factor(L_over_B: Floats, nu: float = 0.3) -> Floats:
    """The f of (F.1): a rigid base on a deep elastic soil sinks about 0.8 times as far as the middle of a soft one."""
    m, diagonal = L_over_B, np.hypot(L_over_B, 1.0)
    return np.asarray(0.8 * (1 - nu**2) * 2 / np.pi * (m * np.log((1 + diagonal) / m) + np.log(m + diagonal)))
