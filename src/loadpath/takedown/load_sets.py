"""Loads in sets that are solved side by side: each load column, with the imposed ones split by panel and span."""

from collections.abc import Sequence

import numpy as np

from loadpath.arrays import Floats, Indices
from loadpath.model.actions import CASES, COLUMNS, PATTERNED_CASES
from loadpath.model.envelope import Envelope
from loadpath.records import record
from loadpath.solvers.linear import Sparse, sparse

MOST_GROUPS = 47  # beyond it, groups that are far apart come and go together
IN_COLUMN, IS_PATTERNED = np.eye(COLUMNS), np.isin(np.arange(COLUMNS), PATTERNED_CASES)


@record()
class PointLoads:
    """On one body, each in one way."""

    body: int
    points: Floats
    ways: Floats
    values: Floats
    groups: Indices
    """Those of one group come and go together."""


class LoadSets:
    def __init__(self, loads: Sequence[PointLoads]) -> None:
        self.bodies = np.concatenate([np.full(len(each.points), each.body) for each in loads])
        self.points, self.ways, self.values, groups = (
            np.concatenate([getattr(each, name) for each in loads]) for name in ("points", "ways", "values", "groups")
        )
        groups = groups + (groups.max(initial=0) + 1) * self.bodies
        entries, columns = [(np.zeros(0), groups[:0], groups[:0])], list[int]()
        for column in np.flatnonzero(self.values.any(axis=0)).tolist():
            rows = np.flatnonzero(self.values[:, column])
            own = groups[rows] * (column in PATTERNED_CASES)
            sets = (np.cumsum(np.bincount(own) > 0)[own] - 1) % MOST_GROUPS
            entries.append((self.values[rows, column], rows, len(columns) + sets))
            columns += [column] * (sets.max() + 1)
        self.columns: Indices = np.array(columns, dtype=np.intp)
        """The load column of each set."""
        sizes, rows, sets = map(np.concatenate, zip(*entries, strict=True))
        self.sizes: Sparse = sparse(sizes, rows, sets, (len(self.points), len(columns)))
        """One row a load."""


def signed(effects: Floats, columns: Indices) -> Floats:
    """From one column a set to one a load column, with everything loaded."""
    return np.asarray(effects @ IN_COLUMN[columns])


def enveloped(effects: Floats, columns: Indices) -> Envelope:
    """`effects` has one row a place and one column a set."""
    in_case, comes_and_goes = IN_COLUMN[:CASES, columns], IS_PATTERNED[columns]
    high = np.maximum(effects, np.where(comes_and_goes, 0.0, -np.inf))
    return Envelope(in_case @ high.T, in_case @ np.minimum(effects, np.where(comes_and_goes, 0.0, np.inf)).T)
