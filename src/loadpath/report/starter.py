"""The project file that `loadpath init` writes: all comments, so that it changes nothing until it is edited."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from textwrap import wrap

from loadpath.project.file import Project
from loadpath.report.project_text import Piece, pieces_of
from loadpath.report.text import counted, one_line
from loadpath.report.toml_text import WIDTH, select_lines, setting_line, toml_value
from loadpath.results import Results
from loadpath.review.assumptions import AssumptionGroup, Line

MOST_OF_A_SUBJECT = 20
MOST_NAMED = 3
INTRODUCTION = (
    "As it stands this file changes nothing. To state a value, take the # from its line and edit it; for an "
    "[[override]], take it from the whole block. A value is the one that was assumed, unless it is marked as an "
    "example. A stated value is no longer a condition of any verdict, so state only what you know.",
    "Then run: loadpath check MODEL --config THIS_FILE",
)
RANKING = (
    "Ranked by the number of verdicts that are conditional on each, and then by the characteristic load that passes "
    "through the elements that it was made on."
)

Ranked = Sequence[tuple[int, AssumptionGroup]]


def starter_project(
    results: Results,
    assumptions: Sequence[AssumptionGroup],
    settings: Sequence[Line],
    selector_of: Callable[[Sequence[int]], str],
    project: Project,
) -> str:
    """After the text of `project`, if there is any."""
    seen: Counter[str] = Counter()
    shown = []
    for assumption in assumptions:
        seen[assumption.subject] += 1
        if seen[assumption.subject] <= MOST_OF_A_SUBJECT:
            shown.append(assumption)
    ranked = list(enumerate(shown, start=1))
    lines = _prose(f"Project file for {', '.join(results.models)}")
    for paragraph in INTRODUCTION:
        lines += ["##", *_prose(paragraph)]
    lines += [*_heading("What was assumed, largest effect first"), *_prose(RANKING), "##", *_ranking(ranked)]
    if more := [f"{n - MOST_OF_A_SUBJECT} on {subject}" for subject, n in seen.items() if n > MOST_OF_A_SUBJECT]:
        lines += ["##", *_prose(f"Smaller ones are left out: {', '.join(more)}. See loadpath explain MODEL ELEMENT.")]
    pieces, left = pieces_of(project.text), [each for each in settings if each.key not in project.stated]
    for place in reversed(range(len(pieces)) if project.text else ()):
        # A table can be opened only once, so its lines go where it is.
        here = [each for each in left if each.key.table == pieces[place].table]
        left = [each for each in left if each not in here]
        pieces[place + 1 : place + 1] = [Piece(f"{line}\n") for line in _lines(here, ranked, pieces[place].prefix)]
    lines += [*_heading("The whole building"), *_tables(left, ranked)]
    lines += _heading("Chosen elements; where two overrides set one key, the later wins")
    for rank, assumption in ranked:
        if assumption.overrides:
            lines += _override(rank, assumption, results, selector_of(assumption.places))
    return "".join(piece.text for piece in pieces) + "\n" * bool(project.text) + "\n".join(lines) + "\n"


def _prose(text: str, lead: str = "") -> list[str]:
    return wrap(one_line(text), WIDTH, initial_indent=f"## {lead}", subsequent_indent=f"## {' ' * len(lead)}")


def _heading(title: str) -> list[str]:
    return ["", f"## ---- {title} ".ljust(WIDTH, "-")]


def _ranking(ranked: Ranked) -> Iterator[str]:
    yield f"## {'':>4} {'verdicts':>8} {'kN':>8}"
    for rank, each in ranked:
        keys = [s.key.label for s in each.lines if s not in each.overrides]
        keys += [f"override {rank}, {s.key.name}" for s in each.overrides[:1]]
        answer = f" -> {'; '.join(keys)}" if keys else " -> no key"
        yield from _prose(_sentence(each) + answer, f"{rank:>3}. {each.verdicts:>8} {each.load_kN:>8.1f}  ")


def _sentence(assumption: AssumptionGroup) -> str:
    first, *others = assumption.texts
    return f"{first} And {len(others)} more like it." if others else first


def _tables(settings: Sequence[Line], ranked: Ranked) -> Iterator[str]:
    for table in sorted(dict.fromkeys(each.key.table for each in settings), key=bool):
        if table:
            yield from ("", f"[{table}]")
        yield from _lines([each for each in settings if each.key.table == table], ranked)


def _lines(settings: Sequence[Line], ranked: Ranked, prefix: str = "") -> Iterator[str]:
    for each in settings:
        ranks = [str(rank) for rank, one in ranked if any(s.key is each.key for s in one.lines)]
        yield from _prose(_meaning(each) + (f" See {', '.join(ranks)} in the ranking." if ranks else ""))
        yield f"# {prefix}{setting_line(each)}"


def _meaning(line: Line) -> str:
    choices = ", ".join(map(toml_value, line.key.choices))
    return line.key.meaning + (f" One of {choices}." if choices else "")


def _override(rank: int, assumption: AssumptionGroup, results: Results, selector: str) -> Iterator[str]:
    elements = [results.elements[place] for place in assumption.places]
    names = list(dict.fromkeys(element.name or element.guid for element in elements))
    named = ", ".join(f'"{name}"' for name in names[:MOST_NAMED]) + (" and others" * (len(names) > MOST_NAMED))
    yield ""
    yield from _prose(_sentence(assumption), f"{rank}. ")
    yield from _prose(f"{counted(len(elements), 'element')}: {named}.")
    for each in assumption.overrides:
        yield from _prose(f"{each.key.name}: {each.key.meaning}")
    block = ["[[override]]", *select_lines(selector), *map(setting_line, assumption.overrides)]
    yield from (f"# {line}" for line in block)
