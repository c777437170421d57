"""Reading the TOML files that users write, with errors of one line that name the file and the key."""

import codecs
import re
import tomllib
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any, Literal, TypeVar, get_args, get_origin

from pydantic import BaseModel, ConfigDict, ValidationError, ValidationInfo, field_validator
from pydantic_core import ErrorDetails

from loadpath.errors import InputError

LARGEST_FILE = 20 * 10**6
DECIMAL_COMMA = re.compile(r"""^\s*(?P<key>[\w.-]+)\s*=\s*["']?(?P<whole>[-+]?\d+),(?P<part>\d+)""")
BACKSLASH_IN_QUOTES = re.compile(r'"[^"]*\\')
EXPECTED = {
    "float_type": "a number",
    "finite_number": "a finite number",
    "int_type": "a whole number",
    "bool_type": "true or false",
    "string_type": "text in quotes",
    "string_too_short": "text that is not empty",
    "model_type": "a table",
    "dict_type": "a table",
    "tuple_type": "a list",
    "too_short": "a list that is not empty",
    "greater_than": "more than {gt:g}",
    "greater_than_equal": "at least {ge:g}",
    "less_than_equal": "at most {le:g}",
    "literal_error": "one of {expected}",
}


class Table(BaseModel):
    """A TOML table. Unknown keys are refused, and choices are read in any letter case."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)

    @field_validator("*", mode="before")
    @classmethod
    def _read_value(cls, value: object, info: ValidationInfo) -> object:
        kinds = _alternatives(cls.model_fields[str(info.field_name)].annotation)
        choices = [choice for kind in kinds if get_origin(kind) is Literal for choice in get_args(kind)]
        if choices:
            spelt = {str(choice).casefold(): choice for choice in choices}
            return spelt.get(str(value).strip().casefold(), str(value) if isinstance(value, bool) else value)
        if float in kinds and isinstance(value, bool | str):
            raise ValueError(_not_a_number(value))
        if bool in kinds and value is not None and not isinstance(value, bool):
            raise ValueError(f"must be true or false, without quotes, not {_shown(value)}")
        return value


T = TypeVar("T", bound=Table)


def read_toml(path: Path) -> dict[str, Any]:
    return parsed_toml(read_text(path), path)


def read_text(path: Path) -> str:
    try:
        if path.stat().st_size > LARGEST_FILE:
            raise InputError(f"{path}: is over the limit of {LARGEST_FILE / 1e6:g} MB for a TOML file")
        return _decoded(path.read_bytes())
    except OSError as error:
        cause = "it is a folder" if path.is_dir() else error.strerror
        raise InputError(f"{path}: cannot be read: {cause}") from error
    except UnicodeError as error:
        raise InputError(f"{path}: is not a text file; save it as UTF-8") from error


def parsed_toml(text: str, path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: {_syntax_fault(text, str(error))}") from error


def validated(model: type[T], data: Mapping[str, Any], path: Path) -> T:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        # A misspelt key also shows as a missing one, and the misspelling is the cause.
        first = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
        raise InputError(f"{path}: {_key_name(first['loc'])}: {_cause(model, first)}") from error


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known name that `word` is most likely a slip for."""
    spelt = {name.casefold(): name for name in known}
    word = word.casefold()
    close = [name for name in spelt if name.startswith(f"{word}_")] or get_close_matches(word, spelt, cutoff=0.7)
    return spelt[close[0]] if close else None


def _decoded(raw: bytes) -> str:
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = raw.decode("utf-16")
    elif b"\0" in raw[:2]:
        text = raw.decode("utf-16-be" if raw[0] == 0 else "utf-16-le")
    else:
        text = "".join(map(_decoded_line, raw.removeprefix(codecs.BOM_UTF8).splitlines(keepends=True)))
    if "\0" in text:
        raise UnicodeError
    return re.sub(r"\r\n?", "\n", text)


def _decoded_line(line: bytes) -> str:
    """Line by line, so that one line pasted in from a legacy editor does not garble the others."""
    try:
        return line.decode("utf-8")
    except UnicodeDecodeError:
        return line.decode("cp1252")


def _syntax_fault(text: str, message: str) -> str:
    place = re.search(r"at line (\d+)", message)
    lines = text.split("\n")
    number = int(place[1]) if place else len(lines)
    line = lines[number - 1]
    if comma := DECIMAL_COMMA.match(line):
        return f"line {number}: {comma['key']}: has a decimal comma; write {comma['whole']}.{comma['part']}"
    if "\N{NO-BREAK SPACE}" in line:
        return f"line {number}: has a no-break space, as text copied from a page may; type an ordinary space"
    if BACKSLASH_IN_QUOTES.search(line):
        return f"line {number}: text with a backslash needs 'single quotes'"
    if message.startswith("Invalid value"):
        return f'line {number}: not a valid value in {_shown(line.strip())}; write it like "text", 2.5, true or false'
    return f"is not valid TOML: {message}"


def _not_a_number(value: bool | str) -> str:
    if isinstance(value, str) and re.fullmatch(r"[-+]?\d+,\d+", value.strip()):
        return f"has a decimal comma; write {value.strip().replace(',', '.')}, without quotes"
    return f"must be a number, without quotes or unit, not {_shown(value)}"


def _shown(value: object) -> str:
    text = str(value).lower() if isinstance(value, bool) else repr(value)
    return text if len(text) <= 60 else f"{text[:57]}..."


def _key_name(location: tuple[int | str, ...]) -> str:
    """Entries of a list count from 1, as a reader counts them in the file."""
    parts = [
        f"[{part + 1}]" if isinstance(part, int) else f".{part if part.isprintable() else repr(part)}"
        for part in location
        if part != "[key]"
    ]
    return "".join(parts).removeprefix(".")


def _cause(model: type[Table], fault: ErrorDetails) -> str:
    kind = fault["type"]
    if kind == "extra_forbidden":
        return _unknown_key(model, fault["loc"])
    if kind == "missing":
        return "is required"
    if kind == "tuple_type" and isinstance(fault["input"], dict):
        return f"is a list of tables; start each with [[{_key_name(fault['loc'])}]], in double brackets"
    if kind in EXPECTED:
        return f"must be {EXPECTED[kind].format(**fault.get('ctx', {}))}, not {_shown(fault['input'])}"
    return fault["msg"].removeprefix("Value error, ")


def _unknown_key(model: type[Table], location: tuple[int | str, ...]) -> str:
    table = model
    for part in location[:-1]:
        table = _table_in(_keys(table).get(str(part))) or table
    key = str(location[-1])
    close = nearest(key, _keys(table))
    homes = [name for name, kind in _keys(model).items() if (inner := _table_in(kind)) and key in _keys(inner)]
    if key in _keys(model):
        return "unknown key here; it belongs at the top of the file, above every table"
    if homes:
        return f"unknown key here; it belongs in the table {' or '.join(homes)}"
    return f"unknown key; did you mean {close}?" if close else f"unknown key; the keys are {', '.join(_keys(table))}"


def _keys(table: type[Table]) -> dict[str, object]:
    return {field.alias or name: field.annotation for name, field in table.model_fields.items()}


def _table_in(annotation: object) -> type[Table] | None:
    if get_origin(annotation) is None:
        return annotation if isinstance(annotation, type) and issubclass(annotation, Table) else None
    return next(filter(None, map(_table_in, get_args(annotation))), None)


def _alternatives(annotation: object) -> tuple[object, ...]:
    """The type itself, or the members of an optional type."""
    members = get_args(annotation)
    return members if type(None) in members else (annotation,)
