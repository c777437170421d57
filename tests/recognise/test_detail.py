"""How finely a body is drawn changes nothing."""

import numpy as np
import pytest
import shapely
from ifcopenshell.util.placement import get_local_placement

from samples.builder import rectangle
from tests.bays import CALM, CONCRETE, ground, two_walls
from tests.buildings import STILL, checked


def test_a_slab_with_many_holes_is_a_slab(tmp_path):
    model = two_walls(ground(body="brep"))
    holes = [shapely.Point(0.3 + 0.17 * i, 0.3 + 0.27 * j).buffer(0.01, 4) for i in range(20) for j in range(20)]
    model.slab("Floor", shapely.box(0, 0, 4, 6).difference(shapely.union_all(holes)), 3, 0.2, **CONCRETE)
    found = checked(model, tmp_path, STILL)
    assert (found["Floor"].role, found["Floor"].status) == ("slab", "conditional")
    assert found.reaction("Floor", "Wall W", "imposed") == pytest.approx(24, 0.02)


@pytest.mark.parametrize("facets", [12, 600])
def test_a_curved_wall_is_a_wall(tmp_path, facets):
    model = ground()
    angles = np.linspace(0, np.pi / 2, facets + 1)
    arc = shapely.LineString(np.column_stack([6 * np.cos(angles), 6 * np.sin(angles)]))
    model.slab("Wall", arc.buffer(0.1, cap_style="flat", join_style="mitre"), 0, 3, ifc_class="IfcWall", **CONCRETE)
    found = checked(model, tmp_path, CALM)
    assert found["Wall"].role == "bearing_wall"
    assert found["Wall"].load_kN["permanent"] == pytest.approx(25 * 0.2 * 3 * 3 * np.pi, 0.01)


def test_a_floor_in_triangles_is_one_floor(tmp_path):
    model = two_walls(ground())
    corners = [(0, 0), (4, 0), (4, 6), (0, 6)]
    parts = [model.slab(f"Floor {i}", [corners[i - 1], corners[i], (2, 3)], 3, 0.2, material="CLT") for i in range(4)]
    model.aggregate("Whole", "IfcSlab", parts)
    found = checked(model, tmp_path)
    assert len({found[f"Floor {i}"].part_of or found[f"Floor {i}"].guid for i in range(4)}) == 1
    assert found["Wall W"].load_kN["imposed"] == pytest.approx(24, 0.01)


def test_a_beam_that_is_curved_in_plan_loads_both_its_posts_alike(tmp_path):
    model = ground()
    angles = np.radians(np.linspace(70, 110, 13))
    line = np.column_stack([9 * np.cos(angles), 9 * np.sin(angles)])
    outline = shapely.LineString(line).buffer(0.1, cap_style="square", join_style="mitre")
    model.slab("Beam", outline, 3, 0.4, ifc_class="IfcBeam", **CONCRETE)
    for name, at in (("Post E", line[0]), ("Post W", line[-1])):
        model.column(name, tuple(at), 0, 3, 0.3, 0.3, **CONCRETE)
    found = checked(model, tmp_path, CALM)
    half = found["Beam"].load_kN["permanent"] / 2
    assert [found.reaction("Beam", post, "permanent") for post in ("Post E", "Post W")] == pytest.approx(
        [half] * 2, 0.02
    )


@pytest.mark.parametrize("corner", [(4, 6), (5.5, 6)])
def test_a_ring_beam_of_one_body_carries_its_floor_whatever_its_corners(tmp_path, corner):
    model = ground()
    plan = shapely.Polygon([(0, 0), (4, 0), corner, (0, 6)])
    for i, (start, end) in enumerate(zip(plan.exterior.coords, plan.exterior.coords[1:], strict=False)):
        model.wall(f"Wall {i}", start, end, 0, 2.75, 0.25, material="Brick")
    ring = plan.exterior.buffer(0.125, join_style="mitre")
    model.slab("Ring", ring, 2.75, 0.25, ifc_class="IfcBeam", **CONCRETE)
    model.slab("Floor", plan, 3, 0.2, **CONCRETE)
    found = checked(model, tmp_path)
    assert found["Ring"].load_kN["imposed"] == pytest.approx(2 * plan.area, 0.01)
    assert not found.results.findings


def as_one_body(model, element, other):
    """Moves the solid of the other, whose placement is parallel, into the element."""
    here, there = (get_local_placement(each.ObjectPlacement) for each in (element, other))
    (solid,), body = other.Representation.Representations[0].Items, element.Representation.Representations[0]
    shift = model.file.createIfcCartesianPoint((np.linalg.inv(here) @ there)[:3, 3].tolist())
    solid.Position = model.file.createIfcAxis2Placement3D(shift)
    body.Items, other.Representation = (*body.Items, solid), None


def test_a_half_turn_stair_of_one_body_also_rests_at_its_landing(tmp_path):
    model = ground()
    model.wall("Back wall", (4.1, 0), (4.1, 2.5), 0, 3, 0.2, **CONCRETE)
    model.slab("Base", rectangle(-3, 0, 4, 2.5), -0.2, 0.2, **CONCRETE)
    for x in (-2.9, -0.4):
        model.column(f"Post {x}", (x, 1.25), 0, 2.8, 0.2, 2.4, **CONCRETE)
    model.slab("Floor", rectangle(-3, 0, 0, 2.5), 2.8, 0.2, **CONCRETE)
    up = [(0, 0), (0.3, 0), (3, 1.3), (4, 1.3), (4, 1.5), (3, 1.5), (0, 0.2)]
    on = [(0, 2.8), (3, 1.3), (4, 1.3), (4, 1.5), (3, 1.5), (0.3, 3), (0, 3)]
    stair = model.cut_out("Stair", (0, 0.625), (4, 0.625), up, 1.25, ifc_class="IfcStair", **CONCRETE)
    second = model.cut_out("Second", (0, 1.875), (4, 1.875), on, 1.25, ifc_class="IfcStair", **CONCRETE)
    as_one_body(model, stair, second)
    assert checked(model, tmp_path, CALM).supports("Stair") == ["Back wall", "Base", "Floor"]
