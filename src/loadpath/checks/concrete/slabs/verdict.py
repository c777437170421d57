"""All the checks of a slab of reinforced concrete."""

from collections.abc import Iterator, Mapping

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.checks.concrete.composite.deck import is_composite
from loadpath.checks.concrete.properties import EC2, concrete_of
from loadpath.checks.concrete.slabs.criteria import WIDTH, shear
from loadpath.checks.concrete.slabs.demands import LayerDemand, SlabDemands, SlabPeak, furthest_from
from loadpath.checks.concrete.slabs.layers import anchorage_length, settle
from loadpath.checks.concrete.slabs.punching import PunchingLoad, check_punching, punching_load
from loadpath.checks.concrete.slabs.slab import BarLayer, Mat, Slab, depth_of, fill_of, given_bars
from loadpath.checks.procedures import Construction, Ready, procedure
from loadpath.checks.record import Outcome, governing
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.subject import Subject
from loadpath.model.actions import CASES, Case
from loadpath.model.conditions import Need, Note, Notes, Question, Requirement
from loadpath.model.shapes import Flight, Plate
from loadpath.records import record
from loadpath.units import MM

LONGEST_LEDGE = 1.5
LIGHTEST_PUNCH = 1.0  # kN of permanent load

UNCHECKED = register("concrete_slab.resistance", EC2, "A concrete slab that cannot be checked")
ANCHORAGE = register(
    "concrete_slab.anchorage",
    f"{EC2} 8.4.4",
    "Anchorage of slab bars",
    DemandKind.DETAILING,
    limits="Given straight bottom bars; otherwise a condition",
)

NO_FORCES = "It carries load, but no span of it could be solved. Set `spanning`, or check it by hand."
TOO_THIN = "Its concrete is too thin to hold bars with their cover. Set `cover_mm` or `material`, or check it by hand."
LEDGE = "It has no span, so it is checked as a cantilever. Its support must hold it for {value:.1f} {unit}."
FLIGHT = "It is checked as a simple span from its foot to its head, on its waist of {waist:.0f} mm."
PARTLY_FIXED = Note(
    "Where an edge is partly fixed, it needs top bars for a quarter of the span moment (EN 1992-1-1 9.3.1.2)."
)


@record(kw_only=True)
class LoadedSlab:
    slab: Slab
    layers: Mapping[BarLayer, LayerDemand]
    """Those that it needs, main ones first."""
    two_way: bool
    V: SlabPeak
    """The greatest anywhere."""
    end_bearing: float
    """The shortest; 0 where none is known."""
    punches: tuple[PunchingLoad, ...]
    notes: Notes
    """What its verdict rests on. They are left out if it gets none."""


def gather_slab(subject: Subject) -> Ready[LoadedSlab] | Outcome:
    if subject.shared(is_composite):
        return Outcome()
    plate, forces = subject.member.shape, subject.carried.plate
    if not isinstance(plate, Plate | Flight) or forces is None:
        return UNCHECKED.not_run(NO_FORCES)
    punches = [each for each in forces.punches if each.is_support or each.V.high[Case.G, 0] >= LIGHTEST_PUNCH]
    envelopes = [each for strip in forces.strips for each in (strip.M, strip.V)]
    envelopes += [forces.panels.M_x, forces.panels.M_y, forces.panels.V] if forces.panels else []
    ledge = None if envelopes else _ledge(subject)
    effects = [side for each in (*envelopes, *(punch.V for punch in punches)) for side in (each.high, each.low)]
    effects += [ledge[0]] if ledge else []
    if not (envelopes or ledge) or not all(np.isfinite(each).all() for each in effects):
        return UNCHECKED.not_run(NO_FORCES)
    actions = subject.actions_on(*effects)
    demands = SlabDemands(actions.ultimate)
    for strip in forces.strips:
        demands.add_strip(strip)
    if forces.panels:
        demands.add_panels(forces.panels)
    if ledge:
        demands.add_ledge(*ledge)

    (concrete, notes), two_way = concrete_of(subject), forces.panels is not None
    h, drop = (plate.waist, None) if isinstance(plate, Flight) else depth_of(subject, plate)
    layers = demands.by_layer(concrete.f_ctm * WIDTH * h**2 / 6, {punch.is_support for punch in punches}, two_way)
    stated, pitches = given_bars(subject.member.element, layers)
    slab = Slab(
        basis=subject.basis,
        concrete=concrete,
        h=h,
        fill=1.0 if isinstance(plate, Flight) else fill_of(subject, plate),
        is_drop=drop is not None,
        has_partitions=not actions.roof_only and isinstance(plate, Plate),
        stated=stated,
        pitches=pitches,
    )
    given = LoadedSlab(
        slab=slab,
        layers=layers,
        two_way=two_way,
        V=demands.V,
        end_bearing=min((float(strip.bearing_lengths[[0, -1]].min()) for strip in forces.strips), default=0.0),
        punches=tuple(punching_load(subject, punch, actions.ultimate) for punch in punches),
        notes=(
            *notes,
            *([drop] if drop else []),
            *([Note(FLIGHT.format(waist=h / MM))] if isinstance(plate, Flight) else []),
            *forces.limits,
            *([Requirement(Need.MOMENT, LEDGE, demands.on[BarLayer.TOP].M.size, "kNm/m")] if ledge else []),
            *_on_pitches(slab),
            *subject.basis.unconfirmed(*actions.annex_keys, "concrete_slabs"),
        ),
    )
    return Ready(given)


def _ledge(subject: Subject) -> tuple[Floats, float] | None:
    """The load on each metre of support and the reach beyond it, if that is short."""
    carried = subject.carried
    lines = [shapely.MultiPoint([t.bearing.start[:2], t.bearing.end[:2]]).convex_hull for t in carried.reactions]
    length = shapely.union_all(lines).length
    if not length or (reach := furthest_from(lines, subject.member.shape.footprint)) > LONGEST_LEDGE:
        return None
    load = np.sum([transfer.loads.total[:CASES] for transfer in carried.reactions], axis=0) / length
    load[[Case.Q_POINT, Case.H_POINT]] = carried.loading.floor_point, carried.loading.roof_point
    load[[Case.Q_POINT, Case.H_POINT]] /= min(length, WIDTH)
    return load, reach


def _on_pitches(slab: Slab) -> Notes:
    taken = {layer.key: str(slab.stated[layer]) if layer in slab.stated else None for layer in slab.pitches}
    if not taken:
        return ()
    wording = (
        "The short bars of Pset_ReinforcementBarPitchOfSlab are taken for the main ones, at the widest pitch given."
    )
    first = next(iter(taken))
    return (Question(first, taken[first], wording, also=taken),)


@procedure(Construction.CONCRETE_SLAB, Construction.FLIGHT, gather=gather_slab)
def check_slab(given: LoadedSlab) -> Outcome:
    slab = given.slab
    mats: dict[BarLayer, Mat] = {}
    outcomes: list[Outcome] = []
    for layer, demand in given.layers.items():
        outer = mats[BarLayer.at(layer.is_top)] if layer.is_cross else None
        main = None if given.two_way else outer
        pool = slab.options(layer, outer.bars.diameter if outer else 0.0, secondary=main is not None)
        if not pool:
            return UNCHECKED.not_run(TOO_THIN)
        mats[layer], found = settle(slab, layer, demand, pool, main)
        outcomes += found
    outcomes += check_punching(slab, given.punches, mats)
    outcomes += _anchorage(given, mats)
    return governing(outcomes).noting(*_on_voids(given, mats), *given.notes)


def _anchorage(given: LoadedSlab, mats: Mapping[BarLayer, Mat]) -> Iterator[Outcome]:
    """Of the bottom bars at an end support, 9.2.1.4. Where a straight bar is too short it can still be bent."""
    slab = given.slab
    if BarLayer.TOP not in mats:
        yield Outcome(notes=(PARTLY_FIXED,))
    elif BarLayer.TOP in slab.stated:
        l_bd = anchorage_length(slab, BarLayer.TOP, mats[BarLayer.TOP], slab.concrete.f_yd)
        wording = "Its top bars cover all the hogging, and are anchored {value:.0f} mm beyond it."
        yield Outcome(notes=(Requirement(Need.BAR_ANCHORAGE, wording, l_bd / MM, "mm"),))
    if BarLayer.BOTTOM not in mats:
        return
    mat, V = mats[BarLayer.BOTTOM], given.V
    sigma_sd = min(V.size / 0.9 / mat.A_s, slab.concrete.f_yd)
    l_bd, room = anchorage_length(slab, BarLayer.BOTTOM, mat, sigma_sd), given.end_bearing - slab.concrete.cover
    if l_bd > room or BarLayer.BOTTOM not in slab.stated:
        wording = "Its bottom bars are anchored {value:.0f} mm beyond the face of each end support, bent if need be."
        yield Outcome(notes=(Requirement(Need.BAR_ANCHORAGE, wording, l_bd / MM, "mm"),))
        return
    diameter = mat.bars.diameter
    yield ANCHORAGE.compared(
        V.combination,
        "l_bd = max(diameter sigma_sd / (4 f_bd), 10 diameter, 100 mm) <= bearing - cover, sigma_sd = V_Ed / (0.9 A_s)",
        ("l_bd", l_bd, "mm"),
        ("l", room, "mm"),
        (
            ("V_Ed", V.size, "kN/m"),
            ("A_s", mat.A_s, "mm2"),
            ("sigma_sd", sigma_sd, "MPa"),
            ("f_bd", slab.concrete.f_bd(diameter), "MPa"),
            ("diameter", diameter, "mm"),
        ),
    )


def _on_voids(given: LoadedSlab, mats: Mapping[BarLayer, Mat]) -> Notes:
    slab = given.slab
    if slab.fill == 1:
        return ()
    share = slab.fill * max(shear(slab, given.layers[layer].V).ratio(mat) for layer, mat in mats.items())
    wording = (
        "Only {fill:.0%} of it is concrete, so it has voids, ribs or a taper. At its supports the full depth must be "
        "solid over {value:.0f} mm of each metre, and all round each column to beyond the punching perimeter. The "
        "zones in compression must be solid too."
    )
    return (Requirement(Need.EXECUTION, wording, share * WIDTH / MM, "mm/m", fill=slab.fill),)
