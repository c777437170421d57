"""The checks of one build-up against condensation and mould."""

from collections.abc import Sequence

import numpy as np

from loadpath.arrays import Floats
from loadpath.physics import iso13788 as iso
from loadpath.physics.results import VapourProfile, compared
from loadpath.project import keys
from loadpath.project.settings import Settings
from loadpath.results import Check
from loadpath.rules.physics import EnergyRules
from loadpath.units import MM

CLAUSE = "EN ISO 13788"
RUNS_OFF = 0.2  # kg/m2
GAP_HUMIDITY = 0.9
Months = Sequence[tuple[iso.Air, iso.Air]]
"""The air outdoors and indoors."""
MONTHS = (
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
)


def climate_of(settings: Settings, rules: EnergyRules, *, is_finnish: bool) -> Months:
    stated = settings[keys.MONTHLY_C] or rules.monthly_C, settings[keys.MONTHLY_HUMIDITY] or rules.monthly_humidity
    outdoors = [iso.air(t, humidity / 100) for t, humidity in zip(*stated, strict=True)]
    if is_finnish:
        return [
            (e, iso.indoors_by_excess(e, max(rules.indoor_C, e.t), rules.vapour_excess_g_m3 / 1000)) for e in outdoors
        ]
    return [(each, iso.indoors(each)) for each in outdoors]


def mould(U: float, months: Months) -> tuple[Check, ...]:
    cold = {k: iso.f_Rsi_needed(*month) for k, month in enumerate(months) if month[1].t > month[0].t + 5}
    if not cold:
        return ()
    worst = max(cold, key=cold.__getitem__)
    terms = ("f_Rsi,min", cold[worst], ""), ("f_Rsi", max(iso.f_Rsi(U), 0.01), ""), ("U", U, "W/m2K")
    formula = "f_Rsi,min <= f_Rsi = 1 - 0.25 U, so that the inner face stays under 80 %"
    return (compared("mould", f"{CLAUSE} 5", formula, *terms, *_airs(*months[worst]), when=MONTHS[worst]),)


def _airs(outdoors: iso.Air, indoors: iso.Air) -> list[tuple[str, float, str]]:
    return [("t_e", outdoors.t, "C"), ("p_e", outdoors.p, "Pa"), ("t_i", indoors.t, "C"), ("p_i", indoors.p, "Pa")]


def condensation(planes: iso.Planes, months: Months) -> tuple[Check, VapourProfile, tuple[str, ...]]:
    water, left = iso.year(planes, months)
    dries = not left
    month = int(np.argmax(water)) if any(water) else int(np.argmin([outdoors.t for outdoors, _ in months]))
    shown = iso.state(planes, *months[month])
    if any(water):
        wettest = int(shown.g.argmax())
        flows = [
            iso.state(planes, *each, [wettest]).g.sum() * days * iso.DAY
            for each, days in zip(months, iso.DAYS, strict=True)
        ]
        # Whether it dries is decided by the year itself. This only puts a figure on the margin.
        can_dry = max(-sum(each for each in flows if each < 0), max(water)) if dries else max(water) - left
        formula = "M_a <= M_ev: what condenses dries within the year"
        terms = [("M_a", 1000 * max(water), "g/m2"), ("M_ev", 1000 * max(can_dry, max(water) / 100), "g/m2")]
        terms.append(("depth", planes.x.item(wettest) / MM, "mm"))
    else:
        states = [iso.state(planes, *each) for each in months]
        month = int(np.argmax([(each.p / each.p_sat).max() for each in states]))
        formula, shown = "p <= p_sat throughout, so nothing condenses", states[month]
        at = int((shown.p / shown.p_sat).argmax())
        terms = [
            ("p", shown.p.item(at), "Pa"),
            ("p_sat", shown.p_sat.item(at), "Pa"),
            ("depth", planes.x.item(at) / MM, "mm"),
        ]
    profile = VapourProfile(
        month=month + 1,
        depth_mm=_rounded(planes.x / MM),
        temperature_C=_rounded(shown.t),
        saturation_Pa=_rounded(shown.p_sat),
        vapour_Pa=_rounded(shown.p),
        water_g_m2=_rounded(1000 * np.array(water)),
    )
    check = compared("condensation", f"{CLAUSE} 6", formula, *terms, *_airs(*months[month]), when=MONTHS[month])
    soaks = f"Up to {1000 * max(water):.0f} g/m2 of water gathers in it, which its materials must take without harm."
    return check, profile, (soaks,) * (dries and max(water) > RUNS_OFF)


def _rounded(values: Floats) -> tuple[float, ...]:
    return tuple((values.round(2) + 0.0).tolist())


def roof_gap(s_d: float, depth: float, length: float, months: Months, settings: Settings) -> Check:
    u, warming = settings[keys.GAP_AIR], settings[keys.GAP_WARMING]

    def in_month(k: int) -> Check:
        outdoors, indoors = months[k]
        v_gap = iso.air(outdoors.t + warming, max(GAP_HUMIDITY, outdoors.p / iso.p_sat(outdoors.t))).v
        flows = (
            iso.through(indoors.v, outdoors.v, iso.Z_of(s_d)),
            iso.removed_by_gap(u, depth, length, v_gap, outdoors.v),
        )
        return compared(
            "roof_gap",
            "A balance of the vapour in the gap",
            "g = (v_i - v_e) / Z <= g_gap = u d (v_gap - v_e) / l",
            *(
                (symbol, 1000 * flow * iso.DAY, "g/m2 a day")
                for symbol, flow in zip(("g", "g_gap"), flows, strict=True)
            ),
            *((symbol, 1000 * v, "g/m3") for symbol, v in (("v_i", indoors.v), ("v_e", outdoors.v), ("v_gap", v_gap))),
            *(("Z", iso.Z_of(s_d), "s/m"), ("u", u, "m/s"), ("d", depth / MM, "mm"), ("l", length, "m")),
            when=MONTHS[k],
        )

    return max(map(in_month, range(12)), key=lambda check: check.utilisation or 0)
