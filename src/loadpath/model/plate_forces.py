"""The forces in a plate, per metre of width and square to its face. Lengths are measured along its slope.

Loads that stand over a support go straight down and are in none of these. Equal plates share their arrays.
"""

from collections.abc import Callable
from enum import StrEnum

from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats, Mask
from loadpath.model.conditions import Note
from loadpath.model.envelope import Envelope
from loadpath.records import record


@record(kw_only=True)
class StripForces:
    """A strip of a one-way plate, as a beam one metre wide. Sagging, and deflection downwards, are positive.

    The rows `Q_POINT` and `H_POINT` have the whole concentrated load on this metre: divide them by the width
    in metres that really shares it. A plate that is not continuous gives one strip for each span.
    """

    x: Floats
    """Stations. There is one just to either side of each support."""
    supports: Floats
    """Their stations. A single one is built in."""
    spans: tuple[tuple[float, float, bool], ...]
    """Start, end, and whether it is a cantilever."""
    M: Envelope
    V: Envelope
    EI_w: Envelope
    GA_w: Envelope
    """Shear deflection times the shear stiffness."""
    reactions: Envelope
    """One column a support, from this strip alone."""
    bearing_lengths: Floats
    """At each support, along the span; 0 where the plate does not lie on top of it."""
    width: float
    """Of the plate, across the span."""
    uniform: Floats
    """The mean surface load in kN/m2, one value a `Case`, without walls and columns."""
    loads: Floats
    """All that is on it: one row a load, with its start, its end and its total in each `Case`."""


class Position(StrEnum):
    INNER = "inner"
    EDGE = "edge"
    CORNER = "corner"


@record(kw_only=True)
class Punch:
    """A column or short wall under the plate, or a column that stands on it clear of the supports."""

    other: int | None
    """Index of that member."""
    is_support: bool
    outline: BaseGeometry
    """Of the contact in plan. It has no area if the two only touch."""
    position: Position
    V: Envelope
    """One column, in kN."""
    M: Floats | None = None
    """What the plate turns into a column that is cast with it: one row a `Case`, as the moments of an `Action`."""
    M_sway: Floats | None = None
    """The size of what the column's sway adds to that, either way."""


@record(kw_only=True)
class PanelForces:
    """A two-way or flat slab. The moments, deflection and spans have one column for each of `places`."""

    places: Floats
    """In plan."""
    direction: Floats
    """Of the x axis, in plan."""
    M_x: Envelope
    M_y: Envelope
    """For bars along x and y, with the twisting moment added: `high` is sagging and `low` is hogging."""
    EI_w: Envelope
    span: Floats
    """For span-to-depth: the shorter between line supports, the longer in a flat slab, or a cantilever's length."""
    is_flat: Mask
    is_cantilever: Mask
    shear_places: Floats
    V: Envelope
    """Beside the line supports, on the side that carries more: one column for each of `shear_places`."""


@record(kw_only=True)
class Solved:
    strips: tuple[StripForces, ...] = ()
    panels: PanelForces | None = None
    punches: tuple[Punch, ...] = ()
    limits: tuple[Note, ...] = ()


class PlateForces:
    """Worked out when first read, so that plates which no check asks about cost nothing."""

    def __init__(self, solve: Callable[[], Solved]) -> None:
        self._solve = solve
        self.found: Solved | None = None
        """May be given what a fork has worked out."""

    @property
    def _solved(self) -> Solved:
        if self.found is None:
            self.found = self._solve()
        return self.found

    @property
    def strips(self) -> tuple[StripForces, ...]:
        """Of a one-way plate: every strip that another does not exceed in all respects."""
        return self._solved.strips

    @property
    def panels(self) -> PanelForces | None:
        """Of a two-way plate."""
        return self._solved.panels

    @property
    def punches(self) -> tuple[Punch, ...]:
        return self._solved.punches

    @property
    def limits(self) -> tuple[Note, ...]:
        """Conditions for what the forces leave out. A verdict that is drawn from them must repeat these."""
        return self._solved.limits
