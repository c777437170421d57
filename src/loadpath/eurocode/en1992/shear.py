"""Shear, EN 1992-1-1 6.2, with vertical links and no prestress."""

from math import sqrt

from loadpath.units import MM, MPA


def k(d: float) -> float:
    """The size factor of 6.2.2(1)."""
    return min(1 + sqrt(200 * MM / d), 2.0)


def v_Rd_c(d: float, rho_l: float, f_ck: float, C_Rd_c: float, v_min_factor: float) -> float:
    """(6.2) and (6.47) as a stress, with no axial force."""
    v_min = v_min_factor * k(d) ** 1.5 * sqrt(f_ck / MPA)
    return float(max(C_Rd_c * k(d) * (100 * min(rho_l, 0.02) * f_ck / MPA) ** (1 / 3), v_min) * MPA)


def V_Rd_c(
    b_w: float, d: float, A_sl: float, f_ck: float, C_Rd_c: float, v_min_factor: float, k_1_sigma_cp: float = 0.0
) -> float:
    """(6.2). The caller keeps sigma_cp, positive in compression, below 0.2 f_cd."""
    return max(v_Rd_c(d, A_sl / (b_w * d), f_ck, C_Rd_c, v_min_factor) + k_1_sigma_cp, 0.0) * b_w * d


def nu(f_ck: float) -> float:
    """(6.6N)"""
    return 0.6 * (1 - f_ck / MPA / 250)


def V_Rd_s(A_sw_per_s: float, z: float, f_ywd: float, cot_theta: float) -> float:
    """(6.8)"""
    return A_sw_per_s * z * f_ywd * cot_theta


def V_Rd_max(b_w: float, z: float, f_ck: float, f_cd: float, cot_theta: float) -> float:
    """(6.9)"""
    return b_w * z * nu(f_ck) * f_cd / (cot_theta + 1 / cot_theta)


def V_Rd_cc(b_w: float, z: float, f_ck: float) -> float:
    """What friction in the cracks carries, by which the German annex limits the angle of the strut."""
    return float(0.24 * (f_ck / MPA) ** (1 / 3) * MPA * b_w * z)


def best_cot_theta(A_sw_per_s: float, b_w: float, f_ck: float, f_cd: float, f_ywd: float, greatest: float) -> float:
    """The angle within (6.7N) at which links and strut together carry the most."""
    return min(sqrt(max(b_w * nu(f_ck) * f_cd / (A_sw_per_s * f_ywd) - 1, 1.0)), greatest)


def least_links(b_w: float, f_ck: float, f_yk: float) -> float:
    """A_sw / s, from (9.4) and (9.5N)."""
    return 0.08 * sqrt(f_ck / MPA) / (f_yk / MPA) * b_w


def greatest_link_spacing(d: float) -> float:
    """(9.6N)"""
    return 0.75 * d


def greatest_leg_spacing(d: float) -> float:
    """(9.8N)"""
    return min(0.75 * d, 600 * MM)
