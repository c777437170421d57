"""Where the ground is a support."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.graph.limits import AT_GROUND, BASEMENT
from loadpath.graph.supports.offers import Offer, Tier
from loadpath.graph.supports.standing import Standing, standing
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import Building, Member, Role
from loadpath.model.levels import wall_levels
from loadpath.model.materials import Family
from loadpath.model.neighbours import Neighbours
from loadpath.model.plan import at_level, centre_of, grown, polygons_of
from loadpath.model.shapes import Bar, Plate, Wall

FOUNDATIONS = frozenset({Role.FOOTING, Role.PILE})
SUSPENDED = frozenset({Family.HOLLOW_CORE, Family.BOARD, Family.TIMBER_FRAMING, Family.TIMBER, Family.CLT})


def on_ground(member: Member) -> Bearing:
    shape = member.shape
    start = end = at_level(centre_of(shape.footprint), shape.z_min)
    if isinstance(shape, Wall):
        start, end = at_level(np.array([shape.start, shape.end]), shape.z_min)
    elif isinstance(shape, Bar) and not shape.upright:
        start, end = shape.start, shape.end
    return Bearing(carried=member.index, carrier=None, seat=Seat.ON_TOP, start=start, end=end, patch=shape.footprint)


def reaches_ground(member: Member, building: Building, neighbours: Neighbours) -> bool:
    """Whether it starts at or below ground level, with no room underneath."""
    shape = member.shape
    if member.on_ground is not None:
        return member.on_ground
    if shape.z_min > building.ground_level + AT_GROUND:
        return False
    lower = (building.members[i] for i in neighbours.within(shape.footprint, -np.inf, shape.z_min - BASEMENT))
    floors = [m.shape.footprint for m in lower if isinstance(m.shape, Plate) and m.role not in FOUNDATIONS]
    if not floors:
        return True
    return shape.footprint.intersection(shapely.union_all(floors)).area < 0.3 * shape.footprint.area


def under_footing(footing: Member, below: Sequence[Offer], members: Sequence[Member]) -> Sequence[Offer]:
    """The piles or pads below it if they hold it, and otherwise the ground."""
    outline = footing.shape.footprint
    patches = [offer.bearing.patch for offer in below]
    piled = any(members[offer.bearing.carrier or 0].role is Role.PILE for offer in below)
    hull, ground = shapely.GeometryCollection(patches).convex_hull, Offer(on_ground(footing))
    if piled and shapely.dwithin(hull, outline.centroid, 0.2):
        return below
    if sum(patch.area for patch in patches) <= 0.5 * outline.area:
        return [ground]
    overhang = shapely.distance(hull, shapely.points(shapely.get_coordinates(outline))).max()
    return below if overhang <= footing.shape.z_max - footing.shape.z_min else [*below, ground]


def holds_off_ground(member: Member, carrier: Member) -> bool:
    """Whether a beam or slab at ground level that can stand on such carriers spans between them."""
    if isinstance(member.shape, Plate):
        return carrier.role is Role.PILE
    if not isinstance(member.shape, Bar) or member.shape.upright:
        return False
    if member.material.family is not Family.CONCRETE:
        return True
    return carrier.role in FOUNDATIONS or carrier.shape.z_min < member.shape.z_min - 0.5


def founded(member: Member, beneath: Sequence[Offer]) -> list[Offer] | None:
    """The supports of a member that reaches the ground, or None if it has to stand like any other.

    `beneath` is what lies under it, within the gap that may be bridged.
    """
    shape = member.shape
    ground = Offer(on_ground(member))
    touching = [offer for offer in beneath if offer.tier <= Tier.LIKELY]
    if isinstance(shape, Plate):
        if shape.gradient > 0.2:
            return None
        if member.material.family in SUSPENDED and beneath:
            return None
        return [*touching, ground]
    if isinstance(shape, Bar) and not shape.upright and member.material.family is not Family.CONCRETE:
        return None if beneath or shape.gradient > 0.05 else [ground]
    if standing(member, [offer.bearing for offer in beneath]) is Standing.WELL:
        return None
    if isinstance(shape, Wall):
        return [*touching, *(Offer(bearing) for bearing in _bare_stretches(member, shape, touching))]
    return [ground]


def _doorways(wall: Wall) -> list[BaseGeometry]:
    """In plan, where the wall is open from its foot to head height, with a jamb on each side."""
    foot = wall.elevation.intersection(shapely.box(0, wall.z_min, wall.length, wall.z_min + BASEMENT))
    jambs = np.array(sorted(part.bounds[::2] for part in polygons_of(foot))).reshape(-1, 2)
    gaps = [gap for gap in zip(np.maximum.accumulate(jambs[:-1, 1]), jambs[1:, 0], strict=True) if gap[1] > gap[0]]
    return [shapely.LineString(wall.at(np.array(gap))).buffer(0.01, cap_style="flat") for gap in gaps]


def _bare_stretches(member: Member, wall: Wall, offers: Sequence[Offer]) -> list[Bearing]:
    base = shapely.LineString([wall.start, wall.end])
    held = [grown(shapely.LineString([offer.bearing.start, offer.bearing.end]), 0.01) for offer in offers]
    bare = base.difference(shapely.union_all([*held, *_doorways(wall)]))
    bearings = []
    for stretch in shapely.get_parts(bare):
        ends = shapely.get_coordinates(stretch)
        if stretch.length > (0.3 if offers else 0.0):
            z = np.fmin(wall_levels(wall, wall.station(ends))[0].min(), wall.z_min + AT_GROUND)
            start, end = at_level(ends[[0, -1]], float(z))
            patch = stretch.buffer(wall.thickness / 2, cap_style="flat")
            bearings.append(
                Bearing(carried=member.index, carrier=None, seat=Seat.ON_TOP, start=start, end=end, patch=patch)
            )
    return bearings
