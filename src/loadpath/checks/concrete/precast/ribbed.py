"""Ribbed precast units, such as double-Ts. They are prestressed products, so their resistance is the supplier's."""

from loadpath.checks.combinations import Actions
from loadpath.checks.concrete.precast.demand import PlankSpan, peak, spans_of
from loadpath.checks.concrete.precast.hollow_core import ANY_LOAD, BENDING, NO_SPAN, SHEAR, SPAN
from loadpath.checks.procedures import Construction, Ready, procedure
from loadpath.checks.record import Outcome
from loadpath.checks.subject import Subject
from loadpath.model.conditions import Need, Requirement
from loadpath.model.shapes import sizes_of
from loadpath.project import keys
from loadpath.records import record

SLENDEREST = 40
IN_SERVICE = Requirement(Need.PLANK, "The supplier must confirm its deflection, its cracking and its bearings.")


@record()
class RibbedUnit:
    width: float
    depth: float
    spans: tuple[PlankSpan, ...]
    actions: Actions
    M_Rd: float | None
    V_Rd: float | None


def _gather(subject: Subject) -> Ready[RibbedUnit] | Outcome:
    forces, width = subject.carried.plate, sizes_of(subject.member.shape)[1]
    spans = tuple(spans_of(forces.strips, width)) if forces else ()
    if all(span.cantilever for span in spans):
        return SPAN.not_run(NO_SPAN)
    actions = subject.actions_on(*(table for span in spans for table in (span.sagging, span.V)))
    given = RibbedUnit(
        width,
        subject.member.shape.z_max - subject.member.shape.z_min,
        spans,
        actions,
        subject.settings[keys.PLANK_M_RD],
        subject.settings[keys.PLANK_V_RD],
    )
    return Ready(given, (IN_SERVICE,))


@procedure(Construction.RIBBED_UNIT, gather=_gather)
def check_ribbed_unit(unit: RibbedUnit) -> Outcome:
    l = max(span.l for span in unit.spans)
    sides = ("l", l, "m"), ("l_max", SLENDEREST * unit.depth, "m")
    outcome = SPAN.compared(ANY_LOAD, f"l <= l_max = {SLENDEREST} h, beyond any unit that is made", *sides)
    for check, key, symbol, in_unit, tables, R_d in (
        (BENDING, keys.PLANK_M_RD, "M", "kNm", [span.sagging for span in unit.spans], unit.M_Rd),
        (SHEAR, keys.PLANK_V_RD, "V", "kN", [span.V for span in unit.spans], unit.V_Rd),
    ):
        per_metre, label = peak(tables, unit.actions.ultimate)
        E_d = per_metre * unit.width
        if R_d is None:
            wording = "The unit must resist {symbol}_Ed = {value:.1f} {unit} ({label})."
            outcome = outcome.noting(
                Requirement(Need.PLANK, wording, E_d, in_unit, {key: None}, symbol=symbol, label=label)
            )
        else:
            sides = (f"{symbol}_Ed", E_d, in_unit), (f"{symbol}_Rd", R_d, in_unit)
            formula = f"{symbol}_Ed <= {symbol}_Rd of one unit, from the supplier"
            outcome += check.compared(label, formula, *sides, [("b", unit.width, "m")])
    return outcome
