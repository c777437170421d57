"""Which type of plank a member is, and what it weighs."""

from dataclasses import dataclass

from loadpath.checks.subject import Subject
from loadpath.model.conditions import Note, OldNote
from loadpath.model.shapes import Plate
from loadpath.project import keys
from loadpath.units import KG, MM

SAME_DEPTH = 10.001  # mm
TOO_LIGHT = 0.95


@dataclass(frozen=True, slots=True, kw_only=True)
class Plank:
    depth: float
    longest_span: float
    least_bearing: float
    weight: float
    """The part of the permanent load that is the plank itself, in kN/m2."""
    notes: tuple[Note, ...]


def plank_of(subject: Subject, plate: Plate) -> Plank | None:
    """None if it is deeper than every type."""
    member, stated = subject.member, subject.settings
    modelled = plate.thickness * member.build_up.core_share
    depth_mm = stated[keys.PLANK_DEPTH] or modelled / MM
    types = sorted(subject.rules.annex.hollow_core.types, key=lambda each: each.depth_mm)
    kind = next((each for each in types if each.depth_mm >= depth_mm - SAME_DEPTH), None)
    if kind is None:
        return None
    is_listed = kind.depth_mm <= depth_mm + SAME_DEPTH
    lightest = min(each.weight_kg_m2 / each.depth_mm for each in types) * depth_mm
    listed = KG * (kind.weight_kg_m2 if is_listed else lightest)
    used = _weight_used(subject, plate)
    if is_listed:
        longest, what = kind.longest_span_m, f"It is taken as type {kind.name}, which weighs {listed:.2f} kN/m2 jointed"
    else:
        longest = max(each.longest_span_m for each in types if each.depth_mm <= kind.depth_mm)
        what = (
            f"No listed type is {depth_mm:.0f} mm deep, so the span and bearing limits are those of the types up to "
            f"{kind.name}. Such a plank weighs {listed:.2f} kN/m2 or more"
        )
    notes = [OldNote("plank_type", f"{what} (`plank_depth_mm`). The take-down allows {used:.2f} kN/m2 for it.")]
    if used < TOO_LIGHT * listed:
        key = "unit_weight_kN_m3" if stated[keys.PERMANENT] is None else "permanent_kN_m2"
        text = f"The planks must weigh no more than the {used:.2f} kN/m2 allowed; {listed:.2f} is usual (`{key}`)."
        notes.append(OldNote("weight", text, condition=True))
    # Where the whole weight is stated or the body holds more than the plank, the rest is a load on it.
    holds_more = stated[keys.PERMANENT] is not None or depth_mm < modelled / MM - SAME_DEPTH
    return Plank(
        depth=depth_mm * MM,
        longest_span=longest,
        least_bearing=kind.least_bearing_mm * MM,
        weight=min(used, listed) if holds_more else used,
        notes=tuple(notes),
    )


def _weight_used(subject: Subject, plate: Plate) -> float:
    member = subject.member
    if (stated := member.settings[keys.PERMANENT]) is not None:
        return stated
    build_up, depth = member.build_up, plate.volume * member.weighed_share / plate.footprint.area / plate.slope_factor
    if member.settings[keys.UNIT_WEIGHT] is not None:
        return depth * build_up.core_share * build_up.unit_weight
    return depth * min(build_up.core_share * build_up.core.unit_weight, build_up.unit_weight)
