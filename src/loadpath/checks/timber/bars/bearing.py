"""Pressure on the faces of a bar."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from math import acos, ceil, inf, sin

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.combinations import NEGLIGIBLE
from loadpath.checks.procedures import Construction, Ready, procedure
from loadpath.checks.record import Outcome, worst
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import LONGER_BEARING_OR_PLATE
from loadpath.checks.subject import SolvedBar, Subject
from loadpath.checks.timber.bars.contacts import LEVEL_SINE, BarContact, contacts_of
from loadpath.checks.timber.bars.ply import ply_of
from loadpath.checks.timber.bars.properties import EC5, BarInService, TimberBar, timber_bar
from loadpath.eurocode.en1995 import bearing
from loadpath.model.conditions import Assumption, Need, Note, Notes, Requirement
from loadpath.model.materials import Family
from loadpath.project import keys
from loadpath.records import record
from loadpath.units import MM

CONTINUOUS_DEPTHS = 4
"""A support longer than this many depths of the bar is a continuous one."""
SEAT_STEP = 5 * MM
LEVEL_SEATS = Note("Its seats are taken as level.")

BEARING = register(
    "timber.bearing",
    (f"{EC5} 6.1.5", f"{EC5} 6.2.2"),
    "Compression across the grain, or at an angle to it",
    DemandKind.BEARING,
    remedy=LONGER_BEARING_OR_PLATE,
    limits="Not under decks and long walls. Seats are taken as level",
)


@record()
class TimberSeats:
    bar: BarInService
    under: tuple[BarContact, ...]
    on_top: tuple[BarContact, ...]


@record(eq=True)
class PressedSeat:
    """A contact with its effective area and k_c,90."""

    contact: BarContact
    A_ef: float
    k_c_90: float


def _gather(subject: Subject) -> Ready[TimberSeats] | Outcome:
    solved = subject.as_bar
    if (ply := solved.shared(ply_of)) is None:
        return Outcome()
    contacts = solved.shared(contacts_of)
    notes: Notes = (
        *_seat_needed(solved, ply.alone, contacts.under, "on"),
        *_seat_needed(solved, ply.alone, contacts.on_top, "under"),
    )
    if not any(contact.seated for contact in (*contacts.under, *contacts.on_top)):
        return Outcome(notes=notes)
    if solved.loaded.sine > LEVEL_SINE and not solved.bar.upright:
        notes += (_level_seats(solved),)
    return Ready(TimberSeats(ply.alone, tuple(contacts.under), tuple(contacts.on_top)), notes)


@procedure(Construction.TIMBER_BAR, gather=_gather)
def check_bearing(seats: TimberSeats) -> Outcome:
    timber, under, on_top = timber_bar(seats.bar), _joined(seats.under), seats.on_top
    return _pressure(timber, [*_pressed(timber, under, on_top, under), *_pressed(timber, on_top, under, under)])


def _level_seats(solved: SolvedBar) -> Note:
    if solved.settings.states(keys.NOTCH_DEPTH):
        return LEVEL_SEATS
    wording = "Its seats are taken as level, with no notch that the model does not show."
    return Assumption(keys.NOTCH_DEPTH, None if solved.bar.drawn else 0.0, wording)


def _joined(supports: Sequence[BarContact]) -> list[BarContact]:
    """Supports that meet, such as two lengths of one footing, are one bearing."""
    found = list(supports[:1])
    for contact in supports[1:]:
        last = found[-1]
        if last.seated and contact.seated and last.end > last.start and last.clear_of(contact) < SEAT_STEP:
            end = max(last.end, contact.end)
            area = min(last.area + contact.area, (end - last.start) * max(last.width, contact.width))
            found[-1] = replace(last, end=end, area=max(area, last.area), F=last.F + contact.F)
        else:
            found.append(contact)
    return found


def _alpha(timber: TimberBar) -> float:
    """The angle between a vertical force and the grain."""
    return acos(min(1.0, timber.loaded.sine))


def _f_c_90_k(timber: TimberBar) -> float:
    return (timber.flatwise and timber.grade.f_c_90_flat_k) or timber.grade.f_c_90_k


def _f_c_alpha_d(timber: TimberBar, k_c_90: float) -> Floats:
    return timber.f_d(bearing.f_c_alpha(timber.grade.f_c_0_k, _f_c_90_k(timber), k_c_90, _alpha(timber)))


def _pressed(
    timber: TimberBar, face: Sequence[BarContact], opposite: Sequence[BarContact], supports: Sequence[BarContact]
) -> Iterator[PressedSeat]:
    bar, h = timber.loaded, timber.section.h
    beds = [support for support in supports if support.end - support.start > CONTINUOUS_DEPTHS * h]
    facing = [contact for contact in opposite if contact.concentrated and contact not in beds]
    for index, contact in enumerate(face):
        l = contact.end - contact.start
        if not contact.seated:
            continue
        if bar.upright:
            yield PressedSeat(contact, contact.area, 1.0)
            continue
        before = contact.clear_of(face[index - 1]) if index else inf
        after = contact.clear_of(face[index + 1]) if index + 1 < len(face) else inf
        spread = bearing.spread(l, contact.start, before) + bearing.spread(l, bar.length - contact.end, after)
        bedded = any(contact.clear_of(bed) == 0 for bed in beds)
        l_1 = min(before, after, *(contact.clear_of(other) for other in facing))
        k_c_90 = bearing.k_c_90(_raised_k_c_90(timber, l, bedded), h, l_1)
        yield PressedSeat(contact, contact.area * (1 + spread * sin(_alpha(timber)) / l), k_c_90)


def _raised_k_c_90(timber: TimberBar, l: float, bedded: bool) -> float:
    if bedded:
        return timber.product.k_c90_continuous
    too_long = timber.grade.family is Family.GLULAM and l > bearing.LONGEST_GLULAM_BEARING
    return 1.0 if too_long else timber.product.k_c90


def _pressure(timber: TimberBar, pressed: list[PressedSeat]) -> Outcome:
    strengths = {k_c_90: _f_c_alpha_d(timber, k_c_90)[:, 0] for k_c_90 in {each.k_c_90 for each in pressed}}
    row, column = worst(np.array([each.contact.F / (each.A_ef * strengths[each.k_c_90]) for each in pressed]).T)
    seat = pressed[column]
    F = max(0.0, seat.contact.F.item(row))
    values = [
        ("x", seat.contact.at, "m"),
        *timber.common_terms(row),
        ("F_d", F, "kN"),
        ("A", seat.contact.area, "mm2"),
        ("A_ef", seat.A_ef, "mm2"),
        ("k_c,90", seat.k_c_90, ""),
        ("f_c,90,k", _f_c_90_k(timber), "MPa"),
    ]
    if timber.loaded.sine <= LEVEL_SINE:
        clause, stress, limit = "6.1.5", "sigma_c,90,d", "k_c,90 f_c,90,d"
        expansion = "k_c,90 k_mod f_c,90,k / gamma_M"
    else:
        clause, stress, limit = "6.2.2", "sigma_c,alpha,d", "f_c,alpha,d"
        expansion = "f_c,0,d / (f_c,0,d / (k_c,90 f_c,90,d) sin^2 alpha + cos^2 alpha)"
        values += [("f_c,0,k", timber.grade.f_c_0_k, "MPa"), ("alpha", _alpha(timber), "deg")]
    return BEARING.compared(
        timber.label(row),
        f"{stress} = F_d / A_ef <= {limit} = {expansion}",
        (stress, F / seat.A_ef, "MPa"),
        (limit, strengths[seat.k_c_90].item(row), "MPa"),
        values,
        clause=f"{EC5} {clause}",
    )


def _seat_needed(
    solved: SolvedBar, bar: BarInService, face: Mapping[BarContact, int | None], preposition: str
) -> Iterator[Requirement]:
    """One condition for all the seats on a face that the model does not show, with the longest that is needed."""
    unseated = [contact for contact in face if not contact.seated and contact.F.max() > NEGLIGIBLE]
    if not unseated:
        return
    timber = timber_bar(bar)
    f_c_alpha_d = _f_c_alpha_d(timber, 1.0)[:, 0]
    lengths = np.array([contact.F / (contact.width * f_c_alpha_d) for contact in unseated]).T
    row, column = at = worst(lengths)
    contact, others = unseated[column], len(unseated) - 1
    wording = (
        "The model shows no seat {preposition} {neighbour}. "
        "It needs a bearing at least {value:.0f} mm long and {width_mm:.0f} mm wide for {F_kN:.1f} kN ({combination})."
    )
    yield Requirement(
        Need.BEARING,
        wording + (" That is also enough for {others} more with no seat." if others else ""),
        round(ceil(lengths.item(at) / SEAT_STEP) * SEAT_STEP / MM),
        "mm",
        preposition=preposition,
        neighbour=solved.name_of(face[contact]),
        width_mm=contact.width / MM,
        F_kN=contact.F.item(row),
        combination=timber.label(row),
        others=others,
    )
