"""Foundations from IFC, against published examples and statics."""

import pytest

from loadpath.checks.ground.soil import DRAINED
from loadpath.model.conditions import Need
from loadpath.project import keys
from samples.builder import Model, rectangle
from tests.buildings import HINGED, checked

CONCRETE = {"material": "Concrete C25/30"}
BARE = "[site]\nwind_m_s = 0\nsnow_kN_m2 = 0\n[loads]\nmember_self_weight = {}\n"


"""So that the footings get only vertical load."""


def project(G, Q=0, soil="", area=4, head="", tail="", weighed="false"):
    """The one floor brings G and Q in all."""
    floor = f"permanent_kN_m2 = {G / area}\nimposed_kN_m2 = {Q / area}\nimposed_point_kN = 0"
    select = 'select = "IfcSlab, Name=Floor"\nuse = "floor"'
    return f"{head}\n{BARE.format(weighed)}[soil]\n{soil}\n[[override]]\n{select}\n{floor}\n{HINGED}{tail}"


def on_footing(lines):
    return f'[[override]]\nselect = "IfcFooting"\n{lines}'


def four_columns(foundation, turn=0, side=0.4):
    """A floor of 36 m2 on four columns. The areas that are passed to `project` are one column's."""
    model = Model(turn_deg=turn)
    model.storey("Ground", 0)
    model.slab("Floor", rectangle(-side / 2, -side / 2, 6 - side / 2, 6 - side / 2), 3, 0.3, **CONCRETE)
    for i, (x, y) in enumerate((x, y) for x in (0, 6 - side) for y in (0, 6 - side)):
        model.column(f"Column {i}", (x, y), 0, 3, side, side, **CONCRETE)
        foundation(model, i, x, y)
    return model


def pads(B, L, h, dx=0.0, **data):
    def add(model, i, x, y):
        model.box(f"Pad {i}", (x + dx - B / 2, y - L / 2, -h), (x + dx + B / 2, y + L / 2, 0), **(data or CONCRETE))

    return add


def value(check, symbol):
    return next(each.value for each in (check.effect, check.resistance, *check.values) if each.symbol == symbol)


@pytest.mark.parametrize("turn", [0, 37])
def test_the_pad_of_bond_and_harris(tmp_path, turn):
    soil = "friction_angle_deg = 35\nunit_weight_kN_m3 = 18\nwater_depth_m = 20"
    found = checked(four_columns(pads(1.5, 2.5, 0.5), turn), tmp_path, project(846.9, 450, soil, 9))
    bearing = found.check("Pad 0", "ground.bearing")
    assert bearing.utilisation == pytest.approx(0.97, abs=0.01)
    assert bearing.combination.startswith("DA1-2")
    assert value(found.check("Pad 0", "footing.bending"), "M_Ed") == pytest.approx(1818.3 / 3.75 * 1.05**2 / 2, 0.01)
    assert value(found.check("Pad 0", "footing.punching"), "a") < 2 * 448


@pytest.mark.parametrize(("B", "L"), [(4, 2), (2, 4)])
def test_eccentricity_shortens_the_side_that_it_lies_along(tmp_path, B, L):
    model = four_columns(pads(B, L, 0.8, dx=0.3))
    found = checked(model, tmp_path, project(900, 0, "allowable_pressure_kPa = 200", 9))
    assert value(found.check("Pad 0", "ground.pressure"), "p") == pytest.approx(900 / ((B - 0.6) * L), 0.01)


@pytest.mark.parametrize(
    ("G", "soil", "status"), [(500, "", "conditional"), (700, "", "fail"), (500, "friction_angle_deg = 32", "fail")]
)
def test_an_assumed_soil_fails_only_beyond_ordinary_ground(tmp_path, G, soil, status):
    found = checked(four_columns(pads(1, 1, 0.6)), tmp_path, project(G, 0, soil, 9))
    assert found["Pad 0"].status == status


def test_a_pad_too_small_for_usual_sand_asks_for_a_pressure_in_its_place(tmp_path):
    model = four_columns(pads(1, 1, 0.6))
    light, heavy = (checked(model, tmp_path, project(G, 0, "", 9)) for G in (50, 495))
    assert light.asked("Pad 0", keys.SOIL_FRICTION)
    assert light.asked("Pad 0", keys.WATER_DEPTH) == [20]
    assert not light.needs("Pad 0", Need.GROUND)
    assert [each.answers for each in heavy.needs("Pad 0", Need.GROUND)] == [{keys.ALLOWABLE_PRESSURE: 500}]
    assert not heavy.asked("Pad 0", keys.SOIL_FRICTION)
    assert not heavy.asked("Pad 0", keys.WATER_DEPTH)


@pytest.mark.parametrize(
    ("strength", "unused"),
    [
        ("friction_angle_deg = 32", ()),
        ("undrained_strength_kPa = 50", (keys.SOIL_COHESION, keys.WATER_DEPTH)),
        (
            "allowable_pressure_kPa = 200\nfriction_angle_deg = 32",
            (keys.SOIL_FRICTION, keys.SOIL_COHESION, keys.SOIL_WEIGHT, keys.WATER_DEPTH),
        ),
    ],
)
def test_only_the_keys_of_the_soil_without_effect_are_warned_of(tmp_path, strength, unused):
    soil = f"{strength}\ncohesion_kPa = 5\nunit_weight_kN_m3 = 18\nwater_depth_m = 1"
    found = checked(four_columns(pads(2, 2, 0.5)), tmp_path, project(200, 0, soil, 9))
    warnings = " ".join(found.results.warnings)
    assert {key for key in keys.ALL if key.table == "soil" and key.path in warnings} == set(unused)
    assert (DRAINED in found.notes("Pad 0")) is (keys.SOIL_FRICTION.name not in strength)


def test_undrained_bearing_under_the_finnish_approach(tmp_path):
    text = project(200, 0, "undrained_strength_kPa = 50", 9, head='annex = "FI"')
    check = checked(four_columns(pads(2, 2, 0.5)), tmp_path, text).check("Pad 0", "ground.bearing_undrained")
    assert check.utilisation == pytest.approx(1.35 * 200 / (4 * (5.14 * 50 * 1.2 + 9.5) / 1.55), 0.01)


@pytest.mark.parametrize(("steel", "holds"), [(0, False), (100, False), (1500, True)])
def test_given_reinforcement_is_checked(tmp_path, steel, holds):
    text = project(500, 0, "allowable_pressure_kPa = 300", 9, tail=on_footing(f"footing_steel_mm2_m = {steel}"))
    assert (checked(four_columns(pads(2, 2, 0.4)), tmp_path, text)["Pad 0"].status != "fail") == holds


def test_a_missing_footing_gets_a_size(tmp_path):
    found = checked(four_columns(lambda *_: None), tmp_path, project(400, 0, "allowable_pressure_kPa = 200", 9))
    (pad,) = (each for each in found.needs("Column 0", Need.FOOTING) if each.value)
    assert (pad.value, pad.unit) == (pytest.approx(1.35 * 400, 0.01), "kN")
    assert pad.facts["width"] == 1.5  # 400 / (200 - 12.5) = 1.46 squared
    assert not pad.answers


@pytest.mark.parametrize(("capacity", "status"), [(None, "conditional"), (400, "fail"), (410, "pass")])
def test_piles_share_the_load_of_their_cap(tmp_path, capacity, status):
    def cap(model, i, x, y):
        pads(1.8, 0.7, 0.7)(model, i, x, y)
        for dx in (-0.6, 0.6):
            model.column(f"Pile {i} {dx}", (x + dx, y), -8, -0.7, 0.3, 0.3, ifc_class="IfcPile", **CONCRETE)

    tail = f'[[override]]\nselect = "IfcPile"\npile_capacity_kN = {capacity}' if capacity else ""
    found = checked(four_columns(cap), tmp_path, project(600, 0, "", 9, tail=tail))
    assert found["Pile 0 0.6"].status == status
    needed = [each.value for each in found.needs("Pile 0 0.6", Need.PILE)]
    assert needed == ([] if capacity else [pytest.approx(1.35 * 300, abs=1)])
    assert value(found.check("Pad 0", "footing.cap_bending"), "M_Ed") == pytest.approx(405 * 0.6, 0.01)


def test_a_thin_slab_under_columns_must_be_thickened(tmp_path):
    model = four_columns(lambda *_: None)
    model.slab("Raft", rectangle(-3, -3, 9, 9), -0.1, 0.1, **CONCRETE)
    found = checked(model, tmp_path, project(900, 0, "", 9))
    assert found["Raft"].status == "conditional"
    (thickened,) = found.needs("Raft", Need.FOOTING)
    assert thickened.unit == "mm"
    assert thickened.value > 100
    assert thickened.facts["as_drawn"] > 1


@pytest.mark.parametrize("turn", [0, 37])
def test_a_ring_is_checked_under_its_loaded_sides(tmp_path, turn):
    model = Model(turn_deg=turn)
    model.storey("Ground", 0)
    hole = [rectangle(0.3, 0.3, 3.7, 9.7)]
    model.slab("Ring", rectangle(-0.3, -0.3, 4.3, 10.3), -0.3, 0.3, hole, ifc_class="IfcFooting", **CONCRETE)
    for x in (0, 4):
        model.wall(f"Wall {x}", (x, 1), (x, 9), 0, 3, 0.2, load_bearing=True, **CONCRETE)
    model.slab("Floor", rectangle(0, 1, 4, 9), 3, 0.2, **CONCRETE)
    found = checked(model, tmp_path, project(30, 0, "allowable_pressure_kPa = 200", 1))
    assert value(found.check("Ring", "ground.pressure"), "p") == pytest.approx(60 / 0.6, 0.03)
    assert value(found.check("Ring", "footing.plain"), "a") == pytest.approx(200, 0.01)


def test_an_eccentric_strip_has_its_effective_width(tmp_path):
    """Example A: 120.29 kN/m at 285 mm from the edge of 700."""
    model = Model()
    model.storey("Ground", 0)
    for x in (0, 4):
        model.box(f"Strip {x}", (x - 0.285, 0, -0.4), (x + 0.415, 8, 0), **CONCRETE)
        model.wall(f"Wall {x}", (x, 0), (x, 8), 0, 3, 0.2, load_bearing=True, **CONCRETE)
    model.slab("Floor", rectangle(0, 0, 4, 8), 3, 0.2, **CONCRETE)
    found = checked(model, tmp_path, project(120.29 / 2, 0, "allowable_pressure_kPa = 250", 1))
    assert found.check("Strip 0", "ground.pressure").utilisation == pytest.approx(0.844, 0.02)


@pytest.mark.parametrize(("h", "is_bent_up"), [(0.35, True), (0.6, False)])
def test_bars_are_anchored_beyond_the_first_crack(tmp_path, h, is_bent_up):
    found = checked(four_columns(pads(2.4, 2.4, h)), tmp_path, project(600, 0, "friction_angle_deg = 35", 9))
    check, p = found.check("Pad 0", "footing.anchorage"), 1.35 * 600 / 2.4**2
    assert value(check, "F_s") == pytest.approx(p * h / 2 * (1.0 + 0.15 * h - h / 4) / (0.9 * (h - 0.052)), rel=0.04)
    assert bool(found.needs("Pad 0", Need.BAR_ANCHORAGE)) == is_bent_up
