"""What stands because it is cast or built into another: ribs within a slab, and cantilevers."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from loadpath.graph.limits import (
    BAR_REACH_TO_DEPTH,
    FLUSH,
    LONGEST_CANTILEVER,
    MOSTLY_HELD,
    PLATE_REACH_TO_DEPTH,
    REACH_TO_EMBEDMENT,
)
from loadpath.graph.supports.offers import Offer, Tier
from loadpath.graph.supports.standing import plan_lines
from loadpath.model.bearings import Seat
from loadpath.model.building import Member, Readiness, Role, cast_together
from loadpath.model.connections import Connection
from loadpath.model.materials import Family
from loadpath.model.shapes import Bar, Plate
from loadpath.project import keys


def slabs_round(bar: Bar, offers: Sequence[Offer], members: Sequence[Member]) -> list[Offer]:
    """The offers of the concrete slabs in whose depth a concrete beam lies for most of its length."""
    beside = [
        offer
        for offer in offers
        if isinstance(slab := (carrier := _carrier(offer, members)).shape, Plate)
        and carrier.is_cast
        and offer.bearing.seat is Seat.SIDE
        and bar.section.h <= FLUSH * slab.thickness
    ]
    held = sum(float(np.linalg.norm(offer.bearing.end - offer.bearing.start)) for offer in beside)
    return [replace(offer, tier=Tier.SURE, yields=False) for offer in beside] if held > 0.6 * bar.length else []


def built_in(member: Member, offers: Sequence[Offer], members: Sequence[Member]) -> list[Offer]:
    """The offers that could be the root of a cantilever, marked as such. Empty if it is no plausible one."""
    shape = member.shape
    if not isinstance(shape, Bar | Plate) or not offers or (said := member.settings[keys.BUILT_IN]) is False:
        return []
    if said:
        nearest = min(offer.tier for offer in offers)
        roots = [offer for offer in offers if offer.tier == nearest]
    else:
        roots = [offer for offer in offers if _can_clamp(member, offer, _carrier(offer, members))]
        slabs = [offer for offer in roots if isinstance(_carrier(offer, members).shape, Plate)]
        roots = slabs or roots
        if not roots or _reach(member, roots) > _longest_reach(shape):
            return []
    return [replace(offer, bearing=offer.bearing.held(Connection.with_moments), tier=Tier.DOUBTFUL) for offer in roots]


def with_cast_edges(member: Member, offers: Sequence[Offer], members: Sequence[Member]) -> tuple[Offer, ...]:
    """A concrete slab with long free edges is continuous with the slab that it continues, level with its top."""
    plate = member.shape
    if not isinstance(plate, Plate):
        return tuple(offers)

    def is_cast(offer: Offer) -> bool:
        if offer.bearing.carrier is None or offer.bearing.seat is not Seat.SIDE:
            return False
        other = _carrier(offer, members)
        level = isinstance(other.shape, Plate) and abs(other.shape.z_max - plate.z_max) < 0.02
        return level and member.role is Role.SLAB and cast_together(member, other) and _can_clamp(member, offer, other)

    held = sum(float(np.linalg.norm(offer.bearing.end - offer.bearing.start)) for offer in offers)
    if held > MOSTLY_HELD * plate.footprint.length or not any(map(is_cast, offers)):
        return tuple(offers)
    if member.settings[keys.BUILT_IN] is False:
        return tuple(offers)
    return tuple(replace(o, bearing=o.bearing.held(Connection.with_moments)) if is_cast(o) else o for o in offers)


def _can_clamp(member: Member, offer: Offer, carrier: Member) -> bool:
    shape, own, other = member.shape, member.material.family, carrier.material.family
    if carrier.readiness is not Readiness.CARRIES or isinstance(carrier.shape, Bar):
        return False  # a moment between two bars makes a frame
    if isinstance(shape, Plate):
        return own is other is Family.CONCRETE and bool(np.any(offer.bearing.start != offer.bearing.end))
    if shape.gradient > 0.3:
        return False
    if other is Family.CONCRETE and own in (Family.CONCRETE, Family.STEEL):
        return True
    if not isinstance(shape, Bar) or other not in (Family.CONCRETE, Family.MASONRY):
        return False
    weighed_down = carrier.shape.z_max > shape.z_max + 1.0
    return weighed_down and offer.bearing.patch.area / shape.section.b * REACH_TO_EMBEDMENT >= shape.length


def _reach(member: Member, roots: Sequence[Offer]) -> float:
    corners = shapely.points(shapely.get_coordinates(member.shape.footprint))
    root = shapely.geometrycollections(plan_lines([offer.bearing for offer in roots]))
    return float(shapely.distance(corners, root).max())


def _longest_reach(shape: Bar | Plate) -> float:
    depths = BAR_REACH_TO_DEPTH * shape.section.h if isinstance(shape, Bar) else PLATE_REACH_TO_DEPTH * shape.thickness
    return min(depths, LONGEST_CANTILEVER)


def _carrier(offer: Offer, members: Sequence[Member]) -> Member:
    assert offer.bearing.carrier is not None
    return members[offer.bearing.carrier]
