"""The forces in the strips of a one-way plate."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import hypot

import numpy as np

from loadpath.arrays import Floats
from loadpath.loads.applied import Pressure
from loadpath.memo import per_run
from loadpath.model.actions import CASES, WIND_CASES, Loads
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.envelope import Envelope
from loadpath.model.plate_forces import StripForces
from loadpath.model.shapes import Plate
from loadpath.records import record
from loadpath.solvers.beams import cut_at, solve
from loadpath.takedown.envelopes import patterned, shared, with_moving
from loadpath.takedown.strips import EDGE, PlateStrip, Strips

NARROWEST_SPREAD = 0.6  # of a wall or column that stands on the plate
SOLID_SPREAD = 0.3  # of the span, in a solid slab
STEPS = 12
BESIDE = 1e-6
LEAST_OVERHANG = 0.02


@record(eq=True)
class StripBeam:
    """Rounded, so that equal strips are solved once."""

    supports: tuple[float, ...]
    length: float
    loads: bytes
    """Rows of start, end and the `CASES` totals."""
    concentrated: tuple[float, ...]


def strip_forces(
    plate: Plate,
    strips: Strips,
    pressures: Sequence[Pressure],
    pieces: Loads,
    concentrated: tuple[float, float],
    solid: bool,
) -> list[StripForces]:
    along = hypot(1.0, float(np.array(plate.plane[:2]) @ strips.bay.direction))
    # From a metre in plan to a metre of surface, and square to it, as wind already is.
    normal = np.full(CASES, along / plate.slope_factor**2)
    normal[list(WIND_CASES)] = along
    points = tuple(round(size / plate.slope_factor, 4) for size in concentrated)
    width = float(strips.edges[-1] - strips.edges[0]) * plate.slope_factor / along
    found: dict[StripBeam, StripForces] = {}
    backed: dict[StripBeam, StripForces] = {}
    lengths = np.array([_bearing_length(bearing, strips) for bearing in strips.collector.bearings])
    for strip, stretches in zip(strips.strips, strips.stretches(pressures), strict=True):
        if not len(strip.owners) or strip.v1 - strip.v0 < min(0.02, width / 10):
            continue
        rows = [
            [a, b, *(pressure.values[:CASES] * (b - a))]
            for pressure, spans in zip(pressures, stretches, strict=True)
            for a, b in spans.clip(*strip.reach).tolist()
        ]
        surface = np.array(rows).reshape(-1, CASES + 2)
        seats = np.full(len(strip.supports), np.inf)
        np.minimum.at(seats, strip.group, lengths[strip.owners])
        beams = [(held, low, high, _between(surface, low, high)) for held, low, high in _beams(strips, strip)]
        for standing in _standing(strips, strip, pieces, solid):
            for held, low, high, own in beams:
                loads = np.concatenate([own, _between(standing, low, high)])
                loads = np.column_stack([(loads[:, :2] - low) * along, loads[:, 2:] * normal]).round(4) + 0.0
                supports = tuple(((strip.supports[held] - low) * along).round(4).tolist())
                beam = StripBeam(supports, round((high - low) * along, 4), loads.tobytes(), points)
                into = backed if _lies_along_a_support(strips, strip, strip.supports[held]) else found
                if beam not in into or seats[held].min() < into[beam].bearing_lengths.min():
                    uniform = own[:, 2:].sum(axis=0) * normal / beam.length
                    into[beam] = replace(_solved(beam), bearing_lengths=seats[held], width=width, uniform=uniform)
    return list((found or backed).values())


def _lies_along_a_support(strips: Strips, strip: PlateStrip, supports: Floats) -> bool:
    """True if a beam or wall runs under it, or close beside it, all the way between these supports."""
    across = np.maximum(strips.v_high - strip.v0, strip.v1 - strips.v_low)
    beside = ~strips.crosses & (across <= EDGE)
    if len(supports) < 2 or not beside.any():
        return False
    reached = supports[0]
    for start, end in sorted(np.sort([strips.first[beside, 1], strips.last[beside, 1]], axis=0).T.tolist()):
        if start <= reached + EDGE:
            reached = max(reached, end)
    return bool(reached > supports[0] and reached >= supports[-1] - min(EDGE, (supports[-1] - supports[0]) / 4))


def governing(found: Sequence[StripForces]) -> tuple[StripForces, ...]:
    peaks = np.array([_peaks(each) for each in found])
    kept: list[int] = []
    for index in np.argsort(-peaks.sum(axis=-1), kind="stable").tolist() if found else ():
        if not (peaks[kept] >= peaks[index] - 1e-6).all(axis=1).any():
            kept.append(index)
    return tuple(found[index] for index in kept)


def _peaks(strip: StripForces) -> Floats:
    starts, ends, free = np.array(strip.spans).T
    lengths = (ends - starts)[(np.searchsorted(starts, strip.x, "right") - 1).clip(min=0)]
    seats = strip.bearing_lengths
    effects = (
        strip.M.high,
        -strip.M.low,
        np.maximum(strip.V.high, -strip.V.low),
        strip.EI_w.high / lengths,
        strip.reactions.high / np.where(seats > 0, seats, np.inf),
    )
    spans = [((ends - starts) * kind).max() for kind in (free, 1 - free)]
    return np.concatenate([*(effect.max(axis=1) for effect in effects), spans, [-seats.min(), -len(seats)]])


def _beams(strips: Strips, strip: PlateStrip) -> Iterator[tuple[slice, float, float]]:
    """The supports and the ends of each beam that the strip makes."""
    supports, count = strip.supports, len(strip.supports)
    low, high = max(strip.solid[0, 0], strip.reach[0]), min(strip.solid[-1, 1], strip.reach[1])
    low = low if low < supports[0] - LEAST_OVERHANG else supports[0]
    high = high if high > supports[-1] + LEAST_OVERHANG else supports[-1]
    if count == 1:
        if high > low and strips.is_built_in(strip):
            yield slice(None), low, high
        return
    if strips.continuous:
        yield slice(None), low, high
    # Where a support lifts, simple spans bound the sagging that the held strip would miss.
    if not strips.continuous or len(strips.holding(strip)) < count:
        for k, (a, b) in enumerate(pairwise(supports.tolist())):
            if np.diff(strip.solid.clip(a, b)).sum() > (b - a) / 2:
                yield slice(k, k + 2), low if k == 0 else a, high if k == count - 2 else b


def _standing(strips: Strips, strip: PlateStrip, pieces: Loads, solid: bool) -> Iterator[Floats]:
    """The walls and columns on a metre of the strip, for each band of it that could govern."""
    if not len(pieces):
        yield np.zeros((0, CASES + 2))
        return
    first, last = strips.edges[0], strips.edges[-1]
    span = np.diff(strip.supports).min() if len(strip.supports) > 1 else 0.0
    spread = min(max(NARROWEST_SPREAD, SOLID_SPREAD * span * solid), last - first)
    v, u = (pieces.middle[:, :2] @ strips.axes).T
    half_v, half_u = np.abs((pieces.end - pieces.start)[:, :2] @ strips.axes).T / 2 + [[1e-4], [0.0]]
    v = v.clip(first + half_v, last - half_v)
    here = v[(v >= strip.v0) & (v <= strip.v1)]
    for middle in np.unique(np.round([(strip.v0 + strip.v1) / 2, *here], 2)):
        low = np.clip(middle - spread / 2, first, last - spread)
        share = ((v + half_v).clip(low, low + spread) - (v - half_v).clip(low, low + spread)) / (2 * half_v)
        rows = np.column_stack([u - half_u, u + half_u, pieces.values[:, :CASES] * (share / spread)[:, None]])
        yield rows[share > 1e-6]


def _between(loads: Floats, low: float, high: float) -> Floats:
    """A point load just past an end is moved onto it."""
    if not len(loads):
        return loads
    start, ends = loads[:, 0], loads[:, :2].clip(low, high)
    length, is_near = loads[:, 1] - start, (start >= low - LEAST_OVERHANG) & (start < high + LEAST_OVERHANG)
    share = np.divide(ends[:, 1] - ends[:, 0], length, out=is_near.astype(np.float64), where=length > 0)
    return np.asarray(np.concatenate([ends, loads[:, 2:] * share[:, None]], axis=1)[share > 1e-9])


def _bearing_length(bearing: Bearing, strips: Strips) -> float:
    if bearing.seat is not Seat.ON_TOP:
        return 0.0
    across = abs(float((bearing.end - bearing.start)[:2] @ strips.axes[:, 0]))
    return float(bearing.patch.area / across if across > 0.05 else bearing.patch.area**0.5)


@per_run(4096)
def _solved(beam: StripBeam) -> StripForces:
    supports, loads = np.array(beam.supports), np.frombuffer(beam.loads).reshape(-1, CASES + 2)
    marks = np.unique([0.0, *supports, beam.length])
    spans = tuple((a, b, a not in beam.supports or b not in beam.supports) for a, b in pairwise(marks.tolist()))
    even = np.concatenate([np.linspace(a + BESIDE, b - BESIDE, STEPS + 1) for a, b, _ in spans])
    x = np.union1d(even, np.setdiff1d(loads[loads[:, 1] - loads[:, 0] < 0.01, 0], marks))
    parts = cut_at(supports, loads[:, 0], loads[:, 1])
    values = loads[parts.load, 2:] * parts.share[:, None]
    groups = (parts.region == np.arange(len(supports) + 1)[:, None]).astype(np.float64)
    positions = np.concatenate([even, supports - 2 * BESIDE, supports + 2 * BESIDE]).clip(0, beam.length)
    start, end = np.concatenate([parts.start, positions]), np.concatenate([parts.end, positions])
    response = solve(supports, start, end, x)

    def envelope(effects: Floats) -> Envelope:
        fixed = patterned(values, effects[: len(values)], groups)
        both = with_moving(fixed, (beam.concentrated[0], beam.concentrated[1]), effects[len(values) :])
        return shared(both.high, both.low)

    return StripForces(
        x=x,
        supports=supports,
        spans=spans,
        M=envelope(response.M),
        V=envelope(response.V),
        EI_w=envelope(response.EI_w),
        GA_w=envelope(response.GA_w),
        reactions=envelope(response.reactions),
        bearing_lengths=np.zeros(len(supports)),
        width=1.0,
        uniform=np.zeros(CASES),
        loads=loads,
    )
