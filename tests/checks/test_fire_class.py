"""The fire class of a Finnish building, by the table in its annex file."""

import pytest

from loadpath.project import keys
from samples.builder import rectangle
from tests.bays import CALM, CONCRETE, ground, room
from tests.buildings import checked


def block(storeys):
    model = ground()
    for n in range(storeys):
        room(model, 0, 0, 5, 5, 3 * n, 3 * n + 2.8, name=f"Wall {n}", load_bearing=True, **CONCRETE)
        model.slab(f"Floor {n}", rectangle(-0.1, -0.1, 5.1, 5.1), 3 * n + 2.8, 0.2, **CONCRETE)
    return model


@pytest.mark.parametrize(
    ("annex", "storeys", "stated", "asked"),
    [
        ("FI", 2, "", []),
        ("FI", 3, "", [60]),
        ("FI", 10, "", [120]),
        ("FI", 3, "fire.resistance_min = 30", []),
        ("EN", 3, "", []),
    ],
)
def test_the_time_that_follows_from_the_class_is_asked_for(tmp_path, annex, storeys, stated, asked):
    found = checked(block(storeys), tmp_path, f'annex = "{annex}"\nloads.category = "A"\n{stated}\n{CALM}')
    assert found.asked("Wall 0 S", keys.BUILDING_FIRE_TIME) == asked
