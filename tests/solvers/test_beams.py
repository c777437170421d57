from itertools import pairwise

import numpy as np
import pytest
from Pynite import FEModel3D
from pytest import approx  # noqa: PT013

from loadpath.solvers.beams import reaction_shares, solve

LENGTH = 12.0


def pynite_beam(supports, start, end, sizes):
    """A beam with EI = 1, and the members between its nodes."""
    model = FEModel3D()
    model.add_material("m", 1, 1, 0.3, 0)
    model.add_section("s", 1, 1, 1, 1)
    nodes = sorted({0.0, *supports, LENGTH})
    for x in nodes:
        model.add_node(str(x), x, 0, 0)
    for x in supports:
        model.def_support(str(x), True, True, True, True, True, len(supports) == 1)
    for a, b in pairwise(nodes):
        name = model.add_member(f"from {a}", str(a), str(b), "m", "s")
        for low, high, size in zip(start, end, sizes, strict=True):
            if low == high and a <= low < b:
                model.add_member_pt_load(name, "Fy", -size, low - a)
            elif max(low, a) < min(high, b):
                q = -size / (high - low)
                model.add_member_dist_load(name, "Fy", q, q, max(low, a) - a, min(high, b) - a)
    model.analyze_linear(check_stability=False)
    return model, nodes


@pytest.mark.parametrize("seed", range(30))
def test_agrees_with_pynite(seed):
    random = np.random.default_rng(seed)
    supports = np.sort(random.choice(np.arange(0, LENGTH + 0.1, 0.5), 1 + seed % 6, replace=False))
    start, end = np.sort(random.uniform(0, LENGTH, (2, 6)), axis=0)
    end[:2] = start[:2]
    sizes = random.uniform(-2, 10, 6)
    x = random.uniform(0, LENGTH, 15)
    ours = solve(supports, start, end, x)

    model, nodes = pynite_beam(supports.tolist(), start, end, sizes)
    origins = [max(a for a in nodes if a <= place) for place in x]
    spots = [(model.members[f"from {a}"], place - a) for a, place in zip(origins, x, strict=True)]
    for unit, expected in (
        (ours.reactions, [model.nodes[str(s)].RxnFY["Combo 1"] for s in supports]),
        (ours.V, [member.shear("Fy", at) for member, at in spots]),
        (ours.M, [-member.moment("Mz", at) for member, at in spots]),
        (ours.EI_w, [-member.deflection("dy", at) for member, at in spots]),
    ):
        assert sizes @ unit == approx(expected, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize(("continuous", "expected"), [(True, [0.4, 1.1, 1.1, 0.4]), (False, [0.5, 1, 1, 0.5])])
def test_three_equal_spans(continuous, expected):
    shares = reaction_shares(np.arange(4.0), np.array([0.0, 3.0]), np.array([3.0, 0.0]), continuous)
    assert 3 * shares == approx(np.array([expected, expected]))


def test_lever_rule_takes_an_overhang_on_the_end_span():
    places = np.array([-1.0, 2.0, 7.0])
    shares = reaction_shares(np.array([0.0, 2.0, 6.0]), places, places, continuous=False)
    assert shares == approx(np.array([[1.5, -0.5, 0], [0, 1, 0], [0, -0.25, 1.25]]))


@pytest.mark.parametrize("continuous", [True, False])
def test_many_supports_keep_force_and_moment(continuous):
    random = np.random.default_rng(1)
    supports = random.uniform(0.2, 2, 200).cumsum()
    start, end = random.uniform(-1, supports[-1] + 1, (2, 50))
    shares = reaction_shares(supports, start, end, continuous)
    assert shares.sum(axis=1) == approx(1, rel=1e-12)
    assert shares @ supports == approx((start + end) / 2)


def test_no_loads():
    assert reaction_shares(np.arange(3.0), np.zeros(0), np.zeros(0), continuous=True).shape == (0, 3)
