from functools import partial

import numpy as np
import pytest
import scipy
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.solvers.contact import in_contact
from loadpath.solvers.floors import DOWNWARDS, GROUND, Assembly, Rib, Springs


def pressed(K, k, loads, stands_on=lambda _: True):
    """On one spring under each freedom."""
    size = len(loads)
    stretch, lets_go = scipy.sparse.csr_array(np.eye(size)), np.ones(size, dtype=bool)

    def factorised(springs):
        return partial(np.linalg.solve, K + np.diag(springs))

    solve, springs, pulling = in_contact(factorised, stretch, np.full(size, k), lets_go, loads, 1e-9, stands_on)
    forces = springs * solve(loads)
    assert pulling.tolist() == (forces < -1e-3).tolist()
    return forces


def by_least_energy(K, k, loads):
    """The forces, none of them negative, with the least complementary energy."""
    F = np.linalg.inv(K)
    L = np.linalg.cholesky(F + np.eye(len(K)) / k)
    return scipy.optimize.nnls(L.T, np.linalg.solve(L, F @ loads))[0]


@settings(max_examples=40)
@given(st.integers(0, 10**6), st.sampled_from([3, 20, 150]))
def test_the_forces_are_those_of_least_energy(seed, size):
    random = np.random.default_rng(seed)
    A, loads = random.normal(size=(size, size)), random.normal(size=size)
    K = A @ A.T + 0.1 * np.eye(size)
    assert pressed(K, 1000.0, loads) == pytest.approx(by_least_energy(K, 1000.0, loads), abs=1e-4)


def test_it_ends_where_changing_every_wrong_spring_goes_round_in_a_circle():
    K, loads = np.array([[27.0, 24, -18], [24, 22, -15], [-18, -15, 14]]), np.array([2.0, 1, -2])
    assert pressed(K, 1000.0, loads) == pytest.approx(by_least_energy(K, 1000.0, loads), abs=1e-4)


def test_a_body_that_would_not_stand_is_held_down():
    assert pressed(np.eye(2), 9.0, np.array([10.0, -10.0]), all) == pytest.approx([9, -9])


def test_a_weightless_tail_lifts_off_all_its_bed():
    """So the span before it is simple. The bed lets go a few springs at a time, over many rounds."""
    bed = np.concatenate([[0.0], np.linspace(4, 24, 101)])
    rib = Rib(np.zeros(2), np.array([1.0, 0.0]), np.union1d(bed, [2.0]), 1.0, 1.0)
    points = np.column_stack((np.append(bed, 0.0), np.zeros(len(bed) + 1)))
    ways = np.vstack((np.tile(DOWNWARDS, (len(bed), 1)), [0.0, 0.0, 1.0]))
    on_rib = np.zeros(len(points), dtype=np.intp)
    assembly = Assembly(
        [rib], Springs(on_rib, on_rib + GROUND, points, ways, np.full(len(points), 1e4), ways[:, 0] > 0)
    )
    loads = assembly.moved(on_rib[:1], np.array([[2.0, 0.0]]), DOWNWARDS[None]).T @ np.array([10.0])
    forces = assembly.forces(assembly.settled(loads, 10.0, lambda _: True)(loads)[:, None])[:, 0]
    assert forces[:2] == pytest.approx([5, 5], rel=0.05)
    assert forces.min() > -0.02
