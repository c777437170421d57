"""Snow on what lies open to the sky."""

from functools import cached_property
from math import atan, atan2, cos, pi, sin

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.eurocode.en1991 import snow
from loadpath.loads.applied import load_row, unconfirmed
from loadpath.loads.limits import FLATTEST_SLOPE, ROOF_GAP
from loadpath.loads.site import at_site
from loadpath.loads.snow.drifts import Drifts
from loadpath.model.actions import SNOW_CASES, UNBALANCED_SNOW
from loadpath.model.building import Building, Member, Role
from loadpath.model.conditions import Note, Question
from loadpath.model.plan import grown, long_axis, polygons_of
from loadpath.model.shapes import Bar, Plate, Shape
from loadpath.project import keys
from loadpath.project.settings import Setting
from loadpath.rules import Rules
from loadpath.units import DEGREE

SLIDES = Question(keys.SNOW_GUARDS, False, "Snow is taken to slide freely off the steep roof.")


class Climate:
    """The keys of the site are read only once snow falls on something."""

    def __init__(self, building: Building, rules: Rules) -> None:
        self._building, self._annex = building, rules.annex
        stated = building.settings.peek(keys.SNOW)
        self.rules = rules
        table = rules.annex.snow.default_s_k
        self.s_k = stated if stated is not None else self.on_ground.value if table.by else table.usual
        """For the combinations, which are drawn up whether or not there is a roof."""
        slopes = [
            m.shape
            for m in building.members
            if isinstance(m.shape, Plate) and m.role is not Role.STAIR and m.shape.gradient > FLATTEST_SLOPE
        ]
        self._falls = {round(_fall(each), 2) for each in slopes}
        largest = max(slopes, key=lambda plate: round(plate.footprint.area, 2), default=None)
        self.main_fall = _fall(largest) if largest else 0.0
        """The direction in plan in which the largest slope falls. The unbalanced cases count their quarters from it."""

    @cached_property
    def on_ground(self) -> Setting[float]:
        return at_site(self._building.settings, keys.SNOW, keys.SNOW_ZONE, self._annex.snow.default_s_k)

    @cached_property
    def C_e(self) -> float:
        if not self.s_k:
            return 1.0
        C_e, table = self._annex.snow.C_e[self._building.settings[keys.TOPOGRAPHY]], self._annex.snow.large_roofs
        if table and (sides := self._largest_roof()) and sides[0] >= table[0][0]:
            widths, square, long = zip(*table, strict=True)
            factors = [np.interp(sides[0], widths, each) for each in (square, long)]
            return max(C_e, 1.0) * float(np.interp(sides[1] / sides[0], (1, 2), factors))
        if (C_s := self._annex.snow.C_s).by and (sides := self._largest_roof()):
            height = max(m.shape.z_max for m in self._building.members) - self._building.ground_level
            return C_e * C_s.at(width_over_height=sides[0] / height)
        return C_e * C_s.usual

    def form_of(self, shape: Shape) -> str:
        """A slope is one of a duopitch roof if another falls the other way."""
        opposite = shape.gradient > FLATTEST_SLOPE and any(cos(fall - _fall(shape)) < -0.5 for fall in self._falls)
        return "duopitch" if opposite else "monopitch"

    def _largest_roof(self) -> tuple[float, float] | None:
        """The shorter and the longer side of the plan that is covered."""
        ground = self._building.ground_level
        aloft = [
            m.shape.footprint
            for m in self._building.members
            if isinstance(m.shape, Plate) and m.shape.z_min > ground + 1
        ]
        parts = polygons_of(grown(shapely.union_all([grown(each, ROOF_GAP) for each in aloft]), -ROOF_GAP))
        sizes = [long_axis(part)[1:] for part in parts]
        return max(((round(width, 3), length) for length, width in sizes), default=None)

    @cached_property
    def drifts(self) -> Drifts:
        return Drifts(self._building, self.s_k, self.C_e, self._annex.drifts)


def snow_on(member: Member, climate: Climate) -> tuple[Floats, list[Note]]:
    """On each square metre in plan of a plate, of the roof over a rafter, or of a block, which is taken as flat."""
    shape = member.shape
    pitch, s_k = atan(shape.gradient), climate.on_ground
    annex, degrees, form = climate.rules.annex.snow, pitch / DEGREE, climate.form_of(shape)
    free, guarded = (each.at(pitch_deg=degrees, roof=form) for each in (annex.mu_1, annex.mu_1_guarded))
    could_slide = s_k.value > 0 and free < guarded - 1e-9
    guards = member.settings[keys.SNOW_GUARDS] if could_slide else member.settings.peek(keys.SNOW_GUARDS)
    mu = guarded if guards else free
    s = snow.s(mu, climate.C_e, s_k.value) + annex.added.at(pitch_deg=degrees) * bool(s_k.value)
    row = load_row(*((case, s) for case in SNOW_CASES))
    if shape.gradient > FLATTEST_SLOPE:
        turn = _fall(shape) - climate.main_fall
        facing = max(
            range(4), key=lambda quarter: cos(turn) * cos(quarter * pi / 2) + sin(turn) * sin(quarter * pi / 2)
        )
        row[UNBALANCED_SNOW[facing]] *= annex.lighter_slope.at(pitch_deg=degrees)
    notes = [Note(f"Snow is {s:.2f} kN/m2: mu_1 = {mu:.2f} at {pitch / DEGREE:.0f} degrees (EN 1991-1-3 5.3).")]
    if s_k.is_assumed:
        notes.append(Question(keys.SNOW, s_k.value, "Snow on the ground is assumed to be {assumed:g} kN/m2."))
    if could_slide and mu < guarded - 0.01 and guards is None:
        notes.append(SLIDES)
    return row, [*notes, *unconfirmed("snow.mu_1_guarded" if guards else "snow.mu_1", climate.rules)]


def _fall(shape: Shape) -> float:
    rise = shape.plane if isinstance(shape, Plate) else shape.direction if isinstance(shape, Bar) else (0.0, 0.0)
    return atan2(-rise[1], -rise[0])
