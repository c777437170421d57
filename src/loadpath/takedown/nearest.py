"""Two-way action: each part of a plate goes to the support nearest to it, which gives 45 degree lines."""

from collections.abc import Sequence
from functools import cached_property, partial

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats, Indices
from loadpath.loads.applied import Pressure
from loadpath.memo import per_run, remembered
from loadpath.model.actions import Loads
from loadpath.takedown.collecting import Collector

SPACING = 0.25
MOST_SITES = 4000


def sites_along(lengths: Floats, spacing: float) -> tuple[Indices, Floats, Floats]:
    """Lines cut into short stretches: the line that each is on, and the fractions of it where it starts and ends."""
    counts = np.maximum(1, np.ceil(lengths / max(spacing, lengths.sum() / MOST_SITES) - 1e-3)).astype(np.intp)
    owners = np.repeat(np.arange(len(counts)), counts)
    t0 = (np.arange(len(owners)) - np.repeat(np.cumsum(counts) - counts, counts)) / counts[owners]
    return owners, t0, t0 + 1 / counts[owners]


class Nearest:
    """The bearings cut into short sites, each with the cell of the plan that is nearest to it."""

    def __init__(self, collector: Collector, outline: BaseGeometry) -> None:
        self.collector, self.outline = collector, outline
        run = (collector.end - collector.start)[:, :2]
        lengths = np.linalg.norm(run, axis=1)
        owners, t0, t1 = sites_along(lengths, SPACING)
        sites = collector.start[owners, :2] + ((t0 + t1) / 2)[:, None] * run[owners]
        _, distinct = np.unique(np.round(sites / 0.01), axis=0, return_index=True)
        distinct.sort()
        self.owners, self.t0, self.t1, self.sites = owners[distinct], t0[distinct], t1[distinct], sites[distinct]

    @cached_property
    def _plan(self) -> "_Cells":
        return _cells_round(self.sites.tobytes(), self.outline)

    @property
    def cells(self) -> Floats:
        return self._plan.cells

    def areas_in(self, outline: BaseGeometry) -> tuple[Indices, Floats]:
        """The sites whose cells reach into the outline, and the area of each in it."""
        return self._plan.areas_in(outline)

    def site_of(self, xy: Floats) -> Indices:
        tree = shapely.STRtree(np.asarray(shapely.points(self.sites)))
        return np.asarray(tree.query_nearest(shapely.points(xy), all_matches=False)[1])

    def take_pressures(self, pressures: Sequence[Pressure], drawn: BaseGeometry) -> None:
        if not pressures:
            return
        values = np.zeros((len(self.sites), len(pressures[0].values)))
        for pressure in pressures:
            sites, areas = self.areas_in(pressure.outline)
            values[sites] += areas[:, None] * pressure.values
        self.collector.add(self.owners, self.t0, self.t1, values)
        loaded = values.any(axis=1)
        self.collector.add_areas(self.owners[loaded], self.cells[loaded], drawn)

    def take_loads(self, loads: Loads) -> None:
        if len(loads):
            pieces = loads.cut(SPACING)
            values = np.zeros((len(self.sites), pieces.values.shape[1]))
            np.add.at(values, self.site_of(pieces.middle[:, :2]), pieces.values)
            self.collector.add(self.owners, self.t0, self.t1, values)


class _Cells:
    def __init__(self, sites: Floats, outline: BaseGeometry) -> None:
        frame = shapely.box(*shapely.total_bounds([outline, shapely.MultiPoint(sites)])).buffer(1.0)
        self.cells: Floats = np.array([frame])
        if len(sites) > 1:
            # Four sites on one circle, as on any grid, can make GEOS return cells that overlap.
            jitter = np.random.default_rng(0).uniform(-1e-5, 1e-5, sites.shape)
            diagram = shapely.voronoi_polygons(shapely.multipoints(sites + jitter), extend_to=frame, ordered=True)
            self.cells = np.asarray(shapely.make_valid(shapely.get_parts(diagram)))
        self.areas_in = remembered(partial(_areas_in, shapely.STRtree(self.cells)))


@per_run(64)
def _cells_round(sites: bytes, outline: BaseGeometry) -> _Cells:
    """A plate keeps them under other loads and in another thickness."""
    return _Cells(np.frombuffer(sites).reshape(-1, 2), outline)


def _areas_in(cells: shapely.STRtree, outline: BaseGeometry) -> tuple[Indices, Floats]:
    sites = np.sort(cells.query(outline, predicate="intersects"))
    shapely.prepare(outline)
    parts = cells.geometries[sites]
    cut = ~shapely.contains(outline, parts)
    parts[cut] = shapely.intersection(parts[cut], outline)
    return sites, shapely.area(parts)
