"""The cross walls that are bonded to the ends of a masonry pier, and whose weight holds it down."""

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.checks.subject import Subject
from loadpath.checks.surroundings.piers import load_on
from loadpath.eurocode.en1996.shear import flange_reach
from loadpath.graph.limits import CROSS_WALL
from loadpath.model.actions import Case
from loadpath.model.building import Readiness
from loadpath.model.materials import Family
from loadpath.model.shapes import Wall
from loadpath.model.sway import Pier
from loadpath.recognise.limits import ONE_BODY
from loadpath.takedown.horizontal.holders import between_openings


def flange_weights(subject: Subject) -> Floats:
    """For each pier, the characteristic permanent load on the lighter of its two ends, as wind comes either way."""
    sway = subject.carried.sway
    assert sway
    assert sway.wall
    return np.array(
        [min(_at_end(subject, pier, end[:2]) for end in (pier.start, pier.end)) for pier in sway.wall.piers]
    )


def _at_end(subject: Subject, pier: Pier, end: Floats) -> float:
    wall, level = subject.member.shape, (pier.bottom + pier.top) / 2
    assert isinstance(wall, Wall)
    weights = [0.0]
    for index in subject.run.neighbours.within(shapely.Point(end), level, level, wall.thickness):
        other = subject.run.subject(index)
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
