"""Records behave as the dataclasses that they stand for."""

import pickle
from dataclasses import dataclass, replace

from loadpath.records import is_frozen, record


@record(eq=True)
class Pair:
    a: int
    b: str = ""


@record(kw_only=True)
class Thing:
    a: int


def test_records_are_equal_by_their_fields_only_if_asked():
    assert len({Pair(1, "x"), Pair(1, "x"), Pair(1), Pair(2, "x")}) == 3
    assert Pair(1, "x") != (1, "x")
    assert Thing(a=1) != Thing(a=1)


def test_a_record_can_be_changed_by_copy_sent_and_shown():
    assert repr(pickle.loads(pickle.dumps(replace(Pair(1), b="x")))) == "Pair(a=1, b='x')"


def test_a_dataclass_that_can_change_is_not_frozen():
    assert is_frozen(Pair)
    assert is_frozen(dataclass(frozen=True)(type("Fixed", (), {})))
    assert not is_frozen(dataclass(type("Loose", (), {})))
    assert not is_frozen(list)
