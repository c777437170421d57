"""What stands under a hollow-core floor, and the load that it takes from it."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely

from loadpath.model.actions import Case
from loadpath.model.building import Member, Role
from loadpath.model.shapes import Bar
from loadpath.model.sway import DiaphragmLoad
from loadpath.surroundings.plank_floors import JOINT, PlankFloor
from loadpath.surroundings.scene import LoadedScene

DEEPEST_BEAM = 1.0
USUAL_HEIGHT = 3.0
UPRIGHTS = frozenset({Role.BEARING_WALL, Role.COLUMN})


def uprights_under(scene: LoadedScene, floor: PlankFloor) -> list[Member]:
    near = scene.neighbours.within(floor.outline, floor.underside - DEEPEST_BEAM, floor.top, JOINT / 2)
    members = (scene.building.members[index] for index in near)
    return [each for each in members if each.role in UPRIGHTS and each.shape.z_min < floor.underside - DEEPEST_BEAM]


def storey_height(floor: PlankFloor, uprights: Sequence[Member], floors: Sequence[PlankFloor]) -> float:
    """Down to the next hollow-core floor, or to the feet of the walls and columns if they are nearer."""
    below = [
        each.top
        for each in floors
        if each.top < floor.underside - DEEPEST_BEAM and each.outline.intersects(floor.outline)
    ]
    if uprights:
        below.append(float(np.median([each.shape.z_min for each in uprights])))
    return round(floor.top - max(below), 3) if below else USUAL_HEIGHT


def beam_span(scene: LoadedScene, member: Member) -> float:
    """The longest, or 0 if it is no beam."""
    shape, forces = member.shape, scene.carried[member.index].forces
    if not isinstance(shape, Bar) or shape.upright:
        return 0.0
    return round(max((span.length for span in forces.spans), default=shape.length) if forces else shape.length, 3)


def own_weight(scene: LoadedScene, member: Member) -> float:
    return float(scene.carried[member.index].loading.own.total[Case.G])


def column_spacing(scene: LoadedScene, floor: PlankFloor, column: Member) -> float:
    """The longest span of the beams that meet it and of the planks on them."""
    near = scene.neighbours.within(column.shape.footprint, floor.underside - DEEPEST_BEAM, floor.top, JOINT / 2)
    beams = {scene.building.members[index] for index in near}
    planks = [unit.l for unit in floor.units if not beams.isdisjoint(unit.carriers)]
    return max(*(planks or [unit.l for unit in floor.units]), *(beam_span(scene, beam) for beam in beams))


def floor_loads(scene: LoadedScene, floor: PlankFloor, uprights: Sequence[Member]) -> dict[Member, float]:
    """What this floor alone gives each. The load on a beam goes to the nearest that the beam meets."""
    loads: dict[Member, float] = defaultdict(float)
    footprints = np.array([each.shape.footprint for each in uprights], dtype=object)
    on_beams: dict[Member, list[tuple[shapely.Point, float]]] = defaultdict(list)
    for unit in floor.units:
        for end, carrier in zip(unit.ends, unit.carriers, strict=True):
            reaction = unit.w * unit.width * unit.l / 2
            if isinstance(carrier.shape, Bar) and not carrier.shape.upright:
                on_beams[carrier].append((shapely.Point(end), reaction))
            else:
                loads[carrier] += reaction
    for beam, reactions in on_beams.items():
        meets = np.flatnonzero(shapely.dwithin(beam.shape.footprint, footprints, JOINT / 2))
        held_by = meets if len(meets) > 1 else np.arange(len(uprights))
        for point, reaction in reactions:
            distances = shapely.distance(point, footprints[held_by])
            nearest = held_by[distances < distances.min() + 0.01]
            for index in nearest:
                loads[uprights[index]] += (reaction + own_weight(scene, beam) / len(reactions)) / len(nearest)
    return loads


def mean_depth(scene: LoadedScene, floor: PlankFloor, load: DiaphragmLoad) -> float:
    """Of all the plates of the level, so that wings and openings count against it."""
    length = load.end - load.start
    near = scene.neighbours.within(floor.outline, floor.underside, floor.top, length + load.depth)
    area = sum(
        scene.building.members[index].shape.footprint.area
        for index in near
        if (sway := scene.carried[index].sway) and any(_same(each, load) for each in sway.diaphragm)
    )
    return min(load.depth, max(area, floor.outline.area) / length)


def _same(one: DiaphragmLoad, other: DiaphragmLoad) -> bool:
    return (one.start, one.end, one.depth) == (other.start, other.end, other.depth)
