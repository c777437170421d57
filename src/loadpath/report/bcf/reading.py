"""Reads a BCF archive from outside. It takes what tools write in practice, and refuses what would lose content."""

import re
import zipfile
import zlib
from collections.abc import Mapping
from itertools import starmap
from pathlib import Path, PurePosixPath
from uuid import UUID, uuid5

from loadpath.errors import InputError
from loadpath.report.bcf.nodes import Node, parsed
from loadpath.report.bcf.topics import Comment, Document, Exchange, HeaderFile, Topic, Viewpoint, moment_of

LARGEST_CONTENT = 1_000_000_000  # bytes, unpacked
LARGEST_XML = 50_000_000
MOST_FILES = 200_000
NO_DATE = "1970-01-01T00:00:00+00:00"
_OF_THE_FORMAT = {"bcf.version", "project.bcfp", "extensions.xml", "extensions.xsd", "markup.xsd", "visinfo.xsd"}


def read_bcf(path: Path) -> Exchange:
    files = _unpacked(path)

    def tree(name: str) -> Node:
        if len(files[name]) > LARGEST_XML:
            raise InputError(f"{path}: {name} is over the limit of {LARGEST_XML / 1e6:g} MB")
        try:
            return parsed(files[name])
        except ValueError as error:
            raise InputError(f"{path}: {name} cannot be read ({error})") from None

    if "bcf.version" not in files:
        raise InputError(f"{path}: not a BCF file (it has no bcf.version)")
    version = tree("bcf.version").get("VersionId", "")
    if version not in ("2.0", "2.1", "3.0"):
        raise InputError(f"{path}: BCF {version!r} is not read; export it as 2.1 or 3.0")
    folders: dict[str, dict[str, bytes]] = {
        name.rpartition("/")[0]: {} for name in files if name.endswith("/markup.bcf")
    }
    others = {}
    for name, content in files.items():
        folder, _, rest = name.partition("/")
        if name.endswith(".bcfv"):
            tree(name)
        if folder in folders and rest != "markup.bcf":
            folders[folder][rest] = content
        elif folder not in folders and name not in _OF_THE_FORMAT:
            others[name] = content
    topics: dict[str, Topic] = {}
    for folder, own in folders.items():
        topic = _topic(tree(f"{folder}/markup.bcf"), own, f"{path}: {folder}/markup.bcf")
        if topics.setdefault(topic.guid, topic) is not topic:
            raise InputError(f"{path}: two topics have the GUID {topic.guid}")
    project = tree("project.bcfp").find("Project") if "project.bcfp" in files else None
    stated = "" if project is None else project.get("ProjectId", "")
    return Exchange(topics=topics, files=others, project=stated, version=max(version, "2.1"))


def _unpacked(path: Path) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(path) as archive:
            entries = [each for each in archive.infolist() if not each.is_dir() and "__MACOSX" not in each.filename]
            if len(entries) > MOST_FILES or sum(each.file_size for each in entries) > LARGEST_CONTENT:
                limit = f"{MOST_FILES:,} files and {LARGEST_CONTENT / 1e9:g} GB unpacked"
                raise InputError(f"{path}: the archive is over the limit of {limit}; export fewer topics")
            files = {each.filename.replace("\\", "/"): archive.read(each) for each in entries}
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from None
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, NotImplementedError, ValueError) as error:
        raise InputError(f"{path}: the archive is damaged or locked ({error})") from None
    if outside := [name for name in files if name.startswith("/") or ":" in name or ".." in PurePosixPath(name).parts]:
        raise InputError(f"{path}: the name {outside[0]!r} leads out of the archive")
    # A folder that was unpacked and zipped again has one level more.
    root = min(
        (name.removesuffix("bcf.version") for name in files if name.endswith("bcf.version")), key=len, default=""
    )
    return {name.removeprefix(root): content for name, content in files.items()}


def _text(node: Node, path: str) -> str:
    return (node.findtext(path) or "").strip()


def _texts(node: Node, *paths: str) -> tuple[str, ...]:
    return tuple(text for path in paths for each in node.iterfind(path) if (text := (each.text or "").strip()))


def _all(node: Node, *paths: str) -> list[Node]:
    return [each for path in paths for each in node.iterfind(path)]


def _guid(node: Node | None, seed: str = "") -> str:
    """One is made for what has none that is sound, if there is a seed."""
    stated = "" if node is None else node.get("Guid", "").strip()
    try:
        return str(UUID(stated))
    except ValueError:
        return str(uuid5(UUID(int=0), stated or seed)) if seed else ""


def _topic(markup: Node, files: Mapping[str, bytes], place: str) -> Topic:
    topic = markup.find("Topic")
    if topic is None or not (guid := _guid(topic)):
        raise InputError(f"{place} has no topic with a GUID")

    def date(node: Node, tag: str) -> str:
        text = _text(node, tag)
        try:
            moment = moment_of(text) if text else None
        except ValueError:
            raise InputError(f"{place}: {tag} {text[:40]!r} is no date") from None
        return text if moment is None or re.match(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d", text) else moment.isoformat()

    def comment(number: int, node: Node) -> Comment:
        return Comment(
            guid=_guid(node, f"{guid} comment {number}"),
            date=date(node, "Date") or NO_DATE,
            author=_text(node, "Author"),
            text=_text(node, "Comment"),
            viewpoint=_guid(node.find("Viewpoint")),
            modified=date(node, "ModifiedDate"),
            modifier=_text(node, "ModifiedAuthor"),
        )

    def viewpoint(number: int, node: Node) -> Viewpoint:
        file, snapshot, index = (_text(node, tag) for tag in ("Viewpoint", "Snapshot", "Index"))
        return Viewpoint(guid=_guid(node, f"{guid} view {number}"), file=file, snapshot=snapshot, index=index)

    def document(number: int, node: Node) -> Document:
        return Document(
            guid=_guid(node, f"{guid} document {number}"),
            description=_text(node, "Description"),
            url=_text(node, "Url") or _text(node, "ReferencedDocument"),
            stored_as=_text(node, "DocumentGuid"),
        )

    def model(node: Node) -> HeaderFile:
        name, reference = _text(node, "Filename"), _text(node, "Reference")
        return HeaderFile(name=name, project=node.get("IfcProject", ""), date=date(node, "Date"), reference=reference)

    snippets = (
        (n.get("SnippetType", ""), _text(n, "Reference"), _text(n, "ReferenceSchema"), "true" in n.attrib.values())
        for n in topic.iterfind("BimSnippet")
    )
    related = _all(topic, "RelatedTopic", "RelatedTopics", "RelatedTopics/RelatedTopic")
    return Topic(
        guid=guid,
        title=_text(topic, "Title"),
        created=date(topic, "CreationDate") or NO_DATE,
        creator=_text(topic, "CreationAuthor"),
        kind=topic.get("TopicType", ""),
        status=topic.get("TopicStatus", ""),
        server_id=topic.get("ServerAssignedId", ""),
        priority=_text(topic, "Priority"),
        labels=_texts(topic, "Labels", "Labels/Label"),
        links=_texts(topic, "ReferenceLink", "ReferenceLinks/ReferenceLink"),
        modified=date(topic, "ModifiedDate"),
        modifier=_text(topic, "ModifiedAuthor"),
        due=date(topic, "DueDate"),
        assignee=_text(topic, "AssignedTo"),
        stage=_text(topic, "Stage"),
        description=_text(topic, "Description"),
        snippet=next(snippets, None),
        documents=tuple(starmap(document, enumerate(_all(topic, "DocumentReference", "*/DocumentReference")))),
        related=tuple(filter(None, map(_guid, related))),
        comments=tuple(starmap(comment, enumerate(_all(markup, "Comment", "Topic/Comments/Comment")))),
        viewpoints=tuple(starmap(viewpoint, enumerate(_all(markup, "Viewpoints", "Topic/Viewpoints/ViewPoint")))),
        models=tuple(map(model, _all(markup, "Header/File", "Header/Files/File"))),
        files=files,
    )
