"""Which neighbours of a bar outlast the fire, to shield its faces and to hold it sideways."""

from dataclasses import replace

from loadpath.checks.common.fire_times import own_time, rating_of
from loadpath.checks.subject import SolvedBar
from loadpath.eurocode.en1995 import fire
from loadpath.model.actions import Loads
from loadpath.model.building import Member, Role
from loadpath.model.materials import TIMBER_BARS, Family
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.project import keys
from loadpath.project.values import Face
from loadpath.surroundings.shields import covered_faces
from loadpath.units import MM

MINERAL = frozenset({Family.CONCRETE, Family.HOLLOW_CORE, Family.MASONRY})
LEAST_MINERAL = 60 * MM
BETA = {**dict.fromkeys((*TIMBER_BARS, Family.CLT), fire.BETA_N_SOLID), Family.BOARD: fire.BETA_0_PANEL}


def shields(solved: SolvedBar, t: int) -> dict[Face, int]:
    return covered_faces(solved, lambda member: _outlasts(member, t, 0.0))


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
