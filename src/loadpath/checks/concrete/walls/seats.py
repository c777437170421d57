"""Loads on short seats, EN 1992-1-1 6.7, and the supports of a wall that spans, 6.5.4."""

from collections.abc import Iterable, Iterator

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.concrete.properties import EC2
from loadpath.checks.concrete.walls.core import Core, ReinforcedCore
from loadpath.checks.record import Outcome, Term
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import PADSTONE
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1992 import walls
from loadpath.model.actions import CASES
from loadpath.model.bearings import Seat
from loadpath.model.conditions import Need, Note, Requirement
from loadpath.model.forces import Transfer
from loadpath.model.wall_forces import Concentrated
from loadpath.records import record
from loadpath.units import MM, MM2

LEAST_SEAT = (30 * MM) ** 2

BEARING = register(
    "concrete.wall_bearing", f"{EC2} 6.7", "Concentrated loads on walls", DemandKind.BEARING, remedy=PADSTONE
)
SUPPORT = register("concrete.wall_support", f"{EC2} 6.5.4", "Spanning walls, supports", DemandKind.BEARING)


@record(kw_only=True)
class CoreSeat:
    """As `Concentrated`, on the concrete alone."""

    under: str
    """What to call the member that it carries."""
    N: Floats
    at: float
    length: float
    area: float
    offset: float
    to_end: float
    height: float
    spread_length: float


@record()
class SpanSupport:
    F: Floats
    area: float


def core_seat(subject: Subject, core: Core, load: Concentrated) -> CoreSeat:
    return CoreSeat(
        under=subject.name_of(load.bearing.carried),
        N=load.N,
        at=load.at,
        length=load.length,
        area=min(load.area, load.length * core.h or load.area),
        offset=abs(load.eccentricity) * core.share,
        to_end=load.to_end,
        height=load.height,
        spread_length=load.spread_length,
    )


def span_supports(core: Core, reactions: Iterable[Transfer]) -> Iterator[SpanSupport]:
    for reaction in reactions:
        bearing = reaction.bearing
        if bearing.seat is Seat.ON_TOP and bearing.patch.area >= LEAST_SEAT:
            length = float(np.linalg.norm(bearing.end - bearing.start))
            yield SpanSupport(reaction.loads.total[:CASES], min(bearing.patch.area, max(length, core.h) * core.h))


def check_seat(core: Core, load: CoreSeat, with_bars: ReinforcedCore | None) -> Outcome:
    """Plain concrete gets no gain from spreading, which needs steel across it."""
    (F, label), A_c0 = _greatest(core, load.N), load.area
    if A_c0 < LEAST_SEAT:
        wording = "The joint with {other} must carry {value:.1f} kN."
        return Outcome(notes=(Requirement(Need.JOINT, wording, F, "kN", other=load.under),))
    f_cd, k, notes = core.f_cd_pl, 1.0, list[Note]()
    if with_bars and A_c0 * f_cd < F:
        f_cd, k = core.concrete.f_cd, 1.0 if core.lightweight else _spread(core, load)
        T = walls.splitting_force(F, load.length, max(load.spread_length, 3 * load.length, MM))
        wording = "Under {under} it needs {value:.0f} mm2 of bars against splitting."
        notes.append(
            Requirement(Need.REINFORCEMENT, wording, T / with_bars.concrete.f_yd / MM2, "mm2", under=load.under)
        )
    values: list[Term] = [
        ("x", load.at, "m"),
        ("A_c0", A_c0, "mm2"),
        ("A_c1", k**2 * A_c0, "mm2"),
        ("f_cd", f_cd, "MPa"),
    ]
    formula = "F_Ed <= F_Rdu = A_c0 f_cd sqrt(A_c1 / A_c0)"
    sides = ("F_Ed", F, "kN"), ("F_Rdu", walls.F_Rdu(A_c0, k**2 * A_c0, f_cd), "kN")
    return BEARING.compared(label, formula, *sides, values).noting(*notes)


def _spread(core: Core, load: CoreSeat) -> float:
    """How many times the seat can grow about its centre, Figure 6.29."""
    length = max(load.length, load.area / core.h)
    width = load.area / length
    room = (core.h - 2 * load.offset) / width, 1 + 2 * load.to_end / length, 1 + load.height / max(length, width)
    return max(1.0, min(3.0, *room))


def check_support(core: Core, support: SpanSupport) -> Outcome:
    (F, label), A = _greatest(core, support.F), support.area
    return SUPPORT.compared(
        label,
        "sigma_Ed = F_Ed / A <= sigma_Rd,max = 0.85 (1 - f_ck / 250) f_cd",
        ("sigma_Ed", F / A, "MPa"),
        ("sigma_Rd,max", walls.sigma_Rd_node(core.concrete.f_ck, core.concrete.f_cd), "MPa"),
        [("F_Ed", F, "kN"), ("A", A, "mm2"), ("f_ck", core.concrete.f_ck, "MPa"), ("f_cd", core.concrete.f_cd, "MPa")],
    )


def _greatest(core: Core, force: Floats) -> tuple[float, str]:
    ultimate = core.basis.actions_on(force).ultimate
    design = ultimate.factors @ force
    return max(float(design.max()), 0.0), ultimate.labels[int(design.argmax())]
