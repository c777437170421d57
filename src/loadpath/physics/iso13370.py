"""EN ISO 13370: heat through the ground. `lam` is the soil's conductivity, and `w` the thickness of the walls."""

from math import log, pi


def B(A: float, P: float) -> float:
    return 2 * A / P


def d_t(w: float, lam: float, R_f: float) -> float:
    return w + lam * (0.17 + R_f + 0.04)


def U_floor(B: float, d_t: float, lam: float, z: float = 0.0) -> float:
    """On the ground, or at the depth z."""
    d = d_t + z / 2
    return 2 * lam * log(pi * B / d + 1) / (pi * B + d) if d < B else lam / (0.457 * B + d)


def psi_edge(D: float, R_edge: float, d_edge: float, d_t: float, lam: float) -> float:
    """Of level insulation D wide along the edge. Upright insulation counts with twice its depth."""
    return -lam / pi * (log(D / d_t + 1) - log(D / (d_t + lam * R_edge - d_edge) + 1))


def U_basement_wall(z: float, R_w: float, d_t: float, lam: float) -> float:
    d_w = lam * (0.13 + R_w + 0.04)
    d = min(d_t, d_w)
    return 2 * lam / (pi * z) * (1 + 0.5 * d / (d + z)) * log(z / d_w + 1)


def U_over_crawl_space(U_f: float, U_g: float, B: float, h: float, U_w: float, vents: float) -> float:
    """`vents` is epsilon v f_w: the openings in m2 a metre of wall, times the wind and its shielding."""
    return 1 / (1 / U_f + 1 / (U_g + (2 * h * U_w + 1450 * vents) / B))
