import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.model.conditions import Question
from loadpath.model.materials import Family
from loadpath.model.source import Element, NamedLayer
from loadpath.project import keys
from loadpath.recognise.materials.build_ups import build_up_of, material_named
from loadpath.rules import load_rules
from tests.stated import settings_of

RULES = load_rules("EN")
C24_WEIGHT = 420 * 9.81e-3


def made_of(*materials, kind="IfcBeam", name="", **more):
    """Each material is a name, or a name and a thickness in mm."""
    layers = tuple(NamedLayer(m) if isinstance(m, str) else NamedLayer(m[0], m[1] / 1000) for m in materials)
    return build_up_of(Element(guid="", name=name, ifc_class=kind, kind=kind, materials=layers, **more), RULES)


NAMES = {
    Family.CONCRETE: "Stahlbeton|Teräsbetoni|Béton armé|Hormigón|Железобетон|Steel reinforced concrete|Leichtbeton",
    Family.HOLLOW_CORE: "Hollow core C40/50|Ontelolaatta|Betonnen kanaalplaat",
    Family.MASONRY: "Concrete Masonry Units|Limestone wall|Porenbeton|Kevytsoraharkko|Tegel|Кирпич",
    Family.STEEL: "Teräs|Stål|Acier|Metal|S355J2|HEA200",
    Family.METAL_FRAMING: "Metal - Stud Layer|Teräsranka",
    Family.TIMBER: "Puu|Trä|Nadelholz|Bois|Legno|Сосна|杉|C30",
    Family.GLULAM: "Liimapuu|Limträ|Legno lamellare|Wood GL28h|GL24|構造用集成材",
    Family.LVL: "Kerto-Q|Laminated veneer lumber",
    Family.CLT: "CLT|Cross laminated timber C24|Brettsperrholz",
    Family.BOARD: "OSB|Wood - plywood|Vaneri",
    Family.OTHER: "Concrete, Sand/Cement Screed|Stone wool|Wood fibre insulation|Concrete roof tiles|Glass",
    Family.UNKNOWN: "|Default|Replacement|Without|Textiles|Red paint",
}


@pytest.mark.parametrize(("name", "family"), [(n, f) for f, names in NAMES.items() for n in names.split("|")])
def test_the_most_specific_word_wins(name, family):
    assert material_named(name, RULES).family is family


def test_every_word_and_name_finds_its_own_material():
    vocabulary = RULES.vocabulary
    words = [(w.strip("*"), m) for m in vocabulary.materials.values() if m.words for w in (m.name, *m.words)]
    assert [word for word, material in words if vocabulary.material_in(word) is not material] == []


@pytest.mark.parametrize(
    ("name", "grade"),
    [
        ("C30", "C30"),
        ("C30/37", "C30/37"),
        ("Concrete C30", "C30/37"),
        ("concrete_C45_55", "C45/55"),
        ("HA-25", "C25/30"),
        ("Betoni K30", "C25/30"),
        ("Concrete 35 MPa", "C35/45"),
        ("Timber_c24 45x195", "C24"),
        ("C16 - 20x95", "C16"),
        ("GL 30 c", "GL30c"),
        ("GL30cs", "GL30cs"),
        ("GL28", "GL28c"),
        ("LVL 36 C", "LVL 36 C"),
        ("STEEL/S355JR", "S355"),
        ("Steel 345 MPa", "345 MPa"),
        ("Steel 344 MPa", "S275"),
    ],
)
def test_a_stated_grade_is_no_condition(name, grade):
    build_up, notes = made_of(name)
    assert (build_up.core.grade, build_up.core.grade_assumed, notes) == (grade, False, ())


@pytest.mark.parametrize(
    ("name", "grade", "weight"),
    [("Wood", "C24", C24_WEIGHT), ("Glulam", "GL24c", 3.924), ("Beton", "C25/30", 25), ("Steel", "S235", 78.5)],
)
def test_an_assumed_grade_is_a_condition(name, grade, weight):
    build_up, (note,) = made_of(name)
    assert (build_up.core.grade, build_up.core.grade_assumed) == (grade, True)
    assert (type(note), note.key, note.assumed) == (Question, keys.GRADE, grade)
    assert build_up.unit_weight == pytest.approx(weight)


@pytest.mark.parametrize(
    "clue",
    [
        {"type_name": "GL30c 90x360"},
        {"name": "Beam GL30c"},
        {"properties": {"StrengthClass": "GL30c"}},
        {"settings": settings_of(grade="gl30c")},
    ],
)
@pytest.mark.parametrize("material", ["Wood", "Default"])
def test_a_grade_from_elsewhere(material, clue):
    core = made_of(material, **clue)[0].core
    assert (core.family, core.grade, core.grade_assumed, core.E) == (Family.GLULAM, "GL30c", False, 13e6)


def test_a_mark_is_not_a_grade():
    assert made_of("Wood", kind="IfcColumn", name="Column C40")[0].core.grade_assumed
    assert made_of("Concrete", name="B45")[0].core.grade_assumed
    assert made_of("Wood", kind="IfcColumn", name="C30 140x140")[0].core.grade == "C30"


def test_a_bare_class_on_a_footing_is_concrete():
    assert made_of("C30", kind="IfcFooting")[0].core.grade == "C30/37"
    assert made_of("C30", name="Concrete beam")[0].core.grade == "C30/37"


def test_grades_that_disagree_are_a_condition():
    build_up, (note,) = made_of("C30", type_name="Joist C18")
    assert (build_up.core.grade, note.is_condition) == ("C30", True)


def test_an_override_of_grade_alone_does_not_turn_steel_into_timber():
    build_up, (note,) = made_of("S355", settings=settings_of(grade="C24"))
    assert (build_up.core.grade, note.is_condition) == ("S355", True)
    assert made_of("S355", settings=settings_of(material="timber", grade="C24"))[0].core.grade == "C24"


def test_with_no_material_the_names_are_read():
    for profile in ("IPE 200", "HE200A", "W310X60"):
        assert made_of(profile_name=profile)[0].core.family is Family.STEEL
    assert made_of(kind="IfcWall", name="W310")[0].core.family is Family.UNKNOWN
    assert made_of(name="Glass roof beam")[0].core.family is Family.UNKNOWN
    assert made_of("Concrete", kind="IfcSlab", type_name="Hollow core 265")[0].core.family is Family.HOLLOW_CORE


def test_a_joist_or_stud_modelled_as_a_bar_is_solid():
    assert made_of("Timber joist C24")[0].core.grade == "C24"
    assert made_of("Metal stud", kind="IfcColumn")[0].unit_weight == 78.5
    assert made_of(kind="IfcSlab", name="Roof on timber joists")[0].core.family is Family.TIMBER_FRAMING


def test_an_unknown_material_is_heavy_and_says_so():
    build_up, (note,) = made_of("Default")
    assert build_up.unit_weight == 25
    assert (note.key, note.facts["name"]) == (keys.MATERIAL, "Default")


@pytest.mark.parametrize(
    ("layers", "core", "share"),
    [
        ([("Brick", 100), ("Air", 50), ("Concrete block", 100), ("Plaster", 10)], "concrete block masonry", 100 / 260),
        ([("Brick", 100), ("Air", 60), ("Timber", 140)], "timber framing", 140 / 300),
        ([("Concrete", 70), ("EPS", 180), ("Concrete", 150)], "reinforced concrete", 150 / 400),
        ([("Concrete", 50), ("Concrete", 150), ("EPS", 300)], "reinforced concrete", 200 / 500),
        ([("Concrete", 50), ("OSB", 25), ("Timber", 225)], "timber framing", 225 / 300),
        ([("Concrete", 80), ("Hollow core", 320)], "hollow-core concrete", 320 / 400),
        ([("Timber", 50)], "timber boarding", 1),
        ([("Timber", 51)], "timber framing", 1),
        ([("Log", 200)], "solid timber", 1),
    ],
)
def test_the_core_of_a_build_up(layers, core, share):
    build_up, _ = made_of(*layers, kind="IfcWall")
    assert (build_up.core.name, build_up.core_share) == (core, pytest.approx(share))


def test_joists_are_smeared_and_the_weight_is_the_mean():
    build_up, (note,) = made_of(("Concrete", 50), ("Wood C24", 200), kind="IfcSlab")
    assert build_up.unit_weight * 0.25 == pytest.approx(0.05 * 25 + 0.2 * 50 / 400 * C24_WEIGHT)
    assert (note.key, note.is_condition) == (keys.UNIT_WEIGHT, False)


def test_an_override_of_material_replaces_only_the_core():
    build_up, _ = made_of(("Plaster", 20), ("Default", 200), kind="IfcWall", settings=settings_of(material="brick"))
    assert [layer.material.name for layer in build_up.layers] == ["plaster", "brick masonry"]


ANY_NAME = st.sampled_from([*RULES.vocabulary.materials, *RULES.grades]) | st.text(max_size=12)


@settings(derandomize=True, deadline=None)
@given(
    st.lists(st.tuples(ANY_NAME, st.integers(0, 400)), max_size=4), st.sampled_from(["IfcSlab", "IfcBeam"]), ANY_NAME
)
def test_any_build_up_has_a_weight_between_air_and_copper(layers, kind, name):
    build_up, notes = made_of(*layers, kind=kind, name=name)
    assert 0 <= build_up.unit_weight <= 89.001
    assert 0 < build_up.core_share <= 1.001
    assert not build_up.core.grade_assumed or any(note.is_condition for note in notes)
