"""What could support a body with no one direction."""

from collections.abc import Iterator

from loadpath.graph.supports.meeting import zones
from loadpath.graph.supports.offers import Offer, Tier
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import Member
from loadpath.model.levels import levels
from loadpath.model.plan import at_level, centre_of


def offers_to_block(member: Member, carrier: Member, reach: float) -> Iterator[Offer]:
    block = member.shape
    found, overlaps, plan_gap = zones(block, carrier.shape, reach)
    for zone in found:
        centre = centre_of(zone)
        low, high = (float(level[0]) for level in levels(carrier.shape, centre[None]))
        if not (high >= block.z_min - reach and low < block.z_max):
            continue
        under = overlaps and low < block.z_min + 0.02
        point = at_level(centre, block.z_min)
        bearing = Bearing(
            carried=member.index,
            carrier=carrier.index,
            seat=Seat.ON_TOP if under else Seat.SIDE,
            start=point,
            end=point,
            patch=zone if overlaps else zone.boundary,
            gap=max(plan_gap, block.z_min - high),
        )
        yield Offer(bearing, Tier.SURE if under else Tier.ATTACHED)
