"""Resistance of cross-sections: 6.1 and 6.2.

The interactions take ratios of stress to strength: `m_y` is sigma_m,y,d / f_m,y,d, `c` is sigma_c,0,d / f_c,0,d
and `t` is sigma_t,0,d / f_t,0,d.
"""

from math import pi

from loadpath.eurocode.numbers import Number

K_M_RECTANGLE = 0.7
K_M_OTHER = 1.0


def W_rectangle(b: float, h: float) -> float:
    return b * h**2 / 6


def W_circle(d: float) -> float:
    return pi * d**3 / 32


def tau_rectangle(V: Number, A: float, k_cr: float) -> Number:
    """Greatest shear stress on the width that cracks leave, 6.1.7."""
    return 1.5 * V / (k_cr * A)


def tau_circle(V: Number, A: float, k_cr: float) -> Number:
    return 4 / 3 * V / (k_cr * A)


def bending(m_main: Number, m_other: Number, k_m: float) -> Number:
    """(6.11), and (6.12) with the axes exchanged."""
    return m_main + k_m * m_other


def bending_with_tension(t: Number, m: Number) -> Number:
    """(6.17) and (6.18), where `m` is the result of `bending`."""
    return t + m


def bending_with_compression(c: Number, m: Number) -> Number:
    """(6.19) and (6.20), where `m` is the result of `bending`."""
    return c**2 + m


def k_shape(b: float, h: float, is_round: bool) -> float:
    """In torsion, (6.15) as amended in 2014."""
    return 1.2 if is_round else min(1 + 0.05 * max(h / b, b / h), 1.3)
