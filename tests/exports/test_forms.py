"""The ways in which real exports differ from a tidy model, each run end to end."""

import ifcopenshell.guid
import pytest
import shapely

from loadpath import Status
from samples.builder import Model, i_section, rectangle
from tests.buildings import checked

CONCRETE = "Concrete C30/37"
OWN_WEIGHT = "[site]\nwind_m_s = 0\n[loads]\nfinishes_kN_m2 = 0\nroofing_kN_m2 = 0\n"
HOLDS = (Status.PASS, Status.CONDITIONAL)


def walls(model, **data):
    """Two walls 4 m apart and 3 m long, up to 2.5 m."""
    data.setdefault("material", CONCRETE)
    return [model.wall(f"Wall {x}", (x, 0), (x, 3), 0, 2.5, 0.2, **data) for x in (0, 4)]


def room(body="extrusion", **data):
    """12.6 m2 of floor on the two walls."""
    model = Model(body=body)
    model.storey("Ground floor", 0)
    walls(model, **data)
    model.slab("Floor", rectangle(-0.1, 0, 4.1, 3), 2.5, 0.2, material=CONCRETE)
    return model


def joisted(**data):
    """Three joists on the two walls. The middle one takes `data`, and 0.6 x 4.2 m of the floor."""
    model = Model()
    model.storey("Ground floor", 0)
    walls(model)
    for name, y, own in (("First", 0.9, {}), ("Joist", 1.5, data), ("Last", 2.1, {})):
        model.bar(name, (-0.1, y, 2.625), (4.1, y, 2.625), 0.075, 0.25, **{"material": "C24"} | own)
    model.slab("Floor", rectangle(-0.1, 0.9, 4.1, 2.1), 2.75, 0.022, material="Plywood")
    return model


def named(model, name):
    return next(each for each in model.file.by_type("IfcElement") if each.Name == name)


def assert_stands(found):
    assert not [(e.name, e.reason) for e in found.results.elements if e.status is Status.UNSUPPORTED]
    assert found.results.balance["permanent"].stranded_kN == pytest.approx(0, abs=0.01)


def assert_floor_on_walls(found):
    assert_stands(found)
    assert found.supports("Floor") == ["Wall 0", "Wall 4"]
    assert found.reaction("Floor", "Wall 0", "imposed") == pytest.approx(12.6, rel=0.01)
    assert found["Wall 0"].role == "bearing_wall"


def assert_joist_is_checked(found):
    assert_stands(found)
    assert (found["Joist"].role, found["Joist"].status in HOLDS) == ("joist", True)
    assert found["Joist"].load_kN["imposed"] == pytest.approx(2 * 0.6 * 4.2, rel=0.01)


@pytest.mark.parametrize("flag", [True, False, "False", None])
def test_walls_carry_whatever_load_bearing_says_of_them_all(tmp_path, flag):
    properties = {} if flag is None else {"Pset_WallCommon": {"LoadBearing": flag}}
    assert_floor_on_walls(checked(room(properties=properties), tmp_path))


@pytest.mark.parametrize(
    "sets",
    [
        [("Pset_WallCommon", {"LoadBearing": True}), ("Pset_WallCommon", {"IsExternal": True})],
        [("Pset_WallCommon", {"IsExternal": True}), ("Pset_WallCommon", {"LoadBearing": True})],
        [("Office", {"Tragend": "Ja"})],
    ],
)
def test_load_bearing_is_found_in_a_second_set_of_one_name_or_an_office_s_own(tmp_path, sets):
    model = room()
    thin = model.wall("Thin", (2, 0), (2, 3), 0, 2.5, 0.08, material=CONCRETE)
    for name, properties in sets:
        model.add_properties(thin, name, properties)
    assert "Thin" in checked(model, tmp_path).supports("Floor")


@pytest.mark.parametrize("thickness", [0.013, 0.019])
def test_a_finish_marked_load_bearing_is_only_a_weight(tmp_path, thickness):
    model = room()
    model.slab("Tiles", rectangle(0.1, 0, 3.9, 3), 2.7, thickness, material="Ceramic Tile", load_bearing=True)
    found = checked(model, tmp_path)
    assert found["Tiles"].status is Status.NON_STRUCTURAL
    assert_floor_on_walls(found)


@pytest.mark.parametrize("in_curtain_wall", [True, False])
def test_mullions_marked_load_bearing_carry_no_floor(tmp_path, in_curtain_wall):
    model = room()
    model.slab("Ground slab", rectangle(-0.1, 0, 4.1, 3), -0.2, 0.2, material=CONCRETE)
    data = {"ifc_class": "IfcMember", "material": "Aluminium", "load_bearing": True}
    mullions = [model.column(f"Mullion {x}", (x, 0.1), 0, 2.5, 0.05, 0.15, **data) for x in (1, 2, 3)]
    if in_curtain_wall:
        model.aggregate("Glazing", "IfcCurtainWall", mullions)
    found = checked(model, tmp_path)
    assert found["Mullion 2"].status is Status.NON_STRUCTURAL
    assert_floor_on_walls(found)


def test_an_outer_leaf_marked_load_bearing_takes_no_floor(tmp_path):
    model = room(load_bearing=True)
    model.wall("Leaf", (-0.19, 0), (-0.19, 3), 0, 2.7, 0.1, material="Brick", load_bearing=True)
    found = checked(model, tmp_path)
    assert found["Leaf"].load_kN["imposed"] == 0
    assert_floor_on_walls(found)


@pytest.mark.parametrize("reach", [0, 0.15, -0.002, -0.04, -0.28, 0.6])
def test_a_beam_may_touch_overlap_stop_short_of_or_pass_its_columns(tmp_path, reach):
    model = Model()
    for x in (0, 4):
        model.column(f"Column {x}", (x, 0), 0, 3, 0.3, 0.3, material=CONCRETE)
    model.bar("Beam", (0.15 - reach, 0, 2.8), (3.85 + reach, 0, 2.8), 0.2, 0.4, material=CONCRETE)
    found = checked(model, tmp_path, OWN_WEIGHT)
    assert found.supports("Beam") == ["Column 0", "Column 4"]
    half = found["Beam"].load_kN["permanent"] / 2
    assert found.reaction("Beam", "Column 0", "permanent") == pytest.approx(half, rel=0.01)
    assert ("gap" in {finding.kind for finding in found.results.findings}) == (reach < -0.05)


def test_columns_sunk_into_both_slabs(tmp_path):
    model = Model()
    model.slab("Raft", rectangle(-1, -1, 5, 5), -0.3, 0.3, material=CONCRETE)
    corners = rectangle(0, 0, 4, 4)
    for corner in corners:
        model.column(f"Column {corner}", corner, -0.094, 3.094, 0.3, 0.3, material=CONCRETE)
    model.slab("Floor", rectangle(-0.5, -0.5, 4.5, 4.5), 3, 0.25, material=CONCRETE)
    found = checked(model, tmp_path)
    for corner in corners:
        assert found.supports(f"Column {corner}") == ["Raft"]
        assert found[f"Column {corner}"].load_kN["imposed"] == pytest.approx(2 * 25 / 4, rel=0.01)


def test_a_bar_extruded_sideways_from_its_elevation(tmp_path):
    model = joisted()
    side = rectangle(0, 2.5, 4.2, 2.671)
    model.cut_out("Sideways", (-0.1, 0.3), (4.1, 0.3), side, 0.071, material="C24")
    found = checked(model, tmp_path)
    assert (found["Sideways"].section, found.supports("Sideways")) == ("71 x 171", ["Wall 0", "Wall 4"])


@pytest.mark.parametrize("body", ["extrusion", "brep"])
def test_steel_as_a_free_outline_with_its_section_in_a_name(tmp_path, body):
    model = Model(body=body)
    walls(model)
    outline = i_section(0.1, 0.2, 0.0056, 0.0085)
    model.bar("Beam", (-0.1, 1, 2.6), (4.1, 1, 2.6), profile=outline, material="Steel", type_name="Träger:IPE200")
    beam = checked(model, tmp_path, OWN_WEIGHT)["Beam"]
    assert beam.section == "IPE 200"
    assert beam.load_kN["permanent"] == pytest.approx(4.2 * 0.224, rel=0.06)  # 22.4 kg/m, with root fillets


@pytest.mark.parametrize("ifc_class", ["IfcBeam", "IfcMember", "IfcBuildingElementProxy"])
def test_a_joist_of_any_class(tmp_path, ifc_class):
    assert_joist_is_checked(checked(joisted(ifc_class=ifc_class), tmp_path))


def test_precast_walls_as_beams(tmp_path):
    assert_floor_on_walls(checked(room(ifc_class="IfcBeam"), tmp_path))


def test_pads_and_piles_as_beams(tmp_path):
    model = Model()
    model.storey("Ground floor", 0)
    precast = {"ifc_class": "IfcBeam", "material": CONCRETE}
    for x in (0, 4):
        model.column(f"Pile {x}", (x, 0), -9, -0.8, 0.3, 0.3, **precast)
        model.box(f"Pad {x}", (x - 0.5, -0.5, -0.8), (x + 0.5, 0.5, -0.2), **precast)
        model.column(f"Column {x}", (x, 0), -0.2, 3, 0.3, 0.3, material=CONCRETE)
    model.bar("Beam", (-0.15, 0, 3.2), (4.15, 0, 3.2), 0.3, 0.4, material=CONCRETE)
    found = checked(model, tmp_path, OWN_WEIGHT)
    assert [found.supports(name) for name in ("Column 0", "Pad 0", "Pile 0")] == [["Pad 0"], ["Pile 0"], ["ground"]]
    assert (found["Pad 0"].role, found["Pile 0"].role) == ("footing", "pile")


def test_a_board_as_a_wall_carries_nothing(tmp_path):
    model = room()
    model.wall("Board", (0.106, 0), (0.106, 3), 0, 2.5, 0.012, material="Plywood")
    found = checked(model, tmp_path)
    assert found["Board"].status is Status.NON_STRUCTURAL
    assert_floor_on_walls(found)


@pytest.mark.parametrize("ifc_class", ["IfcFooting", "IfcSlab", "IfcWall", "IfcBeam"])
def test_a_strip_foundation_of_any_class(tmp_path, ifc_class):
    model = room()
    for x in (0, 4):
        model.box(f"Strip {x}", (x - 0.3, 0, -0.4), (x + 0.3, 3, 0), ifc_class=ifc_class, material=CONCRETE)
    found = checked(model, tmp_path)
    assert (found.supports("Wall 0"), found.supports("Strip 0")) == (["Strip 0"], ["ground"])
    assert found["Strip 0"].load_kN["imposed"] == pytest.approx(12.6, rel=0.01)


def test_joists_and_studs_that_are_only_layers(tmp_path):
    model = Model()
    studs = [("Plasterboard", 0.025), ("Wood - Stud Layer", 0.15), ("Plasterboard", 0.025)]
    walls(model, material=studs)
    joists = [("Plywood", 0.02), ("Wood - Dimensional Lumber", 0.28)]
    model.slab("Floor", rectangle(-0.1, 0, 4.1, 3), 2.5, 0.3, material=joists)
    found = checked(model, tmp_path, OWN_WEIGHT)
    assert_stands(found)
    assert found.supports("Floor") == ["Wall 0", "Wall 4"]
    # As solid timber the floor would weigh over 1.2 kN/m2, and its plywood alone weighs 0.1.
    assert 0.15 < found["Floor"].load_kN["permanent"] / 12.6 < 0.7
    assert Status.PASS not in (found["Floor"].status, found["Wall 0"].status)


@pytest.mark.parametrize("form", ["one solid", "solid planks", "planks with insulation", "voids"])
def test_hollow_core_spans_one_way_and_is_lighter_than_solid(tmp_path, form):
    model = Model(body="brep")
    for name, start, end in (("West", (0, 0), (0, 2.4)), ("East", (6, 0), (6, 2.4))):
        model.wall(name, start, end, 0, 2.5, 0.2, material=CONCRETE)
    model.wall("Beside", (0.1, -0.1), (5.9, -0.1), 0, 2.7, 0.2, material=CONCRETE)
    cores = [shapely.Point(0.19 * n - 0.475, 0).buffer(0.075, 4) for n in range(6)]
    section = shapely.box(-0.6, -0.1, 0.6, 0.1).difference(shapely.union_all(cores))
    for y0, y1 in [(0, 2.4)] if form == "one solid" else [(0, 1.2), (1.2, 2.4)]:
        name, plan = f"Plank {y0}", rectangle(-0.1, y0, 6.1, y1)
        if form == "voids":
            model.bar(name, (-0.1, y0 + 0.6, 2.6), (6.1, y0 + 0.6, 2.6), profile=section, material=CONCRETE)
        elif form == "planks with insulation":
            model.slab(name, plan, 2.5, 0.3, material=[("Kanaalplaatvloer", 0.2), ("EPS", 0.1)])
        else:
            model.slab(name, plan, 2.5, 0.2, material="Hollow core")
    found = checked(model, tmp_path, OWN_WEIGHT)
    assert found.supports("Plank 0") == ["East", "West"]
    area = 6.2 * (2.4 if form == "one solid" else 1.2)
    assert found["Plank 0"].tributary_area_m2 == pytest.approx(area, rel=0.01)
    assert 2.3 < found["Plank 0"].load_kN["permanent"] / area < 3.6  # solid concrete would be 5 kN/m2


@pytest.mark.parametrize("form", ["own body", "loose slabs", "aggregate", "body and slabs", "layers as parts"])
def test_a_roof_is_weighed_once(tmp_path, form):
    model = Model()
    walls(model)

    def slab(name, y0=0, y1=3, z=2.5, thickness=0.2, **data):
        return model.slab(name, rectangle(-0.1, y0, 4.1, y1), z, thickness, material=CONCRETE, **data)

    if form == "own body":
        slab("Roof", ifc_class="IfcRoof")
    elif form == "layers as parts":
        parts = [slab(f"Layer {z}", z=z, thickness=0.1, ifc_class="IfcBuildingElementPart") for z in (2.5, 2.6)]
        model.aggregate("Roof", "IfcSlab", parts, predefined_type="ROOF")
    else:
        halves = [slab(f"Half {y}", y, y + 1.5, predefined_type="ROOF") for y in (0, 1.5)]
        if form == "aggregate":
            model.aggregate("Roof", "IfcRoof", halves)
        elif form == "body and slabs":
            model.add_parts(slab("Roof", ifc_class="IfcRoof"), halves)
    found = checked(model, tmp_path, OWN_WEIGHT.replace("[site]", "[site]\nsnow_kN_m2 = 2"))
    assert_stands(found)
    assert found.results.balance["permanent"].applied_kN == pytest.approx(25 * 0.2 * (12.6 + 2 * 3 * 2.5), rel=0.01)
    assert found.results.balance["snow"].applied_kN == pytest.approx(0.8 * 2 * 12.6, rel=0.01)


def test_a_roof_that_aggregates_its_beams(tmp_path):
    model = joisted()
    model.aggregate("Roof", "IfcRoof", model.file.by_type("IfcBeam"))
    found = checked(model, tmp_path, OWN_WEIGHT)
    alone = checked(joisted(), tmp_path, OWN_WEIGHT)
    assert found["Joist"].status in HOLDS
    assert found.results.balance["permanent"].applied_kN == pytest.approx(alone.results.balance["permanent"].applied_kN)


def test_plates_nuts_and_anchors_as_beams_and_columns_raise_no_alarm(tmp_path):
    model = Model()
    steel = {"material": "S355"}
    for x in (0, 4):
        model.column(f"Column {x}", (x, 0), 0.02, 3, profile=i_section(0.2, 0.2, 0.009, 0.015), **steel)
        model.box(f"Base plate {x}", (x - 0.2, -0.2, 0), (x + 0.2, 0.2, 0.02), ifc_class="IfcBeam", **steel)
        for y in (-0.15, 0.15):
            model.column(f"Anchor {x} {y}", (x + 0.15, y), -0.35, 0.08, 0.02, 0.02, **steel)
            model.column(f"Nut {x} {y}", (x + 0.15, y), 0.02, 0.04, 0.035, 0.035, **steel)
        model.bar(f"Fin {x}", (x - 0.1, 0.01, 3.15), (x + 0.1, 0.01, 3.15), 0.01, 0.15, **steel)
    model.bar("Beam", (-0.1, 0, 3.15), (4.1, 0, 3.15), profile=i_section(0.15, 0.3, 0.007, 0.011), **steel)
    found = checked(model, tmp_path, OWN_WEIGHT)
    assert_stands(found)
    assert found.supports("Beam") == ["Column 0", "Column 4"]
    small = [e for e in found.values() if e.name.startswith(("Anchor", "Nut", "Fin"))]
    assert {e.name: e.status for e in small} == {e.name: Status.NON_STRUCTURAL for e in small}


@pytest.mark.parametrize("material", ["Holz", "Puu", "Trä", "Hout", "Bois", "Madera", "Legno", "Древесина", "Solid"])
def test_a_material_with_no_grade_or_no_meaning_passes_only_if_the_weakest_grade_would(tmp_path, material):
    found = checked(joisted(material=material), tmp_path)
    assert_joist_is_checked(found)
    weakest = checked(joisted(material="C14"), tmp_path)["Joist"]
    assert found["Joist"].status is (Status.CONDITIONAL if material == "Solid" else weakest.status)


def test_a_material_from_the_type(tmp_path):
    model = joisted(material=None, type_name="J1")
    model.file.createIfcRelAssociatesMaterial(
        ifcopenshell.guid.new(),
        RelatedObjects=model.file.by_type("IfcBeamType"),
        RelatingMaterial=model.file.createIfcMaterial("GL30c"),
    )
    assert checked(model, tmp_path)["Joist"].material == "GL30c"


@pytest.mark.parametrize(
    ("data", "grade"),
    [
        ({"material": "concrete_prefab_C45_55"}, "C45/55"),
        ({"material": "HA-25"}, "C25/30"),
        ({"material": "Beton", "type_name": "Wand 200 C35/45"}, "C35/45"),
        ({"material": "Beton", "properties": {"Office": {"Betonkwaliteit": "C40/50"}}}, "C40/50"),
    ],
)
def test_a_grade_in_a_material_a_type_or_a_property(tmp_path, data, grade):
    assert checked(room(**data), tmp_path)["Wall 0"].material == grade


@pytest.mark.parametrize("form", ["extrusion", "mesh"])
def test_a_beam_of_no_length_is_listed_and_spoils_nothing(tmp_path, form):
    model = room(form)
    (solid,) = model.bar("Nil", (0, 1, 2.4), (4, 1, 2.4), 0.1, 0.2).Representation.Representations[0].Items
    if form == "mesh":
        solid.Coordinates.CoordList = [(x, y, 0.0) for x, y, _ in solid.Coordinates.CoordList]
    else:
        solid.Depth = 0.0
    found = checked(model, tmp_path)
    assert found["Nil"].status in (Status.NOT_CHECKED, Status.NON_STRUCTURAL)
    assert_floor_on_walls(found)


def test_a_slab_that_will_not_mesh_is_a_finding(tmp_path):
    model = room()
    named(model, "Floor").Representation.Representations[0].Items[0].Depth = 0.0
    found = checked(model, tmp_path)
    assert found["Floor"].status is Status.NOT_CHECKED
    assert [f.elements for f in found.results.findings if f.kind == "no_mesh"] == [(found["Floor"].guid,)]


def test_bodies_in_the_model_context(tmp_path):
    model = room()
    for body in model.file.by_type("IfcShapeRepresentation"):
        body.ContextOfItems = body.ContextOfItems.ParentContext
    assert_floor_on_walls(checked(model, tmp_path))


@pytest.mark.parametrize("storeys", [(), (("Ground floor", 0), ("Loft", 9)), (("Level 1", 30),)])
def test_no_storeys_or_wrong_ones(tmp_path, storeys):
    model = Model()
    for storey in storeys:
        model.storey(*storey)
    walls(model)
    model.slab("Floor", rectangle(-0.1, 0, 4.1, 3), 2.5, 0.2, material=CONCRETE)
    assert_floor_on_walls(checked(model, tmp_path))


def test_quantities_in_the_wrong_unit_are_not_believed(tmp_path):
    model = room()
    new = model.file.create_entity
    amounts = [
        new("IfcQuantityVolume", "NetVolume", VolumeValue=2.52e9),
        new("IfcQuantityLength", "Width", LengthValue=0.2),
    ]
    quantities = new("IfcElementQuantity", ifcopenshell.guid.new(), Name="Qto_SlabBaseQuantities", Quantities=amounts)
    new("IfcRelDefinesByProperties", ifcopenshell.guid.new(), None, None, None, [named(model, "Floor")], quantities)
    assert checked(model, tmp_path, OWN_WEIGHT)["Floor"].load_kN["permanent"] == pytest.approx(25 * 2.52, rel=0.01)


def test_different_elements_with_one_global_id(tmp_path):
    model = room()
    named(model, "Wall 4").GlobalId = named(model, "Wall 0").GlobalId
    assert_floor_on_walls(checked(model, tmp_path))


@pytest.mark.parametrize("body", ["extrusion", "brep", "mesh", "mapped"])
def test_a_slab_s_opening_carries_nothing(tmp_path, body):
    model = Model(body=body)
    walls(model)
    model.slab("Floor", rectangle(-0.1, 0, 4.1, 3), 2.5, 0.2, [rectangle(1, 1, 3, 2)], material=CONCRETE)
    floor = checked(model, tmp_path)["Floor"]
    assert (floor.tributary_area_m2, floor.load_kN["imposed"]) == pytest.approx((10.6, 21.2), rel=0.01)
