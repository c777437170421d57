"""Where each value comes from. Any table may have `source` and `unconfirmed`, which hold for all inside it."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from loadpath.errors import InputError
from loadpath.records import record
from loadpath.toml_input import read_toml


@record(eq=True)
class Origin:
    source: str
    confirmed: bool = True
    is_fallback: bool = False
    """True for a recommended value that stands in for a national one."""


@record(eq=True)
class Sourced:
    """The values of a file, and the origin of each by its dotted key. A list counts as one value."""

    values: dict[str, Any]
    origins: dict[str, Origin]

    def overlaid(self, other: "Sourced") -> "Sourced":
        return Sourced(_merged(self.values, other.values), self.origins | other.origins)


def read_sourced(path: Path) -> Sourced:
    origins: dict[str, Origin] = {}
    return Sourced(_values(read_toml(path), "", path.name, origins, path), origins)


def keys_under(key: str, origins: Mapping[str, Origin]) -> list[str]:
    """The values that a key stands for: itself, or all in the table of that name."""
    return [key] if key in origins else [known for known in origins if known.startswith(f"{key}.")]


def _values(table: dict[str, Any], prefix: str, source: str, origins: dict[str, Origin], path: Path) -> dict[str, Any]:
    values = dict(table)
    source = values.pop("source", source)
    unconfirmed = values.pop("unconfirmed", [])
    if not isinstance(source, str):
        raise InputError(f"{path}: {prefix}source: must be text in quotes")
    if not isinstance(unconfirmed, list):
        raise InputError(f"{path}: {prefix}unconfirmed: must be a list of keys of this table")
    for key, value in values.items():
        if _is_table(value):
            values[key] = _values(value, f"{prefix}{key}.", source, origins, path)
        else:
            origins[prefix + key] = Origin(source)
    for name in unconfirmed:
        keys = keys_under(f"{prefix}{name}", origins)
        if not keys:
            raise InputError(f"{path}: {prefix}unconfirmed: {name!r} is not a key of this table")
        origins.update({key: Origin(origins[key].source, confirmed=False) for key in keys})
    return values


def _is_table(value: object) -> bool:
    """A table over a variable is one value."""
    return isinstance(value, dict) and not value.keys() & {"by", "points", "cases"}


def _merged(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    return base | {
        key: _merged(base[key], value) if _is_table(value) and _is_table(base.get(key)) else value
        for key, value in changes.items()
    }
