"""A short length of a strip footing is a part of the strips that it touches, and no pad."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely

from loadpath.model.building import Member, Role
from loadpath.model.plan import grown, polygons_of
from loadpath.model.shapes import Bar, Block, sizes_of
from loadpath.recognise.limits import FLUSH, LONGEST_PIECE_OF_STRIP, ONE_BODY
from loadpath.recognise.members.joining import Link, are_alike, joined, largest, made_of, stated_links
from loadpath.recognise.members.scene import Scene


def with_footings_joined(members: Sequence[Member]) -> list[Member]:
    scene = Scene(members)
    stated = [(a, b) for a, b in stated_links(scene, Block) if a.role is b.role is Role.FOOTING and _are_level(a, b)]
    return joined(scene, [*_links(scene), *stated], _merged)


def _links(scene: Scene) -> Iterator[Link]:
    footings = [m for m in scene.members if m.role is Role.FOOTING and m.is_cast and isinstance(m.shape, Block)]
    for pair in scene.pairs(footings, ONE_BODY):
        short, long = sorted(pair, key=lambda m: round(m.shape.footprint.area, 4))
        _, width, length = sizes_of(short.shape)
        if length <= LONGEST_PIECE_OF_STRIP * width and _are_level(short, long) and are_alike(short, long):
            posts = (m for m in scene.structure_near(short, FLUSH) if isinstance(m.shape, Bar) and m.shape.upright)
            if not any(posts):
                yield short, long


def _are_level(a: Member, b: Member) -> bool:
    return abs(a.shape.z_min - b.shape.z_min) < FLUSH and abs(a.shape.z_max - b.shape.z_max) < FLUSH


def _merged(pieces: Sequence[Member]) -> Member | None:
    main, outlines = largest(pieces), [piece.shape.footprint for piece in pieces]
    plans = polygons_of(
        grown(shapely.union_all([grown(each, ONE_BODY) for each in outlines]), -ONE_BODY).simplify(1e-3)
    )
    if len(plans) != 1:
        return None
    volume = sum(piece.shape.volume for piece in pieces) * plans[0].area / sum(each.area for each in outlines)
    shape = replace(main.shape, footprint=plans[0], volume=volume)
    return made_of(pieces, main, shape, "they are lengths of one strip footing")
