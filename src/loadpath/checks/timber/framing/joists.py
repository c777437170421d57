"""A floor or roof whose joists exist only as a layer."""

from math import ceil

import numpy as np

from loadpath.checks.basis import Basis
from loadpath.checks.combinations import Actions
from loadpath.checks.procedures import Construction, Ready, procedure
from loadpath.checks.record import Outcome, governing, holds, worst
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import LONGER_BEARING_OR_PLATE
from loadpath.checks.subject import Subject
from loadpath.checks.timber.bars.properties import EC5
from loadpath.checks.timber.framing.layout import FramingLayout, LayerFraming, check_framing, framing_of
from loadpath.checks.timber.framing.strips import (
    JOIST,
    NO_STRIPS,
    Rib,
    actions_of,
    check_strips,
    has_strips,
    is_floor,
    longest_bay,
    longest_span,
)
from loadpath.checks.timber.framing.wood import core_depth, timber
from loadpath.checks.timber.vibration.floor import (
    SHORTEST_SPAN,
    TURNED_OFF,
    Beams,
    FloorBay,
    VibrationLimits,
    check_bay,
    vibration_limits,
)
from loadpath.checks.timber.vibration.surroundings import cross_stiffness, softest_beam
from loadpath.eurocode.en1995 import bearing, strength
from loadpath.model.actions import FLOOR_CASES, Case
from loadpath.model.conditions import Need, Note, Notes, Requirement
from loadpath.model.plate_forces import PlateForces, StripForces
from loadpath.model.shapes import Plate
from loadpath.records import record
from loadpath.units import MM

PITCHED, SLENDEREST_RAFTER = 0.1, 35
SHORTEST_SEAT = 30 * MM
"""A shorter overlap in the model is an accident of drawing."""
HELD = Note(
    "The deck, and blocking at the supports, are taken to keep the joists from tipping. "
    "The deck between them is not checked."
)

BEARING = register(
    "timber.joist_bearing",
    f"{EC5} 6.1.5",
    "Bearing of joist and stud layers",
    DemandKind.BEARING,
    remedy=LONGER_BEARING_OR_PLATE,
    limits="Sizes are assumed unless stated",
)


@record(eq=True)
class LayerVibration:
    limits: VibrationLimits
    EI_b: float
    beams: Beams


@record(kw_only=True)
class JoistLayer:
    basis: Basis
    framing: LayerFraming
    depth: float
    pitched: bool
    strips: tuple[StripForces, ...]
    actions: Actions
    vibration: LayerVibration | None
    vibration_notes: Notes
    limits: Notes
    """What its forces leave out."""


def joists_within(subject: Subject, plate: Plate, forces: PlateForces, depth: float) -> JoistLayer:
    """Joists that lie unseen within this much of a plate's depth."""
    actions = actions_of(subject.basis, forces.strips)
    floor = is_floor(actions)
    vibration, notes = _vibration_of(subject, floor) if any(map(_vibrates, forces.strips)) else (None, ())
    return JoistLayer(
        basis=subject.basis,
        framing=framing_of(subject, plate, depth, "joist" if floor else "rafter"),
        depth=depth,
        pitched=plate.gradient > PITCHED,
        strips=forces.strips,
        actions=actions,
        vibration=vibration,
        vibration_notes=notes,
        limits=forces.limits,
    )


def _vibrates(strip: StripForces) -> bool:
    return longest_bay(strip) >= SHORTEST_SPAN and bool(strip.uniform[list(FLOOR_CASES)].any())


def _vibration_of(subject: Subject, floor: bool) -> tuple[LayerVibration | None, Notes]:
    if (limits := vibration_limits(subject)) is None:
        return None, (TURNED_OFF,)
    EI_b, notes = cross_stiffness(subject.member, [subject.member])
    return LayerVibration(limits, EI_b, softest_beam(subject, ()) if floor else Beams()), notes


def _gather(subject: Subject) -> Ready[JoistLayer] | Outcome:
    plate, forces = subject.member.shape, subject.carried.plate
    if not isinstance(plate, Plate) or forces is None or not has_strips(forces):
        return JOIST.bending.not_run(NO_STRIPS)
    return Ready(joists_within(subject, plate, forces, core_depth(subject.member, plate)))


@procedure(Construction.JOIST_LAYER, gather=_gather)
def check_joist_layer(layer: JoistLayer) -> Outcome:
    outcome, span = check_joists(layer), max(map(longest_span, layer.strips))
    if not holds(outcome) and layer.pitched and span > SLENDEREST_RAFTER * layer.depth:
        return JOIST.bending.not_run(
            f"Rafters {layer.depth / MM:.0f} mm deep cannot span {span:.1f} m, so trusses, purlins or a ridge beam "
            "must be missing from the model. Model them."
        )
    return outcome


def check_joists(layer: JoistLayer) -> Outcome:
    basis, strips, actions, floor = layer.basis, layer.strips, layer.actions, is_floor(layer.actions)

    def check(layout: FramingLayout) -> Outcome:
        wood = timber(basis, layout.grade, layout.service_class, layout.h)
        rib = Rib(checks=JOIST, b=layout.b, h=layout.h, s=layout.s, point_share=1.0, wood=wood)
        outcome = check_strips(basis, rib, strips, actions, main=floor) + _bearing(layer, rib, layout)
        if layer.vibration:
            outcome += governing(_vibration(layer.vibration, rib, strip) for strip in strips if _vibrates(strip))
        return outcome.noting(*layer.vibration_notes)

    keys = (*actions.timber_keys, f"timber.deflection.{'main' if floor else 'secondary'}")
    return check_framing(layer.framing, check).noting(HELD, *layer.limits, *basis.unconfirmed(*keys))


def _bearing(layer: JoistLayer, rib: Rib, layout: FramingLayout) -> Outcome:
    strips, ultimate, f_c_90_k = layer.strips, layer.actions.ultimate, layout.grade.f_c_90_k
    F = np.hstack([strip.reactions.highest(ultimate.factors * rib.shares) for strip in strips]).clip(min=0)
    lengths = np.concatenate([strip.bearing_lengths for strip in strips])
    k_mod = rib.wood.k_mod[ultimate.durations]
    f_d = strength.f_d(f_c_90_k, k_mod[:, None], rib.wood.gamma_M)
    seated = lengths >= SHORTEST_SEAT
    outcome = Outcome()
    if not seated.all():
        needed = max(SHORTEST_SEAT, ceil((F[:, ~seated] / (rib.b * f_d)).max() / (5 * MM)) * 5 * MM)
        wording = (
            "Where the model shows no seat, each joist needs a hanger for {force_kN:.1f} kN "
            "or a bearing {value:.0f} mm long."
        )
        outcome = outcome.noting(
            Requirement(Need.BEARING, wording, round(needed / MM), "mm", force_kN=float(F[:, ~seated].max()))
        )
    if not seated.any():
        return outcome
    F, lengths = F[:, seated], lengths[seated]
    A_ef = rib.b * (lengths + bearing.SPREAD)
    k_c_90 = layer.basis.annex.timber.product(layout.grade.family).k_c90
    k = np.where(lengths <= bearing.LONGEST_GLULAM_BEARING, k_c_90, 1.0)
    row, column = at = worst(F / (A_ef * k * f_d))
    values = [*rib.terms, ("F_d", F.item(at), "kN"), ("l", lengths.item(column), "mm"), ("k_c,90", k.item(column), "")]
    return outcome + BEARING.compared(
        ultimate.labels[row],
        "sigma_c,90,d = F_d / (b (l + 30 mm)) <= k_c,90 f_c,90,d = k_c,90 k_mod f_c,90,k / gamma_M",
        ("sigma_c,90,d", F.item(at) / A_ef.item(column), "MPa"),
        ("k_c,90 f_c,90,d", k.item(column) * f_d.item(row), "MPa"),
        [*values, ("f_c,90,k", f_c_90_k, "MPa"), ("k_mod", k_mod.item(row), ""), ("gamma_M", rib.wood.gamma_M, "")],
    )


def _vibration(vibration: LayerVibration, rib: Rib, strip: StripForces) -> Outcome:
    bay = FloorBay(
        span=longest_bay(strip),
        width=strip.width,
        EI_l=rib.wood.E * rib.I / rib.s,
        EI_b=vibration.EI_b,
        permanent=strip.uniform.item(Case.G),
        spacing=rib.s,
        beams=vibration.beams,
    )
    return check_bay(bay, vibration.limits)
