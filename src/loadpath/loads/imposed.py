"""Imposed loads on floors, stairs and roofs, EN 1991-1-1 6.3."""

from collections.abc import Sequence

from shapely.geometry.base import BaseGeometry

from loadpath.loads.applied import Applied, Pressure, load_row, together
from loadpath.loads.uses import Part, Uses
from loadpath.memo import per_run
from loadpath.model.actions import Case, Tally
from loadpath.model.arrays import Floats
from loadpath.model.building import Member
from loadpath.model.conditions import Note, OldNote
from loadpath.project import keys
from loadpath.project.values import Category
from loadpath.rules import Rules

PARTITIONED = ("A", "B")
MOST_NAMED = 4


def imposed_row(category: Category, q_k: float) -> Floats:
    return load_row((Case[f"Q_{category[0]}"], q_k), (Tally.IMPOSED, q_k))


def floor_load(member: Member, parts: Sequence[Part], uses: Uses, rules: Rules, *, has_partitions: bool) -> Applied:
    settings = member.settings
    if settings[keys.IMPOSED] is None:
        return together([Applied(), *(_on_part(member, p, uses, rules, has_partitions) for p in parts)])
    category = settings[keys.CATEGORY] or uses.main
    note = OldNote("category_factors", f"Its imposed load takes the factors of category {category}.")
    row = imposed_row(category, settings[keys.IMPOSED])
    outlines = [member.shape.footprint] if len(parts) > 1 else [part.outline for part in parts]
    return Applied(
        pressures=tuple(Pressure(outline, row) for outline in outlines),
        floor_point=_point(member, rules.annex.imposed[category].Q_k),
        notes=() if settings[keys.CATEGORY] or uses.stated else (note,),
    )


def roof_load(member: Member, open_to_sky: BaseGeometry, rules: Rules) -> Applied:
    """For maintenance, category H."""
    settings, imposed = member.settings, rules.annex.imposed["H"]
    q_k = imposed.q_k if settings[keys.IMPOSED] is None else settings[keys.IMPOSED]
    return Applied(
        pressures=(Pressure(open_to_sky, load_row((Case.H, q_k), (Tally.ROOF_IMPOSED, q_k))),),
        roof_point=_point(member, imposed.Q_k),
    )


def _on_part(member: Member, part: Part, uses: Uses, rules: Rules, has_partitions: bool) -> Applied:
    """Stairs and balconies take no less than the rooms that they serve, and no partitions."""
    stated = member.settings[keys.CATEGORY]
    category = (stated or uses.main) if part.use == "stairs" or part.use == "balconies" else part.use
    own, served = rules.annex.imposed[part.use], rules.annex.imposed[category]
    q_k = max(own.q_k, served.q_k)
    notes = []
    if part.use != category or part.rooms:
        named = ", ".join(part.rooms[:MOST_NAMED]) + (" and others" if len(part.rooms) > MOST_NAMED else "")
        what = f"category {category}" if part.use == category else part.use
        text = f"{part.outline.area:.1f} m2 of it is loaded as {what}, with {q_k:g} kN/m2"
        notes.append(OldNote("room_use", text + (f": {named} (category)." if named else " (category).")))
    if not (stated or uses.stated):
        notes.append(_condition(category, served.q_k, uses))
    partitions = member.settings[keys.PARTITIONS] if part.use == category else 0.0
    if partitions is None:
        partitions = rules.annex.partitions.q_k if category in PARTITIONED and not has_partitions else 0.0
    if partitions:
        notes.append(OldNote("partitions", f"{partitions:g} kN/m2 is added for partitions (loads.partitions_kN_m2)."))
    if _is_unconfirmed(category, rules):
        notes.append(OldNote("unconfirmed", f"No public source confirms the imposed load of category {category}."))
    return Applied(
        pressures=(Pressure(part.outline, imposed_row(category, q_k + partitions)),),
        floor_point=_point(member, max(own.Q_k, served.Q_k)),
        notes=tuple(notes),
    )


@per_run(64)
def _is_unconfirmed(category: str, rules: Rules) -> bool:
    return bool(rules.unconfirmed(f"imposed.{category}"))


def _condition(category: Category, q_k: float, uses: Uses) -> Note:
    load = f"category {category}, {q_k:g} kN/m2"
    if category != uses.main:
        return OldNote("category", f"By their names, some rooms are in {load} (category).", True)
    if uses.from_spaces:
        return OldNote("category", f"By the names of the rooms, floors are in {load} (loads.category).", True)
    return OldNote("category", f"Floors are assumed to be in {load} (loads.category).", True)


def _point(member: Member, Q_k: float) -> float:
    stated = member.settings[keys.IMPOSED_POINT]
    return Q_k if stated is None else stated
