"""The bars for a tie force."""

from math import ceil

from loadpath.checks.concrete import reinforcement as bars_needed
from loadpath.checks.subject import Run
from loadpath.eurocode.en1992 import detailing, materials
from loadpath.project import keys
from loadpath.units import MM, MPA

DIAMETERS = (10 * MM, 12 * MM, 16 * MM)
USUAL_COUNT = 3


class TieBars(bars_needed.Bars):
    def __str__(self) -> str:
        return f"{self.count} x {self.diameter / MM:.0f} mm"


def options_for(A_s: float, fewest: int) -> list[TieBars]:
    """The fewest bars of each diameter."""
    return [TieBars(max(fewest, ceil(A_s / TieBars(1, diameter).area - 1e-9)), diameter) for diameter in DIAMETERS]


def bars_for(A_s: float, fewest: int) -> TieBars:
    """The thinnest of which three are enough, since thin bars anchor best in a narrow joint."""
    options = options_for(A_s, fewest)
    return next((bars for bars in options if bars.count <= USUAL_COUNT), options[-1])


def bond_strength(run: Run, bars: TieBars) -> float:
    """For poor bond, with the persistent partial factor."""
    factors = run.rules.annex.concrete
    f_ctd = materials.f_ctd(run.settings[keys.GROUT_STRENGTH] * MPA, factors.alpha_ct, factors.gamma_c)
    return detailing.f_bd(f_ctd, bars.diameter, good_bond=False)


def anchorage_length(bars: TieBars, f_y: float, f_bd: float) -> float:
    """For the bar's whole strength, so that a tie yields before it pulls out."""
    return detailing.l_bd(bars.diameter, detailing.l_b_rqd(bars.diameter, f_y, f_bd))
