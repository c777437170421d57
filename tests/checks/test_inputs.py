"""The input of a check is its cache key."""

from contextvars import Context
from dataclasses import dataclass, replace

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from loadpath.checks.inputs import Known
from loadpath.checks.record import Outcome
from loadpath.memo import one_run, per_run
from loadpath.project.settings import Settings
from tests.checks.frames import Frame


@dataclass(frozen=True, eq=False)
class Given:
    length: float = 4.0
    forces: object = None
    inner: object = None


def runs_for(*inputs):
    known, calls = Known(), []

    def check(given):
        calls.append(given)
        return Outcome()

    for each in inputs:
        known.outcome(check, each)
    return len(calls)


def test_equal_values_share_one_run_whatever_their_identity():
    def made():
        return Given(forces=np.arange(3.0), inner=(Given(inner=shapely.box(0, 0, 1, 2)), {"a": frozenset({1})}))

    assert runs_for(made(), made()) == 1


@pytest.mark.parametrize(
    "change",
    [
        {"length": 4.00001},
        {"forces": np.array([0.0, 1.0, 2.00001])},
        {"forces": np.arange(3.0).reshape(3, 1)},
        {"inner": Given(length=2e-11)},
        {"inner": (Given(length=1e-11),)},
        {"inner": 0},
    ],
)
def test_any_field_at_any_depth_is_in_the_key(change):
    first = Given(forces=np.arange(3.0), inner=Given(length=1e-11))
    assert runs_for(first, replace(first, **change)) == 2


@given(st.floats(1e-9, 1e9), st.floats(1e-6, 1))
def test_numbers_that_differ_by_a_millionth_never_share(value, share):
    assert runs_for(Given(value), Given(value * (1 + share))) == 2


def test_rounding_error_and_the_sign_of_zero_do_not_count():
    assert runs_for(Given(0.1 + 0.2, np.array([-0.0, 1e-15]), 1e-16), Given(0.3, np.zeros(2), 0.0)) == 1


@pytest.mark.parametrize("leak", [[1.0], len, Settings(), Frame(0.1, 0.2, 4).members[0], np.array([None])], ids=type)
def test_what_could_change_or_reach_the_building_is_refused(leak):
    with pytest.raises(TypeError):
        runs_for(Given(inner=leak))


def test_an_array_cannot_change_once_it_is_a_key():
    forces = np.zeros(2)
    runs_for(Given(forces=forces))
    assert not forces.flags.writeable


def test_nothing_is_remembered_beyond_a_run():
    calls = []
    remembered = per_run(8)(calls.append)

    def two_runs_and_none():
        for _ in range(2):
            with one_run():
                remembered(1), remembered(1)
        remembered(1), remembered(1)

    Context().run(two_runs_and_none)
    assert len(calls) == 1 + 1 + 2
