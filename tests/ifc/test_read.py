import ifcopenshell.guid
import numpy as np
import pytest

from loadpath.errors import InputError
from loadpath.ifc import triangles
from loadpath.ifc.read import read
from loadpath.model.source import Mesh
from loadpath.project import keys
from loadpath.project.settings import Settings
from samples.builder import Model, rectangle, round_section
from tests.stated import project_of


@pytest.fixture
def source_of(tmp_path):
    def source(model, *overrides):
        return read([model.write(tmp_path / "model.ifc")], Settings(project_of(*overrides)))[0]

    return source


def volume(element):
    a, b, c = (element.mesh.vertices - element.mesh.vertices[0])[element.mesh.faces.T]
    return np.sum(a * np.cross(b, c)) / 6


def bounds(element):
    return [*element.mesh.vertices.min(axis=0), *element.mesh.vertices.max(axis=0)]


def by_name(source):
    return {element.name: element for element in source.elements}


def beam(model, name="Beam", **data):
    return model.bar(name, (0, 0, 0), (4, 0, 0), 0.1, 0.2, **data)


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
@pytest.mark.parametrize(("unit", "body"), [("mm", "extrusion"), ("m", "brep"), ("ft", "mapped"), ("mm", "mesh")])
def test_every_form_gives_the_same_wall_far_from_the_origin(source_of, schema, unit, body):
    shift = np.array([6_000_000.123, -500_000.456, 30])
    model = Model(schema=schema, unit=unit, body="brep" if (schema, body) == ("IFC2X3", "mesh") else body, shift=shift)
    model.storey("Upper", 3)
    model.wall("Wall", (0, 0), (5, 0), 3, 6, 0.2, [(1, 2, 3, 5)], material=[("Brick", 0.15), ("Plaster", 0.05)])
    model.space("Office", rectangle(0, 0, 5, 4), 3, 6)
    source = source_of(model)
    (wall,), (storey,), (space,) = source.elements, source.storeys, source.spaces
    assert volume(wall) == pytest.approx((15 - 2) * 0.2, rel=1e-4)
    assert bounds(wall) + np.tile(source.origin - shift, 2) == pytest.approx([0, -0.1, 3, 5, 0.1, 6], abs=1e-6)
    assert np.abs(wall.mesh.vertices).max() < 100
    assert [layer.name for layer in wall.materials] == ["Brick", "Plaster"]
    assert [layer.thickness for layer in wall.materials] == pytest.approx([0.15, 0.05])
    assert (wall.storey, storey.level, storey.elevation) == ("Upper", pytest.approx(33), pytest.approx(3))
    assert (space.name, space.outline.area, space.floor_level) == ("Office", pytest.approx(20), pytest.approx(33))


def test_points_that_are_themselves_far_out_keep_their_precision(source_of):
    model = Model(unit="m", body="brep")
    entity = beam(model)
    for point in model.file.traverse(entity.Representation.Representations[0].Items[0]):
        if point.is_a("IfcCartesianPoint"):
            point.Coordinates = [each + 6e6 for each in point.Coordinates]
    assert volume(source_of(model).elements[0]) == pytest.approx(0.08, rel=1e-5)


@pytest.mark.parametrize("turn_deg", [0, 17, 33.3])
def test_an_opening_flush_with_both_faces_leaves_no_skin(source_of, turn_deg):
    model = Model(turn_deg=turn_deg, shift=(1234.5, 77.7, 3.3))
    model.slab("Slab", rectangle(0, 0, 5, 4), 2.7, 0.22, [rectangle(1, 1, 2, 3)])
    (opening,) = model.file.by_type("IfcOpeningElement")
    opening.Representation.Representations[0].Items[0].Depth = 220 - 1e-7
    location = opening.ObjectPlacement.RelativePlacement.Location
    opening.ObjectPlacement.RelativePlacement.Location = model.file.createIfcCartesianPoint(
        (*location.Coordinates[:2], 2700.0)
    )
    assert triangles.plan(source_of(model).elements[0].mesh).area == pytest.approx(18, abs=1e-2)


def test_a_mirrored_mapped_item_faces_outwards(source_of):
    model = Model(body="mapped")
    beam(model)
    (item,) = model.file.by_type("IfcMappedItem")
    item.MappingTarget.Axis1 = model.file.createIfcDirection((-1.0, 0.0, 0.0))
    item.MappingTarget.Axis2 = model.file.createIfcDirection((0.0, 1.0, 0.0))
    assert volume(source_of(model).elements[0]) == pytest.approx(0.08)


@pytest.mark.parametrize("reversed_faces", [[0], [1, 2, 5, 7, 8, 9, 11], list(range(12))])
def test_triangles_are_turned_outwards(source_of, reversed_faces):
    model = Model()
    beam(model)
    mesh = source_of(model).elements[0].mesh
    faces = mesh.faces.copy()
    faces[reversed_faces] = faces[reversed_faces, ::-1]
    assert (triangles.outward(Mesh(mesh.vertices, faces), np.zeros(12, int)).faces == mesh.faces).all()


def test_a_round_column_keeps_its_area(source_of):
    model = Model()
    column = model.column("Post", (0, 0), 0, 3, profile=round_section(0.1))
    column.Representation.Representations[0].Items[0].SweptArea = model.file.createIfcCircleProfileDef(
        "AREA", "D100", None, 50.0
    )
    (post,) = source_of(model).elements
    assert volume(post) == pytest.approx(np.pi * 0.05**2 * 3, rel=0.015)
    assert post.profile_name == "D100"


def test_what_has_no_body_is_listed_with_the_reason(source_of):
    model = Model()
    beam(model, "Sound").Name = None
    beam(model, "Axis").Representation.Representations[0].RepresentationIdentifier = "Axis"
    beam(model, "Flat").Representation.Representations[0].Items[0].Depth = 0.0
    beam(model, "Chair", ifc_class="IfcFurniture")
    found = by_name(source_of(model))
    assert set(found) == {"", "Axis", "Flat"}
    assert (found["Axis"].mesh, found["Flat"].mesh, found[""].mesh_fault) == (None, None, "")
    assert "axis" in found["Axis"].mesh_fault
    assert "could not be meshed" in found["Flat"].mesh_fault


def test_a_body_outside_the_body_context_is_found(source_of):
    model = Model()
    beam(model, "Usual")
    body = beam(model, "Odd").Representation.Representations[0]
    body.ContextOfItems, body.RepresentationIdentifier = body.ContextOfItems.ParentContext, None
    assert [volume(element) for element in source_of(model).elements] == pytest.approx([0.08, 0.08])


def test_a_column_on_a_grid(source_of):
    model = Model(unit="m")
    column, file = model.column("Post", (0, 0), 0, 3, 0.2, 0.2), model.file
    u, v = (
        file.createIfcGridAxis(None, file.createIfcPolyline([file.createIfcCartesianPoint(p) for p in ends]), True)
        for ends in [((0.0, 2.0), (9.0, 2.0)), ((5.0, 0.0), (5.0, 9.0))]
    )
    file.createIfcGrid(
        ifcopenshell.guid.new(), ObjectPlacement=column.ObjectPlacement.PlacementRelTo, UAxes=[u], VAxes=[v]
    )
    column.ObjectPlacement = file.createIfcGridPlacement(file.createIfcVirtualGridIntersection([u, v], [0.5, 1.0]))
    assert bounds(source_of(model).elements[0]) == pytest.approx([3.9, 2.4, 0, 4.1, 2.6, 3])


@pytest.mark.parametrize(
    ("properties", "expected"),
    [
        ({"Pset_BeamCommon": {"LoadBearing": "False"}}, False),
        ({"Pset_BeamCommon": {"LoadBearing": True}, "Own": {"LoadBearing": False}}, True),
        ({"Own": {"Tragend": "Ja"}}, True),
        ({"Own": {"LoadBearing": "perhaps"}}, None),
    ],
)
def test_load_bearing(source_of, properties, expected):
    model = Model()
    beam(model, properties=properties)
    assert source_of(model).elements[0].load_bearing is expected


def test_the_type_fills_in_what_the_element_leaves_out(source_of):
    model = Model()
    beam(model, "Plain", type_name="T")
    beam(model, "Own", type_name="T", load_bearing=False, material="Steel")
    file, (of_type,) = model.file, model.file.by_type("IfcBeamType")
    flag = file.createIfcPropertySingleValue("LoadBearing", None, file.createIfcBoolean(True))
    of_type.HasPropertySets = [
        file.createIfcPropertySet(ifcopenshell.guid.new(), None, "Pset_BeamCommon", None, [flag])
    ]
    materials = file.createIfcMaterialConstituentSet(
        MaterialConstituents=[file.createIfcMaterialConstituent(Material=file.createIfcMaterial("C24"))]
    )
    file.createIfcRelAssociatesMaterial(ifcopenshell.guid.new(), RelatedObjects=[of_type], RelatingMaterial=materials)
    found = [(each.type_name, each.load_bearing, each.materials[0].name) for each in source_of(model).elements]
    assert found == [("T", True, "C24"), ("T", False, "Steel")]


def layered_slab(model):
    parts = [
        model.slab(name, rectangle(0, 0, 5, 4), z, t, material=name, ifc_class="IfcBuildingElementPart")
        for name, z, t in [("Concrete", 0, 0.2), ("Screed", 0.2, 0.05)]
    ]
    return model.aggregate("Floor", "IfcSlab", parts)


def test_parts_become_the_layers_of_a_whole_with_no_body(source_of):
    model = Model(turn_deg=20)
    layered_slab(model)
    (floor,) = source_of(model).elements
    assert (floor.kind, volume(floor)) == ("IfcSlab", pytest.approx(5))
    assert {each.name: each.thickness for each in floor.materials} == pytest.approx(
        {"Concrete": 0.2, "Screed": 0.05}, rel=1e-4
    )


@pytest.mark.parametrize("part_class", ["IfcSlab", "IfcBuildingElementPart"])
def test_a_whole_and_its_parts_are_weighed_once(source_of, part_class):
    model = Model()
    parts = [model.slab(f"Half {x}", rectangle(x, 0, x + 2, 4), 0, 0.2, ifc_class=part_class) for x in (0, 2)]
    roof = model.slab("Roof", rectangle(0, 0, 4, 4), 0, 0.2, ifc_class="IfcRoof")
    model.file.createIfcRelAggregates(ifcopenshell.guid.new(), RelatingObject=roof, RelatedObjects=parts)
    elements = source_of(model).elements
    assert len(elements) == 3
    assert sum(volume(each) for each in elements if not each.counted_elsewhere) == pytest.approx(3.2)


def test_overrides_merge_and_reach_the_parts_of_a_whole(source_of):
    model = Model()
    model.aggregate("Roof", "IfcRoof", [beam(model, "Rafter")])
    beam(model, "Joist")
    source = source_of(
        model,
        {"select": "IfcBeam", "grade": "C18", "service_class": 2},
        {"select": "IfcRoof", "grade": "C30"},
        {"select": "IfcBeam, Name=/Purlin.*/", "grade": "C40"},
    )
    found = {
        name: (each.settings[keys.GRADE], each.settings[keys.SERVICE_CLASS]) for name, each in by_name(source).items()
    }
    assert found == {"Rafter": ("C30", 2), "Joist": ("C18", 2)}
    assert by_name(source)["Rafter"].whole_kind == "IfcRoof"
    (warning,) = source.warnings
    assert "Purlin" in warning


@pytest.mark.parametrize("select", ["IfcBeam, Name==", "IfcBeam, Name=/(/"])
def test_a_bad_selector_is_named(source_of, select):
    model = Model()
    beam(model)
    with pytest.raises(InputError, match="not a valid selector") as raised:
        source_of(model, {"select": select})
    assert select in str(raised.value)


def test_several_files_share_one_origin(tmp_path):
    paths = []
    for name, unit, x in [("a", "mm", 1000), ("b", "m", 1004)]:
        model = Model(unit=unit, shift=(x, 0, 0), name=name)
        beam(model)
        paths.append(model.write(tmp_path / f"{name}.ifc"))
    source, _ = read(paths, Settings())
    assert [(each.file, bounds(each)[0] + source.origin[0]) for each in source.elements] == [(0, 1000), (1, 1004)]


@pytest.mark.parametrize("spoil", ["one reversed", "all reversed", "one missing"])
def test_openings_are_cut_from_an_untidy_brep(source_of, spoil):
    model = Model(body="brep")
    model.slab("Slab", rectangle(0, 0, 5, 4), 0, 0.2, [rectangle(1, 1, 2, 3)])
    (shell,) = model.file.by_type("IfcClosedShell")
    if spoil == "one missing":
        shell.CfsFaces = shell.CfsFaces[:-1]
    for face in {"one reversed": shell.CfsFaces[:1], "all reversed": shell.CfsFaces}.get(spoil, ()):
        face.Bounds[0].Bound.Polygon = face.Bounds[0].Bound.Polygon[::-1]
    assert triangles.plan(source_of(model).elements[0].mesh).area == pytest.approx(18, abs=1e-2)


def test_a_clipped_body(source_of):
    model = Model(unit="m")
    body, file = model.slab("Slab", rectangle(0, 0, 5, 4), 0, 0.2).Representation.Representations[0], model.file
    plane = file.createIfcPlane(file.createIfcAxis2Placement3D(file.createIfcCartesianPoint((0.0, 0.0, 0.15))))
    body.Items = [
        file.createIfcBooleanClippingResult("DIFFERENCE", body.Items[0], file.createIfcHalfSpaceSolid(plane, False))
    ]
    assert volume(source_of(model).elements[0]) == pytest.approx(3, rel=1e-5)
