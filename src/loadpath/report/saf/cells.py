"""The sheets of the workbook, as rows that name each other."""

from collections import defaultdict
from collections.abc import Iterable

from loadpath.arrays import Floats
from loadpath.report.spreadsheet import Cell

Cells = dict[str, Cell]
WHOLE: Cells = {
    "Coordinate definition": "Relative",
    "Origin": "From start",
    "Start point [m]": 0.0,
    "End point [m]": 1.0,
}


class Sheets:
    def __init__(self, origin: Floats) -> None:
        self.origin = origin
        self.rows: dict[str, list[Cells]] = defaultdict(list)

    def add(self, sheet: str, prefix: str, cells: Cells) -> str:
        """Gives the row a name, and returns that."""
        name = f"{prefix}{len(self.rows[sheet]) + 1}"
        self.rows[sheet].append({"Name": name, **cells})
        return str(self.rows[sheet][-1]["Name"])

    def point(self, point: Floats) -> Cells:
        return vector(point + self.origin, 4)

    def points(self, points: Floats) -> Cells:
        return {
            f"Coordinate {axis} [m]": listed(each)
            for axis, each in zip("XYZ", (points + self.origin).round(4).T.tolist(), strict=True)
        }


def vector(values: Floats, digits: int = 6) -> Cells:
    return {
        f"Coordinate {axis} [m]": each for axis, each in zip("XYZ", (values.round(digits) + 0.0).tolist(), strict=True)
    }


def listed(items: Iterable[float | str]) -> str:
    return ";".join(each if isinstance(each, str) else f"{each + 0.0:.10g}" for each in items)


def part(first: float, last: float) -> Cells:
    return WHOLE | {"Start point [m]": round(first, 6), "End point [m]": round(last, 6)}
