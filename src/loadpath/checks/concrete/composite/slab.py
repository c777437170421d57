"""All the checks of a concrete slab on profiled sheet."""

from collections.abc import Iterator

import numpy as np

from loadpath.checks.concrete.composite.casting import check_casting
from loadpath.checks.concrete.composite.deck import EC4, Deck, deck_of, looks_composite
from loadpath.checks.concrete.composite.spans import SimpleSpan, check_span
from loadpath.checks.concrete.properties import concrete_of
from loadpath.checks.record import Outcome, compared, governing, not_checked
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1994 import slabs
from loadpath.model.conditions import OldNote
from loadpath.model.plate_forces import PlateForces, StripForces
from loadpath.model.shapes import Plate
from loadpath.project import keys
from loadpath.units import MM2

RESISTANCE, SECTION_9, ANY_LOAD = "composite.resistance", f"{EC4} 9", "any load"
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
CANTILEVER = "It overhangs its support by {:.2f} m, where the sheet is in compression. Design the top bars by hand."
PUNCH = "The concentrated force from {} needs checks of punching and of transverse bending. Make them by hand."
MAKER = OldNote(
    "sheet",
    "The sheet's maker must confirm its webs over supports and props, and that end slip does not add to the "
    "deflection. The slab needs a seat of 75 mm on steel or concrete, and 100 mm on anything else.",
    condition=True,
)


def check_composite_slab(subject: Subject) -> Outcome:
    """Empty for a slab that is not composite."""
    plate, sheet, forces = subject.member.shape, subject.settings[keys.SHEET], subject.carried.plate
    assert isinstance(plate, Plate)
    if sheet is None:
        return not_checked(RESISTANCE, SECTION_9, NO_SHEET) if looks_composite(subject) else Outcome()
    concrete, notes = concrete_of(subject)
    deck = deck_of(subject, plate, sheet, concrete)
    if deck.section.h_c <= 0:
        return not_checked(RESISTANCE, SECTION_9, NO_CONCRETE)
    spans = [span for strip in forces.strips for span in _simple_spans(strip)] if forces else []
    if not forces or not spans or any(len(strip.supports) > 2 for strip in forces.strips):
        return not_checked(RESISTANCE, SECTION_9, NOT_SIMPLE)
    actions = subject.actions_on(*(table for span in spans for table in (span.M, span.V)))
    casting, props = check_casting(deck, max(span.L for span in spans))
    outcomes = [each for span in spans for each in check_span(deck, span, actions)]
    outcomes += [casting, _depth(deck), _mesh(deck, props > 0), *_left_out(deck, forces)]
    annex_keys = (*actions.annex_keys, "composite")
    return governing(outcomes) + Outcome(notes=(*notes, MAKER, *forces.limits, *subject.basis.unconfirmed(*annex_keys)))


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


def _left_out(deck: Deck, forces: PlateForces) -> Iterator[Outcome]:
    overhang = max((b - a for strip in forces.strips for a, b, free in strip.spans if free), default=0.0)
    if overhang > deck.section.h + max(float(strip.bearing_lengths.max()) for strip in forces.strips) / 2:
        yield not_checked("composite.hogging", f"{EC4} 9.7.2", CANTILEVER.format(overhang))
    for punch in forces.punches:
        yield not_checked("composite.punching", f"{EC4} 9.7.6", PUNCH.format(deck.subject.name_of(punch.other)))


def _depth(deck: Deck) -> Outcome:
    section = deck.section
    least = round(max(slabs.LEAST_H, section.h_p + slabs.LEAST_H_C), 4)
    formula = "h_min = max(80 mm, h_p + 40 mm) <= h"
    effect, resistance = ("h_min", least, "mm"), ("h", section.h, "mm")
    return compared(
        "composite.depth", f"{EC4} 9.2.1", ANY_LOAD, formula, effect, resistance, [("h_p", section.h_p, "mm")]
    )


def _mesh(deck: Deck, propped: bool) -> Outcome:
    stated = deck.subject.settings[keys.TOP_MESH]
    over = slabs.A_s_over_supports(deck.section.h_c, propped) / MM2
    text = f"Where it runs on over a support, it needs {over:.0f} mm2/m of top bars against cracking ({EC4} 9.8.1)."
    cracking = OldNote("reinforcement", text, condition=(stated or 0.0) < over)
    if stated is None:
        text = f"It needs a mesh of {slabs.LEAST_MESH / MM2:.0f} mm2/m both ways above the ribs (`top_mesh_mm2_m`)."
        return Outcome(notes=(OldNote("reinforcement", text, condition=True), cracking))
    return compared(
        "composite.least_reinforcement",
        f"{EC4} 9.2.1",
        ANY_LOAD,
        "A_s,min <= A_s, both ways",
        ("A_s,min", slabs.LEAST_MESH, "mm2"),
        ("A_s", stated * MM2, "mm2"),
        [("b", 1.0, "m")],
    ) + Outcome(notes=(cracking,))
