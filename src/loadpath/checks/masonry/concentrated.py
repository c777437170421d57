"""Loads on short seats, EN 1996-1-1 6.1.3, and the padstones that they need."""

from dataclasses import replace
from math import ceil

from loadpath.checks.combinations import Combinations
from loadpath.checks.masonry.compression import holds
from loadpath.checks.masonry.leaf import Leaf
from loadpath.checks.masonry.strengths import EC6, Masonry
from loadpath.checks.record import Outcome, compared
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1996.compression import beta
from loadpath.model.conditions import OldNote
from loadpath.model.wall_forces import Concentrated
from loadpath.takedown.walls.seats import JUST_BELOW, solid_at
from loadpath.units import MM

STEP = 50 * MM
LONGEST_PADSTONE = 1.0
THINNEST_PADSTONE = 100 * MM
OFF_CENTRE = OldNote(
    "bearing",
    "A beam's seat is more than a quarter of the thickness off centre. It must be brought within that (6.1.3).",
    condition=True,
)


def check_concentrated(
    subject: Subject, leaf: Leaf, load: Concentrated, masonry: Masonry, combinations: Combinations
) -> Outcome:
    depth = float(leaf.seat_depth(load.area / load.length))
    bare = _on_seat(replace(load, area=load.length * depth), leaf.t, masonry, combinations)
    if holds(bare):
        centred = abs(leaf.eccentricity(load.eccentricity)) <= leaf.t / 4 + 1e-6
        return bare if centred else bare + Outcome(notes=(OFF_CENTRE,))
    room = min(_room(leaf, load), LONGEST_PADSTONE)
    for steps in range(ceil(load.length / STEP - 1e-6), int(room / STEP + 1e-6) + 1):
        length = steps * STEP
        overhang = (length - load.length) / 2
        to_end = load.to_end - overhang
        pad = replace(load, length=length, area=length * leaf.t, to_end=max(to_end, 0.0))
        if holds(padded := _on_seat(pad, leaf.t, masonry, combinations)):
            # It spreads the load at 45 degrees, and at the end of a wall it reaches further to the other side.
            height = max(ceil((overhang - min(to_end, 0.0)) / STEP - 1e-6) * STEP, THINNEST_PADSTONE)
            size = f"{length / MM:.0f} mm long, {leaf.t / MM:.0f} mm wide and {height / MM:.0f} mm high"
            text = f"{subject.name_of(load.bearing.carried)} needs a concrete padstone {size}, loaded at its middle."
            return padded + Outcome(notes=(OldNote("padstone", text, condition=True),))
    return bare


def _room(leaf: Leaf, load: Concentrated) -> float:
    level = min(float(load.bearing.centre[2]), leaf.wall.z_max) - JUST_BELOW
    return next((b - a for a, b in solid_at(leaf.wall, level) if a <= load.at <= b), load.spread_length)


def _on_seat(load: Concentrated, t: float, masonry: Masonry, combinations: Combinations) -> Outcome:
    N = combinations.factors @ load.N
    row = int(N.argmax())
    A_ef = max(load.spread_length, load.length) * t
    factor = beta(load.to_end, load.height, load.area, A_ef) if masonry.group == 1 and load.height > 0 else 1.0
    return compared(
        "masonry.concentrated",
        f"{EC6} 6.1.3",
        combinations.labels[row],
        "N_Edc <= beta A_b f_k / gamma_M; beta by (6.11) for units of group 1, otherwise 1",
        ("N_Edc", max(float(N[row]), 0.0), "kN"),
        ("N_Rdc", factor * load.area * masonry.f_d, "kN"),
        (
            *(("A_b", load.area, "mm2"), ("A_ef", A_ef, "mm2"), ("a_1", load.to_end, "mm"), ("h_c", load.height, "m")),
            ("beta", factor, ""),
            *masonry.terms,
        ),
    )
