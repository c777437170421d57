"""EN 1991-1-4: peak velocity pressure and coefficients. Metres, m/s and kPa."""

from collections.abc import Sequence
from math import exp, log, log10, pi, sqrt

import numpy as np

Z_MAX = 200.0
GENTLEST_HILL = 0.05
STEEPEST_HILL = 0.3


def c_prob(years: float, K: float, n: float) -> float:
    """(4.2)."""
    return float(((1 - K * log(-log(1 - 1 / years))) / (1 - K * log(-log(0.98)))) ** n)


def k_r(z_0: float) -> float:
    """(4.5)."""
    return float(0.19 * (z_0 / 0.05) ** 0.07)


def q_p(z: float, v_b: float, z_0: float, z_min: float, k_r: float, k_I: float, rho: float) -> float:
    """(4.8) on level ground, with (4.3), (4.4) and (4.7)."""
    logarithm = log(max(z, z_min) / z_0)
    v_m, I_v = k_r * logarithm * v_b, k_I / logarithm
    return (1 + 7 * I_v) * rho * v_m**2 / 2000


def hill_factor(Phi: float, position: float, side: str = "upwind") -> float:
    """On q_p, by RIL 201-1 in place of A.3. `position` is 1 less the distance from the crest, in slope lengths."""
    fall = {"upwind": 1.0, "cliff": 0.33, "ridge": 0.47}[side]
    return 1.0 if Phi < GENTLEST_HILL else 1 + 2.8 * min(Phi, STEEPEST_HILL) * (1 - fall * (1 - position))


def c_s_c_d(h: float, b: float, n_1: float, delta: float, v_b: float, z_0: float, z_min: float, k_I: float) -> float:
    """(6.1) with Annex B, for a building that sways at n_1 Hz with the logarithmic damping delta."""
    z_s = max(0.6 * h, z_min)
    v_m, I_v = k_r(z_0) * log(z_s / z_0) * v_b, k_I / log(z_s / z_0)
    L = 300 * (z_s / 200) ** (0.67 + 0.05 * log(z_0))
    f_L, B_2 = n_1 * L / v_m, 1 / (1 + 0.9 * ((b + h) / L) ** 0.63)
    R_h, R_b = (1 / eta - (1 - exp(-2 * eta)) / (2 * eta**2) for eta in (4.6 * size * f_L / L for size in (h, b)))
    R_2 = pi**2 / (2 * delta) * 6.8 * f_L / (1 + 10.2 * f_L) ** (5 / 3) * R_h * R_b
    root = sqrt(2 * log(600 * max(n_1 * sqrt(R_2 / (B_2 + R_2)), 0.08)))
    return float((1 + 2 * max(root + 0.6 / root, 3.0) * I_v * sqrt(B_2 + R_2)) / (1 + 7 * I_v))


def z_e(z: float, h: float, b: float) -> float:
    """The reference height of a windward wall, Figure 7.4."""
    if z <= b:
        return min(b, h)
    return h if z >= h - b else z


def e(b: float, h: float) -> float:
    """The length that sets the zones, Figure 7.5."""
    return min(b, 2 * h)


def c_pe(c_pe_1: float, c_pe_10: float, A: float) -> float:
    """Figure 7.2."""
    return c_pe_1 - (c_pe_1 - c_pe_10) * log10(min(max(A, 1.0), 10.0))


def side_zone(x: float, e: float) -> str:
    """At `x` from the upwind corner, Figure 7.5."""
    return "A" if x < e / 5 else "B" if x < e else "C"


def correlation(h_over_d: float) -> float:
    """Between the windward and the leeward side, 7.2.2(3)."""
    return between(h_over_d, (1.0, 5.0), (0.85, 1.0))


def slenderness(h: float, b: float) -> float:
    """Lambda, Table 7.16."""
    return between(h, (15.0, 50.0), (2.0, 1.4)) * h / b


def c_f(
    slenderness: float,
    d_over_b: float,
    rows: Sequence[float],
    columns: Sequence[float],
    table: Sequence[Sequence[float]],
) -> float:
    """(7.9), from a table of c_f,0 psi_lambda."""
    return between(slenderness, rows, [between(d_over_b, columns, row) for row in table])


def between(x: float, heading: Sequence[float], row: Sequence[float]) -> float:
    """Linear interpolation in a table, whose first and last values hold beyond it."""
    return float(np.interp(x, heading, row))
