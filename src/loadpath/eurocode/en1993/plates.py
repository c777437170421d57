"""Plates that buckle, EN 1993-1-5: in compression (4.4), and webs under a force across them (6)."""

from math import sqrt

K_INTERNAL, K_BENT, K_OUTSTAND = 4.0, 23.9, 0.43


def rho(c_over_t: float, epsilon: float, k_sigma: float) -> float:
    """(4.2) and (4.3), for one of the three buckling factors above."""
    lambda_p = c_over_t / (28.4 * epsilon * sqrt(k_sigma))
    loss = {K_INTERNAL: 0.22, K_BENT: 0.11, K_OUTSTAND: 0.188}[k_sigma]
    return 1.0 if lambda_p < 0.5 + sqrt(0.25 - loss) else (lambda_p - loss) / lambda_p**2


def k_F(h_w: float, s_s: float, c: float | None, is_opposed: bool) -> float:
    """Figure 6.1, with no stiffeners. `c` is the distance to an end that is near."""
    inner = 3.5 if is_opposed else 6.0
    return inner if c is None else min(2 + 6 * (s_s + c) / h_w, inner)


def F_Rk(
    h_w: float, t_w: float, b_f: float, t_f: float, s_s: float, c: float | None, k_F: float, f_y: float, E: float
) -> float:
    """(6.1) to (6.12)."""
    F_cr, m_1 = 0.9 * k_F * E * t_w**3 / h_w, b_f / t_w
    for m_2 in (0.0, 0.02 * (h_w / t_f) ** 2):
        l_y = s_s + 2 * t_f * (1 + sqrt(m_1 + m_2))
        if c is not None:
            l_e = min(k_F * E * t_w**2 / (2 * f_y * h_w), s_s + c)
            l_y = min(l_y, l_e + t_f * sqrt(m_1 / 2 + (l_e / t_f) ** 2 + m_2), l_e + t_f * sqrt(m_1 + m_2))
        if (lambda_F := sqrt(l_y * t_w * f_y / F_cr)) <= 0.5:
            break
    return min(0.5 / lambda_F, 1.0) * l_y * t_w * f_y
