"""The horizontal forces and moments on a foundation."""

from loadpath.checks.basis import Basis
from loadpath.model.sway import BaseSway
from loadpath.records import record


@record(eq=True)
class DesignSway:
    """The greatest of each, acting either way."""

    H: float
    V: float
    M: float

    def __str__(self) -> str:
        return f"{self.H:.1f} kN sideways{f', {self.V:.1f} kN up or down' if self.V else ''} and {self.M:.1f} kNm"


def design_sway(basis: Basis, sway: BaseSway) -> DesignSway:
    factors = basis.actions_on(sway.force, sway.moment, sway.vertical).ultimate.factors
    return DesignSway(*(float((factors @ each).max()) for each in (sway.force, sway.vertical, sway.moment)))
