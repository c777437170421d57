"""`loadpath check`."""

import gc
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path

from loadpath.cli import exports
from loadpath.cli.exits import Exit
from loadpath.progress import Progress
from loadpath.report.folder import BCF_NAME, REPORT_NAME, RESULTS_NAME, checked_name, output_paths, replace_all
from loadpath.report.text import write_to
from loadpath.results import Results

HELP = "check a building"


def describe(parser: ArgumentParser) -> None:
    parser.description = (
        f"Check a building, and write {REPORT_NAME}, {RESULTS_NAME}, {BCF_NAME} and a checked copy of each model."
    )
    parser.epilog = (
        "Exit status: 0 nothing flagged, 1 something fails or is unsupported and is not accepted, "
        "2 the input cannot be used, 3 a fault in loadpath."
    )
    parser.add_argument("inputs", metavar="MODEL", nargs="+", help="IFC file; several are one building")
    parser.add_argument("--config", metavar="FILE", type=Path, help="project file (TOML); default: stated assumptions")
    parser.add_argument(
        "--out", metavar="DIR", type=Path, default=Path("loadpath-results"), help="output folder (default: %(default)s)"
    )
    parser.add_argument(
        "--previous",
        metavar="FILE",
        type=Path,
        help=f"{RESULTS_NAME} of an earlier run: say what is new, worse and fixed",
    )
    parser.add_argument("--bcf-version", choices=("2.1", "3.0"), default="2.1", help="default: %(default)s")
    exports.describe(parser)


def run(arguments: Namespace) -> Exit:
    models, config, folder = [Path(word) for word in arguments.inputs], arguments.config, arguments.out
    paths = output_paths(folder, models, config, exports.names(arguments))

    # Nearly all that a run makes lives to its end, so the collector's usual passes find nothing.
    gc.set_threshold(500_000, 50, 100)

    from loadpath.report.terminal import summary
    from loadpath.report.watch import watching
    from loadpath.review.acceptance import open_errors

    with watching(sys.stderr) as progress:
        results, contents = _run(models, arguments, progress)
        replace_all(folder, contents)
    if fault := write_to(sys.stdout, summary(results, paths, sys.stdout)):
        write_to(sys.stderr, f"loadpath: the outputs are written, but the summary could not be printed: {fault}\n")
    return Exit.FLAGGED if open_errors(results) else Exit.NOTHING_FLAGGED


def _run(models: Sequence[Path], arguments: Namespace, progress: Progress) -> tuple[Results, dict[str, bytes]]:
    """The results, and the content of each output by its file name."""
    from loadpath.cli.page import report_html
    from loadpath.ifc.write import checked_ifc
    from loadpath.pipeline import analyse
    from loadpath.report.bcf import bcf_archive, topic_date
    from loadpath.report.results_json import results_json

    date = topic_date()
    analysis = analyse(models, arguments.config, progress, arguments.previous)
    results = analysis.results
    topics = (*results.findings, *results.fixed)
    contents = {BCF_NAME: bcf_archive(topics, analysis.source, date, arguments.bcf_version, progress)}
    for done, (model, file) in enumerate(zip(models, analysis.files, strict=True)):
        progress("Writing the checked IFC", done, len(models))
        contents[checked_name(model)] = checked_ifc(file, [e for e in results.elements if e.model == model.name])
    progress("Writing the report", 0, 1)
    contents[REPORT_NAME] = report_html(analysis)
    contents |= exports.contents(arguments, analysis)
    contents[RESULTS_NAME] = results_json(results)
    return results, contents
