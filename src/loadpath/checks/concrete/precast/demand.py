"""What hollow-core planks must carry, in the terms that their supplier designs for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from loadpath.checks.combinations import NEGLIGIBLE, POINT_CASES, Actions, Combinations
from loadpath.checks.record import worst
from loadpath.checks.subject import Subject
from loadpath.model.actions import CASES, FLOOR_CASES, Case, Loads
from loadpath.model.arrays import Floats
from loadpath.model.bearings import Seat
from loadpath.model.plan import extent, long_axis
from loadpath.model.plate_forces import StripForces
from loadpath.model.shapes import Plate

SHORTEST_LINE = 0.4


@dataclass(frozen=True, eq=False, slots=True, kw_only=True)
class PlankSpan:
    """Its tables are for a metre of width: one row a `Case`, one column a place."""

    l: float
    cantilever: bool
    sagging: Floats
    hogging: Floats
    V: Floats
    uniform: Floats


def spans_of(strips: Sequence[StripForces], plank_width: float) -> Iterator[PlankSpan]:
    for strip in strips:
        sharing = np.ones((CASES, 1))
        sharing[list(POINT_CASES)] = min(plank_width, strip.width)
        for start, end, cantilever in strip.spans:
            at = (strip.x > start) & (strip.x < end)
            if at.any():
                yield PlankSpan(
                    l=end - start,
                    cantilever=cantilever,
                    sagging=strip.M.high[:, at] / sharing,
                    hogging=-strip.M.low[:, at] / sharing,
                    V=np.hstack([strip.V.high[:, at], -strip.V.low[:, at]]) / sharing,
                    uniform=strip.uniform,
                )


def from_end_to_end(subject: Subject, plate: Plate, plank_width: float) -> PlankSpan:
    """A plank whose supports are not modelled, as a simple span over its whole length."""
    axis, loading = long_axis(plate.footprint)[0], subject.carried.loading
    low, high = extent(plate.footprint, axis)
    l, loads = high - low, Loads.joined(each.loads for each in loading.incoming).cut(0.1)
    width = plate.footprint.area / l
    a, F = (loads.middle[:, :2] @ axis - low).clip(0, l), loads.values[:, :CASES].T / width
    x, uniform = np.linspace(0, l, 13), loading.own.total[:CASES] / plate.footprint.area
    M = F @ (np.minimum.outer(a, x) * (l - np.maximum.outer(a, x)) / l) + np.outer(uniform, x * (l - x) / 2)
    V = F @ np.column_stack([1 - a / l, a / l]) + uniform[:, None] * l / 2
    for case, Q in zip(POINT_CASES, (loading.floor_point, loading.roof_point), strict=True):
        M[case], V[case] = (Q / min(width, plank_width) * each for each in (x * (l - x) / l, np.ones(2)))
    return PlankSpan(l=l, cantilever=False, sagging=M, hogging=np.zeros_like(M), V=V, uniform=uniform)


def peak(tables: Sequence[Floats], combinations: Combinations) -> tuple[float, str]:
    """The largest combined value in any table, and its combination."""
    combined = combinations.factors @ np.hstack(tables)
    at = worst(combined)
    return combined.item(at), combinations.labels[at[0]]


def equivalent_load(span: PlankSpan, actions: Actions) -> tuple[float, str]:
    """The characteristic uniform load that gives as large a moment and shear, own weight included."""
    table = np.hstack([8 * span.sagging / span.l**2, 2 * span.V / span.l])
    points = [case for case in POINT_CASES if case in actions.cases]
    alone = [
        (float((table[Case.G] + table[case]).max()), f"G + {case.name.replace('POINT', 'point')}") for case in points
    ]
    return max([peak([table], actions.characteristic), *alone])


def loads_in_words(subject: Subject, plate: Plate, spans: Sequence[PlankSpan], own_weight: float) -> str:
    uniform, loading = np.max([span.uniform for span in spans], axis=0), subject.carried.loading
    surface = (
        ("permanent", uniform[Case.G] - own_weight),
        ("imposed", max(uniform[list(FLOOR_CASES)].sum(), uniform[Case.H])),
        ("snow", uniform[Case.S]),
    )
    parts = [f"{name} {value:.1f} kN/m2" for name, value in surface if value > 0.05 or name == "permanent"]
    if Q := max(loading.floor_point, loading.roof_point):
        parts.append(f"Q_k {Q:.1f} kN")
    for unit, (G, variable) in _standing(subject, plate).items():
        kind = "line" if unit == "kN/m" else "point"
        parts.append(f"{kind} loads of up to {G:.1f} permanent and {variable:.1f} variable {unit}")
    return ", ".join(parts).replace("-0.0", "0.0")


def _standing(subject: Subject, plate: Plate) -> dict[str, Floats]:
    """The largest permanent and variable loads of what stands clear of the supports, by their unit."""
    seats = [each.bearing.patch for each in subject.carried.reactions if each.bearing.carrier is not None]
    found: dict[str, Floats] = {}
    for transfer in subject.carried.loading.incoming:
        bearing, total = transfer.bearing, transfer.loads.total
        points = shapely.points(np.linspace(bearing.start[:2], bearing.end[:2], 5)[:, None])
        if seats and (shapely.distance(points, seats).min(axis=1) <= plate.thickness).all():
            continue
        length, unit = float(np.linalg.norm(bearing.end - bearing.start)), "kN/m"
        if length < SHORTEST_LINE:
            length, unit = 1.0, "kN"
        sizes = np.array([total[Case.G], total[list(FLOOR_CASES)].sum() + max(total[Case.S], total[Case.H])])
        if bearing.seat is not Seat.SPREAD and sizes.max() > NEGLIGIBLE:
            found[unit] = np.maximum(found.get(unit, 0.0), sizes / length)
    return dict(sorted(found.items()))
