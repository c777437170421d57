"""The checks of a concrete member's size and cover against the tables for fire."""

from loadpath.checks.common.fire_times import rating_of
from loadpath.checks.concrete.fire import AXIS, FROM_MEMORY, SIZE, InFire, tabulated_for
from loadpath.checks.concrete.properties import concrete_of
from loadpath.checks.procedures import Construction, Ready, Turn, procedure
from loadpath.checks.record import Outcome
from loadpath.checks.subject import Subject
from loadpath.model.conditions import Need, Requirement
from loadpath.records import record
from loadpath.units import MM


@record(eq=True)
class CoveredInFire:
    need: InFire
    cover: float | None
    """None unless it is stated. An assumed one has been made enough."""


def _gather(subject: Subject) -> Ready[CoveredInFire] | Outcome:
    if (need := tabulated_for(subject)) is None or not need.size:
        return Outcome()
    concrete, _ = concrete_of(subject)
    return Ready(
        CoveredInFire(need, concrete.cover if concrete.cover_stated else None), (*rating_of(subject)[1], FROM_MEMORY)
    )


@procedure(
    Construction.CONCRETE_BAR, Construction.CONCRETE_SLAB, Construction.CONCRETE_WALL, gather=_gather, turn=Turn.FURTHER
)
def check_in_fire(given: CoveredInFire) -> Outcome:
    need, label = given.need, f"R {given.need.minutes}"
    outcome = SIZE.compared(label, "b_min <= b", ("b_min", need.least, "mm"), ("b", need.size, "mm"))
    if given.cover is not None:
        sides = ("a_min", need.a, "mm"), ("a", given.cover + need.to_axis, "mm")
        return outcome + AXIS.compared(label, "a_min <= a, from the face to the axis of the main bars", *sides)
    wording = "For {label} the axis of its main bars must lie {value:.0f} {unit} or more from its face."
    is_usual = need.a <= 20 * MM + need.to_axis
    return (
        outcome
        if is_usual
        else outcome.noting(Requirement(Need.REINFORCEMENT, wording, need.a / MM, "mm", label=label))
    )


def _gather_time(subject: Subject) -> Ready[int] | Outcome:
    minutes, notes = rating_of(subject)
    return Ready(minutes, notes) if minutes else Outcome()


@procedure(Construction.HOLLOW_CORE, Construction.RIBBED_UNIT, gather=_gather_time, turn=Turn.FURTHER)
def leave_to_the_supplier(minutes: int) -> Outcome:
    wording = "The supplier must declare the units for R {value:g}."
    return Outcome(notes=(Requirement(Need.FIRE_PROTECTION, wording, minutes, "min"),))
