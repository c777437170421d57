"""The longest bay of a solid timber floor, for the check of its vibration."""

from collections.abc import Sequence

from loadpath.checks.combinations import Actions
from loadpath.checks.record import Outcome
from loadpath.checks.subject import Subject
from loadpath.checks.timber.clt.panel import TimberPanel
from loadpath.checks.timber.clt.strips import StripSpan
from loadpath.checks.timber.vibration.floor import Floor, check_floor_vibration
from loadpath.eurocode.en1995 import clt
from loadpath.model.actions import FLOOR_CASES, Case
from loadpath.model.conditions import OldNote

E_90_OVER_E_0 = 1 / 30
CANTILEVER = OldNote(
    "vibration", "Its vibration as a cantilever is not checked, and must be acceptable.", condition=True
)


def check_vibration(panel: TimberPanel, actions: Actions, spans: Sequence[StripSpan]) -> Outcome:
    if not any(case in FLOOR_CASES for case in actions.cases):
        return Outcome()
    bays = [span for span in spans if not span.cantilever]
    if not bays:
        return Outcome(notes=(CANTILEVER,))
    bay = max(bays, key=lambda span: (round(span.l_limit, 3), span.strip.uniform[Case.G]))
    E, width = panel.grade.E_0_mean, bay.strip.width
    I_l = panel.section(panel.plies, bay.l_limit).I
    # A point load bends a wide floor across over about the length of its span.
    across = min(width, bay.l_limit)
    floor = Floor(
        span=bay.l_limit,
        width=width,
        EI_l=E * I_l,
        EI_b=E * (panel.section(clt.crosswise(panel.plies), across).I if panel.layered else E_90_OVER_E_0 * I_l),
        permanent=bay.strip.uniform.item(Case.G),
        support_sag=_sag_of_beams(panel.subject),
    )
    return check_floor_vibration(panel.subject, floor)


def _sag_of_beams(subject: Subject) -> float:
    """The mean over its bearings, weighted by their permanent load."""
    sag = total = 0.0
    for transfer in subject.carried.reactions:
        carrier, weight = transfer.bearing.carrier, max(0.0, transfer.loads.total.item(Case.G))
        total += weight
        if carrier is not None and (forces := subject.run.carried[carrier].forces):
            sag += weight * float((forces.w_bending.high + forces.w_shear.high)[Case.G].max(initial=0.0))
    return sag / total if total else 0.0
