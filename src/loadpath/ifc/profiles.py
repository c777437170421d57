"""Derived, tapered and centre-line profiles, which the kernels get wrong unawares, as plain outlines and faces."""

from collections.abc import Callable, Iterable
from itertools import pairwise

import numpy as np
import shapely
from ifcopenshell.util.element import replace_attribute
from ifcopenshell.util.placement import get_axis2placement

from loadpath.arrays import Floats
from loadpath.ifc.entities import Entity, Model, attribute, listed, text

Rings = list[Floats]
"""The outer ring of an area and then its holes, each with no repeated point."""
Outlines = Callable[[Entity], list[shapely.Polygon]]
"""The areas of a profile that the kernel can be trusted with, in the file's unit."""

TAPERED = "IfcExtrudedAreaSolidTapered"
DEEPEST = 8
_MISREAD = ("IfcDerivedProfileDef", "IfcCenterLineProfileDef")


def has_any(model: Model) -> bool:
    return any(map(model.by_type, _MISREAD if model.schema == "IFC2X3" else (*_MISREAD, TAPERED)))


def rewrite(model: Model, solids: Iterable[Entity], outlines: Outlines) -> None:
    for solid in solids:
        profile = attribute(solid, "SweptArea")
        if solid.is_a() == TAPERED:
            faces = _lofted(model, solid, _areas(profile, outlines), _areas(solid.EndSweptArea, outlines))
            for user in model.get_inverse(solid):
                replace_attribute(user, solid, faces)
        elif any(each.is_a(kind) for each in (profile, *listed(profile, "Profiles")) if each for kind in _MISREAD):
            name, areas = name_of(profile), [drawn(model, rings) for rings in _areas(profile, outlines)]
            solid.SweptArea = areas[0] if len(areas) == 1 else model.createIfcCompositeProfileDef("AREA", None, areas)
            solid.SweptArea.ProfileName = name


def name_of(profile: Entity) -> str:
    return text(profile, "ProfileName") or text(attribute(profile, "ParentProfile"), "ProfileName")


def _areas(profile: Entity, outlines: Outlines, depth: int = 0) -> list[Rings]:
    if depth > DEEPEST:
        raise ValueError("its profile is derived from itself")
    if parts := listed(profile, "Profiles"):
        return [rings for part in parts for rings in _areas(part, outlines, depth + 1)]
    if not profile.is_a("IfcDerivedProfileDef"):
        polygons = map(shapely.orient_polygons, outlines(profile))
        return [[np.array(ring.coords)[:-1] for ring in shapely.get_rings(polygon)] for polygon in polygons]
    axes, origin = _transformation(profile)
    order = 1 if np.linalg.det(axes) > 0 else -1
    parent = _areas(profile.ParentProfile, outlines, depth + 1)
    return [[(ring @ axes + origin)[::order] for ring in rings] for rings in parent]


def _transformation(derived: Entity) -> tuple[Floats, Floats]:
    """The images of the two axes as rows, by IfcBaseAxis, and that of the origin."""
    if derived.is_a() == "IfcMirroredProfileDef":
        return np.diag([-1.0, 1.0]), np.zeros(2)
    operator = derived.Operator
    first, second = (each and np.array(each.DirectionRatios[:2]) for each in (operator.Axis1, operator.Axis2))
    u = first if first is not None else np.array([1.0, 0.0] if second is None else [second[1], -second[0]])
    u = u / np.linalg.norm(u)
    v = np.array([-u[1], u[0]])
    v *= -1 if second is not None and second @ v < 0 else 1
    scale = operator.Scale or 1.0
    axes = np.array([u * scale, v * (attribute(operator, "Scale2") or scale)])
    return axes, np.array(operator.LocalOrigin.Coordinates[:2])


def drawn(model: Model, rings: Rings) -> Entity:
    corners = ([model.createIfcCartesianPoint(point) for point in ring.tolist()] for ring in rings)
    outer, *holes = (model.createIfcPolyline([*points, points[0]]) for points in corners)
    if holes:
        return model.createIfcArbitraryProfileDefWithVoids("AREA", None, outer, holes)
    return model.createIfcArbitraryClosedProfileDef("AREA", None, outer)


def _lofted(model: Model, solid: Entity, start: list[Rings], end: list[Rings]) -> Entity:
    """Each point of the first profile runs straight to its like in the second."""
    direction = np.array(solid.ExtrudedDirection.DirectionRatios)
    rise, is_derived = solid.Depth * direction / np.linalg.norm(direction), attribute(solid.EndSweptArea, "Operator")
    triangles: list[Floats] = []
    for first, second in zip(start, end, strict=True):
        in_step = is_derived and solid.EndSweptArea.ParentProfile == solid.SweptArea
        pairs = [(a, b) if in_step else _paired(a, b) for a, b in zip(first, second, strict=True)]
        for a, b in pairs:
            low, high = _raised(a), _raised(b) + rise
            for i, j in pairwise([*range(len(a)), 0]):
                triangles += np.array([low[i], low[j], high[j]]), np.array([low[i], high[j], high[i]])
        triangles += (each[::-1] for each in _cap([a for a, _ in pairs]))
        triangles += (each + rise for each in _cap([b for _, b in pairs]))
    points, faces = np.unique(np.concatenate(triangles), axis=0, return_inverse=True)
    matrix = get_axis2placement(solid.Position) if solid.Position else np.eye(4)
    corners = model.createIfcCartesianPointList3D((points @ matrix[:3, :3].T + matrix[:3, 3]).tolist())
    numbered = (faces.reshape(-1, 3)[:, :: 1 if rise[2] > 0 else -1] + 1).tolist()
    return model.createIfcTriangulatedFaceSet(Coordinates=corners, Closed=True, CoordIndex=numbered)


def _paired(a: Floats, b: Floats) -> tuple[Floats, Floats]:
    """Two rings of one form, from the same corner. Arcs of two sizes may have been cut into unlike numbers."""
    if len(a) != len(b):
        shares = np.linspace(0, 1, 4 * max(len(a), len(b)), endpoint=False)
        a, b = (shapely.get_coordinates(shapely.LinearRing(ring).interpolate(shares, True)) for ring in (a, b))
    like_a, like_b = ((ring - ring.min(axis=0)) / np.ptp(ring, axis=0) for ring in (a, b))
    shift = min(range(len(b)), key=lambda by: float(((np.roll(like_b, by, axis=0) - like_a) ** 2).sum()))
    return a, np.roll(b, shift, axis=0)


def _cap(rings: Rings) -> list[Floats]:
    pieces = shapely.get_parts(shapely.constrained_delaunay_triangles(shapely.Polygon(rings[0], rings[1:])))
    return [_raised(shapely.get_coordinates(each)[:3]) for each in shapely.orient_polygons(pieces)]


def _raised(points: Floats) -> Floats:
    return np.column_stack((points, np.zeros(len(points))))
