"""Members that hang, or stand only because they are cast into another."""

import pytest

from loadpath.model.conditions import about
from loadpath.project import keys
from samples.builder import Model, rectangle, round_section
from tests.buildings import WEIGHTLESS, checked


def landing(**hanger):
    """A 3 x 3 m floor between a wall and a beam, of which one end has a post and the other only the hanger."""
    model = Model()
    model.storey("Ground", 0)
    model.wall("Wall", (3, 0), (3, 3), 0, 2.7, 0.2, material="Concrete")
    model.column("Post", (0, 0), 0, 2.5, 0.1, 0.1, material="C24")
    model.bar("Landing beam", (0, -0.05, 2.6), (0, 3.05, 2.6), 0.1, 0.2, material="C24")
    model.slab("Floor", rectangle(0, 0, 3, 3), 2.7, 0.1, material="CLT")
    for name, x in (("Mast W", -2), ("Mast E", 2)):
        model.column(name, (x, 3.4), 0, 5, 0.2, 0.2, material="C24")
    model.bar("Roof beam", (-2.1, 3.4, 5.2), (2.1, 3.4, 5.2), 0.9, 0.4, material="GL30c")
    model.column("Hanger", (0, 3), 2.7, 5, **hanger)
    return model


@pytest.mark.parametrize(
    "hanger",
    [
        {"profile": round_section(0.02), "material": "S355"},
        {"b": 0.09, "h": 0.09, "material": "C24", "ifc_class": "IfcMember"},
    ],
    ids=["a steel rod as a column", "a timber member"],
)
def test_a_beam_end_hangs_from_the_beam_above(hanger, tmp_path):
    found = checked(landing(**hanger), tmp_path)
    assert found["Hanger"].role == "hanger"
    assert found.supports("Hanger") == ["Roof beam"]
    assert found.supports("Roof beam") == ["Mast E", "Mast W"]
    assert found["Hanger"].load_kN["imposed"] == pytest.approx(2 * 9 / 4, rel=0.02)


def test_a_stout_column_with_nothing_under_it_is_not_taken_to_hang(tmp_path):
    found = checked(landing(b=0.09, h=0.09, material="C24"), tmp_path)
    assert found["Landing beam"].status == "unsupported"


def with_balcony(reach, material="Concrete"):
    model = Model()
    model.storey("Ground", 0)
    for name, x in (("West", 0.1), ("East", 4.9)):
        model.wall(name, (x, 0), (x, 4), 0, 2.5, 0.2, material="Brick")
    model.slab("Floor", rectangle(0, 0, 5, 4), 2.5, 0.2, material="Concrete")
    model.slab("Floor balcony", rectangle(5, 1, 5 + reach, 3), 2.55, 0.15, material=material)
    return model


def test_a_concrete_balcony_is_built_into_the_floor_on_condition(tmp_path):
    found = checked(with_balcony(1.75), tmp_path)
    assert found.supports("Floor balcony") == ["Floor"]
    (root,) = about(keys.BUILT_IN, found.notes("Floor balcony"))
    assert (root.is_condition, root.assumed, root.facts["support"]) == (True, True, "Floor")
    hogging = max(check.effect.value for check in found["Floor"].checks if check.id.startswith("concrete_slab.hogging"))
    assert hogging > (1.35 + 1.5 * 2) * 1.75**2 / 2 / 2
    assert found.results.balance["imposed"].grounded_kN == pytest.approx(2 * (20 + 3.5), rel=1e-3)


@pytest.mark.parametrize(("reach", "material"), [(1.85, "Concrete"), (1.5, "CLT")])
def test_a_balcony_past_twelve_thicknesses_or_not_cast_is_unsupported_unless_stated(reach, material, tmp_path):
    assert checked(with_balcony(reach, material), tmp_path)["Floor balcony"].status == "unsupported"
    stated = WEIGHTLESS + "[[override]]\nselect = 'Name=\"Floor balcony\"'\nbuilt_in = true"
    assert not checked(with_balcony(reach, material), tmp_path, stated).results.balance["imposed"].stranded_kN


def test_an_edge_beam_within_a_flat_slab_is_carried_by_it(tmp_path):
    model = Model()
    model.storey("Ground", 0)
    for x in (1, 5):
        for y in (1, 5):
            model.column(f"Column {x}{y}", (x, y), 0, 2.7, 0.3, 0.3, material="Concrete")
    model.slab("Floor", rectangle(0, 0, 6, 6), 2.7, 0.3, material="Concrete")
    model.bar("Edge beam", (6.15, 0, 2.85), (6.15, 6, 2.85), 0.3, 0.3, material="Concrete")
    found = checked(model, tmp_path)
    assert found.supports("Edge beam") == ["Floor"]
    assert "Edge beam" not in found.supports("Floor")


def test_an_extra_load_on_a_hanger_acts_at_its_foot(tmp_path):
    model = landing(profile=round_section(0.02), material="S355")
    project = WEIGHTLESS + "[[override]]\nselect = 'Name=Hanger'\nextra_permanent_kN = 10"
    N_Ed = 1.35 * (10 + 9 / 4) + 1.5 * 2 * 9 / 4
    assert checked(model, tmp_path, project).check("Hanger", "steel.tension").effect.value == pytest.approx(
        N_Ed, rel=0.02
    )
