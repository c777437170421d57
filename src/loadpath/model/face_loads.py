"""The load on the face of a wall panel, as moments and shears per metre.

Each force is a size with one entry a `Case`. Add it to the moment of the vertical load whichever way is worse.
"""

import numpy as np

from loadpath.arrays import Floats
from loadpath.model.actions import CASES, WIND_CASES, Case
from loadpath.model.conditions import Need, Notes, Requirement
from loadpath.records import record

FIXED = Requirement(Need.FIXING, "No floor props its top, so its foot must be fixed against turning and sliding.")


@record(kw_only=True)
class FaceWind:
    p: Floats
    """The size of the net pressure, one entry a `Case`."""
    widening: float
    """The length that loads the panel, over its own."""
    span: float
    notes: Notes
    stands_free: bool = False
    """True for a parapet or a garden wall, whose top nothing could hold."""

    @property
    def values(self) -> tuple[tuple[str, float, str], ...]:
        return ("w_in,k", self.p.item(Case.W_IN), "kN/m2"), ("w_out,k", self.p.item(Case.W_OUT), "kN/m2")


@record(kw_only=True)
class Way:
    """One way for the panel to carry the whole load. It is enough that one of them holds.

    The columns of its tables are the greatest moment in an upright strip and the shear at its foot, and then the same
    of a level strip, as a simple span between cross walls.
    """

    name: str
    share: float
    """The part of the load that goes sideways to the cross walls."""
    pressed: Floats
    """By earth and wind."""
    pushed: Floats
    """By the thrust and the moments of the members that it carries."""


@record(kw_only=True)
class Lateral:
    ways: tuple[Way, ...]
    """Spanning upright comes first. Between cross walls, two ways and then sideways follow."""
    height: float
    bay: float | None
    """The longest span between cross walls; None if an end is free and no stub."""
    cantilever: bool
    retains: bool
    values: tuple[tuple[str, float, str], ...]
    notes: Notes

    @property
    def is_pushed(self) -> bool:
        return bool(self.ways[0].pushed.any())

    @property
    def with_the_loads(self) -> Floats:
        """The moments that are combined with the vertical load. Those of the earth are combined by themselves."""
        way = self.ways[0]
        return np.asarray(way.pressed[:, 0] * np.isin(np.arange(CASES), WIND_CASES) + way.pushed[:, 0])


@record(eq=True)
class Barrier:
    """A level line load on a wall that guards an edge."""

    q_k: float
    level: float
    case: Case
    notes: Notes
