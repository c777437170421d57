"""The static systems as rows for sheet.js. Equal members share one row."""

from collections.abc import Mapping, Sequence

from loadpath.report.html.elements import Table
from loadpath.report.html.plans import outlines
from loadpath.review.diagrams import Diagram, System, WallFoot
from loadpath.review.ledgers import Entry, Ledger
from loadpath.review.line_loads import LineLoad
from loadpath.review.sheets import Sheet, remark_on


def packed_sheets(sheets: Mapping[int, Sheet], rows: Sequence[int]) -> object:
    systems = Table(_packed)
    figures: Table[object] = Table(lambda each: each)

    def entries(listed: Sequence[Entry]) -> list[tuple[int | None, int]]:
        return [(None if e.member is None else rows[e.member], figures((e.text, e.load))) for e in listed]

    def packed(ledger: Ledger) -> object:
        design = figures((ledger.combination, ledger.terms))
        return entries(ledger.on), entries(ledger.off), entries(ledger.earth), design

    return {
        "of": {row: [systems(each) for each in sheet.systems] for row, sheet in sheets.items()},
        "pieces": {row: len(sheet.members) for row, sheet in sheets.items() if len(sheet.members) > 1},
        "ledgers": {row: packed(sheet.ledger) for row, sheet in sheets.items()},
        "systems": systems.rows,
        "figures": figures.rows,
    }


def _packed(system: System | WallFoot) -> object:
    common = {"combination": system.combination, "check": system.check, "remark": remark_on(system)}
    if isinstance(system, WallFoot):
        return common | {
            "kind": "wall",
            "elevation": outlines([system.elevation])[0],
            "load": _load(system.design),
            "actions": {action: _load(load) for action, load in system.characteristic.items()},
        }
    return common | {
        "kind": system.kind,
        "x": system.x.round(3).tolist(),
        "spans": [(round(start, 3), round(end, 3), bool(free)) for start, end, free in system.spans],
        "supports": [(kind, round(start, 3), round(end, 3)) for kind, start, end in system.supports],
        "load": _load(system.load),
        "diagrams": [_diagram(diagram) for diagram in system.diagrams],
    }


def _diagram(diagram: Diagram) -> object:
    high, low = diagram.high.round(3).tolist(), diagram.low.round(3).tolist()
    return diagram.symbol, diagram.unit, high, None if low == high else low


def _load(load: LineLoad) -> object:
    return [[[round(number, 3) for number in row] for row in rows] for rows in (load.steps, load.points)]
