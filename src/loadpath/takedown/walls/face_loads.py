"""Earth, wind and thrust on the face of a wall, and what the wall hands on of them."""

from dataclasses import replace

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.graph.path import LoadPath
from loadpath.loads.earth import Retained, earth_pressure, retained_by
from loadpath.loads.wind.building import Wind
from loadpath.loads.wind.walls import face_wind, loaded_length, loaded_stretch
from loadpath.model.actions import CASES, WIND_CASES
from loadpath.model.building import WEIGHT_ROLES, Member
from loadpath.model.conditions import Note
from loadpath.model.face_loads import FIXED, Barrier, FaceWind, Lateral, Way
from loadpath.model.materials import Family
from loadpath.model.shapes import Wall
from loadpath.model.wall_forces import Panel, WallForces
from loadpath.project import keys
from loadpath.records import record

SLICES = 200
STRIP = 1.0  # the height over which the pressure on a level strip is averaged
STUB = 0.5  # of the height: the longest end that its cross wall can hold out
TALLEST_BARRIER = 2.0  # a taller panel passes the floor, which holds it
LEAST_SHARE = 0.05
TAKE_EARTH = frozenset({Family.CONCRETE, Family.MASONRY})
PROPPED = Note("The floors at its top and foot are taken to prop it before the fill is placed.")


@record()
class EarthThrust:
    """On a whole panel, each with one entry a `Case`, and in the direction that the earth pushes."""

    retained: Retained
    at_top: Floats
    sideways: Floats
    at_foot: Floats
    M: Floats
    """At the foot."""


@record()
class Pushed:
    """What the members on a panel do to each metre of it, as sizes with one entry a `Case`."""

    propped: Floats
    """The moment and the shear, where floors hold it above and below the load."""
    free: Floats
    """The same as a cantilever."""
    H: Floats
    """The force that makes the latter, which could also go to the cross walls."""


def sideways_share(panel: Panel, height: float, propped: bool) -> float:
    """Crossing strips deflect alike: 5 / 384 for a simple span, 1 / 8 for a cantilever."""
    if (bay := _bay(panel)) is None:
        return 0.0
    softness = height**4 * (1.0 if propped else 384 / 40)
    share = softness / (softness + bay**4)
    return share if share >= LEAST_SHARE else 0.0


def with_face_loads(
    panel: Panel, member: Member, forces: WallForces, pushed: Pushed | None, path: LoadPath, wind: Wind | None
) -> tuple[Panel, EarthThrust | None]:
    wall, family = member.shape, member.material.family
    assert isinstance(wall, Wall)
    if panel.length <= 0 or panel.clear_height <= 0:
        return panel, None
    panel = replace(panel, wind=face_wind(wind, member, wall, forces, panel) if wind else None)
    blown = None if family is Family.MASONRY else panel.wind
    neighbours, settings = path.restraints.neighbours, member.settings
    takes_earth = family in TAKE_EARTH and (member.role not in WEIGHT_ROLES or settings.states(keys.EARTH_HEIGHT))
    retained = retained_by(path.building, neighbours, settings, wall, panel) if takes_earth else None
    if not (retained or blown or pushed):
        return panel, None
    foot = retained.foot if retained else panel.z_bottom
    height = blown.span if blown and not retained else panel.z_top - foot
    stated = settings.peek(keys.TOP_HELD) if family is Family.MASONRY else None
    is_held, bay = panel.top_held if stated is None else stated, _bay(panel)
    x, p = (np.arange(SLICES) + 0.5) * height / SLICES, np.zeros((CASES, SLICES))
    values: list[tuple[str, float, str]] = []
    notes: list[Note] = [] if is_held else [FIXED]
    loaded, share, thrust = loaded_length(wall, forces, panel), sideways_share(panel, height, is_held), None
    if retained:
        at_rest = is_held or bay is not None
        pressure = earth_pressure(settings, retained, foot + x, at_rest, path.building.ground_level)
        p += pressure.p * _solid_share(wall, forces, panel, foot + x)
        values += [
            *(("earth height", retained.top - retained.foot, "m"), ("K_0" if at_rest else "K_a", pressure.K, "")),
            *(("p_earth,k", pressure.at_foot, "kN/m2"), ("p_surcharge,k", pressure.of_surcharge, "kN/m2")),
        ]
        notes = [*pressure.notes, *(notes or [PROPPED])]
        H, M = (p @ arm * loaded * height / SLICES for arm in (np.ones(SLICES), x))
        top = (1 - share) * M / height * is_held
        thrust = EarthThrust(retained, top, share * H, (1 - share) * H - top, (1 - share) * M * (not is_held))
    if blown:
        p += np.outer(blown.p, foot + x > (retained.top if retained else path.building.ground_level))
        values += blown.values
        notes += blown.notes
    values += [("span up", height, "m"), ("loaded length / pier length", loaded / panel.length, "")]
    lateral = Lateral(
        ways=_ways(_pressed(p * loaded / panel.length, x, height, bay, is_held), share, pushed, panel),
        height=height,
        bay=bay,
        cantilever=not is_held or bool(pushed and pushed.free.any()),
        retains=retained is not None,
        values=(*values, *((("span along", bay, "m"),) if bay else ())),
        notes=tuple(notes),
    )
    return replace(panel, lateral=lateral), thrust


def with_barrier(panel: Panel, barrier: Barrier) -> Panel:
    """The push of people on a parapet, as the even pressure that has its moment."""
    if panel.top_held or not 0 < panel.clear_height < TALLEST_BARRIER:
        return panel
    wind = panel.wind or FaceWind(p=np.zeros(CASES), widening=1.0, span=panel.clear_height, notes=())
    p = wind.p.copy()
    p[barrier.case] = 2 * barrier.q_k * max(barrier.level - panel.z_bottom, 0.0) / wind.span**2
    return replace(panel, wind=replace(wind, p=p, stands_free=True, notes=(*wind.notes, *barrier.notes)))


def _bay(panel: Panel) -> float | None:
    """A stub stands out from its cross wall, with the moment and shear of a span twice as long."""
    if any(held == 0 or (held == 1 and b - a > STUB * panel.clear_height) for a, b, held in panel.bays):
        return None
    return max((b - a) * 2 / held for a, b, held in panel.bays)


def _pressed(p: Floats, x: Floats, height: float, bay: float | None, propped: bool) -> Floats:
    """As in a `Way`, with the whole load going each way."""
    forces = p * height / SLICES
    if propped:
        # The cases peak at different levels, and the sum of their peaks is on the safe side.
        V = forces @ (1 - x / height)
        M = (V[:, None] * x - x * forces.cumsum(axis=1) + (forces * x).cumsum(axis=1)).max(axis=1)
    else:
        M, V = forces @ x, forces.sum(axis=1)
    strip = p[:, x < STRIP].mean(axis=1)
    strip[list(WIND_CASES)] = p[WIND_CASES, -1]
    along = strip * (bay or 0.0)
    return np.column_stack((M, V, along * (bay or 0.0) / 8, along / 2))


def _ways(pressed: Floats, share: float, pushed: Pushed | None, panel: Panel) -> tuple[Way, ...]:
    stays, goes, bay = np.zeros((CASES, 4)), np.zeros((CASES, 4)), _bay(panel) or 0.0
    if pushed:
        # A force at the top is taken sideways by the upper half of the wall.
        along = pushed.H * bay / (panel.clear_height / 2)
        stays[:, :2], goes = pushed.propped, np.column_stack((pushed.free, along * bay / 8, along / 2))
        share = max(share, sideways_share(panel, panel.clear_height, False) * pushed.H.any())

    def shared(name: str, k: float) -> Way:
        parts = np.array([1 - k, 1 - k, k, k])
        return Way(name=name, share=k, pressed=pressed * parts, pushed=stays + goes * parts)

    upright = shared("upright", 0.0)
    return (upright, shared("two ways", share), shared("sideways", 1.0)) if share else (upright,)


def _solid_share(wall: Wall, forces: WallForces, panel: Panel, z: Floats) -> Floats:
    """At each level, the part of a pier's loaded length that is wall. Earth does not press on a window."""
    start, end = loaded_stretch(wall, forces, panel)
    if end - start <= panel.length + 1e-6:
        return np.ones(len(z))
    cuts = shapely.intersection(shapely.linestrings([[(start, level), (end, level)] for level in z]), wall.elevation)
    return np.asarray(np.maximum(shapely.length(cuts), panel.length) / (end - start))
