"""The text of a BCF topic, and the values that its fields may take."""

from collections.abc import Sequence
from datetime import datetime
from uuid import UUID, uuid5

from lxml import etree

from loadpath.model.source import Source
from loadpath.report.bcf_xml import IFC_GUID, Node, child, wrapped
from loadpath.report.text import one_line
from loadpath.results import Finding
from loadpath.review.wording import short_id

AUTHOR = "loadpath"
PRIORITY_OF = {"certain": "Critical", "assumed": "Major", "model": "Normal"}
LABEL_OF_CERTAINTY = {"certain": "Certain", "assumed": "Assumed", "model": "Check the model"}
LABEL_OF = {"unsupported": "Load path", "unbraced": "Stability", "fail": "Member check", "key_element": "Robustness"}
LABEL_OF_CHANGE = {"new": "New", "worse": "Worse", "fixed": "Fixed"}
DISCIPLINE, MODELLING = "Structure", "Modelling"
# The name of each list in 3.0, of its items in 3.0 and of their type in 2.1, and its values.
EXTENSIONS: Sequence[tuple[str, str, str, Sequence[str]]] = (
    ("TopicTypes", "TopicType", "TopicType", ("Error", "Warning")),
    ("TopicStatuses", "TopicStatus", "TopicStatus", ("Open", "Accepted", "Closed")),
    ("Priorities", "Priority", "Priority", ("Critical", "Major", "Normal", "Minor")),
    (
        "TopicLabels",
        "TopicLabel",
        "TopicLabel",
        (DISCIPLINE, *LABEL_OF.values(), MODELLING, *LABEL_OF_CHANGE.values(), *LABEL_OF_CERTAINTY.values()),
    ),
    ("Users", "User", "UserIdType", (AUTHOR,)),
)
_XS = "http://www.w3.org/2001/XMLSchema"


def viewpoint_guid(finding: Finding) -> str:
    return str(uuid5(UUID(finding.id), "viewpoint"))


def extensions_xml() -> Node:
    root = etree.Element("Extensions")
    for plural, tag, _, values in EXTENSIONS:
        group = child(root, plural)
        for value in values:
            child(group, tag, value)
    return root


def extensions_xsd() -> Node:
    root = etree.Element(f"{{{_XS}}}schema", nsmap={"xs": _XS})
    redefine = child(root, f"{{{_XS}}}redefine", schemaLocation="markup.xsd")
    for _, _, name, values in EXTENSIONS:
        restriction = child(child(redefine, f"{{{_XS}}}simpleType", name=name), f"{{{_XS}}}restriction", base=name)
        for value in values:
            child(restriction, f"{{{_XS}}}enumeration", value=value)
    return root


def markup(finding: Finding, index: int, source: Source, date: datetime, version: str) -> Node:
    root = etree.Element("Markup")
    files = wrapped(child(root, "Header"), "Files", version)
    for file in source.files:
        entry = child(files, "File")  # external by default, in both versions
        if IFC_GUID.fullmatch(file.project_guid):
            entry.set("IfcProject", file.project_guid)
        child(entry, "Filename", file.path.name)
    status = "Closed" if finding.change == "fixed" else "Accepted" if finding.accepted else "Open"
    kind = "Error" if finding.severity == "error" else "Warning"
    topic = child(root, "Topic", Guid=finding.id, TopicType=kind, TopicStatus=status)
    child(topic, "Title", one_line(finding.title))
    child(topic, "Priority", "Minor" if finding.accepted else PRIORITY_OF.get(finding.certainty, "Minor"))
    if version == "2.1":  # 3.0 deprecates it
        child(topic, "Index", str(index))
    labels = wrapped(topic, "Labels", version)
    marks = LABEL_OF_CERTAINTY.get(finding.certainty), LABEL_OF_CHANGE.get(finding.change)
    for label in filter(None, (DISCIPLINE, LABEL_OF.get(finding.kind, MODELLING), *marks)):
        child(labels, "Labels" if version == "2.1" else "Label", label)
    child(topic, "CreationDate", date.isoformat())
    child(topic, "CreationAuthor", AUTHOR)
    if finding.change:  # a viewer that has the topic already goes by this date
        child(topic, "ModifiedDate", date.isoformat())
        child(topic, "ModifiedAuthor", AUTHOR)
    child(topic, "Description", _description(finding))
    holder, tag = (root, "Viewpoints") if version == "2.1" else (child(topic, "Viewpoints"), "ViewPoint")
    viewpoint = child(holder, tag, Guid=viewpoint_guid(finding))
    child(viewpoint, "Viewpoint", "viewpoint.bcfv")
    child(viewpoint, "Snapshot", "snapshot.png")
    return root


def _description(finding: Finding) -> str:
    """What to do comes straight after the reason, since viewers show only the first lines."""
    reason, _, details = finding.description.partition("\n")
    lines = (
        finding.accepted and f"Accepted: {finding.accepted}",
        reason,
        finding.suggestion and f"Suggestion: {finding.suggestion}",
        finding.grounds and f"Certainty: {finding.certainty}. {finding.grounds}",
        details,
        f"Finding {short_id(finding)}.",
    )
    return "\n".join(filter(None, lines))
