"""What holds for a wall that braces the building, whatever it is made of."""

from loadpath.checks.common.piers import Piers, piers_of
from loadpath.checks.procedures import Construction, Ready, Turn, procedure
from loadpath.checks.record import Outcome
from loadpath.checks.registry import register

UNCHECKED = register("wall.in_plane", "EN 1990 6.4.2", "A shear wall of a material that is not checked in its plane")


@procedure(Construction.OTHER_SHEAR_WALL, gather=lambda subject: Ready(piers_of(subject)), turn=Turn.IN_THE_BUILDING)
def check_other_shear_wall(piers: Piers) -> Outcome:
    V = piers.V.sum(axis=1).max()
    return UNCHECKED.not_run(f"It takes {V:.1f} kN in its plane, which is not checked for its material.")
