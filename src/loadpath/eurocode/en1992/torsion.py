"""Torsion of a solid section as a thin-walled tube, EN 1992-1-1 6.3.2, with its struts at 45 degrees."""

from loadpath.eurocode.en1992.shear import nu


def t_ef(A: float, u: float, to_bars: float) -> float:
    """6.3.2(1): at least twice the distance from the face to the centre of the main bars."""
    return max(A / u, 2 * to_bars)


def T_Rd_max(A_k: float, t: float, f_ck: float, f_cd: float) -> float:
    """(6.30)."""
    return nu(f_ck) * f_cd * A_k * t


def T_Rd_c(A_k: float, t: float, f_ctd: float) -> float:
    """The torque that cracks it, from (6.26)."""
    return 2 * A_k * t * f_ctd


def steel_per_length(T_Ed: float, A_k: float, f_yd: float) -> float:
    """(6.28): the main bars for each length of the tube's perimeter, and the same for one leg of the links along it."""
    return T_Ed / (2 * A_k * f_yd)
