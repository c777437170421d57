"""The `loadpath` command. The stages are imported late, so that `--help` and mistakes are answered at once."""

import argparse
import os
import sys
import traceback
from collections.abc import Sequence
from importlib.metadata import version

from loadpath.cli import check, explain, init, schema
from loadpath.cli.exits import Exit
from loadpath.errors import InputError
from loadpath.memo import one_run
from loadpath.report.text import one_line, write_to

COMMANDS = {"check": check, "explain": explain, "init": init, "schema": schema}


def main(argv: Sequence[str] | None = None) -> int:
    # The matrices are small, and threads that wait for busy cores make them several times slower.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        arguments = _arguments(argv)
        with one_run():
            status: Exit = COMMANDS[arguments.command].run(arguments)
        return status
    except SystemExit as stop:  # argparse has printed the help, the version or the mistake
        return Exit.BAD_INPUT if stop.code else Exit.NOTHING_FLAGGED
    except InputError as error:
        write_to(sys.stderr, f"loadpath: {one_line(str(error))}\n")
        return Exit.BAD_INPUT
    except KeyboardInterrupt:
        write_to(sys.stderr, "loadpath: interrupted\n")
        return Exit.INTERRUPTED
    except Exception:
        write_to(sys.stderr, traceback.format_exc())
        write_to(sys.stderr, "loadpath: stopped by a fault in loadpath itself. Please report it with the text above.\n")
        return Exit.OWN_FAULT


def _arguments(argv: Sequence[str] | None) -> argparse.Namespace:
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
