"""What `loadpath size` writes."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence

from loadpath.project.file import Stated
from loadpath.report.project_text import pieces_of
from loadpath.report.spreadsheet import change_rows, workbook
from loadpath.report.text import counted, one_line
from loadpath.report.toml_text import select_lines, toml_value
from loadpath.results import Results
from loadpath.review.wording import ratio, subject_of, title


def with_proposals(text: str, sizes: Mapping[tuple[int, ...], Stated], select: Callable[[Sequence[int]], str]) -> str:
    """The project file's text, with an override for each size."""
    places: dict[tuple[str, ...], list[int]] = defaultdict(list)
    for rows, stated in sizes.items():
        places[tuple(f"{key.name} = {toml_value(value)}" for key, value in stated.items())] += rows
    blocks = (
        ["", "[[override]]", *select_lines(select(sorted(rows))), "proposed = true", *lines]
        for lines, rows in places.items()
    )
    return "".join(piece.text for piece in pieces_of(text)) + "".join(f"{line}\n" for block in blocks for line in block)


def size_schedule(results: Results) -> bytes:
    errors = results.proposal.errors if results.proposal else ()
    left = (
        {"Finding": each.title, "What to do": each.suggestion, "GlobalIds": " ".join(each.elements)} for each in errors
    )
    return workbook({"Sizes": change_rows(results), "Not mended": left})


def size_summary(results: Results) -> str:
    assert results.proposal
    changes, errors = results.proposal.changes, results.proposal.errors
    lines = []
    for each in changes:
        before, after = ("none" if u is None else ratio(u) for u in (each.utilisation, each.utilisation_if_changed))
        subject = title(each.storey, subject_of(each.role, each.name, len(each.elements)))
        lines.append(
            f"{subject}, from {each.drawn or 'nothing'} to {each.proposed}; utilisation from {before} to {after}"
        )
    if errors:
        lines += ["", f"No size that was tried mends {counted(len(errors), 'error')}:"]
        lines += (f"- {each.title}. {each.suggestion}" for each in errors)
    else:
        lines.append("With these sizes no error is open." if changes else "No error is open, so nothing is proposed.")
    return "".join(f"{one_line(line)}\n" for line in lines)
