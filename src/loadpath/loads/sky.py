"""What lies over what, and so keeps the snow off it."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.graph.path import LoadPath
from loadpath.loads.limits import NARROWEST_TERRACE, SKYLIGHT, SMALLEST_ROOF, THICKEST_LAYER
from loadpath.model.building import Member, Role
from loadpath.model.levels import levels
from loadpath.model.plan import areal, centre_of, grown, polygons_of
from loadpath.model.shapes import Block, Plate
from loadpath.records import record

SURFACES = frozenset({Role.SLAB, Role.DECK, Role.PLANK, Role.GROUND_SLAB})
LEAST_COVER = 0.01  # m2
ROOF_KINDS = frozenset({"IfcRoof", "IfcSlab", "IfcCovering", "IfcPlate", "IfcCurtainWall", "IfcBuildingElementProxy"})


@record()
class Lid:
    """A plate, a roof of irregular shape, or the roof that is assumed over a bare rafter."""

    member: Member
    outline: BaseGeometry
    is_structure: bool

    @property
    def is_finish(self) -> bool:
        return self.member.role is Role.FINISH

    def is_layer(self, height: float) -> bool:
        """Whether it lies so close on a surface that the surface takes the loads on it."""
        return not self.is_structure and height < THICKEST_LAYER


class Sky:
    def __init__(self, path: LoadPath, assumed_roofs: Mapping[int, BaseGeometry] | None = None) -> None:
        members, assumed = path.building.members, assumed_roofs or {}
        self.lids = {
            m.index: Lid(m, assumed.get(m.index, m.shape.footprint), m.role in SURFACES or not _is_flat(m))
            for m in members
            if m.index in assumed or (m.index not in path.adrift and _is_lid(m))
        }
        self._listed = list(self.lids.values())
        self._tree = shapely.STRtree([lid.outline for lid in self._listed])
        self._bounds = shapely.bounds(self._tree.geometries)
        self._z_max = np.array([lid.member.shape.z_max for lid in self._listed])
        self.highest_plate = max((m.shape.z_max for m in members if isinstance(m.shape, Plate)), default=0.0)

    def over(self, member: Member, outline: BaseGeometry | None = None) -> list[tuple[Lid, float]]:
        """The lids above it, each with the height of its top over that of the member."""
        outline = member.shape.footprint if outline is None else outline
        found = np.sort(self._tree.query(outline))
        found = found[self._z_max[found] > member.shape.z_min]
        boxes, own = self._bounds[found], shapely.bounds(outline)
        shared = (np.minimum(boxes[:, 2:], own[2:]) - np.maximum(boxes[:, :2], own[:2])).prod(axis=1)
        lids = (self._listed[i] for i in found[shared > LEAST_COVER / 2].tolist())
        return [(lid, height) for lid in lids if (height := _height(lid, member, outline)) > 0.004]

    def open_part(self, member: Member) -> BaseGeometry:
        """Of a lid that is no floor or roof itself: where neither something above nor its host takes the snow."""
        outline, own = member.shape.footprint, self.lids[member.index]
        found = self._tree.query(outline)
        close = (self._listed[i] for i in np.sort(found[self._z_max[found] > member.shape.z_min - 1]).tolist())
        hosts = [
            lid.outline
            for lid in close
            if lid.member.role in SURFACES
            and (height := _height(own, lid.member, lid.outline)) > 0
            and own.is_layer(height)
        ]
        bare = areal(outline.difference(shapely.union_all(hosts))) if hosts else outline
        if bare.area < 0.01:
            return shapely.Polygon()
        above = [lid for lid, _ in self.over(member)]
        return uncovered(bare, above)


def uncovered(outline: BaseGeometry, lids: Sequence[Lid]) -> BaseGeometry:
    if not lids:
        return outline
    cover = shapely.union_all([grown(lid.outline, 0.02) for lid in lids])
    closed = [
        shapely.Polygon(part.exterior, [ring for ring in part.interiors if shapely.Polygon(ring).area > SKYLIGHT])
        for part in polygons_of(cover)
    ]
    bare = outline.difference(shapely.union_all(closed))
    return areal(grown(grown(bare, -NARROWEST_TERRACE / 2), NARROWEST_TERRACE / 2).intersection(outline), 0.05)


def _is_flat(member: Member) -> bool:
    return isinstance(member.shape, Plate)


def _is_lid(member: Member) -> bool:
    shape = member.shape
    if member.role in (Role.STAIR, Role.FOOTING, Role.PILE):
        return False
    if not isinstance(shape, Block):
        return isinstance(shape, Plate)
    area = shape.footprint.area
    broad = area >= SMALLEST_ROOF and area > 0.25 * shape.footprint.length  # and so no ring or strip
    return member.element.kind in ROOF_KINDS and broad and shape.z_max - shape.z_min < area**0.5


def _height(lid: Lid, member: Member, outline: BaseGeometry) -> float:
    if lid.member is member:
        return 0.0
    common = outline.intersection(lid.outline.convex_hull)
    if common.area < LEAST_COVER:
        return 0.0
    centre = centre_of(common)[None]
    return float(levels(lid.member.shape, centre)[1][0] - levels(member.shape, centre)[1][0])
