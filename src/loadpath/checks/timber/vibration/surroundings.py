"""What the deck above and the beams below give to a floor of joists."""

from collections.abc import Sequence

import numpy as np

from loadpath.checks.subject import Subject
from loadpath.model.actions import Case
from loadpath.model.building import Member
from loadpath.model.conditions import Note, OldNote
from loadpath.model.materials import Family, Layer
from loadpath.model.shapes import Bar, Plate
from loadpath.project import keys
from loadpath.units import MM, MPA

USUAL_DECK, USUAL_DECK_E = 22 * MM, 11_000 * MPA
NOT_A_DECK = frozenset({Family.TIMBER_FRAMING, Family.METAL_FRAMING, Family.OTHER, Family.UNKNOWN})
DECK_ASSUMED = OldNote(
    "vibration",
    f"No deck is modelled, so vibration is checked with {USUAL_DECK / MM:.0f} mm boards (`cross_stiffness_kNm2_m`).",
    condition=True,
)
DECK_ALONE = OldNote(
    "vibration",
    "In vibration only the deck spreads load across the joists, and it is not glued to them. "
    "`cross_stiffness_kNm2_m` counts strutting or a screed.",
)


def cross_stiffness(member: Member, decks: Sequence[Member]) -> tuple[float, tuple[Note, ...]]:
    """EI_b of the least stiff deck, with each layer bending by itself."""
    for each in (member, *decks):
        if stated := each.element.settings[keys.CROSS_STIFFNESS]:
            return stated, ()
    if found := [EI for deck in decks if (EI := _stiffness_of(deck)) > 0]:
        return min(found), (DECK_ALONE,)
    return USUAL_DECK_E * USUAL_DECK**3 / 12, (DECK_ASSUMED,)


def _stiffness_of(deck: Member) -> float:
    if not isinstance(deck.shape, Plate):
        return 0.0
    layers = deck.build_up.layers or (Layer(deck.material, deck.shape.thickness),)
    return sum(each.material.E * each.thickness**3 / 12 for each in layers if each.material.family not in NOT_A_DECK)


def support_sag(subject: Subject) -> float:
    """The largest deflection under permanent load of a span of a beam that the member lies on."""
    sags = [0.0]
    for transfer in subject.carried.reactions:
        if (index := transfer.bearing.carrier) is None:
            continue
        bar, forces = subject.building.members[index].shape, subject.run.carried[index].forces
        if not isinstance(bar, Bar) or bar.upright or forces is None:
            continue
        w = forces.w_bending.high[Case.G] + forces.w_shear.high[Case.G]
        low, high = np.sort(bar.station(np.array([transfer.bearing.start, transfer.bearing.end])))
        for span in forces.spans:
            if span.start <= high and low <= span.end:
                sags.append(float(w[(forces.x >= span.start) & (forces.x <= span.end)].max(initial=0.0)))
    return max(sags)
