"""Floors and roofs whose layers name only finishes or infill, so that what carries them must be within their depth."""

from collections.abc import Sequence
from dataclasses import replace

from loadpath.model.building import Member, Role
from loadpath.model.conditions import OldNote
from loadpath.model.materials import BuildUp, Family
from loadpath.model.shapes import Plate
from loadpath.project import keys
from loadpath.recognise.materials import material_named
from loadpath.rules import Rules

THINNEST = 0.1
HEAVY = 12.0  # kN/m3; screed and blocks lie on concrete, not on timber
TIMBER_SHARE = 1 / 8  # of the volume


def with_hidden_structure(members: Sequence[Member], rules: Rules) -> list[Member]:
    return [_with_usual_core(member, rules) if _hides_it(member) else member for member in members]


def _hides_it(member: Member) -> bool:
    plate, said = member.shape, member.settings
    if (
        not isinstance(plate, Plate)
        or member.role not in (Role.SLAB, Role.DECK)
        or said[keys.MATERIAL]
        or said[keys.ROLE]
    ):
        return False
    return member.material.family in (Family.OTHER, Family.MASONRY) and plate.thickness >= THINNEST


def _with_usual_core(member: Member, rules: Rules) -> Member:
    """It keeps the weight of what is named, or takes that of the structure if that is more."""
    weight = member.build_up.unit_weight
    core = material_named("reinforced concrete" if weight >= HEAVY else "timber framing", rules)
    text = (
        f"Its layers name nothing that could span ({member.material.name}), "
        f"so {core.name} is assumed within its depth (material)."
    )
    least = core.unit_weight if core.family is Family.CONCRETE else weight + TIMBER_SHARE * core.unit_weight
    stated = member.settings[keys.UNIT_WEIGHT] is not None
    return replace(
        member,
        build_up=BuildUp(core=core, unit_weight=weight if stated else max(weight, least)),
        role=Role.SLAB,
        reason="It is thick enough to hold a structure that the model does not show.",
        notes=(*member.notes, OldNote("material", text, condition=True)),
    )
