"""Which of the contacts of one member are its supports."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from loadpath.graph.limits import ACROSS_PLANK, SHADOW
from loadpath.graph.supports.offers import Offer, Tier
from loadpath.graph.supports.standing import Standing, plan_lines, standing
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import Member, Role
from loadpath.model.plan import long_axis
from loadpath.model.shapes import Bar, Block, Plate, Wall
from loadpath.records import record


@record()
class Choice:
    offers: tuple[Offer, ...]
    standing: Standing
    ridges: tuple[Bearing, ...] = ()
    """Where a roof slope leans on another, which holds it without taking load."""

    @property
    def tier(self) -> Tier:
        return max((offer.tier for offer in self.offers), default=Tier.SURE)

    @property
    def carriers(self) -> set[int]:
        return {offer.bearing.carrier for offer in self.offers if offer.bearing.carrier is not None}


def choose(member: Member, offers_up_to: Callable[[Tier], Sequence[Offer]]) -> Choice:
    """The supports of the earliest tier on which the member stands well, or failing that stands at all."""
    best = Choice((), Standing.FALLS)
    tried = -1
    for tier in Tier:
        # A long span is for the checks to fail. It is no reason to lean on a partition.
        if tier is Tier.DOUBTFUL and best.standing is Standing.BARELY:
            break
        offers = offers_up_to(tier)
        if len(offers) == tried:
            continue
        tried = len(offers)
        taken = tuple(_needed(member, offers, tier))
        choice = Choice(taken, standing(member, [offer.bearing for offer in taken]))
        if choice.standing > best.standing or not best.offers:
            best = choice
        if best.standing is Standing.WELL:
            break
    return best


def _needed(member: Member, offers: Sequence[Offer], tier: Tier) -> Sequence[Offer]:
    shape = member.shape
    if isinstance(shape, Bar) and shape.upright:
        return _under_column(offers)
    if isinstance(shape, Block):
        return offers
    if isinstance(shape, Plate) and member.role is Role.PLANK and tier < Tier.ATTACHED:
        offers = list(_across_plank(shape, offers))
    return _unshadowed(offers, 0.05 if isinstance(shape, Wall) else SHADOW)


def _under_column(offers: Sequence[Offer]) -> Sequence[Offer]:
    """What it stands on most squarely: the highest seat, shared where it straddles a joint."""
    if not offers:
        return offers
    first = min(offers, key=lambda o: (o.tier, round(o.bearing.gap, 2), -round(o.bearing.patch.area, 4), o.yields))
    if first.bearing.seat is not Seat.ON_TOP or first.bearing.patch.area == 0:
        return [first]
    taken, covered = [first], first.bearing.patch
    for offer in sorted(offers, key=lambda o: -o.bearing.patch.area):
        patch = offer.bearing.patch
        alike = offer.tier == first.tier and abs(offer.bearing.gap - first.bearing.gap) < 0.02
        if alike and patch.difference(covered).area > 0.25 * first.bearing.patch.area:
            taken.append(offer)
            covered = covered.union(patch)
    return taken


def _across_plank(plank: Plate, offers: Sequence[Offer]) -> Iterator[Offer]:
    along, _, _ = long_axis(plank.footprint)
    for offer in offers:
        run = (offer.bearing.end - offer.bearing.start)[:2]
        if abs(run @ along) <= ACROSS_PLANK * np.hypot(*run):
            yield offer


def _unshadowed(offers: Sequence[Offer], shadow: float) -> Sequence[Offer]:
    """Drop the doubtful offers that lie close to better ones, such as an outer leaf beside the inner."""
    if all(offer.tier is Tier.SURE and not offer.yields for offer in offers):
        return offers
    ranks = [
        (offer.tier, round(offer.bearing.gap / 0.025) * (offer.tier >= Tier.BRIDGED), offer.yields) for offer in offers
    ]
    levels = sorted(set(ranks))
    if len(levels) < 2:
        return offers
    taken: list[Offer] = []
    for level in levels:
        group = [offer for offer, rank in zip(offers, ranks, strict=True) if rank == level]
        if taken:
            ends = np.array([[o.bearing.start[:2], o.bearing.end[:2]] for o in group])
            along = np.linspace(0.1, 0.9, 5)[None, :, None]
            probes = shapely.points(ends[:, :1] + along * (ends[:, 1:] - ends[:, :1]))
            better = shapely.geometrycollections(plan_lines([offer.bearing for offer in taken]))
            shaded = shapely.dwithin(better, probes, shadow).mean(axis=1) > 0.7
            group = [offer for offer, hidden in zip(group, shaded, strict=True) if not hidden]
        taken += group
    return taken


def without(choice: Choice, member: Member, dropped: Callable[[Offer], bool]) -> Choice:
    kept = tuple(offer for offer in choice.offers if not dropped(offer))
    bearings = [*(offer.bearing for offer in kept), *choice.ridges]
    return replace(choice, offers=kept, standing=standing(member, bearings) if kept else Standing.FALLS)


def joined_by(choice: Choice, member: Member, further: Sequence[Offer]) -> Choice:
    """With those of the further offers that do not lie close to a support that it has."""
    tier = max((offer.tier for offer in further), default=Tier.SURE)
    needed = _needed(member, [*choice.offers, *further], tier) if further else ()
    offers = (*choice.offers, *(offer for offer in needed if offer in further))
    return replace(choice, offers=offers, standing=standing(member, [offer.bearing for offer in offers]))
