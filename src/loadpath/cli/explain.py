"""`loadpath explain`."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path

from loadpath.cli.exits import Exit
from loadpath.errors import InputError
from loadpath.report.folder import RESULTS_NAME
from loadpath.report.text import print_result
from loadpath.results import Results

HELP = "show what one element was taken for, and its path to the ground"
FILE_ENDINGS = (".ifc", ".ifczip", ".zip", ".json")


def describe(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s [-h] MODEL [MODEL ...] ELEMENT [--config FILE]"
    parser.description = "Show what an element was taken for and why, what it carries, and its path to the ground."
    parser.add_argument(
        "inputs",
        metavar="MODEL, ELEMENT",
        nargs="+",
        help=f"IFC files, or the {RESULTS_NAME} of an earlier run; and a GlobalId, a name or part of one, or a finding",
    )
    parser.add_argument("--element", help="the element, if its name could be taken for a file or an option")
    parser.add_argument("--config", metavar="FILE", type=Path, help="project file (TOML); default: stated assumptions")


def run(arguments: Namespace) -> Exit:
    files, wanted = _files_and_element(arguments.inputs, arguments.element)
    results = _results(files, arguments.config)
    elements = results.elements

    from loadpath.project import keys
    from loadpath.report.explanation import explanation, finding_explained, listing
    from loadpath.review.assumptions import corrections
    from loadpath.review.flow import Flow
    from loadpath.review.lookup import finding_with, matching
    from loadpath.review.selectors import Selectors
    from loadpath.rules import load_rules

    if finding := finding_with(results, wanted):
        print_result(finding_explained(finding, results))
        return Exit.NOTHING_FLAGGED
    places = matching(elements, wanted)
    if len({elements[place].guid for place in places}) > 1:
        print_result(listing([elements[place] for place in places], wanted))
        return Exit.NOTHING_FLAGGED
    flow, selectors, rules = Flow(elements), Selectors(elements), load_rules(keys.ANNEX.default)
    pages = [explanation(flow, place, selectors.of([place]), corrections(elements[place], rules)) for place in places]
    print_result("\n".join(pages))
    return Exit.NOTHING_FLAGGED


def _files_and_element(words: Sequence[str], element: str | None) -> tuple[list[Path], str]:
    if element is not None:
        return [Path(word) for word in words], element
    others = [word for word in words if not _is_file(word)]
    # A missing model is still a model, and a folder may have the name of the element.
    for seems_a_file in (lambda word: word.lower().endswith(FILE_ENDINGS), _is_results_folder):
        if len(others) > 1 or len(words) == 1:
            others = [word for word in others if not seems_a_file(word)]
    if not others and len(words) > 1 and not words[-1].lower().endswith(FILE_ENDINGS):
        return [Path(word) for word in words[:-1]], words[-1]
    if len(others) > 1:
        named = " and ".join(f'"{word}"' for word in others)
        raise InputError(f"{named} are not files; give one element, in quotes if its name has spaces")
    if not others or len(words) == 1:
        raise InputError("give a model and an element, as in: loadpath explain house.ifc 'Joist 3'")
    return [Path(word) for word in words if word != others[0]], others[0]


def _is_file(word: str | Path) -> bool:
    try:
        return Path(word).is_file()
    except OSError:  # as for a name that is too long to be a file's
        return False


def _is_results_folder(word: str | Path) -> bool:
    return _is_file(Path(word) / RESULTS_NAME)


def _results(files: Sequence[Path], config: Path | None) -> Results:
    files = [file / RESULTS_NAME if _is_results_folder(file) else file for file in files]
    if earlier := [file for file in files if file.suffix.lower() == ".json"]:
        if len(files) > 1 or config:
            raise InputError(f"{earlier[0]} holds a finished run; give it alone, or give the models in its place")
        from loadpath.report.results_json import read_results

        return read_results(earlier[0])

    from loadpath.pipeline import analyse
    from loadpath.report.watch import watching

    with watching(sys.stderr) as progress:
        return analyse(files, config, progress).results
