"""The status of an element, and the reason for it."""

from collections.abc import Sequence

from loadpath.checks.record import fails
from loadpath.graph.path import LoadPath
from loadpath.model.building import WEIGHT_ROLES, Member, Role
from loadpath.results import Check, Status
from loadpath.review.wording import words


def verdict_on(
    main: Member,
    members: Sequence[Member],
    path: LoadPath,
    checks: Sequence[Check],
    governing: Check | None,
    conditions: Sequence[str],
) -> tuple[Status, str]:
    if fallen := [member for member in members if member.index in path.unsupported]:
        part = "" if len(fallen) == len(members) else "A part of it has no load path. "
        return Status.UNSUPPORTED, part + path.unsupported[fallen[0].index]
    if not checks and all(member.role in WEIGHT_ROLES for member in members):
        adrift = " No structure is near it, so its weight is left out." if main.index in path.adrift else ""
        own = " It is a load on the structure, and its own strength is not checked." * (main.role is Role.STAIR)
        return Status.NON_STRUCTURAL, main.reason + (adrift or own)
    worst = f"{words(governing.id)} is at {governing.utilisation:.2f} ({governing.clause})" if governing else ""
    if governing and fails(governing):
        return Status.FAIL, f"{_opening(worst)} under {governing.combination}. {governing.reason}".rstrip()
    if skipped := [check for check in checks if check.utilisation is None]:
        return Status.NOT_CHECKED, skipped[0].reason
    if not governing:
        return Status.NOT_CHECKED, "No check applies to it."
    if conditions:
        return Status.CONDITIONAL, f"{_opening(worst)}, on these terms: {' '.join(conditions)}"
    return Status.PASS, f"Every check holds; {worst}."


def _opening(text: str) -> str:
    return text[0].upper() + text[1:]
