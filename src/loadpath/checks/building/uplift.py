"""Net uplift at the supports of a member, whatever it is made of."""

from dataclasses import dataclass
from math import ceil

import numpy as np

from loadpath.arrays import Floats, Mask
from loadpath.checks.combinations import Cases, Combinations
from loadpath.checks.procedures import Construction, Ready, Turn, procedure
from loadpath.checks.record import Outcome
from loadpath.checks.subject import Subject
from loadpath.model.actions import CASES, Case
from loadpath.model.conditions import Need, Notes, Requirement
from loadpath.model.shapes import Plate, Wall

LEAST_UPLIFT = 0.05
"""Anything less would be shown as 0.0 kN."""
SHORTEST_LINE = 0.5
LIFTING: Cases = (Case.G, Case.W_OUT)
BARS = (
    Construction.TIMBER_BAR,
    Construction.STEEL_BAR,
    Construction.CONCRETE_BAR,
    Construction.MASONRY_BAR,
    Construction.OTHER_BAR,
)
TO_A_SUPPORT = "It must be anchored to {to} for an uplift of {value:.1f} kN ({combination})."
AGAINST_WIND = "Wind lifts it: it must be anchored for up to {value:g} {unit} {where} ({combination}, EN 1990 6.4.2)."


@dataclass(frozen=True, eq=False, slots=True)
class WindUplift:
    """The tables have one row a combination and one column a support."""

    holding: Combinations
    at_points: Floats
    along_lines: Floats


def _under_bar(subject: Subject) -> Ready[WindUplift] | Outcome:
    """A support that is lifted by something other than wind is named, each in a note of its own."""
    solved = subject.as_bar
    if solved.forces.reactions.low.min(initial=0.0) >= 0:
        return Outcome()
    holding = solved.basis.combiner.holding_down(solved.actions.cases)
    uplift = -solved.forces.reactions.lowest(holding.factors)
    if uplift.max(initial=0.0) < LEAST_UPLIFT:
        return Outcome()
    by_wind: Mask = holding.factors[uplift.argmax(axis=0), Case.W_OUT] > 0
    notes = []
    for transfer, forces, is_wind in zip(solved.carried.reactions, uplift.T, by_wind, strict=True):
        if forces.max() >= LEAST_UPLIFT and not is_wind:
            to, label = solved.name_of(transfer.bearing.carrier), holding.labels[forces.argmax()]
            notes.append(Requirement(Need.ANCHOR, TO_A_SUPPORT, forces.max(), "kN", to=to, combination=label))
    return Ready(WindUplift(holding, uplift[:, by_wind], uplift[:, :0]), tuple(dict.fromkeys(notes)))


def _under_plate_or_wall(subject: Subject) -> Ready[WindUplift] | Outcome:
    transfers = subject.carried.reactions
    if not isinstance(subject.member.shape, Plate | Wall) or not transfers:
        return Outcome()
    totals = np.array([transfer.loads.total[:CASES] for transfer in transfers])
    if not (totals[:, Case.W_OUT] < 0).any():
        return Outcome()
    holding = subject.basis.combiner.holding_down(LIFTING)
    lengths = np.array([np.linalg.norm(each.bearing.end - each.bearing.start) for each in transfers])
    is_line = lengths >= SHORTEST_LINE
    uplift = -holding.factors @ totals.T / np.where(is_line, lengths, 1.0)
    return Ready(WindUplift(holding, uplift[:, ~is_line], uplift[:, is_line]))


@procedure(*BARS, gather=_under_bar, turn=Turn.IN_THE_BUILDING)
@procedure(Construction.STRUCTURE, gather=_under_plate_or_wall, turn=Turn.IN_THE_BUILDING)
def check_uplift(lifted: WindUplift) -> Outcome:
    lines = _against_wind(lifted.holding, lifted.along_lines, "kN/m", "along a support")
    return Outcome(notes=lines + _against_wind(lifted.holding, lifted.at_points, "kN", "at a support"))


def _against_wind(holding: Combinations, uplift: Floats, unit: str, where: str) -> Notes:
    """Rounded up and with no support named, so that equal anchors read alike."""
    worst = uplift.max(axis=1, initial=0.0)
    force, label = float(worst.max()), holding.labels[worst.argmax()]
    if force < LEAST_UPLIFT:
        return ()
    step = 0.5 if force < 5 else 1.0 if force < 20 else 5.0
    size = ceil(force / step - 1e-6) * step
    return (Requirement(Need.ANCHOR, AGAINST_WIND, size, unit, where=where, combination=label),)
