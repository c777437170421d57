"""The summary of a run, on one screen."""

from collections import Counter
from collections.abc import Iterator, Sequence
from io import StringIO
from pathlib import Path
from typing import TextIO

from rich.console import Console
from rich.table import Table
from rich.text import Text

from loadpath.report.headline import headline, highest
from loadpath.report.text import counted, one_line
from loadpath.report.toml_text import toml_value
from loadpath.results import Balance, Finding, OpenQuestion, Results, Status
from loadpath.review.acceptance import open_errors
from loadpath.review.schedules import schedules
from loadpath.review.wording import label, ratio, short_id

MOST_FINDINGS = 4
MOST_SETTLED = 1
MOST_ASSUMPTIONS = 3
MOST_QUESTIONS = 3
MOST_WARNINGS = 3
WIDTH_OFF_TERMINAL = 120
HEADING_WIDTH = 13
BALANCE_SLACK = 1e-3
STYLE_OF = {
    Status.UNSUPPORTED: "bold magenta",
    Status.FAIL: "bold red",
    Status.NOT_CHECKED: "cyan",
    Status.CONDITIONAL: "yellow",
    Status.PASS: "green",
    Status.NON_STRUCTURAL: "dim",
}


def summary(results: Results, outputs: Sequence[Path], stream: TextIO) -> str:
    """The text to write to the stream, with colour and to its width if it is a terminal."""
    page = StringIO()
    target = Console(file=stream)
    console = Console(
        file=page,
        width=target.width if target.is_terminal else WIDTH_OFF_TERMINAL,
        force_terminal=target.is_terminal and not target.legacy_windows,
    )
    counts = Counter(element.status for element in results.elements)
    console.print(_text(f"{', '.join(results.models)} (annex {results.annex}, {results.consequence_class})", "bold"))
    console.print(_verdict(results))
    console.print(
        Text(", ").join(_text(f"{counts[s]} {s.replace('_', ' ')}", STYLE_OF[s]) for s in STYLE_OF if counts[s])
    )
    if worst := highest(results):
        console.print(
            _text(f"The highest utilisation is {ratio(worst.utilisation or 0)}, in {label(worst.name, worst.guid)}.")
        )
    if standing := _standing(results):
        console.print(Text(standing, "bold"))
    console.print()
    console.print(_sections(results, outputs, console.width - HEADING_WIDTH))
    return "".join(f"{line.rstrip()}\n" for line in page.getvalue().splitlines())


def _text(text: str, style: str = "") -> Text:
    """rich reads a str as markup, but never a Text."""
    return Text(one_line(text), style)


def _verdict(results: Results) -> Text:
    status, sentence = headline(results)
    return Text(
        f"{sentence}.", f"bold {'red' if status is Status.FAIL else 'green' if status is Status.PASS else 'yellow'}"
    )


def _standing(results: Results) -> str:
    changes = Counter(finding.change for finding in (*results.findings, *results.fixed))
    sentences = []
    if changes.keys() - {""}:
        counts = ", ".join(f"{changes[change]} {change}" for change in ("new", "worse", "same", "fixed"))
        sentences.append(f"Findings since the previous run: {counts}.")
    if proposal := results.proposal:
        sentences.append(f"With the proposed changes, {counted(len(proposal.errors), 'error')} would be open.")
    if accepted := sum(bool(finding.accepted) for finding in results.findings):
        sentences.append(
            f"{counted(accepted, 'finding')} accepted; {counted(len(open_errors(results)), 'error')} open."
        )
    return " ".join(sentences)


def _sections(results: Results, outputs: Sequence[Path], width: int) -> Table:
    # What a revision brought must not be lost under what was known.
    findings = sorted((f for f in results.findings if not f.accepted), key=lambda f: (f.severity, f.change == "same"))
    sections = {
        "Findings": _first([_finding(f, width) for f in findings], MOST_FINDINGS),
        "Accepted": _first([_finding(f, width) for f in results.findings if f.accepted], MOST_SETTLED),
        "Fixed": _first([_finding(f, width) for f in results.fixed], MOST_SETTLED),
        "Balance": [*_balance(results.balance), *_horizontal_balance(results.horizontal_balance)],
        "Assumed": _first([_cut(line, width) for line in results.assumptions], MOST_ASSUMPTIONS),
        "Questions": _first([_cut(_question(each), width) for each in results.questions], MOST_QUESTIONS),
        "Required": [_cut(_required(results), width)],
        "Warnings": _first([_text(line, "yellow") for line in results.warnings], MOST_WARNINGS),
        "Not covered": [_cut("; ".join(line.rstrip(".") for line in results.not_covered), 2 * width - HEADING_WIDTH)],
        "Written": [_text(", ".join([*map(str, outputs[:1]), *(path.name for path in outputs[1:])]))],
    }
    table = Table.grid(padding=(0, 2))
    table.add_column(style="bold", no_wrap=True)
    table.add_column(overflow="fold")
    for heading, lines in sections.items():
        if any(lines):
            table.add_row(heading, Text("\n").join(lines))
    return table


def _cut(text: str, width: int, style: str = "") -> Text:
    line = _text(text, style)
    if line.cell_len > width:
        line.truncate(max(width - 3, 1))
        line.append("...")
    return line


def _finding(finding: Finding, width: int) -> Text:
    settled = finding.accepted or finding.change == "fixed"
    style = "" if settled else "red" if finding.severity == "error" else "yellow"
    mark = f"{finding.change.upper()} " if finding.change in ("new", "worse") else ""
    head = f"{short_id(finding)}  "
    sure = f"{finding.certainty}: " if finding.certainty and not settled else ""
    text = Text.assemble((head, "dim"), (mark + sure, "bold"), _text(finding.title, style))
    if (
        below := finding.accepted
        or finding.if_changed
        or (finding.grounds if sure and finding.certainty != "certain" else finding.suggestion)
    ):
        text = Text.assemble(text, "\n", " " * len(head), _cut(below, width - len(head)))
    return text


def _first(lines: list[Text], most: int) -> list[Text]:
    if len(lines) <= most + 1:
        return lines
    return [*lines[:most], Text(f"and {len(lines) - most} more in results.json", "dim")]


def _question(question: OpenQuestion) -> str:
    assumed = "" if question.assumed is None else f" = {toml_value(question.assumed)}"
    return f"{counted(question.decides, 'verdict')}: {question.text} ({question.key}{assumed})"


def _required(results: Results) -> str:
    return "; ".join(f"{title.lower()}: {len(rows)}" for title, rows in schedules(results.elements).items())


def _balance(balances: dict[str, Balance]) -> Iterator[Text]:
    for action, b in balances.items():
        if not (b.applied_kN or b.grounded_kN or b.stranded_kN):
            continue
        yield _balance_line(action.replace("_", " "), b)


def _horizontal_balance(balances: dict[str, Balance]) -> Iterator[Text]:
    """One line, for the action and direction that comes off worst, or else is largest."""
    if balances:
        name, b = max(
            balances.items(),
            key=lambda item: (_is_out(item[1]), round(abs(item[1].stranded_kN), 1), abs(item[1].applied_kN)),
        )
        yield _balance_line("horizontal", b).append(f" ({one_line(name).replace('_', ' ')})", "dim")


def _lost(b: Balance) -> float:
    return b.applied_kN - b.grounded_kN - b.stranded_kN


def _is_out(b: Balance) -> bool:
    return not abs(_lost(b)) <= BALANCE_SLACK * abs(b.applied_kN) + 0.01


def _balance_line(name: str, b: Balance) -> Text:
    line = Text(f"{name:<13}{b.applied_kN:>9.1f} kN applied,{b.grounded_kN:>9.1f} grounded")
    if round(b.stranded_kN, 1):
        line.append(f", {b.stranded_kN:.1f} stranded", "red")
    if _is_out(b):
        line.append(f", OUT OF BALANCE by {_lost(b):.1f}", "bold red")
    return line
