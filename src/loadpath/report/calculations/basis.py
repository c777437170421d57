"""The pages that the sheets rest on: the design basis and the load build-ups."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import astuple

from loadpath.project import keys
from loadpath.project.settings import SettingSource
from loadpath.report.calculations.blocks import (
    Block,
    Text,
    bullets,
    heading,
    paragraph,
    part,
    prose,
    spoken,
    styled,
    table,
    together,
)
from loadpath.report.calculations.records import Records
from loadpath.results import Results, UsedSetting

MOST_WARNINGS = 40


def basis_part(results: Results) -> Block:
    blocks = [
        heading(1, "Design basis"),
        paragraph(
            f"The Eurocodes, with the national choices of annex {results.annex}, in consequence class "
            f"{results.consequence_class}. Loads are taken down from the models below, and each check names its clause "
            "and its combination."
        ),
        table("12", ["Model", "SHA-256"], ([each.name, [("code", each.sha256)]] for each in results.basis.models)),
        heading(2, "Settings"),
        table("44l3", ["Setting", "Value", "Source", "Selected by"], _settings(results.basis.settings)),
        heading(2, "Balance of loads"),
        table(
            "1nnn",
            ["Characteristic, in kN", "Applied", "Grounded", "Stranded"],
            (
                [spoken(action), *(f"{kN + 0.0:.1f}" for kN in astuple(each))]
                for action, each in (results.balance | results.horizontal_balance).items()
            ),
        ),
    ]
    more = len(results.warnings) - MOST_WARNINGS
    lists = {
        "Assumed for the whole building": results.assumptions,
        "Not covered": results.not_covered,
        "Warnings": [*results.warnings[:MOST_WARNINGS], *[f"And {more} more, in results.json."] * (more > 0)],
    }
    blocks += (block for title, lines in lists.items() if lines for block in (heading(2, title), bullets(lines)))
    return part("Design basis", blocks)


def _settings(settings: Sequence[UsedSetting]) -> Iterator[list[Text]]:
    """The values of a key that have one source share a row."""
    found: dict[tuple[str, str, str], list[UsedSetting]] = defaultdict(list)
    for each in settings:
        found[each.key, each.source, each.applies_to * (each.source == SettingSource.PROJECT.value)].append(each)
    known = keys.BY_LABEL | {key.path: key for key in keys.ALL if key.table}
    for (name, source, selector), listed in found.items():
        values = (
            ("various" if each.value is None else known[name].shown(each.value))
            + f" on {each.applies_to}" * bool(each.applies_to and not selector)
            for each in listed
        )
        yield [spoken(known[name].words), prose("; ".join(values)), source, styled("code", selector)]


def build_ups_part(records: Records) -> Block:
    surfaces: dict[tuple[tuple[str, float], ...], list[int]] = defaultdict(list)
    for row, sheet in records.sheets.items():
        if sheet.ledger.build_up:
            surfaces[tuple((text, round(load, 2)) for text, load in sheet.ledger.build_up)].append(row)
    blocks = [
        heading(1, "Load build-ups"),
        paragraph("Characteristic loads on each kind of floor and roof, as the mean over its area in plan.")
        if surfaces
        else paragraph("The model has no floor or roof. Each sheet lists the loads on its member."),
    ]
    for layers, rows in surfaces.items():
        lines = ([prose(text), f"{load:.2f}"] for text, load in layers)
        blocks.append(together(table("1n", [records.names(rows, 2), "kN/m²"], lines)))
    return part("Load build-ups", blocks)
