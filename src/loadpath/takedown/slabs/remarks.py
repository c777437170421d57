"""What the results say about the method used for a plate, and where it is weak."""

from collections.abc import Sequence

import numpy as np
from shapely.geometry.base import BaseGeometry

from loadpath.model.actions import Case
from loadpath.model.arrays import Floats
from loadpath.model.building import Member
from loadpath.model.conditions import Note, OldNote
from loadpath.model.materials import Family
from loadpath.model.plan import grown
from loadpath.model.spanning import Spanning
from loadpath.takedown.slabs.reactions import Reactions
from loadpath.takedown.strips import Strips

NEAREST = OldNote("spanning", "It is taken to span two ways, each part of it to the nearest support (`spanning`).")
ELASTIC = OldNote(
    "spanning",
    "It is taken to span two ways, and passes on the reactions of an elastic plate on rigid supports "
    "(`spanning`, `continuous`).",
)
NO_STRIP = OldNote("weak_method", "No strip of it reaches two supports, so its fixings must hold it.", condition=True)
SMALL_OPENING = 0.3
HEAVY = 0.5  # of the plate's own permanent load
HEAVY_kN = 20.0


def on_one_way(spanning: Spanning, unspanned: float) -> tuple[Note, ...]:
    degrees = (round(np.degrees(np.arctan2(*bay.direction[::-1]))) % 180 for bay in spanning.bays)
    angles = " and ".join(map(str, degrees))
    rule = "continuous over inner supports" if spanning.continuous else "by the lever rule"
    text = f"It is taken to span one way, at {angles} degrees from the x axis, {rule}"
    notes = [OldNote("spanning", f"{text} (`span_direction_deg`, `continuous`).")]
    if unspanned > 0.05:
        text = f"{unspanned:.0%} of it has no support in the direction of span, and goes to the nearest one."
        notes.append(OldNote("weak_method", text))
    return tuple(notes)


def on_transfer(standing: Floats, own_weight: float) -> tuple[Note, ...]:
    if standing[Case.G] <= max(HEAVY * own_weight, HEAVY_kN):
        return ()
    text = (
        f"It transfers {standing[Case.G]:.0f} kN of permanent load that stands clear of its supports. The stiffness "
        "of what stands on it is left out, so a wall that arches loads the supports near its ends more than is shown."
    )
    return (OldNote("weak_method", text),)


def beyond_strips(bays: Sequence[Strips], rest: BaseGeometry, loads_left: bool) -> tuple[Note, ...]:
    texts = []
    if loads_left or not grown(rest, -0.1).is_empty:
        texts.append(
            "The part of it that has no support in the direction of span is carried by something not modelled."
        )
    if any(strips.balanced_width() > SMALL_OPENING for strips in bays):
        texts.append("The part of it that crosses only one support is held by the parts beside it.")
    if any(strips.interrupted_width() > SMALL_OPENING for strips in bays):
        texts.append("Trimmers or added reinforcement carry the strips that its openings and notches cut.")
    return _conditions(texts)


def beyond_analysis(reactions: Reactions, spanning: Spanning) -> tuple[Note, ...]:
    texts = []
    if reactions.needs_holding:
        texts.append("Its supports are tied to it and keep it from tipping.")
    if reactions.is_coarse:
        texts.append("It is so large for its spans that its analysis is coarse; a finer one confirms the moments.")
    if not spanning.continuous:
        texts.append("Its moments are those of a continuous plate; where it is jointed, the spans take more sagging.")
    return _conditions(texts)


def on_stiffness(member: Member, spanning: Spanning) -> tuple[Note, ...]:
    if spanning.bays or member.material.family is Family.CONCRETE:
        return ()
    return _conditions(["It is as stiff one way as the other (`span_direction_deg` makes it span one way)."])


def _conditions(texts: Sequence[str]) -> tuple[Note, ...]:
    return tuple(OldNote("weak_method", text, condition=True) for text in texts)
