"""The floors and roofs that act as diaphragms, found from geometry alone."""

from collections.abc import Sequence
from functools import cached_property

import networkx as nx
import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.graph.path import LoadPath
from loadpath.loads.building import BuildingLoads
from loadpath.model.actions import Tally
from loadpath.model.building import WEIGHT_ROLES, Member, Role
from loadpath.model.plan import centre_of
from loadpath.model.shapes import Bar, Plate
from loadpath.records import record
from loadpath.takedown.horizontal.descent import FOUNDATIONS, Descent

ONE_DIAPHRAGM = 1.2
JOINT = 0.7  # a wall or a beam may lie between two parts of one floor
SLOPING = 0.05
SMALLEST = 6.0  # m2; less is a landing or a canopy
LOWEST_STOREY = 1.5
BEAMS = frozenset({Role.BEAM, Role.JOIST, Role.RAFTER, Role.PURLIN})


@record(kw_only=True, slots=False)
class Level:
    members: tuple[Member, ...]
    """The largest plate first."""
    parts: shapely.STRtree
    hull: BaseGeometry
    z: float
    """The top of a floor, or the eaves of a roof."""
    underside: float
    top: float

    @cached_property
    def centre(self) -> Floats:
        return centre_of(self.hull)


def touching(outlines: Sequence[BaseGeometry], reach: float, heights: Floats | None = None) -> list[list[int]]:
    """The groups that hang together in plan, and also in their ranges of height if those are given."""
    shapes = np.array(outlines, dtype=object)
    a, b = shapely.STRtree(shapes).query(shapes, "dwithin", reach)
    keep = a < b
    if heights is not None:
        keep &= (heights[a, 0] <= heights[b, 1] + reach) & (heights[b, 0] <= heights[a, 1] + reach)
    graph: nx.Graph[int] = nx.empty_graph(len(outlines))
    graph.add_edges_from(zip(a[keep].tolist(), b[keep].tolist(), strict=True))
    return [sorted(group) for group in nx.connected_components(graph)]


def buildings_of(path: LoadPath, loads: BuildingLoads, descent: Descent) -> list[list[Level]]:
    """The levels of each separate building, from the top."""
    decks = _decks(path, loads)
    if not decks:
        return []
    members, outlines = list(decks), list(decks.values())
    z = _reference_levels(members, outlines)
    levels = []
    for site in touching(outlines, JOINT):
        for layer in _layers(z[site], shapely.area([outlines[i] for i in site])):
            same = [site[i] for i in layer]
            for group in touching([outlines[i] for i in same], JOINT):
                chosen = [same[i] for i in group]
                level = _level([members[i] for i in chosen], [outlines[i] for i in chosen], z[chosen])
                if level.hull.area >= SMALLEST and _is_aloft(level, descent):
                    levels.append(level)
    levels.sort(key=lambda level: (-round(level.z, 3), level.members[0].index))
    return [[levels[i] for i in group] for group in touching([each.hull for each in levels], JOINT)] if levels else []


def _decks(path: LoadPath, loads: BuildingLoads) -> dict[Member, BaseGeometry]:
    """Plates, and bars that stand for a floor that is not drawn. A bare skeleton has only its beams."""
    standing = [
        member
        for member in path.building.members
        if member.role not in WEIGHT_ROLES and member.role not in FOUNDATIONS and member.index not in path.unsupported
    ]
    decks: dict[Member, BaseGeometry] = {}
    for member in standing:
        if isinstance(member.shape, Plate):
            decks[member] = member.shape.footprint
        elif isinstance(member.shape, Bar) and (applied := loads.applied[member.index]).total[Tally.AREA] > 0:
            decks[member] = shapely.union_all([member.shape.footprint, *(p.outline for p in applied.pressures)])
    return decks or {member: member.shape.footprint for member in standing if member.role in BEAMS}


def _reference_levels(members: list[Member], outlines: list[BaseGeometry]) -> Floats:
    """All the slopes of one roof act at its eaves."""
    heights = np.array([(member.shape.z_min, member.shape.z_max) for member in members])
    z = heights[:, 1].copy()
    sloping = np.flatnonzero([member.shape.gradient > SLOPING or member.role is Role.PURLIN for member in members])
    if len(sloping):
        for group in touching([outlines[i] for i in sloping], JOINT, heights[sloping]):
            z[sloping[group]] = heights[sloping[group], 0].min()
    return z


def _layers(z: Floats, areas: Floats) -> list[list[int]]:
    """The level with the most area takes all that is near it, and so on."""
    layers, left = [], np.arange(len(z))
    while len(left):
        values, which = np.unique(z[left].round(3), return_inverse=True)
        near = abs(z[left] - values[np.bincount(which, areas[left]).round(3).argmax()]) <= ONE_DIAPHRAGM + 1e-3
        layers.append(left[near].tolist())
        left = left[~near]
    return layers


def _level(members: list[Member], outlines: list[BaseGeometry], z: Floats) -> Level:
    areas = [outline.area + 1e-9 for outline in outlines]
    order = sorted(range(len(members)), key=lambda i: (not isinstance(members[i].shape, Plate), -round(areas[i], 3)))
    return Level(
        members=tuple(members[i] for i in order),
        parts=shapely.STRtree(outlines),
        hull=shapely.LineString(shapely.get_coordinates(outlines)).convex_hull,
        z=float(np.average(z, weights=areas)),
        underside=min(member.shape.z_min for member in members),
        top=max(member.shape.z_max for member in members),
    )


def _is_aloft(level: Level, descent: Descent) -> bool:
    """A floor that lies on its foundations or on dwarf walls is part of the base."""
    routes = [descent.route(member.index, centre_of(member.shape.footprint)) for member in level.members[:5]]
    return not any(routes) or any(route and level.z - route.level > LOWEST_STOREY for route in routes)
