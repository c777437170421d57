"""The shear and deflection that wind gives a pier of CLT. Its moment is in the buckling check."""

from loadpath.checks.record import Outcome, compared, worst
from loadpath.checks.surroundings.face_loads import Lateral
from loadpath.checks.surroundings.wall_wind import timber_deflection_limit
from loadpath.checks.timber.clt.panel import EC5, Situation, TimberPanel, section_terms
from loadpath.eurocode.en1995 import clt


def check_wind_shear(situation: Situation, wind: Lateral) -> Outcome:
    """Rolling shear governs where there is a cross layer between two that carry."""
    panel, section = situation.panel, situation.panel.section(situation.plies)
    V = situation.combinations.factors @ wind.ways[0].V[:, None]
    row, _ = worst(V / situation.strength)
    if section.S_R > 0:
        S, k_cr, f_k = section.S_R, 1.0, panel.subject.rules.annex.clt.boards.f_r_k
    else:
        S, k_cr, f_k = section.S, panel.k_cr, panel.grade.f_v_flat_k or panel.grade.f_v_k
    return situation.record(
        "wind_shear",
        "6.1.7",
        row,
        "tau_d = V_d S / (k_cr I_net b) <= f_d, in rolling shear if it has a cross layer inside",
        ("tau_d", clt.tau(V.item(row) / k_cr, S, section.I), "MPa"),
        ("f_d", f_k * situation.strength.item(row), "MPa"),
        [
            *(("V_d", V.item(row), "kN/m"), ("S", S, "cm3"), ("I_net", section.I, "cm4")),
            *(("k_cr", k_cr, ""), ("f_k", f_k, "MPa"), *wind.values),
        ],
    )


def check_wind_deflection(panel: TimberPanel, wind: Lateral) -> Outcome:
    n, M, h = timber_deflection_limit(panel.subject), wind.wind_effects, wind.height
    if not n:
        return Outcome()
    l, shape, written = (2 * h, 1 / 4, "M h^2 / 4") if wind.cantilever else (h, 5 / 48, "5 M h^2 / 48")
    section, E = panel.section(panel.plies, l), panel.grade.E_0_mean
    return compared(
        "clt.wind_deflection",
        f"{EC5} 7.2",
        "W",
        f"w = {written} / (E_0,mean I_ef) <= l_ref / {n:g}",
        ("w", shape * float(M.max()) * h**2 / (E * section.I), "mm"),
        ("w_limit", l / n, "mm"),
        [("M", float(M.max()), "kNm/m"), ("E_0,mean", E, "MPa"), *section_terms(section), *wind.values],
    )
