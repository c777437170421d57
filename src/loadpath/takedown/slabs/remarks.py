"""What the results say about the method used for a plate, and where it is weak."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.graph.limits import LARGE_OPENING
from loadpath.loads.applied import unless_stated
from loadpath.model.actions import Case
from loadpath.model.building import Member
from loadpath.model.conditions import Answers, Need, Note, Question, Requirement
from loadpath.model.materials import Family
from loadpath.model.plan import grown
from loadpath.model.spanning import Spanning
from loadpath.project import keys
from loadpath.project.key import Key
from loadpath.takedown.slabs.reactions import Reactions
from loadpath.takedown.strips import Strips

NO_STRIP = Requirement(Need.FIXING, "No strip of it reaches two supports, so its fixings must hold it.")
UNSPANNED = Requirement(
    Need.SUPPORT, "The part of it that has no support in the direction of span is carried by something not modelled."
)
ONE_SUPPORT = Requirement(
    Need.FIXING, "The part of it that crosses only one support must be fixed to the parts beside it."
)
TRIMMERS = Requirement(
    Need.SUPPORT, "Trimmers or added reinforcement carry the strips that its openings and notches cut."
)
TIPS = Requirement(Need.ANCHOR, "Its supports are tied to it and keep it from tipping.")
COARSE = Requirement(
    Need.HAND_CHECK, "It is so large for its spans that its analysis is coarse. Confirm the moments by a finer one."
)
JOINTED = Requirement(
    Need.EXECUTION, "Its moments are those of a continuous plate, so any joint in it must carry them."
)
ISOTROPIC = Question(
    keys.SPAN_DIRECTION, None, "It is taken to be as stiff one way as the other; a direction makes it span one way."
)
ONE_WAY_KEYS: tuple[Key[Any], ...] = keys.SPAN_DIRECTION, keys.CONTINUOUS
"""The note on a one-way plate turns on which of these are stated."""
HEAVY = 0.5  # of the plate's own permanent load
HEAVY_kN = 20.0


def on_one_way(member: Member, spanning: Spanning, unspanned: float) -> tuple[Note, ...]:
    degrees = [float(np.degrees(np.arctan2(*bay.direction[::-1]))) for bay in spanning.bays]
    direction = round(degrees[0] % 180, 1) % 180 if len(degrees) == 1 else None
    # A slope that leans on another spans down its fall, whatever is stated.
    taken: Answers = {} if spanning.ridges else {keys.SPAN_DIRECTION: direction, keys.CONTINUOUS: spanning.continuous}
    angles = " and ".join(str(round(each) % 180) for each in degrees)
    rule = "continuous over inner supports" if spanning.continuous else "by the lever rule"
    wording = "It is taken to span one way, at {angles} degrees from the x axis, {rule}."
    notes = [unless_stated(member, taken, wording, angles=angles, rule=rule)]
    if unspanned > 0.05:
        notes.append(
            Note(f"{unspanned:.0%} of it has no support in the direction of span, and goes to the nearest one.")
        )
    return tuple(notes)


def on_nearest(member: Member) -> Note:
    wording = "It is taken to span two ways, each part of it to the nearest support."
    return unless_stated(member, {keys.SPANNING: "two_way"}, wording)


def on_elastic(member: Member) -> Note:
    wording = "It is taken to span two ways, and passes on the reactions of an elastic plate on rigid supports."
    return unless_stated(member, {keys.SPANNING: "two_way", keys.CONTINUOUS: True}, wording)


def on_transfer(standing: Floats, own_weight: float) -> tuple[Note, ...]:
    if standing[Case.G] <= max(HEAVY * own_weight, HEAVY_kN):
        return ()
    text = (
        f"It transfers {standing[Case.G]:.0f} kN of permanent load that stands clear of its supports. The stiffness "
        "of what stands on it is left out, so a wall that arches loads the supports near its ends more than is shown."
    )
    return (Note(text),)


def beyond_strips(bays: Sequence[Strips], rest: BaseGeometry, loads_left: bool) -> Iterator[Note]:
    if loads_left or not grown(rest, -0.1).is_empty:
        yield UNSPANNED
    if any(strips.balanced_width() > LARGE_OPENING for strips in bays):
        yield ONE_SUPPORT
    if any(strips.interrupted_width() > LARGE_OPENING for strips in bays):
        yield TRIMMERS


def beyond_analysis(reactions: Reactions, spanning: Spanning) -> Iterator[Note]:
    if reactions.needs_holding:
        yield TIPS
    if reactions.is_coarse:
        yield COARSE
    if not spanning.continuous:
        yield JOINTED


def on_stiffness(member: Member, spanning: Spanning) -> tuple[Note, ...]:
    return () if spanning.bays or member.material.family is Family.CONCRETE else (ISOTROPIC,)
