"""The forces on a column, the bars that it needs, and the rules for them."""

from collections.abc import Iterator

import numpy as np

from loadpath.checks.combinations import NEGLIGIBLE
from loadpath.checks.concrete.bars.column import Column, Demand, Pair
from loadpath.checks.concrete.bars.given import Given, broken, cover_rule, reported, rule
from loadpath.checks.concrete.bars.links import check_shear
from loadpath.checks.concrete.bars.outline import Outline
from loadpath.checks.concrete.properties import Concrete
from loadpath.checks.concrete.reinforcement import MAIN_DIAMETERS, Bars, Spaced
from loadpath.checks.record import Outcome, highest, worst
from loadpath.checks.subject import SolvedBar
from loadpath.checks.surroundings.spans import Stretch
from loadpath.eurocode.en1992 import detailing, materials, shear
from loadpath.memo import per_run
from loadpath.model.arrays import Floats
from loadpath.project import keys
from loadpath.units import MM, MM2

LOADED_AT_DAYS = 28
WIDEST_PITCH = 0.3


def buckling_lengths(solved: SolvedBar, stretch: Stretch) -> Pair:
    own, span = solved.settings, stretch.span
    pinned = 2 * span.length + stretch.back_span if span.cantilever else span.length
    sideways = pinned if solved.bar.upright or span.cantilever else stretch.top_free
    y = next(each for each in (own[keys.BUCKLING_LENGTH_Y], stretch.l_ef_y, pinned) if each is not None)
    return y, next(each for each in (own[keys.BUCKLING_LENGTH_Z], stretch.l_ef_z, sideways) if each is not None)


def demands_on(solved: SolvedBar, c: Concrete, o: Outline, stretch: Stretch, edge: Floats) -> Iterator[Demand]:
    """With the most and the least axial force of each combination, as either can govern."""
    forces, ultimate, stations = solved.forces, solved.actions.ultimate, stretch.stations
    factors, l_0 = ultimate.factors, buckling_lengths(solved, stretch)
    most, least = forces.N.highest(factors)[:, stations].max(axis=1), forces.N.lowest(factors)[:, stations].min(axis=1)
    lasting = forces.N.highest(ultimate.quasi_permanent)[:, stations].max(axis=1)
    M_y, M_z = (each.largest(factors)[:, stations].max(axis=1).tolist() for each in (forces.M_y, forces.M_z))
    phi = materials.creep(c.f_ck, o.b * o.h / (o.b + o.h), 50 if c.exposure in ("X0", "XC1") else 80, LOADED_AT_DAYS)
    lasting_share = np.clip(lasting / np.maximum(most, NEGLIGIBLE), 0, 1).tolist()
    for row, (edge_y, edge_z) in enumerate((factors @ edge).tolist()):
        for N in (float(most[row]), float(least[row])):
            yield Demand(
                combination=ultimate.labels[row],
                N=N if abs(N) > NEGLIGIBLE else 0.0,
                M=(M_y[row], M_z[row]),
                M_edge=(edge_y, edge_z),
                l_0=l_0,
                length=stretch.span.length,
                phi_ef=phi * lasting_share[row],
            )


def check_column(solved: SolvedBar, c: Concrete, outline: Outline, demands: list[Demand], given: Given) -> Outcome:
    N_Ed, link = max(each.N for each in demands), given.link_diameters[0]
    if given.column and given.column.count < 4:
        return rule("concrete.least_steel", "9.5.2", "n_min <= n", 4, given.column.count, "")
    choices = (given.column,) if given.column else _choices(outline.circular)
    every = [Column(solved, c, outline, bars, link) for bars in choices]
    A_s_min = detailing.A_s_min_column(N_Ed, outline.A_c, c.f_yd)
    greatest = next((each for each in reversed(every) if _fits(each)), every[0])
    best, links = _with_links(greatest, demands, given, most=True)
    outcome, column = best, greatest
    if highest(best) <= 1:
        enough = (each for each in every if each.A_s >= A_s_min and _fits(each) and _is_spread(each))
        column = next((each for each in enough if highest(each.strength(demands)) <= 1), greatest)
        outcome, links = _with_links(column, demands, given, most=False)
    rules = _bar_rules(column, A_s_min) + _link_rules(column, links)
    needed = (
        {} if given.column else {"column_bars": f"{column.bars} ({column.A_s / MM2:.0f} mm2) spread round its faces"}
    )
    needed |= {} if given.links else {"links": f"links of {links}"}
    return reported(outcome + (broken(rules) if needed else rules), best, needed)


@per_run(2)
def _choices(circular: bool) -> tuple[Bars, ...]:
    """Lightest first."""
    counts = (6, 8, 10, 12, 16, 20, 24, 32, 40) if circular else (4, 6, 8, 10, 12, 16, 20, 24, 32, 40)
    found = (Bars(count, size) for count in counts for size in MAIN_DIAMETERS[1:])
    return tuple(sorted(found, key=lambda bars: (round(bars.area, 9), bars.count)))


def _fits(column: Column) -> bool:
    too_much = column.bars.area > detailing.A_s_max(column.outline.A_c, column.solved.rules.annex.concrete.rho_max)
    return not too_much and highest(_bar_rules(column, 0.0)) <= 1


def _is_spread(column: Column) -> bool:
    return bool(column.pitches.max() <= WIDEST_PITCH + 1e-9)


def _with_links(column: Column, demands: list[Demand], given: Given, most: bool) -> tuple[Outcome, Spaced]:
    solved, o = column.solved, column.outline
    ultimate = solved.actions.ultimate
    V = np.hypot(solved.forces.V_z.largest(ultimate.factors), solved.forces.V_y.largest(ultimate.factors))
    row, place = worst(V)
    spacing = detailing.column_link_spacing(column.bars.diameter, min(o.b, o.h))
    outcome = column.strength(demands)
    if V[row, place] <= NEGLIGIBLE:
        return outcome, given.link_options(column.link, spacing, 2)[0]
    # The resultant is taken across the weaker way, and a circle as the square inside it.
    scale = 0.5**0.5 if o.circular else 1.0
    b_w, d = min(o.b, o.h) * scale, min(column.d) * scale
    options = given.link_options(column.link, min(spacing, shear.greatest_link_spacing(d)), 2)
    for links in options[-1:] if most else options:
        sheared = check_shear(solved, column.concrete, float(V[row, place]), ultimate.labels[row], b_w, d, links)
        if highest(sheared) <= 1:
            break
    return outcome + sheared, links


def _bar_rules(column: Column, A_s_min: float) -> Outcome:
    c, bar, factors = column.concrete, column.bars.diameter, column.solved.rules.annex.concrete
    A_s_max, pitch = detailing.A_s_max(column.outline.A_c, factors.rho_max), float(column.pitches.min())
    outcome = (
        rule("concrete.least_steel", "9.5.2", "A_s,min <= A_s", A_s_min, column.A_s, "mm2")
        + rule("concrete.greatest_steel", "9.5.2", "A_s <= A_s,max", column.bars.area, A_s_max, "mm2")
        + rule("concrete.bar_size", "9.5.2", "phi_min <= phi", factors.column_least_bar_mm * MM, bar)
        + rule("concrete.bar_spacing", "8.2", "phi + gap <= pitch", bar + detailing.clear_spacing(bar), pitch)
    )
    return outcome + cover_rule(c, bar, column.link) if c.cover_stated else outcome


def _link_rules(column: Column, links: Spaced) -> Outcome:
    bar, side = column.bars.diameter, min(column.depths)
    return rule(
        "concrete.link_spacing", "9.5.3", "s <= s_cl,tmax", links.spacing, detailing.column_link_spacing(bar, side)
    ) + rule("concrete.least_links", "9.5.3", "phi_min <= phi", detailing.column_link_diameter(bar), links.diameter)
