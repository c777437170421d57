"""The section tables, the properties computed from them, and the names that find them."""

from math import pi

import pytest
from structuralcodes.geometry import profiles as library

from loadpath.errors import InputError
from loadpath.rules import load_rules, validate_overrides
from loadpath.rules.section_names import profiles_in, section_named
from tests.stated import project_of

RULES = load_rules("EN")
POWER = {"A": 2, "W": 3, "I": 4}
PUBLISHED = {
    # Steel Buildings in Europe MSB04, example A.1.
    "IPE 330": {"A": 62.6, "I_y": 11770, "I_z": 788.1, "W_pl_y": 804.3, "I_t": 28.15, "I_w": 199100},
    # Simoes, Design of members, JRC workshop 2014.
    "IPE 400": {"A": 84.46, "W_pl_y": 1307},
    "HEB 340": {"A": 170.9, "I_y": 36660, "I_z": 9690},
    # Arcelor's tables, as in github.com/xcfem/xc.
    "IPN 200": {"A": 33.4, "I_y": 2140, "I_z": 117, "W_el_y": 214, "W_pl_y": 250, "W_pl_z": 43.5, "I_t": 13.5},
    "UPN 200": {"A": 32.2, "I_y": 1910, "I_z": 148, "W_el_z": 27, "W_pl_y": 228, "I_t": 11.9, "I_w": 9070},
    "UPN 180": {"A": 28, "I_y": 1350, "I_z": 114, "W_el_y": 150, "W_pl_y": 179, "W_pl_z": 42.9, "I_t": 9.55},
    # EN 10219-2, as on b2bmetal.eu.
    "RHS 60x40x3": {"A": 5.41, "I_y": 25.38, "I_z": 13.44, "W_el_y": 8.46, "W_pl_y": 10.53, "I_t": 29.28},
    "RHS 50x30x4": {"A": 5.35, "I_y": 15.25, "W_el_z": 4.46, "W_pl_z": 5.58, "I_t": 16.53},
}


@pytest.mark.parametrize("name", PUBLISHED)
def test_properties_match_published_tables(name):
    profile = section_named(name, RULES)
    for symbol, value in PUBLISHED[name].items():
        in_cm = getattr(profile, symbol) * 100 ** (6 if symbol == "I_w" else POWER[symbol[0]])
        assert in_cm == pytest.approx(value, rel=0.09 if symbol in ("I_t", "I_w") else 0.01), symbol


@pytest.mark.parametrize(
    ("kind", "name"),
    [("HE", "HEM100"), ("UPE", "UPE200"), ("UPN", "UPN400"), ("IPN", "IPN600"), ("UB", "UB457x191x67")],
)
def test_properties_match_an_independent_library(kind, name):
    ours, theirs = section_named(name, RULES), getattr(library, kind)(name)
    found = (ours.A * 1e6, ours.I_y * 1e12, ours.I_z * 1e12, ours.W_el_y * 1e9)
    assert found == pytest.approx((theirs.A, theirs.Iy, theirs.Iz, theirs.Wely), rel=0.005)


def test_a_tube_has_the_properties_of_two_circles():
    tube, D, d = section_named("CHS 48.3 x 3.2", RULES), 0.0483, 0.0419
    expected = (pi * (D**2 - d**2) / 4, (D**3 - d**3) / 6, pi * (D**4 - d**4) / 32)
    assert (tube.A, tube.W_pl_y, tube.I_t) == pytest.approx(expected, rel=1e-3)


def test_every_row_is_a_sound_outline_with_the_mass_in_its_name():
    for name, profile in RULES.catalogue.profiles.items():
        assert profile.outline.is_valid, name
        if "x" in name:
            assert pytest.approx(float(name.split("x")[-1]), rel=0.021, abs=0.5) == profile.A * 7850, name


@pytest.mark.parametrize(
    ("name", "texts"),
    {
        "HEA 200": "HEA200|HE 200 A|HE200A|HE-200-A|HE-A 200|hea_200|CL_28_stalen_balk_HEA:HE200A",
        "IPE 200": "IPE-200|Beam IPE200 S355|IPE 200:123456",
        "UPN 160": "UNP160|U 160",
        "SHS 100 x 5": "K100/5|K100/100/5|100x100x5 SHS|CFRHS100X100X5|SHS100*5|KKR 100x100x5,0",
        "HFSHS 100 x 5": "VKR 100x100x5",
        "RHS 100 x 50 x 4": "RHS 100x50x4|RHS50X100X4 Steel",
        "CHS 48.3 x 3.2": "CHS48,3x3,2|B48.3/3.2|Ø48.3x3.2|48.3x3.2 CHS",
        "W 310x200x60": "M_W-Wide Flange:W310X60|W12X40",
        "UB 457x191x67": "457x191x67UB|UKB457*191*67",
        "L 150 x 100 x 10": "L150/100/10",
        "10 x 180": "STRIP10*180|FL 180x10",
        "D 20": "R20|Ø20|ø 20",
    }.items(),
)
def test_names_as_exporters_write_them(name, texts):
    for text in texts.split("|"):
        assert profiles_in(text, RULES)[0].name == name, text


@pytest.mark.parametrize("text", ["HE 200 AA", "IPE 200 A", "IPE 205", "PIPE200", "B 200x400", "K2", "W101", "L 20x10"])
def test_other_texts_name_no_section(text):
    assert not profiles_in(text, RULES)


@pytest.mark.parametrize(
    "text", ["IPE 205", "0 x 200", "0.09 x 0.315", "CHS 20 x 12", "2 x IPE 200", "90x315x4", "big"]
)
def test_an_unknown_section_is_refused_with_the_allowed_forms(text):
    project = project_of({"section": text})
    with pytest.raises(InputError, match=r'override\[1\]\.section: .* is not known; give .*"CHS 48.3 x 3.2"'):
        validate_overrides(project, RULES)
