"""Where bars meet, and the joints that those meetings make."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import combinations, pairwise

import networkx as nx
import numpy as np

from loadpath.arrays import Floats
from loadpath.graph.limits import IN_LINE, LONGEST_LAP, ONE_JOINT, ONE_PLANE, SLOPING, STEEP
from loadpath.graph.supports.contacts import Contacts
from loadpath.memo import remembered
from loadpath.model.building import Member, Readiness, Role
from loadpath.model.connections import PIN
from loadpath.model.frames import Joint
from loadpath.model.shapes import Bar
from loadpath.project import keys
from loadpath.recognise.solids.body import cross


def bar_of(member: Member) -> Bar:
    assert isinstance(member.shape, Bar)
    return member.shape


def is_sloping(bar: Bar) -> bool:
    return bar.gradient > SLOPING


def is_steep(bar: Bar) -> bool:
    return bar.upright or bar.gradient > STEEP


def depth_of(bar: Bar) -> float:
    return max(bar.section.h, bar.section.b) if bar.upright else bar.section.h


def along(bar: Bar, points: Floats) -> Floats:
    return np.asarray((points - bar.start) @ bar.direction)


def normal_of(bar: Bar) -> Floats:
    """Square to the upright plane of a bar that is not itself upright."""
    x, y, _ = bar.direction
    return np.asarray(np.array([-y, x, 0.0]) / np.hypot(x, y))


def common_normal(bars: Sequence[Bar]) -> Floats | None:
    lying = [bar for bar in bars if not bar.upright]
    if not lying:
        return None
    normal = normal_of(max(lying, key=lambda bar: round(bar.length, 3)))
    offsets = [float(bar.start @ normal) for bar in lying]
    apart = max(offsets) - min(offsets) > 4 * max(bar.section.b for bar in bars) + 0.1
    return None if apart or any(abs(bar.direction @ normal) > ONE_PLANE for bar in lying) else normal


def may_frame(member: Member) -> bool:
    return (
        isinstance(member.shape, Bar)
        and member.readiness is not Readiness.NEVER
        and member.role not in (Role.FOOTING, Role.PILE)
        and min(member.material.E, member.material.G, member.shape.section.I_y, member.shape.section.I_z) > 0
        and not _is_kept_out(member)
    )


def _is_kept_out(member: Member) -> bool:
    """The key's other values take effect only at a joint, and are read there."""
    return member.settings.peek(keys.JOINTS) == "none" and member.settings[keys.JOINTS] == "none"


class Touching:
    def __init__(self, contacts: Contacts) -> None:
        self.members = contacts.building.members
        self._contacts = contacts
        self._met: dict[int, dict[int, list[Floats]]] = {}
        self.in_plane = remembered(self._in_plane)

    def bar(self, index: int) -> Bar:
        return bar_of(self.members[index])

    def met_by(self, index: int) -> dict[int, list[Floats]]:
        """The bars that touch this one, with the points at which they would be joined."""
        if index not in self._met:
            gap = self._contacts.contact_gap
            near = self._contacts.neighbours.near(self.bar(index), gap)
            found = {
                other: self._met[other].get(index, []) if other in self._met else self._points(index, other, gap)
                for other in near
                if other != index and may_frame(self.members[other])
            }
            self._met[index] = {other: points for other, points in found.items() if points}
        return self._met[index]

    def _in_plane(self, index: int) -> list[int]:
        """Those that touch it and share an upright plane with it."""
        bar = self.bar(index)
        others = ((other, self.bar(other)) for other in self.met_by(index))
        return [i for i, other in others if common_normal([bar, other]) is not None]

    def joints(self, group: Collection[int]) -> list[Joint]:
        """Meetings that lie close together on a bar are one joint."""
        meetings = [
            (a, b, point)
            for a in sorted(group)
            for b, points in self.met_by(a).items()
            if a < b and b in group
            for point in points
        ]
        on: dict[int, list[tuple[float, int]]] = defaultdict(list)
        for number, (a, b, point) in enumerate(meetings):
            for index in (a, b):
                on[index].append((float(along(self.bar(index), point)), number))
        close: nx.Graph[int] = nx.Graph()
        close.add_nodes_from(range(len(meetings)))
        for index, places in on.items():
            reach = min(max(ONE_JOINT, depth_of(self.bar(index))), self.bar(index).length / 2) + 1e-4
            close.add_edges_from((i, j) for (a, i), (b, j) in pairwise(sorted(places)) if b - a <= reach)
        return [self._joint([meetings[i] for i in sorted(part)]) for part in nx.connected_components(close)]

    def _joint(self, meetings: Sequence[tuple[int, int, Floats]]) -> Joint:
        """Nearest to all the axes, and above all to those of the chords that pass through."""
        members = sorted({index for a, b, _ in meetings for index in (a, b)})
        mean = np.mean([point for _, _, point in meetings], axis=0)
        weights, pull = 1e-3 * np.eye(3), np.zeros(3)
        for bar in map(self.bar, members):
            passes = 2 * ONE_JOINT < along(bar, mean) < bar.length - 2 * ONE_JOINT
            square = (1e3 if passes else 1.0) * (np.eye(3) - np.outer(bar.direction, bar.direction))
            weights, pull = weights + square, pull + square @ (bar.start - mean)
        in_line = all(abs(self.bar(a).direction @ self.bar(b).direction) > IN_LINE for a, b in combinations(members, 2))
        shift = np.linalg.solve(weights, pull)
        point = mean if in_line or np.linalg.norm(shift) > 2 * ONE_JOINT else mean + shift
        return Joint(point, tuple(members), (PIN,) * len(members))

    def _points(self, first: int, second: int, gap: float) -> list[Floats]:
        a, b = self.bar(first), self.bar(second)
        if _clearance(a, b) > gap:
            return []
        cosine = float(a.direction @ b.direction)
        if abs(cosine) <= IN_LINE:
            between = b.start - a.start
            s = float(between @ a.direction - cosine * (between @ b.direction)) / (1 - cosine**2)
            t = float(along(b, a.at(s)))
            beyond = max(-s, s - a.length, -t, t - b.length)
            if beyond <= min(1.0, (depth_of(a) + depth_of(b)) / np.sqrt(1 - cosine**2) + gap):
                return [(a.at(s) + b.at(t)) / 2]
        low, high = sorted(along(a, np.array([b.start, b.end])).tolist())
        low, high = max(low, 0.0), min(high, a.length)
        lapped = high - low > LONGEST_LAP and abs(cosine) > IN_LINE
        places = [low, high] if lapped else [(low + high) / 2]
        return [(a.at(s) + b.at(float(along(b, a.at(s))))) / 2 for s in places]


def _clearance(a: Bar, b: Bar) -> float:
    """The widest gap between the two as boxes, along any axis that could part them."""
    first, second = (np.array([bar.direction, bar.across, bar.up]) for bar in (a, b))
    crossed = cross(first[:, None], second[None]).reshape(9, 3)
    sizes = np.linalg.norm(crossed, axis=1)
    axes = np.concatenate((first, second, crossed[sizes > 0.05] / sizes[sizes > 0.05, None]))
    (centre_a, sizes_a), (centre_b, sizes_b) = _box(a, b), _box(b, a)
    reach = (np.abs(axes @ first.T) @ sizes_a + np.abs(axes @ second.T) @ sizes_b) / 2
    return float((np.abs(axes @ (centre_a - centre_b)) - reach).max())


def _box(bar: Bar, other: Bar) -> tuple[Floats, Floats]:
    """Its centre and sizes. A tapered bar reaches out to the edges that it has where the other comes nearest."""
    low, high = -bar.section.h / 2, bar.section.h / 2
    if (drawn := bar.drawn) and drawn.tapered:
        points = np.linspace(other.start, other.end, 33)
        x = along(bar, points).clip(0, bar.length)
        nearest = x[np.linalg.norm(points - bar.start - x[:, None] * bar.direction, axis=1).argmin()]
        bottom, top = (float(np.interp(nearest, drawn.x, edge)) for edge in (drawn.bottom, drawn.top))
        low, high = min(low, bottom), max(high, top)
    return bar.at(bar.length / 2) + (low + high) / 2 * bar.up, np.array([bar.length, bar.section.b, high - low])
