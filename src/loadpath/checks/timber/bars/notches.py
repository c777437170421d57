"""Notches at the supports of a beam, as drawn or as the project file states them."""

from collections.abc import Iterator

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.checks.procedures import Construction, Ready, procedure
from loadpath.checks.record import Outcome, governing, worst
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import SHALLOWER_NOTCH
from loadpath.checks.subject import SolvedBar, Subject
from loadpath.checks.timber.bars.cross_section import SHEAR, check_cross_section
from loadpath.checks.timber.bars.ply import ply_of
from loadpath.checks.timber.bars.properties import EC5, BarInService, TimberBar, timber_bar
from loadpath.eurocode.en1995 import notches, sections
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.materials import Family
from loadpath.model.sections import Form
from loadpath.model.shapes import Bar, Elevation
from loadpath.project import keys
from loadpath.records import record
from loadpath.units import MM

K_N = {Family.TIMBER: notches.K_N_SOLID, Family.GLULAM: notches.K_N_GLULAM, Family.LVL: notches.K_N_LVL}
LEAST_CUT = 2 * MM
SHORTEST_TENON = 15 * MM
JUST_PAST = 1 * MM

NOTCH = register(
    "timber.notch",
    f"{EC5} 6.5.2",
    "Notches at supports",
    DemandKind.NOTCH,
    remedy=SHALLOWER_NOTCH,
)


@record(eq=True)
class Notch:
    at: float
    """The station of the reaction."""
    way: int
    """1 if the span that it faces lies towards the end of the bar, -1 if towards the start."""
    h: float
    h_ef: float
    x: float = 0.0
    i: float = 0.0
    under: bool = True


@record()
class NotchedBar:
    bar: BarInService
    notches: tuple[Notch, ...]


@record()
class SectionsLeft:
    """The station beside each notch and the depth there, which do not turn on the shape of its seat."""

    bar: BarInService
    cuts: tuple[tuple[int, float], ...]


def notched(solved: SolvedBar) -> NotchedBar | None:
    if (ply := solved.shared(ply_of)) is None or solved.bar.upright:
        return None
    found = tuple(_notches(solved))
    return NotchedBar(ply.alone, found) if found else None


def _gather(subject: Subject) -> Ready[NotchedBar] | Outcome:
    cut = subject.as_bar.shared(notched)
    return Ready(cut) if cut else Outcome()


@procedure(Construction.TIMBER_BAR, gather=_gather)
def check_notches(given: NotchedBar) -> Outcome:
    if not _leaves_rectangles(given):
        return NOTCH.not_run("Its notch leaves no rectangular section. Correct the model, or `notch_depth_mm`.")
    timber = timber_bar(given.bar)
    return governing(_shear(timber.cut(_beside(timber.x, notch), notch.h_ef), notch) for notch in given.notches)


def sections_left(solved: SolvedBar) -> SectionsLeft | None:
    cut = solved.shared(notched)
    if cut is None or not _leaves_rectangles(cut):
        return None
    return SectionsLeft(cut.bar, tuple((_beside(solved.forces.x, each), each.h_ef) for each in cut.notches))


def check_sections_left(left: SectionsLeft) -> Outcome:
    """All but shear, which the check of the notch covers."""
    timber = timber_bar(left.bar)
    checks = (check for station, h in left.cuts for check in check_cross_section(timber.cut(station, h), ()).checks)
    return Outcome(tuple(check for check in checks if not SHEAR.made(check)))


def _leaves_rectangles(cut: NotchedBar) -> bool:
    return cut.bar.loaded.section.form is Form.RECTANGLE and all(each.h_ef >= LEAST_CUT for each in cut.notches)


def _beside(x: Floats, notch: Notch) -> int:
    """The first station on the side of its span."""
    return int(np.clip(x.searchsorted(notch.at + notch.way * JUST_PAST) - (notch.way > 0), 0, len(x) - 1))


def _notches(solved: SolvedBar) -> Iterator[Notch]:
    bar, h, settings = solved.bar, solved.bar.section.h, solved.settings
    stated, drawn = settings[keys.NOTCH_DEPTH], bar.drawn
    if stated == 0 or (stated is None and (drawn is None or drawn.tapered)):
        return
    supports = [(float(bar.station(each.bearing.centre)), each.bearing) for each in solved.carried.reactions]
    places = [at for at, _ in supports]
    for at, bearing in supports:
        for way in (-1, 1):
            if (at if way < 0 else bar.length - at) < h:
                continue
            edge = _edge(bar, bearing, way)
            if stated is None:
                if drawn and (notch := _as_drawn(drawn, at, edge, way, bearing.seat)):
                    yield notch
            elif at == (min(places) if way > 0 else max(places)):
                reach = settings[keys.NOTCH_DISTANCE]
                yield Notch(at, way, h, h - stated * MM, abs(edge - at) if reach is None else reach * MM)


def _edge(bar: Bar, bearing: Bearing, way: int) -> float:
    """How far along the axis the support reaches, measured square to the axis."""
    points = bearing.centre[None]
    if bearing.seat is Seat.ON_TOP and bearing.patch.area:
        plan = shapely.get_coordinates(bearing.patch)
        points = np.column_stack([plan, np.full(len(plan), bearing.centre[2])])
    return float(np.clip(way * (way * (points - bar.start) @ bar.direction).max(), 0, bar.length))


def _as_drawn(drawn: Elevation, at: float, edge: float, way: int, seat: Seat) -> Notch | None:
    """What is cut away at the edge of the support. A sloping end cut is no notch, unless the bar sits on it."""
    h = max(drawn.top) - min(drawn.bottom)
    start = edge - way * JUST_PAST
    x = np.array([start, *(each for each in drawn.x[::way] if way * (each - start) > 0)])
    under, lost = np.interp(x, drawn.x, drawn.bottom) - min(drawn.bottom), h - drawn.depth(x)
    if lost[0] < LEAST_CUT or not (lost < LEAST_CUT).any():
        return None
    whole = int((lost < LEAST_CUT).argmax())
    cut = under if under[:whole].max() >= LEAST_CUT else lost
    deepest = np.flatnonzero(cut[:whole] > cut[:whole].max() - LEAST_CUT / 4)
    corner = int(deepest[-1])
    if (seat is not Seat.ON_TOP or cut is lost) and abs(x[corner] - x[deepest[0]]) < SHORTEST_TENON:
        return None
    run = max(0.0, abs(x[whole] - x[corner]) - JUST_PAST)
    h_ef = h - float(lost[: corner + 1].max())
    return Notch(at, way, h, h_ef, abs(x[corner] - at), run / cut[corner], under=cut is under)


def _shear(cut: TimberBar, notch: Notch) -> Outcome:
    grade, k_n = cut.grade, K_N[cut.grade.family]
    k_v = notches.k_v(k_n, notch.h, notch.h_ef, notch.x, notch.i) if notch.under else 1.0
    f_v_k = (cut.section.b > notch.h and grade.f_v_flat_k) or grade.f_v_k
    tau, limit = sections.tau_rectangle(cut.V_z, cut.section.A, cut.k_cr), k_v * cut.f_d(f_v_k)
    row, _ = at = worst(tau / limit)
    return NOTCH.compared(
        cut.label(row),
        "tau_d = 1.5 V_d / (k_cr b h_ef) <= k_v f_v,d",
        ("tau_d", tau.item(at), "MPa"),
        ("k_v f_v,d", limit.item(row), "MPa"),
        [
            ("x", notch.at, "m"),
            *((symbol, notch.h if symbol == "h" else value, unit) for symbol, value, unit in cut.common_terms(row)),
            ("h_ef", notch.h_ef, "mm"),
            ("x_notch", notch.x, "mm"),
            ("i", notch.i, ""),
            ("k_n", k_n, ""),
            ("k_v", k_v, ""),
            ("V_d", cut.V_z.item(at), "kN"),
            ("k_cr", cut.k_cr, ""),
            ("f_v,k", f_v_k, "MPa"),
        ],
    )
