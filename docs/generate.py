"""Writes the reference pages that are drawn from the code: `python docs/generate.py`."""

import argparse
import ast
import inspect
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

import loadpath.pipeline  # fills the registry
from loadpath import results
from loadpath.checks.registry import REGISTRY, CheckType
from loadpath.cli.arguments import COMMANDS
from loadpath.physics import results as thermal_results
from loadpath.project.file import OVERRIDE_KEYS, TABLES, keys_in, range_in
from loadpath.project.key import TOP, DefaultedKey, Key
from loadpath.project.ranges import Range
from loadpath.project.values import Accept, Connection, NewMember, PlankLoad, Sheet, ThermalLayer
from loadpath.report.toml_text import toml_value

GENERATED = "<!-- Written by docs/generate.py. Change the code, not this page. -->"
KEYS = """# Keys

Every key of the [project file](../correcting.md). A key with no default is inferred or assumed where it is left out.
A number outside its plausible range is used, with a warning. One outside the allowed range stops the run."""
COVERAGE = """# Coverage

Every check, by the clauses of the first-generation Eurocodes that it applies. [Limits](../limits.md) has the
clauses near them that have none."""
COMMANDS_OPENING = """# Commands

Each also has `--help`. [Getting started](../start.md#when-something-goes-wrong) has the exit statuses."""
OUTPUTS = """# Outputs

The fields of `results.json`, which start at `Results`, and of `thermal.json`, which start at `ThermalResults`.
The files are UTF-8, and never hold `NaN` or `Infinity`.
`loadpath schema results` prints the JSON Schema of the first."""
THRESHOLDS = """# Thresholds

The sizes at which a reading turns. They are loadpath's own, and no standard gives them. Lengths are in m, forces
in kN and slopes rise over run, unless a unit stands with the value."""
SOURCE = Path(loadpath.__file__).parent
ROWS = {
    "[[connection]]": Connection,
    "[[accept]]": Accept,
    "[[new_member]]": NewMember,
    "layers": ThermalLayer,
    "sheet": Sheet,
    "plank_loads": PlankLoad,
}


def keys_page() -> str:
    sections = {"Top level": keys_in(TOP), **{f"`[{table}]`": keys_in(table) for table in TABLES}}
    parts = [(title, list(map(_key_row, listed))) for title, listed in sections.items()]
    select = _row("select", str, None, "", "The elements to correct, in IfcOpenShell's selector syntax. Required.")
    parts.append(("`[[override]]`", [select, *map(_key_row, OVERRIDE_KEYS)]))
    for name, table in ROWS.items():
        rows = [
            _row(key, each.annotation, range_in(each.metadata), "required" * each.is_required(), each.description or "")
            for key, each in table.model_fields.items()
        ]
        parts.append((f"In `{name}`", rows))
    return _page(KEYS, ("Key", "Values", "Default", "Meaning"), parts)


def _key_row(key: Key[Any]) -> tuple[str, ...]:
    default = f"`{toml_value(key.default)}`" if isinstance(key, DefaultedKey) and key.default != () else ""
    return _row(key.name, key.kind, key.range, default, key.meaning)


def _row(name: str, kind: Any, usual: Range | None, default: str, meaning: str) -> tuple[str, ...]:
    kinds = get_args(kind) if type(None) in get_args(kind) else (kind,)
    values = ", ".join(f"`{toml_value(v)}`" for each in kinds if get_origin(each) is Literal for v in get_args(each))
    if usual:
        same = (usual.low, usual.high) == (usual.least, usual.most)
        values = str(usual) if same else f"{usual}; allowed {usual.least:g} to {usual.most:g}"
    return f"`{name}`", "`true`, `false`" if bool in kinds else values, default, meaning


def coverage_page() -> str:
    entries = sorted((each for each in REGISTRY.values() if each.settles), key=lambda e: (_natural(e.clauses[0]), e.id))
    parts = [(standard, list(map(_check_row, group))) for standard, group in groupby(entries, key=_standard)]
    others = sorted((each for each in REGISTRY.values() if not each.settles), key=lambda each: each.id)
    parts.append(("Records that only say why a member is not checked", list(map(_check_row, others))))
    return _page(COVERAGE, ("Check", "Clauses", "Subject", "Limits"), parts)


def _check_row(entry: CheckType) -> tuple[str, ...]:
    return f"`{entry.id}`", "; ".join(entry.clauses), entry.subject, entry.limits


def _standard(entry: CheckType) -> str:
    return " ".join(entry.clauses[0].split(" ")[:2]).partition("-")[0].rstrip(",;")


def _natural(text: str) -> list[str]:
    return [part.zfill(4) if part.isdigit() else part for part in re.split(r"(\d+)", text)]


def commands_page() -> str:
    parts = []
    for name, command in COMMANDS.items():
        command.describe(parser := argparse.ArgumentParser(add_help=False))
        rows = []
        for action in parser._actions:
            value = "" if action.nargs == 0 else action.metavar or " or ".join(action.choices or ())
            rows.append(
                (f"`{' '.join(filter(None, (*action.option_strings, value)))}`", (action.help or "") % vars(action))
            )
        parts.append((f"{name}\n\n{parser.description or command.HELP}", rows))
    return _page(COMMANDS_OPENING, ("Argument", "Meaning"), parts)


def outputs_page() -> str:
    parts = []
    for module in (results, thermal_results):
        for record in (
            each for each in ast.parse(inspect.getsource(module)).body[::-1] if isinstance(each, ast.ClassDef)
        ):
            fields = [(each, said) for each, said in _described(record.body) if isinstance(each, ast.AnnAssign)]
            if rows := [(f"`{ast.unparse(each.target)}`", _kind(each.annotation), said) for each, said in fields]:
                parts.append((f"`{record.name}`\n\n{ast.get_docstring(record) or ''}".strip(), rows))
    return _page(OUTPUTS, ("Field", "Type", "Meaning"), parts)


def _kind(annotation: ast.expr) -> str:
    written = re.sub(r"tuple\[(.+), \.\.\.\]", r"list of \1", ast.unparse(annotation))
    return re.sub(r"dict\[str, (.+)\]", r"\1 by name", written).replace(" | ", " or ").replace("None", "null")


def thresholds_page() -> str:
    parts = []
    for path in sorted(SOURCE.glob("*/limits.py")):
        text, rows = path.read_text(encoding="utf-8"), []
        for node, said in _described((tree := ast.parse(text)).body):
            if isinstance(node, ast.Assign):
                reason = said or text.splitlines()[node.end_lineno - 1].partition("  # ")[2]
                value = (
                    re.sub(r"Family\.| \* (?=MM)", " ", ast.unparse(node.value))
                    .replace("MM", "mm")
                    .replace("  ", " ")
                    .replace("{ ", "{")
                )
                rows.append((ast.unparse(node.targets[0]).replace("_", " ").capitalize(), value, reason))
        parts.append((f"`{path.parent.name}`\n\n{ast.get_docstring(tree).partition('. ')[0].rstrip('.')}.", rows))
    return _page(THRESHOLDS, ("Limit", "Value", "Reason"), parts)


def _described(body: list[ast.stmt]) -> Iterator[tuple[ast.stmt, str]]:
    """Each statement, with the docstring under it."""
    for node, after in pairwise([*body, None]):
        is_said = isinstance(after, ast.Expr) and isinstance(after.value, ast.Constant)
        yield node, " ".join(after.value.value.split()) if is_said else ""


def _page(opening: str, heads: Sequence[str], parts: Iterable[tuple[str, Sequence[Sequence[str]]]]) -> str:
    def lines() -> Iterator[str]:
        yield from (GENERATED, "", opening)
        for title, rows in parts:
            yield from ("", f"## {title}", "", f"| {' | '.join(heads)} |", "|---" * len(heads) + "|")
            yield from (f"| {' | '.join(row)} |" for row in rows)

    return "\n".join(lines()) + "\n"


PAGES = {
    "keys.md": keys_page,
    "coverage.md": coverage_page,
    "commands.md": commands_page,
    "outputs.md": outputs_page,
    "thresholds.md": thresholds_page,
}

if __name__ == "__main__":
    for page, text in PAGES.items():
        (Path(__file__).parent / "reference" / page).write_text(text(), encoding="utf-8")
