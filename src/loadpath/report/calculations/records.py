"""What the calculations are drawn from, and which elements share a sheet."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from loadpath.model.shapes import Bar, Wall
from loadpath.results import Results, Status
from loadpath.review.plans import Plan
from loadpath.review.sheets import Sheet

MOST_NAMED = 4


@dataclass(frozen=True, eq=False, kw_only=True)
class Records:
    results: Results
    rows: Sequence[int]
    """For each member, the place of its element in the results."""
    plans: Sequence[Plan]
    sheets: Mapping[int, Sheet]
    wanted: Sequence[bool | None]
    """For each element, what the project file says about a sheet for it."""

    @cached_property
    def groups(self) -> list[list[int]]:
        """Equal members with one verdict, each group with its most used first, which stands for it."""
        elements, has_selection = self.results.elements, any(self.wanted)
        wholes = {element.guid: row for row, element in enumerate(elements) if row in self.sheets}
        stands_for = [wholes.get(element.part_of or "", row) for row, element in enumerate(elements)]
        selected = {stands_for[row] for row, is_wanted in enumerate(self.wanted) if is_wanted}
        found: dict[Hashable, list[int]] = defaultdict(list)
        for row, sheet in self.sheets.items():
            each = elements[row]
            if has_selection and row in selected:
                found[row].append(row)
            elif not has_selection and self.wanted[row] is None and each.status is not Status.NON_STRUCTURAL:
                found[each.storey, each.role, each.material, each.section, each.status, size_of(sheet)].append(row)
        groups = [sorted(rows, key=lambda row: -round(elements[row].utilisation or 0, 6)) for rows in found.values()]
        tops = {row: round(self.sheets[row].members[0].shape.z_max, 1) for row, *_ in groups}
        return sorted(groups, key=lambda rows: (-tops[rows[0]], elements[rows[0]].role, rows[0]))

    @cached_property
    def sheet_of(self) -> dict[int, str]:
        """The mark of each element's sheet."""
        return {row: f"M{number}" for number, rows in enumerate(self.groups, 1) for row in rows}

    @cached_property
    def _namesakes(self) -> Counter[str]:
        return Counter(element.name for element in self.results.elements)

    @cached_property
    def _row_of(self) -> dict[str, int]:
        return {element.guid: row for row, element in enumerate(self.results.elements)}

    def rows_of(self, guids: Iterable[str]) -> list[int]:
        return [self._row_of[guid] for guid in guids if guid in self._row_of]

    def name(self, row: int) -> str:
        each = self.results.elements[row]
        if not each.name:
            return f"{each.ifc_class} {each.guid}"
        return f"{each.name} · {each.guid[-5:]}" if self._namesakes[each.name] > 1 else each.name

    def names(self, rows: Sequence[int], most: int = MOST_NAMED) -> str:
        rest = len(rows) - most
        return "; ".join(map(self.name, rows[:most])) + f"; and {rest} more" * (rest > 0)

    def sheets_of(self, rows: Iterable[int]) -> str:
        return ", ".join(dict.fromkeys(self.sheet_of[row] for row in rows if row in self.sheet_of))


def size_of(sheet: Sheet) -> str:
    shapes = [member.shape for member in sheet.members]
    if isinstance(shapes[0], Bar | Wall):
        return f"{sum(getattr(shape, 'length', 0.0) for shape in shapes):.1f} m long"
    return f"{sum(shape.footprint.area for shape in shapes):.1f} m2 in plan"
