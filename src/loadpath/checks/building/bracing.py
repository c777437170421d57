"""Whether each storey is braced."""

from math import atan2, degrees

from loadpath.checks.procedures import Construction, Ready, Turn, procedure
from loadpath.checks.record import Outcome, Term
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import MORE_BRACING
from loadpath.checks.subject import Subject
from loadpath.model.actions import Case
from loadpath.model.sway import Unbraced
from loadpath.records import record

STOREY_BRACING = register(
    "bracing.storey",
    "EN 1990 2.1",
    "Every storey is braced both ways and against torsion",
    DemandKind.STOREY_BRACING,
    remedy=MORE_BRACING,
    limits="Shown only where it fails; rigid diaphragms",
)
WHAT_TO_STATE = "Set `braces` in an override on what does brace it, or `bracing.outside_model` if that is not modelled."


@record(eq=True)
class FreeStorey:
    ways: tuple[Unbraced, ...]


def _free_storey(subject: Subject) -> Ready[FreeStorey] | Outcome:
    sway = subject.carried.sway
    return Ready(FreeStorey(sway.unbraced)) if sway and sway.unbraced else Outcome()


@procedure(Construction.STRUCTURE, gather=_free_storey, turn=Turn.IN_THE_BUILDING)
def check_bracing(storey: FreeStorey) -> Outcome:
    ways = storey.ways
    sliding = [way for way in ways if way.direction is not None]
    values: list[Term] = [(f"H_w,{i}", way.load[Case.W_SWAY], "kN") for i, way in enumerate(sliding, 1)]
    values += [("T_w", way.load[Case.W_SWAY], "kNm") for way in ways if way.direction is None]
    return STOREY_BRACING.compared(
        "Any horizontal load",
        "1 + n <= 1, where n counts the ways in which the storey is free to move",
        ("1 + n", 1.0 + len(ways), ""),
        ("limit", 1.0, ""),
        (("n", len(ways), ""), *values),
        reason=f"{_fault(sliding, len(ways) > len(sliding))} {WHAT_TO_STATE}",
    )


def _fault(sliding: list[Unbraced], turns: bool) -> str:
    if len(sliding) > 1:
        return "Nothing braces the storey. Add walls or braced bays on three lines that are not all parallel."
    if not sliding or (direction := sliding[0].direction) is None:
        return "Nothing keeps the storey from turning. Add a wall or a braced bay parallel to another, well apart."
    angle = round(degrees(atan2(direction[1], direction[0]))) % 180
    add = "two walls or braced bays that way, well apart, as it can also turn" if turns else "a wall or a braced bay"
    return f"Nothing braces the storey at {angle} degrees to the model's x axis. Add {add}."
