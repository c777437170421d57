"""The other half of a joint: the fasteners in the timber post or beam that a bar frames into."""

from dataclasses import replace
from math import sqrt

import numpy as np

from loadpath.checks.basis import Basis
from loadpath.checks.procedures import Construction, Ready, Turn, procedure
from loadpath.checks.record import Outcome, fails, governing
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import MORE_FASTENERS
from loadpath.checks.subject import Subject
from loadpath.checks.timber.bars.properties import EC5, k_mods
from loadpath.checks.timber.connections.group import FastenerGroup, check_group
from loadpath.checks.timber.connections.joint import FittedConnection, side_grade_of
from loadpath.checks.timber.connections.loads import JointLoad, joints_of
from loadpath.checks.timber.service_class import service_class_of
from loadpath.model.bearings import Seat
from loadpath.model.shapes import Bar
from loadpath.project import keys
from loadpath.records import record

IN_SUPPORT = register(
    "timber.joint_in_support",
    (f"{EC5} 8.2.2", f"{EC5} 8.2.3"),
    "The fasteners of a joint in the member that carries it",
    DemandKind.JOINT,
    remedy=MORE_FASTENERS,
    limits="With the hinge at this group",
    name="fasteners in the support",
)


@record()
class SupportJoints:
    basis: Basis
    service_class: int
    joints: tuple[tuple[FittedConnection, JointLoad], ...]


def _gather(subject: Subject) -> Ready[SupportJoints] | Outcome:
    if not subject.settings.states(keys.SUPPORT_CONNECTION):
        return Outcome()
    solved, settings, found = subject.as_bar, subject.settings, []
    joints = joints_of(solved)
    for support, load in zip(joints.supports, joints.loads(), strict=False):
        index = solved.carried.reactions[support.column].bearing.carrier
        carrier = None if index is None else subject.building.members[index]
        if support.seat is not Seat.SIDE or carrier is None or not isinstance(bar := carrier.shape, Bar):
            continue
        if (grade := subject.rules.timber_grades.get(carrier.material.grade)) is None:
            continue
        entry = next(each for each in settings[keys.CONNECTIONS] if each.name == settings[keys.SUPPORT_CONNECTION])
        if entry.capacity_kN is not None:
            return IN_SUPPORT.not_run(
                f'"{entry.name}" has no fasteners to check. A maker\'s capacity goes in `connection`.'
            )
        b, h = sorted((bar.section.b, bar.section.h)) if bar.upright else (bar.section.b, bar.section.h)
        fitted = FittedConnection(type=entry, grade=grade, side_grade=side_grade_of(entry, subject.rules), b=b, h=h)
        along, none = abs(bar.direction.item(2)), np.zeros_like(load.F)
        N, V = load.F * along, load.F * sqrt(max(0.0, 1 - along**2))
        found.append((fitted, replace(load, N=N, V=V, sideways=none, pulls=none, beyond_end=None)))
    return Ready(SupportJoints(subject.basis, solved.shared(service_class_of)[0], tuple(found)))


@procedure(Construction.TIMBER_BAR, gather=_gather, turn=Turn.FURTHER)
def check_in_supports(given: SupportJoints) -> Outcome:
    """The fasteners' own check is shown, and any other of the group only where it fails."""
    outcomes = []
    for joint, load in given.joints:
        if fault := joint.out_of_range():
            return IN_SUPPORT.not_run(f'"{joint.type.name}" cannot be checked in the support: {fault}.')
        k_mod = k_mods(given.basis, given.service_class)[load.durations]
        first, *others = check_group(FastenerGroup(joint, load, k_mod, given.basis.annex.connections.gamma_M)).checks
        outcomes.append(Outcome(tuple(replace(each, id=IN_SUPPORT.id) for each in (first, *filter(fails, others)))))
    return governing(outcomes)
