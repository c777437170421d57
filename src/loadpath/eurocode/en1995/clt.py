"""Layered panels by the gamma method of Annex B, with the cross layers as the joints. All is per metre of width."""

from collections.abc import Sequence
from itertools import groupby
from math import inf, pi

import numpy as np

from loadpath.eurocode.numbers import Number
from loadpath.memo import per_run
from loadpath.records import record
from loadpath.units import MM

CONTINUOUS, CANTILEVER = 0.8, 2.0
"""The length in (B.5) over the span, B.1.2(1)."""
THINNEST_REMNANT = 3 * MM
FAST_CHARRING = 25 * MM
"""The depth that chars at twice the rate once its cover has fallen, EN 1995-1-2 3.4.3.2."""


@record(eq=True)
class Ply:
    t: float
    along: bool
    """Whether its grain runs the way of the stress. The other layers carry only rolling shear."""


Plies = tuple[Ply, ...]


@record(eq=True, kw_only=True)
class Section:
    l: float
    gamma_1: float
    """Of the first layer that carries."""
    A: float
    I: float
    W: float
    S: float
    """The largest first moment, for the shear in the layers that carry."""
    S_R: float
    """The largest at a cross layer; 0 if there is none between two that carry."""
    centre: float
    """From the first face."""


def crosswise(plies: Plies) -> Plies:
    return tuple(Ply(ply.t, not ply.along) for ply in plies)


def net_thickness(plies: Plies) -> float:
    return sum(ply.t for ply in plies if ply.along)


def glued_crossings(plies: Plies) -> int:
    return len(list(groupby(ply.along for ply in plies))) - 1


@per_run(4096)
def section(plies: Plies, l: float = inf, E_over_G_R: float = 0.0) -> Section:
    """(B.1) to (B.9), for any number of layers of which at least one carries. With no length they are rigidly joined.

    Under a sine-shaped moment each layer's u = gamma a follows from its balance with the rolling shear to either
    side. For two and three layers that carry, the solution is (B.4) to (B.6).
    """
    runs = [(along, sum(ply.t for ply in run)) for along, run in groupby(plies, key=lambda ply: ply.along)]
    carries, thickness = np.array([along for along, _ in runs]), np.array([t for _, t in runs])
    t, z = thickness[carries], (np.cumsum(thickness) - thickness / 2)[carries]
    centre = float(t @ z / t.sum())
    a = centre - z
    u, slip = a, pi**2 * E_over_G_R / l**2
    if slip > 0:
        step = np.diff(np.eye(len(t)), axis=0)
        joints = step.T @ (step / (np.diff(z) - (t[1:] + t[:-1]) / 2)[:, None])
        u = np.linalg.solve(joints + np.diag(slip * t), joints @ a)
    I = float((t**3 / 12 + t * u * a).sum())
    S_after = np.cumsum(t * u)
    to_zero_stress = np.clip(u + t / 2, 0, t)
    S_within = S_after - t * u + to_zero_stress * (u + t / 2 - to_zero_stress / 2)
    return Section(
        l=l,
        gamma_1=float(u[0] / a[0]) if len(t) > 1 else 1.0,
        A=float(t.sum()),
        I=I,
        W=I / float((np.abs(u) + t / 2).max()),
        S=float(S_within.max()),
        S_R=float(S_after[:-1].max(initial=0.0)),
        centre=centre,
    )


def tau(V: Number, S: float, I: float) -> Number:
    """Shear stress, (B.9)."""
    return V * S / I


def tau_net(V: Number, h: float, t_net: float) -> Number:
    """Shear in the plane of a panel that is a beam `h` deep."""
    return 1.5 * V / (h * t_net)


def tau_tor(V: Number, h: float, crossings: int, board_width: float) -> Number:
    """Torsion in each glued crossing of that beam, from the shear flow 1.5 V / h."""
    return 3 * (1.5 * V / h) / (crossings * board_width)


def d_char_falling(thicknesses: Sequence[float], d_char_0: float) -> float:
    """The depth of char when each layer falls as it chars through, in the time that chars solid wood to `d_char_0`."""
    depth, left = 0.0, d_char_0
    for index, t in enumerate(thicknesses):
        fast = min(t, FAST_CHARRING) if index else 0.0
        if left <= t - fast / 2:
            return depth + min(2 * left, left + fast / 2)
        depth, left = depth + t, left - (t - fast / 2)
    return depth + left


def residual(plies: Plies, d_ef: float) -> Plies:
    """What is left when `d_ef` is lost from the first face."""
    left, reached = [], 0.0
    for ply in plies:
        reached += ply.t
        if (t := min(ply.t, reached - d_ef)) >= THINNEST_REMNANT:
            left.append(Ply(t, ply.along))
    return tuple(left)
