"""The open questions of a run, few enough to answer."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from loadpath.model.conditions import Question
from loadpath.model.source import Element
from loadpath.project import keys
from loadpath.project.key import Key
from loadpath.records import record
from loadpath.results import AssumedValue, OpenQuestion
from loadpath.review.assumptions import line_for
from loadpath.rules import Rules

MOST_QUESTIONS = 30
MOST_OF_A_KEY = 4
MOST_SENTENCES = 3
OTHERS = "others"
TEXTS: dict[Key[Any], str] = {
    keys.WIND: "What is the basic wind velocity at the site?",
    keys.TERRAIN: "What is the terrain category round the site?",
    keys.STRUCTURAL_FACTOR: "What is the structural factor of this slender building?",
    keys.SNOW: "What is the snow load on the ground at the site?",
    keys.SNOW_GUARDS: "Do guards or parapets keep the snow on the steep roofs?",
    keys.CONSEQUENCE_CLASS: "What is the consequence class of the building?",
    keys.MAIN_CATEGORY: "What is the category of use of the floors?",
    keys.CATEGORY: "What is the category of use of the floors whose rooms differ from the rest?",
    keys.FINISHES: "What do the floor finishes weigh?",
    keys.ROOFING: "What does the roofing weigh?",
    keys.PERMANENT: "What do the floors or roofs weigh that the model does not show?",
    keys.UNIT_WEIGHT: "Are these weights right, which the model does not settle?",
    keys.USE: "Is each of these surfaces a floor or a roof?",
    keys.EXTRA_IMPOSED_LINE: "What imposed load is on the beams that nothing in the model rests on?",
    keys.EXTRA_PERMANENT_LINE: "What permanent load is on these beams that the model does not show?",
    keys.EXTRA_IMPOSED_POINT: "Are the loads covered that the model states and that are not applied?",
    keys.MODEL_ACTIONS: "Do the model's structural actions act, besides the usual loads?",
    keys.GRADE: "What grade is the {material}?",
    keys.MATERIAL: "What are the elements made of that are taken as {assumed}?",
    keys.SECTION: "Are these sections read rightly?",
    keys.SUPPORTS: "Do these elements rest on what they are taken to?",
    keys.BUILT_IN: "Are these cantilevers built into their supports?",
    keys.ON_GROUND: "Do these slabs lie on the ground?",
    keys.BRACES: "Do these walls leave the wind to the others?",
    keys.BUILT_UP: "Are the timbers that lie side by side fastened together?",
    keys.BUCKLING_LENGTH_Z: "Are these bars held sideways at their joints?",
    keys.SERVICE_CLASS: "What is the service class of the timber outdoors?",
    keys.LAYUP: "What is the lay-up of the CLT?",
    keys.OUTER_LAYERS: "Which way does the outer grain of the panels run?",
    keys.FIRE_TIME: "What fire resistance do these elements need?",
    keys.SOIL_FRICTION: "What is the angle of friction of the ground?",
    keys.WATER_DEPTH: "How deep is the ground water?",
    keys.FILL_WEIGHT: "What is the fill against the walls?",
    **dict.fromkeys(
        (keys.UNIT_STRENGTH, keys.MORTAR_STRENGTH, keys.UNIT_GROUP), "What are the masonry's units and mortar?"
    ),
    **dict.fromkeys(
        (keys.FRAMING_WIDTH, keys.FRAMING_DEPTH), "What are the joists and studs that are only drawn as layers?"
    ),
}
Topic = tuple[Key[Any] | None, tuple[tuple[Key[Any], Hashable], ...]]
"""A key with the values that answer it as assumed. With no values, or no key either, it can only be confirmed."""


@dataclass(slots=True)
class _Asked:
    notes: dict[Question, None] = field(default_factory=dict)
    waiting: set[Element] = field(default_factory=set)


@record(eq=True)
class Questions:
    open: tuple[OpenQuestion, ...]
    id_of: Mapping[Question, str]
    made_on: Mapping[str, Sequence[Element]]
    """By id. Empty for the building as a whole."""
    confirmed_by: Mapping[str, tuple[str, ...]]
    """By id, the keys to confirm where stating a value is not the same as what was assumed."""


def questions_of(
    waiting: Mapping[Element, Iterable[Question]], own: Mapping[Element, Iterable[Question]], rules: Rules
) -> Questions:
    """`waiting` has the questions that each verdict turns on, and `own` those that were first asked of each element."""
    topics: dict[Topic, _Asked] = defaultdict(_Asked)
    topic_of: dict[Question, Topic] = {}
    for element, notes in waiting.items():
        for note in notes:
            asked = topics[topic_of.get(note) or topic_of.setdefault(note, _topic(note, rules))]
            asked.notes[note] = None
            asked.waiting.add(element)
    ranked = _few(topics)
    id_of = {note: _id(topic) for topic, asked in ranked for note in asked.notes}
    made_on: dict[str, dict[Element, None]] = {_id(topic): {} for topic, _ in ranked}
    for element, notes in own.items():
        for note in notes:
            # It is asked of all alike, or the answer would be stated for only some of them.
            if (name := id_of.get(note) or _id(topic_of.get(note) or _topic(note, rules))) in made_on:
                made_on[name][element] = None
    places = {_id(topic): [] if _is_general(topic) else list(made_on[_id(topic)]) for topic, _ in ranked}
    return Questions(
        open=tuple(_question(topic, asked, places[_id(topic)], rules) for topic, asked in ranked),
        id_of=id_of,
        made_on=places,
        confirmed_by={
            _id(topic): tuple(sorted({note.key.label for note in asked.notes}))
            for topic, asked in ranked
            if not topic[1] or topic[0] not in keys.SAME_WHEN_STATED
        },
    )


def _topic(note: Question, rules: Rules) -> Topic:
    lines = {key: line_for(key, value, rules) for key, value in note.answers.items() if value is not None}
    values = tuple((key, line.value) for key, line in lines.items() if line and not line.is_example)
    can_be_stated = note.key not in keys.NOT_BY_ONE_VALUE and values and values[0][0] is note.key
    return note.key, values if can_be_stated else ()


def _is_general(topic: Topic) -> bool:
    return bool(topic[1]) and not any(key.in_override for key, _ in topic[1])


def _few(topics: dict[Topic, _Asked]) -> list[tuple[Topic, _Asked]]:
    """The smallest of one key become one question, and so do the smallest of all."""

    def ranked() -> list[tuple[Topic, _Asked]]:
        return sorted(topics.items(), key=lambda item: (-len(item[1].waiting), _id(item[0])))

    def merge(smallest: list[Topic], into: Topic) -> None:
        for topic in smallest:
            asked = topics.pop(topic)
            topics[into].notes |= asked.notes
            topics[into].waiting |= asked.waiting

    for key in {key for key, _ in topics}:
        alike = [topic for topic, _ in ranked() if topic[0] is key and topic[1]]
        merge(alike[MOST_OF_A_KEY - 1 :] if len(alike) > MOST_OF_A_KEY else [], (key, ()))
    if len(topics) > MOST_QUESTIONS:
        particular = [topic for topic, _ in ranked() if not _is_general(topic)]
        merge(particular[MOST_QUESTIONS - len(topics) - 1 :], (None, ()))
    return ranked()


def _id(topic: Topic) -> str:
    key, values = topic
    if key is None or _is_general(topic):
        return key.label if key else OTHERS
    return "/".join(
        [key.label, *(str(value).lower() if isinstance(value, bool) else str(value) for _, value in values)]
    )


def _question(topic: Topic, asked: _Asked, elements: Sequence[Element], rules: Rules) -> OpenQuestion:
    (key, values), first = topic, min(asked.notes, key=lambda note: note.text)
    assumed: Any = values[0][1] if values else None
    text = TEXTS.get(key, "Is what was assumed for {key} right?") if key else "Are these remaining assumptions right?"
    if key is keys.MATERIAL and assumed is None:
        text = "Are these materials read rightly?"
    grade = rules.grade_named(assumed) if key is keys.GRADE and assumed else None
    material = f"{grade.family.value} that is taken as {assumed}" if grade else "material"
    further: Any = values[1:]
    return OpenQuestion(
        id=_id(topic),
        text=text.format(assumed=assumed, material=material, key=first.key.words),
        key=(key or keys.CONFIRMED).label,
        assumed=assumed,
        decides=len(asked.waiting),
        taken=tuple(sorted(note.text for note in asked.notes)[:MOST_SENTENCES]),
        further=tuple(AssumedValue(key=each.label, value=value, is_condition=True) for each, value in further),
        elements=tuple(sorted({element.guid for element in elements})),
    )
