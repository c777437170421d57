"""The loads along one line, added up into steps and points that can be drawn."""

import numpy as np

from loadpath.arrays import Floats
from loadpath.records import record

POINT = 0.02  # m; a shorter load is a point load
MOST_STEPS = 32
MOST_POINTS = 24
NOTHING = 1e-3


@record(eq=True)
class LineLoad:
    steps: tuple[tuple[float, float, float], ...] = ()
    """From, to, and kN per metre of the line."""
    points: tuple[tuple[float, float], ...] = ()
    """Where, and kN."""


def line_load(a: Floats, b: Floats, forces: Floats) -> LineLoad:
    """Each force is spread from `a` to `b`. Too many to draw are averaged over equal lengths, which keeps their sum."""
    acts = np.abs(forces) > NOTHING / 100
    low, high, forces = np.minimum(a, b)[acts].round(2), np.maximum(a, b)[acts].round(2), forces[acts]
    short = high - low < POINT
    places, which = np.unique(low[short], return_inverse=True)
    points = tuple(zip(places.tolist(), np.bincount(which, forces[short]).tolist(), strict=True))
    if len(points) > MOST_POINTS:
        half = float(np.median(np.diff(places))) / 2
        low, high = np.where(short, low - half, low), np.where(short, high + half, high)
        points, short = (), np.zeros_like(short)
    steps = _steps(low[~short], high[~short], forces[~short])
    return LineLoad(steps, tuple(point for point in points if abs(point[1]) > NOTHING))


def _steps(low: Floats, high: Floats, forces: Floats) -> tuple[tuple[float, float, float], ...]:
    edges = np.unique(np.concatenate((low, high)))
    if len(edges) > MOST_STEPS + 1:
        edges = np.linspace(edges[0], edges[-1], MOST_STEPS + 1)
    per_metre = forces / (high - low)
    so_far = _beyond(low, per_metre, edges) - _beyond(high, per_metre, edges)
    intensities = np.diff(so_far) / np.diff(edges)
    steps: list[tuple[float, float, float]] = []
    for start, end, q in zip(edges[:-1].tolist(), edges[1:].tolist(), intensities.tolist(), strict=True):
        if steps and steps[-1][1] == start and abs(steps[-1][2] - q) < NOTHING:
            steps[-1] = steps[-1][0], end, q
        elif abs(q) > NOTHING:
            steps.append((start, end, q))
    return tuple(steps)


def _beyond(starts: Floats, q: Floats, edges: Floats) -> Floats:
    """The load up to each edge, of line loads that start at these places and never end."""
    first = edges.searchsorted(starts)
    intensity, offset = (np.bincount(first, each, len(edges) + 1)[:-1].cumsum() for each in (q, q * starts))
    return np.asarray(intensity * edges - offset)
