"""Warnings for the parts that the architect must add."""

from collections.abc import Iterable, Mapping

from loadpath.model.conditions import MissingPart, Need, Notes
from loadpath.model.source import Element
from loadpath.results import ElementResult, Finding, Status
from loadpath.review.wording import MOST_NAMED, label, more, subject_of, title

Missing = tuple[ElementResult, MissingPart]
WHAT = {Need.POST: "posts", Need.LINTEL: "a lintel that has no room", Need.SUPPORT: "a beam"}


def missing_parts(elements: Iterable[ElementResult], notes: Mapping[Element, Notes]) -> list[Missing]:
    """The largest first. An element that fails has a finding already."""
    standing = {(e.guid, e.step_id): e for e in elements if e.status in (Status.CONDITIONAL, Status.NOT_CHECKED)}
    found = [
        (standing[element.guid, element.step_id], note)
        for element, said in notes.items()
        if (element.guid, element.step_id) in standing
        for note in said
        if isinstance(note, MissingPart)
    ]
    return sorted(found, key=lambda each: (-round(each[1].value or 0.0, 3), each[0].guid))


def missing_part(finding_id: str, group: list[Missing]) -> Finding:
    worst, part = group[0]
    lines = {e.guid: f"{label(e.name, e.guid)}: {note.text}" for e, note in reversed(group)}
    guids = tuple(dict.fromkeys(e.guid for e, _ in group))
    subject, verb = subject_of(worst.role, worst.name, len(guids)), "needs" if len(guids) == 1 else "need"
    return Finding(
        id=finding_id,
        kind="missing_part",
        severity="warning",
        title=title(worst.storey, f"{subject} {verb} {WHAT[part.kind]}"),
        description="\n".join([*(lines[guid] for guid in guids[:MOST_NAMED]), *more(len(guids))]),
        storey=worst.storey,
        elements=guids,
        suggestion=part.text,
    )
