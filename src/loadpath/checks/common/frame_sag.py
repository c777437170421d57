"""How far a bar sinks with its whole frame."""

from loadpath.arrays import Floats
from loadpath.checks.subject import SolvedBar
from loadpath.records import record


@record()
class FrameSag:
    w: Floats
    """One row a `Case` and one column a station of the bar."""
    span: float


def frame_sag(solved: SolvedBar) -> FrameSag | None:
    framing = solved.carried.framing
    if framing is None or solved.bar.upright or not framing.frame.joints or framing.frame.span <= 0:
        return None
    return FrameSag(framing.sag.high, framing.frame.span)
