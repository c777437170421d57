"""Net wind pressures on roofs. A pressure square to a slope has the same size as its vertical part has in plan."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.loads.applied import Applied, Pressure, load_row, together, unless_stated
from loadpath.loads.limits import LOWEST_ROOF, WIDEST_PLANK
from loadpath.loads.wind import zones
from loadpath.loads.wind.building import Wind
from loadpath.loads.wind.forms import Roof, RoofForm, RoofPiece, directions_of, roofs_of
from loadpath.loads.wind.zones import Bands
from loadpath.model.actions import Case
from loadpath.model.conditions import Answers
from loadpath.model.plan import areal, extent, grown, long_axis
from loadpath.model.shapes import Plate
from loadpath.project import keys

SLIVER = 0.01
MARGIN = 1.0
CLAUSES = {RoofForm.FLAT: "7.2.3", RoofForm.MONOPITCH: "7.2.4", RoofForm.DUOPITCH: "7.2.5"}
ENVELOPE = "EN 1991-1-4 has no zones for a roof of this shape, so it takes the worst of the flat or pitched ones"
CANOPY = "The roof is taken as a canopy, with c_p,net of zone A in EN 1991-1-4 7.3"

Patches = list[tuple[BaseGeometry, float]]


def on_roofs(pieces: Sequence[RoofPiece], wind: Wind) -> dict[int, Applied]:
    """By member."""
    found: dict[int, list[Applied]] = {}
    exposed = [piece for piece in pieces if piece.member.shape.z_max > wind.ground + LOWEST_ROOF]
    for roof in roofs_of(exposed, wind):
        zoned = _Zoned(roof, wind)
        for piece in roof.pieces:
            found.setdefault(piece.member.index, []).append(zoned.on(piece))
    return {index: together(parts) for index, parts in found.items()}


class _Zoned:
    def __init__(self, roof: Roof, wind: Wind) -> None:
        self._roof, self._wind, self._tables = roof, wind, wind.choices.roofs
        self._directions = directions_of(wind)
        self._edges = [extent(roof.plan, direction)[0] for direction in self._directions]
        self._depths = [-self._edges[i] - self._edges[i - 2] for i in range(4)]
        self._h, self._q_p = roof.top - wind.ground, wind.q_p(roof.top)
        self._ridges = {
            fall: min(extent(p.outline, self._directions[fall])[0] for p in slope) - self._edges[fall]
            for fall in roof.falls
            if (slope := [p for p in roof.pieces if p.fall(self._directions) == fall])
        }
        self._known: dict[tuple[Bands, ...], Patches] = {}

    def on(self, piece: RoofPiece) -> Applied:
        roof, fall = self._roof, piece.fall(self._directions)
        if piece.member.settings.resolve(keys.CANOPY, assumed=roof.is_open).value:
            table = self._tables.duopitch_canopy if len(roof.falls) > 1 else self._tables.canopy
            lift = self._q_p * min(zones.suctions(table, piece.pitch).values())
            onto = self._q_p * zones.pressure(table, piece.pitch)
            return self._applied(piece, onto, [(piece.outline, lift)], CANOPY, {keys.CANOPY: True})
        is_whole = not isinstance(piece.member.shape, Plate) or long_axis(piece.outline)[2] < WIDEST_PLANK
        if (roof.form is RoofForm.FLAT and piece.pitch < zones.FLAT) or (roof.form in CLAUSES and fall in roof.falls):
            bands = tuple(self._bands(towards, piece.pitch, fall) for towards in range(4))
            basis = f"The roof is zoned as {roof.form} by EN 1991-1-4 {CLAUSES[roof.form]}"
            if is_whole:
                means = (_mean(_cut(piece.outline, self._strips(i, each))) for i, each in enumerate(bands))
                patches = [(piece.outline, min(means))]
            else:
                patches = _cut(piece.outline, self._zones(bands))
        else:
            bands, basis = (zones.envelope(self._tables, piece.pitch, max(self._depths), self._h),), ENVELOPE
            patches = _cut(piece.outline, self._zones(bands))
            patches = [(piece.outline, _mean(patches))] if is_whole else patches
        inside, q_i = self._wind.choices.internal, self._wind.q_top
        onto = self._q_p * max(each.pressure for each in bands) - q_i * inside.c_pi_low
        lifts = [(part, self._q_p * c_pe - q_i * inside.c_pi_high) for part, c_pe in patches]
        return self._applied(piece, onto, lifts, f"{basis}, with internal pressure", {})

    def _applied(self, piece: RoofPiece, onto: float, lifts: Patches, basis: str, taken: Answers) -> Applied:
        pressures = [Pressure(piece.outline, load_row((Case.W_IN, round(onto, 6))))]
        pressures += [Pressure(part, load_row((Case.W_OUT, round(lift, 6)))) for part, lift in lifts]
        wording = "{basis}: {onto:.2f} kN/m2 onto it, and a suction of up to {suction:.2f} kN/m2."
        suction = -min(lift for _, lift in lifts)
        note = unless_stated(piece.member, taken, wording, basis=basis, onto=onto, suction=suction)
        return Applied(pressures=tuple(pressures), notes=(note, *self._wind.notes))

    def _bands(self, towards: int, pitch: float, fall: int | None) -> Bands:
        tables, b, is_duopitch = self._tables, self._depths[towards - 1], self._roof.form is RoofForm.DUOPITCH
        if fall is None:
            table = tables.flat
        elif (towards - fall) % 2:
            table = tables.duopitch_gable if is_duopitch else tables.monopitch_gable
        elif towards != fall:
            table = tables.windward
        elif is_duopitch:
            return zones.behind_ridge(tables.duopitch_leeward, pitch, b, self._h, self._ridges[fall])
        else:
            table = tables.monopitch_leeward
        return zones.from_edge(table, pitch, b, self._h)

    def _zones(self, bands: tuple[Bands, ...]) -> Patches:
        """The worst suction of all directions, by place."""
        if bands not in self._known:
            self._known[bands] = self._from_outline(bands[0]) if len(bands) == 1 else self._from_sides(bands)
        return self._known[bands]

    def _from_outline(self, bands: Bands) -> Patches:
        (_, edge), (width, rest) = bands.suction
        core = grown(self._roof.plan, -width)
        return [(grown(self._roof.plan, MARGIN).difference(core), edge), (core, rest)]

    def _from_sides(self, bands: tuple[Bands, ...]) -> Patches:
        cells: dict[float, list[BaseGeometry]] = {}
        (d, b) = self._depths[:2]
        for (u_0, u_1, u), (v_0, v_1, v) in product(*(list(self._steps(axis, bands)) for axis in (0, 1))):
            along, across = min(u, d - u), min(v, b - v)
            c_pe = min(
                bands[0].at(u, across), bands[1].at(v, along), bands[2].at(d - u, across), bands[3].at(b - v, along)
            )
            cells.setdefault(round(c_pe, 6), []).append(shapely.box(u_0, v_0, u_1, v_1))
        return [(self._in_plan(shapely.union_all(boxes), 0), c_pe) for c_pe, boxes in sorted(cells.items())]

    def _steps(self, axis: int, bands: tuple[Bands, ...]) -> Iterator[tuple[float, float, float]]:
        """The start, end and middle of each stretch along this axis in which no zone changes."""
        depth, forth, back = self._depths[axis], bands[axis], bands[axis + 2]
        corners = [each.corners[0] for each in (bands[1 - axis], bands[3 - axis]) if each.corners]
        near, far = ([*(x for x, _ in each.suction), *corners] for each in (forth, back))
        cuts = {round(x, 6) for x in (*near, *(depth - x for x in far))}
        for a, b in pairwise((-MARGIN, *sorted(x for x in cuts if 1e-3 < x < depth - 1e-3), depth + MARGIN)):
            yield a, b, (max(a, 0.0) + min(b, depth)) / 2

    def _strips(self, towards: int, bands: Bands) -> Patches:
        """The zones of one direction."""
        far, width = max(self._depths) + self._h + MARGIN, self._depths[towards - 1]
        bounds = list(pairwise((-MARGIN, *(start for start, _ in bands.suction[1:]), far)))
        boxes: Patches = [
            (shapely.box(a, -MARGIN, b, far), c_pe) for (a, b), (_, c_pe) in zip(bounds, bands.suction, strict=True)
        ]
        if bands.corners:
            (reach, F), (band, G) = bands.corners, boxes[0]
            middle = shapely.box(-MARGIN, reach, bounds[0][1], width - reach)
            boxes[:1] = [(band.difference(middle), F), (middle, G)]
        return [(self._in_plan(box, towards), c_pe) for box, c_pe in boxes]

    def _in_plan(self, local: BaseGeometry, towards: int) -> BaseGeometry:
        """From distances along this direction and the next, each measured from its upwind edge."""
        pair = [towards, (towards + 1) % 4]
        return shapely.transform(local, lambda points: (points + np.take(self._edges, pair)) @ self._directions[pair])


def _cut(outline: BaseGeometry, patches: Patches) -> Patches:
    parts: Patches = [(areal(outline.intersection(zone)), c_pe) for zone, c_pe in patches]
    parts = [(part, c_pe) for part, c_pe in parts if part.area > min(SLIVER, SLIVER * outline.area)]
    return parts if len(parts) > 1 else [(outline, min(c_pe for _, c_pe in parts or patches))]


def _mean(patches: Patches) -> float:
    return float(sum(part.area * c_pe for part, c_pe in patches) / sum(part.area for part, _ in patches))
