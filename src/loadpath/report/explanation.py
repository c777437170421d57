"""One element in plain text: what it is, what it carries, and how its load reaches the ground."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from textwrap import wrap

from loadpath.report.ground_path import LEGEND, label, loads, path_lines
from loadpath.report.text import counted, one_line
from loadpath.report.toml_text import select_lines, setting_line
from loadpath.results import Check, ElementResult, Finding, Results
from loadpath.review.assumptions import Line
from loadpath.review.flow import Flow, total
from loadpath.review.wording import figure, ratio, short_id

WIDTH = 118
MOST_CARRIED = 15
MOST_LISTED = 40


def explanation(flow: Flow, place: int, selector: str, corrections: Sequence[Line]) -> str:
    element = flow.elements[place]
    where = (element.ifc_class, element.guid, element.storey, f"{element.model} #{element.step_id}")
    sections = {
        "Taken for": _wrapped(_taken_for(element, flow.elements)),
        f"Status: {element.status.replace('_', ' ')}": [*_wrapped([element.reason]), *_checks(element)],
        "What to change": _wrapped([element.suggestion]),
        f"Carries (characteristic loads: {LEGEND})": _wrapped(_carried(flow, place)),
        "Path to the ground (each figure is all that the element above hands to that support)": path_lines(flow, place),
        "Assumed": _wrapped(_assumed(element)),
        "To correct it, put the lines that you change in the project file": _correction(selector, corrections),
    }
    return _page([one_line(element.name) or "(no name)", one_line(", ".join(filter(None, where)))], sections)


def finding_explained(finding: Finding, results: Results) -> str:
    guids, asked = set(finding.elements), {each.id: each.text for each in results.questions}
    elements = [each for each in results.elements if each.guid in guids]
    marks = (finding.severity, finding.certainty, finding.change, finding.accepted and "accepted")
    sections = {
        "Why": _wrapped(finding.description.splitlines()),
        "How sure": _wrapped([finding.grounds, *(asked.get(each.question, "") for each in finding.passes_with)]),
        "What to change": _wrapped([finding.if_changed, finding.suggestion]),
        "Accepted": _wrapped([finding.accepted]),
        "Elements": [f"{one_line(each.guid)}  {label(each)}" for each in elements[:MOST_LISTED]]
        + [f"and {len(elements) - MOST_LISTED} more"] * (len(elements) > MOST_LISTED),
        "To accept it, put this in the project file": []
        if finding.accepted or finding not in results.findings
        else ["[[accept]]", f'finding = "{short_id(finding)}"', 'reason = "Your reason"'],
    }
    return _page([one_line(finding.title), f"{finding.id}, {', '.join(filter(None, marks))}"], sections)


def _page(lines: list[str], sections: Mapping[str, Iterable[str]]) -> str:
    for heading, body in sections.items():
        if indented := [f"  {line}".rstrip() for line in body]:
            lines += ["", heading, *indented]
    return "\n".join(lines) + "\n"


def listing(elements: Sequence[ElementResult], wanted: str) -> str:
    lines = [one_line(f'{len(elements)} elements match "{wanted}". Give the GlobalId of one:')]
    for element in elements[:MOST_LISTED]:
        lines.append(
            f"  {one_line(element.guid)}  {one_line(', '.join(filter(None, (label(element), element.storey))))}"
        )
    if len(elements) > MOST_LISTED:
        lines.append(f"  and {len(elements) - MOST_LISTED} more")
    return "\n".join(lines) + "\n"


def _wrapped(texts: Iterable[str], indent: str = "") -> list[str]:
    return [
        line
        for text in texts
        for line in wrap(one_line(text), WIDTH, initial_indent=indent, subsequent_indent=f"{indent}    ")
    ]


def _taken_for(element: ElementResult, elements: Sequence[ElementResult]) -> Iterator[str]:
    if element.role:  # the reason for the role is the first of the assumptions
        yield f"Role: {element.role.replace('_', ' ')}. {''.join(element.assumptions[:1])}"
    if whole := next((each for each in elements if each.guid == element.part_of and each is not element), None):
        yield f"Part of: {label(whole)}, {whole.guid}"
    if element.section:
        yield f"Section: {element.section}"
    if element.material:
        yield f"Material: {element.material}"


def _checks(element: ElementResult) -> Iterator[str]:
    for check in sorted(element.checks, key=lambda each: (each.utilisation is None, -(each.utilisation or 0))):
        figure = "   -" if check.utilisation is None else ratio(check.utilisation)
        yield f"{figure}  " + one_line(", ".join(filter(None, (check.id, check.clause, check.combination))))
        yield from _wrapped(_working(check, check.id == element.governing_check, element.reason), " " * 6)


def _working(check: Check, governs: bool, said: str) -> Iterator[str]:
    yield " against ".join(figure(value) for value in (check.effect, check.resistance) if value)
    if governs:
        yield check.formula
        yield ", ".join(map(figure, check.values))
    if check.reason != said:
        yield check.reason


def _carried(flow: Flow, place: int) -> Iterator[str]:
    element, received = flow.elements[place], flow.up[place]
    if not (received or any(element.load_kN.values())):
        yield "No load."
        return
    yield f"In all: {loads(element.load_kN)}. Tributary area {element.tributary_area_m2:.2f} m2."
    for each in received[:MOST_CARRIED]:
        yield f"- from {label(flow.elements[each.giver])}: {loads(each.support.load_kN)}"
    if rest := received[MOST_CARRIED:]:
        yield f"- from {counted(len(rest), 'other')}: {loads(_summed([each.support.load_kN for each in rest]))}"
    handed = _summed([each.support.load_kN for each in received])
    own = {action: kN - handed.get(action, 0.0) for action, kN in element.load_kN.items()}
    if total(own) > 0.005:
        yield f"- its own weight and the loads put on it directly: {loads(own)}"


def _summed(rows: Sequence[Mapping[str, float]]) -> dict[str, float]:
    actions = dict.fromkeys(action for row in rows for action in row)
    return {action: sum(row.get(action, 0.0) for row in rows) for action in actions}


def _assumed(element: ElementResult) -> Iterator[str]:
    yield from (f"- Condition: {text}" for text in element.conditions)
    others = element.assumptions[1:] if element.role else element.assumptions
    yield from (f"- {text}" for text in others if text not in element.conditions)


def _correction(selector: str, corrections: Sequence[Line]) -> Iterator[str]:
    ordered = sorted(corrections, key=lambda line: (line.key.in_override, line.key.table or ""))
    for table, group in groupby(ordered, key=lambda line: None if line.key.in_override else line.key.table):
        if table is None:
            yield from ("[[override]]", *select_lines(selector))
        elif table:
            yield f"[{table}]"
        yield from map(setting_line, group)
