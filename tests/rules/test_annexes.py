import re
from pathlib import Path

import pytest

from loadpath.errors import InputError
from loadpath.model.materials import Family
from loadpath.rules import load_rules, validate_overrides
from loadpath.rules.loading import DATA
from tests.stated import project_of

EN, FI = load_rules("EN"), load_rules("fi")


def own_annex(tmp_path, text):
    path = tmp_path / "XX.toml"
    path.write_text(text)
    return load_rules(str(path))


def expressions(rules):
    listed = rules.annex.combinations.expressions
    return [(e.name, e.gamma_G_sup, e.gamma_G_inf, e.gamma_Q, e.variable_loads) for e in listed]


def test_combination_expressions():
    assert expressions(EN) == [("6.10", 1.35, 1.0, 1.5, "leading")]
    assert expressions(FI) == [("6.10a", 1.35, 0.9, 0, "absent"), ("6.10b", 1.15, 0.9, 1.5, "leading")]
    assert FI.annex.combinations.K_FI == {"CC1": 0.9, "CC2": 1.0, "CC3": 1.1}


def test_an_annex_inherits_what_it_does_not_state():
    assert (FI.annex.name, FI.annex.psi["C"].psi_1, FI.annex.psi["C"].psi_2) == ("FI", 0.7, 0.3)
    assert EN.annex.psi["C"].psi_2 == 0.6
    assert (FI.annex.imposed["C4"].q_k.usual, FI.annex.imposed["C4"].Q_k.usual) == (5.0, 4.0)


def test_snow_on_both_sides_of_each_band():
    assert [FI.annex.snow.psi_at(s_k).psi_1 for s_k in (0, 2.74, 2.75)] == [0.4, 0.4, 0.5]
    assert [EN.annex.snow.duration_at(s_k) for s_k in (1.99, 2.0)] == ["short", "medium"]
    assert FI.annex.snow.duration_at(0.5) == "medium"


def test_timber_factors():
    timber = EN.annex.timber
    assert (timber.k_mod(1, "medium"), timber.k_mod(3, "permanent"), timber.k_def(2)) == (0.8, 0.5, 0.8)
    assert [timber.product(f).gamma_M for f in (Family.TIMBER, Family.GLULAM, Family.LVL)] == [1.3, 1.25, 1.2]


def test_grades_are_in_internal_units():
    C24 = EN.timber_grades["C24"]
    assert (C24.f_m_k, C24.E_0_05) == (24e3, 7.4e6)
    assert C24.unit_weight == pytest.approx(4.12, abs=0.005)
    assert EN.concrete_grades["C30/37"].E_cm == pytest.approx(33e6, rel=0.01)
    assert EN.grade_named("lvl 48p").name == "LVL 48 P"


@pytest.mark.parametrize("grade", EN.timber_grades.values(), ids=lambda grade: grade.name)
def test_timber_grades_keep_the_ratios_of_their_standards(grade):
    ratio = 0.67 if grade.family is Family.TIMBER else 5 / 6
    assert grade.E_0_05 / grade.E_0_mean == pytest.approx(ratio, abs=0.015)
    assert 1.05 < grade.rho_mean_kg_m3 / grade.rho_k_kg_m3 < 1.22
    if named := re.fullmatch(r"(?:C|GL)(\d\d)[ch]?", grade.name):
        assert grade.f_m_k == int(named[1]) * 1e3


@pytest.mark.parametrize("path", sorted(DATA.glob("*.toml")), ids=lambda path: path.stem)
def test_every_shipped_value_names_a_source(path):
    origins = load_rules(path.stem).origins
    assert [key for key, origin in origins.items() if origin.source.endswith(".toml")] == []


def test_unconfirmed_follows_the_file_that_set_the_value(tmp_path):
    assert EN.unconfirmed("snow.psi", "imposed.A") == ("snow.psi",)
    assert FI.unconfirmed("snow.psi") == ()
    own = own_annex(tmp_path, "[timber.deflection.main]\nnet_fin = 300")
    assert own.unconfirmed("timber.deflection.main.net_fin") == ()
    assert own.unconfirmed("timber.deflection.main.inst_floor")
    assert own.sources("timber.deflection.main.net_fin") == ("XX.toml",)
    with pytest.raises(KeyError):
        EN.unconfirmed("imposed.Z")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[imposed.A]\nq_k = 1.5", "imposed.A.q_k: unknown key; did you mean q_k_kN_m2?"),
        ("[imposed.Z]\nq_k_kN_m2 = 1.5", "imposed.Z: must be one of 'A', 'B'"),
        ("[timber.solid]\ngamma_M = 0.9", "timber.solid.gamma_M: must be at least 1"),
        ("[combinations]\nexpressions = []", "combinations.expressions: must be a list that is not empty"),
        ("[combinations.K_FI]\nCC3 = true", "combinations.K_FI.CC3: must be a number"),
        ('[[snow.duration]]\nfrom_s_k_kN_m2 = 1\nduration = "short"', "snow.duration: from_s_k_kN_m2 must start at 0"),
        ('[snow]\nunconfirmed = ["C_t"]', "snow.unconfirmed: 'C_t' is not a key"),
    ],
)
def test_a_faulty_annex_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=re.escape(f"XX.toml: {message}")):
        own_annex(tmp_path, text)


def test_an_unknown_annex_lists_the_shipped_ones():
    with pytest.raises(InputError, match="EN, FI"):
        load_rules("Finland")


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"grade": "C23"}, r"override\[2\].grade: 'C23' is not known.*GL30c.*C24.*S355"),
        ({"material": "cheese"}, r"override\[2\].material: 'cheese' is not known.*glulam"),
        ({"material": "C24"}, "give it as grade"),
        ({"material": "steel", "grade": "C24"}, "not a grade of steel"),
        ({"material": "glulam", "grade": "C24"}, "not a grade of glulam"),
    ],
)
def test_overrides_are_judged_against_the_rules(keys, message):
    sound = {"material": "Timber", "grade": "gl30C"}
    with pytest.raises(InputError, match=message):
        validate_overrides(project_of(sound, keys), EN)


@pytest.mark.parametrize("name", ["EN", "FI"])
def test_an_annex_file_of_the_first_release_loads(name):
    rules, shipped = (
        load_rules(str(Path(__file__).parents[1] / "stored" / f"annex-{name}.toml")),
        load_rules(name).annex,
    )
    assert (rules.annex.combinations, rules.annex.imposed, rules.annex.snow.psi) == (
        shipped.combinations,
        shipped.imposed,
        shipped.snow.psi,
    )
    assert rules.fallbacks("timber", "snow", "wind") == ()
