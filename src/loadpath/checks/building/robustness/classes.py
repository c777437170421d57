"""The consequence class of EN 1991-1-7 Table A.1."""

from collections.abc import Mapping

from loadpath.errors import InputError
from loadpath.loads.uses import Uses
from loadpath.model.building import Building
from loadpath.model.conditions import Note, Question
from loadpath.project import keys
from loadpath.records import record
from loadpath.rules import Rules
from loadpath.rules.choices.building import RobustnessClass
from loadpath.surroundings.removal.storeys import Storeys, storeys_of

KEY = keys.ROBUSTNESS_CLASS.label


@record(kw_only=True)
class Consequence:
    name: str
    """1, 2a, 2b or 3, or the annex's own, such as 3a."""
    reason: str
    storeys: int
    needs_removals: bool
    needs_risk_assessment: bool
    notes: tuple[Note, ...]
    """Conditions that follow from the class."""


def consequence_of(building: Building, rules: Rules) -> Consequence:
    classes = rules.annex.robustness.classes
    storeys = storeys_of(building)
    count = max(1, len(storeys.levels))
    has_K_FI = building.settings.states(keys.CONSEQUENCE_CLASS)
    if stated := building.settings[keys.ROBUSTNESS_CLASS]:
        chosen, reason = _named(stated, classes, rules.annex.name), f"Class {stated} is stated ({KEY})."
    else:
        chosen, reason = _proposed(building, classes, storeys)
        within = building.settings[keys.CONSEQUENCE_CLASS]
        allowed = [each for each in classes if each.within == within]
        if has_K_FI and allowed and chosen not in allowed:
            chosen = allowed[0] if chosen.within < within else allowed[-1]
            reason += f" The stated consequence_class {within} makes it {chosen.name}."
    notes = []
    if chosen.within == "CC3" and not has_K_FI and rules.annex.combinations.default_class != "CC3":
        wording = "The building is in class {name}, but the loads have K_FI of {assumed}."
        notes.append(Question(keys.CONSEQUENCE_CLASS, keys.CONSEQUENCE_CLASS.default, wording, name=chosen.name))
    return Consequence(
        name=chosen.name,
        reason=reason,
        storeys=count,
        needs_removals=chosen.removals,
        needs_risk_assessment=chosen.risk_assessment,
        notes=tuple(notes),
    )


def _named(name: str, classes: tuple[RobustnessClass, ...], annex: str) -> RobustnessClass:
    by_name = {each.name: each for each in classes}
    if name not in by_name:
        raise InputError(f"{KEY}: annex {annex} has no class {name}; its classes are {', '.join(by_name)}")
    return by_name[name]


def _proposed(
    building: Building, classes: tuple[RobustnessClass, ...], storeys: Storeys
) -> tuple[RobustnessClass, str]:
    uses = Uses(building.source)
    count = max(1, len(storeys.levels))
    area = max((level.area for level in storeys.levels), default=0.0)
    height = max((level.z for level in storeys.levels), default=building.ground_level) - building.ground_level
    may_be_house = uses.main == "A" and uses.from_spaces

    def admits(row: RobustnessClass, use: str) -> bool:
        if row.storeys is None:
            return True
        is_low = row.height_m is None or height <= row.height_m
        return is_low and count <= _limit(row.storeys, use, 0) and area <= _limit(row.floor_m2, use, area)

    fitting = (row for row in classes if admits(row, uses.main) or (may_be_house and admits(row, "house")))
    chosen = next(fitting, classes[-1])
    use = f"use category {uses.main}" if admits(chosen, uses.main) else "the rooms of one house"
    if not uses.stated and not uses.from_spaces:
        use = f"an assumed {use}"
    counted = f"{count} storey{'s' * (count > 1)} of up to {area:.0f} m2"
    return chosen, f"Class {chosen.name} is proposed from {counted} and {use} ({KEY})."


def _limit(by_use: Mapping[str, float], use: str, otherwise: float) -> float:
    return by_use.get(use, by_use.get(use[0], otherwise))
