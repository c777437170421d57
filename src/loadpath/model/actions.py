"""Load cases, and vertical loads that keep them apart."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from typing import Self

import numpy as np

from loadpath.arrays import Floats, Indices, Mask


class Case(IntEnum):
    """The columns of every load array, all characteristic.

    Imposed cases hold what a support gets under the pattern that is worst for it, so they do not add up
    to the applied load. `Tally` holds the sums that do.
    """

    G = 0
    Q_A = 1
    Q_B = 2
    Q_C = 3
    Q_D = 4
    Q_E = 5
    Q_F = 6
    Q_G = 7
    Q_POINT = 8
    """The floor's concentrated load. It acts on one member at a time and is not passed down."""
    H = 9
    H_POINT = 10
    S = 11
    S_1 = 12
    """S_1 to S_4 are the whole snow load with the slopes that face one of four ways at half."""
    S_2 = 13
    S_3 = 14
    S_4 = 15
    S_DRIFT = 16
    """The whole snow load, with the drifts against taller parts and in valleys."""
    W_IN = 17
    """The greatest net wind pressure onto each surface, from any direction: downwards on a roof."""
    W_OUT = 18
    """The greatest net suction, which is negative on a roof."""
    W_SWAY = 19
    """The size of what wind on the whole building does to the member, from the worst direction."""


CASES = len(Case)


class Tally(IntEnum):
    """Further columns, taken down with every span loaded, for the reports and the balance."""

    IMPOSED = CASES
    ROOF_IMPOSED = CASES + 1
    AREA = CASES + 2
    """One unit on every square metre of floor and roof in plan, which arrives as the tributary area."""


COLUMNS = CASES + len(Tally)
FLOOR_CASES = (Case.Q_A, Case.Q_B, Case.Q_C, Case.Q_D, Case.Q_E, Case.Q_F, Case.Q_G)
PATTERNED_CASES = (*FLOOR_CASES, Case.H)
UNBALANCED_SNOW = (Case.S_1, Case.S_2, Case.S_3, Case.S_4)
SNOW_CASES = (Case.S, *UNBALANCED_SNOW, Case.S_DRIFT)
WIND_CASES = (Case.W_IN, Case.W_OUT, Case.W_SWAY)
REPORTED: dict[str, int] = {
    "permanent": Case.G,
    "imposed": Tally.IMPOSED,
    "snow": Case.S,
    "roof_imposed": Tally.ROOF_IMPOSED,
}


@dataclass(frozen=True, eq=False, slots=True)
class Loads:
    """Downward forces, each spread evenly from a start point to an end point. The two are equal for a point load."""

    start: Floats
    end: Floats
    values: Floats
    """kN in all on each line: one row a load, `COLUMNS` wide."""

    @classmethod
    def line(cls, start: Floats, end: Floats, values: Floats) -> Self:
        return cls(start[None], end[None], values[None])

    @classmethod
    def joined(cls, parts: Iterable["Loads"]) -> Self:
        listed = list(parts)
        if not listed:
            return cls(np.zeros((0, 3)), np.zeros((0, 3)), np.zeros((0, COLUMNS)))
        return cls(
            np.concatenate([part.start for part in listed]),
            np.concatenate([part.end for part in listed]),
            np.concatenate([part.values for part in listed]),
        )

    def __len__(self) -> int:
        return len(self.values)

    @property
    def total(self) -> Floats:
        return np.asarray(self.values.sum(axis=0))

    @property
    def middle(self) -> Floats:
        return (self.start + self.end) / 2

    def only(self, rows: Mask | Indices) -> "Loads":
        return Loads(self.start[rows], self.end[rows], self.values[rows])

    def cut(self, longest: float) -> "Loads":
        """The same loads in pieces no longer than `longest`."""
        run = self.end - self.start
        counts = np.maximum(1, np.ceil(np.linalg.norm(run, axis=1) / longest - 1e-6)).astype(np.intp)
        rows = np.repeat(np.arange(len(self)), counts)
        place = np.arange(len(rows)) - np.repeat(np.cumsum(counts) - counts, counts)
        step = run[rows] / counts[rows, None]
        start = self.start[rows] + step * place[:, None]
        return Loads(start, start + step, self.values[rows] / counts[rows, None])
