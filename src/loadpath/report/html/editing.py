"""What the page needs in order to write a project file."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict
from hashlib import sha256
from typing import Any

from loadpath.project import keys
from loadpath.project.file import Project
from loadpath.project.key import Key
from loadpath.report.project_text import pieces_of
from loadpath.results import Results
from loadpath.review.questions.listing import Questions
from loadpath.review.selectors import Selectors
from loadpath.rules import Rules

CORRECTED: tuple[Key[Any], ...] = (
    keys.ROLE,
    keys.MATERIAL,
    keys.GRADE,
    keys.SECTION,
    keys.SPAN_DIRECTION,
    keys.SUPPORTS,
    keys.CONFIRMED,
)


def editing_of(
    results: Results,
    project: Project,
    questions: Questions,
    places_of: Mapping[str, Sequence[int]],
    select: Callable[[Sequence[int]], str],
    rules: Rules,
) -> object:
    """`places_of` has the elements of each question, by its id."""
    asked = [keys.BY_LABEL[label] for q in results.questions for label in (q.key, *(each.key for each in q.further))]
    by_id = Selectors(results.elements)
    own = {place: by_id.of([place]) for place in range(len(results.elements))}
    return {
        "file": file_of(project.text) | {"name": project.path.name if project.path else "project.toml"},
        "keys": {key.label: _described(key, rules) for key in (*CORRECTED, *asked)},
        "questions": {
            name: {
                "select": select(places) if places else "IfcElement",
                "confirm": questions.confirmed_by.get(name, ()),
            }
            for name, places in places_of.items()
        },
        # Most elements are selected by their GlobalId alone, which the page has.
        "selectors": {place: text for place, text in own.items() if text != results.elements[place].guid},
    }


def file_of(text: str) -> dict[str, object]:
    return {"pieces": [asdict(each) for each in pieces_of(text)], "revision": revision_of(text)}


def revision_of(text: str) -> str:
    return sha256(text.encode()).hexdigest()


def _described(key: Key[Any], rules: Rules) -> object:
    offered = {
        keys.GRADE: list(rules.grades),
        keys.MATERIAL: list(rules.vocabulary.materials),
        keys.TERRAIN: list(rules.annex.wind.velocity.terrain),
    }
    return {
        "name": key.name,
        "table": None if key.in_override else key.table,
        "meaning": key.meaning,
        "choices": (True, False) if key.kind is bool else key.choices or offered.get(key, ()),
        "range": key.range and (key.range.least, key.range.most, key.kind is int),
    }
