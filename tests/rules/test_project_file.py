import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.errors import InputError
from loadpath.project import keys
from loadpath.project.file import Project, load_project
from loadpath.project.settings import Settings


def loaded(folder, text, encoding="utf-8"):
    path = folder / "project.toml"
    path.write_bytes(text.encode(encoding))
    return load_project(path)


def test_no_file_gives_the_defaults():
    defaults = Settings(load_project(None))
    assert (defaults[keys.ANNEX], defaults[keys.CONSEQUENCE_CLASS]) == ("EN", "CC2")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_files_from_windows_editors(tmp_path, encoding):
    project = loaded(tmp_path, '[[override]]\r\nselect = "Name=Välipohja"\r\n', encoding)
    assert project.overrides[0].select == "Name=Välipohja"


def test_a_line_in_a_code_page_does_not_garble_the_others(tmp_path):
    path = tmp_path / "project.toml"
    path.write_bytes("# Työmaa\n".encode("cp1252") + '[[override]]\nselect = "Name=Välipohja"'.encode())
    assert load_project(path).overrides[0].select == "Name=Välipohja"


def test_choices_in_any_case(tmp_path):
    text = 'consequence_class = "cc3"\nsite.terrain = 0\ntimber.service_class = "2"\nloads.category = "c1"'
    project = loaded(tmp_path, text)
    assert (project.stated[keys.CONSEQUENCE_CLASS], project.stated[keys.TERRAIN]) == ("CC3", "0")
    assert (project.stated[keys.SERVICE_CLASS], project.stated[keys.MAIN_CATEGORY]) == (2, "C1")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('override = [{select = "a"}, {select = "a", use = "wall"}]', "override[2].use: must be one of 'floor' or"),
        ('[[override]]\nuse = "roof"', "override[1].select: is required"),
        ('[override]\nselect = "a"', "override: is a list of tables; start each with [[override]]"),
        ("[site]\nsnow = 2", "site.snow: unknown key; did you mean snow_kN_m2?"),
        ("[site]\nxyz = 2", "site.xyz: unknown key; the keys are snow_kN_m2, "),
        ("snow_kN_m2 = 2", "snow_kN_m2: unknown key here; it belongs in the table site"),
        ('[site]\nannex = "FI"', "site.annex: unknown key here; it belongs at the top"),
        ("[site]\nsnow_kN_m2 = 2,5", "line 2: snow_kN_m2: has a decimal comma; write 2.5"),
        ('[site]\nsnow_kN_m2 = "2,5"', "site.snow_kN_m2: has a decimal comma; write 2.5"),
        ('annex =\xa0"FI"', "line 1: has a no-break space"),
        ("[site]\nsnow_kN_m2 = -0.1", "site.snow_kN_m2: must be at least 0"),
        ("[site]\nsnow_kN_m2 = nan", "site.snow_kN_m2: must be a finite number"),
        ("[site]\nsnow_kN_m2 = true", "site.snow_kN_m2: must be a number"),
        ("[timber]\nservice_class = true", "timber.service_class: must be one of 1, 2 or 3"),
        ("[geometry]\ncontact_gap_mm = 301", "geometry.contact_gap_mm: must be at most 300"),
        ('[loads]\nmember_self_weight = "no"', "loads.member_self_weight: must be true or false"),
        ("annex = FI", "line 1: not a valid value"),
        ('annex = "C:\\Users\\x.toml"', "line 1: text with a backslash needs 'single quotes'"),
        ('annex = "gone.toml"', "annex: there is no file"),
        ("[site", "is not valid TOML"),
        ("PK\3\4\0\0", "is not a text file"),
    ],
)
def test_errors_name_the_file_the_key_and_the_cause(tmp_path, text, message):
    with pytest.raises(InputError, match=re.escape(f"project.toml: {message}")):
        loaded(tmp_path, text)


def test_values_on_a_bound_are_read(tmp_path):
    project = loaded(tmp_path, "site.snow_kN_m2 = 0\ngeometry.contact_gap_mm = 300")
    assert (project.stated[keys.SNOW], project.stated[keys.CONTACT_GAP]) == (0, 300)


def test_both_sides_of_the_size_limit(tmp_path, monkeypatch):
    monkeypatch.setattr("loadpath.toml_input.LARGEST_FILE", 12)
    assert loaded(tmp_path, 'annex = "FI"').stated[keys.ANNEX] == "FI"
    with pytest.raises(InputError, match="over the limit"):
        loaded(tmp_path, 'annex = "FI" ')


def test_a_missing_file_or_a_folder(tmp_path):
    for path in (tmp_path, tmp_path / "gone.toml"):
        with pytest.raises(InputError, match="cannot be read"):
            load_project(path)


def test_an_annex_path_is_relative_to_the_project_file(tmp_path):
    (tmp_path / "ours.toml").touch()
    assert loaded(tmp_path, 'annex = "ours.toml"').stated[keys.ANNEX] == str(tmp_path / "ours.toml")


@settings(derandomize=True, deadline=None, max_examples=150)
@given(
    st.sampled_from(["", "[site]", "[loads]", "[[override]]", "[timber]"]),
    st.sampled_from([key.name for key in keys.ALL]),
    st.sampled_from(["[]", "[1]", "{}", "{a = 1}", "1e999", "2020-01-01", '"a\\nb"', "true", "2"])
    | st.text(max_size=8),
)
def test_any_value_is_read_or_refused_in_one_line(tmp_path_factory, table, key, value):
    try:
        outcome = loaded(tmp_path_factory.getbasetemp(), f"{table}\n{key} = {value}")
    except InputError as error:
        outcome = str(error)
    assert isinstance(outcome, Project) or len(outcome.splitlines()) == 1
