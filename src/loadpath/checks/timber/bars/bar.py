"""All the checks of one timber bar, and the assumptions behind them."""

from dataclasses import replace

from loadpath.checks.procedures import Construction, legacy_procedure
from loadpath.checks.record import Outcome, not_checked
from loadpath.checks.subject import SolvedBar
from loadpath.checks.surroundings.spans import Stretch, stretches
from loadpath.checks.timber.bars import tapers
from loadpath.checks.timber.bars.bearing import check_bearing
from loadpath.checks.timber.bars.built_up import with_shared_load
from loadpath.checks.timber.bars.contacts import contacts, unsheared
from loadpath.checks.timber.bars.cross_section import check_cross_section
from loadpath.checks.timber.bars.deflection import check_deflection, check_frame_deflection, limit_keys
from loadpath.checks.timber.bars.notches import check_notches
from loadpath.checks.timber.bars.properties import EC5, TimberBar, timber_bar
from loadpath.checks.timber.bars.stability import check_stability
from loadpath.checks.timber.service_class import service_class_of
from loadpath.eurocode.en1995.strength import K_SYS
from loadpath.model.building import Role
from loadpath.model.conditions import OldNote
from loadpath.model.materials import Family
from loadpath.model.sections import Form
from loadpath.model.shapes import Elevation
from loadpath.project import keys
from loadpath.results import Check
from loadpath.units import MM

PRODUCT_KEYS = {Family.TIMBER: "timber.solid", Family.GLULAM: "timber.glulam", Family.LVL: "timber.lvl"}
IN_ROWS = frozenset({Role.JOIST, Role.RAFTER, Role.STUD})
VARYING = OldNote(
    "section",
    "Its section varies, and the least one is checked. Curves, holes and notches in the span must be checked by hand.",
    condition=True,
)
TAPERED = OldNote(
    "section",
    "It tapers, and each station is checked with its own depth. Its forces are found with the least section "
    "throughout, and the buckling checks show its moments scaled to that section. `notch_depth_mm` states a notch.",
    condition=True,
)
TAPERED_IN_FRAME = OldNote(
    "section",
    "It tapers, and each station is solved and checked with its own depth. The buckling checks show its moments "
    "scaled to the least section. `notch_depth_mm` states a notch.",
    condition=True,
)
LOAD_SHARING = OldNote(
    "k_sys",
    "It takes k_sys, so a continuous deck or sheathing must share load between it and its neighbours (`k_sys`).",
    condition=True,
)


def check_timber_bar(solved: SolvedBar) -> Outcome:
    if reason := _out_of_range(solved):
        return not_checked("timber.resistance", EC5, reason)
    shared, built_up = with_shared_load(solved)
    service_class, notes = service_class_of(shared)
    alone = _timber(solved, service_class)
    timber = _timber(shared, service_class) if built_up else alone
    under, on_top = contacts(solved)
    spans, restraint = stretches(shared)
    deflects = bool(spans) and not solved.bar.upright
    outcome = _check_spans(timber, spans, () if built_up else unsheared(solved.bar, under, on_top), deflects)
    outcome += check_notches(alone) + check_bearing(alone, under, on_top) + check_frame_deflection(timber)
    notes += built_up + outcome.notes
    if spans:
        notes += (restraint,)
    if not solved.bar.prismatic:
        tapered = TAPERED_IN_FRAME if solved.carried.framing else TAPERED
        notes += (tapered if tapers.taper_of(solved.bar) else VARYING,)
    if timber.k_sys != 1:
        notes += (LOAD_SHARING,)
    return Outcome(worst_of_each(outcome.checks), notes + solved.basis.unconfirmed(*_rule_keys(timber, deflects)))


def _timber(solved: SolvedBar, service_class: int) -> TimberBar:
    timber = timber_bar(solved, solved.rules.timber_grades[solved.member.material.grade], service_class)
    return replace(timber, k_sys=K_SYS) if solved.settings[keys.K_SYS] and solved.member.role in IN_ROWS else timber


def worst_of_each(checks: tuple[Check, ...]) -> tuple[Check, ...]:
    found: dict[str, Check] = {}
    for check in checks:
        if check.id not in found or (check.utilisation or 0) > (found[check.id].utilisation or 0):
            found[check.id] = check
    return tuple(found.values())


def check_tapered(timber: TimberBar, taper: Elevation, spans: tuple[Stretch, ...], deflects: bool) -> Outcome:
    cuts = tapers.at_each_station(timber, taper)
    outcome = sum((check_cross_section(cut, ()) + tapers.check_sawn_edge(cut, taper) for cut in cuts), Outcome())
    outcome += tapers.check_apex(timber, taper) + check_stability(tapers.referred(timber, cuts), spans)
    if deflects:
        outcome += check_deflection(timber, spans, tapers.flexibility(timber, taper, spans))
    return Outcome(worst_of_each(outcome.checks))


def _check_spans(
    timber: TimberBar, spans: tuple[Stretch, ...], relieved: tuple[tuple[float, float], ...], deflects: bool
) -> Outcome:
    """The checks that name no neighbour, so that equal bars can share them."""

    bar, member = timber.solved.bar, timber.solved.member
    taper = tapers.taper_of(bar)

    def check() -> Outcome:
        if taper:
            return check_tapered(timber, taper, spans, deflects)
        outcome = check_cross_section(timber, relieved) + check_stability(timber, spans)
        return outcome + check_deflection(timber, spans) if deflects else outcome

    lengths = (
        round(bar.length, 6),
        member.settings[keys.BUCKLING_LENGTH_Y],
        member.settings[keys.BUCKLING_LENGTH_Z],
    )
    shape = (taper, round(bar.gradient, 6), timber.solved.carried.framing is None) if taper else None
    inputs = (timber.service_class, member.role, bar.upright, lengths, spans, relieved, shape)
    return timber.solved.reuse(inputs, check)


def _out_of_range(solved: SolvedBar) -> str:
    section, grade = solved.bar.section, solved.member.material.grade
    if grade not in solved.rules.timber_grades or solved.member.material.E <= 0:
        fault = f"The strength class {grade} is not in the tables" if grade else "It has no strength class"
        return f"{fault}. Set `grade` in an override."
    if section.form not in (Form.RECTANGLE, Form.CIRCLE):
        return f"Only solid rectangular and round timber is checked, and its section ({section.name}) is neither."
    if not (min(section.b, section.h) >= 1 * MM and min(section.A, section.I_y, section.I_z) > 0):
        return "Its section is less than 1 mm thick. Correct its body in the model."
    return ""


def _rule_keys(timber: TimberBar, deflects: bool) -> tuple[str, ...]:
    rank, *limits = limit_keys(timber)
    return (
        *timber.solved.actions.annex_keys,
        PRODUCT_KEYS[timber.grade.family],
        f"timber.service_class.{timber.service_class}",
        f"timber_grades.{timber.grade.name}",
        *(f"timber.deflection.{rank}.{limit}" for limit in limits if deflects),
    )


legacy_procedure(check_timber_bar, Construction.TIMBER_BAR)
