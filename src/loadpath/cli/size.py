"""`loadpath size`."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from loadpath.cli.exits import Exit
from loadpath.cli.init import refuse_moved_paths
from loadpath.report.folder import check_new_file, replace_all
from loadpath.report.text import one_line, write_to

HELP = "propose sizes with which the building holds"


def describe(parser: ArgumentParser) -> None:
    parser.description = (
        "Apply the suggested sizes until the building holds with its new weights. They are written as proposals in a "
        "project file, and as a schedule beside it."
    )
    parser.epilog = "Exit status: 0 it holds with those sizes, 1 an error remains, 2 and 3 as for check."
    parser.add_argument("inputs", metavar="MODEL", nargs="+", help="IFC file; several are one building")
    parser.add_argument("--config", metavar="FILE", type=Path, help="a project file to go on from; its text is kept")
    parser.add_argument(
        "--out", metavar="FILE", type=Path, default=Path("proposed.toml"), help="file to write (default: %(default)s)"
    )
    parser.add_argument("--force", action="store_true", help="replace the files if they exist")


def run(arguments: Namespace) -> Exit:
    models, config = [Path(word) for word in arguments.inputs], arguments.config
    out, schedule = arguments.out, arguments.out.parent / f"{arguments.out.stem}.sizes.xlsx"
    for path in (out, schedule):
        check_new_file(path, models, arguments.force)

    from loadpath.cli.rounds import sized
    from loadpath.project.file import load_project
    from loadpath.report.sizes import size_schedule, size_summary
    from loadpath.report.watch import watching

    project = load_project(config)
    if config and config.resolve().parent != out.resolve().parent:
        refuse_moved_paths(project)
    with watching(sys.stderr) as progress:
        text, results = sized(models, project, progress)
    replace_all(out.parent, {out.name: text.encode(), schedule.name: size_schedule(results)})
    write_to(sys.stdout, size_summary(results) + one_line(f"Wrote {out} and {schedule.name}.") + "\n")
    return Exit.FLAGGED if results.proposal and results.proposal.errors else Exit.NOTHING_FLAGGED
