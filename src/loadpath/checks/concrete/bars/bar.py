"""All the checks of one concrete beam or column, and what they leave open."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from loadpath.checks.concrete.bars.beam import Beam
from loadpath.checks.concrete.bars.beam_design import Seats, check_beam
from loadpath.checks.concrete.bars.column_design import buckling_lengths, check_column, demands_on
from loadpath.checks.concrete.bars.given import Given, given_for
from loadpath.checks.concrete.bars.outline import Outline, outline_of
from loadpath.checks.concrete.bars.surroundings import edge_moments, seat_length, with_slab
from loadpath.checks.concrete.properties import EC2, Concrete, concrete_of
from loadpath.checks.procedures import Construction, legacy_procedure
from loadpath.checks.record import Outcome, highest, not_checked
from loadpath.checks.subject import SolvedBar, Subject
from loadpath.checks.surroundings.spans import Stretch, stretches
from loadpath.eurocode.en1992.columns import lambda_lim
from loadpath.model.arrays import Floats
from loadpath.model.conditions import Note, OldNote
from loadpath.units import MM

STRUT = 0.1
"""Above this N_Ed / (A_c f_cd), a beam is checked as a column."""
SLIGHT_TORQUE = 0.1
"""Of the torque that cracks the section."""
EDGE = OldNote(
    "frame_moment",
    "A cast floor meets it on one side only. For the frame moment, that floor's load acts at a tenth of the root of "
    "its tributary area from the axis, and at most at the column's depth.",
)
PINNED = OldNote(
    "frame_moment",
    "A cast floor meets it on one side only, and it cannot take the allowance for that floor's moment. It is checked "
    "as pinned. Find the real frame moment, or detail the joint as a hinge.",
    condition=True,
)
BEDDED = OldNote("bedded", "It is supported along its whole length, which is taken to settle evenly.", condition=True)
AS_COLUMN = OldNote(
    "strut",
    "It is compressed, so it is checked as a column with `column_bars`. Its deflection must be checked by hand.",
    condition=True,
)
PULLED = OldNote(
    "bar_anchorage",
    f"It is in tension, so all its bars must be anchored in what it joins at both ends ({EC2} 8.4). Crack widths are "
    "not checked.",
    condition=True,
)
DEEP = OldNote(
    "deep_beam",
    f"A span is less than three times its depth, so it must be detailed as a deep beam ({EC2} 9.7).",
    condition=True,
)
NARROW = OldNote(
    "lateral_buckling",
    f"It is too narrow for {EC2} 5.9(3), so its top edge must be held sideways. `lateral_restraint_m` changes this.",
    condition=True,
)


def check_concrete_bar(solved: SolvedBar) -> Outcome:
    concrete, notes = concrete_of(solved)
    spans, restraint = stretches(solved)
    section, given = solved.bar.section, given_for(solved.member.element)
    outline = outline_of(section, solved.bar.upright)
    if outline is None or min(outline.b, outline.h) < 1 * MM:
        return _open(f"No rectangle was found inside its section ({section.name}). Set `section` in an override")
    if solved.bar.upright or _is_strut(solved, concrete, outline, spans):
        outcome = _column(solved, concrete, outline, spans, given) + Outcome(notes=(restraint,))
    else:
        outcome = _beam(solved, concrete, outline, spans, given)
    if outline.inscribed or not solved.bar.prismatic:
        part = f"the {outline.b / MM:.0f} x {outline.h / MM:.0f} mm that lie inside its section all along"
        if highest(outcome) > 1:
            return _open(f"It cannot be shown to hold on {part}, and the rest is not counted. Set `section`")
        outcome += Outcome(notes=(OldNote("section", f"It is checked on {part}. `section` changes this."),))
    if any(check.id == "concrete.tension" for check in outcome.checks):
        outcome += Outcome(notes=(PULLED,))
    keys = tuple(key for key in solved.actions.annex_keys if not key.startswith("timber."))
    return outcome + _torsion(solved, concrete, outline) + Outcome(notes=(*notes, *solved.basis.unconfirmed(*keys)))


def _open(reason: str) -> Outcome:
    return not_checked("concrete.resistance", EC2, f"{reason}, or check it by hand.")


def _is_strut(solved: SolvedBar, concrete: Concrete, outline: Outline, spans: tuple[Stretch, ...]) -> bool:
    n = float(solved.forces.N.highest(solved.actions.ultimate.factors).max()) / (outline.A_c * concrete.f_cd)
    slenderness = (
        outline.slenderness(l_0, depth)
        for each in spans
        for l_0, depth in zip(buckling_lengths(solved, each), (outline.h, outline.b), strict=True)
    )
    return n > STRUT or max(slenderness, default=0.0) > lambda_lim(n, phi_ef=2.0, omega=0.1)


def _column(solved: SolvedBar, c: Concrete, outline: Outline, spans: tuple[Stretch, ...], given: Given) -> Outcome:
    """The frame moment is only an allowance, and the floor does not rely on it, so it cannot alone fail a column."""
    lengths = tuple(buckling_lengths(solved, each) for each in spans)

    def check(edges: Floats) -> Outcome:
        demands = (d for pair in zip(spans, edges, strict=True) for d in demands_on(solved, c, outline, *pair))
        inputs = (c, outline, given, spans, lengths, edges.round(6).tobytes())
        return solved.reuse(inputs, lambda: check_column(solved, c, outline, list(dict.fromkeys(demands)), given))

    edges = np.array([edge_moments(solved, each.span, outline) for each in spans])
    outcome = check(edges)
    if not edges.any():
        return outcome if solved.bar.upright else outcome + Outcome(notes=(AS_COLUMN,))
    if highest(outcome) <= 1:
        return outcome + Outcome(notes=(EDGE,))
    return check(np.zeros_like(edges)) + Outcome(notes=(PINNED,))


def _beam(solved: SolvedBar, concrete: Concrete, web: Outline, spans: tuple[Stretch, ...], given: Given) -> Outcome:
    """The slab is counted only where the beam needs it, as that makes the verdict depend on how they are cast."""
    seats = _seats(solved, spans)

    def check(c: Concrete, outline: Outline) -> Outcome:
        inputs = (c, outline, given, spans, seats)
        outcome = solved.reuse(inputs, lambda: check_beam(Beam(solved, c, outline, spans), given, seats))
        return outcome + Outcome(notes=tuple(_proportions(outline, spans)))

    alone = check(concrete, web)
    if highest(alone) <= 1 or not (found := with_slab(solved, web)):
        return alone
    outline, slab = found
    other, _ = concrete_of(Subject(run=solved.run, member=slab, carried=solved.run.carried[slab.index]))
    if other.f_ck < concrete.f_ck:
        concrete = replace(concrete, f_ck=other.f_ck, f_cd=other.f_cd, f_ctm=other.f_ctm, f_ctd=other.f_ctd)
    text = (
        f"It must be cast in one with {solved.name_of(slab.index)}, with links into it and bars across it. That makes "
        f"it {outline.h / MM:.0f} mm deep and {(outline.b + outline.overhang) / MM:.0f} mm wide at the top."
    )
    together = check(concrete, outline) + Outcome(notes=(OldNote("flange", text, condition=True),))
    return min(alone, together, key=highest)


def _seats(solved: SolvedBar, spans: tuple[Stretch, ...]) -> Seats:
    ends = [(each.span, each.first, each.span.start) for each in spans[:1]]
    ends += [(each.span, min(each.stop, len(solved.forces.x)) - 1, each.span.end) for each in spans[-1:]]
    return tuple((place, seat_length(solved, x)) for span, place, x in ends if not span.cantilever)


def _proportions(o: Outline, spans: tuple[Stretch, ...]) -> Iterator[Note]:
    if any(each.span.length < 3 * o.h for each in spans if not each.span.cantilever):
        yield DEEP
    if not spans:
        yield BEDDED
    free = max((each.top_free for each in spans), default=0.0)
    if free and (free / o.b > 50 / (o.h / o.b) ** (1 / 3) or o.h > 2.5 * o.b):
        yield NARROW


def _torsion(solved: SolvedBar, concrete: Concrete, o: Outline) -> Outcome:
    framing = solved.carried.framing
    T_Ed = float(framing.T.largest(solved.actions.ultimate.factors).max()) if framing else 0.0
    t_ef = o.b * o.h / (2 * (o.b + o.h))
    if T_Ed <= SLIGHT_TORQUE * 2 * (o.b - t_ef) * (o.h - t_ef) * t_ef * concrete.f_ctd:
        return Outcome()
    reason = f"It carries a torque of {T_Ed:.1f} kNm, and torsion is not checked. Check it by hand."
    return not_checked("concrete.torsion", f"{EC2} 6.3", reason)


legacy_procedure(check_concrete_bar, Construction.CONCRETE_BAR)
