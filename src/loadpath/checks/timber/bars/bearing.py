"""Pressure on the faces of a bar."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import acos, ceil, inf, sin

import numpy as np

from loadpath.checks.combinations import NEGLIGIBLE
from loadpath.checks.record import Outcome, compared, worst
from loadpath.checks.timber.bars.contacts import LEVEL_SINE, Contact
from loadpath.checks.timber.bars.properties import EC5, TimberBar
from loadpath.eurocode.en1995 import bearing
from loadpath.model.arrays import Floats
from loadpath.model.conditions import Note, OldNote
from loadpath.model.materials import Family
from loadpath.units import MM

CONTINUOUS_DEPTHS = 4
"""A support longer than this many depths of the bar is a continuous one."""
SEAT_STEP = 5 * MM


@dataclass(frozen=True, slots=True)
class Pressed:
    """A contact with its effective area and k_c,90."""

    contact: Contact
    A_ef: float
    k_c_90: float


def check_bearing(timber: TimberBar, under: list[Contact], on_top: list[Contact]) -> Outcome:
    under = _joined(under)
    pressed = [*_pressed(timber, under, on_top, under), *_pressed(timber, on_top, under, under)]
    notes = [*_seat_needed(timber, under, "on"), *_seat_needed(timber, on_top, "under")]
    if pressed and abs(timber.solved.bar.direction[2]) > LEVEL_SINE and not timber.solved.bar.upright:
        text = "Its seats are taken as level. `notch_depth_mm` states a notch that the model does not show."
        notes.append(OldNote("bearing", text))
    return (_pressure(timber, pressed) if pressed else Outcome()) + Outcome(notes=tuple(notes))


def _joined(supports: list[Contact]) -> list[Contact]:
    """Supports that meet, such as two lengths of one footing, are one bearing."""
    found = supports[:1]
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
    return acos(min(1.0, abs(timber.solved.bar.direction.item(2))))


def _f_c_90_k(timber: TimberBar) -> float:
    return (timber.flatwise and timber.grade.f_c_90_flat_k) or timber.grade.f_c_90_k


def _f_c_alpha_d(timber: TimberBar, k_c_90: float) -> Floats:
    return timber.f_d(bearing.f_c_alpha(timber.grade.f_c_0_k, _f_c_90_k(timber), k_c_90, _alpha(timber)))


def _pressed(
    timber: TimberBar, face: list[Contact], opposite: list[Contact], supports: list[Contact]
) -> Iterator[Pressed]:
    bar, h = timber.solved.bar, timber.section.h
    beds = [support for support in supports if support.end - support.start > CONTINUOUS_DEPTHS * h]
    facing = [contact for contact in opposite if contact.concentrated and contact not in beds]
    for index, contact in enumerate(face):
        l = contact.end - contact.start
        if not contact.seated:
            continue
        if bar.upright:
            yield Pressed(contact, contact.area, 1.0)
            continue
        before = contact.clear_of(face[index - 1]) if index else inf
        after = contact.clear_of(face[index + 1]) if index + 1 < len(face) else inf
        spread = bearing.spread(l, contact.start, before) + bearing.spread(l, bar.length - contact.end, after)
        bedded = any(contact.clear_of(bed) == 0 for bed in beds)
        l_1 = min(before, after, *(contact.clear_of(other) for other in facing))
        k_c_90 = bearing.k_c_90(_raised_k_c_90(timber, l, bedded), h, l_1)
        yield Pressed(contact, contact.area * (1 + spread * sin(_alpha(timber)) / l), k_c_90)


def _raised_k_c_90(timber: TimberBar, l: float, bedded: bool) -> float:
    if bedded:
        return timber.product.k_c90_continuous
    too_long = timber.grade.family is Family.GLULAM and l > bearing.LONGEST_GLULAM_BEARING
    return 1.0 if too_long else timber.product.k_c90


def _pressure(timber: TimberBar, pressed: list[Pressed]) -> Outcome:
    strengths = {k_c_90: _f_c_alpha_d(timber, k_c_90)[:, 0] for k_c_90 in {each.k_c_90 for each in pressed}}
    row, column = worst(np.array([each.contact.F / (each.A_ef * strengths[each.k_c_90]) for each in pressed]).T)
    governing = pressed[column]
    F = max(0.0, governing.contact.F.item(row))
    values = [
        ("x", governing.contact.at, "m"),
        *timber.common_terms(row),
        ("F_d", F, "kN"),
        ("A", governing.contact.area, "mm2"),
        ("A_ef", governing.A_ef, "mm2"),
        ("k_c,90", governing.k_c_90, ""),
        ("f_c,90,k", _f_c_90_k(timber), "MPa"),
    ]
    if abs(timber.solved.bar.direction[2]) <= LEVEL_SINE:
        clause, stress, limit = "6.1.5", "sigma_c,90,d", "k_c,90 f_c,90,d"
        expansion = "k_c,90 k_mod f_c,90,k / gamma_M"
    else:
        clause, stress, limit = "6.2.2", "sigma_c,alpha,d", "f_c,alpha,d"
        expansion = "f_c,0,d / (f_c,0,d / (k_c,90 f_c,90,d) sin^2 alpha + cos^2 alpha)"
        values += [("f_c,0,k", timber.grade.f_c_0_k, "MPa"), ("alpha", _alpha(timber), "deg")]
    return compared(
        "timber.bearing",
        f"{EC5} {clause}",
        timber.label(row),
        f"{stress} = F_d / A_ef <= {limit} = {expansion}",
        (stress, F / governing.A_ef, "MPa"),
        (limit, strengths[governing.k_c_90].item(row), "MPa"),
        values,
    )


def _seat_needed(timber: TimberBar, face: list[Contact], preposition: str) -> Iterator[Note]:
    """One condition for all the seats on a face that the model does not show, with the longest that is needed."""
    unseated = [contact for contact in face if not contact.seated and contact.F.max() > NEGLIGIBLE]
    if not unseated:
        return
    f_c_alpha_d = _f_c_alpha_d(timber, 1.0)[:, 0]
    lengths = np.array([contact.F / (contact.width * f_c_alpha_d) for contact in unseated]).T
    row, column = at = worst(lengths)
    contact, others = unseated[column], len(unseated) - 1
    length = ceil(lengths.item(at) / SEAT_STEP) * SEAT_STEP
    text = (
        f"The model shows no seat {preposition} {timber.solved.name_of(contact.other)}. "
        f"It needs a bearing at least {length / MM:.0f} mm long and {contact.width / MM:.0f} mm wide "
        f"for {contact.F[row]:.1f} kN ({timber.label(row)})."
    )
    if others:
        text += f" That is also enough for {others} more with no seat."
    yield OldNote("bearing", text, condition=True)
