"""The structural actions of a file: the downward ones on its elements, and a name for each of the others."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import field
from itertools import chain
from typing import Literal

import numpy as np
from ifcopenshell.util.placement import get_local_placement

from loadpath.arrays import Floats
from loadpath.ifc.bodies import representations
from loadpath.ifc.entities import Entity, attribute, listed, text
from loadpath.ifc.file import OpenFile
from loadpath.ifc.measures import FORCE, LINEAR_FORCE, PLANAR_FORCE, number
from loadpath.model.source import Element, StatedLoad
from loadpath.records import record
from loadpath.units import N

_FORMS: dict[str, tuple[str, str, Literal["kN", "kN/m", "kN/m2"]]] = {
    "IfcStructuralLoadSingleForce": ("Force", FORCE, "kN"),
    "IfcStructuralLoadLinearForce": ("LinearForce", LINEAR_FORCE, "kN/m"),
    "IfcStructuralLoadPlanarForce": ("PlanarForce", PLANAR_FORCE, "kN/m2"),
}
_PERMANENT = ("DEAD_LOAD_G", "COMPLETION_G1")
_GRAVITY = (*_PERMANENT, "LIVE_LOAD_Q", "USERDEFINED", "NOTDEFINED", "")


@record(eq=True)
class Actions:
    """By the step id of an element. None stands for no element."""

    applied: dict[int | None, list[StatedLoad]] = field(default_factory=lambda: defaultdict(list))
    others: dict[int | None, list[str]] = field(default_factory=lambda: defaultdict(list))

    def not_on(self, elements: Iterable[Element]) -> list[str]:
        """Those that are not applied to any of these, in whole or in part."""
        bodied = {element.step_id for element in elements if element.mesh}
        stray = (each for step_id, loads in self.applied.items() if step_id not in bodied for each in loads)
        return [*chain(*self.others.values()), *(f"{each.name} ({each.value:g} {each.unit})" for each in stray)]


def actions_of(file: OpenFile, to_building: Floats) -> Actions:
    """`to_building` takes the file's world coordinates in metres to those of the meshes."""
    found = Actions()
    for action in sorted(file.model.by_type("IfcStructuralAction"), key=lambda each: text(each, "GlobalId")):
        load = attribute(action, "AppliedLoad")
        parts = (load, *listed(load, "Values")) if load else ()
        sizes = {name: size for each in parts for name, value in _attributes(each) if (size := number(value))}
        if not sizes:
            continue
        name, element = text(action, "Name") or text(load, "Name") or text(action, "GlobalId"), _element_under(action)
        groups = list(_groups(action))
        source = next((each for group in groups if (each := text(group, "ActionSource")) not in _GRAVITY), "")
        prefix, unit_type, unit = _FORMS.get(load.is_a(), ("", "", "kN"))
        down = -file.units.si(sizes.pop(f"{prefix}Z", 0.0), unit_type) * N if prefix else 0.0
        is_plain = down > 0 and action.GlobalOrLocal != "LOCAL_COORDS" and not source and element is not None
        if is_plain:
            points = _points(action, file.metres, to_building)
            stated = StatedLoad(name=name, value=down, unit=unit, is_permanent=_is_permanent(groups), points=points)
            found.applied[element].append(stated)
        if sizes or not is_plain:
            figure = f" ({abs(down):g} {unit})" if down and not is_plain else ""
            found.others[element].append(f"{name}, but for its downward part" if is_plain else name + figure)
    return found


def _attributes(entity: Entity) -> Iterator[tuple[str, object]]:
    return zip(entity.get_attribute_names(), entity, strict=False)


def _element_under(action: Entity) -> int | None:
    """The one that it is connected to, or that an analysis member stands for."""
    relations = action.AssignedToStructuralItem
    for item in (each for relation in relations or () for each in listed(relation, "RelatingElement")):
        assigned = (each for relation in item.HasAssignments for each in listed(relation, "RelatingProduct"))
        connected = (attribute(each, "RelatingElement") for each in getattr(item, "ReferencesElement", ()))
        for candidate in (item, *assigned, *connected):
            if candidate is not None and candidate.is_a("IfcElement"):
                return int(candidate.id())
    return None


def _groups(action: Entity) -> Iterator[Entity]:
    for group in (each for relation in action.HasAssignments for each in listed(relation, "RelatingGroup")):
        yield group
        above = (each for relation in group.HasAssignments for each in listed(relation, "RelatingGroup"))
        yield from (each for each in above if text(each, "PredefinedType") != "LOAD_COMBINATION")


def _is_permanent(groups: list[Entity]) -> bool | None:
    for group in groups:
        if text(group, "ActionType") == "PERMANENT_G" or text(group, "ActionSource") in _PERMANENT:
            return True
        if text(group, "ActionType") == "VARIABLE_Q" or text(group, "ActionSource") == "LIVE_LOAD_Q":
            return False
    return None


def _points(action: Entity, metres: float, to_building: Floats) -> Floats | None:
    items = (item for each in representations(action)[:1] for item in listed(each, "Items"))
    inner = (each for item in items for each in action.file.traverse(item) if each.is_a("IfcVertexPoint"))
    corners = [attribute(each.VertexGeometry, "Coordinates") or () for each in inner]
    if not corners or any(len(each) != 3 for each in corners):
        return None
    try:
        placement = get_local_placement(action.ObjectPlacement)
    except (AttributeError, TypeError, ValueError, RecursionError):
        return None
    world = (np.array(corners) @ placement[:3, :3].T + placement[:3, 3]) * metres
    return np.asarray(world @ to_building[:3, :3].T + to_building[:3, 3])
