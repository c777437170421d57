"""A closed, outward-facing set of triangles, and the ways to measure it."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from loadpath.arrays import Floats
from loadpath.model.shapes import Block
from loadpath.recognise.solids.outlines import Area, covered_by, hull_of, region
from loadpath.records import record

X, Y, Z = np.eye(3)
PLAN = np.eye(3)
MANY_TRIANGLES = 4000  # a block of more, such as a railing or a tree, is taken as its hull
PARALLEL = 2e-3  # the sine of an angle that is only rounding
NEXT, LAST = np.array([1, 2, 0]), np.array([2, 0, 1])
RAYS = 48


def cross(a: Floats, b: Floats) -> Floats:
    """As `np.cross`, which is several times slower on small arrays."""
    return a.take(NEXT, -1) * b.take(LAST, -1) - a.take(LAST, -1) * b.take(NEXT, -1)


def unit(vector: Floats) -> Floats:
    return np.asarray(vector / np.sqrt(vector @ vector))


def axes_about(normal: Floats) -> Floats:
    """Right-handed axes as rows, of which the last is `normal` and the first is level."""
    first = unit(cross(Z, normal)) if abs(normal[2]) < 1 - 1e-9 else X
    return np.array([first, cross(normal, first), normal])


@record(slots=False)
class Body:
    triangles: Floats

    @classmethod
    def joined(cls, bodies: Sequence["Body"]) -> "Body":
        return bodies[0] if len(bodies) == 1 else cls(np.concatenate([body.triangles for body in bodies]))

    @cached_property
    def points(self) -> Floats:
        return self.triangles.reshape(-1, 3)

    @cached_property
    def area_vectors(self) -> Floats:
        a, b, c = self.triangles.transpose(1, 0, 2)
        return cross(b - a, c - a) / 2

    @cached_property
    def areas(self) -> Floats:
        return np.asarray(np.sqrt((self.area_vectors**2).sum(axis=1)))

    @cached_property
    def normals(self) -> Floats:
        return self.area_vectors / np.maximum(self.areas, 1e-30)[:, None]

    @cached_property
    def volume(self) -> float:
        """Negative if the faces look inwards."""
        return float(((self.triangles[:, 0] - self.points.mean(axis=0)) * self.area_vectors).sum() / 3)

    @cached_property
    def bounds(self) -> Floats:
        return np.array([self.points.min(axis=0), self.points.max(axis=0)])

    @cached_property
    def footprint(self) -> Area:
        shadow = self.silhouette(PLAN)
        return hull_of(self.points[:, :2]) if shadow.is_empty else shadow

    @cached_property
    def facings(self) -> tuple[Floats, Floats]:
        """The directions that most of the surface faces, either way, and the area of each; largest first."""
        largest = np.argsort(-self.areas)[:200]
        seeds = self.normals[largest[self.areas[largest] > 0]]
        cosine = 1 - PARALLEL**2 / 2
        first = np.unique((np.abs(seeds @ seeds.T) > cosine).argmax(axis=1))
        areas = (np.abs(seeds[first] @ self.normals.T) > cosine) @ self.areas
        order = np.argsort(-areas.round(7), kind="stable")
        return seeds[first[order]], areas[order]

    def block(self) -> Block:
        z_min, z_max = self.bounds[:, 2].tolist()
        outline = self.footprint if len(self.triangles) <= MANY_TRIANGLES else hull_of(self.points[:, :2])
        return Block(footprint=outline, z_min=z_min, z_max=z_max, volume=self.volume)

    def silhouette(self, axes: Floats) -> Area:
        """The outline seen along the last axis, in the first two."""
        return covered_by(self.triangles[self.normals @ axes[2] > 1e-5] @ axes[:2].T)

    def cut_edges(self, axes: Floats, offsets: Floats) -> tuple[Floats, Floats]:
        """Anticlockwise edges of the cuts at offsets along the last axis, and a 0/1 table of cut against edge."""
        local = self.triangles @ axes.T
        above = local[:, :, 2] > offsets[:, None, None]
        rising, falling = ~above & above[..., NEXT], above & ~above[..., NEXT]
        cut, face = np.nonzero(rising.any(axis=2))
        down, up = falling[cut, face].argmax(axis=1), rising[cut, face].argmax(axis=1)
        low = local[face[:, None], np.stack([NEXT[down], up], axis=1)]
        high = local[face[:, None], np.stack([down, NEXT[up]], axis=1)]
        share = (offsets[cut, None] - low[..., 2]) / (high[..., 2] - low[..., 2])
        edges = low[..., :2] + share[..., None] * (high - low)[..., :2]
        return edges, (cut == np.arange(len(offsets))[:, None]).astype(float)

    def cut(self, axes: Floats, offset: float) -> Area:
        return region(self.cut_edges(axes, np.array([offset]))[0])

    def pierce(self, axes: Floats, points: Floats) -> tuple[Floats, Floats]:
        """Where lines along the last axis first enter and last leave, for those of the points that hit."""
        local = self.triangles[np.abs(self.normals @ axes[2]) > PARALLEL] @ axes.T
        low, high, at = local[..., :2].min(axis=1) - 1e-6, local[..., :2].max(axis=1) + 1e-6, points[:, None]
        ray, near = np.nonzero(
            (low[:, 0] <= at[..., 0])
            & (at[..., 0] <= high[:, 0])
            & (low[:, 1] <= at[..., 1])
            & (at[..., 1] <= high[:, 1])
        )
        x, y = (local[near, :, i] - points[ray, i, None] for i in (0, 1))
        weights = x[..., NEXT] * y[..., LAST] - x[..., LAST] * y[..., NEXT]
        weights /= weights.sum(axis=1, keepdims=True)
        hit = (weights >= -1e-9).all(axis=1)
        offsets, firsts = (weights * local[near, :, 2]).sum(axis=1)[hit], np.unique(ray[hit], return_index=True)[1]
        return np.minimum.reduceat(offsets, firsts), np.maximum.reduceat(offsets, firsts)


def scattered(triangles: Floats, areas: Floats) -> Floats:
    """Points spread evenly over triangles."""
    steps = np.arange(RAYS) + 0.5
    chosen = np.searchsorted(np.cumsum(areas), steps / RAYS * areas.sum())
    r, s = np.sqrt(steps * 0.7548776662 % 1), steps * 0.5698402910 % 1  # a low-discrepancy sequence
    return np.asarray((np.stack([1 - r, r * (1 - s), r * s], axis=1)[..., None] * triangles[chosen]).sum(axis=1))
