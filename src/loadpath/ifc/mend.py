"""Repairs to the working copy of a file, for what exporters write and the geometry kernels refuse."""

import re
from contextlib import suppress

import numpy as np

from loadpath.arrays import Floats
from loadpath.ifc.entities import Entity, Model, listed
from loadpath.ifc.step import COMMENT, STRING

_DERIVING = "IFCSIUNIT|IFCGEOMETRICREPRESENTATIONSUBCONTEXT|IFCORIENTEDEDGE|IFCMIRROREDPROFILEDEF"
_STAR = re.compile(r"\*\s*[,)]")
_STAR_OR_SKIPPED = re.compile(rf"{STRING}|{COMMENT}|=\s*(?:{_DERIVING})\s*\([^';]*|\*", re.DOTALL)


def without_stray_stars(text: str) -> str:
    """Some exporters write * (derived) where they mean $ (unset), and such an element does not mesh."""
    if not _STAR.search(text):
        return text
    return _STAR_OR_SKIPPED.sub(lambda found: "$" if found[0] == "*" else found[0], text)


def resolve_grid_placements(model: Model) -> None:
    """Replace each placement on straight grid lines with the local placement that it amounts to."""
    for placement in model.by_type("IfcGridPlacement"):
        # What cannot be worked out here is left to the kernel, and reported if that fails too.
        with suppress(AttributeError, IndexError, TypeError, ValueError):
            local = _as_local(model, placement)
            for user in model.get_inverse(placement):
                setattr(user, "ObjectPlacement" if user.is_a("IfcProduct") else "PlacementRelTo", local)


def _as_local(model: Model, placement: Entity) -> Entity:
    location = _crossing(placement.PlacementLocation)
    towards = placement.PlacementRefDirection
    if towards is None:
        x_axis = np.array([1.0, 0.0])
    elif towards.is_a("IfcDirection"):
        x_axis = np.array(towards.DirectionRatios[:2])
    else:
        x_axis = (_crossing(towards) - location)[:2]
    axis = placement.PlacementLocation.IntersectingAxes[0]
    grid = (*axis.PartOfU, *axis.PartOfV, *axis.PartOfW)[0]
    axes = model.createIfcAxis2Placement3D(
        model.createIfcCartesianPoint(location.tolist()),
        model.createIfcDirection((0.0, 0.0, 1.0)),
        model.createIfcDirection([*x_axis.tolist(), 0.0]),
    )
    return model.createIfcLocalPlacement(grid.ObjectPlacement, axes)


def _crossing(intersection: Entity) -> Floats:
    """Where two grid lines meet, each moved to its left by its offset."""
    offsets = (*(intersection.OffsetDistances or ()), 0.0, 0.0, 0.0)
    normals, distances = [], []
    for axis, offset in zip(listed(intersection, "IntersectingAxes"), offsets, strict=False):
        point, direction = _line(axis.AxisCurve)
        left = np.array([-direction[1], direction[0]]) / np.linalg.norm(direction) * (1 if axis.SameSense else -1)
        normals.append(left)
        distances.append(left @ point + offset)
    return np.append(np.linalg.solve(normals, distances), offsets[2])


def _line(curve: Entity) -> tuple[Floats, Floats]:
    if curve.is_a("IfcTrimmedCurve"):
        point, direction = _line(curve.BasisCurve)
        return point, direction if curve.SenseAgreement else -direction
    if curve.is_a("IfcLine"):
        return np.array(curve.Pnt.Coordinates[:2]), np.array(curve.Dir.Orientation.DirectionRatios[:2])
    indexed = curve.is_a("IfcIndexedPolyCurve")
    start, end = np.array(curve.Points.CoordList if indexed else [point.Coordinates for point in curve.Points])[:, :2]
    return start, end - start
