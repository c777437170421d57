"""Whether each storey is braced."""

from math import atan2, degrees

from loadpath.checks.procedures import Construction, Turn, legacy_procedure
from loadpath.checks.record import Outcome, shown
from loadpath.checks.subject import Subject
from loadpath.model.actions import Case
from loadpath.model.sway import Unbraced
from loadpath.results import Check

REMEDY = "Set `braces` in an override on what does brace it, or `bracing.outside_model` if that is not modelled."


def check_bracing(subject: Subject) -> Outcome:
    sway = subject.carried.sway
    if sway is None or not sway.unbraced:
        return Outcome()
    ways = sway.unbraced
    sliding = [way for way in ways if way.direction is not None]
    values = [shown(f"H_w,{i}", way.load[Case.W_SWAY], "kN") for i, way in enumerate(sliding, 1)]
    values += [shown("T_w", way.load[Case.W_SWAY], "kNm") for way in ways if way.direction is None]
    check = Check(
        id="bracing.storey",
        clause="EN 1990 2.1",
        combination="Any horizontal load",
        utilisation=1.0 + len(ways),
        formula="1 + n <= 1, where n counts the ways in which the storey is free to move",
        effect=shown("1 + n", 1.0 + len(ways)),
        resistance=shown("limit", 1.0),
        values=(shown("n", len(ways)), *values),
        reason=f"{_fault(sliding, len(ways) > len(sliding))} {REMEDY}",
    )
    return Outcome((check,))


def _fault(sliding: list[Unbraced], turns: bool) -> str:
    if len(sliding) > 1:
        return "Nothing braces the storey. Add walls or braced bays on three lines that are not all parallel."
    if not sliding or (direction := sliding[0].direction) is None:
        return "Nothing keeps the storey from turning. Add a wall or a braced bay parallel to another, well apart."
    angle = round(degrees(atan2(direction[1], direction[0]))) % 180
    add = "two walls or braced bays that way, well apart, as it can also turn" if turns else "a wall or a braced bay"
    return f"Nothing braces the storey at {angle} degrees to the model's x axis. Add {add}."


legacy_procedure(check_bracing, Construction.STRUCTURE, turn=Turn.IN_THE_BUILDING)
