"""The verdict on the building in one sentence, for the terminal and the report alike."""

from collections import Counter

from loadpath.checks.registry import REGISTRY, DemandKind
from loadpath.report.text import counted
from loadpath.results import ElementResult, Results, Status


def headline(results: Results) -> tuple[Status, str]:
    """Also the status whose colour suits it."""
    counts = Counter(element.status for element in results.elements)
    flagged, structural = len(results.flagged), counts.total() - counts[Status.NON_STRUCTURAL]
    accepted = {
        guid for each in results.findings if each.accepted and each.severity == "error" for guid in each.elements
    }
    if results.has_open_errors and all(each.guid in accepted for each in results.flagged):
        return Status.FAIL, "A load of the project file reaches no element"
    if results.has_open_errors or any(each.guid not in accepted for each in results.flagged):
        verbs = "fails or is" if flagged == 1 else "fail or are"
        return Status.FAIL, f"{flagged} of {structural} structural elements {verbs} unsupported"
    if not structural:
        return Status.NOT_CHECKED, "Nothing was checked: no structural element was found"
    warnings = sum(not each.accepted for each in results.findings)
    opening = "No error is open" if flagged else "Nothing fails"
    reservations = (
        warnings and f"{counted(warnings, 'warning')} {'is' if warnings == 1 else 'are'} open",
        flagged and f"{counted(flagged, 'element')} {'is' if flagged == 1 else 'are'} accepted as failing",
        counts[Status.NOT_CHECKED] and f"{counts[Status.NOT_CHECKED]} of {structural} could not be checked",
        counts[Status.CONDITIONAL] and f"{counts[Status.CONDITIONAL]} of {structural} hold only on conditions",
    )
    if said := [each for each in reservations if each]:
        status = Status.NOT_CHECKED if warnings or counts[Status.NOT_CHECKED] else Status.CONDITIONAL
        return status, f"{opening}, but {' and '.join(filter(None, (', '.join(said[:-1]), said[-1])))}"
    return Status.PASS, "Every structural element passes the checks that are covered"


def highest(results: Results) -> ElementResult | None:
    """A rule of detailing is often at 1 by design and says nothing of the margin."""
    rated = (each for each in results.elements if each.utilisation is not None)
    loaded = (each for each in rated if each.status is Status.FAIL or not _is_detailing(each))
    return max(loaded, key=lambda each: round(each.utilisation or 0, 6), default=None)


def _is_detailing(element: ElementResult) -> bool:
    known = REGISTRY.get(element.governing_check or "")
    return known is not None and DemandKind.DETAILING in known.settles
