"""A finding as a topic, and what one of our topics tells of its finding."""

import re
from collections.abc import Mapping
from datetime import datetime

from loadpath.report.bcf.nodes import Node, parsed
from loadpath.report.bcf.topics import AUTHOR, Topic
from loadpath.results import Finding
from loadpath.review.wording import short_id

KINDS = ("Error", "Warning")
STATUSES = OPEN, ACCEPTED, CLOSED = ("Open", "Accepted", "Closed")
PRIORITIES = ("Critical", "Major", "Normal", "Minor")
PRIORITY_OF = {"certain": "Critical", "assumed": "Major", "model": "Normal"}
LABEL_OF_CERTAINTY = {"certain": "Certain", "assumed": "Assumed", "model": "Check the model"}
LABEL_OF = {"unsupported": "Load path", "unbraced": "Stability", "fail": "Member check", "key_element": "Robustness"}
LABEL_OF_END = {
    "fixed": "Fixed",
    "continued": "Continued",
    "removed": "Removed",
    "left_out": "Left out",
    "unproven": "Not checked",
}
LABEL_OF_CHANGE = {"new": "New", "worse": "Worse"} | LABEL_OF_END
STRUCTURE, MODELLING, MISREADING, PROPOSED = "Structure", "Modelling", "Misreading", "Passes if changed"
PHYSICS = "Building physics"
LABELS = (
    PHYSICS,
    STRUCTURE,
    *LABEL_OF.values(),
    MODELLING,
    *LABEL_OF_CHANGE.values(),
    *LABEL_OF_CERTAINTY.values(),
    MISREADING,
    PROPOSED,
)


def status_of(finding: Finding) -> str:
    if finding.is_misreading or (finding.change in LABEL_OF_END and finding.change != "unproven"):
        return CLOSED
    return ACCEPTED if finding.accepted else OPEN


def topic_of(finding: Finding, date: datetime) -> Topic:
    subject = (PHYSICS,) if finding.kind.startswith("thermal") else (STRUCTURE, LABEL_OF.get(finding.kind, MODELLING))
    marks = (
        LABEL_OF_CERTAINTY.get(finding.certainty),
        LABEL_OF_CHANGE.get(finding.change),
        MISREADING * finding.is_misreading,
        PROPOSED * bool(finding.passes_if_changed),
    )
    return Topic(
        guid=finding.id,
        title=finding.title,
        created=date.isoformat(),
        creator=AUTHOR,
        kind=KINDS[finding.severity != "error"],
        status=status_of(finding),
        priority="Minor" if finding.accepted else PRIORITY_OF.get(finding.certainty, "Minor"),
        labels=tuple(filter(None, (*subject, *marks))),
        modified=date.isoformat() * bool(finding.change),  # a viewer that has the topic already goes by this date
        modifier=AUTHOR * bool(finding.change),
        description=_description(finding),
    )


def _description(finding: Finding) -> str:
    """What to do comes straight after the reason, since viewers show only the first lines."""
    reason, _, details = finding.description.partition("\n")
    lines = (
        finding.accepted and f"{'Misread by loadpath' if finding.is_misreading else 'Accepted'}: {finding.accepted}",
        reason,
        finding.if_changed,
        finding.suggestion and f"Suggestion: {finding.suggestion}",
        finding.grounds and f"Certainty: {finding.certainty}. {finding.grounds}",
        details,
        f"Finding {short_id(finding)}.",
    )
    return "\n".join(filter(None, lines))


def is_ours(topic: Topic) -> bool:
    """Of the structural check. A server may put its user's name in place of ours."""
    if PHYSICS in topic.labels:
        return False
    is_drawn_by_us = any(each.guid == topic.own_viewpoint for each in topic.viewpoints)
    return is_drawn_by_us or topic.creator == AUTHOR or f"Finding {topic.guid[:8]}." in topic.description


def selection_of(topic: Topic) -> list[Node]:
    views = sorted(topic.viewpoints, key=lambda each: each.guid != topic.own_viewpoint)
    content = next((topic.files[each.file] for each in views if each.file in topic.files), None)
    try:
        return parsed(content).findall("Components/Selection/Component") if content else []
    except ValueError:
        return []


def finding_of(topic: Topic) -> Finding:
    """The kind is empty where the labels do not tell it."""

    def labelled(labels: Mapping[str, str]) -> str:
        return next((name for name, label in labels.items() if label in topic.labels), "")

    guids = (each.get("IfcGuid") or each.findtext("AuthoringToolId") for each in selection_of(topic))
    figure, kind = re.search(r"utilisation (?:up to )?(\d+\.\d+)$", topic.title), labelled(LABEL_OF)
    return Finding(
        id=topic.guid,
        kind=kind,
        severity="error" if topic.kind == KINDS[0] or kind in ("unsupported", "unbraced", "fail") else "warning",
        title=topic.title,
        description=re.sub(r"\s*Finding [0-9a-f]{8}\..*", "", topic.description, flags=re.DOTALL),
        storey="",
        elements=tuple(filter(None, guids)),
        utilisation=float(figure[1]) if figure else None,
        change=labelled(LABEL_OF_END),
        certainty=labelled(LABEL_OF_CERTAINTY),
    )
