"""What becomes of each class of product: it is read as one of our kinds, or left out for a reason."""

from collections.abc import Iterator

from loadpath.ifc import bodies
from loadpath.ifc.entities import Entity, Model, attribute, listed, text
from loadpath.model.source import PLANT_KINDS, STRUCTURAL_KINDS, Omitted

PART, PROXY = "IfcBuildingElementPart", "IfcBuildingElementProxy"
KINDS = (
    *sorted(STRUCTURAL_KINDS),
    PROXY,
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
SERVICES = "Services and small equipment are covered by the imposed load and the allowance for finishes."
_OPENINGS = "Openings are cut from the elements that they belong to."
_SPACES = "Spaces tell the use of the floors, and zones and massing are not physical."
_NOT_PHYSICAL = "Grids, annotations and analysis items are not physical."
_READ_AS = {"IfcDeepFoundation": "IfcPile"}
_LEFT_OUT = {
    "Doors and windows are not weighed, and the wall has an opening there.": ("IfcDoor", "IfcWindow"),
    "Furniture and vehicles are covered by the imposed load.": ("IfcFurnishingElement", "IfcVehicle"),
    SERVICES: ("IfcDistributionElement", "IfcEquipmentElement", "IfcElectricalElement"),
    "Lifts, escalators and cranes have loads that only their makers know. Give them as extra loads.": (
        "IfcTransportElement",
    ),
    "Reinforcement is in the unit weight of the concrete, and its bodies are not read.": ("IfcReinforcingElement",),
    "Fasteners and accessories are too small to weigh, and joints are given as requirements.": ("IfcElementComponent",),
    "Terrain, planting and earthworks are not the building.": (
        "IfcSite",
        "IfcGeographicElement",
        "IfcGeotechnicalElement",
        "IfcEarthworksElement",
    ),
    _OPENINGS: ("IfcFeatureElementSubtraction",),
    _SPACES: ("IfcSpatialStructureElement", "IfcSpatialElement"),
    _NOT_PHYSICAL: ("IfcVirtualElement", "IfcSurfaceFeature"),
}


class Products:
    def __init__(self, model: Model) -> None:
        self._all = sorted(model.by_type("IfcProduct"), key=lambda entity: entity.id())
        self._fates: dict[str, tuple[str, str]] = {}

    def kind_of(self, entity: Entity) -> str:
        """Its own class if it is not read."""
        return self._fate(entity)[0] or entity.is_a()

    def to_be_read(self) -> list[Entity]:
        """In the order of the file. Structure that has no geometry is among them, so that it is missed aloud."""
        return [
            each
            for each in self._all
            if (kind := self._fate(each)[0])
            and (attribute(each, "Representation") or (kind in STRUCTURAL_KINDS and not _has_parts(each)))
        ]

    def omitted(self) -> Iterator[Omitted]:
        for each in self._all:
            if (reason := self._fate(each)[1]) and bodies.bodies(each):
                yield Omitted(
                    guid=text(each, "GlobalId"),
                    ifc_class=each.is_a(),
                    reason=reason,
                    is_read=reason in (_OPENINGS, _SPACES),
                )

    def _fate(self, entity: Entity) -> tuple[str, str]:
        """Its kind, or why it has none. A physical class that is not listed is judged by its body, like a proxy."""
        ifc_class: str = entity.is_a()
        if ifc_class not in self._fates:
            kind = next((_READ_AS.get(each, each) for each in (*KINDS, *_READ_AS) if entity.is_a(each)), "")
            reason = "" if kind else next((why for why, kinds in _LEFT_OUT.items() if any(map(entity.is_a, kinds))), "")
            if not (kind or reason):
                kind, reason = (
                    (PROXY, "") if entity.is_a("IfcElement") or entity.is_a("IfcProxy") else ("", _NOT_PHYSICAL)
                )
            self._fates[ifc_class] = kind, reason
        return self._fates[ifc_class]


def _has_parts(entity: Entity) -> bool:
    return any(listed(relation, "RelatedObjects") for relation in entity.IsDecomposedBy)
