"""Our new word on a topic, joined to what people have made of it since it was issued."""

import re
from dataclasses import replace
from datetime import datetime
from hashlib import sha256
from uuid import UUID, uuid5

from loadpath.report.bcf.topics import AUTHOR, Comment, Topic
from loadpath.report.bcf.wording import ACCEPTED, CLOSED, LABELS, OPEN, PRIORITY_OF, finding_of, selection_of
from loadpath.report.text import one_line

SETTLED = frozenset({"closed", "resolved", "fixed", "done", "solved", "completed", "accepted", "approved", "rejected"})
"""Statuses that say that nothing more is to be done."""


def seal_of(topic: Topic) -> str:
    """It travels in our viewpoint, and shows later whether someone has edited the words."""
    return f"{AUTHOR} {sha256(one_line(f'{topic.title} {topic.description}').encode()).hexdigest()[:8]}"


def continued(earlier: Topic, ours: Topic, date: datetime) -> Topic:
    def comment(text: str) -> Comment:
        guid = uuid5(UUID(ours.guid), f"{date.isoformat()} {len(earlier.comments)} {text}")
        return Comment(guid=str(guid), date=date.isoformat(), author=AUTHOR, text=text)

    status, why = _status(earlier, ours)
    edited = _edited(earlier)
    said = (why, edited and f"The text of this topic had been edited, and is now written anew. It read:\n{edited}")
    was_ours = "Minor" if earlier.status == ACCEPTED else PRIORITY_OF.get(finding_of(earlier).certainty, "Minor")
    return replace(
        earlier,
        title=ours.title,
        description=ours.description,
        kind=earlier.kind or ours.kind,
        status=status,
        priority=ours.priority if earlier.priority in ("", was_ours) else earlier.priority,
        labels=(*ours.labels, *(label for label in earlier.labels if label not in LABELS)),
        modified=date.isoformat(),
        modifier=AUTHOR,
        comments=(*earlier.comments, *map(comment, filter(None, said))),
    )


def _status(earlier: Topic, ours: Topic) -> tuple[str, str]:
    """With the comment that a change needs."""
    is_settled = earlier.status.casefold() in SETTLED
    if ours.status == OPEN and is_settled:
        return OPEN, f"Reopened, from {earlier.status}: the model does not show it to be mended. {ours.title}."
    if ours.status == OPEN:
        return earlier.status or OPEN, ""
    if is_settled and (ours.status == ACCEPTED or earlier.status.casefold() == CLOSED.casefold()):
        return earlier.status, ""
    return ours.status, ours.description.partition("\n")[0]


def _edited(topic: Topic) -> str:
    seals = [each.findtext("OriginatingSystem") or "" for each in selection_of(topic)[:1]]
    whole = f"{topic.title}\n{topic.description}"
    if seals and seals[0].startswith(f"{AUTHOR} "):
        return "" if seals[0] == seal_of(topic) else whole
    is_untouched = topic.modifier in ("", AUTHOR) and re.search(r"Finding [0-9a-f]{8}\.$", topic.description)
    return "" if is_untouched else whole
