"""Steel bars so slender that they can only be ties: bracing rods, flats and angles."""

from collections.abc import Sequence
from dataclasses import replace

from loadpath.model.building import Member, Readiness, Role
from loadpath.model.conditions import Need, Requirement
from loadpath.model.materials import Family
from loadpath.model.sections import SOLID_FORMS, Form
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.recognise.limits import TAUT_SLENDERNESS, TAUT_SPAN_TO_DEPTH

TIGHTENED = Requirement(
    Need.EXECUTION, "It is too slender to span, and must be tightened. Its own weight is taken to go to its ends."
)


def could_be_taut(member: Member) -> bool:
    bar = member.shape
    if not isinstance(bar, Bar) or bar.upright or member.material.family is not Family.STEEL:
        return False
    is_slender = bar.slenderness > TAUT_SLENDERNESS and bar.length > TAUT_SPAN_TO_DEPTH * bar.section.h
    return is_slender and bar.section.form in (*SOLID_FORMS, Form.ANGLE)


def as_taut(member: Member, near: Sequence[Member]) -> Member:
    """An angle or a flat that a floor or a wall lies on is a ledge or a lintel, however slender."""
    bar = member.shape
    assert isinstance(bar, Bar)
    surfaces = (other.shape for other in near if isinstance(other.shape, Plate | Wall))
    is_ledge = any(
        shape.footprint.intersection(bar.footprint).area > bar.footprint.area / 4 and shape.z_min >= bar.z_min - 0.01
        for shape in surfaces
    )
    if is_ledge and bar.section.form is not Form.CIRCLE:
        return member
    reason = "It is a steel bar so slender that it can only pull."
    notes = (*member.notes, TIGHTENED)
    return replace(member, role=Role.BRACE, readiness=Readiness.LAST_RESORT, reason=reason, is_taut=True, notes=notes)
