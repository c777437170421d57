"""Flat slabs that are exported in parts: the field, a panel over each column, and beams within the slab's depth."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import shapely

from loadpath.model.building import Member, Role
from loadpath.model.conditions import Note
from loadpath.model.neighbours import Neighbours
from loadpath.model.plan import grown, polygons_of
from loadpath.model.shapes import Bar, Plate
from loadpath.model.source import Element
from loadpath.recognise.limits import FLUSH, LARGEST_HEAD, SHORTEST_JOINT


def poured_together(members: Sequence[Member]) -> tuple[list[Member], dict[Element, Element]]:
    """The members with such slabs made whole, and for each element that became a part, the slab that it is in."""
    neighbours = Neighbours([member.shape for member in members])
    pieces = Counter(member.element for member in members)
    whole: dict[int, Member] = {}
    taken: dict[int, Member] = {}
    for slab in sorted(filter(_is_cast_slab, members), key=lambda m: -round(m.shape.footprint.area, 2)):
        if slab.index in taken:
            continue
        near = [members[i] for i in neighbours.near(slab.shape, FLUSH) if i not in taken and i not in whole]
        alike = [
            m for m in near if pieces[m.element] == 1 and m.settings.corrections in (slab.settings.corrections, {})
        ]
        heads = [m for m in alike if _is_head(m, slab, members, neighbours)]
        if not heads:
            continue
        beside = {i for part in (slab, *heads) for i in neighbours.near(part.shape, FLUSH)} - taken.keys()
        ribs = [members[i] for i in sorted(beside) if _is_rib(members[i], slab) and pieces[members[i].element] == 1]
        if joined := _joined(slab, [*heads, *ribs]):
            whole[slab.index] = joined
            taken |= {part.index: slab for part in (*heads, *ribs)}
    kept = [whole.get(member.index, member) for member in members if member.index not in taken]
    parts = {members[index].element: slab.element for index, slab in taken.items()}
    return [m if m.index == index else replace(m, index=index) for index, m in enumerate(kept)], parts


def _is_cast_slab(member: Member) -> bool:
    return member.role is Role.SLAB and member.is_cast and member.shape.gradient < 1e-3


def _is_flush(part: Member, slab: Member) -> bool:
    """Of the same concrete and depth."""
    a, b = part.shape, slab.shape
    alike = part is not slab and part.material == slab.material
    return alike and abs(a.z_max - b.z_max) < FLUSH and abs(a.z_min - b.z_min) < FLUSH


def _is_head(part: Member, slab: Member, members: Sequence[Member], neighbours: Neighbours) -> bool:
    shape = part.shape
    if not _is_cast_slab(part) or shape.footprint.area > min(LARGEST_HEAD, slab.shape.footprint.area / 3):
        return False
    joint = shape.footprint.boundary.intersection(grown(slab.shape.footprint, FLUSH)).length
    below = (members[i].shape for i in neighbours.within(shape.footprint, shape.z_min - 0.1, shape.z_min - 0.05, 0.3))
    return _is_flush(part, slab) and joint > SHORTEST_JOINT and any(isinstance(s, Bar) and s.upright for s in below)


def _is_rib(part: Member, slab: Member) -> bool:
    return part.role is Role.BEAM and part.is_cast and not part.settings.corrections and _is_flush(part, slab)


def _joined(slab: Member, parts: Sequence[Member]) -> Member | None:
    plate = slab.shape
    assert isinstance(plate, Plate)
    plans = polygons_of(grown(shapely.union_all([grown(m.shape.footprint, FLUSH) for m in (slab, *parts)]), -FLUSH))
    if len(plans) != 1:
        return None
    volume = plate.volume + (plans[0].area - plate.footprint.area) * plate.thickness
    text = f"It is taken as one flat slab with {len(parts)} column heads and beams that lie within its depth."
    shape = replace(plate, footprint=shapely.simplify(plans[0], 0.002), volume=volume)
    return replace(slab, shape=shape, notes=(*slab.notes, Note(text)))
