"""All the checks of a slab of reinforced concrete."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import shapely

from loadpath.checks.concrete.composite.slab import check_composite_slab
from loadpath.checks.concrete.properties import EC2
from loadpath.checks.concrete.slabs.demands import Demands, furthest_from
from loadpath.checks.concrete.slabs.layers import anchorage_length, settle
from loadpath.checks.concrete.slabs.punching import check_punching
from loadpath.checks.concrete.slabs.requirements import WIDTH, shear
from loadpath.checks.concrete.slabs.slab import Layer, Mat, Slab, slab_of
from loadpath.checks.procedures import Construction, legacy_procedure
from loadpath.checks.record import Outcome, compared, governing, not_checked
from loadpath.checks.subject import Subject
from loadpath.model.actions import CASES, Case
from loadpath.model.arrays import Floats
from loadpath.model.conditions import Note, OldNote
from loadpath.model.plate_forces import PlateForces, StripForces
from loadpath.model.shapes import Plate
from loadpath.units import MM

NO_FORCES = "It carries load, but no span of it could be solved. Set `spanning`, or check it by hand."
TOO_THIN = "Its concrete is too thin to hold bars with their cover. Set `cover_mm` or `material`, or check it by hand."
LEDGE = OldNote(
    "weak_method", "It has no span, so it is checked as a cantilever that is built in at its support.", condition=True
)
PITCHES = OldNote(
    "reinforcement",
    "The short bars of Pset_ReinforcementBarPitchOfSlab are taken for the main ones, at the widest pitch given. "
    "`slab_bottom_bars` and `slab_top_bars` change this.",
    condition=True,
)
LONGEST_LEDGE = 1.5
LIGHTEST_PUNCH = 1.0  # kN of permanent load
SLIGHT = 0.1  # of the greatest moment, and of the moment that cracks it


def check_concrete_slab(subject: Subject) -> Outcome:
    plate, forces = subject.member.shape, subject.carried.plate
    if not isinstance(plate, Plate) or forces is None:
        return _unchecked(NO_FORCES)
    punches = [each for each in forces.punches if each.is_support or each.V.high[Case.G, 0] >= LIGHTEST_PUNCH]
    envelopes = [each for strip in forces.strips for each in (strip.M, strip.V)]
    envelopes += [forces.panels.M_x, forces.panels.M_y, forces.panels.V] if forces.panels else []
    ledge = None if envelopes else _ledge(subject, plate)
    effects = [side for each in (*envelopes, *(punch.V for punch in punches)) for side in (each.high, each.low)]
    effects += [ledge[0]] if ledge else []
    if not (envelopes or ledge) or not all(np.isfinite(each).all() for each in effects):
        return _unchecked(NO_FORCES)
    actions = subject.actions_on(*effects)
    slab, demands = slab_of(subject, plate, not actions.roof_only), Demands(actions.ultimate)
    for strip in forces.strips:
        demands.add_strip(strip)
    if forces.panels:
        demands.add_panels(forces.panels)
    if ledge:
        demands.add_ledge(*ledge)

    mats: dict[Layer, Mat] = {}
    outcomes: list[Outcome] = []
    for layer in _layers_needed(slab, demands, forces, {punch.is_support for punch in punches}):
        outer = mats[Layer.at(layer.is_top)] if layer.is_cross else None
        main = None if forces.panels else outer
        pool = slab.options(layer, outer.bars.diameter if outer else 0.0, secondary=main is not None)
        if not pool:
            return _unchecked(TOO_THIN)
        mats[layer], found = settle(slab, layer, demands.on[layer], pool, main)
        outcomes += found
    outcomes += check_punching(slab, punches, mats, actions.ultimate)
    outcomes += _anchorage(slab, forces.strips, mats, demands)
    notes = (
        *slab.notes,
        *forces.limits,
        *_on_voids(slab, mats, demands),
        *([LEDGE] if ledge else []),
        *([PITCHES] if any(slab.pitch(layer) for layer in mats) else []),
        *subject.basis.unconfirmed(*actions.annex_keys, "concrete_slabs"),
    )
    return governing(outcomes) + Outcome(notes=notes)


def _unchecked(reason: str) -> Outcome:
    return not_checked("concrete_slab.resistance", EC2, reason)


def _ledge(subject: Subject, plate: Plate) -> tuple[Floats, float] | None:
    """The load on each metre of support and the reach beyond it, if that is short."""
    carried = subject.carried
    lines = [shapely.MultiPoint([t.bearing.start[:2], t.bearing.end[:2]]).convex_hull for t in carried.reactions]
    length = shapely.union_all(lines).length
    if not length or (reach := furthest_from(lines, plate.footprint)) > LONGEST_LEDGE:
        return None
    load = np.sum([transfer.loads.total[:CASES] for transfer in carried.reactions], axis=0) / length
    load[[Case.Q_POINT, Case.H_POINT]] = carried.loading.floor_point, carried.loading.roof_point
    load[[Case.Q_POINT, Case.H_POINT]] /= min(length, WIDTH)
    return load, reach


def _layers_needed(slab: Slab, demands: Demands, forces: PlateForces, punched: set[bool]) -> list[Layer]:
    """Main layers first. A face with next to no tension needs none, and the other face then takes its shear."""
    tension = [max(demands.on[Layer.at(top, cross)].M.size for cross in (False, True)) for top in (False, True)]
    slight = SLIGHT * min(max(tension), slab.concrete.f_ctm * WIDTH * slab.h**2 / 6)
    faces = [top for top in (False, True) if tension[top] >= slight or top in punched]
    if len(faces) == 1:
        kept = demands.on[Layer.at(faces[0])]
        kept.V = max(demand.V for demand in demands.on.values())
    crossed = [top for top in faces if forces.panels or top in punched or top == faces[0]]
    return [*(Layer.at(top) for top in faces), *(Layer.at(top, cross=True) for top in crossed)]


def _anchorage(
    slab: Slab, strips: Sequence[StripForces], mats: Mapping[Layer, Mat], demands: Demands
) -> Iterator[Outcome]:
    """Of the bottom bars at an end support, 9.2.1.4. Where a straight bar is too short it can still be bent."""
    if Layer.TOP not in mats:
        text = (
            "Where an edge is partly fixed, it needs top bars for a quarter of the span moment (EN 1992-1-1 9.3.1.2)."
        )
        yield Outcome(notes=(OldNote("reinforcement", text),))
    elif slab.stated(Layer.TOP):
        l_bd = anchorage_length(slab, Layer.TOP, mats[Layer.TOP], slab.concrete.f_yd)
        text = f"Its top bars cover all the hogging, and are anchored {l_bd / MM:.0f} mm beyond it."
        yield Outcome(notes=(OldNote("anchorage", text, condition=True),))
    if Layer.BOTTOM not in mats:
        return
    mat, V = mats[Layer.BOTTOM], max(demand.V for demand in demands.on.values())
    sigma_sd = min(V.size / 0.9 / mat.A_s, slab.concrete.f_yd)
    l_bd = anchorage_length(slab, Layer.BOTTOM, mat, sigma_sd)
    room = min((float(strip.bearing_lengths[[0, -1]].min()) for strip in strips), default=0.0) - slab.concrete.cover
    if l_bd > room or not slab.stated(Layer.BOTTOM):
        text = f"Its bottom bars are anchored {l_bd / MM:.0f} mm beyond the face of each end support, bent if need be."
        yield Outcome(notes=(OldNote("anchorage", text, condition=True),))
        return
    diameter = mat.bars.diameter
    yield compared(
        "concrete_slab.anchorage",
        f"{EC2} 8.4.4",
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


def _on_voids(slab: Slab, mats: Mapping[Layer, Mat], demands: Demands) -> list[Note]:
    if slab.fill == 1:
        return []
    share = slab.fill * max(shear(slab, demands.on[layer].V).ratio(mat) for layer, mat in mats.items())
    text = (
        f"Only {slab.fill:.0%} of it is concrete, so it has voids, ribs or a taper. At its supports the full depth "
        f"must be solid over {share * WIDTH / MM:.0f} mm of each metre, and all round each column to beyond the "
        "punching perimeter. The zones in compression must be solid too."
    )
    return [OldNote("voids", text, condition=True)]


def _concrete_or_composite_slab(subject: Subject) -> Outcome:
    composite = check_composite_slab(subject)
    return composite if composite.checks else check_concrete_slab(subject)


legacy_procedure(_concrete_or_composite_slab, Construction.CONCRETE_SLAB)
