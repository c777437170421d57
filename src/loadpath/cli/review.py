"""`loadpath review`."""

import signal
import sys
from argparse import ArgumentParser, Namespace
from contextlib import suppress
from pathlib import Path

from loadpath.cli import check, exports
from loadpath.cli.exits import Exit
from loadpath.errors import InputError
from loadpath.report.folder import check_new_file, output_paths
from loadpath.report.text import one_line, write_to

HELP = "check a building, and answer and correct it in the browser"


def describe(parser: ArgumentParser) -> None:
    parser.description = (
        "Check a building, and serve its report to this computer alone. The page saves the project file, "
        "which is project.toml unless --config names another, and reruns without reading the model again."
    )
    check.describe_run(parser)
    parser.add_argument("--port", type=int, default=0, help="default: any that is free")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")


def run(arguments: Namespace) -> Exit:
    models, config = [Path(word) for word in arguments.inputs], arguments.config or Path("project.toml")
    outputs = output_paths(arguments.out, models, config, exports.names(arguments))
    check_new_file(config, models, replace=True)
    if config.resolve() in [path.resolve() for path in outputs]:
        raise InputError(f"{config} is an output; give the project file another name")
    import webbrowser

    from loadpath.cli.server import Server
    from loadpath.cli.sitting import Sitting
    from loadpath.report.watch import watching

    with Server(arguments.port) as server:
        with watching(sys.stderr) as progress:
            sitting = Sitting(models, config, arguments, progress)
        write_to(sys.stdout, f"{server.address}\n")
        write_to(sys.stderr, one_line(f"Open that address. Changes go to {config}. End with Finish or Ctrl-C.") + "\n")
        if not arguments.no_browser:
            webbrowser.open(server.address)
        with suppress(ValueError):  # not the main thread
            signal.signal(signal.SIGTERM, signal.default_int_handler)
        with suppress(KeyboardInterrupt):
            server.serve(sitting)
    with sitting.lock:  # a rerun that is under way is finished
        return Exit.FLAGGED if sitting.has_open_errors else Exit.NOTHING_FLAGGED
