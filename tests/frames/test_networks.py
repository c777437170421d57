"""Bars that hold each other up in more than one plane."""

import pytest

from tests.bays import IPE_300, STEEL, ground, room
from tests.buildings import STILL, checked


@pytest.mark.parametrize("count", [2, 5])
def test_an_even_grillage_loads_its_four_walls_equally(tmp_path, count):
    size = count + 1.0
    model = room(ground(), 0, 0, size, size, 0, 3, load_bearing=True, material="Concrete C30/37")
    for i in range(1, count + 1):
        for j in range(count + 1):
            model.bar(f"X {i} {j}", (j, i, 3.15), (j + 1, i, 3.15), profile=IPE_300, **STEEL)
            model.bar(f"Y {i} {j}", (i, j, 3.15), (i, j + 1, 3.15), profile=IPE_300, **STEEL)
    found = checked(model, tmp_path, STILL + '[[override]]\nselect = "IfcBeam"\nextra_permanent_kN_m = 1\n')
    loads = [found[f"Wall {side}"].load_kN["permanent"] for side in "SNWE"]
    assert loads == pytest.approx([2 * count * size / 4] * 4, rel=0.01)
