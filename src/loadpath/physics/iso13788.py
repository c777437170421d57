"""EN ISO 13788: vapour through a build-up by Glaser's method, and mould. Lists run from the outside in."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import ceil, exp, log

import numpy as np

from loadpath.arrays import Floats
from loadpath.records import record

DELTA_0 = 2e-10  # kg/(m s Pa), of still air
DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
DAY = 86_400.0
THICKEST = 0.25  # m2K/W, of one step
MOULD = 0.8
R_SI_MOULD = 0.25


@record(eq=True)
class Air:
    t: float
    p: float
    """Of its vapour."""

    @property
    def v(self) -> float:
        """In kg/m3."""
        return self.p / (462 * (self.t + 273.15))


@record()
class Planes:
    """The faces of the layers, and steps inside the thick ones."""

    x: Floats
    R: Floats
    """From the outdoor air, as a share of the whole."""
    s_d: Floats


@record()
class State:
    t: Floats
    p_sat: Floats
    p: Floats
    g: Floats
    """What condenses at each plane in kg/(m2 s); negative where it dries."""


def p_sat(t: float) -> float:
    return 610.5 * exp(17.269 * t / (237.3 + t) if t >= 0 else 21.875 * t / (265.5 + t))


def t_sat(p: float) -> float:
    n = log(p / 610.5)
    return 237.3 * n / (17.269 - n) if n >= 0 else 265.5 * n / (21.875 - n)


def air(t: float, humidity: float) -> Air:
    return Air(t, humidity * p_sat(t))


def indoors(outdoors: Air) -> Air:
    """For dwellings and offices in a continental climate, Annex A."""
    t, humidity = (float(np.interp(outdoors.t, *line)) for line in (((10, 20), (20, 25)), ((-10, 20), (0.4, 0.7))))
    return air(t, humidity)


def indoors_by_excess(outdoors: Air, t: float, excess: float) -> Air:
    """The excess of vapour in kg/m3 holds up to 5 C outdoors, and falls to two fifths of it at 15 C."""
    v = outdoors.v + excess * float(np.interp(outdoors.t, (5, 15), (1, 0.4)))
    return Air(t, min(v * 462 * (t + 273.15), p_sat(t)))


def planes(
    layers: Sequence[tuple[float, float, float]], R_se: float, R_si: float, thickest: float = THICKEST
) -> Planes:
    """Each layer has a thickness, R and s_d."""
    counts = [max(1, ceil(R / thickest)) for _, R, _ in layers]
    steps = np.repeat(np.array(layers) / np.array(counts)[:, None], counts, axis=0)
    x, R, s_d = np.vstack([np.zeros(3), steps.clip(min=(0, 0, 1e-6)).cumsum(axis=0)]).T
    return Planes(x, (R_se + R) / (R_se + R[-1] + R_si), s_d)


def state(planes: Planes, outdoors: Air, indoors: Air, wet: Iterable[int] = ()) -> State:
    """The vapour pressure is the taut line under saturation, which also passes through the planes that are wet."""
    t = outdoors.t + (indoors.t - outdoors.t) * planes.R
    limit, s = np.array([p_sat(each) for each in t.tolist()]), planes.s_d
    top = np.array([min(outdoors.p, limit[0]), *limit[1:-1], min(indoors.p, limit[-1])])
    held, line = set(wet), [0]

    def slope(a: int, b: int) -> float:
        return float((top[b] - top[a]) / (s[b] - s[a]))

    for k in range(1, len(s)):
        while len(line) > 1 and line[-1] not in held and slope(line[-2], line[-1]) >= slope(line[-1], k):
            line.pop()
        line.append(k)
    g = np.zeros(len(s))
    g[line[1:-1]] = DELTA_0 * np.diff([slope(a, b) for a, b in pairwise(line)])
    return State(t, limit, np.interp(s, s[line], top[line]), g)


def year(planes: Planes, months: Sequence[tuple[Air, Air]]) -> tuple[list[float], float]:
    """The water in kg/m2 at the end of each month, and what is left a year after it first condenses."""
    condenses = [bool(state(planes, *month).g.max() > 0) for month in months]
    first = next((k for k in range(12) if condenses[k] and not condenses[k - 1]), 0)
    water, totals = np.zeros(len(planes.x)), [0.0] * 12
    for k in (each % 12 for each in range(first, first + 12)):
        water = (water + state(planes, *months[k], np.flatnonzero(water).tolist()).g * DAYS[k] * DAY).clip(min=0)
        totals[k] = float(water.sum())
    return totals, totals[first - 1] * all(totals)


def f_Rsi(U: float) -> float:
    return 1 - R_SI_MOULD * U


def f_Rsi_needed(outdoors: Air, indoors: Air) -> float:
    return (t_sat(indoors.p / MOULD) - outdoors.t) / (indoors.t - outdoors.t)


def through(v_i: float, v_e: float, Z: float) -> float:
    """The flow of vapour in kg/(m2 s), with the resistance Z in s/m."""
    return (v_i - v_e) / Z


def Z_of(s_d: float) -> float:
    return s_d / 25e-6


def removed_by_gap(u: float, depth: float, length: float, v_gap: float, v_e: float) -> float:
    """What air at the speed u takes from a ventilated gap, in kg/s for each m2 of roof."""
    return u * depth * (v_gap - v_e) / length
