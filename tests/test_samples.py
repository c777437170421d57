"""The samples are what their scripts write, and the published forces come out of their IFC files."""

import re
from functools import cache

import pytest

import loadpath
from samples import (
    clt_house,
    concrete_and_steel_frame,
    masonry_house,
    post_and_beam_office,
    precast_block,
    timber_house,
    trussed_house,
)
from samples.builder import Model
from tests.bays import value

SAMPLES = [
    masonry_house,
    timber_house,
    post_and_beam_office,
    clt_house,
    trussed_house,
    concrete_and_steel_frame,
    precast_block,
]


def by_name(results):
    return {element.name: element for element in results.elements}


def design_forces(element):
    """The shear and the moment that the element was checked for, in kN and kNm."""
    values = {(check.id, value.symbol): value.value for check in element.checks for value in check.values}
    return values["timber.shear", "V_d"], values["timber.bending", "M_y,d"]


@cache
def check_sample(sample):
    return loadpath.check([sample.FOLDER / "model.ifc"], sample.FOLDER / "project.toml")


@pytest.fixture(
    scope="module",
    params=[None, {"schema": "IFC2X3", "unit": "ft", "body": "brep", "turn_deg": 37, "shift": (4e5, 6.7e6, 0)}],
    ids=["as committed", "as Breps in feet, turned and far away"],
)
def office(request, tmp_path_factory):
    if request.param is None:
        return by_name(check_sample(post_and_beam_office))
    model = post_and_beam_office.build(Model(**request.param)).write(tmp_path_factory.mktemp("office") / "model.ifc")
    return by_name(loadpath.check([model], post_and_beam_office.FOLDER / "project.toml"))


@pytest.fixture(scope="module")
def weightless_house(tmp_path_factory):
    """The thesis adds no weight for the members."""
    text = (timber_house.FOLDER / "project.toml").read_text(encoding="utf-8")
    config = tmp_path_factory.mktemp("house") / "project.toml"
    config.write_text(text.replace("[loads]", "[loads]\nmember_self_weight = false"), encoding="utf-8")
    return by_name(loadpath.check([timber_house.FOLDER / "model.ifc"], config))


@pytest.mark.parametrize("sample", SAMPLES)
def test_the_committed_model_is_what_its_script_writes(sample, tmp_path):
    written = sample.write(tmp_path).read_text(encoding="utf-8")
    assert written == (sample.FOLDER / "model.ifc").read_text(encoding="utf-8")


@pytest.mark.parametrize("sample", SAMPLES)
def test_a_sample_stands_and_all_its_load_reaches_the_ground(sample):
    results = check_sample(sample)
    assert [(element.name, element.reason) for element in results.flagged] == []
    assert len(by_name(results)) == len(results.elements)
    for action in ("permanent", "imposed", "snow"):
        balance = results.balance[action]
        assert balance.applied_kN > 0
        assert balance.grounded_kN == pytest.approx(balance.applied_kN, rel=1e-3)


def test_office_secondary_beams(office):
    beams = [element for name, element in office.items() if name.startswith("Floor secondary beam")]
    assert len(beams) == 18
    for beam in beams:
        assert design_forces(beam) == pytest.approx((16.7, 18.8), rel=0.005)
        assert [support.load_kN["permanent"] for support in beam.supports] == pytest.approx([4.54, 4.54], rel=0.005)
        assert [support.load_kN["imposed"] for support in beam.supports] == pytest.approx([7.03, 7.03], rel=0.005)


@pytest.mark.parametrize("line", ["A2-B2", "B2-C2", "C2-D2", "B1-B2", "B2-B3", "C1-C2", "C2-C3"])
def test_office_inner_main_beams(office, line):
    # The lecture puts g = 1.41 kN/m on this beam, of which its strip of floor gives 1.78 x 1.13 / 2.
    # The rest is in neither the floor load nor the lecture's own column load, so it comes off V 34.6 and M 48.5.
    extra = 1.35 * (1.41 - 1.78 * 1.13 / 2)
    expected = (34.6 - extra * 4.52 / 2, 48.5 - extra * 4.52**2 / 8)
    # The deck's corners rest on the columns themselves, and may take up to 1 % past the beam.
    assert design_forces(office[f"Floor main beam {line}"]) == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize("place", ["B2", "C2"])
def test_office_inner_columns(office, place):
    upper, lower = office[f"Upper column {place}"], office[f"Lower column {place}"]
    assert (upper.tributary_area_m2, lower.tributary_area_m2) == pytest.approx((20.43, 2 * 20.43), rel=0.005)
    loads = [lower.load_kN[action] for action in ("permanent", "imposed", "snow")]
    assert loads == pytest.approx([47.6, 56.2, 15.3], rel=0.005)
    assert [support.name for support in lower.supports] == [f"Pad {place}"]


def test_house_floor_beam(weightless_house):
    # The beams are 2.05 m apart, for the thesis's 2.056.
    beam = weightless_house["Floor beam A-B 2"]
    inner = next(support.load_kN for support in beam.supports if support.name == "Girder B1-B2")
    assert 1.15 * inner["permanent"] + 1.5 * inner["imposed"] == pytest.approx(10.486, rel=0.005)
    shear, moment = design_forces(beam)
    assert moment == pytest.approx(7.603, rel=0.005)
    # At the outer end the deck runs 0.1 m past the girder's axis, which can add that much of 7.232 kN/m.
    assert 0.995 * 10.486 <= shear <= 10.486 + 0.1 * 7.232


def test_house_rafters_span_from_the_ridge_to_the_eaves(weightless_house):
    rafters = [element for name, element in weightless_house.items() if re.fullmatch(r"Rafter south \d+", name)]
    assert len(rafters) == 16
    for rafter in rafters:
        assert {support.name for support in rafter.supports} == {"Ridge beam", "Eaves beam south"}
    inner = weightless_house["Rafter south 8"]
    assert inner.load_kN["snow"] == pytest.approx(2.4 * 0.6 * 4.4, rel=0.005)
    # The thesis has no eaves overhang. Ours takes 1 % off the moment.
    assert design_forces(inner)[1] == pytest.approx(5.211, rel=0.02)


def test_house_ridge_beam_rests_on_its_three_columns(weightless_house):
    supports = {support.name for support in weightless_house["Ridge beam"].supports}
    assert supports == {"Tall column west", "Upper column B2", "Tall column east"}
    column = weightless_house["Tall column west"].load_kN
    # The thesis does not give the ridge beam's spans. Ours were chosen to come near its column load.
    assert 1.15 * column["permanent"] + 1.5 * column["snow"] == pytest.approx(37.55, rel=0.03)


def test_house_landing_hangs_from_its_rod(weightless_house):
    rod = weightless_house["Landing rod"]
    assert [support.name for support in rod.supports] == ["Floor beam B-C 4"]
    assert "Landing rod" in {support.name for support in weightless_house["Landing beam south"].supports}
    (tension,) = (check for check in rod.checks if check.id == "steel.tension")
    assert tension.resistance.value == pytest.approx(160.8, rel=0.01)


def test_house_ground_floor_is_checked_as_a_composite_slab(weightless_house):
    checks = weightless_house["Ground floor slab"].checks
    assert {"composite.bending", "composite.longitudinal_shear"} <= {check.id for check in checks}
    assert all(check.id.startswith("composite.") and check.utilisation < 1 for check in checks)


def test_every_member_of_the_house_gets_a_verdict(weightless_house):
    assert [name for name, element in weightless_house.items() if element.status == "not_checked"] == []


def test_the_precast_block_has_the_published_internal_ties():
    ties = [tie for tie in check_sample(precast_block).ties if tie.kind == "internal" and tie.storey != "Roof"]
    assert len({tie.storey for tie in ties}) == 8
    assert {(tie.place.split()[0], tie.force_kN, tie.area_mm2, tie.bars, tie.utilisation) for tie in ties} == {
        ("Across", 125.64, 251.3, "3 x 12 mm", 0.741),
        ("Along", 70.0, 140.0, "2 x 10 mm", 0.891),
    }


def checks_of(sample, check_id):
    return [check for element in check_sample(sample).elements for check in element.checks if check.id == check_id]


def test_office_dowels_in_the_column(office):
    """The lecture's 11.5 kN is a third of its shear of 34.6 kN."""
    beam = office["Floor main beam B2-C2"]
    (check,) = (each for each in beam.checks if each.id == "timber.joint_in_support")
    assert check.effect.value == pytest.approx(11.5 * design_forces(beam)[0] / 34.6, rel=0.01)


def test_the_clt_house_has_its_acceleration_and_its_joints():
    floor = by_name(check_sample(clt_house))["Floor west"]
    assert next(c.effect.value for c in floor.checks if c.id == "timber.vibration_acceleration") == pytest.approx(
        0.008, abs=1e-3
    )
    brackets = checks_of(clt_house, "clt.foot_joint")
    assert brackets
    for check in brackets:
        assert check.effect.value == pytest.approx(0.8 * value(check, "v_d"), rel=2e-3)
        assert check.resistance.value == pytest.approx(12 * value(check, "k_mod") / value(check, "gamma_M"), rel=2e-3)
    for check in checks_of(clt_house, "clt.panel_joint"):
        assert check.effect.value == pytest.approx(0.15 * value(check, "v_d"), rel=2e-3)


def test_the_nails_in_a_plywood_gusset():
    web = next(each for each in check_sample(trussed_house).elements if each.name.startswith("Truss 1 web"))
    check = next(each for each in web.checks if "planes" in {v.symbol for v in each.values})
    assert value(check, "planes") == 2
    assert any(each.value == pytest.approx(0.11 * 410 * 3.1**-0.3, rel=2e-3) for each in check.values)  # (8.20)
