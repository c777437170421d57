"""A steel bar in fire, by its critical temperature."""

from loadpath.checks.record import Outcome
from loadpath.checks.registry import DemandKind, register, type_of
from loadpath.checks.remedies import LINING
from loadpath.checks.steel.properties import SteelBar
from loadpath.eurocode.en1993 import fire
from loadpath.model.conditions import Need, Requirement
from loadpath.model.figures import Form
from loadpath.results import Check

IN_STABILITY = 1.4  # hot steel loses stiffness faster than strength, so its chi is down to 0.7 of the cold one
TEMPERATURE = register(
    "steel.fire_temperature",
    "EN 1993-1-2 4.2.4",
    "Bare steel in fire",
    DemandKind.FIRE,
    DemandKind.BENDING,
    DemandKind.COMPRESSION,
    DemandKind.TENSION,
    DemandKind.BUCKLING,
    remedy=LINING,
    limits="Where it would get too hot, its protection is a requirement",
)
PROTECTED = (
    "It must be protected for R {value:g}, so as to stay under {theta:.0f} degrees with a section factor of "
    "{factor:.0f} per m (EN 1993-1-2)."
)


def check_in_fire(steel: SteelBar, cold: Outcome, minutes: int) -> Outcome:
    """`cold` has its checks under the loads of the fire situation, before it is heated."""
    p = steel.profile

    def used(check: Check) -> float:
        is_stability = type_of(check).settles & {DemandKind.BUCKLING, DemandKind.LATERAL_BUCKLING}
        is_held = any(each.symbol == "L" and not each.value for each in check.values)
        return (check.utilisation or 0.0) * (IN_STABILITY if is_stability and not is_held else 1.0)

    worst = max(cold.checks, key=used)
    theta_cr = fire.THETA_CLASS_4 if steel.classes.max() > 3 else fire.theta_cr(used(worst))
    heated = 0.9 * 2 * (p.b + p.h) if p.form is Form.I_SHAPE else p.outline.convex_hull.length
    if (theta := fire.theta_bare(minutes, heated / p.A)) > theta_cr:
        factor = p.outline.exterior.length / p.A
        return Outcome(
            notes=(Requirement(Need.FIRE_PROTECTION, PROTECTED, minutes, "min", theta=theta_cr, factor=factor),)
        )
    return TEMPERATURE.compared(
        worst.combination,
        "theta_a <= theta_cr = 39.19 ln(1 / (0.9674 mu_0^3.833) - 1) + 482",
        ("theta_a", theta, "degC"),
        ("theta_cr", theta_cr, "degC"),
        [("t", minutes, "min"), ("k_sh A_m / V", heated / p.A, "1/m"), ("mu_0", used(worst), "")],
    )
