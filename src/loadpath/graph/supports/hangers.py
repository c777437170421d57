"""Upright bars that hang from the member above them, and what hangs from those."""

from collections.abc import Callable, Sequence

from loadpath.graph.supports.offers import Offer
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import Member, Role
from loadpath.model.levels import levels
from loadpath.model.plan import at_level
from loadpath.model.shapes import ROD, Bar, Plate


def hangs(member: Member, offers: Sequence[Offer], stands_without_it: Callable[[int], bool]) -> bool:
    """Whether what meets its foot needs it more than what meets its head does."""
    heads = [o.bearing.carrier for o in offers if o.bearing.seat is Seat.HUNG and o.bearing.carrier is not None]
    feet = [o.bearing.carrier for o in offers if o.bearing.seat is not Seat.HUNG and o.bearing.carrier is not None]
    if not any(map(stands_without_it, heads)):
        return False
    return is_rod(member) or not feet or not all(map(stands_without_it, feet))


def is_rod(member: Member) -> bool:
    return isinstance(member.shape, Bar) and member.role is Role.HANGER and member.shape.slenderness > ROD


def offer_of_hanger(member: Member, hanger: Member, reach: float) -> Offer | None:
    """To a beam or a plate at its lower end."""
    shape, bar = member.shape, hanger.shape
    assert isinstance(bar, Bar)
    if not isinstance(shape, Bar | Plate) or (isinstance(shape, Bar) and shape.upright):
        return None
    low, high = (float(level[0]) for level in levels(shape, bar.start[None, :2]))
    gap = max(shape.footprint.distance(bar.footprint), bar.z_min - high)
    if gap > reach or low > (bar.z_min + bar.z_max) / 2:
        return None
    point = at_level(bar.start[:2], max(low, bar.z_min))
    return Offer(
        Bearing(
            carried=member.index,
            carrier=hanger.index,
            seat=Seat.HUNG,
            start=point,
            end=point,
            patch=bar.footprint.boundary,
            gap=gap,
        )
    )
