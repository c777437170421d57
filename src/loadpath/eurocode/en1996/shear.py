"""Shear along the bed joints of a wall with filled perpends, 3.6.2 and 6.2."""

from loadpath.units import MPA

WEAK_MORTAR, F_VK0_WEAK = 2.5 * MPA, 0.1 * MPA
"""The last row of Table 3.4."""


def flange_reach(h_tot: float, h: float, t: float) -> float:
    """5.5.3(3): how much of a cross wall acts on each side of a shear wall, unless it ends or meets the next first."""
    return min(h_tot / 5, h / 2, 6 * t)
