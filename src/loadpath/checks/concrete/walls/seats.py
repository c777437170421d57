"""Loads on short seats, EN 1992-1-1 6.7, and the supports of a wall that spans, 6.5.4."""

import numpy as np

from loadpath.checks.concrete.properties import EC2
from loadpath.checks.concrete.walls.core import Core
from loadpath.checks.record import Outcome, Term, compared
from loadpath.eurocode.en1992 import walls
from loadpath.model.actions import CASES
from loadpath.model.arrays import Floats
from loadpath.model.bearings import Seat
from loadpath.model.conditions import Note, OldNote
from loadpath.model.forces import Transfer
from loadpath.model.wall_forces import Concentrated
from loadpath.project import keys
from loadpath.units import MM, MM2

LEAST_SEAT = (30 * MM) ** 2


def check_seat(core: Core, load: Concentrated) -> Outcome:
    """Plain concrete gets no gain from spreading, which needs steel across it."""
    subject, concrete = core.subject, core.concrete
    F, label = _greatest(core, load.N)
    A_c0 = min(load.area, load.length * core.h or load.area)
    if A_c0 < LEAST_SEAT:
        text = f"The joint with {subject.name_of(load.bearing.carried)} must carry {F:.1f} kN."
        return Outcome(notes=(OldNote("connection", text, condition=True),))
    f_cd, k, notes = core.f_cd_pl, 1.0, list[Note]()
    if A_c0 * f_cd < F and not subject.settings[keys.PLAIN_WALL]:
        f_cd, k = concrete.f_cd, 1.0 if core.lightweight else _spread(core, load, A_c0)
        A_s = walls.splitting_force(F, load.length, max(load.spread_length, 3 * load.length, MM)) / concrete.f_yd
        text = f"Under {subject.name_of(load.bearing.carried)} it needs {A_s / MM2:.0f} mm2 of bars against splitting."
        notes.append(OldNote("reinforcement", text, condition=True))
    values: list[Term] = [
        ("x", load.at, "m"),
        ("A_c0", A_c0, "mm2"),
        ("A_c1", k**2 * A_c0, "mm2"),
        ("f_cd", f_cd, "MPa"),
    ]
    formula = "F_Ed <= F_Rdu = A_c0 f_cd sqrt(A_c1 / A_c0)"
    sides = ("F_Ed", F, "kN"), ("F_Rdu", walls.F_Rdu(A_c0, k**2 * A_c0, f_cd), "kN")
    return compared("concrete.wall_bearing", f"{EC2} 6.7", label, formula, *sides, values) + Outcome(notes=tuple(notes))


def _spread(core: Core, load: Concentrated, A_c0: float) -> float:
    """How many times the seat can grow about its centre, Figure 6.29."""
    length = max(load.length, A_c0 / core.h)
    width, offset = A_c0 / length, abs(load.eccentricity) * core.subject.member.build_up.core_share
    room = (core.h - 2 * offset) / width, 1 + 2 * load.to_end / length, 1 + load.height / max(length, width)
    return max(1.0, min(3.0, *room))


def check_support(core: Core, reaction: Transfer) -> Outcome:
    bearing = reaction.bearing
    if bearing.seat is not Seat.ON_TOP or bearing.patch.area < LEAST_SEAT:
        return Outcome()
    F, label = _greatest(core, reaction.loads.total[:CASES])
    length = float(np.linalg.norm(bearing.end - bearing.start))
    A = min(bearing.patch.area, max(length, core.h) * core.h)
    return compared(
        "concrete.wall_support",
        f"{EC2} 6.5.4",
        label,
        "sigma_Ed = F_Ed / A <= sigma_Rd,max = 0.85 (1 - f_ck / 250) f_cd",
        ("sigma_Ed", F / A, "MPa"),
        ("sigma_Rd,max", walls.sigma_Rd_node(core.concrete.f_ck, core.concrete.f_cd), "MPa"),
        [("F_Ed", F, "kN"), ("A", A, "mm2"), ("f_ck", core.concrete.f_ck, "MPa"), ("f_cd", core.concrete.f_cd, "MPa")],
    )


def _greatest(core: Core, force: Floats) -> tuple[float, str]:
    ultimate = core.subject.actions_on(force).ultimate
    design = ultimate.factors @ force
    return max(float(design.max()), 0.0), ultimate.labels[int(design.argmax())]
