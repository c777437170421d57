"""Critical load factors: by how much the loads must grow for a structure to buckle."""

from collections.abc import Sequence
from math import inf

import numpy as np
import scipy  # loads each of its packages on first use

from loadpath.arrays import Floats
from loadpath.solvers.rods import BENDING, SOFTENING


def critical_factor(K: Floats, softening: Floats) -> float:
    """The least factor at which K less that many times `softening` has no stiffness left. K is positive definite."""
    ratio = scipy.linalg.eigh(softening, K, eigvals_only=True).max(initial=0.0)
    return float(1 / ratio) if ratio > 0 else inf


class Stack:
    """An upright bar in one plane, fixed at its foot, with a spring against turning at the top of each storey."""

    def __init__(self, heights: Sequence[float], EI: Sequence[float], springs: Sequence[float]) -> None:
        self._heights, count = np.array(heights), len(heights)
        self._storeys = [k * BENDING * _scale(h) / h**3 for h, k in zip(heights, EI, strict=True)]
        K = self._assembled(self._storeys)
        K[1::2, 1::2] += np.diag(springs)
        self._shapes = np.zeros((2 * count, count))
        """How it moves and turns when one level is moved and the others are held."""
        self._shapes[::2], self._shapes[1::2] = np.eye(count), -np.linalg.solve(K[1::2, 1::2], K[1::2, ::2])
        self.stiffness: Floats = self._shapes.T @ K @ self._shapes
        """One row a level."""

    def softening(self, N: Sequence[float]) -> Floats:
        """The stiffness that a compression N in each storey takes away."""
        storeys = [force * SOFTENING * _scale(h) / h for force, h in zip(N, self._heights, strict=True)]
        return np.asarray(self._shapes.T @ self._assembled(storeys) @ self._shapes)

    def under_equal_loads(self) -> tuple[list[float], list[float]]:
        """For each storey: its shear over its drift, and the moment at its foot over its shear times its height."""
        count = len(self._heights)
        moved = np.pad(self._shapes @ np.linalg.solve(self.stiffness, np.ones(count)), (2, 0))
        shears = count - np.arange(count)
        feet = np.array([-(k @ moved[2 * i : 2 * i + 4])[1] for i, k in enumerate(self._storeys)])
        return (shears / np.diff(moved[::2])).tolist(), (feet / (shears * self._heights)).tolist()

    def _assembled(self, storeys: Sequence[Floats]) -> Floats:
        whole = np.zeros((2 * len(storeys) + 2,) * 2)
        for i, k in enumerate(storeys):
            whole[2 * i : 2 * i + 4, 2 * i : 2 * i + 4] += k
        return whole[2:, 2:]


def _scale(length: float) -> Floats:
    return np.outer([1, length, 1, length], [1, length, 1, length])
