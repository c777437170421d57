"""Overturning and sliding of piers, and the anchors that they need."""

from bisect import bisect_left
from collections.abc import Callable
from math import ceil

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.common.piers import TIE, Piers
from loadpath.checks.record import Outcome
from loadpath.checks.registry import CheckType, DemandKind, register
from loadpath.checks.remedies import SHEAR_WALLS_OR_ANCHORS
from loadpath.checks.trials import Trial, all_hold, recorded
from loadpath.model.conditions import Need, Requirement
from loadpath.project import keys

STOCKY = 0.3  # of the squash load, below which the end of a wall is taken not to buckle
MARKED = 1.25  # the rise in load at an end that the checks for vertical load do not cover

OVERTURNING = register(
    "wall.overturning",
    "EN 1990 6.4.2",
    "Overturning of a shear wall",
    DemandKind.OVERTURNING,
    remedy=SHEAR_WALLS_OR_ANCHORS,
    limits="Pier by pier; flanges count only in masonry, by their weight",
)
SLIDING = register(
    "wall.sliding",
    ("EN 1990 6.4.2", "EN 1992-1-1 6.2.5"),
    "Sliding of a timber or concrete shear wall at its foot",
    DemandKind.SLIDING,
    remedy=SHEAR_WALLS_OR_ANCHORS,
    limits="Pier by pier",
)


def overturning(piers: Piers, T: Floats | float) -> Trial:
    """About the worse end."""
    on = piers.basis.combiner.equilibrium(piers.actions)
    about_ends = [piers.weight * piers.l / 2 + sign * piers.offset for sign in (1, -1)]
    upsetting = [on.upsetting(piers.moment) + on.upsetting(-each) for each in about_ends]
    steadying = [on.steadying(each) for each in about_ends]
    z = (0.5 + TIE) * piers.l
    first = upsetting[0] * (steadying[1] + T * z + 1e-9) >= upsetting[1] * (steadying[0] + T * z + 1e-9)
    M_dst, M_G = np.where(first, *upsetting), np.where(first, *steadying)
    return piers.trial(
        OVERTURNING,
        "M_dst <= M_stb = M_G,stb + T z, about the end of the pier",
        *(("M_dst", M_dst, "kNm"), ("M_stb", M_G + T * z, "kNm")),
        *(("M_G,stb", M_G, "kNm"), ("T", T, "kN"), ("z", z, "m")),
        labels=on.labels,
    )


def least_hold_down(most: float, trials: Callable[[float], list[Trial]]) -> float:
    """The least in whole kN with which all hold. It is `most` if none does."""
    if all_hold(trials(0.0)):
        return 0.0
    top = ceil(most)
    return float(min(bisect_left(range(top), True, key=lambda T: all_hold(trials(float(T)))), top))


def held_down(
    piers: Piers,
    stated: float | None,
    most: float,
    means: str,
    section: Callable[[Floats | float], list[Trial]],
    flanges: Floats | float = 0.0,
) -> Outcome:
    """The checks of the section and of overturning, with the hold-down that is stated or else the one they need."""

    def trials(T: float) -> list[Trial]:
        return [*section(T + flanges), overturning(piers, T + flanges)]

    T = least_hold_down(most, trials) if stated is None else stated
    found = trials(T)
    if not T or stated is not None:
        return recorded(found)
    if all_hold(found):
        wording = "Each end of its piers must be held down for {value:.0f} kN, by {means}."
    else:
        wording = "Even the greatest usual hold-down, {value:.0f} kN, is not enough."
    return recorded(found).noting(Requirement(Need.ANCHOR, wording, T, "kN", {keys.HOLD_DOWN: T}, means=means))


def sliding(piers: Piers, stated: float | None, mu: float, most: float, clause: str = "") -> Outcome:
    """With the fixings that are stated, or else those that it needs."""
    N = piers.N.clip(min=0)
    needed = max(ceil(((piers.V - mu * N) / piers.l).max()), 0)
    v = min(needed, most) if stated is None else stated
    outcome = piers.trial(
        SLIDING,
        "V_Ed <= V_Rd = mu N_Ed + v_Rd l, at the foot",
        *(("V_Ed", piers.V, "kN"), ("V_Rd", mu * N + v * piers.l, "kN")),
        *(("mu", mu, ""), ("N_Ed", N, "kN"), ("v_Rd", v, "kN/m")),
        clause=clause,
    ).outcome()
    if not needed or stated is not None:
        return outcome
    wording = "Its foot must be fixed against sliding for {value} kN/m."
    return outcome.noting(Requirement(Need.FIXING, wording, needed, "kN/m", {keys.BASE_FIXING: needed}))


def bending(piers: Piers, check: CheckType, t: float, f: float, T: Floats | float) -> Trial:
    """A block of stress at one end. The hold-down counts only while the block is shallow enough for it to yield."""
    N, squash = piers.N.clip(min=0), t * piers.l * f
    pull = np.minimum(piers.spare(T), (TIE * squash - N).clip(min=0))
    M_Rd = (N + pull) * piers.l / 2 * (1 - (N + pull) / squash) + pull * TIE * piers.l
    return piers.trial(
        check,
        "M_Ed <= M_Rd = (N_Ed + T) (l / 2) (1 - (N_Ed + T) / (t l f)) + 0.4 l T",
        *(("M_Ed", piers.M, "kNm"), ("M_Rd", M_Rd, "kNm")),
        *(("N_Ed", N, "kN"), ("T", pull, "kN"), ("t", t, "mm"), ("f", f, "MPa")),
    )


def loaded_ends(piers: Piers, t: float, f: float) -> Outcome:
    mean = piers.N.clip(min=0) / piers.l
    peak = mean + 6 * piers.M_sway / piers.l**2
    n = peak[peak > MARKED * mean].max(initial=0.0)
    wording = (
        "Its ends carry up to {value:.0f} kN/m under wind. A cross wall must hold them, or check them for buckling."
    )
    return Outcome(notes=(Requirement(Need.RESTRAINT, wording, n, "kN/m"),) if n > STOCKY * t * f else ())
