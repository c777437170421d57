"""The keys that the project file states and that nothing read."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from loadpath.model.building import WEIGHT_ROLES, Building, Role
from loadpath.model.conditions import Notes, Unused
from loadpath.model.source import Element
from loadpath.project import keys
from loadpath.project.file import Override
from loadpath.project.key import Key
from loadpath.records import record
from loadpath.review.wording import label, words

MOST_NAMED = 3


@record(eq=True)
class UnusedSettings:
    warnings: tuple[str, ...]
    notes: dict[Element, Notes]


def unused_settings(building: Building) -> UnusedSettings:
    settings = building.settings
    for member in building.members:
        for part in member.parts:
            part.settings.count_reads_of(member.settings)
    decided: dict[tuple[Override, Key[Any]], list[Element]] = defaultdict(list)
    notes: dict[Element, Notes] = defaultdict(tuple)
    for element in building.source.elements:
        for key, override in element.settings.overrides.items():
            if key in override.stated and key not in keys.OF_THE_REVIEW:
                decided[override, key].append(element)
                notes[element] += () if element.settings.has_read(key) else (Unused(key),)
    warnings = [
        f"{key.path} has no effect: nothing in this run depends on it."
        for key in settings.project.stated
        if key not in keys.OF_THE_REVIEW and not settings.has_read(key)
    ]
    warnings += _on_overrides(building, decided)
    return UnusedSettings((*warnings, *_idle_connections(building)), dict(notes))


def _on_overrides(building: Building, decided: dict[tuple[Override, Key[Any]], list[Element]]) -> Iterator[str]:
    """A key that works on some elements is not expected to on the fittings and finishes that are selected with them."""
    roles = {piece.element: m.role for m in sorted(building.members, key=lambda m: -m.readiness) for piece in m.pieces}
    selecting = {override for element in building.source.elements for override in element.settings.selected_by}
    for override in filter(selecting.__contains__, building.settings.project.overrides):
        for key in override.stated:
            place, elements = f"override[{override.number}].{key.name}", decided.get((override, key), [])
            idle = [element for element in elements if not element.settings.has_read(key)]
            if len(idle) < len(elements):
                idle = [
                    each for each in idle if each in building.twins or roles.get(each, Role.FITTING) not in WEIGHT_ROLES
                ]
            if not elements and key not in keys.OF_THE_REVIEW:
                yield f"{place} has no effect: later overrides set it on all that it selects."
            elif idle:
                share = "" if len(idle) == len(elements) else f" on {len(idle)} of its {len(elements)} elements"
                kinds = (
                    roles.get(e) or ("another element is counted in its place" if e in building.twins else "left out")
                    for e in idle
                )
                described = [f"{label(e.name, e.guid)} ({words(kind)})" for e, kind in zip(idle, kinds, strict=True)]
                yield f"{place} has no effect{share}: it does not apply to {_some(described)}."


def _idle_connections(building: Building) -> Iterator[str]:
    used = {
        e.settings.peek(key)
        for e in building.source.elements
        for key in keys.NAMING_A_CONNECTION
        if e.settings.has_read(key)
    }
    if building.settings.has_read(keys.CONNECTIONS):  # or else the whole list has its warning
        for number, entry in enumerate(building.settings[keys.CONNECTIONS], 1):
            if entry.name not in used:
                yield f"connection[{number}] has no effect: no timber bar has the connection {entry.name!r}."


def _some(names: Sequence[str]) -> str:
    more = f" and {len(names) - MOST_NAMED} more" if len(names) > MOST_NAMED else ""
    return ", ".join(names[:MOST_NAMED]) + more
