"""Which type of plank a member is, and what it weighs."""

from loadpath.checks.subject import Subject
from loadpath.model.conditions import Assumption, Note, Notes, Question
from loadpath.model.shapes import Plate
from loadpath.project import keys
from loadpath.project.settings import SettingSource
from loadpath.records import record
from loadpath.units import KG, MM

SAME_DEPTH = 10.001  # mm
TOO_LIGHT = 0.95


@record(eq=True, kw_only=True)
class Plank:
    depth: float
    longest_span: float
    least_bearing: float
    weight: float
    """The part of the permanent load that is the plank itself, in kN/m2."""


def plank_of(subject: Subject, plate: Plate) -> tuple[Plank, Notes] | None:
    """None if it is deeper than every type."""
    member, settings = subject.member, subject.settings
    modelled = plate.thickness * member.build_up.core_share
    depth = settings.resolve(keys.PLANK_DEPTH, model=modelled / MM)
    depth_mm = depth.value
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
    wording = "{what}. The take-down allows {used:.2f} kN/m2 for it."
    if depth.source is SettingSource.PROJECT:
        notes = [Note(wording.format(what=what, used=used))]
    else:
        notes = [Assumption(keys.PLANK_DEPTH, round(depth_mm, 1), wording, what=what, used=used)]
    if used < TOO_LIGHT * listed:
        wording = "The planks must weigh no more than the {used:.2f} kN/m2 allowed; {usual:.2f} is usual."
        key, taken = (
            (keys.PERMANENT, used)
            if settings.states(keys.PERMANENT)
            else (keys.UNIT_WEIGHT, member.build_up.unit_weight)
        )
        notes.append(Question(key, taken, wording, used=used, usual=listed))
    # Where the whole weight is stated or the body holds more than the plank, the rest is a load on it.
    holds_more = settings.states(keys.PERMANENT) or depth_mm < modelled / MM - SAME_DEPTH
    plank = Plank(
        depth=depth_mm * MM,
        longest_span=longest,
        least_bearing=kind.least_bearing_mm * MM,
        weight=min(used, listed) if holds_more else used,
    )
    return plank, tuple(notes)


def _weight_used(subject: Subject, plate: Plate) -> float:
    member = subject.member
    if (stated := member.settings.peek(keys.PERMANENT)) is not None:
        return stated
    build_up, depth = member.build_up, plate.volume * member.weighed_share / plate.footprint.area / plate.slope_factor
    if member.settings.states(keys.UNIT_WEIGHT):
        return depth * build_up.core_share * build_up.unit_weight
    return depth * min(build_up.core_share * build_up.core.unit_weight, build_up.unit_weight)
