"""Compares the findings with those of earlier runs."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import field, replace
from math import inf
from uuid import UUID, uuid5

from loadpath.records import record
from loadpath.results import ElementResult, Finding, Results, Status
from loadpath.review.wording import short_id, words

NOTICEABLE = 0.005  # a smaller rise of a utilisation does not show in two decimals
ENDED = frozenset({"fixed", "continued", "removed", "left_out"})
"""An "unproven" finding is not among these: it is looked at again on every run."""
OPENINGS = {
    "fixed": "No longer found.",
    "continued": "Not mended: it goes on in finding {}.",
    "unproven": "Not shown to be mended: it can no longer be checked.",
    "left_out": "Not mended: it is no longer taken as structure.",
    "removed": "Its elements are no longer in the model.",
}
_AS_REPORTED = "\nIt was reported as follows.\n"


@record(eq=True)
class Previous:
    findings: tuple[Finding, ...]
    """Those that have ended too."""
    elements: tuple[ElementResult, ...] = ()
    renewed: Mapping[str, str] = field(default_factory=dict)
    """As in the results."""

    def followed(self, renewed: Mapping[str, str]) -> "Previous":
        """With the GlobalIds that the elements have now."""

        def now(guids: Iterable[str]) -> tuple[str, ...]:
            return tuple(renewed.get(guid, guid) for guid in guids)

        return Previous(
            tuple(replace(f, elements=now(f.elements), consequences=now(f.consequences)) for f in self.findings),
            tuple(replace(e, guid=renewed[e.guid]) if e.guid in renewed else e for e in self.elements),
        )


def compared(results: Results, previous: Previous, existing: Collection[str]) -> Results:
    """The results with earlier ids carried over. `existing` holds the GlobalIds of all that the models have now."""
    standing, ended = ([f for f in previous.findings if (f.change in ENDED) is wanted] for wanted in (False, True))
    earlier = _matches(results.findings, standing)
    reopened = _matches([finding for finding in results.findings if finding.id not in earlier], ended)
    carried, taken = {f.id for f in (*earlier.values(), *reopened.values())}, {f.id for f in previous.findings}
    before, now = ({e.guid: e for e in each.elements} for each in (previous, results))

    def marked(finding: Finding) -> Finding:
        old = earlier.get(finding.id) or reopened.get(finding.id)
        change = "new" if finding.id not in earlier else "worse" if old and _is_worse(finding, old, before) else "same"
        topic = old.id if old else _free(finding.id, taken)
        aliases = tuple(dict.fromkeys((finding.id, *(old.aliases if old else ()))))
        return replace(finding, id=topic, change=change, aliases=() if aliases == (topic,) else aliases)

    findings = tuple(map(marked, results.findings))
    gone = [_ended(old, findings, before, now, existing) for old in standing if old.id not in carried]
    warnings = [
        f"Finding {short_id(old)} is gone, but not shown to be mended. {_fate(old.elements, now, existing)}"
        for old in gone
        if old.severity == "error" and old.change in ("continued", "unproven", "left_out")
    ]
    if before and not before.keys() & now.keys():
        warnings.append("The previous results share no element with these models. They may be of another building.")
    past = (_listing(old, now) for old in ended if old.id not in carried)
    return replace(
        results,
        findings=findings,
        fixed=tuple(_listing(old, now) for old in gone if old.change == "fixed"),
        closed=(*(_listing(old, now) for old in gone if old.change != "fixed"), *past),
        warnings=(*warnings, *results.warnings),
    )


def _matches(findings: Sequence[Finding], candidates: Sequence[Finding]) -> dict[str, Finding]:
    """One to one, by the finding's id. Shared elements come first, then an unchanged cause, then the most shared."""
    holders: dict[tuple[str, str], list[int]] = defaultdict(list)
    for place, old in enumerate(candidates):
        for guid in old.elements:
            holders[old.kind or old.severity, guid].append(place)
    place_of = {name: place for place, old in enumerate(candidates) for name in (old.title, *old.aliases[:1], old.id)}
    pairs = []
    for finding in findings:
        kinds = (finding.kind, finding.severity)  # a topic may not tell its kind
        shared = Counter(place for guid in finding.elements for kind in kinds for place in holders[kind, guid])
        same_cause = place_of.get(finding.id, place_of.get(finding.title))
        if same_cause is not None:
            shared.setdefault(same_cause, 0)
        pairs += [(not count, place != same_cause, -count, place, finding.id) for place, count in shared.items()]
    found: dict[str, Finding] = {}
    used = set()
    for *_, place, finding_id in sorted(pairs):
        if finding_id not in found and place not in used:
            found[finding_id] = candidates[place]
            used.add(place)
    return found


def _free(finding_id: str, taken: Collection[str]) -> str:
    """A new finding's own id may have been carried over to another."""
    while finding_id in taken:
        finding_id = str(uuid5(UUID(finding_id), "again"))
    return finding_id


def _is_worse(finding: Finding, old: Finding, before: Mapping[str, ElementResult]) -> bool:
    if not set(finding.elements) <= set(old.elements) and (before or finding.title != old.title):
        return True
    if finding.kind not in ("fail", "unbraced"):
        return False
    worst = before.get(old.elements[0]) if old.elements else None
    was = old.utilisation or (worst and worst.utilisation) or inf  # a file may lack the finding's own figure
    return (finding.utilisation or inf) > was + NOTICEABLE


def _ended(
    old: Finding,
    findings: Sequence[Finding],
    before: Mapping[str, ElementResult],
    now: Mapping[str, ElementResult],
    existing: Collection[str],
) -> Finding:
    own, is_error = set(old.elements), old.severity == "error"
    heirs = [
        each
        for each in findings
        if (each.severity == "error" if is_error else each.kind == old.kind) and not own.isdisjoint(each.elements)
    ]
    statuses = {now[guid].status if guid in now else Status.NON_STRUCTURAL for guid in own if guid in existing}
    if heirs:
        change = "continued"
    elif is_error and Status.NOT_CHECKED in statuses:
        change = "unproven"
    elif any(_is_left_out(before.get(guid), now.get(guid), is_error) for guid in own if guid in existing):
        change = "left_out"
    else:
        change = "removed" if is_error and own and not statuses else "fixed"
    said = [OPENINGS[change].format(", ".join(map(short_id, heirs))), _fate(old.elements, now, existing)]
    pairs = [(before.get(guid), now.get(guid)) for guid in own]
    if change == "fixed" and pairs and all(a and b and a.box and a.box == b.box for a, b in pairs):
        said.append("They are drawn as before, so the change is elsewhere in the model or in the project file.")
    return replace(
        old,
        change=change,
        continued_by=tuple(each.id for each in heirs),
        accepted="",
        suggestion="",
        if_changed="",
        passes_if_changed=None,
        description=" ".join(said) + _AS_REPORTED + old.description.rpartition(_AS_REPORTED)[2],
    )


def _is_left_out(before: ElementResult | None, now: ElementResult | None, is_error: bool) -> bool:
    if now is not None and now.status is not Status.NON_STRUCTURAL:
        return False
    return is_error or bool(before and before.role and not (now and now.role))


def _listing(finding: Finding, now: Collection[str]) -> Finding:
    elements, consequences = (tuple(g for g in each if g in now) for each in (finding.elements, finding.consequences))
    return replace(finding, elements=elements, consequences=consequences)


def _fate(guids: Iterable[str], now: Mapping[str, ElementResult], existing: Collection[str]) -> str:
    fates = Counter(
        words(now[guid].status) if guid in now else "left out" if guid in existing else "not in the model"
        for guid in guids
    )
    return f"Its elements now: {', '.join(f'{count} {fate}' for fate, count in fates.most_common()) or 'none'}."
