"""A checked copy of the model in which each element has the colour of its status.

Viewers agree only on styles that sit on the innermost solids. So geometry that elements of different status share
is copied, from the product's shape down to those solids, once for each colour.
"""

from collections.abc import Mapping, Sequence

from loadpath.ifc.bodies import bodies
from loadpath.ifc.entities import Entity, Model, attribute, listed
from loadpath.ifc.file import OpenFile, parsed
from loadpath.ifc.write import checked_ifc
from loadpath.results import ElementResult, Status

COLOURS = {  # as in the report; they stay apart for colour-blind readers
    Status.PASS: "2B7BB5",
    Status.CONDITIONAL: "8CC4E8",
    Status.FAIL: "D55E00",
    Status.UNSUPPORTED: "A23B82",
    Status.NOT_CHECKED: "E9C046",
    Status.NON_STRUCTURAL: "D5D8DC",
}
SEE_THROUGH = 0.7
"""The transparency of what is not structure, so that it hides nothing."""
_INNER = {
    "IfcMappedItem": "MappingSource",
    "IfcRepresentationMap": "MappedRepresentation",
    "IfcBooleanResult": "FirstOperand",
    "IfcBooleanClippingResult": "FirstOperand",
}


def coloured_ifc(file: OpenFile, elements: Sequence[ElementResult]) -> bytes:
    """`elements` are the file's own. Whatever has no result, such as a door, looks non-structural."""
    model, _ = parsed(file.path, checked_ifc(file, elements))
    statuses = {element.step_id: element.status for element in elements}
    painter = _Painter(model)
    for product in model.by_type("IfcElement"):
        if not product.is_a("IfcFeatureElementSubtraction") and bodies(product):
            painter.paint(product, _status(product, statuses))
    text: str = model.to_string()
    return text.encode()


def _status(product: Entity, statuses: Mapping[int, Status]) -> Status:
    """Its own, or that of the nearest whole that has one, as for the layers of a wall."""
    seen = set()
    while product is not None and product.id() not in seen:
        if product.id() in statuses:
            return statuses[product.id()]
        seen.add(product.id())
        product = next((attribute(each, "RelatingObject") for each in getattr(product, "Decomposes", ())), None)
    return Status.NON_STRUCTURAL


class _Painter:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._styles: dict[Status, Entity] = {}
        self._taken: set[int] = set()
        self._versions: dict[tuple[int, Status], Entity] = {}

    def paint(self, product: Entity, status: Status) -> None:
        shape, is_new = self._version(product.Representation, status)
        is_copy = shape.id() != product.Representation.id()
        if is_copy:
            product.Representation = shape
        if is_new:
            solid = {each.id() for each in bodies(product)}
            # A representation may belong to one shape only, so a copied shape needs its own axes and outlines too.
            shape.Representations = [
                self._painted(each, status) if each.id() in solid else self._copy(each) if is_copy else each
                for each in listed(shape, "Representations")
            ]

    def _painted(self, original: Entity, status: Status) -> Entity:
        entity, is_new = self._version(original, status)
        if not is_new:
            return entity
        inner = _INNER.get(entity.is_a())
        if inner and listed(entity, inner):
            setattr(entity, inner, self._painted(attribute(entity, inner), status))
        if items := listed(entity, "Items"):
            entity.Items = [self._painted(item, status) for item in items]
        if entity.is_a("IfcRepresentationItem"):
            self._restyle(entity, status)
        return entity

    def _version(self, original: Entity, status: Status) -> tuple[Entity, bool]:
        """The entity to use for this status, and whether it is yet to be painted. The first to ask gets no copy."""
        if known := self._versions.get((original.id(), status)):
            return known, False
        entity = self._copy(original) if original.id() in self._taken else original
        self._taken.add(entity.id())
        self._versions[original.id(), status] = self._versions[entity.id(), status] = entity
        return entity, True

    def _copy(self, entity: Entity) -> Entity:
        """What it refers to stays shared."""
        copy = self._model.create_entity(entity.is_a())
        for place, value in enumerate(entity):
            if value is not None:
                copy[place] = value
        return copy

    def _restyle(self, item: Entity, status: Status) -> None:
        styles = [self._style(status)]
        for styled in item.StyledByItem or [self._model.create_entity("IfcStyledItem", item)]:
            styled.Styles = styles
        if item.is_a("IfcTessellatedFaceSet"):
            for face_colours in (*item.HasColours, *item.HasTextures):
                self._model.remove(face_colours)

    def _style(self, status: Status) -> Entity:
        if status not in self._styles:
            new = self._model.create_entity
            colour = new("IfcColourRgb", None, *(part / 255 for part in bytes.fromhex(COLOURS[status])))
            transparency = SEE_THROUGH if status is Status.NON_STRUCTURAL else 0.0
            look = new("IfcSurfaceStyleRendering", colour, transparency, ReflectanceMethod="NOTDEFINED")
            style = new("IfcSurfaceStyle", f"loadpath {status.value}", "BOTH", [look])
            wrapped = self._model.schema == "IFC2X3"
            self._styles[status] = new("IfcPresentationStyleAssignment", [style]) if wrapped else style
        return self._styles[status]
