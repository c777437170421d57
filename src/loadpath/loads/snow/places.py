"""Where snow drifts: against taller parts, against parapets, and in valleys."""

from collections.abc import Iterator, Sequence
from math import atan, ceil
from typing import cast

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from loadpath.arrays import Floats, Indices, Mask
from loadpath.eurocode.en1991 import snow
from loadpath.loads.limits import LEAST_VALLEY, LOWEST_STEP, ROOF_GAP, UNDER_EAVES
from loadpath.loads.sky import Lid
from loadpath.loads.snow.relief import FARTHEST, Relief
from loadpath.model.levels import levels
from loadpath.model.plan import centre_of, edges_of, extent, normal_to, polygons_of
from loadpath.model.shapes import Bar, Wall
from loadpath.project import keys
from loadpath.records import record
from loadpath.rules.choices.actions import DriftRules
from loadpath.units import DEGREE

PIECE = 1.0  # edges are looked at in pieces no longer than this
SHORTEST = 0.25
BESIDE = 0.05
PURLIN_STEP = 1.5


@record(kw_only=True)
class Drift:
    """It has the coefficient `mu` along a line, and falls to that of the roof over `length`."""

    start: Floats
    end: Floats
    away: Floats
    mu: float
    length: float
    roof_width: float
    behind: float = 0.0
    below: float = np.inf
    """It lies on surfaces that are lower than this at the line."""
    cause: str
    clause: str


@record()
class _Edge:
    start: Floats
    end: Floats
    out: Floats

    @property
    def middles(self) -> Floats:
        count = ceil(float(np.linalg.norm(self.end - self.start)) / PIECE - 1e-3)
        return self.start + np.outer((np.arange(count) + 0.5) / count, self.end - self.start)

    def runs(self, chosen: Mask) -> Iterator[tuple[slice, Floats, Floats]]:
        """Each unbroken row of chosen pieces, with its ends."""
        step = (self.end - self.start) / len(chosen)
        for first, last in np.flatnonzero(np.diff(np.r_[False, chosen, False])).reshape(-1, 2).tolist():
            yield slice(first, last), self.start + first * step, self.start + last * step


class DriftFinder:
    def __init__(self, relief: Relief, s_k: float, rules: DriftRules) -> None:
        self.relief, self.s_k, self.rules = relief, s_k, rules

    def at_roof_edges(self) -> Iterator[Drift]:
        owned = [(number, edge) for number, lid in enumerate(self.relief.lids) for edge in _edges(lid)]
        inside = self._tops([edge for _, edge in owned], -BESIDE)
        open_edges = [
            (self.relief.lids[number], edge, np.where(owner == number, z, np.nan))
            for (number, edge), (z, owner) in zip(owned, inside, strict=True)
            if (owner == number).any()
        ]
        beside = self._beside([edge for _, edge, _ in open_edges])
        for (lid, edge, top), foot in zip(open_edges, beside, strict=True):
            # The strips over bare purlins are level, and stand for one roof that slopes.
            lowest = PURLIN_STEP if isinstance(lid.member.shape, Bar) else LOWEST_STEP
            for run, start, end in edge.runs(top - foot > lowest):
                yield self._step(lid, _Edge(start, end, edge.out), top[run], foot[run])
            if lid.member.shape.gradient > LEAST_VALLEY:
                for _, start, end in edge.runs(np.abs(top - foot) <= LOWEST_STEP):
                    yield from self._valley(lid, _Edge(start, end, edge.out))

    def at_parapets(self, walls: Sequence[Wall]) -> Iterator[Drift]:
        faces = [
            (wall, _Edge(wall.start + out * wall.thickness / 2, wall.end + out * wall.thickness / 2, out))
            for wall in walls
            if wall.length >= SHORTEST
            for out in (normal_to(wall.direction), -normal_to(wall.direction))
        ]
        rules = self.rules
        lowest = max(0.8 * self.s_k / rules.gamma_kN_m3, 0.1)
        for (wall, face), foot in zip(faces, self._beside([face for _, face in faces]), strict=True):
            if not (wall.z_max - foot > lowest).any():
                continue
            bottom, top = levels(wall, face.middles)
            for run, start, end in face.runs((top - foot > lowest) & (bottom < foot + 0.5)):
                h, low = float((top - foot)[run].max()), foot[run]
                yield Drift(
                    start=start,
                    end=end,
                    away=face.out,
                    mu=snow.mu_2_obstruction(h, self.s_k, rules.gamma_kN_m3, rules.parapet_mu_max),
                    length=snow.l_s(h, *rules.parapet_length_m),
                    roof_width=self.relief.reach((start + end) / 2, face.out, low.min() - 0.5, low.max() + 0.5)[1],
                    below=float(top[run].max()),
                    cause=f"against a parapet or wall {h:.1f} m high",
                    clause="6.2",
                )

    def _step(self, upper: Lid, edge: _Edge, top: Floats, foot: Floats) -> Drift:
        rules, middle, heights = self.rules, (edge.start + edge.end) / 2, top - foot
        h, between = float(heights.max()), float(foot.max() + heights.min() / 2)
        b_1 = self.relief.reach(middle, -edge.out, min(between, top.min() - 0.1), np.inf)[1]
        b_1 = max(b_1, _across_holes(upper, middle, -edge.out))
        gap, far = self.relief.reach(middle, edge.out, foot.min() - 0.5, between)
        areas, limits = zip(*rules.mu_w_max, strict=True)
        area = self.relief.area_at(middle, float(foot.mean()), 3.0) if len(areas) > 1 else 0.0
        highest = float(np.interp(area, areas, limits))
        mu = max(snow.mu_w(b_1, far - gap, each, self.s_k, rules.gamma_kN_m3, highest) for each in heights.tolist())
        length = snow.l_s(h, *rules.step_length_m)
        pitch = _pitch(upper, -edge.out)
        if snow.mu_s(pitch, 1.0, length) and not upper.member.settings[keys.SNOW_GUARDS]:
            mu += snow.mu_s(pitch, self._slope_width(upper, middle, edge.out), length)
        return Drift(
            start=edge.start + gap * edge.out,
            end=edge.end + gap * edge.out,
            away=edge.out,
            mu=mu,
            length=length,
            roof_width=far - gap,
            behind=UNDER_EAVES,
            below=between,
            cause=f"against a part {h:.1f} m taller",
            clause="5.3.6",
        )

    def _valley(self, slope: Lid, edge: _Edge) -> Iterator[Drift]:
        middle = (edge.start + edge.end) / 2
        own = _pitch(slope, -edge.out)
        if own < LEAST_VALLEY:
            return
        owners = self.relief.top(middle + np.outer([BESIDE, ROOF_GAP / 2, ROOF_GAP], edge.out))[1]
        other = max((_pitch(self.relief.lids[i], edge.out) for i in owners.tolist() if i >= 0), default=0.0)
        if other >= LEAST_VALLEY:
            width, mean = self._slope_width(slope, middle, edge.out), (own + other) / 2
            yield Drift(
                start=edge.start,
                end=edge.end,
                away=-edge.out,
                mu=snow.mu_2_valley(mean),
                length=width,
                roof_width=width,
                cause=f"in a valley with a mean pitch of {mean / DEGREE:.0f} degrees",
                clause="5.3.4",
            )

    def _slope_width(self, lid: Lid, foot: Floats, out: Floats) -> float:
        own, whole = _width(lid, out), self.relief.slope_above(foot, -out)
        return whole if whole > own + ROOF_GAP / 2 else own

    def _tops(self, edges: Sequence[_Edge], offset: float) -> list[tuple[Floats, Indices]]:
        if not edges:
            return []
        points = [edge.middles + offset * edge.out for edge in edges]
        z, owner = self.relief.top(np.concatenate(points))
        cuts = np.cumsum([len(each) for each in points])[:-1]
        return list(zip(np.split(z, cuts), np.split(owner, cuts), strict=True))

    def _beside(self, edges: Sequence[_Edge]) -> list[Floats]:
        """The level of the roof just outside each piece, or across a gap; NaN where there is none."""
        near, far = self._tops(edges, 3 * BESIDE), self._tops(edges, ROOF_GAP)
        return [
            np.where(np.isfinite(a), a, np.where(np.isfinite(b), b, np.nan))
            for (a, _), (b, _) in zip(near, far, strict=True)
        ]


def _edges(lid: Lid) -> Iterator[_Edge]:
    """Of its outer outline only: snow does not drift through a hole."""
    for polygon in polygons_of(lid.outline):
        outer = orient(cast(shapely.Polygon, shapely.Polygon(polygon.exterior).simplify(0.02)), -1)
        for start, end in zip(*edges_of(outer), strict=True):
            if (length := float(np.linalg.norm(end - start))) >= SHORTEST:
                yield _Edge(start, end, normal_to((end - start) / length))


def _pitch(lid: Lid, direction: Floats) -> float:
    """At which it rises in this direction."""
    z = levels(lid.member.shape, centre_of(lid.outline) + np.outer([-0.05, 0.05], direction))[1]
    return atan(float(z[1] - z[0]) / 0.1)


def _across_holes(lid: Lid, point: Floats, direction: Floats) -> float:
    """A skylight does not end the roof that the snow blows from."""
    ray = shapely.LineString([point, point + FARTHEST * direction])
    return max(ray.intersection(shapely.Polygon(part.exterior)).length for part in polygons_of(lid.outline))


def _width(lid: Lid, direction: Floats) -> float:
    low, high = extent(lid.outline, direction)
    return high - low
