"""The design forces on one panel, and the length over which it buckles."""

from math import inf

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.concrete.walls.core import Core
from loadpath.checks.paired import paired
from loadpath.checks.record import Term
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1992 import plain
from loadpath.model.conditions import Notes
from loadpath.model.face_loads import Lateral
from loadpath.model.shapes import Wall
from loadpath.model.wall_forces import Panel
from loadpath.records import record
from loadpath.surroundings.concrete import goes_on_above


@record(kw_only=True)
class PanelDemand:
    """Per metre. One row a combination; N and M have one column a place, and the others only one."""

    panel: Panel
    labels: tuple[str, ...]
    l_0: float
    N: Floats
    M: Floats
    """First order, where the panel buckles."""
    N_ends: Floats
    M_ends: Floats
    """The places of the top, and then those of the foot."""
    V: Floats
    M_along: Floats
    V_along: Floats
    values: tuple[Term, ...]
    notes: Notes = ()

    def where(self, column: int) -> tuple[Term, ...]:
        places = self.panel.places
        return (("x", places.item(column % len(places)), "m"), ("pier length", self.panel.length, "m"), *self.values)

    @property
    def N_foot(self) -> Floats:
        return self.N_ends[:, len(self.panel.places) :]


@record()
class ConcretePanel:
    panel: Panel
    lateral: Lateral | None
    goes_on_above: bool
    """As a shaft does, past a floor that does not touch it."""


def concrete_panel(subject: Subject, wall: Wall, panel: Panel) -> ConcretePanel:
    return ConcretePanel(panel, panel.lateral, not panel.top_held and goes_on_above(subject, wall, panel))


def demands_on(core: Core, given: ConcretePanel) -> list[PanelDemand]:
    """One for each way in which it can carry the load on its face. It is enough that one of them holds."""
    panel, lateral = given.panel, given.lateral
    cuts = panel.top, panel.middle, panel.bottom
    wind = [lateral.with_the_loads] if lateral else []
    ultimate = core.basis.actions_on(*(cut.N for cut in cuts), panel.top.M.high, panel.top.M.low, *wind).ultimate
    pairs = paired(core.basis, lateral, ultimate) if lateral else None
    labels, factors = (pairs.labels, pairs.vertical) if pairs else (ultimate.labels, ultimate.factors)
    N_top, N_middle, N_foot = (factors @ cut.N for cut in cuts)
    M_top, M_foot = (cut.M.largest(factors) * core.share for cut in (panel.top, panel.bottom))
    larger, smaller = np.maximum(M_top, M_foot), np.minimum(M_top, M_foot)
    # (5.32), with both ends taken to bend it the same way.
    N, M = (N_middle, 0.6 * larger + 0.4 * smaller) if panel.top_held else (N_foot, larger)
    l_0 = effective_length(panel, core.h, given.goes_on_above)
    lengths: tuple[Term, ...] = (("h_w", core.h, "mm"), ("l_w", panel.clear_height, "m"), ("l_0", l_0, "m"))

    def demand(across: Floats, values: tuple[Term, ...], notes: Notes) -> PanelDemand:
        M_face, V, M_along, V_along = np.hsplit(across, 4)
        return PanelDemand(
            panel=panel,
            labels=labels,
            l_0=l_0,
            N=N,
            M=M + M_face,
            N_ends=np.hstack((N_top, N_foot)),
            M_ends=np.hstack((M_top, M_foot)),
            V=V,
            M_along=M_along,
            V_along=V_along,
            values=(*lengths, *values),
            notes=notes,
        )

    if lateral is None or pairs is None:
        return [demand(np.zeros((len(labels), 4)), (), ())]
    return [
        demand(
            pairs.design(way),
            (*lateral.values, ("share spanning sideways", way.share, "")),
            lateral.notes,
        )
        for way in lateral.ways
    ]


def effective_length(panel: Panel, h: float, goes_on: bool = False) -> float:
    """The longest of its bays between cross walls, by Table 12.1."""
    l_w, bays = panel.clear_height, [(b - a, held) for a, b, held in panel.bays]
    if panel.top_held:
        l_0 = max(plain.beta(l_w, b, count) * l_w for b, count in bays if b > 0)
    elif goes_on:
        # However high it is, beta l_w is at most 1.5 b with one edge held, and b / 2 with both.
        l_0 = max(min(2 * l_w, (inf, 1.5 * b, b / 2)[count]) for b, count in bays if b > 0)
    else:
        l_0 = max(min(2 * l_w, b) if count == 2 else 2 * l_w for b, count in bays)
    # A free pier that is shorter than it is thick buckles in the plane of the wall.
    return l_0 * max(1.0, h / panel.length) if all(panel.free_edges) else l_0
