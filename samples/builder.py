"""Writes small buildings as IFC, in any of the forms that authoring tools export.

    model = Model(schema="IFC2X3", unit="m", body="brep")
    model.storey("Ground floor", 0)
    model.column("Post", (0, 0), 0, 2.5, 0.1, 0.1, material="C24")
    model.bar("Beam", (0, 0, 2.6), (4, 0, 2.6), 0.1, 0.2, material="GL30c")
    model.slab("Deck", rectangle(0, -1, 4, 1), 2.7, 0.03, material=[("Plywood", 0.03)])
    path = model.write(folder / "model.ifc")

Lengths are in metres, and heights are measured from the building's zero, not from the storey.
"""

from collections.abc import Mapping, Sequence
from math import cos, dist, radians, sin
from pathlib import Path
from typing import Any, TypedDict, Unpack

import numpy as np

from samples import prisms
from samples.bodies import Entity, Form
from samples.document import Document, Material, Properties, Unit
from samples.prisms import Outline, Point, Prism, box_section, i_section, rectangle, round_section

__all__ = ["Model", "box_section", "i_section", "rectangle", "round_section"]

OPENING_OVERSHOOT = 0.05
"""An opening stands this far proud of both faces, so that it leaves no skin."""


class Data(TypedDict, total=False):
    """What any element may say about itself."""

    material: Material | None
    """A name, or layers as (name, thickness)."""
    ifc_class: str
    load_bearing: bool | None
    properties: Mapping[str, Properties] | None
    """By property set: {"Pset_BeamCommon": {"Reference": "B1"}}."""
    type_name: str | None
    predefined_type: str | None


class Model:
    """The building is turned anticlockwise about its origin by `turn_deg`, and then moved by `shift`."""

    def __init__(
        self,
        schema: str = "IFC4",
        unit: Unit = "mm",
        body: Form = "extrusion",
        turn_deg: float = 0,
        shift: Point = (0, 0, 0),
        name: str = "Building",
    ) -> None:
        """GlobalIds follow from `name` and the elements' names: give each file of one building its own name."""
        self._document = Document(schema, unit, name)
        self._bodies = self._document.bodies
        self._form = body
        self.file = self._document.file
        x_axis = np.array([cos(radians(turn_deg)), sin(radians(turn_deg)), 0])
        site = self._spatial("IfcSite", "Site", self._document.project, self._bodies.placement(None, shift, x_axis))
        placement = self._bodies.placement(site.ObjectPlacement, (0, 0, 0))
        self._building = self._spatial("IfcBuilding", name, site, placement)
        self._container, self._elevation = self._building, 0.0

    def storey(self, name: str, elevation: float) -> Entity:
        """Later elements go in this storey. Those before the first go straight in the building."""
        placement = self._bodies.placement(self._building.ObjectPlacement, (0, 0, elevation))
        self._container = self._spatial("IfcBuildingStorey", name, self._building, placement)
        self._container.Elevation = self._bodies.length(elevation)
        self._elevation = elevation
        return self._container

    def bar(
        self,
        name: str,
        start: Point,
        end: Point,
        b: float = 0,
        h: float = 0,
        *,
        profile: Outline | None = None,
        roll_deg: float = 0,
        **data: Unpack[Data],
    ) -> Entity:
        """An IfcBeam about its centroid axis, `b` wide and `h` deep, with square ends.

        `profile` replaces the rectangle: points or a shapely polygon about the axis, such as `i_section` gives.
        """
        if profile is None and min(b, h) <= 0:
            raise ValueError(f"{name} needs b and h, or a profile")
        section = prisms.centred(b, h) if profile is None else profile
        return self._element("IfcBeam", name, prisms.along(start, end, section, roll_deg), data)

    def column(
        self,
        name: str,
        at: Point,
        z0: float,
        z1: float,
        b: float = 0,
        h: float = 0,
        *,
        profile: Outline | None = None,
        roll_deg: float = 0,
        **data: Unpack[Data],
    ) -> Entity:
        """An IfcColumn with `b` along x and `h` along y."""
        data.setdefault("ifc_class", "IfcColumn")
        return self.bar(name, (*at, z0), (*at, z1), b, h, profile=profile, roll_deg=roll_deg, **data)

    def wall(
        self,
        name: str,
        start: Point,
        end: Point,
        z0: float,
        z1: float,
        thickness: float,
        openings: Sequence[tuple[float, float, float, float]] = (),
        top: Sequence[Point] | None = None,
        **data: Unpack[Data],
    ) -> Entity:
        """An IfcWall about its centre line, along which u runs from `start`. Openings are (u0, u1, z0, z1).

        `top` holds the points (u, z) of a gable. An end of the wall that it does not reach is `z1` high.
        """
        if top:
            length = dist(start, end)
            edge = {0.0: z1, round(length, 9): z1} | {round(u, 9): z for u, z in top}
            elevation = [(0, z0), (length, z0), *sorted(edge.items(), reverse=True)]
            distinct = list(dict.fromkeys((round(u, 9), z) for u, z in elevation))
            prism = prisms.wall_from_elevation(start, end, distinct, thickness)
        else:
            prism = prisms.wall_from_plan(start, end, z0, z1, thickness)
        wall = self._element("IfcWall", name, prism, data)
        for u0, u1, low, high in openings:
            hole = rectangle(u0, low, u1, high)
            self.cut(wall, prisms.wall_from_elevation(start, end, hole, thickness + 2 * OPENING_OVERSHOOT))
        return wall

    def cut_out(
        self, name: str, start: Point, end: Point, elevation: Outline, thickness: float, **data: Unpack[Data]
    ) -> Entity:
        """An IfcBeam extruded sideways from its elevation, whose points (u, z) run from `start` towards `end`."""
        return self._element("IfcBeam", name, prisms.wall_from_elevation(start, end, elevation, thickness), data)

    def slab(
        self,
        name: str,
        outline: Outline,
        z_underside: float,
        thickness: float,
        openings: Sequence[Outline] = (),
        **data: Unpack[Data],
    ) -> Entity:
        """A level IfcSlab. Holes in a shapely `outline` are voids of the body itself, as in a hollow profile."""
        z_top = z_underside + thickness
        slab = self._element("IfcSlab", name, prisms.upright(outline, z_underside, z_top), data)
        for hole in openings:
            self.cut(slab, prisms.upright(hole, z_underside - OPENING_OVERSHOOT, z_top + OPENING_OVERSHOOT))
        return slab

    def sloping_slab(
        self, name: str, underside_corners_3d: Sequence[Point], thickness: float, **data: Unpack[Data]
    ) -> Entity:
        """An IfcSlab with plumb edges, so its plan is that of the corners. The thickness is square to the slope."""
        return self._element("IfcSlab", name, prisms.sloping(underside_corners_3d, thickness), data)

    def box(self, name: str, low: Point, high: Point, **data: Unpack[Data]) -> Entity:
        """An IfcFooting between two opposite corners."""
        plan = rectangle(low[0], low[1], high[0], high[1])
        return self._element("IfcFooting", name, prisms.upright(plan, low[2], high[2]), data)

    def space(self, name: str, outline: Outline, z0: float, z1: float, **data: Unpack[Data]) -> Entity:
        space = self._product("IfcSpace", name, prisms.upright(outline, z0, z1), self._form)
        space.LongName, space.CompositionType = name, "ELEMENT"
        if self.file.schema == "IFC2X3":
            space.InteriorOrExteriorSpace = "INTERNAL"
        self._document.relate("IfcRelAggregates", self._container, space)
        self._describe(space, data)
        return space

    def aggregate(self, name: str, ifc_class: str, parts: Sequence[Entity], **data: Any) -> Entity:
        """A whole with no body of its own, such as an IfcRoof of slabs."""
        whole = self._element(ifc_class, name, None, Data(**data))
        self.add_parts(whole, parts)
        return whole

    def add_parts(self, whole: Entity, parts: Sequence[Entity]) -> None:
        """For a whole that has a body of its own as well."""
        self._document.relate("IfcRelAggregates", whole, *parts)

    def add_properties(self, element: Entity, set_name: str, properties: Properties) -> None:
        """A further property set, even if the element has one of that name."""
        self._document.relate("IfcRelDefinesByProperties", self._document.property_set(set_name, properties), element)

    def write(self, path: str | Path) -> Path:
        self._document.write(Path(path))
        return Path(path)

    def _spatial(self, ifc_class: str, name: str, parent: Entity, placement: Entity) -> Entity:
        place = self._document.rooted(ifc_class, name, ObjectPlacement=placement, CompositionType="ELEMENT")
        self._document.relate("IfcRelAggregates", parent, place)
        return place

    def _element(self, usual_class: str, name: str, prism: Prism | None, data: Data) -> Entity:
        element = self._product(data.get("ifc_class", usual_class), name, prism, self._form)
        self._document.relate("IfcRelContainedInSpatialStructure", self._container, element)
        self._describe(element, data)
        return element

    def _product(self, ifc_class: str, name: str, prism: Prism | None, form: Form) -> Entity:
        parent = self._container.ObjectPlacement
        if prism is None:
            return self._document.rooted(ifc_class, name, ObjectPlacement=self._bodies.placement(parent, (0, 0, 0)))
        origin = prism.origin - self._elevation * prisms.Z
        placement = self._bodies.placement(parent, origin, prism.x_axis, prism.z_axis)
        shape = self._bodies.shape(prism, form)
        return self._document.rooted(ifc_class, name, ObjectPlacement=placement, Representation=shape)

    def cut(self, host: Entity, prism: Prism) -> None:
        opening = self._product("IfcOpeningElement", f"Opening in {host.Name}", prism, "extrusion")
        self._document.rooted("IfcRelVoidsElement", None, RelatingBuildingElement=host, RelatedOpeningElement=opening)

    def _describe(self, element: Entity, data: Data) -> None:
        document, ifc_class = self._document, element.is_a()
        self._set_predefined_type(element, data.get("predefined_type"))
        if material := data.get("material"):
            document.relate("IfcRelAssociatesMaterial", document.material(material), element)
        if type_name := data.get("type_name"):
            document.relate("IfcRelDefinesByType", document.element_type(ifc_class, type_name), element)
        sets = dict(data.get("properties") or {})
        if (load_bearing := data.get("load_bearing")) is not None:
            common = f"Pset_{ifc_class.removeprefix('Ifc').removesuffix('StandardCase')}Common"
            sets[common] = {**sets.get(common, {}), "LoadBearing": load_bearing}
        for set_name, properties in sets.items():
            self.add_properties(element, set_name, properties)

    def _set_predefined_type(self, element: Entity, predefined_type: str | None) -> None:
        if self.file.schema != "IFC2X3":
            if predefined_type:
                element.PredefinedType = predefined_type
            return
        # IFC2X3 demands the attribute of a few classes, calls it ShapeType on some, and lacks it on the rest.
        for attribute in ("PredefinedType", "ShapeType"):
            if hasattr(element, attribute):
                setattr(element, attribute, predefined_type or "NOTDEFINED")
                return
        element.ObjectType = predefined_type
