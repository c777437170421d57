"""Centre lines, thicknesses and elevations of upright panels."""

from dataclasses import replace

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.model.plan import normal_to
from loadpath.model.shapes import PLUMB, Wall
from loadpath.recognise.solids.bars import forwards
from loadpath.recognise.solids.body import Body, Z, cross, scattered, unit
from loadpath.recognise.solids.outlines import Area, closed_up, prevailing, tidy
from loadpath.recognise.solids.proportions import LEAN
from loadpath.recognise.solids.strips import Strip, strips_of

CAVITY = 0.2  # leaves closer than this are one wall
JOINT = 0.004


def wall_axes(along: Floats) -> Floats:
    """Along the wall, up, and square to its face."""
    along = forwards(unit(np.array([along[0], along[1], 0.0])))
    return np.array([along, Z, cross(along, Z)])


def walls_of(body: Body) -> list[Wall]:
    """One panel, or several for a bent wall. Empty if the body is no wall."""
    facings = body.facings[0]
    upright = facings[np.abs(facings[:, 2]) < 2 * LEAN]
    if not len(upright):
        return []
    axes = wall_axes(cross(Z, upright[0]))
    face = closed_up(body.silhouette(axes), JOINT)
    if face.is_empty:
        return []
    if leaning := _leaning(body, axes, face):
        return [leaning]
    offsets = body.points @ axes[2]
    overall = float(np.ptp(offsets))
    if body.volume > 0.97 * face.area * overall:
        return [_panel(axes, face, float(offsets.min()) + overall / 2, overall, body.footprint, body.volume)]
    middle, thickness = _core(body, axes)
    filled = body.volume / (face.area * thickness)
    straight = overall < thickness + 0.25 and (filled > 0.6 or thickness < 0.7)
    panels = [] if straight else _panels(body)
    if len(panels) > 1 or not (straight or (filled > 0.5 and (panels or overall < 4 * thickness + 0.5))):
        return panels
    return [_panel(axes, face, middle, thickness, body.footprint, body.volume)]


def _leaning(body: Body, axes: Floats, face: Area) -> Wall | None:
    """One whose two faces are parallel and out of plumb."""
    normal = body.facings[0][0]
    if not PLUMB < abs(normal[2]) < 2 * LEAN:
        return None
    offsets = body.points @ normal
    thickness, squareness = float(np.ptp(offsets)), float(normal @ axes[2])
    if body.volume < 0.9 * face.area * thickness / abs(squareness):
        return None
    level = (face.bounds[1] + face.bounds[3]) / 2
    middle = (offsets.min() + thickness / 2 - normal[2] * level) / squareness
    lean = -normal[2] / (normal[:2] @ normal_to(axes[0]))
    return replace(_panel(axes, face, float(middle), thickness, body.footprint, body.volume), lean=float(lean))


def _core(body: Body, axes: Floats) -> tuple[float, float]:
    """The prevailing offset of the middle and overall thickness."""
    front = np.maximum(body.area_vectors @ axes[2], 0)
    enter, leave = body.pierce(axes, scattered(body.triangles, front) @ axes[:2].T)
    usual = prevailing(leave - enter, np.ones(len(enter)), 1e-3)
    if len(usual) > len(enter) / 3:
        enter, leave = enter[usual], leave[usual]
    return float(np.median(enter + leave) / 2), max(float(np.median(leave - enter)), 1e-4)


def _panel(axes: Floats, face: Area, middle: float, thickness: float, footprint: Area, volume: float) -> Wall:
    first, z_min, last, z_max = face.bounds
    start, end = (np.array([[first, 0, middle], [last, 0, middle]]) @ axes)[:, :2]
    return Wall(
        footprint=footprint,
        z_min=z_min,
        z_max=z_max,
        volume=volume,
        start=start,
        end=end,
        thickness=round(thickness, 4),
        elevation=shapely.transform(face, lambda points: points - np.array([first, 0])),
    )


def _panels(body: Body) -> list[Wall]:
    plan = closed_up(body.footprint, CAVITY)
    panels = (_panel_on(strip, body) for strip in strips_of(plan))
    return [panel for panel in panels if panel is not None]


def _panel_on(strip: Strip, body: Body) -> Wall | None:
    axes = wall_axes(strip.direction)
    first, last = sorted(float(point @ axes[0, :2]) for point in (strip.start, strip.end))
    middle = float(strip.start @ axes[2, :2])
    window = shapely.box(first, body.bounds[0, 2] - 1, last, body.bounds[1, 2] + 1)
    cuts = (tidy(body.cut(axes, middle + share * strip.width) & window) for share in (0.01, -0.3, 0.3))
    face = max(cuts, key=lambda cut: round(cut.area, 4))
    if face.is_empty:
        return None
    return _panel(axes, face, middle, strip.width, strip.polygon(), face.area * strip.width)
