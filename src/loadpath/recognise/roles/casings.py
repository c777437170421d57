"""Columns that an architect draws round the structural ones."""

from collections.abc import Sequence

from loadpath.model.building import Member
from loadpath.model.shapes import Bar

ENCLOSED = 0.9


def could_be_casing(member: Member) -> bool:
    return member.element.kind == "IfcColumn" and not member.element.load_bearing


def column_within(casing: Member, near: Sequence[Member]) -> Member | None:
    """One that is marked as load-bearing, where such columns fill most of its height."""
    outer, hull = casing.shape, casing.shape.footprint.convex_hull
    heights = {
        other: min(bar.z_max, outer.z_max) - max(bar.z_min, outer.z_min)
        for other in near
        if isinstance(bar := other.shape, Bar)
        and bar.upright
        and other.element.load_bearing
        and hull.intersection(bar.footprint).area > ENCLOSED * bar.footprint.area
    }
    is_filled = sum(max(height, 0.0) for height in heights.values()) > (outer.z_max - outer.z_min) / 2
    return max(heights, key=lambda other: round(heights[other], 3)) if is_filled else None
