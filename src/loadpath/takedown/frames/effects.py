"""The effects of the loads on a frame: each set of loads is solved, and the sets are then enveloped."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy as np

from loadpath.arrays import Floats, Indices
from loadpath.graph.frames.skeleton import Chain, Node, Skeleton
from loadpath.graph.frames.touching import bar_of
from loadpath.graph.limits import PITCHED
from loadpath.memo import per_run
from loadpath.model.actions import CASES, COLUMNS, Case
from loadpath.model.envelope import Envelope
from loadpath.parallel import threaded
from loadpath.records import record
from loadpath.solvers.linear import Sparse, sparse
from loadpath.solvers.rods import DOWN, Rod, RodEffects
from loadpath.takedown.envelopes import MOVING, PATTERNED

GRID = np.linspace(0, 1, 17)
STANDS = 4  # a concentrated load is tried at the ends and the quarter points of each rod
BESIDE = 1e-7
STANDING = np.linspace(0, 1, STANDS + 1).clip(2 * BESIDE, 1 - 2 * BESIDE)
SLOPES = 2
AT_ONCE = 64
GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)  # two forces here are exactly a line load, seen from outside it


@record()
class MemberLoads:
    places: Floats
    """The lower and the higher station of each load, as two rows."""
    values: Floats
    points: tuple[float, float]
    """The concentrated loads of floor and roof that can stand on it."""
    acting: Sequence[tuple[Node, Floats]] = ()
    """Horizontal forces and moments at its nodes, each as the `worst` of an `Action`."""


@record()
class _RodLoads:
    x: Floats
    """Where effects are read, as parts of its length."""
    a: Floats
    values: Floats
    points: tuple[float, float]
    slope: int | None
    """0 or 1, by the way that it faces. None unless it slopes."""


class FrameEffects:
    """The sets are: every column with all spans loaded; each imposed case on each rod; each concentrated load;
    and last the wind that presses on each slope alone, as the suction in the lee about cancels that inside.
    """

    def __init__(self, skeleton: Skeleton, loads: Sequence[MemberLoads], held: Sequence[Node]) -> None:
        structure = skeleton.structure
        chains = list(skeleton.chains.values())
        on_rods = [on_rod for each in zip(chains, loads, _slopes(chains), strict=True) for on_rod in _on_rods(*each)]
        cases: list[int] = []
        first = []
        for on_rod in on_rods:
            first.append(len(cases))
            cases += PATTERNED[on_rod.values[:, PATTERNED].any(axis=0)].tolist()
            cases += [int(case) for case, size in zip(MOVING, on_rod.points, strict=True) if size] * (STANDS + 1)
        # Those of one case lie side by side, so that they can be enveloped where they lie.
        order = np.argsort(cases, kind="stable")
        own_sets = np.split(COLUMNS + np.argsort(order), first[1:])
        self._structure, self._on_rods, self.sets = structure, on_rods, COLUMNS + len(cases) + SLOPES
        self._sets = [_sets(on_rod, own) for on_rod, own in zip(on_rods, own_sets, strict=True)]
        self._at_ends: list[Floats] = []
        nodal = self._at_nodes([each for member in loads for each in member.acting])
        blocks = sorted({block for node in held for block in (node.moves, node.turns)})
        freedoms = (3 * np.array(blocks)[:, None] + np.arange(3)).ravel()
        self._moved = np.empty((structure.size, self.sets))

        def solved(start: int) -> Floats:
            """A few at a time, as the sets grow with the frame."""
            some = nodal[start : start + AT_ONCE].T.toarray(order="C")
            self._moved[:, start : start + AT_ONCE] = moved = structure.movements(some)
            return structure.reactions(moved, some, freedoms)

        reactions = np.hstack(threaded(solved, range(0, self.sets, AT_ONCE))).reshape(len(blocks), 3, -1)
        self.reactions = dict(zip(blocks, reactions, strict=True))
        """By block of the held nodes: a row an axis, and a column a set."""
        self.x = [on_rod.x for on_rod in on_rods]
        counts = Counter(sorted(cases))
        ends = pairwise(accumulate(counts.values(), initial=COLUMNS))
        self._sets_of = {case: slice(*each) for case, each in zip(counts, ends, strict=True)}
        self._moving = set(self._sets_of).intersection(map(int, MOVING))

    def _at_nodes(self, acting: Sequence[tuple[Node, Floats]]) -> Sparse:
        """A row a set, and a column a freedom."""
        parts = []
        for rod, (a, sets, sizes) in zip(self._structure.rods, self._sets, strict=True):
            at_ends = rod.to_local.T @ rod.end_loads(a * rod.length) @ sizes
            parts.append((rod.freedoms, sets % self.sets, at_ends))
            self._at_ends.append(at_ends[:, :COLUMNS].copy())
        for node, table in acting:
            freedoms = (3 * np.array([[node.moves], [node.turns]]) + [0, 1]).ravel()
            parts.append((freedoms, np.arange(COLUMNS), table.T[[0, 1, 3, 2]] * [[1], [1], [-1], [1]]))
        entries = [(each.ravel(), np.tile(sets, len(rows)), rows.repeat(len(sets))) for rows, sets, each in parts]
        values, sets, freedoms = map(np.concatenate, zip(*entries, strict=True))
        return sparse(values, sets, freedoms, (self.sets, self._structure.size))

    def by_cause(self, rod: int) -> RodEffects:
        """The loads on other rods act through its twelve freedoms alone, so this is all that they have in common."""
        on_rod, length = self._on_rods[rod], self._structure.rods[rod].length
        a, _, sizes = self._sets[rod]
        return self._structure.rods[rod].by_cause(a * length, sizes, on_rod.x * length)

    def in_sets(self, rod: int, by_cause: Floats) -> Floats:
        """With a column a set. Only a few such rows at a time fit in memory, if the frame is large."""
        found = by_cause[:, :12] @ self._moved.take(self._structure.rods[rod].freedoms, axis=0)
        found[:, self._sets[rod][1]] += by_cause[:, 12:]
        return np.asarray(found)

    def by_rod(self, freedoms: Sequence[int]) -> Floats:
        """The reactions there to the loads on each rod alone: by rod, freedom and load column."""
        influence, rods = self._structure.influence(freedoms), self._structure.rods
        return np.array([influence[rod.freedoms].T @ loads for rod, loads in zip(rods, self._at_ends, strict=True)])

    def envelope(self, effect: Floats, *, is_inside: bool = False) -> Envelope:
        """From a row a place and a column a set. Its supports take wind on one slope as the building's sway."""
        high = effect[:, :CASES].T.copy()
        low = high.copy()
        for case, sets in self._sets_of.items():
            parts = effect[:, sets]
            if case in self._moving:
                high[case], low[case] = parts.max(axis=1, initial=0.0), parts.min(axis=1, initial=0.0)
            else:
                net, size = parts.sum(axis=1), np.abs(parts).sum(axis=1)
                high[case], low[case] = (net + size) / 2, (net - size) / 2
        if is_inside:
            high[Case.W_IN] = np.maximum(high[Case.W_IN], effect[:, -SLOPES:].max(axis=1))
            low[Case.W_IN] = np.minimum(low[Case.W_IN], effect[:, -SLOPES:].min(axis=1))
        return Envelope(high.round(9) + 0.0, low.round(9) + 0.0)


def downwards(rod: Rod, effects: RodEffects) -> Floats:
    x, y, z = rod.axes @ DOWN
    return np.asarray(x * effects.u_x + y * effects.u_y + z * effects.u_z)


def _slopes(chains: Sequence[Chain]) -> list[int | None]:
    bars = [bar_of(chain.member) for chain in chains]
    rises = [bar.direction[:2] * bar.direction[2] * (bar.gradient > PITCHED and not bar.upright) for bar in bars]
    way = max(rises, key=np.linalg.norm)
    return [int(rise @ way > 0) if rise.any() else None for rise in rises]


def _on_rods(chain: Chain, loads: MemberLoads, slope: int | None) -> list[_RodLoads]:
    """A load beyond the first or last node acts on that node."""
    nodes = tuple(node.x for node in chain.nodes)
    return _between(nodes, loads.places.tobytes(), loads.values.tobytes(), loads.points, slope)


@per_run(512)
def _between(
    nodes: tuple[float, ...], stations: bytes, sizes: bytes, points: tuple[float, float], slope: int | None
) -> list[_RodLoads]:
    """Most members keep their loads from one trial of a frame to the next."""
    (start, end), table = np.frombuffer(stations).reshape(2, -1), np.frombuffer(sizes).reshape(-1, COLUMNS)
    is_point = end == start
    at = np.clip(start[is_point], nodes[0], nodes[-1])
    on_rod = np.clip(np.searchsorted(nodes, at, "right") - 1, 0, len(nodes) - 2)
    start, end, lines = start[~is_point], end[~is_point], table[~is_point]
    found = []
    for i, (a, b) in enumerate(pairwise(nodes)):
        jumps = (at[on_rod == i] - a) / (b - a)
        inner = jumps[(jumps > 2 * BESIDE) & (jumps < 1 - 2 * BESIDE)]
        x = np.unique(np.concatenate((GRID.clip(BESIDE, 1 - BESIDE), inner - BESIDE, inner + BESIDE)))
        cuts = np.unique(np.concatenate((GRID, inner, (np.clip([start, end], a, b).ravel() - a) / (b - a))))
        places = (cuts[:-1, None] + np.diff(cuts)[:, None] * GAUSS).ravel()
        edges = np.concatenate(([-np.inf if i == 0 else a], a + cuts * (b - a), [np.inf if b == nodes[-1] else b]))
        parts = np.diff(np.clip((edges[:, None] - start) / (end - start), 0, 1), axis=0) @ lines
        values = [np.repeat(parts[1:-1] / 2, 2, axis=0), parts[[0, -1]], table[is_point][on_rod == i]]
        found.append(_RodLoads(x, np.concatenate((places, [0, 1], jumps)), np.concatenate(values), points, slope))
    return found


def _sets(loads: _RodLoads, own: Indices) -> tuple[Floats, Indices, Floats]:
    """The places of the forces on one rod, the sets that they are in, and their sizes in each of those."""
    fixed, cases = len(loads.a), PATTERNED[loads.values[:, PATTERNED].any(axis=0)]
    moving = (np.eye(len(STANDING))[..., None] * [size for size in loads.points if size]).reshape(len(STANDING), -1)
    sets = np.concatenate((np.arange(COLUMNS), own, np.arange(-SLOPES, 0)))
    sizes = np.zeros((fixed + len(STANDING), len(sets)))
    sizes[:fixed, :COLUMNS] = loads.values
    sizes[:, MOVING] = 0.0
    if loads.slope is not None:
        sizes[:fixed, loads.slope - SLOPES] = loads.values[:, Case.W_IN]
    sizes[:fixed, COLUMNS : COLUMNS + len(cases)] = loads.values[:, cases]
    sizes[fixed:, COLUMNS + len(cases) : -SLOPES] = moving
    return np.concatenate((loads.a, STANDING)), sets, sizes
