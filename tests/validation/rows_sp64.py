"""Example E by SP 64.13330 and SP 20.13330, and the Eurocode's utilisations that it is compared with."""

from math import cos, radians, sqrt

from loadpath.comparison import sp20, sp64
from loadpath.eurocode.en1995 import stability
from loadpath.model.materials import Family, Material
from loadpath.units import CM3, CM4, MM, MPA
from tests.validation import rows_clt
from tests.validation.row import Row

E, COS = 11000 * MPA, cos(radians(34))
FLOOR, ROOF, WALL = (
    sp64.layered([(t * MM, i % 2 == 0) for i, t in enumerate(layers)])
    for layers in ((40, 20, 40, 20, 40), (40, 20, 20, 20, 40), (30, 40, 30))
)
R_M, R_C, R_C_WIND = (
    sp64.R(24 * MPA, sp64.M_USUAL, "bending"),
    *(sp64.R(21 * MPA, m, "compression") for m in (sp64.M_USUAL, sp64.M_WIND)),
)


def design(*layers):
    return sum(w * sp20.gamma_f(Material(name=name, family=family, unit_weight=1.0)) for w, name, family in layers)


CLT, WOOL, BOARD = ("CLT", Family.CLT), ("mineral wool", Family.OTHER), ("OSB", Family.BOARD)
Q_FLOOR = design(
    (0.105, "floor finish", Family.OTHER), (0.132, *BOARD), (0.05, *WOOL), (0.8, *CLT)
) + 1.5 * sp20.gamma_imposed(1.5)
ON_ROOF = (0.055, "steel", Family.STEEL), (0.042, "roofing", Family.OTHER), (0.18, *BOARD), (0.55, *WOOL), (0.95, *CLT)
Q_ROOF = design(*ON_ROOF) / COS + 1.764 * sp20.GAMMA_CLIMATE
M_ROOF, V_ROOF = Q_ROOF * 2, Q_ROOF * 2 * COS
N, WIND = 3.2 * (Q_FLOOR + Q_ROOF) + 2 * 2.9 * design((1.45, *CLT)), 0.3 * 0.95 * 0.8 * sp20.GAMMA_CLIMATE
SLENDERNESS = 2.9 / sqrt(WALL[1] / WALL[0])
PHI, PHI_BUILT_UP = sp64.phi(SLENDERNESS), sp64.phi(81.9)


def sag(q, l, section):
    return 5 * q * l**4 / (384 * E * section[1]) / MM


def stress(N, M, phi, R_c):
    return N / WALL[0] + M / (sp64.xi(N, phi, R_c, WALL[0]) * WALL[2])


def by_eurocode(N, M, k_mod):
    f_c, f_m = (k_mod * f_k * MPA / 1.25 for f_k in (21, 24))
    return stability.column(N / rows_clt.WALL.A / f_c, rows_clt.wall_k_c(), M / rows_clt.WALL.W / f_m)


def row(item, right, ours, printed=""):
    return Row("ES", item, right, lambda: ours, printed)


UNITS = {"A in cm2": 1e-4, "I in cm4": CM4, "W in cm3": CM3, "S in cm3": CM3}
SECTIONS = (
    ("Floor", FLOOR, ("1213.6", "30527", "3816", "2620")),
    ("Roof", ROOF, ("1013.6", "21192", "3027", "2064")),
    ("Wall", WALL, ("613.6", "7818", "1564")),
)
ROWS = [
    *(
        row(f"{name}, {what}", right, ours / unit)
        for name, section, rights in SECTIONS
        for (what, unit), ours, right in zip(UNITS.items(), section, rights, strict=False)
    ),
    row("C24 in bending, R in MPa", "13.2", R_M / MPA, "19.2"),
    row("C24 in compression, R in MPa", "12.05", R_C / MPA, "14.28"),
    row("The same with wind", "14.61", R_C_WIND / MPA),
    row("Floor, design load in kN/m2", "3.185", Q_FLOOR, "3.198"),
    row("Floor, M in kNm and V in kN", "6.37", Q_FLOOR * 2, "9.6, for 1.5 m"),
    row("Floor, bending stress in MPa", "1.67", Q_FLOOR * 2 / FLOOR[2] / MPA, "2.52"),
    row("Floor, shear stress in MPa", "0.055", Q_FLOOR * 2 * FLOOR[3] / FLOOR[1] / MPA, "0.082"),
    row("Floor, deflection in mm", "2.57", sag(2.587, 4, FLOOR), "3.8"),
    row("Walking, b", "91.29", sp64.walking(1.1, 4, 1.5)[0]),
    row("Walking, limit in mm", "16.3", sp64.walking(1.1, 4, 1.5)[1] / MM, "11.7"),
    row("Walking, deflection in mm", "2.83", sag(2.85, 4, FLOOR), "4"),
    row("Floor, deflection under 1 kN in mm", "0.40", 4**3 / (48 * E * FLOOR[1]) / MM),
    row("Roof, mu by the plain rule", "0.87", sp20.mu(radians(34))),
    row("Roof, design weight of the CLT on plan", "0.929", design((0.7, *CLT)) / COS, "0.663"),
    row("Roof, design load on plan in kN/m2", "4.922", Q_ROOF, "4.637"),
    row("Roof, M in kNm", "9.84", M_ROOF, "20.03"),
    row("Roof, V in kN", "8.16", V_ROOF, "16.69"),
    row("Roof, bending stress in MPa", "3.25", M_ROOF / ROOF[2] / MPA, "6.02"),
    row("Roof, shear stress in MPa", "0.079", V_ROOF * ROOF[3] / ROOF[1] / MPA, "0.16"),
    row("Roof, deflection in mm", "8.1", sag(3.907 * COS**2, 4 / COS, ROOF)),
    row("Wall, N in kN", "35.19", N, "82.23, unfactored and for 2.9 m"),
    row("Wall, wind in kN/m2", "0.319", WIND),
    row("Wall, M in kNm", "0.336", WIND * 2.9**2 / 8),
    row("Wall, slenderness", "81.2", SLENDERNESS),
    row("Wall, phi", "0.455", PHI),
    row("Wall, compression in MPa", "0.574", N / WALL[0] / MPA),
    row("Wall, xi", "0.914", sp64.xi(N, PHI, R_C_WIND, WALL[0])),
    row("Wall, with bending in MPa", "0.808", stress(N, 0.336, PHI, R_C_WIND) / MPA),
    row("Under its own forces, phi", "0.448", PHI_BUILT_UP, "0.44"),
    row("Under its own forces, compression", "0.094", 82.23 / WALL[0] / (14.28 * MPA), "0.07"),
    row("Under its own forces, buckling", "0.21", 82.23 / (PHI_BUILT_UP * WALL[0]) / (14.28 * MPA)),
    row("Under its own forces, xi", "0.790", sp64.xi(82.23, PHI_BUILT_UP, 14.28 * MPA, WALL[0]), "0.99"),
    row(
        "Under its own forces, with bending in MPa", "2.02", stress(82.23, 0.84, PHI_BUILT_UP, 14.28 * MPA) / MPA, "1.9"
    ),
    row("Wall, phi_M", "545", sp64.phi_M(1.0, 0.1, 2.9)),
    row("Floor in bending, by SP 64", "0.126", Q_FLOOR * 2 / FLOOR[2] / R_M, "0.13"),
    row("Floor in bending, by the Eurocode", "0.149", 8.51 / rows_clt.FLOOR.W / (15.36 * MPA), "0.14"),
    row("Roof in bending, by SP 64", "0.246", M_ROOF / ROOF[2] / R_M, "0.31"),
    row("Roof in bending, by the Eurocode", "0.244", 11.11 / rows_clt.ROOF.W / (15.36 * MPA), "0.25"),
    row("Wall in buckling, by SP 64", "0.105", N / (PHI * WALL[0] * R_C), "0.21"),
    row("Wall in buckling, by the Eurocode", "0.111", by_eurocode(38.18, 0, 0.8), "0.27"),
    row("Wall with wind, by SP 64", "0.055", stress(N, 0.336, PHI, R_C_WIND) / R_C_WIND, "0.13"),
    row("Wall with wind, by the Eurocode", "0.119", by_eurocode(35.21, 0.715, 0.9), "0.28"),
]
