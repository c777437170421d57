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
        part = w[rows]
        if span.cantilever:
            measured[rows] = part - part[0 if span.start in held else -1]
        else:
            t = ((x[rows] - span.start) / span.length)[:, None]
            measured[rows] = part - (1 - t) * part[0] - t * part[-1]
    return measured
