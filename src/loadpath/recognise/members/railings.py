"""Railings that are exported bar by bar, as beams, columns and members."""

from collections.abc import Iterator, Sequence

import networkx as nx

from loadpath.model.building import Member, Readiness, Role
from loadpath.model.levels import nearest_on
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.recognise.limits import RAILING_HEIGHT, THICKEST_RAIL
from loadpath.recognise.members.scene import Scene

REACH = 0.03
FOOT = 0.3


def railings_in(members: Sequence[Member], scene: Scene) -> Iterator[Member]:
    """Light bars that meet, on posts of a railing's height that stand on something stouter, and carry nothing."""
    light = [member for member in members if _is_light(member)]
    if not any(map(_is_post, light)):
        return
    graph: nx.Graph[int] = nx.Graph()
    graph.add_edges_from((a.index, b.index) for a, b in scene.pairs(light, REACH))
    for group in nx.connected_components(graph):
        bars = [members[index] for index in sorted(group)]
        posts = list(filter(_is_post, bars))
        if not posts or len(posts) == len(bars):
            continue
        near = {
            bar: [members[other.index] for other in scene.near(bar, REACH) if other.index not in group] for bar in bars
        }
        standing = sum(any(_holds_foot(other, post) for other in near[post]) for post in posts)
        if standing and not any(_rests_on(other, bar) for bar in bars for other in near[bar]):
            yield from bars


def _is_light(member: Member) -> bool:
    bar = member.shape
    if not isinstance(bar, Bar) or (member.readiness is Readiness.NEVER and member.role is not Role.FITTING):
        return False
    return max(bar.section.b, bar.section.h) <= THICKEST_RAIL and not (bar.upright and bar.length > RAILING_HEIGHT[1])


def _is_post(member: Member) -> bool:
    bar = member.shape
    return isinstance(bar, Bar) and bar.upright and RAILING_HEIGHT[0] <= bar.length <= RAILING_HEIGHT[1]


def _holds_foot(other: Member, post: Member) -> bool:
    is_firm = other.readiness is not Readiness.NEVER or other.role in (Role.STAIR, Role.FINISH, Role.JOINT_PART)
    _, _, top = nearest_on(post.shape, other.shape)
    return is_firm and post.shape.z_min - REACH <= top <= post.shape.z_min + FOOT


def _rests_on(other: Member, bar: Member) -> bool:
    """A deck, a purlin or a chord on it makes it the web of a truss."""
    shape = other.shape
    if other.readiness is Readiness.NEVER and not isinstance(shape, Plate):
        return False
    if isinstance(shape, Wall) or (isinstance(shape, Bar) and shape.upright):
        return False
    _, low, _ = nearest_on(bar.shape, shape)
    return other.role is not Role.JOINT_PART and low > (bar.shape.z_min + bar.shape.z_max) / 2
