"""The checks of a hollow-core plank, or of a floor of them that is modelled as one slab."""

from collections.abc import Sequence

import numpy as np

from loadpath.checks.combinations import Actions
from loadpath.checks.concrete.precast.demand import (
    PlankSpan,
    equivalent_load,
    from_end_to_end,
    loads_in_words,
    peak,
    spans_of,
)
from loadpath.checks.concrete.precast.plank import Plank, plank_of
from loadpath.checks.procedures import Construction, legacy_procedure
from loadpath.checks.record import Outcome, Term, compared, not_checked
from loadpath.checks.subject import Subject
from loadpath.model.building import Role
from loadpath.model.conditions import Note, OldNote
from loadpath.model.plate_forces import StripForces
from loadpath.model.shapes import Plate
from loadpath.project import keys
from loadpath.project.values import PlankLoad
from loadpath.units import MM, MPA

PRODUCT, BEARINGS, ANY_LOAD = "EN 1168", "EN 1992-1-1 10.9.5", "any load"
WORST_SEAT = 10.0
"""The utilisation of a seat that is missing."""
STRONGEST = 60 * MPA
"""The f_ck that bounds a plank of which no stronger grade is stated."""
TOO_DEEP = "It is deeper than every listed type of plank. Set `plank_depth_mm` to its depth without other layers."
NO_SPAN = (
    "Planks span one way between two lines of support, and the model shows none such for it. Model the beams or "
    "walls that carry it, or set `span_direction_deg`."
)
NO_SUPPORTS = "The model shows nothing under it, so it is taken to span its whole length between supports at its ends."


def check_hollow_core(subject: Subject) -> Outcome:
    plate, forces, width = subject.member.shape, subject.carried.plate, subject.rules.annex.hollow_core.width_m
    assert isinstance(plate, Plate)
    plank = plank_of(subject, plate)
    if plank is None:
        return not_checked("precast.span", PRODUCT, TOO_DEEP)
    strips, notes = (forces.strips, forces.limits) if forces else ((), ())
    spans = list(spans_of(strips, width))
    if subject.member.role is Role.GROUND_SLAB and plate.footprint.buffer(-width).is_empty:
        spans, notes = [from_end_to_end(subject, plate, width)], (OldNote("spanning", NO_SUPPORTS, condition=True),)
    held = [span for span in spans if not span.cantilever]
    if not held:
        return not_checked("precast.span", PRODUCT, NO_SPAN) + Outcome(notes=plank.notes)
    actions = subject.actions_on(*(table for span in spans for table in (span.sagging, span.V)))
    table = subject.settings[keys.PLANK_LOADS]
    return (
        (_against_table(table, plank, held, actions) if table else _span_limit(plank, held))
        + _seats(subject, plank, strips)
        + _beyond_any_plank(subject, plank, spans, actions)
        + _resistances(subject, plate, plank, spans, actions)
        + Outcome(notes=(*plank.notes, *notes, *subject.basis.unconfirmed(*actions.annex_keys, "hollow_core")))
    )


def _span_limit(plank: Plank, spans: Sequence[PlankSpan]) -> Outcome:
    l, l_max = ("l", max(span.l for span in spans), "m"), ("l_max", plank.longest_span, "m")
    formula = "l <= l_max, the longest span made at this depth"
    return compared("precast.span", PRODUCT, ANY_LOAD, formula, l, l_max, [("h", plank.depth, "mm")])


def allowed_load(table: Sequence[PlankLoad], l: float) -> float:
    """Capacity falls in a curve that sags below its chords, so it is the inverse that is interpolated."""
    return 1 / float(np.interp(l, [row.span_m for row in table], [1 / row.load_kN_m2 for row in table]))


def _against_table(table: Sequence[PlankLoad], plank: Plank, spans: Sequence[PlankSpan], actions: Actions) -> Outcome:
    longest, last = max(span.l for span in spans), table[-1].span_m
    if longest > last + MM:
        reason = f"It spans {longest:.2f} m, and the supplier's table ends at {last:g} m. Add a row to `plank_loads`."
        return not_checked("precast.load", PRODUCT, reason)
    loads = [(span.l, *equivalent_load(span, actions)) for span in spans]
    l, q, label = max(loads, key=lambda each: (each[1] - plank.weight) / allowed_load(table, each[0]))
    return compared(
        "precast.load",
        PRODUCT,
        label,
        "q_k = max(8 M_k / l^2, 2 V_k / l) - g_plank <= q_allowed",
        ("q_k", max(q - plank.weight, 0.0), "kN/m2"),
        ("q_allowed", allowed_load(table, l), "kN/m2"),
        [("l", l, "m"), ("max(8 M_k / l^2, 2 V_k / l)", q, "kN/m2"), ("g_plank", plank.weight, "kN/m2")],
    )


def _seats(subject: Subject, plank: Plank, strips: Sequence[StripForces]) -> Outcome:
    a, least = round(min((float(strip.bearing_lengths.min()) for strip in strips), default=0.0), 4), plank.least_bearing
    if a < least and subject.member.role is not Role.PLANK:
        text = f"The planks must have a seat of {least / MM:.0f} mm at each end, which the model does not show."
        return Outcome(notes=(OldNote("seat", text, condition=True),))
    seat = (f"max(a, a_min / {WORST_SEAT:g})" if a < least / WORST_SEAT else "a", max(a, least / WORST_SEAT), "mm")
    formula = "a_min <= a, the length of the shortest seat"
    return compared("precast.bearing", BEARINGS, ANY_LOAD, formula, ("a_min", least, "mm"), seat, [("a", a, "mm")])


def _beyond_any_plank(subject: Subject, plank: Plank, spans: Sequence[PlankSpan], actions: Actions) -> Outcome:
    """A moment that no supplier could meet fails. A smaller one proves nothing, so it gives no check."""
    annex, grade = subject.rules.annex, subject.rules.concrete_grades.get(subject.member.material.grade)
    f_cd, b = max(STRONGEST, grade.f_ck if grade else 0.0) / annex.concrete.gamma_c, annex.hollow_core.width_m
    (M, label), bound = peak([span.sagging for span in spans], actions.ultimate), f_cd * plank.depth**2 / 2
    if bound >= M or subject.settings[keys.PLANK_M_RD]:
        return Outcome()
    formula = "M_Ed <= M_bound = f_cd b h^2 / 2, a solid plank that is all in compression"
    values: list[Term] = [("f_cd", f_cd, "MPa"), ("b", b, "m"), ("h", plank.depth, "mm")]
    effect, resistance = ("M_Ed", M * b, "kNm"), ("M_bound", bound * b, "kNm")
    return compared("precast.bending", PRODUCT, label, formula, effect, resistance, values)


def _resistances(subject: Subject, plate: Plate, plank: Plank, spans: Sequence[PlankSpan], actions: Actions) -> Outcome:
    """Against those that the supplier states. What is not stated becomes a condition."""
    stated, b = subject.settings, subject.rules.annex.hollow_core.width_m
    l = max(span.l for span in spans if not span.cantilever)
    outcome, wanted = Outcome(), []
    for name, symbol, unit, tables, R_d in (
        ("bending", "M", "kNm", [span.sagging for span in spans], stated[keys.PLANK_M_RD]),
        ("shear", "V", "kN", [span.V for span in spans], stated[keys.PLANK_V_RD]),
    ):
        per_metre, label = peak(tables, actions.ultimate)
        if R_d is None:
            wanted.append(f"{symbol}_Ed {per_metre * b:.1f} {unit} ({label})")
            continue
        effect, resistance = (f"{symbol}_Ed", per_metre * b, unit), (f"{symbol}_Rd", R_d, unit)
        values: list[Term] = [("l", l, "m"), ("b", b, "m")]
        formula = f"{symbol}_Ed <= {symbol}_Rd of one plank, from the supplier"
        outcome += compared(f"precast.{name}", PRODUCT, label, formula, effect, resistance, values)
    loads = (
        f"these characteristic loads on top of their own weight: {loads_in_words(subject, plate, spans, plank.weight)}"
    )
    if stated[keys.PLANK_LOADS]:
        notes = [OldNote("plank_load", f"The planks carry {loads}.")]
    elif wanted:
        text = (
            f"The supplier must design the planks for a span of {l:.2f} m and {loads}. A plank {b:g} m wide takes "
            f"{' and '.join(wanted)}. Set `plank_loads`, or `plank_M_Rd_kNm` and `plank_V_Rd_kN`, to check that."
        )
        notes = [OldNote("plank_load", text, condition=True)]
    else:
        text = f"The supplier must confirm the planks' deflection and cracking under {loads}."
        notes = [OldNote("plank_load", text, condition=True)]
    return outcome + Outcome(notes=(*notes, *_hogging(plank, spans, actions, b)))


def _hogging(plank: Plank, spans: Sequence[PlankSpan], actions: Actions, b: float) -> tuple[Note, ...]:
    """An overhang no longer than the plank is deep does not bend it."""
    overhangs = any(span.cantilever and span.l > plank.depth for span in spans)
    M, label = peak([span.hogging for span in spans], actions.ultimate)
    sagging, _ = peak([span.sagging for span in spans], actions.ultimate)
    if not overhangs and 0.1 * sagging > M:
        return ()
    text = f"The planks need top steel for a hogging moment of {M * b:.1f} kNm each ({label})."
    return (OldNote("plank_load", text, condition=True),)


legacy_procedure(check_hollow_core, Construction.HOLLOW_CORE)
