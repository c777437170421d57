"""One thing that a member must answer for, and the sizes below which a force is none."""

from loadpath.checks.registry import DemandKind
from loadpath.model.materials import Family
from loadpath.records import record
from loadpath.units import MPA

SLIGHT_STRESS = {
    Family.STEEL: (5 * MPA, 3 * MPA),
    Family.CONCRETE: (0.3 * MPA, 0.1 * MPA),
    Family.HOLLOW_CORE: (0.3 * MPA, 0.1 * MPA),
    Family.MASONRY: (0.03 * MPA, 0.02 * MPA),
}
"""Normal and shear stress: a few hundredths of the least usual design strength, or for concrete a tenth of cracking."""
SLIGHT_IN_TIMBER = (0.3 * MPA, 0.05 * MPA)
SLIGHT_BESIDE = 0.1
"""Of the moment on the other face. Less is left to the least steel."""


@record(eq=True)
class Demand:
    kind: DemandKind
    size: float | None = None
    """A design value, in `unit`."""
    unit: str = ""
    at: float | None = None
    """The distance from the member's start."""
    in_fire: bool = False

    def __str__(self) -> str:
        size = "" if self.size is None else f" of {self.size:.3g} {self.unit}"
        place = "" if self.at is None else f" at {self.at:.2f} m"
        return WORDS.get(self.kind, self.kind.name.lower().replace("_", " ")) + size + place + " in fire" * self.in_fire


WORDS = {
    DemandKind.NOTCH: "notch",
    DemandKind.SPAN_NOTCH: "notch in the span",
    DemandKind.FACE_LOAD: "load on its face",
    DemandKind.THRUST: "bending from what it carries",
    DemandKind.LOOSE_MOMENT: "unheld tipping moment",
    DemandKind.IN_PLANE: "load in its plane",
    DemandKind.EQUILIBRIUM: "uplift",
    DemandKind.GROUND: "load on the ground",
    DemandKind.FIRE: "fire resistance",
    DemandKind.BEARING: "seat load",
    DemandKind.JOINT: "joint force",
    DemandKind.SPANNING: "moment over a gap",
}


def slight_stresses(family: Family) -> tuple[float, float]:
    return SLIGHT_STRESS.get(family, SLIGHT_IN_TIMBER)
