"""What stands on a foundation, what lies beside it, and the horizontal load that reaches its underside."""

from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.model.actions import CASES, Case, Loads, Tally
from loadpath.model.bearings import Seat
from loadpath.model.building import Role
from loadpath.model.forces import Transfer
from loadpath.model.plan import are_near
from loadpath.model.shapes import Bar
from loadpath.model.sway import BaseSway
from loadpath.records import record
from loadpath.surroundings.scene import PlacedMember

OVER_SUPPORT = 0.15  # as in the take-down

PIECE = 0.25
LEAST_CONTACT = 0.025  # half the width given to a contact that has no area


TOUCHING = 0.05
PLINTH = 1.0  # a slab this far above a footing is reached through the wall on it

BESIDE = 0.5  # a floor this near sets the level of the ground beside a footing
MOST_COVER = 1.0  # more earth than this on top may be a basement whose floor is not modelled


def founding_depth(placed: PlacedMember) -> float:
    """Below the lower of the ground and a floor that lies on the ground beside it."""
    shape, members = placed.member.shape, placed.building.members
    level = min(placed.building.ground_level, shape.z_max + MOST_COVER)
    near = (members[i] for i in placed.scene.neighbours.within(shape.footprint, shape.z_min, level, BESIDE))
    return max(min([level, *(m.shape.z_max for m in near if m.role is Role.GROUND_SLAB)]) - shape.z_min, 0.0)


def is_joined(placed: PlacedMember) -> bool:
    """Whether it touches another footing, or it or its wall a slab on the ground."""
    shape, members = placed.member.shape, placed.building.members
    near = placed.scene.neighbours.within(shape.footprint, shape.z_min - TOUCHING, shape.z_max + PLINTH, TOUCHING)
    return any(i != placed.member.index and members[i].role in (Role.FOOTING, Role.GROUND_SLAB) for i in near)


def sway_at_underside(placed: PlacedMember) -> BaseSway | None:
    """What wind and inclination bring there, acting either way."""
    return _at_underside(placed, placed.member.index)


def lowered(sway: BaseSway, depth: float, share: float = 1.0) -> BaseSway:
    force, moment = share * sway.force, share * (sway.moment + depth * sway.force)
    return BaseSway(force=force, moment=moment, direction=sway.direction, vertical=share * sway.vertical)


def _at_underside(placed: PlacedMember, index: int, passed: frozenset[int] = frozenset()) -> BaseSway | None:
    """A footing with none of its own takes that of the footings on it, as it shares their weight."""
    members, carried = placed.building.members, placed.scene.carried
    shape, sway = members[index].shape, carried[index].sway
    if sway and sway.base:
        return lowered(sway.base, shape.z_max - shape.z_min)
    parts = []
    for transfer in carried[index].loading.incoming:
        above = transfer.bearing.carried
        if members[above].role is not Role.FOOTING or above in passed:
            continue
        if found := _at_underside(placed, above, passed | {index}):
            total = sum(abs(each.loads.total[Case.G]) for each in carried[above].reactions)
            share = abs(transfer.loads.total[Case.G]) / total if total else 1.0
            parts.append(lowered(found, shape.z_max - shape.z_min, share))
    if not parts:
        return None
    force, moment, vertical = np.sum([(each.force, each.moment, each.vertical) for each in parts], axis=0)
    direction = max(parts, key=lambda each: each.force.sum()).direction
    return BaseSway(force=force, moment=moment, direction=direction, vertical=vertical)


@record()
class Stander:
    """One member's bearing on the foundation."""

    is_column: bool
    patch: BaseGeometry
    loads: Loads
    action: Floats
    """At the underside: one row a `Case`, with the columns of an `Action`."""
    fill: Loads
    """The earth that it retains on the foundation."""
    leans: bool = False
    """True for a retaining or a garden wall, which the foundation must hold up, and not the reverse."""

    @property
    def weight(self) -> float:
        """One figure by which to compare loads."""
        return float(weights(self.loads).sum())


def weights(loads: Loads) -> Floats:
    return np.asarray(np.abs(loads.values[:, [Case.G, Case.S, Tally.IMPOSED]]).sum(axis=1) + 1e-9)


def is_on_ground(placed: PlacedMember) -> bool:
    return any(each.bearing.carrier is None for each in placed.carried.reactions)


def standers(placed: PlacedMember) -> list[Stander]:
    def is_column(transfer: Transfer) -> bool:
        shape = placed.building.members[transfer.bearing.carried].shape
        return isinstance(shape, Bar) and shape.upright

    def leans(transfer: Transfer) -> bool:
        wall = placed.scene.carried[transfer.bearing.carried].wall
        return bool(transfer.fill or (wall and any(panel.wind and panel.wind.stands_free for panel in wall.panels)))

    incoming = (transfer for transfer in placed.carried.loading.incoming if len(transfer.loads))

    def at_underside(transfer: Transfer) -> Floats:
        depth = float(transfer.bearing.centre[2]) - placed.member.shape.z_min
        return transfer.action.lowered(depth).worst[:CASES] if transfer.action else np.zeros((CASES, 4))

    return [
        Stander(is_column(t), contact(t), t.loads.cut(PIECE), at_underside(t), t.fill or Loads.joined([]), leans(t))
        for t in incoming
    ]


def contact(transfer: Transfer) -> BaseGeometry:
    bearing = transfer.bearing
    if bearing.patch.area > LEAST_CONTACT**2:
        return bearing.patch
    return shapely.MultiPoint([bearing.start[:2], bearing.end[:2]]).convex_hull.buffer(LEAST_CONTACT)


def standers_on_slab(placed: PlacedMember) -> list[Stander]:
    """Without finishes, and without what goes straight down to a wall or footing underneath."""
    loading, found = placed.carried.loading, []
    below = [each.bearing.patch for each in placed.carried.reactions if each.bearing.carrier is not None]
    transfers = [each for each in loading.incoming if len(each.loads)]
    for transfer, stander in zip(transfers, standers(placed), strict=True):
        over = np.zeros(len(stander.loads), dtype=bool)
        for patch in below:
            over |= are_near(stander.loads.middle, patch, OVER_SUPPORT)
        if transfer.bearing.seat is not Seat.SPREAD and not over.all():
            found.append(replace(stander, loads=stander.loads.only(~over)))
    return found
