"""The tie schedule of the hollow-core floors."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from math import ceil

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.checks.building.robustness.classes import consequence_of
from loadpath.checks.building.ties.bars import TieBars, anchorage_length, bars_for, bond_strength, options_for
from loadpath.checks.building.ties.diaphragm import check_diaphragm, chord_strength
from loadpath.checks.building.ties.forces import Tying
from loadpath.checks.building.ties.needs import NeededTie, Place, floor_ties, upright_ties
from loadpath.checks.combinations import cases_on
from loadpath.checks.record import Outcome, shown
from loadpath.checks.subject import Run
from loadpath.graph.path import LoadPath
from loadpath.loads.building import BuildingLoads
from loadpath.model.actions import CASES, WIND_CASES
from loadpath.model.conditions import Need, Requirement
from loadpath.model.plan import centre_of, edges_of
from loadpath.model.shapes import Bar, Wall
from loadpath.project import keys
from loadpath.results import Tie, TieChoice
from loadpath.surroundings.plank_floors import PlankFloor, Planks, floors_of
from loadpath.surroundings.plank_supports import storey_height, uprights_under
from loadpath.units import MM, MM2, MPA

NAMES_SHOWN = 3
PLINTH = 1.0
PROVIDE = Requirement(Need.TIE, "The floor must have the ties of the tie schedule, in grouted joints.")
BY_HAND = Requirement(
    Need.TIE,
    "It has no span between two supports, so its ties are not in the tie schedule and must be designed by hand.",
    settled_by={keys.SPAN_DIRECTION: None},
)
NO_DIAPHRAGM = Requirement(
    Need.DIAPHRAGM, "The floor is not checked as a diaphragm, since no horizontal load was traced through it."
)
BY_WIDTH_KEYS = ("by_width", "F_t", "f_tie_fac_kN_m", "F_tie_col_kN", "vertical_classes")


def tie_schedule(run: Run, path: LoadPath, loads: BuildingLoads) -> tuple[tuple[Tie, ...], dict[int, Outcome]]:
    """Also what to add to the outcomes of members, by index."""
    floors = list(floors_of(run, path, Planks(run.rules.annex.hollow_core.width_m, partial(accidental, run))))
    if not floors:
        return (), {}
    consequence, rules = consequence_of(run.building, run.rules), run.rules.annex.ties
    annex_keys = tuple(f"ties.{key}" for key in BY_WIDTH_KEYS) if rules.method == "by_width" else ("ties",)
    tied = Outcome(notes=(PROVIDE, *run.basis.unconfirmed(*annex_keys)))
    needs: dict[str, list[NeededTie]] = defaultdict(list)
    outcomes: dict[int, Outcome] = {}
    levels = {floor.storey: floor.top for floor in floors}
    for floor in floors:
        spanning = {unit.plate for unit in floor.units}
        outcomes |= {plate.index: tied if plate in spanning else Outcome(notes=(BY_HAND,)) for plate in floor.plates}
        if not floor.units:
            continue
        uprights = uprights_under(run, floor)
        H = storey_height(floor, uprights, floors)
        tying = Tying(rules=rules, robustness_class=consequence.name, n_s=consequence.storeys, H=H)
        needs[floor.storey] += [*floor_ties(run, floor, tying), *upright_ties(run, floor, uprights, tying)]
        if run.settings.peek(keys.WIND) != 0:
            needs[floor.storey] += _as_diaphragm(run, floor, outcomes)
    rows = (row for storey, found in needs.items() for row in _rows(run, storey, found, levels[storey]))
    return tuple(replace(row, mark=f"T{number}") for number, row in enumerate(rows, 1)), outcomes


def _as_diaphragm(run: Run, floor: PlankFloor, outcomes: dict[int, Outcome]) -> list[NeededTie]:
    """The checks of the whole floor stand on its largest plate."""
    lead = max(floor.plates, key=lambda plate: (round(plate.shape.footprint.area, 2), plate.element.guid))
    outcome, chords = check_diaphragm(run, floor, lead)
    is_on_ground = floor.underside < run.building.ground_level + PLINTH
    outcomes[lead.index] += outcome if chords or is_on_ground else Outcome(notes=(NO_DIAPHRAGM,))
    return [NeededTie(Place.CHORD, max(chords, key=lambda force: force.T), floor.plates)] if chords else []


def _strength(run: Run, place: Place) -> float:
    """A chord works under wind, and the other ties in the accidental situation."""
    return chord_strength(run) if place is Place.CHORD else run.settings[keys.TIE_F_YK] * MPA


def _rows(run: Run, storey: str, needs: Sequence[NeededTie], level: float) -> Iterator[Tie]:
    """Ties of one place with the same bars are one row, with the largest of their forces."""
    for place in Place:
        equal: dict[TieBars, list[NeededTie]] = defaultdict(list)
        for need in needs:
            if need.place is place:
                equal[bars_for(need.force.T / _strength(run, place), place.fewest_bars)].append(need)
        for bars in sorted(equal, key=lambda each: -each.area):
            lines = (line for need in equal[bars] for line in _lines(need) + np.tile(run.building.source.origin[:2], 2))
            placed = tuple(
                dict.fromkeys((a, b, c, d, round(level, 2)) for a, b, c, d in np.round(list(lines), 2).tolist())
            )
            yield replace(_row(run, storey, bars, equal[bars]), lines=placed)


def _row(run: Run, storey: str, bars: TieBars, needs: Sequence[NeededTie]) -> Tie:
    place, force = needs[0].place, max((need.force for need in needs), key=lambda each: round(each.T, 3))
    f_y, f_bd = _strength(run, place), bond_strength(run, bars)
    steel = ("f_yd" if place is Place.CHORD else "f_yk", f_y, "MPa"), ("A_s,prov", bars.area, "mm2")
    return Tie(
        kind=place.kind,
        storey=storey,
        place=place.words + _names(needs),
        clause=force.clause,
        force_kN=round(force.T, 2),
        area_mm2=round(force.T / f_y / MM2, 1),
        bars=str(bars),
        anchorage_mm=10.0 * ceil(anchorage_length(bars, f_y, f_bd) / MM / 10),
        utilisation=round(force.T / (f_y * bars.area), 3),
        elements=tuple(dict.fromkeys(member.element.guid for need in needs for member in need.tied)),
        choices=tuple(
            TieChoice(
                bars=str(each),
                resistance_kN=round(f_y * each.area, 1),
                anchorage_mm=10.0 * ceil(anchorage_length(each, f_y, bond_strength(run, each)) / MM / 10),
            )
            for each in options_for(force.T / f_y, place.fewest_bars)
        ),
        values=tuple(shown(*term) for term in (*force.values, *steel, ("f_bd", f_bd, "MPa"))),
    )


def _lines(need: NeededTie) -> Floats:
    """In plan, one row for each."""
    if need.ends is not None:
        return np.asarray(need.ends[:, :2].reshape(1, 4))
    if need.place is Place.CHORD:
        hull = shapely.union_all([each.shape.footprint for each in need.tied]).convex_hull.simplify(0.1)
        return np.hstack(edges_of(hull))
    shape = need.tied[0].shape
    if isinstance(shape, Wall) or (isinstance(shape, Bar) and not shape.upright):
        return np.concatenate((shape.start[:2], shape.end[:2]))[None]
    return np.tile(centre_of(shape.footprint), (1, 2))


def _names(needs: Sequence[NeededTie]) -> str:
    names = sorted({need.at.element.label for need in needs if need.at})
    more = " and others" if len(names) > NAMES_SHOWN else ""
    return f": {'; '.join(names[:NAMES_SHOWN])}{more}" if names else ""


def accidental(run: Run, values: Floats) -> float:
    """The largest combination (6.11b) of the gravity loads in one row."""
    loads = values[:CASES].copy()
    loads[list(WIND_CASES)] = 0.0
    return float((run.basis.combiner.in_fire(cases_on(loads[:, None])).factors @ loads).max())
