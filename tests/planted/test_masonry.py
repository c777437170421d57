"""Faults in masonry: walls that carry nothing, parts that are missing, mortar, cavities and fire."""

import numpy as np
import pytest

from loadpath.model.conditions import MissingPart, Need, Requirement
from samples.prisms import rectangle
from tests.bays import BRICK, CONCRETE, floor, ground, kinds, saying, two_walls, value
from tests.buildings import STILL, checked
from tests.planted.faults import BOTH, UNLOADED, is_told, line_load

WINDY = '[site]\nsnow_kN_m2 = 0\nwind_m_s = 24\nterrain = "II"\n[bracing]\noutside_model = true\n'
STATED = 'masonry_units = "calcium_silicate"', "unit_group = 1", "unit_strength_MPa = 15"


def garden_wall(t, strip):
    model = ground()
    model.box("Strip", (0, -strip / 2, -0.4), (18, strip / 2, 0), **CONCRETE)
    model.wall("Wall", (0, 0), (18, 0), 0, 1.8, t, **BRICK)
    return model


def hall(t, h=5.0, **data):
    model = two_walls(ground(), span=7, top=h)
    model.wall("Gable", (0.1, 0.1), (6.9, 0.1), 0, h, t, load_bearing=False, **(BRICK | data))
    model.wall("Back", (0.1, 5.9), (6.9, 5.9), 0, h, 0.2, **CONCRETE)
    model.slab("Roof", rectangle(-0.1, 0, 7.1, 6), h, 0.3, **CONCRETE)
    return model


@BOTH
def test_a_garden_wall(tmp_path, is_faulty):
    found = checked(garden_wall(0.1 if is_faulty else 0.66, 1.4), tmp_path, WINDY)
    (check,) = (each for each in found["Wall"].checks if each.id.startswith("masonry.wind"))
    assert value(check, "w_in,k") == pytest.approx(0.512 * (0.3 * 3.4 + 0.7 * 2.1), 0.01)
    assert is_told(found, "Wall", check.id, is_faulty)


@BOTH
def test_a_garden_wall_tips_its_footing(tmp_path, is_faulty):
    model = garden_wall(0.3, 0.3 if is_faulty else 1.2)
    assert (checked(model, tmp_path, WINDY)["Strip"].status == "fail") is is_faulty


@BOTH
def test_tall_infill(tmp_path, is_faulty):
    found = checked(hall(0.1 if is_faulty else 0.36), tmp_path, WINDY)
    assert (found["Gable"].role, found["Gable"].status) == ("partition", "fail" if is_faulty else "conditional")
    assert found["Gable"].suggestion.startswith("Use") is is_faulty


def test_an_inner_partition_is_only_a_weight(tmp_path):
    model = hall(0.36)
    model.wall("Inner", (0.1, 3), (6.9, 3), 0, 5, 0.1, load_bearing=False, **BRICK)
    assert checked(model, tmp_path, WINDY)["Inner"].status == "non_structural"


@pytest.mark.parametrize(
    ("mortar", "f_xk"),
    [
        ("mortar_strength_MPa = 5", (0.1, 0.4)),
        ("mortar_strength_MPa = 4.9", (0.05, 0.2)),
        ("thin_joints = true", (0.2, 0.3)),
    ],
)
def test_flexure_follows_the_mortar(tmp_path, mortar, f_xk):
    found = checked(hall(0.36, h=2.5), tmp_path, saying("Gable", *STATED, mortar, "unit_weight_kN_m3 = 1", base=WINDY))
    check = found.check("Gable", "masonry.wind_bending")
    assert (value(check, "f_xd1"), value(check, "f_xd2")) == pytest.approx(np.array(f_xk) / 2.2, 0.01)


@BOTH
def test_people_push_on_a_parapet(tmp_path, is_faulty):
    model = two_walls(ground())
    floor(model)
    model.wall("Parapet", (0.2, 0.2), (3.8, 0.2), 3.2, 4.3, 0.1 if is_faulty else 0.38, **BRICK)
    found = checked(model, tmp_path, saying("Floor", 'category = "C3"', base=STILL.replace("= false", "= true")))
    (check,) = (each for each in found["Parapet"].checks if each.id.startswith("masonry.wind"))
    assert (found["Parapet"].status == "fail") is is_faulty
    assert value(check, "W_Ed") * 1.1**2 / 2 == pytest.approx(1.5 * 1.0 * 1.1, 0.01)


@pytest.mark.parametrize(("gap", "need"), [(1.0, None), (1.05, Requirement), (5.0, MissingPart)])
def test_a_wall_with_nothing_under_it(tmp_path, gap, need):
    model = ground()
    for name, x in (("Left", -1), ("Right", gap)):
        model.wall(name, (x, 0), (x + 1, 0), 0, 2.5, 0.2, load_bearing=True, **CONCRETE)
    model.wall("Wall", (-1, 0), (gap + 1, 0), 2.5, 3.5, 0.2, load_bearing=True, **BRICK)
    found = checked(model, tmp_path, line_load(10, name="Wall"))
    assert [type(each) for each in found.needs("Wall", Need.SUPPORT)] == [need] * bool(need)
    assert kinds(found) == ["missing_part"] * (need is MissingPart)
    if need is MissingPart:
        assert found.needs("Wall", Need.SUPPORT)[0].value == pytest.approx(13.5 * 5.2**2 / 8, 0.03)


@BOTH
def test_a_lintel_that_has_no_room(tmp_path, is_faulty):
    model = ground()
    model.wall(
        "Wall", (0, 0), (8, 0), 0, 3, 0.2, [(1.5, 6.5, 0, 2.9 if is_faulty else 2.6)], load_bearing=True, **BRICK
    )
    found = checked(model, tmp_path, line_load(10, "top_held = true", name="Wall"))
    assert found.needs("Wall", Need.LINTEL)[0].value == pytest.approx(13.5 * 5.2**2 / 8, 0.03)
    assert kinds(found) == ["missing_part"] * is_faulty


@pytest.mark.parametrize("is_tied", [False, True])
def test_a_second_leaf_stiffens_a_cavity_wall(tmp_path, is_tied):
    model = ground()
    layers = [("Calcium silicate", 0.1), ("Mineral wool", 0.1), ("Brick" if is_tied else "Plaster", 0.1)]
    model.wall("Wall", (0, 0), (6, 0), 0, 3, 0.3, load_bearing=True, material=layers)
    found = checked(model, tmp_path, line_load(20, "top_held = true", name="Wall"))
    assert value(found.check("Wall", "masonry.slenderness"), "t_ef") == pytest.approx(126 if is_tied else 100, 0.01)
    assert is_told(found, "Wall", "masonry.slenderness", not is_tied)


@pytest.mark.parametrize(
    ("t", "status", "declared"), [(0.13, "fail", 0), (0.2, "conditional", 1), (0.24, "conditional", 0)]
)
def test_a_wall_in_fire(tmp_path, t, status, declared):
    model = ground()
    model.wall("Wall", (0, 0), (6, 0), 0, 2.6, t, load_bearing=True, **BRICK)
    found = checked(model, tmp_path, line_load(20, "top_held = true", "fire_resistance_min = 180", name="Wall"))
    assert is_told(found, "Wall", "masonry.fire_thickness", status == "fail")
    assert len(found.needs("Wall", Need.FIRE_PROTECTION)) == declared


def test_no_resistance_is_shown_as_none(tmp_path):
    model = ground()
    model.wall("Wall", (0, 0), (6, 0), 0, 12, 0.14, load_bearing=True, **BRICK)
    found = checked(model, tmp_path, line_load(100, "top_held = true", name="Wall"))
    check = found.check("Wall", "masonry.compression_middle")
    assert (check.resistance.value, bool(check.reason), found["Wall"].status) == (0, True, "fail")


@BOTH
def test_slabs_on_a_partition_of_boards(tmp_path, is_faulty):
    model = two_walls(ground(), span=8)
    model.wall("Middle", (4, 0), (4, 6), 0, 3, 0.07 if is_faulty else 0.2, material="Gypsum board")
    for name, x in (("Floor W", 0), ("Floor E", 4)):
        model.slab(name, rectangle(x, 0, x + 4, 6), 3, 0.2, **CONCRETE)
    found = checked(model, tmp_path, UNLOADED.replace("= 1.0", "= 6.0"))
    assert kinds(found) == ["fail" if is_faulty else "missing_part"]
    assert (found["Middle"].governing_check == "material.partition") is is_faulty
