"""Ties and the diaphragm of a hollow-core floor."""

from loadpath.checks.building.ties.bars import bars_for
from loadpath.eurocode.en1991 import ties as accidental
from loadpath.eurocode.en1992 import materials, ties
from loadpath.units import MM2, MPA
from tests.validation.row import Row

F_YK, W = 500 * MPA, 5.5 + 0.3 * 2.5


def F_t(storeys):
    return accidental.F_t(storeys, 16, 2.1, 48)


def across():
    return accidental.internal(F_t(9), W, accidental.x_on_walls(7.2, 3.0), 3.6)


def along():
    return accidental.internal(F_t(9), W, 3.6, 1.2)


def peripheral():
    return accidental.internal(F_t(15), W, accidental.x_on_walls(10.0, 3.0), 2.0 + 0.2)


def used(T):
    return T / F_YK / bars_for(T / F_YK, 2).area


def chord():
    return ties.M_between_walls(7.18, 20) / ties.z_between_walls(20, 20)


ROWS = [
    Row("D", "Nine storeys, F_t in kN/m", "34.9", lambda: F_t(9)),
    Row("D", "Internal tie across the planks, T in kN", "125.64", across),
    Row("D", "Internal tie across the planks, A_s in mm2", "251.3", lambda: across() / F_YK / MM2),
    Row("D", "Internal tie across the planks, utilisation", "0.741", lambda: used(across())),
    Row("D", "Internal tie across the planks in class 2, T in kN", "72", lambda: accidental.by_width(20, 3.6, 150)),
    Row("D", "Internal tie along the planks, T in kN before the least force", "41.88", along),
    Row("D", "Internal tie along the planks, utilisation", "0.891", lambda: used(max(along(), 70))),
    Row("D", "Fifteen storeys, F_t in kN/m", "47.5", lambda: F_t(15)),
    Row("D", "Peripheral tie across the planks, T in kN", "104.5", peripheral),
    Row("D", "Peripheral tie across the planks, A_s in mm2", "209", lambda: peripheral() / F_YK / MM2),
    Row("D", "Peripheral tie across the planks, utilisation", "0.887", lambda: used(peripheral())),
    Row(
        "D", "Peripheral tie along the planks, T in kN", "70", lambda: max(accidental.internal(F_t(15), W, 10, 0.8), 70)
    ),
    Row("D", "Diaphragm, M in kNm", "359", lambda: ties.M_between_walls(7.18, 20)),
    Row("D", "Diaphragm, z in m", "12", lambda: ties.z_between_walls(20, 20)),
    Row("D", "Diaphragm, chord force in kN", "29.9", chord),
    Row("D", "Diaphragm, A_s in mm2", "68.8", lambda: chord() / materials.f_yd(F_YK, 1.15) / MM2),
]
