"""Weighing once the volume that two bodies share."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from loadpath.model.building import Member, Role
from loadpath.model.conditions import Note
from loadpath.model.materials import Family
from loadpath.model.shapes import Bar, Block, CurvedPlate, Plate, Wall
from loadpath.project import keys
from loadpath.recognise.limits import LEAST_FILL
from loadpath.recognise.members.proxies import is_void_former
from loadpath.recognise.solids.common_volume import Common, common_to, fill_of, meeting_pairs

LEAST_SHARE = 0.002
SOLID = 0.98
# Between equally dense bodies the loss falls on the one whose weight is the more local.
KEEPS_FIRST = {Plate: 3, CurvedPlate: 3, Block: 2, Wall: 1, Bar: 0}


def weighed_once(members: Sequence[Member]) -> tuple[Member, ...]:
    """The denser body keeps the common volume. A void former takes its own out of a slab that is modelled solid."""
    weighed = [member for member in members if _is_weighed_by_volume(member)]
    losses: dict[int, list[tuple[Member, Common]]] = defaultdict(list)
    claims = [_claim(member) for member in weighed]
    for i, j, patch in meeting_pairs([member.shape for member in weighed]):
        loser, keeper = (weighed[i], weighed[j]) if claims[i] < claims[j] else (weighed[j], weighed[i])
        if loser.element is keeper.element or (is_void_former(keeper.element) and not _is_solid_slab(loser)):
            continue
        if common := common_to(loser.shape, keeper.shape, patch):
            losses[loser.index].append((keeper, common))
    return tuple(_lightened(member, losses[member.index]) if member.index in losses else member for member in members)


def _is_weighed_by_volume(member: Member) -> bool:
    shape, settings = member.shape, member.settings
    if isinstance(shape, Plate) and settings.states(keys.PERMANENT):
        return False
    if not isinstance(shape, Plate) or member.role is Role.FOOTING:
        return member.settings[keys.SELF_WEIGHT] and (not isinstance(shape, Block) or fill_of(shape) >= LEAST_FILL)
    return True


def _claim(member: Member) -> tuple[bool, float, int, float, int]:
    shape = member.shape
    density = round(member.build_up.unit_weight, 1)
    return is_void_former(member.element), density, KEEPS_FIRST[type(shape)], round(shape.volume, 3), -member.index


def _is_solid_slab(member: Member) -> bool:
    shape = member.shape
    return isinstance(shape, Plate) and member.material.family is Family.CONCRETE and fill_of(shape) > SOLID


def _lightened(member: Member, losses: list[tuple[Member, Common]]) -> Member:
    losses = sorted(losses, key=lambda loss: _claim(loss[0]), reverse=True)
    x0, y0, x1, y1 = shapely.bounds([common.patch for _, common in losses]).T
    lost = 0.0
    for place, (keeper, common) in enumerate(losses):
        meets = (x0 < x1[place]) & (x1 > x0[place]) & (y0 < y1[place]) & (y1 > y0[place])
        earlier = [losses[k][1] for k in np.flatnonzero(meets[:place]).tolist()]
        lost += max(0.0, common.volume - sum(map(common.shared_with, earlier))) * fill_of(keeper.shape)
    share = min(1.0, lost * fill_of(member.shape) / member.shape.volume)
    if share < LEAST_SHARE:
        return member
    largest = max(losses, key=lambda loss: round(loss[1].volume, 6))[0].element.label
    others = " and others" if len({keeper.element for keeper, _ in losses}) > 1 else ""
    note = Note(f"{share:.1%} of its volume is taken up by {largest}{others}, and is not weighed twice.")
    return replace(member, weighed_share=1 - share, notes=(*member.notes, note))
