"""Critical load factors: by how much the loads must grow for a structure to buckle."""

from collections.abc import Sequence
from math import inf

import numpy as np
import scipy.linalg
import scipy.sparse.linalg

from loadpath.arrays import Floats
from loadpath.solvers.structure import Structure


def critical_factor(K: Floats, softening: Floats) -> float:
    """The least factor at which K less that many times `softening` has no stiffness left. K is positive definite."""
    ratio = scipy.linalg.eigh(softening, K, eigvals_only=True).max(initial=0.0)
    return float(1 / ratio) if ratio > 0 else inf


def critical_factor_of(structure: Structure, N: Sequence[float]) -> float:
    """Under a compression N in each rod. A member needs three rods or more to show its own buckling within 1 %."""
    softening = structure.assembled([force * rod.softening for force, rod in zip(N, structure.rods, strict=True)])
    growth = scipy.sparse.linalg.LinearOperator(
        softening.shape, lambda shape: structure.movements(softening @ shape), dtype=np.float64
    )
    start = np.random.default_rng(0).uniform(-1, 1, structure.size)
    ratio = scipy.sparse.linalg.eigs(growth, 1, which="LR", v0=start, tol=1e-8, return_eigenvectors=False)[0].real
    return float(1 / ratio) if ratio > 1e-12 else inf
