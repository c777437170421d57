"""What would help where a size does not. None of it is verified."""

from collections.abc import Iterable

from loadpath.checks.record import fails
from loadpath.checks.registry import type_of
from loadpath.checks.remedies import Remedy
from loadpath.results import Check
from loadpath.review.wording import ratio, words

UNSUPPORTED = (
    "Add a wall, beam or column that carries it. If something in the model already does, name that with `supports` "
    "in an override in the project file."
)


def is_detail(check: Check) -> bool:
    return type_of(check).remedy.is_detail


def advice_on(checks: Iterable[Check]) -> str:
    """One remedy for each kind of failure among these, the worst first."""
    advice: dict[Remedy, str] = {}
    for check in sorted(filter(fails, checks), key=lambda check: -(check.utilisation or 0)):
        remedy = type_of(check).remedy
        text = f"For {words(check.id)} ({ratio(check.utilisation or 0)}), try {remedy.text}; this is not verified."
        advice.setdefault(remedy, text)
    return " ".join(advice.values())
