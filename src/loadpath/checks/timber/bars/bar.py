"""The checks along the spans of a timber bar. They name no neighbour, so equal bars share them."""

from math import ceil, floor

from loadpath.checks.common.spans import Stretch, stretches
from loadpath.checks.procedures import Construction, Ready, procedure
from loadpath.checks.record import Outcome, governing
from loadpath.checks.registry import TIMBER_UNCHECKED
from loadpath.checks.subject import SolvedBar, Subject
from loadpath.checks.timber.bars import tapers
from loadpath.checks.timber.bars.contacts import contacts_of, unsheared
from loadpath.checks.timber.bars.cross_section import check_cross_section
from loadpath.checks.timber.bars.deflection import check_deflection, check_sideways, limit_keys
from loadpath.checks.timber.bars.i_joists import check_i_joist
from loadpath.checks.timber.bars.notches import SectionsLeft, check_sections_left, sections_left
from loadpath.checks.timber.bars.ply import out_of_range, ply_of
from loadpath.checks.timber.bars.properties import (
    BarInService,
    TimberBar,
    is_compressed,
    size_factor_in_tension,
    timber_bar,
)
from loadpath.checks.timber.bars.stability import check_stability, with_stated_lengths
from loadpath.model.conditions import Assumption, Need, Note, Notes, Question, Requirement
from loadpath.model.figures import Form
from loadpath.model.materials import Family
from loadpath.project import keys
from loadpath.records import record

PRODUCT_KEYS = {Family.TIMBER: "timber.solid", Family.GLULAM: "timber.glulam", Family.LVL: "timber.lvl"}
VARYING = Question(keys.SECTION, None, "Its section varies, and the least one is taken throughout.")
TAPERED = Note(
    "It tapers, and each station is checked with its own depth. Its forces are found with the least section "
    "throughout, and the buckling checks show its moments scaled to that section.",
)
TAPERED_IN_FRAME = Note(
    "It tapers, and each station is solved and checked with its own depth. The buckling checks show its moments "
    "scaled to the least section.",
)
NO_NOTCH = Assumption(keys.NOTCH_DEPTH, 0.0, "It is taken to have no notch.")


@record(kw_only=True)
class TimberSpans:
    bar: BarInService
    spans: tuple[Stretch, ...]
    unsheared: tuple[tuple[float, float], ...]
    taper: tapers.TaperedBody | None
    at_notches: SectionsLeft | None
    needs_bracing: bool
    """True if what holds it sideways is not in the model."""


def _gather(subject: Subject) -> Ready[TimberSpans] | Outcome:
    solved = subject.as_bar
    if (ply := solved.shared(ply_of)) is None:
        return TIMBER_UNCHECKED.not_run(out_of_range(solved))
    spans, restraint = stretches(ply.solved)
    if spans and is_compressed(ply.sharing.loaded):
        spans = with_stated_lengths(spans, solved.settings)
    taper = tapers.taper_of(solved)
    relieved = () if ply.is_built_up else unsheared(solved.bar, solved.shared(contacts_of))
    notes = ply.notes + ((restraint,) if spans else ()) + _on_its_section(solved, taper)
    given = TimberSpans(
        bar=ply.sharing,
        spans=spans,
        unsheared=relieved,
        taper=taper,
        at_notches=sections_left(solved),
        needs_bracing=bool(spans) and restraint.is_condition,
    )
    return Ready(given, notes)


def _on_its_section(solved: SolvedBar, taper: tapers.TaperedBody | None) -> Notes:
    if solved.bar.prismatic:
        return ()
    if taper is None:
        return (VARYING,)
    tapered = TAPERED_IN_FRAME if taper.in_frame else TAPERED
    return (tapered,) if solved.bar.upright or solved.settings.states(keys.NOTCH_DEPTH) else (tapered, NO_NOTCH)


@procedure(Construction.TIMBER_BAR, gather=_gather)
def check_spans(given: TimberSpans) -> Outcome:
    timber, spans, taper = timber_bar(given.bar), given.spans, given.taper
    outcome = check_strength(timber, spans, taper, given.unsheared)
    if deflects := bool(spans) and not timber.loaded.upright:
        outcome += check_deflection(timber, spans, tapers.flexibility(timber, taper, spans) if taper else 1.0)
    elif spans:
        outcome += check_sideways(timber, spans)
    if given.needs_bracing:
        outcome = outcome.noting(*_bracing_force(timber))
    outcome = outcome.noting(*_room_for_holes(timber))
    if given.at_notches:
        outcome = governing((outcome, check_sections_left(given.at_notches)))
    return outcome.noting(*timber.loaded.basis.unconfirmed(*_rule_keys(timber, deflects)))


def check_strength(
    timber: TimberBar,
    spans: tuple[Stretch, ...],
    taper: tapers.TaperedBody | None,
    unsheared: tuple[tuple[float, float], ...] = (),
) -> Outcome:
    """The cross-section at every station, and the stability of each span."""
    if timber.section.form is Form.I_SHAPE:
        return check_i_joist(timber, spans)
    if taper is None:
        return check_cross_section(timber, unsheared) + check_stability(timber, spans)
    cuts = tapers.at_each_station(timber, taper)
    stations = governing(check_cross_section(cut, ()) + tapers.check_sawn_edge(cut, taper) for cut in cuts)
    return stations + tapers.check_apex(timber, taper) + check_stability(tapers.referred(timber, cuts), spans)


def _room_for_holes(timber: TimberBar) -> Notes:
    """In a tie that is worked hard. Fasteners seldom take a third of a section."""
    f_t_0_d = timber.f_d(size_factor_in_tension(timber) * timber.grade.f_t_0_k)
    used = float((timber.tension / (timber.section.A * f_t_0_d)).max())
    wording = "It is in tension, so holes and slots at its joints may take at most {value:g} % of its section (5.2)."
    return (Requirement(Need.EXECUTION, wording, floor(100 * (1 - used)), "%"),) if 0.5 < used < 1 else ()


def _bracing_force(timber: TimberBar) -> Notes:
    """(9.35), with the whole moment as a force in the edge, which errs on the safe side of (9.36)."""
    N_d = float((timber.compression + timber.M_y / timber.section.h).max())
    F_d = N_d / (50 if timber.grade.family is Family.TIMBER else 80)
    wording = "Each place that holds it sideways must take {value:.1f} {unit} (EN 1995-1-1 9.2.5)."
    return (Requirement(Need.RESTRAINT, wording, ceil(10 * F_d) / 10, "kN"),) if F_d > 0.1 else ()


def _rule_keys(timber: TimberBar, deflects: bool) -> tuple[str, ...]:
    rank, *limits = limit_keys(timber)
    return (
        *timber.loaded.actions.timber_keys,
        PRODUCT_KEYS[timber.grade.family],
        f"timber.service_class.{timber.service_class}",
        f"timber_grades.{timber.grade.name}",
        *(f"timber.deflection.{rank}.{limit}" for limit in limits if deflects),
    )
