"""The width of cracks in bending, 7.3.4, under lasting load on ribbed bars."""

from math import sqrt

from loadpath.units import MM, MPA

E_S = 200_000 * MPA


def w_k(
    M: float, b: float, h: float, d: float, A_s: float, phi: float, spacing: float, f_ctm: float, E_cm: float
) -> float:
    """(7.8) to (7.14) for a rectangle, and 0 if it does not crack."""
    if f_ctm * b * h**2 / 6 >= M:
        return 0.0
    alpha_e = E_S / E_cm
    n_rho = alpha_e * A_s / (b * d)
    x = d * (sqrt(n_rho**2 + 2 * n_rho) - n_rho)
    sigma_s, c = M / (A_s * (d - x / 3)), h - d - phi / 2
    rho_eff = A_s / (b * min(2.5 * (h - d), (h - x) / 3, h / 2))
    strain = max(sigma_s - 0.4 * f_ctm / rho_eff * (1 + alpha_e * rho_eff), 0.6 * sigma_s) / E_S
    s_r_max = 3.4 * c + 0.17 * phi / rho_eff if spacing <= 5 * (c + phi / 2) else 1.3 * (h - x)
    return s_r_max * strain


def w_max(exposure: str) -> float:
    """Table 7.1N"""
    return (0.4 if exposure in ("X0", "XC1") else 0.3) * MM
