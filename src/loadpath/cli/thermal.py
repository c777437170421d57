"""`loadpath thermal`."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from loadpath.cli import check
from loadpath.cli.exits import Exit
from loadpath.report.folder import replace_all, writable
from loadpath.report.text import write_to

HELP = "check the envelope for heat and moisture"
NAMES = ("thermal.html", "thermal.json", "thermal.bcf")


def describe(parser: ArgumentParser) -> None:
    parser.description = (
        f"Check U-values, moisture and heat loss, and write {', '.join(NAMES)} and a copy of each model."
    )
    parser.epilog = "Exit status: 0 no check fails, 1 one does, 2 and 3 as for check."
    check.describe_files(parser)
    parser.add_argument("--bcf-version", choices=("2.1", "3.0"), default="2.1", help="default: %(default)s")


def run(arguments: Namespace) -> Exit:
    models, config, folder = [Path(word) for word in arguments.inputs], arguments.config, arguments.out
    names = [*NAMES, *(f"{model.stem}.thermal.ifc" for model in models)]
    paths = writable(folder, names, models, config)

    from loadpath.ifc.write import thermal_ifc
    from loadpath.pipeline import thermal_analysis
    from loadpath.report.bcf.archive import bcf_archive
    from loadpath.report.date import topic_date
    from loadpath.report.thermal import thermal_json, thermal_page, thermal_properties, thermal_summary
    from loadpath.report.watch import watching

    with watching(sys.stderr) as progress:
        date, (results, source, files) = topic_date(), thermal_analysis(models, config, progress)
        contents = [
            thermal_page(results),
            thermal_json(results),
            bcf_archive(results.findings, source, date, arguments.bcf_version),
        ]
        found = thermal_properties(results.build_ups)
        for index, file in enumerate(files):
            contents.append(
                thermal_ifc(file, {e: found[e.guid] for e in source.elements if e.file == index and e.guid in found})
            )
        replace_all(folder, dict(zip(names, contents, strict=True)))
    write_to(sys.stdout, thermal_summary(results, paths))
    is_open = any(each.severity == "error" and not each.accepted for each in results.findings)
    return Exit.FLAGGED if is_open else Exit.NOTHING_FLAGGED
