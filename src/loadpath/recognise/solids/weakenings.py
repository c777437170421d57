"""Holes and notches in the span of a bar. Stations are along the last of its `axes`, from their origin."""

from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.model.plan import polygons_of
from loadpath.model.shapes import Weakening
from loadpath.recognise.solids.body import Body

SLIGHT_LOSS = 0.05  # of the section: a bolt hole or a chamfer
SMALLEST_HOLE, SLIGHT_HOLE = 0.03, 0.1  # m, and of the depth
FEW_CUTS = 30  # a body with more has curves, and some of them may not have been cut
ROUND = 0.85  # of its box; a circle fills 0.79


def holes_in(body: Body, axes: Floats, whole_at: float, areas: Floats, cuts: int) -> list[Weakening]:
    """Those that go through from side to side, seen in the plane of its web."""
    if cuts < FEW_CUTS and areas.min() > (1 - SLIGHT_LOSS) * areas.max():
        return []
    whole = body.cut(axes, whole_at)
    if whole.is_empty:
        return []
    y_0, z_0, y_1, z_1 = whole.bounds
    webs = shapely.get_parts(whole.intersection(shapely.LineString([(y_0, (z_0 + z_1) / 2), (y_1, (z_0 + z_1) / 2)])))
    if not len(webs) or webs[0].is_empty:
        return []
    found = []
    for ring in (
        ring for part in polygons_of(body.cut(axes[[1, 2, 0]], webs[0].centroid.x)) for ring in part.interiors
    ):
        low, start, high, end = ring.bounds
        if high - low >= max(SMALLEST_HOLE, SLIGHT_HOLE * (z_1 - z_0)) and not start < whole_at < end:
            left = whole.difference(shapely.box(y_0 - 1, low, y_1 + 1, high))
            is_round = shapely.Polygon(ring).area < ROUND * (high - low) * (end - start)
            found.append(_weakening(start, end, whole, left, (low, high), is_hole=True, is_round=is_round))
    return found


def notches_in(body: Body, axes: Floats, whole_at: float, x: Floats, lost: Floats) -> Iterator[Weakening]:
    """With the holes that do not go through from side to side. `lost` is the share of the section at each of `x`."""
    edges = np.flatnonzero(np.diff(lost > SLIGHT_LOSS, prepend=False, append=False))
    for first, stop in edges.reshape(-1, 2).tolist():
        whole, left = (body.cut(axes, at) for at in (whole_at, x[first + int(lost[first:stop].argmax())]))
        if left.is_empty:
            continue
        (_, z_0, _, z_1), (_, low, _, high) = whole.bounds, left.bounds
        void = (z_0, low) if low > z_0 + 1e-3 else (high, z_1) if high < z_1 - 1e-3 else None
        is_hole = void is None and _is_parted(left) > _is_parted(whole)
        yield _weakening(x.item(first), x.item(stop - 1), whole, left, void, is_hole=is_hole, is_round=False)


def _is_parted(cut: BaseGeometry) -> bool:
    return not isinstance(cut, shapely.Polygon) or bool(cut.interiors)


def _weakening(
    start: float,
    end: float,
    whole: BaseGeometry,
    left: BaseGeometry,
    void: tuple[float, float] | None,
    *,
    is_hole: bool,
    is_round: bool,
) -> Weakening:
    centre = shapely.get_coordinates(whole.centroid)[0]

    def levels(low: float, high: float) -> tuple[float, float]:
        return round(low - centre.item(1), 4), round(high - centre.item(1), 4)

    return Weakening(
        start=start,
        end=end,
        lost=round(1 - left.area / whole.area, 3),
        is_hole=is_hole,
        left=shapely.transform(left, lambda points: (points - centre).round(4)),
        void=void and levels(*void),
        whole=levels(whole.bounds[1], whole.bounds[3]),
        is_round=is_round,
    )
