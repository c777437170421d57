"""Writes docs/reference/validation.md from the rows: python -m tests.validation.pages"""

from importlib import import_module
from math import ceil
from pathlib import Path

from tests.validation.solvers import COMPARISONS
from tests.validation.sources import SOURCES

PAGE = Path(__file__).parents[2] / "docs" / "reference" / "validation.md"
HEAD = """# Validation

Each row is a test, and holds within 1 % or the printed rounding. An example's own partial factors and material values
are passed in. Some sources contain slips: the published value is then the corrected one, and the last column says what
was printed.

`python -m tests.validation.pages` writes this page, and a test keeps it current.

## The solvers

Dimensions, stiffnesses and loads are random, from fixed seeds. A difference is taken over the largest figure of its
kind in that structure, and rounded up.

| Structure | Judge | Tried | Greatest difference |
|---|---|---|---|"""


UNSOURCED = """## With no published example

Crack widths are tested against structuralcodes. For the clauses below, no example or library was found. They are
written without the standard at hand, and tested against figures worked by statics.

| Material | Clauses |
|---|---|
| Timber | Holes (DIN EN 1995-1-1/NA 6.7), notches in the span, torsion, I-joists, bracing forces, block shear |
| Steel | Web openings, torsion, base plates, the critical temperature |
| Concrete | Openings, half joints, corbels, plain caps, the tables and (5.7) of EN 1992-1-2, Finland's punching rule |
| Masonry | Flexural strengths by mortar, cavity walls, the range of thicknesses in fire |
| Composite slabs | All but the least steel. The resistances in example A come from a maker's program |
| Loads and ground | Barriers, canopies, c_pe,1 on roofs, alpha_A and alpha_n, settlement |
"""


def all_rows():
    names = sorted(path.stem for path in Path(__file__).parent.glob("rows_*.py"))
    return [row for name in names for row in import_module(f"tests.validation.{name}").ROWS]


def validation_page():
    rows = all_rows()
    assert {row.example for row in rows} <= SOURCES.keys()
    compared = (f"| {c.what} | {c.judge} | {c.seeds} | {ceil(1000 * c.worst() + 1e-6) / 10} % |" for c in COMPARISONS)
    parts = [HEAD, *compared, ""]
    for key, (title, source) in SOURCES.items():
        if lines := [_line(row) for row in rows if row.example == key]:
            table = "\n".join(["| Item | Published | Ours | Printed in the source |", "|---|---|---|---|", *lines])
            parts.append(f"## {title}\n\n{source}\n\n{table}\n")
    return "\n".join([*parts, Path(__file__).with_name("second_opinion.md").read_text(encoding="utf-8"), UNSOURCED])


def _line(row):
    decimals = len(row.right.partition(".")[2])
    return f"| {row.item} | {row.right} | {row.ours():.{decimals}f} | {row.printed} |"


if __name__ == "__main__":
    PAGE.write_text(validation_page(), encoding="utf-8")
