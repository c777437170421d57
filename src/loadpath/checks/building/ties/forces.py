"""The force in each kind of tie, by the method that the annex chooses."""

import numpy as np

from loadpath.checks.record import Term
from loadpath.eurocode.en1991 import ties as accidental
from loadpath.eurocode.en1992 import ties as concrete
from loadpath.records import record
from loadpath.rules.choices.building import TieRules
from loadpath.surroundings.plank_floors import Unit

EDGE_DISTANCE = 0.2
"""Of a peripheral tie from the edge of the floor, a."""
CLOSE = 3.5
FRAMES, WALLS, VERTICAL = "EN 1991-1-7 A.5.1", "EN 1991-1-7 A.5.2", "EN 1991-1-7 A.6"
NATIONAL = "EN 1991-1-7 national annex"


@record(eq=True)
class TieForce:
    T: float
    clause: str
    values: tuple[Term, ...]


@record(eq=True, kw_only=True)
class TieLine:
    """Where a horizontal tie lies."""

    unit: Unit
    is_along: bool
    is_peripheral: bool
    s: float
    """The width of floor that it serves. At an edge that is half way to the next tie."""
    L: float
    """The span of the planks or beams, or the length of the wall, in its direction."""
    on_frame: bool
    k: float = 0.0
    V_k: float = 0.0
    """Of a beam under it: the friction on its seat that the tie must overcome, and its reaction on its column."""


@record(eq=True, kw_only=True)
class Tying:
    """The rules as they hold for one floor."""

    rules: TieRules
    robustness_class: str
    n_s: int
    H: float

    @property
    def F_t(self) -> float | None:
        """None in a class that does not use it."""
        basic = self.rules.F_t
        if self.robustness_class not in self.rules.F_t_classes:
            return None
        return accidental.F_t(self.n_s, basic.base, basic.per_storey, basic.most)

    def horizontal(self, line: TieLine) -> TieForce:
        if self.rules.method == "by_width":
            return self._by_width(line)
        return max(self._of_concrete(line), self._of_annex_a(line), key=lambda force: force.T)

    def anchorage(self, s: float) -> TieForce:
        rules, F_t = self.rules, self.F_t
        if rules.method == "by_width" and F_t:
            values = ("F_t", F_t, "kN/m"), ("h", self.H, "m"), ("s", s, "m")
            return TieForce(accidental.anchorage(F_t, self.H, s), NATIONAL, values)
        clause = NATIONAL if rules.method == "by_width" else "EN 1992-1-1 9.10.2.4"
        terms = ("f_tie,fac", rules.f_tie_fac, "kN/m"), ("s", s, "m"), ("F_tie,col", rules.F_tie_col, "kN")
        return TieForce(concrete.to_floor(s, rules.f_tie_fac, rules.F_tie_col), clause, terms)

    def vertical(self, storey_load: float, t: float | None) -> TieForce:
        """Of a column, or of a metre of a wall that is `t` thick."""
        load: Term = ("load of one storey", storey_load, "kN")
        if self.rules.method == "by_width":
            return TieForce(storey_load, NATIONAL, (load,))
        if t is None:
            return TieForce(storey_load, VERTICAL, (load,))
        T = max(storey_load, accidental.wall_vertical(t, self.H, self.rules.wall_vertical))
        return TieForce(
            T, VERTICAL, (load, ("t", t, "mm"), ("H", self.H, "m"), ("T_min", self.rules.wall_vertical, "kN"))
        )

    def _least(self, line: TieLine, least: float) -> float:
        is_close = line.is_along and not line.is_peripheral and line.s <= CLOSE
        return least if self.rules.least_on_close_ties or not is_close else 0.0

    def _by_width(self, line: TieLine) -> TieForce:
        rules, unit, F_t = self.rules.by_width, line.unit, self.F_t
        light, heavy = rules.light, rules.heavy
        s = line.s + EDGE_DISTANCE * line.is_peripheral
        values: list[Term] = [("s + a" if line.is_peripheral else "s", s, "m")]
        if F_t:
            x = line.L if line.is_along or line.on_frame else accidental.x_on_walls(line.L, self.H)
            T, least = accidental.internal(F_t, unit.w, x, s), heavy.least
            values += [("n_s", self.n_s, ""), ("F_t", F_t, "kN/m"), ("g_k + psi q_k", unit.w, "kN/m2"), ("x", x, "m")]
        else:
            q = float(np.interp(unit.g_k, [light.g_k, heavy.g_k], [light.q, heavy.q]))
            least = float(np.interp(unit.g_k, [light.g_k, heavy.g_k], [light.least, heavy.least]))
            T = accidental.by_width(q, s, rules.most)
            values += [("g_k", unit.g_k, "kN/m2"), ("q", q, "kN/m"), ("T_max", rules.most, "kN")]
        least, V_k = self._least(line, least), line.V_k
        values.append(("T_min", least, "kN"))
        if line.k:
            values += [("k", line.k, ""), ("V_k", V_k, "kN")]
        return TieForce(max(T, least, line.k * V_k), NATIONAL, tuple(values))

    def _of_concrete(self, line: TieLine) -> TieForce:
        rules, values = self.rules, list[Term]()
        if line.is_peripheral:
            # The end span is taken as the longer of that along the tie and that which ends at it.
            l_i = max(line.unit.l, line.L if line.on_frame else 0.0)
            values += [("l_i", l_i, "m"), ("q_1", rules.q_1, "kN/m"), ("Q_2", rules.Q_2, "kN")]
            return TieForce(concrete.peripheral(l_i, rules.q_1, rules.Q_2), "EN 1992-1-1 9.10.2.2", tuple(values))
        least = 0.0 if line.is_along else rules.Q_4
        values += [("s", line.s, "m"), ("q_3", rules.q_3, "kN/m"), ("T_min", least, "kN")]
        return TieForce(concrete.beam_line(line.s, line.s, rules.q_3, least), "EN 1992-1-1 9.10.2.3", tuple(values))

    def _of_annex_a(self, line: TieLine) -> TieForce:
        w, F_t = line.unit.w, self.F_t
        load: Term = ("g_k + psi q_k", w, "kN/m2")
        if line.on_frame and self.robustness_class in self.rules.frame_classes:
            least = self._least(line, self.rules.frame_least)
            s = 2 * line.s if line.is_peripheral else line.s
            T = (accidental.frame_perimeter if line.is_peripheral else accidental.frame_internal)(w, s, line.L, least)
            return TieForce(T, FRAMES, (load, ("s", s, "m"), ("L", line.L, "m"), ("T_min", least, "kN")))
        if line.on_frame or not F_t:
            return TieForce(0.0, WALLS, ())
        basic: tuple[Term, ...] = ("n_s", self.n_s, ""), ("F_t", F_t, "kN/m")
        if line.is_peripheral:
            return TieForce(F_t, WALLS, basic)
        z = accidental.z_on_walls(line.L, self.H)
        return TieForce(
            accidental.internal(F_t, w, z, line.s), WALLS, (*basic, load, ("z", z, "m"), ("s", line.s, "m"))
        )
