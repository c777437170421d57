"""Writes selectors, in IfcOpenShell's syntax, that match given elements and no others."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from loadpath.memo import remembered
from loadpath.results import ElementResult

Address = tuple[str, int]
"""The name of a file, and an entity's number in it."""
MOST_TERMS = 8
MOST_BARE_IDS = 3  # the selector's parser is slow on long lists, and quick on one long pattern
FEWEST_FOR_A_TERM = 3
_GLOBAL_ID = re.compile(r"[0-3][0-9A-Za-z_$]{21}")
_QUOTABLE = re.compile(r"[\w :.,()#-]+")
_END_OF_A_WORD = re.compile(r"(?<=\w)[ :_-](?=\S)")


class Term(NamedTuple):
    """A class, and at most one thing that is asked of it."""

    ifc_class: str
    facet: str = ""
    value: str = ""
    is_start: bool = False

    @property
    def wanted(self) -> str | re.Pattern[str]:
        """As the selector's parser reads it from the `text`."""
        return re.compile(f"{_pattern(self.value)}.*") if self.is_start else _as_wanted(self.value)

    @property
    def text(self) -> str:
        return f"{self.ifc_class}, {self.facet}={_written(self.wanted)}" if self.facet else self.ifc_class


class Selectors:
    """With `matches`, which runs a term on the models, it prefers classes, names and storeys to GlobalIds."""

    def __init__(
        self, elements: Sequence[ElementResult], matches: Callable[[Term], frozenset[Address]] | None = None
    ) -> None:
        self._elements = elements
        self._uses = Counter(element.guid for element in elements)
        self._matches = remembered(matches) if matches else None
        self._terms = [tuple(_terms(element)) for element in elements] if matches else []
        self._sizes = Counter(term for terms in self._terms for term in terms)

    def of(self, places: Sequence[int]) -> str:
        terms, rest = self._readable(places)
        return " + ".join([*terms, *self._by_id([self._elements[place] for place in rest])])

    def _readable(self, places: Sequence[int]) -> tuple[list[str], list[int]]:
        """Also the elements that these terms leave out."""
        if self._matches is None:
            return [], list(places)
        members: dict[Term, set[int]] = defaultdict(set)
        for place in places:
            for term in self._terms[place]:
                members[term].add(place)
        within = [term for term, found in members.items() if len(found) == self._sizes[term]]
        terms: list[str] = []
        rest = set(places)
        for term in sorted(within, key=lambda term: -len(members[term])):
            enough = len(members[term] & rest) >= FEWEST_FOR_A_TERM or len(places) <= MOST_TERMS
            if len(terms) == MOST_TERMS or not enough or members[term].isdisjoint(rest):
                continue
            # The files hold more than the results show: subclasses, wholes with no body, spaces round a name.
            if self._matches(term) == {(self._elements[p].model, self._elements[p].step_id) for p in members[term]}:
                terms.append(term.text)
                rest -= members[term]
        return terms, sorted(rest)

    def _by_id(self, elements: Sequence[ElementResult]) -> Iterator[str]:
        chosen = Counter(element.guid for element in elements)
        whole = {guid for guid, count in chosen.items() if count == self._uses[guid] and _GLOBAL_ID.fullmatch(guid)}
        # A bare GlobalId finds only one of the elements that share it.
        if len(whole) > MOST_BARE_IDS or any(chosen[guid] > 1 for guid in whole):
            classes = ", ".join(sorted({e.ifc_class for e in elements if e.guid in whole}))
            yield f"{classes}, GlobalId=/({'|'.join(sorted(whole)).replace('$', '[$]')})$/"
        elif whole:
            yield ", ".join(sorted(whole))
        for element in elements:
            if element.guid not in whole:
                guid = f", GlobalId={_written(_as_wanted(element.guid))}" if element.guid else ""
                yield f"{element.ifc_class}{guid}, query:id={element.step_id}"


def _terms(element: ElementResult) -> Iterator[Term]:
    """Ways to select it, the plainest first."""
    yield Term(element.ifc_class)
    if element.name:
        yield Term(element.ifc_class, "Name", element.name)
    for end in _END_OF_A_WORD.finditer(element.name):
        yield Term(element.ifc_class, "Name", element.name[: end.end()], is_start=True)
    if element.storey:
        yield Term(element.ifc_class, "location", element.storey)


def _as_wanted(text: str) -> str | re.Pattern[str]:
    return text if _QUOTABLE.fullmatch(text) else re.compile(f"{_pattern(text)}$")


def _written(wanted: str | re.Pattern[str]) -> str:
    return f'"{wanted}"' if isinstance(wanted, str) else f"/{wanted.pattern}/"


def _pattern(text: str) -> str:
    """Signs go by their codes, since the selector has no escape for a slash, and reads some others as its own."""
    return "".join(sign if sign.isalnum() or sign in " :_-#" else _code(ord(sign)) for sign in text)


def _code(number: int) -> str:
    return f"\\x{number:02x}" if number < 0x100 else f"\\U{number:08x}"
