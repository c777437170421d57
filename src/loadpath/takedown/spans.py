"""Deflections as the checks want them."""

from collections.abc import Collection, Sequence

import numpy as np

from loadpath.arrays import Floats
from loadpath.model.forces import Span


def from_holds(x: Floats, w: Floats, spans: Sequence[Span], held: Collection[float]) -> Floats:
    """Measured from the line between the ends of each span, or from the root of a cantilever."""
    measured = np.zeros_like(w)
    for span in spans:
        first = max(0, int(x.searchsorted(span.start + 1e-6, "right")) - 1)
        rows = slice(first, int(x.searchsorted(span.end - 1e-6)) + 1)
        measured[rows] = w[rows] - hold_shares(x[rows], span, held) @ w[rows][[0, -1]]
    return measured


def hold_shares(x: Floats, span: Span, held: Collection[float]) -> Floats:
    """A row a place: how much of the movement of each end of its span it is measured from."""
    t = np.full(len(x), float(span.start not in held)) if span.cantilever else (x - span.start) / span.length
    return np.column_stack((1 - t, t))
