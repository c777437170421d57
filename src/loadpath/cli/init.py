"""`loadpath init`."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from loadpath.cli.exits import Exit
from loadpath.errors import InputError
from loadpath.report.folder import check_new_file, replace_all
from loadpath.report.text import one_line, write_to

if TYPE_CHECKING:
    from loadpath.project.file import Project

HELP = "write a project file that lists what was assumed"


def describe(parser: ArgumentParser) -> None:
    parser.description = "Write a commented project file that lists what was assumed, largest effect first."
    parser.add_argument("inputs", metavar="MODEL", nargs="+", help="IFC file; several are one building")
    parser.add_argument(
        "--out", metavar="FILE", type=Path, default=Path("project.toml"), help="file to write (default: %(default)s)"
    )
    parser.add_argument("--config", metavar="FILE", type=Path, help="a project file to go on from; its text is kept")
    parser.add_argument("--force", action="store_true", help="replace the file if it exists")


def run(arguments: Namespace) -> Exit:
    models, out = [Path(word) for word in arguments.inputs], arguments.out
    check_new_file(out, models, arguments.force)
    config = arguments.config
    from loadpath.pipeline import analyse, assumptions_of, selectors_for
    from loadpath.report.starter import starter_project
    from loadpath.report.watch import watching
    from loadpath.review.assumptions import building_lines

    with watching(sys.stderr) as progress:
        analysis = analyse(models, config, progress)
        if config and config.resolve().parent != out.resolve().parent:
            refuse_moved_paths(analysis.run.settings.project)
        progress("Ranking the assumptions", 0, 1)
        assumptions = assumptions_of(analysis)
        settings = building_lines(assumptions, analysis.rules)
        text = starter_project(
            analysis.results, assumptions, settings, selectors_for(analysis).of, analysis.run.settings.project
        )
    check_new_file(out, models, arguments.force)  # it may have appeared during a long run
    replace_all(out.parent, {out.name: text.encode()})
    write_to(sys.stdout, one_line(f"Wrote {out}. Edit it, and give it to loadpath check with --config.") + "\n")
    return Exit.NOTHING_FLAGGED


def refuse_moved_paths(project: "Project") -> None:
    from loadpath.project import keys
    from loadpath.project.file import is_annex_path

    if keys.VOCABULARY in project.stated or is_annex_path(project.stated.get(keys.ANNEX, "")):
        raise InputError(f"{project.path} names files beside it, so --out must be in the same folder")
