"""The sizes that can be bought."""

from collections.abc import Mapping

from loadpath.memo import shipped
from loadpath.rules.loading import DATA
from loadpath.rules.provenance import read_sourced
from loadpath.toml_input import Table, validated


class Stock(Table):
    concrete_step_mm: int
    footing_step_mm: int
    timber: Mapping[str, Mapping[str, tuple[int, ...]]]
    """By family and by width in mm, the depths in mm."""
    hollow_sections: Mapping[str, tuple[str, ...]]
    thicknesses_mm: Mapping[str, tuple[int, ...]]
    """By family."""


@shipped
def load_stock() -> Stock:
    path = DATA / "stock" / "sizes.toml"
    return validated(Stock, read_sourced(path).values, path)
