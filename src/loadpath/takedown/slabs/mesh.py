"""A plate as finite elements, with its loads as forces at points and its supports as short stretches."""

from functools import cached_property, partial

import numpy as np
import scipy  # loads each of its packages on first use
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats, Indices, Mask
from loadpath.memo import per_run, remembered
from loadpath.model.actions import Case, Tally
from loadpath.model.plan import edges_of, points_over
from loadpath.solvers.plates import Grid, grid_lines, spaced
from loadpath.takedown.nearest import sites_along
from loadpath.takedown.slabs.problem import Problem

CELLS_IN_A_SPAN = 8
LARGEST_CELL = 1.0
MOST_CELLS = 2000  # about; a larger plate gets larger cells
SPRING = 150.0  # times the plate's stiffness over a cell: all but rigid, yet twin supports share
PERIOD = 6  # panels this many apart are loaded together; an even number, so that their effects agree in sign
POINT = 0.05


class PlateMesh:
    """All that turns on neither its loads nor its thickness."""

    def __init__(self, outline: BaseGeometry, ends: Floats, built_in: Mask) -> None:
        self.outline, self.ends = outline, ends
        self.runs = ends[:, 1] - ends[:, 0]
        self.lengths = np.linalg.norm(self.runs, axis=1)
        near = scipy.spatial.KDTree(self._sites(0.25)[3]).query(points_over(outline, 400))[0]
        self.span = max(2 * float(np.max(near)), 0.2)
        x0, y0, x1, y1 = outline.bounds
        self.cell = max(min(self.span / CELLS_IN_A_SPAN, LARGEST_CELL), ((x1 - x0) * (y1 - y0) / MOST_CELLS) ** 0.5)
        self.owners, self.t0, self.t1, self.sites = self._sites(self.cell / 3)
        self.site_lengths = (self.t1 - self.t0) * self.lengths[self.owners]
        self.tree = scipy.spatial.KDTree(self.sites)
        self.grid = grid = Grid(outline, self._lines(0, x0, x1), self._lines(1, y0, y1))
        self.gauss, self.areas = grid.points[grid.inside], grid.areas[grid.inside]
        self.on_a_line, self.hull = _is_thin(self.sites), shapely.MultiPoint(self.sites).convex_hull
        built_in = built_in[self.owners]
        self.clamped = np.ones_like(built_in) if self.on_a_line and not built_in.any() else built_in
        self.under = remembered(partial(_under, self.gauss))
        """Which of the Gauss points an area covers."""

    @cached_property
    def nearest(self) -> Indices:
        """The site that each Gauss point is nearest to."""
        return np.asarray(self.tree.query(self.gauss)[1])

    def springs(self, clamped: Mask, firmness: Floats) -> tuple[Indices, Floats, Floats]:
        """The site, the way and the stiffness of each, for a plate of unit stiffness. Those that press come first.

        A line is held from turning about itself, and a point from turning at all.
        """
        k = SPRING * np.maximum(self.site_lengths, (self.t1 - self.t0) * self.cell) / self.cell
        k = np.minimum(k, firmness[self.owners] * self.site_lengths.clip(min=POINT) * self.cell**2)
        is_line = (self.lengths >= POINT)[self.owners]
        along = np.where(is_line[:, None], (self.runs / self.lengths.clip(min=POINT)[:, None])[self.owners], [1.0, 0.0])
        about, both = np.flatnonzero(clamped), np.flatnonzero(clamped & ~is_line)
        slopes = np.concatenate((np.zeros((len(k), 2)), along[about, ::-1] * [-1, 1], along[both]))
        sites = np.concatenate((np.arange(len(k)), about, both))
        presses = np.arange(len(sites)) < len(k)
        return sites, np.column_stack((presses, slopes)), k[sites] / np.where(presses, self.cell**2, 1.0)

    def stands_on(self, holding: Mask) -> bool:
        """Whether it does on these sites alone."""
        return bool(self.clamped.any()) or not _is_thin(self.sites[holding])

    def panels_of(self, points: Floats, period: int = PERIOD) -> Indices:
        """Numbers for the rectangles between the main lines of support."""
        i, j = (np.searchsorted(spaced(self._supported(k), self.span / 5), points[:, k]) % period for k in (0, 1))
        return np.asarray(i * period + j)

    def _sites(self, spacing: float) -> tuple[Indices, Floats, Floats, Floats]:
        owners, t0, t1 = sites_along(self.lengths, spacing)
        sites = self.ends[owners, 0] + ((t0 + t1) / 2)[:, None] * self.runs[owners]
        return owners, t0, t1, self.on_plate(sites)

    def on_plate(self, points: Floats) -> Floats:
        outline, moved = self.outline, points.copy()
        shapely.prepare(outline)
        off = ~shapely.intersects_xy(outline, points[:, 0], points[:, 1])
        moved[off] = shapely.get_coordinates(shapely.shortest_line(outline, shapely.points(points[off])))[::2]
        return moved

    def _supported(self, axis: int) -> list[float]:
        """The places along an axis where supports run square to it, those with most support first."""
        square = (np.abs(self.runs[:, axis]) <= POINT + 0.02 * self.lengths)[self.owners]
        weights = np.where(self.lengths[self.owners] < POINT, self.span / 2, self.site_lengths)
        return _by_weight(self.sites[square, axis], weights[square])

    def _lines(self, axis: int, low: float, high: float) -> Floats:
        start, end = edges_of(self.outline)
        square = np.abs(end - start)[:, axis] < 0.01
        edges = _by_weight(start[square, axis], np.abs(end - start)[square, 1 - axis])
        return grid_lines(low, high, [*self._supported(axis), *edges], self.cell)


@per_run(8)
def _mesh_of(outline: BaseGeometry, ends: bytes, built_in: bytes) -> PlateMesh:
    return PlateMesh(outline, np.frombuffer(ends).reshape(-1, 2, 2), np.frombuffer(built_in, np.bool_))


class LoadedMesh:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.mesh = mesh = _mesh_of(problem.outline, problem.ends.tobytes(), problem.built_in.tobytes())
        self.points, self.values = self._as_forces()
        self.usual = self.values[:, Case.G] + self.values[:, Tally.IMPOSED] + 1e-9
        """The load that decides where the plate lifts."""
        centre = shapely.Point(self.usual @ self.points / self.usual.sum())
        self.overturns = not mesh.hull.buffer(-0.02).contains(centre)

    @cached_property
    def nearest(self) -> Indices:
        """The site that each of the `points` is nearest to."""
        mesh = self.mesh
        return np.concatenate((mesh.nearest, mesh.tree.query(self.points[len(mesh.gauss) :])[1]))

    def _as_forces(self) -> tuple[Floats, Floats]:
        """Every load, at points: the Gauss points first."""
        problem, mesh = self.problem, self.mesh
        points, values = [problem.points], [problem.point_loads]
        shares = np.zeros((len(problem.totals), len(mesh.gauss)))
        for outline, total, share in zip(problem.loaded, problem.totals, shares, strict=True):
            areas = mesh.areas * mesh.under(outline)
            if areas.any() and abs(areas.sum() - outline.area) < 0.1 * outline.area:
                share[:] = areas / areas.sum()
            else:
                points.append(points_over(problem.outline if outline.is_empty else outline, 60))
                values.append(np.tile(total / len(points[-1]), (len(points[-1]), 1)))
        others = mesh.on_plate(np.concatenate(points))
        return np.concatenate([mesh.gauss, others]), np.concatenate([shares.T @ problem.totals, *values])


def _under(points: Floats, area: BaseGeometry) -> Mask:
    shapely.prepare(area)
    return np.asarray(shapely.contains_xy(area, points[:, 0], points[:, 1]))


def _by_weight(places: Floats, weights: Floats) -> list[float]:
    distinct, which = np.unique(places.round(3), return_inverse=True)
    return list(distinct[np.argsort(-np.bincount(which, weights).round(3), kind="stable")].tolist())


def _is_thin(points: Floats) -> bool:
    """Whether they lie so nearly in line that a plate on them could turn."""
    return len(points) < 3 or bool(np.linalg.eigvalsh(np.cov(points.T, bias=True))[0] < 0.02**2)
