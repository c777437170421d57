"""Finding the bars that a beam needs, where they are not stated."""

from collections.abc import Callable, Iterator
from math import ceil

from loadpath.checks.concrete.bars.beam import LAYERS, Cage, ConcreteBeam, TensionFace
from loadpath.checks.concrete.bars.clauses import broken, cover_rule, resistances
from loadpath.checks.concrete.bars.given import ChosenBars, GivenCage, chosen_links, reported
from loadpath.checks.concrete.properties import EC2
from loadpath.checks.concrete.reinforcement import MAIN_DIAMETERS, Bars, Spaced
from loadpath.checks.record import Outcome, highest, holds, worst
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import OTHER_BARS
from loadpath.eurocode.en1992 import detailing, shear
from loadpath.model.conditions import Need, Note, Requirement
from loadpath.project import keys
from loadpath.units import MM, MM2

WIDEST_BEAM_PITCH = 250 * MM
TESTS: tuple[Callable[[TensionFace], bool], ...] = (
    lambda face: face.is_strong and face.is_stiff and face.is_tight,
    lambda face: face.is_strong and face.is_tight,
    lambda face: face.is_strong,
)
EndSeats = tuple[tuple[int, float], ...]
"""For each end support, its station's place in the tables and the length that straight bars have in it."""

ANCHORAGE = register(
    "concrete.bar_anchorage",
    f"{EC2} 9.2.1.4",
    "Beams: anchorage at end supports",
    DemandKind.DETAILING,
    remedy=OTHER_BARS,
    limits="Stated bars",
)


PARTLY_FIXED = Note("An end that is cast into its support needs top bars for 0.15 of the span moment (9.2.1.2).")


def check_beam(beam: ConcreteBeam, given: GivenCage, seats: EndSeats) -> Outcome:
    trials = []
    for link in given.link_diameters:
        cage = _lightest(beam, given, link)
        rules = cage.rules()
        trials.append((cage.strength() + (rules if given.bottom and given.links else broken(rules)), cage))
        if holds(trials[-1][0]):
            break
    outcome, cage = min(trials, key=lambda trial: highest(trial[0]))
    chosen = list(_chosen(cage, given))
    fixity = (PARTLY_FIXED,) if False not in beam.faces else ()
    return reported(outcome, chosen).noting(*fixity) + _anchorage(cage, given, seats)


def _options(beam: ConcreteBeam, stated: Bars | None, link: float) -> list[Bars]:
    """Those that fit, lightest first, with two layers only for more steel than one can hold. Never empty."""
    if stated:
        return [stated]
    c, o = beam.concrete, beam.outline
    A_s_max = detailing.A_s_max(o.A_c, beam.loaded.rules.annex.concrete.rho_max)
    fewest = max(ceil((o.b - 2 * (c.cover + link)) / WIDEST_BEAM_PITCH) + 1, 2)
    covered = [size for size in MAIN_DIAMETERS if not c.cover_stated or holds(cover_rule(c, size, link))]
    found: list[Bars] = []
    for layers in range(1, LAYERS + 1):
        fitting = [
            Bars(count, size)
            for size in MAIN_DIAMETERS
            if (across := beam.across(size, link)) >= fewest and (size in covered or not covered)
            for count in range(fewest, layers * across + 1)
            if count <= 2 * fewest or size > 15 * MM
        ]
        for bars in sorted(fitting, key=lambda each: (each.area, each.count)):
            heavier = not found or bars.area > 1.06 * found[-1].area
            if heavier and bars.area <= A_s_max and beam.depth_taken(bars, link) <= o.h / 2:
                found.append(bars)
    return found or [Bars(2, MAIN_DIAMETERS[0])]


def _strongest(beam: ConcreteBeam, sagging: bool, own: list[Bars], opposite: Bars, link: float) -> Bars:
    return max(own, key=lambda bars: TensionFace(beam, sagging, bars, opposite, link).M_Rd)


def _lightest(beam: ConcreteBeam, given: GivenCage, link: float) -> Cage:
    options = {True: _options(beam, given.bottom, link), False: _options(beam, given.top, link)}
    for sagging in 2 * beam.faces:  # twice, as bars that one moment adds change the other's depths
        own, other = options[sagging], options[not sagging]
        pairs = (
            (i, j)
            for test in TESTS
            for j, opposite in enumerate(other)
            for i, bars in enumerate(own)
            if test(TensionFace(beam, sagging, bars, opposite, link))
        )
        i, j = next(pairs, None) or (own.index(_strongest(beam, sagging, own, other[-1], link)), len(other) - 1)
        options[sagging], options[not sagging] = own[i:], other[j:]
    bottom, top = options[True][0], options[False][0]
    d, links = _links(beam, given, bottom, top, link)
    c, b = beam.concrete, beam.outline.b
    enough = (
        each
        for each in links
        if each.area >= shear.least_links(b, c.f_ck, c.f_yk)
        and min(resistances(beam.loaded, c, b, d, each, beam.V_Ed.value)[:2]) >= beam.V_Ed.value
    )
    return Cage(beam, bottom, top, next(enough, links[-1]))


def _links(beam: ConcreteBeam, given: GivenCage, bottom: Bars, top: Bars, link: float) -> tuple[float, list[Spaced]]:
    """The effective depth, and the links to choose from."""
    d = Cage(beam, bottom, top, Spaced(link, 1.0)).d
    inside = beam.outline.b - 2 * beam.concrete.cover - link
    legs = max(ceil(inside / max(shear.greatest_leg_spacing(d), 50 * MM) - 1e-9) + 1, 2)
    counts = (legs, legs + 2) if inside / (legs + 1) >= 75 * MM else (legs,)
    return d, [each for n in counts for each in given.link_options(link, shear.greatest_link_spacing(d), n)]


def _chosen(cage: Cage, given: GivenCage) -> Iterator[ChosenBars]:
    peaks = cage.beam.M_Ed
    areas = {face.sagging: max(face.needed(peaks[face.sagging].value)[0], face.A_s_min) for face in cage.faces if peaks}
    for key, stated, bars, place, A_s in (
        (keys.BOTTOM_BARS, given.bottom, cage.bottom, "bottom", areas.get(True, 0.0)),
        (keys.TOP_BARS, given.top, cage.top, "top", areas.get(False, 0.0)),
    ):
        if not stated:
            area = f" (A_s,req {A_s / MM2:.0f} mm2)" if A_s else ""
            yield ChosenBars(key, bars, f"{bars} at the {place}{area}", A_s)
    if not given.links:
        yield chosen_links(cage.links)


def _anchorage(cage: Cage, given: GivenCage, seats: EndSeats) -> Outcome:
    """Of the bottom bars at an end support, 9.2.1.4. A bend gives them the depth of the beam as well."""
    beam, bars, ends = cage.beam, cage.bottom, []
    c, ultimate = beam.concrete, beam.loaded.actions.ultimate
    cot = resistances(beam.loaded, c, beam.outline.b, cage.d, cage.links, beam.V_Ed.value)[2]
    F_E = beam.shears * cot / 2 + (-beam.loaded.forces.N.lowest(ultimate.factors)).clip(min=0)
    for place, seat in seats:
        row, _ = worst(F_E[:, [place]])
        force = float(F_E[row, place])
        l_bd = detailing.l_bd(bars.diameter, detailing.l_b_rqd(bars.diameter, force / bars.area, c.f_bd(bars.diameter)))
        ends.append((l_bd, max(seat - c.cover, 0.0), force, ultimate.labels[row]))
    if not ends:
        return Outcome()
    l_bd, straight, force, combination = max(ends, key=lambda end: round(end[0] - end[1], 6))
    bent = l_bd > straight
    outcome = Outcome(notes=(_anchored(l_bd, bent),))
    if not given.bottom or not straight:
        return outcome
    available = straight + (max(beam.outline.h - 2 * c.cover, 0.0) if bent else 0.0)
    values = (
        *(("F_E", force, "kN"), ("A_s", bars.area, "mm2"), ("phi", bars.diameter, "mm")),
        *(("f_bd", c.f_bd(bars.diameter), "MPa"), ("l_straight", straight, "mm")),
    )
    formula = "l_bd = max(phi / 4 F_E / (A_s f_bd), 10 phi, 100 mm) <= l_available; F_E = V_Ed cot theta / 2 + N_Ed"
    sides = ("l_bd", l_bd, "mm"), ("l_available", available, "mm")
    return outcome + ANCHORAGE.compared(combination, formula, *sides, values)


def _anchored(l_bd: float, bent: bool) -> Note:
    if not bent:
        return Note(
            f"The bottom bars must be anchored {l_bd / MM:.0f} mm past the face of an end support ({EC2} 9.2.1.4)."
        )
    wording = (
        "The bottom bars must be anchored {value:.0f} mm past the face of an end support, which takes a bend, a loop "
        "or an end plate (EN 1992-1-1 9.2.1.4)."
    )
    return Requirement(Need.BAR_ANCHORAGE, wording, l_bd / MM, "mm")
