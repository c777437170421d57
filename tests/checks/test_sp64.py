"""The comparison with SP 64, from IFC. Its formulas are rows of the validation."""

import pytest

from samples import clt_house
from tests.bays import TIMBER, ground, value
from tests.buildings import STILL, checked
from tests.test_samples import check_sample


def beam_on_posts():
    model = ground()
    for x in (0, 4):
        model.column(f"Post {x}", (x, 0), 0, 2.5, 0.1, 0.1, **TIMBER)
    model.bar("Beam", (-0.05, 0, 2.6), (4.05, 0, 2.6), 0.1, 0.2, **TIMBER)
    return model


def test_a_beam_is_compared_and_its_verdict_stands(tmp_path):
    project = f'{STILL}[[override]]\nselect = "IfcBeam"\nextra_permanent_kN_m = 2\n'
    plain, found = (checked(beam_on_posts(), tmp_path, head + project) for head in ("", 'compare_with = "SP 64"\n'))
    assert (plain.results.comparison, plain.results.elements) == (None, found.results.elements)
    row = next(each for each in found.results.comparison.rows if each.check.id == "sp64.bending")
    assert value(row.check, "R") == pytest.approx(24 * 0.53 / 1.2)
    assert value(row.check, "M") == pytest.approx(1.2 * 2 * 4**2 / 8, rel=0.02)
    assert row.eurocode_utilisation == found.check("Beam", "timber.bending").utilisation


def test_the_floor_of_the_clt_house():
    rows = {row.check.id: row for row in check_sample(clt_house).comparison.rows if row.name == "Floor west"}
    assert value(rows["sp64.bending"].check, "W") == pytest.approx(3816, rel=0.01)
    assert rows["sp64.bending"].eurocode_utilisation == pytest.approx(0.149, rel=0.01)
    assert rows["sp64.under_1_kN"].check.effect.value == pytest.approx(0.40, abs=0.005)
