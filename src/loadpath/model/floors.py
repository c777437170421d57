"""Slabs and beams that are cast together, with the columns under and over them."""

from loadpath.arrays import Floats
from loadpath.records import record


@record()
class Leg:
    """A length of column on one side of a floor."""

    column: int
    height: float
    """To the next floor, or to its end."""
    is_held: bool
    """Whether its far end is cast into a floor too. Otherwise it is pinned there."""


@record()
class ColumnHead:
    centre: Floats
    below: Leg
    above: Leg | None


@record(kw_only=True)
class Floor:
    members: tuple[int, ...]
    """Each before those that carry it."""
    ribs: tuple[int, ...]
    """Beams under its slabs that are not cast with them. The slabs follow them, and they are solved afterwards."""
    heads: tuple[ColumnHead, ...]
