"""The dataclasses that the stages pass about. mypy keeps them frozen.

Python's own frozen dataclasses compile up to six methods each, which for hundreds of classes was a fifth of a short
run, and they take three times as long to fill.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(eq_default=False, frozen_default=True, field_specifiers=(field,))
def record(*, eq: bool = False, kw_only: bool = False, slots: bool = True) -> Callable[[type[T]], type[T]]:
    """With `eq`, records of equal fields are equal. One with a `cached_property` can have no `slots`."""

    def made(plain: Any) -> Any:
        plain.__doc__ = plain.__doc__ or plain.__name__  # or `dataclass` writes one
        kind: Any = dataclass(eq=False, repr=False, match_args=False, kw_only=kw_only, slots=slots)(plain)
        kind._is_record = True
        if kind.__repr__ is object.__repr__:
            kind.__repr__ = _shown
        if eq:
            values = attrgetter(*(each.name for each in fields(kind)))
            kind.__eq__ = lambda a, b: a is b or (values(a) == values(b) if type(a) is type(b) else NotImplemented)
            kind.__hash__ = lambda a: hash(values(a))
        return kind

    return made


def is_frozen(kind: Any) -> bool:
    """Whether it is a record, or a frozen dataclass of Python's own."""
    return hasattr(kind, "_is_record") or (hasattr(kind, "__dataclass_params__") and kind.__dataclass_params__.frozen)


def _shown(record: Any) -> str:
    values = ", ".join(f"{each.name}={getattr(record, each.name)!r}" for each in fields(record))
    return f"{type(record).__qualname__}({values})"
