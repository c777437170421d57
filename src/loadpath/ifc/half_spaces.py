"""Half spaces as extrusions, which the fast kernel can cut with."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.ifc import bodies, profiles
from loadpath.ifc.entities import Entity, Model, attribute
from loadpath.ifc.triangles import area_vectors
from loadpath.model.source import Mesh

FURTHEST = 100.0  # m from its origin, of any point that a body is drawn with
REACH = 20 * FURTHEST
THICKEST_SKIN = 1e-3  # m
MOST_FACES = 1000  # that are searched for one
STEEPEST = 0.1
"""The least cosine between a plane's normal and the prism that bounds it."""


@contextmanager
def as_extrusions(
    model: Model, shapes: Mapping[int, Entity], voids: Mapping[int, Sequence[Entity]], metres: float
) -> Iterator[set[int]]:
    """Gives the keys of the bodies that this makes plain. Afterwards they are as they were, for the sure kernel."""
    prisms: dict[Entity, Entity | None] = {}
    rewritten = set()
    for key, body in shapes.items() if model.by_type("IfcHalfSpaceSolid") else ():
        solids, cutters = bodies.solids_of(body)
        halves = [each for each in cutters if each.is_a("IfcHalfSpaceSolid")]
        others = [each for each in cutters if each not in halves]
        if halves and bodies.are_plain(solids, others, voids[key]) and not _reaches_far(model, solids + halves, metres):
            prisms |= {half: _in_place_of(model, half, metres) for half in halves if half not in prisms}
            rewritten |= {key} if all(prisms[half] for half in halves) else set()
    cuts = [(cut, half) for half, prism in prisms.items() if prism for cut in model.get_inverse(half)]
    try:
        for cut, half in cuts:
            cut.SecondOperand = prisms[half]
        yield rewritten
    finally:
        for cut, half in cuts:
            cut.SecondOperand = half


def may_have_a_skin(mesh: Mesh) -> bool:
    """A cut that misses a face by a hair leaves one, which only the sure kernel takes away."""
    if len(mesh.faces) > MOST_FACES:
        return True
    corners, areas = (mesh.vertices - mesh.vertices[0])[mesh.faces], 2 * area_vectors(mesh)
    sizes = np.linalg.norm(areas, axis=1)
    normals, centres = areas / np.maximum(sizes, 1e-12)[:, None], corners.mean(axis=1)
    apart = normals @ centres.T - (normals * centres).sum(axis=1)[:, None]
    return bool(((normals @ normals.T < -0.999) & (np.abs(apart) < THICKEST_SKIN)).any())


def _in_place_of(model: Model, half: Entity, metres: float) -> Entity | None:
    if not all(_takes_away(user, half) for user in model.get_inverse(half)):
        return None
    try:
        with np.errstate(all="raise", under="ignore"):
            return _prism(model, half, metres)
    except (ArithmeticError, AttributeError, TypeError, ValueError):  # it is malformed
        return None


def _takes_away(user: Entity, half: Entity) -> bool:
    return bool(attribute(user, "Operator") == "DIFFERENCE" and user.SecondOperand == half)


def _reaches_far(model: Model, solids: list[Entity], metres: float) -> bool:
    def lengths() -> Iterator[float]:
        for entity in (each for solid in solids for each in model.traverse(solid)):
            if entity.is_a("IfcCartesianPoint"):
                yield from entity.Coordinates or ()
            elif entity.is_a("IfcCartesianPointList"):
                yield from (each for point in entity.CoordList or () for each in point)

    return max(map(abs, lengths()), default=0.0) * metres > FURTHEST


def _prism(model: Model, half: Entity, metres: float) -> Entity | None:
    if not half.BaseSurface.is_a("IfcPlane"):
        return None
    plane, reach = _matrix(half.BaseSurface.Position), REACH / metres
    side = -1.0 if half.AgreementFlag else 1.0
    if half.is_a("IfcPolygonalBoundedHalfSpace"):
        if (bounded := _within_boundary(half, plane)) is None:
            return None
        outline, way = bounded
    else:
        outline, way = reach * np.array([(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)]), np.array([0.0, 0.0, 1.0])
    z, x, direction = (
        model.createIfcDirection(each.tolist()) for each in (plane[:3, 2], plane[:3, 0], way * side * np.sign(way[2]))
    )
    position = model.createIfcAxis2Placement3D(half.BaseSurface.Position.Location, z, x)
    return model.createIfcExtrudedAreaSolid(profiles.drawn(model, [outline]), position, direction, reach)


def _matrix(placement: Entity) -> Floats:
    """By IfcBuildAxes."""
    z = np.array(placement.Axis.DirectionRatios if placement.Axis else (0.0, 0.0, 1.0))
    z /= np.linalg.norm(z)
    x = np.array(placement.RefDirection.DirectionRatios) if placement.RefDirection else np.eye(3)[int(abs(z[0]) == 1)]
    x -= (x @ z) * z
    x /= np.linalg.norm(x)
    return np.vstack((np.array([x, np.cross(z, x), z, placement.Location.Coordinates]).T, [0, 0, 0, 1]))


def _within_boundary(half: Entity, plane: Floats) -> tuple[Floats, Floats] | None:
    """Where the prism on its boundary meets the plane, and which way it runs, both in the plane's axes."""
    corners = bodies.corners_of(half.PolygonalBoundary)
    if len(corners) < 4 or not shapely.Polygon(corners).is_valid:
        return None
    frame = np.linalg.inv(plane) @ _matrix(half.Position)
    if abs((way := frame[:3, 2])[2]) < STEEPEST:
        return None
    points = shapely.get_coordinates(shapely.Polygon(corners))[:-1] @ frame[:3, :2].T + frame[:3, 3]
    return points[:, :2] - np.outer(points[:, 2] / way[2], way[:2]), way
