"""Piles: the design load, against a stated capacity and the strength of the shaft."""

from math import ceil

import numpy as np

from loadpath.checks.concrete.properties import EC2, concrete_of
from loadpath.checks.ground.standing import by_case
from loadpath.checks.procedures import Construction, legacy_procedure
from loadpath.checks.record import Outcome, Term, compared, not_checked
from loadpath.checks.subject import Subject
from loadpath.model.conditions import OldNote, topic_of
from loadpath.model.shapes import Bar
from loadpath.project import keys

K_F = 1.1
"""On gamma_c, for a pile cast without a permanent casing, EN 1992-1-1 2.4.2.5(2)."""
WET = 3  # the service class of timber in the ground


def check_pile(subject: Subject) -> Outcome:
    shape, loads = subject.member.shape, by_case(subject.carried.loading.everything)
    ultimate = subject.actions_on(loads).ultimate
    rake = max(abs(float(shape.direction[2])), 0.1) if isinstance(shape, Bar) else 1.0
    forces = ultimate.factors @ loads / rake
    label, load = ultimate.labels[int(np.argmax(forces))], ("F_c,d", max(float(forces.max()), 0.0), "kN")
    outcome = _shaft(subject, load, label)
    if forces.min() < -1e-3:
        reason = f"It is pulled by {-forces.min():.0f} kN. Check its resistance in tension by hand."
        outcome += not_checked("pile.tension", "EN 1997-1 7.6.3", reason)
    if capacity := subject.settings[keys.PILE_CAPACITY]:
        resistance = ("R_c,d", capacity, "kN")
        return outcome + compared("pile.capacity", "EN 1997-1 7.6.2", label, "F_c,d <= R_c,d", load, resistance, ())
    text = f"The pile must have a design resistance of {ceil(load[1])} kN in the ground (pile_capacity_kN)."
    return outcome + Outcome(notes=(OldNote("pile_capacity", text, True),))


def _shaft(subject: Subject, load: Term, label: str) -> Outcome:
    shape, grade, rules = subject.member.shape, subject.member.material.grade, subject.rules
    A = shape.section.A if isinstance(shape, Bar) else shape.volume / (shape.z_max - shape.z_min)
    notes = [OldNote("pile_shaft", "The ground is taken to keep the pile from buckling, and not to drag it down.")]
    if steel := rules.steel_grades.get(grade):
        clause, f_d = "EN 1993-1-1 6.2.4", (steel.f_y_thick or steel.f_y) / rules.annex.steel.gamma_M0
    elif timber := rules.timber_grades.get(grade):
        k_mod, gamma_M = rules.annex.timber.k_mod(WET, "permanent"), rules.annex.timber.product(timber.family).gamma_M
        clause, f_d = "EN 1995-1-1 6.1.4", k_mod * timber.f_c_0_k / gamma_M
    else:
        concrete, assumed = concrete_of(subject)
        clause, f_d = f"{EC2} 6.1", concrete.f_cd / K_F
        notes += [note for note in assumed if topic_of(note) == "grade"]
    values = ("A", A, "m2"), ("f_d", f_d, "MPa")
    outcome = compared("pile.shaft", clause, label, "F_c,d <= A f_d", load, ("N_Rd", A * f_d, "kN"), values)
    return outcome + Outcome(notes=tuple(notes))


legacy_procedure(check_pile, Construction.PILE)
