"""EN ISO 6946: the resistance of a build-up to heat."""

from collections.abc import Sequence
from itertools import product
from math import prod
from typing import Literal

import numpy as np

from loadpath.units import MM

Flow = Literal["up", "sideways", "down"]

R_SI: dict[Flow, float] = {"up": 0.10, "sideways": 0.13, "down": 0.17}
R_SE = 0.04
R_ATTIC = 0.2  # under sheeting or felt
WIDEST_BOUNDS = 1.5
_AIR_MM = (0, 5, 7, 10, 15, 25, 50, 100, 300)
_AIR: dict[Flow, tuple[float, ...]] = {
    "up": (0, 0.11, 0.13, 0.15, 0.16, 0.16, 0.16, 0.16, 0.16),
    "sideways": (0, 0.11, 0.13, 0.15, 0.17, 0.18, 0.18, 0.18, 0.18),
    "down": (0, 0.11, 0.13, 0.15, 0.17, 0.19, 0.21, 0.22, 0.23),
}

Sections = Sequence[tuple[float, float]]
"""Of one layer: each share of its area, with the resistance there."""


def R_air(d: float, flow: Flow) -> float:
    """Of still air."""
    return float(np.interp(d / MM, _AIR_MM, _AIR[flow]))


def bounds(layers: Sequence[Sections], surfaces: float) -> tuple[float, float]:
    """The upper and the lower bound of the whole resistance. The studs of two layers are taken to cross."""
    paths = ((prod(f for f, _ in path), surfaces + sum(R for _, R in path)) for path in product(*layers))
    mixed = (1 / sum(f / R for f, R in layer) for layer in layers if all(R > 0 for _, R in layer))
    return 1 / sum(f / R for f, R in paths), surfaces + sum(mixed)


def U(R_upper: float, R_lower: float) -> float:
    return 2 / (R_upper + R_lower)
