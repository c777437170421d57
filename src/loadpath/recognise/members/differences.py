"""Where two models of one building disagree."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from loadpath.model.building import Fault, Member, Readiness, Role
from loadpath.model.materials import TIMBER_BARS, Family
from loadpath.model.plan import centre_of, normal_to
from loadpath.model.shapes import Bar, Plate, Wall, sizes_of
from loadpath.model.source import STRUCTURAL_KINDS, Element
from loadpath.recognise.resizing import core_thickness
from loadpath.recognise.solids.common_volume import Common, envelope_volume
from loadpath.units import MM

KIND = "models_differ"
OTHER_SIZE = 0.005  # m
OTHER_PLACE = 0.025  # m
SAME_BUILDING = 0.1  # of the smaller model's members; with fewer in common, the two are of different trades
NOT_BEARING = re.compile(
    r"\bNLB\b|non[- ]?(load[- ]?)?bearing|(niet|nicht)[- ]?[dt]ragend|ei[- ]kantava", re.IGNORECASE
)
SHARED = 0.25  # of a member's volume


def differences(
    members: Sequence[Member],
    pairs: Sequence[tuple[Member, Member]],
    meetings: Sequence[tuple[Member, Member, Common]],
    names: Sequence[str],
) -> Iterator[Fault]:
    """Each pair is a member that is counted, and one that is left out for its sake."""
    across = [(a, b) for a, b in pairs if a.element.file != b.element.file]
    for kept, other in across:
        ours, theirs = names[kept.element.file], names[other.element.file]
        for aspect, here, there in _between(kept, other) if _bears(kept) or _bears(other) else ():
            yield Fault(
                KIND,
                kept.element,
                f"{here} in {ours}, which is checked, and {there} in {theirs}",
                other.element,
                aspect,
            )
    sizes = Counter(member.element.file for member in members if member.element.kind in STRUCTURAL_KINDS)
    common = Counter(frozenset((a.element.file, b.element.file)) for a, b in across)
    rivals = [files for files, count in common.items() if count >= SAME_BUILDING * min(sizes[each] for each in files)]
    shared: dict[Element, float] = defaultdict(float)
    for a, b, space in meetings if rivals else ():
        shared[a.element] += space.volume / envelope_volume(a.shape)
        shared[b.element] += space.volume / envelope_volume(b.shape)
    twinned = {member.element for pair in pairs for member in pair}
    for member in (each for each in members if _bears(each) and each.element not in twinned):
        element = member.element
        others = sorted(names[each] for files in rivals if element.file in files for each in files - {element.file})
        if others and shared[element] < SHARED:
            text = f"It is in {names[element.file]}, and {' and '.join(others)} has nothing in its place"
            yield Fault(KIND, element, text, aspect="presence")


def _bears(member: Member) -> bool:
    stated = member.element.load_bearing
    return member.element.kind in STRUCTURAL_KINDS and (
        member.readiness is Readiness.CARRIES if stated is None else stated
    )


def _between(kept: Member, other: Member) -> Iterator[tuple[str, str, str]]:
    a, b = kept.shape, other.shape
    if (said := _said_to_bear(kept.element)) and (reply := _said_to_bear(other.element)) and said[0] != reply[0]:
        yield "bearing", f"It is {said[1]}", reply[1]
    if kept.element.materials and other.element.materials:
        one, two = kept.material, other.material
        are_graded = one.grade and two.grade and not (one.grade_assumed or two.grade_assumed)
        if are_graded and one.grade != two.grade:
            yield "material", f"It is of {one.grade}", f"of {two.grade}"
        elif len({_substance(one.family), _substance(two.family)} - {Family.UNKNOWN}) > 1:
            yield "material", f"It is of {one.name}", f"of {two.name}"
    offset = 0.0
    if isinstance(a, Bar) and isinstance(b, Bar):
        mine, yours = (
            sorted((each.section.b, each.section.h)) if a.upright else (each.section.b, each.section.h)
            for each in (a, b)
        )
        change = float(np.abs(np.subtract(mine, yours)).max())
        if change > OTHER_SIZE:
            yield "size", f"It is {a.section.name}", b.section.name
        offset = float(np.linalg.norm(np.cross(b.at(b.length / 2) - a.start, a.direction))) - change
    elif isinstance(a, Plate | Wall) and isinstance(b, Plate | Wall) and isinstance(a, Wall) is isinstance(b, Wall):
        t_a, t_b = _core(kept), _core(other)
        is_alike = abs(a.thickness - b.thickness) <= OTHER_SIZE and (a.thickness in (t_a, t_b) or not (t_a and t_b))
        if t_a and t_b and abs(t_a - t_b) > OTHER_SIZE and not is_alike:
            yield "size", f"Its core is {t_a / MM:.0f} mm thick", f"{t_b / MM:.0f} mm"
        offset = _apart(a, b) - abs(a.thickness - b.thickness) / 2
    elif kept.role is Role.FOOTING and abs(a.volume - b.volume) < 0.75 * max(a.volume, b.volume):
        here, there = (" x ".join(f"{size / MM:.0f}" for size in sizes_of(each)) for each in (a, b))
        if np.abs(np.subtract(sizes_of(a), sizes_of(b)))[:2].max() > OTHER_PLACE:
            yield "size", f"It is {here} mm", f"{there} mm"
    if offset > OTHER_PLACE:
        yield "place", "It is here", f"{offset / MM:.0f} mm or more away"


def _said_to_bear(element: Element) -> tuple[bool, str] | None:
    """Exporters often flag all walls as bearing, so a name that denies it counts."""
    if element.load_bearing is not False and NOT_BEARING.search(element.name):
        return False, "named as not bearing"
    if element.load_bearing is None:
        return None
    return element.load_bearing, "load-bearing" if element.load_bearing else "not load-bearing"


def _core(member: Member) -> float | None:
    """Of several materials with no thicknesses, only a figure in the name tells it."""
    materials, whole = member.element.materials, core_thickness(member)
    if len(materials) <= 1 or any(each.thickness for each in materials):
        return whole
    named = (int(figure) * MM for figure in re.findall(r"(?<![\d.])\d{2,3}(?![\d.])", member.element.name))
    return next((each for each in named if whole / 2 <= each <= whole + OTHER_SIZE), None)


def _substance(family: Family) -> Family:
    """An architect's "concrete" may be a plank, and "wood" any product."""
    if family in (*TIMBER_BARS, Family.CLT, Family.TIMBER_FRAMING):
        return Family.TIMBER
    return Family.CONCRETE if family is Family.HOLLOW_CORE else family


def _apart(a: Plate | Wall, b: Plate | Wall) -> float:
    """Between their middle planes."""
    if isinstance(a, Wall) and isinstance(b, Wall):
        return abs(float(((b.start + b.end) / 2 - a.start) @ normal_to(a.direction)))
    assert isinstance(a, Plate)
    assert isinstance(b, Plate)
    at = centre_of(min(a.footprint, b.footprint, key=lambda each: each.area))
    return abs(float(a.top(at) + a.underside(at) - b.top(at) - b.underside(at))) / 2 / a.slope_factor
