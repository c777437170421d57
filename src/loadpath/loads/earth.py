"""Where earth stands against one side of a wall, and how hard it presses."""

from typing import Any

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.eurocode.en1997 import earth
from loadpath.model.actions import CASES, Case
from loadpath.model.building import Building, Member, Role
from loadpath.model.conditions import Assumption, Note, Notes, Question
from loadpath.model.neighbours import Neighbours
from loadpath.model.plan import centre_of, normal_to
from loadpath.model.shapes import Plate, Wall
from loadpath.model.wall_forces import Panel
from loadpath.project import keys
from loadpath.project.key import Key
from loadpath.project.settings import Settings
from loadpath.records import record
from loadpath.units import DEGREE

SURCHARGE_CASE = Case.Q_G
"""The case that holds the surcharge: traffic beside the building."""
WATER = 10.0
LEAST_STEP = 0.505  # a smaller difference in level is a kerb
NEAR, FAR = 0.8, 2.0  # from the face; an open slab that ends before FAR is the toe of a raft
HEADROOM = 1.995
SHALLOW, STRIP = 1.2, 2.0  # a buried slab that is shallower and narrower is a foundation, with soil over it
ALONG = np.array([0.1, 0.3, 0.5, 0.7, 0.9])


@record(eq=True)
class Retained:
    top: float
    """The level of the earth."""
    foot: float
    """The level of the floor on the other side, or the foot of the panel."""
    height: float
    """Of the earth over the foot of the whole wall."""
    side: int
    """1 if it lies to the left of the wall's direction, and -1 if to the right."""


@record(kw_only=True)
class EarthPressure:
    p: Floats
    """One row a `Case`, one column a level."""
    K: float
    at_foot: float
    """Of the fill and the water in it."""
    of_surcharge: float
    notes: Notes


def retained_by(
    building: Building, neighbours: Neighbours, settings: Settings, wall: Wall, panel: Panel
) -> Retained | None:
    """None above ground, and where both sides have soil or both have rooms."""
    if (stated := settings[keys.EARTH_HEIGHT]) is not None:
        top = wall.z_min + stated
        left, right = (_soil_levels(building, neighbours, wall, panel, side).mean() for side in (1, -1))
        return (
            Retained(top, panel.z_bottom, stated, _side(building, neighbours, wall, left - right))
            if top > panel.z_bottom + 1e-3
            else None
        )
    if panel.z_bottom > building.ground_level - LEAST_STEP:
        return None
    left, right = (_soil_levels(building, neighbours, wall, panel, side) for side in (1, -1))
    tops, feet = np.maximum(left, right), np.minimum(left, right).clip(min=panel.z_bottom)
    steps = np.minimum(tops, panel.z_top) - feet
    # The second largest, so that one probe that falls in a shaft or past a corner decides nothing.
    at = np.argsort(steps.round(3), kind="stable")[-2]
    side = 1 if left[at] > right[at] else -1
    return Retained(tops.item(at), feet.item(at), tops.item(at) - wall.z_min, side) if steps[at] > LEAST_STEP else None


def _side(building: Building, neighbours: Neighbours, wall: Wall, higher_left: float) -> int:
    """Of a stated height: where the soil is higher, or else over the longer heel of its footing."""
    if abs(higher_left) > 0.01:
        return 1 if higher_left > 0 else -1
    under = (building.members[i] for i in neighbours.within(wall.footprint, wall.z_min - 0.1, wall.z_min))
    centres = [centre_of(each.shape.footprint) for each in under if each.role is Role.FOOTING]
    return -1 if centres and (np.mean(centres, axis=0) - wall.start) @ normal_to(wall.direction) < -0.01 else 1


def _soil_levels(building: Building, neighbours: Neighbours, wall: Wall, panel: Panel, side: int) -> Floats:
    """Along one side: the soil ends at the lowest floor there, or else at the ground level."""
    ground, line = building.ground_level, wall.at(panel.start + panel.length * ALONG)
    near, far = (line + side * (wall.thickness / 2 + out) * normal_to(wall.direction) for out in (NEAR, FAR))
    floor, far_floor, ceiling = np.full((3, len(line)), np.inf)
    covered = np.zeros(len(line), dtype=bool)
    for index in neighbours.within(wall.footprint, -np.inf, np.inf, FAR + 0.1):
        other = building.members[index]
        if not isinstance(plate := other.shape, Plate) or other.role in (Role.FOOTING, Role.FITTING):
            continue
        if ground - SHALLOW < plate.z_max < ground - LEAST_STEP and plate.footprint.buffer(-STRIP / 2).is_empty:
            continue
        here, beyond = (shapely.contains_xy(plate.footprint, *points.T) for points in (near, far))
        level = plate.top(near)
        floor = np.where(here, np.minimum(floor, level), floor)
        far_floor = np.where(beyond, np.minimum(far_floor, level), far_floor)
        covered |= here & (level > panel.z_bottom + HEADROOM)
        if other.role in (Role.SLAB, Role.PLANK, Role.DECK):
            ceiling = np.where(here, np.minimum(ceiling, level), ceiling)
    soil = np.where(covered | (far_floor < ground - LEAST_STEP), floor, ground)
    # A full storey under a suspended floor is a room, even if its own floor is not modelled.
    hollow = (ceiling <= floor) & (ceiling < panel.z_top + 1.0) & (np.minimum(ceiling, ground) > wall.z_min + HEADROOM)
    soil = np.where(hollow, wall.z_min, soil)
    for space in building.source.spaces:
        if space.floor_level < ground - LEAST_STEP:
            soil = np.where(shapely.contains_xy(space.outline, *near.T), np.minimum(soil, space.floor_level), soil)
    return np.asarray(np.minimum(soil, ground))


def earth_pressure(settings: Settings, retained: Retained, z: Floats, propped: bool, ground: float) -> EarthPressure:
    """A wall that cannot lean away keeps the soil at rest."""
    phi, gamma, q = settings[keys.FILL_FRICTION] * DEGREE, settings[keys.FILL_WEIGHT], settings[keys.SURCHARGE]
    K, level = earth.K_0(phi) if propped else earth.K_a(phi), _water_level(settings, ground)
    water = -np.inf if level is None else min(level, retained.top)

    def sigma_h(at: float) -> float:
        return earth.sigma_h(K, gamma, max(0.0, retained.top - at), max(0.0, water - at))

    p = np.zeros((CASES, len(z)))
    p[Case.G] = [sigma_h(at) for at in z.tolist()]
    p[SURCHARGE_CASE] = K * q * (z < retained.top)
    notes = _on_level(settings, retained, propped), _on_fill(settings, level)
    return EarthPressure(p=p, K=K, at_foot=sigma_h(retained.foot), of_surcharge=K * q, notes=notes)


def _water_level(settings: Settings, ground: float) -> float | None:
    """That in the fill, or else that of the ground water."""
    if (level := settings[keys.FILL_WATER_LEVEL]) is None and (depth := settings[keys.WATER_DEPTH]) is not None:
        return ground - depth
    return level


def _on_level(settings: Settings, retained: Retained, propped: bool) -> Note:
    wording = "Earth stands against one side up to z = {top:.2f} m, and by EN 1997-1 9.5 its pressure is {state}."
    top, state = retained.top, "at rest" if propped else "active"
    if settings.states(keys.EARTH_HEIGHT):
        return Note(wording.format(top=top, state=state))
    return Assumption(
        keys.EARTH_HEIGHT, round(retained.height, 2), wording, {keys.GROUND_LEVEL: None}, top=top, state=state
    )


def _on_fill(settings: Settings, level: float | None) -> Note:
    wording = (
        "The fill is taken as level and {wet}, of {gamma:g} kN/m3 with a friction angle of {phi:g} degrees, "
        "under a surcharge of {q:g} kN/m2, and not compacted hard against the wall."
    )
    taken: dict[Key[Any], float | None] = {
        key: settings[key] for key in (keys.FILL_WEIGHT, keys.FILL_FRICTION, keys.SURCHARGE, keys.FILL_WATER_LEVEL)
    }
    gamma, phi, q, _ = taken.values()
    wet = "drained" if level is None else f"with water up to z = {level:g} m"
    unstated = {key: value for key, value in taken.items() if not settings.states(key)}
    if not unstated:
        return Note(wording.format(wet=wet, gamma=gamma, phi=phi, q=q))
    key = next(iter(unstated))
    # A drained fill has no level to state, so that alone leaves nothing to ask.
    kind = Assumption if key is keys.FILL_WATER_LEVEL else Question
    return kind(key, taken[key], wording, unstated, wet=wet, gamma=gamma, phi=phi, q=q)


def water_under(slab: Member, ground: float) -> float:
    """The pressure on its underside."""
    if slab.shape.z_min >= ground or (depth := slab.settings[keys.WATER_DEPTH]) is None:
        return 0.0
    return WATER * max(ground - depth - slab.shape.z_min, 0.0)
