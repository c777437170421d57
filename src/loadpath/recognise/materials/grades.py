"""Finding a strength class in free text."""

import re
import unicodedata
from collections.abc import Iterator

from loadpath.memo import per_run
from loadpath.model.materials import Family
from loadpath.rules import Rules
from loadpath.rules.grades import ConcreteGrade, Grade, suits
from loadpath.units import MPA

START = r"(?<![A-Z0-9])"
CONCRETE_CLASS = re.compile(r"C ?(\d\d) ?[/_ -] ?(\d{2,3})(?!\d| ?X ?\d)")
SPANISH_CONCRETE = re.compile(START + r"H[AMP][ -]?(\d\d)(?!\d)")
CUBE_STRENGTH = re.compile(START + r"[BK]-?(\d\d)(?!\d)")
C_CLASS = re.compile(START + r"C[ -]?(\d\d)(?!\d|X\d)")
GLULAM_CLASS = re.compile(START + r"GL[ -]?(\d\d)(?!\d) ?((?:CS|C|H)(?![A-Z]))?")
STEEL_CLASS = re.compile(START + r"S ?(\d{3})(?!\d)")
NOT_A_LETTER = re.compile(r"[^A-Z]+")
STRENGTH = re.compile(r"(?<![\d.,])(\d{2,3})(?:[.,]\d+)? ?(?:MPA|N/MM)")
BRITISH_STEEL = re.compile(r"(?<!\d)(?:40|43|50|55) ?- ?(235|275|355|460)(?!\d)")  # the old grade, then f_y
CLASSES = BRITISH_STEEL, CONCRETE_CLASS, SPANISH_CONCRETE, CUBE_STRENGTH, C_CLASS, GLULAM_CLASS, STEEL_CLASS, STRENGTH
ANY_CLASS = re.compile("|".join(each.pattern for each in CLASSES))
CYRILLIC_LOOKALIKES = str.maketrans("\N{CYRILLIC CAPITAL LETTER VE}\N{CYRILLIC CAPITAL LETTER ES}", "BC")


@per_run(4096)
def grade_in(text: str, family: Family, rules: Rules, *, marks: bool = False) -> Grade | None:
    """The grade that the text states for a material of this family, or for any if the family is unknown.

    With `marks` the text may hold the element's own number, so B25 is beam 25 and no grade.
    """
    for grade in _candidates(_capitals(text), family, rules, marks):
        if grade and (family is Family.UNKNOWN or suits(grade, family)):
            return grade
    return None


def may_state_grade(text: str, rules: Rules) -> bool:
    """False only if `grade_in` finds none for any family."""
    text = _capitals(text)
    named = _trade_names_among(NOT_A_LETTER.sub("", text), rules)
    return bool(ANY_CLASS.search(text)) or any(re.search(pattern, text) for pattern, _ in named)


def concrete_of_strength(f_ck: float, rules: Rules) -> ConcreteGrade | None:
    """The strongest class that this cylinder strength reaches."""
    return max((g for g in rules.concrete_grades.values() if g.f_ck <= f_ck), key=lambda g: g.f_ck, default=None)


def _capitals(text: str) -> str:
    return unicodedata.normalize("NFKC", text).upper().translate(CYRILLIC_LOOKALIKES)


def _candidates(text: str, family: Family, rules: Rules, marks: bool) -> Iterator[Grade | None]:
    for cylinder, cube in CONCRETE_CLASS.findall(text):
        yield rules.concrete_grades.get(f"C{cylinder}/{cube}")
    for strength, lay_up in GLULAM_CLASS.findall(text):
        yield rules.timber_grades.get(f"GL{strength}{lay_up.lower() or 'c'}")  # combined is the weaker
    for pattern, grade in _trade_names_among(NOT_A_LETTER.sub("", text), rules):
        # St 52 among an element's names is as likely to be its number.
        if re.search(pattern, text) and not (marks and STEEL_CLASS.fullmatch(grade.name)):
            yield grade
    for strength in (*STEEL_CLASS.findall(text), *BRITISH_STEEL.findall(text)):
        yield rules.steel_grades.get(f"S{strength}")
    for strength in SPANISH_CONCRETE.findall(text):
        yield concrete_of_strength(int(strength) * MPA, rules)
    for strength in C_CLASS.findall(text):
        if family in (Family.TIMBER, Family.UNKNOWN) and not _is_concrete_class(text, rules):
            yield rules.timber_grades.get(f"C{strength}")
        if not marks:
            yield next((g for g in rules.concrete_grades.values() if g.f_ck == int(strength) * MPA), None)
    if family is not Family.UNKNOWN:
        yield from _by_strength(text, rules, marks)


def _by_strength(text: str, rules: Rules, marks: bool) -> Iterator[Grade | None]:
    for strength in STRENGTH.findall(text):
        f_k = int(strength) * MPA
        yield max((g for g in rules.steel_grades.values() if g.f_y <= f_k), key=lambda g: g.f_y, default=None)
        yield concrete_of_strength(f_k, rules)
    for strength in [] if marks else CUBE_STRENGTH.findall(text):
        reached = (g for g in rules.concrete_grades.values() if g.f_ck_cube <= int(strength) * MPA)
        yield max(reached, key=lambda g: g.f_ck, default=None)


def _is_concrete_class(text: str, rules: Rules) -> bool:
    return any(f"C{cylinder}/{cube}" in rules.concrete_grades for cylinder, cube in CONCRETE_CLASS.findall(text))


@per_run(4096)
def _trade_names_among(letters: str, rules: Rules) -> list[tuple[str, Grade]]:
    """The few patterns that are worth compiling for a text with these letters."""
    return [(pattern, grade) for needed, pattern, grade in _trade_names(rules) if needed in letters]


@per_run(8)
def _trade_names(rules: Rules) -> list[tuple[str, str, Grade]]:
    """Letters and patterns for the grades that go by several names, which no one expression describes."""
    patterns = []
    for grade in rules.grades.values():
        names = grade.aliases if grade.family is Family.STEEL else (grade.name, *grade.aliases)
        for name in names if grade.aliases or grade.family is Family.LVL else ():
            if not STRENGTH.search(name.upper()):
                words = r"[\W_]*".join(re.findall(r"[A-Z]+|\d+", name.upper()))
                patterns.append((NOT_A_LETTER.sub("", name.upper()), START + words + r"(?![A-Z0-9])", grade))
    return patterns
