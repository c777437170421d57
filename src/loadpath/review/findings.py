"""Gathers flagged elements and faults of the model into findings, one for each cause."""

import json
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from math import inf
from typing import TypeVar
from uuid import UUID, uuid5

from loadpath.checks.record import fails
from loadpath.checks.registry import REGISTRY
from loadpath.model.building import Fault
from loadpath.results import Check, ElementResult, Finding, Removal, Status
from loadpath.review.missing_parts import Missing, missing_part
from loadpath.review.whole_causes import key_elements, key_removals, lack_of_bracing, own_failure, unbraced
from loadpath.review.wording import (
    MOST_NAMED,
    figure,
    label,
    more,
    ratio,
    sentence,
    subject_of,
    title,
    words,
)

NAMESPACE = UUID("6f1c0a52-93d7-4b0e-8a41-5c2e7d9b3f68")  # changing it would duplicate every topic ever imported
MOST_ELEMENTS = 1000  # viewers stall on larger selections

# For each kind of fault, by importance: what is said of one element, and of several.
FAULT_WORDS = {
    "nothing_below": ("has nothing modelled below it", "have nothing modelled below them"),
    "second_reading": ("holds only if it is not as modelled", "hold only if they are not as modelled"),
    "gap": ("stops short of its support", "stop short of their supports"),
    "short_bearing": ("has a short bearing", "have short bearings"),
    "no_mesh": ("has no body that can be read", "have no bodies that can be read"),
    "irregular_body": ("is too irregular to be checked", "are too irregular to be checked"),
    "duplicate": ("is modelled twice", "are modelled twice"),
    "size": ("has another size in the other model", "have other sizes in the other model"),
    "material": ("is of another material in the other model", "are of other materials in the other model"),
    "place": ("lies elsewhere in the other model", "lie elsewhere in the other model"),
    "bearing": ("bears load in one model and not in the other", "bear load in one model and not in the other"),
    "presence": ("bears load, and is in only one model", "bear load, and are in only one model"),
}
REMEDY_OF = {
    "unsupported": "Model the missing support, or name one with `supports` in an override.",
    "nothing_below": "Model the structure below.",
    "second_reading": "Confirm what carries what, with `supports` in an override, and detail the joints to match.",
    "gap": "Close the gap, or model what fills it.",
    "short_bearing": "Lengthen the bearing, or detail a connection.",
    "no_mesh": "Redraw the body, or export it as another kind of geometry.",
    "irregular_body": "Check it by hand, draw it in plain parts, or set `load_bearing = false` if it carries nothing.",
    "duplicate": "Delete the copy.",
    "models_differ": "Agree which model is right. `governing_model` in the project file says which is checked.",
}

Cause = tuple[str, ...]
"""The kind of finding, the storey, and whatever else tells it from others. It never holds a figure of the run."""
Item = TypeVar("Item")


def findings_of(
    elements: Sequence[ElementResult],
    faults: Sequence[Fault],
    project_key: str,
    removals: Sequence[Removal] = (),
    parts: Mapping[str, str] | None = None,
    missing: Sequence[Missing] = (),
) -> tuple[Finding, ...]:
    """The findings by importance. `project_key` keeps the ids of one project apart from those of another.

    `parts` gives, by GlobalId, the element that stands for the member of a joined one. The two count as one.
    """
    uses = Counter(e.guid for e in elements)  # an element that only shares its GlobalId with a part must not be lost
    parts = {part: whole for part, whole in (parts or {}).items() if uses[part] == uses[whole] == 1}
    wholes = sorted((e for e in elements if e.guid not in parts), key=lambda e: (-_load(e), e.guid))
    unsupported = [e for e in wholes if e.status == Status.UNSUPPORTED]
    causes = {e.guid for e in wholes if e.status == Status.FAIL and not e.caused_by and own_failure(e)}
    following = [e for e in wholes if e.caused_by in causes]
    failing = [e for e in wholes if e.status == Status.FAIL and e.caused_by not in causes]
    swaying = filter(lack_of_bracing, failing)
    overloaded = sorted(filter(None, map(own_failure, failing)), key=lambda e: (-_excess(e), e.guid))
    lacking = (each for each in missing if each[0].guid not in parts)
    errors = (
        *(_unsupported(*found) for found in _by_cause(unsupported, _cause_of_no_support, project_key)),
        *(unbraced(*found) for found in _by_cause(swaying, lambda e: ("unbraced", e.storey), project_key)),
        *(
            _with_consequences(_failure(*found), following)
            for found in _by_cause(overloaded, _cause_of_failure, project_key)
        ),
    )
    return (
        *(_with_parts(finding, parts) for finding in errors),
        *(_with_parts(missing_part(*found), parts) for found in _by_cause(lacking, _cause_of_missing, project_key)),
        *(key_elements(*found) for found in _by_cause(key_removals(removals), lambda _: ("key",), project_key)),
        *(_model_fault(*found) for found in _by_cause(_once_each(faults), _cause_of_fault, project_key)),
    )


def _with_consequences(finding: Finding, following: Sequence[ElementResult]) -> Finding:
    own = set(finding.elements)
    group = [e for e in following if e.caused_by in own and e.guid not in own]
    if not group:
        return finding
    named = ", ".join(label(e.name, e.guid) for e in group[:MOST_NAMED]) + " and others" * (len(group) > MOST_NAMED)
    guids, (reason, _, rest) = tuple(dict.fromkeys(e.guid for e in group)), finding.description.partition("\n")
    description = f"{reason}\nWhat fails only because of it: {named}.\n{rest}"
    return replace(finding, description=description, elements=(*finding.elements, *guids), consequences=guids)


def _with_parts(finding: Finding, parts: Mapping[str, str]) -> Finding:
    wholes = set(finding.elements)
    joined = sorted(part for part, whole in parts.items() if whole in wholes)
    following = (part for part in joined if parts[part] in finding.consequences)
    return replace(finding, elements=(*finding.elements, *joined), consequences=(*finding.consequences, *following))


def _cause_of_no_support(e: ElementResult) -> Cause:
    return ("unsupported", e.storey, e.role)


def _cause_of_failure(e: ElementResult) -> Cause:
    return ("fail", e.storey, e.role, e.section, e.material, e.governing_check or "")


def _cause_of_missing(missing: Missing) -> Cause:
    return ("missing_part", missing[0].storey, missing[1].kind)


def _cause_of_fault(fault: Fault) -> Cause:
    return ("fault", fault.element.storey, fault.kind, *filter(None, [fault.aspect]))


def _by_cause(
    items: Iterable[Item], cause_of: Callable[[Item], Cause], project_key: str
) -> Iterator[tuple[str, list[Item]]]:
    """Each finding's id and items, in the order of the items."""
    groups: dict[Cause, list[Item]] = defaultdict(list)
    for item in items:
        groups[cause_of(item)].append(item)
    for cause, group in groups.items():
        for first in range(0, len(group), MOST_ELEMENTS):
            yield id_of(project_key, cause, first // MOST_ELEMENTS), group[first : first + MOST_ELEMENTS]


def id_of(project_key: str, cause: Cause, part: int = 0) -> str:
    return str(uuid5(NAMESPACE, json.dumps([project_key, *cause, part])))


def ids_of_failure(e: ElementResult, project_key: str, grades: Sequence[str]) -> Iterator[str]:
    """Those that its finding would have with another governing check or grade."""
    for check, material in product(e.checks, dict.fromkeys((e.material, *grades))):
        yield id_of(project_key, _cause_of_failure(replace(e, material=material, governing_check=check.id)))


def _once_each(faults: Sequence[Fault]) -> list[Fault]:
    """One fault of a kind for each element, such as a beam that is short at both ends, by importance."""
    rank = {kind: place for place, kind in enumerate(FAULT_WORDS)}
    ordered = sorted(
        faults, key=lambda f: (rank.get(f.aspect or f.kind, len(rank)), *_cause_of_fault(f), f.element.guid, f.text)
    )
    texts: dict[tuple[str, int], list[Fault]] = defaultdict(list)
    for fault in ordered:
        texts[fault.kind + fault.aspect, id(fault.element)].append(fault)
    return [replace(same[0], text=" ".join(dict.fromkeys(sentence(f.text) for f in same))) for same in texts.values()]


def _load(e: ElementResult) -> float:
    return sum(e.load_kN.values())


def _excess(e: ElementResult) -> float:
    """A failure with no utilisation is one with no resistance at all."""
    return inf if e.utilisation is None else e.utilisation


def _unsupported(finding_id: str, group: list[ElementResult]) -> Finding:
    worst = group[0]
    subject = subject_of(worst.role, worst.name, len(group))
    loads = {action: sum(e.load_kN.get(action, 0.0) for e in group) for action in worst.load_kN}
    stranded = ", ".join(f"{kN:.1f} kN {words(action)}" for action, kN in loads.items() if round(kN, 1))
    lines = [f"{label(e.name, e.guid)}: {sentence(e.reason)}" for e in group[:MOST_NAMED]]
    lines += more(len(group))
    if stranded:
        lines.append(f"Characteristic load on {'it' if len(group) == 1 else 'them'}: {stranded}.")
    return Finding(
        id=finding_id,
        kind="unsupported",
        severity="error",
        title=title(worst.storey, f"{subject} {'is' if len(group) == 1 else 'are'} unsupported"),
        description="\n".join(lines),
        storey=worst.storey,
        elements=tuple(dict.fromkeys(e.guid for e in group)),
        suggestion=REMEDY_OF["unsupported"],
    )


def _failure(finding_id: str, group: list[ElementResult]) -> Finding:
    worst = group[0]
    subject = subject_of(worst.role, worst.name, len(group))
    section = f" ({worst.section})" if worst.section else ""
    verb = "fails" if len(group) == 1 else "fail"
    check = f" the {REGISTRY[worst.governing_check].name} check" if worst.governing_check else ""
    up_to = "up to " * (len(group) > 1)
    excess = "" if worst.utilisation is None else f", utilisation {ratio(worst.utilisation, up_to)}"
    return Finding(
        id=finding_id,
        kind="fail",
        severity="error",
        title=title(worst.storey, f"{subject}{section} {verb}{check}{excess}"),
        description="\n".join(_failure_lines(group)),
        storey=worst.storey,
        elements=tuple(dict.fromkeys(e.guid for e in group)),
        utilisation=worst.utilisation,
        suggestion=_suggestion(group),
    )


def _suggestion(group: list[ElementResult]) -> str:
    """That of the worst element that has one. It is not claimed for the others unless it is theirs too."""
    first = next((e for e in group if e.suggestion), None)
    if first is None:
        return ""
    which = "the worst" if first is group[0] else label(first.name, first.guid)
    shared = all(e.suggestion == first.suggestion for e in group)
    return first.suggestion if shared else f"For {which}: {first.suggestion}"


def _failure_lines(group: list[ElementResult]) -> Iterator[str]:
    worst = group[0]
    what = ", ".join(filter(None, (label(worst.name, worst.guid), worst.section, worst.material)))
    yield f"{'The worst is ' * (len(group) > 1)}{what}: {sentence(worst.reason)}"
    for check in sorted(worst.checks, key=lambda c: (c.id != worst.governing_check, -(c.utilisation or 0))):
        if check.id == worst.governing_check or fails(check):
            yield _check_line(check)
    if others := group[1:MOST_NAMED]:
        named = [label(e.name, e.guid) + (f" ({ratio(e.utilisation)})" if e.utilisation else "") for e in others]
        yield f"Also: {', '.join(named)}."
    yield from more(len(group))


def _check_line(check: Check) -> str:
    figures = " against ".join(figure(value) for value in (check.effect, check.resistance) if value)
    outcome = check.reason if check.utilisation is None else f"utilisation {ratio(check.utilisation)}"
    under = f", under {check.combination}" if check.combination else ""
    return sentence(f"{check.id}, {check.clause}{under}: {', '.join(filter(None, (figures, outcome)))}")


def _model_fault(finding_id: str, group: list[Fault]) -> Finding:
    first = group[0]
    kinds = {fault.element.kind for fault in group}
    noun = first.element.kind.removeprefix("Ifc").lower() if len(kinds) == 1 else "element"
    subject = subject_of(
        noun if noun.isalpha() and "element" not in noun else "element", first.element.name, len(group)
    )
    one, several = FAULT_WORDS.get(first.aspect or first.kind) or (
        f"{v} a model fault: {words(first.kind)}" for v in ("has", "have")
    )
    lines = [f"{label(f.element.name, f.element.guid)}: {f.text}{_counterpart(f)}" for f in group[:MOST_NAMED]]
    return Finding(
        id=finding_id,
        kind=first.kind,
        severity="warning",
        title=title(first.element.storey, f"{subject} {one if len(group) == 1 else several}"),
        description="\n".join([*lines, *more(len(group))]),
        storey=first.element.storey,
        elements=tuple(
            dict.fromkeys([*(f.element.guid for f in group), *(f.other.guid for f in group if f.aspect and f.other)])
        ),
        suggestion=REMEDY_OF.get(first.kind, ""),
    )


def _counterpart(fault: Fault) -> str:
    return f" The other element is {label(fault.other.name, fault.other.guid)}." if fault.other else ""
