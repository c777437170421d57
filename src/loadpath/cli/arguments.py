"""Reading the command line."""

import argparse
from collections.abc import Sequence
from importlib.metadata import version

from loadpath.cli import check, explain, init, review, schema, size, thermal
from loadpath.report.text import one_line

COMMANDS = {
    "check": check,
    "review": review,
    "size": size,
    "thermal": thermal,
    "explain": explain,
    "init": init,
    "schema": schema,
}


def arguments_of(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="loadpath", description="Find the load path in an IFC model and check it to the Eurocodes."
    )
    parser.add_argument("--version", action="version", version=f"loadpath {version('loadpath')}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, command in COMMANDS.items():
        command.describe(commands.add_parser(name, help=command.HELP))
    arguments, later = parser.parse_known_args(argv)
    if unknown := [word for word in later if word.startswith("-") or "inputs" not in arguments]:
        parser.error(one_line(f"unrecognized arguments: {' '.join(unknown)}"))
    if later:
        arguments.inputs += later  # argparse leaves those that follow an option
    return arguments
