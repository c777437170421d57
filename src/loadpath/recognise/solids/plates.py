"""Floors and roofs as one flat plate for each plane of the top face."""

from dataclasses import dataclass, replace
from math import cos, hypot

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats, Indices
from loadpath.model.plan import long_axis, normal_to
from loadpath.model.shapes import Plate
from loadpath.recognise.solids.body import Body, axes_about, scattered, unit
from loadpath.recognise.solids.outlines import Area, closed_up, covered_by, polygons_of, prevailing, tidy, unrolled
from loadpath.units import DEGREE

LEAST_HOLE = 0.02
LEAST_WIDTH = 0.25  # a narrower face is a bevel, a rebate or a kerb
JOINT = 0.004
STEP = 0.06  # a smaller step in the top face makes no new plate
SAG = 0.12  # how far a curved face may leave its plate's plane
FACET = cos(6 * DEGREE)
STEEPEST = cos(82 * DEGREE)
MOST_PLANES = 60
THINNEST_FLANGE, WIDEST_UNIT = 0.025, 3.1  # of a ribbed precast unit


@dataclass(eq=False)
class Patch:
    """Faces of the top that lie in about one plane."""

    faces: Indices
    plane: Floats
    area: Area

    def top(self, xy: Floats) -> Floats:
        return np.asarray(xy @ self.plane[:2] + self.plane[2])


def plates_of(body: Body) -> list[Plate]:
    """Empty if the top is too rough to be a floor or a roof."""
    footprint = tidy(closed_up(body.footprint, JOINT), LEAST_HOLE)
    patches = _patches(body, footprint)
    if not patches:
        return []
    if len(patches) == 1:
        patches[0].area = footprint
    else:
        _share_out(footprint, patches)
    plates: list[Plate] = []
    for patch in patches:
        thickness = _thickness(body, patch, whole=len(patches) == 1)
        plates += [_plate(body, patch, piece, thickness) for piece in polygons_of(patch.area)]
    return [_with_ribs(body, plates[0])] if len(plates) == 1 else plates


def _with_ribs(body: Body, plate: Plate) -> Plate:
    along, length, width = long_axis(plate.footprint)
    depths = (plate.top(body.points) - body.points[:, 2]) / plate.slope_factor
    depth = float(depths.max())
    if not THINNEST_FLANGE <= plate.thickness < depth / 2.5 or width > WIDEST_UNIT or length < 2 * width:
        return plate
    ribs = body.points[depths > 0.9 * depth, :2]
    runs_through = np.ptp(ribs @ along) > 0.8 * length and np.ptp(ribs @ normal_to(along)) < 0.9 * width
    return replace(plate, thickness=round(depth, 4), ribbed=True) if runs_through else plate


def plane_through(point: Floats, normal: Floats) -> Floats:
    """a, b and c of z = a x + b y + c."""
    slopes = -normal[:2] / normal[2] if hypot(normal[0], normal[1]) > 1e-7 else np.zeros(2)
    return np.append(slopes, point[2] - slopes @ point[:2])


def _patches(body: Body, footprint: Area) -> list[Patch]:
    left = np.flatnonzero((body.normals[:, 2] > STEEPEST) & (body.areas > 1e-8))
    if not len(left) or footprint.is_empty:
        return []
    if _laid_to_falls(body, left, footprint):
        return [Patch(left, _fitted(body, left), footprint)]
    patches: list[Patch] = []
    while len(left) and len(patches) < MOST_PLANES:
        faces, plane = _next_plane(body, left)
        left = np.setdiff1d(left, faces, assume_unique=True)
        patch = Patch(faces, plane, covered_by(body.triangles[faces, :, :2]))
        on_top = (body.points[:, 2] <= patch.top(body.points[:, :2]) + STEP).all()
        if on_top and (patch.area.area > 0.999 * footprint.area or not _broad(footprint - patch.area)):
            return [patch]
        patches.append(patch)
    if body.area_vectors[left, 2].sum() > 0.2 * footprint.area:
        return []
    for patch in patches:
        patch.area = closed_up(patch.area, JOINT)
    return _visible([patch for patch in patches if _broad(patch.area)]) or patches[:1]


def _broad(area: BaseGeometry) -> list[Polygon]:
    return [part for part in polygons_of(area) if unrolled(part)[1] >= LEAST_WIDTH and part.area > 0.2]


def _laid_to_falls(body: Body, top: Indices, footprint: Area) -> bool:
    """A level underside below a top that is all slight slopes."""
    rise, shadow = body.normals[top, 2], body.area_vectors[top, 2]
    if shadow[(rise > FACET) & (rise < 1 - 1e-6)].sum() < 0.5 * footprint.area:
        return False
    lowest = (body.triangles[..., 2] < body.bounds[0, 2] + 1e-3).all(axis=1)
    return bool(body.areas[lowest].sum() > 0.9 * footprint.area)


def _next_plane(body: Body, among: Indices) -> tuple[Indices, Floats]:
    """The faces near the largest plane that is left."""
    normals, areas = body.normals[among], body.areas[among]
    corners = body.triangles[among] - body.points[0]
    seeds = np.argsort(-areas)[:60]
    cosines = normals[seeds] @ normals.T
    offsets = (normals[seeds] * corners[seeds, 0]).sum(axis=1)
    gaps = np.abs(corners @ normals[seeds].T - offsets).max(axis=1).T
    coplanar = (gaps < 1e-3) & (cosines > FACET)
    best = int(np.lexsort((corners[seeds, :, 2].max(axis=1), (coplanar @ areas).round(5)))[-1])
    parallel = cosines[best] > 1 - 1e-6
    near = (cosines[best] > FACET) & (gaps[best] < np.where(parallel, STEP, SAG))
    if areas[near & parallel].sum() < 0.7 * areas[near].sum():
        return among[near], _fitted(body, among[near])
    # Of thin layers that lie on each other, the top one gives the plane.
    full = np.flatnonzero(near[seeds] & parallel[seeds] & (coplanar @ areas >= 0.8 * (coplanar[best] @ areas)))
    seed = seeds[full[(corners[seeds[full], 0] @ normals[seeds[best]]).argmax()]] if len(full) else seeds[best]
    return among[near], plane_through(body.triangles[among[seed], 0], normals[seed])


def _fitted(body: Body, faces: Indices) -> Floats:
    shadow = body.area_vectors[faces, 2]
    centre = shadow @ body.triangles[faces].mean(axis=1) / shadow.sum()
    return plane_through(centre, unit(body.area_vectors[faces].sum(axis=0)))


def _visible(patches: list[Patch]) -> list[Patch]:
    """Cuts from each patch what lies under another."""
    areas = [patch.area for patch in patches]
    for i, j in shapely.STRtree(areas).query(areas, "intersects").T.tolist() if areas else ():
        for overlap in polygons_of(areas[i] & areas[j]) if i < j else ():
            point = shapely.get_coordinates(overlap.point_on_surface())[0]
            lower = min(patches[j], patches[i], key=lambda patch: float(patch.top(point)))
            lower.area = tidy(lower.area - overlap)
    for patch in patches:
        patch.area = tidy(shapely.MultiPolygon(_broad(patch.area)))
    return [patch for patch in patches if not patch.area.is_empty]


def _share_out(footprint: Area, patches: list[Patch]) -> None:
    """Gives what no patch covers to those beside it."""
    for reach in (LEAST_WIDTH, 1.0, footprint.length):
        rest = tidy(footprint - shapely.union_all([patch.area for patch in patches]))
        for patch in patches:
            if rest.is_empty:
                break
            near = polygons_of(rest & patch.area.buffer(reach, join_style="mitre"))
            gained = shapely.MultiPolygon([part for part in near if part.distance(patch.area) < JOINT])
            joined = shapely.union_all([patch.area, gained]).buffer(1e-4, join_style="mitre")
            patch.area, rest = tidy(joined.buffer(-1e-4, join_style="mitre")), tidy(rest - gained)
    strays = polygons_of(rest)
    for patch in patches:
        mine = [s for s in strays if patch is min(patches, key=lambda other: s.distance(other.area))]
        strays = [stray for stray in strays if stray not in mine]
        patch.area = tidy(shapely.union_all([patch.area, *mine]), LEAST_HOLE)


def _thickness(body: Body, patch: Patch, *, whole: bool) -> float:
    normal = unit(np.append(-patch.plane[:2], 1.0))
    if whole:
        overall = float(np.ptp(body.points @ normal))
        mean = body.volume * normal[2] / patch.area.area
        if mean > 0.97 * overall:
            return overall
    axes = axes_about(normal)
    points = scattered(body.triangles[patch.faces], body.areas[patch.faces])
    enter, leave = body.pierce(
        np.eye(3) if normal[2] > 0.5 else axes, points[:, :2] if normal[2] > 0.5 else points @ axes[:2].T
    )
    depths = (leave - enter) * (normal[2] if normal[2] > 0.5 else 1.0)
    usual = prevailing(depths, np.ones(len(depths)), 5e-4)
    if len(usual) > len(depths) / 4:
        return float(np.median(depths[usual]))
    return float(mean if whole and mean > 0.85 * depths.mean() else np.median(depths))


def _plate(body: Body, patch: Patch, footprint: Polygon, thickness: float) -> Plate:
    a, b, c = patch.plane.tolist()
    thickness = max(round(thickness, 4), 1e-4)
    depth = thickness * hypot(1, a, b)
    levels = patch.top(shapely.get_coordinates(footprint))
    z_min, z_max = body.bounds[:, 2].tolist()
    if footprint.area < 0.95 * body.footprint.area:
        z_min, z_max = np.clip([levels.min() - depth, levels.max()], z_min, z_max).tolist()
    return Plate(
        footprint=footprint,
        z_min=z_min,
        z_max=z_max,
        volume=footprint.area * depth,
        plane=(a, b, c),
        thickness=thickness,
    )
