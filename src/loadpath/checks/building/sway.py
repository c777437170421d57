"""A storey that its columns or braced bays hold: whether it buckles in sway, and how far the wind moves it."""

from loadpath.checks.procedures import Construction, Ready, Turn, procedure
from loadpath.checks.record import Outcome
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import MORE_BRACING
from loadpath.checks.subject import Subject
from loadpath.model.sway import Drift, Stability
from loadpath.project import keys
from loadpath.records import record

SWAY = register(
    "bracing.sway",
    "EN 1993-1-1 5.2.1",
    "Buckling of the building in sway, with the columns that lean on its bracing",
    DemandKind.SWAY,
    remedy=MORE_BRACING,
    limits="Rigid floors and fixed feet; concrete at 0.4 of its stiffness",
    name="sway buckling",
)
DRIFT = register(
    "bracing.drift",
    "EN 1990 A1.4.3",
    "Drift of a storey under wind",
    DemandKind.DRIFT,
    remedy=MORE_BRACING,
    limits="Frames, columns and braced bays; first order and uncracked",
    name="storey drift",
)


@record(eq=True)
class SwayingStorey:
    stability: Stability | None
    drift: Drift | None
    n: float


def _gather(subject: Subject) -> Ready[SwayingStorey] | Outcome:
    sway = subject.carried.sway
    if not sway or not (sway.stability or sway.drift):
        return Outcome()
    n = (
        subject.run.settings.resolve(keys.DRIFT_LIMIT, annex=subject.rules.annex.sway.drift).value
        if sway.drift
        else 0.0
    )
    return Ready(SwayingStorey(sway.stability, sway.drift, n))


@procedure(Construction.STRUCTURE, gather=_gather, turn=Turn.IN_THE_BUILDING)
def check_sway(storey: SwayingStorey) -> Outcome:
    outcome = Outcome()
    if found := storey.stability:
        sides = ("V_Ed", found.V_Ed, "kN"), ("V_cr", found.alpha_cr * found.V_Ed, "kN")
        formula = "V_Ed <= V_cr = alpha_cr V_Ed, in the storey under it"
        outcome += SWAY.compared(found.combination, formula, *sides, [("alpha_cr", found.alpha_cr, "")])
    if drift := storey.drift:
        sides = ("u", drift.delta, "mm"), (f"h / {storey.n:g}", drift.h / storey.n, "mm")
        outcome += DRIFT.compared(
            "W_SWAY", f"u <= h / {storey.n:g}, in the storey under it", *sides, [("h", drift.h, "m")]
        )
    return outcome
