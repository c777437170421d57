"""Roof slopes that lean on each other, over trusses or rafters that the model does not show."""

from collections.abc import Callable, Sequence

import numpy as np

from loadpath.arrays import Floats
from loadpath.graph.limits import PITCHED
from loadpath.graph.supports.choice import Choice, choose
from loadpath.graph.supports.offers import Offer, Tier
from loadpath.graph.supports.standing import Standing, standing
from loadpath.model.bearings import Bearing
from loadpath.model.building import Member
from loadpath.model.shapes import Bar, Plate

LEVEL = 0.3  # cosine between a line and the fall
SAME_WAY = 0.5


def leaning(member: Member, up_to: Callable[[Tier], Sequence[Offer]], members: Sequence[Member]) -> Choice | None:
    """On its eaves, with the ridge held by the slope opposite. None if it is no such slope or does not need that."""
    plate = member.shape
    if not isinstance(plate, Plate) or plate.gradient < PITCHED:
        return None

    def is_other_slope(offer: Offer) -> bool:
        other = members[offer.bearing.carrier or 0].shape
        return (
            isinstance(other, Plate) and other.gradient >= PITCHED and float(fall_of(other) @ fall_of(plate)) < SAME_WAY
        )

    slopes = [offer for offer in up_to(Tier.ATTACHED) if is_other_slope(offer)]
    falls = [fall_of(shape) for o in slopes if isinstance(shape := members[o.bearing.carrier or 0].shape, Plate)]
    if not _holds_ridge(fall_of(plate), falls):
        return None
    alone = choose(member, lambda tier: [o for o in up_to(min(tier, Tier.BRIDGED)) if not is_other_slope(o)])
    has_rafters = any(isinstance(s := members[i].shape, Bar) and s.gradient > PITCHED for i in alone.carriers)
    if alone.standing is Standing.WELL or has_rafters:
        return None
    eaves = tuple(offer for offer in alone.offers if _is_level(offer.bearing, fall_of(plate)))
    ridges = tuple(offer.bearing for offer in slopes)
    if not eaves or not standing(member, [*(offer.bearing for offer in eaves), *ridges]):
        return None
    return Choice(eaves, Standing.WELL, ridges)


def fall_of(plate: Plate) -> Floats:
    """The direction in plan in which it slopes down."""
    return np.array([-slope / plate.gradient for slope in plate.plane[:2]])


def _holds_ridge(fall: Floats, others: Sequence[Floats]) -> bool:
    """A slope opposite does, and so does one on each side of a hip end."""
    across = [float(fall[0] * other[1] - fall[1] * other[0]) for other in others]
    return any(other @ fall < -SAME_WAY for other in others) or min(across, default=0) < 0 < max(across, default=0)


def _is_level(bearing: Bearing, fall: Floats) -> bool:
    run = (bearing.end - bearing.start)[:2]
    return bool(abs(run @ fall) < LEVEL * np.hypot(*run))
