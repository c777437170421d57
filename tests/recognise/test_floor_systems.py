"""Floors and roofs that are drawn as something simpler than they are."""

import pytest
import shapely

from loadpath.model.conditions import Need
from loadpath.project import keys
from loadpath.recognise.materials.build_ups import material_named
from loadpath.rules import load_rules
from samples.builder import rectangle
from tests.bays import CALM, CONCRETE, STEEL, flagged, floor, ground, saying, two_walls, value
from tests.buildings import STILL, checked

DOUBLE_T = shapely.union_all(
    [shapely.box(-1.2, 0.2, 1.2, 0.25), *(shapely.box(y, -0.25, y + 0.12, 0.2) for y in (-0.66, 0.54))]
)


def test_a_double_t_unit_is_the_suppliers_and_no_thin_deck(tmp_path):
    model = two_walls(ground(), span=12, length=2.4)
    model.bar("Unit", (0, 1.2, 3.25), (12, 1.2, 3.25), profile=DOUBLE_T, **CONCRETE)
    loads = 'use = "floor"', "permanent_kN_m2 = 3", "imposed_kN_m2 = 2", "imposed_point_kN = 0"
    found = checked(model, tmp_path, saying("Unit", *loads, base=STILL))
    assert (found["Unit"].role, found["Unit"].status) == ("plank", "conditional")
    M_Ed = (1.35 * 3 + 1.5 * 2) * 2.4 * 11.9**2 / 8
    assert next(each.value for each in found.needs("Unit", Need.PLANK) if each.unit == "kNm") == pytest.approx(
        M_Ed, 0.03
    )
    for M_Rd, fails in ((1.05 * M_Ed, False), (0.95 * M_Ed, True)):
        found = checked(
            model, tmp_path, saying("Unit", *loads, f"plank_M_Rd_kNm = {M_Rd}", "plank_V_Rd_kN = 200", base=STILL)
        )
        assert (found["Unit"].status == "fail") is fails


@pytest.mark.parametrize(("width", "is_hollow"), [(1.2, True), (2.0, False)])
def test_a_row_of_precast_planks_of_the_module_is_hollow_core(tmp_path, width, is_hollow):
    model = two_walls(ground(), span=6, length=3 * width)
    for i in range(3):
        model.slab(f"Floor {i}", rectangle(0, i * width, 6, (i + 1) * width), 3, 0.15, material="Precast concrete")
    found = checked(model, tmp_path)
    assert ("hollow-core concrete" in found.asked("Floor 1", keys.MATERIAL)) is is_hollow
    assert ("Floor 1" in flagged(found)) is not is_hollow


def test_the_soffit_of_a_lattice_joist_is_cast_up_to_its_floor(tmp_path):
    model = two_walls(ground(), length=2.5)
    for i in range(5):
        model.bar(f"Joist {i}", (0, 0.05 + 0.6 * i, 3.02), (4, 0.05 + 0.6 * i, 3.02), 0.13, 0.04, **CONCRETE)
    floor(model, y1=2.5, z=3.2, t=0.09)
    found = checked(model, tmp_path, STILL)
    assert found["Joist 2"].section == "130 x 290"
    assert found["Joist 2"].load_kN["imposed"] > 0
    assert not flagged(found)


def test_a_flat_under_a_floor_plate_bends_with_it(tmp_path):
    model = two_walls(ground(), span=3, length=2)
    for i in range(5):
        model.bar(f"Rib {i}", (0, 0.2 + 0.4 * i, 3.04), (3, 0.2 + 0.4 * i, 3.04), 0.01, 0.08, **STEEL)
    model.slab("Floor", rectangle(-0.1, 0, 3.1, 2), 3.08, 0.006, **STEEL)
    flange, web = 106 * 6, 10 * 80
    I_y = 10 * 80**3 / 12 + 106 * 6**3 / 12 + flange * web / (flange + web) * 43**2
    assert value(checked(model, tmp_path).check("Rib 2", "steel.deflection"), "I_y") == pytest.approx(I_y / 1e4, 0.02)


@pytest.mark.parametrize(("material", "g_k"), [(None, 0.08 * 22 + 0.07 * 4), ("Concrete", 0.15 * 25)])
def test_a_layer_of_no_material_on_a_slab_is_a_screed_on_fill(tmp_path, material, g_k):
    model = two_walls(ground())
    floor(model, t=0.25)
    model.slab("Layer", rectangle(0, 0, 4, 6), 3.25, 0.15, material=material)
    assert checked(model, tmp_path, CALM)["Layer"].load_kN["permanent"] == pytest.approx(24 * g_k, 0.01)


@pytest.mark.parametrize("material", [[("Zinc", 0.05), ("Insulation", 0.15)], "Zinc", "Metal roofing", None])
def test_the_facets_of_a_metal_roof_are_no_concrete(tmp_path, material):
    model = two_walls(ground())
    thickness = 0.2 if isinstance(material, list) else 0.07
    model.sloping_slab(
        "Top", [(0, 0, 3), (4, 0, 3.2), (4, 6, 3.2), (0, 6, 3)], thickness, material=material, predefined_type="ROOF"
    )
    found = checked(model, tmp_path, CALM)
    assert not any(check.id.startswith("concrete") for check in found["Top"].checks)
    assert found["Top"].load_kN["permanent"] < 24 * 1.5


@pytest.mark.parametrize(
    ("name", "family", "grade", "heaviest"),
    [
        ("Leichtbetonmauerwerk", "masonry", "", 14),
        ("Leichtbeton - Mauerwerk", "masonry", "", 14),
        ("Betonmauerwerk", "masonry", "", 22),
        ("混凝土砌块", "masonry", "", 22),
        ("Stone - concrete", "concrete", "C25/30", 25),
        ("Żelbet", "concrete", "C25/30", 25),
        ("Steel 43-275", "steel", "S275", 78.5),
        ("Water", "other", "", 10),
    ],
)
def test_material_words(name, family, grade, heaviest):
    material = material_named(name, load_rules("EN", None))
    assert (material.family, material.grade) == (family, grade)
    assert material.unit_weight <= heaviest
