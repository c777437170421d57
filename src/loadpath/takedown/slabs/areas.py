"""Tributary areas to draw for elastic reactions.

Each point goes to the support that is nearest once the distances are weighted, and the weights are tuned until
each area matches its reaction. At a continuous edge this turns the 45 degree line towards the familiar 60.
"""

from typing import cast

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats, Indices
from loadpath.memo import per_run
from loadpath.model.plan import areal
from loadpath.takedown.slabs.problem import Problem
from loadpath.takedown.slabs.reactions import Reactions

RIVALS = 5
ROUNDS = 30
LONGEST_REACH = 2.5  # the most by which a weight may stretch or shrink distances


@per_run(256)
def elastic_areas(problem: Problem, reactions: Reactions) -> dict[int, BaseGeometry]:
    """By bearing, in the plate's own axes."""
    bounds = np.array(problem.outline.bounds).reshape(2, 2)
    size = bounds[1] - bounds[0]
    step = (size.prod() / np.clip(300 * len(problem.ends), 2500, 16000)) ** 0.5
    counts = np.ceil(size / step).astype(np.intp)
    steps = size / counts
    points = bounds[0] + (np.indices(tuple(counts)).reshape(2, -1).T + 0.5) * steps
    labels = _labels(problem, reactions.area_shares, points, step).reshape(counts)
    faces = _faces(labels)
    i, j = shapely.get_coordinates(shapely.point_on_surface(faces)).astype(np.intp).T
    owners = labels[i, j]
    placed = shapely.transform(faces, lambda xy: bounds[0] + xy * steps)
    within = shapely.intersection(shapely.make_valid(placed), problem.outline)
    return {owner: areal(shapely.union_all(within[owners == owner])) for owner in np.unique(owners).tolist()}


def _labels(problem: Problem, shares: Floats, points: Floats, step: float) -> Indices:
    distances = np.concatenate([_distances(part, problem.ends) for part in np.array_split(points, 16)]) + step / 2
    rivals = np.argsort(distances, axis=1, kind="stable")[:, :RIVALS]
    distances = np.take_along_axis(distances, rivals, axis=1)
    inside = shapely.contains_xy(problem.outline, points[:, 0], points[:, 1])
    wanted = shares * inside.sum()
    weights, firsts = np.ones(len(wanted)), np.arange(len(points)) * rivals.shape[1]
    rivals = np.ascontiguousarray(rivals)
    for damping in np.linspace(0.7, 0.2, ROUNDS):
        labels = rivals.take(firsts + (distances / weights.take(rivals)).argmin(axis=1))
        got = np.bincount(labels[inside], minlength=len(wanted))
        weights = (weights * ((wanted + 1) / (got + 1)).clip(0.7, 1.4) ** damping).clip(
            1 / LONGEST_REACH, LONGEST_REACH
        )
    return np.asarray(labels)


def _distances(points: Floats, ends: Floats) -> Floats:
    (run_x, run_y), x, y = (ends[:, 1] - ends[:, 0]).T, points[:, :1] - ends[:, 0, 0], points[:, 1:] - ends[:, 0, 1]
    t = ((x * run_x + y * run_y) / (run_x**2 + run_y**2 + 1e-12)).clip(0, 1)
    return np.asarray(np.sqrt((x - t * run_x) ** 2 + (y - t * run_y) ** 2))


def _faces(labels: Indices) -> Floats:
    """The regions of equal label as polygons, with the steps of the raster straightened."""
    borders: list[BaseGeometry] = [shapely.box(0, 0, *labels.shape).boundary]
    upright = np.argwhere(labels[1:] != labels[:-1])[:, None] + np.array([[1, 0], [1, 1]])
    level = np.argwhere(labels[:, 1:] != labels[:, :-1])[:, None] + np.array([[0, 1], [1, 1]])
    if len(edges := np.concatenate([upright, level])):
        merged = shapely.line_merge(cast(BaseGeometry, shapely.multilinestrings(edges.astype(np.float64))))
        borders.append(merged.simplify(1.0))
    return np.asarray(shapely.get_parts(shapely.polygonize([shapely.union_all(borders)])))
