"""Snow on what lies open to the sky."""

from dataclasses import dataclass
from math import atan, atan2, cos, pi, sin

from loadpath.eurocode.en1991 import snow
from loadpath.loads.applied import load_row
from loadpath.loads.snow.drifts import Drifts
from loadpath.model.actions import SNOW_CASES, UNBALANCED_SNOW
from loadpath.model.arrays import Floats
from loadpath.model.building import Building, Member, Role
from loadpath.model.conditions import Note, OldNote
from loadpath.model.shapes import Bar, Plate, Shape
from loadpath.project import keys
from loadpath.rules import Rules
from loadpath.units import DEGREE

FLAT = 0.04  # a fall for drainage is no slope for the wind to clear


@dataclass(frozen=True, slots=True)
class Climate:
    s_k: float
    C_e: float
    assumed: bool
    main_fall: float
    """The direction in plan in which the largest slope falls. The unbalanced cases count their quarters from it."""
    drifts: Drifts


def climate_of(building: Building, rules: Rules) -> Climate:
    slopes = [
        m.shape
        for m in building.members
        if isinstance(m.shape, Plate) and m.role is not Role.STAIR and m.shape.gradient > FLAT
    ]
    largest = max(slopes, key=lambda plate: round(plate.footprint.area, 2), default=None)
    stated = building.settings[keys.SNOW]
    s_k = rules.annex.snow.default_s_k if stated is None else stated
    C_e = rules.annex.snow.C_e[building.settings[keys.TOPOGRAPHY]]
    return Climate(
        s_k=s_k,
        C_e=C_e,
        drifts=Drifts(building, s_k, C_e, rules.annex.drifts),
        assumed=stated is None,
        main_fall=_fall(largest) if largest else 0.0,
    )


def snow_on(member: Member, climate: Climate) -> tuple[Floats, list[Note]]:
    """On each square metre in plan of a plate, of the roof over a rafter, or of a block, which is taken as flat."""
    shape = member.shape
    pitch = atan(shape.gradient)
    guards = member.settings[keys.SNOW_GUARDS]
    mu = snow.mu_1(pitch, free_to_slide=not guards)
    s = snow.s(mu, climate.C_e, climate.s_k)
    row = load_row(*((case, s) for case in SNOW_CASES))
    if shape.gradient > FLAT:
        turn = _fall(shape) - climate.main_fall
        facing = max(
            range(4), key=lambda quarter: cos(turn) * cos(quarter * pi / 2) + sin(turn) * sin(quarter * pi / 2)
        )
        row[UNBALANCED_SNOW[facing]] *= snow.UNBALANCED
    text = f"Snow is {s:.2f} kN/m2: mu_1 = {mu:.2f} at {pitch / DEGREE:.0f} degrees (EN 1991-1-3 5.3)."
    notes = [OldNote("snow_shape", text)]
    if climate.assumed:
        notes.append(
            OldNote("snow", f"Snow on the ground is assumed to be {climate.s_k:g} kN/m2 (site.snow_kN_m2).", True)
        )
    if mu < 0.79 and guards is None and climate.s_k > 0:
        notes.append(OldNote("snow_slides", "Snow is taken to slide freely off the steep roof (snow_guards).", True))
    return row, notes


def _fall(shape: Shape) -> float:
    rise = shape.plane if isinstance(shape, Plate) else shape.direction if isinstance(shape, Bar) else (0.0, 0.0)
    return atan2(-rise[1], -rise[0])
