"""The role of a member, once it is known what it carries and what carries it."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf

import numpy as np

from loadpath.graph.limits import (
    HIGHEST_PARAPET,
    SLOPING,
    STEEPEST_BARE_RAFTER,
    THICKEST_PARTITION,
    THICKEST_STUD,
    WIDEST_JOIST,
)
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import WEIGHT_ROLES, Member, Readiness, Role
from loadpath.model.materials import TIMBER_BARS, Family
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.project import keys
from loadpath.units import MM


def with_final_role(member: Member, bearings: Sequence[Bearing], carried: Sequence[Member]) -> Member:
    is_settled = member.role in (Role.FOOTING, Role.PILE) or member.settings.states(keys.ROLE)
    if member.readiness is Readiness.NEVER or is_settled:
        return member
    structure = [other for other in carried if other.role not in (*WEIGHT_ROLES, Role.BRACE)]
    found = None
    match member.shape:
        case Plate() if any(bearing.carrier is None for bearing in bearings):
            found = Role.GROUND_SLAB, "It lies at or below ground level with no room underneath."
        case Wall() as wall:
            found = _wall_role(member, wall, structure)
        case Bar(upright=True):
            found = _upright_role(member, member.shape, bearings)
        case Bar() if member.material.family is Family.CONCRETE and [b.carrier for b in bearings] == [None]:
            found = Role.FOOTING, "It is a concrete beam that lies on the ground."
        case Bar() if member.role is Role.BEAM:
            found = _spanning_role(member.shape, bearings, structure)
    return replace(member, role=found[0], reason=found[1]) if found else member


def _wall_role(member: Member, wall: Wall, structure: Sequence[Member]) -> tuple[Role, str] | None:
    if structure:
        return Role.BEARING_WALL, f"It carries {structure[0].element.label}."
    if member.role is not Role.BEARING_WALL or member.element.load_bearing or member.settings[keys.LOAD_BEARING]:
        return None
    if wall.z_max - wall.z_min < HIGHEST_PARAPET:
        return Role.CLADDING, "It is a low wall, such as a parapet, and nothing rests on it."
    if wall.thickness * member.build_up.core_share >= THICKEST_PARTITION.get(member.material.family, inf):
        return Role.BEARING_WALL, "Nothing rests on it, but it is too heavy to be a partition."
    return Role.PARTITION, "No floor, roof, beam or wall rests on it."


def _upright_role(member: Member, bar: Bar, bearings: Sequence[Bearing]) -> tuple[Role, str] | None:
    if any(bearing.seat is Seat.HUNG for bearing in bearings):
        return Role.HANGER, "It hangs from the member above it."
    if member.material.family in TIMBER_BARS and bar.section.b <= THICKEST_STUD:
        return Role.STUD, f"It is an upright timber no more than {THICKEST_STUD / MM:.0f} mm thick."
    return (Role.COLUMN, "It is an upright bar that stands on its foot.") if member.role is Role.HANGER else None


def _spanning_role(bar: Bar, bearings: Sequence[Bearing], carried: Sequence[Member]) -> tuple[Role, str] | None:
    seats = [(b.start, b.end) for b in bearings if b.seat is Seat.ON_TOP]
    bedded = sum(abs(end - start) for start, end in bar.station(np.array(seats)).tolist()) if seats else 0.0
    plates = [other.shape for other in carried if isinstance(other.shape, Plate)]
    bars = [other.shape for other in carried if isinstance(other.shape, Bar)]
    if bar.gradient > STEEPEST_BARE_RAFTER and not plates:
        return Role.BRACE, "It slopes steeply and carries no roof."
    if bar.gradient > SLOPING:
        return Role.RAFTER, "It is a sloping beam."
    if bedded > 0.8 * bar.length:
        return Role.SILL, "It lies on its support for its whole length."
    if any(shape.gradient > SLOPING for shape in (*plates, *bars)):
        return Role.PURLIN, "It is level and carries a sloping roof."
    if any(other.role is Role.DECK for other in carried) and not bars and bar.section.b <= WIDEST_JOIST:
        return Role.JOIST, "It carries boarding and no other beam."
    if carried and all(isinstance(other.shape, Wall) for other in carried):
        return Role.LINTEL, "It carries only the wall above it."
    return None
