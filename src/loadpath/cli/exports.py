"""The further outputs of `loadpath check`, for other tools."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

from loadpath.report.text import one_line

if TYPE_CHECKING:
    from loadpath.pipeline import Analysis
    from loadpath.report.calculations.records import Records

COLOURED = "coloured-ifc"
FILE_NAMES = {
    "xlsx": "results.xlsx",
    "graphml": "load-path.graphml",
    "junit": "junit.xml",
    "calculations": "calculations.pdf",
    "dxf": "foundations.dxf",
    "saf": "analysis.saf.xlsx",
}
FORMATS = (*FILE_NAMES, COLOURED)


def describe(parser: ArgumentParser) -> None:
    """Adds their options."""
    parser.add_argument(
        "--export",
        metavar="FORMATS",
        type=_formats,
        action="extend",
        default=[],
        help=f"further outputs, separated by commas: {', '.join(FORMATS)}",
    )


def names(arguments: Namespace) -> list[str]:
    """The files that will be written."""
    models = arguments.inputs if COLOURED in arguments.export else ()
    whole = [name for form, name in FILE_NAMES.items() if form in arguments.export]
    return whole + [_coloured_name(Path(model)) for model in models]


def contents(arguments: Namespace, analysis: "Analysis", date: datetime) -> dict[str, bytes]:
    if not arguments.export:
        return {}
    from loadpath.ifc.colours import coloured_ifc
    from loadpath.report.graphml import graphml
    from loadpath.report.junit import junit_xml
    from loadpath.report.spreadsheet import spreadsheet
    from loadpath.review.onto_foundations import onto_foundations

    def dxf() -> bytes:
        from loadpath.report.dxf import foundations_dxf

        return foundations_dxf(analysis.grounded, analysis.source.origin, results)

    def saf() -> bytes:
        from loadpath.report.saf.workbook import saf_workbook

        return saf_workbook(analysis.path, analysis.run, analysis.loads, results)

    results = analysis.results
    writers = {
        "xlsx": lambda: spreadsheet(results, onto_foundations(results.elements, analysis.source)),
        "graphml": lambda: graphml(results),
        "junit": lambda: junit_xml(results),
        "calculations": lambda: calculations(analysis, date),
        "dxf": dxf,
        "saf": saf,
    }
    files = {name: writers[form]() for form, name in FILE_NAMES.items() if form in arguments.export}
    for file in analysis.files if COLOURED in arguments.export else ():
        own = [element for element in results.elements if element.model == file.path.name]
        files[_coloured_name(file.path)] = coloured_ifc(file, own)
    return files


def calculations(analysis: "Analysis", date: datetime) -> bytes:
    from loadpath.report.calculations.document import calculations_pdf

    return calculations_pdf(records_of(analysis), date)


def records_of(analysis: "Analysis") -> "Records":
    from loadpath.project import keys
    from loadpath.report.calculations.records import Records
    from loadpath.review.plans import plans
    from loadpath.review.sheets import rows_of_members, sheets

    path, results, names = analysis.path, analysis.results, analysis.results.models
    said = {(names[e.file], e.step_id): e.settings[keys.IN_CALCULATIONS] for e in path.building.source.elements}
    return Records(
        results=results,
        rows=rows_of_members(path.building, results),
        plans=plans(path, analysis.takedown.carried, analysis.grounded, results.ties),
        sheets=sheets(path, analysis.run, results),
        wanted=[said.get((each.model, each.step_id)) for each in results.elements],
    )


def _coloured_name(model: Path) -> str:
    return f"{model.stem}.coloured.ifc"


def _formats(text: str) -> list[str]:
    forms = [word.strip().lower() for word in text.split(",")]
    for form in forms:
        if form not in FORMATS:
            raise ArgumentTypeError(f'"{one_line(form)}" is not a format; choose from {", ".join(FORMATS)}')
    return forms
