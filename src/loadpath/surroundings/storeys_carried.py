"""How many floors load each member."""

from collections import defaultdict

import numpy as np

from loadpath.model.actions import Tally
from loadpath.surroundings.scene import LoadedScene

STOREY = 2.0


def floors_on(scene: LoadedScene) -> dict[int, int]:
    """By member, the number of levels from which imposed load reaches it."""
    levels: dict[int, set[float]] = defaultdict(set)
    for member, carried in zip(scene.building.members, scene.carried, strict=True):
        z, waiting = round(member.shape.z_max, 1), [member.index] * bool(carried.loading.own.total[Tally.IMPOSED])
        while waiting:
            if z not in levels[index := waiting.pop()]:
                levels[index].add(z)
                waiting += [t.bearing.carrier for t in scene.carried[index].reactions if t.bearing.carrier is not None]
    return {index: 1 + int((np.diff(sorted(found)) > STOREY).sum()) for index, found in levels.items()}
