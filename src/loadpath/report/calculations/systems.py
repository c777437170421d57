"""The drawings of a member's static system, its loads and its forces."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import pairwise
from math import copysign

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.model.actions import REPORTED
from loadpath.report.calculations.blocks import Block, figure
from loadpath.report.calculations.canvas import Canvas
from loadpath.review.diagrams import Diagram, System, WallFoot
from loadpath.review.line_loads import LineLoad
from loadpath.review.wording import words

WIDTH, LEFT, RIGHT = 480.0, 64.0, 456.0
Scale = Callable[[float], float]


def drawings_of(system: System | WallFoot) -> list[Block]:
    if isinstance(system, WallFoot):
        return list(_wall(system))
    if system.kind == "column":
        return [_column(system)]
    stretches = [(a, b) for _, a, b in system.supports] + [(a, b) for a, b, _ in system.load.steps]
    places = [*system.x.tolist(), *(end for stretch in stretches for end in stretch)]
    X = _scale(min(places), max(places), LEFT, RIGHT)
    return [_beam(system, X), *(_diagram(system, each, X) for each in system.diagrams)]


def _scale(low: float, high: float, start: float, end: float) -> Scale:
    return lambda value: start + (value - low) / (high - low or 1) * (end - start)


def _arrow(canvas: Canvas, x: float, tail: float, tip: float, pen: str) -> None:
    back = tip - copysign(3.5, tip - tail)
    canvas.line([(x, tail), (x, tip), (x - 1.7, back), (x, tip), (x + 1.7, back)], pen)


def _load(canvas: Canvas, load: LineLoad, X: Scale, base: float, depth: float) -> None:
    most, top = max((abs(q) for *_, q in load.steps), default=1.0), base - 18 - depth * bool(load.steps)
    for x, force in sorted(load.points, key=lambda point: -abs(point[1])):
        canvas.write(f"{figure(force)} kN", X(x), top - 5)
    for a, b, q in sorted(load.steps, key=lambda step: -abs(step[2])):
        level = base - max(2.0, depth * abs(q) / most)
        canvas.area(shapely.box(X(a), level, X(b), base), "face")
        count = round((X(b) - X(a)) / 20) if base - level > 6 else 0
        for k in range(count):
            _arrow(canvas, X(a + (b - a) * (k + 0.5) / count), *((level, base) if q > 0 else (base, level)), "thin")
        if abs(q) > most / 10:
            canvas.write(f"{figure(q)} kN/m", X((a + b) / 2), level - 5)
    for x, force in load.points:
        _arrow(canvas, X(x), *((top, base) if force > 0 else (base, top)), "line")


def _support(canvas: Canvas, kind: str, a: float, b: float, y: float) -> None:
    if kind == "joint":
        canvas.circle(a, y, 2.5, "support")
    elif kind == "bed":
        canvas.area(shapely.box(a, y + 1, b, y + 6), "support")
    elif kind == "held":
        canvas.path(f"M{a - 1} {y}l-7 -4v8zm-9 -6v12", "support")
    elif kind == "fixed":
        canvas.path(f"M{a} {y - 8}v18{'m0 -4l-4 4m4 -4' * 4}", "support")
    else:
        canvas.path(f"M{a} {y + 1}l4.5 8h-9zm-7 8h14", "support")


def _dimension(canvas: Canvas, a: float, b: float, y: float, length: float) -> None:
    canvas.path(f"M{a} {y - 3}v6m0 -3H{b}m0 -3v6", "thin")
    canvas.write(f"{length:.2f} m", (a + b) / 2, y + 6)


def _beam(system: System, X: Scale) -> Block:
    y = 54.0 if system.load.points else 36.0
    canvas = Canvas(WIDTH, y + 30)
    canvas.name("Load", "design", 0, y - 14)
    _load(canvas, system.load, X, y - 2, 20)
    canvas.line([(X(system.x[0]), y), (X(system.x[-1]), y)], "axis")
    for kind, a, b in system.supports:
        _support(canvas, kind, X(a), X(b), y)
    for a, b, _ in system.spans:
        _dimension(canvas, X(a), X(b), y + 17, b - a)
    return canvas.block()


def _peaks(x: Floats, diagram: Diagram) -> list[tuple[float, float]]:
    """The extremes that are worth a figure, the largest first."""
    most, found = max(diagram.high.max(), -diagram.low.min()), list[tuple[float, float]]()
    for sign, values in ((1, diagram.high), (-1, diagram.low)):
        for k in np.flatnonzero(sign * values > 0.1 * most).tolist():
            before, after = x[x < x[k]].max(initial=x[0]), x[x > x[k]].min(initial=x[-1])
            near = np.flatnonzero(np.abs(x - x[k]) <= max(np.ptp(x) / 8, x[k] - before, after - x[k]))
            if near[(sign * values[near]).round(6).argmax()] == k:
                found.append((x.item(k), values.item(k)))
    return sorted(found, key=lambda peak: -abs(peak[1]))[:10]


def _curve(system: System, diagram: Diagram, values: Floats) -> Iterator[tuple[float, float]]:
    """Between stations, a sagging moment follows the parabola of the line load, and never passes its peak."""
    yield system.x.item(0), values.item(0)
    is_moment = diagram.symbol in ("M", "M_y") and system.kind != "column"
    for (x_0, v_0), (x_1, v_1) in pairwise(zip(system.x.tolist(), values.tolist(), strict=True)):
        q = next((q for a, b, q in system.load.steps if a <= (x_0 + x_1) / 2 <= b), 0.0)
        bow = min(max(q, 0.0) * (x_1 - x_0) ** 2 / 8, abs(v_1 - v_0) / 4) if is_moment and max(v_0, v_1) > 0 else 0.0
        for t in (0.2, 0.4, 0.6, 0.8, 1.0) if bow else (1.0,):
            yield x_0 + t * (x_1 - x_0), v_0 + t * (v_1 - v_0) + 4 * bow * t * (1 - t)


def _outlines(system: System, diagram: Diagram) -> Iterator[list[tuple[float, float]]]:
    for values in (np.maximum(diagram.high, 0), np.minimum(diagram.low, 0)):
        start = system.x.item(0), 0.0
        yield [start, *_curve(system, diagram, values), (system.x.item(-1), 0.0), start]


def _diagram(system: System, diagram: Diagram, X: Scale) -> Block:
    canvas, least, most = Canvas(WIDTH, 60), min(0.0, diagram.low.min()), max(0.0, diagram.high.max())
    Y = _scale(least, most, *((12, 48) if diagram.symbol.startswith("M") else (48, 12)))  # M on the side in tension
    canvas.name(diagram.symbol, diagram.unit, 0, 28)
    for outline in _outlines(system, diagram):
        canvas.line([(X(x), Y(value)) for x, value in outline], "effect")
    for x, value in _peaks(system.x, diagram):
        canvas.write(figure(value), X(x), Y(value) + copysign(6, Y(value) - Y(0)))
    return canvas.block()


def _column(system: System) -> Block:
    canvas, (foot, head, axis) = Canvas(WIDTH, 170), (150.0, 40.0, 56.0)
    along = _scale(system.x[0], system.x[-1], foot, head)

    def Y(x: float) -> float:
        return min(foot, max(head, along(x)))

    canvas.line([(axis, foot), (axis, head)], "axis")
    for kind, x, _ in system.supports:
        _support(canvas, kind, axis, axis, Y(x))
    levels: dict[float, float] = defaultdict(float)
    for x, force in system.load.points:
        levels[next((y for y in levels if abs(y - Y(x)) < 18), Y(x))] += force
    for y, force in levels.items():
        _arrow(canvas, axis + 5 * (y > head + 4), y - 18, y - 1, "line")
        canvas.write(f"{figure(force)} kN", axis + 28, y - 11)
    for a, b, _ in system.spans:
        canvas.path(f"M31 {Y(a)}h6m-3 0V{Y(b)}m-3 0h6", "thin")
        canvas.write(f"{b - a:.2f} m", 15, Y((a + b) / 2))
    if system.load.steps:
        canvas.write(f"{figure(max(q for *_, q in system.load.steps))} kN/m", axis + 28, (foot + head) / 2)
    room = min(150.0, (WIDTH - 140) / (len(system.diagrams) or 1))
    for n, diagram in enumerate(system.diagrams):
        left = 155 + n * room
        X = _scale(min(0.0, diagram.low.min()), max(0.0, diagram.high.max()), left, left + min(50.0, room - 36))
        canvas.name(diagram.symbol, diagram.unit, left, 11)
        for outline in _outlines(system, diagram):
            canvas.line([(X(value), Y(x)) for x, value in outline], "effect")
        for x, value in _peaks(system.x, diagram):
            canvas.write(figure(value), X(value), Y(x) + (7 if Y(x) > foot - 14 else -6))
    return canvas.block()


def _wall(wall: WallFoot) -> Iterator[Block]:
    u_0, z_0, u_1, z_1 = wall.elevation.bounds
    X, height = _scale(u_0, u_1, LEFT, RIGHT), max(6.0, min(70.0, (z_1 - z_0) / (u_1 - u_0) * (RIGHT - LEFT)))
    canvas = Canvas(WIDTH, height + 24)
    canvas.name("Elevation", f"{z_1 - z_0:.2f} m high", 0, height / 2 + 4)
    stretch = (RIGHT - LEFT) / (u_1 - u_0), -height / (z_1 - z_0)
    canvas.area(shapely.transform(wall.elevation, lambda uz: (uz - (u_0, z_1)) * stretch + (LEFT, 2)), "face")
    _dimension(canvas, LEFT, RIGHT, height + 10, u_1 - u_0)
    yield canvas.block()
    symbols = dict(zip(REPORTED, "GQSH", strict=True))
    rows = [(f"{symbols[action]}_k", words(action), load, 10.0) for action, load in wall.characteristic.items()]
    for symbol, unit, load, depth in (("Foot load", "design", wall.design, 26.0), *rows):
        base = depth + (30 if load.points else 13)
        canvas = Canvas(WIDTH, base + 2)
        canvas.name(symbol, unit, 0, base - 13)
        _load(canvas, load, X, base, depth)
        canvas.line([(LEFT, base), (RIGHT, base)], "axis")
        yield canvas.block()
