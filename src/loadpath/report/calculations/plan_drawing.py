"""A plan at a true scale, on which every member has its mark."""

from collections.abc import Callable, Sequence
from math import ceil, cos, inf, sin, tau

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.report.calculations.blocks import figure
from loadpath.report.calculations.canvas import BAD, GREY, INK, Canvas, Spot, size_of_label
from loadpath.review.plans import Mark, Plan

POINTS_A_METRE = 72 / 0.0254
SCALES = (10, 20, 25, 50, 75, 100, 125, 150, 200, 250, 300, 400, 500, 750, 1000, 2000, 5000)
MARGIN = 26.0
_SLIDES = (0, 0.15, -0.15, 0.3, -0.3, 0.42, -0.42)
ORDER = ("plate", "raft", "strip", "pad", "wall", "beam", "pile", "column")
TINTS = ("#e3eef8", "#fbf0d9", "#e1f2e8", "#f5e4ee", "#e9e6f7", "#f0efe4")
FILLS = {"wall": "#aeb6bf", "beam": "#cfd6dd", "column": INK, "pile": GREY}
ROOM_FOR_A_LOAD = 4500.0  # pt2 of paper for each different load, with less of which they are left to the table


def draw_plan(
    plan: Plan, width: float, height: float, is_flagged: Callable[[Mark], bool], *, with_areas: bool = False
) -> Canvas:
    """No higher than it needs to be. `with_areas` writes the size of each tributary area in place of the marks."""
    marks = sorted(plan.marks, key=lambda mark: ORDER.index(mark.kind))
    framed = [mark for mark in marks if mark.areas] if with_areas else marks
    x_0, y_0, x_1, y_1 = shapely.total_bounds([mark.member.shape.footprint for mark in framed]).tolist()
    needed = POINTS_A_METRE * max((x_1 - x_0) / (width - 2 * MARGIN), (y_1 - y_0) / (height - 2 * MARGIN))
    scale = next((each for each in SCALES if each >= needed), ceil(needed))
    factor = POINTS_A_METRE / scale
    canvas = Canvas(width, min(height, (y_1 - y_0) * factor + (2 if with_areas else 5) * MARGIN))

    def at(points: Floats) -> Floats:
        middle = np.array([canvas.width, canvas.height]) / 2
        return np.asarray(middle + (points - ((x_0 + x_1) / 2, (y_0 + y_1) / 2)) * (factor, -factor))

    shapes = [shapely.transform(mark.member.shape.footprint, at) for mark in marks]
    tints: dict[int, str] = {}
    for mark, shape in zip(marks, shapes, strict=True):
        pen = f'stroke="{BAD}" stroke-width="1.2"' if is_flagged(mark) else f'stroke="{INK}" stroke-width="0.4"'
        canvas.area(shape, f'{pen} fill="{FILLS.get(mark.kind, "#f6f7f9" if mark.kind == "plate" else "#e6e9ed")}"')
        for taker, area in mark.areas:
            tint = tints.setdefault(taker, TINTS[len(tints) % len(TINTS)])
            dashed = f'fill="{tint}" stroke="#8a96a3" stroke-width="0.3" stroke-dasharray="3 2"'
            canvas.area(shapely.transform(area, at), dashed)
        if mark.areas:
            canvas.area(shape, f'{pen} fill="none"')
        if mark.kind in ("column", "pile"):
            canvas.claim(*_extent(shape), [_inside(shape)])
    _scale_bar(canvas, factor, scale)
    for bay, way in (each for mark in marks for each in mark.bays):
        _span_arrows(canvas, shapely.transform(bay, at), way)
    if with_areas:
        for area in sorted((area for mark in marks for _, area in mark.areas), key=lambda area: -area.area):
            canvas.write(f"{figure(area.area)} m²", *_inside(shapely.transform(area, at)))
        return canvas
    for tie, lines in plan.ties:
        ends = at(lines.reshape(-1, 2)).reshape(-1, 2, 2)
        for a, b in ends:
            canvas.circle(a[0], a[1], 5, "tie") if np.allclose(a, b) else canvas.line((a, b), "tie")
        a, b = ends[len(ends) // 2]
        _label(canvas, [tie.mark], shapely.Point(a + (b - a) / 4), "#7d2463")
    _marks(canvas, list(zip(marks, shapes, strict=True)), is_flagged)
    return canvas


def load_lines(mark: Mark) -> list[str]:
    terms = [f"{symbol} {figure(kN)}" for symbol, kN in zip("GQSH", mark.figures or (), strict=False) if kN]
    terms[-1:] = [f"{term} {'kN/m' if mark.length else 'kN'}" for term in terms[-1:]]
    return [", ".join(terms[k : k + 2]) for k in range(0, len(terms), 2)]


def _marks(canvas: Canvas, marks: Sequence[tuple[Mark, BaseGeometry]], is_flagged: Callable[[Mark], bool]) -> None:
    """Of equal members the first shows the load, and the others only their mark."""
    untold = {mark.tag for mark, _ in marks if mark.load is not None}
    covered = shapely.box(*shapely.total_bounds([shape for _, shape in marks])).buffer(MARGIN).area
    if len(untold) * ROOM_FOR_A_LOAD > covered:
        untold.clear()
    for mark, shape in sorted(marks, key=lambda pair: max(_extent(pair[1]))):
        ink = BAD if is_flagged(mark) else INK
        if mark.tag in untold and _label(canvas, [mark.tag, *load_lines(mark)], shape, ink, farthest=30):
            untold.remove(mark.tag)
        elif mark.tag:
            _label(canvas, [mark.tag], shape, ink)


def _label(canvas: Canvas, lines: Sequence[str], shape: BaseGeometry, ink: str, farthest: float = inf) -> bool:
    """It lies on what it names, or has a leader to it."""
    (x, y), (across, down), (w, h) = _inside(shape), _extent(shape), size_of_label(lines)
    if max(across, down) > w and (len(lines) == 1 or min(across, down) > h):
        slid = ((x + share * across * (across >= down), y + share * down * (down > across)) for share in _SLIDES)
        on_it = (spot for spot in slid if shapely.intersects_xy(shape, *spot))
        if canvas.label(lines, on_it, turned=down > across and across < w, ink=ink):
            return True
    turn = tau / 4 if down > 2 * across else 0.0 if across > 2 * down else tau / 8
    around = (
        (x + (r + w / 2) * sin(turn + angle), y - (r + h / 2) * cos(turn + angle))
        for r in range(6, int(min(farthest, canvas.width)), 6)
        for angle in np.linspace(0, tau, min(32, 8 + r // 6 * 4), endpoint=False).tolist()
    )
    clear = (
        s
        for s in around
        if not shapely.intersects(shape, shapely.box(s[0] - w / 2, s[1] - h / 2, s[0] + w / 2, s[1] + h / 2))
        or min(across, down) > h
    )
    if found := canvas.label(lines, clear, ink=ink):
        edge = np.clip((x, y), np.subtract(found, (w / 2, h / 2)), np.add(found, (w / 2, h / 2)))
        canvas.line([(x, y), edge.tolist()], "thin")
        canvas.circle(x, y, 0.6, "line")
    return found is not None


def _inside(shape: BaseGeometry) -> Spot:
    point = shape.representative_point()
    return (0.0, 0.0) if point.is_empty else (point.x, point.y)


def _extent(shape: BaseGeometry) -> Spot:
    x_0, y_0, x_1, y_1 = np.nan_to_num(shape.bounds).tolist()
    return x_1 - x_0, y_1 - y_0


def _span_arrows(canvas: Canvas, bay: BaseGeometry, way: Floats | None) -> None:
    r, (x, y) = min(14.0, max(_extent(bay)) / 4), _inside(bay)
    ways = np.eye(2) if way is None else way[None, :2] * (1, -1)
    w, h = (2 * r * np.abs(ways).max(axis=0) + 4).tolist()
    if r > 5 and min(_extent(bay)) > 6 and canvas.claim(w, h, [(x, y)]):
        for u, v in ways.tolist():
            points = ((5 - r, -3), (-r, 0), (r, 0), (r - 5, 3))
            canvas.line([(x + a * u - b * v, y + a * v + b * u) for a, b in points], "line")


def _scale_bar(canvas: Canvas, factor: float, scale: int) -> None:
    metres = next((each for each in (0.1, 0.5, 1, 2, 5, 10, 20, 50, 100) if each * factor > 28), 1000)
    canvas.path(f"M2 {canvas.height - 9}v4h{metres * factor}v-4", "line")
    canvas.write(f"{metres} m, 1:{scale}", metres * factor + 30, canvas.height - 6)
