"""The checks along the spans of a timber bar. They name no neighbour, so equal bars share them."""

from dataclasses import dataclass

from loadpath.checks.common.spans import Stretch, stretches
from loadpath.checks.procedures import Construction, Ready, procedure
from loadpath.checks.record import Outcome, governing
from loadpath.checks.registry import TIMBER_UNCHECKED
from loadpath.checks.subject import SolvedBar, Subject
from loadpath.checks.timber.bars import tapers
from loadpath.checks.timber.bars.contacts import contacts_of, unsheared
from loadpath.checks.timber.bars.cross_section import check_cross_section
from loadpath.checks.timber.bars.deflection import check_deflection, limit_keys
from loadpath.checks.timber.bars.notches import SectionsLeft, check_sections_left, sections_left
from loadpath.checks.timber.bars.ply import out_of_range, ply_of
from loadpath.checks.timber.bars.properties import BarInService, TimberBar, is_compressed, timber_bar
from loadpath.checks.timber.bars.stability import check_stability, with_stated_lengths
from loadpath.model.conditions import Assumption, Need, Notes, Requirement
from loadpath.model.materials import Family
from loadpath.project import keys

PRODUCT_KEYS = {Family.TIMBER: "timber.solid", Family.GLULAM: "timber.glulam", Family.LVL: "timber.lvl"}
VARYING = Requirement(
    Need.HAND_CHECK,
    "Its section varies, and the least one is checked. Curves, holes and notches in the span must be checked by hand.",
)
TAPERED = Requirement(
    Need.HAND_CHECK,
    "It tapers, and each station is checked with its own depth. Its forces are found with the least section "
    "throughout, and the buckling checks show its moments scaled to that section.",
)
TAPERED_IN_FRAME = Requirement(
    Need.HAND_CHECK,
    "It tapers, and each station is solved and checked with its own depth. The buckling checks show its moments "
    "scaled to the least section.",
)
NO_NOTCH = Assumption(keys.NOTCH_DEPTH, 0.0, "It is taken to have no notch.")


@dataclass(frozen=True, eq=False, slots=True, kw_only=True)
class TimberSpans:
    bar: BarInService
    spans: tuple[Stretch, ...]
    unsheared: tuple[tuple[float, float], ...]
    taper: tapers.TaperedBody | None
    at_notches: SectionsLeft | None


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
    given = TimberSpans(bar=ply.sharing, spans=spans, unsheared=relieved, taper=taper, at_notches=sections_left(solved))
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
    if taper is None:
        return check_cross_section(timber, unsheared) + check_stability(timber, spans)
    cuts = tapers.at_each_station(timber, taper)
    stations = governing(check_cross_section(cut, ()) + tapers.check_sawn_edge(cut, taper) for cut in cuts)
    return stations + tapers.check_apex(timber, taper) + check_stability(tapers.referred(timber, cuts), spans)


def _rule_keys(timber: TimberBar, deflects: bool) -> tuple[str, ...]:
    rank, *limits = limit_keys(timber)
    return (
        *timber.loaded.actions.timber_keys,
        PRODUCT_KEYS[timber.grade.family],
        f"timber.service_class.{timber.service_class}",
        f"timber_grades.{timber.grade.name}",
        *(f"timber.deflection.{rank}.{limit}" for limit in limits if deflects),
    )
