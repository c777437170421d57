"""Floors that are exported in parts: panels and triangles of one plane, column heads, and beams within the depth."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely

from loadpath.model.building import Member, Readiness, Role, cast_together
from loadpath.model.plan import centre_of, grown, polygons_of
from loadpath.model.shapes import Bar, CurvedPlate, Plate, Wall
from loadpath.recognise.limits import FLUSH, ONE_BODY, SHORTEST_JOINT
from loadpath.recognise.members.joining import Link, are_alike, joined, largest, made_of, stated_links
from loadpath.recognise.members.scene import Scene

UNDER = 0.15  # a wall or beam this near to a joint carries both sides


def with_plates_joined(members: Sequence[Member]) -> list[Member]:
    scene = Scene(members)
    stated = [(a, b) for a, b in stated_links(scene, Plate) if _are_flush(a, b)]
    return joined(scene, [*_links(scene), *stated], _merged)


def _links(scene: Scene) -> Iterator[Link]:
    slabs = [m for m in scene.members if m.role in (Role.SLAB, Role.DECK) and type(m.shape) is Plate]
    in_parts: dict[Member, None] = {}
    for a, b in scene.pairs(slabs, ONE_BODY):
        is_one = (cast_together(a, b) and Role.DECK not in (a.role, b.role)) or (
            a.element.whole_kind in ("IfcSlab", "IfcRoof") and _are_facets(a, b)
        )
        if is_one and a.element is not b.element and _are_flush(a, b) and _go_together(a, b) and _is_open(a, b, scene):
            in_parts |= {a: None, b: None}
            yield a, b
    for slab in in_parts:
        for other in scene.near(slab, ONE_BODY):
            if other.role is Role.BEAM and cast_together(slab, other) and _is_rib(other, slab):
                yield slab, other


def _go_together(a: Member, b: Member) -> bool:
    """What the project file says of a floor holds for its column heads too, unless it speaks of them."""
    small, large = sorted((a, b), key=lambda member: member.shape.footprint.area)
    is_head = small.shape.footprint.area < large.shape.footprint.area / 4 and not small.settings.corrections
    return are_alike(a, b) or (is_head and a.material.is_like(b.material))


def _are_facets(a: Member, b: Member) -> bool:
    """Triangles of one whole. Panels of timber or precast are never cut so."""
    corners = [len(shapely.get_coordinates(m.shape.footprint.simplify(FLUSH))) - 1 for m in (a, b)]
    return a.element.assembly == b.element.assembly and min(corners) == 3


def _are_flush(a: Member, b: Member) -> bool:
    first, second = a.shape, b.shape
    assert isinstance(first, Plate)
    assert isinstance(second, Plate)
    points = shapely.get_coordinates(second.footprint)
    same_plane = abs(first.top(points) - second.top(points)).max() < FLUSH
    return bool(same_plane and abs(first.thickness - second.thickness) < FLUSH)


def _is_open(a: Member, b: Member, scene: Scene) -> bool:
    """Whether their joint has no wall or beam under it. Over one, each side spans by itself and keeps its verdict."""
    small, large = sorted((a.shape, b.shape), key=lambda shape: shape.footprint.area)
    joint = small.footprint.boundary.intersection(grown(large.footprint, ONE_BODY))
    if joint.length < SHORTEST_JOINT or small.footprint.intersection(large.footprint).area > small.footprint.area / 2:
        return False
    assert isinstance(small, Plate)
    z = float(small.underside(centre_of(joint)))
    below = (
        scene.members[i]
        for i in scene.neighbours.within(joint, z - 0.3 - small.gradient * joint.length / 2, z - 0.05, UNDER)
    )
    lines = [
        m.shape.footprint
        for m in below
        if m.readiness is not Readiness.NEVER
        and (isinstance(m.shape, Wall) or (isinstance(m.shape, Bar) and not m.shape.upright))
    ]
    return bool(joint.difference(grown(shapely.union_all(lines), UNDER)).length > joint.length / 2)


def _is_rib(beam: Member, slab: Member) -> bool:
    a, b = beam.shape, slab.shape
    flush = abs(a.z_max - b.z_max) < FLUSH and abs(a.z_min - b.z_min) < FLUSH
    return flush and beam.material.is_like(slab.material) and not beam.settings.corrections


def _merged(pieces: Sequence[Member]) -> Member | None:
    main = largest([piece for piece in pieces if isinstance(piece.shape, Plate)])
    plate, shapes = main.shape, [piece.shape for piece in pieces]
    assert isinstance(plate, Plate)
    plans = polygons_of(grown(shapely.union_all([grown(shape.footprint, FLUSH) for shape in shapes]), -FLUSH))
    if len(plans) != 1 or isinstance(plate, CurvedPlate):
        return None
    shape = replace(
        plate,
        footprint=shapely.simplify(plans[0], 0.002),
        z_min=min(shape.z_min for shape in shapes),
        z_max=max(shape.z_max for shape in shapes),
        volume=plate.volume + (plans[0].area - plate.footprint.area) * plate.thickness * plate.slope_factor,
    )
    return made_of(pieces, main, shape, "they lie flush in one plane, with no wall or beam under their joints")
