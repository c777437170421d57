"""A bracing rod hangs between what meets its two ends."""

from collections.abc import Callable, Sequence

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.graph.supports.choice import Choice
from loadpath.graph.supports.offers import Offer
from loadpath.graph.supports.standing import Standing
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import Member, Readiness
from loadpath.model.levels import levels
from loadpath.model.neighbours import Neighbours
from loadpath.model.shapes import Bar


def between_its_ends(
    rod: Member, members: Sequence[Member], neighbours: Neighbours, reach: float, allowed: Callable[[int], bool]
) -> Choice:
    """Rods stop short of their nodes, at gussets that models often leave out, so a gap within `reach` is no fault."""
    bar, offers = rod.shape, []
    assert isinstance(bar, Bar)
    for end in (bar.start, bar.end):
        spot = shapely.Point(end[:2])
        near = (members[i] for i in neighbours.within(spot, end[2] - reach, end[2] + reach, reach) if allowed(i))
        gaps = {m.index: _gap(end, m) for m in near if m.readiness < Readiness.LAST_RESORT}
        # Between those that are about as near, the stouter one.
        ranked = sorted(gaps, key=lambda i: (round(gaps[i] / 0.05), -round(members[i].shape.volume, 5)))
        if ranked and gaps[ranked[0]] <= reach:
            bearing = Bearing(carried=rod.index, carrier=ranked[0], seat=Seat.SIDE, start=end, end=end, patch=spot)
            offers.append(Offer(bearing))
    return Choice(tuple(offers), Standing.WELL if len(offers) == 2 else Standing.FALLS)


def _gap(point: Floats, member: Member) -> float:
    spot, shape = shapely.Point(point[:2]), member.shape
    low, high = (float(np.nan_to_num(level[0], nan=shape.z_min)) for level in levels(shape, point[None, :2]))
    return float(np.hypot(shape.footprint.distance(spot), max(0.0, low - point[2], point[2] - high)))
