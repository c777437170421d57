"""Holes, notches and half joints in a concrete bar, and what bears on the head or the corbel of a column."""

import numpy as np
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.checks.common.weakenings import (
    WeakPlace,
    cut_end_at,
    is_precast,
    real_weakenings,
    seat_stations,
    weak_place,
)
from loadpath.checks.concrete.properties import EC2, Concrete, concrete_of
from loadpath.checks.procedures import Construction, Ready, Turn, procedure
from loadpath.checks.record import Outcome, highest, holds
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import LONGER_BEARING_OR_PLATE, SMALLER_CUT
from loadpath.checks.subject import LoadedBar, Subject
from loadpath.checks.trials import Terms, Trial
from loadpath.eurocode.en1992 import bending, shear
from loadpath.model.actions import CASES
from loadpath.model.bearings import Seat
from loadpath.model.building import cast_together
from loadpath.model.conditions import Need, Requirement
from loadpath.model.shapes import Bar, Weakening
from loadpath.records import record
from loadpath.units import MM, MM2

TO_BARS = 16 * MM  # past the cover: a link and half a main bar
OPENING = register(
    "concrete.opening",
    f"{EC2} 6.5",
    "Holes and notches in beams, and half joints",
    DemandKind.HOLE,
    DemandKind.NOTCH,
    DemandKind.SPAN_NOTCH,
    remedy=SMALLER_CUT,
    limits="The concrete that is left; the bars needed are reported",
)
BEARING = register(
    "concrete.bearing",
    f"{EC2} 6.7",
    "Seats on columns and their corbels",
    DemandKind.BEARING,
    remedy=LONGER_BEARING_OR_PLATE,
    limits="No rise for confinement",
)
TRIMMED = (
    "At the cut at {x:.2f} m it needs links of {value:.0f} mm2 on each side, and {A_s:.0f} mm2 of bars along it, "
    "anchored beyond it."
)
CORBEL = "Its corbel under {other} needs a tie of {value:.0f} mm2 for {F:.0f} kN, and links of a quarter of that (J.3)."


@record()
class CutConcrete:
    loaded: LoadedBar
    concrete: Concrete
    cuts: tuple[Weakening, ...]


def _gather(subject: Subject) -> Ready[CutConcrete] | Outcome:
    solved = subject.as_bar
    cuts = (
        *real_weakenings(solved),
        *(cut_end_at(solved.bar, seat_stations(solved)) if is_precast(solved.member) else ()),
    )
    return Ready(CutConcrete(solved.loaded, concrete_of(solved)[0], cuts)) if cuts else Outcome()


@procedure(Construction.CONCRETE_BAR, gather=_gather, turn=Turn.FURTHER)
def check_cuts(given: CutConcrete) -> Outcome:
    places = [weak_place(given.loaded, cut) for cut in given.cuts]
    found = [_at(place, given.concrete, given.loaded.actions.ultimate.labels) for place in places]
    return max(found, key=highest)


def _at(place: WeakPlace, c: Concrete, labels: tuple[str, ...]) -> Outcome:
    """Each chord of a hole is a short beam that is bent both ways, and what a notch leaves is one beam."""
    is_open = bool(place.cut.void and place.cut.is_hole)
    chords = [_as_rectangle(each) for each in (place.chords if is_open else [place.cut.left])]
    depths = [(b, max(h - c.cover - TO_BARS, h / 2)) for b, h in chords]
    V_Rd = sum(shear.V_Rd_max(b, 0.9 * d, c.f_ck, c.f_cd, 1.0) for b, d in depths)
    M_Rd = sum(bending.M_limit(b, d, c.f_ck, c.f_cd) for b, d in depths)
    M, N, z = place.M, place.N / len(chords), 0.8 * max(d for _, d in depths)
    if is_open:
        under, over = place.chords
        N = N + place.M / (over.centroid.y - under.centroid.y)
        M = place.V * place.length * (0.45 if place.cut.is_round else 1.0) / 2
    N_Rd = min(b * h for b, h in chords) * c.f_cd
    total = np.maximum.reduce([M / M_Rd, place.V / V_Rd, N / N_Rd])
    terms: list[Terms] = [
        ("greatest", total, ""),
        ("limit", 1.0, ""),
        *place.terms,
        ("M_Ed", M, "kNm"),
        ("M_lim", M_Rd, "kNm"),
    ]
    terms += [("V_Ed", place.V, "kN"), ("V_Rd,max", V_Rd, "kN"), ("N_Ed", N, "kN"), ("N_Rd", N_Rd, "kN")]
    formula = (
        "in what is left: M_Ed <= M_lim, V_Ed <= V_Rd,max and N_Ed <= A_c f_cd" + "; M_Ed = V_Ed l_cut / 2" * is_open
    )
    outcome = Trial(OPENING, formula, labels, terms).outcome()
    links, A_s = (float(each.max()) / c.f_yd / MM2 for each in (place.V, M / z + place.V / 2))
    bars = Requirement(Need.REINFORCEMENT, TRIMMED, links, "mm2", x=(place.cut.start + place.cut.end) / 2, A_s=A_s)
    return outcome.noting(bars) if holds(outcome) and links >= 1 else outcome


def _as_rectangle(chord: BaseGeometry) -> tuple[float, float]:
    h = chord.bounds[3] - chord.bounds[1]
    return chord.area / h, h


@record()
class SeatsOnColumn:
    f_cd: float
    labels: tuple[str, ...]
    F: Floats
    """One column a seat."""
    A: Floats


def _gather_seats(subject: Subject) -> Ready[SeatsOnColumn] | Outcome:
    solved, members = subject.as_bar, subject.building.members
    seated = [
        each
        for each in (solved.carried.loading.incoming if solved.bar.upright else ())
        if isinstance(shape := (other := members[each.bearing.carried]).shape, Bar)
        and not (shape.upright or cast_together(other, solved.member))
    ]
    if not seated:
        return Outcome()
    concrete, ultimate, bar = concrete_of(solved)[0], solved.actions.ultimate, solved.bar
    forces = {each: (ultimate.factors @ each.loads.total[:CASES]).clip(min=0) for each in seated}
    notes = []
    for each, F in forces.items():
        offset = (each.bearing.centre - bar.start) @ np.array([bar.across, bar.up]).T
        a = float((np.abs(offset) - np.array([bar.section.b, bar.section.h]) / 2).max())
        if a > 0.02 and F.max() > 1:
            # With z no less than a, and a fifth of the load as a pull.
            tie = 1.2 * F.max() / concrete.f_yd / MM2
            notes.append(
                Requirement(
                    Need.REINFORCEMENT, CORBEL, tie, "mm2", F=F.max(), other=solved.name_of(each.bearing.carried)
                )
            )
    on_top = [each for each in seated if each.bearing.seat is Seat.ON_TOP and each.bearing.patch.area > 0.03**2]
    if not on_top:
        return Outcome(notes=tuple(notes))
    areas = np.array([each.bearing.patch.area for each in on_top])
    return Ready(
        SeatsOnColumn(concrete.f_cd, ultimate.labels, np.column_stack([forces[each] for each in on_top]), areas),
        tuple(notes),
    )


@procedure(Construction.CONCRETE_BAR, gather=_gather_seats, turn=Turn.FURTHER)
def check_seats(seats: SeatsOnColumn) -> Outcome:
    terms: list[Terms] = [
        ("F_Ed", seats.F, "kN"),
        ("F_Rd", seats.A * seats.f_cd, "kN"),
        ("A_c0", seats.A, "mm2"),
        ("f_cd", seats.f_cd, "MPa"),
    ]
    return Trial(BEARING, "F_Ed <= A_c0 f_cd", seats.labels, terms).outcome()
