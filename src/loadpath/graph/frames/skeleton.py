"""A frame as rods and nodes for the solver."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import fields
from itertools import count, pairwise

import numpy as np

from loadpath.arrays import Floats
from loadpath.graph.frames.touching import along, bar_of, depth_of, is_steep
from loadpath.model.building import Member
from loadpath.model.connections import Freedom
from loadpath.model.frames import Frame, Joint
from loadpath.model.shapes import Bar
from loadpath.records import record
from loadpath.solvers.rods import Rod
from loadpath.solvers.structure import Structure
from loadpath.solvers.tapered import MIDDLES, TaperedRod

X, Y, Z = np.eye(3)
SAME_NODE = 0.1
SHORTEST_ROD = 0.03
STUB = 0.15  # an end that passes its last node by less is a part of the joint
ON_LINE = 0.75  # of the depth; end joints this near to the axis are taken to lie on it


@record()
class Node:
    x: float
    moves: int
    turns: int
    joint: Joint | None = None


@record()
class Chain:
    """One member: its nodes in order, with a rod between each two."""

    member: Member
    nodes: tuple[Node, ...]
    rods: slice

    def node_at(self, point: Floats) -> Node:
        x = float(station(bar_of(self.member), point))
        return min(self.nodes, key=lambda node: abs(node.x - x))


@record()
class Skeleton:
    structure: Structure
    chains: dict[int, Chain]


Solved = dict[bytes, Structure]
"""Equal frames share one structure."""


def station(bar: Bar, points: Floats) -> Floats:
    """Where vertical forces act. On a steep bar the place in plan says too little."""
    return along(bar, points) if is_steep(bar) else bar.station(points)


def skeleton_of(frame: Frame, members: Sequence[Member], solved: Solved) -> Skeleton:
    numbers = count()
    shared = {joint: (next(numbers), next(numbers) if joint.rigid else -1) for joint in frame.joints}
    rods: list[Rod] = []
    chains: dict[int, Chain] = {}
    held: dict[int, list[Floats]] = defaultdict(list)
    joints, seats = defaultdict[int, list[Joint]](list), defaultdict[int, list[Floats]](list)
    for each in frame.joints:
        for index in each.members:
            joints[index].append(each)
    for support in (*frame.supports, *frame.stays):
        seats[support.carried].append(support.centre)
    for index in frame.members:
        member = members[index]
        nodes = []
        for x, joint in _places(bar_of(member), joints[index], seats[index]):
            moves = shared[joint][0] if joint else next(numbers)
            turns = shared[joint][1] if joint and index in joint.rigid else next(numbers)
            nodes.append(Node(x, moves, turns, joint))
        chains[index] = Chain(member, tuple(nodes), slice(len(rods), len(rods) + len(nodes) - 1))
        rods += _rods(member, nodes, frame.normal)
        if frame.normal is not None:
            for node in nodes:
                held[node.moves].append(frame.normal)
                held[node.turns] += [Z, np.array([-frame.normal[1], frame.normal[0], 0.0])]
    for support in (*frame.supports, *frame.stays):
        chain = chains[support.carried]
        node, bar = chain.node_at(support.centre), bar_of(chain.member)
        how = support.connection
        held[node.moves] += [axis for axis, each in ((X, how.x), (Y, how.y), (Z, how.z)) if each is Freedom.FIXED]
        if how.is_rigid:
            held[node.turns] += [X, Y, Z]
        elif how.twist is Freedom.FIXED:
            held[node.turns].append(bar.direction)
    key = _key(rods, held)
    if key not in solved:
        solved[key] = Structure(rods, held)
    return Skeleton(solved[key], chains)


def _places(bar: Bar, joined: Sequence[Joint], seats: Sequence[Floats]) -> list[tuple[float, Joint | None]]:
    joints = [(float(along(bar, joint.point)), joint) for joint in joined]
    places: list[tuple[float, Joint | None]] = []
    for x, joint in sorted(joints, key=lambda place: place[0]):
        places.append((max(x, places[-1][0] + SHORTEST_ROD) if places else x, joint))
    for point in seats:
        x = float(station(bar, point))
        if all(abs(x - other) > max(SAME_NODE, bar.section.h / 2) for other, _ in places):
            places.append((x, None))
    first, last = min(x for x, _ in places), max(x for x, _ in places)
    stub = max(STUB, bar.section.h) if len(places) > 1 else min(STUB, bar.length / 3)
    places += [(0.0, None)] * (first > stub) + [(bar.length, None)] * (bar.length - last > stub)
    return sorted(((round(x, 5), joint) for x, joint in places), key=lambda place: place[0])


def _rods(member: Member, nodes: Sequence[Node], normal: Floats | None) -> list[Rod]:
    bar, material = bar_of(member), member.material
    x = np.array([node.x for node in nodes])
    points = bar.start + x[:, None] * bar.direction
    offsets = np.array([node.joint.point - p if node.joint else 0 * p for node, p in zip(nodes, points, strict=True)])
    if normal is not None:
        # Members lapped side by side are taken to lie in one plane.
        offsets -= np.outer(offsets @ normal, normal)
        points -= np.outer((points - points[0]) @ normal, normal)
    ends = offsets[[0, -1]]
    if not bar.upright and normal is not None and np.linalg.norm(ends, axis=1).max() <= ON_LINE * depth_of(bar):
        shift = ends[0] + np.outer((x - x[0]) / (x[-1] - x[0]), ends[1] - ends[0])
        points, offsets = points + shift, (offsets - shift) * [[node.joint is not None] for node in nodes]
    section = bar.section
    even = [
        Rod(
            start=points[i],
            end=points[j],
            up=bar.up,
            EA=material.E * section.A,
            EI_y=material.E * section.I_y,
            EI_z=material.E * section.I_z,
            GI_t=material.G * section.I_t,
            blocks=(nodes[i].moves, nodes[i].turns, nodes[j].moves, nodes[j].turns),
            arms=-offsets[[i, j]],
        )
        for i, j in pairwise(range(len(nodes)))
    ]
    return [_tapered(rod, deepening(bar, a.x, b.x)) for rod, (a, b) in zip(even, pairwise(nodes), strict=True)]


def _tapered(rod: Rod, deeper: Floats) -> Rod:
    if deeper.max() == 1:
        return rod
    return TaperedRod(deeper=deeper, **{field.name: getattr(rod, field.name) for field in fields(rod)})


def _key(rods: Sequence[Rod], held: dict[int, list[Floats]]) -> bytes:
    rows = [
        np.concatenate((r.end - r.start, r.up, r.arms.ravel(), r.blocks, np.log([r.EA, r.EI_y, r.EI_z, r.GI_t])))
        for r in rods
    ]
    rows += [np.append(i, rod.deeper) for i, rod in enumerate(rods) if isinstance(rod, TaperedRod)]
    rows += [np.concatenate(([block], *directions)) for block, directions in held.items()]
    return np.asarray(np.concatenate(rows).round(5) + 0.0).tobytes()


def deepening(bar: Bar, start: float, end: float) -> Floats:
    """Its depth over that of its least section, at the `MIDDLES` of a stretch. Only a taper counts."""
    if not (bar.drawn and bar.drawn.tapered):
        return np.ones(len(MIDDLES))
    return np.maximum(bar.drawn.depth(start + MIDDLES * (end - start)) / bar.section.h, 1.0)
