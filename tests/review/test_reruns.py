from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.report.history import history_of
from loadpath.results import Status
from loadpath.review.findings import findings_of
from loadpath.review.reruns import compared
from tests.report.made import guid, result, results


def run(*elements, after=None):
    now = results(*elements, findings=findings_of(elements, [], "p"))
    return compared(now, history_of([after]).previous, {e.guid for e in elements}) if after else now


@pytest.mark.parametrize(("utilisation", "change"), [(1.1, "same"), (1.254, "same"), (1.256, "worse"), (None, "worse")])
def test_a_resized_member_that_still_fails_keeps_its_id(utilisation, change):
    first = run(result(1))
    resized = result(1, section="45 x 170", utilisation=utilisation)
    second = run(resized, after=first)
    assert [(f.id, f.change) for f in second.findings] == [(first.findings[0].id, change)]
    assert not second.fixed
    assert [(f.id, f.change) for f in run(resized, after=second).findings] == [(first.findings[0].id, "same")]


def test_a_finding_that_gains_an_element_is_worse():
    first = run(result(1), result(2))
    (found,) = run(result(2, storey="A"), result(3, storey="A"), after=first).findings
    assert (found.id, found.change) == (first.findings[0].id, "worse")


def test_results_without_the_findings_own_utilisation_are_compared_by_their_elements():
    first = run(result(1))
    first = replace(first, findings=(replace(first.findings[0], utilisation=None),))
    assert run(result(1, utilisation=1.5), after=first).findings[0].change == "worse"


def test_a_fixed_finding_keeps_what_exists_and_reopens_under_its_id():
    first = run(result(1), result(2))
    second = run(result(1, Status.PASS, 0.8), after=first)
    (fixed,) = second.fixed
    assert (fixed.id, fixed.change, fixed.elements) == (first.findings[0].id, "fixed", (guid(1),))
    assert "1 pass, 1 not in the model" in fixed.description
    assert not second.warnings
    assert [(f.id, f.change) for f in run(result(1, section="x"), after=second).findings] == [(fixed.id, "new")]


@pytest.mark.parametrize("status", [Status.NOT_CHECKED, Status.UNSUPPORTED])
def test_a_failure_that_only_went_out_of_sight_warns(status):
    second = run(result(1, status, None), after=run(result(1)))
    assert "not shown to be mended" in second.warnings[0]
    assert not second.fixed
    assert second.closed[0].continued_by == tuple(each.id for each in second.findings)


def test_results_of_another_building_warn():
    assert "another building" in run(result(1), after=run(result(2))).warnings[0]


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.dictionaries(st.integers(0, 4), st.sampled_from("ABC")), min_size=2, max_size=4))
def test_ids_stay_unique_and_no_topic_is_lost(revisions):
    last = run()
    for sections in revisions:
        now = run(*(result(n, section=section) for n, section in sections.items()), after=last)
        ids = [f.id for f in (*now.findings, *now.fixed, *now.closed)]
        assert len(ids) == len(set(ids))
        assert {f.id for f in (*last.findings, *last.fixed, *last.closed)} <= set(ids)
        last = now
