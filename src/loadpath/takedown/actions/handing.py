"""Handing an action to bearings, and the actions that members make."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from math import ceil

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.model.actions import FLOOR_CASES, FORCES, LOCAL_CASES, MOMENTS, SNOW_CASES, Action, Case, Loads
from loadpath.model.bearings import Bearing
from loadpath.model.conditions import Need, Requirement
from loadpath.model.forces import Carried, Push, Transfer

SLIGHT = 0.02  # kN or kNm
TIED = "The floor at its top must be tied to it for a thrust of {value:.1f} {unit} (characteristic)."
ONE_LINE = 0.1  # bearings that spread less than this cannot take a moment as a couple


def tied(carried: Carried, H: Floats) -> Carried:
    """With the requirement for a thrust of this size in each load case."""
    force = H[Case.G] + H[list(SNOW_CASES)].max() + H[list(FLOOR_CASES)].sum()
    needed = Requirement(Need.TIE, TIED, ceil(force), "kN")
    return replace(carried, notes=(*carried.notes, needed)) if force > 1 else carried


def arriving(carried: Carried) -> list[tuple[Bearing, Action]]:
    return [(each.bearing, each.action) for each in carried.loading.incoming if each.action]


def with_actions(carried: Carried, actions: Iterable[tuple[int, Action]], pushes: Iterable[Push] = ()) -> Carried:
    """Each action goes with the reaction in that place."""
    reactions = list(carried.reactions)
    for place, action in actions:
        if action.size > SLIGHT:
            before = reactions[place].action
            reactions[place] = replace(reactions[place], action=before + action if before else action)
    kept = (push for push in pushes if push.action.size > SLIGHT)
    return replace(carried, reactions=tuple(reactions), pushes=(*carried.pushes, *kept))


def to_nearest(reactions: Sequence[Transfer], start: Floats, end: Floats, action: Action) -> list[tuple[int, Action]]:
    """An action along a line, each part of it to the bearing nearest in plan, and lowered to that."""
    points = start + np.outer((np.arange(12) + 0.5) / 12, end - start)
    lines = shapely.linestrings([(each.bearing.start[:2], each.bearing.end[:2] + 1e-9) for each in reactions])
    distances = shapely.distance(shapely.points(points[:, None, :2]), lines)
    nearest = distances < distances.min(axis=1, keepdims=True) + 1e-3
    shares, level = (nearest / nearest.sum(axis=1, keepdims=True)).mean(axis=0), (start[2] + end[2]) / 2
    return [
        (place, action.lowered(level - reactions[place].bearing.centre[2]) * shares[place])
        for place in np.flatnonzero(shares).tolist()
    ]


def with_root_moments(carried: Carried) -> Carried:
    """A member that has only built-in bearings hands them the moment of its load about them."""
    reactions = carried.reactions
    if not reactions or any(each.action or not each.bearing.built_in for each in reactions):
        return carried
    loads = carried.loading.everything
    totals = np.array([each.loads.total for each in reactions])
    shares = np.abs(totals[:, Case.G]) + 1e-12
    about = shares @ [each.bearing.centre[:2] for each in reactions] / shares.sum()
    M = loads.values.T @ (loads.middle[:, :2] - about)
    M -= sum(each.loads.values.T @ (each.loads.middle[:, :2] - about) for each in reactions)
    M[LOCAL_CASES, :] = 0.0
    return with_actions(carried, enumerate(Action.steady(M=M) * share for share in shares / shares.sum()))


def as_one_body(carried: Carried) -> Carried:
    """Forces go to the nearest bearings. So do moments, but for what the bearings can take as a couple."""
    for bearing, action in arriving(carried):
        reactions = carried.reactions
        places = np.array([each.bearing.centre for each in reactions])
        arms = places[:, :2] - places[:, :2].mean(axis=0)
        spread, ways = np.linalg.eigh(arms.T @ arms)
        is_wide = (spread > ONE_LINE**2) & all(each.bearing.carrier is not None for each in reactions)
        level = float(places[:, 2].mean())
        action = action.lowered(bearing.centre[2] - level)
        flexibility = (ways * np.divide(1.0, spread, out=np.zeros(2), where=is_wide)) @ ways.T
        couples = arms @ flexibility @ action.worst[:, 2:].T
        left = np.eye(4)
        left[2:, 2:] -= (ways * is_wide) @ ways.T
        carried = with_vertical(carried, couples)
        start, end = (np.append(point[:2], level) for point in (bearing.start, bearing.end))
        carried = with_actions(carried, to_nearest(reactions, start, end, action.mapped(left)))
    return carried


def with_vertical(carried: Carried, forces: Floats) -> Carried:
    """One row of load columns for each reaction."""
    if not forces.any():
        return carried
    more = (Loads.line(t.bearing.start, t.bearing.end, row) for t, row in zip(carried.reactions, forces, strict=True))
    reactions = (
        replace(t, loads=Loads.joined([t.loads, each])) for t, each in zip(carried.reactions, more, strict=True)
    )
    return replace(carried, reactions=tuple(reactions))


def in_its_plane(carried: Carried) -> Carried:
    """A floor takes horizontal force as a part of the diaphragm."""
    return with_actions(carried, (), (Push(bearing.centre, action * FORCES) for bearing, action in arriving(carried)))


def component(way: Floats, *, of_moment: bool) -> Floats:
    """The influence that picks an action's force or moment along a way in plan."""
    return np.asarray(np.tile(way, 2) * (MOMENTS if of_moment else FORCES))


def projection(way: Floats) -> Floats:
    """The matrix that keeps the force and the moment along a way in plan."""
    return np.asarray(np.kron(np.eye(2), np.outer(way, way)))
