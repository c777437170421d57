"""The structural actions that the model states on an element."""

from collections.abc import Callable

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.loads.applied import Applied, Pressure, load_row, together
from loadpath.model.actions import Case, Loads
from loadpath.model.building import Member
from loadpath.model.conditions import Question
from loadpath.model.levels import on_top_of
from loadpath.model.plan import areal
from loadpath.model.shapes import Bar, Plate, Shape, Wall
from loadpath.model.source import StatedLoad
from loadpath.project import keys

PATCH_RADIUS = 0.15
ADDED = "The model's action {name!r} adds {value:g} {unit} of {kind}, taken as characteristic."


def imposed_areas(member: Member) -> list[StatedLoad]:
    """On a floor or roof these stand for its imposed load, and are not added to it."""
    return [each for each in _actions(member) if _is_imposed_area(each, member.shape)]


def plan_of(load: StatedLoad, shape: Shape) -> BaseGeometry:
    hull = None if load.points is None else shapely.MultiPoint(load.points[:, :2]).convex_hull
    return shape.footprint if hull is None or not hull.area else areal(hull & shape.footprint)


def patch_at(plate: Plate, point: shapely.Point) -> BaseGeometry:
    spot = shapely.get_point(shapely.shortest_line(plate.footprint, point), 0)
    return areal(spot.buffer(PATCH_RADIUS, quad_segs=3).intersection(plate.footprint))


def model_actions(member: Member, imposed: Callable[[float], Floats], *, is_main_piece: bool) -> list[Applied]:
    """`imposed` makes the row of an imposed load. What has a place of its own goes on one piece of an element."""
    found = []
    for load in _actions(member):
        is_placed = load.unit == "kN" or (load.unit == "kN/m" and load.points is not None)
        if _is_imposed_area(load, member.shape) or (is_placed and not is_main_piece):
            continue
        row = load_row((Case.G, load.value)) if load.is_permanent else imposed(load.value)
        kind = "permanent load" if load.is_permanent else "imposed load"
        applied = _placed(load, member.shape, row)
        wording = ADDED if applied else "The model's action {name!r} of {value:g} {unit} has no place on it to act."
        facts = {"name": load.name, "value": load.value, "unit": load.unit, "kind": kind}
        note = Question(keys.MODEL_ACTIONS, True, wording, None, **facts)
        found.append(together([applied or Applied(), Applied(notes=(note,))]))
    return found


def _actions(member: Member) -> tuple[StatedLoad, ...]:
    is_wanted = bool(member.element.actions) and bool(member.settings.resolve(keys.MODEL_ACTIONS).value)
    return member.element.actions if is_wanted else ()


def _is_imposed_area(load: StatedLoad, shape: Shape) -> bool:
    return load.unit == "kN/m2" and not load.is_permanent and isinstance(shape, Plate)


def _placed(load: StatedLoad, shape: Shape, row: Floats) -> Applied | None:
    if load.unit == "kN/m2":
        is_plate = isinstance(shape, Plate)
        return (
            Applied(pressures=(Pressure(plan_of(load, shape), row * np.hypot(1, shape.gradient)),))
            if is_plate
            else None
        )
    if load.points is not None:
        ends = load.points[[0, -1 if load.unit == "kN/m" else 0]]
    elif load.unit == "kN":
        ends = np.tile([*shape.footprint.centroid.coords[0], shape.z_max], (2, 1))
    elif isinstance(shape, Bar | Wall):
        ends = np.array([np.append(each, shape.z_max)[:3] for each in (shape.start, shape.end)])
    else:
        return None
    total = row * (float(np.linalg.norm(ends[1] - ends[0])) if load.unit == "kN/m" else 1.0)
    if isinstance(shape, Bar | Wall):
        start, end = on_top_of(shape, ends)
        return Applied(placed=(Loads.line(start, end, total),))
    if not isinstance(shape, Plate):
        return Applied(weight=total)
    strip = areal(shapely.LineString(ends[:, :2]).buffer(PATCH_RADIUS, cap_style="flat") & shape.footprint)
    patch = patch_at(shape, shapely.Point(ends[0, :2])) if strip.is_empty else strip
    return Applied(pressures=(Pressure(patch, total / patch.area, is_point=strip.is_empty),))
