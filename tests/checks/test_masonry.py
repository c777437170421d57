from math import exp

import pytest

from loadpath.model.conditions import Need, Unused
from loadpath.project import keys
from samples.builder import Model, rectangle
from tests.buildings import STILL, checked

STATED = "unit_strength_MPa = 12\nmortar_strength_MPa = 10\nunit_group = 1\n"
F_D = 0.55 * 12**0.7 * 10**0.3 / 2.2


def override(name, lines):
    return f'\n[[override]]\nselect = "IfcElement, Name=/{name}.*/"\n{lines}\n'


def room(material="Calcium silicate", t=0.15, h=2.7, z=0.0, floor="CLT", **form):
    """A floor that spans 4 m between two walls, and covers them."""
    model = Model(**form)
    for name, x in (("Wall", 0), ("Other", 4)):
        model.wall(name, (x, 0), (x, 6), z, z + h, t, material=material, load_bearing=True)
    model.slab("Floor", rectangle(-t / 2, 0, 4 + t / 2, 6), z + h, 0.2, material=floor)
    return model


def wall_in(model, folder, lines=""):
    return checked(model, folder, STILL + override("Wall", lines))


def values(check):
    return {value.symbol: value.value for value in check.values}


@pytest.mark.parametrize("form", [{}, {"turn_deg": 37, "shift": (50, -20, 0), "unit": "m"}])
def test_a_wall_under_a_floor_follows_the_hand_calculation(tmp_path, form):
    done = wall_in(room(**form), tmp_path, STATED + "extra_permanent_kN_m = 100")
    floor = (1.35 + 1.5 * 2) * 4.15 / 2
    N = 135 + floor
    e_m = floor * 25 / 2 / N + 2700 / 450
    e = e_m + 0.002 * 2 * 18 * (150 * e_m) ** 0.5
    u = (18 / 1000**0.5 - 0.063) / (0.73 - 1.17 * e / 150)
    N_Rd = (1 - 2 * e / 150) * exp(-u * u / 2) * 150 * F_D
    assert done.check("Wall", "masonry.compression_middle").utilisation == pytest.approx(N / N_Rd, rel=0.01)
    assert not done.assumed("Wall", keys.UNIT_STRENGTH)
    assert not done.asked("Wall", keys.UNIT_GROUP)
    assert not done.needs("Wall", Need.STRENGTH)


def test_a_concrete_floor_clamps_the_wall(tmp_path):
    done = wall_in(room(floor="Concrete"), tmp_path, STATED)
    assert values(done.check("Wall", "masonry.slenderness"))["rho"] == 0.75


@pytest.mark.parametrize(("h", "fails"), [(2.65, False), (2.75, True)])
def test_the_slenderness_limit(tmp_path, h, fails):
    check = wall_in(room(t=0.1, h=h), tmp_path, STATED).check("Wall", "masonry.slenderness")
    assert (check.utilisation > 1) is fails


def test_a_free_top_doubles_the_height(tmp_path):
    check = wall_in(room(), tmp_path, "top_held = false").check("Wall", "masonry.slenderness")
    assert check.effect.value == pytest.approx(36)


@pytest.mark.parametrize(
    ("name", "f_b", "f_m"),
    [("Kalkzandsteen CS20 M10", 20, 10), ("Kalksandstein KS 28", 28, 5), ("Ytong PP4", 4, 5), ("Kahi KS 200", 12, 5)],
)
def test_strengths_are_read_from_names(tmp_path, name, f_b, f_m):
    found = values(wall_in(room(name), tmp_path).check("Wall", "masonry.compression_top"))
    assert (found["f_b"], found["f_m"]) == (f_b, f_m)


@pytest.mark.parametrize(
    ("lines", "status", "asked", "raised"),
    [
        ("extra_permanent_kN_m = 10", "conditional", [12], False),
        ("extra_permanent_kN_m = 300", "conditional", [], True),
        ("extra_permanent_kN_m = 900", "fail", [], True),
        (STATED + "extra_permanent_kN_m = 300", "fail", [], False),
    ],
)
def test_only_an_assumed_strength_is_raised(tmp_path, lines, status, asked, raised):
    done = wall_in(room(), tmp_path, lines)
    f_b = values(done.check("Wall", "masonry.compression_top"))["f_b"]
    assert (done["Wall"].status, done.asked("Wall", keys.UNIT_STRENGTH)) == (status, asked)
    assert [need.value for need in done.needs("Wall", Need.STRENGTH)] == [f_b] * raised
    assert (f_b > 12) is raised


@pytest.mark.parametrize("load", [10, 300])
def test_stating_what_was_taken_settles_it_and_changes_no_check(tmp_path, load):
    lines = f"extra_permanent_kN_m = {load}"
    before = wall_in(room(), tmp_path, lines)
    taken = keys.UNIT_STRENGTH, keys.MORTAR_STRENGTH, keys.UNIT_GROUP, keys.MASONRY_UNITS
    lines += "".join(f"\n{key.name} = {before.assumed('Wall', key)[0]!r}" for key in taken)
    after = wall_in(room(), tmp_path, lines)
    assert after["Wall"].checks == before["Wall"].checks
    assert not any(after.assumed("Wall", key) for key in taken)


@pytest.mark.parametrize(("thin", "unused"), [("true", [keys.MORTAR_STRENGTH]), ("false", [])])
def test_thin_joints_have_no_use_for_the_strength_of_the_mortar(tmp_path, thin, unused):
    notes = wall_in(room(), tmp_path, f"{STATED}thin_joints = {thin}").notes("Wall")
    assert [note.key for note in notes if isinstance(note, Unused)] == unused


@pytest.mark.parametrize(("group", "not_run"), [(4, ["masonry.resistance"]), (2, [])])
def test_a_group_that_the_annex_lacks_is_not_checked(tmp_path, group, not_run):
    wall = wall_in(room(), tmp_path, f"unit_group = {group}")["Wall"]
    assert [check.id for check in wall.checks if check.utilisation is None] == not_run
    assert (wall.status == "not_checked") is bool(not_run)


def test_only_the_bearing_leaf_counts(tmp_path):
    layers = [("Brick", 0.1), ("Mineral wool", 0.1), ("Calcium silicate", 0.15)]
    assert values(wall_in(room(layers, t=0.35), tmp_path).check("Wall", "masonry.slenderness"))["t_ef"] == 150


@pytest.mark.parametrize(("load", "padstone"), [(60, False), (120, True)])
def test_a_heavy_beam_needs_a_padstone(tmp_path, load, padstone):
    model = Model()
    for name, x in (("Wall", 0), ("Other", 4)):
        model.wall(name, (x, 0), (x, 6), 0, 2.4, 0.2, material="Calcium silicate", load_bearing=True)
    model.bar("Beam", (-0.1, 3, 2.6), (4.1, 3, 2.6), 0.1, 0.4, material="Steel")
    project = STILL + override("Wall", STATED) + override("Beam", f"extra_permanent_kN = {2 * load}")
    done = checked(model, tmp_path, project)
    check = done.check("Wall", "masonry.concentrated")
    pads = [(need.value, need.facts["width"]) for need in done.needs("Wall", Need.BEARING)]
    assert pads == [pytest.approx((200, 200))] * padstone
    assert check.effect.value == pytest.approx(1.35 * load, rel=0.01)
    assert check.resistance.value == pytest.approx(1.5 * (40 if padstone else 20) * F_D, rel=0.01)


@pytest.mark.parametrize(
    ("t", "load", "status", "bars"),
    [(0.36, 150, "conditional", False), (0.29, 0, "conditional", True), (0.15, 0, "fail", False)],
)
def test_a_basement_wall_holds_by_its_load_or_by_bars_that_fit(tmp_path, t, load, status, bars):
    lines = f"earth_height_m = 2.0\nextra_permanent_kN_m = {load}"
    done = wall_in(room("Concrete block", t=t, h=2.4), tmp_path, lines)
    assert (done["Wall"].status, bool(done.needs("Wall", Need.REINFORCEMENT))) == (status, bars)


def test_a_column_has_the_small_area_factor(tmp_path):
    model = Model()
    model.column("Pier", (0, 0), 0, 2.0, 0.25, 0.25, material="Calcium silicate")
    done = checked(model, tmp_path, STILL + override("Pier", STATED + "extra_permanent_kN = 50"))
    check = done.check("Pier", "masonry.compression_bottom")
    assert check.effect.value == pytest.approx(67.5)
    assert check.resistance.value == pytest.approx(0.9 * 62.5 * (0.7 + 3 * 0.0625) * F_D, rel=0.01)
