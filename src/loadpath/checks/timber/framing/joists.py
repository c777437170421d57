"""A floor or roof whose joists exist only as a layer."""

from collections.abc import Sequence
from math import ceil

import numpy as np

from loadpath.checks.combinations import Actions
from loadpath.checks.procedures import Construction, legacy_procedure
from loadpath.checks.record import Outcome, compared, governing, highest, not_checked, worst
from loadpath.checks.subject import Subject
from loadpath.checks.timber.framing.layout import Layout, check_layer
from loadpath.checks.timber.framing.strips import (
    Rib,
    actions_of,
    check_strips,
    is_floor,
    longest_span,
    no_strips,
    strips_of,
)
from loadpath.checks.timber.framing.wood import EC5, core_depth, timber
from loadpath.checks.timber.vibration.floor import Floor, check_floor_vibration
from loadpath.checks.timber.vibration.joists import SHORTEST_SPAN
from loadpath.checks.timber.vibration.surroundings import cross_stiffness, support_sag
from loadpath.eurocode.en1995 import bearing, strength
from loadpath.model.actions import FLOOR_CASES, Case
from loadpath.model.conditions import OldNote
from loadpath.model.plate_forces import StripForces
from loadpath.model.shapes import Plate
from loadpath.units import MM

KIND = "timber.joist"
PITCHED, SLENDEREST_RAFTER = 0.1, 35
SHORTEST_SEAT = 30 * MM
"""A shorter overlap in the model is an accident of drawing."""
HELD = OldNote(
    "restraint",
    "The deck, and blocking at the supports, are taken to keep the joists from tipping. "
    "The deck between them is not checked.",
)


def check_joist_layer(subject: Subject) -> Outcome:
    plate = subject.member.shape
    if not isinstance(plate, Plate):
        return no_strips(KIND)
    depth = core_depth(subject.member, plate)
    outcome = check_joists(subject, depth)
    span = max(map(longest_span, strips_of(subject)), default=0.0)
    if highest(outcome) > 1 and plate.gradient > PITCHED and span > SLENDEREST_RAFTER * depth:
        reason = (
            f"Rafters {depth / MM:.0f} mm deep cannot span {span:.1f} m, so trusses, purlins or a ridge beam "
            "must be missing from the model. Model them."
        )
        return not_checked(f"{KIND}_bending", f"{EC5} 6.1.6", reason)
    return outcome


def check_joists(subject: Subject, depth: float) -> Outcome:
    """Joists that lie unseen within this much of a plate's depth."""
    plate, forces, strips = subject.member.shape, subject.carried.plate, strips_of(subject)
    if not isinstance(plate, Plate) or forces is None or not strips:
        return no_strips(KIND)
    actions = actions_of(subject, strips)
    floor = is_floor(actions)
    sag = support_sag(subject) if floor else 0.0

    def check(layout: Layout) -> Outcome:
        wood = timber(subject, layout.grade, layout.service_class, layout.h)
        rib = Rib(kind=KIND, b=layout.b, h=layout.h, s=layout.s, point_share=1.0, wood=wood)
        outcome = check_strips(subject, rib, strips, actions, main=floor)
        outcome += _bearing(subject, rib, layout, strips, actions)
        return outcome + governing(_vibration(subject, rib, strip, sag) for strip in strips)

    keys = (*actions.annex_keys, f"timber.deflection.{'main' if floor else 'secondary'}")
    notes = (HELD, *forces.limits, *subject.basis.unconfirmed(*keys))
    return check_layer(subject, plate, depth, "joist" if floor else "rafter", check) + Outcome(notes=notes)


def _bearing(subject: Subject, rib: Rib, layout: Layout, strips: Sequence[StripForces], actions: Actions) -> Outcome:
    ultimate, f_c_90_k = actions.ultimate, layout.grade.f_c_90_k
    F = np.hstack([strip.reactions.highest(ultimate.factors * rib.shares) for strip in strips]).clip(min=0)
    lengths = np.concatenate([strip.bearing_lengths for strip in strips])
    k_mod = rib.wood.k_mod[ultimate.durations]
    f_d = strength.f_d(f_c_90_k, k_mod[:, None], rib.wood.gamma_M)
    seated = lengths >= SHORTEST_SEAT
    outcome = Outcome()
    if not seated.all():
        needed = max(SHORTEST_SEAT, ceil((F[:, ~seated] / (rib.b * f_d)).max() / (5 * MM)) * 5 * MM)
        text = (
            f"Where the model shows no seat, each joist needs a hanger for {F[:, ~seated].max():.1f} kN "
            f"or a bearing {needed / MM:.0f} mm long."
        )
        outcome += Outcome(notes=(OldNote("bearing", text, condition=True),))
    if not seated.any():
        return outcome
    F, lengths = F[:, seated], lengths[seated]
    A_ef = rib.b * (lengths + bearing.SPREAD)
    k_c_90 = subject.rules.annex.timber.product(layout.grade.family).k_c90
    k = np.where(lengths <= bearing.LONGEST_GLULAM_BEARING, k_c_90, 1.0)
    row, column = at = worst(F / (A_ef * k * f_d))
    values = [*rib.terms, ("F_d", F.item(at), "kN"), ("l", lengths.item(column), "mm"), ("k_c,90", k.item(column), "")]
    return outcome + compared(
        f"{KIND}_bearing",
        f"{EC5} 6.1.5",
        ultimate.labels[row],
        "sigma_c,90,d = F_d / (b (l + 30 mm)) <= k_c,90 f_c,90,d = k_c,90 k_mod f_c,90,k / gamma_M",
        ("sigma_c,90,d", F.item(at) / A_ef.item(column), "MPa"),
        ("k_c,90 f_c,90,d", k.item(column) * f_d.item(row), "MPa"),
        [*values, ("f_c,90,k", f_c_90_k, "MPa"), ("k_mod", k_mod.item(row), ""), ("gamma_M", rib.wood.gamma_M, "")],
    )


def _vibration(subject: Subject, rib: Rib, strip: StripForces, sag: float) -> Outcome:
    span = max((end - start for start, end, cantilever in strip.spans if not cantilever), default=0.0)
    if span < SHORTEST_SPAN or not strip.uniform[list(FLOOR_CASES)].any():
        return Outcome()
    EI_b, notes = cross_stiffness(subject.member, [subject.member])
    floor = Floor(
        span=span,
        width=strip.width,
        EI_l=rib.wood.E * rib.I / rib.s,
        EI_b=EI_b,
        permanent=strip.uniform.item(Case.G),
        spacing=rib.s,
        support_sag=sag,
    )
    outcome = check_floor_vibration(subject, floor)
    return outcome + Outcome(notes=notes) if outcome.checks else outcome


legacy_procedure(check_joist_layer, Construction.JOIST_LAYER)
