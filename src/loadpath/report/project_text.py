"""A project file cut into its statements, so that lines can be added to it and its comments stay."""

import tomllib
from collections.abc import Iterator
from typing import Any

from loadpath.records import record
from loadpath.report.toml_text import toml_value


@record(eq=True)
class Piece:
    text: str
    key: str | None = None
    """What it states, with its table: "site.terrain"."""
    table: str | None = None
    """The table that a line after it would be in, if that line begins with `prefix`."""
    prefix: str = ""


def pieces_of(text: str) -> list[Piece]:
    """Tables and lists that are written on one line cannot be added to, so they are written out."""
    pieces, last, table = [Piece("", table="")], list[Piece](), ""
    for statement, data in _statements(text):
        name, value = next(iter(data.items()), ("", None))
        if statement.lstrip().startswith("["):
            table = name if value == {} else f"{name}[]"
            pieces.append(Piece(statement, table=table))
        elif table or not isinstance(value, dict | list):
            pieces.append(Piece(statement, key=".".join(filter(None, (table, name))) if data else None))
        elif isinstance(value, list):
            pieces.append(_as_comment(statement))
            last += (Piece(f"\n[[{name}]]\n{''.join(_lines(each, ''))}") for each in value)
        else:
            is_inline = statement.partition("=")[0].strip(" \"'") == name
            pieces += [Piece(_as_comment(statement).text, table=name if value else None, prefix=f"{name}.")] * is_inline
            lines = _lines(value, f"{name}.") if is_inline else [statement]
            pieces += (Piece(line, f"{name}.{key}", name, f"{name}.") for key, line in zip(value, lines, strict=True))
    return pieces + last


def _statements(text: str) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each is the fewest lines that are TOML by themselves."""
    lines = ""
    for line in text.removesuffix("\n").split("\n") if text else ():
        lines += f"{line}\n"
        try:
            data = tomllib.loads(lines)
        except tomllib.TOMLDecodeError:
            continue
        yield lines, data
        lines = ""


def _lines(table: dict[str, Any], prefix: str) -> list[str]:
    return [f"{prefix}{name} = {toml_value(value)}\n" for name, value in table.items()]


def _as_comment(statement: str) -> Piece:
    return Piece("".join(f"# {line}\n" for line in statement.removesuffix("\n").split("\n")))
