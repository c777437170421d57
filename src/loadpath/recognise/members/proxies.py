"""Proxies that are no part of the building's weight: furniture, planting, terrain and markers."""

from typing import Any

from loadpath.model.source import Element
from loadpath.project import keys
from loadpath.project.key import Key
from loadpath.recognise.limits import ON_THE_GROUND
from loadpath.rules.uses import ProxyKind, proxy_named

PROXY = "IfcBuildingElementProxy"


def proxy_kind(element: Element) -> ProxyKind | None:
    if element.kind != PROXY:
        return None
    if element.load_bearing:
        return "structure"
    return proxy_named(f"{element.name} {element.type_name} {element.predefined_type}")


def is_void_former(element: Element) -> bool:
    return proxy_kind(element) == "void_former"


def why_not_weighed(element: Element, ground_level: float) -> str:
    """Empty for what belongs to the building, and for whatever the project file speaks of."""
    said = element.settings
    spoken_of: tuple[Key[Any], ...] = (keys.LEAVE_OUT, keys.MATERIAL, keys.UNIT_WEIGHT, keys.ROLE)
    if element.mesh is None or any(said.states(key) for key in spoken_of) or said.peek(keys.LOAD_BEARING):
        return ""
    match proxy_kind(element):
        case "loose":
            return "By its name it is furniture or a vehicle, which the imposed load covers."
        case "marker":
            return "By its name it marks a place or an opening, and has no weight."
        case "site" if element.mesh.vertices[:, 2].min() <= ground_level + ON_THE_GROUND:
            return "By its name it is terrain or planting, and it stands on the ground."
    return ""
