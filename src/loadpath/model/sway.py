"""What horizontal load on the whole building does to one member.

Every force and moment is a characteristic size (never negative, and acting either way) with one entry a `Case`: wind
in W_SWAY as the worst of its directions, and the inclination in the rows of the loads that cause it.
"""

from loadpath.arrays import Floats
from loadpath.records import record


@record(kw_only=True)
class Pier:
    """A storey-high length of wall without openings, loaded in its own plane."""

    start: Floats
    end: Floats
    """The ends of its foot, in space."""
    length: float
    bottom: float
    top: float
    """Levels."""
    shear: Floats
    moment: Floats
    """At its foot, with what the storeys above hand down."""


@record(kw_only=True)
class WallSway:
    piers: tuple[Pier, ...]
    shear: Floats
    moment: Floats
    """Of the whole wall at its foot, in its plane."""
    sheathing: bool = False
    """True for a board on modelled studs, which is no member of the vertical path."""


@record(kw_only=True)
class BaseSway:
    """What reaches the top of a footing, pile cap or ground slab, or the foot of a member founded by assumption."""

    force: Floats
    moment: Floats
    """From walls and fixed feet, in the vertical plane through `direction`."""
    direction: Floats
    """The unit vector in plan (x, y) along which the largest force acts."""
    vertical: Floats
    """Up or down, from the couple of a braced bay or a frame."""


@record(kw_only=True)
class HoldingLine:
    """The walls, bays or frames on one line that hold a diaphragm."""

    position: float
    """Of the line, along `DiaphragmLoad.across` from the origin."""
    length: float
    force: Floats
    """What this floor hands to it."""
    members: tuple[int, ...]


@record(kw_only=True)
class DiaphragmLoad:
    """A whole level as a beam lying flat, under load in one direction."""

    direction: Floats
    across: Floats
    """Unit vectors in plan (x, y): of the load, and of the beam's axis."""
    start: float
    end: float
    """The level's extent along `across`, from the origin."""
    depth: float
    """Its extent along `direction`."""
    per_metre: Floats
    lines: tuple[HoldingLine, ...]
    """In order of position. Empty if nothing holds the level in this direction."""


@record(kw_only=True)
class Unbraced:
    """A way in which nothing holds a storey."""

    direction: Floats | None
    """A unit vector in plan, or None for turning."""
    level: float
    load: Floats
    """The force, or the torque, that is left without a path."""


@record(eq=True)
class Drift:
    """Of a storey under the characteristic wind, at its worst frame or bay."""

    delta: float
    h: float


@record(eq=True)
class Stability:
    """Of the whole building, on the storey that gives way first."""

    alpha_cr: float
    V_Ed: float
    combination: str


@record(kw_only=True)
class Sway:
    drift: Drift | None = None
    stability: Stability | None = None
    lengths: tuple[tuple[Floats, float, float, float], ...] = ()
    """Of a column that sways far: a direction in plan, the levels of a storey, and its buckling length there."""
    wall: WallSway | None = None
    base: BaseSway | None = None
    diaphragm: tuple[DiaphragmLoad, ...] = ()
    """For each floor or roof plate: the loads of the whole level that it is part of, one for each main axis."""
    leads_level: bool = False
    """True for the one member, the largest plate if there is one, that carries the checks of the whole level."""
    unbraced: tuple[Unbraced, ...] = ()
