"""The wind and inclination forces on each level of one building.

A set of effects has one column a `Case`. It has a row for each of the two axes that wind and inclination may act along,
and a third for the thrusts and the earth, which act with either.
"""

from collections.abc import Sequence
from itertools import pairwise
from math import sqrt

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.loads.building import BuildingLoads
from loadpath.loads.wind import Wind
from loadpath.model.actions import CASES, FLOOR_CASES, SNOW_CASES, Case
from loadpath.model.building import Member
from loadpath.model.forces import Push
from loadpath.model.plan import extent, normal_to
from loadpath.records import record
from loadpath.takedown.horizontal.levels import Level

WEIGHTS = np.isin(np.arange(CASES), (Case.G, *FLOOR_CASES, Case.H, *SNOW_CASES))
ROWS = 3
BESIDE = 1.0


def inclination(theta_0: float, height: float, m: int) -> float:
    """EN 1992-1-1 (5.1) and EN 1993-1-1 (5.5)."""
    return theta_0 * min(max(2 / sqrt(height), 2 / 3), 1.0) * sqrt(0.5 * (1 + 1 / max(m, 1)))


@record()
class Pushes:
    axes: Floats
    on: dict[Level, Floats]
    """Three sets of effects: the force along x and y, and the torque about the level's centre."""
    raised: dict[Level, Floats]
    """The same, each times the height above the level at which it acts, as on a pitched roof."""
    direct: Floats
    """What acts so low that it goes straight to the ground."""
    applied: Floats


def pushes_on(
    levels: list[Level], members: Sequence[Member], loads: BuildingLoads, wind: Wind, base: float, theta: float
) -> Pushes:
    axes = np.array([axis[:2] for axis in wind.axes])
    on, raised = ({level: np.zeros((3, ROWS, CASES)) for level in levels} for _ in range(2))
    pushes = Pushes(axes, on, raised, np.zeros((2, CASES)), np.zeros((2, CASES)))
    _add_inclination(pushes, levels, members, loads, base, theta)
    low, high = min(m.shape.z_min for m in members), max(m.shape.z_max for m in members)
    for row in range(2):
        _add_wind(pushes, row, levels, wind, base, (low, high))
    return pushes


def add_thrusts(pushes: Pushes, levels: list[Level], held: Sequence[Push], base: float) -> None:
    """Each goes to the floor nearest to it. What is nearer to the base goes straight to the ground."""
    if not held:
        return
    points, H = np.array([push.point for push in held]), np.array([push.action.worst[:CASES, :2] for push in held])
    aside = np.array([shapely.distance(level.hull, shapely.points(points[:, :2])) for level in levels])
    apart = np.abs(np.array([level.z for level in levels])[:, None] - points[:, 2]) + np.where(
        aside > BESIDE, np.inf, 0.0
    )
    nearest = np.vstack((apart, np.abs(points[:, 2] - base))).argmin(axis=0)
    for place, level in enumerate(levels):
        here = nearest == place
        (x, y), (H_x, H_y) = (points[here, :2] - level.centre).T, H[here].transpose(2, 0, 1)
        pushes.on[level][:, 2] += [H_x.sum(axis=0), H_y.sum(axis=0), x @ H_y - y @ H_x]


def _unit(axis: Floats, arms: Floats) -> Floats:
    """The force and torque of a unit force at the end of each arm."""
    return np.column_stack((np.tile(axis, (len(arms), 1)), arms[:, 0] * axis[1] - arms[:, 1] * axis[0]))


def _add_inclination(
    pushes: Pushes, levels: list[Level], members: Sequence[Member], loads: BuildingLoads, base: float, theta: float
) -> None:
    """Each weight leans on the levels above and below it by the lever rule."""
    forces = theta * np.array([loads.applied[m.index].total[:CASES] for m in members]) * WEIGHTS
    pushes.applied[:] += forces.sum(axis=0)
    points = shapely.centroid([m.shape.footprint for m in members])
    kept = ~shapely.is_empty(points)
    xy, forces = shapely.get_coordinates(points), forces[kept]
    z = np.array([m.shape.z_max if m.shape.z_max - m.shape.z_min < BESIDE else _middle(m) for m in members])[kept]
    distance = np.array([shapely.distance(level.hull, points[kept]) for level in levels])
    near = np.vstack((distance <= distance.min(axis=0) + BESIDE, np.ones(len(z), dtype=bool)))
    rise = np.array([*(level.z for level in levels), base])[:, None] - z
    up, down = np.where(near & (rise >= 0), rise, np.inf), np.where(near & (rise < 0), -rise, np.inf)
    above, below = 1 / np.maximum(up.min(axis=0), 1e-9), 1 / np.maximum(down.min(axis=0), 1e-9)
    share = np.zeros_like(rise)
    share[up.argmin(axis=0), np.arange(len(z))] += above / (above + below)
    share[down.argmin(axis=0), np.arange(len(z))] += below / (above + below)
    pushes.direct[:] += share[-1] @ forces
    for level, part in zip(levels, share, strict=False):
        rows = np.flatnonzero(part)
        for row, axis in enumerate(pushes.axes):
            pushes.on[level][:, row] += _unit(axis, xy[rows] - level.centre).T @ (part[rows, None] * forces[rows])


def _middle(member: Member) -> float:
    return (member.shape.z_min + member.shape.z_max) / 2


def _add_wind(
    pushes: Pushes, row: int, levels: list[Level], wind: Wind, base: float, heights: tuple[float, float]
) -> None:
    """The face is cut into bands and upright strips, and each piece goes to the nearest level behind it."""
    axis, across = pushes.axes[row], normal_to(pushes.axes[row])
    blowing = max((wind.axes[row], -wind.axes[row]), key=lambda way: round(wind.force_between(way, *heights)[0], 6))
    pushes.applied[row, Case.W_SWAY] = wind.force_between(blowing, *heights)[0]
    spans = np.array([extent(level.hull, across) for level in levels])
    edges = np.unique(spans.round(4))
    places, widths = (edges[:-1] + edges[1:]) / 2, np.diff(edges)
    behind = (spans[:, :1] < places) & (places < spans[:, 1:])
    z, tops = np.array([level.z for level in levels]), np.array([level.top for level in levels])
    floors = np.unique([base, *z])
    halves = [(a + b) / 2 for step in (1, 2) for a, b in zip(floors, floors[step:], strict=False)]
    for low, high in pairwise(np.unique(np.clip([*heights, *floors, *halves, *tops], *heights)).tolist()):
        force, point = wind.force_between(blowing, low, high)
        if force <= 0:
            continue
        middle = (low + high) / 2
        exposed = widths * behind[tops >= min(middle, tops.max())].any(axis=0)
        exposed /= exposed.sum()
        gaps = np.vstack((np.where(behind, abs(z - middle)[:, None], np.inf), np.full(len(places), abs(base - middle))))
        nearest = gaps <= gaps.min(axis=0) + 1e-6
        pieces = force * exposed * nearest / nearest.sum(axis=0)
        acts = np.outer(places + point[:2] @ across - exposed @ places, across)
        pushes.direct[row, Case.W_SWAY] += pieces[-1].sum()
        for level, piece in zip(levels, pieces, strict=False):
            if piece.any():
                push = piece @ _unit(axis, acts - level.centre)
                pushes.on[level][:, row, Case.W_SWAY] += push
                pushes.raised[level][:, row, Case.W_SWAY] += push * (middle - level.z)
    for level in levels:
        raised = pushes.raised[level][:, row, Case.W_SWAY]
        raised *= raised[:2] @ axis > 0
