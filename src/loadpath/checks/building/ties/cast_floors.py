"""The ties of a floor that is cast on columns or beams, EN 1992-1-1 9.10.2."""

from loadpath.checks.basis import Basis
from loadpath.checks.procedures import Construction, Ready, Turn, procedure
from loadpath.checks.record import Outcome
from loadpath.checks.subject import Subject
from loadpath.model.building import cast_together
from loadpath.model.conditions import Need, Requirement
from loadpath.model.shapes import Bar
from loadpath.units import MM2, MPA

F_YK = 500 * MPA
TIES = (
    "Its bars must tie it: {value:.0f} kN ({A_edge:.0f} mm2) unbroken round its edge, {q:g} kN/m ({A_inner:.0f} mm2/m) "
    "across it each way, and up to {F:g} kN into each outer column (EN 1992-1-1 9.10.2)."
)


def _gather(subject: Subject) -> Ready[tuple[Basis, float]] | Outcome:
    member, forces = subject.member, subject.carried.plate
    carriers = (subject.building.members[i] for t in subject.carried.reactions if (i := t.bearing.carrier) is not None)
    if forces is None or not any(isinstance(each.shape, Bar) and cast_together(each, member) for each in carriers):
        return Outcome()
    spans = [end - start for strip in forces.strips for start, end, _ in strip.spans]
    return Ready((subject.basis, round(max(*spans, forces.panels.span.max() if forces.panels else 0.0, 0.0), 1)))


@procedure(Construction.CONCRETE_SLAB, gather=_gather, turn=Turn.IN_THE_BUILDING)
def ask_for_ties(given: tuple[Basis, float]) -> Outcome:
    basis, l = given
    rules = basis.annex.ties
    T, q = max(l * rules.q_1, rules.Q_2), rules.q_3
    areas = {"A_edge": T / F_YK / MM2, "A_inner": q / F_YK / MM2}
    return Outcome(notes=(Requirement(Need.TIE, TIES, T, "kN", None, q=q, F=rules.F_tie_col, **areas),))
