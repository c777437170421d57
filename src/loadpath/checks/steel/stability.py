"""Buckling of each span in each combination, under the greatest force and the greatest moments in it."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from loadpath.arrays import Floats, undominated
from loadpath.checks.common.spans import CLOSE, Stretch
from loadpath.checks.record import Outcome, Term, interaction
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import SHORTER_BUCKLING_LENGTH
from loadpath.checks.steel.flexural import (
    BucklingLengths,
    BucklingMode,
    buckling_lengths,
    check_flexural,
    is_whole_span,
    modes,
)
from loadpath.checks.steel.lateral import Tipping, can_tip, check_lateral, lateral
from loadpath.checks.steel.properties import EC3, ROUND, SteelBar
from loadpath.eurocode.en1993 import interaction as annex_B
from loadpath.model.sections import Form
from loadpath.records import record

SWAY = 0.9
"""C_m of a member that buckles by swaying, Table B.3."""

BEAM_COLUMN = register(
    "steel.beam_column",
    f"{EC3} 6.3.3",
    "Beam-columns",
    DemandKind.BUCKLING,
    remedy=SHORTER_BUCKLING_LENGTH,
    limits="Annex B",
)


@record(slots=False)
class LoadedSpan:
    steel: SteelBar
    stretch: Stretch
    lengths: BucklingLengths
    about: tuple[BucklingMode, BucklingMode]
    row: int

    def greatest(self, force: Floats) -> float:
        return float(force[self.row, self.stretch.stations].max())

    @cached_property
    def N(self) -> float:
        return self.greatest(self.steel.compression)

    @cached_property
    def M(self) -> tuple[float, float]:
        return self.greatest(self.steel.M_y), self.greatest(self.steel.M_z)

    @cached_property
    def lateral(self) -> Tipping:
        bent = self.M[0] or (self.M[1] and self.steel.profile.form is Form.ANGLE)
        return lateral(self.steel, self.stretch, self.row) if bent and can_tip(self.steel) else Tipping(0.0, 1.0, ())

    def C_m(self, axis: int, length: float) -> float:
        """Table B.3 needs the diagram between the holds, which is known where they are the span's ends."""
        stretch, M_max = self.stretch, self.M[axis]
        if not M_max or length < stretch.span.length - CLOSE or self.steel.profile.form in ROUND:
            return 1.0
        x, even = self.steel.bar.forces.x[stretch.stations], 0.0
        for side in self.steel.signed[axis]:
            M = side[self.row, stretch.stations]
            peak = M.item(int(np.abs(M).argmax()))
            inside = abs(peak) > 1.001 * max(abs(M[0]), abs(M[-1]))
            M_s = peak if inside else float(np.interp((x[0] + x[-1]) / 2, x, M))
            even = max(even, abs(peak) * annex_B.C_m(M.item(0), M_s, M.item(-1)))
        return max(even / M_max, 0.4 if is_whole_span(stretch, length) else SWAY)


@record(eq=True)
class BeamColumnSum:
    """The left side of (6.61) or (6.62)."""

    total: float
    formula: str
    row: int
    terms: list[Term]


def check_stability(steel: SteelBar, stretches: Sequence[Stretch]) -> Outcome:
    spans = []
    for stretch in stretches:
        lengths = buckling_lengths(steel, stretch)
        about = modes(steel, lengths)
        spans += [LoadedSpan(steel, stretch, lengths, about, row) for row in _rows_that_can_govern(steel, stretch)]
    outcome = Outcome()
    if compressed := [span for span in spans if span.N]:
        worst = max(compressed, key=lambda span: span.N / min(mode.chi for mode in span.about))
        outcome += check_flexural(steel, worst.row, worst.N, worst.about)
    if bent := [span for span in spans if span.lateral.M_Ed]:
        worst = max(bent, key=lambda span: span.lateral.M_Ed / span.lateral.chi / steel.W(span.row)[0])
        outcome += check_lateral(steel, worst.row, worst.lateral)
    if both := [span for span in spans if (span.N and any(span.M)) or (all(span.M) and span.lateral.chi < 1)]:
        found = max(map(_beam_column, both), key=lambda each: each.total)
        label, sides = steel.bar.actions.ultimate.labels[found.row], interaction(found.total)
        values = dict.fromkeys([*steel.buckling_terms(found.row), *found.terms])
        outcome += BEAM_COLUMN.compared(label, found.formula, *sides, values)
    return outcome


def _rows_that_can_govern(steel: SteelBar, stretch: Stretch) -> list[int]:
    """One that another exceeds in its class, its force and its moments of each sign at every station cannot."""
    sides = [np.maximum(side[:, stretch.stations], 0) for high, low in steel.signed for side in (high, -low)]
    N = steel.compression[:, stretch.stations].max(axis=1)
    return undominated(np.column_stack((steel.classes, N, *sides)))


def _beam_column(span: LoadedSpan) -> BeamColumnSum:
    steel, (y, z), (M_y, M_z) = span.steel, span.about, span.M
    plastic, hollow = bool(steel.classes[span.row] <= 2), steel.profile.form in (Form.BOX, Form.TUBE)
    M_y_Rk, M_z_Rk = (W * steel.f_y for W in steel.W(span.row))
    # The flange that buckles first need not be the one with the greatest moment.
    chi_LT = min(span.lateral.chi * max(M_y / span.lateral.M_Ed, 1), 1.0) if span.lateral.M_Ed else 1.0
    n_y, n_z = (span.N * steel.gamma_M1 / (mode.chi * steel.N_Rk) for mode in (y, z))
    m_y, m_z = M_y * steel.gamma_M1 / (chi_LT * M_y_Rk), M_z * steel.gamma_M1 / M_z_Rk
    C_my, C_mz = span.C_m(0, span.lengths.y), span.C_m(1, span.lengths.z)
    k_yy = annex_B.k_yy(C_my, y.slenderness, min(n_y, 1), plastic)
    k_zz = annex_B.k_zz(C_mz, z.slenderness, min(n_z, 1), plastic, hollow)
    k_yz, k_zy = annex_B.k_yz(k_zz, plastic), annex_B.k_zy_untwisted(k_yy, plastic)
    terms: list[Term] = [("N_Ed", span.N, "kN"), ("M_y,Ed", M_y, "kNm"), ("M_z,Ed", M_z, "kNm")]
    terms += [("N_Rk", steel.N_Rk, "kN"), ("M_y,Rk", M_y_Rk, "kNm"), ("M_z,Rk", M_z_Rk, "kNm"), *y.terms, *z.terms]
    terms += [("chi_LT", chi_LT, ""), ("C_my", C_my, ""), ("C_mz", C_mz, "")]
    if span.lateral.chi < 1 or (span.lengths.twist and not hollow and steel.profile.form not in ROUND):
        C_mLT = span.C_m(0, span.lengths.z)
        k_zy = annex_B.k_zy(C_mLT, z.slenderness, min(n_z, 1), plastic)
        terms.append(("C_mLT", C_mLT, ""))
    terms += [("k_yy", k_yy, ""), ("k_yz", k_yz, ""), ("k_zy", k_zy, ""), ("k_zz", k_zz, "")]
    total, axis, mode = max((n_y + k_yy * m_y + k_yz * m_z, "y", y.name), (n_z + k_zy * m_y + k_zz * m_z, "z", z.name))
    moments = f"k_{axis}y M_y,Ed / (chi_LT M_y,Rk) + k_{axis}z M_z,Ed / M_z,Rk"
    return BeamColumnSum(total, f"gamma_M1 (N_Ed / (chi_{mode} N_Rk) + {moments}) <= 1", span.row, terms)
