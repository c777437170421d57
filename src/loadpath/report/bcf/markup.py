"""A topic as `markup.bcf`, and the lists of the values that topics use."""

from collections.abc import Iterable, Sequence

from lxml import etree

from loadpath.report.bcf.nodes import IFC_GUID, Node, child, stated, wrapped
from loadpath.report.bcf.topics import AUTHOR, Comment, Document, Topic
from loadpath.report.bcf.wording import KINDS, LABELS, PRIORITIES, STATUSES
from loadpath.report.text import one_line

_XS = "http://www.w3.org/2001/XMLSchema"


def extensions(topics: Sequence[Topic], version: str) -> Node:
    """Our own values, and all that other people's topics have."""
    people = (name for t in topics for name in (t.creator, t.modifier, t.assignee))
    writers = (name for t in topics for each in t.comments for name in (each.author, each.modifier))
    # The name of each list in 3.0, of its items in 3.0 and of their type in 2.1, and its values.
    lists: Sequence[tuple[str, str, str, Iterable[str]]] = (
        ("TopicTypes", "TopicType", "TopicType", (*KINDS, *(t.kind for t in topics))),
        ("TopicStatuses", "TopicStatus", "TopicStatus", (*STATUSES, *(t.status for t in topics))),
        ("Priorities", "Priority", "Priority", (*PRIORITIES, *(t.priority for t in topics))),
        ("TopicLabels", "TopicLabel", "TopicLabel", (*LABELS, *(label for t in topics for label in t.labels))),
        ("Users", "User", "UserIdType", (AUTHOR, *people, *writers)),
        (
            "SnippetTypes",
            "SnippetType",
            "SnippetType",
            (t.snippet[0] for t in topics if t.snippet and version != "2.1"),
        ),
        ("Stages", "Stage", "Stage", (t.stage for t in topics)),
    )
    used = [(a, b, c, values) for a, b, c, listed in lists if (values := dict.fromkeys(filter(None, listed)))]
    if version != "2.1":
        root = etree.Element("Extensions")
        for plural, tag, _, values in used:
            group = child(root, plural)
            for value in values:
                child(group, tag, value)
        return root
    root = etree.Element(f"{{{_XS}}}schema", nsmap={"xs": _XS})
    redefine = child(root, f"{{{_XS}}}redefine", schemaLocation="markup.xsd")
    for _, _, name, values in used:
        restriction = child(child(redefine, f"{{{_XS}}}simpleType", name=name), f"{{{_XS}}}restriction", base=name)
        for value in values:
            child(restriction, f"{{{_XS}}}enumeration", value=value)
    return root


def markup(topic: Topic, index: int, version: str) -> Node:
    root, is_old = etree.Element("Markup"), version == "2.1"
    files = wrapped(child(root, "Header"), "Files", version) if topic.models else root
    for model in topic.models:
        entry = child(files, "File")  # external by default, in both versions
        if IFC_GUID.fullmatch(model.project):
            entry.set("IfcProject", model.project)
        stated(entry, Filename=model.name, Date=model.date, Reference=model.reference)
    kind, status = topic.kind or KINDS[1], topic.status or STATUSES[0]
    node = child(root, "Topic", Guid=topic.guid, TopicType=kind, TopicStatus=status)
    if topic.server_id and not is_old:
        node.set("ServerAssignedId", topic.server_id)

    def holder(tag: str, items: Sequence[object], in_old: Node = node) -> Node:
        return in_old if is_old or not items else child(node, tag)

    links = holder("ReferenceLinks", topic.links)
    for link in topic.links:
        child(links, "ReferenceLink", link)
    child(node, "Title", one_line(topic.title))
    stated(node, Priority=topic.priority, Index=str(index) * is_old)  # 3.0 deprecates the index
    labels = holder("Labels", topic.labels)
    for label in topic.labels:
        child(labels, "Labels" if is_old else "Label", label)
    stated(node, CreationDate=topic.created, CreationAuthor=topic.creator or "-")
    stated(node, ModifiedDate=topic.modified, ModifiedAuthor=topic.modifier, DueDate=topic.due)
    stated(node, AssignedTo=topic.assignee, Stage=topic.stage, Description=topic.description)
    if topic.snippet:
        form, reference, schema, is_outside = topic.snippet
        snippet = child(node, "BimSnippet", SnippetType=form or "-")
        snippet.set("isExternal" if is_old else "IsExternal", str(is_outside).lower())
        stated(snippet, Reference=reference or "-", ReferenceSchema=schema or "-")
    documents = holder("DocumentReferences", topic.documents)
    for document in topic.documents:
        _document(child(documents, "DocumentReference", Guid=document.guid), document, is_old)
    related = holder("RelatedTopics", topic.related)
    for guid in topic.related:
        child(related, "RelatedTopic", Guid=guid)
    comments = holder("Comments", topic.comments, root)
    for comment in topic.comments:
        _comment(child(comments, "Comment", Guid=comment.guid), comment, is_old)
    views = holder("Viewpoints", topic.viewpoints, root)
    for view in topic.viewpoints:
        entry = child(views, "Viewpoints" if is_old else "ViewPoint", Guid=view.guid)
        stated(entry, Viewpoint=view.file, Snapshot=view.snapshot, Index=view.index * view.index.isdecimal())
    return root


def _document(node: Node, document: Document, is_old: bool) -> None:
    if is_old:
        node.set("isExternal", str("://" in document.url).lower())
        stated(node, ReferencedDocument=document.url or f"../documents/{document.stored_as}" * bool(document.stored_as))
    else:
        stated(node, DocumentGuid=document.stored_as, Url=document.url * (not document.stored_as))
    stated(node, Description=document.description)


def _comment(node: Node, comment: Comment, is_old: bool) -> None:
    stated(node, Date=comment.date, Author=comment.author or "-", Comment=comment.text or "-" * is_old)
    if comment.viewpoint:
        child(node, "Viewpoint", Guid=comment.viewpoint)
    stated(node, ModifiedDate=comment.modified, ModifiedAuthor=comment.modifier)
