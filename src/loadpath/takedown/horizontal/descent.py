"""The way down from a place on a member to its foundation."""

import numpy as np

from loadpath.arrays import Floats
from loadpath.graph.path import LoadPath
from loadpath.model.building import Role
from loadpath.records import record

FOUNDATIONS = frozenset({Role.FOOTING, Role.PILE, Role.GROUND_SLAB})


@record(eq=True)
class Route:
    members: tuple[int, ...]
    """From the top. The last is a foundation, or is founded by assumption."""
    level: float
    """Where it reaches the foundation."""


class Descent:
    """Follows the nearest bearing of each member in turn."""

    def __init__(self, path: LoadPath) -> None:
        self.path = path
        self._known: dict[tuple[int, float, float], Route | None] = {}
        self._lines: dict[int, tuple[Floats, Floats, Floats]] = {}

    def route(self, index: int, point: Floats) -> Route | None:
        """None if it ends on a member that has no support."""
        passed = []
        while (key := (index, round(float(point[0]), 3), round(float(point[1]), 3))) not in self._known:
            member, frame = self.path.building.members[index], self.path.frames.get(index)
            bearings = self.path.bearings[index] or (frame.supports if frame else ())
            if member.role in FOUNDATIONS:
                self._known[key] = Route((index,), member.shape.z_max)
            elif not bearings or index in self.path.unsupported:
                self._known[key] = None
            else:
                if index not in self._lines:
                    start = np.array([b.start[:2] for b in bearings])
                    run = np.array([b.end[:2] for b in bearings]) - start
                    self._lines[index] = start, run, np.maximum((run**2).sum(axis=1), 1e-12)
                start, run, square = self._lines[index]
                nearest = start + run * (((point - start) * run).sum(axis=1) / square).clip(0, 1)[:, None]
                chosen = int(((nearest - point) ** 2).sum(axis=1).round(6).argmin())
                if (carrier := bearings[chosen].carrier) is None:
                    self._known[key] = Route((index,), member.shape.z_min)
                else:
                    passed.append(key)
                    index, point = carrier, nearest[chosen]
        route = self._known[key]
        for above in reversed(passed):
            route = self._known[above] = route and Route((above[0], *route.members), route.level)
        return route
