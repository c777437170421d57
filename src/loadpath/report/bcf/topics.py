"""What a BCF archive holds, whatever its version. Dates are kept as the text that they came in."""

from collections.abc import Mapping
from dataclasses import field, replace
from datetime import UTC, datetime
from uuid import UUID, uuid5

from loadpath.records import record

AUTHOR = "loadpath"


@record(eq=True, kw_only=True)
class Comment:
    guid: str
    date: str
    author: str
    text: str
    viewpoint: str = ""
    modified: str = ""
    modifier: str = ""


@record(eq=True, kw_only=True)
class Viewpoint:
    guid: str
    file: str = ""
    snapshot: str = ""
    index: str = ""


@record(eq=True, kw_only=True)
class Document:
    guid: str
    description: str = ""
    url: str = ""
    """Or the path of a file in the archive, from the topic's folder."""
    stored_as: str = ""
    """In 3.0, the GUID of a file in the archive."""


@record(eq=True, kw_only=True)
class HeaderFile:
    name: str
    project: str = ""
    date: str = ""
    reference: str = ""


@record(eq=True, kw_only=True)
class Topic:
    guid: str
    title: str
    created: str
    creator: str
    kind: str = ""
    status: str = ""
    server_id: str = ""
    priority: str = ""
    labels: tuple[str, ...] = ()
    links: tuple[str, ...] = ()
    modified: str = ""
    modifier: str = ""
    due: str = ""
    assignee: str = ""
    stage: str = ""
    description: str = ""
    snippet: tuple[str, str, str, bool] | None = None
    """Its type, reference and schema, and whether it is outside the archive."""
    documents: tuple[Document, ...] = ()
    related: tuple[str, ...] = ()
    comments: tuple[Comment, ...] = ()
    viewpoints: tuple[Viewpoint, ...] = ()
    models: tuple[HeaderFile, ...] = ()
    files: Mapping[str, bytes] = field(default_factory=dict)
    """All in its folder but the markup."""

    @property
    def own_viewpoint(self) -> str:
        """The GUID of the one that loadpath draws."""
        return str(uuid5(UUID(self.guid), "viewpoint"))


@record(eq=True, kw_only=True)
class Exchange:
    """The archives that were issued or came back."""

    topics: Mapping[str, Topic] = field(default_factory=dict)
    files: Mapping[str, bytes] = field(default_factory=dict)
    """Those outside the topics' folders that are not a part of the format, such as documents."""
    project: str = ""
    version: str = ""

    def joined(self, later: "Exchange") -> "Exchange":
        topics = {**self.topics, **later.topics}
        topics |= {
            guid: _joined(each, later.topics[guid]) for guid, each in self.topics.items() if guid in later.topics
        }
        return replace(later, topics=topics, files={**self.files, **later.files}, project=later.project or self.project)


def moment_of(date: str) -> datetime:
    moment = datetime.fromisoformat(date)
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


def _joined(a: Topic, b: Topic) -> Topic:
    """The fields of the one that was touched last, and the lists of both."""

    def touched(topic: Topic) -> datetime:
        dates = (topic.created, topic.modified, *(comment.date for comment in topic.comments))
        return max(map(moment_of, filter(None, dates)))

    old, new = sorted((a, b), key=touched)
    files = dict(new.files)
    viewpoints = {each.guid: each for each in new.viewpoints}
    for each in (each for each in old.viewpoints if each.guid not in viewpoints):
        names = {name: f"{each.guid}-{name}" if name in files else name for name in (each.file, each.snapshot)}
        files |= {names[name]: old.files[name] for name in names if name in old.files}
        viewpoints[each.guid] = replace(each, file=names[each.file], snapshot=names[each.snapshot])
    comments = {each.guid: each for each in (*old.comments, *new.comments)}
    return replace(
        new,
        created=min(old.created, new.created, key=moment_of),
        due=new.due or old.due,
        assignee=new.assignee or old.assignee,
        stage=new.stage or old.stage,
        links=tuple(dict.fromkeys((*old.links, *new.links))),
        related=tuple(dict.fromkeys((*old.related, *new.related))),
        documents=tuple({each.guid: each for each in (*old.documents, *new.documents)}.values()),
        comments=tuple(sorted(comments.values(), key=lambda each: moment_of(each.date))),
        viewpoints=tuple(viewpoints.values()),
        files={**old.files, **files},
    )
