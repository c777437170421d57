"""The last pages: what must still be designed, and the findings."""

from collections.abc import Iterator, Sequence

from loadpath.checks.registry import REGISTRY
from loadpath.report.calculations.blocks import (
    Block,
    Text,
    amount,
    heading,
    paragraph,
    part,
    prose,
    remark,
    spans,
    styled,
    table,
    term,
)
from loadpath.report.calculations.records import Records
from loadpath.report.headline import headline
from loadpath.results import Finding, Tie
from loadpath.review.schedules import Row, schedules
from loadpath.review.wording import ratio, short_id, words

CERTAINTIES = {"certain": "Certain error", "assumed": "Error on an assumption", "model": "Error, probably of the model"}


def schedule_parts(records: Records) -> Iterator[Block]:
    tables = {title: _requirements(records, rows) for title, rows in schedules(records.results.elements).items()}
    if records.results.ties:
        titles = ["Mark", "Tie", "Force kN", "Area mm²", "Bars", "Anchorage mm", "Use"]
        tables["Ties"] = table("l5rr2rr", titles, (_tie(records, tie) for tie in records.results.ties), size=8)
    lead = "What must still be designed or supplied for the verdicts to hold." if tables else "Nothing is required."
    opening = [heading(1, "Schedules"), paragraph(lead)]
    if not tables:
        yield part("Schedules", opening)
    for place, (title, rows) in enumerate(tables.items()):
        yield part(f"Schedule: {title}", [*opening * (not place), heading(2, title), rows], is_wide=True)


def _requirements(records: Records, rows: Sequence[Row]) -> Block:
    def line(row: Row) -> list[Text]:
        what, needed = ", ".join(filter(None, (words(row.role), prose(row.section), row.material))), row.requirement
        figure = "" if needed.value is None else amount(needed.value, needed.unit)
        where = spans(records.names(row.places, 2), " ", styled("muted", records.sheets_of(row.places)))
        return [row.mark, row.storey, f"{len(row.places)} of {what}", prose(needed.text), figure, where]

    return table("l125r3", ["Mark", "Storey", "For", "Requirement", "Figure", "Elements"], map(line, rows), size=8)


def _tie(records: Records, tie: Tie) -> list[Text]:
    values = [span for value in tie.values for span in (*term(value), ("", "; "))]
    rows = records.rows_of(tie.elements)
    said = styled("strong", f"{tie.storey}: {words(tie.kind)}. "), f"{tie.place} ({tie.clause}). "
    return [
        tie.mark,
        spans(*said, values, styled("muted", records.names(rows, len(rows)))),
        f"{tie.force_kN:.1f}",
        f"{tie.area_mm2:.0f}" if tie.area_mm2 else "",
        spans(
            styled("strong", tie.bars),
            styled(
                "muted", "".join(f"; or {c.bars}, {c.anchorage_mm:.0f} mm" for c in tie.choices if c.bars != tie.bars)
            ),
        ),
        f"{tie.anchorage_mm:.0f}" if tie.anchorage_mm else "",
        "" if tie.utilisation is None else ratio(tie.utilisation),
    ]


def findings_part(records: Records) -> Block:
    results = records.results
    blocks = [heading(1, "Findings"), paragraph(f"{headline(results)[1]}.")]
    for title, is_accepted in (("Open findings", False), ("Accepted findings", True)):
        listed = [_finding(records, each) for each in results.findings if bool(each.accepted) == is_accepted]
        blocks += [heading(2, title), *(listed or [paragraph("None.")])]
    if results.questions:
        lines = ([prose(each.text), str(each.decides)] for each in results.questions)
        blocks += [heading(2, "Open questions"), table("1r", ["Question", "Verdicts that turn on it"], lines)]
    return part("Findings", blocks)


def _finding(records: Records, finding: Finding) -> Block:
    sheets = records.sheets_of(records.rows_of(finding.elements))
    # The lines on single checks are on the sheets.
    said = (line for line in finding.description.splitlines() if not (sheets and line.partition(",")[0] in REGISTRY))
    lines = [paragraph(prose(line)) for line in said if line.strip()]
    more = {"Proposed: ": finding.if_changed, "How sure: ": finding.grounds, "Suggestion: ": finding.suggestion}
    lines += (paragraph(styled("strong", a), prose(b)) for a, b in more.items() if b and b not in finding.description)
    lines += [paragraph(styled("strong", "Accepted: "), finding.accepted)] if finding.accepted else []
    return {
        "kind": "check",
        "title": spans(styled("code", short_id(finding)), " ", styled("strong", prose(finding.title))),
        "outcome": styled("bad" if finding.certainty else "", CERTAINTIES.get(finding.certainty, "Warning")),
        "blocks": [*lines, *[remark(f"Sheets: {sheets}")] * bool(sheets)],
    }
