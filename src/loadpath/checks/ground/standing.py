"""What stands on a foundation, and how much of it falls within a stretch."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.checks.subject import Subject
from loadpath.model.actions import CASES, Case, Loads, Tally
from loadpath.model.forces import Transfer
from loadpath.model.plan import grown
from loadpath.model.shapes import Bar

PIECE = 0.25
LEAST_CONTACT = 0.025  # half the width given to a contact that has no area


@dataclass(frozen=True, eq=False, slots=True)
class Stander:
    """One member's bearing on the foundation."""

    is_column: bool
    patch: BaseGeometry
    loads: Loads
    action: Floats
    """At the underside: one row a `Case`, with the columns of an `Action`."""
    fill: Loads
    """The earth that it retains on the foundation."""

    @property
    def weight(self) -> float:
        """One figure by which to compare loads."""
        return float(weights(self.loads).sum())


def weights(loads: Loads) -> Floats:
    return np.asarray(np.abs(loads.values[:, [Case.G, Case.S, Tally.IMPOSED]]).sum(axis=1) + 1e-9)


def is_on_ground(subject: Subject) -> bool:
    return any(each.bearing.carrier is None for each in subject.carried.reactions)


def standers(subject: Subject) -> list[Stander]:
    def is_column(transfer: Transfer) -> bool:
        shape = subject.building.members[transfer.bearing.carried].shape
        return isinstance(shape, Bar) and shape.upright

    incoming = (transfer for transfer in subject.carried.loading.incoming if len(transfer.loads))

    def at_underside(transfer: Transfer) -> Floats:
        depth = float(transfer.bearing.centre[2]) - subject.member.shape.z_min
        return transfer.action.lowered(depth).worst[:CASES] if transfer.action else np.zeros((CASES, 4))

    return [
        Stander(is_column(t), contact(t), t.loads.cut(PIECE), at_underside(t), t.fill or Loads.joined([]))
        for t in incoming
    ]


def contact(transfer: Transfer) -> BaseGeometry:
    bearing = transfer.bearing
    if bearing.patch.area > LEAST_CONTACT**2:
        return bearing.patch
    return shapely.MultiPoint([bearing.start[:2], bearing.end[:2]]).convex_hull.buffer(LEAST_CONTACT)


def by_case(loads: Loads) -> Floats:
    return loads.total[:CASES]


def windows(
    outline: BaseGeometry, pieces: Loads, centres: Floats, along: Floats, half: Floats
) -> tuple[Floats, Floats]:
    """The share of each piece (a column) in each square (a row), and the area of the outline in each square."""
    axes = np.stack([along, along[:, ::-1] * [-1, 1]], axis=1)
    shares = np.ones((len(centres), len(pieces)))
    middle, run = pieces.middle[:, :2], (pieces.end - pieces.start)[:, :2]
    for axis in (axes[:, 0], axes[:, 1]):
        distance = np.abs(axis @ middle.T - (axis * centres).sum(axis=1)[:, None])
        shares *= ((half[:, None] - distance) / np.abs(axis @ run.T).clip(min=1e-6) + 0.5).clip(0, 1)
    corners = np.array([[1, 1], [-1, 1], [-1, -1], [1, -1]]) @ axes * half[:, None, None] + centres[:, None]
    return shares, np.asarray(shapely.area(shapely.intersection(shapely.polygons(corners), outline)))


def moved_onto(outline: BaseGeometry, pieces: Loads) -> Loads:
    """A load beside the outline, as from a member fixed to its side, is moved to just inside it."""
    inner = grown(outline, -0.002)
    lines = shapely.shortest_line(outline if inner.is_empty else inner, shapely.points(pieces.middle[:, :2]))
    ends = shapely.get_coordinates(lines).reshape(-1, 2, 2)
    shift = np.pad(ends[:, 0] - ends[:, 1], ((0, 0), (0, 1)))
    return Loads(pieces.start + shift, pieces.end + shift, pieces.values)
