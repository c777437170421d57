from math import pi, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.checks.common.fire_times import minutes_in
from loadpath.checks.registry import DemandKind, type_of
from loadpath.eurocode.en1995 import fire
from loadpath.model.conditions import Unused, about
from loadpath.project import keys
from samples.builder import Model, rectangle, round_section
from tests.buildings import WEIGHTLESS, checked

CONCRETE = "Concrete C25/30"
GLULAM = "Glulam GL24h"
R30 = WEIGHTLESS + "[fire]\nresistance_min = 30\n"


def override(name, lines):
    return f'\n[[override]]\nselect = "IfcBeam, IfcColumn, Name=/{name}.*/"\n{lines}\n'


def rated(text):
    return {"Pset_Common": {"FireRating": text}} if text else None


def floor(b=0.14, h=0.36, *, material=GLULAM, deck=(CONCRETE, 0.1), ratings=(None, None), name="Floor", **frame):
    """Two beams 3 m apart on posts 4 m apart. Each takes 1.6 m of the deck."""
    model = Model(**frame)
    for y in (0, 3):
        for x in (0, 4):
            model.box(f"Pad {x}{y}", (x - 0.5, y - 0.5, -0.3), (x + 0.5, y + 0.5, 0), material=CONCRETE)
            model.column(f"Post {x}{y}", (x, y), 0, 3, 0.16, 0.16, material=GLULAM)
        ends = (-0.08, y, 3 + h / 2), (4.08, y, 3 + h / 2)
        model.bar(f"Beam {y}", *ends, b, h, material=material, properties=rated(ratings[0]))
    outline = rectangle(-0.08, -0.1, 4.08, 3.1)
    model.slab(name, outline, 3 + h, deck[1], material=[deck], properties=rated(ratings[1]))
    return model


def post(**section):
    model = Model()
    model.box("Pad", (-0.5, -0.5, -0.3), (0.5, 0.5, 0), material=CONCRETE)
    model.column("Post", (0, 0), 0, 3, material=GLULAM, load_bearing=True, **section)
    return model


def values(check):
    return {value.symbol: value.value for value in check.values}


def in_fire(element):
    return [check for check in element.checks if DemandKind.FIRE in type_of(check).settles]


@pytest.mark.parametrize(
    ("minutes", "texts"),
    [
        (30, ["R30", "30", "30.0", "r 30", "R30/EI60", "F30-B", "0.5 h", "1/2 HR"]),
        (60, ["REI 60", "60 min", "1 HR", "1-HR", "1 hour", "REI-M 60", "60 Minuten", "60/30/30", "R60 A2-s1,d0"]),
        (90, ["F90", "F 90-A", "1,5 h", "1 1/2 HR", "1-1/2 HR", "1 h 30 min"]),
        (0, ["EI 30", "EI2 30-C", "E30", "EI 60 min", "-/60/60", "", "0", "None", "Fire Rating", "N/A"]),
        (None, ["see report", "2", "A2-s1,d0", "R3000", "1/0 HR", "nan"]),
    ],
)
def test_ratings_as_exports_write_them(minutes, texts):
    assert {text: minutes_in(text) for text in texts} == dict.fromkeys(texts, minutes)


@pytest.mark.parametrize(
    ("t", "t_ch", "d_ef"),
    [(10, 0, 8 + 3.5), (20, 0, 16 + 7), (30, 0, 31), (15, 30, 3.5), (40, 30, 16 + 7), (60, 30, 43.5), (30, 10, 31)],
)
def test_charring_depth(t, t_ch, d_ef):
    assert fire.d_ef(fire.BETA_N_SOLID, t, t_ch) == pytest.approx(d_ef / 1000)


@settings(derandomize=True, max_examples=60)
@given(st.floats(0, 240), st.floats(0, 120))
def test_char_only_grows_and_a_lining_never_harms(t, t_ch):
    lined = fire.d_ef(fire.BETA_N_GLUED, t, t_ch)
    assert 0 <= lined <= min(fire.d_ef(fire.BETA_N_GLUED, t + 1, t_ch), fire.d_ef(fire.BETA_N_GLUED, t)) + 1e-12


@pytest.mark.parametrize("frame", [{}, {"turn_deg": 37, "unit": "m"}])
def test_beam_under_a_deck_burns_on_three_sides(tmp_path, frame):
    found = checked(floor(**frame), tmp_path, R30)
    check = found.check("Beam 0", "timber.fire_bending")
    M, W = (1 + 0.3 * 2) * 1.6 * 4**2 / 8, 84 * 332**2 / 6
    assert (values(check)["b_ef"], values(check)["h_ef"], check.combination) == (84, 332, "G + 0.3 Q")
    assert check.utilisation == pytest.approx(M * 1e6 / W / (1.15 * 24 * (600 / 360) ** 0.1), rel=0.01)
    assert values(found.check("Beam 0", "timber.fire_lateral_buckling"))["l_ef"] == 0
    (faces,) = about(keys.FIRE_EXPOSED, found.notes("Beam 0"))
    assert (faces.assumed, faces.facts["shields"]) == (("bottom", "left", "right"), {"top": '"Floor"'})


@pytest.mark.parametrize(("thickness", "h_ef", "held"), [(0.022, 304, False), (0.05, 332, False), (0.1, 332, True)])
def test_boards_shield_until_they_burn_through_and_brace_while_most_is_left(tmp_path, thickness, h_ef, held):
    found = checked(floor(deck=("Timber boarding C24", thickness)), tmp_path, R30)
    numbers = values(found.check("Beam 0", "timber.fire_lateral_buckling"))
    assert (numbers["h_ef"], numbers["l_ef"] == 0) == (h_ef, held)


@pytest.mark.parametrize(("annex", "label"), [("EN", "G"), ("FI", "G + 0.4 S")])
def test_snow_in_fire_follows_the_annex(tmp_path, annex, label):
    found = checked(floor(name="Roof"), tmp_path, f'annex = "{annex}"\n' + R30)
    assert found.check("Beam 0", "timber.fire_bending").combination == label


@pytest.mark.parametrize(
    ("section", "A", "i"),
    [
        ({"b": 0.16, "h": 0.16}, 104**2, 104 / sqrt(12)),
        ({"profile": round_section(0.2)}, pi * 72**2, 36),
    ],
)
def test_column_buckles_on_its_residual_section(tmp_path, section, A, i):
    found = checked(post(**section), tmp_path, R30 + override("Post", "extra_permanent_kN = 50"))
    slenderness = 3000 / i / pi * sqrt(24 / 9600)
    k = 0.5 * (1 + 0.1 * (slenderness - 0.3) + slenderness**2)
    k_c = 1 / (k + sqrt(k**2 - slenderness**2))
    expected = 50e3 / A / (k_c * 1.15 * 24)
    assert found.check("Post", "timber.fire_buckling").utilisation == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize(("gap", "area"), [(0, 104 * 132), (0.02, 104 * 104)])
def test_wall_shields_the_column_that_touches_it_and_shifts_its_centroid(tmp_path, gap, area):
    model = post(b=0.16, h=0.16)
    model.wall("Wall", (-2, 0.18 + gap), (2, 0.18 + gap), 0, 3, 0.2, material=CONCRETE)
    found = checked(model, tmp_path, R30 + override("Post", "extra_permanent_kN = 50"))
    numbers = values(found.check("Post", "timber.fire_buckling"))
    assert numbers["A"] == pytest.approx(area)
    assert numbers.get("M_y,d", 0) + numbers.get("M_z,d", 0) == pytest.approx(0 if gap else 50 * 0.014)


def test_section_that_burns_through_fails_by_its_time(tmp_path):
    found = checked(floor(0.06, 0.3, material="Timber C24"), tmp_path, R30)
    (check,) = in_fire(found["Beam 0"])

    def holds(t):
        d = 0.8 * t + 7 * min(1, t / 20)
        return 5.12e6 / ((60 - 2 * d) * (300 - d) ** 2 / 6) <= 1.25 * 24

    assert check.utilisation == pytest.approx(30 / max(t for t in range(28) if holds(t)))
    assert found["Beam 0"].status == "fail"
    assert (check.id, check.effect.value, check.effect.unit) == ("timber.fire_burn_through", 30, "min")
    assert check.reason in found["Beam 0"].assumptions


def test_overrides_set_time_faces_and_lining(tmp_path):
    lines = 'fire_resistance_min = 60\nfire_protection_min = 60\nfire_exposed = ["bottom"]'
    found = checked(floor(), tmp_path, R30 + override("Beam 0", lines) + override("Beam 3", "fire_resistance_min = 0"))
    numbers = values(found.check("Beam 0", "timber.fire_bending"))
    assert (numbers["t"], numbers["b_ef"], numbers["h_ef"]) == (60, 140, 353)
    assert not in_fire(found["Beam 3"])


def test_time_of_a_floor_passes_down_the_load_path(tmp_path):
    found = checked(floor(ratings=("R30", "REI 60")), tmp_path)
    assert values(found.check("Post 00", "timber.fire_buckling"))["t"] == 60
    (time,) = about(keys.FIRE_TIME, found.notes("Beam 0"))
    assert (time.assumed, time.facts["origin"]) == (60, '"Floor"')


@pytest.mark.parametrize(("beams", "t"), [("", 60), ("fire_resistance_min = 30", 30)])
def test_a_time_stated_for_a_concrete_floor_works_as_far_as_the_next_override(tmp_path, beams, t):
    slab = '[[override]]\nselect = "IfcSlab"\nfire_resistance_min = 60\n'
    found = checked(floor(), tmp_path, WEIGHTLESS + slab + override("Beam", f"service_class = 1\n{beams}"))
    assert values(found.check("Post 00", "timber.fire_buckling"))["t"] == t
    assert Unused(keys.FIRE_TIME) not in found.notes("Floor")


@pytest.mark.parametrize(("material", "works"), [(GLULAM, True), (CONCRETE, False)])
def test_a_time_stated_for_a_concrete_post_works_only_if_what_holds_it_is_checked_in_fire(tmp_path, material, works):
    model = Model()
    model.column("Lower", (0, 0), 0, 3, 0.3, 0.3, material=material, load_bearing=True)
    model.column("Upper", (0, 0), 3, 6, 0.3, 0.3, material=CONCRETE, load_bearing=True)
    found = checked(
        model, tmp_path, WEIGHTLESS + override("Upper", "fire_resistance_min = 60\nextra_permanent_kN = 50")
    )
    assert bool(in_fire(found["Lower"])) == works
    assert (Unused(keys.FIRE_TIME) not in found.notes("Upper")) == works


@pytest.mark.parametrize(("rating", "assumed", "asked"), [(None, [], []), ("EI 30", [0], []), ("see report", [0], [0])])
def test_no_time_gives_no_check(tmp_path, rating, assumed, asked):
    found = checked(floor(ratings=(rating, None)), tmp_path)
    assert not in_fire(found["Beam 0"])
    assert (found.assumed("Beam 0", keys.FIRE_TIME), found.asked("Beam 0", keys.FIRE_TIME)) == (assumed, asked)


def test_beam_side_by_side_shields_one_face(tmp_path):
    model = floor(0.08)
    model.bar("Twin", (-0.08, 0.08, 3.18), (4.08, 0.08, 3.18), 0.08, 0.36, material=GLULAM)
    found = checked(model, tmp_path, R30)
    assert values(found.check("Beam 0", "timber.fire_bending"))["b_ef"] == 80 - 28
    assert values(found.check("Beam 3", "timber.fire_bending"))["b_ef"] == 80 - 56


def test_hanger_in_tension(tmp_path):
    model = floor()
    model.column("Hanger", (2, 0), 1.5, 3, 0.1, 0.1, material=GLULAM)
    project = R30.replace("member_self_weight = false", "") + override("Hanger", 'role = "hanger"')
    check = checked(model, tmp_path, project + "unit_weight_kN_m3 = 1000").check("Hanger", "timber.fire_tension")
    assert check.utilisation == pytest.approx(15e3 / 44**2 / (1.15 * 1.1 * 19.2), rel=0.01)
