"""What is attached or left out, and what is structure whatever its class."""

import pytest

from loadpath.model.conditions import Need
from loadpath.project import keys
from samples.builder import rectangle, round_section
from tests.bays import CALM, CONCRETE, HEA_200, IPE_300, STEEL, TIMBER, flagged, floor, ground, kinds, saying, two_walls
from tests.buildings import WEIGHTLESS, checked

PROXY = "IfcBuildingElementProxy"


def fabricated(column=True):
    """A beam that stops 60 mm short of its columns, with cleats, base plates and washers."""
    model = ground()
    for x, way in ((0, 1), (6, -1))[: 1 + column]:
        model.box(f"Pad {x}", (x - 0.6, -0.6, -0.5), (x + 0.6, 0.6, 0), **CONCRETE)
        model.slab(f"Base plate {x}", rectangle(x - 0.2, -0.2, x + 0.2, 0.2), 0, 0.04, **STEEL)
        model.slab(f"Washer {x}", rectangle(x + 0.13, 0.13, x + 0.18, 0.18), 0.04, 0.006, **STEEL)
        model.column(f"Column {x}", (x, 0), 0.04, 3.2, profile=HEA_200, roll_deg=90, **STEEL)
        model.bar(f"Cleat {x}", (x + way * 0.1, 0.009, 3), (x + way * 0.3, 0.009, 3), 0.01, 0.2, **STEEL)
    model.bar("Beam", (0.16, 0, 3), (5.84, 0, 3), profile=IPE_300, **STEEL)
    return model


def test_joint_parts_pass_load_and_are_no_members(tmp_path):
    found = checked(fabricated(), tmp_path, saying("Beam", "extra_permanent_kN_m = 5"))
    assert not found.results.findings
    assert found.reaction("Column 0", "Pad 0", "permanent") == pytest.approx(5 * 5.68 / 2, 0.01)
    assert found.needs("Beam", Need.JOINT)
    for name in ("Base plate 0", "Washer 0", "Cleat 0"):
        assert (found[name].role, found[name].status) == ("joint_part", "non_structural")
        assert found[name].part_of


def test_a_missing_column_still_shows_in_a_fabrication_model(tmp_path):
    assert checked(fabricated(column=False), tmp_path)["Beam"].status == "unsupported"


@pytest.mark.parametrize(("joint", "stands"), [(0.0, True), (0.02, False)])
def test_precast_units_do_not_bridge_a_missing_column_as_if_cast_in_one(tmp_path, joint, stands):
    model = ground()
    for x in (0, 8):
        model.column(f"Column {x}", (x, 0), 0, 3, 0.4, 0.4, **CONCRETE)
    for name, start, end in (("Left", -0.2, 4 - joint / 2), ("Right", 4 + joint / 2, 8.2)):
        unit = model.bar("Beam", (start, 0, 3.4), (end, 0, 3.4), 0.3, 0.8, **CONCRETE)
        model.aggregate(f"Unit {name}", "IfcElementAssembly", [unit])
    assert flagged(checked(model, tmp_path, CALM)) == ([] if stands else ["Beam"])


def test_hardware_weighs(tmp_path):
    found = checked(fabricated(), tmp_path, CALM)
    assert found["Base plate 0"].load_kN["permanent"] == pytest.approx(78.5 * 0.16 * 0.04, 0.01)


@pytest.mark.parametrize(("gap", "is_held"), [(0.03, True), (0.06, False)])
def test_a_beam_stands_on_a_pedestal_across_a_board(tmp_path, gap, is_held):
    model = ground()
    for x in (0.3, 3.7):
        model.box(f"Pad {x}", (x - 0.4, -0.4, 0), (x + 0.4, 0.4, 0.3), **CONCRETE)
        model.box(f"Pedestal {x}", (x - 0.1, -0.1, 0.3), (x + 0.1, 0.1, 0.5), ifc_class=PROXY, **STEEL)
    model.bar("Beam", (0, 0, 0.6 + gap), (4, 0, 0.6 + gap), 0.1, 0.2, **TIMBER)
    found = checked(model, tmp_path)
    assert found.supports("Beam") == ["Pad 0.3", "Pad 3.7"]
    assert ("gap" not in kinds(found)) is is_held


def test_the_parts_of_a_precast_panel_carry_nothing(tmp_path):
    model = two_walls(ground(), material="Precast concrete C30/37")
    floor(model)
    model.bar("Tongue", (0, 0, 3.005), (0, 6, 3.005), 0.07, 0.01, **CONCRETE)
    model.bar("Marker", (0.1005, 1, 1), (0.1005, 3, 1), 0.001, 0.25, **CONCRETE)
    model.bar("Formwork", (4.109, 0, 2.6), (4.109, 6, 2.6), 0.018, 0.8, **TIMBER)
    found = checked(model, tmp_path)
    assert {found[name].status for name in ("Tongue", "Marker", "Formwork")} == {"non_structural"}
    assert found.supports("Floor") == ["Wall E", "Wall W"]


def test_a_continuous_corbel_rests_on_its_wall(tmp_path):
    model = two_walls(ground(), top=4)
    model.bar("Corbel", (0.2, 0, 2.85), (0.2, 6, 2.85), 0.2, 0.3, **CONCRETE)
    model.slab("Floor", rectangle(0.15, 0, 4.1, 6), 3, 0.2, material="Precast concrete C30/37")
    found = checked(model, tmp_path)
    assert found.supports("Corbel") == ["Wall W"]
    assert found["Corbel"].part_of == found["Wall W"].guid
    assert found.needs("Corbel", Need.REINFORCEMENT)


@pytest.mark.parametrize(("height", "role"), [(1.0, "fitting"), (2.0, "column")])
def test_light_bars_on_short_posts_are_a_railing(tmp_path, height, role):
    model = two_walls(ground())
    floor(model)
    for y in (0.5, 3, 5.5):
        model.column(f"A {y}", (2, y), 3.2, 3.2 + height, 0.04, 0.04, **STEEL)
    model.bar("B", (2, 0.48, 3.22 + height), (2, 5.52, 3.22 + height), 0.04, 0.04, **STEEL)
    assert checked(model, tmp_path)["A 3"].role == role


def test_a_name_alone_makes_no_railing(tmp_path):
    model = two_walls(ground())
    model.bar("Handrail beam", (0, 1, 3.15), (4, 1, 3.15), profile=IPE_300, **STEEL)
    assert checked(model, tmp_path)["Handrail beam"].status != "non_structural"


def test_a_rod_with_its_turnbuckle_hangs_between_its_ends(tmp_path):
    model = ground()
    for x in (0, 6):
        model.column(f"Column {x}", (x, 0), 0, 3, profile=HEA_200, **STEEL)
    model.bar("Rod 1", (0.1, 0, 2.8), (2.9, 0, 2.8), profile=round_section(0.016), **STEEL)
    model.bar("Turnbuckle", (2.9, 0, 2.8), (3.1, 0, 2.8), 0.03, 0.03, **STEEL)
    model.bar("Rod 2", (3.1, 0, 2.8), (5.9, 0, 2.8), profile=round_section(0.016), **STEEL)
    found = checked(model, tmp_path, CALM)
    assert not flagged(found)
    assert found["Rod 1"].role == "brace"
    assert (found.supports("Rod 1"), found.supports("Rod 2")) == (["Column 0"], ["Column 6"])


@pytest.mark.parametrize(("marked", "role"), [(False, "cladding"), (True, "column")])
def test_a_column_round_a_structural_one_is_its_casing(tmp_path, marked, role):
    model = two_walls(ground(), span=8)
    model.column("Column", (4, 3), 0, 3, 0.3, 0.3, load_bearing=True, **CONCRETE)
    model.column("Casing", (4, 3), 0, 3, 0.36, 0.36, load_bearing=marked, material="Brick")
    floor(model, x1=8)
    found = checked(model, tmp_path)
    assert found["Casing"].role == role
    assert ("Casing" in found.supports("Floor")) is marked


@pytest.mark.parametrize(("side", "weighs"), [(3, True), (30, False)])
def test_a_large_proxy_of_no_material_at_ground_level_is_terrain(tmp_path, side, weighs):
    model = two_walls(ground())
    floor(model)
    model.box("Thing", (4.1, 0, -1), (4.1 + side, side, 1.5), ifc_class=PROXY)
    found = checked(model, tmp_path, WEIGHTLESS.replace("false", "true"))
    building = 24 + 2 * 25 * 0.2 * 6 * 3
    assert (found.results.balance["permanent"].applied_kN > 1.01 * building) is weighs


@pytest.mark.parametrize(("name", "said"), [("Opening", ""), ("Block", "leave_out = true")])
def test_what_is_left_out_weighs_nothing(tmp_path, name, said):
    model = two_walls(ground())
    floor(model)
    model.box(name, (1, 1, 3.2), (2.4, 2.4, 4.2), ifc_class="IfcBeam", **CONCRETE)
    found = checked(model, tmp_path, saying(name, said, base=WEIGHTLESS.replace("false", "true")))
    assert found["Floor"].load_kN["permanent"] == pytest.approx(24)
    assert found[name].status == "non_structural"


@pytest.mark.parametrize("ifc_class", [PROXY, "IfcCovering", "IfcPlate", "IfcRoof"])
@pytest.mark.parametrize(("thickness", "fails"), [(0.1, True), (0.35, False)])
def test_a_slab_is_found_in_any_class(tmp_path, ifc_class, thickness, fails):
    model = two_walls(ground(), span=6)
    floor(model, x1=6, t=thickness, ifc_class=ifc_class)
    found = checked(model, tmp_path, CALM)
    assert (found["Floor"].role, found["Floor"].status == "fail") == ("slab", fails)


@pytest.mark.parametrize("carries", [True, False])
def test_a_proxy_of_no_material_is_a_beam_if_it_carries(tmp_path, carries):
    model = two_walls(ground())
    model.bar("Thing", (0, 3, 2.8), (4, 3, 2.8), 0.25, 0.4, ifc_class=PROXY)
    if carries:
        floor(model)
    found = checked(model, tmp_path)
    assert ("Thing" in found and found.assumed("Thing", keys.LOAD_BEARING) == [True]) is carries


def test_a_body_that_is_no_bar_plate_or_wall_is_a_finding(tmp_path):
    model = two_walls(ground(), span=1.4, length=1.4)
    model.box("Lump", (0, 0, 3), (1.4, 1.4, 4.2), ifc_class="IfcBeam", **CONCRETE)
    found = checked(model, tmp_path, CALM)
    assert found["Lump"].status == "not_checked"
    assert "irregular_body" in kinds(found)
