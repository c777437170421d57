"""A wall under thrust, root moments and earth: what bends it, and what its floors and its foot take."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.graph.limits import FLOOR_ZONE
from loadpath.graph.path import LoadPath
from loadpath.loads.applied import load_row
from loadpath.loads.earth import Retained
from loadpath.loads.wind.building import Wind
from loadpath.model.actions import CASES, COLUMNS, FORCES, MOMENTS, Action, Case, Loads
from loadpath.model.bearings import Bearing
from loadpath.model.building import Member, Role
from loadpath.model.face_loads import Barrier
from loadpath.model.forces import Carried, Push, Transfer
from loadpath.model.materials import Family
from loadpath.model.plan import at_level, centre_of, normal_to
from loadpath.model.shapes import Wall
from loadpath.model.wall_forces import Panel
from loadpath.project import keys
from loadpath.takedown.actions.handing import arriving, component, projection, tied, to_nearest, with_actions
from loadpath.takedown.actions.leaning import with_lean, with_lean_tied
from loadpath.takedown.walls.face_loads import EarthThrust, Pushed, sideways_share, with_barrier, with_face_loads

AT_A_FLOOR = 0.5
SLIGHT = 0.05  # kNm/m


def wall_in_place(
    member: Member, carried: Carried, path: LoadPath, wind: Wind | None, barrier: Barrier | None
) -> Carried:
    """With the edges that are held, and with all that acts on its face."""
    wall, forces = member.shape, carried.wall
    assert isinstance(wall, Wall)
    assert forces is not None
    panels = [path.restraints.with_edges(panel, member) for panel in forces.panels]
    pushed = np.zeros((len(panels), CASES, 5))
    carried, from_lean = with_lean(member, carried)
    for bearing, action in (*arriving(carried), *from_lean):
        across = action.mapped(projection(normal_to(wall.direction)))
        along = action.mapped(projection(wall.direction))
        carried = with_actions(carried, to_nearest(carried.reactions, bearing.start, bearing.end, along))
        carried, effects = _bent_by(across, bearing, member, carried, panels, path)
        pushed += effects
    carried, loaded = with_lean_tied(carried) if from_lean else carried, []
    for panel, table in zip(panels, pushed, strict=True):
        push = Pushed(table[:, :2], table[:, 2:4], table[:, 4]) if table[:, [0, 2]].sum(axis=0).max() > SLIGHT else None
        found, thrust = with_face_loads(panel, member, forces, push, path, wind)
        loaded.append(with_barrier(found, barrier) if barrier and member.material.family is Family.MASONRY else found)
        carried = _with_wind_at_foot(carried, wall, found, path)
        carried = _with_earth(carried, member, found, thrust, path) if thrust else carried
    return replace(carried, wall=replace(forces, panels=tuple(loaded)))


def _bent_by(
    action: Action, bearing: Bearing, member: Member, carried: Carried, panels: list[Panel], path: LoadPath
) -> tuple[Carried, Floats]:
    """Also gives, for each panel and case: the two columns of `Pushed.propped`, those of `free`, and `H`."""
    wall, effects = member.shape, np.zeros((len(panels), CASES, 5))
    assert isinstance(wall, Wall)
    normal, z = normal_to(wall.direction), float(bearing.centre[2])
    point = wall.on_middle(at_level(wall.at(float(np.clip(wall.station(bearing.centre), 0, wall.length))), z))[:2]
    floors = path.restraints.floors_at(member, point, normal, path.together(bearing.carried))
    foot = min(float(each.bearing.centre[2]) for each in carried.reactions)
    below = max((each for each in floors if foot + AT_A_FLOOR < each < z - AT_A_FLOOR), default=foot)
    above = min((each for each in floors if each >= z - AT_A_FLOOR), default=None)
    H, M = (_size(action, component(normal, of_moment=each)) for each in (False, True))
    first, last = np.sort(wall.station(np.array((bearing.start, bearing.end)))).tolist()
    # It spreads at 45 degrees on its way down, and at the top over the width of a storey's half height at most.
    reach = max(z - below, 2 * wall.thickness) / 2
    loaded = [i for i, panel in enumerate(panels) if panel.z_bottom < z - 0.05 and panel.z_top > below + 0.05]
    lengths = np.array(
        [np.diff(np.clip([first - reach, last + reach], panels[i].start, panels[i].end))[0] for i in loaded]
    )
    if loaded and not lengths.any():  # it stands over an opening
        lengths[np.argmin([max(panels[i].start - last, first - panels[i].end) for i in loaded])] = 2 * reach
    per_metre = {
        i: length / lengths.sum() / min(panels[i].length, max(last - first + 2 * reach, 1.0))
        for i, length in zip(loaded, lengths, strict=True)
        if length
    }
    if above is not None and above - below > AT_A_FLOOR:
        span, a = above - below, min(z, above) - below
        a = span if above - z < AT_A_FLOOR else a
        top = action.lowered(z - below).mapped(np.eye(4, k=-2) / span)
        rest = action * FORCES + top * -1.0
        for i, share in per_metre.items():
            effects[i, :, :2] = share * np.column_stack((M + H * a * (span - a) / span, (M + H * (span - a)) / span))
        carried = _held_below(
            with_actions(carried, (), [Push(at_level(point, above), top)]), rest, point, below, foot, bearing
        )
        return tied(carried, H) if a == span and bearing.carried != member.index else carried, effects
    arm = max(z - below, 0.0)
    k = min((sideways_share(panels[i], arm, False) for i in per_metre), default=0.0) if arm and H.any() else 0.0
    for i, share in per_metre.items():
        effects[i] = share * np.column_stack((M, 0 * M, H * arm, H, H))
    standing = (action * FORCES * (1 - k) + action * MOMENTS).lowered(z - below)
    carried = with_actions(carried, (), [Push(at_level(point, z), action * FORCES * k)])
    return _held_below(carried, standing, point, below, foot, bearing), effects


def _size(action: Action, influence: Floats) -> Floats:
    high, low = action.effects(influence)
    return np.asarray(np.maximum(high, -low)[:CASES])


def _held_below(
    carried: Carried, action: Action, point: Floats, level: float, foot: float, bearing: Bearing
) -> Carried:
    if level > foot:
        return with_actions(carried, (), [Push(at_level(point, level), action)])
    start, end = (at_level(each[:2], level) for each in (bearing.start, bearing.end))
    return with_actions(carried, to_nearest(carried.reactions, start, end, action))


def _with_wind_at_foot(carried: Carried, wall: Wall, panel: Panel, path: LoadPath) -> Carried:
    """A garden wall tips its footing, unless a third of it is in the ground. Other wind goes with the building's."""
    members = path.building.members
    is_founded = all(
        (c := each.bearing.carrier) is None or members[c].role is Role.FOOTING for each in carried.reactions
    )
    bare = max(panel.z_bottom, path.building.ground_level)
    if not (panel.wind and panel.wind.stands_free and is_founded) or bare - panel.z_bottom > (panel.z_top - bare) / 2:
        return carried
    H = load_row((Case.W_IN, 1.0), (Case.W_OUT, -1.0)) * panel.wind.p[Case.W_IN] * panel.wind.widening
    H = np.outer(H, normal_to(wall.direction)) * panel.length * (panel.z_top - bare)
    action = Action.steady(H).lowered((panel.z_top + bare) / 2 - panel.z_bottom)
    start, end = (at_level(wall.at(u), panel.z_bottom) for u in (panel.start, panel.end))
    return with_actions(carried, to_nearest(carried.reactions, start, end, action))


def _with_earth(carried: Carried, member: Member, panel: Panel, thrust: EarthThrust, path: LoadPath) -> Carried:
    wall, retained = member.shape, thrust.retained
    assert isinstance(wall, Wall)
    way, middle = -retained.side * normal_to(wall.direction), wall.at((panel.start + panel.end) / 2)

    def acting(H: Floats, M: Floats | None = None) -> Action:
        tables = (None if each is None else np.outer(np.pad(each, (0, COLUMNS - CASES)), way) for each in (H, M))
        return Action.steady(*tables)

    top, foot = at_level(middle, panel.z_top), at_level(middle, retained.foot)
    at_foot, members = acting(thrust.at_foot, thrust.M), path.building.members
    held = [Push(top, acting(thrust.at_top)), Push((top + foot) / 2, acting(thrust.sideways))]
    bases = [
        i
        for i, each in enumerate(carried.reactions)
        if (c := each.bearing.carrier) is None or members[c].role is Role.FOOTING
    ]
    if thrust.at_top.any() or retained.foot > panel.z_bottom + FLOOR_ZONE or not bases:
        held.append(Push(foot, at_foot))
        return replace(with_actions(carried, (), held), earth=(*carried.earth, *held))
    start, end = (at_level(wall.at(u), retained.foot) for u in (panel.start, panel.end))
    handed = to_nearest([carried.reactions[i] for i in bases], start, end, at_foot)
    carried = with_actions(carried, [(bases[place], action) for place, action in handed], held)
    reactions = list(carried.reactions)
    for place in (bases[place] for place, _ in handed):
        reactions[place] = _with_fill(
            reactions[place], wall, panel, retained, members, member.settings[keys.FILL_WEIGHT]
        )
    return replace(carried, reactions=tuple(reactions), earth=(*carried.earth, *held, Push(foot, at_foot)))


def _with_fill(
    transfer: Transfer, wall: Wall, panel: Panel, retained: Retained, members: Sequence[Member], gamma: float
) -> Transfer:
    """The fill on the heel of a retaining wall's footing holds it down."""
    if transfer.bearing.carrier is None:
        return transfer
    footing, out = members[transfer.bearing.carrier].shape, retained.side * normal_to(wall.direction)
    face = wall.at(np.array([panel.start, panel.end])) + out * wall.thickness / 2
    heel = footing.footprint.intersection(
        shapely.Polygon([*face, *(face[::-1] + out * (retained.top - footing.z_min))])
    )
    if heel.area < 1e-3:
        return transfer
    weight = load_row((Case.G, gamma * heel.area * max(retained.top - footing.z_max, 0.0)))
    centre = at_level(centre_of(heel), footing.z_max)
    run = np.append(
        wall.direction * min(panel.length, float(np.linalg.norm(transfer.bearing.end - transfer.bearing.start))) / 2,
        0.0,
    )
    return replace(
        transfer, fill=Loads.joined([*filter(None, [transfer.fill]), Loads.line(centre - run, centre + run, weight)])
    )
