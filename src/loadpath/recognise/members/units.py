"""Precast units in a fabrication model, which seldom says that they are precast."""

from collections.abc import Sequence
from dataclasses import replace

from loadpath.model.building import Member, Readiness
from loadpath.model.conditions import Assumption
from loadpath.model.levels import boxes_apart
from loadpath.project import keys
from loadpath.recognise.limits import ONE_BODY, WIDEST_JOINT
from loadpath.recognise.members.scene import Scene

PRECAST = Assumption(
    keys.JOINTS, None, "Joints are drawn between the units of its kind, so it is taken as precast, and not cast in one."
)


def with_precast_units(members: Sequence[Member]) -> list[Member]:
    """A fabricator draws the joint between two units, where other exports leave gaps by mistake."""
    units = [m for m in members if m.is_cast and m.readiness is not Readiness.NEVER and _kind(m)]
    jointed: dict[tuple[int, str] | None, int] = dict.fromkeys(map(_kind, units), 0)
    for a, b in Scene(units).pairs(units, WIDEST_JOINT) if units else ():
        if _kind(a) == _kind(b) and a.element.assembly != b.element.assembly:
            jointed[_kind(a)] += 1 if boxes_apart(a.shape, b.shape) > ONE_BODY else -1
    precast = {member for member in units if jointed[_kind(member)] > 0}
    return [replace(m, is_unit=True, notes=(*m.notes, PRECAST)) if m in precast else m for m in members]


def _kind(member: Member) -> tuple[int, str] | None:
    element = member.element
    return (element.file, element.name) if element.whole_kind == "IfcElementAssembly" else None
