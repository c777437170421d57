"""The forces where a wall has nothing under it."""

from math import sqrt

import numpy as np

from loadpath.arrays import Floats
from loadpath.model.actions import CASES, Loads
from loadpath.model.materials import Family
from loadpath.model.plan import at_level
from loadpath.model.wall_forces import WallSpan
from loadpath.takedown.walls.flow import Gap, WallFlow
from loadpath.takedown.walls.spreading import between

SHORTEST = 0.305  # a shorter gap is a joint or a duct

# The limits of arching are those of BS 5977-1, and the arch is the outline of its interaction zone.
ARCH_BASE = 1.1
LONGEST_ARCH = 3.6
LEAST_ABUTMENT = 0.6
ABUTMENT_TO_SPAN = 0.2


def spans_of(flow: WallFlow, family: Family) -> tuple[tuple[WallSpan, ...], tuple[WallSpan, ...]]:
    """The heads of the openings, and the lengths of base that are not held."""
    gaps = [gap for gap in flow.gaps if flow.widths[gap.columns].sum() > SHORTEST]
    return (
        tuple(_span(flow, gap, family is Family.MASONRY) for gap in gaps if gap.is_opening),
        tuple(_span(flow, gap, may_arch=False) for gap in gaps if not gap.is_opening),
    )


def _span(flow: WallFlow, gap: Gap, may_arch: bool) -> WallSpan:
    face = flow.face
    edges, level = face.edges[gap.columns.start : gap.columns.stop + 1], float(face.levels[gap.band])
    under_arch = _under_arch(flow, gap, edges) if may_arch and None not in gap.seats else None
    cells = gap.cells if under_arch is None else under_arch
    M, V = _statics(edges, cells[:, :CASES], *gap.seats)
    unbroken = np.logical_and.accumulate(face.solid[gap.band :, gap.columns], axis=0).sum(axis=0)
    tops = np.minimum(face.levels[gap.band + unbroken], face.tops[gap.columns])
    points = at_level(flow.wall.at(edges), level)
    return WallSpan(
        start=float(edges[0]),
        end=float(edges[-1]),
        level=level,
        depth=max(float(tops.min()) - level, 0.0),
        cantilever=None in gap.seats,
        arches=under_arch is not None,
        loads=Loads(points[:-1], points[1:], cells),
        M=M,
        V=V,
    )


def _statics(edges: Floats, cells: Floats, left: float | None, right: float | None) -> tuple[Floats, Floats]:
    middles, total = (edges[:-1] + edges[1:]) / 2, cells.sum(axis=0)
    if left is None or right is None:
        root = next(seat for seat in (left, right) if seat is not None)
        return np.abs(middles - root) @ cells, total
    reaction = (right - middles) @ cells / (right - left)
    x = np.linspace(edges[0], edges[-1], 2 * len(edges) - 1)[:, None]
    covered = x.clip(edges[:-1], edges[1:]) - edges[:-1]
    M = (x - left) * reaction - (covered / np.diff(edges) * (x - edges[:-1] - covered / 2)) @ cells
    return M.max(axis=0), np.maximum(reaction, total - reaction)


def _under_arch(flow: WallFlow, gap: Gap, edges: Floats) -> Floats | None:
    """The weight within the arch and all load that enters below its apex; None where no arch can form."""
    face, span = flow.face, edges[-1] - edges[0]
    level, half = face.levels[gap.band], ARCH_BASE * span / 2
    apex = level + half * sqrt(3)
    abutment = max(LEAST_ABUTMENT, ABUTMENT_TO_SPAN * span) - 1e-3
    first, last = edges[0] - abutment, edges[-1] + abutment
    if span > LONGEST_ARCH + 1e-3 or first < 0 or last > face.edges[-1]:
        return None
    columns = (face.edges[1:] > first) & (face.edges[:-1] < last)
    piers = columns & ((face.middles < edges[0]) | (face.middles > edges[-1]))
    unbroken = face.solid[gap.band : face.levels.searchsorted(apex), columns].all()
    if not (unbroken and face.solid[gap.band - 1, piers].all() and face.tops[columns].min() >= apex):
        return None
    off_centre = edges - (edges[0] + edges[-1]) / 2
    areas = sqrt(3) * np.diff(half * off_centre - off_centre * np.abs(off_centre) / 2)
    entering = flow.applied.only((flow.applied.z > level - SHORTEST) & (flow.applied.z < apex))
    return np.asarray(areas[:, None] * flow.weight + between(entering, edges[:-1], edges[1:]))
