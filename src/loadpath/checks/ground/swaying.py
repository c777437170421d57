"""The ground under a foundation that may be lifted, pushed or rocked."""

from dataclasses import replace

from loadpath.checks.ground.bases import SPREAD, Base, depth_of
from loadpath.checks.ground.ground import check_ground, uplift
from loadpath.checks.ground.lateral import lateral_actions
from loadpath.checks.ground.rocking import in_words, is_joined, rocked
from loadpath.checks.record import Outcome, highest
from loadpath.checks.subject import Subject
from loadpath.checks.trials import SLIVER
from loadpath.model.arrays import Floats
from loadpath.model.conditions import OldNote
from loadpath.model.sway import BaseSway

UNSTEADY = ("ground.sliding", "ground.eccentricity", "ground.uplift")
"""What a foundation fails in for want of weight, which those beside it can lend."""


def check_founding(subject: Subject, base: Base, depth: float, whole: Floats) -> tuple[Outcome, Base]:
    """`whole` is the vertical load on all of it. Also gives the base as it was checked."""
    sway = lateral_actions(subject).sway
    if sway is None:
        return _lifted_or_borne(subject, base, depth, whole)
    outline, spread = subject.member.shape.footprint, max(1.0, SPREAD * depth_of(subject))
    alone = _lifted_or_borne(subject, rocked(base, sway, outline, whole, spread), depth, whole - sway.vertical)
    unsteady = any((check.utilisation or 0) > 1 and check.id in UNSTEADY for check in alone[0].checks)
    if not unsteady or not is_joined(subject):
        return alone
    outcome, base = _lifted_or_borne(subject, _pressed(base, sway, spread), depth, whole)
    text = (
        f"Alone it would slide, tip or lift. It must be tied to the foundations beside it, which must take "
        f"{in_words(subject, sway)} from it."
    )
    return outcome + Outcome(notes=(OldNote("footing_tied", text, True),)), base


def _pressed(base: Base, sway: BaseSway, spread: float) -> Base:
    return replace(base, V=base.V + sway.vertical[:, None] / (spread if base.strip else 1.0))


def _lifted_or_borne(subject: Subject, base: Base, depth: float, whole: Floats) -> tuple[Outcome, Base]:
    lifted = uplift(subject, whole).outcome() if whole.min() < -SLIVER else Outcome()
    if highest(lifted) > 1:
        return lifted, base
    outcome, base = check_ground(subject, base, depth)
    return outcome + lifted, base
