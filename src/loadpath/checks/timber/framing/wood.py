"""The design properties of the timber or panel in a layer."""

from loadpath.arrays import Floats
from loadpath.checks.basis import Basis
from loadpath.checks.subject import Subject
from loadpath.checks.timber.bars.properties import k_mods
from loadpath.eurocode.en1995 import strength
from loadpath.model.building import Member
from loadpath.model.conditions import Notes, Question
from loadpath.model.materials import Family
from loadpath.model.shapes import Plate, Wall
from loadpath.project import keys
from loadpath.recognise.materials.grades import grade_in
from loadpath.records import record
from loadpath.rules.grades import TimberGrade

SHEAR_AREA = 5 / 6


@record(kw_only=True)
class Wood:
    f_m_k: float
    f_v_k: float
    E: float
    G: float
    gamma_M: float
    k_mod: Floats
    """One for each of `DURATIONS`."""
    k_def: float
    k_h: float = 1.0
    k_cr: float = 1.0


def timber(basis: Basis, grade: TimberGrade, service_class: int, h: float) -> Wood:
    annex = basis.annex.timber
    product = annex.product(grade.family)
    if grade.size_exponent:
        k_h = strength.k_h_lvl(h, grade.size_exponent)
    else:
        k_h = strength.k_h_glulam(h) if grade.family is Family.GLULAM else strength.k_h_solid(h)
    return Wood(
        f_m_k=grade.f_m_k,
        f_v_k=grade.f_v_k,
        E=grade.E_0_mean,
        G=grade.G_mean,
        gamma_M=product.gamma_M,
        k_mod=k_mods(basis, service_class),
        k_def=annex.k_def(service_class),
        k_h=k_h,
        k_cr=product.k_cr_of(grade.f_v_k, h, service_class),
    )


def grade_of(subject: Subject, usual: str = "") -> tuple[TimberGrade, Notes]:
    """From the project file, or else the weakest that the layers name, or else `usual` or that of sawn timber."""
    element, rules = subject.member.element, subject.rules
    stated = [
        rules.grade_named(element.settings[keys.GRADE] or ""),
        grade_in(element.settings[keys.MATERIAL] or "", Family.TIMBER, rules),
    ]
    named = [grade_in(name, Family.TIMBER, rules) for name in core_names(subject.member)]
    for grades in (stated[:1], stated[1:], named):
        if found := [grade for grade in grades if isinstance(grade, TimberGrade)]:
            return min(found, key=lambda grade: grade.f_m_k), ()
    usual = usual or rules.vocabulary.materials["timber"].usual_grade
    wording = "No known grade is stated for its timber; {assumed} is assumed."
    return rules.timber_grades[usual], (Question(keys.GRADE, usual, wording),)


def core_names(member: Member) -> list[str]:
    """What the model calls the layers that carry."""
    named = [each for each in member.element.materials if each.thickness]
    if not named or len(named) != len(member.build_up.layers):
        return [each.name for each in member.element.materials]
    pairs = zip(named, member.build_up.layers, strict=True)
    return [each.name for each, layer in pairs if layer.material == member.material]


def core_depth(member: Member, shape: Plate | Wall) -> float:
    """Of the thickest layer that carries. Layers beside it are not joined well enough to act with it."""
    layers = [layer.thickness for layer in member.build_up.layers if layer.material == member.material]
    return min(shape.thickness, max(layers, default=shape.thickness))


def is_guessed(member: Member) -> bool:
    """Whether even its material is only an assumption."""
    return any(isinstance(note, Question) and note.key is keys.MATERIAL for note in member.notes)
