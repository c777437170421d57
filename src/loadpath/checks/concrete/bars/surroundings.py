"""What the members around a concrete beam or column do to it."""

from dataclasses import replace
from math import sqrt

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.checks.concrete.bars.outline import BarOutline
from loadpath.checks.subject import SolvedBar
from loadpath.model.actions import CASES, Tally
from loadpath.model.bearings import Seat
from loadpath.model.building import Member, Role, cast_together
from loadpath.model.forces import Span, Transfer
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.units import MM

TOUCHING = 10 * MM
LEVEL_GRADIENT = 0.01
END_ZONE = 0.5
"""How near to the end of a span a support or a floor lies."""
BEYOND = 1.0
"""A floor that reaches this far past a column's face balances it."""


def with_slab(solved: SolvedBar, web: BarOutline) -> tuple[BarOutline, Member] | None:
    """The section up to the top of a solid cast slab that lies on the whole beam, with its flange (5.3.2.1)."""
    bar = solved.bar
    if not solved.member.is_cast or not bar.prismatic or bar.up[2] < 1 - LEVEL_GRADIENT**2:
        return None
    for index in sorted({each.bearing.carried for each in solved.carried.loading.incoming}):
        member = solved.building.members[index]
        slab = member.shape
        if (
            not (isinstance(slab, Plate) and member.role is Role.SLAB and member.is_cast)
            or slab.gradient > LEVEL_GRADIENT
        ):
            continue
        underside, h_f = float(slab.underside(bar.start)), slab.thickness * member.build_up.core_share
        soffit = float(bar.start[2]) - bar.section.h / 2
        solid = slab.volume > 0.95 * slab.footprint.area * slab.thickness
        if not solid or not soffit - TOUCHING <= underside <= soffit + bar.section.h + TOUCHING:
            continue
        h = round(underside + h_f - soffit - (bar.section.h - web.h), 3)
        if h < web.h - TOUCHING or not _lies_under(slab, bar, -web.b / 2, web.b / 2):
            continue
        l_0 = 0.7 * max((span.length for span in solved.forces.spans), default=0.0)
        # Narrower than 5.3.2.1 allows, so that neither the next beam nor the flange's strut (6.2.4) can limit it.
        side = round(min(0.08 * l_0, 2 * h_f), 3)
        sides = sum(_lies_under(slab, bar, way * web.b / 2, way * (web.b / 2 + side)) for way in (-1, 1))
        return replace(web, h=h, h_f=round(h_f, 3), overhang=sides * side), member
    return None


def _lies_under(slab: Plate, bar: Bar, left: float, right: float) -> bool:
    inset = min(END_ZONE / 2, bar.length / 4)
    corners = ((inset, left), (bar.length - inset, left), (bar.length - inset, right), (inset, right))
    strip = shapely.Polygon([(bar.at(x) + y * bar.across)[:2] for x, y in corners])
    return bool(strip.difference(slab.footprint).buffer(-TOUCHING).is_empty)


def seat_length(solved: SolvedBar, x: float) -> float:
    """The length over which straight bars can be anchored past the face of the support at this station."""
    bar, lengths = solved.bar, [0.0]
    for bearing in (each.bearing for each in solved.carried.reactions):
        if bearing.carrier is None or abs(float(bar.station(bearing.centre)) - x) > END_ZONE:
            continue
        carrier = solved.building.members[bearing.carrier]
        runs_on = END_ZONE if bearing.seat is Seat.SIDE and cast_together(carrier, solved.member) else 0.0
        axis = shapely.LineString(
            [bar.at(max(x - END_ZONE, -runs_on)), bar.at(min(x + END_ZONE, bar.length + runs_on))]
        )
        lengths.append(axis.intersection(carrier.shape.footprint).length)
    return round(max(lengths), 3)


def edge_moments(solved: SolvedBar, span: Span, outline: BarOutline) -> Floats:
    """An allowance for the moment from a cast floor on one side of a column: one row a case, about y and about z."""
    bar, members, moments = solved.bar, solved.building.members, np.zeros((CASES, 2))
    if not bar.upright or not solved.member.is_cast:
        return moments
    framing = solved.carried.framing
    if framing and any(solved.member.index in each.joint.rigid for each in framing.joints):
        return moments
    for x in (span.start, span.end):
        floor = [
            each
            for each in solved.carried.loading.incoming
            if abs(float(bar.station(each.bearing.centre)) - x) < 2 * END_ZONE
            and _is_floor(members[each.bearing.carried])
        ]
        if floor:
            load = _from_floor(solved, floor)
            reach = 0.1 * sqrt(load[Tally.AREA])
            arms = [
                min(reach, depth) * _is_edge(solved, bar.at(x), way * (depth / 2 + BEYOND))
                for way, depth in ((bar.up, outline.h), (bar.across, outline.b))
            ]
            moments = np.maximum(moments, np.outer(load[:CASES], arms))
    return moments


def _is_floor(member: Member) -> bool:
    shape = member.shape
    return member.is_cast and (member.role is Role.SLAB or (isinstance(shape, Bar) and not shape.upright))


def _from_floor(solved: SolvedBar, floor: list[Transfer]) -> Floats:
    """Without the load that only passes through the floor, from a column or wall straight above."""
    load, parts = np.sum([each.loads.total for each in floor], axis=0), {each.bearing.carried for each in floor}
    near = solved.run.neighbours.near(solved.bar, 2 * END_ZONE)
    parts |= {index for index in near if _is_floor(solved.building.members[index])}
    level = floor[0].bearing.centre[2]
    for index in near:
        shape = solved.building.members[index].shape
        if isinstance(shape, Wall) or (isinstance(shape, Bar) and shape.upright):
            for each in solved.run.carried[index].reactions:
                bearing = each.bearing
                above = solved.bar.footprint.distance(shapely.Point(bearing.centre[:2])) < TOUCHING
                if above and bearing.carrier in parts and abs(bearing.centre[2] - level) < 2 * END_ZONE:
                    load = load - each.loads.total
    return np.asarray(np.maximum(load, 0.0))


def _is_edge(solved: SolvedBar, point: Floats, offset: Floats) -> bool:
    def has_floor(at: Floats) -> bool:
        found = solved.run.neighbours.within(shapely.Point(at[:2]), at[2] - END_ZONE, at[2] + END_ZONE, END_ZONE / 2)
        return any(_is_floor(solved.building.members[index]) for index in found)

    return has_floor(point + offset) != has_floor(point - offset)
