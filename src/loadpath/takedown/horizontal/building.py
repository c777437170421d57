"""The horizontal load path of every building in the model."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.graph.path import LoadPath
from loadpath.loads.building import BuildingLoads
from loadpath.loads.wind import Wind
from loadpath.model.actions import CASES, FLOOR_CASES, Case
from loadpath.model.building import Member, Role
from loadpath.model.conditions import Note
from loadpath.project import keys
from loadpath.results import Balance
from loadpath.rules import Rules
from loadpath.takedown.building import TakeDown
from loadpath.takedown.horizontal import notes
from loadpath.takedown.horizontal.actions import ROWS, add_thrusts, inclination, pushes_on
from loadpath.takedown.horizontal.descent import Descent
from loadpath.takedown.horizontal.handing import Handing
from loadpath.takedown.horizontal.holders import HolderFinder
from loadpath.takedown.horizontal.levels import Level, buildings_of
from loadpath.takedown.horizontal.stability import BuildingSway, Ultimate, swaying
from loadpath.takedown.horizontal.stacks import as_stacks
from loadpath.takedown.horizontal.storeys import storey_under, take_storeys_down

BALANCED = {"wind": [Case.W_SWAY], "inclination": [Case.G, *FLOOR_CASES]}
BELONGS = 3.0  # m in plan; what lies further from every floor and roof is no part of a building


def with_sway(
    takedown: TakeDown,
    path: LoadPath,
    loads: BuildingLoads,
    rules: Rules,
    ultimate: Ultimate,
    spared: Collection[int] = (),
) -> TakeDown:
    """The walls in `spared` brace only where the others leave a storey loose."""
    if loads.wind is None:
        return takedown
    descent = Descent(path)
    buildings = buildings_of(path, loads, descent)
    if not buildings:
        return replace(takedown, notes=(*takedown.notes, notes.NO_LEVELS))
    finder, outside = HolderFinder(descent), path.building.settings[keys.BRACED_OUTSIDE_MODEL]
    handing, totals, said = Handing(finder), np.zeros((3, 2, CASES)), [notes.OUTSIDE if outside else notes.METHOD]
    for levels, members in zip(buildings, _members_of(buildings, path.building.members), strict=True):
        if not members:
            continue
        wind = loads.wind
        if len(buildings) > 1:
            own = tuple(replace(member, index=i) for i, member in enumerate(members))
            wind = Wind(replace(path.building, members=own), rules)
        under = [finder.under(level) for level in levels]
        storeys = [
            storey_under(each, under[i], levels[i + 1 :], finder, spared, outside=outside)
            for i, each in enumerate(levels)
        ]
        stacks = as_stacks([storey.holders for storey in storeys], handing.arms)
        handing.below |= {upper: lower for legs, _ in stacks for lower, upper in pairwise(legs)}
        feet = [holder.bottom for storey in storeys for holder in storey.holders if holder.lands_on is None]
        base = min(feet or [member.shape.z_min for member in under[-1] or members])
        m = min(sum(member.role in (Role.COLUMN, Role.BEARING_WALL) for member in each) for each in under)
        theta = inclination(rules.annex.concrete.theta_0, max(levels[0].z - base, 1.0), m)
        pushes = pushes_on(levels, members, loads, wind, base, theta)
        add_thrusts(pushes, levels, [push for m in members for push in takedown.carried[m.index].pushes], base)
        found = swaying(storeys, under, stacks, takedown.carried, pushes.axes, ultimate)
        totals += [
            pushes.applied,
            *take_storeys_down(storeys, pushes, handing, found.growth if found else np.ones(ROWS)),
        ]
        if found:
            _record(found, handing)
        said.append(Note(f"The building is taken to lean by 1/{1 / theta:.0f} (EN 1992-1-1 5.2)."))
    for effects in handing.effects.values():
        effects.notes |= dict.fromkeys(loads.wind.notes)
    return replace(
        takedown.with_additions(path.building.members, ((i, each.added_to) for i, each in handing.effects.items())),
        horizontal_balance=_balance(totals),
        notes=(*takedown.notes, *dict.fromkeys(said)),
    )


def _record(found: BuildingSway, handing: Handing) -> None:
    leader = handing.effects[found.weakest.members[0].index]
    leader.sway = replace(leader.sway, stability=found.stability)
    for leg, length in found.lengths:
        effects = handing.effects[leg.member.index]
        effects.sway = replace(
            effects.sway, lengths=(*effects.sway.lengths, (leg.direction, leg.bottom, leg.top, length))
        )


def _members_of(buildings: list[list[Level]], members: Sequence[Member]) -> list[list[Member]]:
    if len(buildings) == 1:
        return [list(members)]
    plans = shapely.STRtree([shapely.union_all([level.hull for level in levels]) for levels in buildings])
    found: list[list[Member]] = [[] for _ in buildings]
    footprints = np.array([member.shape.footprint for member in members], dtype=object)
    for index, building in plans.query_nearest(footprints, BELONGS, all_matches=False).T:
        found[building].append(members[index])
    return found


def _balance(totals: Floats) -> dict[str, Balance]:
    balance = {}
    for action, cases in BALANCED.items():
        for row in range(2):
            applied, grounded, stranded = (totals[:, row, cases].sum(axis=1).round(3) + 0.0).tolist()
            balance[f"{action}_{row + 1}"] = Balance(applied_kN=applied, grounded_kN=grounded, stranded_kN=stranded)
    return balance
