"""Elements that are there twice: copied in place in one model, or described by two models."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from loadpath.model.building import Fault, Member, Readiness
from loadpath.model.conditions import Note
from loadpath.model.materials import Family
from loadpath.model.plan import grown, polygons_of
from loadpath.model.shapes import Bar, Block, Plate, Shape, Wall
from loadpath.model.source import STRUCTURAL_KINDS, Element
from loadpath.recognise.limits import COVERED, MOVED, NARROWEST_REST, SAME_PLACE
from loadpath.recognise.members.differences import differences
from loadpath.recognise.solids.common_volume import Common, common_to, envelope_volume, meeting_pairs
from loadpath.records import record

Cover = tuple[Member, Common]


@record(eq=True)
class Piece:
    """A member that is counted, or the part of a plate that no other model covers."""

    member: Member
    rest: Plate | None = None
    covered_by: str = ""


@dataclass(slots=True)
class Counted:
    pieces: list[Piece] = field(default_factory=list)
    left_out: dict[Element, str] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    added: dict[int, list[tuple[Element, float]]] = field(default_factory=lambda: defaultdict(list))
    """By member: what the elements that it stands in for weigh beyond it."""
    stands_in_for: dict[Member, list[tuple[Member, Common | None]]] = field(default_factory=lambda: defaultdict(list))
    """The members that are left out for its sake, with the space that they share; None is the whole of it."""

    def finished(self, piece: Piece, member: Member) -> Member:
        """`member` is the piece's own, or the same body as it is read under the project file."""
        if piece.rest:
            note = Note(f"A part of it is counted as {piece.covered_by}, in another model.")
            member = replace(member, shape=piece.rest, notes=(*member.notes, note))
        return _with_finishes(member, self.added.get(piece.member.index, ()))


def counted_once(members: Sequence[Member], file_names: Sequence[str], governing: int | None = None) -> Counted:
    """`members` are read without the project file, so that no setting changes which description is kept."""
    pieces: dict[Element, list[Member]] = defaultdict(list)
    for member in members:
        pieces[member.element].append(member)
    merit = _merit_of_files(members)
    ranked = sorted(
        pieces,
        key=lambda element: (
            element.file == governing and _can_stand_in(pieces[element]),
            _claim(pieces[element], merit, file_names),
        ),
        reverse=True,
    )
    twins, covers = _overlapping(members, {element: number for number, element in enumerate(ranked)})

    result = Counted()
    kept: dict[Element, list[Piece]] = {}
    whole: set[Member] = set()
    by_guid: dict[str, Element] = {}
    for element in ranked:
        own = pieces[element]
        copies = [next((t for t in twins[member.index] if t.element in kept), None) for member in own]
        other = copies[0].element if copies[0] and all(copies) else None
        instead: list[tuple[Member, Member, Common | None]] = [
            (copy, member, None) for copy, member in zip(copies, own, strict=True) if copy and other
        ]
        rest: list[Piece] = []
        if other and other.file == element.file:
            reason = f"It is modelled twice: {other.label} has the same body, and is counted."
            result.faults.append(Fault("duplicate", element, reason, other))
        else:
            for member in own:
                over = [(m, common) for m, common in covers[member.index] if m in whole]
                left, stand_ins = _not_covered(member, over, result.added)
                rest += left
                instead += [(stand_in, member, common) for stand_in, common in stand_ins]
                other = other or (stand_ins[0][0].element if stand_ins and not left else None)
            namesake = by_guid.get(element.guid)
            if namesake and _is_revision(own, pieces[namesake]):
                other, rest, instead = namesake, [], [(each, own[0], None) for each in pieces[namesake]]
            is_there = other and (not rest or all(copies))
            reason = (
                f"It is also in {file_names[other.file]}, as {other.label}, and is counted there."
                if other and is_there
                else ""
            )
        for stand_in, member, common in instead:
            result.stands_in_for[stand_in].append((member, common))
        if reason:
            result.left_out[element] = reason
        else:
            kept[element] = rest
            whole.update(piece.member for piece in rest if piece.rest is None)
            by_guid.setdefault(element.guid, element)
    result.pieces = [piece for element in pieces for piece in kept.get(element, ())]
    pairs = [(kept, other) for kept, others in result.stands_in_for.items() for other, _ in others]
    meetings = [(members[index], other, common) for index, found in covers.items() for other, common in found]
    result.faults += differences(members, pairs, meetings, file_names)
    return result


def _can_stand_in(pieces: Sequence[Member]) -> bool:
    """A finish or a fitting does not take the place of the structure that it overlaps."""
    return pieces[0].element.kind in STRUCTURAL_KINDS


def _overlapping(
    members: Sequence[Member], rank: dict[Element, int]
) -> tuple[dict[int, list[Member]], dict[int, list[Cover]]]:
    """For each member, the better described ones that have the same body, and those of other files that cover it."""
    twins: dict[int, list[Member]] = defaultdict(list)
    covers: dict[int, list[Cover]] = defaultdict(list)
    for i, j, patch in meeting_pairs([member.shape for member in members]):
        better, worse = sorted((members[i], members[j]), key=lambda member: rank[member.element])
        if better.element is not worse.element and _same_body(better, worse, patch.area):
            twins[worse.index].append(better)
        if better.element.file != worse.element.file and (common := common_to(better.shape, worse.shape, patch)):
            covers[worse.index].append((better, common))
    return twins, covers


def _merit_of_files(members: Sequence[Member]) -> dict[int, float]:
    """How much each file reads like an engineer's: bare cores, stated grades, and little besides structure."""
    marks: dict[int, list[int]] = defaultdict(list)
    for member in members:
        graded = bool(member.material.grade) and not member.material.grade_assumed
        bare = len(member.element.materials) == 1
        marks[member.element.file].append(graded + bare + bool(member.element.load_bearing) + (member.readiness == 0))
    return {file: round(float(np.mean(values)), 3) for file, values in marks.items()}


def _claim(pieces: Sequence[Member], merit: dict[int, float], file_names: Sequence[str]) -> tuple[object, ...]:
    """The better structural description has the larger claim, whatever the order of the files."""
    first, element = pieces[0], pieces[0].element
    return (
        min(member.readiness for member in pieces) is not Readiness.NEVER,
        first.material.family is Family.HOLLOW_CORE,
        merit[element.file],
        file_names[element.file],
        bool(element.materials),
        round(first.build_up.unit_weight, 1),
        -first.index,
    )


def _same_body(one: Member, other: Member, common_area: float) -> bool:
    a, b = one.shape, other.shape
    if type(a) is not type(b) or max(abs(a.z_min - b.z_min), abs(a.z_max - b.z_max)) > SAME_PLACE:
        return False
    if abs(a.volume - b.volume) > 0.05 * a.volume or common_area < 0.9 * max(a.footprint.area, b.footprint.area):
        return False
    if isinstance(a, Bar) and isinstance(b, Bar):
        return abs(float(a.direction @ b.direction)) > 0.9999
    if isinstance(a, Block) and one.element.mesh and other.element.mesh:
        # Two flights that cross have one outline, and differ in how their corners are spread.
        first, second = (np.cov(np.unique(m.vertices, axis=0).T) for m in (one.element.mesh, other.element.mesh))
        return bool(np.abs(first - second).max() <= 0.05 * np.abs(first).max())
    common = common_to(a, b, a.footprint)
    return common is not None and common.volume > 0.8 * envelope_volume(a)


def _is_revision(own: Sequence[Member], other: Sequence[Member]) -> bool:
    a, b = own[0], other[0]
    if a.element.file == b.element.file or a.element.kind != b.element.kind:
        return False
    apart = a.shape.footprint.centroid.distance(b.shape.footprint.centroid)
    same_name = a.element.name == b.element.name
    return same_name and max(apart, abs(a.shape.z_min - b.shape.z_min)) <= MOVED


def _not_covered(
    member: Member, over: Sequence[Cover], added: dict[int, list[tuple[Element, float]]]
) -> tuple[list[Piece], list[Cover]]:
    """What is left of a member that other models describe better, and the members that stand in for the rest.

    What it weighs beyond them, such as screed or an outer leaf, is entered for them in `added`.
    """
    shape = member.shape
    alike = sorted((c for c in over if _stands_in(c, shape)), key=lambda cover: -round(cover[1].volume, 6))
    if not alike:
        return [Piece(member)], []
    rest: list[Plate] = []
    if isinstance(shape, Plate):
        bare = shape.footprint.difference(shapely.union_all([common.patch for _, common in alike]))
        wide = grown(grown(bare, -NARROWEST_REST / 2), NARROWEST_REST / 2).intersection(bare)
        for part in polygons_of(wide, 0.5):
            rest.append(replace(shape, footprint=part, volume=shape.volume * part.area / shape.footprint.area))
        given_up = shape.footprint.area - sum(piece.footprint.area for piece in rest)
        if given_up < 0.1 * shape.footprint.area or shape.footprint.area - bare.area < COVERED * given_up:
            return [Piece(member)], []
    elif covered_share(shape, alike) < COVERED:
        return [Piece(member)], []
    volume = shape.volume - sum(piece.volume for piece in rest)
    inside = sum(common.volume for _, common in alike)
    taken = sum(common.volume for _, common in (alike if isinstance(shape, Plate) else over))
    if not isinstance(shape, Bar) or shape.volume > 0.9 * envelope_volume(shape):
        beyond = volume * _weight_beyond(member, taken * shape.volume / (volume * envelope_volume(shape)))
        if beyond > 0.01 * volume * member.build_up.unit_weight:
            for other, common in alike:
                added[other.index].append((member.element, beyond * common.volume / inside))
    return [Piece(member, part, alike[0][0].element.label) for part in rest], alike


def _stands_in(cover: Cover, shape: Shape) -> bool:
    """Whether the other body is the same sort of thing in the same place, and does not merely cross it."""
    other, common = cover[0].shape, cover[1]
    if isinstance(shape, Plate):
        if not isinstance(other, Plate) or abs(shape.gradient - other.gradient) > 0.05:
            return False
        return common.high - common.low > 0.5 * min(shape.thickness, other.thickness)
    if isinstance(shape, Wall) and isinstance(other, Wall):
        return abs(float(shape.direction @ other.direction)) > 0.99
    if isinstance(shape, Bar) and isinstance(other, Bar):
        return abs(float(shape.direction @ other.direction)) > 0.99
    if isinstance(other, Plate) or cover[0].readiness is Readiness.NEVER:
        return False
    return common.volume > 0.5 * envelope_volume(other)


def covered_share(shape: Shape, alike: Sequence[Cover]) -> float:
    """Of a wall's face, of a bar's length, or of a block's volume; of a plate, in plan."""
    if isinstance(shape, Plate):
        return float(shapely.union_all([common.patch for _, common in alike]).area / shape.footprint.area)
    if isinstance(shape, Wall):
        faces = []
        for other, common in alike:
            u = shape.station(shapely.get_coordinates(common.patch))
            faces.append(shapely.box(u.min(), other.shape.z_min, u.max(), other.shape.z_max))
        return float(shape.elevation.intersection(shapely.union_all(faces)).area / shape.elevation.area)
    if isinstance(shape, Bar):
        others = [(o.shape, c.volume) for o, c in alike if isinstance(o.shape, Bar)]
        along = sum(min(bar.length, shape.length) * min(1.0, v / envelope_volume(bar)) for bar, v in others)
        return max(along / shape.length, sum(c.volume for _, c in alike) / envelope_volume(shape))
    return sum(common.volume for _, common in alike) / envelope_volume(shape)


def _weight_beyond(member: Member, covered: float) -> float:
    """Per cubic metre of the whole body, once a share of it is taken away: the core first, then the stiffest layers."""
    build_up = member.build_up
    if len(build_up.layers) < 2:
        return build_up.unit_weight * max(0.0, 1 - covered)
    total = sum(layer.thickness for layer in build_up.layers)
    weight = 0.0
    for layer in sorted(build_up.layers, key=lambda layer: (layer.material != build_up.core, -layer.material.E)):
        share = layer.thickness / total
        weight += layer.material.unit_weight * max(0.0, share - covered)
        covered = max(0.0, covered - share)
    return weight


def _with_finishes(member: Member, added: Sequence[tuple[Element, float]]) -> Member:
    if not added:
        return member
    weight = sum(kN for _, kN in added)
    build_up = replace(member.build_up, unit_weight=member.build_up.unit_weight + weight / member.shape.volume)
    layered = any(len(element.materials) > 1 for element, _ in added)
    text = f"Its weight includes {weight:.1f} kN that {added[0][0].label} in another model has beyond it."
    return replace(member, build_up=build_up, notes=(*member.notes, Note(text)), has_finishes_of_twin=layered)
