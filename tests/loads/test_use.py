"""Which loads each surface gets. Values of q_k are the recommended ones of EN 1991-1-1 Tables 6.2 and 6.4."""

import pytest

from loadpath.model.conditions import Unused, about
from loadpath.pipeline import analyse
from loadpath.project import keys
from loadpath.rules.uses import use_named
from samples.builder import Model, rectangle
from tests.buildings import checked

SITE = "[site]\nsnow_kN_m2 = 2.5\nwind_m_s = 0\n[loads]\npartitions_kN_m2 = 0\nfinishes_kN_m2 = 0\n"
FLOOR = '[[override]]\nselect = "IfcSlab, Name=Floor"\nuse = "floor"\n'
CONCRETE = "Concrete C30/37"


def walls(span=6):
    model = Model()
    model.storey("Ground", 0)
    for name, x in (("West", 0.1), ("East", span - 0.1)):
        model.wall(name, (x, 0), (x, 4), 0, 3, 0.2, material=CONCRETE)
    return model


def floor(*rooms):
    model = walls()
    model.slab("Floor", rectangle(0, 0, 6, 4), 3, 0.2, material=CONCRETE)
    for i, name in enumerate(rooms):
        model.space(name, rectangle(2 * i, 0, 2 * i + 2, 4), 3.2, 5.7)
    return model


def override(select, line):
    return f'[[override]]\nselect = "{select}"\n{line}\n'


@pytest.mark.parametrize(
    ("name", "use"),
    [("Büro 2", "B"), ("Makuuhuone", "A"), ("Гараж", "F"), ("Trappenhuis", "stairs"), ("Flur", None), ("Storey", None)],
)
def test_room_words(name, use):
    assert use_named(name) == use


@pytest.mark.parametrize(
    ("rooms", "project", "q_k"),
    [
        (("Office", "Corridor", "Archive"), "", (3, 3, 7.5)),
        (("Bedroom", "Storage", "Balcony"), "", (2, 2, 2.5)),
        (("Office", "Stair", "Auditorium"), "", (3, 3, 4)),
        (("Office", "Archive", "Balcony"), 'category = "A"\n', (2, 2, 2.5)),
        (("Office", "Archive", "Balcony"), override("IfcSlab", 'category = "C3"'), (5, 5, 5)),
    ],
)
def test_each_room_has_its_own_load(tmp_path, rooms, project, q_k):
    found = checked(floor(*rooms), tmp_path, SITE + project + FLOOR)
    assert found["Floor"].load_kN["imposed"] == pytest.approx(8 * sum(q_k))


def test_a_heavy_room_loads_the_wall_beside_it(tmp_path):
    found = checked(floor("Office", "Office", "Archive"), tmp_path, SITE + FLOOR)
    assert found.reaction("Floor", "East", "imposed") == pytest.approx(36 + 4.5 * 8 * 4.9 / 5.8, rel=0.02)
    use, question = about(keys.CATEGORY, found.notes("Floor"))
    assert (use.facts["rooms"], use.facts["area"], use.facts["q_k"]) == ("Archive", pytest.approx(8), 7.5)
    assert (question.is_condition, question.facts["category"]) == (True, "E1")
    assert found.asked("Floor", keys.MAIN_CATEGORY) == ["B"]


def test_a_flight_rests_at_both_ends_with_its_imposed_load(tmp_path):
    model = floor()
    model.slab("Ground floor", rectangle(0, -6, 6, 0), -0.2, 0.2, material=CONCRETE)
    corners = [(2, -4, 0), (3, -4, 0), (3, 0, 3), (2, 0, 3)]
    model.sloping_slab("Flight", corners, 0.16, material=CONCRETE, ifc_class="IfcStairFlight")
    found = checked(model, tmp_path, SITE + FLOOR)
    for support in ("Floor", "Ground floor"):
        assert found.reaction("Flight", support, "permanent") == pytest.approx(5 * 0.16 * 25 / 2, rel=0.02)
        assert found.reaction("Flight", support, "imposed") == pytest.approx(4 * 2.0 / 2, rel=0.02)


def test_a_flight_rests_on_a_landing_that_stands_on_walls(tmp_path):
    model = walls()
    landing = model.slab("Landing", rectangle(0, 0, 6, 1.5), 3, 0.2, material=CONCRETE)
    model.slab("Ground floor", rectangle(0, -6, 6, 0), -0.2, 0.2, material=CONCRETE)
    corners = [(2, -4, 0), (3, -4, 0), (3, 0, 3), (2, 0, 3)]
    flight = model.sloping_slab("Flight", corners, 0.16, material=CONCRETE, ifc_class="IfcStairFlight")
    model.aggregate("Stair", "IfcStair", [landing, flight])
    found = checked(model, tmp_path, SITE)
    assert found.supports("Landing") == ["East", "West"]
    assert found["Landing"].load_kN["imposed"] == pytest.approx((9 + 4 / 2) * 2.0, rel=0.02)


def joists(count=7):
    model = walls(4)
    for i in range(count):
        model.bar(f"Joist {i}", (0, 0.2 + 0.6 * i, 3.11), (4, 0.2 + 0.6 * i, 3.11), 0.075, 0.22, material="C24")
    return model


def test_bare_joists_are_loaded_over_their_spacing(tmp_path):
    joist = checked(joists(), tmp_path, SITE)["Joist 3"]
    assert joist.load_kN["snow"] == pytest.approx(0.6 * 4 * 0.8 * 2.5)
    assert joist.status == "conditional"


def test_bare_joists_under_a_roof_are_a_floor(tmp_path):
    model = joists()
    for name, x in (("Upper west", 0.1), ("Upper east", 3.9)):
        model.wall(name, (x, 0), (x, 4), 3.22, 6, 0.2, material=CONCRETE)
    model.slab("Roof", rectangle(0, 0, 4, 4), 6, 0.2, material=CONCRETE)
    joist = checked(model, tmp_path, SITE)["Joist 3"]
    assert joist.load_kN["imposed"] == pytest.approx(0.6 * 4 * 2.0)


def test_battens_leave_the_missing_roof_to_the_bars_under_them(tmp_path):
    model = joists()
    for i in range(3):
        model.bar(f"Batten {i}", (1 + 0.3 * i, 0.1, 3.235), (1 + 0.3 * i, 3.9, 3.235), 0.04, 0.03, material="C24")
    found = checked(model, tmp_path, SITE)
    assert found["Joist 3"].load_kN["snow"] == pytest.approx(0.6 * 4 * 2.0)
    assert found["Batten 1"].status != "pass"


def test_a_beam_with_nothing_on_it_does_not_pass(tmp_path):
    found = checked(joists(1), tmp_path, SITE)
    assert found["Joist 0"].status == "conditional"
    assert found.asked("Joist 0", keys.EXTRA_IMPOSED_LINE) == [0]


@pytest.mark.parametrize(("ifc_class", "material"), [("IfcCovering", "Roof tiles"), ("IfcPlate", "Glass")])
def test_a_covering_open_to_the_sky_gets_snow(tmp_path, ifc_class, material):
    model = joists()
    model.slab("Cover", rectangle(0, 0, 4, 4), 3.22, 0.02, material=material, ifc_class=ifc_class)
    assert checked(model, tmp_path, SITE).results.balance["snow"].grounded_kN == pytest.approx(16 * 2.0, rel=1e-3)


@pytest.mark.parametrize("height", [0.0, 0.7])
def test_a_covering_over_a_roof_gets_the_snow_once(tmp_path, height):
    model = walls()
    model.slab("Roof", rectangle(0, 0, 6, 4), 3, 0.2, material=CONCRETE)
    model.slab("Cover", rectangle(0, 0, 6, 4), 3.2 + height, 0.02, material="Roof tiles", ifc_class="IfcCovering")
    assert checked(model, tmp_path, SITE).results.balance["snow"].applied_kN == pytest.approx(48, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "line", "action", "added"),
    [
        ("Floor", "extra_permanent_kN_m2 = 1.5", "permanent", 36),
        ("Floor", "extra_imposed_kN = 10", "imposed", 10),
        ("Floor", "unit_weight_kN_m3 = 20", "permanent", -24),
        ("Floor", "leave_out = true", "permanent", -120),
        ("West", "extra_permanent_kN_m = 2", "permanent", 8),
        ("West", "extra_imposed_kN_m = 2", "imposed", 8),
        ("West", "extra_permanent_kN = 7", "permanent", 7),
    ],
)
def test_overrides_reach_the_ground(tmp_path, name, line, action, added):
    found = checked(floor(), tmp_path, SITE + FLOOR + override(f"IfcElement, Name={name}", line))
    plain = {"permanent": 240, "imposed": 48}[action]
    assert found.results.balance[action].grounded_kN == pytest.approx(plain + added, rel=1e-3)


def test_a_point_load_acts_at_midspan(tmp_path):
    project = SITE + "member_self_weight = false\n" + override("IfcBeam", "extra_permanent_kN = 4")
    bending = checked(joists(1), tmp_path, project).check("Joist 0", "timber.bending")
    sigma, f_m_d = 1.35 * 4 * 3.8 / 4 / (0.075 * 0.22**2 / 6), 0.6 * 24e3 / 1.3
    assert bending.utilisation == pytest.approx(sigma / f_m_d, rel=0.01)


def unused(found, name):
    return [note.key for note in found.notes(name) if isinstance(note, Unused)]


@pytest.mark.parametrize(("name", "key"), [("Floor", keys.EXTRA_PERMANENT_LINE), ("West", keys.PERMANENT)])
def test_an_override_that_cannot_apply_says_so(tmp_path, name, key):
    found = checked(floor(), tmp_path, SITE + FLOOR + override(f"IfcElement, Name={name}", f"{key.name} = 5"))
    assert found.asked(name, key)
    assert unused(found, name) == [key]


@pytest.mark.parametrize(("key", "value"), [(keys.IMPOSED, "3"), (keys.IMPOSED_POINT, "3"), (keys.CATEGORY, '"B"')])
@pytest.mark.parametrize("has_deck", [True, False])
def test_the_loads_of_a_floor_act_on_a_joist_only_where_it_stands_for_the_floor(tmp_path, key, value, has_deck):
    model = joists()
    if has_deck:
        model.slab("Floor", rectangle(0, 0, 4, 4), 3.22, 0.022, material="Plywood")
    lines = f"{key.name} = {value}" + '\nuse = "floor"' * (not has_deck)
    found = checked(model, tmp_path, SITE + FLOOR * has_deck + override("IfcBeam", lines))
    assert unused(found, "Joist 3") == [key] * has_deck


@pytest.mark.parametrize(("rise", "acts"), [(2.0, False), (4.0, True)])
def test_snow_guards_act_only_on_a_roof_steeper_than_30_degrees(tmp_path, rise, acts):
    model = walls()
    model.sloping_slab("Roof", [(0, 0, 3), (6, 0, 3 + rise), (6, 4, 3 + rise), (0, 4, 3)], 0.2, material=CONCRETE)
    found = checked(model, tmp_path, SITE + override("IfcSlab", "snow_guards = true"))
    assert unused(found, "Roof") == [keys.SNOW_GUARDS] * (not acts)


@pytest.mark.parametrize(
    ("use", "read"),
    [
        ("floor", {keys.MAIN_CATEGORY, keys.PARTITIONS, keys.FINISHES}),
        ("roof", {keys.ROOFING, keys.SNOW, keys.TOPOGRAPHY}),
    ],
)
def test_the_keys_of_the_building_are_read_only_where_they_act(tmp_path, use, read):
    project = """
        site = { snow_kN_m2 = 2, exposure = "sheltered", wind_m_s = 0, terrain = "II" }
        loads = { category = "B", partitions_kN_m2 = 1, finishes_kN_m2 = 1, roofing_kN_m2 = 1 }
        robustness = { consequence_class = "1" }
    """
    (tmp_path / "p.toml").write_text(project + override("IfcSlab", f'use = "{use}"'), encoding="utf-8")
    settings = analyse([floor().write(tmp_path / "m.ifc")], tmp_path / "p.toml").run.settings
    assert set(filter(settings.has_read, settings.project.stated)) == {keys.WIND, keys.ROBUSTNESS_CLASS, *read}
