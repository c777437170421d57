"""Who carries whom in small buildings, with the reactions that statics gives."""

import pytest

from loadpath.model.conditions import Need
from loadpath.project import keys
from samples.builder import Model, rectangle
from tests.buildings import STILL, checked


def two_walls(span=4.0, length=6.0):
    model = Model()
    model.storey("Ground", 0)
    for name, x in (("West", 0), ("East", span)):
        model.wall(name, (x, 0), (x, length), 0, 2.5, 0.2, material="Concrete")
    return model


def beam_on_posts(east_top):
    model = Model()
    model.storey("Ground", 0)
    model.column("West", (0, 0), 0, 2.5, 0.1, 0.1, material="C24")
    model.column("East", (4, 0), 0, east_top, 0.1, 0.1, material="C24")
    model.bar("Beam", (-0.05, 0, 2.6), (4.05, 0, 2.6), 0.1, 0.2, material="C24")
    return model


def test_an_overhang_loads_its_walls_by_the_lever_rule(tmp_path):
    model = two_walls()
    model.slab("Floor", rectangle(0, 0, 5, 6), 2.5, 0.2, material="Concrete")
    found = checked(model, tmp_path)
    assert found.reaction("Floor", "East", "imposed") == pytest.approx(60 * 2.5 / 4, rel=0.01)
    assert found.supports("West") == ["ground"]


def test_a_partition_under_a_slab_carries_nothing(tmp_path):
    model = two_walls()
    model.wall("Partition", (2, 0), (2, 6), 0, 2.5, 0.1, material="Gypsum board")
    model.slab("Floor", rectangle(0, 0, 4, 6), 2.5, 0.2, material="Concrete")
    found = checked(model, tmp_path)
    assert found.supports("Floor") == ["East", "West"]
    assert found["Partition"].status == "non_structural"


def test_boarding_spans_across_its_joists(tmp_path):
    model = two_walls(length=2.5)
    for number in range(5):
        y = 0.05 + 0.6 * number
        model.bar(f"Joist {number}", (-0.1, y, 2.6), (4.1, y, 2.6), 0.05, 0.2, material="C24")
    model.slab("Floor", rectangle(0, 0.05, 4, 2.45), 2.7, 0.022, material="Plywood")
    found = checked(model, tmp_path)
    assert [found[f"Joist {n}"].tributary_area_m2 for n in range(5)] == pytest.approx(
        [1.2, 2.4, 2.4, 2.4, 1.2], rel=0.01
    )
    assert found["Joist 2"].role == "joist"


@pytest.mark.parametrize(("gap", "carried", "raised"), [(0.049, 1, 0), (0.051, 1, 1), (0.299, 1, 1), (0.301, 0, 0)])
def test_a_gap_is_contact_then_bridged_then_too_wide(gap, carried, raised, tmp_path):
    found = checked(beam_on_posts(2.5 - gap), tmp_path)
    assert (found["Beam"].status != "unsupported") == carried
    assert sum(finding.kind == "gap" for finding in found.results.findings) == raised


def test_a_wall_in_the_air_strands_its_load_and_what_rests_on_it_is_not_flagged(tmp_path):
    model = Model()
    model.storey("Ground", 0)
    model.wall("West", (0, 0), (0, 6), 0, 5, 0.2, material="Concrete", load_bearing=True)
    model.wall("East", (4, 0), (4, 6), 2.5, 5, 0.2, material="Concrete", load_bearing=True)
    model.slab("Floor", rectangle(0, 0, 4, 6), 5, 0.2, material="Concrete")
    found = checked(model, tmp_path, STILL)
    assert [element.name for element in found.results.flagged] == ["East"]
    assert found.results.balance["imposed"].stranded_kN == pytest.approx(24, rel=0.01)


def test_a_body_with_no_material_takes_the_usual_one_on_condition(tmp_path):
    model = beam_on_posts(2.5)
    model.bar("Unnamed", (-0.05, 0, 2.8), (4.05, 0, 2.8), 0.1, 0.2)
    found = checked(model, tmp_path)
    assert found["Unnamed"].material == "C24"
    assert found.asked("Unnamed", keys.MATERIAL) == ["timber"]


def test_two_slopes_with_no_rafters_lean_on_each_other_and_load_the_eaves(tmp_path):
    model = two_walls(span=8, length=12)
    for name, y in (("South", 0.1), ("North", 11.9)):
        model.wall(name, (0, y), (8, y), 0, 2.5, 0.2, top=[(4, 4.5)], material="Concrete")
    for name, x in (("Roof W", 0), ("Roof E", 8)):
        corners = [(x, 0, 2.5), (4, 0, 4.5), (4, 12, 4.5), (x, 12, 2.5)]
        model.sloping_slab(name, corners, 0.22, material=[("Plywood", 0.02), ("Timber joists", 0.2)])
    found = checked(model, tmp_path)
    assert (found.supports("Roof W"), found.supports("Roof E")) == (["West"], ["East"])
    assert found["West"].load_kN["snow"] == pytest.approx(0.8 * 2.5 * 4 * 12, rel=0.01)
    assert [each.unit for each in found.needs("Roof W", Need.THRUST)] == ["kN/m"]


def test_equal_decks_each_load_their_own_joists(tmp_path):
    model = Model()
    model.storey("Ground", 0)
    for bay, y in enumerate((0, 5)):
        for x in (0, 4):
            model.wall(f"Wall {bay}{x}", (x, y), (x, y + 1.3), 0, 2.5, 0.2, material="Concrete")
        for number in range(3):
            at = y + 0.05 + 0.6 * number
            model.bar(f"Joist {bay}{number}", (-0.1, at, 2.6), (4.1, at, 2.6), 0.05, 0.2, material="C24")
        model.slab(f"Floor {bay}", rectangle(0, y + 0.05, 4, y + 1.25), 2.7, 0.022, material="Plywood")
    found = checked(model, tmp_path)
    assert found.supports("Floor 1") == ["Joist 10", "Joist 11", "Joist 12"]
    assert found.reaction("Joist 11", "Wall 14", "imposed") == pytest.approx(2 * 0.6 * 2, rel=0.01)


def test_slender_twins_side_by_side_each_span_and_neither_hangs_from_the_other(tmp_path):
    model = two_walls(span=4.5)
    for name, y in (("Left", 1.0), ("Right", 1.048)):
        model.bar(name, (-0.1, y, 2.549), (4.6, y, 2.549), 0.048, 0.098, material="C24")
    found = checked(model, tmp_path, "")
    assert found.supports("Left") == found.supports("Right") == ["East", "West"]
