"""The roofs of a building, each with its form."""

from collections.abc import Sequence
from enum import StrEnum
from math import atan, degrees

import networkx as nx
import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.loads.limits import CLOSED_ROOF, FULL_PLAN, MINOR_SLOPE, ROOF_JOINT, SKYLIGHT, SQUARE_ON, WIDEST_EAVES
from loadpath.loads.wind.building import Wind
from loadpath.loads.wind.zones import FLAT
from loadpath.model.building import Member
from loadpath.model.plan import centre_of, extent, grown, polygons_of
from loadpath.model.shapes import Bar, Block, Plate, Wall
from loadpath.records import record


class RoofForm(StrEnum):
    FLAT = "flat"
    MONOPITCH = "monopitch"
    DUOPITCH = "duopitch"
    OTHER = "other"


@record()
class RoofPiece:
    """The part of one member that lies open to the sky."""

    member: Member
    outline: BaseGeometry

    @property
    def pitch(self) -> float:
        """In degrees."""
        return round(degrees(atan(self.member.shape.gradient)), 2)

    def fall(self, directions: Floats) -> int | None:
        """Which of the directions it falls in. None if it is flat or lies askew."""
        shape = self.member.shape
        if self.pitch < FLAT or not isinstance(shape, Plate | Bar):
            return None
        rise = np.array(shape.plane[:2]) if isinstance(shape, Plate) else shape.direction[:2]
        along = directions @ (-rise / np.linalg.norm(rise))
        return int(along.argmax()) if along.max() > SQUARE_ON else None


@record(kw_only=True)
class Roof:
    pieces: tuple[RoofPiece, ...]
    plan: BaseGeometry
    top: float
    form: RoofForm
    falls: frozenset[int]
    """The places in `directions_of` in which its slopes fall."""
    is_open: bool
    """True if the model has walls, but too few under this roof to close it."""


def directions_of(wind: Wind) -> Floats:
    """Each is two places from its opposite."""
    first, second = wind.axes
    return np.array((first, second, -first, -second))


def roofs_of(pieces: Sequence[RoofPiece], wind: Wind) -> list[Roof]:
    """Pieces that meet in plan and in level are one roof."""
    if not pieces:
        return []
    outlines = [piece.outline for piece in pieces]
    low, high = np.array([(piece.member.shape.z_min, piece.member.shape.z_max) for piece in pieces]).T
    a, b = shapely.STRtree(outlines).query(outlines, "dwithin", ROOF_JOINT)
    meet = (low[a] <= high[b] + ROOF_JOINT) & (low[b] <= high[a] + ROOF_JOINT)
    graph = nx.Graph(list(zip(a[meet].tolist(), b[meet].tolist(), strict=True)))
    walls = [member.shape for member in wind.outline.members if isinstance(member.shape, Wall)]
    lines = shapely.STRtree([shapely.LineString((wall.start, wall.end)) for wall in walls])
    roofs = []
    for group in nx.connected_components(graph):
        own = tuple(pieces[i] for i in sorted(group))
        plan, top = _plan(own), max(piece.member.shape.z_max for piece in own)
        near = grown(plan, WIDEST_EAVES)
        under = lines.geometries[[i for i in lines.query(near, "intersects") if walls[i].z_min < top - 1]]
        closed = float(shapely.length(shapely.intersection(under, near)).sum())
        form, falls = _form(own, plan, directions_of(wind))
        is_open = bool(walls) and closed < CLOSED_ROOF * plan.length
        roofs.append(Roof(pieces=own, plan=plan, top=top, form=form, falls=falls, is_open=is_open))
    return roofs


def _plan(pieces: Sequence[RoofPiece]) -> BaseGeometry:
    joined = shapely.union_all([grown(piece.outline, ROOF_JOINT) for piece in pieces])
    parts = [
        shapely.Polygon(part.exterior, [ring for ring in part.interiors if shapely.Polygon(ring).area > SKYLIGHT])
        for part in polygons_of(joined)
    ]
    plan = grown(shapely.union_all(parts), -ROOF_JOINT)
    return joined if plan.is_empty else plan


def _form(pieces: Sequence[RoofPiece], plan: BaseGeometry, directions: Floats) -> tuple[RoofForm, frozenset[int]]:
    slopes: dict[int | str, list[RoofPiece]] = {}
    for piece in pieces:
        fall, is_flat = piece.fall(directions), piece.pitch < FLAT and not isinstance(piece.member.shape, Block)
        slopes.setdefault("flat" if is_flat else "askew" if fall is None else fall, []).append(piece)
    main = {
        key for key, slope in slopes.items() if sum(piece.outline.area for piece in slope) > MINOR_SLOPE * plan.area
    }
    falls = frozenset(key for key in main if isinstance(key, int))
    length, width = (np.ptp(extent(plan, axis)) for axis in directions[:2])
    if plan.area < FULL_PLAN * length * width:
        return RoofForm.OTHER, falls
    if main == {"flat"}:
        return RoofForm.FLAT, falls
    if main == falls and len(falls) == 1:
        return RoofForm.MONOPITCH, falls
    if main == falls and falls in ({0, 2}, {1, 3}):
        ahead, behind = ([centre_of(p.outline) @ directions[min(falls)] for p in slopes[i]] for i in sorted(falls))
        if min(ahead) > max(behind):  # one ridge, and no valley
            return RoofForm.DUOPITCH, falls
    return RoofForm.OTHER, falls
