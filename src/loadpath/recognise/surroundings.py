"""Roles that show only in how members lie against each other."""

from collections.abc import Sequence
from dataclasses import replace

import shapely

from loadpath.model.building import Member, Readiness, Role
from loadpath.model.materials import Family
from loadpath.model.neighbours import Neighbours
from loadpath.model.plan import centre_of, long_axis
from loadpath.model.shapes import Plate
from loadpath.project import keys
from loadpath.recognise.bracing import braces_a_corner, could_brace_a_corner
from loadpath.recognise.foundations import TOUCH, could_be_foundation, foundation_role
from loadpath.recognise.leaves import WIDEST_CAVITY, could_be_leaf, wall_behind
from loadpath.recognise.roles import WIDEST_PLANK

LAYER_GAP = 0.06


def in_their_surroundings(members: Sequence[Member], ground_level: float) -> tuple[Member, ...]:
    neighbours = Neighbours([member.shape for member in members])

    def near(member: Member, reach: float) -> list[Member]:
        return [members[index] for index in neighbours.near(member.shape, reach) if members[index] is not member]

    def recast(member: Member) -> Member:
        if _is_stated(member) or member.readiness is Readiness.NEVER:
            return member
        if could_be_foundation(member, ground_level) and (
            found := foundation_role(member, near(member, TOUCH), ground_level)
        ):
            return replace(member, role=found[0], readiness=Readiness.CARRIES, reason=found[1])
        if could_be_leaf(member) and (inner := wall_behind(member, near(member, WIDEST_CAVITY))):
            reason = f"It is the outer leaf in front of {inner.element.label}."
            return replace(
                member, role=Role.CLADDING, readiness=max(member.readiness, Readiness.IF_NEEDED), reason=reason
            )
        if member.role is Role.BEAM and could_brace_a_corner(member) and braces_a_corner(member, near(member, TOUCH)):
            reason = "It runs across the corner between two beams, to stiffen the floor."
            return replace(member, role=Role.BRACE, readiness=Readiness.IF_NEEDED, reason=reason)
        return member

    return _with_layers_and_planks([recast(member) for member in members])


def _is_stated(member: Member) -> bool:
    settings = member.settings
    return settings[keys.LOAD_BEARING] is not None or settings[keys.ROLE] is not None


def _with_layers_and_planks(members: Sequence[Member]) -> tuple[Member, ...]:
    plates = [
        (m, m.shape) for m in members if isinstance(m.shape, Plate) and m.role in (Role.SLAB, Role.DECK, Role.PLANK)
    ]
    neighbours = Neighbours([plate for _, plate in plates])
    changed = {}
    for member, plate in plates:
        near = [plates[index] for index in neighbours.near(plate, LAYER_GAP) if plates[index][0] is not member]
        if not _is_stated(member) and (host := _host_of(member, plate, near)):
            reason = f"It is a layer on {host.element.label}."
            changed[member.index] = replace(member, role=Role.FINISH, readiness=Readiness.NEVER, reason=reason)
        elif (
            member.role is Role.SLAB
            and member.settings[keys.ROLE] is None
            and _lies_in_a_row(plate, [other for _, other in near])
        ):
            reason = "It is one of a row of narrow units, which span along their length."
            changed[member.index] = replace(member, role=Role.PLANK, reason=reason)
    return tuple(changed.get(member.index, member) for member in members)


def _strength(member: Member, plate: Plate) -> tuple[float, float, int]:
    """Enough to tell the structure from its finishes. Between equals the lower one carries."""
    material = member.material
    E = 5e6 if material.family is Family.UNKNOWN else max(material.E, 1e3)
    stiffness = E * (plate.thickness * member.build_up.core_share) ** 3
    return float(f"{stiffness:.2g}"), -round(plate.z_min, 3), -member.index


def _host_of(member: Member, plate: Plate, near: Sequence[tuple[Member, Plate]]) -> Member | None:
    """A stronger plate that it lies against, face to face, over most of its area."""
    hosts = []
    for other, shape in near:
        common = plate.footprint.intersection(shape.footprint)
        if common.area < 1e-3 or _strength(other, shape) < _strength(member, plate):
            continue
        centre = centre_of(common)
        apart = max(plate.underside(centre) - shape.top(centre), shape.underside(centre) - plate.top(centre))
        if apart <= LAYER_GAP and abs(plate.plane[0] - shape.plane[0]) + abs(plate.plane[1] - shape.plane[1]) < 0.1:
            hosts.append((common, other))
    if shapely.union_all([common for common, _ in hosts]).area < 0.6 * plate.footprint.area:
        return None
    return max(hosts, key=lambda host: host[0].area)[1]


def _lies_in_a_row(plate: Plate, near: Sequence[Plate]) -> bool:
    along, length, width = long_axis(plate.footprint)
    if width > WIDEST_PLANK or length < 1.5 * width:
        return False
    for other in near:
        direction, _, other_width = long_axis(other.footprint)
        alike = other_width <= WIDEST_PLANK and abs(direction @ along) > 0.99 and abs(other.z_max - plate.z_max) < 0.03
        if alike and plate.footprint.boundary.intersection(other.footprint.buffer(LAYER_GAP)).length > 0.5 * length:
            return True
    return False
