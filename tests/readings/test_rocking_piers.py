"""A masonry pier counts its flanges, and leaves the wind to other walls where it would rock."""

import pytest

from loadpath.eurocode.en1996.shear import flange_reach
from loadpath.model.conditions import Need
from loadpath.project import keys
from samples.builder import rectangle
from tests.bays import BRICK, flagged, ground, room, saying, value
from tests.buildings import checked
from tests.checks.swayed import on_wall, push

OWN_WEIGHT = "[site]\nwind_m_s = 0\n[[override]]\nselect = 'IfcWall'\nhold_down_kN = 0\nunit_weight_kN_m3 = 20\n"
STUDS = [("OSB", 0.012), ("Timber studs", 0.148), ("OSB", 0.012)]


@pytest.mark.parametrize(("h_tot", "h", "t", "reach"), [(3, 3, 0.2, 0.6), (15, 2, 0.2, 1.0), (15, 3, 0.1, 0.6)])
def test_the_reach_of_a_flange(h_tot, h, t, reach):
    assert flange_reach(h_tot, h, t) == pytest.approx(reach)


@pytest.mark.parametrize(("flanges", "T"), [((0, 3), 0.9 * 20 * 0.2 * 2.4 * 2 * (0.1 + 0.48)), ((0,), 0), ((), 0)])
def test_flanges_at_both_ends_hold_a_pier_down(tmp_path, monkeypatch, flanges, T):
    model = ground()
    model.wall("Pier", (0, 0.1), (0, 2.9), 0, 2.4, 0.2, load_bearing=True, **BRICK)
    for y in flanges:
        model.wall(f"Flange {y}", (-2, y), (2, y), 0, 2.4, 0.2, load_bearing=True, **BRICK)
    push(monkeypatch, "Pier", on_wall(12))
    found = checked(model, tmp_path, OWN_WEIGHT)
    assert value(found.check("Pier", "wall.overturning"), "T") == pytest.approx(T, 0.01)
    assert ("Pier" in flagged(found)) is (T == 0)
    assert bool(found.needs("Pier", Need.EXECUTION)) is (T > 0)


def house(stud_walls):
    """A stiff chimney wall under a light roof."""
    model = ground()
    if stud_walls:
        room(model, 0, 0, 8, 12, 0, 2.5, 0.172, load_bearing=True, material=STUDS)
    else:
        for x in (0, 8):
            model.wall(f"Wall {x}", (x, 0), (x, 12), 0, 2.5, 0.172, load_bearing=True, material=STUDS)
    model.wall("Chimney", (3.3, 6), (4.7, 6), 0, 2.5, 0.2, load_bearing=True, **BRICK)
    model.slab("Roof", rectangle(-0.1, -0.1, 8.1, 12.1), 2.5, 0.3, material="CLT")
    return model


STORM = "[site]\nwind_m_s = 26\n"


def test_a_chimney_leaves_the_wind_to_the_stud_walls(tmp_path):
    found = checked(house(True), tmp_path, saying("Chimney", "hold_down_kN = 0", base=STORM))
    assert found.asked("Chimney", keys.BRACES) == [False]
    assert not flagged(found)


@pytest.mark.parametrize(("stud_walls", "said"), [(False, ""), (True, "braces = true")])
def test_it_fails_where_it_is_needed_or_said_to_brace(tmp_path, stud_walls, said):
    assert "Chimney" in flagged(
        checked(house(stud_walls), tmp_path, saying("Chimney", "hold_down_kN = 0", said, base=STORM))
    )
