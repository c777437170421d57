"""A check that is worked out for many combinations and places at once, and recorded for the worst."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.record import Outcome, Term, worst
from loadpath.checks.registry import CheckType
from loadpath.records import record

SLIVER = 1e-3  # stands for a size or a pressure that is nil, so that ratios stay finite
Terms = tuple[str, Floats | float, str]
"""As `Term`, with one row a combination and one column a place."""


@record(slots=False)
class Trial:
    type: CheckType
    formula: str
    labels: tuple[str, ...]
    terms: list[Terms]
    """The effect, the resistance, and then what went in."""
    clause: str = ""

    @cached_property
    def ratios(self) -> Floats:
        return np.asarray(self.terms[0][1] / np.maximum(self.terms[1][1], SLIVER))

    def outcome(self) -> Outcome:
        ratios = self.ratios
        at = worst(ratios)
        terms: list[Term] = [(s, entry_of(v, *at), unit) for s, v, unit in self.terms]
        resistance = (terms[1][0], max(terms[1][1], SLIVER), terms[1][2])
        return self.type.compared(self.labels[at[0]], self.formula, terms[0], resistance, terms[2:], clause=self.clause)


def recorded(trials: Iterable[Trial]) -> Outcome:
    return sum((trial.outcome() for trial in trials), Outcome())


def all_hold(trials: Iterable[Trial]) -> bool:
    return all(trial.ratios.max() <= 1 for trial in trials)


def entry_of(table: Floats | float, row: int, column: int) -> float:
    """Of a table that may have one row or one column for all, or be one number."""
    if not isinstance(table, np.ndarray) or table.size == 1:
        return float(np.asarray(table).item())
    column *= table.shape[-1] > 1
    return float(table.item(column) if table.ndim == 1 else table.item(row * (len(table) > 1), column))
