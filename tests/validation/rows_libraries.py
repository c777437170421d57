"""Figures from metku, which is too large to be a dependency of the tests."""

from functools import partial

from loadpath.eurocode.en1993 import fire, plates
from loadpath.units import MPA
from tests.validation.row import Row

E = 210_000 * MPA
IPE_300, GIRDER = (0.2786, 0.0071, 0.15, 0.0107), (0.96, 0.008, 0.3, 0.02)


def web(sizes, s_s, f_y, c=None, is_opposed=False):
    return plates.F_Rk(*sizes, s_s, c, plates.k_F(sizes[0], s_s, c, is_opposed), f_y * MPA, E)


ROWS = [
    Row("K", "IPE 300 in S355, 100 mm load in the span, F_Rk in kN", "476.6", partial(web, IPE_300, 0.1, 355)),
    Row("K", "Web 960 x 8 between two loads, F_Rk in kN", "389.5", partial(web, GIRDER, 0.2, 355, is_opposed=True)),
    Row("K", "IPE 300 in S235, 50 mm seat at its end, F_Rk in kN", "182.2", partial(web, IPE_300, 0.05, 235, 0.01)),
    Row("K", "Inner plate with c / t = 60, rho", "0.750", partial(plates.rho, 60, 1.0, plates.K_INTERNAL)),
    Row("K", "Outstand with c / t = 20, rho", "0.768", partial(plates.rho, 20, 1.0, plates.K_OUTSTAND)),
    *(
        Row(
            "K",
            f"Bare steel of {factor} per m after {t} minutes, in degrees",
            right,
            partial(fire.theta_bare, t, factor),
        )
        for factor, t, right in ((100, 15, "565"), (200, 15, "682"), (50, 30, "690"), (150, 30, "815"))
    ),
]
