"""Factorising a stiffness matrix once, to solve it for many loads."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
import scipy  # loads each of its packages on first use

from loadpath.arrays import Floats, Indices

Sparse: TypeAlias = "scipy.sparse.csr_array"
Solve = Callable[[Floats], Floats]
WIDEST_BAND = 400  # beyond it a general sparse factor is quicker


def factorised(K: Sparse) -> Solve:
    """Of a symmetric, positive definite matrix. The loads have one row a freedom."""
    entries = K.tocoo()
    size = K.shape[0]
    place = np.arange(size)
    if (band := _band(entries, place)) > size**0.5 * 3:
        reordered = np.argsort(scipy.sparse.csgraph.reverse_cuthill_mckee(K, symmetric_mode=True))
        band, place = min((band, place), (_band(entries, reordered), reordered), key=lambda each: each[0])
    if band > WIDEST_BAND:
        return symmetric_lu(K).solve
    row, column, order = place[entries.row], place[entries.col], np.argsort(place)
    lower = row >= column
    bands = np.zeros((band + 1, size), order="F")
    bands[(row - column)[lower], column[lower]] = entries.data[lower]
    factor = scipy.linalg.cholesky_banded(bands, lower=True, overwrite_ab=True, check_finite=False)
    return lambda loads: scipy.linalg.cho_solve_banded((factor, True), loads[order], check_finite=False)[place]


def symmetric_lu(K: Sparse) -> "scipy.sparse.linalg.SuperLU[np.float64]":
    """It pivots on the diagonal, so that each pivot is the stiffness left to one freedom."""
    options = {"SymmetricMode": True}
    return scipy.sparse.linalg.splu(K.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options=options)


def sparse(values: Floats, rows: Indices, columns: Indices, shape: tuple[int, int]) -> Sparse:
    """Entries in one place add up."""
    return scipy.sparse.csr_array((values.ravel(), (rows.ravel(), columns.ravel())), shape=shape)


def scaled_rows(factors: Floats, matrix: Sparse) -> Sparse:
    data = matrix.data * np.repeat(factors, np.diff(matrix.indptr))
    return scipy.sparse.csr_array((data, matrix.indices, matrix.indptr), shape=matrix.shape)


def sprung(stretch: Sparse, springs: Floats) -> Sparse:
    """The stiffness of springs, each stretched by the movements as its row of `stretch` says."""
    return scipy.sparse.csr_array(stretch.T @ scaled_rows(springs, stretch))


def _band(entries: "scipy.sparse.coo_array[np.float64, tuple[int, int]]", place: Indices) -> int:
    return int((place[entries.row] - place[entries.col]).max(initial=0))
