"""The places in a plate at which its forces are read, and what is known of them before it is loaded."""

from collections.abc import Iterator
from functools import cached_property, partial

import numpy as np
import scipy  # loads each of its packages on first use
import shapely

from loadpath.arrays import Floats, Mask
from loadpath.memo import per_run, remembered
from loadpath.solvers.linear import Sparse, ones_at, scaled_rows
from loadpath.solvers.plates import POISSON
from loadpath.takedown.slabs.mesh import PlateMesh

STATIONS, SIMPSON = np.array([1e-3, 0.5, 1 - 1e-3]), np.array([1, 4, 1]) / 6
WIDEST_MEAN = 1.5
MOST_POSITIONS = 24


class Stations:
    """Nine in each cell, less those off the plate. The cells are the `places` of the results."""

    def __init__(self, mesh: PlateMesh) -> None:
        self._mesh, grid = mesh, mesh.grid
        self.width = min(mesh.span / 4, WIDEST_MEAN)
        points = grid.in_cells(STATIONS)
        kept = shapely.contains_xy(mesh.outline, points[..., 0], points[..., 1])
        filled = kept & (grid.inside.mean(axis=1) >= 0.25)[:, None]
        kept = filled if filled.any() else kept
        cells, self._points = np.flatnonzero(kept.any(axis=1)), points[kept]
        weights, kept = ((grid.a * grid.b)[:, None] * np.outer(SIMPSON, SIMPSON).ravel())[kept], kept[cells]
        counts = kept.sum(axis=1)
        firsts = counts.cumsum() - counts
        self.places: Floats = np.add.reduceat(self._points, firsts) / counts[:, None]
        # A cell with fewer than nine repeats its last, so that its extremes are those of nine rows.
        nine = firsts + np.minimum(np.arange(kept.shape[1])[:, None], counts - 1)
        spread = ones_at(np.flatnonzero(kept), kept.size)
        self._picked = spread[nine.ravel()]
        self._means = [_mean_across(self._points, weights, axis, self.width)[nine.ravel()] @ spread for axis in (0, 1)]
        w, xx, yy, xy = (grid.shapes_at(STATIONS, *orders, cells) for orders in ((0, 0), (2, 0), (0, 2), (1, 1)))
        self._shapes, self._dofs = (w, -xx - POISSON * yy, -yy - POISSON * xx, (1 - POISSON) * xy), grid.dofs[cells]
        self.spans = remembered(partial(_spans, mesh, self.places))
        """Given which bearings are points."""

    def effects_of(self, moved: Floats) -> Iterator[tuple[Floats, ...]]:
        """The deflection, and then the moment about each axis with the twist either way: by station, cell and set."""
        nodal, shape = moved[self._dofs], (-1, len(self.places), moved.shape[1])
        w, along_x, along_y, twist = self._shapes

        def read(means: Sparse, shapes: Floats) -> Floats:
            return np.asarray(means @ (shapes @ nodal).reshape(-1, moved.shape[1])).reshape(shape)

        yield (read(self._picked, w),)
        for means, bending in zip(self._means, (along_x, along_y), strict=True):
            yield read(means, bending + twist), read(means, bending - twist)

    @cached_property
    def positions(self) -> Floats:
        """For the concentrated load: the points furthest from the supports, in each panel and on its free edges."""
        mesh, positions = self._mesh, []
        for points in (self._points, _rim(mesh)):
            distances = mesh.tree.query(points)[0]
            order = np.argsort(-np.round(distances, 3), kind="stable")
            furthest = np.sort(np.unique(mesh.panels_of(points[order], 1000), return_index=True)[1])
            positions.append(points[order[furthest[:MOST_POSITIONS]]])
        return np.concatenate(positions)


stations_in = per_run(3)(Stations)


def _rim(mesh: PlateMesh) -> Floats:
    return shapely.get_coordinates(shapely.segmentize(mesh.outline.boundary, mesh.cell / 2))


def within(points: Floats, radius: float, weights: Floats) -> Sparse:
    """Each row has the weights of the points within the radius of one of them."""
    pairs = scipy.spatial.KDTree(points).query_pairs(radius, output_type="ndarray")
    rows, others = (np.concatenate([pairs[:, k], pairs[:, 1 - k], np.arange(len(points))]) for k in (0, 1))
    return scipy.sparse.csr_array((weights[others], (rows, others)), shape=(len(points), len(points)))


def _mean_across(stations: Floats, weights: Floats, axis: int, width: float) -> Sparse:
    """The matrix that averages over a cut of this width, square to the axis."""
    near = within(stations * np.where(np.arange(2) == axis, 1e6, 1.0), 0.501 * width, weights)
    return scaled_rows(1 / near.sum(axis=1), near)


def _spans(mesh: PlateMesh, places: Floats, alone: tuple[bool, ...]) -> tuple[Floats, Mask, Mask]:
    """From the triangle of supports that each place lies in."""
    (distance, nearest), is_alone = mesh.tree.query(places), np.array(alone)[mesh.owners]
    span, is_flat, between = np.zeros(len(places)), is_alone[nearest], np.zeros(len(places), dtype=bool)
    if not mesh.on_a_line:
        triangles = scipy.spatial.Delaunay(mesh.sites)
        triangle = triangles.find_simplex(places)
        between = triangle >= 0
        corners = mesh.sites[triangles.simplices[triangle]]
        sides = np.sort(np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2), axis=1)
        is_flat = np.where(between, is_alone[triangles.simplices[triangle]].any(axis=1), is_flat)
        # Supports nearly in line make long slivers, which are no spans.
        span = np.minimum(np.where(is_flat, sides[:, 1], sides[:, 2]), mesh.span + mesh.cell)
    beyond = shapely.distance(mesh.hull, shapely.points(places))
    rim = _rim(mesh)
    tips = np.zeros(len(mesh.ends))
    overhangs = shapely.distance(mesh.hull, shapely.points(rim))
    np.maximum.at(tips, mesh.owners[mesh.tree.query(rim)[1]], overhangs)
    overhang = np.maximum(tips[mesh.owners[nearest]], beyond)
    if not between.any():
        return np.maximum(overhang, distance), is_flat, ~between
    # A narrow margin outside the supports goes with the panel that it borders.
    beside = span[between][scipy.spatial.KDTree(places[between]).query(places)[1]]
    is_cantilever = ~between & (overhang > beside / 6) & (overhang > mesh.cell / 2)
    return np.where(is_cantilever, overhang, beside), is_flat, is_cantilever
