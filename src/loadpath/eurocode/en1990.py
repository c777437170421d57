"""EN 1990: which actions act together, and with what factors."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from loadpath.records import record


@record(eq=True)
class Expression:
    """One of (6.10), (6.10a) and (6.10b), with K_FI and xi already in its factors."""

    gamma_G: float
    gamma_Q: float
    """0 where the expression holds permanent actions only."""
    has_leading: bool = True
    """False in (6.10a), where every variable action takes psi_0."""


CHARACTERISTIC = Expression(1.0, 1.0)
"""(6.14b)."""
ACCIDENTAL = Expression(1.0, 1.0)
"""(6.11b), where the leading action takes psi_1 or psi_2 and the others psi_2."""


def arrangements(actions: Sequence[str], expression: Expression) -> Iterator[tuple[str | None, tuple[str, ...]]]:
    """Each leading action with each set of accompanying ones, 6.4.3.2.

    Every subset is given, because an action may relieve a member or, in timber, raise its strength.
    """
    yield None, ()
    if expression.gamma_Q == 0:
        return
    for size in range(1, len(actions) + 1):
        for acting in combinations(actions, size):
            if not expression.has_leading:
                yield None, acting
                continue
            for leading in acting:
                yield leading, tuple(action for action in acting if action != leading)
