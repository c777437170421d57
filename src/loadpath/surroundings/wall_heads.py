"""The bearing leaf of a wall, and the moments from what lies on it."""

import numpy as np

from loadpath.arrays import Floats
from loadpath.model.actions import CASES, Case
from loadpath.model.building import Member
from loadpath.model.materials import Family
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.model.wall_forces import Concentrated, Panel
from loadpath.records import record
from loadpath.surroundings.masonry import FLOOR_ZONE, PARALLEL
from loadpath.surroundings.scene import PlacedMember
from loadpath.takedown.walls.seats import JUST_BELOW, solid_at
from loadpath.takedown.walls.seats import eccentricity as offset_of

CONCRETE = (Family.CONCRETE, Family.HOLLOW_CORE)
LEAST_SPREAD = 1.0


@record(eq=True)
class Leaf:
    t: float
    whole: float
    """The thickness of the whole wall."""
    cover: float
    """The layers between it and the nearer face, which is the side that floors are taken to come from."""

    def seat_depth(self, reach: Floats | float) -> Floats:
        """How much of the leaf lies under a contact that reaches this far in from the face."""
        return np.asarray(
            np.where(reach > self.cover, np.minimum(reach - self.cover, self.t), np.minimum(reach, self.t))
        )

    def eccentricity(self, on_whole: Floats | float) -> Floats:
        """From the leaf's middle, of a load this far from the middle of the whole wall. It keeps its sign."""
        depth = np.maximum(self.whole - 2 * np.abs(on_whole), 0.0)
        return np.asarray(np.sign(on_whole) * (self.t - self.seat_depth(depth)) / 2)


def leaf_of(member: Member, wall: Wall) -> Leaf:
    build_up = member.build_up
    t = wall.thickness * build_up.core_share
    sizes = [layer.thickness for layer in build_up.layers]
    cores = [at for at, layer in enumerate(build_up.layers) if layer.material.name == build_up.core.name]
    cover = min(sum(sizes[: cores[0]]), sum(sizes[cores[-1] + 1 :])) if cores else 0.0
    return Leaf(t, wall.thickness, min(cover, (wall.thickness - t) / 2))


@record(kw_only=True)
class Head:
    """What bears on the upper half of a panel."""

    to_leaf: float
    """Turns a moment about the whole wall's middle into one about the leaf's."""
    rotation: Floats
    """For each case, the moment per metre from floors that bear at a third of their seats and not at the middle."""
    clamped: bool
    """By a concrete floor on both sides, or on two thirds of the thickness."""


def head_of(placed: PlacedMember, wall: Wall, leaf: Leaf, panel: Panel) -> Head:
    rotation = np.zeros(CASES)
    on_whole = on_leaf = concrete = 0.0
    for transfer in placed.carried.loading.incoming:
        bearing = transfer.bearing
        if not (panel.z_bottom + panel.z_top) / 2 < bearing.centre[2] < panel.z_top + FLOOR_ZONE:
            continue
        first, last = sorted(wall.station(np.array((bearing.start, bearing.end))).tolist())
        spread = max(last - first, min(LEAST_SPREAD, wall.length))
        start = (first + last - spread) / 2
        share = max(min(start + spread, panel.end) - max(start, panel.start), 0.0) / panel.length
        if not share:
            continue
        N, offset = transfer.loads.total[:CASES] * share / spread, abs(offset_of(wall, bearing))
        e, weight = float(leaf.eccentricity(offset)), abs(float(N[Case.G]))
        on_whole, on_leaf = on_whole + weight * offset, on_leaf + weight * e
        member = placed.building.members[bearing.carried]
        spans = isinstance(member.shape, Plate) or (isinstance(member.shape, Bar) and not member.shape.upright)
        along = isinstance(member.shape, Bar) and abs(member.shape.direction[:2] @ wall.direction) > PARALLEL
        if spans and not along and panel.floor_sides < 2:
            rotation += N * (leaf.t - 2 * e) / 6
        if spans and member.material.family in CONCRETE and (panel.floor_sides == 2 or e <= leaf.t / 6 + 1e-6):
            concrete += share * (last - first) / spread
    to_leaf = on_leaf / on_whole if on_whole > 1e-9 else leaf.t / wall.thickness
    return Head(to_leaf=to_leaf, rotation=rotation, clamped=concrete > 0.5 and _stands_on_solid(placed))


def _stands_on_solid(placed: PlacedMember) -> bool:
    carriers = (transfer.bearing.carrier for transfer in placed.carried.reactions)
    solid = (*CONCRETE, Family.MASONRY)
    return all(index is None or placed.building.members[index].material.family in solid for index in carriers)


def room_for(load: Concentrated, wall: Wall) -> float:
    """The length of unbroken wall just under it."""
    level = min(float(load.bearing.centre[2]), wall.z_max) - JUST_BELOW
    return next((b - a for a, b in solid_at(wall, level) if a <= load.at <= b), load.spread_length)
