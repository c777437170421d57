"""Steel in the standard fire, EN 1993-1-2. Temperatures are in degrees Celsius."""

from math import log, log10

THETA_CLASS_4 = 350.0
STEP_S = 5.0


def theta_cr(mu_0: float) -> float:
    """(4.22)"""
    return 39.19 * log(1 / (0.9674 * min(max(mu_0, 0.013), 1.0) ** 3.833) - 1) + 482


def theta_bare(minutes: float, section_factor: float) -> float:
    """(4.25), with the factor in 1/m and its shadow effect included."""
    theta = 20.0
    for step in range(round(60 * minutes / STEP_S)):
        gas = 20 + 345 * log10(8 * (step + 0.5) * STEP_S / 60 + 1)
        h_net = 25 * (gas - theta) + 0.7 * 5.67e-8 * ((gas + 273) ** 4 - (theta + 273) ** 4)
        theta = min(theta + max(section_factor, 10.0) / (_c_a(theta) * 7850) * h_net * STEP_S, gas)
    return theta


def _c_a(theta: float) -> float:
    """(3.2)"""
    if theta < 600:
        return 425 + 0.773 * theta - 1.69e-3 * theta**2 + 2.22e-6 * theta**3
    if theta < 735:
        return 666 + 13002 / (738 - theta)
    return 545 + 17820 / (theta - 731) if theta < 900 else 650.0
