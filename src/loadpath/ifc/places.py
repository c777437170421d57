"""Storeys and spaces."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely
from ifcopenshell.util.placement import get_local_placement

from loadpath.ifc import triangles
from loadpath.ifc.entities import Entity, text
from loadpath.ifc.file import OpenFile
from loadpath.ifc.meshing import Body
from loadpath.ifc.relations import Relations, truth
from loadpath.model.plan import polygons_of
from loadpath.model.source import Space, Storey

SAME_FLOOR = 0.6
WITHIN = 0.8  # of a room's area
WALL = 0.3  # strips of up to twice this width are the walls between rooms
_EXTERNAL = {"EXTERNAL": True, "INTERNAL": False}


def storeys(file: OpenFile, relations: Relations, rise: float) -> Iterator[Storey]:
    zero = next((_level(building) for building in file.model.by_type("IfcBuilding")), None) or 0.0
    for storey in file.model.by_type("IfcBuildingStorey"):
        level, elevation = _level(storey), storey.Elevation
        if not isinstance(elevation, int | float):
            elevation = 0.0 if level is None else level - zero
        level = zero + elevation if level is None else level
        imposed = relations.measured(storey.id()).imposed
        yield Storey(text(storey, "Name"), level * file.metres + rise, elevation * file.metres + rise, imposed)


def loads_not_used(file: OpenFile, relations: Relations) -> Iterator[str]:
    """What the site, a building, a storey or a space states, other than the imposed load of its floor."""
    for place in (file.project, *file.model.by_type("IfcSpatialStructureElement")):
        measured = relations.measured(place.id())
        is_floor = place.is_a("IfcBuildingStorey") or (place.is_a("IfcSpace") and place.Representation)
        unplaced = [
            f"{each.name} = {each.value:g} {each.unit}" for each in (measured.imposed,) if each and not is_floor
        ]
        yield from (f"{each} on {text(place, 'Name') or place.is_a()}" for each in (*unplaced, *measured.other_loads))


def rooms_first(found: Sequence[Space]) -> Iterator[Space]:
    """A space that lies over others, as a gross area or a flat does, speaks only for what they leave of it."""
    tree = shapely.STRtree([space.outline for space in found])
    for space in found:
        near = (found[index] for index in tree.query(space.outline))
        inner = [
            each.outline
            for each in near
            if abs(each.floor_level - space.floor_level) < SAME_FLOOR
            and (each.is_gross, each.outline.area * 1.01) < (space.is_gross, space.outline.area)
            and each.outline.intersection(space.outline).area > WITHIN * each.outline.area
        ]
        if not inner:
            yield space
            continue
        rest = space.outline.difference(shapely.union_all(inner)).buffer(-WALL, join_style="mitre")
        yield from (replace(space, outline=part) for part in polygons_of(rest.buffer(WALL, join_style="mitre")))
        if space.imposed:  # a load that it states holds for the rooms in it too
            yield replace(space, name="", is_gross=True)


def spaces(file: OpenFile, relations: Relations, bodies: Mapping[int, Body]) -> Iterator[Space]:
    for step_id, body in sorted(bodies.items()):
        outline = triangles.plan(body.mesh) if body.mesh else None
        if body.mesh is None or outline is None or relations.why_not_built(step_id):
            continue
        space = file.model.by_id(step_id)
        names = dict.fromkeys(filter(None, (text(space, "Name"), text(space, "LongName"))))
        external = truth(relations.properties(step_id).get("IsExternal"))
        if external is None:
            external = _EXTERNAL.get(text(space, "InteriorOrExteriorSpace") or text(space, "PredefinedType"))
        level, imposed = float(body.mesh.vertices[:, 2].min()), relations.measured(step_id).imposed
        yield Space(" ".join(names), outline, level, external, imposed, text(space, "PredefinedType") == "GFA")


def _level(place: Entity) -> float | None:
    """Its height in world coordinates, in the file's unit."""
    if place.ObjectPlacement is None:
        return None
    try:
        with np.errstate(all="ignore"):
            level = float(get_local_placement(place.ObjectPlacement)[2, 3])
    except (AttributeError, TypeError, ValueError, RecursionError):
        return None
    return level if np.isfinite(level) else None
