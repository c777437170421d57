"""Concrete in the standard fire, by the tables of EN 1992-1-2 section 5. Sizes are in mm, as there."""

import numpy as np

MINUTES = (30, 60, 90, 120, 180, 240)
Sizes = tuple[tuple[float, float], ...]
"""A least width or thickness with its axis distance. Values between are interpolated."""
BEAM: tuple[Sizes, ...] = (
    ((80, 25), (120, 20), (160, 15)),
    ((120, 40), (160, 35), (200, 30), (300, 25)),
    ((150, 55), (200, 45), (300, 40), (400, 35)),
    ((200, 65), (240, 60), (300, 55), (500, 50)),
    ((240, 80), (300, 70), (400, 65), (600, 60)),
    ((280, 90), (350, 80), (500, 75), (700, 70)),
)
"""Table 5.5, simply supported."""
SLAB: tuple[Sizes, ...] = (((60, 10),), ((80, 20),), ((100, 30),), ((120, 40),), ((150, 55),), ((175, 65),))
"""Table 5.8, one way."""
FLAT_SLAB: tuple[Sizes, ...] = (((150, 10),), ((180, 15),), ((200, 25),), ((200, 35),), ((200, 45),), ((200, 50),))
"""Table 5.9"""
WALL: tuple[Sizes, ...] = (((120, 10),), ((140, 10),), ((170, 25),), ((220, 35),), ((270, 55),), ((350, 60),))
LIGHTLY_LOADED_WALL: tuple[Sizes, ...] = (
    ((100, 10),),
    ((110, 10),),
    ((120, 20),),
    ((150, 25),),
    ((180, 40),),
    ((230, 55),),
)
"""Table 5.4: at mu_fi = 0.7 with fire on both sides, and at 0.35 with fire on one."""
LEAST_COLUMN, GREATEST_AXIS_DISTANCE, LONGEST_COLUMN = 200, 80, 6.0


def tabulated(table: tuple[Sizes, ...], minutes: float, size: float) -> tuple[float, float]:
    """The least size, and the axis distance that goes with this one. The time is at most the last of `MINUTES`."""
    sizes, distances = zip(*table[int(np.searchsorted(MINUTES, minutes))], strict=True)
    return sizes[0], float(np.interp(size, sizes, distances))


def R_of_column(mu_fi: float, omega: float, alpha_cc: float, a: float, l_0_fi: float, b: float, bars: int) -> float:
    """(5.7), in minutes. `l_0_fi` is in m, and `b` is 2 A_c / (b + h) or the diameter."""
    R_eta = 83 * (1 - mu_fi * (1 + omega) / (0.85 / alpha_cc + omega))
    R_a, R_l = 1.6 * (min(a, GREATEST_AXIS_DISTANCE) - 30), 9.6 * (5 - max(l_0_fi, 2.0))
    return float(120 * (max(R_eta + R_a + R_l + 0.09 * min(b, 450) + 12 * (bars > 4), 1.0) / 120) ** 1.8)
