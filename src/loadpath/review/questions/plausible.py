"""The plausible answers to each question. They are loadpath's own judgement of what is met in practice."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from loadpath.loads.wind.building import peak_pressure
from loadpath.model.building import Member
from loadpath.model.conditions import Question
from loadpath.model.materials import Family
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.project import keys
from loadpath.project.key import Key
from loadpath.rules import Rules

Ladder = Sequence[Hashable]
"""From the kindest answer to the worst."""


def _steps(first: float, last: float, step: float) -> tuple[float, ...]:
    return tuple(np.linspace(first, last, round(abs(last - first) / step) + 1).round(3).tolist())


def _over_range(key: Key[float], step: float, *, more_is_worse: bool = True) -> tuple[float, ...]:
    assert key.range
    return _steps(key.range.low, key.range.high, step)[:: 1 if more_is_worse else -1]


GRADES: tuple[Ladder, ...] = (
    ("C40", "C35", "C30", "C27", "C24", "C22", "C20", "C18", "C16", "C14"),
    ("GL32h", "GL32c", "GL30c", "GL28c", "GL26c", "GL24c", "GL22c", "GL20c"),
    ("Kerto-S", "LVL 48 P", "Kerto-Q", "LVL 36 C"),
    ("C50/60", "C45/55", "C40/50", "C35/45", "C30/37", "C25/30", "C20/25", "C16/20"),
    ("S460", "S420", "S355", "S275", "S235"),
)
ANSWERS: dict[Key[Any], Ladder] = {
    keys.WIND: _over_range(keys.WIND, 1),
    keys.STRUCTURAL_FACTOR: _over_range(keys.STRUCTURAL_FACTOR, 0.05),
    keys.SNOW: _over_range(keys.SNOW, 0.1),
    **dict.fromkeys((keys.MAIN_CATEGORY, keys.CATEGORY), ("A", "B", "C1", "C2", "C3", "E1")),
    keys.FINISHES: _over_range(keys.FINISHES, 0.05),
    keys.ROOFING: _over_range(keys.ROOFING, 0.05),
    keys.PERMANENT: _steps(0.1, 8, 0.05),
    keys.SOIL_FRICTION: _over_range(keys.SOIL_FRICTION, 1, more_is_worse=False),
    keys.WATER_DEPTH: (20.0, 0.0),
    keys.FILL_WEIGHT: _over_range(keys.FILL_WEIGHT, 1),
    keys.FILL_FRICTION: _over_range(keys.FILL_FRICTION, 1, more_is_worse=False),
    keys.SURCHARGE: _steps(0, 20, 1),
    keys.UNIT_STRENGTH: (35.0, 20.0, 15.0, 10.0, 5.0, 2.0),
    keys.MORTAR_STRENGTH: (20.0, 10.0, 5.0, 2.5, 1.0),
    keys.UNIT_GROUP: (1, 2),
    keys.FRAMING_WIDTH: (100.0, 75.0, 63.0, 50.0, 45.0, 38.0),
    keys.FRAMING_SPACING: (300.0, 400.0, 600.0, 900.0, 1200.0),
    keys.SERVICE_CLASS: (1, 2, 3),
    keys.OUTER_LAYERS: ("along", "across"),
    keys.BUILT_UP: (True, False),
    keys.FIRE_TIME: (0, 30, 60, 90, 120, 240),
}
WINDS = frozenset[Key[Any]]({keys.WIND, keys.TERRAIN, keys.STRUCTURAL_FACTOR})
CATEGORIES = frozenset[Key[Any]]({keys.MAIN_CATEGORY, keys.CATEGORY})
WEIGHTS = frozenset({keys.FINISHES, keys.ROOFING, keys.PERMANENT})
LOADS = frozenset[Key[Any]]({keys.SNOW, *WINDS, *CATEGORIES, *WEIGHTS})
FILL = frozenset({keys.FILL_WEIGHT, keys.FILL_FRICTION, keys.SURCHARGE})
UNTRIED = frozenset({keys.SECTION, keys.LAYUP, keys.CROSS_STIFFNESS, keys.FRAMING_DEPTH, keys.UNIT_WEIGHT})
"""Another answer to these may be kinder, but there is no list of answers to try."""
_STRONGER = {
    (Bar, Family.TIMBER): "glulam",
    (Wall, Family.MASONRY): "concrete",
    (Plate, Family.CONCRETE): "hollow-core concrete",
    (Plate, Family.TIMBER): "CLT",
}


def ladders(question: Question, member: Member, rules: Rules) -> dict[Key[Any], Ladder]:
    """For each of its keys that can be tried. One that has no worst answer ends with what was assumed."""
    found: dict[Key[Any], Ladder] = {}
    for key, assumed in question.answers.items():
        if key is keys.GRADE:
            if grades := next((each for each in GRADES if assumed in each), None):
                found[key] = [each for each in grades if each in rules.grades]
        elif key is keys.TERRAIN:
            velocity = rules.annex.wind.velocity
            alike = [
                name
                for name, each in velocity.terrain.items()
                if bool(each.c_e) == bool(velocity.terrain[str(assumed)].c_e)
            ]
            found[key] = sorted(alike, key=lambda name: peak_pressure(velocity, name, 10.0, 1.0))
        elif key is keys.MATERIAL:
            if assumed and (other := _STRONGER.get((type(member.shape), member.material.family))):
                found[key] = (other, assumed)
        elif key in ANSWERS and (assumed is not None or key is keys.FIRE_TIME):
            found[key] = ANSWERS[key]
    return found


def has_a_worst(question: Question, found: dict[Key[Any], Ladder]) -> bool:
    """The kind of masonry unit counts for little beside its strength and group. Water in a fill is not tried."""
    return keys.MATERIAL not in found and all(key in found or key is keys.MASONRY_UNITS for key in question.answers)
