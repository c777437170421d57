"""The lengths of a span that the checks of every material use."""

import pytest

from loadpath.checks.common.spans import Stretch
from loadpath.model.forces import Span


@pytest.mark.parametrize(("back_span", "length"), [(0, 2.0), (1, 2.7)])
def test_an_overhang_buckles_over_twice_its_length_and_more_with_a_span_behind_it(back_span, length):
    assert Stretch(Span(0, 1, cantilever=True), 0, 2, 1, 1, back_span).whole_length == pytest.approx(length)
