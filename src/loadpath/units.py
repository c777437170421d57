"""Inside loadpath every number is in kN, m and radians, so stresses are in kN/m2.

Multiply by a constant to come in (`24 * MPA`) and divide to go out (`f_m_d / MPA`).
"""

from math import pi

MM = 1e-3
MM2 = 1e-6
CM3 = 1e-6
CM4 = 1e-8
N = 1e-3
MPA = 1e3
DEGREE = pi / 180
KG = 9.81e-3  # the weight of one kilogram

SCALE_OF = {
    "": 1.0,
    "m": 1.0,
    "m2": 1.0,
    "kN": 1.0,
    "kNm": 1.0,
    "kN/m": 1.0,
    "kN/m2": 1.0,
    "kNm/m": 1.0,
    "kNm2/m": 1.0,
    "Hz": 1.0,
    "min": 1.0,
    "degC": 1.0,
    "1/m": 1.0,
    "kg": 1.0,
    "kg/m2": 1.0,
    "m/s2": 1.0,
    "m/(Ns2)": 1.0,
    "mm": MM,
    "mm2": MM2,
    "cm3": CM3,
    "cm4": CM4,
    "N": N,
    "MPa": MPA,
    "deg": DEGREE,
}
