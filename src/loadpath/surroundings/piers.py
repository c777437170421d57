"""The vertical load on a pier, and that on the cross walls which hold it down."""

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.eurocode.en1996.shear import flange_reach
from loadpath.graph.limits import CROSS_WALL
from loadpath.model.actions import CASES, Case
from loadpath.model.building import Readiness
from loadpath.model.materials import Family
from loadpath.model.shapes import Wall
from loadpath.model.sway import Pier
from loadpath.recognise.limits import ONE_BODY
from loadpath.surroundings.scene import PlacedMember
from loadpath.takedown.horizontal.holders import between_openings


def load_on(placed: PlacedMember, wall: Wall, u: tuple[float, float], z: tuple[float, float]) -> tuple[Floats, Floats]:
    """At the foot of a part of it: the load, and its moment about the middle. What carries nothing has its weight."""
    forces, N, M = placed.carried.wall, np.zeros(CASES), np.zeros(CASES)
    (low, high), middle, level = u, sum(u) / 2, sum(z) / 2
    panels = [
        panel
        for panel in (forces.panels if forces else ())
        if panel.z_bottom <= level < panel.z_top and min(panel.end, high) > max(panel.start, low)
    ]
    if not panels:
        share = min(1.0, (high - low) * (z[1] - z[0]) / wall.elevation.area)
        return placed.carried.loading.own.total[:CASES] * share, M
    for panel in panels:
        edges = np.r_[panel.start, (panel.places[1:] + panel.places[:-1]) / 2, panel.end].clip(low, high)
        N += panel.bottom.N @ np.diff(edges)
        M += panel.bottom.N @ (np.diff(edges) * ((edges[1:] + edges[:-1]) / 2 - middle))
    return N, M


def flange_weights(placed: PlacedMember) -> Floats:
    """For each pier, the characteristic permanent load on the lighter of its two ends, as wind comes either way."""
    sway = placed.carried.sway
    assert sway
    assert sway.wall
    return np.array([min(_at_end(placed, pier, end[:2]) for end in (pier.start, pier.end)) for pier in sway.wall.piers])


def _at_end(placed: PlacedMember, pier: Pier, end: Floats) -> float:
    wall, level = placed.member.shape, (pier.bottom + pier.top) / 2
    assert isinstance(wall, Wall)
    weights = [0.0]
    for index in placed.scene.neighbours.within(shapely.Point(end), level, level, wall.thickness):
        other = placed.scene.placed(index)
        cross = other.member.shape
        if not isinstance(cross, Wall) or abs(cross.direction @ wall.direction) > CROSS_WALL:
            continue
        is_masonry = other.member.material.family is Family.MASONRY and other.member.readiness < Readiness.LAST_RESORT
        if not is_masonry or other.carried.stranded.any() or cross.footprint.distance(wall.footprint) > ONE_BODY:
            continue
        t, h, half = cross.thickness * other.member.build_up.core_share, pier.top - pier.bottom, wall.thickness / 2
        at = float(np.clip(cross.station(end), half, cross.length - half))
        reach = half + flange_reach(wall.z_max - pier.bottom, h, t)
        low, high = max(pier.bottom, cross.z_min), min(pier.top, cross.z_max)
        for first, last in between_openings(cross, low, high):
            if first <= at <= last:
                # The next web may be at the far end, and then it has half.
                u0 = max(at - reach, min((first + at) / 2, at - half))
                u1 = min(at + reach, max((at + last) / 2, at + half))
                weights.append(float(load_on(other, cross, (u0, u1), (low, high))[0][Case.G]))
    return max(weights)
