"""`results.xlsx`: one table a sheet, to sort and filter."""

import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from math import isfinite
from typing import Any

from xlsxwriter import Workbook  # type: ignore[import-untyped]

from loadpath.model.actions import REPORTED
from loadpath.report.text import printable
from loadpath.report.toml_text import toml_value
from loadpath.results import ElementResult, Results, Value
from loadpath.review.onto_foundations import HandedLoad
from loadpath.review.schedules import Row as ScheduleRow
from loadpath.review.schedules import schedules
from loadpath.review.wording import short_id

Cell = str | float | None
Row = Mapping[str, Cell]
"""Cells by heading."""

MOST_ROWS = 1_048_575
"""Under the headings of one sheet."""
LONGEST_TEXT = 32_767
WIDEST_COLUMN = 60


def spreadsheet(results: Results, foundations: Sequence[HandedLoad]) -> bytes:
    tables = {
        "Elements": _elements(results),
        "Checks": _checks(results),
        "Foundation loads": _foundations(foundations),
        "Ties": _ties(results),
        "Basis": _basis(results),
        "Foundation schedule": _foundation_schedule(results),
        "Settings": _settings(results),
        "Findings": _findings(results),
        "Questions": _questions(results),
        **{title: _schedule(rows, results) for title, rows in schedules(results.elements).items()},
    }
    return workbook(tables | ({"Proposed changes": change_rows(results)} if results.proposal else {}))


def change_rows(results: Results) -> Iterator[Row]:
    for each in results.proposal.changes if results.proposal else ():
        yield {
            "Storey": each.storey,
            "Role": each.role,
            "Number": len(each.elements) or 1,
            "Such as": each.name,
            "Drawn": each.drawn,
            "Required": each.proposed,
            "Utilisation as drawn": each.utilisation,
            "Utilisation if changed": each.utilisation_if_changed,
            "Status if changed": each.status_if_changed.value,
            "GlobalIds": " ".join(each.elements),
        }


def workbook(tables: Mapping[str, Iterable[Row]], turned: Mapping[str, Row] | None = None) -> bytes:
    """The first row of a table gives its headings. A turned sheet has its keys in the first column."""
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(1980, 1, 1)})  # so that equal results give equal bytes
        for name, cells in (turned or {}).items():
            sheet = book.add_worksheet(name)
            sheet.set_column(0, 1, 30)
            for line, pair in enumerate(cells.items()):
                for column, text in enumerate(pair):
                    _write_text(sheet, line, column, str(text))
        for name, table in tables.items():
            rows = list(table)
            for number, first in enumerate(range(0, len(rows) or 1, MOST_ROWS), start=1):
                _add_sheet(book, f"{name} {number}" if first else name, rows[first : first + MOST_ROWS])
    return content.getvalue()


def _elements(results: Results) -> Iterator[Row]:
    for element in results.elements:
        yield _identity(element) | {
            "IFC class": element.ifc_class,
            "Model": element.model,
            "Material": element.material,
            "Section": element.section,
            "Status": element.status.value,
            "Utilisation": element.utilisation,
            "Governing check": element.governing_check,
            "Tributary area (m2)": element.tributary_area_m2,
            **_loads(element.load_kN),
            "Supports": "; ".join(support.name or support.guid or "" for support in element.supports),
            "Reason": element.reason,
            "Suggestion": element.suggestion,
            "Conditions": " | ".join(element.conditions),
            "Assumptions": " | ".join(element.assumptions),
        }


def _checks(results: Results) -> Iterator[Row]:
    for element in results.elements:
        for check in element.checks:
            yield _identity(element) | {
                "Check": check.id,
                "Clause": check.clause,
                "Combination": check.combination,
                "Utilisation": check.utilisation,
                **_quantity("Effect", check.effect),
                **_quantity("Resistance", check.resistance),
                "Formula": check.formula,
                "Values": _listed(check.values),
                "Reason": check.reason,
            }


def _foundations(loads: Sequence[HandedLoad]) -> Iterator[Row]:
    for load in loads:
        x, y, z = load.place or (None, None, None)
        yield _identity(load.element) | {
            "Status": load.element.status.value,
            "Onto": load.support.name,
            "Onto GlobalId": load.support.guid,
            "X (m)": x,
            "Y (m)": y,
            "Z (m)": z,
            **_loads(load.support.load_kN),
        }


def _foundation_schedule(results: Results) -> Iterator[Row]:
    rows: list[Row] = []
    for each in results.foundation_loads:
        ends = list[float | None](number for end in each.ends for number in end) or [None] * 4
        rows.append(
            {"Mark": each.mark, "Name": each.name, "GlobalId": each.guid, "Kind": each.kind}
            | dict(zip(("X (m)", "Y (m)", "Z (m)"), each.at, strict=True))
            | dict(zip(("Start X (m)", "Start Y (m)", "End X (m)", "End Y (m)"), ends, strict=True))
            | {"Length (m)": each.length_m or None, **_loads(each.load_kN), **_loads(each.load_kN_m, "kN/m")}
            | {
                "Wind down (kN)": each.wind_down_kN,
                "Wind up (kN)": each.wind_up_kN,
                "Wind horizontal (kN)": each.wind_horizontal_kN,
                "Greatest design (kN)": each.greatest_kN,
                "Greatest under": each.greatest_combination,
                "Least design (kN)": each.least_kN,
                "Least under": each.least_combination,
                "Design uplift (kN)": each.uplift_kN,
                "Design horizontal (kN)": each.horizontal_kN,
                "Design moment (kNm)": each.moment_kNm,
            }
        )
    totals = {action: sum(each.load_kN[action] for each in results.foundation_loads) for action in REPORTED}
    yield from (*rows, {**dict.fromkeys(rows[0]), "Mark": "Total", **_loads(totals)}) if rows else ()


def _settings(results: Results) -> Iterator[Row]:
    for each in results.basis.settings:
        value = "various" if each.value is None else toml_value(each.value)
        yield {"Key": each.key, "Value": value, "Source": each.source, "Applies to": each.applies_to}


def _ties(results: Results) -> Iterator[Row]:
    for tie in results.ties:
        yield {
            "Kind": tie.kind,
            "Storey": tie.storey,
            "Place": tie.place,
            "Clause": tie.clause,
            "Force (kN)": tie.force_kN,
            "Area (mm2)": tie.area_mm2,
            "Bars": tie.bars,
            "Anchorage (mm)": tie.anchorage_mm,
            "Utilisation": tie.utilisation,
            "Values": _listed(tie.values),
            "Elements": " ".join(tie.elements),
            "Mark": tie.mark,
        }


def _findings(results: Results) -> Iterator[Row]:
    for finding in results.findings:
        yield {
            "Id": short_id(finding),
            "Severity": finding.severity,
            "Certainty": finding.certainty,
            "Title": finding.title,
            "Grounds": finding.grounds,
            "Suggestion": finding.suggestion,
            "Accepted": finding.accepted,
            "Elements": " ".join(finding.elements),
        }


def _questions(results: Results) -> Iterator[Row]:
    for each in results.questions:
        yield {"Question": each.text, "Key": each.key, "Assumed": " ".join(each.taken), "Decides": each.decides}


def _schedule(rows: Sequence[ScheduleRow], results: Results) -> Iterator[Row]:
    for row in rows:
        elements = [results.elements[place] for place in row.places]
        yield {
            "Mark": row.mark,
            "Storey": row.storey,
            "Role": row.role,
            "Section": row.section,
            "Material": row.material,
            "Count": len(elements),
            "Kind": row.requirement.kind,
            "Value": row.requirement.value,
            "Unit": row.requirement.unit,
            "Requirement": row.requirement.text,
            "Elements": "; ".join(each.name or each.guid for each in elements),
            "GlobalIds": " ".join(each.guid for each in elements),
        }


def _basis(results: Results) -> Iterator[Row]:
    """The workbook travels without the report, so it carries the terms on which its numbers hold."""
    topics = {
        "loadpath version": [results.version],
        "Model": results.models,
        "SHA-256": [f"{each.sha256} {each.name}" for each in results.basis.models],
        "Project": [f"{name}: {text}" for name, text in results.basis.title_block.items()],
        "Annex": [results.annex],
        "Consequence class": [results.consequence_class],
        "Loads": ["Loads are vertical and characteristic, with every span loaded, undrifted snow and no wind."],
        "Foundation loads": ["Only the rows onto the ground add up to the whole: they include the other rows."],
        "Not grounded": [
            f"{balance.stranded_kN:.2f} kN of {action.replace('_', ' ')} load ends in unsupported elements, "
            "and is missing from the foundation loads."
            for action, balance in results.balance.items()
            if balance.stranded_kN
        ],
        "Assumption": results.assumptions,
        "Not covered": results.not_covered,
        "Warning": results.warnings,
    }
    return ({"Topic": topic, "Text": text} for topic, texts in topics.items() for text in texts)


def _identity(element: ElementResult) -> dict[str, Cell]:
    return {"Name": element.name, "GlobalId": element.guid, "Storey": element.storey, "Role": element.role}


def _loads(load_kN: Mapping[str, float], unit: str = "kN") -> Row:
    return {f"{action.replace('_', ' ').capitalize()} ({unit})": load_kN.get(action) for action in REPORTED}


def _quantity(heading: str, value: Value | None) -> Row:
    cells = (value.symbol, value.value, value.unit) if value else (None, None, None)
    return dict(zip((f"{heading} symbol", heading, f"{heading} unit"), cells, strict=True))


def _listed(values: Sequence[Value]) -> str:
    return "; ".join(f"{each.symbol} = {each.value:.5g} {each.unit}".rstrip() for each in values)


def _add_sheet(book: Any, name: str, rows: Sequence[Row]) -> None:
    sheet = book.add_worksheet(name)
    if not rows:
        sheet.write_string(0, 0, "None in this run.")
        return
    bold, decimals = book.add_format({"bold": True, "bottom": 1}), book.add_format({"num_format": "0.000"})
    for column, heading in enumerate(rows[0]):
        sheet.write_string(0, column, heading, bold)
        width = len(heading) + 2  # with its filter button
        for line, row in enumerate(rows, start=1):
            cell = row.get(heading)
            if isinstance(cell, str):
                _write_text(sheet, line, column, cell)
                width = max(width, len(cell))
            elif cell is not None and isfinite(cell):
                sheet.write_number(
                    line, column, cell, None if isinstance(cell, int) or 0 < abs(cell) < 1e-3 else decimals
                )
                width = max(width, len(f"{cell:.3f}"))
        sheet.set_column(column, column, min(width + 2, WIDEST_COLUMN))
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, len(rows), len(rows[0]) - 1)


def _write_text(sheet: Any, line: int, column: int, text: str) -> None:
    text = text if text.isprintable() else printable(text)
    if len(text) > LONGEST_TEXT:
        text = text[: LONGEST_TEXT - 3] + "..."
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for its own markup and leave it unescaped. In pieces it is escaped.
        sheet.write_rich_string(line, column, text[0], text[1], text[2:])
    elif text:
        sheet.write_string(line, column, text)
