"""All the checks of a floor or roof of CLT or of one solid layer of wood."""

from collections.abc import Sequence

from loadpath.checks.combinations import Actions
from loadpath.checks.procedures import Construction, Ready, procedure
from loadpath.checks.record import Outcome, governing
from loadpath.checks.subject import Subject
from loadpath.checks.timber.clt.contacts import PanelPunch, PanelSeat, check_punch, check_seat, punch_of, seats_of
from loadpath.checks.timber.clt.fire import PanelFire, fire_on, in_fire
from loadpath.checks.timber.clt.panel import UNCHECKED, TimberPanel, panel_of, persistent
from loadpath.checks.timber.clt.strips import StripSpan, check_strength, check_strip_deflection, spans_of
from loadpath.checks.timber.framing.strips import is_floor
from loadpath.checks.timber.vibration.floor import (
    TURNED_OFF,
    Beams,
    FloorBay,
    VibrationLimits,
    check_bay,
    vibration_limits,
)
from loadpath.eurocode.en1995 import clt
from loadpath.model.actions import Case
from loadpath.model.conditions import Note, Notes
from loadpath.model.shapes import Plate
from loadpath.records import record
from loadpath.surroundings.timber import mean_support_sag

TWO_WAY = (
    "It spans two ways or rests on points, and its forces are those of a plate that is equally stiff both ways, which "
    'timber is not. Set `spanning = "one_way"` if it can span so, or check it as an orthotropic plate.'
)
NO_FORCES = "It carries load, but no span of it could be solved. Check it by hand."
SLOPING = Note("It is checked for the load square to its face. Its fixings must hold the part down the slope.")
CANTILEVER = Note("Its vibration as a cantilever is not checked.")
LEAST_GRADIENT = 0.05
E_90_OVER_E_0 = 1 / 30
CLT_KEYS = ("clt.k_def", "clt.k_c90")


@record(kw_only=True)
class CltPlate:
    panel: TimberPanel
    actions: Actions
    spans: tuple[StripSpan, ...]
    seats: tuple[PanelSeat, ...]
    punches: tuple[PanelPunch, ...]
    fire: PanelFire | None
    vibration: VibrationLimits | None
    support_sag: float


def _gather(subject: Subject) -> Ready[CltPlate] | Outcome:
    plate, forces = subject.member.shape, subject.carried.plate
    if not isinstance(plate, Plate) or forces is None:
        return UNCHECKED.not_run(NO_FORCES)
    found = panel_of(subject, plate.thickness, "along the span")
    if isinstance(found, str):
        return UNCHECKED.not_run(found)
    spans = tuple(span for strip in forces.strips for span in spans_of(strip))
    if not spans:
        return UNCHECKED.not_run(TWO_WAY if forces.panels else NO_FORCES)
    envelopes = [*(each for strip in forces.strips for each in (strip.M, strip.V)), *(p.V for p in forces.punches)]
    actions = subject.actions_on(*(side for envelope in envelopes for side in (envelope.high, envelope.low)))
    fire, rated = fire_on(subject, found.given)
    seats, joints = seats_of(subject)
    vibration, why_not = _vibration_of(subject, actions, spans)
    given = CltPlate(
        panel=found.given,
        actions=actions,
        spans=spans,
        seats=seats,
        punches=tuple(punch_of(subject, punch) for punch in forces.punches),
        fire=fire,
        vibration=vibration,
        support_sag=mean_support_sag(subject) if vibration else 0.0,
    )
    sloping = (SLOPING,) if plate.gradient > LEAST_GRADIENT else ()
    return Ready(given, (*rated, *dict.fromkeys(joints), *why_not, *found.notes, *forces.limits, *sloping))


def _vibration_of(
    subject: Subject, actions: Actions, spans: Sequence[StripSpan]
) -> tuple[VibrationLimits | None, Notes]:
    if not is_floor(actions):
        return None, ()
    if all(span.cantilever for span in spans):
        return None, (CANTILEVER,)
    limits = vibration_limits(subject)
    return limits, () if limits else (TURNED_OFF,)


@procedure(Construction.CLT_PLATE, gather=_gather)
def check_clt_plate(plate: CltPlate) -> Outcome:
    panel, actions = plate.panel, plate.actions
    fires, said = in_fire(panel, plate.fire, actions, "from below")
    situations = (persistent(panel, actions), *fires)
    outcomes = [said, *(check_seat(panel, seat) for seat in plate.seats)]
    outcomes += [check_punch(situation, punch) for situation in situations for punch in plate.punches]
    if plate.vibration:
        outcomes.append(check_bay(_longest_bay(plate), plate.vibration))
    for span in plate.spans:
        outcomes += [each for situation in situations for each in check_strength(situation, span)]
        outcomes += check_strip_deflection(panel, actions, span)
    keys = (*actions.timber_keys, *panel.rule_keys, "timber.deflection.main", *(CLT_KEYS if panel.layered else ()))
    return governing(outcomes).noting(*panel.basis.unconfirmed(*keys))


def _longest_bay(plate: CltPlate) -> FloorBay:
    panel, bays = plate.panel, [span for span in plate.spans if not span.cantilever]
    bay = max(bays, key=lambda span: (round(span.l_limit, 3), span.strip.uniform[Case.G]))
    E, width = panel.grade.E_0_mean, bay.strip.width
    I_l = panel.section(panel.plies, bay.l_limit).I
    # A point load bends a wide floor across over about the length of its span.
    across = min(width, bay.l_limit)
    return FloorBay(
        span=bay.l_limit,
        width=width,
        EI_l=E * I_l,
        EI_b=E * (panel.section(clt.crosswise(panel.plies), across).I if panel.layered else E_90_OVER_E_0 * I_l),
        permanent=bay.strip.uniform.item(Case.G),
        beams=Beams(plate.support_sag),
    )
