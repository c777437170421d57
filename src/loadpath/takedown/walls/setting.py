"""What a wall's forces owe to the members round it, once every member has been taken down."""

from collections.abc import Sequence
from dataclasses import replace

from loadpath.graph.limits import FLOOR_ZONE
from loadpath.graph.restraints.wall_edges import TOUCH, held
from loadpath.model.building import WEIGHT_ROLES, Member, Readiness
from loadpath.model.forces import Carried
from loadpath.model.neighbours import Neighbours
from loadpath.takedown.walls.lintels import load_lintels


def with_walls_in_place(members: Sequence[Member], carried: Sequence[Carried]) -> tuple[Carried, ...]:
    """Loads the lintels that stand in walls, and finds the edges that are held. The balance is unchanged."""
    result = list(carried)
    # A wall that could bear stiffens others even if nothing rests on it.
    sturdy = (member for member in members if member.role not in WEIGHT_ROLES or member.readiness is Readiness.CARRIES)
    structure = [member for member in sturdy if not carried[member.index].stranded.any()]
    walls = [member for member in members if carried[member.index].wall]
    if not walls or not structure:
        return tuple(result)
    neighbours = Neighbours([member.shape for member in structure])
    for member in walls:
        load_lintels(member, members, result)
        shape, forces = member.shape, result[member.index].wall
        assert forces is not None
        found = neighbours.within(shape.footprint, shape.z_min, shape.z_max + FLOOR_ZONE, TOUCH)
        near = [structure[index] for index in found]
        panels = tuple(held(panel, member, near) for panel in forces.panels)
        result[member.index] = replace(result[member.index], wall=replace(forces, panels=panels))
    return tuple(result)
