"""The envelopes of one continuous stretch of a beam, as if it were level and its stiffness were 1."""

from itertools import pairwise

import numpy as np

from loadpath.arrays import Floats, Indices, Mask
from loadpath.memo import per_run
from loadpath.model.actions import CASES, Case
from loadpath.model.envelope import Envelope
from loadpath.records import record
from loadpath.solvers.beams import Pieces, cut_at, solve
from loadpath.takedown.envelopes import patterned, shared, with_moving

DIVISIONS = 32  # finds the peak of a span with built-in ends within 0.3 %
MOST_STATIONS = 140
MOST_TRIED = 160  # of the loads that get stations of their own
SHORT = 0.15  # an overhang up to this has no stations but its ends
BESIDE = 1e-8  # far below the rounding of places
SMALL_PROBLEM = 40  # loads; the unit effects of larger ones are too big to keep


@record()
class SolvedStretch:
    x: Floats
    V: Envelope
    M: Envelope
    EI_w: Envelope
    GA_w: Envelope
    reactions: Envelope
    shares: Floats
    """The part of each load (rows) that goes to each support (columns)."""


@record()
class _Layout:
    """All that follows from where the supports and loads are."""

    x: Floats
    rank: Indices
    """0 for stations that must stay, 1 for those worth keeping, 2 for those that only serve to find peaks."""
    pieces: Pieces
    regions: Floats
    effects: Floats
    """V, M, EI w, GA w and the reactions side by side, one row a piece."""
    moving: Floats
    """The same for a unit load at its worst places: one row the highest, one the lowest."""
    shares: Floats


def solve_stretch(
    supports: tuple[float, ...], ends: tuple[float, float], places: Floats, values: Floats, points: tuple[float, float]
) -> SolvedStretch:
    """`places` holds the starts and the ends of the loads as two rows; `points` are the concentrated loads.

    Equal problems share one solution.
    """
    return _solved(supports, ends, places.tobytes(), (values[:, :CASES].round(7) + 0.0).tobytes(), points)


@per_run(2048)
def _solved(
    supports: tuple[float, ...], ends: tuple[float, float], places: bytes, loads: bytes, points: tuple[float, float]
) -> SolvedStretch:
    values = np.frombuffer(loads).reshape(-1, CASES)
    if len(values) <= SMALL_PROBLEM and len(supports) <= 4:
        layout = _kept_layout(supports, ends, places)
    else:
        start, end = np.frombuffer(places).reshape(2, -1)
        layout = _layout(supports, ends, start, end, np.argsort(-np.abs(values).sum(axis=1))[:MOST_TRIED])
    whole = patterned(values[layout.pieces.load], layout.effects, layout.regions)
    whole = with_moving(whole, points, layout.moving)
    kept = np.flatnonzero(_telling(layout, whole, supports))
    n, m = len(layout.x), len(kept)
    chosen = np.concatenate((kept, kept + n, kept + 2 * n, kept + 3 * n, np.arange(4 * n, 4 * n + len(supports))))
    high, low = whole.high[:, chosen], whole.low[:, chosen]
    V, M, EI_w, GA_w = (
        shared(high[:, i * m : (i + 1) * m].copy(), low[:, i * m : (i + 1) * m].copy()) for i in range(4)
    )
    reactions = shared(high[:, 4 * m :].copy(), low[:, 4 * m :].copy())
    x = layout.x[kept]
    x.flags.writeable = False
    return SolvedStretch(x, V, M, EI_w, GA_w, reactions, layout.shares)


@per_run(128)
def _kept_layout(supports: tuple[float, ...], ends: tuple[float, float], places: bytes) -> _Layout:
    start, end = np.frombuffer(places).reshape(2, -1)
    return _layout(supports, ends, start, end, np.arange(len(start)))


def _layout(
    supports: tuple[float, ...], ends: tuple[float, float], start: Floats, end: Floats, marked: Indices
) -> _Layout:
    at = np.array(supports)
    x, side, rank = _stations(supports, ends, start[marked].tolist(), end[marked].tolist())
    pieces = cut_at(at, start, end)
    # The moving load stands further from a support than the station beside it, so its shear is counted there.
    stands = np.minimum(np.maximum(x + 2 * BESIDE * side, ends[0]), ends[1])
    if len(stands) > 2 * MOST_STATIONS:
        stands = stands[rank < 2]
    unit = solve(at, np.concatenate((pieces.start, stands)), np.concatenate((pieces.end, stands)), x + BESIDE * side)
    rows = np.concatenate((unit.V, unit.M, unit.EI_w, unit.GA_w, unit.reactions), axis=1)
    count = len(pieces.load)
    effects = rows[:count] * pieces.share[:, None]
    moving = np.array((rows[count:].max(axis=0), rows[count:].min(axis=0)))
    regions = (pieces.region == np.arange(len(at) + 1)[:, None]).astype(np.float64)
    shares = np.zeros((len(start), len(at)))
    np.add.at(shares, pieces.load, effects[:, -len(at) :])
    return _Layout(x, rank, pieces, regions, effects, moving, shares)


def _stations(
    supports: tuple[float, ...], ends: tuple[float, float], start: list[float], end: list[float]
) -> tuple[Floats, Floats, Indices]:
    """The places, the side (-1, 0 or 1) of each on which forces are read, and their ranks."""
    corners = sorted({*supports, *ends})
    divisions = DIVISIONS if len(corners) <= 24 else DIVISIONS // 4
    jumps = {a for a, b in zip(start, end, strict=True) if a == b}
    tried = {
        round(a + (b - a) * i / 8, 6)
        for a, b in zip(start, end, strict=True)
        if 0 < b - a < (ends[1] - ends[0]) / 2 and len(start) <= SMALL_PROBLEM
        for i in range(9)
    }
    ranks = dict.fromkeys(tried, 2)
    for a, b in pairwise(corners):
        if b - a > SHORT or (a in supports and b in supports):
            ranks |= {round(a + (b - a) * i / divisions, 6): 2 if i % (divisions // 4) else 1 for i in range(divisions)}
    ranks |= dict.fromkeys(jumps, 1) | dict.fromkeys(corners, 0)
    jumps.update(supports)
    rows = [
        (x, side, ranks[x])
        for x in sorted(ranks)
        for side in ((1,) if x == ends[0] else (-1,) if x == ends[1] else (-1, 1) if x in jumps else (0,))
    ]
    x, side, rank = np.array(rows).T
    return x, side, rank.astype(np.intp)


def _telling(layout: _Layout, whole: Envelope, supports: tuple[float, ...]) -> Mask:
    """The stations to keep: in each span, all between the peaks of the cases, where every combination peaks."""
    x, n = layout.x, len(layout.x)
    needed: Mask = layout.rank == 0
    wanted = layout.rank <= 1
    high = whole.high[:, : 4 * n].reshape(CASES, 4, n)
    low = whole.low[:, : 4 * n].reshape(CASES, 4, n)
    active = high[:, 0].any(axis=1) | high[:, 1].any(axis=1)
    if not active.any():
        return wanted if wanted.sum() <= MOST_STATIONS else needed
    curves = high[active, 1:].reshape(-1, n)
    lifted = low[:, 2].sum(axis=0)
    between = np.zeros(n, dtype=np.bool_)
    for a, b in pairwise(x.searchsorted(supports).tolist()):
        span = curves[:, a : b + 1]
        peaks = a + span.argmax(axis=1)[np.abs(span).max(axis=1) > 1e-9]
        if len(peaks):
            between[peaks.min() : peaks.max() + 1] = needed[peaks] = True
        needed[a + lifted[a : b + 1].argmin()] = True
    # Upward loads can put the extremes of shear and hogging away from the supports.
    needed[high[Case.G, :2].argmax(axis=1)] = needed[low[Case.G, :2].argmin(axis=1)] = True
    if (needed | wanted | between).sum() <= MOST_STATIONS:
        return needed | wanted | between
    for extra in (between, wanted):
        spare = np.flatnonzero(extra & ~needed)
        room = min(len(spare), max(0, MOST_STATIONS - int(needed.sum())) * 2 // 3)
        needed[spare[np.linspace(0, len(spare) - 1, room).astype(np.intp)]] = True
    return needed
