"""What one member offers another, worked out once for all pairs that lie alike."""

from collections.abc import Hashable, Iterable, Iterator, Sequence

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.graph.supports.offers import Offer
from loadpath.graph.supports.under_bars import offers_to_bar
from loadpath.graph.supports.under_plates import offers_to_plate
from loadpath.graph.supports.under_points import offers_to_block, offers_to_column
from loadpath.graph.supports.under_walls import offers_to_wall
from loadpath.model.bearings import Bearing
from loadpath.model.building import Member
from loadpath.model.likeness import DIGITS, likeness
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.parallel import mapped


class Pairs:
    def __init__(self, members: Sequence[Member]) -> None:
        numbers: dict[Hashable, int] = {}
        self._kinds: list[int] = []
        origins = []
        for member in members:
            form, origin = likeness(member.shape)
            self._kinds.append(numbers.setdefault((form, member.role), len(numbers)))
            origins.append(origin)
        self._origins = np.array(origins)
        self._known: dict[Hashable, tuple[int, list[Offer]]] = {}

    def prepare(self, touching: Iterable[tuple[Member, Sequence[Member]]], reach: float) -> None:
        """Works out what the carriers of each member offer, on both cores."""
        new: dict[Hashable, tuple[Member, Member]] = {}
        for member, carriers in touching:
            for carrier, key in zip(carriers, self._keys(member, carriers, reach), strict=True):
                if key not in self._known:
                    new.setdefault(key, (member, carrier))
        found = mapped(lambda pair: (pair[0].index, list(_offers_of(*pair, reach))), list(new.values()))
        self._known |= zip(new, found, strict=True)

    def _keys(self, member: Member, carriers: Sequence[Member], reach: float) -> list[Hashable]:
        places, kinds = [carrier.index for carrier in carriers], self._kinds
        apart = (self._origins[places] - self._origins[member.index]).round(DIGITS).tolist()
        return [(kinds[member.index], kinds[i], *offset, reach) for i, offset in zip(places, apart, strict=True)]

    def offers(self, member: Member, carriers: Sequence[Member], reach: float) -> list[Offer]:
        """In the order of the carriers."""
        i = member.index
        found: list[tuple[int, int, Offer]] = []
        for carrier, key in zip(carriers, self._keys(member, carriers, reach), strict=True):
            if (known := self._known.get(key)) is None:
                known = self._known[key] = i, list(_offers_of(member, carrier, reach))
            found += [(known[0], carrier.index, offer) for offer in known[1]]
        if not found:
            return []
        firsts, places, offers = zip(*found, strict=True)
        return _moved(offers, i, places, self._origins[i] - self._origins[list(firsts)])


def _moved(offers: Sequence[Offer], carried: int, carriers: Sequence[int], shifts: Floats) -> list[Offer]:
    """All at once, since each call to shapely costs more than the moving."""
    bearings = [offer.bearing for offer in offers]
    patches = np.array([old.patch for old in bearings], dtype=object)
    corners, owner = shapely.get_coordinates(patches, return_index=True)
    shapely.set_coordinates(patches, corners + shifts[owner, :2])
    starts, ends = (np.array([(old.start, old.end) for old in bearings]) + shifts[:, None]).swapaxes(0, 1)
    moved = []
    for offer, carrier, patch, start, end in zip(offers, carriers, patches, starts, ends, strict=True):
        old = offer.bearing
        bearing = Bearing(
            carried=carried,
            carrier=carrier,
            seat=old.seat,
            start=start,
            end=end,
            patch=patch,
            gap=old.gap,
        )
        moved.append(Offer(bearing, offer.tier, offer.yields))
    return moved


def _offers_of(member: Member, carrier: Member, reach: float) -> Iterator[Offer]:
    match member.shape:
        case Bar(upright=True) as column:
            return offers_to_column(member, column, carrier, reach)
        case Bar() as bar:
            return offers_to_bar(member, bar, carrier, reach)
        case Wall() as wall:
            return offers_to_wall(member, wall, carrier, reach)
        case Plate() as plate:
            return offers_to_plate(member, plate, carrier, reach)
        case _:
            return offers_to_block(member, carrier, reach)
