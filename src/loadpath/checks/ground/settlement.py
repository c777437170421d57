"""How far a base sinks, where the soil's stiffness is stated."""

import numpy as np

from loadpath.checks.ground.bases import Base
from loadpath.checks.ground.soil import Subsoil
from loadpath.checks.record import Outcome
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import RAFT_OR_PILES
from loadpath.checks.trials import Terms, Trial
from loadpath.eurocode.en1997 import spread

STRIP = 10.0  # the length over the width that stands for a strip
SETTLEMENT = register(
    "ground.settlement",
    "EN 1997-1 F.2",
    "Settlement",
    DemandKind.SETTLEMENT,
    remedy=RAFT_OR_PILES,
    limits="Each base alone on one deep soil; no differences between bases",
)


def check_settlement(subsoil: Subsoil, base: Base) -> Outcome:
    soil = subsoil.soil
    if not soil.stiffness:
        return Outcome()
    lasting = base.actions(subsoil.basis).characteristic.quasi_permanent
    p = (lasting @ base.V).max(axis=0, keepdims=True).clip(min=0) / (base.B * base.L)
    b = base.B if base.strip else np.minimum(base.B, base.L)
    f = spread.settlement_factor(np.full_like(b, STRIP) if base.strip else base.B * base.L / b**2)
    terms: list[Terms] = [("s", p * b * f / soil.stiffness, "mm"), ("s_max", soil.greatest_settlement, "mm")]
    terms += [("p", p, "kN/m2"), ("b", b, "m"), ("f", f, ""), ("E_m", soil.stiffness, "MPa")]
    return Trial(SETTLEMENT, "s = p b f / E_m <= s_max", ("quasi-permanent",), terms).outcome()
