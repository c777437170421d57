"""A plate with its supports and loads, in its own plane and axes, so that equal plates compare equal."""

from collections.abc import Sequence
from functools import cached_property
from hashlib import blake2b
from math import inf

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats, Mask
from loadpath.loads.applied import Pressure
from loadpath.model.actions import COLUMNS, Loads
from loadpath.model.bearings import Bearing
from loadpath.model.building import Member
from loadpath.model.forces import Transfer
from loadpath.model.materials import Family
from loadpath.model.plan import areal, centre_of, edges_of, normal_to
from loadpath.model.shapes import Plate, Wall
from loadpath.records import record
from loadpath.solvers.plates import POISSON
from loadpath.takedown.nearest import SPACING

DIGITS = 4
STOREY = 3.0  # m of wall that shortens. A lower one stands on more wall


@record()
class Axes:
    origin: Floats
    matrix: Floats

    def local(self, xy: Floats) -> Floats:
        return np.asarray(((xy - self.origin) @ self.matrix).round(DIGITS) + 0.0)

    def in_plan(self, points: Floats) -> Floats:
        return np.asarray(points @ np.linalg.inv(self.matrix) + self.origin)

    def local_outline(self, outline: BaseGeometry) -> BaseGeometry:
        return areal(shapely.make_valid(shapely.transform(outline, self.local)), 0.0).normalize()


@record(kw_only=True, slots=False)
class Problem:
    outline: BaseGeometry
    ends: Floats
    """The start and end of each bearing."""
    built_in: Mask
    firmness: Floats
    """Of a metre of each bearing, over the stiffness of the plate."""
    loaded: tuple[BaseGeometry, ...]
    totals: Floats
    """The whole load on each of the `loaded` areas."""
    points: Floats
    point_loads: Floats
    turned: Floats
    """Points at which a moment acts."""
    moments: Floats
    """By point, axis and load column."""

    @cached_property
    def digest(self) -> bytes:
        arrays = (
            self.ends,
            self.built_in,
            self.firmness,
            self.totals,
            self.points,
            self.point_loads,
            self.turned,
            self.moments,
        )
        parts = [*(area.wkb for area in (self.outline, *self.loaded)), *(array.tobytes() for array in arrays)]
        return blake2b(b"|".join(parts)).digest()

    def __hash__(self) -> int:
        return hash(self.digest)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self.digest == other.digest


def problem_of(
    plate: Plate,
    bearings: Sequence[Bearing],
    pressures: Sequence[Pressure],
    pieces: Loads,
    incoming: Sequence[Transfer],
    firmness: Floats,
) -> tuple[Problem, Axes]:
    ends = np.array([[bearing.start[:2], bearing.end[:2]] for bearing in bearings])
    axes = _axes(plate, ends)
    turned, moments = moments_at_points(incoming)
    problem = Problem(
        outline=axes.local_outline(plate.footprint),
        ends=axes.local(ends),
        built_in=np.array([bearing.built_in for bearing in bearings]),
        firmness=firmness,
        loaded=tuple(axes.local_outline(pressure.outline) for pressure in pressures),
        totals=np.array([pressure.total for pressure in pressures]).reshape(-1, pieces.values.shape[1]).round(6),
        points=axes.local(pieces.middle[:, :2]),
        point_loads=pieces.values.round(6),
        turned=axes.local(turned),
        moments=(axes.matrix.T @ moments).round(6),
    )
    return problem, axes


def stiffness_of(slab: Member) -> float:
    """D, uncracked."""
    assert isinstance(slab.shape, Plate)
    return slab.material.E * (slab.shape.thickness * slab.build_up.core_share) ** 3 / (12 * (1 - POISSON**2))


def firmness_under(slab: Member, bearings: Sequence[Bearing], members: Sequence[Member]) -> Floats:
    """Masonry shortens enough under a slab to spread the peaks that a rigid line would draw at its ends."""

    def of(wall: Member) -> float:
        if not isinstance(wall.shape, Wall) or wall.material.family is not Family.MASONRY or not wall.material.E:
            return inf
        return wall.material.E * wall.shape.thickness * wall.build_up.core_share / STOREY

    firmness = np.array([inf if each.carrier is None else of(members[each.carrier]) for each in bearings])
    return np.asarray((firmness / max(stiffness_of(slab), 1e-9)).round(DIGITS))


def moments_at_points(incoming: Sequence[Transfer]) -> tuple[Floats, Floats]:
    """Those that the bearings hand on, in plan, and by point, axis and load column."""
    points, moments = [np.zeros((0, 2))], [np.zeros((0, 2, COLUMNS))]
    for transfer in incoming:
        if transfer.action and (M := transfer.action.worst[:, 2:].T).any():
            start, run = transfer.bearing.start[:2], (transfer.bearing.end - transfer.bearing.start)[:2]
            count = 1 + int(np.linalg.norm(run) / SPACING)
            points.append(start + np.outer((np.arange(count) + 0.5) / count, run))
            moments.append(np.tile(M / count, (count, 1, 1)))
    return np.concatenate(points), np.concatenate(moments)


def _axes(plate: Plate, ends: Floats) -> Axes:
    """Along most of its edges and supports, and turned the same way however the building is."""
    rise = np.array(plate.plane[:2])
    unfold = np.eye(2) + np.outer(rise, rise) / (1 + plate.slope_factor)
    start, end = edges_of(plate.footprint)
    runs = np.concatenate([end - start, ends[:, 1] - ends[:, 0]]) @ unfold
    lengths = np.linalg.norm(runs, axis=1)
    longest = np.argsort(-lengths.round(3), kind="stable")[:40]
    longest = longest[lengths[longest] > 0]
    angles = np.arctan2(runs[:, 1], runs[:, 0])
    votes = (np.abs(np.sin(2 * (angles[longest, None] - angles))) < 0.02) @ lengths
    best = longest[votes.round(3).argmax()]
    x = runs[best] / lengths[best]
    origin = centre_of(plate.footprint)
    marks = (np.concatenate([start, ends.reshape(-1, 2)]) - origin) @ unfold
    turns = [x, normal_to(x), -x, -normal_to(x)]
    x = max(turns, key=lambda u: (round(float(np.ptp(marks @ u)), 2), round(float(((marks @ u) ** 3).mean()), 2)))
    return Axes(origin, unfold @ np.array([x, normal_to(x)]).T)
