"""The piers of a wall, with their forces in its plane."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.basis import Basis
from loadpath.checks.combinations import Actions
from loadpath.checks.registry import CheckType
from loadpath.checks.subject import Subject
from loadpath.checks.trials import SLIVER, Terms, Trial
from loadpath.model.shapes import Wall
from loadpath.model.sway import Pier
from loadpath.records import record
from loadpath.surroundings.piers import load_on

ANNEX_TABLES = ("equilibrium", "shear_walls")
"""Those that the checks of every shear wall read."""
TIE = 0.4  # from the middle of a pier to its hold-down, in lengths
SLIGHT = 0.05  # kN or kNm, which would be shown as 0.0


@record(kw_only=True, slots=False)
class Piers:
    """One column a pier. The fields have one row a `Case`, and the properties one row an ultimate combination."""

    basis: Basis
    thickness: float
    """Of the whole wall."""
    x: Floats
    l: Floats
    h: Floats
    bottom: Floats
    shear: Floats
    moment: Floats
    weight: Floats
    offset: Floats
    """The moment of the vertical load about the pier's middle."""

    @cached_property
    def actions(self) -> Actions:
        return self.basis.actions_on(self.shear, self.moment, self.weight)

    @cached_property
    def V(self) -> Floats:
        return np.asarray(self.actions.ultimate.factors @ self.shear)

    @cached_property
    def N(self) -> Floats:
        return np.asarray(self.actions.ultimate.factors @ self.weight)

    @cached_property
    def M_sway(self) -> Floats:
        return np.asarray(self.actions.ultimate.factors @ self.moment)

    @cached_property
    def M(self) -> Floats:
        return np.asarray(self.M_sway + np.abs(self.actions.ultimate.factors @ self.offset))

    def spare(self, T: Floats | float) -> Floats:
        """What is left of a hold-down when the two have shared any net uplift."""
        return np.asarray((T + self.N.clip(max=0) / 2).clip(min=0))

    def pressed(self, T: Floats | float) -> tuple[Floats, Floats, Floats]:
        """The force on the foot, its compressed length, and the greatest load per metre, with no tension.

        The hold-down pulls no harder than closes the joint.
        """
        N = self.N.clip(min=0)
        pull = np.minimum(self.spare(T), ((self.M / self.l - N / 6) / (TIE + 1 / 6)).clip(min=0))
        C = N + pull
        e = (self.M - pull * TIE * self.l) / C.clip(min=1e-9)
        l_c = np.clip(3 * (self.l / 2 - e), SLIVER, self.l)
        return C, l_c, np.where(e <= self.l / 6, C / self.l * (1 + 6 * e / self.l), 2 * C / l_c)

    def trial(
        self, check: CheckType, formula: str, *terms: Terms, labels: tuple[str, ...] = (), clause: str = ""
    ) -> Trial:
        where: list[Terms] = [("x", self.x, "m"), ("level", self.bottom, "m"), ("l", self.l, "m")]
        return Trial(check, formula, labels or self.actions.ultimate.labels, [*terms[:2], *where, *terms[2:]], clause)


def loaded_piers(subject: Subject) -> Piers | None:
    """None unless it is a wall that takes load in its plane."""
    sway, wall = subject.carried.sway, subject.member.shape
    if sway is None or sway.wall is None or not sway.wall.piers or not isinstance(wall, Wall):
        return None
    piers = _piers(subject, wall, sway.wall.piers)
    return piers if max(piers.V.max(), piers.M_sway.max()) >= SLIGHT else None


def piers_of(subject: Subject) -> Piers:
    """For the procedures of shear walls, which are given no other member."""
    piers = subject.shared(loaded_piers)
    assert piers
    return piers


def _piers(subject: Subject, wall: Wall, piers: Sequence[Pier]) -> Piers:
    middles = np.array([float(wall.station((pier.start + pier.end) / 2)) for pier in piers])
    lengths = np.array([pier.length for pier in piers])
    ends = zip((middles - lengths / 2).tolist(), (middles + lengths / 2).tolist(), strict=True)
    vertical = np.array(
        [load_on(subject, wall, u, (pier.bottom, pier.top)) for pier, u in zip(piers, ends, strict=True)]
    )
    return Piers(
        basis=subject.basis,
        thickness=wall.thickness,
        x=middles - lengths / 2,
        l=lengths,
        h=np.array([pier.top - pier.bottom for pier in piers]),
        bottom=np.array([pier.bottom for pier in piers]),
        shear=np.column_stack([pier.shear for pier in piers]),
        moment=np.column_stack([pier.moment for pier in piers]),
        weight=vertical[:, 0].T,
        offset=vertical[:, 1].T,
    )
