"""Marks the findings that the project file accepts."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from loadpath.model.source import Element
from loadpath.project import keys
from loadpath.project.settings import Settings
from loadpath.results import Finding, Results
from loadpath.review.findings import ids_of_failure
from loadpath.review.wording import is_named, ratio, short_id

Terms = tuple[str, float | None]
"""The reason for an acceptance, and the highest utilisation that it covers."""


def with_acceptances(results: Results, settings: Settings, elements: Sequence[Element]) -> Results:
    by_guid: dict[str, list[Settings]] = defaultdict(list)
    for element in elements:
        by_guid[element.guid].append(element.settings)
    findings, warnings = [], list(_unmatched(results.findings, settings, by_guid))
    accepts = settings[keys.ACCEPTED_FINDINGS]
    for finding in results.findings:
        by_id = [each for each in accepts if is_named(finding, each.finding)][-1:]
        own = [each for guid in finding.elements if guid not in finding.consequences for each in by_guid[guid]]
        by_element = [(reason, each[keys.ACCEPT_UP_TO]) for each in own if (reason := each[keys.ACCEPT])]
        terms: Sequence[Terms] = [(each.reason, each.up_to_utilisation) for each in by_id] or by_element
        objection = _beyond_bound(finding, terms)
        if not by_id and 0 < len(by_element) < len(own):
            objection = f"`accept` is set on only {len(by_element)} of its {len(own)} elements"
        if objection:
            warnings.append(f"Finding {short_id(finding)} is not accepted: {objection}.")
        reasons = () if objection else dict.fromkeys(reason for reason, _ in terms)
        is_misreading = bool(reasons) and any(each.misreading for each in by_id)
        findings.append(replace(finding, accepted=" ".join(reasons), is_misreading=is_misreading))
    findings.sort(key=lambda finding: bool(finding.accepted))
    return replace(results, findings=tuple(findings), warnings=(*warnings, *results.warnings))


def with_accepted_aliases(results: Results, settings: Settings, project_key: str, grades: Iterable[str]) -> Results:
    """An id stands for its members in their size, whichever check governs them and whatever grade is taken."""
    named = [each.finding.lower() for each in settings[keys.ACCEPTED_FINDINGS]]
    lost = tuple(start for start in named if not any(is_named(finding, start) for finding in results.findings))
    elements, grades = {each.guid: each for each in results.elements}, list(grades)

    def widened(finding: Finding) -> Finding:
        if finding.kind != "fail":
            return finding
        found = [
            each for each in ids_of_failure(elements[finding.elements[0]], project_key, grades) if each.startswith(lost)
        ]
        return replace(finding, aliases=(*(finding.aliases or (finding.id,)), *found)) if found else finding

    return replace(results, findings=tuple(map(widened, results.findings))) if lost else results


def accepted_by_id(findings: Sequence[Finding], settings: Settings) -> tuple[Finding, ...]:
    def marked(finding: Finding) -> Finding:
        named = [
            (a.reason, a.up_to_utilisation) for a in settings[keys.ACCEPTED_FINDINGS] if is_named(finding, a.finding)
        ]
        return replace(finding, accepted=named[-1][0]) if named and not _beyond_bound(finding, named[-1:]) else finding

    return tuple(map(marked, findings))


def sent(results: Results, settings: Settings, issued: Collection[str]) -> list[Finding]:
    """The findings that go into the BCF file. One that is a topic already always does."""
    wanted, withheld = settings[keys.SEND], settings[keys.WITHHOLD]

    def is_sent(finding: Finding) -> bool:
        if finding.is_misreading and finding.change in ("", "new"):
            return False
        is_wanted = {"all": True, "errors": finding.severity == "error", "certain": finding.certainty == "certain"}
        return is_wanted[wanted] and not any(is_named(finding, start) for start in withheld)

    return [each for each in (*results.findings, *results.fixed, *results.closed) if each.id in issued or is_sent(each)]


def open_errors(results: Results) -> list[Finding]:
    """The findings that set the exit status."""
    return [finding for finding in results.findings if finding.severity == "error" and not finding.accepted]


def _beyond_bound(finding: Finding, terms: Sequence[Terms]) -> str:
    bound = min((bound for _, bound in terms if bound is not None), default=None)
    if bound is None or finding.severity != "error":
        return ""
    if finding.utilisation is None:
        return f"it has no utilisation, and the acceptance covers one of up to {bound:g}"
    if finding.utilisation <= bound:
        return ""
    shown = ratio(finding.utilisation)
    figure = shown if float(shown) > bound else f"{finding.utilisation:.5f}"
    return f"its utilisation is {figure}, and the acceptance covers up to {bound:g}"


def _unmatched(findings: Sequence[Finding], settings: Settings, by_guid: Mapping[str, list[Settings]]) -> Iterator[str]:
    for number, accept in enumerate(settings[keys.ACCEPTED_FINDINGS], start=1):
        found = next((finding for finding in findings if is_named(finding, accept.finding)), None)
        if found is None:
            yield f"accept[{number}] matches no finding: none has the id {accept.finding}."
        elif found.change and not accept.finding.lower().startswith(short_id(found)):
            yield f'accept[{number}] has an earlier id. To do without --previous, write "{short_id(found)}".'
    used = {each[keys.ACCEPT] for finding in findings for guid in finding.elements for each in by_guid[guid]}
    for override in settings.project.overrides:
        if keys.ACCEPT in override.stated and override.stated[keys.ACCEPT] not in used:
            yield f"override[{override.number}].accept matches no finding: none is on the elements that it selects."
