"""Loads that a building does not have."""

import pytest

from loadpath.project import keys
from samples.builder import rectangle
from tests.bays import CALM, CONCRETE, HEA_200, STEEL, TIMBER, ground, room, saying, value
from tests.buildings import checked


@pytest.mark.parametrize(("x", "has_roof"), [(0, True), (6, False)])
def test_bare_joists_get_a_roof_between_walls_and_none_in_a_pergola(tmp_path, x, has_roof):
    model = room(ground(), 0, 0, 4, 4, 0, 2.5, **CONCRETE)
    room(model, -6, 0, -2, 4, 0, 2.5, name="House", **CONCRETE)
    model.slab("Top", rectangle(-6, 0, -2, 4), 2.5, 0.2, **CONCRETE)
    for end in (x, x + 4):
        model.bar(f"Plate {end}", (end, 0, 2.6), (end, 4, 2.6), 0.1, 0.2, **TIMBER)
        for y in (0.05, 3.95) if x else ():
            model.column(f"Post {end} {y}", (end, y), 0, 2.5, 0.1, 0.1, **TIMBER)
    for i in range(5):
        model.bar(f"Joist {i}", (x, 0.8 + 0.6 * i, 2.8), (x + 4, 0.8 + 0.6 * i, 2.8), 0.05, 0.2, **TIMBER)
    assert checked(model, tmp_path, CALM)["Joist 2"].load_kN["snow"] == pytest.approx(has_roof * 0.8 * 0.6 * 4, 0.01)


def test_bare_purlins_on_a_slope_are_no_steps_with_drifts(tmp_path):
    model = ground()
    for x in (0, 5):
        model.wall(f"Gable {x}", (x, 0), (x, 6), 0, 3, 0.2, top=[(0, 3), (6, 6)], **CONCRETE)
    for i in range(1, 5):
        model.bar(f"Purlin {i}", (0, 1.2 * i, 3.05 + 0.6 * i), (5, 1.2 * i, 3.05 + 0.6 * i), 0.1, 0.25, **TIMBER)
    found = checked(model, tmp_path, CALM)
    assert found["Purlin 2"].load_kN["snow"] == pytest.approx(0.8 * 1.2 * 5, 0.01)
    assert not any("DRIFT" in check.combination for check in found["Purlin 2"].checks)


@pytest.mark.parametrize(("door", "is_terrace"), [(False, False), (True, True)])
def test_a_low_roof_is_a_terrace_only_if_it_can_be_reached(tmp_path, door, is_terrace):
    model = ground()
    model.wall("Outer", (-4, 0), (-4, 5), 0, 2.8, 0.2, **CONCRETE)
    model.wall("Middle", (0, 0), (0, 5), 0, 5.8, 0.2, [(2, 3, 3, 5.1)] * door, **CONCRETE)
    model.wall("Far", (4, 0), (4, 5), 0, 5.8, 0.2, **CONCRETE)
    model.slab("Low", rectangle(-4, 0, -0.05, 5), 2.8, 0.2, **CONCRETE)
    model.slab("Inner", rectangle(0.05, 0, 4, 5), 2.8, 0.2, **CONCRETE)
    model.slab("Top", rectangle(0, 0, 4, 5), 5.8, 0.2, **CONCRETE)
    found = checked(model, tmp_path, CALM)
    assert (found["Low"].load_kN["imposed"] > 0) is is_terrace
    assert found.assumed("Low", keys.USE)


def test_earth_does_not_press_on_a_window(tmp_path):
    moments = []
    for sill in (-2.4, -0.6):
        model = ground()
        model.wall("Wall", (0, 0), (6, 0), -2.6, -0.2, 0.25, [(1, 5, sill, -0.3)], **CONCRETE)
        model.wall("Back", (0, 5), (6, 5), -2.6, -0.2, 0.25, **CONCRETE)
        model.slab("Base", rectangle(0, -0.125, 6, 5.125), -2.8, 0.2, **CONCRETE)
        model.slab("Floor", rectangle(0, -0.125, 6, 5.125), -0.2, 0.2, **CONCRETE)
        found = checked(model, tmp_path, CALM)
        moments.append(value(found.check("Wall", "concrete.wall_bending"), "M_0"))
    # A pier of 1 m takes 3 m of wall with a low window, and little but its own with a tall one.
    assert moments[0] / moments[1] == pytest.approx(1 / 3, 0.15)


def test_a_stated_point_load_bends_a_slab_as_a_column_does(tmp_path):
    moments = []
    for loaded in ("Floor", "Post"):
        model = room(ground(), 0, 0, 5, 5, 0, 3, **CONCRETE)
        model.slab("Floor", rectangle(0, 0, 5, 5), 3, 0.25, **CONCRETE)
        if loaded == "Post":
            model.column("Post", (2.5, 2.5), 3.25, 5, profile=HEA_200, **STEEL)
        found = checked(model, tmp_path, saying(loaded, "extra_permanent_kN = 100"))
        moments.append(value(found.check("Floor", "concrete_slab.sagging"), "M_Ed"))
    assert moments[0] == pytest.approx(moments[1], 0.2)
