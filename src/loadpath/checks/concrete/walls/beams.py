"""The head of an opening, or a wall with nothing under it, as a beam or a deep beam."""

from math import ceil

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.concrete.properties import EC2
from loadpath.checks.concrete.reinforcement import MAIN_DIAMETERS, Bars, bars_across, parse_bars
from loadpath.checks.concrete.walls.core import ReinforcedCore
from loadpath.checks.record import Outcome, Term, holds
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1992 import bending, detailing, shear, walls
from loadpath.model.conditions import Need, Requirement
from loadpath.model.wall_forces import WallSpan
from loadpath.project import keys
from loadpath.records import record
from loadpath.units import MM, MM2

SEATS = 0.2  # from the clear span to that between the middles of the seats
LINK = 8 * MM
LAYER = 50 * MM
TIE_ZONE = 0.15  # of the depth
SHALLOWEST, SPAN_TO_STRIP = 0.145, 12.0
"""A head that is shallower than either is a downstand of what lies on it, if it does not hold alone."""

BENDING = register(
    "concrete.wall_beam_bending", f"{EC2} 6.1", "Heads of openings", DemandKind.SPANNING, limits="Simple spans"
)
TIE = register(
    "concrete.wall_tie", f"{EC2} 6.5.3", "Deep beams, tie", DemandKind.SPANNING, limits="Anchorage is a condition"
)
SHEAR = register(
    "concrete.wall_beam_shear",
    f"{EC2} 6.2.3",
    "Heads and spanning walls, struts",
    DemandKind.SHEAR,
    limits="Links are a condition",
)
DEFLECTION = register(
    "concrete.wall_beam_deflection", f"{EC2} 7.4.2", "Heads of openings, span to depth", DemandKind.DEFLECTION
)


@record(kw_only=True)
class ConcreteSpan:
    """As `WallSpan`, with the bars that are stated along its edge in tension."""

    core: ReinforcedCore
    start: float
    end: float
    level: float
    depth: float
    cantilever: bool
    is_head: bool
    M: Floats
    V: Floats
    bars: Bars | None

    @property
    def length(self) -> float:
        return self.end - self.start


def concrete_span(subject: Subject, core: ReinforcedCore, span: WallSpan, *, is_head: bool) -> ConcreteSpan:
    key = keys.TOP_BARS if span.cantilever else keys.BOTTOM_BARS
    return ConcreteSpan(
        core=core,
        start=span.start,
        end=span.end,
        level=span.level,
        depth=span.depth,
        cantilever=span.cantilever,
        is_head=is_head,
        M=span.M,
        V=span.V,
        bars=parse_bars(subject.settings[key]) if span.depth > SHALLOWEST else None,
    )


def check_span(span: ConcreteSpan) -> Outcome:
    beam = _WallBeam(span.core, span)
    if span.depth > SHALLOWEST:
        outcome = beam.designed()
        is_strip = span.is_head and span.length > SPAN_TO_STRIP * span.depth and not span.bars
        if holds(outcome) or not is_strip:
            return outcome
    lintel = Requirement(
        Need.LINTEL,
        "From x = {start:.2f} to {end:.2f} m, above z = {z:.2f} m, the wall is only {depth:.0f} mm deep. "
        "A lintel, or the floor on it, must carry M_Ed = {value:.1f} kNm and V_Ed = {V:.1f} kN.",
        beam.M,
        "kNm",
        start=span.start,
        end=span.end,
        z=span.level,
        depth=span.depth / MM,
        V=beam.V,
    )
    return Outcome(notes=(lintel,))


class _WallBeam:
    def __init__(self, core: ReinforcedCore, span: ConcreteSpan) -> None:
        self.core, self.concrete, self.span = core, core.concrete, span
        ultimate = core.basis.actions_on(span.M, span.V).ultimate
        M, V = np.abs(ultimate.factors @ span.M), np.abs(ultimate.factors @ span.V)
        self.M, self.M_label = float(M.max()), ultimate.labels[int(M.argmax())]
        self.V, self.V_label = float(V.max()), ultimate.labels[int(V.argmax())]
        self.length = span.length + (SEATS / 2 if span.cantilever else SEATS)
        self.simple = self.length * (2 if span.cantilever else 1)
        self.deep = walls.is_deep(self.simple, span.depth)

    def designed(self) -> Outcome:
        options = [self.span.bars] if self.span.bars else self._options()
        bars = next((each for each in options if self._holds(each)), None) or max(options, key=self._M_Rd)
        outcome = self._bending(bars) + self._shear(bars) + self._deflection(bars)
        return outcome.noting(*self.core.steel_notes, self._needs(bars))

    def _across(self, diameter: float) -> int:
        return max(1, bars_across(self.core.h - 2 * (self.concrete.cover + LINK), diameter))

    def _options(self) -> list[Bars]:
        layers = max(1, min(6, int(TIE_ZONE * self.span.depth / LAYER + 0.5)))
        most = self.core.basis.annex.concrete.rho_max * self.core.h * self.span.depth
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
        return self._M_Rd(bars) >= self.M and bars.area >= self._least(bars) and holds(self._deflection(bars))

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
        entry, formula = (
            (TIE, "M_Ed <= M_Rd = A_s f_yd z; z = min(0.2 (l + 2 h), 0.6 l, 0.8 h)")
            if self.deep
            else (BENDING, "M_Ed <= M_Rd, with the rectangular stress block")
        )
        sides = ("M_Ed", self.M, "kNm"), ("M_Rd", self._M_Rd(bars), "kNm")
        return entry.compared(self.M_label, formula, *sides, self._values(bars))

    def _shear(self, bars: Bars) -> Outcome:
        V_Rd = shear.V_Rd_max(self.core.h, self._z(bars), self.concrete.f_ck, self.concrete.f_cd, 1.0)
        sides = ("V_Ed", self.V, "kN"), ("V_Rd,max", self.core.on_shear * V_Rd, "kN")
        formula = "V_Ed <= V_Rd,max = b z nu f_cd / 2, with struts at 45 degrees"
        return SHEAR.compared(self.V_label, formula, *sides, self._values(bars))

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
        return DEFLECTION.compared(self.M_label, formula, *sides, values)

    def _needs(self, bars: Bars) -> Requirement:
        concrete, b, span = self.concrete, self.core.h, self.span
        links = max(self.V / (self._z(bars) * concrete.f_yd), shear.least_links(b, concrete.f_ck, concrete.f_yk))
        mesh = max(0.001 * b, 150 * MM2) / MM2 if self.deep else None
        return Requirement(
            Need.REINFORCEMENT,
            "From x = {start:.2f} to {end:.2f} m, above z = {z:.2f} m, it spans, and needs {bars} along the {edge}, "
            "fully anchored, with {links:.0f} mm2/m of vertical links"
            + (", and a mesh of {mesh:.0f} mm2/m at each face (9.7)." if mesh else "."),
            bars.area / MM2,
            "mm2",
            start=span.start,
            end=span.end,
            z=span.level,
            bars=str(bars),
            edge="top" if span.cantilever else "bottom",
            links=links / MM2,
            mesh=mesh,
        )
