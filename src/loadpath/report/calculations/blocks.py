"""The parts of a page, as the data that `document.typ` sets. No text is ever read as markup."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

import numpy as np

from loadpath.project import keys
from loadpath.report.text import one_line
from loadpath.results import Value
from loadpath.review.wording import words

Span = tuple[str, str]
"""A style and a text."""
Text = str | list[Span]
Block = dict[str, object]

LONGEST_WORD = 24
GREEK = {
    name: unicodedata.lookup(f"GREEK {'CAPITAL' if name.istitle() else 'SMALL'} LETTER {name.replace('mb', 'm')}")
    for name in re.findall(
        r"\w+",
        "alpha beta gamma delta Delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi Phi chi psi "
        "omega",
    )
}
MINUS, TIMES = "\N{MINUS SIGN}", "\N{MULTIPLICATION SIGN}"
_SIGNS = {"<=": "≤", ">=": "≥", "sqrt(": "√(", " - ": f" {MINUS} "}
_TERM = re.compile(
    r'"[^"]*"|([A-Za-z]+)(\'?)(?:_(\w+(?:,\w+)*))?|\^(\([^()]*\)|-?\d+(?:\.\d+)?|[A-Za-z]+)|[^"A-Za-z^]+|.'
)
_POWERS = str.maketrans("234", "²³⁴")


def styled(style: str, text: Text) -> list[Span]:
    """A word too long for a column gets places to break."""
    if not isinstance(text, str):
        return text
    pieces = re.split("(?<=\0)", re.sub(rf"(\S{{{LONGEST_WORD}}})(?=\S{{3}})", "\\1\0", one_line(f"|{text}|")[1:-1]))
    return [span for piece in pieces for span in ((style, piece.rstrip("\0")), ("break", ""))][:-1]


def spans(*texts: Text) -> list[Span]:
    return [span for text in texts for span in styled("", text)]


def formula(text: str) -> list[Span]:
    """Sets "sigma_m,d <= l^2" with Greek letters, subscripts and powers. A name in quotes stays as it is."""
    found: list[Span] = []
    signed = re.sub(r'"[^"]*"|<=|>=|sqrt\(| - ', lambda sign: _SIGNS.get(sign[0], sign[0]), one_line(text))
    for term in _TERM.finditer(signed):
        word, prime, sub, power = term.groups()
        if power:
            found.append(("super", GREEK.get(power, power.strip("()").replace("-", MINUS))))
        elif not word:
            found.append(("", term[0]))
        else:
            is_symbol = sub or word in GREEK or (len(word) == 1 and word != "m")
            found.append(("symbol" if is_symbol else "", GREEK.get(word, word) + "\N{PRIME}" * len(prime)))
            found += [("sub", ",".join(GREEK.get(each, each) for each in re.split("[,_]", sub)))] if sub else []
    return found


def prose(text: str) -> str:
    """One of our sentences, without the keys that would settle it. What it quotes stays as it is."""
    if (listed := re.search(r" \(([^()]+)\)\.$", text)) and set(listed[1].split(", ")) <= keys.BY_LABEL.keys():
        text = f"{text[: listed.start()]}."

    def plain(found: re.Match[str]) -> str:
        if found[0].startswith("`"):
            return found[0].strip("`")
        return TIMES if found[0] == "x" else found[0] if len(found[0]) > 1 else found[0].translate(_POWERS)

    return re.sub(
        r'"[^"]*"|`[^`]+`|(?<=[\d³²] )x(?= \d)|(?<=m[23] )x(?= \d)|(?:(?<=[ /]m)|(?<=[ /]mm))[234]\b', plain, text
    )


def number(value: float) -> str:
    """To four figures."""
    text = (
        f"{value:.0f}" if abs(value) >= 1e3 else np.format_float_positional(value + 0.0, 4, fractional=False, trim="-")
    )
    return text.replace("-", MINUS)


def figure(value: float) -> str:
    """To three figures, as on a drawing."""
    size = abs(value)
    places = 0 if size >= 100 else 1 if size >= 10 else 2 if size >= 0.1 or size < 5e-4 else 3
    return f"{round(value, places) + 0.0:.{places}f}".replace("-", MINUS)


def unit_of(unit: str) -> str:
    return "°" if unit == "deg" else re.sub(r"(?<=m)[234]", lambda power: power[0].translate(_POWERS), unit)


def amount(value: float, unit: str) -> list[Span]:
    return [("", f"{number(value)}\N{NO-BREAK SPACE}{unit_of(unit)}".strip())]


def term(value: Value) -> list[Span]:
    return [*formula(value.symbol), ("", " = "), *amount(value.value, value.unit)]


def spoken(name: str) -> str:
    return words(name)[:1].upper() + words(name)[1:]


def heading(level: int, text: Text, anchor: str = "") -> Block:
    """The first two levels are in the contents."""
    return {"kind": "heading", "level": level, "text": spans(text), "anchor": anchor}


def paragraph(*texts: Text) -> Block:
    return {"kind": "paragraph", "text": spans(*texts)}


def remark(*texts: Text) -> Block:
    return {"kind": "remark", "text": spans(*texts)}


def bullets(lines: Iterable[str]) -> Block:
    return {"kind": "list", "items": [spans(prose(line)) for line in lines]}


def table(
    columns: str, headings: Sequence[Text], rows: Iterable[Sequence[Text]], *, has_sum: bool = False, size: float = 8.5
) -> Block:
    """A letter for each column: l and r are as wide as needed and aligned that way, and digits share what is left."""
    return {
        "kind": "table",
        "columns": list(columns),
        "headings": [spans(each) for each in headings],
        "rows": [[spans(cell) for cell in row] for row in rows],
        "sum": has_sum,
        "size": size,
    }


def together(*blocks: Block) -> Block:
    return {"kind": "together", "blocks": blocks}


def part(header: str, blocks: Iterable[Block], paper: str = "a4", *, is_wide: bool = False) -> Block:
    """Starts a page. Each of its pages has the header."""
    return {"header": spans(header[:110]), "paper": paper, "wide": is_wide, "blocks": list(blocks)}
