"""A timber sill that is drawn a little above its plinth lies on packers, and does not span."""

from collections.abc import Callable

import numpy as np

from loadpath.graph.limits import DEEPEST_SILL, THICKEST_PACKING
from loadpath.graph.supports.offers import Offer, Tier
from loadpath.model.bearings import Seat
from loadpath.model.building import Member, Readiness
from loadpath.model.materials import TIMBER_BARS, Family
from loadpath.model.neighbours import Neighbours
from loadpath.model.shapes import Bar, Plate

PLINTHS = frozenset({Family.CONCRETE, Family.MASONRY})


def packed(
    sill: Member, members: tuple[Member, ...], neighbours: Neighbours, offers_of: Callable[[list[Member]], list[Offer]]
) -> list[Offer]:
    """Empty unless masonry or concrete runs under most of it."""
    bar = sill.shape
    if not isinstance(bar, Bar) or sill.material.family not in TIMBER_BARS or bar.upright or bar.gradient > 0.01:
        return []
    if bar.section.h > DEEPEST_SILL:
        return []
    under = (members[i] for i in neighbours.within(bar.footprint, bar.z_min - THICKEST_PACKING, bar.z_min))
    plinths = [
        m
        for m in under
        if m.material.family in PLINTHS and m.readiness is Readiness.CARRIES and not isinstance(m.shape, Plate)
    ]
    seats = [
        o.bearing for o in offers_of(plinths) if o.bearing.seat is Seat.ON_TOP and o.bearing.gap <= THICKEST_PACKING
    ]
    bedded = sum(float(np.linalg.norm(seat.end - seat.start)) for seat in seats)
    return [Offer(seat, Tier.SURE, is_packed=True) for seat in seats] if bedded > 0.7 * bar.length else []
