"""How large a number in the project file can be."""

from collections.abc import Iterator
from dataclasses import dataclass

from annotated_types import Ge, GroupedMetadata, Le


@dataclass(frozen=True)
class Range(GroupedMetadata):
    """From `low` to `high` is plausible. Beyond that is a warning, and beyond `least` or `most` the file is refused."""

    least: float
    low: float
    high: float
    most: float
    zero_is_off: bool = False
    """True where 0 has a meaning of its own, such as no wind."""

    def __iter__(self) -> Iterator[object]:
        yield from (Ge(self.least), Le(self.most))

    def is_plausible(self, value: float) -> bool:
        return self.low <= value <= self.high or (self.zero_is_off and value == 0)

    def __str__(self) -> str:
        return f"{'0, or ' * self.zero_is_off}{self.low:g} to {self.high:g}"
