"""The cross-section at every station: bending, shear, compression and tension."""

from collections.abc import Sequence

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.combinations import NEGLIGIBLE
from loadpath.checks.record import Outcome, Term, interaction, worst
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import STRONGER_MATERIAL
from loadpath.checks.timber.bars.properties import EC5, SAME_STATION, TimberBar, size_factor_in_tension
from loadpath.eurocode.en1995 import sections
from loadpath.model.sections import Form

M_Y = "sigma_m,y,d / f_m,y,d"
M_Z = "sigma_m,z,d / f_m,z,d"
BIAXIAL = f"max({M_Y} + k_m {M_Z}, k_m {M_Y} + {M_Z})"

BENDING = register(
    "timber.bending", f"{EC5} 6.1.6", "Bending", DemandKind.BENDING, limits="Solid rectangles and circles"
)
SHEAR = register("timber.shear", f"{EC5} 6.1.7", "Shear", DemandKind.SHEAR)
COMPRESSION = register(
    "timber.compression",
    (f"{EC5} 6.1.4", f"{EC5} 6.2.4"),
    "Compression along the grain, alone or with bending",
    DemandKind.COMPRESSION,
    remedy=STRONGER_MATERIAL,
)
TENSION = register(
    "timber.tension",
    (f"{EC5} 6.1.2", f"{EC5} 6.2.3"),
    "Tension, alone or with bending",
    DemandKind.TENSION,
    remedy=STRONGER_MATERIAL,
    limits="Gross section",
)


def check_cross_section(timber: TimberBar, unsheared: Sequence[tuple[float, float]]) -> Outcome:
    """`unsheared` are the stretches whose shear goes straight into a support."""
    m_y, m_z = timber.m(timber.y, timber.M_y), timber.m(timber.z, timber.M_z)
    m = np.maximum(sections.bending(m_y, m_z, timber.k_m), sections.bending(m_z, m_y, timber.k_m))
    upright = timber.loaded.upright
    in_tension = timber.tension.max() > NEGLIGIBLE
    outcome = Outcome()
    if not upright or m.max() > NEGLIGIBLE:
        outcome += _bending(timber, m) + _shear(timber, unsheared)
    if timber.compression.max() > NEGLIGIBLE or (upright and not in_tension):
        outcome += _compression(timber, m)
    if in_tension:
        outcome += _tension(timber, m)
    return outcome


def _place(timber: TimberBar, row: int, station: int) -> list[Term]:
    return [("x", timber.x.item(station), "m"), *timber.common_terms(row)]


def _moments(timber: TimberBar, row: int, station: int) -> list[Term]:
    return timber.biaxial_terms(row, timber.M_y.item(row, station), timber.M_z.item(row, station))


def _bending(timber: TimberBar, m: Floats) -> Outcome:
    row, station = at = worst(m)
    if timber.M_z.item(at) > NEGLIGIBLE:
        formula, values = f"{BIAXIAL} <= 1", _moments(timber, row, station)
        effect, resistance = interaction(m.item(at))
    else:
        formula = "sigma_m,y,d = M_y,d / W_y <= f_m,y,d = k_mod k_h,y f_m,y,k / gamma_M"
        values = timber.bending_terms(row, timber.y, timber.M_y.item(at))
        effect = ("sigma_m,y,d", timber.M_y.item(at) / timber.y.W, "MPa")
        resistance = ("f_m,y,d", timber.f_m_d(timber.y).item(row), "MPa")
    values = _place(timber, row, station) + values
    return BENDING.compared(timber.label(row), formula, effect, resistance, values)


def _within(x: Floats, start: float, end: float) -> slice:
    """The stations of a stretch. Of a pair at either end, only the inner one belongs to it."""
    first = max(x.searchsorted(start - SAME_STATION), x.searchsorted(start + SAME_STATION) - 1)
    stop = min(x.searchsorted(end + SAME_STATION), x.searchsorted(end - SAME_STATION) + 1)
    return slice(first, stop)


def _shear(timber: TimberBar, unsheared: Sequence[tuple[float, float]]) -> Outcome:
    V_z, V_y = timber.V_z.copy(), timber.V_y
    for start, end in unsheared:
        V_z[:, _within(timber.x, start, end)] = 0
    V = np.hypot(V_y, V_z)
    across_veneers = timber.flatwise or V_y.max() > NEGLIGIBLE
    f_v_k = (across_veneers and timber.grade.f_v_flat_k) or timber.grade.f_v_k
    tau_of, peak = (
        (sections.tau_circle, "4/3") if timber.section.form is Form.CIRCLE else (sections.tau_rectangle, "1.5")
    )
    tau, f_v_d = tau_of(V, timber.section.A, timber.k_cr), timber.f_d(f_v_k)
    row, station = at = worst(tau / f_v_d)
    return SHEAR.compared(
        timber.label(row),
        f"tau_d = {peak} V_d / (k_cr A) <= f_v,d = k_mod f_v,k / gamma_M",
        ("tau_d", tau.item(at), "MPa"),
        ("f_v,d", f_v_d.item(row), "MPa"),
        [
            *_place(timber, row, station),
            ("V_d", V.item(at), "kN"),
            ("A", timber.section.A, "mm2"),
            ("k_cr", timber.k_cr, ""),
            ("f_v,k", f_v_k, "MPa"),
        ],
    )


def _compression(timber: TimberBar, m: Floats) -> Outcome:
    c = timber.c(timber.compression)
    combined = np.where(timber.compression > NEGLIGIBLE, sections.bending_with_compression(c, m), 0.0)
    row, station = at = worst(np.maximum(c, combined))
    values = _place(timber, row, station) + timber.compression_terms(row, timber.compression.item(at))
    if combined.item(at) > c.item(at) + NEGLIGIBLE:
        clause, formula = "6.2.4", f"(sigma_c,0,d / f_c,0,d)^2 + {BIAXIAL} <= 1"
        effect, resistance = interaction(combined.item(at))
        values += _moments(timber, row, station)
    else:
        clause, formula = "6.1.4", "sigma_c,0,d = N_d / A <= f_c,0,d = k_mod f_c,0,k / gamma_M"
        effect = ("sigma_c,0,d", timber.compression.item(at) / timber.section.A, "MPa")
        resistance = ("f_c,0,d", timber.f_d(timber.grade.f_c_0_k).item(row), "MPa")
    return COMPRESSION.compared(timber.label(row), formula, effect, resistance, values, clause=f"{EC5} {clause}")


def _tension(timber: TimberBar, m: Floats) -> Outcome:
    k_size = size_factor_in_tension(timber)
    sigma, f_t_0_d = timber.tension / timber.section.A, timber.f_d(k_size * timber.grade.f_t_0_k)
    combined = np.where(timber.tension > NEGLIGIBLE, sections.bending_with_tension(sigma / f_t_0_d, m), 0.0)
    row, station = at = worst(combined)
    effect: Term = ("sigma_t,0,d", sigma.item(at), "MPa")
    resistance: Term = ("f_t,0,d", f_t_0_d.item(row), "MPa")
    values = [
        *_place(timber, row, station),
        ("N_d", timber.tension.item(at), "kN"),
        ("A", timber.section.A, "mm2"),
        ("f_t,0,k", timber.grade.f_t_0_k, "MPa"),
        ("k_size", k_size, ""),
    ]
    clause, formula = "6.1.2", "sigma_t,0,d = N_d / A <= f_t,0,d = k_mod k_size f_t,0,k / gamma_M"
    if m.item(at) > NEGLIGIBLE:
        clause, formula = "6.2.3", f"sigma_t,0,d / f_t,0,d + {BIAXIAL} <= 1"
        values += [effect, resistance, *_moments(timber, row, station)]
        effect, resistance = interaction(combined.item(at))
    return TENSION.compared(timber.label(row), formula, effect, resistance, values, clause=f"{EC5} {clause}")
