"""All the checks of a floor or roof of CLT or of one solid layer of wood."""

from loadpath.checks.procedures import Construction, legacy_procedure
from loadpath.checks.record import Outcome, governing, not_checked
from loadpath.checks.subject import Subject
from loadpath.checks.timber.clt.contacts import check_contacts, check_punch
from loadpath.checks.timber.clt.fire import in_fire
from loadpath.checks.timber.clt.panel import EC5, panel_of, persistent
from loadpath.checks.timber.clt.strips import check_strength, check_strip_deflection, spans_of
from loadpath.checks.timber.clt.vibration import check_vibration
from loadpath.model.conditions import OldNote
from loadpath.model.shapes import Plate

TWO_WAY = (
    "It spans two ways or rests on points, and its forces are those of a plate that is equally stiff both ways, which "
    'timber is not. Set `spanning = "one_way"` if it can span so, or check it as an orthotropic plate.'
)
NO_FORCES = "It carries load, but no span of it could be solved. Check it by hand."
SLOPING = OldNote(
    "slope", "It is checked for the load square to its face. Its fixings must hold the part down the slope."
)
LEAST_GRADIENT = 0.05
CLT_KEYS = ("clt.k_def", "clt.k_c90")


def check_clt_plate(subject: Subject) -> Outcome:
    plate, forces = subject.member.shape, subject.carried.plate
    if not isinstance(plate, Plate) or forces is None:
        return not_checked("clt.resistance", EC5, NO_FORCES)
    panel = panel_of(subject, plate.thickness, "along the span")
    if isinstance(panel, str):
        return not_checked("clt.resistance", EC5, panel)
    spans = [span for strip in forces.strips for span in spans_of(strip)]
    if not spans:
        return not_checked("clt.resistance", EC5, TWO_WAY if forces.panels else NO_FORCES)
    envelopes = [*(each for strip in forces.strips for each in (strip.M, strip.V)), *(p.V for p in forces.punches)]
    actions = subject.actions_on(*(side for envelope in envelopes for side in (envelope.high, envelope.low)))
    whole = persistent(panel, actions)
    fires, said = in_fire(panel, actions, "from below")
    outcomes = [said, *check_contacts(panel)]
    outcomes += [check_punch(situation, punch) for situation in (whole, *fires) for punch in forces.punches]
    outcomes.append(check_vibration(panel, actions, spans))
    for span in spans:
        outcomes += [each for situation in (whole, *fires) for each in check_strength(situation, span)]
        outcomes += check_strip_deflection(panel, actions, span)
    keys = (*actions.annex_keys, *panel.rule_keys, "timber.deflection.main", *(CLT_KEYS if panel.layered else ()))
    sloping = (SLOPING,) if plate.gradient > LEAST_GRADIENT else ()
    return governing(outcomes) + Outcome(
        notes=(*panel.notes, *forces.limits, *sloping, *subject.basis.unconfirmed(*keys))
    )


legacy_procedure(check_clt_plate, Construction.CLT_PLATE)
