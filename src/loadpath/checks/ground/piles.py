"""Piles: the design load, against a stated capacity and the strength of the shaft."""

from math import ceil

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.basis import Basis
from loadpath.checks.concrete.properties import EC2, plain_concrete_of
from loadpath.checks.ground.standing import by_case
from loadpath.checks.procedures import Construction, Ready, procedure
from loadpath.checks.record import Outcome
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import MORE_PILES
from loadpath.checks.subject import Subject
from loadpath.model.conditions import Need, Note, Notes, Requirement
from loadpath.model.shapes import Bar
from loadpath.project import keys
from loadpath.records import record

K_F = 1.1
"""On gamma_c, for a pile cast without a permanent casing, EN 1992-1-1 2.4.2.5(2)."""
WET = 3  # the service class of timber in the ground
HELD_BY_GROUND = Note("The ground is taken to keep the pile from buckling, and not to drag it down.")
CONCRETE_SHAFT, STEEL_SHAFT, TIMBER_SHAFT = f"{EC2} 6.1", "EN 1993-1-1 6.2.4", "EN 1995-1-1 6.1.4"

SHAFT = register(
    "pile.shaft",
    (CONCRETE_SHAFT, STEEL_SHAFT, TIMBER_SHAFT),
    "Pile shafts",
    DemandKind.COMPRESSION,
    remedy=MORE_PILES,
    limits="Steel and timber shafts cite their own standards",
)
CAPACITY = register(
    "pile.capacity",
    "EN 1997-1 7.6.2",
    "Piles in compression",
    DemandKind.GROUND,
    remedy=MORE_PILES,
    limits="Against a stated capacity",
)
PULLED = register("pile.tension", "EN 1997-1 7.6.3", "A pile in tension, which is not checked", remedy=MORE_PILES)


@record(kw_only=True)
class LoadedPile:
    basis: Basis
    loads: Floats
    rake: float
    """The vertical part of its direction."""
    A: float
    f_d: float
    clause: str
    capacity: float | None


def _gather(subject: Subject) -> Ready[LoadedPile]:
    shape = subject.member.shape
    clause, f_d, notes = _strength(subject)
    pile = LoadedPile(
        basis=subject.basis,
        loads=by_case(subject.carried.loading.everything),
        rake=max(abs(float(shape.direction[2])), 0.1) if isinstance(shape, Bar) else 1.0,
        A=shape.section.A if isinstance(shape, Bar) else shape.volume / (shape.z_max - shape.z_min),
        f_d=f_d,
        clause=clause,
        capacity=subject.settings[keys.PILE_CAPACITY],
    )
    return Ready(pile, (HELD_BY_GROUND, *notes))


@procedure(Construction.PILE, gather=_gather)
def check_pile(pile: LoadedPile) -> Outcome:
    ultimate = pile.basis.actions_on(pile.loads).ultimate
    forces = ultimate.factors @ pile.loads / pile.rake
    label, load = ultimate.labels[int(np.argmax(forces))], ("F_c,d", max(float(forces.max()), 0.0), "kN")
    values = ("A", pile.A, "m2"), ("f_d", pile.f_d, "MPa")
    outcome = SHAFT.compared(
        label, "F_c,d <= A f_d", load, ("N_Rd", pile.A * pile.f_d, "kN"), values, clause=pile.clause
    )
    if forces.min() < -1e-3:
        outcome += PULLED.not_run(f"It is pulled by {-forces.min():.0f} kN. Check its resistance in tension by hand.")
    if pile.capacity:
        return outcome + CAPACITY.compared(label, "F_c,d <= R_c,d", load, ("R_c,d", pile.capacity, "kN"))
    needed, wording = ceil(load[1]), "The pile must have a design resistance of {value} kN in the ground."
    return outcome.noting(Requirement(Need.PILE, wording, needed, "kN", {keys.PILE_CAPACITY: needed or None}))


def _strength(subject: Subject) -> tuple[str, float, Notes]:
    """The clause, and the design strength of the shaft."""
    grade, rules = subject.member.material.grade, subject.rules
    if steel := rules.steel_grades.get(grade):
        return STEEL_SHAFT, (steel.f_y_thick or steel.f_y) / rules.annex.steel.gamma_M0, ()
    if timber := rules.timber_grades.get(grade):
        k_mod, gamma_M = rules.annex.timber.k_mod(WET, "permanent"), rules.annex.timber.product(timber.family).gamma_M
        return TIMBER_SHAFT, k_mod * timber.f_c_0_k / gamma_M, ()
    concrete, notes = plain_concrete_of(subject)
    return CONCRETE_SHAFT, concrete.f_cd / K_F, notes
