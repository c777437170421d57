"""The findings that are about a storey or the building, whatever members they show on."""

from collections.abc import Sequence
from dataclasses import replace

from loadpath.checks.building.bracing import STOREY_BRACING
from loadpath.checks.record import fails
from loadpath.results import Check, ElementResult, Finding, Removal
from loadpath.review.wording import MOST_NAMED, label, more, sentence, subject_of, title


def lack_of_bracing(e: ElementResult) -> Check | None:
    return next((check for check in e.checks if STOREY_BRACING.made(check) and fails(check)), None)


def own_failure(e: ElementResult) -> ElementResult | None:
    """A failing element without its storey's lack of bracing, which must not hide a failure of its own."""
    if not lack_of_bracing(e):
        return e
    others = tuple(check for check in e.checks if not STOREY_BRACING.made(check))
    worst = max(others, key=lambda check: (fails(check), check.utilisation or 0), default=None)
    if worst is None or not fails(worst):
        return None
    reason = f"It fails {worst.clause}. {worst.reason}".rstrip() if e.governing_check == STOREY_BRACING.id else e.reason
    return replace(e, checks=others, governing_check=worst.id, utilisation=worst.utilisation, reason=reason)


def unbraced(finding_id: str, group: list[ElementResult]) -> Finding:
    checks = [check for e in group if (check := lack_of_bracing(e))]
    reasons = list(dict.fromkeys(sentence(check.reason) for check in checks))[:MOST_NAMED]
    named = ", ".join(label(e.name, e.guid) for e in group[:MOST_NAMED])
    return Finding(
        id=finding_id,
        kind="unbraced",
        severity="error",
        title=title(group[0].storey, "the storey is not braced against horizontal load"),
        description="\n".join([*reasons, f"It fails {checks[0].clause} on {named}.", *more(len(group))]),
        storey=group[0].storey,
        elements=tuple(dict.fromkeys(e.guid for e in group)),
        utilisation=max(check.utilisation or 0 for check in checks),
        suggestion="Add bracing, shear walls or rigid frames.",
    )


def key_removals(removals: Sequence[Removal]) -> list[Removal]:
    """The worst loss of each key element, the worst first."""
    worst: dict[str, Removal] = {}
    for removal in sorted(removals, key=lambda r: (-round(r.lost_area_m2, 2), r.guid)):
        if removal.is_key_element:
            worst.setdefault(removal.guid, removal)
    return list(worst.values())


def key_elements(finding_id: str, group: list[Removal]) -> Finding:
    storeys = {removal.storey for removal in group}
    storey = group[0].storey if len(storeys) == 1 else ""
    verb = "is a key element" if len(group) == 1 else "are key elements"
    lines = [
        f"{title(r.storey, label(r.name, r.guid))} brings down {r.lost_area_m2:.0f} m2 (limit {r.limit_m2:.0f} m2)."
        for r in group[:MOST_NAMED]
    ]
    opening = "The loss of a key element brings down more floor, or more storeys, than EN 1991-1-7 Annex A allows."
    return Finding(
        id=finding_id,
        kind="key_element",
        severity="warning",
        title=title(storey, f"{subject_of('support', group[0].name, len(group))} {verb}"),
        description="\n".join([opening, *lines, *more(len(group))]),
        storey=storey,
        elements=tuple(removal.guid for removal in group),
        suggestion="Design each for the accidental action of EN 1991-1-7 A.8, or tie the building (A.5 and A.6).",
    )
