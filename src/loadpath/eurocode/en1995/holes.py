"""Tension across the grain at a hole in a beam. EN 1995-1-1 has no rule, so this is that of DIN EN 1995-1-1/NA 6.7."""

from math import sqrt

from loadpath.eurocode.numbers import Number


def F_t_90(V: Number, M: Number, h: float, h_d: float, h_r: float, is_round: bool) -> Number:
    """`h_r` is the depth of the thinner chord."""
    depth, lever = (0.7 * h_d, h_r + 0.15 * h_d) if is_round else (h_d, h_r)
    return V * depth / (4 * h) * (3 - (depth / h) ** 2) + 0.008 * M / lever


def l_t_90(h: float, h_d: float, is_round: bool) -> float:
    return (0.353 if is_round else 0.5) * h_d + 0.5 * h


def k_t_90(h: float) -> float:
    return min(1.0, sqrt(0.45 / h))
