"""Clipped bodies have the volume that geometry gives them, whichever kernel meshes them."""

import numpy as np
import pytest

from loadpath.ifc import triangles
from loadpath.ifc.read import read
from loadpath.project.settings import Settings
from samples.builder import Model, rectangle


def clipped(folder, point, normal, agrees, boundary=None, unit="m"):
    """A block of 5 x 4 x 2 m."""
    model, scale = Model(unit=unit), {"m": 1.0, "mm": 1000.0}[unit]
    body, file = model.slab("Block", rectangle(0, 0, 5, 4), 0, 2).Representation.Representations[0], model.file

    def at(*coordinates):
        return file.createIfcCartesianPoint([scale * each for each in coordinates])

    plane = file.createIfcPlane(file.createIfcAxis2Placement3D(at(*point), file.createIfcDirection(normal)))
    half = file.createIfcHalfSpaceSolid(plane, agrees)
    if boundary:
        outline = file.createIfcPolyline([at(*corner) for corner in (*boundary, boundary[0])])
        origin = file.createIfcAxis2Placement3D(at(0, 0, 0))
        half = file.createIfcPolygonalBoundedHalfSpace(plane, agrees, origin, outline)
    body.Items = [file.createIfcBooleanClippingResult("DIFFERENCE", body.Items[0], half)]
    return read([model.write(folder / "model.ifc")], Settings())[0].elements[0].mesh


@pytest.mark.parametrize("unit", ["m", "mm"])
@pytest.mark.parametrize(
    ("point", "normal", "agrees", "boundary", "volume"),
    [
        ((0, 0, 1.5), (0.0, 0.0, 1.0), False, None, 30),
        ((0, 0, 1.5), (0.0, 0.0, 1.0), True, None, 10),
        ((0, 0, 1.5), (0.0, 0.0, -1.0), True, None, 30),
        ((1, 0, 0), (1.0, 0.0, 0.0), False, None, 8),
        ((0, 0, 1), (-0.2, 0.0, 1.0), False, None, 30),
        ((0, 9000, 1), (-0.2, 0.0, 1.0), False, None, 30),
        ((0, 0, 1), (-0.2, 0.0, 1.0), False, rectangle(0, 0, 5, 1), 37.5),
        ((0, 0, 1), (0.2, 0.0, -1.0), False, rectangle(-1, -1, 6, 1), 32.5),
        ((4, 0, 0), (1.0, 0.0, 0.0), False, rectangle(-1, -1, 6, 1), 38),
    ],
)
def test_what_is_left(tmp_path, point, normal, agrees, boundary, volume, unit):
    mesh = clipped(tmp_path, point, normal, agrees, boundary, unit)
    assert triangles.volume(mesh) == pytest.approx(volume, rel=1e-3)


def test_a_boundary_that_misses_a_face_by_a_hair_leaves_no_skin(tmp_path):
    mesh = clipped(tmp_path, (0, 0, 1), (0.0, 0.0, 1.0), False, [(0, 0), (5, 6e-5), (5, 4), (0, 4)], "mm")
    assert np.ptp(mesh.vertices[:, 2]) == pytest.approx(1, abs=1e-3)
