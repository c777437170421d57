"""Boards and wood-based panels that span between joists."""

from collections.abc import Sequence
from dataclasses import fields, replace

import numpy as np
import shapely

from loadpath.checks.combinations import DURATIONS
from loadpath.checks.procedures import Construction, legacy_procedure
from loadpath.checks.record import Outcome, governing, highest, not_checked
from loadpath.checks.subject import Subject
from loadpath.checks.timber.framing.joists import check_joists
from loadpath.checks.timber.framing.strips import (
    Rib,
    actions_of,
    check_strips,
    longest_span,
    no_strips,
    strips_of,
)
from loadpath.checks.timber.framing.wood import EC5, Wood, core_depth, grade_of, is_guessed, timber
from loadpath.checks.timber.service_class import service_class_of
from loadpath.model.building import Member
from loadpath.model.conditions import Note, OldNote
from loadpath.model.likeness import rounded
from loadpath.model.materials import Family, Material
from loadpath.model.plate_forces import StripForces
from loadpath.model.rows import WIDEST_SPACING
from loadpath.model.shapes import Plate
from loadpath.units import MM, MPA

KIND = "timber.deck"
BOARDS, USUAL_GRADE = "timber boarding", "C18"
LEAST_SHARING, SHARING_PER_SPAN = 0.4, 0.5
"""A concentrated load spreads over three or four boards, or half the span if that is more."""
LONGEST_TESTED_SPAN = 0.65
SLIVER_REACH = 0.3
"""Of a span. The middle of a full bay is 0.5 from its supports."""
SLENDEREST = 60
SHALLOWEST_JOIST = 70 * MM
HEAVIEST_FILLING = 2.0
JOINTED = OldNote(
    "deck",
    f"Its edges are taken as tongued and grooved, so that a concentrated load spreads over {LEAST_SHARING:g} m "
    "or half the span.",
)
SLIVERS = OldNote(
    "deck", "A narrow band of it misses the end of a joist. It must lie on a beam or batten there.", condition=True
)
TESTED = OldNote(
    "deck",
    "Calculation does not show that it takes the concentrated load Q_k. The panel must be declared for that load "
    "at this span, by test to EN 12871.",
    condition=True,
)


def check_boarding(subject: Subject) -> Outcome:
    member, forces, strips = subject.member, subject.carried.plate, strips_of(subject)
    if not isinstance(member.shape, Plate) or forces is None or not strips:
        return no_strips(KIND)
    service_class, notes = service_class_of(subject)
    t = core_depth(member, member.shape)
    found = _wood(subject, service_class, t)
    if found is None:
        reason = f"No values are known for {member.material.name} in service class {service_class}."
        return not_checked(f"{KIND}_bending", f"{EC5} 6.1.6", f"{reason} Set `material` or `service_class`.")
    wood, assumed = found
    notes += (*assumed, JOINTED, *forces.limits)
    outcome = _check(subject, strips, wood, t)
    if highest(outcome) > 1 and 0 < len(wide := _without_slivers(subject, strips)) < len(strips):
        strips, notes = wide, (*notes, SLIVERS)
        outcome = _check(subject, strips, wood, t)
    if highest(outcome) <= 1:
        return outcome + Outcome(notes=notes)
    span = max(map(longest_span, strips))
    if member.material.name != BOARDS and span <= LONGEST_TESTED_SPAN:
        spread = _check(subject, strips, wood, t, concentrated=False)
        if highest(spread) <= 1:
            return spread + Outcome(notes=(*notes, TESTED))
    if span > max(WIDEST_SPACING, SLENDEREST * t) or is_guessed(member):
        return _on_missing_joists(subject, t, span)
    return outcome + Outcome(notes=notes)


def _without_slivers(subject: Subject, strips: Sequence[StripForces]) -> tuple[StripForces, ...]:
    """A span can only be a narrow band if no point of the deck is anything like half of it from a support."""
    bearings = [transfer.bearing for transfer in subject.carried.reactions]
    ends = np.array([(each.start[:2], each.end[:2]) for each in bearings]).reshape(-1, 2, 2)
    footprint = subject.member.shape.footprint
    corners = shapely.get_coordinates(footprint)
    layout = rounded(ends - corners[0]), rounded(corners - corners[0])

    def is_sliver(strip: StripForces) -> bool:
        span = max((end - start for start, end, cantilever in strip.spans if not cantilever), default=0.0)
        return subject.run.once(("sliver", layout, span), lambda: is_covered(SLIVER_REACH * span))

    def is_covered(reach: float) -> bool:
        return bool(shapely.union_all(shapely.buffer(shapely.linestrings(ends), reach)).covers(footprint))

    return tuple(strip for strip in strips if not is_sliver(strip))


def _on_missing_joists(subject: Subject, t: float, span: float) -> Outcome:
    """Architects leave out the joists that lie within a layer of insulation."""
    missing = f"A deck of {t / MM:.0f} mm cannot span {span:.2f} m, so joists or rafters must be missing."
    layers = subject.member.build_up.layers
    room = max((each.thickness for each in layers if _is_filling(each.material, subject.member)), default=0.0)
    if room >= SHALLOWEST_JOIST:
        outcome = check_joists(subject, room)
        if highest(outcome) <= 1 and any(check.utilisation is not None for check in outcome.checks):
            text = f"{missing} They are taken to lie within {room / MM:.0f} mm of its build-up."
            return Outcome(notes=(OldNote("deck", text, condition=True),)) + outcome
    return not_checked(f"{KIND}_bending", f"{EC5} 6.1.6", f"{missing} Model them.")


def _is_filling(material: Material, member: Member) -> bool:
    return material.family is Family.OTHER and (material.unit_weight <= HEAVIEST_FILLING or is_guessed(member))


def _check(subject: Subject, strips: Sequence[StripForces], wood: Wood, t: float, concentrated: bool = True) -> Outcome:
    """Equal decks have the very same strips."""
    values = tuple(np.asarray(getattr(wood, each.name)).tobytes() for each in fields(wood))
    key = (KIND, tuple(strips), values, round(t, 9), concentrated)
    return subject.run.once(key, lambda: _check_all(subject, strips, wood, t, concentrated))


def _check_all(subject: Subject, strips: Sequence[StripForces], wood: Wood, t: float, concentrated: bool) -> Outcome:
    actions = actions_of(subject, strips)
    outcomes = []
    for strip in strips:
        sharing = max(LEAST_SHARING, min(strip.width, SHARING_PER_SPAN * longest_span(strip)))
        rib = Rib(kind=KIND, b=1.0, h=t, s=1.0, point_share=1 / sharing if concentrated else 0.0, wood=wood)
        outcomes.append(check_strips(subject, rib, [strip], actions, main=False))
    keys = (*actions.annex_keys, "timber.deflection.secondary")
    return governing(outcomes) + Outcome(notes=subject.basis.unconfirmed(*keys))


def _wood(subject: Subject, service_class: int, t: float) -> tuple[Wood, tuple[Note, ...]] | None:
    name = subject.member.material.name
    if name == BOARDS:
        grade, notes = grade_of(subject, USUAL_GRADE)
        wood = timber(subject, grade, service_class, t)
        if grade.f_m_flat_k and grade.f_v_flat_k:
            wood = replace(wood, f_m_k=grade.f_m_flat_k, f_v_k=grade.f_v_flat_k, k_h=1.0)
        return wood, notes
    panel = subject.rules.annex.panels.get(name)
    climate = panel.service_class.get(str(service_class)) if panel else None
    if panel is None or climate is None:
        return None
    text = (
        f"The {name} must have f_m,k {panel.f_m_k / MPA:g}, planar shear strength {panel.f_r_k / MPA:g} and "
        f"E {panel.E / MPA:g} MPa in the direction of its span. No public source confirms these values."
    )
    wood = Wood(
        f_m_k=panel.f_m_k,
        f_v_k=panel.f_r_k,
        E=panel.E,
        G=panel.G_r,
        gamma_M=panel.gamma_M,
        k_mod=np.array([climate.k_mod[duration] for duration in DURATIONS]),
        k_def=climate.k_def,
    )
    return wood, (OldNote("grade", text, condition=True),)


legacy_procedure(check_boarding, Construction.BOARDING)
