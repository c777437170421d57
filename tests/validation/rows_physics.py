"""Heat and moisture: examples A and C, and three published ones."""

from functools import partial
from pathlib import Path
from types import SimpleNamespace

import numpy as np

from loadpath.physics import energy, iso6946, iso13370, iso13788
from loadpath.physics.losses import Whole, heat_loss, under_finnish_rules
from loadpath.project.file import project_from
from loadpath.project.settings import Settings
from loadpath.rules.physics import load_physics
from tests.validation.row import Row

RULES = load_physics().energy
GRAMS_A_DAY = 1000 * 86400


def layer(mm, lam, share=0.0, lam_stud=0.12):
    return [(1 - share, mm / 1000 / lam), (share, mm / 1000 / lam_stud)]


def bounded(example, name, layers, surfaces, upper, lower, U, printed=""):
    found = partial(iso6946.bounds, layers, surfaces)
    return [
        Row(example, f"{name}, upper bound of R", upper, lambda: found()[0]),
        Row(example, f"{name}, lower bound of R", lower, lambda: found()[1]),
        Row(example, f"{name}, U", U, lambda: iso6946.U(*found()), printed),
    ]


def on_ground(B, w, lam, R_f):
    return iso13370.U_floor(B, iso13370.d_t(w, lam, R_f), lam)


WALL = [layer(70, 0.032), layer(9, 0.25), layer(175, 0.036, 0.08), layer(50, 0.036, 0.083), layer(13, 0.25)]
ROOF = [layer(40, 0.032), layer(375, 0.036, 0.075), [(1, iso6946.R_air(0.044, "up"))], layer(13, 0.25)]
R_FLOOR = 0.1 / 1.7 + 0.3 / 0.038
OUTER_LEAF = [layer(102, 0.77), [(1, iso6946.R_air(0.05, "sideways"))], layer(12.5, 0.21)]
FRAMED = [*OUTER_LEAF, layer(9, 0.13), layer(140, 0.04, 0.15)]
BLOCKS = [*OUTER_LEAF, layer(125, 0.11, 0.067, 0.88), layer(89, 0.038, 0.118, 0.13)]

# Thickness, R and s_d, from the outside in.
BARE_ROOF = [(0.03, 0.03 / 0.25, 25e-6 * 9230), (0.4, 0.4 / 0.036, 25e-6 * 32_000), (0.013, 0.013 / 0.25, 25e-6 * 4000)]
BARRIER = (0.0002, 0.0, 25e-6 * 3.5e6)
INSIDE, OUTSIDE = iso13788.air(22, 0.45), iso13788.air(-10, 0.9)
BRICK = [
    (d, d / lam, d * mu)
    for d, lam, mu in ((0.11, 0.667, 10), (0.01, 0.41, 10), (0.03, 0.0375, 20), (0.03, 0.445, 10), (0.01, 0.57, 6))
]
MILD = iso13788.air(5, 0.96), iso13788.air(20, 0.55)
U_BRICK = 1 / (0.17 + sum(R for _, R, _ in BRICK))


def glaser(layers):
    return iso13788.state(iso13788.planes(layers, 0.1, 0.1, np.inf), OUTSIDE, INSIDE)


def in_brick():
    return iso13788.state(iso13788.planes(BRICK, 0.04, 0.13, np.inf), *MILD)


def unhindered():
    planes = iso13788.planes(BARE_ROOF, 0.1, 0.1, np.inf)
    return OUTSIDE.p + (INSIDE.p - OUTSIDE.p) * planes.s_d[1] / planes.s_d[-1]


PARTS = {
    "wall": (300.4, 0.14),
    "window": (70.47, 0.7),
    "door": (13.15, 0.4),
    "ground_floor": (203.5, 0.1),
    "roof": (203.5, 0.07),
}


def house(**thermal):
    build_ups = [SimpleNamespace(kind=kind, area_m2=A, U_W_m2K=U, layers=()) for kind, (A, U) in PARTS.items()]
    stated = {"heat_recovery": 0.5, "heat_capacity_Wh_m2K": 200, **({"n_50_per_h": 4} | thermal)}
    settings = Settings(project_from({"thermal": stated}, Path("project.toml")))
    return Whole(build_ups=build_ups, A=407, storey_area=448, V=1433.6, storeys=2, settings=settings, rules=RULES)


def complying(symbol, **thermal):
    check = under_finnish_rules(house(**thermal)).checks[0]
    return {each.symbol: each.value for each in (check.effect, check.resistance, *check.values)}.get(
        symbol, check.utilisation
    )


def E_value(**thermal):
    return under_finnish_rules(house(**thermal)).checks[-1].values[-1].value


def used(name, **thermal):
    return under_finnish_rules(house(**thermal)).kWh[name]


LEAKAGE, VENTILATION = (
    energy.H_leakage(energy.q_50_of(4, 1433.6, 791), 791, 25),
    energy.H_ventilation(1433.6 / 7200, 0.5),
)
TABLE_C1 = {0.2: ("0.37", "0.29", "0.25", "0.22", "0.19"), 0.5: ("0.70", "0.50", "0.40", "0.33", "0.28")}
ROWS = [
    *bounded("AP", "Wall", WALL, 0.26, "8.269", "7.795", "0.125", "0.13"),
    *bounded("AP", "Roof", ROOF, 0.2, "10.84", "10.53", "0.094", "0.09"),
    Row("AP", "Ground floor alone, U", "0.122", lambda: iso6946.U(*iso6946.bounds([[(1, R_FLOOR)]], 0.21))),
    Row("AP", "Ground floor on sand, U", "0.100", partial(on_ground, iso13370.B(203.5, 57.2), 0.35, 2.0, R_FLOOR)),
    *(
        Row("CP", f"v_sat at {t} C in g/m3", right, lambda t=t: 1000 * iso13788.air(t, 1).v, printed)
        for t, right, printed in (
            (22, "19.40", ""),
            (-10, "2.14", "2.20, from a table"),
            (-6, "2.99", "3.08, from a table"),
        )
    ),
    Row("CP", "v_i in g/m3", "8.73", lambda: 1000 * INSIDE.v),
    Row("CP", "Roof, Z in s/m", "49230", lambda: iso13788.Z_of(iso13788.planes(BARE_ROOF, 0.1, 0.1).s_d[-1]) + 4000),
    Row("CP", "Vapour with no barrier, in g/m2 a day", "11.8", lambda: 86400 * iso13788.through(8.73, 1.98, 49_230)),
    Row("CP", "Vapour with a barrier, in g/m2 a day", "0.16", lambda: 86400 * iso13788.through(8.73, 1.98, 3_549_230)),
    Row(
        "CP",
        "Removed by one gap, in g a day",
        "1229",
        lambda: 86400 * 14.4 * iso13788.removed_by_gap(0.2, 0.1, 16, 2.77, 1.98),
    ),
    Row(
        "CP",
        "Removed, in g/m2 a day",
        "85.3",
        lambda: 86400 * iso13788.removed_by_gap(0.2, 0.1, 16, 2.77, 1.98),
        "76.8, not divided by the width",
    ),
    Row("CP", "Roof, U", "0.087", lambda: iso6946.U(*iso6946.bounds([[(1, R)] for _, R, _ in BARE_ROOF], 0.2))),
    Row("CP", "Under the wind board, t in C", "-9.39", lambda: glaser(BARE_ROOF).t[1]),
    Row("CP", "Under the wind board, p_sat in Pa", "274", lambda: glaser(BARE_ROOF).p_sat[1]),
    Row("CP", "Under the wind board, p in Pa", "428", unhindered),
    Row(
        "CP",
        "Condensed, in g/m2 a day",
        "14.5",
        lambda: GRAMS_A_DAY * glaser(BARE_ROOF).g.sum(),
        "nothing; it looks only at the gap",
    ),
    Row(
        "CP",
        "Condensed with a barrier",
        "0.0",
        lambda: GRAMS_A_DAY * glaser([*BARE_ROOF[:2], BARRIER, BARE_ROOF[2]]).g.sum(),
    ),
    *(
        Row(
            "CP",
            f"Loss through the {kind.replace('_', ' ')}s in W",
            right,
            lambda kind=kind: 32 * house().H_fabric(kind),
            printed,
        )
        for kind, right, printed in zip(
            PARTS, ("1346", "1579", "168", "651", "456"), ("84", "", "173", "", ""), strict=True
        )
    ),
    Row("CP", "Fabric in W", "4200", lambda: 32 * heat_loss(house()).fabric_W_K, "2943"),
    Row("CP", "Thermal bridges in W", "420", lambda: 32 * heat_loss(house()).bridges_W_K, "294"),
    Row("CP", "q_50 in m3/(h m2)", "7.25", lambda: house().q_50),
    Row("CP", "Leakage in W", "2447", lambda: 32 * LEAKAGE, "2300, from a rounded flow"),
    Row("CP", "Ventilation in W", "3823", lambda: 32 * VENTILATION, "3840"),
    Row("CP", "Heat loss in W/K", "340.3", lambda: 1.1 * house().H_fabric() + LEAKAGE + VENTILATION, "293"),
    *(
        Row("CP", f"By the decree, {symbol} in W/K", right, partial(complying, symbol))
        for symbol, right in {
            "H_ref,fabric": "182.8",
            "H_ref,leakage": "22.0",
            "H_ref,ventilation": "87.9",
            "H_ref": "292.7",
            "H_fabric": "131.2",
            "H_leakage": "79.6",
            "H_ventilation": "97.7",
            "H": "308.6",
        }.items()
    ),
    Row("CP", "H / H_ref", "1.054", partial(complying, "")),
    Row("CP", "With q_50 = 4, H_leakage in W/K", "43.9", partial(complying, "H_leakage", q_50_m3_h_m2=4)),
    Row("CP", "With q_50 = 4, H in W/K", "272.9", partial(complying, "H", q_50_m3_h_m2=4)),
    Row("CP", "With q_50 = 4, H / H_ref", "0.932", partial(complying, "", q_50_m3_h_m2=4)),
    *(
        Row("CP", f"{name.replace('_', ' ').capitalize()} in kWh a year", right, partial(used, name))
        for name, right in {
            "heating": "29721",
            "hot_water": "4200",
            "lights_and_appliances": "8556",
            "fans": "2567",
        }.items()
    ),
    Row("CP", "E with district heat", "74.5", E_value, "368, which is no E-value"),
    Row("CP", "E with direct electricity", "132.8", partial(E_value, heating="electricity")),
    Row("CP", "With q_50 = 2, heating in kWh a year", "22160", partial(used, "heating", q_50_m3_h_m2=2)),
    Row("CP", "With q_50 = 2, E with district heat", "65.2", partial(E_value, q_50_m3_h_m2=2)),
    Row(
        "CP",
        "With q_50 = 2, E with direct electricity",
        "110.5",
        partial(E_value, q_50_m3_h_m2=2, heating="electricity"),
    ),
    Row("CP", "The limit on E", "99.7", partial(energy.on_curve, RULES.house_limit, 407), "144, of a renovation"),
    *(
        Row("CP", f"The end of class {name}", right, lambda name=name: int(energy.on_curve(RULES.classes[name], 407)))
        for name, right in {"A": "74", "B": "114", "C": "144"}.items()
    ),
    *bounded("P01", "Timber frame", FRAMED, 0.17, "3.435", "3.304", "0.297"),
    *bounded("P01", "Two bridged layers", BLOCKS, 0.17, "3.617", "3.136", "0.30"),
    *(
        Row("P02", f"P / A = {ratio}, R_f = {n / 2:g}, U", right, partial(on_ground, 2 / ratio, 0.3, 1.5, n / 2))
        for ratio, row in TABLE_C1.items()
        for n, right in enumerate(row)
    ),
    Row("P03", "U", "0.804", lambda: iso6946.U(*iso6946.bounds([[(1, R)] for _, R, _ in BRICK], 0.17))),
    Row("P03", "f_Rsi", "0.799", partial(iso13788.f_Rsi, U_BRICK)),
    Row("P03", "f_Rsi,min", "0.606", partial(iso13788.f_Rsi_needed, *MILD)),
    Row("P03", "Water in 30 days, in g/m2", "31.4", lambda: 30 * GRAMS_A_DAY * in_brick().g.sum()),
    Row("P03", "The first wet plane, t in C", "7.47", lambda: in_brick().t[in_brick().g > 0][0]),
    Row("P03", "The second wet plane, t in C", "7.76", lambda: in_brick().t[in_brick().g > 0][1]),
]
