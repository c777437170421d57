"""The range of an effect under loads that come and go."""

import numpy as np

from loadpath.arrays import Floats
from loadpath.records import record


@record()
class Envelope:
    """An effect under the worst patterns of each load case: one row a `Case`, one column a place."""

    high: Floats
    low: Floats

    def highest(self, factors: Floats) -> Floats:
        """One row for each row of factors, which are not negative."""
        return factors @ self.high

    def lowest(self, factors: Floats) -> Floats:
        return factors @ self.low

    def largest(self, factors: Floats) -> Floats:
        """The larger size of the two."""
        return np.maximum(self.highest(factors), -self.lowest(factors))

    def widened(self, extra: Floats) -> "Envelope":
        """By an effect that acts either way."""
        return Envelope(self.high + extra, self.low - extra)
