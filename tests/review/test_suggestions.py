"""A suggested size passes when the model is rebuilt with it, and the stock size below it does not."""

import re

import ifcopenshell
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.checks.remedies import MORE_SUPPORT
from loadpath.cli import main
from loadpath.review.suggestions.advice import UNSUPPORTED
from loadpath.review.suggestions.trials import smallest, smallest_aimed
from loadpath.rules import load_rules
from loadpath.rules.section_names import section_named
from loadpath.rules.stock import load_stock
from samples.builder import Model
from tests.buildings import checked

CALM = "[site]\nsnow_kN_m2 = 2.5\nwind_m_s = 0\n"
RULES = load_rules("EN")
CONCRETE = "Concrete C30/37"


def loaded(name, key, value, site=CALM):
    return f'{site}[[override]]\nselect = "Name={name}"\n{key} = {value}\n'


def plan(x, y):
    return [(0, 0), (x, 0), (x, y), (0, y)]


def two_walls(span, thickness=0.2):
    model = Model()
    for x in (0, span):
        model.wall(f"Wall {x}", (x, 0), (x, 4), 0, 3, thickness, material=CONCRETE, load_bearing=True)
    return model


def joist(b, h, material="C24", span=4):
    model, z = two_walls(span), 3 + h / 2000
    model.bar("It", (-0.1, 2, z), (span + 0.1, 2, z), b / 1000, h / 1000, material=material)
    return model


def steel_beam(name):
    model, profile = two_walls(6), RULES.catalogue.profiles[name]
    z = 3 + profile.h / 2
    model.bar("It", (-0.1, 2, z), (6.1, 2, z), profile=profile.outline, material="S355", type_name=name)
    return model


def column(b, h, material):
    model = Model()
    model.box("Pad", (-1.5, -1.5, -0.8), (1.5, 1.5, 0), material=CONCRETE)
    model.column("It", (0, 0), 0, 3, b / 1000, h / 1000, material=material)
    return model


def slab(t, material=CONCRETE, span=7):
    model = two_walls(span)
    model.slab("It", [(-0.1, 0), (span + 0.1, 0), (span + 0.1, 4), (-0.1, 4)], 3, t / 1000, material=material)
    return model


def wall(t):
    model = Model()
    model.box("Strip", (-0.5, -1, -0.6), (4.5, 1, 0), material=CONCRETE)
    model.wall("It", (0, 0), (4, 0), 0, 3, t / 1000, material="Brick", load_bearing=True)
    model.slab("Top", [(0, -0.3), (4, -0.3), (4, 0.3), (0, 0.3)], 3, 0.2, material=CONCRETE)
    return model


def footing(B, h):
    model = Model()
    model.box("It", (-B / 2000, -B / 2000, -h / 1000), (B / 2000, B / 2000, 0), material=CONCRETE)
    model.column("Post", (0, 0), 0, 3, 0.4, 0.4, material=CONCRETE)
    return model


def suggestion(model, folder, project):
    element = checked(model, folder, project)["It"]
    assert element.status == "fail", element.reason
    return element.suggestion


def sizes_in(text):
    assert text.startswith("Use "), text
    return [int(number) for number in re.findall(r"\b\d+\b", text.split(":")[0])]


def assert_is_least(text, rebuilt, smaller, folder, project, within=0.02):
    element = checked(rebuilt, folder, project)["It"]
    assert element.status in ("pass", "conditional"), element.reason
    assert element.suggestion == ""
    assert element.utilisation == pytest.approx(float(re.search(r"utilisation of (\d\.\d\d)", text)[1]), abs=within)
    assert checked(smaller, folder, project)["It"].status == "fail"


def before(sizes, size):
    return sizes[sizes.index(size) - 1]


def test_joist_keeps_its_width(tmp_path):
    project = loaded("It", "extra_imposed_kN_m", 1.2)
    text = suggestion(joist(48, 98), tmp_path, project)
    b, h = sizes_in(text)
    assert b == 48
    assert_is_least(text, joist(b, h), joist(b, before(load_stock().timber["timber"]["48"], h)), tmp_path, project)


def test_glulam_when_no_sawn_size_will_do(tmp_path):
    project = loaded("It", "extra_imposed_kN_m", 4)
    text = suggestion(joist(75, 200, span=7), tmp_path, project)
    (b, h), grade = sizes_in(text), re.search(r"glulam (GL\w+)", text)[1]
    smaller = before(load_stock().timber["glulam"][str(b)], h)
    assert_is_least(text, joist(b, h, grade, 7), joist(b, smaller, grade, 7), tmp_path, project)


def test_timbers_side_by_side_change_together(tmp_path):
    def pair(h):
        model = column(75, h, "C24")
        model.column("Twin", (0.075, 0), 0, 3, 0.075, h / 1000, material="C24")
        return model

    project = loaded("Twin", "extra_imposed_kN", 5, loaded("It", "extra_imposed_kN", 30))
    text = suggestion(pair(100), tmp_path, project)
    b, h = sizes_in(text)
    assert b == 75
    assert "all 2 timbers" in text
    assert_is_least(text, pair(h), pair(h - 25), tmp_path, project)


def test_steel_beam_stays_in_its_series(tmp_path):
    project = loaded("It", "extra_imposed_kN_m", 10)
    text = suggestion(steel_beam("IPE 160"), tmp_path, project)
    name = re.match(r"Use (IPE \d+):", text)[1]
    assert_is_least(text, steel_beam(name), steel_beam(before(list(RULES.catalogue.profiles), name)), tmp_path, project)


@pytest.mark.parametrize(("material", "side", "step", "load"), [("C24", 100, 20, 120), (CONCRETE, 200, 50, 2000)])
def test_column(tmp_path, material, side, step, load):
    project = loaded("It", "extra_imposed_kN", load)
    text = suggestion(column(side, side, material), tmp_path, project)
    b, h = sizes_in(text)
    assert_is_least(text, column(b, h, material), column(b - step, h - step, material), tmp_path, project)


def test_slab_carries_its_new_weight(tmp_path):
    project = loaded("It", "use", '"floor"')
    text = suggestion(slab(120), tmp_path, project)
    (t,) = sizes_in(text)
    assert_is_least(text, slab(t), slab(t - 50), tmp_path, project)


def test_a_layered_slab_is_told_which_layer_to_thicken(tmp_path):
    def floor(t):
        return slab(t + 250, [("Mineral wool insulation", 0.25), (CONCRETE, t / 1000)])

    project = loaded("It", "use", '"floor"')
    text = suggestion(floor(120), tmp_path, project)
    t, now = sizes_in(text)
    assert now == 120
    assert_is_least(text, floor(t), floor(t - 50), tmp_path, project)


def test_clt_gets_a_layup(tmp_path):
    project = loaded("It", "use", '"floor"')
    text = suggestion(slab(100, "CLT", 5), tmp_path, project)
    t, layup = re.match(r"Use CLT (\d+) mm thick, laid up ([\w-]+):", text).groups()
    assert checked(slab(int(t), "CLT", 5), tmp_path, f'{project}layup = "{layup}"')["It"].utilisation <= 1


def test_joist_layer_gets_deeper_joists(tmp_path):
    def floor(h):
        return slab(h + 22, [("Chipboard", 0.022), ("Timber joists", h / 1000)], 4)

    project = loaded("It", "use", '"floor"') + "framing_width_mm = 75\nframing_spacing_mm = 400\n"
    text = suggestion(floor(98), tmp_path, project)
    (h,) = sizes_in(text)
    smaller = before(load_stock().thicknesses_mm["timber_framing"], h)
    assert_is_least(text, floor(h), floor(smaller), tmp_path, project)


def test_wall(tmp_path):
    project = loaded("It", "extra_imposed_kN_m", 400)
    text = suggestion(wall(130), tmp_path, project)
    (t,) = sizes_in(text)
    assert_is_least(text, wall(t), wall(before(load_stock().thicknesses_mm["masonry"], t)), tmp_path, project)


def test_footing(tmp_path):
    project = loaded("Post", "extra_imposed_kN", 700)
    text = suggestion(footing(800, 300), tmp_path, project)
    B, _, h = sizes_in(text)
    assert_is_least(text, footing(B, h), footing(B - 100, h), tmp_path, project)


def test_wind_stays_on_a_column_that_is_resized(tmp_path):
    def shed(side):
        model = Model()
        for k, at in enumerate(plan(5, 5)):
            model.column("It" if k == 0 else f"Post {k}", at, 0, 3.5, side / 1000, side / 1000, material="C24")
        for k, (start, end) in enumerate(zip(plan(5, 5), [*plan(5, 5)[1:], (0, 0)], strict=True)):
            model.wall(f"Skin {k}", start, end, 0, 3.5, 0.02, material="Glass", load_bearing=False)
        model.slab("Roof", [(-0.2, -0.2), (5.2, -0.2), (5.2, 5.2), (-0.2, 5.2)], 3.5, 0.2, material="CLT")
        return model

    project = "[site]\nsnow_kN_m2 = 2.5\nwind_m_s = 26\n[bracing]\noutside_model = true\n"
    element = checked(shed(100), tmp_path, project)["It"]
    assert any("takes the wind" in each for each in element.assumptions)
    b, _ = sizes_in(element.suggestion)
    assert_is_least(element.suggestion, shed(b), shed(b - 20), tmp_path, project, within=0.04)


def test_advice_where_no_size_helps_says_that_it_is_not_verified(tmp_path):
    text = suggestion(slab(200, span=25), tmp_path, loaded("It", "use", '"floor"'))
    assert MORE_SUPPORT.text in text
    assert "not verified" in text
    assert "Use " not in text


def test_unsupported_element(tmp_path):
    model = two_walls(4)
    model.bar("It", (10, 0, 3), (14, 0, 3), 0.2, 0.4, material=CONCRETE)
    element = checked(model, tmp_path, CALM)["It"]
    assert element.status == "unsupported"
    assert element.suggestion == UNSUPPORTED


def test_every_hollow_section_is_known():
    names = [f"{prefix} {size}" for prefix, sizes in load_stock().hollow_sections.items() for size in sizes]
    assert [name for name in names if section_named(name, RULES) is None] == []


@settings(derandomize=True)
@given(st.integers(0, 40), st.integers(0, 45), st.floats(1.001, 500))
def test_search_finds_the_first_that_holds(count, first, utilisation):
    expected = first if first < count else None
    assert smallest(range(count), lambda k: k >= first) == expected
    for depths in (range(1, count + 2), [1] * (count + 1)):
        found = smallest_aimed(range(count), lambda k: k >= first, lambda k: utilisation / (2 + k if k else 1), depths)
        assert found == expected


def test_it_is_in_the_property_set_and_the_explanation(tmp_path, capsys):
    text = suggestion(joist(48, 98), tmp_path, loaded("It", "extra_imposed_kN_m", 1.2))
    inputs = [str(tmp_path / "model.ifc"), "--config", str(tmp_path / "project.toml")]
    main(["check", *inputs, "--out", str(tmp_path / "out")])
    written = ifcopenshell.open(next((tmp_path / "out").glob("*.ifc")))
    assert [p.NominalValue[0] for p in written.by_type("IfcPropertySingleValue") if p.Name == "Suggestion"] == [text]
    capsys.readouterr()
    main(["explain", inputs[0], "It", *inputs[1:]])
    assert f"What to change\n  {text}" in capsys.readouterr().out
