"""Net uplift at the supports of a member, whatever it is made of."""

from math import ceil

import numpy as np

from loadpath.checks.combinations import Cases
from loadpath.checks.procedures import Construction, Turn, legacy_procedure
from loadpath.checks.record import Outcome
from loadpath.checks.subject import SolvedBar, Subject
from loadpath.model.actions import CASES, Case
from loadpath.model.conditions import Note, OldNote
from loadpath.model.shapes import Plate, Wall

LEAST_UPLIFT = 0.05
"""Anything less would be shown as 0.0 kN."""
SHORTEST_LINE = 0.5
LIFTING: Cases = (Case.G, Case.W_OUT)


def anchorage(solved: SolvedBar) -> Outcome:
    if solved.forces.reactions.low.min(initial=0.0) >= 0:
        return Outcome()
    holding = solved.run.combiner.holding_down(solved.actions.cases)
    uplift = -solved.forces.reactions.lowest(holding.factors)
    if uplift.max(initial=0.0) < LEAST_UPLIFT:
        return Outcome()
    by_wind = holding.factors[uplift.argmax(axis=0), Case.W_OUT] > 0
    notes = [
        OldNote(
            "uplift",
            f"It must be anchored to {solved.name_of(transfer.bearing.carrier)} "
            f"for an uplift of {forces.max():.1f} kN ({holding.labels[forces.argmax()]}).",
            condition=True,
        )
        for transfer, forces, is_wind in zip(solved.carried.reactions, uplift.T, by_wind, strict=True)
        if forces.max() >= LEAST_UPLIFT and not is_wind
    ]
    worst = uplift[:, by_wind].max(axis=1, initial=0.0)
    notes += _against_wind(float(worst.max()), "kN at a support", holding.labels[worst.argmax()])
    return Outcome(notes=tuple(dict.fromkeys(notes)))


def check_uplift(subject: Subject) -> Outcome:
    """For a plate or a wall. Bars have `anchorage`."""
    transfers = subject.carried.reactions
    if not isinstance(subject.member.shape, Plate | Wall) or not transfers:
        return Outcome()
    totals = np.array([transfer.loads.total[:CASES] for transfer in transfers])
    if not (totals[:, Case.W_OUT] < 0).any():
        return Outcome()
    holding = subject.run.combiner.holding_down(LIFTING)
    lengths = np.array([np.linalg.norm(each.bearing.end - each.bearing.start) for each in transfers])
    is_line = lengths >= SHORTEST_LINE
    uplift = -holding.factors @ totals.T / np.where(is_line, lengths, 1.0)
    notes = []
    for which, unit in ((is_line, "kN/m along a support"), (~is_line, "kN at a support")):
        worst = uplift[:, which].max(axis=1, initial=0.0)
        notes += _against_wind(float(worst.max()), unit, holding.labels[worst.argmax()])
    return Outcome(notes=tuple(notes))


def _against_wind(force: float, unit: str, combination: str) -> list[Note]:
    """Rounded up and with no support named, so that equal anchors read alike."""
    if force < LEAST_UPLIFT:
        return []
    step = 0.5 if force < 5 else 1.0 if force < 20 else 5.0
    size = ceil(force / step - 1e-6) * step
    text = f"Wind lifts it: it must be anchored for up to {size:g} {unit} ({combination}, EN 1990 6.4.2)."
    return [OldNote("uplift", text, condition=True)]


legacy_procedure(check_uplift, Construction.STRUCTURE, turn=Turn.IN_THE_BUILDING)


legacy_procedure(
    anchorage,
    Construction.TIMBER_BAR,
    Construction.STEEL_BAR,
    Construction.CONCRETE_BAR,
    Construction.MASONRY_BAR,
    Construction.OTHER_BAR,
    turn=Turn.IN_THE_BUILDING,
)
