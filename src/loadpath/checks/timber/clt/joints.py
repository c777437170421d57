"""A row of screws or brackets along the edge of a CLT panel, in shear along the joint."""

from math import pi

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.combinations import Actions
from loadpath.checks.record import Outcome, Term
from loadpath.checks.registry import CheckType, DemandKind, register
from loadpath.checks.remedies import MORE_FASTENERS
from loadpath.checks.subject import Subject
from loadpath.checks.timber.bars.properties import EC5, k_mods
from loadpath.checks.timber.clt.panel import TimberPanel
from loadpath.checks.timber.connections.capacity import capacity
from loadpath.checks.timber.connections.joint import FittedConnection, side_grade_of
from loadpath.model.conditions import Note
from loadpath.project import keys
from loadpath.project.key import Key
from loadpath.project.values import Connection
from loadpath.records import record
from loadpath.rules.grades import TimberGrade
from loadpath.units import MM

PANEL_JOINT, FOOT_JOINT = (
    register(
        id,
        (f"{EC5} 8.2", f"{EC5} 2.4.3"),
        subject,
        settles,
        remedy=MORE_FASTENERS,
        limits="In shear along the joint; no edge distances",
    )
    for id, subject, settles in (
        ("clt.panel_joint", "Screwed laps and splines between CLT panels", DemandKind.JOINT),
        ("clt.foot_joint", "Brackets or screws at the foot of a CLT wall", DemandKind.SLIDING),
    )
)


@record()
class JointRow:
    panel: TimberPanel
    connection: Connection
    side: TimberGrade | None
    s: float


def row_of(subject: Subject, panel: TimberPanel, named_by: Key[str], spaced_by: Key[float]) -> JointRow | None:
    settings = subject.settings
    if (name := settings[named_by]) is None:
        return None
    connection = next(each for each in settings[keys.CONNECTIONS] if each.name == name)
    spacing = settings[spaced_by]
    assert spacing, "the project file is refused without it"
    return JointRow(panel, connection, side_grade_of(connection, subject.rules), spacing * MM)


def check_row(entry: CheckType, joint: JointRow, actions: Actions, v: Floats) -> Outcome:
    """`v` is the shear along it, one entry an ultimate combination. Each fastener acts across the grain."""
    panel, connection, terms = joint.panel, joint.connection, list[Term]()
    if (R_k := connection.capacity_kN) is None:
        lap = connection.plate_mm * MM * (not connection.steel)
        fitted = FittedConnection(
            type=connection, grade=panel.grade, side_grade=joint.side, b=panel.thickness - lap, h=1.0
        )
        if fault := fitted.out_of_range():
            return entry.not_run(f'"{connection.name}" cannot be checked: {fault}.')
        strength, n = capacity(fitted, np.full((1, 1), pi / 2)), connection.rows * connection.per_row
        R_k, terms = (
            fitted.shear_planes * n**0.9 * strength.F_v_Rk.item(),
            [*strength.terms_at((0, 0)), ("n_ef", n**0.9, "")],
        )
    k_mod, gamma_M = (
        k_mods(panel.basis, panel.service_class)[actions.ultimate.durations],
        panel.basis.annex.connections.gamma_M,
    )
    row = int((v / k_mod).argmax())
    return entry.compared(
        actions.ultimate.labels[row],
        "F_d = v_d s <= R_d = k_mod R_k / gamma_M",
        ("F_d", v.item(row) * joint.s, "kN"),
        ("R_d", k_mod.item(row) * R_k / gamma_M, "kN"),
        [
            ("v_d", v.item(row), "kN/m"),
            ("s", joint.s, "mm"),
            *terms,
            ("R_k", R_k, "kN"),
            ("k_mod", k_mod.item(row), ""),
            ("gamma_M", gamma_M, ""),
        ],
        clause=entry.clauses[not terms],
    ).noting(Note(f'Its {entry.name} is "{connection.name}" at {joint.s / MM:g} mm.'))
