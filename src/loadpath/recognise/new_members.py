"""The posts and beams that the project file proposes, as if the model had them."""

from dataclasses import replace
from itertools import product

import numpy as np

from loadpath.model.shapes import UPRIGHT_SINE
from loadpath.model.source import Element, Mesh, NamedLayer, Source
from loadpath.project import keys
from loadpath.project.file import Override
from loadpath.project.values import NewMember
from loadpath.rules.loading import Rules
from loadpath.rules.section_names import section_named

_SIDES = np.array([(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)])
_BOX = np.concatenate([_SIDES[:, :3], _SIDES[:, [0, 2, 3]]])


def with_new_members(source: Source, rules: Rules) -> Source:
    """Their step ids are negative, so they are never taken for an element of a file."""
    new = (_element(number, each, source, rules) for number, each in enumerate(source.settings[keys.NEW_MEMBERS], 1))
    return replace(source, elements=(*source.elements, *new))


def _element(number: int, member: NewMember, source: Source, rules: Rules) -> Element:
    start, end = (np.array(point) - source.origin for point in (member.start, member.end))
    along, profile, grade = (
        (end - start) / np.linalg.norm(end - start),
        section_named(member.section, rules),
        rules.grade_named(member.grade),
    )
    assert profile
    assert grade
    is_post = abs(along[2]) > UPRIGHT_SINE
    across = np.cross((0.0, 1.0, 0.0) if is_post else (0.0, 0.0, 1.0), along)
    across /= np.linalg.norm(across)
    sides = product((start, end), (-profile.b / 2, profile.b / 2), (-profile.h / 2, profile.h / 2))
    corners = np.array([point + y * across + z * np.cross(along, across) for point, y, z in sides])
    below = [storey.name for storey in source.storeys if storey.level <= min(start[2], end[2]) + 0.5]
    kind = "IfcColumn" if is_post else "IfcBeam"
    return Element(
        guid=f"new_member_{number}",
        name=member.name,
        ifc_class=kind,
        kind=kind,
        step_id=-number,
        storey=below[-1] if below else "",
        materials=(NamedLayer(grade.name),),
        load_bearing=True,
        mesh=Mesh(corners, _BOX),
        settings=source.settings.under([Override(0, member.name, {keys.SECTION: member.section})]),
    )
