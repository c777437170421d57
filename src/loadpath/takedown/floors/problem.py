"""A cast floor as numbers alone, so that equal floors are solved once."""

from dataclasses import fields, is_dataclass
from functools import cached_property
from hashlib import blake2b

import numpy as np

from loadpath.arrays import Floats, Indices, Mask
from loadpath.records import record
from loadpath.takedown.slabs.problem import Axes, Problem


@record(kw_only=True)
class SlabPart:
    problem: Problem
    axes: Axes
    D: float
    lower: Indices
    """For each bearing, the body that it rests on, or `GROUND`."""
    is_cast: Mask
    """The bearings that are one body with it."""
    on_column: Mask
    alone: tuple[bool, ...]
    concentrated: tuple[float, float]


@record(kw_only=True)
class BeamPart:
    start: Floats
    along: Floats
    """In plan."""
    length: float
    EI: float
    GI_t: float
    seats: Floats
    """The place in plan of each bearing."""
    lower: Indices
    is_cast: Mask
    bears: Mask
    """False for a bearing beside a column, which leaves it nothing to carry."""
    is_twisted: bool
    """Whether something is built into its side, so that it stands only by its torsion."""
    places: Floats
    """The lower and the higher station of each load, as two rows."""
    values: Floats
    turned: Floats
    moments: Floats
    """As in a `Problem`, in plan."""


@record(kw_only=True)
class HeadPart:
    centre: Floats
    springs: Floats


@record(kw_only=True, slots=False)
class FloorProblem:
    """Its bodies are numbered in this order."""

    slabs: tuple[SlabPart, ...]
    beams: tuple[BeamPart, ...]
    heads: tuple[HeadPart, ...]

    @cached_property
    def _digest(self) -> bytes:
        return blake2b(_as_bytes((self.slabs, self.beams, self.heads))).digest()

    def __hash__(self) -> int:
        return hash(self._digest)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FloorProblem) and self._digest == other._digest


def _as_bytes(value: object) -> bytes:
    if isinstance(value, Problem):
        return value.digest
    if isinstance(value, tuple):
        return b"(%b)" % b"|".join(map(_as_bytes, value))
    if is_dataclass(value):
        return _as_bytes(tuple(getattr(value, each.name) for each in fields(value)))
    return (np.asarray(value, dtype=np.float64).round(5) + 0.0).tobytes()
