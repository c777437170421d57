"""The point supports and point loads of a plate."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats, Mask
from loadpath.model.actions import CASES, PATTERNED_CASES, Loads
from loadpath.model.bearings import Bearing
from loadpath.model.envelope import Envelope
from loadpath.model.forces import Loading, Transfer
from loadpath.model.plate_forces import Position, Punch
from loadpath.model.shapes import Plate
from loadpath.takedown.envelopes import MOVING

LONGEST_POINT = 1.0  # a longer bearing is a line
JOINED = 0.3
OUTWARDS = np.array([-1, -1, 1, 1])


def stand_alone(bearings: Sequence[Bearing]) -> Mask:
    """Columns and short walls that are no part of a line of support."""
    ends = np.array([[bearing.start[:2], bearing.end[:2]] for bearing in bearings])
    short = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) <= LONGEST_POINT
    lines = shapely.multilinestrings(ends[~short]) if not short.all() else shapely.MultiLineString()
    return np.asarray(short & ~shapely.dwithin(lines, shapely.multipoints(ends), JOINED))


def punches(
    plate: Plate,
    alone: Sequence[Bearing],
    reactions: Sequence[Transfer],
    standing: Sequence[Transfer],
    loading: Loading,
    moments: Mapping[Bearing, Floats],
) -> Iterator[Punch]:
    """`reactions` and `standing` leave out what goes straight down."""
    loads: dict[Bearing, list[Loads]] = defaultdict(list)
    for transfer in (*reactions, *standing):
        loads[transfer.bearing].append(transfer.loads)
    above = [t.bearing for t in standing if np.linalg.norm(t.bearing.end - t.bearing.start) <= LONGEST_POINT]
    for is_support, bearings in ((True, alone), (False, above)):
        for bearing in dict.fromkeys(bearings):
            outline = bearing.patch if not bearing.patch.is_empty else shapely.Point(bearing.centre[:2])
            yield Punch(
                other=bearing.carrier if is_support else bearing.carried,
                is_support=is_support,
                outline=outline,
                position=_position(plate, outline),
                V=_force(Loads.joined(loads[bearing]).total, loading),
                M=moments[bearing][:CASES] if bearing in moments else None,
            )


def _force(total: Floats, loading: Loading) -> Envelope:
    high, low = total[:CASES, None].copy(), total[:CASES, None].copy()
    high[MOVING, 0] = loading.floor_point, loading.roof_point
    low[list(PATTERNED_CASES)] = 0.0
    return Envelope(high, low)


def _position(plate: Plate, outline: BaseGeometry) -> Position:
    """By how much of a perimeter at twice the thickness lies in the plate."""
    if shapely.contains(plate.footprint, shapely.box(*(outline.bounds + 2 * plate.thickness * OUTWARDS))):
        return Position.INNER
    ring = outline.convex_hull.buffer(2 * plate.thickness).boundary
    share = ring.intersection(plate.footprint).length / ring.length
    return Position.INNER if share > 0.9 else Position.EDGE if share > 0.48 else Position.CORNER
