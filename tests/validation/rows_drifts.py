"""L01: a drift against a taller building. A: the snow on a duopitch roof."""

from math import atan, inf

from loadpath.eurocode.en1991 import snow
from loadpath.rules.loading import load_rules
from loadpath.units import DEGREE
from tests.validation.row import Row


def mu_w(h, s_k=0.65, highest=4.0):
    return snow.mu_w(10, 40, h, s_k, 2.0, highest)


def even(pitch, s_k):
    return snow.s(snow.mu_1(pitch), 1.0, s_k)


ROWS = [
    Row("A", "Snow in kN/m2", "2.4", lambda: even(atan(0.5), 3.0)),
    Row(
        "A",
        "Snow on the lighter slope in kN/m2",
        "1.2",
        lambda: load_rules("EN").annex.snow.lighter_slope.usual * even(atan(0.5), 3.0),
    ),
    Row("L01", "Undrifted snow in kN/m2", "0.52", lambda: even(8.5 * DEGREE, 0.65)),
    Row(
        "L01",
        "Snow on the lighter slope in kN/m2",
        "0.26",
        lambda: load_rules("EN").annex.snow.lighter_slope.usual * even(8.5 * DEGREE, 0.65),
    ),
    Row("L01", "Step of 3 m, mu_w before its upper limit", "8.3", lambda: mu_w(3.0, highest=inf)),
    Row("L01", "Step of 4.25 m, mu_w before its upper limit", "5.9", lambda: mu_w(4.25, highest=inf)),
    Row("L01", "mu_w", "4.0", lambda: mu_w(3.0)),
    Row("L01", "Peak of the drift in kN/m2", "2.6", lambda: snow.s(mu_w(3) + snow.mu_s(8.5 * DEGREE, 20, 6), 1, 0.65)),
    Row("L01", "Step of 3 m, l_s in m", "6.0", lambda: snow.l_s(3.0, 5, 15)),
    Row("L01", "Step of 4.25 m, l_s in m", "8.5", lambda: snow.l_s(4.25, 5, 15)),
]
