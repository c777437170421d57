"""The loads that the project file adds to an element."""

import numpy as np
import shapely

from loadpath.loads.applied import Applied, Pressure, load_row, together
from loadpath.loads.imposed import imposed_row
from loadpath.model.actions import Case, Loads
from loadpath.model.arrays import Floats
from loadpath.model.building import Member, Role
from loadpath.model.conditions import OldNote
from loadpath.model.levels import wall_levels
from loadpath.model.plan import areal, at_level
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.project import keys
from loadpath.project.values import Category

UNITS = {
    "extra_permanent_kN_m2": "kN/m2",
    "extra_permanent_kN_m": "kN/m",
    "extra_imposed_kN_m": "kN/m",
    "extra_permanent_kN": "kN",
    "extra_imposed_kN": "kN",
}
PATCH_RADIUS = 0.15


def extra_loads(member: Member, category: Category, *, is_main_piece: bool) -> Applied | None:
    """A point load goes on one piece of an element only."""
    parts = []
    for key, unit in UNITS.items():
        value: float | None = member.settings[keys.BY_LABEL[key]]
        if not value or (unit == "kN" and not is_main_piece):
            continue
        is_imposed = "imposed" in key
        row = imposed_row(category, value) if is_imposed else load_row((Case.G, value))
        place = {"kN/m2": _over_face, "kN/m": _along, "kN": _at_point}[unit]
        if applied := place(member, row):
            action = f"imposed load in category {category}" if is_imposed else "permanent load"
            parts += [
                applied,
                Applied(notes=(OldNote("extra", f"The project file adds {value:g} {unit} of {action}."),)),
            ]
        else:
            needs = "a slab, roof or wall" if unit == "kN/m2" else "a bar or a wall"
            parts.append(not_applied(key, f"it needs {needs}"))
    return together(parts) if parts else None


def not_applied(key: str, cause: str) -> Applied:
    return Applied(
        notes=(OldNote("not_applied", f"The project file's {key} is not applied: {cause}.", condition=True),)
    )


def _over_face(member: Member, row: Floats) -> Applied | None:
    shape = member.shape
    if isinstance(shape, Plate):
        return Applied(pressures=(Pressure(shape.footprint, row * shape.slope_factor),))
    return Applied(weight=row * shape.elevation.area) if isinstance(shape, Wall) else None


def _along(member: Member, row: Floats) -> Applied | None:
    shape = member.shape
    if isinstance(shape, Bar):
        return Applied(weight=row * shape.length)
    if isinstance(shape, Wall):
        start, end = _on_top(shape, np.array([0.0, shape.length]))
        return Applied(placed=(Loads.line(start, end, row * shape.length),))
    return None


def _at_point(member: Member, row: Floats) -> Applied | None:
    shape = member.shape
    if isinstance(shape, Plate):
        centre = shape.footprint.centroid
        spot = shapely.get_point(shapely.shortest_line(shape.footprint, centre), 0)
        patch = areal(spot.buffer(PATCH_RADIUS, quad_segs=3).intersection(shape.footprint))
        return Applied(pressures=(Pressure(patch, row / patch.area),))
    if isinstance(shape, Bar):
        free_end = shape.start if member.role is Role.HANGER else shape.end
        point = free_end if shape.upright else shape.at(shape.length / 2)
    elif isinstance(shape, Wall):
        point = _on_top(shape, np.array([shape.length / 2]))[0]
    else:
        return Applied(weight=row)
    return Applied(placed=(Loads.line(point, point, row),))


def _on_top(wall: Wall, u: Floats) -> Floats:
    return at_level(wall.at(u), np.nan_to_num(wall_levels(wall, u)[1], nan=wall.z_max))
