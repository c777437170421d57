"""A drawing in points, y downwards, on which no two labels overlap. It holds our own figures, and no model's text."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from html import escape
from itertools import product

import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.report.calculations.blocks import Block

Spot = tuple[float, float]
INK, GREY, BAD = "#1c2530", "#66717e", "#c24e00"
LINE = 8.0  # pt, from one line of a label to the next
LETTER = 3.9  # pt, a generous mean width
_CELL = 24.0
PENS = {
    "axis": f'stroke="{INK}" stroke-width="1.8" fill="none"',
    "line": f'stroke="{INK}" stroke-width="0.8" fill="none"',
    "thin": f'stroke="{GREY}" stroke-width="0.4" fill="none"',
    "support": f'stroke="{INK}" stroke-width="0.7" fill="#fff"',
    "face": f'stroke="{GREY}" stroke-width="0.5" fill="#eef0f3"',
    "effect": 'stroke="#2b7bb5" stroke-width="0.7" fill="#dcebf6"',
    "tie": 'stroke="#7d2463" stroke-width="0.9" stroke-dasharray="5 2" fill="none"',
}


class Canvas:
    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self.labels: list[tuple[Sequence[str], Spot]] = []
        self._shapes: list[str] = []
        self._words: list[str] = []
        self._taken: dict[tuple[int, int], list[tuple[float, float, float, float]]] = defaultdict(list)

    def path(self, d: str, pen: str) -> None:
        """`pen` is one of `PENS`, or attributes."""
        self._shapes.append(f'<path d="{d}" {PENS.get(pen, pen)}/>')

    def line(self, points: Iterable[Sequence[float]], pen: str) -> None:
        self.path("M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in points), pen)

    def area(self, shape: BaseGeometry, pen: str) -> None:
        rings = shapely.get_rings(shapely.get_parts(shape.simplify(0.1)))
        self.path("".join("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in ring.coords) + "Z" for ring in rings), pen)

    def circle(self, x: float, y: float, r: float, pen: str) -> None:
        self._shapes.append(f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{r}" {PENS[pen]}/>')

    def name(self, symbol: str, unit: str, x: float, y: float) -> None:
        base, _, sub = map(escape, symbol.partition("_"))
        self._words.append(
            f'<text x="{x}" y="{y}" font-size="9" font-weight="bold">{base}<tspan dy="2" font-size="6.5">{sub}</tspan>'
            f'</text><text x="{x}" y="{y + 11}">{escape(unit)}</text>'
        )

    def claim(self, w: float, h: float, spots: Iterable[Spot]) -> Spot | None:
        """Takes a box round the first of the spots where there is room."""
        for x, y in spots:
            box = left, top, right, bottom = x - w / 2, y - h / 2, x + w / 2, y + h / 2
            if left < 0 or top < 0 or right > self.width or bottom > self.height:
                continue
            across, down = (range(int(a // _CELL), int(b // _CELL) + 1) for a, b in ((left, right), (top, bottom)))
            cells = [self._taken[cell] for cell in product(across, down)]
            if not any(l < right and left < r and t < bottom and top < b for cell in cells for l, t, r, b in cell):
                for cell in cells:
                    cell.append(box)
                return x, y
        return None

    def label(
        self, lines: Sequence[str], spots: Iterable[Spot], *, turned: bool = False, ink: str = INK
    ) -> Spot | None:
        w, h = size_of_label(lines)
        if not (found := self.claim(*((h, w) if turned else (w, h)), spots)):
            return None
        self.labels.append((lines, found))
        place = f'transform="translate({found[0]:.1f} {found[1]:.1f}) rotate({-90 * turned})"'
        self._words.append(
            f'<g {place} text-anchor="middle" fill="{ink}">'
            f'<rect x="{1 - w / 2:.1f}" y="{-h / 2}" width="{w - 2:.1f}" height="{h}" fill="#fff" opacity="0.9"/>'
            + "".join(f'<text y="{LINE * k - h / 2 + 6.3}">{escape(line)}</text>' for k, line in enumerate(lines))
            + "</g>"
        )
        return found

    def write(self, text: str, x: float, y: float) -> None:
        """Left out if there is no room."""
        half = size_of_label([text])[0] / 2
        self.label([text], [(min(max(x, half), self.width - half), y)])

    def block(self) -> Block:
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {self.width} {self.height}" fill-rule="evenodd" '
            f'font-family="Libertinus Serif" font-size="7.5" stroke-linejoin="round">'
            f"{''.join(self._shapes)}{''.join(self._words)}</svg>"
        )
        return {"kind": "drawing", "svg": svg, "width": self.width}


def size_of_label(lines: Sequence[str]) -> Spot:
    return LETTER * max(map(len, lines)) + 5, LINE * len(lines)
