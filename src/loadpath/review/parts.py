"""The loads and supports of each element, where one member is joined from several."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from loadpath.arrays import Floats, Indices
from loadpath.model.actions import COLUMNS, Loads
from loadpath.model.building import Building, Member
from loadpath.model.forces import Carried
from loadpath.model.shapes import Plate
from loadpath.model.source import Element

STEP = 0.25
Handed = dict[Element | None, Floats]
"""By the element that takes the load. None is the ground."""


def handed_on(member: Member, carried: Carried, members: Sequence[Member]) -> dict[Element, Handed]:
    """For each element of the member. Each reaction leaves from the piece that is nearest to it."""
    handed: dict[Element, Handed] = {piece.element: defaultdict(lambda: np.zeros(COLUMNS)) for piece in member.pieces}
    for transfer in (*carried.reactions, *carried.through_frame):
        carrier = None if transfer.bearing.carrier is None else members[transfer.bearing.carrier]
        for giver, loads in _by_piece(member, transfer.loads):
            for taker, share in _by_piece(carrier, loads) if carrier else [(None, loads)]:
                handed[giver][taker] += share.total
    if isinstance(member.shape, Plate):  # it spans as a whole, so the element that stands for it has all the load
        handed |= {part: {member.element: np.zeros(COLUMNS)} for part in handed if part is not member.element}
    elif member.parts:
        _within(member, carried, handed)
    return handed


def _by_piece(member: Member, loads: Loads) -> Iterator[tuple[Element, Loads]]:
    if not member.parts or not len(loads) or isinstance(member.shape, Plate):
        yield member.element, loads
        return
    loads = loads.cut(STEP)
    nearest = nearest_pieces(member.parts, loads.middle)
    for place in np.unique(nearest).tolist():
        yield member.parts[place].element, loads.only(nearest == place)


def nearest_pieces(pieces: Sequence[Member], points: Floats) -> Indices:
    if len(pieces) == 1 or not len(points):
        return np.zeros(len(points), np.intp)
    shapes = [piece.shape for piece in pieces]
    in_plan = shapely.distance(np.array([[shape.footprint] for shape in shapes]), shapely.points(points[:, :2]))
    low, high = np.array([(shape.z_min, shape.z_max) for shape in shapes]).T[..., None]
    apart = np.maximum(low - points[:, 2], points[:, 2] - high).clip(min=0)
    return np.asarray(np.hypot(in_plan, apart).round(4).argmin(axis=0))


def _within(member: Member, carried: Carried, handed: dict[Element, Handed]) -> None:
    """A piece with no support of its own hands what lies on it to the next piece towards one that has."""
    received: dict[Element, Floats] = defaultdict(lambda: np.zeros(COLUMNS))
    for transfer in carried.loading.incoming:
        for element, loads in _by_piece(member, transfer.loads):
            received[element] += loads.total
    volume = sum(piece.shape.volume for piece in member.parts)
    for piece in member.parts:
        received[piece.element] += carried.loading.own.total * piece.shape.volume / volume
    held = [piece for piece in member.parts if handed[piece.element]]
    loose = [piece for piece in member.parts if not handed[piece.element]]
    order = []
    for piece in sorted(loose if held else (), key=lambda piece: round(piece.shape.z_min, 2)):
        foot = np.append(shapely.get_coordinates(piece.shape.footprint.centroid)[0], piece.shape.z_min)
        order.append((piece.element, held[int(nearest_pieces(held, foot[None])[0])].element))
        held.append(piece)
    for giver, taker in reversed(order):
        if giver is not taker and not handed[giver]:
            handed[giver][taker] += received[giver]
            received[taker] = received[taker] + received[giver]


def joined_parts(building: Building) -> dict[str, str]:
    """By GlobalId, the element that stands for each one which has no member of its own."""
    own = {member.element for member in building.members}
    pieces = ((piece.element, member.element) for member in building.members for piece in member.parts)
    return {part.guid: whole.guid for part, whole in pieces if part not in own}
