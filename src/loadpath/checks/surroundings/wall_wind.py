"""The wind on the face of a panel of an external wall."""

from dataclasses import dataclass

import numpy as np
import shapely

from loadpath.checks.record import Term
from loadpath.checks.subject import Subject
from loadpath.model.actions import CASES, Case
from loadpath.model.arrays import Floats
from loadpath.model.building import Member
from loadpath.model.conditions import Note
from loadpath.model.levels import levels
from loadpath.model.shapes import Wall
from loadpath.model.wall_forces import Panel
from loadpath.recognise.limits import WIDEST_CAVITY

LEAST_EXPOSED = 0.505  # a lower wall is a plinth or a kerb
IN_LINE = 0.95


@dataclass(frozen=True, eq=False, slots=True, kw_only=True)
class FaceWind:
    p: Floats
    """The size of the net pressure, one entry a `Case`."""
    widening: float
    """The length that loads the panel, over its own."""
    span: float
    values: tuple[Term, ...]
    notes: tuple[Note, ...]


def wind_on(subject: Subject, wall: Wall, panel: Panel) -> FaceWind | None:
    """None for a wall that is inside or under ground."""
    wind, ground = subject.run.wind, subject.building.ground_level
    if wind is None or panel.length <= 0 or panel.z_top - max(panel.z_bottom, ground) < LEAST_EXPOSED:
        return None
    loaded, found = loaded_length(subject, wall, panel), []
    inset = min(0.5, panel.length / 2)
    for u in dict.fromkeys((panel.start + inset, (panel.start + panel.end) / 2, panel.end - inset)):
        if (normal := wind.outward_normal(subject.member, wall.at(u))) is not None:
            found.append(wind.on_wall(wall.at(u), panel.z_top, normal, loaded * panel.clear_height))
    if not found:
        return None
    p = np.zeros(CASES)
    p[[Case.W_IN, Case.W_OUT]] = np.abs(found).max(axis=0)
    return FaceWind(
        p=p,
        widening=loaded / panel.length,
        span=_span(wall, panel),
        values=(("w_in,k", p.item(Case.W_IN), "kN/m2"), ("w_out,k", p.item(Case.W_OUT), "kN/m2")),
        notes=wind.notes,
    )


def timber_deflection_limit(subject: Subject) -> float | None:
    """Span over deflection: the annex's for a secondary member, instantaneous if it has one."""
    limits = subject.rules.annex.timber.deflection.secondary
    return limits.inst_roof or limits.net_fin


def loaded_length(subject: Subject, wall: Wall, panel: Panel) -> float:
    """A pier also takes the load on half of each opening beside it."""
    panels = subject.carried.wall.panels if subject.carried.wall else ()
    level = [other for other in panels if other.z_bottom < panel.z_top and other.z_top > panel.z_bottom]
    before = [(other.end + panel.start) / 2 for other in level if other.start < panel.start]
    after = [(other.start + panel.end) / 2 for other in level if other.end > panel.end]
    return max(panel.length, min(after, default=wall.length) - max(before, default=0.0))


def leaves_beside(subject: Subject, wall: Wall, panel: Panel) -> list[tuple[Member, Wall]]:
    """The walls that run beside the middle of the panel, across a cavity."""
    middle, z = wall.at((panel.start + panel.end) / 2), (panel.z_bottom + panel.z_top) / 2
    near = subject.run.neighbours.within(shapely.Point(middle), z, z, wall.thickness / 2 + WIDEST_CAVITY)
    found = []
    for other in (subject.building.members[index] for index in near):
        shape = other.shape
        if isinstance(shape, Wall) and abs(shape.direction @ wall.direction) > IN_LINE:
            u = float(shape.station(middle))
            if 0 <= u <= shape.length and np.linalg.norm(shape.at(u) - middle) > wall.thickness / 2:
                found.append((other, shape))
    return found


def _span(wall: Wall, panel: Panel) -> float:
    """A gable that its roof holds also spans sideways. Two thirds of its peak give more moment than a plate has."""
    if not panel.top_held:
        return panel.clear_height
    inset = min(0.05, panel.length / 2)
    ends = levels(wall, wall.at(np.array([panel.start + inset, panel.end - inset])))[1]
    return panel.clear_height - max(panel.z_top - float(np.fmin(ends, panel.z_top).max()), 0.0) / 3
