"""The material and grade that one name stands for."""

from collections.abc import Sequence
from itertools import groupby

from loadpath.model.materials import Family, Material
from loadpath.model.source import NamedLayer
from loadpath.project.values import PRODUCT
from loadpath.recognise.limits import THICKEST_CLT_LAYER
from loadpath.recognise.materials.grades import grade_in
from loadpath.recognise.materials.layers import NamedThickness
from loadpath.rules import Rules
from loadpath.rules.grades import ConcreteGrade, Grade, TimberGrade, suits
from loadpath.rules.vocabulary import KnownMaterial

PLAIN_MATERIAL = {
    Family.TIMBER: "timber",
    Family.GLULAM: "glulam",
    Family.LVL: "LVL",
    Family.CLT: "CLT",
    Family.CONCRETE: "reinforced concrete",
    Family.STEEL: "steel",
    Family.UNKNOWN: "unknown material",
}
E_OVER_G = {Family.STEEL: 2.6, Family.CONCRETE: 2.4, Family.HOLLOW_CORE: 2.4, Family.MASONRY: 2.5, Family.UNKNOWN: 2.4}
E_OVER_G_OF_WOOD = 16


def known_in(text: str, rules: Rules) -> KnownMaterial:
    """By its words, or failing that by a grade or a steel section."""
    known = rules.vocabulary.material_in(text)
    if names_clt_product(text) and (not known or known.family is Family.TIMBER):
        return plain(Family.CLT, rules)
    if known and known.specificity > 0:
        return known
    if grade := grade_in(text, known.family if known else Family.UNKNOWN, rules):
        return plain(grade.family, rules)
    return known or plain(Family.STEEL if rules.vocabulary.names_steel_section(text) else Family.UNKNOWN, rules)


def known_layer(named: NamedLayer, rules: Rules) -> KnownMaterial:
    known = known_in(named.name, rules)
    return known_in(named.category, rules) if known.family is Family.UNKNOWN else known


def plain(family: Family, rules: Rules) -> KnownMaterial:
    return rules.vocabulary.materials[PLAIN_MATERIAL[family]]


def changes_product(grade: Grade | None, known: KnownMaterial) -> bool:
    return isinstance(grade, TimberGrade) and suits(grade, known.family) and grade.family is not known.family


def with_grade(known: KnownMaterial, grade: Grade | None, rules: Rules) -> KnownMaterial:
    """Timber of class GL30c is glulam, and a timber class sets the weight."""
    if not (isinstance(grade, TimberGrade) and suits(grade, known.family)):
        return known
    product = plain(grade.family, rules) if changes_product(grade, known) else known
    return product.model_copy(update={"unit_weight": grade.unit_weight})


def material_of(known: KnownMaterial, stated: Grade | None, rules: Rules) -> Material:
    if stated and not can_have(stated, known.family):
        stated = None
    grade = stated or rules.grades.get(known.usual_grade)
    if stated or known.name == PLAIN_MATERIAL.get(known.family):
        known = with_grade(known, grade, rules)
    if isinstance(grade, TimberGrade):
        E, G = grade.E_0_mean, grade.G_mean
    else:
        E = grade.E_cm if isinstance(grade, ConcreteGrade) and known.usual_grade else known.E
        G = E / E_OVER_G.get(known.family, E_OVER_G_OF_WOOD)
    return Material(
        name=known.name,
        family=known.family,
        unit_weight=known.unit_weight,
        grade=grade.name if grade else "",
        grade_assumed=grade is not None and stated is None,
        E=E,
        G=G,
    )


def names_clt_product(text: str) -> bool:
    """With its thickness, since L5s alone may be a mark."""
    product = PRODUCT.search(text)
    return bool(product and product[1])


def as_clt(layers: Sequence[NamedThickness], rules: Rules) -> list[KnownMaterial]:
    """In an element that is called CLT, three or more thin layers of wood in a row are its layers."""

    def is_board(layer: NamedThickness) -> bool:
        return layer[0].family in (Family.TIMBER, Family.GLULAM) and layer[1] <= THICKEST_CLT_LAYER

    read: list[KnownMaterial] = []
    for boards, group in groupby(layers, key=is_board):
        run = [known for known, _ in group]
        read += [plain(Family.CLT, rules)] * len(run) if boards and len(run) >= 3 else run
    return read


def stated_grade(text: str, family: Family, rules: Rules, *, marks: bool = False) -> Grade | None:
    """The grade of CLT is that of its boards."""
    grade = grade_in(text, Family.TIMBER if family is Family.CLT else family, rules, marks=marks)
    return grade if grade and (family is not Family.CLT or can_have(grade, family)) else None


def can_have(grade: Grade, family: Family) -> bool:
    return grade.family is Family.TIMBER if family is Family.CLT else suits(grade, family)
