"""A wall as its checks see it: piers and lengths of wall a storey high, and the loads on short seats."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import ceil

import numpy as np

from loadpath.arrays import Floats, Mask
from loadpath.graph.limits import FLOOR_ZONE
from loadpath.model.actions import CASES, Loads, Tally
from loadpath.model.bearings import Bearing
from loadpath.model.envelope import Envelope
from loadpath.model.forces import Transfer
from loadpath.model.wall_forces import Concentrated, Cut, Panel
from loadpath.records import record
from loadpath.takedown.envelopes import PATTERNED
from loadpath.takedown.walls.face import SAME, runs, seat_widths
from loadpath.takedown.walls.flow import WallFlow, in_pieces, in_plane
from loadpath.takedown.walls.seats import concentrated, eccentricity
from loadpath.takedown.walls.spreading import Lines, between

AVERAGED = 1.0
LOWEST_STOREY = 1.005
LEAST_PANEL = 0.045
JUST = 2 * SAME


@record()
class FacePier:
    columns: slice
    z_bottom: float
    z_top: float
    sill: float
    head: float
    """The levels between which it has openings beside it; its own where it has none."""
    reach: tuple[float, float]
    """Half way across those openings."""


class WallStoreys:
    def __init__(self, flow: WallFlow, bearings: Sequence[Bearing], incoming: Sequence[Transfer]) -> None:
        self.flow, self.wall, self.face, self.incoming = flow, flow.wall, flow.face, incoming
        parts = [in_pieces(transfer.loads) for transfer in incoming]
        offsets = [eccentricity(self.wall, transfer.bearing) for transfer in incoming]
        self.row_offsets = np.repeat(offsets, [len(part) for part in parts]) if parts else np.zeros(0)
        self.lines = in_plane(self.wall, Loads.joined(parts))
        self.from_floor = self.lines.values[:, Tally.AREA] > 0
        self.levels = [self.wall.z_min, *self._floors(), self.wall.z_max]
        self.foot_offsets = self._foot_offsets(bearings)
        self._cuts: dict[float, Floats] = {}

    def panels(self) -> tuple[Panel, ...]:
        return tuple(self._panel(pier) for z0, z1 in pairwise(self.levels) for pier in self._piers(z0, z1))

    def concentrated(self) -> tuple[Concentrated, ...]:
        found = (concentrated(self.wall, transfer, self.levels, self.flow.slope) for transfer in self.incoming)
        return tuple(load for load in found if load)

    def _floors(self) -> Iterator[float]:
        """Levels between foot and top at which floors bear along half of the wall or more."""
        wall, lines = self.wall, self.lines
        inside = self.from_floor & (lines.z > wall.z_min + LOWEST_STOREY) & (lines.z < wall.z_max - LOWEST_STOREY)
        if not inside.any():
            return
        lines = lines.only(inside)
        tops = self.face.tops[self.face.column_at((lines.start + lines.end) / 2)]
        lines = lines.only(lines.z < tops - LOWEST_STOREY)
        last = -np.inf
        for z in np.unique(lines.z.round(3)).tolist():
            if z > last + LOWEST_STOREY and self._covers(lines.only(np.abs(lines.z - z) < FLOOR_ZONE), slice(None)):
                last = z
                yield z

    def _covers(self, lines: Lines, columns: slice) -> bool:
        """Joists hold the wall between them too."""
        middles, widths = self.face.middles[columns, None], self.flow.widths[columns]
        near = ((middles > lines.start - FLOOR_ZONE) & (middles < lines.end + FLOOR_ZONE)).any(axis=1)
        return bool(widths[near].sum() > 0.49 * widths.sum())

    def _piers(self, z0: float, z1: float) -> Iterator[FacePier]:
        face = self.face
        bands = np.flatnonzero((face.levels[1:] > z0 + JUST) & (face.levels[:-1] < z1 - JUST))
        if not len(bands):
            return
        covered = np.logical_or.accumulate(face.solid[::-1], axis=0)[::-1]
        void = (covered & ~face.solid)[bands]
        lowest = face.solid.argmax(axis=0)
        on_step = face.seated[lowest, np.arange(len(lowest))] & (bands[:, None] < lowest)
        whole = face.solid[bands].any(axis=0) & ~(void & ~on_step).any(axis=0)
        feet = np.maximum(face.levels[lowest], z0)
        for first, last in runs(whole):
            steps = first + 1 + np.flatnonzero(np.abs(np.diff(feet[first:last])) > LOWEST_STOREY)
            for a, b in pairwise([first, *steps.tolist(), last]):
                bottom, top = float(feet[a:b].min()), min(z1, float(face.tops[a:b].max()))
                if min(face.edges[b] - face.edges[a], top - bottom) < LEAST_PANEL:
                    continue
                beside = bands[void[:, [i for i in (a - 1, b) if 0 <= i < len(whole)]].any(axis=1)]
                sill, head = (
                    face.levels[[beside[0], beside[-1] + 1]].clip(bottom, top) if len(beside) else (bottom, top)
                )
                yield FacePier(slice(a, b), bottom, top, float(sill), float(head), self._reach(whole, a, b))

    def _reach(self, whole: Mask, a: int, b: int) -> tuple[float, float]:
        edges = self.face.edges
        before, after = np.flatnonzero(whole[:a]), b + np.flatnonzero(whole[b:])
        return (
            float(edges[before[-1] + 1] + edges[a]) / 2 if len(before) else 0.0,
            float(edges[after[0]] + edges[b]) / 2 if len(after) else float(edges[-1]),
        )

    def _panel(self, pier: FacePier) -> Panel:
        face, columns = self.face, pier.columns
        edges = face.edges[columns.start : columns.stop + 1]
        width = min(AVERAGED, edges[-1] - edges[0])
        starts = np.linspace(edges[0], edges[-1] - width, ceil(2 * (edges[-1] - edges[0] - width) - 0.013) + 1)
        mean = np.diff(edges.clip(starts[:, None], starts[:, None] + width), axis=1) / np.diff(edges) / width

        def N_at(level: float) -> Floats:
            if level not in self._cuts:
                self._cuts[level] = self.flow.at(level)[:, :CASES]
            return (mean @ self._cuts[level][columns]).T

        lines = self.lines
        u = (lines.start + lines.end) / 2
        tops = np.minimum(face.tops[face.column_at(u)], pier.z_top)
        over = (lines.end > pier.reach[0]) & (lines.start < pier.reach[1])
        # Whatever bears in the upper half is counted at the top, where its moment does most harm.
        upper = over & (lines.z > (pier.z_bottom + tops) / 2) & (lines.z < pier.z_top + FLOOR_ZONE)
        floors = upper & self.from_floor & (lines.z > tops - FLOOR_ZONE)
        middle = (pier.z_bottom + float(np.minimum(face.tops[columns], pier.z_top).min())) / 2
        z_top = max(min(float(lines.z[floors].min(initial=np.inf)), pier.z_top) - 1e-3, middle)
        N_top, N_middle = N_at(z_top), N_at(middle)
        N_bottom = N_at(pier.z_bottom) + (mean @ self._on_steps(pier)).T
        if pier.head < pier.z_top or pier.sill > pier.z_bottom:
            N_head, N_sill = N_at(pier.head - JUST), N_at(pier.sill)
            N_top = np.maximum(N_top, N_head)
            N_middle = N_middle if pier.sill <= middle < pier.head else np.maximum(N_middle, N_sill)
            N_bottom = np.maximum(N_bottom, N_sill)
        M_top = self._moment(upper, pier, starts, width)
        at_foot = pier.z_bottom not in self.levels[1:-1]
        M_foot = N_bottom * (mean @ (self.foot_offsets * self.flow.widths)[columns]) * at_foot
        held = self._covers(lines.only(floors), columns)
        sides = np.sign(self.row_offsets[floors].round(2))
        return Panel(
            start=float(edges[0]),
            end=float(edges[-1]),
            z_bottom=pier.z_bottom,
            z_top=pier.z_top,
            top_held=held,
            free_edges=(True, True),
            floor_sides=2 if {-1, 1} <= set(sides.tolist()) else int(floors.any()),
            places=starts + width / 2,
            top=Cut(N_top, M_top),
            middle=Cut(N_middle, Envelope((M_top.high + M_foot) / 2, (M_top.low + M_foot) / 2)),
            bottom=Cut(N_bottom, Envelope(M_foot, M_foot)),
        )

    def _on_steps(self, pier: FacePier) -> Floats:
        """What lands on the higher steps of its base."""
        levels = self.face.levels[:-1]
        steps = (levels > pier.z_bottom + SAME) & (levels < pier.z_top)
        return np.asarray(self.flow.landed[steps, pier.columns, :CASES].sum(axis=0))

    def _moment(self, rows: Mask, pier: FacePier, starts: Floats, width: float) -> Envelope:
        """Imposed load may be on either side alone."""
        lines, offsets = self.lines.only(rows), self.row_offsets[rows, None]
        first, last = starts.copy(), starts + width
        first[0], last[-1] = pier.reach
        left, right = (
            between(Lines(lines.start, lines.end, lines.z, lines.values[:, :CASES] * side), first, last).T / width
            for side in (offsets.clip(min=0), offsets.clip(max=0))
        )
        high, low = left + right, left + right
        high[PATTERNED], low[PATTERNED] = left[PATTERNED], right[PATTERNED]
        return Envelope(high, low)

    def _foot_offsets(self, bearings: Sequence[Bearing]) -> Floats:
        moments, widths = np.zeros((2, len(self.flow.widths)))
        for bearing, width, (_, columns) in zip(
            bearings, seat_widths(self.wall, bearings), self.face.seats, strict=True
        ):
            moments[columns] += width * eccentricity(self.wall, bearing)
            widths[columns] += width
        return np.asarray(moments / np.maximum(widths, 1e-9))
