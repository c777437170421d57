"""What a member is built of: as stated, or else the units and mortars that it could be built of."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from loadpath.checks.record import Outcome, Term, not_checked
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1996 import strength
from loadpath.model.building import Member
from loadpath.model.conditions import Note, OldNote
from loadpath.project import keys
from loadpath.project.values import UnitKind
from loadpath.rules.choices.masonry import MasonryRules, MasonryUnits
from loadpath.units import MM, MPA

EC6 = "EN 1996-1-1"
USUAL_MORTAR, STRONG_MORTAR = 5 * MPA, 10 * MPA
KINDS: dict[str, UnitKind] = {
    "brick masonry": "clay",
    "calcium silicate masonry": "calcium_silicate",
    "calcium silicate or limestone masonry": "calcium_silicate",
    "concrete block masonry": "concrete",
    "lightweight block masonry": "lightweight",
    "aerated concrete masonry": "aerated",
    "stone masonry": "stone",
}
# Only the classes that are made, so that a thickness or a type mark is not taken for a strength.
_END = r"(?![\d]|[.,]\d| ?(?:mm|cm|x|df)\b)"
_START = r"(?i)(?<![a-z0-9])"
CLASSES: dict[UnitKind, re.Pattern[str]] = {
    "calcium_silicate": re.compile(rf"{_START}(?:CS|KS)[ _-]?(12|16|20|28|36|44){_END}"),
    "aerated": re.compile(rf"{_START}(?:PPW?|AAC)[ _-]?(2|4|6|8){_END}"),
    "clay": re.compile(rf"{_START}(?:HLz|Mz)[ _-]?(6|8|12|20|28){_END}"),
    "lightweight": re.compile(rf"{_START}(?:Hbl|Vbl)[ _-]?(2|4|6|8|12){_END}"),
}
MORTAR = re.compile(rf"(?<![a-z0-9])M(2[.,]5|5|7[.,]5|10|12[.,]5|15|20){_END}", re.IGNORECASE)
THIN_JOINTS = ("thin joint*", "thin layer", "thin bed", "*dunnbett*", "*lijmwerk*", "*gelijmd*", "*ohutsauma*")
FACTORS = ("gamma_M", "K_E", "alpha", "beta", "creep_slenderness", "greatest_slenderness")


@dataclass(frozen=True, slots=True, kw_only=True)
class Masonry:
    rules: MasonryRules
    kind: UnitKind
    group: int
    f_b: float
    f_m: float | None
    """None in thin-layer mortar."""
    f_k: float
    derivation: tuple[Term, ...]

    @property
    def units(self) -> MasonryUnits:
        return self.rules.units[self.kind]

    @property
    def f_d(self) -> float:
        return self.f_k / self.rules.gamma_M

    @property
    def terms(self) -> tuple[Term, ...]:
        return (*self.derivation, ("f_k", self.f_k, "MPa"), ("gamma_M", self.rules.gamma_M, ""))


def in_weakest_that_holds(subject: Subject, t: float, check: Callable[[Masonry], Outcome]) -> Outcome:
    """Where a strength is not stated, stronger masonry is tried until nothing fails that strength could cure."""
    options = _options(subject, t)
    if isinstance(options, str):
        return not_checked("masonry.resistance", f"{EC6} 3.6.1.2", options)
    masonry, outcome = options[0], check(options[0])
    if _failures(outcome) and len(options) > 1:
        strongest = check(options[-1])
        for masonry in options:
            outcome = strongest if masonry is options[-1] else check(masonry)
            if not _failures(outcome):
                break
    annex_keys = (*(f"masonry.{name}" for name in FACTORS), f"masonry.units.{masonry.kind}")
    note = _note(subject, masonry, options, bool(_failures(outcome)))
    return outcome + Outcome(notes=(note, *subject.basis.unconfirmed(*annex_keys)))


def _failures(outcome: Outcome) -> bool:
    return any((each.utilisation or 0) > 1 and each.id != "masonry.slenderness" for each in outcome.checks)


def _options(subject: Subject, t: float) -> list[Masonry] | str:
    """From the weakest up, or why there are none."""
    member, rules = subject.member, subject.rules.annex.masonry
    stated, (kind, f_b, f_m) = member.settings, _stated(member)
    units = rules.units[kind]
    group = stated[keys.UNIT_GROUP] or units.usual_group
    if stated[keys.MASONRY_STRENGTH]:
        f_k = stated[keys.MASONRY_STRENGTH] * MPA
        f_b, f_m = f_b or units.strengths[0], f_m or USUAL_MORTAR
        return [Masonry(rules=rules, kind=kind, group=group, f_b=f_b, f_m=f_m, f_k=f_k, derivation=())]
    thin = stated[keys.THIN_JOINTS]
    if thin is None:
        thin = bool(units.K_thin) and subject.rules.vocabulary.mentions(_names(member), THIN_JOINTS)
    if group > (min(len(units.K_thin), len(units.alpha_thin)) if thin else len(units.K)):
        return f"The annex has no K for these units of group {group} in this mortar. Set `masonry_strength_MPa`."

    def built(f_b: float, f_m: float) -> Masonry:
        if thin:
            K, alpha = units.K_thin[group - 1], units.alpha_thin[group - 1]
            f_k, mortar = strength.f_k_thin(K, f_b, alpha), []
        else:
            jointed = round(t / MM) > units.widest_mm
            K, alpha = units.K[group - 1] * (strength.LONGITUDINAL_JOINT if jointed else 1), rules.alpha
            f_k = strength.f_k_general(K, f_b, f_m, alpha, rules.beta)
            mortar = [("f_m", f_m, "MPa"), ("exponent of f_m", rules.beta, "")]
        terms = (("K", K, ""), ("f_b", f_b, "MPa"), ("exponent of f_b", alpha, ""), *mortar)
        return Masonry(
            rules=rules, kind=kind, group=group, f_b=f_b, f_m=None if thin else f_m, f_k=f_k, derivation=terms
        )

    strengths = (f_b,) if f_b else units.strengths
    stronger = [built(each, f_m or STRONG_MORTAR) for each in strengths]
    return stronger if f_m or thin else [built(strengths[0], USUAL_MORTAR), *stronger]


def _names(member: Member) -> str:
    element = member.element
    names = (element.settings[keys.MATERIAL] or "", *(layer.name for layer in element.materials))
    return " | ".join((*names, element.type_name, element.name))


def _stated(member: Member) -> tuple[UnitKind, float | None, float | None]:
    """The kind of unit, f_b and f_m."""
    stated, text = member.settings, _names(member)
    kind = stated[keys.MASONRY_UNITS] or KINDS.get(member.material.name, "unknown")
    f_b, f_m = stated[keys.UNIT_STRENGTH], stated[keys.MORTAR_STRENGTH]
    for named, pattern in CLASSES.items():
        if kind in (named, "unknown") and (found := pattern.findall(text)):
            kind, f_b = named, f_b or min(map(float, found))
    # A bare M10 is as often a type mark, so it counts only beside a strength of the units or in a material's name.
    materials = text if f_b else " | ".join(layer.name for layer in member.element.materials)
    if not f_m and (found := MORTAR.findall(materials)):
        f_m = min(float(each.replace(",", ".")) for each in found)
    return kind, f_b and f_b * MPA, f_m and f_m * MPA


def _note(subject: Subject, masonry: Masonry, options: list[Masonry], fails: bool) -> Note:
    if not masonry.derivation:
        return OldNote("masonry", f"Its f_k is {masonry.f_k / MPA:g} MPa, from `masonry_strength_MPa`.")
    kind = "" if masonry.kind == "unknown" else f"{masonry.kind.replace('_', ' ')} "
    mortar = "thin-layer mortar" if masonry.f_m is None else f"mortar M{masonry.f_m / MPA:g}"
    what = f"{kind}units of group {masonry.group} with f_b = {masonry.f_b / MPA:g} MPa, in {mortar}"
    annex_keys = "`masonry_units`, `unit_group`, `unit_strength_MPa` and `mortar_strength_MPa` change this."
    if len(options) == 1:
        unsure = masonry.group == 1 < len(masonry.units.K) and not subject.settings[keys.UNIT_GROUP]
        return OldNote("masonry", f"It is of {what}.{' The group is assumed.' * unsure} {annex_keys}", condition=unsure)
    if fails:
        text = f"Its strength is not stated in full. It fails even with the strongest in common use: {what}."
    elif masonry is options[0]:
        text = f"Its strength is not stated in full. It is taken as {what}."
    else:
        text = f"Its strength is not stated in full, and the usual one is too low. It needs at least {what}."
    return OldNote("masonry", f"{text} {annex_keys}", condition=True)
