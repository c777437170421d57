"""The shipped words in each language, and the user's own."""

import pytest

from loadpath.errors import InputError
from loadpath.recognise.materials.build_ups import material_named
from loadpath.rules import load_rules

RULES = load_rules("EN")
OWN = """
[materials."Reinforced concrete"]
words = ["MAT-017", "limestone wall"]

[materials.hempcrete]
family = "other"
unit_weight_kN_m3 = 4
words = ["*hanf*"]

[materials."house steel"]
family = "steel"
unit_weight_kN_m3 = 77
usual_grade = "S355"
E_MPa = 200000
"""


def with_words(text, folder):
    (folder / "words.toml").write_text(text, encoding="utf-8")
    return load_rules("EN", str(folder / "words.toml"))


@pytest.mark.parametrize(
    ("name", "texts"),
    {
        "stainless steel": "Ruostumaton teräs|Rostfritt stål|Edelstahl|RVS|Acier inoxydable|Нержавеющая сталь",
        "cast iron": "Cast iron|Gusseisen|Ghisa",
        "steel": "K70/70/4|L150/100/10|200PFC|Fe 510",
        "glulam": "Gelamineerd vurenhout|Брус клееный|Laminated wood",
        "concrete block masonry": "Betonghålsten|Blocchi in calcestruzzo|Agglo creux",
        "lightweight concrete": "Kevytsorabetoni|Bimsbeton",
        "hollow-core concrete": "Spannbetonhohldecke",
        "timber": "Lärche|Mélèze|Abeto|Брус",
        "tiles": "Keramische tegel",
        "ceiling tiles": "Ceiling Tile 600 x 600",
        "lightweight fill": "Foam glass|Kevytsora",
        "unknown material": "K 300x300|L 200x200x3000",
    }.items(),
)
def test_shipped_words(name, texts):
    assert {text: material_named(text, RULES).name for text in texts.split("|")} == dict.fromkeys(
        texts.split("|"), name
    )


def test_older_steel_names_give_the_grade_and_stainless_has_none():
    assert [material_named(text, RULES).grade for text in ("St 52-3", "Fe 430 B", "Inox")] == ["S355", "S275", ""]


def test_own_words_add_to_the_shipped_ones_and_come_first(tmp_path):
    rules = with_words(OWN, tmp_path)
    for text in ("mat_017 grey", "Limestone wall", "Stahlbeton"):
        assert material_named(text, rules).name == "reinforced concrete"
    assert material_named("MAT-018", rules).name == "unknown material"
    assert material_named("MAT-017", load_rules("EN")).name == "unknown material"


def test_new_materials(tmp_path):
    rules = with_words(OWN, tmp_path)
    assert [material_named(text, rules).unit_weight for text in ("Hanfbeton", "Hempcrete")] == [4, 4]
    steel = material_named("House steel", rules)
    assert (steel.grade, steel.grade_assumed, steel.E) == ("S355", True, 200e6)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[materials.glulm]\nwords = ["x"]', "needs family and unit_weight_kN_m3.*did you mean 'glulam'"),
        ('[materials.steel]\nword = ["x"]', "did you mean words"),
        ('[materials.steel]\nwords = "x"', "must be a list"),
        ('[materials.steel]\nwords = ["*"]', "has no letter or digit"),
        ('[materials.steel]\nfamily = "timber"', "give your material a new name"),
        ('[materials.x]\nfamily = "wood"', "family: .*'timber'"),
        ('[materials.x]\nfamily = "other"\nunit_weight_kN_m3 = 2400', "at most 250"),
        ('[materials.steel]\nusual_grade = "C24"', "its grades are S235"),
        ('[materials.steel]\nwords = ["x"]\n[materials.timber]\nwords = ["X"]', "another material as well"),
        ("", "materials: is required"),
    ],
)
def test_faults_name_the_file_and_the_cause(tmp_path, text, message):
    with pytest.raises(InputError, match=rf"words\.toml: .*{message}"):
        with_words(text, tmp_path)
