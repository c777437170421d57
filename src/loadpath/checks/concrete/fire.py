"""Concrete beams, slabs and walls in fire, by their least sizes and the depth of their bars."""

from loadpath.checks.common.fire_times import rating_of
from loadpath.checks.concrete.bars.outline import outline_of
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import LINING, MORE_COVER
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1992 import fire
from loadpath.model.actions import FLOOR_CASES, Case
from loadpath.model.building import Role
from loadpath.model.conditions import Unconfirmed
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.records import record
from loadpath.units import MM, MPA

TO_AXIS_IN_BEAM, TO_AXIS_IN_PLATE = 13 * MM, 4 * MM  # past the cover: the thinnest link and half the thinnest bar
LIGHT = 0.15  # of f_ck on its whole section: a wall under less in fire has a mu_fi of about 0.35
IN_FIRE = (DemandKind.FIRE, DemandKind.BENDING, DemandKind.COMPRESSION, DemandKind.TENSION, DemandKind.BUCKLING)
SIZE = register(
    "concrete.fire_size",
    "EN 1992-1-2 5",
    "Beams, slabs and walls in fire: least size",
    *IN_FIRE,
    remedy=LINING,
    limits="No spalling",
)
AXIS = register(
    "concrete.fire_axis_distance",
    "EN 1992-1-2 5",
    "Beams, slabs and walls in fire: depth of the bars",
    DemandKind.FIRE,
    remedy=MORE_COVER,
)
FROM_MEMORY = Unconfirmed("any", ("EN 1992-1-2 Tables 5.4, 5.5, 5.8 and 5.9",))


@record(eq=True)
class InFire:
    minutes: int
    size: float
    least: float
    a: float
    """The distance from the face to the axis of the main bars that it needs."""
    to_axis: float


def tabulated_for(subject: Subject) -> InFire | None:
    """None with no stated time, and for a column, which has a formula of its own."""
    member, shape = subject.member, subject.member.shape
    if member.role in (Role.FOOTING, Role.PILE, Role.GROUND_SLAB) or (isinstance(shape, Bar) and shape.upright):
        return None
    minutes, _ = rating_of(subject)
    if not minutes or minutes > fire.MINUTES[-1] or not isinstance(shape, Bar | Plate | Wall):
        return None
    if isinstance(shape, Bar):
        outline = outline_of(shape.section, column=False)
        size, table = outline.b if outline else 0.0, fire.BEAM
    else:
        size, table = shape.thickness * member.build_up.core_share, _of_plate(subject, shape)
    least, a = fire.tabulated(table, minutes, size / MM)
    return InFire(
        minutes, round(size, 4), least * MM, a * MM, TO_AXIS_IN_BEAM if isinstance(shape, Bar) else TO_AXIS_IN_PLATE
    )


def _of_plate(subject: Subject, shape: Plate | Wall) -> tuple[fire.Sizes, ...]:
    plate, wall = subject.carried.plate, subject.carried.wall
    if isinstance(shape, Plate):
        return fire.FLAT_SLAB if plate and plate.panels and plate.panels.is_flat.mean() > 0.5 else fire.SLAB
    N = (
        max((float(panel.bottom.N[[Case.G, *FLOOR_CASES]].sum(axis=0).max()) for panel in wall.panels), default=0.0)
        if wall
        else 0.0
    )
    return (
        fire.LIGHTLY_LOADED_WALL
        if LIGHT * 20 * MPA * shape.thickness * subject.member.build_up.core_share > N
        else fire.WALL
    )
