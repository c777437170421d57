"""What the members around a concrete beam or column do to it."""

from dataclasses import replace

import shapely

from loadpath.checks.concrete.bars.outline import BarOutline
from loadpath.checks.subject import SolvedBar
from loadpath.model.building import Member, Role
from loadpath.model.shapes import Bar, Plate
from loadpath.surroundings.concrete import END_ZONE
from loadpath.units import MM

TOUCHING = 10 * MM
LEVEL_GRADIENT = 0.01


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
