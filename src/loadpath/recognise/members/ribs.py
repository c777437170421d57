"""Flats that are welded under a steel floor plate, and bend with a strip of it."""

from collections.abc import Sequence
from dataclasses import replace

from loadpath.model.building import Member, Readiness
from loadpath.model.conditions import Need, Requirement
from loadpath.model.materials import Family
from loadpath.model.profiles import Profile
from loadpath.model.sections import Form, profiled
from loadpath.model.shapes import Bar, Plate
from loadpath.project import keys
from loadpath.recognise.limits import FLANGE_OF_PLATE, ONE_BODY
from loadpath.recognise.members.scene import Scene, stays_separate
from loadpath.units import MM


def with_ribs(members: Sequence[Member]) -> list[Member]:
    scene = Scene(members)
    return [_with_its_plate(member, scene) if _is_flat_on_edge(member) else member for member in members]


def _is_flat_on_edge(member: Member) -> bool:
    bar = member.shape
    if not isinstance(bar, Bar) or member.material.family is not Family.STEEL or member.readiness is Readiness.NEVER:
        return False
    return bar.section.form is Form.RECTANGLE and not bar.upright and bar.section.h >= 3 * bar.section.b


def _with_its_plate(rib: Member, scene: Scene) -> Member:
    bar = rib.shape
    assert isinstance(bar, Bar)
    for other in scene.structure_near(rib, ONE_BODY):
        plate = other.shape
        if not isinstance(plate, Plate) or other.material.family is not Family.STEEL:
            continue
        flat, t, middle = bar.section, plate.thickness, bar.at(bar.length / 2)
        side = FLANGE_OF_PLATE * t
        is_under = abs(float(plate.underside(middle)) - middle[2] - flat.h / 2 * plate.slope_factor) <= ONE_BODY
        strip = bar.footprint.buffer(side - ONE_BODY)
        if is_under and strip.difference(plate.footprint).area < 0.1 * strip.area and not stays_separate(rib):
            b = flat.b + 2 * side
            name = f"{flat.name} with {b / MM:.0f} x {t / MM:.0f} of plate"
            tee = Profile(name=name, form=Form.TEE, h=flat.h + t, b=b, t_w=flat.b, t_f=t)
            section = replace(profiled(tee), outline=flat.outline, b=flat.b, h=flat.h)
            wording = "It is taken to bend with {plate}, and must be welded to it all along."
            welded = Requirement(Need.JOINT, wording, settled_by={keys.SEPARATE: False}, plate=other.element.label)
            return replace(rib, shape=replace(bar, section=section), notes=(*rib.notes, welded))
    return rib
