"""A setting does what it says, or the run says that it did not."""

from math import nextafter
from pathlib import Path

import pytest

import loadpath
from loadpath import InputError
from loadpath.model.conditions import Unused
from loadpath.project import keys
from loadpath.project.file import implausible, project_from, range_in
from loadpath.project.settings import SettingSource
from loadpath.project.values import Accept, Connection, PlankLoad, Sheet
from samples.builder import Model, rectangle
from tests.buildings import checked
from tests.stated import project_of, settings_of

NUMBERS = [key for key in keys.ALL if key.range]
CALM = "site.wind_m_s = 0\n"


def table(width=0.2, post=0.2):
    model = Model()
    model.storey("Ground", 0)
    for name, y in (("A", 0), ("B", 3)):
        for x in (0, 4):
            model.column(f"Post {name}{x}", (x, y), 0, 2.6, post, post, material="GL30c")
        model.bar(f"Beam {name}", (-0.2, y, 2.8), (4.2, y, 2.8), width, 0.4, material="GL30c")
    model.slab("Floor", rectangle(0, 0, 4, 3), 3.0, 0.16, material="CLT")
    return model


def override(select, line):
    return f"[[override]]\nselect = '{select}'\n{line}\n"


def places(found):
    """Each warning on a setting opens with its place in the project file."""
    return [warning.split(" ")[0] for warning in found.results.warnings]


def stating(key, value):
    entry = {key.name: value} | ({"accept": "Why"} if key is keys.ACCEPT_UP_TO else {})
    return project_of(entry) if key.table is None else project_from({key.table: entry}, Path("p.toml"))


def beyond(key, bound, way):
    return bound + way if key.kind is int else nextafter(bound, way * float("inf"))


@pytest.mark.parametrize(
    ("own", "modelled", "general", "value", "source"),
    [
        (30, 40, 50, 30, SettingSource.PROJECT),
        (None, 40, 50, 40, SettingSource.MODEL),
        (None, None, 50, 50, SettingSource.PROJECT),
        (None, None, None, 25, SettingSource.ASSUMPTION),
    ],
)
def test_precedence(own, modelled, general, value, source):
    settings = settings_of({"concrete": {"cover_mm": general}}, cover_mm=own)
    cover = settings.resolve(keys.COVER, model=modelled, assumed=25)
    assert (cover.value, cover.source, cover.range) == (value, source, keys.COVER.range)


def test_the_annex_goes_before_an_assumption_and_the_stated_steel_before_the_models():
    assert settings_of().resolve(keys.SNOW, annex=2.75, assumed=1.0).source is SettingSource.ANNEX
    assert settings_of({"concrete": {"f_yk_MPa": 450}}).resolve(keys.F_YK, model=500).value == 450


def test_a_look_is_not_a_read():
    settings = settings_of(grade="C24")
    assert (settings.peek(keys.GRADE), settings.states(keys.GRADE), settings.has_read(keys.GRADE)) == (
        "C24",
        True,
        False,
    )
    assert (settings[keys.GRADE], settings.has_read(keys.GRADE)) == ("C24", True)


def test_no_two_keys_share_a_label():
    assert len(keys.BY_LABEL) == len(keys.ALL)


@pytest.mark.parametrize("key", NUMBERS, ids=repr)
def test_both_sides_of_every_range(key):
    usual = key.range
    for bound, limit, way in ((usual.low, usual.least, -1), (usual.high, usual.most, 1)):
        assert not list(implausible(stating(key, bound)))
        if bound != limit:
            assert len(list(implausible(stating(key, beyond(key, bound, way))))) == 1
        assert stating(key, limit)
        with pytest.raises(InputError, match=key.name):
            stating(key, beyond(key, limit, way))


@pytest.mark.parametrize("row", [Accept, Connection, PlankLoad, Sheet])
def test_every_number_in_a_row_has_a_range_too(row):
    numbers = [each for each in row.model_fields.values() if each.annotation in (int, float, float | None)]
    assert numbers
    assert all(range_in(each.metadata) for each in numbers)


def test_an_implausible_number_in_a_row_is_named():
    (warning,) = implausible(project_of({"plank_loads": [{"span_m": 60.0, "load_kN_m2": 5.0}]}))
    assert warning.startswith("override[1].plank_loads[1].span_m ")


def test_an_implausible_number_is_used_with_a_warning(tmp_path):
    found = checked(table(), tmp_path, CALM + "site.snow_kN_m2 = 20\n" + override("IfcSlab", "use = 'roof'"))
    assert places(found) == ["site.snow_kN_m2"]
    assert found.results.balance["snow"].applied_kN == pytest.approx(0.8 * 20 * 12)


@pytest.mark.parametrize(("level", "warned"), [(-1.5, False), (-1.6, True), (1.5, False), (1.7, True), (6.1, True)])
def test_the_ground_level_is_held_against_the_building(tmp_path, level, warned):
    found = checked(table(), tmp_path, f"{CALM}site.ground_level_m = {level}")
    assert places(found) == ["site.ground_level_m"] * warned


@pytest.mark.parametrize("level", [6.2, 112.5])
def test_ground_above_the_whole_building_is_refused(tmp_path, level):
    with pytest.raises(InputError, match=r"site\.ground_level_m"):
        checked(table(), tmp_path, f"site.ground_level_m = {level}")


@pytest.mark.parametrize(
    ("key", "value"),
    [(keys.IMPOSED_POINT, 5), (keys.IMPOSED, 5), (keys.CATEGORY, "'B'"), (keys.COVER, 30), (keys.TOP_HELD, "true")],
    ids=repr,
)
def test_a_key_that_does_not_apply_is_named_in_the_run_and_on_the_element(tmp_path, key, value):
    found = checked(table(), tmp_path, CALM + override("IfcBeam", f"{key.name} = {value}"))
    assert places(found) == [f"override[1].{key.name}"]
    assert [name for name in found if Unused(key) in found.notes(name)] == ["Beam A", "Beam B"]


def test_a_key_that_applies_gives_no_warning_and_one_that_applies_in_part_does(tmp_path):
    assert places(checked(table(), tmp_path, CALM + override("IfcSlab", "use = 'floor'\nimposed_kN_m2 = 5"))) == []
    found = checked(table(), tmp_path, CALM + override("IfcSlab, IfcBeam", "imposed_kN_m2 = 5"))
    assert places(found) == ["override[1].imposed_kN_m2"]
    assert Unused(keys.IMPOSED) not in found.notes("Floor")


def test_a_key_that_later_overrides_replace_is_named(tmp_path):
    project = CALM + override("IfcBeam", "grade = 'GL24h'") + override("IfcBeam, IfcColumn", "grade = 'GL28h'")
    assert places(checked(table(), tmp_path, project)) == ["override[1].grade"]


@pytest.mark.parametrize("line", ["site.terrain = 'III'", "earth.surcharge_kN_m2 = 10", "concrete.cover_mm = 30"])
def test_a_table_that_nothing_needs_is_named(tmp_path, line):
    assert places(checked(table(), tmp_path, CALM + line)) == [line.split(" ")[0]]


@pytest.mark.parametrize(("drawn", "stated"), [(0.08, 0.165), (0.165, 0.08)])
def test_a_stated_section_bears_as_one_that_is_drawn(tmp_path, drawn, stated):
    as_stated = checked(table(drawn), tmp_path, CALM + override("IfcBeam", f"section = '{stated * 1000:g} x 400'"))
    as_drawn = checked(table(stated), tmp_path, CALM)
    for name in ("Beam A", "Post A0"):
        bearing = as_stated.check(name, "timber.bearing")
        assert {each.symbol: each.value for each in bearing.values}["A"] == pytest.approx(stated * 1000 * 200)
        assert bearing.utilisation == pytest.approx(as_drawn.check(name, "timber.bearing").utilisation, rel=0.02)


def test_a_stated_post_gives_the_seat_of_its_size(tmp_path):
    found = checked(table(), tmp_path, CALM + override("IfcColumn", "section = '120 x 120'"))
    assert {each.symbol: each.value for each in found.check("Beam A", "timber.bearing").values}["A"] == 120 * 120


def house(walls, material):
    """Two outer walls, a middle one in these lengths, and a slab."""
    model = Model()
    model.storey("Ground", 0)
    for y in (0, 6):
        model.wall(f"Outer {y}", (0, y), (6, y), 0, 2.6, 0.2, material=material)
    for name, (start, end) in walls.items():
        model.wall(name, (start, 3), (end, 3), 0, 2.6, 0.2, material=material)
    model.slab("Floor", rectangle(0, -0.1, 6, 6.1), 2.6, 0.2, material=material)
    return model


@pytest.fixture
def pair(tmp_path):
    """The engineer's model states its grade, and so is the one that is counted."""

    def run(project, architects=None, engineers=None):
        models = [
            house(architects or {"Drawn": (0, 6)}, "Concrete").write(tmp_path / "architect.ifc"),
            house(engineers or {"Counted": (0, 6)}, "Concrete C30/37").write(tmp_path / "engineer.ifc"),
        ]
        (tmp_path / "project.toml").write_text(CALM + project)
        results = loadpath.check(models, tmp_path / "project.toml")
        return {(e.model, e.name): e for e in results.elements}, results

    return run


@pytest.mark.parametrize("line", ["accept = 'Known'", "cover_mm = 30", "grade = 'C35/45'"])
def test_no_setting_changes_which_twin_is_counted(pair, line):
    found, _ = pair(override("Name=Drawn", line))
    assert {model for (model, _), element in found.items() if element.role} == {"engineer.ifc"}


def test_what_is_said_of_a_twin_holds_for_the_one_that_is_counted(pair):
    found, results = pair(override("Name=Drawn", "role = 'partition'"))
    assert found["engineer.ifc", "Counted"].role == "partition"
    assert {support.name for support in found["engineer.ifc", "Floor"].supports} == {"Outer 0", "Outer 6"}
    assert results.warnings == ()


def test_between_twins_the_later_override_wins(pair):
    first, second = override("Name=Drawn", "grade = 'C35/45'"), override("Name=Counted", "grade = 'C40/50'")
    assert pair(first + second)[0]["engineer.ifc", "Counted"].material == "C40/50"
    assert pair(second + first)[0]["engineer.ifc", "Counted"].material == "C35/45"


def test_what_is_said_of_a_short_part_does_not_hold_for_the_whole_and_is_named(pair):
    found, results = pair(override("Name=Short", "role = 'partition'"), architects={"Short": (0, 2), "Long": (2, 6)})
    assert found["engineer.ifc", "Counted"].role == "bearing_wall"
    assert [warning.split(" ")[0] for warning in results.warnings] == ["override[1].role"]


def test_a_point_load_on_a_twin_is_applied_once(pair):
    halves = {"West": (0, 3), "East": (3, 6)}
    before, after = (
        pair(text, engineers=halves)[1] for text in ("", override("Name=Drawn", "extra_permanent_kN = 10"))
    )
    assert after.balance["permanent"].applied_kN - before.balance["permanent"].applied_kN == pytest.approx(10)


@pytest.mark.parametrize("braces", [True, False])
def test_a_plinth_that_does_not_brace_takes_no_wind_from_the_wall_on_it(tmp_path, braces):
    model = house({"Middle": (0, 6)}, "Concrete")
    model.wall("Plinth", (0, 3), (6, 3), -0.6, 0, 0.3, material="Concrete", load_bearing=True)
    found = checked(model, tmp_path, "" if braces else override("Name=Plinth", "braces = false"))
    for name in ("Plinth", "Middle"):
        assert ("wall.overturning" in {check.id for check in found[name].checks}) == braces
    assert places(found) == []
