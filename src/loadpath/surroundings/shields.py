"""The faces of a bar that its neighbours cover."""

from collections.abc import Callable
from math import ceil

import numpy as np
import shapely

from loadpath.arrays import Floats, Mask
from loadpath.model.building import Member, Role
from loadpath.model.sections import Form
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.project.values import Face
from loadpath.surroundings.scene import PlacedBar
from loadpath.units import MM

FACES: tuple[Face, ...] = ("top", "bottom", "left", "right")
WIDEST_GAP = 5 * MM
"""A wider gap lets the fire in."""
PROBE_STEP = 0.1
ACROSS_FACE = np.array([-0.45, 0.0, 0.45])
PARALLEL = 0.999
LININGS = frozenset({Role.FINISH, Role.CLADDING, Role.FITTING, Role.STAIR})


def covered_faces(placed: PlacedBar, lasts: Callable[[Member], bool]) -> dict[Face, int]:
    """The faces that are covered from end to end, each with the neighbour that covers most of it."""
    bar, members = placed.bar, placed.building.members
    near = [index for index in placed.scene.neighbours.near(bar, 2 * WIDEST_GAP) if index != placed.member.index]
    lasting = [index for index in near if _may_shield(bar, members[index]) and lasts(members[index])]
    if not lasting or bar.section.form is not Form.RECTANGLE:
        return {}
    margin = min(bar.section.h, bar.length / 10)  # ends are cut, or lie in their supports
    x = np.linspace(margin, bar.length - margin, ceil(round(bar.length / PROBE_STEP, 3)) + 2)
    axis = bar.start + x[:, None] * bar.direction
    up, across = bar.up * bar.section.h, bar.across * bar.section.b
    offsets = [
        sign * (out / 2 + WIDEST_GAP * out / np.linalg.norm(out)) + ACROSS_FACE[:, None] * along
        for out, along in ((up, across), (across, up))
        for sign in (1, -1)
    ]
    probes = np.array(offsets)[:, :, None] + axis
    # A body that is drawn through the bar, such as a floor's whole build-up, says nothing of what covers it.
    covered = np.array([_inside(members[index], probes) & ~_inside(members[index], axis) for index in lasting])
    whole = covered.sum(axis=0).min(axis=(1, 2)) > 0
    most = covered.sum(axis=(2, 3)).argmax(axis=0)
    return {face: lasting[most[place]] for place, face in enumerate(FACES) if whole[place]}


def _may_shield(bar: Bar, member: Member) -> bool:
    shape = member.shape
    if isinstance(shape, Bar):
        return shape.section.form is Form.RECTANGLE and abs(float(shape.direction @ bar.direction)) > PARALLEL
    return member.role not in LININGS


def _inside(member: Member, points: Floats) -> Mask:
    shape, z = member.shape, points[..., 2]
    if isinstance(shape, Bar):
        local = (points - (shape.start + shape.end) / 2) @ np.array([shape.direction, shape.across, shape.up]).T
        return np.asarray((2 * np.abs(local) <= (shape.length + MM, shape.section.b, shape.section.h)).all(axis=-1))
    in_plan = shapely.dwithin(shape.footprint, shapely.points(points[..., :2]), MM)
    if isinstance(shape, Plate):
        return np.asarray(in_plan & (shape.underside(points) <= z) & (z <= shape.top(points)))
    assert isinstance(shape, Wall)
    return np.asarray(in_plan & shapely.intersects_xy(shape.elevation, shape.station(points), z))
