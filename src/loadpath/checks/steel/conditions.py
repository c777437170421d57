"""What others must see to for a steel bar's verdict to hold."""

from collections.abc import Iterator

import numpy as np

from loadpath.checks.steel.properties import SteelBar
from loadpath.checks.subject import SolvedBar
from loadpath.checks.surroundings.fire_times import rating_of
from loadpath.model.bearings import Seat
from loadpath.model.conditions import Note, OldNote
from loadpath.model.sections import Form
from loadpath.model.stand_ins import StandIn

NET_SECTION = (
    "Tension is checked on the gross section. Bolt holes, threads and an eccentric end connection (6.2.3(2)b) "
    "must be allowed for with the connections."
)
TWIST = "It is taken to be held against twist, as a load beside its shear centre causes torsion (6.2.7)."
STIFFENERS = "Its web is slender, so it must have stiffeners or end plates at the supports (EN 1993-1-5 5.1(2))."
LEAST_FORCE = 0.05
"""Anything less would be shown as 0.0."""


def section_conditions(steel: SteelBar) -> Iterator[Note]:
    if steel.tension.max() >= LEAST_FORCE:
        yield OldNote("net_section", NET_SECTION, condition=True)
    if steel.profile.form in (Form.CHANNEL, Form.ANGLE) and steel.bent:
        yield OldNote("torsion", TWIST, condition=True)
    if any(steel.slender_webs):
        yield OldNote("stiffeners", STIFFENERS, condition=True)
    if isinstance(steel.profile, StandIn):
        N_c, N_t = steel.compression.max(), steel.tension.max()
        M, V = np.hypot(steel.M_y, steel.M_z).max(), np.hypot(steel.V_y, steel.V_z).max()
        forces = f"{N_c:.1f} kN in compression, {N_t:.1f} kN in tension, {V:.1f} kN in shear and {M:.1f} kNm"
        yield OldNote("section", f"The real part must carry design forces of {forces}. Set `section`.", condition=True)


def joint_conditions(solved: SolvedBar) -> Iterator[Note]:
    ultimate = solved.actions.ultimate
    for transfer, forces in zip(
        solved.carried.reactions, solved.forces.reactions.largest(ultimate.factors).T, strict=True
    ):
        bearing = transfer.bearing
        if bearing.seat in (Seat.SIDE, Seat.HUNG) or bearing.built_in:
            demand = f"{forces.max():.1f} kN ({ultimate.labels[forces.argmax()]})"
            if bearing.built_in:
                station = np.abs(solved.forces.x - solved.bar.station(bearing.centre))
                M = solved.forces.M_y.largest(ultimate.factors)[:, station <= station.min() + 1e-6].max()
                demand += f" and {M:.1f} kNm"
            yield _joint(solved.name_of(bearing.carrier), f"a vertical force of {demand}")
    for each in solved.carried.framing.joints if solved.carried.framing else ():
        envelopes = (each.force, each.moment)
        factors = solved.actions_on(*(side for one in envelopes for side in (one.high, one.low))).ultimate.factors
        F, M = (np.linalg.norm(one.largest(factors), axis=1).max() for one in envelopes)
        others = " and ".join(solved.name_of(index) for index in each.joint.members if index != solved.member.index)
        if max(F, M) >= LEAST_FORCE:
            yield _joint(others, f"{F:.1f} kN and {M:.1f} kNm" if M >= LEAST_FORCE else f"{F:.1f} kN")


def _joint(other: str, demand: str) -> Note:
    return OldNote("connection", f"Its joint to {other} must be designed for {demand}, to EN 1993-1-8.", condition=True)


def fire_conditions(solved: SolvedBar) -> tuple[Note, ...]:
    minutes, notes = rating_of(solved)
    if minutes is None:
        return notes
    text = f"It must be protected for R {minutes}, or be shown to last that long bare (EN 1993-1-2)."
    return (*notes, OldNote("fire", text, condition=True))
