"""Finding which springs lift, of those that take no tension.

It is a linear complementarity problem, solved by block pivoting: every spring in the wrong state changes at once.
That can go round in a circle, and from then on only the last of them changes, which always ends (Murty's rule).
"""

from collections.abc import Callable

import numpy as np

from loadpath.arrays import Floats, Mask
from loadpath.solvers.linear import Solve, Sparse

LET_GO = 1e-9  # what is left of a spring that has lifted
FEW_CHANGES = 48  # so many solutions cost about as much as a new factor
MOST_ROUNDS = 2000


def in_contact(
    factorised: Callable[[Floats], Solve],
    stretch: Sparse,
    k: Floats,
    lets_go: Mask,
    loads: Floats,
    slight: float,
    stands_on: Callable[[Mask], bool],
) -> tuple[Solve, Floats, Mask]:
    """The solver and the stiffness of each spring, once those in the wrong state have only a `slight` force.

    `factorised` gives the solver on springs of a given stiffness. A body that would not stand on the springs that press
    is left on those that it last stood on, and the mask has those that then hold it down.
    """
    holding, seen, is_circling = np.ones(len(k), dtype=np.bool_), set[bytes](), False
    factor = _Factor(factorised(k), stretch, k, loads)
    for _ in range(MOST_ROUNDS):
        springs = k * np.where(holding, 1.0, LET_GO)
        if not factor.change_to(springs):
            factor = _Factor(factorised(springs), stretch, springs, loads)
        pressed = k * factor.stretched()
        wrong = lets_go & ((pressed > 0) != holding)
        is_settled = np.abs(pressed[wrong]).sum() < slight or not wrong.any()
        seen.add(holding.tobytes())
        if is_circling := is_circling or (not is_settled and (holding ^ wrong).tobytes() in seen):
            wrong &= wrong.cumsum() == wrong.sum()
        if is_settled or not stands_on(holding ^ wrong):
            return factor.solver(), springs, lets_go & holding & (pressed < 0) & (not is_settled)
        holding = holding ^ wrong
    raise ArithmeticError("the supports that a plate lifts off could not be found")


class _Factor:
    """Of the stiffness on one set of springs. Woodbury's identity extends it to a set that differs in a few."""

    def __init__(self, solve: Solve, stretch: Sparse, springs: Floats, loads: Floats) -> None:
        self._stretch, self._springs, self._solve = stretch, springs, solve
        self._stretched, self._added = stretch @ self._solve(loads), np.zeros(len(springs))
        self._known, self._flexibility = np.zeros(0, dtype=np.intp), np.zeros((len(springs), 0))
        """The springs that have changed, and the stretch of every spring under a unit force in each of those."""
        self._moved: list[Floats] = []

    def change_to(self, springs: Floats) -> bool:
        """False if so many differ that a new factor is quicker."""
        new = np.setdiff1d(np.flatnonzero(springs != self._springs), self._known)
        if len(new) > FEW_CHANGES or len(new) + len(self._known) > 3 * FEW_CHANGES:
            return False
        if len(new):
            self._moved.append(self._solve(self._stretch[new].T.toarray()))
            self._flexibility = np.hstack((self._flexibility, self._stretch @ self._moved[-1]))
        self._known, self._added = np.append(self._known, new), springs - self._springs
        return True

    def stretched(self) -> Floats:
        return np.asarray(self._stretched - self._flexibility @ (self._forces() @ self._stretched[self._known]))

    def solver(self) -> Solve:
        if not self._added.any():
            return self._solve
        changed = np.flatnonzero(self._added[self._known])
        solve, stretch = self._solve, self._stretch[self._known[changed]]
        relief = np.hstack(self._moved)[:, changed] @ self._forces()[np.ix_(changed, changed)]
        return lambda loads: (moved := solve(loads)) - relief @ (stretch @ moved)

    def _forces(self) -> Floats:
        """What the changed springs add to their forces, for each unit that they would stretch if unchanged."""
        added = self._added[self._known]
        coupled = np.eye(len(added)) + added[:, None] * self._flexibility[self._known]
        return np.asarray(np.linalg.solve(coupled, np.diag(added)), dtype=np.float64)
