"""Permanent loads, from volumes and layers."""

from loadpath.loads.applied import Applied, Pressure, load_row
from loadpath.loads.surfaces import Surface
from loadpath.model.actions import Case
from loadpath.model.building import Member, Role
from loadpath.model.conditions import OldNote
from loadpath.model.shapes import Plate
from loadpath.project import keys

USUAL_FINISHES = 0.5  # kN/m2: a floor covering, a ceiling and services
USUAL_ROOFING = 0.5  # kN/m2: roofing, insulation and a ceiling


def body_weight(member: Member) -> Applied:
    if not member.settings[keys.SELF_WEIGHT]:
        return Applied()
    return Applied(weight=load_row((Case.G, member.weight)))


def plate_weight(member: Member, plate: Plate, surface: Surface | None) -> Applied:
    """`surface` is None for a plate that is no floor or roof."""
    stated = member.settings[keys.PERMANENT]
    if member.role is Role.FOOTING and not member.settings[keys.SELF_WEIGHT]:
        return Applied()
    if stated is not None:
        return Applied(pressures=(Pressure(plate.footprint, load_row((Case.G, stated * plate.slope_factor))),))
    g_k = member.weight / plate.footprint.area
    notes = []
    if surface and member.role is not Role.GROUND_SLAB:
        what, key, given, usual = (
            ("roofing", "roofing_kN_m2", member.settings[keys.ROOFING], USUAL_ROOFING)
            if surface.is_roof
            else ("finishes", "finishes_kN_m2", member.settings[keys.FINISHES], USUAL_FINISHES)
        )
        layered = len(member.build_up.layers) > 1 or member.has_finishes_of_twin
        is_bare = not (surface.has_finish or layered)
        extra = usual * is_bare if given is None else given
        g_k += extra * plate.slope_factor
        if extra and given is None:
            notes.append(OldNote(what, f"The model shows no {what}; {extra:g} kN/m2 is assumed (loads.{key}).", True))
    return Applied(pressures=(Pressure(plate.footprint, load_row((Case.G, g_k))),), notes=tuple(notes))
