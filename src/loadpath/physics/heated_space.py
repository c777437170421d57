"""Which space the building heats: what its walls close in under a roof, on a grid of cells."""

from collections.abc import Callable, Collection, Sequence
from math import inf

import numpy as np
import shapely
from scipy.ndimage import binary_dilation, grey_opening
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats, Indices, Mask
from loadpath.model.building import Building, Member, Role
from loadpath.model.plan import grown, polygons_of
from loadpath.model.shapes import Plate, Wall
from loadpath.project import keys

LEAST_CELL = 0.1
MOST_CELLS = 6e6
CLOSED_GAP = 0.3  # m, between walls
WIDEST_FRAME = 0.6  # m
HEADROOM = 1.6
LEAST_ROOM = 2.0  # m2
NOT_CLOSING = frozenset({Role.FOOTING, Role.PILE, Role.STAIR, Role.JOINT_PART})


def face_of(member: Member) -> BaseGeometry:
    """With its openings filled: a wall's elevation, or a plate's plan."""
    shape = member.shape
    if isinstance(shape, Wall):
        return shape.elevation.convex_hull
    return shapely.union_all([shapely.Polygon(each.exterior) for each in polygons_of(shape.footprint)])


def band_of(wall: Wall, start: float, end: float) -> BaseGeometry:
    return shapely.LineString(wall.at(np.array([start, end]))).buffer(wall.thickness / 2, cap_style="flat")


class HeatedSpace:
    """It takes in the walls, floors and roofs that bound it."""

    def __init__(self, building: Building, is_under_attic: Callable[[Member], bool]) -> None:
        self.members = [
            each
            for each in building.members
            if isinstance(each.shape, Plate | Wall)
            and each.role not in NOT_CLOSING
            and not each.settings[keys.UNHEATED]
        ]
        self._faces = [face_of(each) for each in self.members]
        self._plans = [
            band_of(m.shape, 0, m.shape.length) if isinstance(m.shape, Wall) else face
            for m, face in zip(self.members, self._faces, strict=True)
        ]
        self._tree = shapely.STRtree(self._plans)
        levels = [z for each in self.members for z in (each.shape.z_min, each.shape.z_max)] or [0.0]
        bounds = np.nan_to_num(shapely.total_bounds(self._plans or [shapely.Point(0, 0)]))
        self._low, high = np.array([*bounds[:2], min(levels)]) - 0.5, np.array([*bounds[2:], max(levels)]) + 0.5
        self.cell = max(LEAST_CELL, float(np.prod(high - self._low) / MOST_CELLS) ** (1 / 3))
        x, y, self._z = (np.arange(a + self.cell / 2, b, self.cell) for a, b in zip(self._low, high, strict=True))
        self._xy = np.stack(np.meshgrid(x, y, indexing="ij"), axis=-1)
        self._inside, self._solid = self._filled(building.ground_level, is_under_attic)

    def holds(self, points: Floats) -> Mask:
        cells = np.floor((points - self._low) / self.cell).astype(np.intp).clip(0, np.array(self._inside.shape) - 1)
        return np.asarray(self._inside[tuple(cells.T)])

    def solid_at(self, points: Floats, but: Collection[Member]) -> Indices:
        """For each point, a place in `members`, or -1. An opening counts with its wall or roof."""
        found = np.full(len(points), -1, np.intp)
        spots, places = self._tree.query(shapely.points(points[:, :2]), "intersects")
        for place in (each for each in np.unique(places).tolist() if self.members[each] not in but):
            own, shape = spots[places == place], self.members[place].shape
            at, z = points[own], points[own, 2]
            if isinstance(shape, Plate):
                found[own[(shape.underside(at) <= z) & (z <= shape.top(at))]] = place
            elif isinstance(shape, Wall):
                found[own[shapely.intersects_xy(self._faces[place], shape.station(at), z)]] = place
        return found

    @property
    def volume(self) -> float:
        return float((self._inside & ~self._solid).sum()) * self.cell**3

    def floors(self) -> list[tuple[float, float, float]]:
        """The level, the net area and the area with the walls, of each floor that one can stand on."""
        room, headroom = self._inside & ~self._solid, round(HEADROOM / self.cell)
        stands = room & ~np.roll(room, 1, axis=2)
        for k in range(1, headroom):
            stands &= np.roll(room, -k, axis=2)
        areas, found = stands.sum(axis=(0, 1)) * self.cell**2, list[list[float]]()
        for k in np.flatnonzero(areas).tolist():
            if not found or self._z[k] - found[-1][0] > HEADROOM:
                found.append([self._z.item(k), 0.0, 0.0])
            found[-1][1] += areas.item(k)
            found[-1][2] = max(
                found[-1][2], float(self._inside[..., min(k + headroom // 2, len(areas) - 1)].sum()) * self.cell**2
            )
        return [(z, net, gross) for z, net, gross in found if net >= LEAST_ROOM]

    def unmodelled(self) -> tuple[float, float]:
        """The area of its boundary with no wall or slab: strips as narrow as a post or a beam, and what is wider."""
        room, outdoors = self._inside & ~binary_dilation(self._solid), ~self._inside & ~self._solid
        faces = sum((room & np.roll(outdoors, way, axis)).astype(np.int8) for axis in range(3) for way in (1, -1))
        near = binary_dilation(self._solid, iterations=max(2, round(WIDEST_FRAME / 2 / self.cell)))
        return float(np.sum(faces * near)) * self.cell**2, float(np.sum(faces * ~near)) * self.cell**2

    def _cells(self, plan: BaseGeometry) -> tuple[Indices, Indices]:
        if plan.is_empty:
            return np.zeros(0, np.intp), np.zeros(0, np.intp)
        (i, j), (m, n) = (
            ((np.reshape(plan.bounds, (2, 2)) - self._low[:2]) / self.cell + [[0], [1]]).astype(int).clip(min=0)
        )
        window = self._xy[i:m, j:n]
        across, along = np.nonzero(shapely.contains_xy(plan, window[..., 0], window[..., 1]))
        return across + i, along + j

    def _filled(self, ground: float, is_under_attic: Callable[[Member], bool]) -> tuple[Mask, Mask]:
        z, size, half = self._z, (*self._xy.shape[:2], len(self._z)), self.cell / 2
        decks, walls, closed = (np.zeros(size, bool) for _ in range(3))
        roof, attic = np.full(size[:2], -inf), np.full(size[:2], inf)
        floor, cellar = np.full(size[:2], inf), np.full(size[:2], -inf)
        for member, face, plan in zip(self.members, self._faces, self._plans, strict=True):
            if isinstance(shape := member.shape, Plate):
                at = self._cells(plan)
                under, top = shape.underside(self._xy[at]), shape.top(self._xy[at])
                decks[at] |= np.abs(z - (under + top)[:, None] / 2) <= np.maximum((top - under) / 2, half)[:, None]
                roof[at], floor[at] = np.maximum(roof[at], top), np.minimum(floor[at], under)
                attic[at] = np.minimum(attic[at], top) if is_under_attic(member) else attic[at]
                cellar[at] = np.maximum(cellar[at], under) if member.settings[keys.UNHEATED_BELOW] else cellar[at]
            elif isinstance(shape, Wall):
                at = self._cells(grown(plan, max(0.0, 1.5 * half - shape.thickness / 2)))
                u = shape.station(self._xy[at]).clip(0, shape.length)
                walls[at] |= shapely.intersects_xy(face, u[:, None], z)
        known: dict[bytes, tuple[Indices, Indices]] = {}
        upright = [
            (m.shape, plan) for m, plan in zip(self.members, self._plans, strict=True) if isinstance(m.shape, Wall)
        ]
        low, high = np.array([(shape.z_min, shape.z_max) for shape, _ in upright]).reshape(-1, 2).T
        for k, level in enumerate(z.tolist()):
            present = np.flatnonzero((low - CLOSED_GAP <= level) & (level <= high + CLOSED_GAP))
            if (key := present.tobytes()) not in known:
                known[key] = self._cells(_closed_in([upright[each][1] for each in present.tolist()]))
            closed[(*known[key], k)] = True
            # A room reaches up to the next floor or roof, whether or not its gables are modelled.
            closed[..., k] |= closed[..., k - 1] & (decks[..., k] | ~decks[..., k - 1]) & bool(k)
        floor = grey_opening(floor.clip(max=z[-1] + 1), size=(round(WIDEST_FRAME / self.cell),) * 2)  # slits
        bottom = np.maximum(np.where(floor < ground + HEADROOM, floor, ground), cellar)
        return closed & (z > bottom[..., None] - half) & (z < np.minimum(roof, attic)[..., None] + half), decks | walls


def _closed_in(walls: Sequence[BaseGeometry]) -> BaseGeometry:
    joined = polygons_of(shapely.union_all([grown(each, CLOSED_GAP / 2) for each in walls]))
    rings = (
        shapely.Polygon(each.exterior)
        for each in joined
        if shapely.Polygon(each.exterior).area > each.area + LEAST_ROOM / 2
    )
    return grown(shapely.union_all(list(rings)), -CLOSED_GAP / 2)
