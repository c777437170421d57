"""The elements of one file that have weight or may be structure."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from loadpath.ifc import triangles
from loadpath.ifc.entities import Entity, Model, attribute, text
from loadpath.ifc.meshing import Body
from loadpath.ifc.overrides import Selections
from loadpath.ifc.relations import Relations, load_bearing, truth
from loadpath.model.source import PLANT_KINDS, STRUCTURAL_KINDS, Element, Mesh, NamedLayer

PART = "IfcBuildingElementPart"
KINDS = (
    *sorted(STRUCTURAL_KINDS),
    "IfcBuildingElementProxy",
    "IfcPlate",
    "IfcCovering",
    "IfcCurtainWall",
    "IfcStair",
    "IfcStairFlight",
    "IfcRamp",
    "IfcRampFlight",
    "IfcRailing",
    "IfcChimney",
    *sorted(PLANT_KINDS),
    PART,
)
SMALLEST_PLANT = 0.3  # m3; the imposed load covers what is smaller
SAME_BODY_SHARE = 0.5
"""Parts stand for their whole if they fill this share of its volume; smaller ones are additions to it."""


def represented(model: Model) -> list[Entity]:
    """The elements to be meshed, in the order of the file."""
    kinds = [kind for kind in KINDS if kind != "IfcChimney" or model.schema != "IFC2X3"]
    found = [entity for kind in kinds for entity in model.by_type(kind) if attribute(entity, "Representation")]
    return sorted(found, key=lambda entity: entity.id())


class Describer:
    """Turns the entities of one file into `Element`s."""

    def __init__(self, file: int, model: Model, relations: Relations, selections: Selections) -> None:
        self._file, self._model, self._relations, self._selections = file, model, relations, selections
        self._kinds: dict[str, str] = {}

    def elements(self, bodies: Mapping[int, Body]) -> list[Element]:
        """Each body once: layers are joined to their whole, and a whole that repeats its parts is marked."""
        described = (self._element(self._model.by_id(step_id), body) for step_id, body in bodies.items())
        found = {each.step_id: each for each in described if _counts(each)}
        self._join_layers(found)
        self._weigh_once(found)
        return [found[step_id] for step_id in sorted(found)]

    def _join_layers(self, found: dict[int, Element]) -> None:
        layers: dict[int, list[Element]] = defaultdict(list)
        for part in [each for each in found.values() if each.kind == PART]:
            whole = next((each for each in self._relations.wholes(part.step_id) if not each.is_a(PART)), None)
            if whole is not None and self._kind(whole) in KINDS and not _mesh_of(found.get(whole.id())):
                layers[whole.id()].append(found.pop(part.step_id))
        for step_id, parts in layers.items():
            mesh = triangles.merged([part.mesh for part in parts if part.mesh])
            element = self._element(self._model.by_id(step_id), Body(mesh), parts)
            named = any(part.materials for part in parts) or not element.materials
            found[step_id] = replace(element, materials=_as_layers(parts, mesh)) if named else element

    def _weigh_once(self, found: dict[int, Element]) -> None:
        parts_of: dict[int, list[Element]] = defaultdict(list)
        for part in [each for each in found.values() if each.mesh]:
            wholes = [each.id() for each in self._relations.wholes(part.step_id) if each.id() in found]
            for step_id in wholes:
                parts_of[step_id].append(part)
                if found[step_id].mesh:
                    break
        for step_id, parts in parts_of.items():
            whole = found[step_id]
            proper = [part.mesh for part in parts if part.kind != PART and part.mesh]
            if whole.mesh is None or _is_made_of(whole.mesh, proper):
                reason = "its parts have bodies of their own, and are weighed in its place"
                found[step_id] = replace(whole, counted_elsewhere=reason, mesh_fault="")
                continue
            for part in parts:
                if part.mesh and _lies_within(part.mesh, whole.mesh) and part.kind not in STRUCTURAL_KINDS:
                    reason = f"it is weighed with the body of the {whole.kind} that it is a part of"
                    found[part.step_id] = replace(found[part.step_id], counted_elsewhere=reason)

    def _element(self, entity: Entity, body: Body, parts: Sequence[Element] = ()) -> Element:
        step_id, relations = entity.id(), self._relations
        of_type, properties = relations.type_of(step_id), relations.properties(step_id)
        wholes = relations.wholes(step_id)
        whole_kinds = [self._kind(whole) for whole in wholes]
        family = [step_id, *(whole.id() for whole in wholes), *(part.step_id for part in parts)]
        return Element(
            guid=text(entity, "GlobalId"),
            name=text(entity, "Name"),
            ifc_class=entity.is_a(),
            kind=self._kind(entity),
            file=self._file,
            step_id=step_id,
            predefined_type=_predefined_type(entity, of_type),
            type_name=text(of_type, "Name") or text(entity, "ObjectType"),
            profile_name=body.profile_name or relations.profile_name(step_id),
            storey=relations.storey(step_id),
            whole_kind=next((kind for kind in whole_kinds if kind in KINDS), whole_kinds[0] if wholes else ""),
            assembly=wholes[0].id() if wholes else 0,
            assembly_name=text(wholes[0], "Name") if wholes else "",
            materials=relations.layers(step_id),
            load_bearing=load_bearing(properties),
            is_external=truth(properties.get("IsExternal")),
            properties=properties,
            mesh=body.mesh,
            mesh_fault=body.fault,
            settings=self._selections.settings_of(family),
        )

    def _kind(self, entity: Entity) -> str:
        ifc_class: str = entity.is_a()
        if ifc_class not in self._kinds:
            self._kinds[ifc_class] = next((kind for kind in KINDS if entity.is_a(kind)), ifc_class)
        return self._kinds[ifc_class]


def _counts(element: Element) -> bool:
    if element.mesh is None:
        return element.kind in STRUCTURAL_KINDS
    return element.kind not in PLANT_KINDS or bool(np.ptp(element.mesh.vertices, axis=0).prod() > SMALLEST_PLANT)


def _mesh_of(element: Element | None) -> Mesh | None:
    return element.mesh if element else None


def _is_made_of(mesh: Mesh, parts: Sequence[Mesh]) -> bool:
    """Whether the body of a whole is only its parts over again, rather than a thing with parts added."""
    inside = [part for part in parts if _lies_within(part, mesh)]
    return sum(map(triangles.volume, inside)) >= SAME_BODY_SHARE * triangles.volume(mesh) and bool(inside)


def _lies_within(part: Mesh, whole: Mesh) -> bool:
    middle = (part.vertices.min(axis=0) + part.vertices.max(axis=0)) / 2
    return bool(((whole.vertices.min(axis=0) <= middle) & (middle <= whole.vertices.max(axis=0))).all())


def _as_layers(parts: Sequence[Element], whole: Mesh) -> tuple[NamedLayer, ...]:
    """Each material with the share of the thickness that it has of the volume, so that the weight comes out right."""
    volumes: dict[tuple[str, str], float] = defaultdict(float)
    for part in parts:
        material = part.materials[0] if part.materials else NamedLayer(part.name)
        volumes[material.name, material.category] += triangles.volume(part.mesh) if part.mesh else 0.0
    face = triangles.face_area(whole)
    return tuple(
        NamedLayer(name, volume / face if volume > 0 and face > 0 else None, category)
        for (name, category), volume in volumes.items()
    )


def _predefined_type(entity: Entity, of_type: Entity | None) -> str:
    stated = (text(entity, "PredefinedType"), text(entity, "ShapeType"), text(of_type, "PredefinedType"))
    return next((each for each in stated if each not in ("", "NOTDEFINED")), "")
