"""A column with known bars: its moments to the second order, and its resistance to them."""

from dataclasses import field
from functools import cached_property
from math import cos, pi, sin, sqrt

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.concrete.bars.clauses import cover_to_links
from loadpath.checks.concrete.bars.outline import ON_SECTIONS, BarOutline
from loadpath.checks.concrete.properties import EC2, Concrete
from loadpath.checks.concrete.reinforcement import Bars
from loadpath.checks.record import Outcome, Term, interaction
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import SHORTER_BUCKLING_LENGTH, STRONGER_MATERIAL
from loadpath.checks.subject import LoadedBar
from loadpath.eurocode.en1992 import columns
from loadpath.records import record
from loadpath.units import MM

Pair = tuple[float, float]
"""About y, then about z."""
AXES = "yz"

COMPRESSION = register(
    "concrete.compression",
    f"{EC2} 6.1",
    "Columns and struts: compression",
    DemandKind.COMPRESSION,
    remedy=STRONGER_MATERIAL,
    limits=ON_SECTIONS,
)
TENSION = register(
    "concrete.tension",
    f"{EC2} 6.1",
    "Columns and hangers: tension",
    DemandKind.TENSION,
    remedy=STRONGER_MATERIAL,
    limits=ON_SECTIONS,
)
SECOND_ORDER = register(
    "concrete.column",
    f"{EC2} 5.8",
    "Columns: second-order and biaxial bending",
    DemandKind.BUCKLING,
    DemandKind.BENDING,
    remedy=SHORTER_BUCKLING_LENGTH,
    limits="Nominal curvature",
)


@record(eq=True, kw_only=True)
class StoreyForces:
    """On one storey in one combination. The greatest forces along it are taken to act together."""

    combination: str
    N: float
    M: Pair
    M_0e: Pair
    """Where the second-order moment is greatest."""
    l_0: Pair
    length: float
    phi_ef: float


@record(slots=False)
class ConcreteColumn:
    loaded: LoadedBar
    concrete: Concrete
    outline: BarOutline
    bars: Bars
    link: float
    _storeys: dict[tuple[Pair, float], list[tuple[float, float, float]]] = field(default_factory=dict, init=False)

    @property
    def depths(self) -> Pair:
        return self.outline.h, self.outline.b

    @cached_property
    def places(self) -> Floats:
        """The (z, y) of each bar, in order round the section. An odd bar is left out."""
        count = self.bars.count // 2 * 2
        axis = cover_to_links(self.concrete, self.bars.diameter, self.link) + self.link + self.bars.diameter / 2
        z, y = (max(depth / 2 - axis, 1 * MM) for depth in self.depths)
        if self.outline.circular:
            return np.array([(z * cos(2 * pi * i / count), z * sin(2 * pi * i / count)) for i in range(count)])
        n_z = min(range(1, count // 2), key=lambda n: round(max(z / n, y / (count // 2 - n)), 9))
        n_y = count // 2 - n_z
        half = [(z * (2 * i / n_z - 1), -y) for i in range(n_z)] + [(z, y * (2 * i / n_y - 1)) for i in range(n_y)]
        return np.concatenate((half, -np.array(half)))

    @cached_property
    def pitches(self) -> Floats:
        return np.asarray(np.linalg.norm(self.places - np.roll(self.places, 1, axis=0), axis=1))

    @cached_property
    def A_s(self) -> float:
        return self.bars.area / self.bars.count * len(self.places)

    @cached_property
    def curves(self) -> list[Floats]:
        c, area, found = self.concrete, self.bars.area / self.bars.count, []
        for arms, h, b in zip(self.places.T.round(6).tolist(), self.depths, self.depths[::-1], strict=True):
            steel = tuple((arm, area) for arm in sorted(arms))
            found.append(
                np.array(columns.interaction_curve(b, h, steel, c.f_ck, c.f_cd, c.f_yd, self.outline.circular))
            )
        return found

    @cached_property
    def d(self) -> list[float]:
        """(5.35)"""
        return [h / 2 + sqrt((arms**2).mean()) for h, arms in zip(self.depths, self.places.T, strict=True)]

    @cached_property
    def N_Rd(self) -> float:
        """At the least eccentricity."""
        found = []
        for (N, M), h in zip(self.curves, self.depths, strict=True):
            spare = M - N * columns.e_0(h)
            last = int(np.flatnonzero(spare > 0)[-1])
            found.append(float(np.interp(0.0, spare[[last + 1, last]], N[[last + 1, last]])))
        return min(found)

    def strength(self, demands: list[StoreyForces]) -> Outcome:
        """Where the axial force alone is too much, there is no moment of resistance to compare with."""
        c, outcome = self.concrete, Outcome()
        most, least = max(demands, key=lambda each: each.N), min(demands, key=lambda each: each.N)
        values = (
            *(("b", self.outline.b, "mm"), ("h", self.outline.h, "mm"), ("A_s", self.A_s, "mm2")),
            *(("f_cd", c.f_cd, "MPa"), ("f_yd", c.f_yd, "MPa")),
        )
        if most.N > 0:
            formula = "N_Ed <= N_Rd at e_0 = max(h / 30, 20 mm), by the strains of Figure 6.1"
            sides = ("N_Ed", most.N, "kN"), ("N_Rd", self.N_Rd, "kN")
            outcome += COMPRESSION.compared(most.combination, formula, *sides, values)
        if least.N < 0:
            sides = ("N_Ed", -least.N, "kN"), ("N_Rd", self.A_s * c.f_yd, "kN")
            outcome += TENSION.compared(least.combination, "N_Ed <= A_s f_yd", *sides, values)
        if self.N_Rd < most.N or self.A_s * c.f_yd * (1 - 1e-9) < -least.N:
            return outcome
        total, terms, combination = self._worst(demands)
        formula = (
            "((M_Ed,y / M_Rd,y)^a + (M_Ed,z / M_Rd,z)^a)^(1/a) <= 1; "
            "M_Ed = max(M_0, M_0e + N_Ed e_2) + N_Ed e_i, with e_i and e_0 about one axis"
        )
        sides = interaction(total)
        return outcome + SECOND_ORDER.compared(combination, formula, *sides, (*terms, *values))

    def _storey(self, l_0: Pair, length: float) -> list[tuple[float, float, float]]:
        """The slenderness, e_i and e_0 about each axis, which no combination changes."""
        if (l_0, length) not in self._storeys:
            theta_0 = self.loaded.rules.annex.concrete.theta_0
            self._storeys[l_0, length] = [
                (self.outline.slenderness(l, h), columns.e_i(l, length, theta_0), columns.e_0(h))
                for l, h in zip(l_0, self.depths, strict=True)
            ]
        return self._storeys[l_0, length]

    def _worst(self, demands: list[StoreyForces]) -> tuple[float, list[Term], str]:
        N = np.array([each.N for each in demands])
        M_Rd = np.transpose([np.interp(N, *curve) for curve in self.curves]).tolist()
        found = [self._bending(*each) for each in zip(demands, M_Rd, strict=True)]
        worst = max(range(len(found)), key=lambda i: round(found[i], 9))
        terms: list[Term] = []
        return self._bending(demands[worst], M_Rd[worst], terms), terms, demands[worst].combination

    def _bending(self, demand: StoreyForces, M_Rd: list[float], terms: list[Term] | None = None) -> float:
        """The utilisation. `terms`, if given, is filled with the numbers that went in."""
        c, N = self.concrete, max(demand.N, 0.0)
        squash = self.outline.A_c * c.f_cd
        n, omega = N / squash, self.A_s * c.f_yd / squash
        a = 2.0 if self.outline.circular else columns.biaxial_exponent(n / (1 + omega))
        limit, K_r = columns.lambda_lim(n, demand.phi_ef, omega), columns.K_r(n, omega)
        if terms is not None:
            terms += [("N_Ed", demand.N, "kN"), ("a", a, ""), ("phi_ef", demand.phi_ef, "")]
            terms += [("lambda_lim", limit, ""), ("K_r", K_r, "")] if N else []
        perfect, imperfect = [], []
        for i, (slenderness, e_i, e_0) in enumerate(self._storey(demand.l_0, demand.length)):
            axis, l_0, e_2 = AXES[i], demand.l_0[i], 0.0
            if slenderness > limit:
                e_2 = columns.e_2(l_0, self.d[i], c.f_yd, K_r, columns.K_phi(c.f_ck, slenderness, demand.phi_ef))
            perfect.append(max(demand.M[i], demand.M_0e[i] + N * e_2))
            imperfect.append(max(perfect[i] + N * e_i, N * e_0))
            if terms is not None:
                terms += [(f"l_0,{axis}", l_0, "m"), (f"lambda_{axis}", slenderness, "")]
                terms += [(f"d_{axis}", self.d[i], "mm")]
                terms += [(f"M_0,{axis}", demand.M[i], "kNm"), (f"M_0e,{axis}", demand.M_0e[i], "kNm")]
                terms += [(f"e_i,{axis}", e_i, "mm"), (f"e_2,{axis}", e_2, "mm"), (f"M_Rd,{axis}", M_Rd[i], "kNm")]
        pairs = (imperfect[0], perfect[1]), (perfect[0], imperfect[1])
        totals = [float(((M_y / M_Rd[0]) ** a + (M_z / M_Rd[1]) ** a) ** (1 / a)) for M_y, M_z in pairs]
        worse = int(round(totals[1], 9) > round(totals[0], 9))
        if terms is not None:
            terms[:0] = [("M_Ed,y", pairs[worse][0], "kNm"), ("M_Ed,z", pairs[worse][1], "kNm")]
        return totals[worse]
