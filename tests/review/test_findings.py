from uuid import UUID

import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadpath.model.building import Fault
from loadpath.results import Check, Removal, Status
from loadpath.review.findings import findings_of
from tests.report.made import element, guid, result


def test_equal_joists_are_one_finding_with_the_worst_first():
    (found,) = findings_of([result(n, utilisation=1.1 + n / 100) for n in range(40)], [], "p")
    assert found.title == "Level 1: 40 joists (45 x 145) fail the bending check, utilisation up to 1.49"
    assert found.elements == tuple(guid(n) for n in reversed(range(40)))
    for part in ("Bending does not hold", "EN 1995-1-1 6.1.6", "1.35 G + 1.5 Q", "18.5 MPa", "14.8 MPa", "35 more"):
        assert part in found.description


@pytest.mark.parametrize("field", ["storey", "role", "section", "material", "governing_check"])
def test_another_cause_is_another_finding(field):
    assert len({f.id for f in findings_of([result(1), result(2, **{field: "timber.shear"})], [], "p")}) == 2


def test_order_is_unsupported_then_failures_by_utilisation_then_faults():
    elements = [
        result(1, utilisation=1.1),
        result(2, utilisation=3.0, role="rafter"),
        result(3, Status.UNSUPPORTED, None),
        result(4, utilisation=None, role="stud"),
        result(5, Status.PASS, 0.5),
    ]
    found = findings_of(elements, [Fault("gap", element(6), "120 mm short")], "p")
    assert [f.elements for f in found] == [(guid(n),) for n in (3, 4, 2, 1, 6)]
    assert [f.severity for f in found] == ["error"] * 4 + ["warning"]
    assert found[0].title == 'Level 1: joist "Joist 3" is unsupported'
    assert "1.2 kN permanent, 4.8 kN imposed" in found[0].description


def test_id_survives_a_revision_and_differs_between_projects():
    (before,) = findings_of([result(1), result(2)], [], "p")
    (after,) = findings_of([result(7, utilisation=2.0)], [], "p")
    (elsewhere,) = findings_of([result(1), result(2)], [], "q")
    assert before.id == after.id == str(UUID(before.id)) != elsewhere.id
    assert UUID(before.id).version == 5


@pytest.mark.parametrize(("count", "sizes"), [(1000, [1000]), (1001, [1000, 1])])
def test_a_finding_holds_at_most_1000_elements(count, sizes):
    found = findings_of([result(n) for n in range(count)], [], "p")
    assert [len(f.elements) for f in found] == sizes
    assert len({f.id for f in found}) == len(sizes)


def test_faults_group_by_kind_and_storey_and_count_each_element_once():
    beam = element(1)
    faults = [
        Fault("twisted_axis", element(4), "It twists"),
        Fault("gap", beam, "80 mm short", element(9, name="Wall")),
        Fault("gap", beam, "90 mm short"),
        Fault("gap", element(2), "70 mm short"),
        Fault("gap", element(3, storey="Roof"), "60 mm short"),
    ]
    found = findings_of([], faults, "p")
    assert [f.title for f in found] == [
        "Level 1: 2 beams stop short of their supports",
        'Roof: beam "Beam 3" stops short of its support',
        'Level 1: beam "Beam 4" has a model fault: twisted axis',
    ]
    assert '80 mm short. 90 mm short. The other element is "Wall".' in found[0].description


def test_an_unbraced_storey_is_one_cause_and_hides_no_other():
    sway = Check(id="bracing.storey", clause="EN 1990 2.1", utilisation=3.0, reason="It can slide.")
    fields = {"utilisation": 3.0, "governing_check": sway.id}
    elements = [
        result(1, role="column", checks=(sway,), **fields),
        result(2, role="stud", checks=(sway, *result(2, utilisation=1.0).checks), **fields),
        result(3, checks=(sway, *result(3).checks), **fields),
    ]
    storey, joist = findings_of(elements, [], "p")
    assert (storey.kind, len(storey.elements)) == ("unbraced", 3)
    assert (joist.elements, joist.utilisation) == ((guid(3),), 1.25)


def test_key_elements_are_one_warning():
    removals = [
        Removal(
            guid=guid(n), name="C", storey=f"L{n}", place="", lost_area_m2=90 + n, limit_m2=70, is_key_element=n > 0
        )
        for n in (0, 1, 2, 2)
    ]
    (found,) = findings_of([], [], "p", removals)
    assert (found.severity, found.elements) == ("warning", (guid(2), guid(1)))


def test_the_parts_of_a_slab_count_as_one():
    (found,) = findings_of([result(1, storey="Other"), result(2)], [], "p", parts={guid(1): guid(2)})
    assert found.elements == (guid(2), guid(1))
    assert '"Joist 2"' in found.title
    assert findings_of([result(1, Status.PASS), result(2, Status.PASS), result(1)], [], "p", parts={guid(1): guid(2)})


@pytest.mark.parametrize(("second", "expected"), [("Use A.", "Use A."), ("Use B.", "For the worst: Use A.")])
def test_a_suggestion_is_claimed_only_where_it_holds(second, expected):
    (found,) = findings_of([result(1, suggestion="Use A."), result(2, suggestion=second)], [], "p")
    assert found.suggestion == expected


def test_a_bare_failure_does_not_read_as_one():
    assert findings_of([result(1, utilisation=1.002)], [], "p")[0].title.endswith("1.002")


@given(st.lists(st.tuples(st.sampled_from(Status), st.sampled_from(["", "A"]), st.sampled_from(["joist", "stud"]))))
def test_every_flagged_element_is_in_one_finding_whatever_the_order(rows):
    elements = [result(n, status, storey=storey, role=role) for n, (status, storey, role) in enumerate(rows)]
    found = findings_of(elements, [], "p")
    flagged = [e.guid for e in elements if e.status in ("fail", "unsupported")]
    assert sorted(g for f in found for g in f.elements) == flagged
    assert findings_of(elements[::-1], [], "p") == found
