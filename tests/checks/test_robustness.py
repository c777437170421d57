"""Classes and removals, against areas worked by hand."""

import pytest

from loadpath.checks.building.robustness.removals import BRIDGED
from loadpath.errors import InputError
from loadpath.model.conditions import Need
from loadpath.project import keys
from samples.builder import Model
from tests.buildings import checked

CONCRETE = {"material": "C30/37", "load_bearing": True}
CALM = "[site]\nsnow_kN_m2 = 2\nwind_m_s = 0\n"
ASKED = CALM + "[robustness]\nremovals = true\n"


def rectangle(x0, y0, x1, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def frame(bays, storeys=1, span=4, width=5, **options):
    """Portals of two columns and a beam, with a simply supported timber deck from each to the next."""
    model = Model(**options)
    for storey in range(storeys):
        z = 3.0 * storey
        for n in range(bays + 1):
            for side, y in enumerate((0.1, width - 0.1)):
                model.column(f"C{storey}.{n}.{side}", (n * span, y), z, z + 2.5, 0.2, 0.2, material="GL24h")
            model.bar(
                f"B{storey}.{n}", (n * span, 0, z + 2.65), (n * span, width, z + 2.65), 0.2, 0.3, material="GL24h"
            )
        for n in range(bays):
            model.slab(f"D{storey}.{n}", rectangle(n * span, 0, (n + 1) * span, width), z + 2.8, 0.2, material="CLT")
    return model


def cross_walls(storeys, length, material="C30/37", bays=2):
    model = Model()
    for storey in range(storeys):
        z = 3.0 * storey
        for n in range(bays + 1):
            model.wall(
                f"W{storey}.{n}", (6 * n, 0), (6 * n, length), z, z + 2.8, 0.2, material=material, load_bearing=True
            )
        for n in range(bays):
            outline = rectangle(6 * n, 0, 6 * n + 6, length)
            model.slab(f"S{storey}.{n}", outline, z + 2.8, 0.2, material="Hollow core")
    return model


def rows(result, name):
    return [row for row in result.results.robustness.removals if row.name == name]


@pytest.mark.parametrize(
    ("storeys", "head", "expected"),
    [
        (4, "", "2a"),
        (5, "", "2b"),
        (15, "", "2b"),
        (16, "", "3"),
        (8, 'annex = "FI"\n', "2b"),
        (9, 'annex = "FI"\n', "3a"),
        (16, 'annex = "FI"\n', "3b"),
        (2, 'consequence_class = "CC3"\n', "3"),
        (2, 'consequence_class = "CC1"\n', "1"),
        (16, 'consequence_class = "CC2"\n', "2b"),
        (2, 'loads.category = "C1"\n', "2b"),
        (2, 'robustness.consequence_class = "2b"\n', "2b"),
    ],
)
def test_the_class_follows_storeys_use_and_what_is_stated(tmp_path, storeys, head, expected):
    result = checked(frame(1, storeys), tmp_path, head + CALM)
    found = result.results.robustness
    assert found.consequence_class == expected
    assert bool(found.removals) == (expected not in ("1", "2a"))
    assert result.asked("C0.0.0", keys.CONSEQUENCE_CLASS) == ["CC2"] * (expected[0] == "3" and "CC3" not in head)


def test_a_class_of_another_annex_is_refused(tmp_path):
    with pytest.raises(InputError, match="has no class 3a"):
        checked(frame(1), tmp_path, 'robustness.consequence_class = "3a"\n' + CALM)


@pytest.mark.parametrize(("bays", "is_key"), [(13, True), (14, False)])
@pytest.mark.parametrize("options", [{}, {"turn_deg": 31, "shift": (300, 40, 0)}])
def test_a_column_takes_the_two_bays_on_its_beam(tmp_path, bays, is_key, options):
    result = checked(frame(bays, **options), tmp_path, ASKED)
    (inner,), (end,) = rows(result, "C0.3.0"), rows(result, "C0.0.0")
    assert (inner.lost_area_m2, end.lost_area_m2) == pytest.approx((40, 20), abs=0.01)
    assert inner.limit_m2 == pytest.approx(0.15 * 20 * bays, abs=0.01)
    assert (inner.is_key_element, end.is_key_element) == (is_key, False)
    assert [(each.value, each.unit) for each in result.needs("C0.3.0", Need.KEY_ELEMENT)] == [(34, "kN/m2")] * is_key


@pytest.mark.parametrize(("width", "is_key"), [(8.2, False), (8.5, True)])
def test_a_large_storey_may_lose_100_m2(tmp_path, width, is_key):
    (row,) = rows(checked(frame(15, span=6, width=width), tmp_path, ASKED), "C0.3.0")
    assert (row.lost_area_m2, row.limit_m2, row.is_key_element) == (pytest.approx(12 * width), 100, is_key)


def test_a_collapse_may_reach_two_storeys_but_not_three(tmp_path):
    result = checked(frame(8, storeys=3), tmp_path, ASKED)
    assert [rows(result, f"C{storey}.0.0")[0].is_key_element for storey in range(3)] == [True, False, False]


@pytest.mark.parametrize(("material", "is_key"), [("C30/37", False), ("Brick", True)])
def test_a_concrete_wall_spans_the_gap_and_a_brick_one_does_not(tmp_path, material, is_key):
    # 2.25 x 2.8 = 6.3 m of wall goes, and with it that width of the 6 m planks.
    found = rows(checked(cross_walls(3, 18.9, material, bays=3), tmp_path, ASKED), "W0.0")
    assert len(found) == 5
    assert found[2].place == "6.30 to 12.60 m from its start"
    assert found[2].lost_area_m2 == pytest.approx(6.3 * 6, rel=0.01)
    assert found[2].is_key_element == is_key
    assert found[0].is_key_element  # no wall cantilevers 6.3 m


def test_a_flat_slab_loses_what_is_beyond_the_reach_of_its_other_columns(tmp_path):
    model = Model()
    for i in range(5):
        for j in range(5):
            model.column(f"C{i}{j}", (6 * i, 6 * j), 0, 2.8, 0.3, 0.3, **CONCRETE)
    model.slab("Slab", rectangle(-0.15, -0.15, 24.15, 24.15), 2.8, 0.2, **CONCRETE)
    result = checked(model, tmp_path, ASKED)
    # The reach is 19 x 0.2 = 3.8 m. Four lenses of 5.10 m2 come off a circle of 45.36 m2.
    assert rows(result, "C22")[0].lost_area_m2 == pytest.approx(45.36 - 4 * 5.10, rel=0.03)
    assert BRIDGED in result.notes("C22")


def test_a_key_element_takes_the_accidental_pressure(tmp_path):
    check = checked(frame(2), tmp_path, ASKED).check("C0.1.0", "robustness.key_element")
    moments = [each.value for each in check.values if each.unit == "kNm"]
    assert any(pytest.approx(34 * 0.2 * 2.5**2 / 8, rel=0.15) == M for M in moments)
