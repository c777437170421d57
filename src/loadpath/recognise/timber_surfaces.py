"""Floors and roofs of no known material that lie on timber, and so are not concrete."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from loadpath.model.building import Member, Readiness, Role
from loadpath.model.conditions import OldNote, topic_of
from loadpath.model.levels import levels
from loadpath.model.materials import TIMBER_BARS, BuildUp, Family, Layer
from loadpath.model.neighbours import Neighbours
from loadpath.model.plan import centre_of
from loadpath.model.rows import WIDEST_SPACING, gaps_beside
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.project import keys
from loadpath.recognise.materials import build_up_of, material_named
from loadpath.recognise.usual_materials import THICKEST_BOARD
from loadpath.rules import Rules

BUILD_UP = 1.0  # kN/m2: tiles or flooring, battens, boarding, insulation and a ceiling
BOARDING = 0.022
REACH = 0.1
WOODEN = frozenset({*TIMBER_BARS, Family.TIMBER_FRAMING, Family.CLT})


def on_timber(members: Sequence[Member], rules: Rules, ground_level: float) -> list[Member]:
    unknown = [(m, m.shape) for m in members if isinstance(m.shape, Plate) and _is_unknown(m, m.shape, rules)]
    if not unknown:
        return list(members)
    neighbours = Neighbours([member.shape for member in members])
    changed = {}
    for member, plate in unknown:
        under = [members[i] for i in neighbours.near(plate, REACH) if _lies_under(members[i], plate)]
        joists = [m.shape for m in under if isinstance(m.shape, Bar) and not m.shape.upright and _is_wooden(m)]
        in_rows = [bar for bar in joists if any(gaps_beside(bar, joists))]
        reached = sum(bar.length for bar in in_rows) * WIDEST_SPACING
        if len(in_rows) >= 3 and reached > 0.6 * plate.footprint.area:
            changed[member.index] = _as_build_up(member, plate, rules, joists_modelled=True)
        elif under and all(map(_is_wooden, under)) and plate.z_min > ground_level + 0.5:
            changed[member.index] = _as_build_up(member, plate, rules, joists_modelled=False)
    return [changed.get(member.index, member) for member in members]


def _is_unknown(member: Member, plate: Plate, rules: Rules) -> bool:
    if member.role not in (Role.SLAB, Role.DECK) or plate.thickness <= THICKEST_BOARD:
        return False
    element = member.element
    if len(member.build_up.layers) > 1 or element.settings[keys.UNIT_WEIGHT] is not None:
        return False
    return build_up_of(element, rules)[0].core.family is Family.UNKNOWN


def _is_wooden(member: Member) -> bool:
    return member.material.family in WOODEN


def _lies_under(other: Member, plate: Plate) -> bool:
    if other.readiness > Readiness.IF_NEEDED or not isinstance(other.shape, Bar | Wall):
        return False
    common = other.shape.footprint.intersection(plate.footprint)
    xy = centre_of(other.shape.footprint if common.is_empty else common)[None]
    low, high = levels(other.shape, xy)
    return bool(np.all((low < plate.top(xy) - 0.05) & (high > plate.underside(xy) - REACH)))


def _as_build_up(member: Member, plate: Plate, rules: Rules, *, joists_modelled: bool) -> Member:
    boarding = material_named("timber boarding", rules)
    inside = material_named("insulation" if joists_modelled else "timber framing", rules)
    rest = plate.thickness - BOARDING
    filling = replace(inside, unit_weight=(BUILD_UP - BOARDING * boarding.unit_weight) / rest)
    build_up = BuildUp(
        core=boarding if joists_modelled else filling,
        unit_weight=BUILD_UP / plate.thickness,
        core_share=(BOARDING if joists_modelled else rest) / plate.thickness,
        layers=(Layer(boarding, BOARDING), Layer(filling, rest)),
    )
    lies = "on timber joists or rafters" if joists_modelled else "only on timber"
    text = (
        f"The model names no known material. It lies {lies}, so it is taken as a timber build-up "
        f"of {BUILD_UP:g} kN/m2 in all (permanent_kN_m2)."
    )
    notes = (
        *(n for n in member.notes if topic_of(n) not in ("material", "grade", "layers")),
        OldNote("material", text, True),
    )
    member = replace(member, build_up=build_up, notes=notes)
    if joists_modelled and member.settings[keys.ROLE] is None:
        return replace(member, role=Role.DECK, reason="It is a build-up, which spans across what lies under it.")
    return member
