"""The reduction of imposed loads, EN 1991-1-1 6.3.1.2."""

A_0 = 10.0


def alpha_A(psi_0: float, A: float, *, is_crowded: bool) -> float:
    """(6.1). Categories C and D keep 0.6."""
    return min(max(5 / 7 * psi_0 + A_0 / A, 0.6 * is_crowded), 1.0)


def alpha_n(psi_0: float, n: int) -> float:
    """(6.2), under n storeys."""
    return (2 + (n - 2) * psi_0) / n if n > 2 else 1.0
