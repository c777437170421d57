"""Masonry in fire, by the range of the thicknesses that EN 1996-1-2 tabulates."""

import numpy as np

from loadpath.checks.basis import Basis
from loadpath.checks.common.fire_times import rating_of
from loadpath.checks.procedures import Construction, Ready, Turn, procedure
from loadpath.checks.record import Outcome
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import LINING
from loadpath.checks.subject import Subject
from loadpath.model.conditions import Need, Requirement
from loadpath.model.shapes import Wall, sizes_of
from loadpath.records import record
from loadpath.surroundings.wall_heads import leaf_of
from loadpath.units import MM

AS_WALL = 1.0  # a shorter pier has fire all round it, and must be thicker than a wall
THICKNESS = register(
    "masonry.fire_thickness",
    "EN 1996-1-2 4.5",
    "Masonry in fire",
    DemandKind.FIRE,
    DemandKind.BENDING,
    DemandKind.COMPRESSION,
    DemandKind.BUCKLING,
    remedy=LINING,
    limits="Within the range of the tables, the maker's declaration is a requirement",
)
DECLARED = "At {t:.0f} mm, its units and any plaster must be declared for R {value:g} by their maker."


@record(eq=True)
class HeatedMasonry:
    basis: Basis
    minutes: int
    t: float
    is_pier: bool


def _gather(subject: Subject) -> Ready[HeatedMasonry] | Outcome:
    minutes, notes = rating_of(subject)
    if not minutes or minutes > subject.rules.annex.fire.masonry.minutes[-1]:
        return Outcome(notes=notes)
    shape = subject.member.shape
    t, length = (leaf_of(subject.member, shape).t, shape.length) if isinstance(shape, Wall) else sizes_of(shape)[:2]
    return Ready(HeatedMasonry(subject.basis, minutes, round(t, 4), length < AS_WALL), notes)


@procedure(Construction.MASONRY_WALL, Construction.MASONRY_BAR, gather=_gather, turn=Turn.FURTHER)
def check_in_fire(given: HeatedMasonry) -> Outcome:
    table = given.basis.annex.fire.masonry
    row = int(np.searchsorted(table.minutes, given.minutes))
    least, enough = table.least_mm[row] * MM, table.enough_mm[row] * MM * (1 + given.is_pier)
    is_sure = given.t >= enough
    sides = ("t_min", enough if is_sure else least, "mm"), ("t", given.t, "mm")
    formula = f"t_min <= t, for the {'worst' if is_sure else 'best'} units in the tables"
    outcome = THICKNESS.compared(f"R {given.minutes}", formula, *sides).noting(*given.basis.unconfirmed("fire.masonry"))
    declared = Requirement(Need.FIRE_PROTECTION, DECLARED, given.minutes, "min", t=given.t / MM)
    return outcome if is_sure or given.t < least else outcome.noting(declared)
