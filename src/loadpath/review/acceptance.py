"""Marks the findings that the project file accepts."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from loadpath.model.source import Element
from loadpath.project import keys
from loadpath.project.settings import Settings
from loadpath.results import Finding, Results
from loadpath.review.wording import ratio, short_id

Terms = tuple[str, float | None]
"""The reason for an acceptance, and the highest utilisation that it covers."""


def with_acceptances(results: Results, settings: Settings, elements: Sequence[Element]) -> Results:
    by_guid: dict[str, list[Settings]] = defaultdict(list)
    for element in elements:
        by_guid[element.guid].append(element.settings)
    findings, warnings = [], list(_unmatched(results.findings, settings, by_guid))
    accepts = settings[keys.ACCEPTED_FINDINGS]
    for finding in results.findings:
        by_id = [(a.reason, a.up_to_utilisation) for a in accepts if finding.id.startswith(a.finding.lower())]
        own = [each for guid in finding.elements if guid not in finding.consequences for each in by_guid[guid]]
        by_element = [(reason, each[keys.ACCEPT_UP_TO]) for each in own if (reason := each[keys.ACCEPT])]
        terms: Sequence[Terms] = by_id[-1:] or by_element
        objection = _beyond_bound(finding, terms)
        if not by_id and 0 < len(by_element) < len(own):
            objection = f"`accept` is set on only {len(by_element)} of its {len(own)} elements"
        if objection:
            warnings.append(f"Finding {short_id(finding)} is not accepted: {objection}.")
        reasons = () if objection else dict.fromkeys(reason for reason, _ in terms)
        findings.append(replace(finding, accepted=" ".join(reasons)))
    findings.sort(key=lambda finding: bool(finding.accepted))
    return replace(results, findings=tuple(findings), warnings=(*warnings, *results.warnings))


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
        if not any(finding.id.startswith(accept.finding.lower()) for finding in findings):
            yield f"accept[{number}] matches no finding: none has the id {accept.finding}."
    used = {each[keys.ACCEPT] for finding in findings for guid in finding.elements for each in by_guid[guid]}
    for override in settings.project.overrides:
        if keys.ACCEPT in override.stated and override.stated[keys.ACCEPT] not in used:
            yield f"override[{override.number}].accept matches no finding: none is on the elements that it selects."
