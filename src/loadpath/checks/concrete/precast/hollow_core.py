"""The checks of a hollow-core plank, or of a floor of them that is modelled as one slab."""

from collections.abc import Sequence
from math import ceil

import numpy as np
import shapely

from loadpath.checks.basis import Basis
from loadpath.checks.combinations import Actions
from loadpath.checks.concrete.precast.demand import (
    PlankSpan,
    Superimposed,
    equivalent_load,
    from_end_to_end,
    peak,
    spans_of,
    superimposed,
)
from loadpath.checks.concrete.precast.plank import Plank, plank_of
from loadpath.checks.procedures import Construction, Ready, procedure
from loadpath.checks.record import Outcome, Term
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import LONGER_BEARING
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1992.bending import M_limit
from loadpath.model.building import Role
from loadpath.model.conditions import MissingPart, Need, Note, Notes, Requirement
from loadpath.model.plan import extent, long_axis, normal_to
from loadpath.model.shapes import Bar, Plate
from loadpath.project import keys
from loadpath.project.values import PlankLoad
from loadpath.records import record
from loadpath.units import MM, MPA

PRODUCT, ANY_LOAD, SUPPLIED = "EN 1168", "any load", "Capacities come from the project file"
WORST_SEAT = 10.0
"""The utilisation of a seat that is missing."""
STRANDS = 35 * MM  # from the underside to their axis
HALF = 0.5
STRONGEST = 50 * MPA
"""The f_ck that bounds a plank of which no stronger grade is stated."""

SPAN = register("precast.span", PRODUCT, "Hollow-core planks: span limit", DemandKind.DEFLECTION)
LOAD = register(
    "precast.load",
    PRODUCT,
    "Hollow-core planks: the supplier's table",
    DemandKind.BENDING,
    DemandKind.SHEAR,
    DemandKind.DEFLECTION,
    limits=SUPPLIED,
)
BENDING = register(
    "precast.bending", PRODUCT, "Planks and ribbed units: bending resistance", DemandKind.BENDING, limits=SUPPLIED
)
SHEAR = register(
    "precast.shear", PRODUCT, "Planks and ribbed units: shear resistance", DemandKind.SHEAR, limits=SUPPLIED
)
BEARING = register(
    "precast.bearing",
    "EN 1992-1-1 10.9.5",
    "Bearing length of planks",
    DemandKind.BEARING,
    remedy=LONGER_BEARING,
    limits="The least length for the type; no bearing stress",
)

TOO_DEEP = "It is deeper than every listed type of plank. Set `plank_depth_mm` to its depth without other layers."
NO_SPAN = (
    "Planks span one way between two lines of support, and the model shows none such for it. Model the beams or "
    "walls that carry it, or set `span_direction_deg`."
)
NO_SUPPORTS = Requirement(
    Need.SUPPORT,
    "The model shows nothing under it, so it is taken to span its whole length between supports at its ends.",
)


@record(kw_only=True)
class LoadedPlanks:
    basis: Basis
    plank: Plank
    is_single: bool
    """False for a floor of them, whose outline does not show the planks' seats."""
    f_ck: float
    """0 if no grade is known."""
    left: float
    """The least share of its width that openings leave a single plank."""
    seat: float
    """The shortest."""
    spans: tuple[PlankSpan, ...]
    actions: Actions
    loads: Superimposed
    table: tuple[PlankLoad, ...] | None
    M_Rd: float | None
    V_Rd: float | None

    @property
    def held(self) -> list[PlankSpan]:
        return [span for span in self.spans if not span.cantilever]


ON_BEAMS = Note("It lies on beams that bend. The supplier must lower its resistance in shear for that.")


def gather_planks(subject: Subject) -> Ready[LoadedPlanks] | Outcome:
    member, settings, forces = subject.member, subject.settings, subject.carried.plate
    plate, width = member.shape, subject.rules.annex.hollow_core.width_m
    assert isinstance(plate, Plate)
    if not (found := plank_of(subject, plate)):
        return SPAN.not_run(TOO_DEEP)
    plank, on_type = found
    strips, on_spans = (forces.strips, forces.limits) if forces else ((), ())
    spans = tuple(spans_of(strips, width))
    if member.role is Role.GROUND_SLAB and plate.footprint.buffer(-width).is_empty:
        spans, on_spans = (from_end_to_end(subject, plate, width),), (NO_SUPPORTS,)
    if all(span.cantilever for span in spans):
        return SPAN.not_run(NO_SPAN).noting(*on_type)
    actions = subject.actions_on(*(table for span in spans for table in (span.sagging, span.V)))
    grade = subject.rules.concrete_grades.get(member.material.grade)
    given = LoadedPlanks(
        basis=subject.basis,
        plank=plank,
        is_single=member.role is Role.PLANK,
        f_ck=grade.f_ck if grade else 0.0,
        seat=round(min((float(strip.bearing_lengths.min()) for strip in strips), default=0.0), 4),
        left=_width_left(plate) if member.role is Role.PLANK else 1.0,
        spans=spans,
        actions=actions,
        loads=superimposed(subject, plate, spans, plank.weight),
        table=settings[keys.PLANK_LOADS],
        M_Rd=settings[keys.PLANK_M_RD],
        V_Rd=settings[keys.PLANK_V_RD],
    )
    carriers = (subject.building.members[i] for t in subject.carried.reactions if (i := t.bearing.carrier) is not None)
    if any(isinstance(each.shape, Bar) and each.role in (Role.BEAM, Role.PURLIN) for each in carriers):
        on_spans = (*on_spans, ON_BEAMS)
    return Ready(given, (*on_type, *on_spans, *subject.basis.unconfirmed(*actions.annex_keys, "hollow_core")))


@procedure(Construction.HOLLOW_CORE, gather=gather_planks)
def check_planks(given: LoadedPlanks) -> Outcome:
    table, plank, held = given.table, given.plank, given.held
    outcome = _against_table(table, plank, held, given.actions) if table else _span_limit(plank, held)
    return (outcome + _seats(given) + _beyond_any_plank(given) + _resistances(given)).noting(
        *_hogging(given), *_trimmer(given)
    )


def _width_left(plate: Plate) -> float:
    """Its ends are notched round columns, and take no moment."""
    along, length, width = long_axis(plate.footprint)
    low, high = extent(plate.footprint, along)
    middles = np.outer(np.linspace(low + length / 8, high - length / 8, 61), along)
    cuts = [middles + side * normal_to(along) for side in extent(plate.footprint, normal_to(along))]
    widths = shapely.length(shapely.intersection(shapely.linestrings(np.stack(cuts, axis=1)), plate.footprint))
    return round(float(np.clip(widths.min() / np.median(widths), 0.01, 1.0)), 3) if width else 1.0


def _trimmer(given: LoadedPlanks) -> Notes:
    V, _ = peak([span.V for span in given.spans], given.actions.ultimate)
    wording = "An opening leaves {left:.0%} of its width, so beams or trimmers must carry it there, for {value:.0f} kN."
    b = given.basis.annex.hollow_core.width_m
    return (MissingPart(Need.SUPPORT, wording, V * b, "kN", left=given.left),) if given.left < HALF else ()


def _span_limit(plank: Plank, spans: Sequence[PlankSpan]) -> Outcome:
    l, l_max = ("l", max(span.l for span in spans), "m"), ("l_max", plank.longest_span, "m")
    formula = "l <= l_max, the longest span made at this depth"
    return SPAN.compared(ANY_LOAD, formula, l, l_max, [("h", plank.depth, "mm")])


def allowed_load(table: Sequence[PlankLoad], l: float) -> float:
    """Capacity falls in a curve that sags below its chords, so it is the inverse that is interpolated."""
    return 1 / float(np.interp(l, [row.span_m for row in table], [1 / row.load_kN_m2 for row in table]))


def _against_table(table: Sequence[PlankLoad], plank: Plank, spans: Sequence[PlankSpan], actions: Actions) -> Outcome:
    longest, last = max(span.l for span in spans), table[-1].span_m
    if longest > last + MM:
        reason = f"It spans {longest:.2f} m, and the supplier's table ends at {last:g} m. Add a row to `plank_loads`."
        return LOAD.not_run(reason)
    loads = [(span.l, *equivalent_load(span, actions)) for span in spans]
    l, q, label = max(loads, key=lambda each: (each[1] - plank.weight) / allowed_load(table, each[0]))
    return LOAD.compared(
        label,
        "q_k = max(8 M_k / l^2, 2 V_k / l) - g_plank <= q_allowed",
        ("q_k", max(q - plank.weight, 0.0), "kN/m2"),
        ("q_allowed", allowed_load(table, l), "kN/m2"),
        [("l", l, "m"), ("max(8 M_k / l^2, 2 V_k / l)", q, "kN/m2"), ("g_plank", plank.weight, "kN/m2")],
    )


def _seats(given: LoadedPlanks) -> Outcome:
    a, least = given.seat, given.plank.least_bearing
    if a < least and not given.is_single:
        wording = "The planks must have a seat of {value:.0f} mm at each end, which the model does not show."
        return Outcome(notes=(Requirement(Need.BEARING, wording, least / MM, "mm"),))
    seat = (f"max(a, a_min / {WORST_SEAT:g})" if a < least / WORST_SEAT else "a", max(a, least / WORST_SEAT), "mm")
    formula = "a_min <= a, the length of the shortest seat"
    return BEARING.compared(ANY_LOAD, formula, ("a_min", least, "mm"), seat, [("a", a, "mm")])


def _beyond_any_plank(given: LoadedPlanks) -> Outcome:
    """A moment that no supplier could meet fails. A smaller one proves nothing, so it gives no check."""
    annex, plank = given.basis.annex, given.plank
    f_ck, b = max(STRONGEST, given.f_ck), annex.hollow_core.width_m
    f_cd, (M, label) = (
        f_ck / annex.concrete.gamma_c,
        peak([span.sagging for span in given.spans], given.actions.ultimate),
    )
    bound = max(given.left, HALF) * M_limit(1.0, plank.depth - STRANDS, f_ck, f_cd)
    if bound >= M or given.M_Rd:
        return Outcome()
    formula = "M_Ed <= M_bound, that of a solid plank with its neutral axis at the limit of 5.6.3"
    values: list[Term] = [("f_cd", f_cd, "MPa"), ("b", b, "m"), ("h", plank.depth, "mm")]
    effect, resistance = ("M_Ed", M * b, "kNm"), ("M_bound", bound * b, "kNm")
    return BENDING.compared(label, formula, effect, resistance, values)


def _resistances(given: LoadedPlanks) -> Outcome:
    """Against those that the supplier states. What is not stated becomes a condition."""
    b, l = given.basis.annex.hollow_core.width_m, max(span.l for span in given.held)
    outcome, wanted, effects = Outcome(), [], {}
    for check, key, symbol, unit, tables, R_d in (
        (BENDING, keys.PLANK_M_RD, "M", "kNm", [span.sagging for span in given.spans], given.M_Rd),
        (SHEAR, keys.PLANK_V_RD, "V", "kN", [span.V for span in given.spans], given.V_Rd),
    ):
        per_metre, label = peak(tables, given.actions.ultimate)
        effect = f"{symbol}_Ed", per_metre * b, unit
        if R_d is None:
            wanted.append(f"{symbol}_Ed {per_metre * b:.1f} {unit} ({label})")
            effects[key] = effect
            continue
        formula = f"{symbol}_Ed <= {symbol}_Rd of one plank, from the supplier"
        outcome += check.compared(label, formula, effect, (f"{symbol}_Rd", R_d, unit), [("l", l, "m"), ("b", b, "m")])
    if given.table:
        return outcome.noting(
            Note(f"The planks carry these characteristic loads on top of their own weight: {given.loads}.")
        )
    if not wanted:
        wording = (
            "The supplier must confirm the planks' deflection and cracking under these characteristic loads on top of "
            "their own weight: {loads}."
        )
        return outcome.noting(Requirement(Need.PLANK, wording, loads=given.loads))
    _, value, unit = next(iter(effects.values()))
    design = Requirement(
        Need.PLANK,
        "The supplier must design the planks for a span of {l:.2f} m and these characteristic loads on top of their "
        "own weight: {loads}. A plank {b:g} m wide takes {forces}.",
        value,
        unit,
        {**{key: ceil(size) for key, (_, size, _) in effects.items()}, keys.PLANK_LOADS: None},
        l=l,
        loads=given.loads,
        b=b,
        forces=" and ".join(wanted),
        effects={symbol: size for symbol, size, _ in effects.values()},
    )
    return outcome.noting(design)


def _hogging(given: LoadedPlanks) -> Notes:
    """An overhang no longer than the plank is deep does not bend it."""
    spans, ultimate = given.spans, given.actions.ultimate
    overhangs = any(span.cantilever and span.l > given.plank.depth for span in spans)
    M, label = peak([span.hogging for span in spans], ultimate)
    sagging, _ = peak([span.sagging for span in spans], ultimate)
    if not overhangs and 0.1 * sagging > M:
        return ()
    wording = "The planks need top steel for a hogging moment of {value:.1f} kNm each ({combination})."
    b = given.basis.annex.hollow_core.width_m
    return (Requirement(Need.REINFORCEMENT, wording, M * b, "kNm", combination=label),)
