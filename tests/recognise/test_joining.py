"""Pieces that act as one are one member, and each piece keeps its own result."""

from itertools import pairwise

import ifcopenshell
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from ifcopenshell.util.element import get_pset

from loadpath.cli import main
from loadpath.errors import InputError
from loadpath.model.conditions import Need
from loadpath.project import keys
from samples.builder import rectangle
from tests.bays import BRICK, CALM, CONCRETE, HEA_200, STEEL, TIMBER, flagged, floor, ground, saying, two_walls, value
from tests.buildings import HINGED, STILL, WEIGHTLESS, checked

LINE_LOAD = '[[override]]\nselect = "IfcBeam"\nextra_permanent_kN_m = 10\n'


def one_member(found, *names):
    return len({found[name].part_of or found[name].guid for name in names}) == 1


def stacked(floor_at_joint):
    model = ground()
    model.column("Lower", (0, 0), 0, 3, profile=HEA_200, **STEEL)
    model.column("Upper", (0, 0), 3, 6, profile=HEA_200, **STEEL)
    model.column("Other", (4, 0), 0, 6, profile=HEA_200, **STEEL)
    model.bar("Beam", (-0.1, 0, 6.095), (4.1, 0, 6.095), profile=HEA_200, **STEEL)
    if floor_at_joint:
        model.bar("Tie beam", (0.1, 0, 2.9), (3.9, 0, 2.9), profile=HEA_200, **STEEL)
    return model


@pytest.mark.parametrize("held", [False, True])
def test_a_column_is_one_where_nothing_holds_its_joint(tmp_path, held):
    found = checked(stacked(held), tmp_path, WEIGHTLESS + LINE_LOAD)
    assert one_member(found, "Lower", "Upper") is not held
    assert found.reaction("Upper", "Lower", "permanent") == pytest.approx(21, 0.01)
    if not held:
        assert found["Lower"].utilisation == pytest.approx(found["Other"].utilisation, 0.01)
        assert found.needs("Upper", Need.JOINT)


def test_the_project_file_keeps_pieces_apart(tmp_path):
    found = checked(stacked(False), tmp_path, saying("Upper", "separate = true"))
    assert not one_member(found, "Lower", "Upper")
    assert not any(keys.SEPARATE.name in warning for warning in found.results.warnings)


def test_the_property_set_of_a_part_names_its_member(tmp_path):
    found = checked(stacked(False), tmp_path)
    main(["check", str(tmp_path / "model.ifc"), "--out", str(tmp_path / "out")])
    written = ifcopenshell.open(tmp_path / "out" / "model.checked.ifc")
    wholes = {each.Name: get_pset(each, "Loadpath_Results").get("PartOf") for each in written.by_type("IfcColumn")}
    assert wholes == {"Lower": None, "Upper": found["Lower"].guid, "Other": None}


def test_explain_names_the_member_and_the_key(tmp_path, capsys):
    found = checked(stacked(False), tmp_path)
    part = next(found[name] for name in ("Lower", "Upper") if found[name].part_of not in (None, found[name].guid))
    main(["explain", str(tmp_path / "model.ifc"), part.guid])
    said = capsys.readouterr().out
    assert part.part_of in said
    assert keys.SEPARATE.name in said


def two_spans(material, **form):
    model = ground(**form)
    for x in (0, 5, 10):
        model.column(f"Column {x}", (x, 0), 0, 3, 0.3, 0.3, **material)
    model.bar("Span 1", (0, 0, 3.25), (5, 0, 3.25), 0.3, 0.5, **material)
    model.bar("Span 2", (5, 0, 3.25), (10, 0, 3.25), 0.3, 0.5, **material)
    return model


@pytest.mark.parametrize(
    ("material", "share"), [(CONCRETE, 10 / 8), ({"material": "Precast concrete C30/37"}, 1), (TIMBER, 1)]
)
def test_only_cast_spans_are_continuous(tmp_path, material, share):
    found = checked(two_spans(material), tmp_path, WEIGHTLESS + HINGED + LINE_LOAD)
    assert found["Column 5"].load_kN["permanent"] == pytest.approx(share * 10 * 5, 0.03)
    assert one_member(found, "Span 1", "Span 2") is (share > 1)


def test_the_project_file_joins_two_bars(tmp_path):
    found = checked(two_spans(TIMBER), tmp_path, saying("Span 2", 'part_of = "Span 1"', base=WEIGHTLESS + LINE_LOAD))
    assert found["Column 5"].load_kN["permanent"] == pytest.approx(10 / 8 * 50, 0.03)


def test_a_whole_that_is_not_there_is_refused(tmp_path):
    with pytest.raises(InputError, match="Column 10"):
        checked(two_spans(TIMBER), tmp_path, saying("Span 1", 'part_of = "Column 10"'))


@settings(max_examples=8, deadline=None, derandomize=True)
@given(st.lists(st.integers(1, 11), min_size=1, max_size=4, unique=True), st.sampled_from([0, 17, 90, 233]))
def test_where_a_cast_beam_is_cut_changes_nothing(tmp_path_factory, cuts, turn):
    model = ground(turn_deg=turn)
    for x in (0, 6):
        model.column(f"Column {x}", (x, 0), 0, 3, 0.3, 0.3, **CONCRETE)
    ends = [-0.15, *sorted(cut / 2 for cut in cuts), 6.15]
    for start, end in pairwise(ends):
        model.bar(f"Piece {start}", (start, 0, 3.25), (end, 0, 3.25), 0.3, 0.5, **CONCRETE)
    found = checked(model, tmp_path_factory.mktemp("cut"), WEIGHTLESS + HINGED + LINE_LOAD)
    assert found["Column 0"].load_kN["permanent"] == pytest.approx(31.5, 1e-3)
    assert value(found.check("Piece -0.15", "concrete.sagging"), "M_Ed") == pytest.approx(1.35 * 10 * 36 / 8, 0.02)


@pytest.mark.parametrize(("slab", "section"), [("Concrete C30/37", "300 x 500"), ("Precast concrete", "300 x 300")])
def test_a_cast_beam_goes_up_to_the_top_of_its_slab(tmp_path, slab, section):
    model = two_walls(ground(), span=6, length=4)
    model.bar("Beam", (0, 2, 2.85), (6, 2, 2.85), 0.3, 0.3, **CONCRETE)
    model.slab("Floor", rectangle(0, 0, 6, 4), 3, 0.2, material=slab)
    assert checked(model, tmp_path)["Beam"].section == section


@pytest.mark.parametrize("refilled", [True, False])
def test_a_notch_that_another_cast_beam_fills_is_none(tmp_path, refilled):
    model = two_walls(ground(), span=6, length=4)
    face = shapely.box(0, 3, 6, 3.5).difference(shapely.box(2.85, 3.1, 3.15, 3.5))
    model.cut_out("Beam", (0, 2), (6, 2), face, 0.3, **CONCRETE)
    if refilled:
        model.bar("Cross beam", (3, 1, 3.3), (3, 3, 3.3), 0.3, 0.4, **CONCRETE)
    found = checked(model, tmp_path, CALM)
    assert bool(found.needs("Beam", Need.EXECUTION)) is refilled
    assert (found["Beam"].status == "conditional") is refilled
    weight = 25 * 0.3 * (6 * 0.5 - 0.3 * 0.4 + refilled * 2 * 0.4)
    assert found["Beam"].load_kN["permanent"] == pytest.approx(weight, 0.01)


def test_what_a_slab_leaves_of_a_column_belongs_to_the_column_under_it(tmp_path):
    model = two_walls(ground(), span=8)
    model.column("Column", (4, 3), 0, 2.84, 0.25, 0.25, **CONCRETE)
    model.column("Remnant", (4, 3), 2.84, 3, 0.25, 0.25, **CONCRETE)
    floor(model, x1=8)
    found = checked(model, tmp_path)
    assert found["Remnant"].part_of == found["Column"].guid
    assert not flagged(found)


def test_a_column_that_is_drawn_twice_carries_as_one(tmp_path):
    loads = []
    for copies in (1, 2):
        model = two_walls(ground(), span=8)
        for copy in range(copies):
            model.column(f"Column {copy}", (4, 3), 0.1 * copy, 3 + 0.1 * copy, 0.25, 0.25, **CONCRETE)
        floor(model, x1=8)
        loads.append(value(checked(model, tmp_path).check("Column 0", "concrete.compression"), "N_Ed"))
    assert loads[1] == pytest.approx(loads[0], 0.02)


@pytest.mark.parametrize("floor_at_joint", [False, True])
def test_lifts_of_a_wall_are_one_unless_a_floor_parts_them(tmp_path, floor_at_joint):
    model = ground()
    model.wall("Lower", (0, 0), (0, 6), 0, 2.5, 0.2, **BRICK)
    model.wall("Upper", (0, 0), (0, 6), 2.5, 5, 0.2, **BRICK)
    model.wall("Other", (4, 0), (4, 6), 0, 5, 0.2, **BRICK)
    floor(model, z=5)
    if floor_at_joint:
        model.slab("Floor below", rectangle(0, 0, 4, 6), 2.3, 0.2, **CONCRETE)
    found = checked(model, tmp_path)
    assert one_member(found, "Lower", "Upper") is not floor_at_joint
    assert value(found.check("Upper", "masonry.slenderness"), "h") == pytest.approx(2.5 if floor_at_joint else 5, 0.05)


def test_a_stub_is_a_length_of_its_wall(tmp_path):
    model = ground()
    model.wall("Wall", (0, 0), (0, 5.93), 0, 3, 0.24, **BRICK)
    model.wall("Stub", (0, 5.93), (0, 6), 0, 3, 0.24, **BRICK)
    model.wall("Other", (4, 0), (4, 6), 0, 3, 0.24, **BRICK)
    floor(model)
    found = checked(model, tmp_path)
    assert found["Stub"].part_of == found["Wall"].guid
    assert found["Stub"].utilisation == pytest.approx(found["Other"].utilisation, 0.01)


def test_a_short_length_of_a_strip_is_no_pad(tmp_path):
    model = two_walls(ground())
    floor(model)
    model.box("Strip", (-0.3, 0, -0.3), (0.3, 5.2, 0), **CONCRETE)
    model.box("End", (-0.3, 5.2, -0.3), (0.3, 6, 0), **CONCRETE)
    model.box("Whole", (3.7, 0, -0.3), (4.3, 6, 0), **CONCRETE)
    found = checked(model, tmp_path)
    assert found["End"].part_of == found["Strip"].guid
    assert found["End"].utilisation == pytest.approx(found["Whole"].utilisation, 0.02)


def test_a_ground_beam_bears_along_its_strip(tmp_path):
    model = ground()
    for x in (0, 4):
        model.wall(f"Wall {x}", (x, 0), (x, 20), 0, 3, 0.2, **CONCRETE)
    floor(model, y1=20)
    model.box("Ground beam", (-0.15, 0, -0.5), (0.15, 20, 0), **CONCRETE)
    model.box("Strip", (-0.3, 0, -0.8), (0.3, 20, -0.5), **CONCRETE)
    found = checked(model, tmp_path, STILL + "[soil]\nallowable_pressure_kPa = 100\n")
    assert value(found.check("Strip", "ground.pressure"), "p") == pytest.approx(2 * (1 + 2) / 0.6, 0.05)
    assert not flagged(found)


@pytest.mark.parametrize(("thickness", "support"), [(0.3, "Raft"), (0.05, None)])
def test_a_plinth_stands_on_a_raft_and_not_on_blinding(tmp_path, thickness, support):
    model = ground()
    model.slab("Raft", rectangle(-4, -4, 4, 4), -0.5 - thickness, thickness, **CONCRETE)
    model.box("Plinth", (-0.2, -0.2, -0.5), (0.2, 0.2, 0), **CONCRETE)
    model.column("Column", (0, 0), 0, 3, 0.3, 0.3, **CONCRETE)
    found = checked(model, tmp_path, CALM)
    assert [each.guid for each in found["Plinth"].supports] == [support and found[support].guid]


def test_plates_make_one_girder(tmp_path):
    model = two_walls(ground(), span=6, length=2)
    for name, z, b, h in (("Bottom", 3.01, 0.2, 0.02), ("Web", 3.22, 0.01, 0.4), ("Top", 3.43, 0.2, 0.02)):
        model.bar(name, (0, 1, z), (6, 1, z), b, h, **STEEL)
    found = checked(model, tmp_path)
    assert one_member(found, "Bottom", "Web", "Top")
    W_pl = 0.2 * 0.02 * 0.42 + 0.01 * 0.4**2 / 4
    project = saying(next(n for n in ("Bottom", "Web", "Top") if found[n].load_kN), "extra_permanent_kN_m = 5")
    assert checked(model, tmp_path, project).check("Web", "steel.bending").resistance.value == pytest.approx(
        W_pl * 355e3, 0.01
    )


@pytest.mark.parametrize(("web", "is_one"), [(0.008, True), (0.045, False)])
def test_flanges_and_a_thin_web_are_one_joist(tmp_path, web, is_one):
    model = two_walls(ground(), length=2)
    for name, z in (("Bottom", 3.0225), ("Top", 3.2775)):
        model.bar(name, (0, 1, z), (4, 1, z), 0.06, 0.045, **TIMBER)
    model.bar("Web", (0, 1, 3.15), (4, 1, 3.15), web, 0.21, material="OSB" if is_one else "C24")
    assert one_member(checked(model, tmp_path), "Bottom", "Web", "Top") is is_one
