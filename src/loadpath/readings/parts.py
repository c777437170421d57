"""A fault in a step that works on the whole building costs only that step, and the members that needed it say so."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from loadpath.checks.record import Outcome
from loadpath.checks.registry import OWN_FAULT
from loadpath.errors import InputError, fault_in
from loadpath.model.building import WEIGHT_ROLES, Member, Role
from loadpath.model.materials import Family
from loadpath.model.shapes import Bar
from loadpath.records import record

T = TypeVar("T")
UPRIGHTS = frozenset({Role.COLUMN, Role.STUD, Role.BEARING_WALL})


@record(eq=True)
class Step:
    name: str
    concerns: Callable[[Member], bool]

    def tried(self, work: Callable[[], T], instead: Callable[[str], T]) -> T:
        """`instead` is given the reason."""
        try:
            return work()
        except InputError:
            raise
        except Exception as error:
            return instead(fault_in(self.name, error))

    def missed(self, members: Sequence[Member], reason: str) -> dict[int, Outcome]:
        concerned = (member for member in members if member.role not in WEIGHT_ROLES and self.concerns(member))
        return {member.index: OWN_FAULT.not_run(reason) for member in concerned}


def _may_brace(member: Member) -> bool:
    is_frame = isinstance(member.shape, Bar) and member.role not in (Role.JOIST, Role.PURLIN, Role.LINTEL)
    return is_frame or member.role in (*UPRIGHTS, Role.FOOTING, Role.PILE)


SWAY = Step("horizontal load path", _may_brace)
TIES = Step("ties", lambda member: member.role is Role.PLANK or member.material.family is Family.HOLLOW_CORE)
ROBUSTNESS = Step("robustness", lambda member: member.role in UPRIGHTS)
