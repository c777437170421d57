"""A pin-ended member that leans pushes with (top load + half its weight) x offset / height."""

import numpy as np
import pytest

from loadpath.model.conditions import Need
from samples.builder import rectangle
from tests.bays import CONCRETE, ground
from tests.buildings import STILL, checked

WITH_WEIGHT = STILL.replace("member_self_weight = false", "member_self_weight = true")


@pytest.mark.parametrize("offset", [-0.7, 0.7, 0.2, 0.0])
@pytest.mark.parametrize("turn_deg", [0, 130])
def test_a_leaning_wall(tmp_path, offset, turn_deg):
    model = ground(turn_deg=turn_deg)
    section = [(-0.1, 0), (0.1, 0), (offset + 0.1, 2.8), (offset - 0.1, 2.8)]
    model.cut_out("Wall W", (0, 2), (1, 2), section, 4.0, ifc_class="IfcWall", **CONCRETE)
    model.wall("Wall E", (5, 0), (5, 4), 0, 2.8, 0.2, **CONCRETE)
    model.slab("Floor", rectangle(offset - 0.1, 0, 5.1, 4), 2.8, 0.25, **CONCRETE)
    found = checked(model, tmp_path, WITH_WEIGHT)
    area = (5.2 - offset) * 4
    assert found.reaction("Floor", "Wall W", "permanent") == pytest.approx(area / 2, rel=0.01)
    thrust = (3 * area / 2 + 0.2 * 2.8 * 4 * 25 / 2) * abs(offset) / 2.925  # up to the middle of the slab
    assert [each.value for each in found.needs("Wall W", Need.TIE)] == [np.ceil(thrust)] * bool(offset)
    moments = found.results.moment_balance["permanent"]
    assert moments.grounded_kNm == pytest.approx(moments.applied_kNm, abs=0.1)


def test_a_post_that_rakes_a_little(tmp_path):
    model = ground()
    model.bar("Post", (-0.3, 0, 0), (0, 0, 3), 0.2, 0.2, ifc_class="IfcColumn", material="C24")
    model.wall("Wall", (4, -2), (4, 2), 0, 3, 0.2, **CONCRETE)
    model.bar("Beam", (-0.1, 0, 3.2), (4.1, 0, 3.2), 0.2, 0.4, material="C24")
    found = checked(model, tmp_path, STILL + '[[override]]\nselect = "IfcBeam"\nextra_permanent_kN = 95')
    assert [each.value for each in found.needs("Post", Need.TIE)] == [5]
