"""What lies beside, under and over a timber member."""

from math import inf

import numpy as np
import shapely

from loadpath.model.actions import Case
from loadpath.model.building import Member
from loadpath.model.likeness import rounded
from loadpath.model.rows import WIDEST_SPACING, gaps_beside
from loadpath.model.shapes import Bar, Plate
from loadpath.surroundings.scene import LoadedScene, PlacedBar, PlacedMember

PAST_AN_END = 0.25
"""A joist that ends just short of the middle of another still lies beside it."""


def joist_spacing(placed: PlacedBar) -> float:
    bar, members = placed.bar, placed.building.members
    middle = shapely.Point(bar.at(bar.length / 2)[:2])
    near = placed.scene.neighbours.within(middle, bar.z_min, bar.z_max, WIDEST_SPACING + PAST_AN_END)
    others = [shape for i in near if isinstance(shape := members[i].shape, Bar)]
    layout = rounded(np.array([end for each in (bar, *others) for end in (each.start, each.end)]) - bar.start)
    known = placed.scene.shared(_gaps_by_layout)
    if layout not in known:
        known[layout] = gaps_beside(bar, others)
    gaps = [gap for gap in known[layout] if gap]
    return sum(gaps) / len(gaps) if gaps else 0.0


def _gaps_by_layout(_: LoadedScene) -> dict[bytes, tuple[float, float]]:
    """Most joists have their neighbours in the same places."""
    return {}


def mean_support_sag(placed: PlacedMember) -> float:
    """Of the beams under a solid floor, weighted by the permanent load on each bearing."""
    sag = total = 0.0
    for transfer in placed.carried.reactions:
        carrier, weight = transfer.bearing.carrier, max(0.0, transfer.loads.total.item(Case.G))
        total += weight
        if carrier is not None and (forces := placed.scene.carried[carrier].forces):
            sag += weight * float((forces.w_bending.high + forces.w_shear.high)[Case.G].max(initial=0.0))
    return sag / total if total else 0.0


def plates_over(placed: PlacedMember) -> list[Member]:
    shape, members = placed.member.shape, placed.building.members
    over = (members[index] for index in placed.scene.neighbours.within(shape.footprint, shape.z_max, inf))
    return [member for member in over if isinstance(member.shape, Plate)]
