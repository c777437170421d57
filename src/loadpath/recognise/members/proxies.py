"""Proxies that are no part of the building's weight: furniture, planting, terrain and markers."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from loadpath.model.building import Member, Role
from loadpath.model.materials import Family
from loadpath.model.shapes import Shape
from loadpath.model.source import Element
from loadpath.project import keys
from loadpath.project.key import Key
from loadpath.recognise.limits import LARGEST_EQUIPMENT, ON_THE_GROUND
from loadpath.rules.uses import ProxyKind, proxy_named

PROXY = "IfcBuildingElementProxy"
PARTS = frozenset({"IfcBeam", "IfcColumn", "IfcMember", "IfcPlate"})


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
    if element.mesh is None or _is_spoken_of(element):
        return ""
    # Fabrication models have no proxies, and mark an opening with a part that is called just that.
    is_dummy = element.kind in PARTS and element.name.isalpha() and proxy_named(element.name) == "marker"
    match "marker" if is_dummy and not element.load_bearing else proxy_kind(element):
        case "loose":
            return "By its name it is furniture or a vehicle, which the imposed load covers."
        case "marker":
            return "By its name it marks a place or an opening, and has no weight."
        case "site" if element.mesh.vertices[:, 2].min() <= ground_level + ON_THE_GROUND:
            return "By its name it is terrain or planting, and it stands on the ground."
    return ""


def site_among(members: Sequence[Member], ground_level: float) -> dict[Element, str]:
    """Terrain and massing models that no name gives away: too large for equipment, and of no material."""
    bodies: dict[Element, list[Shape]] = defaultdict(list)
    for member in members:
        is_vague = member.material.family is Family.UNKNOWN or member.material.name == "soil or gravel"
        if (
            member.element.kind == PROXY
            and member.role is Role.FITTING
            and is_vague
            and not _is_spoken_of(member.element)
        ):
            bodies[member.element].append(member.shape)
    found = {}
    for element, shapes in bodies.items():
        area, volume = sum(shape.footprint.area for shape in shapes), sum(shape.volume for shape in shapes)
        if area > LARGEST_EQUIPMENT and min(shape.z_min for shape in shapes) <= ground_level + ON_THE_GROUND:
            size = f"{area:.0f} m2 at ground level with {volume:.0f} m3"
            found[element] = f"It covers {size} of no building material, so it is taken as terrain."
    return found


def _is_spoken_of(element: Element) -> bool:
    said = element.settings
    spoken_of: tuple[Key[Any], ...] = (keys.LEAVE_OUT, keys.MATERIAL, keys.UNIT_WEIGHT, keys.ROLE)
    return any(said.states(key) for key in spoken_of) or bool(said.peek(keys.LOAD_BEARING))
