"""Roles where the class misleads, faults of the model, and the overrides that correct the graph."""

import pytest

from loadpath import InputError
from loadpath.project import keys
from samples.builder import Model, rectangle
from tests.buildings import WEIGHTLESS, checked


def room(height=2.5):
    model = Model()
    model.storey("Ground", 0)
    for name, x in (("West", 0), ("East", 6)):
        model.wall(name, (x, 0), (x, 4), 0, height, 0.2, material="Concrete")
    return model


def floored():
    model = room()
    model.slab("Floor", rectangle(0, 0, 6, 4), 2.5, 0.25, material="Concrete")
    return model


def faults(found, kind):
    guids = {guid for finding in found.results.findings if finding.kind == kind for guid in finding.elements}
    return sorted(name for name, element in found.items() if element.guid in guids)


def override(name, line):
    return f"{WEIGHTLESS}\n[[override]]\nselect = 'Name=\"{name}\"'\n{line}"


def test_an_outer_leaf_marked_as_bearing_is_cladding_and_stands_on_the_leaf_below(tmp_path):
    model = room(5)
    for name, z in (("Lower leaf", 0), ("Upper leaf", 2.5)):
        model.wall(name, (-0.25, 0), (-0.25, 4), z, z + 2.5, 0.1, material="Brick", load_bearing=True)
    model.slab("Roof", rectangle(-0.3, 0, 6, 4), 5, 0.25, material="Concrete")
    found = checked(model, tmp_path, "")
    assert found.supports("Roof") == ["East", "West"]
    assert found.supports("Upper leaf") == ["Lower leaf"]
    assert {found[name].role for name in ("Lower leaf", "Upper leaf")} == {"cladding"}


@pytest.mark.parametrize(("thickness", "role"), [(0.14, "partition"), (0.15, "bearing_wall")])
def test_a_heavy_wall_is_structure_even_with_nothing_on_it(thickness, role, tmp_path):
    model = room()
    model.wall("Free", (3, 0), (3, 4), 0, 2.5, thickness, material="Concrete")
    assert checked(model, tmp_path)["Free"].role == role


def test_a_light_wall_that_carries_a_floor_through_another_is_a_bearing_wall(tmp_path):
    model = Model()
    model.storey("Ground", 0)
    model.wall("West", (0, 0), (0, 4), 0, 5, 0.2, material="Concrete")
    for name, z in (("Lower", 0), ("Upper", 2.5)):
        model.wall(name, (4, 0), (4, 4), z, z + 2.5, 0.1, material="Gypsum board")
    model.slab("Floor", rectangle(0, 0, 4, 4), 5, 0.2, material="Concrete")
    assert checked(model, tmp_path)["Lower"].role == "bearing_wall"


def test_pads_strips_and_piles_are_found_whatever_their_class(tmp_path):
    model = Model()
    model.storey("Ground", 0)
    model.column("Post", (0, 0), -0.5, 2.5, 0.3, 0.3, material="Concrete")
    model.slab("Pad", rectangle(-1, -1, 1, 1), -0.8, 0.3, material="Concrete")
    model.column("Pile", (0, 0), -9, -0.8, 0.3, 0.3, material="Concrete", ifc_class="IfcBeam")
    model.wall("Wall", (5, 0), (5, 6), -0.5, 2.5, 0.2, material="Concrete")
    model.bar("Strip", (5, 0, -0.7), (5, 6, -0.7), 0.6, 0.4, material="Concrete")
    found = checked(model, tmp_path)
    assert [found[name].role for name in ("Pad", "Pile", "Strip")] == ["footing", "pile", "footing"]
    assert [found.supports(name) for name in ("Pad", "Pile", "Strip")] == [["Pile"], ["ground"], ["ground"]]


def test_a_corner_brace_does_not_carry_the_boarding(tmp_path):
    model = room()
    for y in (0.05, 1.05):
        model.bar(f"Joist {y}", (-0.1, y, 2.65), (6.1, y, 2.65), 0.1, 0.3, material="C24")
    model.bar("Rim", (0, 0.1, 2.65), (0, 1.0, 2.65), 0.1, 0.3, material="C24")
    model.bar("Brace", (0.05, 0.7, 2.75), (0.65, 0.1, 2.75), 0.09, 0.1, material="C24")
    model.slab("Floor", rectangle(0, 0, 6, 1.1), 2.8, 0.028, material="Plywood")
    brace = checked(model, tmp_path)["Brace"]
    assert (brace.role, brace.tributary_area_m2) == ("brace", 0)


@pytest.mark.parametrize(("bearing", "short"), [(0.033, ["Beam"]), (0.035, [])])
def test_a_short_bearing_is_a_finding(bearing, short, tmp_path):
    model = room()
    model.bar("Beam", (0.1 - bearing, 2, 2.65), (6.1, 2, 2.65), 0.1, 0.3, material="C24")
    assert faults(checked(model, tmp_path), "short_bearing") == short


@pytest.mark.parametrize(("x", "astray"), [(0.3, []), (0.5, ["Upper"])])
def test_a_bearing_wall_with_nothing_in_line_below_is_a_finding(x, astray, tmp_path):
    model = floored()
    model.wall("Upper", (x, 0), (x, 4), 2.75, 5.25, 0.2, material="Concrete")
    model.wall("Upper east", (6, 0), (6, 4), 2.75, 5.25, 0.2, material="Concrete")
    model.slab("Roof", rectangle(x, 0, 6, 4), 5.25, 0.25, material="Concrete")
    assert faults(checked(model, tmp_path), "nothing_below") == astray


@pytest.mark.parametrize(
    ("name", "line"),
    [("Floor", 'supports = ["West", "East"]'), ("Floor", 'not_on = ["Middle"]'), ("Middle", 'role = "partition"')],
)
def test_the_project_file_can_take_a_support_away(name, line, tmp_path):
    model = floored()
    model.wall("Middle", (3, 0), (3, 4), 0, 2.5, 0.2, material="Concrete")
    assert "Middle" in checked(model, tmp_path).supports("Floor")
    found = checked(model, tmp_path, override(name, line))
    assert found.reaction("Floor", "West", "imposed") == pytest.approx(24, rel=0.01)


def test_the_project_file_can_carry_a_beam_across_a_wide_gap_or_found_it(tmp_path):
    model = room()
    model.bar("Beam", (-0.1, 2, 3.15), (6.1, 2, 3.15), 0.1, 0.3, material="C24")
    assert checked(model, tmp_path)["Beam"].status == "unsupported"
    assert checked(model, tmp_path, override("Beam", 'supports = ["West", "East"]')).supports("Beam") == [
        "East",
        "West",
    ]
    assert checked(model, tmp_path, override("Beam", 'supports = ["ground"]')).supports("Beam") == ["ground"]


@pytest.mark.parametrize(
    ("line", "message"), [('supports = ["Nowhere"]', "no element .* 'Nowhere'"), ('role = "joist"', "is not a bar")]
)
def test_an_override_that_cannot_hold_is_refused(line, message, tmp_path):
    with pytest.raises(InputError, match=message):
        checked(floored(), tmp_path, override("Floor", line))


def test_a_building_without_its_lowest_storey_is_stranded(tmp_path):
    model = Model()
    model.storey("Ground", 0)
    model.slab("Base", rectangle(0, 0, 6, 4), -0.2, 0.2, material="Concrete")
    model.slab("Floor", rectangle(0, 0, 6, 4), 2.5, 0.25, material="Concrete")
    found = checked(model, tmp_path)
    assert found["Floor"].status == "unsupported"
    assert found.results.balance["imposed"].stranded_kN == pytest.approx(48)


@pytest.mark.parametrize(
    ("layer", "hidden", "core"),
    [("Mineral wool", "timber framing", "timber framing"), ("Screed", "reinforced concrete", "C25/30")],
)
def test_a_roof_of_finishes_alone_is_taken_to_hide_its_structure(layer, hidden, core, tmp_path):
    model = room()
    model.slab("Roof", rectangle(0, 0, 6, 4), 2.5, 0.3, material=layer)
    found = checked(model, tmp_path)
    assert found["Roof"].material == core
    assert found.asked("Roof", keys.MATERIAL) == [hidden]
