import pytest

from tests.validation.solvers import COMPARISONS


@pytest.mark.parametrize("comparison", COMPARISONS, ids=lambda each: each.pairs.__name__)
def test_a_solver_agrees_with_its_judge(comparison):
    assert comparison.worst() < comparison.within
