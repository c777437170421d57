"""Slabs on the ground and rafts: what stands on them spreads through their thickness."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from loadpath.checks.ground.bases import Base, centric
from loadpath.checks.ground.body import check_body
from loadpath.checks.ground.footings import cantilevers, founding_depth
from loadpath.checks.ground.ground import actions_of
from loadpath.checks.ground.standing import Stander, by_case, moved_onto, standers, windows
from loadpath.checks.ground.swaying import check_founding
from loadpath.checks.procedures import Construction, legacy_procedure
from loadpath.checks.record import Outcome, highest
from loadpath.checks.subject import Subject
from loadpath.model.actions import CASES, Loads
from loadpath.model.bearings import Seat
from loadpath.model.conditions import OldNote, topic_of
from loadpath.model.materials import Family
from loadpath.model.plan import are_near, long_axis
from loadpath.model.shapes import Plate
from loadpath.project import keys
from loadpath.units import MM

SPREADS = (1.0, 2.0, 4.0)  # outstands that are tried in concrete, in thicknesses
THICKER = (1.25, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0)
OVER_SUPPORT = 0.15  # as in the take-down
BATCH = 256


def check_ground_slab(subject: Subject) -> Outcome:
    member, shape = subject.member, subject.member.shape
    if not any(each.bearing.carrier is None for each in subject.carried.reactions):
        return Outcome()
    h = shape.thickness * member.build_up.core_share if isinstance(shape, Plate) else shape.z_max - shape.z_min
    standing = _standing(subject)
    if member.material.family is not Family.CONCRETE or not standing:
        text = "Only the pressure on the ground is checked, not the layers of the slab."
        ground = _ground(subject, _base(subject, standing, h))
        return ground + Outcome(notes=(OldNote("ground_slab", text, bool(standing)),))
    outcome = _best(subject, standing, h)
    if highest(outcome) <= 1 or member.settings[keys.FOOTING_STEEL] is not None:
        return outcome
    for factor in THICKER:
        thickness = np.ceil(factor * h / 0.05) * 0.05
        if highest(thickened := _best(subject, standing, thickness)) <= 1:
            text = (
                f"It must be thickened to {thickness / MM:.0f} mm under its heaviest walls and columns, or they need"
                f" footings. The checks are for that thickness; as drawn its utilisation is {highest(outcome):.2f}."
            )
            return thickened + Outcome(notes=(OldNote("thickening", text, True),))
    return outcome


def _ground(subject: Subject, base: Base) -> Outcome:
    return check_founding(subject, base, founding_depth(subject), by_case(subject.carried.loading.everything))[0]


def _best(subject: Subject, standing: Sequence[Stander], h: float) -> Outcome:
    """The narrowest spread that the soil carries, or else the widest that the slab can give."""
    found = []
    for spread in SPREADS:
        base = _base(subject, standing, spread * h)
        ground = _ground(subject, base)
        outline = subject.member.shape.footprint
        columns = [each for each in standing if each.is_column]
        zones = (each.patch.convex_hull.buffer(spread * h, join_style="mitre") for each in columns)
        areas = [max(zone.intersection(outline).area, h**2) for zone in zones]
        bent = cantilevers(base, actions_of(subject, base).ultimate)
        outcome = ground + check_body(subject, h, bent, list(zip(columns, areas, strict=True)))
        demanding = any(topic_of(note) == "soil_needed" for note in outcome.notes)
        if highest(outcome) <= 1 and not demanding:
            return outcome
        found.append(outcome)
    holding = [outcome for outcome in found if highest(outcome) <= 1]
    # More spread is worth having only while it needs no reinforcement.
    unreinforced = [each for each in holding if all(topic_of(note) != "reinforcement" for note in each.notes)]
    return (unreinforced or holding or [min(found, key=highest)])[-1]


def _standing(subject: Subject) -> list[Stander]:
    """Without finishes, and without what goes straight down to a wall or footing underneath."""
    loading, found = subject.carried.loading, []
    below = [each.bearing.patch for each in subject.carried.reactions if each.bearing.carrier is not None]
    transfers = [each for each in loading.incoming if len(each.loads)]
    for transfer, stander in zip(transfers, standers(subject), strict=True):
        over = np.zeros(len(stander.loads), dtype=bool)
        for patch in below:
            over |= are_near(stander.loads.middle, patch, OVER_SUPPORT)
        if transfer.bearing.seat is not Seat.SPREAD and not over.all():
            found.append(replace(stander, loads=stander.loads.only(~over)))
    return found


def _base(subject: Subject, standing: Sequence[Stander], a: float) -> Base:
    """A square of slab round each load, reaching `a` beyond its faces, scaled to a metre of strip."""
    outline, loading = subject.member.shape.footprint, subject.carried.loading
    finishes = (each.loads for each in loading.incoming if each.bearing.seat is Seat.SPREAD)
    even = by_case(Loads.joined([loading.own, *finishes]))[:, None] / outline.area
    if not standing:
        B = np.array([2 * outline.area / outline.length])
        return centric(B, np.ones(1), even * B, strip=True)
    pieces = moved_onto(outline, Loads.joined(each.loads for each in standing))
    counts, axes = [len(each.loads) for each in standing], [long_axis(each.patch) for each in standing]
    along = np.repeat([axis[0] for axis in axes], counts, axis=0)
    half = np.repeat([axis[2] / 2 + a for axis in axes], counts)
    pressures, widths = [], []
    for start in range(0, len(pieces), BATCH):
        rows = slice(start, start + BATCH)
        shares, area = windows(outline, pieces, pieces.middle[rows, :2], along[rows], half[rows])
        pressures.append(shares @ pieces.values[:, :CASES] / area[:, None])
        widths.append(area / (2 * half[rows]))
    B = np.concatenate(widths)
    base = centric(B, np.ones_like(B), (np.concatenate(pressures).T + even) * B, strip=True)
    return replace(base, own=even * B, outstand=np.array([np.zeros_like(B), np.full_like(B, a)]))


legacy_procedure(check_ground_slab, Construction.GROUND_SLAB)
