"""The lengths over which each span of a steel bar can buckle, in the axes of its profile."""

from dataclasses import dataclass

from loadpath.checks.steel.properties import ROUND, SteelBar
from loadpath.checks.surroundings.spans import CLOSE, Stretch
from loadpath.model.sections import Form
from loadpath.project import keys


@dataclass(frozen=True, slots=True)
class BucklingLengths:
    y: float
    z: float
    twist: float


def buckling_lengths(steel: SteelBar, stretch: Stretch) -> BucklingLengths:
    stated = steel.solved.settings
    y = _first(stated[keys.BUCKLING_LENGTH_Y], stretch.l_ef_y, stretch.whole_length)
    z = _first(stated[keys.BUCKLING_LENGTH_Z], stretch.l_ef_z, stretch.sideways_length(stretch.top_free))
    twist = _first(stated[keys.BUCKLING_LENGTH_Z], stretch.sideways_length(stretch.bottom_free))
    if steel.profile.form in (*ROUND, Form.ANGLE):
        y = z = max(y, z)
    return BucklingLengths(z, y, twist) if steel.turned else BucklingLengths(y, z, twist)


def is_whole_span(stretch: Stretch, length: float) -> bool:
    return not stretch.span.cantilever and abs(length - stretch.span.length) <= CLOSE


def _first(*lengths: float | None) -> float:
    return next(length for length in lengths if length is not None)
