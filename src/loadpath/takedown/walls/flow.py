"""The flow of load down a wall: block by block from the top, round what is open, to the bearings."""

import numpy as np

from loadpath.arrays import Floats, Indices, Mask
from loadpath.model.actions import COLUMNS, Loads
from loadpath.model.forces import Loading
from loadpath.model.shapes import Wall
from loadpath.records import record
from loadpath.takedown.walls.face import STEP, WallFace, runs
from loadpath.takedown.walls.spreading import Lines, joined, spread_to, turned

SEAT = 0.2  # the length beside a gap that takes its reaction
LEAST_LEVER = 0.3  # supports shorter than this, all told, take no couple


@record()
class Gap:
    """Columns with nothing under them, and the load that came down on them."""

    band: int
    columns: slice
    cells: Floats
    seats: tuple[float | None, float | None]
    """Where it is carried on each side."""
    is_opening: bool


@record()
class CellBlock:
    """A rectangle of cells, in which load spreads freely."""

    lowest: int
    highest: int
    columns: slice
    lines: Lines


class WallFlow:
    def __init__(self, wall: Wall, face: WallFace, loading: Loading, slope: float) -> None:
        self.wall, self.face, self.slope = wall, face, slope
        self.widths = np.diff(face.edges)
        own = loading.own
        is_weight = np.isclose(own.middle[:, 2], (wall.z_min + wall.z_max) / 2) & (own.start != own.end).any(axis=1)
        self.weight = own.values[is_weight].sum(axis=0) / (face.heights @ self.widths).sum()
        """Per square metre of face."""
        applied = Loads.joined([own.only(~is_weight), *(transfer.loads for transfer in loading.incoming)])
        self.applied = in_plane(wall, in_pieces(applied))
        self.blocks: list[CellBlock] = []
        self.gaps: list[Gap] = []
        self.landed = np.zeros((*face.solid.shape, COLUMNS))
        """What each cell hands to the bearings under it."""
        self._descend()

    def at(self, level: float) -> Floats:
        """The load that passes this level in each column."""
        cells = np.zeros((len(self.widths), COLUMNS))
        levels = self.face.levels
        for block in self.blocks:
            if levels[block.lowest] <= level < levels[block.highest + 1]:
                cells[block.columns] = self._within(block, level)
        return cells

    def _descend(self) -> None:
        face = self.face
        entering, bands = self._entering()
        passed = np.zeros((len(self.widths), COLUMNS))
        middles = (entering.start + entering.end) / 2
        for lowest, highest, a, b in self._rectangles():
            columns = slice(a, b)
            here = (bands >= lowest) & (bands <= highest) & (middles > face.edges[a]) & (middles < face.edges[b])
            lines = entering.only(here)
            if passed[columns].any():
                top = np.full(b - a, face.levels[highest + 1])
                lines = joined([lines, Lines(face.edges[a:b], face.edges[a + 1 : b + 1], top, passed[columns].copy())])
            block = CellBlock(lowest, highest, columns, lines)
            self.blocks.append(block)
            cells = self._shed(block, self._within(block, float(face.levels[lowest])))
            seated = face.seated[lowest, columns, None]
            self.landed[lowest, columns] = cells * seated
            passed[columns] = cells * ~seated

    def _rectangles(self) -> list[tuple[int, int, int, int]]:
        """The lowest and highest band and the columns of each block. Each comes before those under it."""
        found = []
        begun: dict[tuple[int, int], int] = {}
        for band in range(len(self.face.solid) - 1, -2, -1):
            stretches = runs(self.face.solid[band]) if band >= 0 else []
            found += [(band + 1, highest, *ends) for ends, highest in begun.items() if ends not in stretches]
            begun = {ends: begun.get(ends, band) for ends in stretches}
        return found

    def _entering(self) -> tuple[Lines, Indices]:
        """The applied loads, cut where the face changes, and the band that each enters."""
        face, lines = self.face, self.applied
        changes = face.edges[1:-1][(face.solid[:, 1:] != face.solid[:, :-1]).any(axis=0)]
        bounds = np.concatenate(([0.0], changes, face.edges[-1:]))
        before = ((bounds - lines.start[:, None]) / (lines.end - lines.start)[:, None]).clip(0, 1)
        before[:, 0], before[:, -1] = 0.0, 1.0
        shares = np.diff(before, axis=1)
        row, part = np.nonzero(shares)
        start, end = (u[row].clip(bounds[part], bounds[part + 1]) for u in (lines.start, lines.end))
        middles = (start + end) / 2
        columns = face.column_at(middles)
        astray = (end - start < 1e-9) | (middles < face.edges[columns]) | (middles > face.edges[columns + 1])
        start[astray], end[astray] = face.edges[columns[astray]], face.edges[columns[astray] + 1]
        bands = face.band_at(columns, lines.z[row])
        z = lines.z[row].clip(face.levels[bands], face.levels[bands + 1])
        return Lines(start, end, z, lines.values[row] * shares[row, part, None]), bands

    def _within(self, block: CellBlock, level: float) -> Floats:
        face, columns = self.face, block.columns
        bands = slice(block.lowest, block.highest + 1)
        below, above = face.levels[:-1][bands], face.levels[1:][bands]
        heights = face.heights[bands, columns]
        # Under a sloping top, the wall is in the lower part of its band.
        filled = (np.minimum(above[:, None], face.tops[columns]) - below[:, None]).clip(min=1e-9)
        heights = heights * (1 - ((level - below[:, None]) / filled).clip(0, 1))
        cells: Floats = (heights.sum(axis=0) * self.widths[columns])[:, None] * self.weight
        lines = block.lines.only(block.lines.z >= level)
        if len(lines.z):
            cells += spread_to(lines, level, self.slope, face.edges[columns.start : columns.stop + 1])
        return cells

    def _shed(self, block: CellBlock, cells: Floats) -> Floats:
        """Moves the load off the cells that have nothing under them."""
        face, columns, band = self.face, block.columns, block.lowest
        on_wall = face.solid[band - 1, columns] if band else np.zeros(len(cells), dtype=bool)
        held = on_wall | face.seated[band, columns]
        if held.all():
            return cells
        edges, places = face.edges[columns.start : columns.stop + 1], face.middles[columns]
        shed = cells * held[:, None]
        for a, b in runs(~held):
            left = _seat(edges, held, edges[a] - SEAT, edges[a], a - 1) if a else None
            right = _seat(edges, held, edges[b], edges[b] + SEAT, b) if b < len(held) else None
            u0, u1 = (None if side is None else float(side @ places) for side in (left, right))
            share = np.full(b - a, float(u0 is None)) if u0 is None or u1 is None else (places[a:b] - u0) / (u1 - u0)
            for side, part in ((left, 1 - share), (right, share)):
                if side is not None:
                    shed += side[:, None] * (part @ cells[a:b])
            is_opening = bool(on_wall[max(a - 1, 0) : b + 1].any())
            self.gaps.append(Gap(band, slice(columns.start + a, columns.start + b), cells[a:b], (u0, u1), is_opening))
        if not (held[0] and held[-1]):
            shed[held] = _levered(shed[held], places[held], self.widths[columns][held], places @ (cells - shed))
        return shed


def in_pieces(loads: Loads) -> Loads:
    """Sloping loads cut short, so that each piece has one level."""
    sloping = np.abs(loads.start[:, 2] - loads.end[:, 2]) > 0.3
    return Loads.joined([loads.only(~sloping), loads.only(sloping).cut(2 * STEP)]) if sloping.any() else loads


def in_plane(wall: Wall, loads: Loads) -> Lines:
    """A short load is made a cell long, about its own middle, so that the cells keep its place."""
    a, b = (wall.station(points).clip(0, wall.length) for points in (loads.start, loads.end))
    middle = ((a + b) / 2).clip(min(1e-3, wall.length / 2), max(wall.length - 1e-3, wall.length / 2))
    half = np.abs(b - a) / 2
    half = np.where(half < 0.025, STEP / 2, half)
    half = np.minimum(half, np.minimum(middle, wall.length - middle))
    return Lines(middle - half, middle + half, loads.middle[:, 2], loads.values)


def _seat(edges: Floats, held: Mask, start: float, end: float, beside: int) -> Floats:
    """The share of a reaction that each cell takes, of those in one piece with the cell beside the gap."""
    piece = np.cumsum(~held)
    lengths = np.diff(edges.clip(start, end)) * (held & (piece == piece[beside]))
    return np.asarray(lengths / lengths.sum())


def _levered(cells: Floats, places: Floats, widths: Floats, moment: Floats) -> Floats:
    """A cantilever's moment presses on the near supports and eases the far ones, into tension if it must."""
    levered = turned(cells, places, moment)
    if places[-1] - places[0] < LEAST_LEVER:
        return levered
    arm = places - places @ widths / widths.sum()
    rest = moment - places @ (levered - cells)
    return np.asarray(levered + np.outer(widths * arm / (widths @ arm**2), rest))
