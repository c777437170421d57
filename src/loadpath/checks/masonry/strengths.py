"""What a member is built of: as stated, or else the units and mortars that it could be built of."""

import re
from collections.abc import Callable, Hashable
from typing import Any

from loadpath.checks.record import Outcome, Term, fails
from loadpath.checks.registry import MASONRY_UNCHECKED, DemandKind, type_of
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1996 import shear, strength
from loadpath.model.building import Member
from loadpath.model.conditions import Assumption, Need, Note, Notes, Question, Requirement
from loadpath.project import keys
from loadpath.project.key import Key
from loadpath.project.values import UnitKind
from loadpath.records import record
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


@record(eq=True, kw_only=True)
class Masonry:
    rules: MasonryRules
    kind: UnitKind
    group: int
    f_b: float
    f_m: float | None
    """None in thin-layer mortar."""
    f_k: float
    f_xk1: float
    f_xk2: float
    derivation: tuple[Term, ...]

    @property
    def units(self) -> MasonryUnits:
        return self.rules.units[self.kind]

    @property
    def f_vk0(self) -> float:
        return shear.F_VK0_WEAK if self.f_m is not None and self.f_m < shear.WEAK_MORTAR else self.units.f_vk0

    @property
    def f_d(self) -> float:
        return self.f_k / self.rules.gamma_M

    @property
    def terms(self) -> tuple[Term, ...]:
        return (*self.derivation, ("f_k", self.f_k, "MPa"), ("gamma_M", self.rules.gamma_M, ""))


@record(eq=True)
class MasonryOptions:
    rising: tuple[Masonry, ...]
    """From the weakest up. There is one if its strength is known."""
    unstated: tuple[Key[Any], ...]
    """The keys that would change it, with the most telling first."""
    unconfirmed: Notes


def masonry_options(subject: Subject, t: float) -> MasonryOptions | Outcome:
    """For a member that is `t` thick. An `Outcome` says why there are none."""
    member, rules, settings = subject.member, subject.rules.annex.masonry, subject.settings
    names = _names(member)
    kind, named_f_b = _units_of(member, names)
    units = rules.units[kind]
    group = settings.resolve(keys.UNIT_GROUP, assumed=units.usual_group).value
    unit = settings.resolve(keys.UNIT_STRENGTH, model=named_f_b, assumed=units.strengths[0] / MPA)
    declared, thin = settings[keys.MASONRY_STRENGTH], False
    if not declared:
        glued = bool(units.K_thin) and subject.rules.vocabulary.mentions(names, THIN_JOINTS)
        thin = settings.resolve(keys.THIN_JOINTS, model=glued).value
        if group > (min(len(units.K_thin), len(units.alpha_thin)) if thin else len(units.K)):
            reason = f"The annex has no K for these units of group {group} in this mortar. Set `masonry_strength_MPa`."
            return MASONRY_UNCHECKED.not_run(reason, clause=f"{EC6} 3.6.1.2")

    def built(f_b: float, f_m: float | None) -> Masonry:
        terms: tuple[Term, ...] = ()
        if declared:
            f_k = declared * MPA
        elif f_m is None:
            K, alpha = units.K_thin[group - 1], units.alpha_thin[group - 1]
            f_k = strength.f_k_thin(K, f_b, alpha)
            terms = ("K", K, ""), ("f_b", f_b, "MPa"), ("exponent of f_b", alpha, "")
        else:
            K = units.K[group - 1] * (strength.LONGITUDINAL_JOINT if round(t / MM) > units.widest_mm else 1)
            f_k = strength.f_k_general(K, f_b, f_m, rules.alpha, rules.beta)
            terms = ("K", K, ""), ("f_b", f_b, "MPa"), ("exponent of f_b", rules.alpha, "")
            terms += ("f_m", f_m, "MPa"), ("exponent of f_m", rules.beta, "")
        flexure = subject.rules.annex.masonry_flexure
        f_xk1, f_xk2 = flexure.f_xk1[kind], units.f_xk2
        if f_m is None or f_m < USUAL_MORTAR:
            f_xk1, f_xk2 = (flexure.in_thin_layers if f_m is None else flexure.below_M5).get(kind, (f_xk1, f_xk2))
        return Masonry(
            rules=rules, kind=kind, group=group, f_b=f_b, f_m=f_m, f_k=f_k, f_xk1=f_xk1, f_xk2=f_xk2, derivation=terms
        )

    strengths = units.strengths if unit.is_assumed else (unit.value * MPA,)
    assumed: list[Key[Any]] = [keys.UNIT_STRENGTH] * unit.is_assumed
    if thin:
        rising = [built(f_b, None) for f_b in strengths]
    else:
        # A bare M10 is as often a type mark, so it counts only beside a strength of the units or in a material's name.
        text = " | ".join(layer.name for layer in member.element.materials) if unit.is_assumed else names
        named_f_m = min((float(each.replace(",", ".")) for each in MORTAR.findall(text)), default=None)
        mortar = settings.resolve(keys.MORTAR_STRENGTH, model=named_f_m, assumed=USUAL_MORTAR / MPA)
        rising = [built(f_b, mortar.value * MPA) for f_b in strengths]
        if mortar.is_assumed:
            rising[1:] = [built(f_b, STRONG_MORTAR) for f_b in strengths]
            assumed.append(keys.MORTAR_STRENGTH)
    others = (key for key in (keys.UNIT_GROUP, keys.MASONRY_UNITS) if not settings.states(key))
    unconfirmed = subject.basis.unconfirmed(*(f"masonry.{name}" for name in FACTORS), f"masonry.units.{kind}")
    return MasonryOptions(tuple(rising[:1] if declared else rising), (*assumed, *others), unconfirmed)


def weakest_that_holds(options: MasonryOptions, check: Callable[[Masonry], Outcome]) -> Outcome:
    """Where a strength is not stated, stronger masonry is tried until nothing fails that strength could cure."""
    for masonry in options.rising:
        if not (too_weak := _is_too_weak(outcome := check(masonry))):
            break
    return outcome.noting(_note(options, masonry, too_weak), *options.unconfirmed)


def _is_too_weak(outcome: Outcome) -> bool:
    return any(fails(check) and DemandKind.DETAILING not in type_of(check).settles for check in outcome.checks)


def _names(member: Member) -> str:
    element = member.element
    names = (element.settings.peek(keys.MATERIAL) or "", *(layer.name for layer in element.materials))
    return " | ".join((*names, element.type_name, element.name))


def _units_of(member: Member, names: str) -> tuple[UnitKind, float | None]:
    """Their kind, and the f_b in MPa that its names give."""
    kind = member.settings.resolve(keys.MASONRY_UNITS, model=KINDS.get(member.material.name), assumed="unknown").value
    for named, pattern in CLASSES.items():
        if kind in (named, "unknown") and (found := pattern.findall(names)):
            return named, min(map(float, found))
    return kind, None


def _note(options: MasonryOptions, masonry: Masonry, too_weak: bool) -> Note:
    if not masonry.derivation:
        return Note(f"Its f_k is {masonry.f_k / MPA:g} MPa, from `masonry_strength_MPa`.")
    f_b, f_m = masonry.f_b / MPA, masonry.f_m and masonry.f_m / MPA
    kind = "" if masonry.kind == "unknown" else f"{masonry.kind.replace('_', ' ')} "
    mortar = "thin-layer mortar" if f_m is None else f"mortar M{f_m:g}"
    what = f"{kind}units of group {masonry.group} with f_b = {f_b:g} MPa, in {mortar}"
    if not options.unstated:
        return Note(f"It is of {what}.")
    taken: dict[Key[Any], Hashable] = {
        keys.UNIT_STRENGTH: f_b,
        keys.MORTAR_STRENGTH: f_m,
        keys.UNIT_GROUP: masonry.group,
        keys.MASONRY_UNITS: None if masonry.kind == "unknown" else masonry.kind,
    }
    key, answers = options.unstated[0], {key: taken[key] for key in options.unstated}
    if len(options.rising) == 1:
        if keys.UNIT_GROUP in answers and masonry.group == 1 < len(masonry.units.K):
            return Question(keys.UNIT_GROUP, 1, "It is of {what}. The group is assumed.", answers, what=what)
        return Assumption(key, taken[key], "It is of {what}.", answers, what=what)
    if too_weak:
        wording = "Its strength is not stated in full. It fails even with the strongest in common use: {what}."
    elif masonry is not options.rising[0]:
        wording = "Its strength is not stated in full, and the usual one is too low. It needs at least {what}."
    else:
        wording = "Its strength is not stated in full. It is taken as {what}."
        return Question(key, taken[key], wording, answers, what=what)
    return Requirement(Need.STRENGTH, wording, f_b, "MPa", answers, what=what)
