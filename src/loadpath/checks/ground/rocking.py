"""Wind and inclination on a base."""

from dataclasses import replace

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.ground.bases import LEAST_FILL, Base, Rocking, depth_of, sharing_length
from loadpath.checks.subject import Subject
from loadpath.model.plan import extent, long_axis, normal_to
from loadpath.model.sway import BaseSway
from loadpath.records import record
from loadpath.surroundings.foundations import is_joined, sway_at_underside


@record(kw_only=True)
class Swaying:
    """The sway at the underside of a foundation, and how its plan lies to it."""

    sway: BaseSway
    parts: Floats
    """Of its direction, across the plan and along it."""
    length: float
    width: float
    reach: float
    """The extent of the plan in the direction of the sway."""
    fills_rectangle: bool
    spread: float
    """The length of a strip that shares a column's load."""
    joined: bool


def swaying_of(subject: Subject) -> Swaying | None:
    if (sway := sway_at_underside(subject)) is None:
        return None
    outline = subject.member.shape.footprint
    along, length, width = long_axis(outline)
    low, high = extent(outline, sway.direction)
    return Swaying(
        sway=sway,
        parts=np.abs(np.array([normal_to(along), along]) @ sway.direction),
        length=length,
        width=width,
        reach=high - low,
        fills_rectangle=bool(outline.area >= LEAST_FILL * length * width),
        spread=sharing_length(depth_of(subject)),
        joined=is_joined(subject),
    )


def rocked(base: Base, swaying: Swaying, whole: Floats) -> Base:
    """`whole` is the vertical load on all of a strip."""
    if not base.strip:
        return rocked_pads(base, swaying.sway, swaying.parts)
    if swaying.fills_rectangle and swaying.width <= 2 * base.B.max():
        parts = swaying.parts / [1.0, swaying.length]
    else:  # a ring or a slab turns as a whole, and so loses a share of its length
        parts = np.array([0.0, 1 / swaying.reach])
    return rocked_strip(base, swaying.sway, parts, whole[:, None], swaying.spread)


def rocked_strip(base: Base, sway: BaseSway, parts: Floats, whole: Floats, spread: float) -> Base:
    vertical = sway.vertical[:, None]
    rocking = Rocking(V=whole - vertical, H=sway.force[:, None], M=np.multiply.outer(parts, sway.moment)[..., None])
    return replace(base, V=base.V + vertical / spread, rocking=rocking)


def rocked_pads(base: Base, sway: BaseSway, parts: Floats) -> Base:
    """Every place twice: pressed down, and then lifted."""
    V = np.hstack([base.V + sign * sway.vertical[:, None] for sign in (1, -1)])
    B, L, own, M, H, outstand, hold = (
        np.concatenate((table, table), axis=-1)
        for table in (base.B, base.L, base.own, base.M, base.H, base.outstand, base.hold)
    )
    rocking = Rocking(V=V, H=sway.force[:, None], M=np.multiply.outer(parts, sway.moment)[..., None])
    return replace(base, B=B, L=L, V=V, own=own, M=M, H=H, outstand=outstand, hold=hold, rocking=rocking)
