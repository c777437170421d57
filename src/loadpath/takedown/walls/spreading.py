"""How load spreads on its way down an unbroken length of wall."""

from collections.abc import Sequence
from math import radians, tan

import numpy as np

from loadpath.arrays import Floats, Indices, Mask
from loadpath.model.materials import Family
from loadpath.records import record

SPREAD = {
    Family.MASONRY: tan(radians(30)),  # 60 degrees from the level, EN 1996-1-1 6.1.3
    Family.CONCRETE: 2 / 3,  # the dispersion of a concentrated force in EN 1992-1-1 8.10.3(5)
    Family.CLT: 1 / 4,  # no standard gives one; kept steep, as the upright layers are far the stiffer
}
"""To each side, for each metre down. In other walls, stud walls among them, load goes straight down."""


@record()
class Lines:
    """Loads in the plane of the wall, each even from `start` to `end`."""

    start: Floats
    end: Floats
    z: Floats
    values: Floats

    def only(self, rows: Mask | Indices) -> "Lines":
        return Lines(self.start[rows], self.end[rows], self.z[rows], self.values[rows])


def joined(parts: Sequence[Lines]) -> Lines:
    if len(parts) == 1:
        return parts[0]
    return Lines(*(np.concatenate([getattr(part, name) for part in parts]) for name in ("start", "end", "z", "values")))


def between(lines: Lines, start: Floats, end: Floats) -> Floats:
    """The load between each start and its end, unspread."""
    length = np.maximum(lines.end - lines.start, 1e-9)
    before, after = (((u[:, None] - lines.start) / length).clip(0, 1) for u in (start, end))
    return np.asarray((after - before) @ lines.values)


def spread_to(lines: Lines, level: float, slope: float, edges: Floats) -> Floats:
    """The load between each pair of edges at a lower level.

    What would pass an end is folded back, which leaves an even load even. The resultant is then put back in its place.
    """
    first, last = edges[0], edges[-1]
    reach = ((lines.z - level) * slope).clip(1e-3, max(last - first, 1e-3))
    width = np.maximum(lines.end - lines.start, 1e-6)
    x = np.array((edges, 2 * first - edges, 2 * last - edges))[:, :, None] - lines.start
    upper, lower = (x + reach).clip(min=0), (x - reach).clip(min=0)
    a, b = np.minimum(upper, width), np.minimum(lower, width)
    inside, left, right = ((a * a - b * b) / (2 * width) + (upper - a) - (lower - b)) / (2 * reach)
    before = (inside - left + 1 - right).round(11)
    before[0], before[-1] = 0.0, 1.0
    middles = (edges[:-1] + edges[1:]) / 2
    cells = (before[1:] - before[:-1]) @ lines.values
    return turned(cells, middles, (lines.start + lines.end) / 2 @ lines.values - middles @ cells)


def turned(cells: Floats, places: Floats, moment: Floats) -> Floats:
    """The same totals with `moment` added about the origin, as far as that takes no tension."""
    size = np.abs(cells)
    total = size.sum(axis=0)
    wanted = np.abs(moment) > 1e-8 * total
    if not wanted.any():
        return cells
    moment = moment * wanted
    arm = places[:, None] - places @ size / np.maximum(total, 1e-30)
    inertia = (size * arm * arm).sum(axis=0)
    relieved = np.where(size > 0, -arm * np.sign(moment), 0.0).max(axis=0)
    tilt = np.sign(moment) * np.minimum(np.abs(moment) / (inertia + 1e-12), 1 / np.maximum(relieved, 1e-3))
    cells = cells + size * arm * tilt
    # What a tilt cannot give is had by moving load to the very end.
    moment = moment - tilt * inertia
    size, end = np.abs(cells), np.where(moment > 0, len(places) - 1, 0)
    most = np.abs(places[end] * size.sum(axis=0) - places @ size)
    moved = size * np.minimum(np.abs(moment) / (most + 1e-12), 1.0)
    cells = cells - moved
    cells[end, np.arange(len(end))] += moved.sum(axis=0)
    return np.asarray(cells)
