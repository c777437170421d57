from math import pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.errors import InputError
from loadpath.eurocode.en1995 import clt
from loadpath.pipeline import analyse
from loadpath.project import keys
from loadpath.units import MM
from samples import clt_house
from samples.builder import Model, rectangle
from tests.buildings import STILL, Checked, checked
from tests.validation.rows_clt import plies

STATED = '[[override]]\nselect = "IfcSlab, IfcWall"\nouter_layers = "along"\n'


def values(check):
    return {value.symbol: value.value for value in (*check.values, check.effect, check.resistance)}


def room(tmp_path, thickness=0.16, span=4.0, floor="", wall="", openings=(), model=None, **data):
    """A floor under 1 + 2 kN/m2 on two walls, 4 m long and 2.9 m high."""
    model = model or Model()
    for name, x in (("Wall A", 0), ("Wall B", span)):
        model.wall(name, (x, 0), (x, 4), 0, 2.9, 0.1, openings, material="CLT C24 100 C3s", load_bearing=True)
    data.setdefault("material", "CLT C24")
    model.slab("Floor", rectangle(-0.05, 0, span + 0.05, 4), 2.9, thickness, **data)
    overrides = (
        f'[[override]]\nselect = "{kind}"\n{lines}\n'
        for kind, lines in (("IfcSlab", floor), ("IfcWall", wall))
        if lines
    )
    return checked(model, tmp_path, STILL + STATED + "".join(overrides))


@pytest.fixture(scope="module")
def house():
    return Checked(analyse([clt_house.FOLDER / "model.ifc"], clt_house.FOLDER / "project.toml"))


def test_the_published_floor_comes_out_of_the_ifc_model(house):
    bending = values(house.check("Floor west", "clt.bending"))
    assert [bending[key] for key in ("gamma_1", "I_ef", "W_ef")] == pytest.approx([0.902, 27580, 3721], rel=0.002)
    deflection = values(house.check("Floor west", "clt.deflection_instant"))
    assert [deflection["w_G"], deflection["w_Q"]] == pytest.approx([1.20, 2.20], rel=0.01)
    assert values(house.check("Floor west", "clt.fire_bending"))["d_ef"] == pytest.approx(26.5)
    assert values(house.check("Roof west", "clt.bending"))["I_ef"] == pytest.approx(19731, rel=0.01)
    wall = values(house.check("Lower wall west", "clt.buckling"))
    assert [wall[key] for key in ("gamma_1", "I_ef", "k_c")] == pytest.approx([0.866, 6814, 0.425], rel=0.01)


def test_nothing_in_the_house_is_flagged(house):
    assert {element.status for name, element in house.items() if "Plinth" not in name} <= {"pass", "conditional"}
    assert house.check("Floor west", "timber.vibration_frequency").utilisation < 1
    assert house.check("Floor east", "clt.concentrated_load").utilisation < 1
    assert house.check("Gable wall south", "clt.compression").utilisation < 1


@pytest.mark.parametrize("model", [{}, {"turn_deg": 37, "shift": (5e4, 2e4, 0), "unit": "m"}])
def test_a_floor_by_statics(tmp_path, model):
    result = room(tmp_path, type_name="160 L5s", model=Model(**model))
    q, f = 1.35 + 1.5 * 2, 0.8 / 1.25
    assert result["Floor"].status == "pass"
    assert result.check("Floor", "clt.bending").utilisation == pytest.approx(q * 2 / 3.721 / (24 * f), rel=0.01)
    rolling = q * 2 * 40 * 60 / 304_000 / (0.7 * f)
    assert result.check("Floor", "clt.rolling_shear").utilisation == pytest.approx(rolling, rel=0.02)
    assert result.check("Floor", "clt.bearing").utilisation == pytest.approx(
        q * 2.05 / 100 / (1.25 * 2.5 * f), rel=0.02
    )
    assert values(result.check("Floor", "clt.deflection_final"))["w_net,fin"] == pytest.approx(1.1 * 4.28, rel=0.01)


@pytest.mark.parametrize(
    ("thickness", "data", "layup", "asked"),
    [
        (0.16, {"material": "160 L5s C24"}, "40L-20T-40L-20T-40L", {}),
        (0.24, {"type_name": "CLT L7s-2 240mm"}, "40L-40L-20T-40L-20T-40L-40L", {}),
        (0.16, {"type_name": "40/20/40/20/40"}, "40L-20T-40L-20T-40L", {}),
        (0.16, {"floor": 'layup = "30L-30L-40T-30L-30L"'}, "30L-30L-40T-30L-30L", {}),
        (0.16, {"type_name": "Issued 21-12-26"}, "32L-32T-32L-32T-32L", {keys.LAYUP: "32L-32T-32L-32T-32L"}),
        (
            0.18,
            {"material": "Glulam", "type_name": "CLT 180mm"},
            "36L-36T-36L-36T-36L",
            {keys.LAYUP: "36L-36T-36L-36T-36L", keys.GRADE: "C24"},
        ),
        (0.16, {"material": "CLT", "type_name": "160 L5s"}, "40L-20T-40L-20T-40L", {keys.GRADE: "C24"}),
        (0.16, {"material": "CLT", "floor": 'layup = "160 L5s"\ngrade = "C30"'}, "40L-20T-40L-20T-40L", {}),
        (0.15, {"material": [("Timber C24", 0.03)] * 5, "type_name": "CLT floor"}, "30L-30T-30L-30T-30L", {}),
    ],
)
def test_where_the_layup_comes_from(tmp_path, thickness, data, layup, asked):
    found = room(tmp_path, thickness, 3.5, **data)
    assert found.assumed("Floor", keys.LAYUP) == [layup]
    assert {key: value for key in (keys.LAYUP, keys.GRADE) for value in found.asked("Floor", key)} == asked
    assert found["Floor"].status == ("conditional" if keys.LAYUP in asked or found["Floor"].questions else "pass")


def test_an_assumed_layup_can_be_stated_as_it_is_given(tmp_path):
    assumed = room(tmp_path, 0.17)
    (layup,) = assumed.asked("Floor", keys.LAYUP)
    stated = room(tmp_path, 0.17, floor=f'layup = "{layup}"')
    assert not stated.asked("Floor", keys.LAYUP)
    assert stated.check("Floor", "clt.bending") == assumed.check("Floor", "clt.bending")


@pytest.mark.parametrize(
    ("beyond", "within"),
    [
        ('layup = "200 L5s"', 'layup = "160 L5s"'),
        ("service_class = 3", "service_class = 2"),
        ('spanning = "two_way"', 'spanning = "one_way"'),
    ],
)
def test_what_is_out_of_range_gets_no_number(tmp_path, beyond, within):
    floor = room(tmp_path, floor=beyond)["Floor"]
    assert floor.status == "not_checked"
    assert (floor.checks[0].id, floor.checks[0].utilisation) == ("clt.resistance", None)
    assert room(tmp_path, floor=within).check("Floor", "clt.bending").utilisation > 0


def test_a_layup_that_cannot_be_read_is_refused(tmp_path):
    with pytest.raises(InputError, match="layup"):
        room(tmp_path, floor='layup = "thick"')


def test_a_panel_laid_the_weak_way_fails(tmp_path):
    assert room(tmp_path, type_name="160 L5s", floor='outer_layers = "across"')["Floor"].status == "fail"


def test_a_glulam_plate_is_one_layer(tmp_path):
    result = room(tmp_path, material="Glulam GL24h")
    assert values(result.check("Floor", "clt.bending"))["W_ef"] == pytest.approx(100 * 16**2 / 6, rel=1e-3)


def test_a_head_and_its_piers_by_statics(tmp_path):
    result = room(tmp_path, openings=[(1, 3, 0.9, 2.5)])
    q = 4.35 * 2.05
    head = values(result.check("Wall A", "clt.beam_bending"))
    # q over the 2 m opening, on seats whose middles lie 100 to 130 mm into the jambs.
    assert q * (0.5 + 0.1) <= head["M_d"] <= q * (0.5 + 0.13)
    assert head["sigma_m,d"] == pytest.approx(head["M_d"] / (0.04 * 0.4**2 / 6) / 1000, rel=1e-3)
    assert values(result.check("Wall A", "clt.buckling"))["N_d"] == pytest.approx(2 * q, rel=0.02)


def test_a_doorway_in_a_founded_wall_has_a_head(tmp_path):
    result = room(tmp_path, openings=[(1, 3, 0, 2.5)])
    assert result.check("Wall A", "clt.beam_bending").utilisation > 0


def test_charring_makes_the_load_on_a_wall_eccentric(tmp_path):
    check = values(room(tmp_path, wall="fire_resistance_min = 60").check("Wall A", "clt.fire_buckling"))
    assert check["d_ef"] == pytest.approx(30 + 2 * 9 + 7)
    assert check["e_fi"] == pytest.approx(35)
    assert check["M_d"] == pytest.approx(check["N_d"] * 0.035, rel=0.01)


def test_a_wall_that_burns_through_fails(tmp_path):
    assert room(tmp_path, wall="fire_resistance_min = 120").check("Wall A", "clt.fire_section").utilisation > 1


@pytest.mark.parametrize(("solid", "falling"), [(39, 39), (40, 40), (45, 50), (52.5, 65), (60, 72.5), (70, 85)])
def test_a_fallen_layer_doubles_the_rate_for_25_mm(solid, falling):
    assert clt.d_char_falling([0.04] * 5, solid * MM) / MM == pytest.approx(falling)


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.integers(17, 60), st.integers(17, 45), st.integers(17, 45), st.floats(1, 12))
def test_five_layers_give_the_formula_of_annex_b(outer, cross, middle, l):
    t, d, m = outer * MM, cross * MM, middle * MM
    gamma = 1 / (1 + pi**2 * 220 * t * d / l**2)
    expected = (2 * t**3 + m**3) / 12 + 2 * gamma * t * (m / 2 + d + t / 2) ** 2
    assert pytest.approx(expected) == clt.section(plies(outer, cross, middle, cross, outer), l, 220).I


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.lists(st.integers(17, 45), min_size=3, max_size=11), st.floats(0.5, 12))
def test_any_layup_lies_between_loose_and_rigid_layers(layers, l):
    layup = plies(*layers)
    loose = sum(ply.t**3 / 12 for ply in layup if ply.along)
    assert loose < clt.section(layup, l, 220).I < clt.section(layup).I
    assert pytest.approx(clt.section(layup, l, 220).W) == clt.section(layup[::-1], l, 220).W


def test_a_post_punches_what_the_fire_leaves_of_the_floor(house):
    cold, burnt = (values(house.check("Floor east", f"clt.{name}concentrated_load")) for name in ("", "fire_"))
    # The load spreads at 35 degrees to the middle of a panel that is d_ef thinner.
    assert cold["u"] - burnt["u"] == pytest.approx(2 * 3.1416 * 0.7002 * burnt["d_ef"] / 2000, rel=0.01)
