"""Which members are handed over, and what each rests on."""

from collections.abc import Iterator
from dataclasses import replace

import networkx as nx
import numpy as np
import shapely

from loadpath.checks.subject import Run
from loadpath.graph.path import LoadPath
from loadpath.handover.systems import System, system_of
from loadpath.model.bearings import Bearing
from loadpath.model.building import WEIGHT_ROLES, Member, Role
from loadpath.model.shapes import Plate
from loadpath.records import record

GROUND = -1


@record()
class Selection:
    systems: dict[int, System]
    bases: frozenset[int]
    """Footings, piles and ground slabs, which are supports to what stands on them."""
    bearings: tuple[Bearing, ...]
    """Of the systems, on each other, on a base or on the ground."""
    afloat: frozenset[int]
    """Those with no path to the ground."""


def selection_of(path: LoadPath, run: Run) -> Selection:
    members = path.building.members
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from([GROUND, *range(len(members))])
    graph.add_edges_from(
        (GROUND if b.carrier is None else b.carrier, b.carried)
        for own in path.bearings
        for b in own
        if b.carried not in path.unsupported
    )
    graph.add_edges_from(
        (a, b)
        for frame in set(path.frames.values())
        for a in frame.members[:1]
        for b in frame.members
        if b not in path.unsupported
    )
    graph.add_edges_from(
        (b, frame.members[0]) for frame in set(path.frames.values()) for b in frame.members if b not in path.unsupported
    )
    standing = sorted(nx.descendants(graph, GROUND))
    bases = frozenset(index for index in standing if _is_base(members[index], path))
    systems = {
        index: system
        for index in standing
        if _is_structure(members[index], run, index in bases)
        and (system := system_of(members[index], path.spanning.get(index)))
    }
    reached = {*standing, None}

    def landing(bearing: Bearing) -> Iterator[Bearing]:
        """A cleat, a corbel or a packing hands the bearing on to the nearest that carries it."""
        carrier = bearing.carrier
        if carrier is None or carrier in systems or carrier in bases:
            yield bearing
        elif onward := [
            each for each in path.bearings[carrier] if each.carrier in reached and each.carrier != bearing.carried
        ]:
            nearest = min(onward, key=lambda each: _distance(bearing, each))
            yield from landing(replace(bearing, carrier=nearest.carrier))

    bearings = tuple(
        each for index in systems if index not in bases for own in path.bearings[index] for each in landing(own)
    )
    return Selection(systems, bases, bearings, frozenset(range(len(members))) - set(standing))


def _is_base(member: Member, path: LoadPath) -> bool:
    if member.role is Role.FOOTING:
        return system_of(member) is None or any(each.carrier is None for each in path.bearings[member.index])
    return member.role in (Role.PILE, Role.GROUND_SLAB)


def _is_structure(member: Member, run: Run, is_base: bool) -> bool:
    if is_base:
        return member.role is Role.GROUND_SLAB and isinstance(member.shape, Plate)
    sway = run.carried[member.index].sway
    return member.role not in WEIGHT_ROLES or bool(sway and sway.wall and not sway.wall.sheathing)


def _distance(a: Bearing, b: Bearing) -> float:
    return float(
        shapely.LineString([b.start, b.end]).distance(shapely.Point(a.centre)) + np.abs(a.centre[2] - b.centre[2])
    )
