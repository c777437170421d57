"""What an element is made of, from the names that its file gives."""

import re
from collections.abc import Iterator
from dataclasses import replace

from loadpath.memo import per_run
from loadpath.model.conditions import Assumption, Note, Notes, Question
from loadpath.model.materials import BuildUp, Family, Layer, Material
from loadpath.model.source import Element, NamedLayer
from loadpath.project import keys
from loadpath.recognise.materials.grades import concrete_of_strength, grade_in, may_state_grade
from loadpath.recognise.materials.layers import as_layer, core_of
from loadpath.recognise.materials.named import (
    PLAIN_MATERIAL,
    as_clt,
    can_have,
    changes_product,
    known_in,
    known_layer,
    material_of,
    names_clt_product,
    plain,
    stated_grade,
    with_grade,
)
from loadpath.records import record
from loadpath.rules import Rules
from loadpath.rules.grades import Grade, TimberGrade
from loadpath.rules.vocabulary import KnownMaterial

BARS = frozenset({"IfcBeam", "IfcColumn", "IfcMember"})
FOUNDATIONS = frozenset({"IfcFooting", "IfcPile"})
SURFACES = frozenset({"IfcSlab", "IfcRoof", "IfcWall"})
PRODUCTS_OF = {Family.TIMBER: {Family.GLULAM, Family.LVL, Family.CLT}, Family.CONCRETE: {Family.HOLLOW_CORE}}
SOLID_OF = {Family.TIMBER_FRAMING: Family.TIMBER, Family.METAL_FRAMING: Family.STEEL}
MATERIAL_FACTS = ("Description", "CompressiveStrength", "YieldStress")
LAYERS_OF_TIMBER = ("timber framing", "timber boarding")
"""Their checks read the grade themselves."""
SECTION_SIZE = re.compile(r"\d ?[xX*\N{MULTIPLICATION SIGN}] ?\d")
SERIAL_NUMBER = re.compile(r"[: #]\d{5,}$")


@record(eq=True)
class Clue:
    """A text that may name the material or the grade."""

    place: str
    text: str
    marks: bool = False
    """Whether it may hold the element's own number, which can look like a grade."""


@record(eq=True)
class Evidence:
    """All that the build-up of an element depends on."""

    kind: str
    materials: tuple[NamedLayer, ...]
    clues: tuple[Clue, ...]
    material: str | None
    grade: str | None


def build_up_of(element: Element, rules: Rules, usual: str | None = None) -> tuple[BuildUp, Notes]:
    """`usual` names the material to assume if nothing tells what the core is."""
    settings = element.settings
    clues = tuple(clue for clue in _clues(element, rules) if clue.text and _may_tell(clue.text, rules))
    evidence = Evidence(element.kind, element.materials, clues, settings[keys.MATERIAL], settings[keys.GRADE])
    build_up, notes = _build_up(evidence, rules)
    notes += _unknown_grades(element, build_up.core, rules)
    if usual is None or build_up.core.family is not Family.UNKNOWN:
        return build_up, notes
    build_up, notes = _build_up(replace(evidence, material=usual), rules)
    wording = "The model names no known material; {assumed} is assumed from its shape."
    return build_up, (Question(keys.MATERIAL, build_up.core.name, wording), *notes)


def material_named(text: str, rules: Rules) -> Material:
    """The material that a text such as "concrete" or "glulam GL30c" names, at its usual grade if it states none."""
    known = known_in(text, rules)
    return material_of(known, stated_grade(text, known.family, rules), rules)


def _facts(named: NamedLayer, rules: Rules) -> Iterator[Clue]:
    for name, text in named.facts:
        if name in MATERIAL_FACTS or _tells_material(name, rules):
            yield Clue(f"material's {name}", text)


def _unknown_grades(element: Element, core: Material, rules: Rules) -> Notes:
    if not (core.grade_assumed or core.family is Family.MASONRY):
        return ()
    stated = (*element.properties.items(), *(fact for each in element.materials for fact in each.facts))
    named = [f"{name} = {text}" for name, text in stated if _tells_grade(name, rules) and re.search(r"[1-9]", text)]
    return (Note(f"The model states {', '.join(named)}, which is no grade that is known for it."),) if named else ()


@per_run(4096)
def _tells_grade(name: str, rules: Rules) -> bool:
    if name.startswith("Reinforcement"):
        return False
    return name in MATERIAL_FACTS[1:] or rules.vocabulary.mentions(name, rules.vocabulary.clues.grade_properties)


def _clues(element: Element, rules: Rules) -> Iterator[Clue]:
    yield Clue("section in the project file", element.settings.peek(keys.SECTION) or "", marks=True)
    yield Clue("type name", element.type_name, marks=True)
    yield Clue("name", SERIAL_NUMBER.sub("", element.name), marks=True)
    yield Clue("profile name", element.profile_name, marks=True)
    for name, value in element.properties.items():
        if _tells_material(name, rules):
            yield Clue(f"property {name}", value)


@per_run(4096)
def _may_tell(text: str, rules: Rules) -> bool:
    """Without the names that tell nothing, "Joist 1" and "Joist 2" share one build-up."""
    words = rules.vocabulary
    return bool(
        words.material_in(text) or words.names_steel_section(text) or names_clt_product(text)
    ) or may_state_grade(text, rules)


@per_run(4096)
def _tells_material(name: str, rules: Rules) -> bool:
    clues = rules.vocabulary.clues
    return rules.vocabulary.mentions(name, clues.grade_properties + clues.material_properties)


@per_run(4096)
def _build_up(evidence: Evidence, rules: Rules) -> tuple[BuildUp, Notes]:
    layers = [layer for layer in evidence.materials if layer.thickness is not None and layer.thickness > 0]
    if len(layers) > 1 or (layers and evidence.kind in SURFACES):
        return _layered(layers, evidence, rules)
    named = max(evidence.materials, key=lambda one: _claim(known_layer(one, rules)), default=NamedLayer(""))
    known, grade, notes = _core(named, evidence, rules)
    core = material_of(known, grade, rules)
    if len({known_layer(one, rules).name for one in evidence.materials}) > 1 and evidence.material is None:
        notes += (
            Question(keys.MATERIAL, core.name, "Of several materials with no thicknesses, all is taken as {assumed}."),
        )
    return BuildUp(core=core, unit_weight=core.unit_weight), notes + _assumed(core)


def _claim(known: KnownMaterial) -> tuple[bool, float, float]:
    return known.family is not Family.UNKNOWN, known.core_preference, known.unit_weight


def _layered(named: list[NamedLayer], evidence: Evidence, rules: Rules) -> tuple[BuildUp, Notes]:
    thicknesses = [layer.thickness or 0.0 for layer in named]
    known = [known_layer(layer, rules) for layer in named]
    if _clue_to_clt(evidence, rules):
        known = as_clt(list(zip(known, thicknesses, strict=True)), rules)
    grades = [stated_grade(layer.name, one.family, rules) for layer, one in zip(named, known, strict=True)]

    def read(i: int) -> tuple[KnownMaterial, Notes]:
        whole = with_grade(known[i], grades[i], rules)
        if evidence.kind in BARS:
            return whole, ()
        return as_layer(whole, thicknesses[i], rules.vocabulary, alone=len(named) == 1)

    core = core_of([(read(i)[0], thickness) for i, thickness in enumerate(thicknesses)])
    notes: Notes = ()
    for i in core if evidence.material or evidence.grade else core[:1]:
        known[i], grades[i], said = _core(named[i], evidence, rules)
        notes += said
    layers = []
    for i, thickness in enumerate(thicknesses):
        one, said = read(i)
        layers.append(Layer(material_of(one, grades[i], rules), thickness))
        notes += said
        if one.family is Family.UNKNOWN and i != core[0]:
            notes += (_not_recognised(named[i], one),)
    total = sum(thicknesses)
    build_up = BuildUp(
        core=layers[core[0]].material,
        unit_weight=sum(layer.material.unit_weight * layer.thickness for layer in layers) / total,
        core_share=sum(thicknesses[i] for i in core) / total,
        layers=tuple(layers),
    )
    return build_up, tuple(dict.fromkeys(notes + _assumed(build_up.core)))


def _core(named: NamedLayer, evidence: Evidence, rules: Rules) -> tuple[KnownMaterial, Grade | None, Notes]:
    """The carrying material and its stated grade, with the project file and the element's other names heard."""
    chosen = rules.grade_named(evidence.grade) if evidence.grade else None
    known, notes = _core_material(named, chosen, evidence, rules)
    if chosen and can_have(chosen, known.family):
        return known, chosen, notes
    is_for_its_timber = chosen and chosen.family is Family.TIMBER and known.name in LAYERS_OF_TIMBER
    if chosen and not is_for_its_timber:
        wording = "The project file's grade {refused} is not used, as this is {material}."
        notes += (
            Question(keys.GRADE, None, wording, {keys.MATERIAL: known.name}, refused=chosen.name, material=known.name),
        )
    if known.family is Family.UNKNOWN:
        return known, None, (*notes, _not_recognised(named, known))
    if evidence.material and (grade := stated_grade(evidence.material, known.family, rules)):
        return known, grade, notes
    clues = (*_facts(named, rules), Clue("material name", named.name), *evidence.clues)
    stated = [(clue, grade) for clue in clues if (grade := _grade_of(clue, known.family, evidence.kind, rules))]
    if evidence.material and known.name != PLAIN_MATERIAL[Family.TIMBER]:
        stated = [(clue, grade) for clue, grade in stated if not changes_product(grade, known)]
    if not stated:
        return known, None, notes
    (first, grade), *others = stated
    for clue, other in others:
        if other.name != grade.name:
            wording = "The {first} says {assumed} and the {second} says {other}; {assumed} is used."
            doubt = Question(keys.GRADE, grade.name, wording, first=first.place, second=clue.place, other=other.name)
            return known, grade, (*notes, doubt)
    return known, grade, notes


def _core_material(
    named: NamedLayer, chosen: Grade | None, evidence: Evidence, rules: Rules
) -> tuple[KnownMaterial, Notes]:
    if evidence.material:
        return known_in(evidence.material, rules), ()
    known = _as_member(known_layer(named, rules), evidence.kind, rules)
    if known.family is Family.UNKNOWN and chosen:
        return plain(chosen.family, rules), ()
    if not chosen and _bare_class_is_concrete(named, evidence, rules):
        return _told_by(plain(Family.CONCRETE, rules), f'material name "{named.name}"')
    if known.family is Family.GLULAM and (says_clt := _clue_to_clt(evidence, rules)):
        return _told_by(plain(Family.CLT, rules), says_clt.place)
    if known.family is not Family.UNKNOWN and known.family not in PRODUCTS_OF:
        return known, ()
    for clue in (*_facts(named, rules), *evidence.clues):
        hinted = _hinted(clue, evidence.kind, rules)
        if hinted and (known.family is Family.UNKNOWN or hinted.family in PRODUCTS_OF[known.family]):
            return _told_by(hinted, clue.place)
    return known, ()


def _told_by(known: KnownMaterial, place: str) -> tuple[KnownMaterial, Notes]:
    return known, (Assumption(keys.MATERIAL, known.name, "Taken as {assumed} from its {place}.", place=place),)


def _clue_to_clt(evidence: Evidence, rules: Rules) -> Clue | None:
    """Material libraries seldom have CLT, so it is modelled as glulam or as boards and named for what it is."""
    clues = (Clue("material in the project file", evidence.material),) if evidence.material else evidence.clues
    says = (clue for clue in clues if known_in(clue.text, rules).family is Family.CLT)
    return next(says, None) if evidence.kind in SURFACES else None


def _bare_class_is_concrete(named: NamedLayer, evidence: Evidence, rules: Rules) -> bool:
    """C30 with no other word is a timber class, and also short for C30/37."""
    grade = grade_in(named.name, Family.UNKNOWN, rules)
    if not isinstance(grade, TimberGrade) or grade.family is not Family.TIMBER:
        return False
    concrete = concrete_of_strength(grade.f_m_k, rules)
    if not concrete or concrete.f_ck != grade.f_m_k or rules.vocabulary.material_in(named.name):
        return False
    for text in (named.category, *(clue.text for clue in evidence.clues)):
        if said := rules.vocabulary.material_in(text):
            return said.family in (Family.CONCRETE, Family.HOLLOW_CORE)
    return evidence.kind in FOUNDATIONS or (evidence.kind in SURFACES and len(evidence.materials) == 1)


def _hinted(clue: Clue, kind: str, rules: Rules) -> KnownMaterial | None:
    """Names describe more than materials, so a beam called "Glass roof" is not of glass."""
    vocabulary = rules.vocabulary
    if kind not in SURFACES and vocabulary.names_steel_section(clue.text):
        return plain(Family.STEEL, rules)
    if kind in SURFACES and names_clt_product(clue.text):
        return plain(Family.CLT, rules)
    known = vocabulary.material_in(clue.text)
    if known and known.unit_weight > 0 and (known.family is not Family.OTHER or kind not in BARS | FOUNDATIONS):
        return _as_member(known, kind, rules)
    grade = _grade_of(clue, Family.UNKNOWN, kind, rules)
    if grade and not (clue.marks and kind in SURFACES and grade.family is Family.STEEL):
        return plain(grade.family, rules)
    return None


def _grade_of(clue: Clue, family: Family, kind: str, rules: Rules) -> Grade | None:
    grade = stated_grade(clue.text, family, rules, marks=clue.marks)
    if grade and grade.family is Family.TIMBER and clue.marks and kind == "IfcColumn":
        # "Column C30" is the thirtieth column.
        described = SECTION_SIZE.search(clue.text) or rules.vocabulary.material_in(clue.text)
        return grade if described else None
    return grade


def _as_member(known: KnownMaterial, kind: str, rules: Rules) -> KnownMaterial:
    """A stud that is modelled as a bar is solid, unlike a layer of studs."""
    return plain(SOLID_OF[known.family], rules) if kind in BARS and known.family in SOLID_OF else known


def _assumed(core: Material) -> Notes:
    if not core.grade_assumed:
        return ()
    wording = "No known grade is stated for the {material}; {assumed} is assumed."
    return (Question(keys.GRADE, core.grade, wording, material=core.name),)


def _not_recognised(named: NamedLayer, unknown: KnownMaterial) -> Note:
    fault = 'The material "{name}" is not recognised' if named.name else "No material is given"
    wording = fault + ("." if named.density else "; it is weighed at {weight:g} kN/m3.")
    return Assumption(keys.MATERIAL, None, wording, name=named.name, weight=unknown.unit_weight)
