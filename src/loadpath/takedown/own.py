"""Placing a member's applied loads on its body."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.loads.applied import Applied, Pressure
from loadpath.memo import per_run
from loadpath.model.actions import Loads
from loadpath.model.plan import at_level, centre_of
from loadpath.model.shapes import Bar, Shape, Wall

SLICE = 0.5
BAY = 40  # slices


def own_loads(shape: Shape, applied: Applied, *, is_taut: bool = False) -> Loads:
    spread = _spread(shape, applied)
    if is_taut:
        spread = at_its_ends(shape, spread)
    return Loads.joined([spread, *applied.placed]) if applied.placed else spread


def at_its_ends(rod: Shape, loads: Loads) -> Loads:
    assert isinstance(rod, Bar)
    ends = np.array([rod.start, rod.end])
    return Loads(ends, ends, np.tile(loads.total / 2, (2, 1)))


def _spread(shape: Shape, applied: Applied) -> Loads:
    if applied.pressures:
        return _resultants(applied.pressures, shape.z_max)
    if isinstance(shape, Bar):
        return Loads.line(shape.start, shape.end, applied.weight)
    if isinstance(shape, Wall):
        return _wall_slices(shape, applied)
    centre = at_level(centre_of(shape.footprint), shape.z_max)
    return Loads.line(centre, centre, applied.weight)


def _resultants(pressures: Sequence[Pressure], level: float) -> Loads:
    centres = at_level(np.array([centre_of(pressure.outline) for pressure in pressures]), level)
    return Loads(centres, centres, np.array([pressure.total for pressure in pressures]))


def _wall_slices(wall: Wall, applied: Applied) -> Loads:
    """In upright slices, so that gables and openings weigh what they should."""
    edges, shares = _sliced(wall.elevation, wall.length)
    points = at_level(wall.at(edges), (wall.z_min + wall.z_max) / 2)
    return Loads(points[:-1], points[1:], shares[:, None] * applied.weight)


@per_run(1024)
def _sliced(elevation: BaseGeometry, length: float) -> tuple[Floats, Floats]:
    """The edges of the slices, and the share of each in its area."""
    edges, (_, low, _, high) = np.linspace(0, length, int(length / SLICE) + 2), np.nan_to_num(elevation.bounds)
    below, above, bays = [low - 1], [high + 1], np.array([elevation])
    if len(edges) > BAY:  # each slice then meets only the openings near it
        bays = shapely.intersection(shapely.box(edges[:-1:BAY], below, edges[:-1:BAY] + BAY * SLICE, above), bays)
    slices = shapely.intersection(
        shapely.box(edges[:-1], below, edges[1:], above), bays[np.arange(len(edges) - 1) // BAY]
    )
    areas = shapely.area(slices) + 1e-12
    return edges, areas / areas.sum()
