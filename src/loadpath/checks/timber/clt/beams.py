"""A CLT wall as a beam in its own plane: over an opening, or between supports. The level layers take the bending."""

from collections.abc import Iterator

from loadpath.arrays import Floats
from loadpath.checks.combinations import Actions
from loadpath.checks.record import Outcome, Term, worst
from loadpath.checks.registry import DemandKind, only_together, register
from loadpath.checks.timber.bars.properties import EC5
from loadpath.checks.timber.clt.panel import Situation, TimberPanel, register_in_fire
from loadpath.checks.timber.clt.strips import check_deflection
from loadpath.checks.timber.framing.wood import SHEAR_AREA
from loadpath.eurocode.en1995 import clt
from loadpath.model.wall_forces import WallSpan
from loadpath.records import record
from loadpath.units import MM

SEATS = 0.2
"""From the clear span to the middles of the seats."""
SHALLOWEST = 10 * MM

BENDING = register("clt.beam_bending", f"{EC5} 6.1.6", "CLT walls as beams, in bending", DemandKind.SPANNING)
SHEAR = register("clt.beam_shear", f"{EC5} 6.1.7", "CLT walls as beams, in shear", DemandKind.SHEAR)
CROSSINGS = register("clt.beam_crossings", f"{EC5} 6.1.8", "Torsion of the glued crossings of CLT", DemandKind.SHEAR)
FIRE_BENDING = register_in_fire("clt.fire_beam_bending", DemandKind.BENDING)
FIRE_SHEAR = register_in_fire("clt.fire_beam_shear", DemandKind.SHEAR)
FIRE_CROSSINGS = register_in_fire("clt.fire_beam_crossings", DemandKind.SHEAR)
only_together(BENDING, SHEAR, CROSSINGS)


@record()
class PanelBeam:
    """A `WallSpan` with no place in the building."""

    start: float
    length: float
    depth: float
    cantilever: bool
    M: Floats
    V: Floats


def beam_of(span: WallSpan) -> PanelBeam:
    return PanelBeam(span.start, span.length, span.depth, span.cantilever, span.M, span.V)


def check_beam(situation: Situation, span: PanelBeam) -> Iterator[Outcome]:
    panel, plies, factors = situation.panel, situation.plies, situation.combinations.factors
    h, t_level = _depth(span, situation.d_ef), clt.net_thickness(clt.crosswise(plies))
    if h < SHALLOWEST or not t_level:
        where = f"{span.start:.2f} m from its start{' in fire' if situation.in_fire else ''}"
        reason = f"No level layers span the opening or gap {where}. Model a lintel there, or check it by hand."
        yield BENDING.not_run(reason)
        return
    M, V = factors @ abs(span.M)[:, None], factors @ abs(span.V)[:, None]
    size: list[Term] = [("x", span.start, "m"), ("l", span.length, "m"), ("h_ef", h, "mm")]
    row, _ = worst(M / situation.strength)
    yield situation.record(
        FIRE_BENDING if situation.in_fire else BENDING,
        row,
        "sigma_m,d = 6 M_d / (t_level h_ef^2) <= f_m,d",
        ("sigma_m,d", 6 * M.item(row) / (t_level * h**2), "MPa"),
        ("f_m,d", panel.grade.f_m_k * situation.strength.item(row), "MPa"),
        [*size, ("t_level", t_level, "mm"), ("M_d", M.item(row), "kNm"), ("f_m,k", panel.grade.f_m_k, "MPa")],
    )
    row, _ = worst(V / situation.strength)
    V_d, strength, boards = V.item(row), situation.strength.item(row), panel.basis.annex.clt.boards
    t_net, n, a = min(t_level, clt.net_thickness(plies)), clt.glued_crossings(plies), boards.width_mm * MM
    yield situation.record(
        FIRE_SHEAR if situation.in_fire else SHEAR,
        row,
        "tau_net,d = 1.5 V_d / (t_net h_ef) <= f_v,net,d",
        ("tau_net,d", clt.tau_net(V_d, h, t_net), "MPa"),
        ("f_v,net,d", boards.f_v_net_k * strength, "MPa"),
        [*size, ("t_net", t_net, "mm"), ("V_d", V_d, "kN"), ("f_v,net,k", boards.f_v_net_k, "MPa")],
    )
    yield situation.record(
        FIRE_CROSSINGS if situation.in_fire else CROSSINGS,
        row,
        "tau_tor,d = 4.5 V_d / (n a h_ef) <= f_tor,d",
        ("tau_tor,d", clt.tau_tor(V_d, h, n, a), "MPa"),
        ("f_tor,d", boards.f_tor_k * strength, "MPa"),
        [*size, ("n", n, ""), ("a", a, "mm"), ("V_d", V_d, "kN"), ("f_tor,k", boards.f_tor_k, "MPa")],
    )


def check_beam_deflection(panel: TimberPanel, actions: Actions, span: PanelBeam) -> Iterator[Outcome]:
    """From the moment, with the shape of an even load on a span and of an end load on a cantilever."""
    h, t_level, grade = _depth(span, 0.0), clt.net_thickness(clt.crosswise(panel.plies)), panel.grade
    if h < SHALLOWEST:
        return
    l, shape = (span.length, 1 / 3) if span.cantilever else (span.length + SEATS, 5 / 48)
    I, A_v = t_level * h**3 / 12, SHEAR_AREA * min(t_level, clt.net_thickness(panel.plies)) * h
    w = abs(span.M)[:, None] * (shape * l**2 / (grade.E_0_mean * I) + 1 / (grade.G_mean * A_v))
    terms = [("E_0,mean", grade.E_0_mean, "MPa"), ("G_mean", grade.G_mean, "MPa"), ("I", I, "cm4"), ("A_v", A_v, "mm2")]
    yield from check_deflection(panel, actions, w, clt.CANTILEVER * l if span.cantilever else l, terms)


def _depth(span: PanelBeam, d_ef: float) -> float:
    """Plane sections stay plane only up to a depth of half the span."""
    return min(span.depth - d_ef, span.length + SEATS if span.cantilever else (span.length + SEATS) / 2)
