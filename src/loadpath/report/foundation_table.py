"""The foundation loads as one table of text, for the report, the calculations and the drawing."""

from loadpath.model.actions import REPORTED
from loadpath.results import Results

HEADINGS = [
    "Mark", "Element", "Kind", "x", "y", "z", "Length", "G", "Q", "S", "H", "G / m", "Q / m", "S / m",
    "W down", "W up", "W side", "V_d,max", "V_d,min", "Uplift", "H_d", "M_d",
]  # fmt: skip
WORDS = 3
"""The columns after these are numbers."""
NOTE = (
    "In m, kN and kNm, at the underside and with its own weight. G permanent, Q imposed, S snow, H roof imposed and "
    "W wind are characteristic. Each design value is the worst of all combinations, so they need not act together. "
    "Earth on a footing is not included."
)


def foundation_table(results: Results) -> list[list[str]]:
    """With the total as its last row."""
    rows = []
    for each in results.foundation_loads:
        per_metre = (each.load_kN_m.get(action, 0.0) for action in list(REPORTED)[:3])
        winds = each.wind_down_kN, each.wind_up_kN, each.wind_horizontal_kN
        design = each.greatest_kN, each.least_kN, each.uplift_kN, each.horizontal_kN, each.moment_kNm
        place = [*(f"{number + 0.0:.2f}" for number in each.at), f"{each.length_m:.2f}" if each.length_m else ""]
        figures = map(_force, (*each.load_kN.values(), *per_metre, *winds, *design))
        rows.append([each.mark, each.name or each.guid, each.kind.replace("_", " "), *place, *figures])
    totals = [_force(sum(each.load_kN[action] for each in results.foundation_loads)) for action in REPORTED]
    return [*rows, ["Total", *[""] * 6, *totals, *[""] * 11]]


def _force(kN: float) -> str:
    return f"{kN:.1f}" if round(kN, 1) else ""
