"""Heat loss, and the Finnish E-value by a simplified monthly balance with no sun and no losses in the systems."""

from collections.abc import Mapping, Sequence

import numpy as np

from loadpath.physics.iso13788 import DAYS
from loadpath.rules.physics import EnergyRules

AIR = 1200.0  # J/(m3 K)
HOURS = 24.0 * np.array(DAYS)


def q_50_of(n_50: float, V: float, A_env: float) -> float:
    return n_50 * V / A_env


def H_leakage(q_50: float, A_env: float, x: float) -> float:
    return AIR * q_50 * A_env / (3600 * x)


def H_ventilation(q: float, recovery: float) -> float:
    """`q` is in m3/s."""
    return AIR * q * (1 - recovery)


def x_for(storeys: int, rules: EnergyRules) -> float:
    return rules.leakage_x[min(max(storeys, 1), len(rules.leakage_x)) - 1]


def H_reference(
    areas: Mapping[str, float], storey_area: float, x: float, q: float, rules: EnergyRules
) -> tuple[float, float, float]:
    """Fabric, leakage and ventilation of the reference building. Its windows take their area from the walls."""
    walls = [kind for kind in ("wall", "timber_wall") if areas.get(kind)]
    solid, glazed = sum(areas[kind] for kind in walls), areas.get("window", 0.0)
    windows = min(rules.reference_windows * storey_area, (solid + glazed + areas.get("door", 0.0)) / 2, solid + glazed)
    scaled = {**areas, "window": windows} | {kind: areas[kind] * (solid + glazed - windows) / solid for kind in walls}
    fabric = sum(rules.reference_U[kind] * area for kind, area in scaled.items())
    return fabric, H_leakage(rules.reference_q_50, sum(areas.values()), x), H_ventilation(q, rules.reference_recovery)


def net_heating(H_air: float, H_ground: float, gains: float, C: float, rules: EnergyRules) -> float:
    """In kWh a year. The gains are in W, and the heat capacity C in Wh/K."""
    t = np.array(rules.monthly_C)
    ground = t @ HOURS / HOURS.sum() + np.array(rules.ground_above_mean_K)
    losses = (H_air * (rules.indoor_C - t) + H_ground * (rules.indoor_C - ground)).clip(min=1e-9)
    y, a = gains / losses, 1 + C / (H_air + H_ground) / 15
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        z = np.minimum(y, 1 / y)
        used = np.where(np.isclose(y, 1), a / (a + 1), (1 - z**a) / (1 - z ** (a + 1)) * np.minimum(1, 1 / y))
    return float((losses - used * gains).clip(min=0) @ HOURS / 1000)


def on_curve(pieces: Sequence[tuple[float, float, float]], A: float) -> float:
    """Each piece is the largest area that it is for, a constant, and what is taken off for each m2."""
    return next(constant - slope * A for largest, constant, slope in pieces if largest >= A)


def class_of(E: float, A: float, rules: EnergyRules) -> str:
    return next((name for name, pieces in rules.classes.items() if on_curve(pieces, A) >= E), "G")
