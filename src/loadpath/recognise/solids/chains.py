"""Curved and cranked members, and plane frameworks in one solid, as straight bars."""

from dataclasses import replace

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.model.shapes import Bar
from loadpath.recognise.solids.bars import bar_axes, bar_between
from loadpath.recognise.solids.body import Body, axes_about, cross
from loadpath.recognise.solids.outlines import hull_of, tidy
from loadpath.recognise.solids.proportions import Frame
from loadpath.recognise.solids.strips import Strip, strips_of

MOST_BARS = 120
WIDEST = 1.5
INTRICATE = 1000  # triangles; such a body gets one cut for each bar, and no bar of it counts as prismatic


def chain_of(body: Body, frame: Frame) -> list[Bar]:
    """Empty if the body does not lie in one plane or is not made of strips."""
    for normal in frame.axes[frame.sizes <= WIDEST][::-1]:
        plane = axes_about(normal)
        side = body.silhouette(plane)
        strips = [] if side.is_empty else strips_of(side)
        if 1 < len(strips) <= MOST_BARS:
            bars = [_bar(body, plane, strip, joined) for strip, joined in zip(strips, _joined(strips), strict=True)]
            found = [bar for bar in bars if bar is not None]
            if len(found) >= 0.9 * len(bars) and 0.7 < sum(bar.volume for bar in found) / body.volume < 1.4:
                return found
    return []


def _joined(strips: list[Strip]) -> list[Strip]:
    return [Strip(_joint(s.start, s, strips), _joint(s.end, s, strips), s.width) for s in strips]


def _joint(end: Floats, strip: Strip, strips: list[Strip]) -> Floats:
    """Where an end meets its neighbour: where their axes cross, or else half way between their ends."""
    others = [other for other in strips if other is not strip]
    gaps = shapely.distance(shapely.Point(end), shapely.linestrings([[other.start, other.end] for other in others]))
    other = others[int(gaps.argmin())]
    reach = max(strip.width, other.width)
    if gaps.min() > reach:
        return end
    (a, b), (c, d), (e, f) = strip.direction, other.direction, other.start - end
    sine = a * d - b * c
    if abs(sine) > 0.12:
        shift = (e * d - f * c) / sine
        return np.asarray(end + shift * strip.direction) if abs(shift) < min(2 * reach, strip.length) else end
    nearest = min(other.start, other.end, key=lambda point: float(np.hypot(*(point - end))))
    return (end + nearest) / 2 if np.hypot(*(nearest - end)) < min(reach, strip.length / 2) else end


def _bar(body: Body, plane: Floats, strip: Strip, joined: Strip) -> Bar | None:
    along = strip.direction @ plane[:2]
    offsets = body.points @ plane[2]
    sizes = np.array([strip.length, strip.width, np.ptp(offsets)])
    order = [0, 1, 2] if sizes[1] >= sizes[2] else [0, 2, 1]
    box = Frame(np.array([along, cross(plane[2], along), plane[2]])[order], sizes[order])
    axes = bar_axes(box)
    middle = np.append((strip.start + strip.end) / 2, (offsets.min() + offsets.max()) / 2) @ plane
    window = np.abs(axes[:2] @ box.axes.T) @ box.sizes / 2 + 0.12 * strip.width
    centre = axes[:2] @ middle
    within = shapely.box(*(centre - window), *(centre + window))
    stations = (0.01,) if len(body.triangles) > INTRICATE else (-0.27, 0.01, 0.27)
    cuts = [tidy(body.cut(axes, axes[2] @ middle + s * strip.length) & within) for s in stations]
    outline = sorted(cuts, key=lambda cut: cut.area)[len(cuts) // 2]
    if outline.is_empty or joined.length < 1e-3:
        return None
    if np.ptp(shapely.get_coordinates(outline) @ axes[:2] @ plane[2]) < 0.5 * sizes[2] - 0.05:
        return None  # the member also bends out of the plane
    offset = shapely.get_coordinates(outline.centroid)[0] @ axes[:2] @ plane[2]
    start, end = (np.append(point, offset) @ plane for point in (joined.start, joined.end))
    rim = shapely.get_coordinates(joined.polygon()) @ plane[:2]
    corners = np.concatenate([rim + offsets.min() * plane[2], rim + offsets.max() * plane[2]])
    prismatic = len(cuts) > 1 and min(cut.area for cut in cuts) > 0.8 * outline.area
    return replace(
        bar_between(start, end, axes[1], outline, body, prismatic=prismatic),
        footprint=hull_of(corners[:, :2]),
        z_min=float(max(corners[:, 2].min(), body.bounds[0, 2])),
        z_max=float(min(corners[:, 2].max(), body.bounds[1, 2])),
        volume=outline.area * joined.length,
    )
