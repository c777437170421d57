"""`loadpath schema`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from loadpath.cli.exits import Exit
from loadpath.report.folder import check_new_file, replace_all
from loadpath.report.text import print_result

HELP = "print a JSON Schema, or the IDS file for the architect"


def describe(parser: ArgumentParser) -> None:
    parser.description = "Print the JSON Schema of results.json or of the project file, or what to export as IDS 1.0."
    parser.add_argument("subject", choices=("results", "project", "ids"))
    parser.add_argument("--out", metavar="FILE", type=Path, help="write it to this file, as UTF-8")


def run(arguments: Namespace) -> Exit:
    from loadpath.report.schemas import export_requirements, project_schema, results_schema

    texts = {"results": results_schema, "project": project_schema, "ids": export_requirements}
    text, out = texts[arguments.subject](), arguments.out
    if out is None:
        print_result(text)
    else:
        check_new_file(out, (), replace=True)
        replace_all(out.parent, {out.name: text.encode()})
    return Exit.NOTHING_FLAGGED
