"""The way in which a plate spans between its supports."""

from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.model.bearings import Bearing
from loadpath.records import record


@record()
class Bay:
    """A part of a plate that spans one way."""

    outline: BaseGeometry
    direction: Floats


@record()
class Spanning:
    bays: tuple[Bay, ...] = ()
    """Empty for a two-way or flat slab."""
    continuous: bool = False
    """Whether inner supports take the elastic reactions, and not those of the lever rule or the nearest support."""
    solid: bool = False
    """Whether it spreads a wall or column that stands on it well across the span."""
    ridges: tuple[Bearing, ...] = ()
    """Where a roof slope leans on another."""
