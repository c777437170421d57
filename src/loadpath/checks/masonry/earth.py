"""A panel under earth pressure or thrust: plain if it holds so, and otherwise with the lightest bars that do.

The pressure is permanent, so no tension is counted across a bed joint.
"""

from collections.abc import Iterator
from dataclasses import replace
from math import pi

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.masonry.compression import SLIGHT, Height, Strut, check_at
from loadpath.checks.masonry.strengths import EC6, Masonry
from loadpath.checks.paired import Paired
from loadpath.checks.record import Outcome, Term, highest, holds, worst
from loadpath.checks.registry import CheckType, DemandKind, register
from loadpath.checks.remedies import POSTS_OR_CROSS_WALLS
from loadpath.eurocode.en1996 import bending, compression, strength
from loadpath.model.conditions import Need, Requirement
from loadpath.model.face_loads import Lateral, Way
from loadpath.units import MM, MM2, MPA

F_YK = 500 * MPA
LEAST_LOAD = 1e-3  # kN/m; with no load at all, the ratio of N_Ed to N_Rd would hide the moment
TO_BAR = 50 * MM  # from the face, in a bed joint
THINNEST_WITH_CORES = 190 * MM
WITHOUT_CORES = ("aerated", "stone")
BED_BARS = ((8, 600), (8, 400), (10, 400), (8, 200), (10, 200))
CORE_BARS = ((10, 600), (10, 400), (12, 400), (10, 200), (12, 200), (16, 200))
"""Diameter and spacing in mm, by rising area."""
SPAN_TO_DEPTH, CANTILEVER_TO_DEPTH = 35, 18  # Table 5.2
BENDING_ONLY = 0.3  # of f_d, 6.6.2
ALONG_HOLLOW = 0.3  # the strength along the bed of units with holes, over that across it
FILLED = Requirement(Need.EXECUTION, "All its joints must be filled, and no membrane may weaken a bed joint.")


def _entry(id: str, clause: str, subject: str, limits: str = "") -> CheckType:
    settles = DemandKind.FACE_LOAD, DemandKind.THRUST
    return register(id, f"{EC6} {clause}", subject, *settles, remedy=POSTS_OR_CROSS_WALLS, limits=limits)


COMPRESSION = _entry("masonry.earth_compression", "6.3.1", "Plain walls under earth pressure")
BENDING = _entry("masonry.earth_bending", "6.3.1", "Plain walls under earth pressure")
SHEAR = _entry("masonry.earth_shear", "6.2", "Shear out of plane", "Under wind, shear is part of the checks of 6.3")
REINFORCED = _entry(
    "masonry.earth_reinforced",
    "6.6.2",
    "Reinforced walls in bending",
    "Gives the bars needed; stated bars are not checked",
)
OF_EARTH = {entry: entry for entry in (COMPRESSION, BENDING, SHEAR, REINFORCED)}
OF_THRUST = {
    COMPRESSION: _entry("masonry.thrust_compression", "6.3.1", "Plain walls under thrust and root moments"),
    BENDING: _entry("masonry.thrust_bending", "6.3.1", "Plain walls under thrust and root moments"),
    SHEAR: _entry("masonry.thrust_shear", "6.2", "Shear out of plane"),
    REINFORCED: _entry("masonry.thrust_reinforced", "6.6.2", "Reinforced walls in bending", REINFORCED.limits),
}


class Retaining:
    def __init__(self, strut: Strut, lateral: Lateral, paired: Paired, masonry: Masonry) -> None:
        self.lateral, self.masonry, self.t = lateral, masonry, strut.t
        self.paired, self.cause = paired, "the earth" if lateral.retains else "what it carries"
        self.entries = OF_EARTH if lateral.retains else OF_THRUST

        def repeated(tables: tuple[Floats, ...]) -> tuple[Floats, Floats, Floats]:
            top, middle, bottom = (np.repeat(table, paired.each, axis=0) for table in tables)
            return top, middle, bottom

        h_ef = np.repeat(strut.h_ef, paired.each, axis=0)
        self.strut = replace(strut, labels=paired.labels, h_ef=h_ef, N=repeated(strut.N), e=repeated(strut.e))
        self.place = Height.BOTTOM if lateral.cantilever else Height.MIDDLE
        self.N = self.strut.N[self.place].clip(min=LEAST_LOAD)

    def outcome(self) -> Outcome:
        tried = []
        for outcome in self._designs():
            tried.append(outcome)
            if holds(outcome):
                break
        return min(tried, key=highest).noting(*self.lateral.notes, FILLED)

    def _designs(self) -> Iterator[Outcome]:
        ways, t = self.lateral.ways, self.t
        plain = [self._plain_upright(way) for way in ways]
        for way, upright in zip(ways, plain, strict=True):
            yield upright + self._along(way, None)
        if (bay := self.lateral.bay) and bay <= SPAN_TO_DEPTH * (t - TO_BAR):
            for bars in BED_BARS:
                if _area(bars) >= bending.LEAST_REINFORCEMENT * (t - TO_BAR):
                    yield from (up + self._along(way, bars) for way, up in zip(ways, plain, strict=True) if way.share)
        limit = CANTILEVER_TO_DEPTH if self.lateral.cantilever else SPAN_TO_DEPTH
        fits = t > THINNEST_WITH_CORES - MM and self.masonry.kind not in WITHOUT_CORES
        if fits and self.lateral.height <= limit * t / 2 and self.N.max() <= BENDING_ONLY * self.masonry.f_d * t:
            for bars in CORE_BARS:
                if _area(bars) >= bending.LEAST_REINFORCEMENT * t / 2:
                    yield self._cores(ways[0], bars)

    def _design(self, way: Way, column: int) -> Floats:
        return np.asarray(self.paired.design(way)[:, [column]] * np.ones_like(self.N))

    def _plain_upright(self, way: Way) -> Outcome:
        if way.share == 1 and not way.pushed[:, 0].any():
            return Outcome()
        strut, masonry, t = self.strut, self.masonry, self.t
        e = [each.copy() for each in strut.e]
        e[self.place] += self._design(way, 0) / np.maximum(self.N, SLIGHT)
        if self.lateral.cantilever:
            e[1] = e[2]  # so that Annex G, with the doubled height, covers the foot
        bent = replace(strut, N=(self.N, self.N, self.N), e=(e[0], e[1], e[2]))
        remark = f"; M includes that of {self.cause}, spanning {way.name}"
        pressed = check_at(Height.MIDDLE, self.entries[COMPRESSION], bent, masonry, remark, self._loading(way))
        N = strut.N[2].clip(min=0)
        l_c = bending.compressed_depth(np.minimum(e[2], t / 2), t)
        f_vk = strength.f_vk(masonry.f_vk0, N / np.maximum(l_c, SLIGHT), masonry.f_b)
        formula = "V_Ed <= min(f_vk0 + 0.4 N/l_c, 0.065 f_b) l_c / gamma_M"
        terms = (("f_vk0", masonry.f_vk0, "MPa"), ("N", N, "kN/m"), ("l_c", l_c, "mm"))
        V = ("V_Ed", self._design(way, 1), "kN/m")
        return pressed + self._compared(SHEAR, formula, way, V, "V_Rd", f_vk * l_c / masonry.rules.gamma_M, terms)

    def _along(self, way: Way, bars: tuple[int, int] | None) -> Outcome:
        if not way.share:
            return Outcome()
        masonry, t, gamma_M = self.masonry, self.t, self.masonry.rules.gamma_M
        M, d = ("M_Ed", self._design(way, 2), "kNm/m"), t - TO_BAR if bars else t
        if bars:
            f_d = masonry.f_d * (1.0 if masonry.group == 1 else ALONG_HOLLOW)
            outcome = self._reinforced(
                way, M, bars, d, f_d, "near each face, in bed joints that run past the cross walls"
            )
        else:
            f_xk2 = masonry.f_xk2
            formula, M_Rd = "M_Ed <= f_xk2 t^2 / (6 gamma_M)", bending.M_Rd(f_xk2 / gamma_M, t)
            outcome = self._compared(BENDING, formula, way, M, "M_Rd", M_Rd, (("f_xk2", f_xk2, "MPa"),))
        f_vk = float(strength.f_vk(masonry.f_vk0, np.zeros(1), masonry.f_b)[0])
        V, terms = ("V_Ed", self._design(way, 3), "kN/m"), (("f_vk", f_vk, "MPa"), ("d", d, "mm"))
        formula = "V_Ed <= f_vk d / gamma_M, at a cross wall"
        return outcome + self._compared(SHEAR, formula, way, V, "V_Rd", f_vk * d / gamma_M, terms)

    def _cores(self, way: Way, bars: tuple[int, int]) -> Outcome:
        strut, d = self.strut, self.t / 2
        e = strut.e[self.place] + compression.e_init(strut.h_ef)
        M = self._design(way, 0) + self.N * e + bending.M_ad(self.N, strut.h_ef, self.t)
        where = "upright at mid-thickness and anchored in its base, with all cores filled with concrete"
        outcome = self._reinforced(way, ("M_Ed", M, "kNm/m"), bars, d, self.masonry.f_d, where)
        f_vk = strength.f_vk_grouted(_area(bars) / d)
        V, terms = ("V_Ed", self._design(way, 1), "kN/m"), (("f_vk", f_vk, "MPa"), ("d", d, "mm"))
        formula, V_Rd = "V_Ed <= f_vk d / gamma_M, with f_vk by Annex J", f_vk * d / self.masonry.rules.gamma_M
        return outcome + self._compared(SHEAR, formula, way, V, "V_Rd", V_Rd, terms)

    def _reinforced(
        self, way: Way, M: tuple[str, Floats, str], bars: tuple[int, int], d: float, f_d: float, where: str
    ) -> Outcome:
        masonry, A_s = self.masonry, _area(bars)
        f_yd = F_YK / masonry.rules.gamma_M_steel
        limit = 0.4 if masonry.group == 1 and masonry.kind != "lightweight" else 0.3
        M_Rd = bending.M_Rd_reinforced(A_s, f_yd, d, f_d, limit)
        formula = f"M_Ed <= A_s f_yd z <= {limit} f_d b d^2; z = d (1 - 0.5 A_s f_yd / (b d f_d)) <= 0.95 d; b = 1 m"
        terms = (("A_s", A_s, "mm2"), ("f_yd", f_yd, "MPa"), ("d", d, "mm"), ("f_d", f_d, "MPa"))
        wording = "Plain masonry does not hold {cause}. It needs B500 bars of {diameter} mm at {spacing} mm, {where}."
        outcome = self._compared(REINFORCED, formula, way, M, "M_Rd", M_Rd, terms)
        return outcome.noting(
            Requirement(
                Need.REINFORCEMENT,
                wording,
                A_s / MM2,
                "mm2/m",
                diameter=bars[0],
                spacing=bars[1],
                where=where,
                cause=self.cause,
            )
        )

    def _compared(
        self,
        entry: CheckType,
        formula: str,
        way: Way,
        effect: tuple[str, Floats, str],
        symbol: str,
        resistance: Floats | float,
        terms: tuple[tuple[str, Floats | float, str], ...],
    ) -> Outcome:
        E = effect[1]
        R = np.broadcast_to(resistance, E.shape)
        at = worst(E / np.maximum(R, SLIGHT))
        own: list[Term] = [(each, float(np.broadcast_to(value, E.shape)[at]), unit) for each, value, unit in terms]
        return self.entries[entry].or_exhausted(
            self.strut.labels[at[0]],
            f"{formula}; spanning {way.name}",
            (effect[0], float(E[at]), effect[2]),
            (symbol, float(R[at]), effect[2]),
            (*own, ("t", self.t, "mm"), *self.masonry.terms, *self._loading(way)),
            "its joints open right through",
        )

    def _loading(self, way: Way) -> tuple[Term, ...]:
        return (("share sideways", way.share, ""), *self.lateral.values)


def _area(bars: tuple[int, int]) -> float:
    """Per metre."""
    return pi * bars[0] ** 2 / 4 / bars[1] * MM
