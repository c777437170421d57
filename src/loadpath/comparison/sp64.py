"""SP 64.13330.2017: timber. Units are kN and m."""

from collections.abc import Sequence
from math import sqrt

import numpy as np

from loadpath.eurocode.numbers import Number

GAMMA_M = {"bending": 1.2, "compression": 1.15, "tension": 1.25, "shear": 1.25}
M_LASTING, M_USUAL, M_WIND = 0.53, 0.66, 0.8
M_WET = 0.85
E_ACROSS = 370 / 11000
G = 9.81


def R(f_k: float, m: Number, kind: str) -> Number:
    """For a strength class. `m` is the product of m_dl and the other factors."""
    return f_k * m / GAMMA_M[kind]


def phi(slenderness: float) -> float:
    return 3000 / slenderness**2 if slenderness > 70 else 1 - 0.8 * (slenderness / 100) ** 2


def xi(N: Number, phi: float, R_c: Number, A: float) -> Number:
    """What a moment is divided by, for the deflection that it causes."""
    return 1 - N / (phi * R_c * A)


def phi_M(b: float, h: float, l: float, k_f: float = 1.13) -> float:
    return 140 * b**2 * k_f / (l * h)


def layered(plies: Sequence[tuple[float, bool]]) -> tuple[float, float, float, float]:
    """A, I, W and S of a metre of rigidly glued layers, each a thickness and whether it runs along the stress."""
    t, n = np.array([(t, 1.0 if along else E_ACROSS) for t, along in plies]).T
    top = np.cumsum(t) - t
    centre = (n * t) @ (top + t / 2) / (n @ t)
    I = n @ (t**3 / 12 + t * (top + t / 2 - centre) ** 2)
    above = np.clip(centre - top, 0, t)
    return (
        float(n @ t),
        float(I),
        float(I / max(centre, t.sum() - centre)),
        float(n @ (above * (centre - top - above / 2))),
    )


def walking(q: float, l: float, a: float, p: float = 0.25, p_1: float = 1.5) -> tuple[float, float]:
    """b, and the limit on the deflection under p + p_1 + q, of a floor in units `a` wide, SP 20.13330."""
    b = 125 * sqrt(0.8 / (p * a * l))
    return b, G * (p + p_1 + q) / (30 * 1.5**2 * (b * p + p_1 + q))
