"""Cholesky's method for a large stiffness matrix, by nested dissection.

The structure is cut in two along a line of freedoms, and each half again. Each piece is then condensed onto the cuts
round it as one dense block, so that many loads are solved by a few products of matrices. SuperLU takes them a column
at a time, which is slower.
"""

from collections.abc import Iterator

import numpy as np
import scipy  # loads each of its packages on first use

from loadpath.arrays import Floats, Indices
from loadpath.records import record
from loadpath.solvers.linear import Sparse

LARGEST_PIECE = 96


@record()
class _Front:
    own: slice
    around: Indices
    """The later freedoms that its own are joined to, once all earlier ones are gone."""
    flexibility: Floats
    """Of its own, while those around are held."""
    handed: Floats
    """The part of a load on each of its own (columns) that reaches each around."""


class Dissected:
    """Of a symmetric, positive definite matrix. `places` has a row of coordinates for each freedom."""

    def __init__(self, K: Sparse, places: Floats) -> None:
        places = np.ascontiguousarray(places.T)
        reach = np.array([np.maximum.reduceat(each.take(K.indices), K.indptr[:-1]) for each in places])
        pieces = list(_pieces(np.arange(K.shape[0]), places, reach))
        self._order = np.concatenate([own for own, _ in pieces])
        self._place = np.argsort(self._order)
        self._fronts = list(_fronts(K[self._order], self._place, pieces))

    def solve(self, loads: Floats) -> Floats:
        """The loads have one row a freedom."""
        X = loads[self._order]
        for front in self._fronts:
            if (own := X[front.own]).any():
                X[front.around] -= front.handed @ own
                X[front.own] = front.flexibility @ own
        for front in reversed(self._fronts):
            X[front.own] -= front.handed.T @ X.take(front.around, axis=0)
        return np.asarray(X[self._place])


def _pieces(freedoms: Indices, places: Floats, reach: Floats) -> Iterator[tuple[Indices, int]]:
    """Each with the number of parts that it divides, which come before it."""
    if len(freedoms) > LARGEST_PIECE:
        own = places.take(freedoms, axis=1)
        at = own[axis := (own.max(axis=1) - own.min(axis=1)).argmax()]
        middle = np.partition(at, len(at) // 2)[len(at) // 2]
        if (beyond := at > middle).any():
            on_cut = ~beyond & (reach[axis, freedoms] > middle)
            parts = [part for part in (freedoms[~beyond & ~on_cut], freedoms[beyond]) if len(part)]
            for part in parts:
                yield from _pieces(part, places, reach)
            yield freedoms[on_cut], len(parts)
            return
    yield freedoms, 0


def _fronts(rows: Sparse, place: Indices, pieces: list[tuple[Indices, int]]) -> Iterator[_Front]:
    columns, lines = place[rows.indices], np.repeat(np.arange(len(place)), np.diff(rows.indptr))
    condensed: list[tuple[Indices, Floats]] = []
    within, end, lapack = np.zeros(len(place), dtype=np.intp), 0, scipy.linalg.lapack
    for own, count in pieces:
        start, end, n = end, end + len(own), len(own)
        entries, parts = slice(rows.indptr[start], rows.indptr[end]), [condensed.pop() for _ in range(count)]
        is_joined = np.zeros(len(place), dtype=np.bool_)
        for joined in (columns[entries], *(around for around, _ in parts)):
            is_joined[joined] = True
        around = end + np.flatnonzero(is_joined[end:])
        size = n + len(around)
        within[:start], within[start:end], within[around] = size, np.arange(n), np.arange(n, size)
        F = np.zeros((size, size + 1))  # the last column takes what was dealt with in earlier pieces
        F[lines[entries] - start, within[columns[entries]]] = rows.data[entries]
        for joined, stiffness in parts:
            at = within[joined]
            np.add.at(F.ravel(), ((size + 1) * at[:, None] + at).ravel(), stiffness.ravel())
        if not n:
            condensed.append((around, F[:, :-1]))
            continue
        L, failed = lapack.dpotrf(F[:n, :n], lower=True, clean=True)
        if failed:
            raise np.linalg.LinAlgError("the structure is a mechanism")
        inverse = lapack.dtrtri(L, lower=True, overwrite_c=True)[0]
        B = inverse @ F[:n, n:-1]
        condensed.append((around, F[n:, n:-1] - B.T @ B))
        yield _Front(slice(start, end), around, inverse.T @ inverse, B.T @ inverse)
