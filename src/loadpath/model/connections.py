"""What passes between two members where they meet."""

from dataclasses import replace
from enum import Enum, auto
from typing import Self

from loadpath.records import record


class Freedom(Enum):
    FREE = auto()
    FIXED = auto()


@record(eq=True, kw_only=True)
class Connection:
    """The six freedoms of a member at one place, and why it was read so."""

    x: Freedom = Freedom.FREE
    y: Freedom = Freedom.FREE
    z: Freedom = Freedom.FIXED
    """Along the building's axes."""
    twist: Freedom = Freedom.FREE
    bend_y: Freedom = Freedom.FREE
    bend_z: Freedom = Freedom.FREE
    """About the member's own."""
    through: int | None = None
    """The joint part, such as a cleat or a corbel, that lies between the two bodies."""

    @property
    def thrusts(self) -> bool:
        return self.x is self.y is Freedom.FIXED

    @property
    def is_rigid(self) -> bool:
        return self.bend_y is Freedom.FIXED

    def with_thrust(self) -> Self:
        return replace(self, x=Freedom.FIXED, y=Freedom.FIXED)

    def with_moments(self) -> Self:
        return replace(self, twist=Freedom.FIXED, bend_y=Freedom.FIXED, bend_z=Freedom.FIXED)

    def with_torque(self) -> Self:
        return replace(self, twist=Freedom.FIXED)


ROLLER = Connection()
PIN = ROLLER.with_thrust()
RIGID = PIN.with_moments()
STAY = Connection(z=Freedom.FREE).with_thrust()
"""Where something that a frame carries, such as a floor, holds it horizontally."""
