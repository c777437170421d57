"""Bars in line that are one: a spliced column, a cast beam exported a span at a time, a rod with its turnbuckle."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.model.building import Member, Readiness, Role, cast_together
from loadpath.model.conditions import Need, Requirement
from loadpath.model.levels import nearest_on
from loadpath.model.materials import Family
from loadpath.model.plan import areal, grown
from loadpath.model.sections import Form
from loadpath.model.shapes import Bar, Wall
from loadpath.recognise import limits
from loadpath.recognise.members.joining import Link, are_alike, joined, largest, made_of, stated_links
from loadpath.recognise.members.scene import Scene

SPLICE_GAP = 0.08  # two end plates
SPLICED = Requirement(Need.JOINT, "Its splices must give it the strength and stiffness of one piece.")


def with_bars_joined(members: Sequence[Member]) -> list[Member]:
    scene = Scene(members)
    stated = [(a, b) for a, b in stated_links(scene, Bar) if _gap(_bar(a), _bar(b)) is not None]
    return joined(scene, [*_links(scene), *stated], _merged)


def _links(scene: Scene) -> Iterator[Link]:
    bars = [m for m in scene.members if isinstance(m.shape, Bar) and m.readiness is not Readiness.NEVER]
    posts = [m for m in bars if _bar(m).upright and m.role not in (Role.FOOTING, Role.PILE)]
    for a, b in scene.pairs(posts, SPLICE_GAP):
        is_stacked = a.material.family is b.material.family and _gap(_bar(a), _bar(b)) is not None
        if (
            _is_cut_from(a, b)
            or _are_coincident(a, b)
            or (is_stacked and _is_free(max(a, b, key=lambda m: m.shape.z_min), scene))
        ):
            yield a, b
    for a, b in scene.pairs([m for m in bars if m.is_cast and not _bar(m).upright and not m.host], limits.WIDEST_NODE):
        if _continues(a, b) and a.role is b.role and _is_filled(a, b, scene, limits.WIDEST_NODE):
            yield a, b
    rods = [m for m in bars if _is_rod(m)]
    for a, b in scene.pairs(rods, limits.LONGEST_STUB):
        if _continues(a, b) and _is_coupled(a, b, scene):
            yield a, b


def _bar(member: Member) -> Bar:
    assert isinstance(member.shape, Bar)
    return member.shape


def _is_remnant(member: Member) -> bool:
    """What the export leaves of a cast column where a floor cuts through it."""
    return _bar(member).upright and _bar(member).length <= limits.LONGEST_STUB


def _is_cut_from(a: Member, b: Member) -> bool:
    """A remnant of another element belongs to the column under it. With the one above it would join two storeys."""
    lower, upper = sorted((a, b), key=lambda m: m.shape.z_min)
    if not cast_together(a, b) or not any(map(_is_remnant, (a, b))):
        return False
    is_over = grown(lower.shape.footprint, limits.FLUSH).contains(upper.shape.footprint)
    return a.element is b.element or (_is_remnant(upper) and is_over and are_alike(a, b))


def _are_coincident(a: Member, b: Member) -> bool:
    """One column that is drawn twice, to levels that differ by a floor's depth at most."""
    first, second = _bar(a), _bar(b)
    ends = max(abs(first.z_min - second.z_min), abs(first.z_max - second.z_max))
    aside = float(np.hypot(*(first.start - second.start)[:2]))
    is_same = first.section.name == second.section.name and are_alike(a, b) and first.length > limits.LOWEST_ROOM
    return is_same and aside < limits.SAME_PLACE and ends < limits.FLOOR_AT_JOINT


def _is_rod(member: Member) -> bool:
    section = _bar(member).section
    return member.material.family is Family.STEEL and section.form is Form.CIRCLE and not _bar(member).upright


def _gap(a: Bar, b: Bar) -> float | None:
    """From the end of one to the start of the other. None unless they lie end to end on one axis."""
    if abs(a.direction @ b.direction) < limits.IN_LINE:
        return None
    ends = np.array([b.start, b.end]) - a.start
    first, last = np.sort(ends @ a.direction).tolist()
    nearest = ends[np.abs(ends @ a.direction - a.length / 2).argmin()]
    aside = float(np.linalg.norm(nearest - (nearest @ a.direction) * a.direction))
    gap, least = max(first - a.length, -last), min(a.section.b, a.section.h, b.section.b, b.section.h)
    lap = min(a.length / 2, b.length / 2, limits.LONGEST_STUB)
    return gap if aside <= max(limits.TOUCHING, least / 4 * a.upright) and gap > -lap else None


def _continues(a: Member, b: Member) -> bool:
    first, second = _bar(a), _bar(b)
    same = first.section.name == second.section.name and first.prismatic == second.prismatic
    return same and _gap(first, second) is not None and are_alike(a, b)


def _between(a: Bar, b: Bar) -> tuple[Floats, Floats]:
    return min(((p, q) for p in (a.start, a.end) for q in (b.start, b.end)), key=lambda e: np.linalg.norm(e[0] - e[1]))


def _in_the_gap(a: Member, b: Member, scene: Scene) -> list[Member]:
    middle = np.mean(_between(_bar(a), _bar(b)), axis=0)
    found = scene.neighbours.within(shapely.Point(middle[:2]), middle[2], middle[2], limits.ONE_BODY)
    return [scene.members[index] for index in found if index not in (a.index, b.index)]


def _is_filled(a: Member, b: Member, scene: Scene, widest: float) -> bool:
    """Whether they touch, or a column, wall or beam of the same pour fills the gap."""
    gap = _gap(_bar(a), _bar(b)) or 0.0
    if gap <= limits.ONE_BODY:
        return True
    ends = shapely.points(np.array(_between(_bar(a), _bar(b)))[:, :2])
    between = (other for other in _in_the_gap(a, b, scene) if cast_together(a, other))
    return gap <= widest and any(shapely.dwithin(m.shape.footprint, ends, limits.ONE_BODY).all() for m in between)


def _is_coupled(a: Member, b: Member, scene: Scene) -> bool:
    between = _in_the_gap(a, b, scene)
    if any(other.readiness is not Readiness.NEVER and not _is_rod_like(other) for other in between):
        return False
    return bool(between) or (_gap(_bar(a), _bar(b)) or 0.0) <= limits.TOUCHING


def _is_rod_like(member: Member) -> bool:
    return isinstance(member.shape, Bar) and _is_rod(member)


def _is_free(upper: Member, scene: Scene) -> bool:
    """Whether no floor, beam or wall meets their joint. Two pieces pinned there would fold, so they are spliced."""
    z, reach = upper.shape.z_min, limits.FLOOR_AT_JOINT
    for index in scene.neighbours.within(upper.shape.footprint, z - reach, z + reach, 0.1):
        other = scene.members[index]
        is_post = isinstance(other.shape, Bar) and other.shape.upright
        if other.readiness is not Readiness.NEVER and not is_post and not isinstance(other.shape, Wall):
            _, low, high = nearest_on(upper.shape, other.shape)
            if low - reach <= z <= high + reach:
                return False
    return True


def _merged(pieces: Sequence[Member]) -> Member | None:
    """The weakest piece stands for the whole."""
    bars = list(map(_bar, pieces))
    whole = [piece for piece in pieces if not (piece.is_cast and _is_remnant(piece))] or pieces
    weakest = min(piece.material.E * _bar(piece).section.I_z for piece in whole)
    main = largest([piece for piece in whole if piece.material.E * _bar(piece).section.I_z <= 1.001 * weakest])
    bar = _bar(main)
    spans = sorted(sorted(((np.array([each.start, each.end]) - bar.start) @ bar.direction).tolist()) for each in bars)
    first, last = spans[0][0], max(end for _, end in spans)
    gaps = sum(start - end for (_, end), (start, _) in pairwise(spans))
    shape = replace(
        bar,
        footprint=areal(shapely.union_all([each.footprint for each in bars]).convex_hull),
        z_min=min(each.z_min for each in bars),
        z_max=max(each.z_max for each in bars),
        volume=sum(each.volume for each in bars) + gaps * bar.section.A,
        start=bar.at(first),
        end=bar.at(last),
        prismatic=all(each.prismatic and each.section.name == bar.section.name for each in map(_bar, whole)),
        elevation=None,
        weakenings=tuple(
            replace(each, start=each.start + shift, end=each.end + shift)
            for piece in map(_bar, whole)
            for shift in [float((piece.start - bar.start) @ bar.direction) - first]
            for each in piece.weakenings
        ),
    )
    if main.is_cast:
        return made_of(pieces, main, shape, "they lie in line and are cast together")
    why = "they stand in line, and nothing holds their joint" if bar.upright else "they lie in line and are coupled"
    return made_of(pieces, main, shape, why, (SPLICED,))
