"""Permanent loads, from volumes and layers."""

from loadpath.loads.applied import Applied, Pressure, load_row
from loadpath.loads.limits import USUAL_FINISHES, USUAL_ROOFING
from loadpath.loads.surfaces import Surface
from loadpath.model.actions import Case
from loadpath.model.building import Member, Role
from loadpath.model.conditions import Question
from loadpath.model.shapes import Plate
from loadpath.project import keys


def body_weight(member: Member) -> Applied:
    if not member.settings[keys.SELF_WEIGHT]:
        return Applied()
    return Applied(weight=load_row((Case.G, _by_volume(member))))


def plate_weight(member: Member, plate: Plate, surface: Surface | None) -> Applied:
    """`surface` is None for a plate that is no floor or roof."""
    if member.role is Role.FOOTING and not member.settings[keys.SELF_WEIGHT]:
        return Applied()
    if (stated := member.settings[keys.PERMANENT]) is not None:
        return Applied(pressures=(Pressure(plate.footprint, load_row((Case.G, stated * plate.slope_factor))),))
    g_k = _by_volume(member) / plate.footprint.area
    notes = []
    if surface and member.role is not Role.GROUND_SLAB:
        what, key, usual = (
            ("roofing", keys.ROOFING, USUAL_ROOFING) if surface.is_roof else ("finishes", keys.FINISHES, USUAL_FINISHES)
        )
        is_bare = not (surface.has_finish or len(member.build_up.layers) > 1 or member.has_finishes_of_twin)
        extra = member.settings.resolve(key, assumed=usual * is_bare)
        g_k += extra.value * plate.slope_factor
        if extra.value and extra.is_assumed:
            wording = "The model shows no {what}; {assumed:g} kN/m2 is assumed."
            notes.append(Question(key, extra.value, wording, what=what))
    return Applied(pressures=(Pressure(plate.footprint, load_row((Case.G, g_k))),), notes=tuple(notes))


def _by_volume(member: Member) -> float:
    # A stated unit weight is in the build-up already, but only here does it take effect, so it is read here.
    member.settings.resolve(keys.UNIT_WEIGHT, model=member.build_up.unit_weight)
    return member.weight
