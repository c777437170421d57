"""Imposed loads on floors, stairs and roofs, EN 1991-1-1 6.3."""

from collections.abc import Sequence
from math import atan
from typing import NamedTuple

from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.loads.applied import Applied, Pressure, load_row, together, unconfirmed, unless_stated
from loadpath.loads.model_actions import imposed_areas
from loadpath.loads.uses import Part, Uses
from loadpath.model.actions import Case, Tally
from loadpath.model.building import Member
from loadpath.model.conditions import Answers, Assumption, Note, Notes, Question
from loadpath.model.materials import Family
from loadpath.project import keys
from loadpath.project.values import Category
from loadpath.rules import Rules
from loadpath.rules.choices.actions import Use
from loadpath.units import DEGREE

PARTITIONED = ("A", "B")
MOST_NAMED = 4


class ImposedLoad(NamedTuple):
    q_k: float
    Q_k: float


def imposed_on(member: Member, use: Use, rules: Rules) -> ImposedLoad:
    table, pitch = rules.annex.imposed[use], atan(member.shape.gradient) / DEGREE
    floor = "spreading" if member.material.family is Family.CONCRETE else "ribbed"
    return ImposedLoad(table.q_k.at(pitch_deg=pitch, floor=floor), table.Q_k.at(pitch_deg=pitch, floor=floor))


def imposed_row(category: Category, q_k: float) -> Floats:
    return load_row((Case[f"Q_{category[0]}"], q_k), (Tally.IMPOSED, q_k))


def floor_load(member: Member, parts: Sequence[Part], uses: Uses, rules: Rules, *, has_partitions: bool) -> Applied:
    q_k = member.settings[keys.IMPOSED]
    if q_k is None:
        parts = uses.with_stated_loads(member, parts)
        loads = (_on_part(member, part, uses, rules, has_partitions, is_whole=len(parts) == 1) for part in parts)
        return together([Applied(), *loads])
    category = uses.category_of(member)
    note = Assumption(keys.MAIN_CATEGORY, category, "Its imposed load takes the factors of category {assumed}.")
    row = imposed_row(category, q_k)
    outlines = [member.shape.footprint] if len(parts) > 1 else [part.outline for part in parts]
    return Applied(
        pressures=tuple(Pressure(outline, row) for outline in outlines),
        floor_point=_point(member, imposed_on(member, category, rules).Q_k),
        notes=() if _has_stated_category(member, uses) else (note,),
    )


def roof_load(member: Member, open_to_sky: BaseGeometry, rules: Rules) -> Applied:
    """For maintenance, category H."""
    imposed = imposed_on(member, "H", rules)
    Q_k = _point(member, imposed.Q_k)
    if open_to_sky.is_empty:
        return Applied(roof_point=Q_k)
    stated = max(
        (*filter(None, [member.element.imposed]), *imposed_areas(member)), key=lambda each: each.value, default=None
    )
    q_k = member.settings.resolve(keys.IMPOSED, annex=max(imposed.q_k, stated.value if stated else 0.0)).value
    row = load_row((Case.H, q_k), (Tally.ROOF_IMPOSED, q_k))
    notes = [Note(f"The model states {stated.value:g} kN/m2 ({stated.name}), and {q_k:g} is used.")] if stated else []
    return Applied(pressures=(Pressure(open_to_sky, row),), roof_point=Q_k, notes=tuple(notes))


def _on_part(member: Member, part: Part, uses: Uses, rules: Rules, has_partitions: bool, *, is_whole: bool) -> Applied:
    """Stairs and balconies take no less than the rooms that they serve, and no partitions."""
    category = uses.category_of(member) if part.use == "stairs" or part.use == "balconies" else part.use
    own, served = imposed_on(member, part.use, rules), imposed_on(member, category, rules)
    q_k, is_room = max(own.q_k, served.q_k), part.use == category
    # The key is for the whole member, so no one value of it stands for a part.
    of_member = category if is_whole and part.use != "balconies" else None
    notes: list[Note] = []
    on_stairs: Notes = ()
    if part.use == "stairs" and category in rules.annex.stairs.q_k:
        q_k, on_stairs = rules.annex.stairs.q_k[category], unconfirmed(f"stairs.q_k_kN_m2.{category}", rules)
    if not is_room or part.rooms:
        notes.append(_use_note(member, part, of_member, f"category {category}" if is_room else part.use, q_k))
    if not _has_stated_category(member, uses):
        notes.append(_category_question(category, of_member, served.q_k, uses))
    partitions = 0.0
    if is_room:
        usual = rules.annex.partitions.q_k if category in PARTITIONED and not has_partitions else 0.0
        partitions = member.settings.resolve(keys.PARTITIONS, annex=usual).value
    if part.stated:
        facts = {"name": part.stated.name, "value": part.stated.value, "area": part.outline.area, "usual": q_k}
        wording = "The model states {value:g} kN/m2 ({name}) on {area:.1f} m2 of it"
        if part.stated.value >= q_k + partitions:
            q_k, partitions = part.stated.value, 0.0
            wording += ", which is taken as its characteristic imposed load, partitions included."
        else:
            wording += ", but it is given the code's {usual:g} kN/m2 and any partitions, which are more."
        notes.append(Assumption(keys.IMPOSED, q_k + partitions if is_whole else None, wording, None, **facts))
    if partitions:
        wording = "{q_k:g} kN/m2 is added for partitions."
        notes.append(unless_stated(member, {keys.PARTITIONS: partitions}, wording, q_k=partitions))
    return Applied(
        pressures=(Pressure(part.outline, imposed_row(category, q_k + partitions)),),
        floor_point=_point(member, max(own.Q_k, served.Q_k)),
        notes=(*notes, *unconfirmed(f"imposed.{category}", rules), *on_stairs),
    )


def _has_stated_category(member: Member, uses: Uses) -> bool:
    return member.settings.states(keys.CATEGORY) or uses.stated is not None


def _use_note(member: Member, part: Part, of_member: Category | None, what: str, q_k: float) -> Note:
    named = ", ".join(part.rooms[:MOST_NAMED]) + (" and others" if len(part.rooms) > MOST_NAMED else "")
    wording = "{area:.1f} m2 of it is loaded as {what}, with {q_k:g} kN/m2" + (": {rooms}." if named else ".")
    taken: Answers = {keys.CATEGORY: of_member}
    return unless_stated(member, taken, wording, area=part.outline.area, what=what, q_k=q_k, rooms=named)


def _category_question(category: Category, of_member: Category | None, q_k: float, uses: Uses) -> Question:
    if category != uses.main:
        wording = "By their names, some rooms are in category {category}, {q_k:g} kN/m2."
        return Question(keys.CATEGORY, of_member, wording, category=category, q_k=q_k)
    if uses.from_spaces:
        wording = "By the names of the rooms, floors are in category {assumed}, {q_k:g} kN/m2."
    else:
        wording = "Floors are assumed to be in category {assumed}, {q_k:g} kN/m2."
    return Question(keys.MAIN_CATEGORY, category, wording, q_k=q_k)


def _point(member: Member, Q_k: float) -> float:
    return member.settings.resolve(keys.IMPOSED_POINT, annex=Q_k).value
