"""Each part of a slab at ground level lies on the ground or spans, by what stands under it."""

import pytest

from loadpath.project import keys
from samples.builder import rectangle
from tests.bays import CONCRETE, flagged, ground, room, saying
from tests.buildings import WEIGHTLESS, checked


def over(depth, thickness=0.25, lower_floor=False):
    """A floor of 14 x 6 m, with walls under its first 6 m."""
    model = room(ground(), 0, 0, 6, 6, -thickness - depth, -thickness, **CONCRETE)
    model.slab("Floor", rectangle(-0.1, -0.1, 14, 6.1), -thickness, thickness, **CONCRETE)
    if lower_floor:
        model.slab("Base", rectangle(0.1, 0.1, 5.9, 5.9), -thickness - depth, 0.1, **CONCRETE)
    return model


def on_walls(found):
    return sum(found.reaction("Floor", f"Wall {side}", "imposed") for side in "SNWE")


@pytest.mark.parametrize(("depth", "lower_floor"), [(2.5, False), (2.5, True), (0.9, True)])
def test_the_part_over_a_basement_or_a_crawl_space_spans(tmp_path, depth, lower_floor):
    found = checked(over(depth, lower_floor=lower_floor), tmp_path)
    assert on_walls(found) == pytest.approx(2 * 6.2**2, 0.03)
    assert "Floor" not in flagged(found)


def test_a_thin_floor_fails_over_its_basement(tmp_path):
    assert checked(over(2.5, thickness=0.08), tmp_path)["Floor"].status == "fail"


def test_frost_walls_hold_fill_and_that_is_a_question(tmp_path):
    found = checked(over(1.2), tmp_path)
    assert on_walls(found) == 0
    assert found.asked("Floor", keys.ON_GROUND) == [True]


@pytest.mark.parametrize(("depth", "said", "load"), [(1.2, "false", 2 * 6.2**2), (2.5, "true", 0)])
def test_the_project_file_decides(tmp_path, depth, said, load):
    model = room(ground(), 0, 0, 6, 6, -0.25 - depth, -0.25, **CONCRETE)
    model.slab("Floor", rectangle(-0.1, -0.1, 6.1, 6.1), -0.25, 0.25, **CONCRETE)
    found = checked(model, tmp_path, saying("Floor", f"on_ground = {said}"))
    assert on_walls(found) == pytest.approx(load, 0.01)


def test_a_floor_spans_over_an_undercroft(tmp_path):
    model = ground()
    model.slab("Base", rectangle(-1, -1, 6, 6), -3, 0.3, **CONCRETE)
    for x in (0, 5):
        for y in (0, 5):
            model.column(f"Column {x}{y}", (x, y), -2.7, -0.25, 0.3, 0.3, **CONCRETE)
    model.slab("Floor", rectangle(-0.15, -0.15, 5.15, 5.15), -0.25, 0.25, **CONCRETE)
    found = checked(model, tmp_path, WEIGHTLESS)
    assert found["Column 00"].load_kN["imposed"] == pytest.approx(2 * 5.3**2 / 4, 0.02)
