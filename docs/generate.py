"""Writes the reference pages that are drawn from the code: `python docs/generate.py`."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

import loadpath.checks.members  # noqa: F401  (fills the registry)
from loadpath.checks.registry import REGISTRY, CheckType
from loadpath.project.file import OVERRIDE_KEYS, TABLES, keys_in, range_in
from loadpath.project.key import TOP, DefaultedKey, Key
from loadpath.project.ranges import Range
from loadpath.project.values import Accept, Connection, NewMember, PlankLoad, Sheet, ThermalLayer
from loadpath.report.toml_text import toml_value

GENERATED = "<!-- Written by docs/generate.py. Change the code, not this page. -->"
KEYS = """# Keys

Every key of the [project file](project-file.md). A key with no default is inferred or assumed where it is left out.
A number outside its plausible range is used, with a warning. One outside the allowed range stops the run."""
COVERAGE = """# Coverage

Every check, by the clauses of the first-generation Eurocodes that it applies. [Not covered](not-covered.md) has the
clauses near them that are no check."""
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


def _page(opening: str, heads: Sequence[str], parts: Iterable[tuple[str, Sequence[Sequence[str]]]]) -> str:
    def lines() -> Iterator[str]:
        yield from (GENERATED, "", opening)
        for title, rows in parts:
            yield from ("", f"## {title}", "", f"| {' | '.join(heads)} |", "|---" * len(heads) + "|")
            yield from (f"| {' | '.join(row)} |" for row in rows)

    return "\n".join(lines()) + "\n"


PAGES = {"keys.md": keys_page, "coverage.md": coverage_page}

if __name__ == "__main__":
    for page, text in PAGES.items():
        (Path(__file__).parent / page).write_text(text(), encoding="utf-8")
