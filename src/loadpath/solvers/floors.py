"""Plates, ribs and hubs that move only up and down, joined to each other and to the ground by springs.

A movement is read in a `way`: so much of the deflection, of its slope along x and of its slope along y. A load in that
way is then a downward force, or a moment that tilts the body as a force further along x or y would.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import fields
from typing import Protocol, Self

import numpy as np
import scipy  # loads each of its packages on first use

from loadpath.arrays import Floats, Indices, Mask
from loadpath.records import record
from loadpath.solvers.contact import in_contact
from loadpath.solvers.dissection import Dissected
from loadpath.solvers.linear import Solve, Sparse, in_rows, on_a_diagonal, sparse, sprung
from loadpath.solvers.plates import Grid, hermite
from loadpath.solvers.rods import BENDING, PULL, SLOPES

DOWNWARDS = np.array([1.0, 0.0, 0.0])
GROUND = -1
MOST_MOVED = 16  # freedoms that one point moves with
SETTLED = 1e-6  # of the load


class Body(Protocol):
    size: int

    def stiffness(self) -> Sparse: ...

    def places(self) -> Floats:
        """In plan: a row a freedom."""

    def moved(self, points: Floats, ways: Floats) -> tuple[Floats, Indices]:
        """A row a point: how much of each of a few freedoms it moves by, and which those are."""


class Sheet:
    """A plate of stiffness D, whose grid has axes of its own."""

    def __init__(self, grid: Grid, D: float, origin: Floats, matrix: Floats) -> None:
        self.grid, self.D, self.origin, self.matrix, self.size = grid, D, origin, matrix, grid.size

    def stiffness(self) -> Sparse:
        return self.grid.stiffness * self.D

    def places(self) -> Floats:
        return np.asarray(self.grid.places() @ np.linalg.inv(self.matrix) + self.origin)

    def moved(self, points: Floats, ways: Floats) -> tuple[Floats, Indices]:
        local, parts = (points - self.origin) @ self.matrix, [ways[:, 0], *(ways[:, 1:] @ self.matrix).T]
        orders = zip(parts, ((0, 0), (1, 0), (0, 1)), strict=True)
        values, freedoms = np.zeros((len(points), 16)), np.zeros((len(points), 16), dtype=np.intp)
        for part, order in orders:
            rows = np.flatnonzero(part)
            shapes, freedoms[rows] = self.grid.shapes(local[rows], *order)
            values[rows] += part[rows, None] * shapes
        return values, freedoms


class Rib:
    """A straight beam. At each of the stations `x` it has a deflection, a slope along it and a slope across it."""

    def __init__(self, start: Floats, along: Floats, x: Floats, EI: float, GI_t: float) -> None:
        self.start, self.along, self.x, self.EI, self.GI_t, self.size = start, along, x, EI, GI_t, 3 * len(x)
        self.across = np.array([-along[1], along[0]])

    def stiffness(self) -> Sparse:
        L = np.diff(self.x)[:, None, None]
        k = np.zeros((len(L), 6, 6))
        k[:, :4, :4], k[:, 4:, 4:] = self.EI * BENDING * L ** (SLOPES - 3), self.GI_t * PULL / L
        freedoms = self._freedoms(np.arange(len(L)))
        return sparse(k, freedoms.repeat(6, axis=1), np.tile(freedoms, 6), (self.size, self.size))

    def moved(self, points: Floats, ways: Floats) -> tuple[Floats, Indices]:
        at = (points - self.start) @ self.along
        cell = (self.x.searchsorted(at) - 1).clip(0, len(self.x) - 2)
        length = np.diff(self.x)[cell]
        t = (at - self.x[cell]) / length
        bent = ways[:, :1] * hermite(t, length, 0) + (ways[:, 1:] @ self.along)[:, None] * hermite(t, length, 1)
        twisted = (ways[:, 1:] @ self.across)[:, None] * np.column_stack((1 - t, t))
        return np.hstack((bent, twisted)), self._freedoms(cell)

    def places(self) -> Floats:
        return np.asarray(self.start + np.outer(self.x.repeat(3), self.along))

    def _freedoms(self, cells: Indices) -> Indices:
        return np.asarray(3 * cells[:, None] + np.array([0, 1, 3, 4, 2, 5]))


class Hub:
    """A rigid joint on springs, such as the head of a column."""

    size = 3

    def __init__(self, centre: Floats, springs: Floats) -> None:
        """`springs` is its stiffness in the three ways."""
        self.centre, self._springs = centre, springs

    def stiffness(self) -> Sparse:
        return scipy.sparse.csr_array(self._springs)

    def places(self) -> Floats:
        return np.tile(self.centre, (3, 1))

    def moved(self, points: Floats, ways: Floats) -> tuple[Floats, Indices]:
        values = np.column_stack((ways[:, 0], ways[:, 1:] + ways[:, :1] * (points - self.centre)))
        return values, np.tile(np.arange(3), (len(points), 1))


@record()
class Springs:
    upper: Indices
    lower: Indices
    """The bodies that each joins. The lower may be `GROUND`."""
    points: Floats
    ways: Floats
    k: Floats
    lets_go: Mask
    """True for one that takes no tension."""

    @classmethod
    def joined(cls, parts: Iterable[Self]) -> Self:
        listed = list(parts)
        return cls(*(np.concatenate([getattr(part, each.name) for part in listed]) for each in fields(cls)))


class Assembly:
    def __init__(self, bodies: Sequence[Body], springs: Springs) -> None:
        self.bodies, self.springs = bodies, springs
        self._first = np.cumsum([0, *(body.size for body in bodies)])
        self.size = int(self._first[-1])
        self._stretch = self.moved(springs.upper, springs.points, springs.ways) - self.moved(
            springs.lower, springs.points, springs.ways
        )
        self._k = springs.k
        self.pulling: Mask = np.zeros(len(springs.k), dtype=np.bool_)
        """Those that would let go, but without which it would not stand."""

    def part(self, body: int) -> slice:
        return slice(int(self._first[body]), int(self._first[body + 1]))

    def moved(self, bodies: Indices, points: Floats, ways: Floats) -> Sparse:
        """One row a point, each on its own body. Transposed, it turns loads there into loads on the freedoms."""
        values, columns = np.zeros((len(points), MOST_MOVED)), np.zeros((len(points), MOST_MOVED), dtype=np.intp)
        order = np.argsort(bodies, kind="stable")
        for rows in np.split(order, np.flatnonzero(np.diff(bodies[order])) + 1):
            if len(rows) and (body := bodies[rows[0]]) != GROUND:
                own, freedoms = self.bodies[body].moved(points[rows], ways[rows])
                values[rows, : own.shape[1]], columns[rows, : own.shape[1]] = own, freedoms + self._first[body]
        matrix = in_rows(values, columns, self.size)
        matrix.eliminate_zeros()
        return matrix

    def deflection(self, body: int, points: Floats, moved: Floats) -> Floats:
        """A row a point, for each column of movements."""
        values, freedoms = self.bodies[body].moved(points, np.tile(DOWNWARDS, (len(points), 1)))
        return np.asarray(values[:, None] @ moved[freedoms + self._first[body]])[:, 0]

    def settled(self, usual: Floats, total: float, stands_on: Callable[[Mask], bool]) -> Solve:
        """Lets go of the springs that the `usual` loads would pull, as long as it stands on the rest."""
        springs = self.springs
        own = on_a_diagonal([body.stiffness() for body in self.bodies])
        # A cut is shortest along the lines of a grid.
        largest = max(self.bodies, key=lambda body: body.size)
        axes = largest.matrix if isinstance(largest, Sheet) else np.eye(2)
        places = (np.concatenate([body.places() for body in self.bodies]) @ axes).round(6)

        def factorised(k: Floats) -> Solve:
            return Dissected(own + sprung(self._stretch, k), places).solve

        solve, self._k, self.pulling = in_contact(
            factorised, self._stretch, springs.k, springs.lets_go, usual, SETTLED * total, stands_on
        )
        return solve

    def forces(self, moved: Floats) -> Floats:
        """What each spring (rows) hands from its upper body to its lower, for each column of movements."""
        return np.asarray(self._k[:, None] * (self._stretch @ moved))
