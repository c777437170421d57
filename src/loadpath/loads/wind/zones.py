"""The pressure zones of a rectangular roof, EN 1991-1-4 7.2.3 to 7.2.5, as bands across the wind."""

from math import inf

from loadpath.eurocode.en1991 import wind as en
from loadpath.records import record
from loadpath.rules.choices.wind import Roofs, RoofZones

FLAT = 5.0  # degrees


@record(eq=True)
class Bands:
    """For one direction of the wind."""

    suction: tuple[tuple[float, float], ...]
    """The distance from the upwind edge at which each band begins, and its c_pe,10."""
    pressure: float
    corners: tuple[float, float] | None = None
    """How far zone F reaches from each side within the first band, and its c_pe."""

    def along_edge(self, b: float) -> float:
        """The mean of the first band, on a roof `b` wide."""
        reach, F = self.corners or (0.0, 0.0)
        return self.at(0) + 2 * reach / b * (F - self.at(0))

    def at(self, x: float, from_side: float = inf) -> float:
        if self.corners and from_side < self.corners[0] and x < self.suction[1][0]:
            return self.corners[1]
        return [c_pe for start, c_pe in self.suction if start <= max(x, 0.0)][-1]


def from_edge(table: RoofZones, pitch: float, b: float, h: float) -> Bands:
    """Zone F is its own loaded area, so that on a small roof it comes near to c_pe,1."""
    e, c_pe = en.e(b, h), suctions(table, pitch)
    bands = [(0.0, c_pe["G"]), (e / 10, c_pe["H"])]
    if "I" in c_pe:
        bands.append((e / 2, c_pe["I"]))
    F = en.c_pe(min(c_pe.get("F_1", 0.0), c_pe["F"]), c_pe["F"], e / 4 * e / 10)
    return Bands(tuple(bands), pressure(table, pitch), (e / 4, F))


def behind_ridge(table: RoofZones, pitch: float, b: float, h: float, ridge: float) -> Bands:
    c_pe = suctions(table, pitch)
    return Bands(((0.0, c_pe["J"]), (ridge + en.e(b, h) / 10, c_pe["I"])), pressure(table, pitch))


def envelope(tables: Roofs, pitch: float, b: float, h: float) -> Bands:
    """The worst of every form of roof at this pitch, by the distance from the nearest edge."""
    if pitch < FLAT:
        forms = [from_edge(tables.flat, pitch, b, h)]
    else:
        sloping = tables.windward, tables.duopitch_gable, tables.monopitch_leeward, tables.monopitch_gable
        forms = [from_edge(table, pitch, b, h) for table in sloping]
    edge, rest = min(form.along_edge(b) for form in forms), min(c_pe for form in forms for _, c_pe in form.suction[1:])
    onto = max(pressure(tables.flat, 0), *(form.pressure for form in forms))
    return Bands(((0.0, min(edge, rest)), (en.e(b, h) / 10, rest)), onto)


def suctions(table: RoofZones, pitch: float) -> dict[str, float]:
    return {zone: en.between(pitch, table.pitch_deg, row) for zone, row in table.suction.items()}


def pressure(table: RoofZones, pitch: float) -> float:
    return en.between(pitch, table.pitch_deg, table.pressure)
