"""Each load that an element hands to a foundation or to the ground."""

from collections.abc import Sequence

import numpy as np
from shapely import MultiPoint

from loadpath.model.building import Role
from loadpath.model.source import Mesh, Source
from loadpath.records import record
from loadpath.results import ElementResult, Support
from loadpath.review.flow import Flow

_FOUNDATIONS = frozenset({Role.FOOTING, Role.PILE, Role.GROUND_SLAB})


@record(eq=True)
class HandedLoad:
    element: ElementResult
    support: Support
    """The ground, or a footing, pile or ground slab."""
    place: tuple[float, float, float] | None
    """The middle of the element in plan, and its lowest level, in IFC world coordinates."""


def onto_foundations(elements: Sequence[ElementResult], source: Source) -> tuple[HandedLoad, ...]:
    """What reaches the ground, and then what stands on a foundation."""
    meshes = {(source.files[each.file].path.name, each.step_id): each.mesh for each in source.elements}
    loads = (
        HandedLoad(element, each.support, _place(meshes.get((element.model, element.step_id)), source))
        for element, handovers in zip(elements, Flow(elements).down, strict=True)
        for each in handovers
        if each.support.guid is None or (each.taker is not None and elements[each.taker].role in _FOUNDATIONS)
        if any(each.support.load_kN.values())
    )
    return tuple(sorted(loads, key=lambda load: load.support.guid is not None))


def _place(mesh: Mesh | None, source: Source) -> tuple[float, float, float] | None:
    if mesh is None:
        return None
    middle = MultiPoint(mesh.vertices[:, :2]).convex_hull.centroid
    x, y, z = source.origin + np.array([middle.x, middle.y, mesh.vertices[:, 2].min()])
    return float(x), float(y), float(z)
