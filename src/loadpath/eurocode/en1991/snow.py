"""EN 1991-1-3: snow loads."""

from loadpath.units import DEGREE


def mu_1(alpha: float) -> float:
    """Shape coefficient of a roof slope, Table 5.2."""
    return 0.8 * min(1.0, max(0.0, (60 - alpha / DEGREE) / 30))


def s(mu: float, C_e: float, s_k: float, C_t: float = 1.0) -> float:
    """Snow load on the plan of a roof, (5.1)."""
    return mu * C_e * C_t * s_k


def mu_2_valley(alpha: float) -> float:
    """At the bottom of a valley whose slopes have the mean pitch alpha, Table 5.2 and Figure 5.4."""
    return min(1.6, 0.8 + 0.8 * alpha / DEGREE / 30)


def mu_w(b_1: float, b_2: float, h: float, s_k: float, gamma: float, highest: float) -> float:
    """From wind, against a part that is taller by h, (5.8)."""
    return max(0.8, min((b_1 + b_2) / (2 * h), gamma * h / s_k, highest))


def mu_s(alpha: float, b: float, l_s: float) -> float:
    """From half the snow on an upper slope of width b, which slides off and lies as a triangle, 5.3.6(1)."""
    return mu_1(alpha) * b / l_s if alpha > 15 * DEGREE else 0.0


def mu_2_obstruction(h: float, s_k: float, gamma: float, highest: float) -> float:
    """Against a parapet or projection, (6.1) and (6.2)."""
    return max(0.8, min(gamma * h / s_k, highest))


def l_s(h: float, shortest: float, longest: float) -> float:
    """The length of a drift, (5.9) and (6.3)."""
    return max(shortest, min(2 * h, longest))
