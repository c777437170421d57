"""The bearings of a group of bars on what lies outside it."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from math import ceil

import numpy as np

from loadpath.arrays import Floats
from loadpath.graph.frames.resting import Resting
from loadpath.graph.frames.skeleton import station
from loadpath.graph.frames.touching import bar_of, depth_of, is_sloping, is_steep
from loadpath.graph.limits import ONE_JOINT, SHORTEST_BED
from loadpath.graph.supports.ground import on_ground, reaches_ground
from loadpath.graph.supports.offers import Offer, Tier
from loadpath.model.bearings import Seat
from loadpath.model.building import Member
from loadpath.model.frames import Joint
from loadpath.model.shapes import Bar
from loadpath.project import keys

BED_STEP = 1.0  # a long bearing is a row of points no further apart than this


def seats_of(
    group: Collection[int], joints: Sequence[Joint], tier: Tier, resting: Resting, is_barred: Callable[[int, int], bool]
) -> list[Offer]:
    """Point bearings up to this tier, with only the best one in each place. `is_barred` takes carrier and member."""
    members = resting.members
    found = [
        point
        for index in sorted(group)
        for offer in _offers(members[index], tier, resting, is_barred)
        for point in _as_points(offer, bar_of(members[index]))
    ]
    found.sort(key=lambda offer: _rank(offer, bar_of(members[offer.bearing.carried])))
    taken: list[tuple[Offer, Floats, set[Joint]]] = []
    for offer in found:
        index = offer.bearing.carried
        bar = bar_of(members[index])
        place = bar.at(float(station(bar, offer.bearing.centre)))
        reach = max(ONE_JOINT, depth_of(bar))
        near = {j for j in joints if index in j.members and np.linalg.norm(j.point - place) < 2 * reach}
        if not any(
            np.linalg.norm((place - at)[:2]) < 1.5 * reach
            if other.bearing.carried == index or near & beside
            else other.bearing.carrier == offer.bearing.carrier and np.linalg.norm(place - at) < reach
            for other, at, beside in taken
        ):
            taken.append((offer, place, near))
    return sorted((offer for offer, _, _ in taken), key=lambda offer: offer.bearing.carried)


def _rank(offer: Offer, bar: Bar) -> tuple[float, ...]:
    bearing = offer.bearing
    lowest_first = round(bar.z_min, 2) if bar.upright else np.inf
    return offer.tier, bearing.seat is not Seat.ON_TOP, lowest_first, is_sloping(bar), -round(bearing.patch.area, 5)


def _offers(member: Member, tier: Tier, resting: Resting, is_barred: Callable[[int, int], bool]) -> list[Offer]:
    contacts, bar = resting.contacts, bar_of(member)
    own = resting.choice_without(member.index, lambda carrier: is_barred(carrier, member.index)).offers
    # A member that would have to be built in by itself has the rest of the frame to lean on instead.
    own = tuple(offer for offer in own if not offer.bearing.built_in or member.settings[keys.BUILT_IN])
    offers = [offer for offer in own if offer.tier <= tier]
    if not bar.upright and not any(offer.bearing.built_in for offer in offers):
        # A member that cannot stand alone chooses only its first supports, and the frame may need the later ones.
        offers += [
            offer
            for offer in contacts.offers(member, contacts.bridged_gap if tier >= Tier.BRIDGED else contacts.contact_gap)
            if offer.tier <= tier
            and offer not in own
            and offer.bearing.carrier is not None
            and not is_barred(offer.bearing.carrier, member.index)
        ]
    if is_steep(bar) and not bar.upright:
        offers = [offer for offer in offers if offer.bearing.carrier is not None]
        footed = any(min(o.bearing.start[2], o.bearing.end[2]) < bar.z_min + SHORTEST_BED for o in offers)
        if not footed and reaches_ground(member, contacts.building, contacts.neighbours):
            return [Offer(replace(on_ground(member), start=bar.start, end=bar.start))]
    return offers


def _as_points(offer: Offer, bar: Bar) -> Iterator[Offer]:
    bearing = offer.bearing
    length = float(np.linalg.norm(bearing.end - bearing.start))
    if length < SHORTEST_BED or bar.upright:
        yield offer
        return
    for share in np.linspace(0.0, 1.0, ceil(length / BED_STEP - 1e-3) + 1):
        point = bearing.start + share * (bearing.end - bearing.start)
        yield replace(offer, bearing=replace(bearing, start=point, end=point))
