"""A wall or post that leans is an upright one with a horizontal force wherever load comes on to it."""

from dataclasses import replace

import numpy as np

from loadpath.arrays import Floats
from loadpath.model.actions import LOCAL_CASES, Action
from loadpath.model.bearings import Bearing
from loadpath.model.building import Member
from loadpath.model.conditions import Note
from loadpath.model.forces import Carried
from loadpath.model.plan import at_level, normal_to
from loadpath.model.shapes import PLUMB, Bar, Shape, Wall
from loadpath.takedown.actions.handing import tied, with_actions

SAME_LEVEL = 0.5


def lean_of(shape: Shape) -> Floats | None:
    """How far it moves in plan for each metre that it rises."""
    if isinstance(shape, Wall):
        return shape.lean * normal_to(shape.direction) if shape.lean else None
    lean = shape.direction[:2] / shape.direction[2] if isinstance(shape, Bar) and shape.upright else np.zeros(2)
    return lean if np.hypot(*lean) > PLUMB else None


def with_lean(member: Member, carried: Carried) -> tuple[Carried, list[tuple[Bearing, Action]]]:
    """Its foot kicks the other way with the sum of the forces, which are given with their places."""
    shape, lean = member.shape, lean_of(member.shape)
    if lean is None or not isinstance(shape, Wall | Bar):
        return carried, []
    own, foot = carried.loading.own.total, carried.reactions[0].bearing
    # These shares of its own load give the thrust of an even one, and in a wall its moment too.
    loads = (
        {shape.z_max: own / 4, (shape.z_min + shape.z_max) / 2: own / 2}
        if isinstance(shape, Wall)
        else {shape.z_max: own / 2}
    )
    for transfer in carried.loading.incoming:
        z = float(transfer.bearing.centre[2])
        level = next((each for each in loads if abs(each - z) < SAME_LEVEL), z)
        loads[level] = loads.get(level, 0.0) + transfer.loads.total
    acting = []
    for level, load in loads.items():
        H = np.outer(load, lean)
        H[LOCAL_CASES, :] = 0.0
        if isinstance(shape, Wall):
            start, end = (shape.on_middle(at_level(each, level)) for each in (shape.start, shape.end))
        else:
            start = end = shape.at(float(shape.station(np.array([0.0, 0.0, level]))))
        acting.append((replace(foot, carried=member.index, start=start, end=end), Action.steady(H)))
    kick = Action(-np.sum([action.parts for _, action in acting], axis=0))
    weights = np.array([np.abs(each.loads.total).sum() + 1e-9 for each in carried.reactions])
    carried = with_actions(carried, enumerate(kick * share for share in weights / weights.sum()))
    note = Note(f"It leans by {np.degrees(np.arctan(np.hypot(*lean))):.1f} degrees, so it pushes on what holds it.")
    return replace(carried, notes=(*carried.notes, note)), acting


def with_lean_tied(carried: Carried) -> Carried:
    """Once the forces are shared out: the tie for all that goes to the highest floor."""
    top = max((float(push.point[2]) for push in carried.pushes), default=0.0)
    if top < carried.reactions[0].bearing.centre[2] + SAME_LEVEL:
        return carried
    forces = [push.action.worst[:, :2] for push in carried.pushes if push.point[2] > top - SAME_LEVEL]
    return tied(carried, np.linalg.norm(np.sum(forces, axis=0), axis=1)) if forces else carried
