"""Which neighbours of a bar outlast the fire, to shield its faces and to hold it sideways."""

from dataclasses import replace
from math import ceil

import numpy as np
import shapely

from loadpath.arrays import Floats, Mask
from loadpath.checks.subject import SolvedBar
from loadpath.checks.surroundings.fire_times import own_time, rating_of
from loadpath.eurocode.en1995 import fire
from loadpath.model.actions import Loads
from loadpath.model.building import Member, Role
from loadpath.model.materials import TIMBER_BARS, Family
from loadpath.model.sections import Form
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.project import keys
from loadpath.project.values import Face
from loadpath.units import MM

FACES: tuple[Face, ...] = ("top", "bottom", "left", "right")
WIDEST_GAP = 5 * MM
"""A wider gap lets the fire in."""
PROBE_STEP = 0.1
ACROSS_FACE = np.array([-0.45, 0.0, 0.45])
PARALLEL = 0.999
MINERAL = frozenset({Family.CONCRETE, Family.HOLLOW_CORE, Family.MASONRY})
LEAST_MINERAL = 60 * MM
BETA = {**dict.fromkeys((*TIMBER_BARS, Family.CLT), fire.BETA_N_SOLID), Family.BOARD: fire.BETA_0_PANEL}
LININGS = frozenset({Role.FINISH, Role.CLADDING, Role.FITTING, Role.STAIR})


def shields(solved: SolvedBar, t: int) -> dict[Face, int]:
    """The faces that are covered from end to end, each with the neighbour that covers most of it."""
    bar, members = solved.bar, solved.building.members
    near = [index for index in solved.run.neighbours.near(bar, 2 * WIDEST_GAP) if index != solved.member.index]
    lasting = [index for index in near if _may_shield(bar, members[index]) and _outlasts(members[index], t, 0.0)]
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


def without_burnt_bracing(solved: SolvedBar, t: int) -> SolvedBar:
    """The bar with only what still holds it sideways, 4.3.2 and 4.3.5.

    An assumed deck, which is among its own loads, is not known to last. Nor is a stud's sheathing, without a lining.
    """
    loading, member = solved.carried.loading, solved.member
    if member.role is Role.STUD and (member.settings[keys.FIRE_PROTECTION] or 0) < t:
        member = replace(member, role=Role.COLUMN)
    incoming = tuple(each for each in loading.incoming if _braces(solved, each.bearing.carried, t))
    left = replace(loading, own=Loads.joined([]), incoming=incoming)
    return replace(solved, member=member, carried=replace(solved.carried, loading=left))


def _braces(solved: SolvedBar, index: int, t: int) -> bool:
    member = solved.building.members[index]
    if isinstance(member.shape, Bar) and member.material.family in TIMBER_BARS:
        # It has a check of its own for at least this time.
        minutes, _ = rating_of(solved.run.subject(index))
        return (minutes or 0) >= t
    return _outlasts(member, t, fire.BRACING_LEFT)


def _may_shield(bar: Bar, member: Member) -> bool:
    shape = member.shape
    if isinstance(shape, Bar):
        return shape.section.form is Form.RECTANGLE and abs(float(shape.direction @ bar.direction)) > PARALLEL
    return member.role not in LININGS


def _outlasts(member: Member, t: int, share: float) -> bool:
    """Whether more than this share of its thickness is left. A floor or wall rated for the time is taken to last."""
    shape, family = member.shape, member.material.family
    if isinstance(shape, Bar):
        thickness = min(shape.section.b, shape.section.h)
    elif isinstance(shape, Plate | Wall):
        if own_time(member) >= t:
            return True
        thickness = shape.thickness * member.build_up.core_share
    else:
        return False
    if family in MINERAL:
        return round(thickness, 4) >= LEAST_MINERAL
    if family not in BETA:
        return False
    t_ch = member.settings[keys.FIRE_PROTECTION] or 0.0
    return round((1 - share) * thickness - fire.d_ef(BETA[family], t, t_ch), 4) > 0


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
