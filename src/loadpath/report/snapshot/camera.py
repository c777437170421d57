"""A perspective camera, and where to put it."""

from math import cos, sin, tan

import numpy as np

from loadpath.arrays import Floats
from loadpath.records import record
from loadpath.units import DEGREE

FIELD_OF_VIEW_DEG = 45  # from the top of the picture to its bottom
HALF_HEIGHT = tan(FIELD_OF_VIEW_DEG * DEGREE / 2)
HALF_WIDTH = 1.5 * HALF_HEIGHT
FILL = 0.74  # the share of the picture's height or width that the subject takes
LEAST_DISTANCE = 0.6


@record()
class Camera:
    eye: Floats
    right: Floats
    up: Floats
    direction: Floats
    distance: float
    """From the eye to the middle of the subject."""

    @property
    def axes(self) -> Floats:
        """Columns that give x and y, which run from -depth to depth across the picture, and the depth."""
        return np.column_stack([self.right / HALF_WIDTH, self.up / HALF_HEIGHT, self.direction])

    def see(self, points: Floats) -> Floats:
        """The points as (x, y, depth), with the subject at a depth of 1."""
        return np.asarray(((points.reshape(-1, 3) - self.eye) @ (self.axes / self.distance)).reshape(points.shape))


def framing(points: Floats, azimuth: float, elevation: float) -> Camera:
    """The camera that looks at the points from this side, and from as near as shows them all with a margin."""
    direction = -np.array([cos(elevation) * cos(azimuth), cos(elevation) * sin(azimuth), sin(elevation)])
    right = np.array([-sin(azimuth), cos(azimuth), 0.0])
    up = np.cross(right, direction)
    basis = np.array([right, up, direction])
    local = points @ basis.T
    middle = (local.min(axis=0) + local.max(axis=0)) / 2
    x, y, depth = (local - middle).T
    needed = np.maximum(np.abs(x) / HALF_WIDTH, np.abs(y) / HALF_HEIGHT) / FILL
    distance = float((np.maximum(needed, LEAST_DISTANCE) - depth).max())
    return Camera(middle @ basis - distance * direction, right, up, direction, distance)


def long_axis(points: Floats) -> float:
    """The azimuth along which the points spread most in plan."""
    x, y = (points[:, :2] - points[:, :2].mean(axis=0)).T
    return float(np.arctan2(2 * (x @ y), x @ x - y @ y) / 2)
