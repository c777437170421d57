"""The wind on the face of a panel of an external wall."""

import numpy as np

from loadpath.loads.wind.building import Wind
from loadpath.model.actions import CASES, Case
from loadpath.model.building import Member
from loadpath.model.conditions import Assumption
from loadpath.model.face_loads import FaceWind
from loadpath.model.levels import levels
from loadpath.model.shapes import Wall
from loadpath.model.wall_forces import Panel, WallForces
from loadpath.project import keys

LEAST_EXPOSED = 0.505  # a lower wall is a plinth or a kerb


FREE = Assumption(keys.TOP_HELD, False, "It is taken to stand free, with the wind of EN 1991-1-4 7.4.1.")


def face_wind(wind: Wind, member: Member, wall: Wall, forces: WallForces | None, panel: Panel) -> FaceWind | None:
    """None for a wall that is inside or under ground."""
    if panel.length <= 0 or panel.z_top - max(panel.z_bottom, wind.ground) < LEAST_EXPOSED:
        return None
    loaded, found = loaded_length(wall, forces, panel), []
    inset = min(0.5, panel.length / 2)
    for u in dict.fromkeys((panel.start + inset, (panel.start + panel.end) / 2, panel.end - inset)):
        if (normal := wind.outward_normal(member, wall.at(u))) is not None:
            found.append(wind.on_wall(wall.at(u), panel.z_top, normal, loaded * panel.clear_height))
    if not found:
        return None
    p = np.zeros(CASES)
    p[[Case.W_IN, Case.W_OUT]] = np.abs(found).max(axis=0)
    notes = wind.notes
    if stands_free := not panel.top_held and not member.settings.peek(keys.TOP_HELD) and wind.stands_free(wall):
        p[[Case.W_IN, Case.W_OUT]], notes = wind.on_free_wall(wall), (*notes, FREE)
    widening, span = loaded / panel.length, _span(wall, panel)
    return FaceWind(p=p, widening=widening, span=span, notes=notes, stands_free=stands_free)


def loaded_length(wall: Wall, forces: WallForces | None, panel: Panel) -> float:
    start, end = loaded_stretch(wall, forces, panel)
    return max(panel.length, end - start)


def loaded_stretch(wall: Wall, forces: WallForces | None, panel: Panel) -> tuple[float, float]:
    """A pier also takes the load on half of each opening beside it."""
    panels = forces.panels if forces else ()
    level = [other for other in panels if other.z_bottom < panel.z_top and other.z_top > panel.z_bottom]
    before = [(other.end + panel.start) / 2 for other in level if other.start < panel.start]
    after = [(other.start + panel.end) / 2 for other in level if other.end > panel.end]
    return max(before, default=0.0), min(after, default=wall.length)


def _span(wall: Wall, panel: Panel) -> float:
    """A gable that its roof holds also spans sideways. Two thirds of its peak give more moment than a plate has."""
    if not panel.top_held:
        return panel.clear_height
    inset = min(0.05, panel.length / 2)
    ends = levels(wall, wall.at(np.array([panel.start + inset, panel.end - inset])))[1]
    return panel.clear_height - max(panel.z_top - float(np.fmin(ends, panel.z_top).max()), 0.0) / 3
