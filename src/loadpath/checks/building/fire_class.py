"""The building's fire class, where the annex has classes, and the question of the time that follows from it."""

from typing import cast

from loadpath.checks.common.fire_times import rating_of
from loadpath.checks.record import Outcome
from loadpath.checks.subject import Run
from loadpath.graph.limits import PITCHED
from loadpath.loads.uses import Uses
from loadpath.model.building import WEIGHT_ROLES, Role
from loadpath.model.conditions import Question
from loadpath.project import keys
from loadpath.rules.choices.actions import Letter
from loadpath.surroundings.removal.storeys import DECKS, ClosingLevel, storeys_of

ABOVE_GROUND = 1.5  # m; a floor that is lower closes a basement
ROOM_HEIGHT = 2.2  # m
UNDER_GROUND = frozenset({Role.FOOTING, Role.PILE, Role.GROUND_SLAB})


def proposed_fire_class(run: Run) -> tuple[tuple[str, ...], dict[int, Outcome]]:
    """A sentence on the building, and the question on each member that has no time of its own."""
    building, classes = run.building, run.rules.annex.fire.classes
    levels = (
        [each for each in storeys_of(building).levels if each.z > building.ground_level + ABOVE_GROUND]
        if classes
        else []
    )
    if not levels:
        return (), {}
    height = max(member.shape.z_max for level in levels for member in level.members) - building.ground_level
    levels += levels[-1:] * _has_rooms_in_the_roof(levels[-1])
    storeys, area, use = len(levels), sum(each.area for each in levels), cast(Letter, Uses(building.source).main[0])
    fitting = (
        c for c in classes if use in c.minutes and storeys <= c.storeys and height <= c.height_m and area <= c.area_m2
    )
    if (chosen := next(fitting, None)) is None:
        return (), {}
    minutes, stated = chosen.minutes[use], run.settings.peek(keys.BUILDING_FIRE_TIME)
    demand = f"R{minutes}" if minutes else "no time of fire resistance"
    said = (
        f"Fire class {chosen.name} is proposed from {storeys} storey{'s' * (storeys > 1)}, "
        f"{height:.1f} m, {area:.0f} m2 and use category {use}. "
        f"It asks {demand} of the structure, by limits that no public source confirms"
    )
    said += f", and the project file says {stated} minutes." if stated is not None else "."
    if stated is not None or not minutes:
        return (said,), {}
    wording = "It is not checked in fire. Class {name} would ask {assumed} minutes of it."
    asked = Outcome(notes=(Question(keys.BUILDING_FIRE_TIME, minutes, wording, name=chosen.name),))
    carrying = (
        m.index
        for m in building.members
        if m.role not in WEIGHT_ROLES | UNDER_GROUND and not m.settings.states(keys.FIRE_TIME)
    )
    return (said,), {index: asked for index in carrying if rating_of(run.subject(index))[0] is None}


def _has_rooms_in_the_roof(level: ClosingLevel) -> bool:
    """Low eaves make one level of a floor and the roof over it."""
    ridge = max(member.shape.z_max for member in level.members)
    return any(
        m.role in DECKS and m.shape.gradient <= PITCHED and ridge - m.shape.z_max >= ROOM_HEIGHT for m in level.members
    )
