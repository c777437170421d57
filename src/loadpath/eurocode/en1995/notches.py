"""Beams with a notch at the support: 6.5.2."""

from math import sqrt

from loadpath.eurocode.numbers import Number
from loadpath.units import MM

K_N_SOLID = 5.0
K_N_GLULAM = 6.5
K_N_LVL = 4.5


def k_v(k_n: float, h: float, h_ef: float, x: float, i: float) -> float:
    """For a notch on the side of the support, (6.62), with its corner `x` from the reaction and the inclination `i`."""
    alpha, root_h = h_ef / h, sqrt(h / MM)
    opening = sqrt(alpha * (1 - alpha)) + 0.8 * x / h * sqrt(1 / alpha - alpha**2)
    return min(1.0, k_n * (1 + 1.1 * i * sqrt(i) / root_h) / (root_h * opening))


def tau_at_corner(V: Number, M: Number, b_ef: float, h: float, h_ef: float, k_n: float) -> Number:
    """(6.60) over k_v, for a square notch on the tension face anywhere: M stands for the V x of (6.62)."""
    alpha = h_ef / h
    opening = V * sqrt(alpha * (1 - alpha)) + 0.8 * M / h * sqrt(1 / alpha - alpha**2)
    return 1.5 * opening * sqrt(h / MM) / (b_ef * h_ef * k_n)
