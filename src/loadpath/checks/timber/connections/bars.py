"""Each joint of a timber bar: checked if it has a connection type, and otherwise a condition with its force."""

from collections.abc import Iterator, Sequence

import numpy as np

from loadpath.checks.combinations import DURATIONS
from loadpath.checks.procedures import Construction, Turn, legacy_procedure
from loadpath.checks.record import Outcome, compared, not_checked
from loadpath.checks.subject import SolvedBar
from loadpath.checks.timber.bars.properties import k_mods
from loadpath.checks.timber.connections.demands import LEAST, LEAST_FORCE, Demand, demands
from loadpath.checks.timber.connections.group import EC5, Group, check_group
from loadpath.checks.timber.connections.joint import Joint
from loadpath.checks.timber.service_class import service_class_of
from loadpath.model.arrays import Floats
from loadpath.model.bearings import Seat
from loadpath.model.conditions import Note, OldNote, topic_of
from loadpath.model.sections import Form
from loadpath.project import keys
from loadpath.project.values import Connection
from loadpath.rules.grades import TimberGrade

JOINT_FORCES = "joint_forces"
SIDEWAYS = 0.02
"""A smaller share of the force than this, out of the joint's plane, is an inaccuracy of the model."""


def check_connections(solved: SolvedBar) -> Outcome:
    bar, bearings = solved.bar, [transfer.bearing for transfer in solved.carried.reactions]
    if solved.carried.framing or solved.settings[keys.CONNECTION] or any(b.built_in for b in bearings):
        return _check_joints(solved)
    if not any(bearing.seat in (Seat.SIDE, Seat.HUNG) for bearing in bearings):
        return Outcome()
    slopes = tuple(round(axis.item(2), 7) for axis in (bar.direction, bar.up, bar.across))
    seats = tuple(bearing.seat for bearing in bearings)
    key = ("joints", b"", solved.actions, service_class_of(solved)[0], slopes, seats)
    first, outcome = solved.run.once(key, lambda: (solved.member, _check_joints(solved)))
    names_neighbours = any(topic_of(note) == JOINT_FORCES for note in outcome.notes)
    return _check_joints(solved) if names_neighbours and first is not solved.member else outcome


def _check_joints(solved: SolvedBar) -> Outcome:
    joints, name = demands(solved), solved.settings[keys.CONNECTION]
    entry = next((each for each in solved.settings[keys.CONNECTIONS] if each.name == name), None)
    if not joints:
        idle = OldNote(
            "connection", f'It has no loaded joint other than plain bearing, so "{name}" is not checked on it.'
        )
        return Outcome(notes=(idle,) if entry else ())
    service_class, _ = service_class_of(solved)
    k_mods = [_k_mod(solved, service_class, demand) for demand in joints]
    forces = [_forces(demand, k_mod) for demand, k_mod in zip(joints, k_mods, strict=True)]
    outcome = Outcome(notes=tuple(_whereabouts(solved, joints, forces)))
    for demand, k_mod, force in zip(joints, k_mods, forces, strict=True):
        if entry:
            outcome += _check(solved, entry, demand, k_mod, force)
        else:
            text = f"Its {demand.title} must carry {force}. Set `connection` to check it."
            outcome += Outcome(notes=(OldNote("connection", text, condition=True),))
    return Outcome(outcome.checks, tuple(dict.fromkeys(outcome.notes)))


def _k_mod(solved: SolvedBar, service_class: int, demand: Demand) -> Floats:
    timber = solved.rules.annex.timber
    k_mod = k_mods(solved.run, service_class)[demand.durations]
    return np.where([label == LEAST_FORCE for label in demand.labels], timber.k_mod(2, "short"), k_mod)


def _forces(demand: Demand, k_mod: Floats) -> str:
    """A smaller force that lasts longer can be the one that sizes a timber joint, so both are given."""
    F, M = demand.F, demand.M
    effects = [M, F] if M.max() >= LEAST else [F]
    rows = dict.fromkeys(int(table.round(6).argmax()) for effect in effects for table in (effect, effect / k_mod))
    return " and ".join(
        (f"{M[row]:.1f} kNm with " if M[row] >= LEAST else "")
        + f"{F[row]:.1f} kN ({demand.labels[row]}, load duration {DURATIONS[demand.durations[row]]})"
        for row in rows
    )


def _whereabouts(solved: SolvedBar, joints: Sequence[Demand], forces: Sequence[str]) -> Iterator[Note]:
    """Conditions name no neighbour, so where they differ this tells which is which."""
    if len(set(forces)) > 1:
        places = sorted(
            f"{demand.F.max():.1f} kN with {' and '.join(sorted(map(solved.name_of, demand.others))) or 'itself'}"
            for demand in joints
        )
        yield OldNote(JOINT_FORCES, f"The design forces in its joints are {'; '.join(places)}.")


def _check(solved: SolvedBar, entry: Connection, demand: Demand, k_mod: Floats, force: str) -> Outcome:
    gamma_M = solved.rules.annex.connections.gamma_M
    if demand.incomplete:
        found: Outcome | str = f"it also takes {demand.incomplete}"
    elif entry.capacity_kN is not None:
        found = _stated(entry.capacity_kN, demand, k_mod, gamma_M)
    else:
        found = _fastened(solved, entry, demand, k_mod, gamma_M)
    if isinstance(found, str):
        reason = f'"{entry.name}" cannot be checked as its {demand.title}: {found}. It must carry {force}.'
        return not_checked("timber.joint", f"{EC5} 8", reason)
    return found + Outcome(
        notes=(
            _scope(entry),
            *solved.basis.unconfirmed(
                "connections",
            ),
        )
    )


def _stated(R_k: float, demand: Demand, k_mod: Floats, gamma_M: float) -> Outcome | str:
    if demand.M.max() >= LEAST:
        return "`capacity_kN` says nothing of a moment"
    row = int((demand.F / k_mod).argmax())
    return compared(
        "timber.joint_capacity",
        f"{EC5} 2.4.3",
        demand.labels[row],
        "F_d <= R_d = k_mod R_k / gamma_M",
        ("F_d", demand.F.item(row), "kN"),
        ("R_d", k_mod.item(row) * R_k / gamma_M, "kN"),
        [("R_k", R_k, "kN"), ("k_mod", k_mod.item(row), ""), ("gamma_M", gamma_M, "")],
    )


def _fastened(solved: SolvedBar, entry: Connection, demand: Demand, k_mod: Floats, gamma_M: float) -> Outcome | str:
    section, grade = solved.bar.section, solved.rules.timber_grades.get(solved.member.material.grade)
    if grade is None or section.form is not Form.RECTANGLE:
        return "the member must be rectangular and have a known strength class"
    if demand.sideways.max() >= max(LEAST, SIDEWAYS * demand.F.max()):
        return "part of its force acts along the fasteners"
    side = solved.rules.grade_named(entry.plate_grade) if entry.plate_grade else None
    b, h = (section.h, section.b) if demand.turned else (section.b, section.h)
    joint = Joint(type=entry, grade=grade, side_grade=side if isinstance(side, TimberGrade) else None, b=b, h=h)
    if fault := joint.out_of_range():
        return fault
    if joint.a_3 + (entry.per_row - 1) * joint.a_1 > solved.bar.length:
        return "the group is longer than the member"
    group = Group(joint, demand, k_mod, gamma_M)
    if entry.rows * entry.per_row == 1 and group.M.max() >= LEAST:
        return "one fastener cannot carry a moment (`eccentricity_mm`)"
    return check_group(group)


def _scope(entry: Connection) -> Note:
    if entry.capacity_kN is not None:
        limits = "Its stated capacity is taken to hold for this timber and this direction of force."
    elif entry.steel:
        limits = (
            "The fasteners in this member are checked, in holes that fit the plate to 0.1 d. "
            "The plate, the member at its other end, the net section and block shear are not."
        )
    else:
        limits = (
            "The fasteners in this member are checked. "
            "The side pieces' own strength, distances and other end, and the net section, are not."
        )
    return OldNote("connection", f'Its joints are "{entry.name}". {limits}', condition=entry.capacity_kN is None)


legacy_procedure(check_connections, Construction.TIMBER_BAR, turn=Turn.FURTHER)
