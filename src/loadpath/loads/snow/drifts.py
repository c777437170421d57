"""The snow that drifts add to the case S_DRIFT, as bands on each roof."""

from collections import defaultdict
from math import ceil

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.eurocode.en1991 import snow
from loadpath.loads.applied import Applied, Pressure, load_row
from loadpath.loads.limits import LEAST_DRIFT
from loadpath.loads.sky import Sky
from loadpath.loads.snow.places import Drift, DriftFinder
from loadpath.loads.snow.relief import Relief
from loadpath.model.actions import Case, Loads
from loadpath.model.building import Building, Member
from loadpath.model.conditions import Note
from loadpath.model.levels import levels
from loadpath.model.plan import areal, centre_of, polygons_of
from loadpath.model.shapes import Bar, Wall
from loadpath.rules.choices.actions import DriftRules

# The share of the peak in each band, and where it ends. They keep the triangle's total, start at its full peak,
# and between the peak and any point hold at least as much as the triangle does.
BANDS = ((1.0, 1 / 6), (2 / 3, 1 / 2), (1 / 3, 5 / 6))
MOST_PATCHES = 6
LEAST_PATCH = 0.02  # m2
GRID = 1e-6  # overlays of nearly coincident edges can fail unless they are snapped


class Drifts:
    def __init__(self, building: Building, s_k: float, C_e: float, rules: DriftRules) -> None:
        self._building, self._s_k, self._C_e, self._rules = building, s_k, C_e, rules
        self._found: dict[Sky, tuple[list[Drift], shapely.STRtree]] = {}

    def _under(self, sky: Sky) -> tuple[list[Drift], shapely.STRtree]:
        if sky not in self._found:
            drifts = []
            relief = Relief(sky.lids.values())
            if self._s_k > 0 and relief.lids:
                finder = DriftFinder(relief, self._s_k, self._rules)
                walls = [m.shape for m in self._building.members if isinstance(m.shape, Wall)]
                found = (*finder.at_roof_edges(), *finder.at_parapets(walls))
                drifts = [drift for drift in found if drift.mu > 0.8 and drift.roof_width > 0]
            self._found[sky] = drifts, shapely.STRtree([_band(drift, BANDS[-1][1]) for drift in drifts])
        return self._found[sky]

    def on(self, member: Member, even_snow: Pressure, sky: Sky) -> Applied:
        """What lies on the member besides its even snow. Where drifts meet, the deeper counts."""
        outline, even = even_snow.outline, float(even_snow.values[Case.S])
        drifts, tree = self._under(sky)
        near = [drifts[i] for i in np.sort(tree.query(outline, predicate="intersects"))]
        bands: dict[float, list[BaseGeometry]] = defaultdict(list)
        deepest: dict[str, Drift] = {}
        for drift in near:
            extra = self._peak(drift) - even
            if extra < LEAST_DRIFT or not _lies_on(drift, member, outline):
                continue
            for share, end in BANDS:
                bands[ceil(1000 * share * extra - 1e-6) / 1000].append(_band(drift, end))
            deepest[drift.clause] = max(deepest.get(drift.clause, drift), drift, key=lambda each: round(each.mu, 3))
        patches = _patches(bands, outline)
        if not patches:
            return Applied()
        notes = tuple(self._note(deepest[clause]) for clause in sorted(deepest))
        if isinstance(member.shape, Bar):
            return Applied(placed=_along(member.shape, patches), notes=notes)
        return Applied(pressures=tuple(patches), notes=notes)

    def _peak(self, drift: Drift) -> float:
        return snow.s(drift.mu, self._C_e, self._s_k)

    def _note(self, drift: Drift) -> Note:
        return Note(
            f"Snow drifts {drift.cause} to {self._peak(drift):.2f} kN/m2: mu = {drift.mu:.2f}, "
            f"falling off over {drift.length:.1f} m (EN 1991-1-3 {drift.clause})."
        )


def _band(drift: Drift, share: float) -> BaseGeometry:
    back, front = -drift.behind * drift.away, min(share * drift.length, drift.roof_width) * drift.away
    return shapely.Polygon([drift.start + back, drift.end + back, drift.end + front, drift.start + front])


def _lies_on(drift: Drift, member: Member, outline: BaseGeometry) -> bool:
    common = outline.intersection(_band(drift, BANDS[-1][1]))
    if common.area < LEAST_PATCH:
        return False
    centre = centre_of(common)
    at_line = centre - max(0.0, float((centre - drift.start) @ drift.away)) * drift.away
    return bool(levels(member.shape, at_line[None])[1][0] < drift.below)


def _patches(bands: dict[float, list[BaseGeometry]], outline: BaseGeometry) -> list[Pressure]:
    """They do not overlap. If there are too many, those that differ least take the higher value."""
    values = sorted(bands, reverse=True)
    while len(values) > MOST_PATCHES:
        place = int(np.argmax(np.round(np.diff(values), 6)))
        bands[values[place]] += bands[values.pop(place + 1)]
    patches, rest = [], outline
    for value in values:
        cover = shapely.union_all(bands[value], grid_size=GRID)
        patch = areal(rest.intersection(cover, grid_size=GRID), LEAST_PATCH)
        if not patch.is_empty:
            patches.append(Pressure(patch, load_row((Case.S_DRIFT, value))))
            rest = areal(rest.difference(cover, grid_size=GRID))
    return patches


def _along(bar: Bar, patches: list[Pressure]) -> tuple[Loads, ...]:
    """A bare rafter takes each patch on the stretch beside it."""
    lines = []
    for patch in patches:
        for part in polygons_of(patch.outline):
            x = bar.station(shapely.get_coordinates(part)).clip(0, bar.length)
            lines.append(Loads.line(bar.at(float(x.min())), bar.at(float(x.max())), patch.values * part.area))
    return tuple(lines)
