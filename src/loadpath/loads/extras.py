"""The loads that the project file adds to an element."""

from collections.abc import Callable

import numpy as np

from loadpath.arrays import Floats
from loadpath.loads.applied import Applied, Pressure, load_row
from loadpath.loads.imposed import imposed_row
from loadpath.loads.model_actions import model_actions, patch_at
from loadpath.loads.uses import Uses
from loadpath.model.actions import Case, Loads
from loadpath.model.building import Member, Role
from loadpath.model.conditions import Note, Question
from loadpath.model.levels import on_top_of
from loadpath.model.shapes import Bar, Block, Plate, Shape, Wall
from loadpath.project import keys
from loadpath.project.key import Key
from loadpath.records import record


def _over_face(member: Member, row: Floats) -> Applied:
    shape = member.shape
    if isinstance(shape, Plate):
        return Applied(pressures=(Pressure(shape.footprint, row * shape.slope_factor),))
    assert isinstance(shape, Wall)
    return Applied(weight=row * shape.elevation.area)


def _along(member: Member, row: Floats) -> Applied:
    shape = member.shape
    if isinstance(shape, Bar):
        return Applied(placed=(Loads.line(shape.start, shape.end, row * shape.length),))
    assert isinstance(shape, Wall)
    start, end = on_top_of(shape, np.array([shape.start, shape.end]))
    return Applied(placed=(Loads.line(start, end, row * shape.length),))


def _at_point(member: Member, row: Floats) -> Applied:
    shape = member.shape
    if isinstance(shape, Plate):
        patch = patch_at(shape, shape.footprint.centroid)
        return Applied(pressures=(Pressure(patch, row / patch.area, is_point=True),))
    if isinstance(shape, Bar):
        free_end = shape.start if member.role is Role.HANGER else shape.end
        point = free_end if shape.upright else shape.at(shape.length / 2)
    elif isinstance(shape, Wall):
        point = on_top_of(shape, shape.at(shape.length / 2)[None])[0]
    else:
        return Applied(weight=row)
    return Applied(placed=(Loads.line(point, point, row),))


@record(eq=True)
class Placing:
    unit: str
    place: Callable[[Member, Floats], Applied]
    shapes: tuple[type[Shape], ...]
    needs: str = ""
    """Those shapes in words."""


OVER_FACE = Placing("kN/m2", _over_face, (Plate, Wall), "a slab, roof or wall")
ALONG = Placing("kN/m", _along, (Bar, Wall), "a bar or a wall")
AT_POINT = Placing("kN", _at_point, (Bar, Block, Plate, Wall))
EXTRAS = {
    keys.EXTRA_PERMANENT_AREA: OVER_FACE,
    keys.EXTRA_PERMANENT_LINE: ALONG,
    keys.EXTRA_IMPOSED_LINE: ALONG,
    keys.EXTRA_PERMANENT_POINT: AT_POINT,
    keys.EXTRA_IMPOSED_POINT: AT_POINT,
}
IMPOSED_EXTRAS = frozenset({keys.EXTRA_IMPOSED_LINE, keys.EXTRA_IMPOSED_POINT})


def extra_loads(member: Member, uses: Uses, *, is_main_piece: bool) -> list[Applied]:
    """A point load goes on one piece of an element only."""
    settings, parts = member.settings, []
    for key, placing in EXTRAS.items():
        if placing is AT_POINT and not is_main_piece:
            continue
        if not isinstance(member.shape, placing.shapes):
            parts += [not_applied(key, 0.0, f"it needs {placing.needs}")] if settings.peek(key) else []
        elif value := settings[key]:
            row, action = load_row((Case.G, value)), "permanent load"
            if key in IMPOSED_EXTRAS:
                category = uses.category_of(member)
                row, action = imposed_row(category, value), f"imposed load in category {category}"
            note = Note(f"The project file adds {value:g} {placing.unit} of {action}.")
            parts += [placing.place(member, row), Applied(notes=(note,))]
    return parts + model_actions(
        member, lambda q: imposed_row(uses.category_of(member), q), is_main_piece=is_main_piece
    )


def extras_not_applied(member: Member, cause: str) -> list[Applied]:
    return [not_applied(key, 0.0, cause) for key in EXTRAS if member.settings.peek(key)]


def not_applied(key: Key[float], taken: float | None, cause: str) -> Applied:
    """The key must be left unread, so that the run warns of it too."""
    return Applied(notes=(Question(key, taken, "A load in the project file is not applied: {cause}.", cause=cause),))
