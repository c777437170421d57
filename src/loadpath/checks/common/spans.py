"""What holds a bar sideways, span by span."""

from dataclasses import replace
from itertools import pairwise

from loadpath.checks.combinations import NEGLIGIBLE
from loadpath.checks.common.posts import SWAYS, length_taken, upright_lengths
from loadpath.checks.subject import SolvedBar
from loadpath.model.actions import Tally
from loadpath.model.conditions import Need, Note, Question, Requirement
from loadpath.model.forces import Span
from loadpath.project import keys
from loadpath.records import record
from loadpath.surroundings.holds import to_its_crossing, top_holds

CLOSE = 0.1
"""Holds no further apart than this count as one continuous hold."""
LEAST_COMPRESSION = 0.05
BACK_SPAN_SHARE = 0.7
"""The span behind a cantilever clamps it only in part."""
BRACED_AT_JOINTS = (
    "It is taken as held sideways at both ends, though the model shows no bracing at one of those joints."
)
DECK_HOLDS = "The deck that the model does not show must hold its top edge sideways."
# The key holds both edges and a deck only one, so no value of it says the same.
ASSUMED_DECK = Requirement(Need.RESTRAINT, DECK_HOLDS, settled_by={keys.LATERAL_RESTRAINT: None})
HELD_IN_FRAME = Note("It is taken as held sideways and against twist at its supports and at the joints that hold it.")
HELD_IN_FRAME_AND_ON_TOP = Note(
    "It is taken as held sideways and against twist at its supports and at the joints that hold it, "
    "and its top edge by what it carries."
)
PINNED = Note("It is taken as pinned, and held only at its foot and where floors or beams meet it.")
HELD_ON_TOP = Note(
    "The deck or the members that it carries are taken to hold its top edge sideways. "
    "The bottom edge is held only at the supports, which are taken to prevent twist."
)
CROSSED = Requirement(
    Need.JOINT, "It is taken as held where it crosses the other brace, so the two must be joined there."
)
HELD_AT_SUPPORTS = Note("It is held sideways only at its supports, which are taken to prevent twist.")


@record(eq=True)
class Stretch:
    """A span with its stations, and the longest unheld length of each edge in it."""

    span: Span
    first: int
    stop: int
    top_free: float
    bottom_free: float
    back_span: float
    """The length of the span behind a cantilever, otherwise 0."""
    l_ef_y: float | None = None
    l_ef_z: float | None = None
    """Buckling lengths of an upright, where sheathing, noggings or sway make them other than the span's."""

    @property
    def stations(self) -> slice:
        return slice(self.first, self.stop)

    @property
    def whole_length(self) -> float:
        """The buckling length where only the supports hold it."""
        span = self.span
        return 2 * span.length + BACK_SPAN_SHARE * self.back_span if span.cantilever else span.length

    @property
    def deflection_length(self) -> float:
        """A short overhang only turns with the span behind it, so it may move half as much as that span."""
        return max(2 * self.span.length, self.back_span / 2) if self.span.cantilever else self.span.length

    def is_unheld(self, free: float) -> bool:
        """Whether an edge with this free length has no hold within the span."""
        return free > 0 and free > self.span.length - CLOSE

    def sideways_length(self, free: float) -> float:
        """The buckling length of an edge with this free length."""
        if self.is_unheld(free):
            return max(self.whole_length, free)
        return 2 * free if self.span.cantilever else free


def stretches(solved: SolvedBar) -> tuple[tuple[Stretch, ...], Note]:
    """The spans of a bar, and a note on what was taken to hold them."""
    spans = [span for span in solved.forces.spans if span.length > NEGLIGIBLE]
    if not spans and solved.bar.upright:
        spans = [Span(0.0, solved.bar.length)]
    stated = solved.settings[keys.LATERAL_RESTRAINT] if spans else solved.settings.peek(keys.LATERAL_RESTRAINT)
    assumed_deck = stated is None and _has_assumed_deck(solved)
    holds = [] if solved.bar.upright or stated is not None else top_holds(solved)
    if assumed_deck:
        holds = [(0.0, solved.bar.length)]
    found = []
    for span in spans:
        sideways = _between_braces(solved, span)
        bottom_free = sideways.length if stated is None else min(stated, sideways.length)
        top_free = _longest_gap(sideways, holds) if holds else bottom_free
        found.append(Stretch(span, *_stations(solved, span), top_free, bottom_free, _back_span(span, spans)))
    note: Note | None = ASSUMED_DECK if assumed_deck else None
    if solved.bar.upright:
        lengths = upright_lengths(solved, spans)
        found = [_with_lengths(*each, stated) for each in zip(found, lengths.y, lengths.z, strict=True)]
        note = lengths.note
    elif len(found) == 1 and (half := to_its_crossing(solved)):
        found, note = [_with_lengths(found[0], half, half, stated)], CROSSED
    if stated is None and any(each.top_free for each in found) and _needs_bracing(solved):
        note = _braced_at_joints(solved, found, note)
    return tuple(found), note or _describe(solved, stated, bool(holds))


def _braced_at_joints(solved: SolvedBar, found: list[Stretch], beside: Note | None) -> Note:
    """In a frame, the only other note is on the sway of an upright or on the deck over a beam."""
    key = keys.BUCKLING_LENGTH_Z
    lengths = (each.sideways_length(each.top_free) if each.l_ef_z is None else each.l_ef_z for each in found)
    l_z = length_taken(solved, key, lengths)
    if beside is None:
        return Question(key, l_z, BRACED_AT_JOINTS)
    if solved.bar.upright:
        return Question(key, l_z, SWAYS + " " + BRACED_AT_JOINTS, also={**beside.answers, key: l_z})
    return Requirement(Need.RESTRAINT, DECK_HOLDS + " " + BRACED_AT_JOINTS, settled_by={**beside.answers, key: l_z})


def _with_lengths(stretch: Stretch, y: float | None, z: float | None, stated: float | None) -> Stretch:
    if z is None or stated is not None:
        return replace(stretch, l_ef_y=y)
    return replace(stretch, l_ef_y=y, l_ef_z=z, top_free=z, bottom_free=z or stretch.bottom_free)


def _has_assumed_deck(solved: SolvedBar) -> bool:
    """Only such a deck puts an area of floor or roof straight on to a bar."""
    return not solved.bar.upright and bool(solved.carried.loading.own.total[Tally.AREA] > 0)


def _between_braces(solved: SolvedBar, span: Span) -> Span:
    """In a frame, a span reaches sideways past the joints that hold it only in the frame's plane."""
    framing = solved.carried.framing
    if framing is None or span.cantilever or not framing.held_in_plane:
        return span
    braces = (*framing.held_out_of_plane, min(framing.held_in_plane), max(framing.held_in_plane))
    start = max((x for x in braces if x < span.start + CLOSE), default=span.start)
    end = min((x for x in braces if x > span.end - CLOSE), default=span.end)
    return Span(min(start, span.start), max(end, span.end))


def _needs_bracing(solved: SolvedBar) -> bool:
    """Whether a compressed member of a frame ends at a joint where the model shows nothing to hold it."""
    framing = solved.carried.framing
    if framing is None or not framing.held_in_plane:
        return False
    if {min(framing.held_in_plane), max(framing.held_in_plane)} <= set(framing.held_out_of_plane):
        return False
    return bool(solved.forces.N.highest(solved.actions.ultimate.factors).max() > LEAST_COMPRESSION)


def _stations(solved: SolvedBar, span: Span) -> tuple[int, int]:
    """Where a station appears twice at an end, only the one inside the span belongs to it."""
    x = solved.forces.x
    first = max(0, int(x.searchsorted(span.start + NEGLIGIBLE, "right")) - 1)
    return first, int(x.searchsorted(span.end - NEGLIGIBLE)) + 1


def _back_span(span: Span, spans: list[Span]) -> float:
    if not span.cantilever:
        return 0.0
    pairs = (pair for pair in pairwise(spans) if span in pair)
    return max((other.length for pair in pairs for other in pair if not other.cantilever), default=0.0)


def _longest_gap(span: Span, holds: list[tuple[float, float]]) -> float:
    longest, reached = 0.0, span.start
    for start, end in holds:
        if start >= span.end:
            break
        longest, reached = max(longest, start - reached), max(reached, end)
    longest = max(longest, span.end - reached)
    return round(longest, 6) if longest > CLOSE else 0.0


def _describe(solved: SolvedBar, stated: float | None, top_held: bool) -> Note:
    if stated is not None:
        spacing = f"every {stated:g} m" if stated else "along their whole length"
        return Note(f"Both edges are held sideways {spacing}, as the project file says.")
    if solved.carried.framing:
        return HELD_IN_FRAME_AND_ON_TOP if top_held else HELD_IN_FRAME
    if solved.bar.upright:
        return PINNED
    return HELD_ON_TOP if top_held else HELD_AT_SUPPORTS
