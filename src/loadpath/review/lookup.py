"""Finds the element that a user means."""

from collections.abc import Callable, Sequence
from difflib import get_close_matches
from unicodedata import normalize

from loadpath.errors import InputError
from loadpath.results import ElementResult, Finding, Results
from loadpath.review.wording import SHORT_ID, is_named

MOST_NEAR = 5


def finding_with(results: Results, wanted: str) -> Finding | None:
    """By the first eight or more characters of its id, unless an element is called just that."""
    start = wanted.strip().lower()
    if len(start) < SHORT_ID or any(wanted in (each.name, each.guid) for each in results.elements):
        return None
    return next((each for each in (*results.findings, *results.fixed, *results.closed) if is_named(each, start)), None)


def matching(elements: Sequence[ElementResult], wanted: str) -> list[int]:
    """The places of the elements that match in the strictest way that any does. Raises `InputError` if none does."""
    folded = _folded(wanted)
    if not folded:
        raise InputError("the element is empty; give its GlobalId or name")
    tests: tuple[Callable[[ElementResult], bool], ...] = (
        lambda e: e.guid == wanted.strip(),
        lambda e: e.name == wanted,
        lambda e: _folded(e.name) == folded,
        lambda e: folded in _folded(e.name),
        lambda e: e.guid.startswith(wanted.strip()),
    )
    for test in tests:
        if found := [place for place, element in enumerate(elements) if test(element)]:
            return found
    spelt = {_folded(text): text for e in elements for text in (e.name, e.guid) if text}
    near = get_close_matches(folded, spelt, MOST_NEAR, 0.5) or get_close_matches(folded, spelt, MOST_NEAR, 0)
    hint = "; the nearest are " + ", ".join(f'"{spelt[name]}"' for name in near) if near else ""
    raise InputError(f'no element has the GlobalId or name "{wanted}"{hint}')


def _folded(text: str) -> str:
    return " ".join(normalize("NFKC", text).casefold().split())
