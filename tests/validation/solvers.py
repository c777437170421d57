"""Our solvers beside Pynite and closed forms. Each comparison gives pairs of tables: ours, then the judge's."""

from dataclasses import dataclass, fields
from functools import cache
from itertools import pairwise, product

import numpy as np
import shapely
from Pynite import FEModel3D
from scipy.optimize import brentq

from loadpath.solvers import beams
from loadpath.solvers.buckling import Stack, critical_factor
from loadpath.solvers.floors import DOWNWARDS, GROUND, Assembly, Rib, Sheet, Springs
from loadpath.solvers.plates import POISSON, Grid
from loadpath.solvers.rods import Rod, RodEffects
from loadpath.solvers.structure import Structure

E, G = 3e7, 3e7 / (2 * (1 + POISSON))
AXES, ALL, RIGID = list(np.eye(3)), "Combo 1", 1e11


def judge_with(points):
    judge = FEModel3D()
    judge.add_material("m", E, G, POISSON, 0)
    for name, point in points.items():
        judge.add_node(str(name), *point)
    return judge


def add_member(judge, a, b, A, I_y, I_z, J):
    name = f"{a}{b}"
    judge.add_section(name, A, I_y, I_z, J)
    judge.add_member(name, str(a), str(b), "m", name)
    return judge.members[name]


def rods_beside_pynite(random, points, pairs, held, pushed=()):
    """With a force somewhere on each member that is level. `held` has the six restraints of each support."""
    judge, number, rods, forces = judge_with(points), {name: i for i, name in enumerate(points)}, [], []
    for a, b in pairs:
        A, I_y, I_z, J = random.uniform(0.5, 2, 4) * [0.12, 1.6e-3, 1.6e-3, 2e-3]
        member, (start, end) = add_member(judge, a, b, A, I_y, I_z, J), np.array([points[a], points[b]], dtype=float)
        blocks = (2 * number[a], 2 * number[a] + 1, 2 * number[b], 2 * number[b] + 1)
        stiffness = {"EA": E * A, "EI_y": E * I_y, "EI_z": E * I_z, "GI_t": G * J}
        rods.append(Rod(start=start, end=end, up=member.T()[2, :3], blocks=blocks, arms=np.zeros((2, 3)), **stiffness))
        forces.append(
            (random.uniform(0.1, 0.9, 1) * rods[-1].length, random.uniform(10, 80, (1, 1)) * (end == start)[2])
        )
        judge.add_member_pt_load(member.name, "FZ", -forces[-1][1].item(), forces[-1][0].item())
    restraints = {}
    for name, flags in held.items():
        judge.def_support(str(name), *flags)
        for block in (0, 1):
            if ways := [axis for axis, flag in zip(AXES, flags[3 * block :], strict=False) if flag]:
                restraints[2 * number[name] + block] = ways
    structure = Structure(rods, restraints)
    loads = np.zeros((structure.size, 1))
    for name in pushed:
        loads[6 * number[name]] = H = random.uniform(5, 20)
        judge.add_node_load(str(name), "FX", H)
    for rod, force in zip(rods, forces, strict=True):
        add_loads(loads, rod, *force)
    judge.analyze_linear(check_stability=False)
    moved = structure.movements(loads)
    reactions = structure.reactions(moved, loads)
    yield [reactions[6 * number[name] + 2, 0] for name in held], [judge.nodes[str(n)].RxnFZ[ALL] for n in held]
    ours = [along(rod, moved, *force, np.array([0.05 * rod.length])) for rod, force in zip(rods, forces, strict=True)]
    theirs = [(member, 0.05 * member.L()) for member in judge.members.values()]
    yield np.abs([(o.M_y, o.M_z) for o in ours]), np.abs([(m.moment("My", x), m.moment("Mz", x)) for m, x in theirs])
    yield np.abs([(o.V_y, o.V_z) for o in ours]), np.abs([(m.shear("Fy", x), m.shear("Fz", x)) for m, x in theirs])
    yield np.abs([o.T for o in ours]), np.abs([m.torque(x) for m, x in theirs])


def lines(random, count, low, high):
    return np.cumsum([0, *random.uniform(low, high, count)])


def in_a_grid(points):
    return [(a, b) for a in points for b in points if sum(np.abs(np.subtract(b, a))) == 1 and b > a]


def frame(random):
    x, y, z = lines(random, 2, 4, 8), lines(random, 1, 4, 8), lines(random, 2, 3, 4)
    points = {(i, j, k): (x[i], y[j], z[k]) for i, j, k in product(range(3), range(2), range(3))}
    pairs = [(a, b) for a, b in in_a_grid(points) if b[2]]
    held = {name: [True] * 3 + [bool(random.integers(2))] * 3 for name in points if not name[2]}
    return rods_beside_pynite(random, points, pairs, held, [(0, 0, 1), (0, 0, 2)])


def grillage(random):
    x, y = lines(random, 4, 1, 3), lines(random, 4, 1, 3)
    points = {(i, j): (x[i], y[j], 0) for i, j in product(range(5), repeat=2)}
    pairs = [(a, b) for a, b in in_a_grid(points) if not any(p == q and p in (0, 4) for p, q in zip(a, b, strict=True))]
    points = {name: point for name, point in points.items() if any(name in pair for pair in pairs)}
    return rods_beside_pynite(random, points, pairs, {n: [True] * 3 + [False] * 3 for n in points if {0, 4} & set(n)})


def continuous_beam(random):
    """The fast path, against the general solver."""
    supports = lines(random, 4, 2, 7)
    at, middles = random.uniform(0, supports[-1], 1), (supports[1:] + supports[:-1]) / 2
    rods = [
        Rod(
            start=np.array([a, 0, 0]),
            end=np.array([b, 0, 0]),
            up=AXES[2],
            **dict.fromkeys(("EA", "EI_y", "EI_z", "GI_t"), 1.0),
            blocks=(2 * i, 2 * i + 1, 2 * i + 2, 2 * i + 3),
            arms=np.zeros((2, 3)),
        )
        for i, (a, b) in enumerate(pairwise(supports))
    ]
    structure = Structure(rods, {1: AXES[:1]} | dict.fromkeys(range(0, 10, 2), AXES))
    loads, forces = np.zeros((structure.size, 1)), []
    for rod, (a, b) in zip(rods, pairwise(supports), strict=True):
        forces.append((np.clip(at - a, 0, b - a), np.array([[float(a <= at.item() < b)]])))
        add_loads(loads, rod, *forces[-1])
    moved, fast = structure.movements(loads), beams.solve(supports, at, at, middles)
    yield fast.reactions, structure.reactions(moved, loads)[2::6]
    yield (
        fast.M,
        [along(rod, moved, *each, np.array([rod.length / 2])).M_y for rod, each in zip(rods, forces, strict=True)],
    )


def slab_on_beams(random):
    """Two bays on three beams of unequal stiffness, each on two posts, under 10 kN/m2. We mesh half as finely."""
    step, t, inertias = 0.25, 0.2, random.uniform(0.5e-3, 6e-3, 3)
    at, n = np.cumsum([0, *2 * random.integers(6, 10, 2)]), 2 * int(random.integers(8, 12))
    judge = judge_with({(i, j): (i * step, j * step, 0) for i, j in product(range(at[-1] + 1), range(n + 1))})
    for name in judge.nodes:
        judge.def_support(name, True, True, False, False, False, True)
    for i, j in product(range(at[-1]), range(n)):
        corners = map(str, ((i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)))
        judge.add_plate_surface_pressure(judge.add_plate(f"p{i},{j}", *corners, t, "m"), -10.0)
    posts = [str((i, j)) for i in at.tolist() for j in (0, n)]
    for name in posts:
        judge.def_support(name, True, True, True, False, False, True)
    for (i, I), j in product(zip(at.tolist(), inertias, strict=True), range(n)):
        add_member(judge, (i, j), (i, j + 1), 0.1, I, I, 1e-9)
    judge.analyze_linear(check_stability=False)

    x, y, D = step * np.arange(0, at[-1] + 1, 2), step * np.arange(0, n + 1, 2), E * t**3 / (12 * (1 - POISSON**2))
    grid, along = Grid(shapely.box(0, 0, x[-1], y[-1]), x, y), np.linspace(0, y[-1], n + 1)
    ribs = [
        Rib(np.array([i * step, 0]), np.array([0.0, 1.0]), y, E * I, 1.0) for i, I in zip(at, inertias, strict=True)
    ]
    joints = [(0, k + 1, at[k] * step, v) for k in range(3) for v in along]
    forks = [(k + 1, GROUND, at[k] * step, 0) for k in range(3)]
    table = np.array([(k + 1, GROUND, at[k] * step, v) for k in range(3) for v in (0, y[-1])] + forks + joints)
    upper, lower = table[:, :2].T.astype(np.intp)
    down = np.tile(DOWNWARDS, (len(table), 1))
    down[6:9] = 0.0, 1.0, 0.0
    springs = Springs(upper, lower, table[:, 2:], down, np.full(len(table), RIGID), np.zeros(len(table), dtype=bool))
    assembly = Assembly([Sheet(grid, D, np.zeros(2), np.eye(2)), *ribs], springs)
    loads = np.zeros(assembly.size)
    loads[: grid.size] = grid.at(grid.points.reshape(-1, 2)).T @ (10 * grid.areas.ravel())
    moved = assembly.settled(loads, 1.0, lambda _: True)(loads)
    yield assembly.forces(moved[:, None])[:6], [judge.nodes[name].RxnFZ[ALL] for name in posts]

    middles = [((a + b) // 2, n // 2) for a, b in pairwise(at.tolist())]
    w, places = moved[: grid.size], step * np.array(middles) + step / 2
    xx, yy = grid.at(places, 2, 0) @ w, grid.at(places, 0, 2) @ w
    theirs = [judge.plates["p{},{}".format(*each)].moment(step / 2, step / 2, combo_name=ALL)[:2] for each in middles]
    yield np.abs(D * np.column_stack((xx + POISSON * yy, yy + POISSON * xx))), np.abs(theirs)
    yield grid.at(places - step / 2) @ w, [-judge.nodes[str(each)].DZ[ALL] for each in middles]
    bent = [
        assembly.deflection(k + 1, rib.start + np.array([[0, y[-1] / 2]]), moved[:, None])[0]
        for k, rib in enumerate(ribs)
    ]
    yield bent, [-judge.nodes[str((i, n // 2))].DZ[ALL] for i in at.tolist()]


def sway(random):
    """A column fixed at its foot, with a spring at its head and a pinned column leaning on it."""
    h, EI = random.uniform(3, 6), random.uniform(5e3, 5e4)
    spring, leaning = random.choice([0, 1, 5]) * EI / h, random.choice([0, 1, 4])

    def stiffness_left(u):
        """From the stability functions s and c, at u = h sqrt(N / EI)."""
        below = 2 - 2 * np.cos(u) - u * np.sin(u)
        s, sc = u * (np.sin(u) - u * np.cos(u)) / below, u * (u - np.sin(u)) / below
        return 2 * (s + sc) - (s + sc) ** 2 / (s + spring * h / EI) - (1 + leaning) * u**2

    stack = Stack([h], [EI], [spring])
    ours = critical_factor(stack.stiffness, stack.softening([1.0]) + leaning / h)
    yield [ours], [brentq(stiffness_left, 0.1, np.pi) ** 2 * EI / h**2]


def tall_cantilever(random):
    """Euler's load, on a column that no floor keeps from turning."""
    heights, EI = random.uniform(2.5, 4.5, random.integers(1, 7)), random.uniform(5e3, 5e4)
    stack = Stack(heights, [EI] * len(heights), 0 * heights)
    ours = critical_factor(stack.stiffness, stack.softening(np.ones(len(heights))))
    yield [ours], [np.pi**2 * EI / (2 * heights.sum()) ** 2]


@dataclass(frozen=True)
class Comparison:
    what: str
    judge: str
    pairs: object
    seeds: int
    within: float

    @cache  # noqa: B019 - there are only these few
    def worst(self):
        """The greatest difference in any table, over the largest figure of that table."""
        found = (pair for seed in range(self.seeds) for pair in self.pairs(np.random.default_rng(seed)))
        return max(np.abs(np.ravel(a) - np.ravel(b)).max() / np.abs(b).max() for a, b in found)


COMPARISONS = [
    Comparison("Frames of 2 bays and 2 storeys: reactions, moments, shears, torques", "Pynite", frame, 6, 0.01),
    Comparison("Grillages of 3 by 3 beams: the same", "Pynite", grillage, 6, 0.01),
    Comparison(
        "A slab on three flexible beams: reactions, span moments, deflections", "Pynite", slab_on_beams, 3, 0.05
    ),
    Comparison("Continuous beams by the fast path: reactions, moments", "Our frame solver", continuous_beam, 12, 1e-6),
    Comparison("Critical load of a sway column, with one that leans on it", "Stability functions", sway, 18, 0.02),
    Comparison("Critical load of a cantilever of up to 6 storeys", "Euler", tall_cantilever, 12, 0.02),
]


def along(rod, moved, a, sizes, x):
    """Its effects, given how the structure moved in each set of loads."""
    unit, causes = rod.by_cause(a, sizes, x), np.vstack((moved[rod.freedoms], np.eye(sizes.shape[1])))
    return RodEffects(**{each.name: getattr(unit, each.name) @ causes for each in fields(unit)})


def add_loads(loads, rod, a, sizes):
    """Downward forces on a rod, to nodal loads that have a row a freedom and a column a set."""
    np.add.at(loads, rod.freedoms, rod.to_local.T @ rod.end_loads(a) @ sizes)
