"""The next sizes to propose: those that the suggestions found, given to all equal members."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from math import ceil

from loadpath.checks.registry import type_of
from loadpath.checks.remedies import LONGER_BEARING, LONGER_BEARING_OR_PLATE
from loadpath.checks.subject import Run
from loadpath.graph.supports.resized import along_seat
from loadpath.model.bearings import Seat
from loadpath.model.building import Building, Member, Role
from loadpath.model.shapes import Bar
from loadpath.project import keys
from loadpath.project.file import Stated
from loadpath.recognise.resizing import core_thickness, footing_sizes
from loadpath.results import ElementResult, Results, Status
from loadpath.review.sheets import rows_of_members
from loadpath.review.suggestions.sizes import Size
from loadpath.units import MM

LONGEST_SEAT = 600  # mm
Group = tuple[int, ...]
"""Places in the results, of elements that are equal as drawn."""


def equal_groups(building: Building, results: Results) -> list[Group]:
    """Bars and pads of one length, and slabs and walls of any size. An element in unlike parts stays alone."""
    kinds: dict[int, set[Hashable]] = defaultdict(set)
    for member, row in zip(building.members, rows_of_members(building, results), strict=True):
        each, shape = results.elements[row], member.shape
        extent: Hashable = round(shape.length, 1) if isinstance(shape, Bar) else None
        if member.role is Role.FOOTING:
            extent = tuple(size and round(size, 2) for size in footing_sizes(shape))
        if each.status is not Status.NON_STRUCTURAL:
            kinds[row].add((each.storey, each.role, each.material, each.section, extent))
    groups: dict[Hashable, list[int]] = defaultdict(list)
    for row, kind in kinds.items():
        groups[frozenset(kind)].append(row)
    return list(map(tuple, groups.values()))


def next_sizes(run: Run, results: Results, mended: Mapping[int, Size], groups: Iterable[Group]) -> dict[Group, Stated]:
    """What fails only because its support does is left until that is mended."""
    members: dict[int, list[Member]] = defaultdict(list)
    for member, row in zip(run.building.members, rows_of_members(run.building, results), strict=True):
        members[row].append(member)
    accepted = {
        guid for each in results.findings if each.accepted and each.severity == "error" for guid in each.elements
    }
    found = {}
    for group in groups:
        failing = [
            row
            for row in group
            if (e := results.elements[row]).status is Status.FAIL and not e.caused_by and e.guid not in accepted
        ]
        pairs = [(m, mended[m.index].given_to(m)) for row in failing for m in members[row] if m.index in mended]
        seats = [_seat_needed(run, m, results.elements[row]) for row in failing for m in members[row]]
        if pairs:
            found[group] = _stated(*max(pairs, key=lambda pair: _bulk(pair[1])))
        elif 0 < max(seats, default=0) <= LONGEST_SEAT:
            found[group] = {keys.BEARING_LENGTH: max(seats)}
    return found


def _bulk(member: Member) -> float:
    shape = member.shape
    if member.role is Role.FOOTING:
        return shape.volume
    return shape.section.I_y * member.material.E if isinstance(shape, Bar) else core_thickness(member)


def _stated(old: Member, new: Member) -> Stated:
    if old.role is Role.FOOTING:
        (B_0, L_0, _), (B, L, h) = footing_sizes(old.shape), footing_sizes(new.shape)
        if not L_0:  # it has grown by the same on every side
            B_0 = (old.settings.peek(keys.FOOTING_WIDTH) or B_0 / MM) * MM
            B, L = B_0 + 2 * old.shape.footprint.boundary.distance(new.shape.footprint.boundary), None
        sizes = {keys.FOOTING_WIDTH: B, keys.FOOTING_LENGTH: L, keys.FOOTING_DEPTH: h}
        return {key: ceil(round(size / MM, 1)) for key, size in sizes.items() if size}
    if isinstance(new.shape, Bar):
        other = {keys.MATERIAL: new.material.name, keys.GRADE: new.material.grade}
        return {keys.SECTION: new.shape.section.name} | (other if new.material != old.material else {})
    further = {key: value for key, value in new.settings.corrections.items() if old.settings.peek(key) != value}
    return {keys.THICKNESS: round(core_thickness(new) / MM), **further}


def _seat_needed(run: Run, member: Member, element: ElementResult) -> int:
    """In mm, if its stress falls in proportion. 0 if a longer one is no help."""
    short = (
        c.utilisation or 0 for c in element.checks if type_of(c).remedy in (LONGER_BEARING, LONGER_BEARING_OR_PLATE)
    )
    bar, excess = member.shape, max(short, default=0.0)
    seats = [
        t.bearing for t in run.carried[member.index].reactions if t.bearing.seat is Seat.ON_TOP and t.bearing.patch.area
    ]
    if excess <= 1 or not seats or not isinstance(bar, Bar) or bar.upright:
        return 0
    return 10 * ceil(excess * min(along_seat(bar, each)[1] for each in seats) / MM / 10)
