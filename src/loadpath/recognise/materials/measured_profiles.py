"""The plate dimensions of a steel section, measured from its outline."""

from collections.abc import Callable
from math import pi, sqrt

import numpy as np
import shapely
from shapely import LineString, Polygon

from loadpath.memo import per_run
from loadpath.model.profiles import Profile, gauge
from loadpath.model.sections import Form, Section
from loadpath.records import record
from loadpath.units import MM

MOST_MISSING = 0.03
"""The share of a measured profile that may lie outside the outline."""
MOST_EXTRA = 0.15
"""The share of the outline that it may leave out: fillets and welds."""
MIRRORS = np.array([(1, 1), (-1, 1), (1, -1), (-1, -1)])


@record(eq=True)
class Placed:
    profile: Profile
    turned: bool = False
    """Whether its web lies along the bar's y axis."""


@per_run(4096)
def measured(section: Section) -> Placed | None:
    """None for a solid section, and for an outline that no simple profile describes."""
    if not isinstance(section.outline, Polygon) or section.form not in MEASURES:
        return None
    points = shapely.get_coordinates(section.outline)
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    lies_flat = section.b > section.h + 0.2 * MM
    for turned in (lies_flat, not lies_flat):
        for mirror in MIRRORS:
            placed = (points - middle)[:, :: -1 if turned else 1] * mirror
            outline = shapely.set_coordinates(section.outline, placed)
            b, h = (round(float(size), 4) for size in np.ptp(placed, axis=0))
            profile = MEASURES[section.form](outline, h, b)
            if profile and (profile.form is Form.TUBE or _describes(profile, outline)):
                return Placed(profile, turned and profile.form is not Form.TUBE)
    return None


def _describes(profile: Profile, outline: Polygon) -> bool:
    if not profile.outline.is_valid:
        return False
    slack = 0.1 * MM  # the dimensions are rounded
    missing = profile.outline.difference(outline.buffer(slack)).area
    extra = outline.difference(profile.outline.buffer(slack)).area
    return bool(missing < MOST_MISSING * profile.A and extra < MOST_EXTRA * outline.area)


def _across(outline: Polygon, z: float) -> float:
    return float(outline.intersection(LineString([(-9, z), (9, z)])).length)


def _down(outline: Polygon, y: float) -> float:
    return float(outline.intersection(LineString([(y, -9), (y, 9)])).length)


def _plates(
    form: Form, h: float, b: float, t_w: float, t_f: float, r_outer: float = 0.0, slope: float = 0.0
) -> Profile | None:
    t_w, t_f = round(t_w, 4), round(t_f, 4)
    if not (0 < 2 * t_w < b and 0 < 2 * t_f < h):
        return None
    sizes = (h, t_w) if form is Form.TUBE else (h, b, t_w) if t_w == t_f else (h, b, t_w, t_f)
    prefix = {Form.TUBE: "CHS", Form.ANGLE: "L"}.get(form, form)
    name = f"{prefix} {' x '.join(f'{size / MM:g}' for size in sizes)}"
    r = max(r_outer - max(t_w, t_f), 0.0)
    return Profile(name=name, form=form, h=h, b=b, t_w=t_w, t_f=t_f, r=r, r_outer=r_outer, slope=slope)


def _flanged(form: Form, outline: Polygon, h: float, b: float) -> Profile | None:
    t_w = _across(outline, 0)
    at = gauge(form, h, b, t_w)
    t_f, nearer_tip = (_down(outline, b / 2 - from_tip) / 2 for from_tip in (at, at / 2))
    return _plates(form, h, b, t_w, t_f, slope=max(round((t_f - nearer_tip) / (at / 2), 2), 0.0))


def _box(outline: Polygon, h: float, b: float) -> Profile | None:
    cut_off = max(outline.envelope.area - Polygon(outline.exterior).area, 0.0)
    radius = round(sqrt(cut_off / (4 - pi)), 4)
    return _plates(Form.BOX, h, b, _across(outline, 0) / 2, _down(outline, 0) / 2, r_outer=radius)


def _tube(outline: Polygon, h: float, b: float) -> Profile | None:
    """The corners of a faceted tube lie on its true circles."""
    rings = [Polygon(ring) for ring in shapely.get_rings(outline)]
    outer, inner = shapely.minimum_bounding_radius(rings).tolist()
    if rings[0].centroid.distance(rings[1].centroid) > 0.1 * (outer - inner):
        return None
    d = round(2 * outer, 4)
    return _plates(Form.TUBE, d, d, outer - inner, outer - inner)


MEASURES: dict[Form, Callable[[Polygon, float, float], Profile | None]] = {
    Form.I_SHAPE: lambda outline, h, b: _flanged(Form.I_SHAPE, outline, h, b),
    Form.CHANNEL: lambda outline, h, b: _flanged(Form.CHANNEL, outline, h, b),
    Form.BOX: _box,
    Form.TUBE: _tube,
    Form.OTHER: lambda outline, h, b: _plates(Form.ANGLE, h, b, _across(outline, h / 8), _down(outline, b / 8)),
}
