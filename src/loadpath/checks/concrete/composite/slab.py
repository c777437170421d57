"""All the checks of a concrete slab on profiled sheet."""

from collections.abc import Iterator

import numpy as np

from loadpath.checks.combinations import Actions
from loadpath.checks.concrete.composite.casting import check_casting
from loadpath.checks.concrete.composite.deck import EC4, CompositeDeck, deck_of, is_composite
from loadpath.checks.concrete.composite.local import PUNCHING, Overhang, StandingPost, check_overhang, check_post
from loadpath.checks.concrete.composite.spans import SimpleSpan, check_span
from loadpath.checks.concrete.properties import plain_concrete_of
from loadpath.checks.procedures import Construction, Ready, procedure
from loadpath.checks.record import Outcome, governing
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import OTHER_BARS
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1994 import slabs
from loadpath.model.conditions import Need, Note, Requirement
from loadpath.model.plate_forces import StripForces
from loadpath.model.shapes import Plate
from loadpath.project import keys
from loadpath.records import record
from loadpath.units import MM2

ANY_LOAD = "any load"

UNCHECKED = register("composite.resistance", f"{EC4} 9", "A composite slab that cannot be checked")
DEPTH = register("composite.depth", f"{EC4} 9.2.1", "Least depth of composite slabs", DemandKind.DETAILING)
LEAST_REINFORCEMENT = register(
    "composite.least_reinforcement",
    f"{EC4} 9.2.1",
    "Least reinforcement of composite slabs",
    DemandKind.DETAILING,
    remedy=OTHER_BARS,
)

NO_SHEET = (
    "Its name or layers say that it is cast on profiled sheet. Set `sheet` in an override, with the maker's depth_mm, "
    "pitch_mm, rib_width_mm, area_mm2_m, centroid_mm, f_yp_MPa, I_cm4_m and M_Rd_kNm_m, and m_MPa and k_MPa or "
    "tau_u_Rd_MPa."
)
NO_CONCRETE = "The sheet is as deep as the slab. Correct `depth_mm` in `sheet`, or the slab's thickness."
NOT_SIMPLE = (
    'A composite slab is checked as simple spans along its ribs. Set `spanning = "one_way"`, `continuous = false` '
    "and `span_direction_deg`, and model the beams that carry it."
)
PUNCH = "It rests on {} at a point, where its sheet cannot carry it. Add a beam, or design that by hand."
MAKER = Requirement(
    Need.PRODUCT,
    "The sheet's maker must confirm its webs over supports and props, and that end slip does not add to the "
    "deflection. The slab needs a seat of 75 mm on steel or concrete, and 100 mm on anything else.",
)


@record(kw_only=True)
class CompositeSlab:
    deck: CompositeDeck
    spans: tuple[SimpleSpan, ...]
    actions: Actions
    props: int | None
    mesh_mm2_m: float | None
    overhangs: tuple[Overhang, ...]
    posts: tuple[StandingPost, ...]
    left_out: Outcome


def gather_composite_slab(subject: Subject) -> Ready[CompositeSlab] | Outcome:
    if not subject.shared(is_composite):
        return Outcome()
    plate, settings, forces = subject.member.shape, subject.settings, subject.carried.plate
    assert isinstance(plate, Plate)
    if (sheet := settings[keys.SHEET]) is None:
        return UNCHECKED.not_run(NO_SHEET)
    concrete, notes = plain_concrete_of(subject)
    deck = deck_of(subject, plate, sheet, concrete)
    if deck.section.h_c <= 0:
        return UNCHECKED.not_run(NO_CONCRETE)
    spans = tuple(span for strip in forces.strips for span in _simple_spans(strip)) if forces else ()
    if not forces or not spans or any(len(strip.supports) > 2 for strip in forces.strips):
        return UNCHECKED.not_run(NOT_SIMPLE)
    actions, basis = subject.actions_on(*(table for span in spans for table in (span.M, span.V))), subject.basis
    given = CompositeSlab(
        deck=deck,
        spans=spans,
        actions=actions,
        props=settings[keys.PROPS],
        mesh_mm2_m=settings[keys.TOP_MESH],
        overhangs=tuple(each for strip in forces.strips for each in _overhangs(strip, deck.section.h)),
        posts=tuple(StandingPost(p.outline.length, p.V.high[:, 0]) for p in forces.punches if not p.is_support),
        left_out=sum(
            (PUNCHING.not_run(PUNCH.format(subject.name_of(p.other))) for p in forces.punches if p.is_support),
            Outcome(),
        ),
    )
    unconfirmed = *basis.unconfirmed("concrete"), *basis.unconfirmed(*actions.annex_keys, "composite")
    return Ready(given, (*notes, MAKER, *forces.limits, *unconfirmed))


@procedure(Construction.CONCRETE_SLAB, gather=gather_composite_slab)
def check_composite_slab(given: CompositeSlab) -> Outcome:
    deck = given.deck
    casting, props = check_casting(deck, L := max(span.L for span in given.spans), given.props)
    hardened = [each for span in given.spans for each in check_span(deck, span, given.actions)]
    hardened += (check_overhang(deck, each, given.mesh_mm2_m) for each in given.overhangs)
    hardened += (check_post(deck, each, L) for each in given.posts)
    return governing((*hardened, casting, _depth(deck), _mesh(deck, given.mesh_mm2_m, props > 0), given.left_out))


def _simple_spans(strip: StripForces) -> Iterator[SimpleSpan]:
    for start, end, cantilever in strip.spans:
        at = (strip.x > start) & (strip.x < end)
        if not cantilever and at.any():
            x, L = strip.x[at] - start, end - start
            yield SimpleSpan(
                L=L,
                L_x=np.minimum(x, L - x),
                width=strip.width,
                M=strip.M.high[:, at],
                V=np.where(x < L / 2, strip.V.high[:, at], -strip.V.low[:, at]),
                EI_w=strip.EI_w.high[:, at],
            )


def _overhangs(strip: StripForces, h: float) -> Iterator[Overhang]:
    for start, end, is_free in strip.spans:
        if is_free and end - start > h + float(strip.bearing_lengths.max()) / 2:
            at = (strip.x >= start) & (strip.x <= end)
            shear = -strip.V.low if start < strip.supports[0] else strip.V.high
            yield Overhang(end - start, -strip.M.low[:, at], shear[:, at])


def _depth(deck: CompositeDeck) -> Outcome:
    section = deck.section
    least = round(max(slabs.LEAST_H, section.h_p + slabs.LEAST_H_C), 4)
    formula = "h_min = max(80 mm, h_p + 40 mm) <= h"
    effect, resistance = ("h_min", least, "mm"), ("h", section.h, "mm")
    return DEPTH.compared(ANY_LOAD, formula, effect, resistance, [("h_p", section.h_p, "mm")])


def _mesh(deck: CompositeDeck, stated: float | None, propped: bool) -> Outcome:
    over, least = slabs.A_s_over_supports(deck.section.h_c, propped) / MM2, slabs.LEAST_MESH / MM2
    wording = (
        "Where it runs on over a support, it needs {value:.0f} mm2/m of top bars against cracking (EN 1994-1-1 9.8.1)."
    )
    needed = Requirement(Need.REINFORCEMENT, wording, over, "mm2/m")
    cracking = needed if (stated or 0.0) < over else Note(needed.text)
    if stated is None:
        wording = "It needs a mesh of {value:.0f} mm2/m both ways above the ribs."
        mesh = Requirement(Need.REINFORCEMENT, wording, least, "mm2/m", {keys.TOP_MESH: round(least)})
        return Outcome(notes=(mesh, cracking))
    return LEAST_REINFORCEMENT.compared(
        ANY_LOAD,
        "A_s,min <= A_s, both ways",
        ("A_s,min", slabs.LEAST_MESH, "mm2"),
        ("A_s", stated * MM2, "mm2"),
        [("b", 1.0, "m")],
    ).noting(cracking)
