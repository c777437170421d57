"""How far a concrete beam sinks with the frame that it is in."""

from loadpath.checks.basis import Basis
from loadpath.checks.common.frame_sag import FrameSag, frame_sag
from loadpath.checks.concrete.properties import EC2
from loadpath.checks.procedures import Construction, Ready, Turn, procedure
from loadpath.checks.record import Outcome, holds
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.subject import Subject

SOFTENING = 6.0  # creep with phi = 2, on half the stiffness for cracks
SAG = 250
OF_FRAME = register(
    "concrete.frame_deflection",
    f"{EC2} 7.4.1",
    "Deflection of a concrete frame as a whole",
    DemandKind.FRAME_DEFLECTION,
    limits="An upper bound, listed only where it holds",
)


def _gather(subject: Subject) -> Ready[tuple[Basis, FrameSag]] | Outcome:
    sag = frame_sag(subject.as_bar)
    return Ready((subject.basis, sag)) if sag else Outcome()


@procedure(Construction.CONCRETE_BAR, gather=_gather, turn=Turn.FURTHER)
def check_frame_deflection(given: tuple[Basis, FrameSag]) -> Outcome:
    basis, sag = given
    w = max(float((basis.actions_on(sag.w).characteristic.quasi_permanent @ sag.w).max()), 0.0)
    sides = ("w", SOFTENING * w, "mm"), (f"l / {SAG}", sag.span / SAG, "mm")
    formula = f"w = {SOFTENING:g} w_elastic <= l / {SAG}, for creep and cracks"
    outcome = OF_FRAME.compared("quasi-permanent", formula, *sides, [("w_elastic", w, "mm"), ("l", sag.span, "m")])
    return outcome if holds(outcome) else Outcome()
