"""The supports that the project file names, in place of those that contact would give."""

from collections import defaultdict
from collections.abc import Callable, Sequence

import shapely

from loadpath.errors import InputError
from loadpath.graph.limits import FURTHEST_STATED
from loadpath.graph.supports.ground import on_ground
from loadpath.graph.supports.offers import Offer
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import Member
from loadpath.model.levels import boxes_apart
from loadpath.model.plan import at_level
from loadpath.project import keys
from loadpath.project.key import Key

GROUND = "ground"


class Stated:
    def __init__(self, members: Sequence[Member]) -> None:
        self._named: dict[str, list[Member]] = defaultdict(list)
        for member in members:
            for key in {text for piece in member.pieces for text in (piece.element.guid, piece.element.name)}:
                self._named[key].append(member)

    def refused(self, member: Member) -> set[int]:
        """The members that must not carry it."""
        names = member.settings[keys.NOT_ON] or ()
        return {other.index for name in names for other in self._members(member, keys.NOT_ON, name)}

    def offers(self, member: Member, contacts: Callable[[Member, float], list[Offer]]) -> list[Offer]:
        """`contacts` gives what one carrier offers within a gap."""
        offers = []
        for name in member.settings[keys.SUPPORTS] or ():
            if name.casefold() == GROUND:
                offers.append(Offer(on_ground(member)))
                continue
            gaps = {
                other: boxes_apart(member.shape, other.shape) for other in self._members(member, keys.SUPPORTS, name)
            }
            gaps.pop(member, None)
            least = min(gaps.values(), default=FURTHEST_STATED + 1)
            if least > FURTHEST_STATED:
                raise InputError(
                    f"override supports: {name!r} is more than {FURTHEST_STATED:g} m from {member.element.label!r}"
                )
            # Many elements may share the name, and only the nearest are meant.
            nearest = [other for other, gap in gaps.items() if gap < least + 0.05]
            found = [Offer(offer.bearing) for other in nearest for offer in contacts(other, least + 0.05)]
            offers += found or [Offer(_nearest_point(member, nearest[0], least))]
        return offers

    def _members(self, member: Member, key: Key[tuple[str, ...]], name: str) -> list[Member]:
        if name not in self._named:
            raise InputError(
                f"override {key.name}: no element with a body has the name or GlobalId {name!r} "
                f"(given for {member.element.label!r})"
            )
        return self._named[name]


def _nearest_point(member: Member, carrier: Member, gap: float) -> Bearing:
    shape = carrier.shape
    common = shape.footprint.intersection(member.shape.footprint)
    place = shapely.shortest_line(shape.footprint, member.shape.footprint) if common.is_empty else common.centroid
    xy = shapely.get_coordinates(place)[0]
    point = at_level(xy, min(max(member.shape.z_min, shape.z_min), shape.z_max))
    return Bearing(
        carried=member.index,
        carrier=carrier.index,
        seat=Seat.SIDE,
        start=point,
        end=point,
        patch=shapely.Point(xy),
        gap=gap,
    )
