"""Wind and inclination on a base."""

from dataclasses import replace

import numpy as np
from shapely.geometry.base import BaseGeometry

from loadpath.checks.ground.bases import LEAST_FILL, Base, Rocking
from loadpath.checks.subject import Subject
from loadpath.model.arrays import Floats
from loadpath.model.building import Role
from loadpath.model.plan import extent, long_axis, normal_to
from loadpath.model.sway import BaseSway

TOUCHING = 0.05
PLINTH = 1.0  # a slab this far above a footing is reached through the wall on it


def rocked(base: Base, sway: BaseSway, outline: BaseGeometry, whole: Floats, spread: float) -> Base:
    """`whole` is the vertical load on all of a strip, and `spread` the length of it that shares a column's load."""
    along, length, width = long_axis(outline)
    parts = np.abs(np.array([normal_to(along), along]) @ sway.direction)
    if not base.strip:
        return rocked_pads(base, sway, parts)
    if outline.area >= LEAST_FILL * length * width and width <= 2 * base.B.max():
        parts[1] /= length
    else:  # a ring or a slab turns as a whole, and so loses a share of its length
        low, high = extent(outline, sway.direction)
        parts = np.array([0.0, 1 / (high - low)])
    return rocked_strip(base, sway, parts, whole[:, None], spread)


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


def is_joined(subject: Subject) -> bool:
    """Whether it touches another footing, or it or its wall a slab on the ground."""
    shape, members = subject.member.shape, subject.building.members
    near = subject.run.neighbours.within(shape.footprint, shape.z_min - TOUCHING, shape.z_max + PLINTH, TOUCHING)
    return any(i != subject.member.index and members[i].role in (Role.FOOTING, Role.GROUND_SLAB) for i in near)


def in_words(subject: Subject, sway: BaseSway) -> str:
    factors = subject.actions_on(sway.force, sway.moment, sway.vertical).ultimate.factors
    H, M, V = ((factors @ each).max() for each in (sway.force, sway.moment, sway.vertical))
    return f"{H:.1f} kN sideways{f', {V:.1f} kN up or down' if V else ''} and {M:.1f} kNm"
