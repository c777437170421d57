"""What others must see to for a steel bar's verdict to hold."""

from collections.abc import Iterator
from math import ceil

import numpy as np

from loadpath.checks.steel.properties import SteelBar
from loadpath.checks.subject import SolvedBar
from loadpath.model.bearings import Seat
from loadpath.model.conditions import Need, Note, Requirement
from loadpath.model.materials import Family
from loadpath.model.sections import Form
from loadpath.model.stand_ins import StandIn
from loadpath.project import keys
from loadpath.units import MPA

NET_SECTION = (
    "Tension is checked on the gross section. Bolt holes, threads and an eccentric end connection (6.2.3(2)b) "
    "must be allowed for with the connections."
)
TWIST = Requirement(
    Need.RESTRAINT, "It must be held against twist, as a load beside its shear centre causes torsion (6.2.7)."
)
STIFFENERS = Requirement(
    Need.STIFFENER, "Its web is slender, so it must have stiffeners or end plates at the supports (EN 1993-1-5 5.1(2))."
)
REAL_PART = (
    "The real part must carry design forces of {N_c:.1f} kN in compression, {N_t:.1f} kN in tension, "
    "{V:.1f} kN in shear and {M:.1f} kNm."
)
SEATED = "Its joint to {to} must be designed for a vertical force of {value:.1f} kN ({combination}), to EN 1993-1-8."
BUILT_IN = (
    "Its joint to {to} must be designed for a vertical force of {value:.1f} kN ({combination}) and {M:.1f} kNm, "
    "to EN 1993-1-8."
)
PINNED_JOINT = "Its joint to {to} must be designed for {value:.1f} kN, to EN 1993-1-8."
RIGID_JOINT = "Its joint to {to} must be designed for {value:.1f} kN and {M:.1f} kNm, to EN 1993-1-8."
BASE_PLATE = "It needs a stiff base plate {value:.0f} mm square, for {N:.0f} kN at {f:g} MPa (EN 1993-1-8 6.2.5)."
UNDER_PLATE = {Family.CONCRETE: 13 * MPA, Family.MASONRY: 2 * MPA}
"""The f_cd of C20/25, and the f_d of weak masonry."""
LEAST_FORCE = 0.05
"""Anything less would be shown as 0.0."""


def section_conditions(steel: SteelBar) -> Iterator[Note]:
    if steel.tension.max() >= LEAST_FORCE:
        yield Requirement(Need.JOINT, NET_SECTION)
    if steel.profile.form in (Form.CHANNEL, Form.ANGLE) and steel.bent:
        yield TWIST
    if any(steel.slender_webs):
        yield STIFFENERS
    if isinstance(steel.profile, StandIn):
        N_c, N_t = float(steel.compression.max()), float(steel.tension.max())
        M, V = float(np.hypot(steel.M_y, steel.M_z).max()), float(np.hypot(steel.V_y, steel.V_z).max())
        yield Requirement(Need.STRENGTH, REAL_PART, settled_by={keys.SECTION: None}, N_c=N_c, N_t=N_t, V=V, M=M)


def joint_conditions(solved: SolvedBar) -> Iterator[Note]:
    ultimate = solved.actions.ultimate
    for transfer, forces in zip(
        solved.carried.reactions, solved.forces.reactions.largest(ultimate.factors).T, strict=True
    ):
        bearing = transfer.bearing
        if bearing.seat in (Seat.SIDE, Seat.HUNG) or bearing.built_in:
            to, label = solved.name_of(bearing.carrier), ultimate.labels[forces.argmax()]
            if bearing.built_in:
                station = np.abs(solved.forces.x - solved.bar.station(bearing.centre))
                M = float(solved.forces.M_y.largest(ultimate.factors)[:, station <= station.min() + 1e-6].max())
                yield Requirement(Need.JOINT, BUILT_IN, forces.max(), "kN", to=to, combination=label, M=M)
            else:
                yield Requirement(Need.JOINT, SEATED, forces.max(), "kN", to=to, combination=label)
    for each in solved.carried.framing.joints if solved.carried.framing else ():
        envelopes = (each.force, each.moment)
        factors = solved.actions_on(*(side for one in envelopes for side in (one.high, one.low))).ultimate.factors
        F, M = (float(np.linalg.norm(one.largest(factors), axis=1).max()) for one in envelopes)
        others = " and ".join(solved.name_of(index) for index in each.joint.members if index != solved.member.index)
        if max(F, M) >= LEAST_FORCE:
            yield Requirement(Need.JOINT, RIGID_JOINT if M >= LEAST_FORCE else PINNED_JOINT, F, "kN", to=others, M=M)


def base_plate(solved: SolvedBar) -> Iterator[Note]:
    """Where its bare end would crush the concrete or the masonry that it stands on."""
    forces = solved.forces.reactions.highest(solved.actions.ultimate.factors).max(axis=0)
    for transfer, N_Ed in zip(solved.carried.reactions, forces.tolist(), strict=True) if solved.bar.upright else ():
        bearing = transfer.bearing
        if bearing.carrier is None or bearing.seat is not Seat.ON_TOP or bearing.connection.through is not None:
            continue
        f_jd = UNDER_PLATE.get(solved.building.members[bearing.carrier].material.family)
        if f_jd and N_Ed > 2 * f_jd * solved.bar.section.A:
            side = ceil(max((N_Ed / f_jd) ** 0.5, solved.bar.section.h, solved.bar.section.b) / 0.01) * 10
            yield Requirement(Need.BEARING, BASE_PLATE, side, "mm", N=N_Ed, f=f_jd / MPA)
