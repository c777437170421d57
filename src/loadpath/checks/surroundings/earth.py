"""Where earth stands against one side of a wall, and how hard it presses."""

from dataclasses import dataclass

import numpy as np
import shapely

from loadpath.checks.record import Term
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1997 import earth
from loadpath.model.actions import CASES, Case
from loadpath.model.arrays import Floats
from loadpath.model.building import Role
from loadpath.model.conditions import Note, OldNote
from loadpath.model.plan import normal_to
from loadpath.model.shapes import Plate, Wall
from loadpath.model.wall_forces import Panel
from loadpath.project import keys
from loadpath.units import DEGREE

SURCHARGE = Case.Q_G
"""The case that holds the surcharge: traffic beside the building."""
LEAST_STEP = 0.505  # a smaller difference in level is a kerb
NEAR, FAR = 0.8, 2.0  # from the face; an open slab that ends before FAR is the toe of a raft
HEADROOM = 1.995
SHALLOW, STRIP = 1.2, 2.0  # a buried slab that is shallower and narrower is a foundation, with soil over it
ALONG = np.array([0.1, 0.3, 0.5, 0.7, 0.9])


@dataclass(frozen=True, slots=True)
class Retained:
    top: float
    """The level of the earth."""
    foot: float
    """The level of the floor on the other side, or the foot of the panel."""


@dataclass(frozen=True, eq=False, slots=True)
class Pressure:
    p: Floats
    """One row a `Case`, one column a level."""
    values: tuple[Term, ...]
    notes: tuple[Note, ...]


def retained_by(subject: Subject, wall: Wall, panel: Panel) -> Retained | None:
    """None above ground, and where both sides have soil or both have rooms."""
    if (stated := subject.settings[keys.EARTH_HEIGHT]) is not None:
        top = wall.z_min + stated
        return Retained(top, panel.z_bottom) if top > panel.z_bottom + 1e-3 else None
    if panel.z_bottom > subject.building.ground_level - LEAST_STEP:
        return None
    left, right = (_soil_levels(subject, wall, panel, side) for side in (1, -1))
    tops, feet = np.maximum(left, right), np.minimum(left, right).clip(min=panel.z_bottom)
    steps = np.minimum(tops, panel.z_top) - feet
    # The second largest, so that one probe that falls in a shaft or past a corner decides nothing.
    at = np.argsort(steps.round(3), kind="stable")[-2]
    return Retained(tops.item(at), feet.item(at)) if steps[at] > LEAST_STEP else None


def _soil_levels(subject: Subject, wall: Wall, panel: Panel, side: int) -> Floats:
    """Along one side: the soil ends at the lowest floor there, or else at the ground level."""
    ground, line = subject.building.ground_level, wall.at(panel.start + panel.length * ALONG)
    near, far = (line + side * (wall.thickness / 2 + out) * normal_to(wall.direction) for out in (NEAR, FAR))
    floor, far_floor, ceiling = np.full((3, len(line)), np.inf)
    covered = np.zeros(len(line), dtype=bool)
    for index in subject.run.neighbours.within(wall.footprint, -np.inf, np.inf, FAR + 0.1):
        other = subject.building.members[index]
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
    for space in subject.building.source.spaces:
        if space.floor_level < ground - LEAST_STEP:
            soil = np.where(shapely.contains_xy(space.outline, *near.T), np.minimum(soil, space.floor_level), soil)
    return np.asarray(np.minimum(soil, ground))


def earth_pressure(subject: Subject, retained: Retained, z: Floats, propped: bool) -> Pressure:
    """A wall that cannot lean away keeps the soil at rest."""
    fill = subject.settings.old("earth")
    phi, gamma = fill.friction_angle_deg * DEGREE, fill.unit_weight_kN_m3
    K, symbol, state = (earth.K_0(phi), "K_0", "at rest") if propped else (earth.K_a(phi), "K_a", "active")
    water = -np.inf if fill.water_level_m is None else min(fill.water_level_m, retained.top)
    p = np.zeros((CASES, len(z)))
    p[Case.G] = [earth.sigma_h(K, gamma, max(0.0, retained.top - at), max(0.0, water - at)) for at in z.tolist()]
    p[SURCHARGE] = K * fill.surcharge_kN_m2 * (z < retained.top)
    height = retained.top - retained.foot
    values: tuple[Term, ...] = (
        ("earth height", height, "m"),
        (symbol, K, ""),
        ("p_earth,k", earth.sigma_h(K, gamma, height, max(0.0, water - retained.foot)), "kN/m2"),
        ("p_surcharge,k", K * fill.surcharge_kN_m2, "kN/m2"),
    )
    wet = "drained" if fill.water_level_m is None else f"with water up to z = {fill.water_level_m:g} m"
    soil = (
        f"The fill is taken as level and {wet}, of {gamma:g} kN/m3 with a friction angle of "
        f"{fill.friction_angle_deg:g} degrees, under a surcharge of {fill.surcharge_kN_m2:g} kN/m2, "
        "and not compacted hard against the wall "
        "(earth.unit_weight_kN_m3, friction_angle_deg, surcharge_kN_m2, water_level_m)."
    )
    where = (
        f"Earth stands against one side up to z = {retained.top:.2f} m, and its pressure is {state} "
        "(EN 1997-1 9.5; site.ground_level_m, or earth_height_m in an override)."
    )
    assumed = not {"unit_weight_kN_m3", "friction_angle_deg", "surcharge_kN_m2"} <= fill.model_fields_set
    return Pressure(p, values, (OldNote("earth", where), OldNote("fill", soil, condition=assumed)))
