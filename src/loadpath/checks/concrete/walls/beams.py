"""The head of an opening, or a wall with nothing under it, as a beam or a deep beam."""

from math import ceil

import numpy as np

from loadpath.checks.concrete.properties import EC2
from loadpath.checks.concrete.reinforcement import MAIN_DIAMETERS, Bars, bars_across, parse_bars
from loadpath.checks.concrete.walls.core import Core
from loadpath.checks.record import Outcome, Term, compared, highest
from loadpath.eurocode.en1992 import bending, detailing, shear, walls
from loadpath.model.conditions import Note, OldNote
from loadpath.model.wall_forces import WallSpan
from loadpath.project import keys
from loadpath.units import MM, MM2

SEATS = 0.2  # from the clear span to that between the middles of the seats
LINK = 8 * MM
LAYER = 50 * MM
TIE_ZONE = 0.15  # of the depth
SHALLOWEST, SPAN_TO_STRIP = 0.145, 12.0
"""A head that is shallower than either is a downstand of what lies on it, if it does not hold alone."""


def check_span(core: Core, span: WallSpan, is_head: bool) -> Outcome:
    beam = _Beam(core, span)
    outcome = beam.designed() if span.depth > SHALLOWEST else None
    strip = outcome is None or (is_head and span.length > SPAN_TO_STRIP * span.depth and not beam.stated)
    if outcome is not None and (highest(outcome) <= 1 or not strip):
        return outcome
    text = (
        f"{beam.place} the wall is only {span.depth / MM:.0f} mm deep. A lintel, or the floor on it, must carry "
        f"M_Ed = {beam.M:.1f} kNm and V_Ed = {beam.V:.1f} kN."
    )
    return Outcome(notes=(OldNote("lintel", text, condition=True),))


class _Beam:
    def __init__(self, core: Core, span: WallSpan) -> None:
        self.core, self.concrete, self.span = core, core.concrete, span
        ultimate = core.subject.actions_on(span.M, span.V).ultimate
        M, V = np.abs(ultimate.factors @ span.M), np.abs(ultimate.factors @ span.V)
        self.M, self.M_label = float(M.max()), ultimate.labels[int(M.argmax())]
        self.V, self.V_label = float(V.max()), ultimate.labels[int(V.argmax())]
        self.length = span.length + (SEATS / 2 if span.cantilever else SEATS)
        self.simple = self.length * (2 if span.cantilever else 1)
        self.deep = walls.is_deep(self.simple, span.depth)
        said = core.subject.settings
        self.stated = parse_bars(said[keys.TOP_BARS] if span.cantilever else said[keys.BOTTOM_BARS])
        self.place = f"From x = {span.start:.2f} to {span.end:.2f} m, above z = {span.level:.2f} m,"

    def designed(self) -> Outcome:
        options = [self.stated] if self.stated else self._options()
        bars = next((each for each in options if self._holds(each)), None) or max(options, key=self._M_Rd)
        outcome = self._bending(bars) + self._shear(bars) + self._deflection(bars)
        return outcome + Outcome(notes=(*self.core.steel_notes, *self._needs(bars)))

    def _across(self, diameter: float) -> int:
        return max(1, bars_across(self.core.h - 2 * (self.concrete.cover + LINK), diameter))

    def _options(self) -> list[Bars]:
        layers = max(1, min(6, int(TIE_ZONE * self.span.depth / LAYER + 0.5)))
        most = self.core.subject.rules.annex.concrete.rho_max * self.core.h * self.span.depth
        counts = {size: layers * self._across(size) for size in MAIN_DIAMETERS}
        found = (Bars(n, size) for size, top in counts.items() for n in range(min(2, top), min(top, 24) + 1))
        fitting = [bars for bars in found if bars.area <= most] or [Bars(1, MAIN_DIAMETERS[0])]
        return sorted(fitting, key=lambda bars: bars.area * (1 + 0.05 * bars.count))  # few bars are easier to fix

    def _d(self, bars: Bars) -> float:
        layers = ceil(bars.count / self._across(bars.diameter))
        inside = self.concrete.cover + LINK + bars.diameter / 2 + (layers - 1) * max(LAYER, 2 * bars.diameter) / 2
        return max(self.span.depth - inside, self.span.depth / 4)

    def _z(self, bars: Bars) -> float:
        return min(0.9 * self._d(bars), walls.deep_lever_arm(self.simple, self.span.depth) if self.deep else np.inf)

    def _M_Rd(self, bars: Bars) -> float:
        concrete = self.concrete
        as_beam = bending.M_Rd(bars.area, self.core.h, self._d(bars), concrete.f_ck, concrete.f_cd, concrete.f_yd)
        return min(as_beam, bars.area * concrete.f_yd * self._z(bars)) if self.deep else as_beam

    def _least(self, bars: Bars) -> float:
        return (
            0.0 if self.deep else detailing.A_s_min(self.core.h, self._d(bars), self.concrete.f_ck, self.concrete.f_yk)
        )

    def _holds(self, bars: Bars) -> bool:
        return self._M_Rd(bars) >= self.M and bars.area >= self._least(bars) and highest(self._deflection(bars)) <= 1

    def _values(self, bars: Bars) -> tuple[Term, ...]:
        return (
            ("x", self.span.start, "m"),
            ("l_eff", self.length, "m"),
            ("b", self.core.h, "mm"),
            ("h", self.span.depth, "mm"),
            ("d", self._d(bars), "mm"),
            ("z", self._z(bars), "mm"),
            ("A_s", bars.area, "mm2"),
            ("f_ck", self.concrete.f_ck, "MPa"),
            ("f_cd", self.concrete.f_cd, "MPa"),
            ("f_yd", self.concrete.f_yd, "MPa"),
        )

    def _bending(self, bars: Bars) -> Outcome:
        name, clause, formula = (
            ("tie", "6.5.3", "M_Ed <= M_Rd = A_s f_yd z; z = min(0.2 (l + 2 h), 0.6 l, 0.8 h)")
            if self.deep
            else ("beam_bending", "6.1", "M_Ed <= M_Rd, with the rectangular stress block")
        )
        sides = ("M_Ed", self.M, "kNm"), ("M_Rd", self._M_Rd(bars), "kNm")
        return compared(f"concrete.wall_{name}", f"{EC2} {clause}", self.M_label, formula, *sides, self._values(bars))

    def _shear(self, bars: Bars) -> Outcome:
        V_Rd = shear.V_Rd_max(self.core.h, self._z(bars), self.concrete.f_ck, self.concrete.f_cd, 1.0)
        sides = ("V_Ed", self.V, "kN"), ("V_Rd,max", self.core.on_shear * V_Rd, "kN")
        formula = "V_Ed <= V_Rd,max = b z nu f_cd / 2, with struts at 45 degrees"
        return compared("concrete.wall_beam_shear", f"{EC2} 6.2.3", self.V_label, formula, *sides, self._values(bars))

    def _deflection(self, bars: Bars) -> Outcome:
        if self.deep:
            return Outcome()
        concrete, d = self.concrete, self._d(bars)
        needed = max(bars.area * min(self.M / self._M_Rd(bars), 1.0), self._least(bars))
        K = detailing.K_CANTILEVER if self.span.cantilever else detailing.K_SIMPLE
        limit = detailing.span_to_depth(K, concrete.f_ck, needed / (self.core.h * d))
        limit *= detailing.steel_stress_factor(concrete.f_yk, needed, bars.area) * detailing.long_span_factor(
            self.length
        )
        sides = ("l / d", self.length / d, ""), ("limit", limit * (0.9 if self.core.lightweight else 1.0), "")
        values = (*self._values(bars), ("A_s,req", needed, "mm2"), ("K", K, ""))
        formula = "l / d <= the limit of (7.16) and (7.17)"
        return compared("concrete.wall_beam_deflection", f"{EC2} 7.4.2", self.M_label, formula, *sides, values)

    def _needs(self, bars: Bars) -> tuple[Note]:
        concrete, b = self.concrete, self.core.h
        links = max(self.V / (self._z(bars) * concrete.f_yd), shear.least_links(b, concrete.f_ck, concrete.f_yk))
        web = f"{links / MM2:.0f} mm2/m of vertical links"
        if self.deep:
            web += f", and a mesh of {max(0.001 * b, 150 * MM2) / MM2:.0f} mm2/m at each face (9.7)"
        edge = "top" if self.span.cantilever else "bottom"
        text = f"{self.place} it spans, and needs {bars} along the {edge}, fully anchored, with {web}."
        return (OldNote("reinforcement", text, condition=True),)
