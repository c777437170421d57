"""Bars that act together, and the forces between them."""

from collections.abc import Container
from enum import StrEnum

from loadpath.arrays import Floats
from loadpath.model.bearings import Bearing
from loadpath.model.connections import PIN, RIGID, Connection
from loadpath.model.envelope import Envelope
from loadpath.records import record


class FrameKind(StrEnum):
    TRUSS = "truss"
    COUPLE = "rafter couple"
    PORTAL = "portal frame"
    STRUTTED = "strutted frame"
    """With knee braces, struts or raking columns."""
    CRANKED = "cranked beam"
    CANTILEVER = "cantilever frame"
    GRILLAGE = "grillage"


@record()
class Joint:
    """A node of a frame. A member that passes through it stays continuous, however it is connected."""

    point: Floats
    members: tuple[int, ...]
    connections: tuple[Connection, ...]

    @property
    def rigid(self) -> frozenset[int]:
        """The members that turn together here."""
        return frozenset(index for index, each in zip(self.members, self.connections, strict=True) if each.is_rigid)

    def with_rigid(self, members: Container[int]) -> "Joint":
        return Joint(self.point, self.members, tuple(RIGID if index in members else PIN for index in self.members))


@record(kw_only=True)
class Frame:
    kind: FrameKind
    members: tuple[int, ...]
    joints: tuple[Joint, ...]
    supports: tuple[Bearing, ...]
    """At points, on things outside the frame."""
    stays: tuple[Bearing, ...] = ()
    normal: Floats | None = None
    """Square to its upright plane; None if it does not lie in one."""
    span: float = 0.0
    """The longest distance in plan from a support to the next, or twice its longest overhang."""
    sways: bool = False
    """True if only the bending of its own columns keeps it upright in its plane."""


@record()
class JointForces:
    """What a joint exerts on one member, along and about the x, y and z of the building."""

    joint: Joint
    x: float
    force: Envelope
    moment: Envelope


@record(kw_only=True)
class Framing:
    """The part that one member plays in its frame. Places are stations of the member."""

    frame: Frame
    joints: tuple[JointForces, ...]
    held_in_plane: tuple[float, ...]
    held_out_of_plane: tuple[float, ...]
    """At its bearings, and at joints with a member that has a bearing there or carries a floor or roof."""
    sag: Envelope
    """How far it moves down with the whole frame, at the stations of its `BarForces`. Joints do not slip."""
