"""The ground under a foundation that may be lifted, pushed or rocked."""

from dataclasses import replace

from loadpath.arrays import Floats
from loadpath.checks.ground.bases import Base
from loadpath.checks.ground.lateral import design_sway
from loadpath.checks.ground.resistance import ECCENTRICITY, SLIDING, UPLIFT, check_ground, floating, uplift
from loadpath.checks.ground.rocking import Swaying, rocked
from loadpath.checks.ground.settlement import check_settlement
from loadpath.checks.ground.soil import Subsoil
from loadpath.checks.record import Outcome, fails, holds
from loadpath.checks.registry import type_of
from loadpath.checks.trials import SLIVER
from loadpath.model.conditions import Need, Requirement
from loadpath.records import record

UNSTEADY = (SLIDING, ECCENTRICITY, UPLIFT)
"""What a foundation fails in for want of weight, which those beside it can lend."""
TIED = (
    "Alone it would slide, tip or lift. It must be tied to the foundations beside it, which must take {sway} from it."
)


@record()
class Founding:
    subsoil: Subsoil
    whole: Floats
    """The vertical load on all of the foundation."""
    swaying: Swaying | None
    buoyancy: float = 0.0


def check_founding(founding: Founding, base: Base) -> tuple[Outcome, Base]:
    """Also gives the base as it was checked."""
    outcome, checked = _pushed_or_borne(founding, base)
    outcome += check_settlement(founding.subsoil, base)
    if founding.buoyancy:
        outcome += floating(founding.subsoil.basis, founding.whole, founding.buoyancy)
    return outcome, checked


def _pushed_or_borne(founding: Founding, base: Base) -> tuple[Outcome, Base]:
    subsoil, whole, swaying = founding.subsoil, founding.whole, founding.swaying
    if swaying is None:
        return _lifted_or_borne(subsoil, base, whole)
    alone = _lifted_or_borne(subsoil, rocked(base, swaying, whole), whole - swaying.sway.vertical)
    if not swaying.joined or not any(fails(check) and type_of(check) in UNSTEADY for check in alone[0].checks):
        return alone
    outcome, base = _lifted_or_borne(subsoil, _pressed(base, swaying), whole)
    sway = design_sway(subsoil.basis, swaying.sway)
    return outcome.noting(Requirement(Need.TIE, TIED, sway.H, "kN", sway=sway)), base


def _pressed(base: Base, swaying: Swaying) -> Base:
    return replace(base, V=base.V + swaying.sway.vertical[:, None] / (swaying.spread if base.strip else 1.0))


def _lifted_or_borne(subsoil: Subsoil, base: Base, whole: Floats) -> tuple[Outcome, Base]:
    lifted = uplift(subsoil.basis, whole).outcome() if whole.min() < -SLIVER else Outcome()
    if not holds(lifted):
        return lifted, base
    outcome, base = check_ground(subsoil, base)
    return outcome + lifted, base
