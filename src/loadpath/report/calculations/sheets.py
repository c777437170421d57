"""One sheet for each group of equal members: from the loads, through the forces, to the checks."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from loadpath.report.calculations.blocks import (
    TIMES,
    Block,
    Text,
    bullets,
    figure,
    formula,
    heading,
    paragraph,
    part,
    prose,
    remark,
    spans,
    spoken,
    styled,
    table,
    term,
    together,
)
from loadpath.report.calculations.plan_drawing import draw_plan
from loadpath.report.calculations.records import Records, size_of
from loadpath.report.calculations.systems import WIDTH, drawings_of
from loadpath.report.text import counted
from loadpath.results import Check, Finding, Status
from loadpath.review.ledgers import Entry, Ledger
from loadpath.review.plans import Plan
from loadpath.review.sheets import remark_on
from loadpath.review.wording import ratio, short_id

MOST_LISTED = 60


def sheet_parts(records: Records) -> Iterator[Block]:
    elements, findings = records.results.elements, defaultdict(list)
    for finding in records.results.findings:
        for guid in finding.elements:
            findings[guid].append(finding)
    summary: list[list[Text]] = []
    for row, *others in records.groups:
        each, mark = elements[row], records.sheet_of[row]
        what = f"{spoken(each.role)}, {prose(each.section)}".removesuffix(", ")
        use = styled("bad" if each.status is Status.FAIL else "", _ratio(each.utilisation))
        page = [("page", mark)]
        summary.append(
            [mark, records.name(row), what, each.storey, str(1 + len(others)), spoken(each.status), use, page]
        )
    lead = (
        "The project file selects these elements."
        if any(records.wanted)
        else "Members of one storey, kind, material, section, size and verdict share a sheet. Each was checked under "
        "its own loads, and the sheet is that of the most used."
    )
    if dropped := sum(each is False for each in records.wanted):
        lead += f" The project file leaves {counted(dropped, 'element')} without a sheet."
    titles = ["Sheet", "Element", "Kind", "Storey", "No.", "Verdict", "Use", "Page"]
    yield part("Members", [heading(1, "Members"), paragraph(lead), table("l432rlrr", titles, summary, size=8)])
    for rows in records.groups:
        title = f"{records.sheet_of[rows[0]]} {records.name(rows[0])}"
        yield part(title, _sheet(records, title, rows, findings[elements[rows[0]].guid]))


def _ratio(utilisation: float | None) -> str:
    return "" if utilisation is None else ratio(utilisation)


def _sheet(records: Records, title: str, rows: Sequence[int], findings: Sequence[Finding]) -> Iterator[Block]:
    each, sheet = records.results.elements[rows[0]], records.sheets[rows[0]]
    yield heading(3, title, records.sheet_of[rows[0]])
    yield remark(f"{each.ifc_class} · {each.guid} · {each.model}")
    is_bad = each.status in (Status.FAIL, Status.UNSUPPORTED)
    verdict = spoken(each.status) + f", utilisation {_ratio(each.utilisation)}" * (each.utilisation is not None)
    said = [paragraph(styled("bad" if is_bad else "strong", f"{verdict}. "), prose(each.reason))]
    said += [paragraph(styled("strong", "Suggestion: "), prose(each.suggestion))] if each.suggestion else []
    said += (paragraph(f"Finding {short_id(f)}", f" is accepted: {f.accepted}" * bool(f.accepted)) for f in findings)
    yield {"kind": "verdict", "blocks": said, "bad": is_bad}
    facts = {
        "Taken as": spoken(each.role),
        "Section": prose(each.section),
        "Size": prose(size_of(sheet)),
        "Material": each.material,
        "Storey": each.storey,
        "Tributary area": f"{figure(each.tributary_area_m2)} m²" * (each.tributary_area_m2 > 0),
    }
    known = {name: fact for name, fact in facts.items() if fact}
    yield table("1" * len(known), list(known), [list(known.values())])
    if others := rows[1:]:
        uses = [f"{records.name(row)} {_ratio(records.results.elements[row].utilisation)}" for row in others]
        rest = f"; and {len(uses) - MOST_LISTED} more, each used less" * (len(uses) > MOST_LISTED)
        yield remark("It also stands for: ", "; ".join(each.strip() for each in uses[:MOST_LISTED]), rest, ".")
    if each.conditions:
        yield from (heading(4, "Conditions of the verdict"), bullets(each.conditions))
    yield from (heading(4, "Loads"), *_ledger(records, sheet.ledger))
    if sheet.systems:
        yield heading(4, "Static system and forces")
        if len(sheet.members) > 1:
            yield remark(
                f"It is in {len(sheet.members)} pieces. Each check is that of the worst; the largest are drawn."
            )
    for system in sheet.systems:
        whose = f"of {spoken(system.check).lower()}" if system.check else "with the greatest force"
        caption = paragraph(formula(system.combination), f", the combination {whose}")
        yield together(caption, *drawings_of(system), remark(remark_on(system)))
    yield from _areas(records, rows[0])
    if each.checks:
        yield heading(4, "Checks")
    yield from (_check(check, governs=check.id == each.governing_check) for check in each.checks)
    if rest_assumed := [line for line in each.assumptions if line not in each.conditions]:
        yield from (heading(4, "Assumptions"), bullets(rest_assumed))


def _ledger(records: Records, ledger: Ledger) -> Iterator[Block]:
    used = [k for k in range(4) if not k or any(entry.load[k] for entry in (*ledger.on, *ledger.off))]
    titles = [spans(formula(f"{'GQSH'[k]}_k"), " kN") for k in used]

    def line(text: Text, load: Sequence[float]) -> list[Text]:
        return [text, *(figure(load[k]) if load[k] else "" for k in used)]

    def named(entry: Entry) -> Text:
        if entry.member is None:
            return prose(entry.text)
        return spans(records.name(records.rows[entry.member]), ", " * bool(entry.text), formula(entry.text))

    sides = {"It carries": ledger.on, "It rests on": ledger.off, "Besides, in the checks": ledger.earth}
    for title, entries in sides.items():
        lines = [line(named(entry), entry.load) for entry in entries]
        lines += [line("In all", np.sum([e.load for e in entries], axis=0).tolist())] if len(entries) > 1 else []
        if lines:
            yield table("1" + "n" * len(used), [title, *titles], lines, has_sum=len(entries) > 1)
    if design := sum(factor * kN for _, factor, kN in ledger.terms):
        products = " + ".join(f"{factor:g} {TIMES} {figure(kN)}" for _, factor, kN in ledger.terms)
        yield paragraph("Its whole design load: ", formula(ledger.combination), f" = {products} = {figure(design)} kN")


def _areas(records: Records, row: int) -> Iterator[Block]:
    for plan in records.plans:
        own = [mark for mark in plan.marks if mark.areas and records.rows[mark.member.index] == row]
        takers = {taker for mark in own for taker, _ in mark.areas}
        if own:
            shown = [*own, *(mark for mark in plan.marks if mark.member.index in takers and mark.kind != "plate")]
            canvas = draw_plan(Plan("", None, shown), WIDTH, 250, lambda _: False, with_areas=True)
            yield together(heading(4, "Tributary areas"), canvas.block())


def _check(check: Check, *, governs: bool) -> Block:
    fails = check.utilisation > 1 if check.utilisation is not None else check.effect is not None
    outcome = "fails" if fails else "not checked" if check.utilisation is None else "holds"
    lines = [remark("Under ", formula(check.combination))] if check.combination else []
    lines += [paragraph(formula(check.formula))] if check.formula else []
    lines += [{"kind": "values", "items": [term(value) for value in check.values]}] if check.values else []
    if check.effect and check.resistance:
        lines.append(paragraph(term(check.effect), [("", "  >  " if fails else "  ≤  ")], term(check.resistance)))
    lines += [paragraph(prose(check.reason))] if check.reason else []
    clause = check.clause + ", governs" * (governs and check.utilisation is not None)
    return {
        "kind": "check",
        "title": spans(styled("strong", spoken(check.id)), " ", styled("muted", clause)),
        "outcome": styled("bad" if fails else "strong", f"{_ratio(check.utilisation)} {outcome}".strip()),
        "blocks": lines,
    }
