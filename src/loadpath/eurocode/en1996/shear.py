"""Shear along the bed joints of a wall with filled perpends, 3.6.2 and 6.2."""

import numpy as np
from numpy.typing import NDArray

from loadpath.units import MPA

WEAK_MORTAR, F_VK0_WEAK = 2.5 * MPA, 0.1 * MPA
"""The last row of Table 3.4."""


def f_vk(f_vk0: float, sigma_d: NDArray[np.float64], f_b: float) -> NDArray[np.float64]:
    """(3.5)"""
    return np.minimum(f_vk0 + 0.4 * sigma_d, 0.065 * f_b)


def flange_reach(h_tot: float, h: float, t: float) -> float:
    """5.5.3(3): how much of a cross wall acts on each side of a shear wall, unless it ends or meets the next first."""
    return min(h_tot / 5, h / 2, 6 * t)
