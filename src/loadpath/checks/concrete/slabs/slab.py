"""The section of a slab, and the bars that each of its four layers has or could have."""

import re
from dataclasses import dataclass
from enum import Enum

from loadpath.checks.concrete.properties import Concrete, concrete_of, length_mm
from loadpath.checks.concrete.reinforcement import MESH_DIAMETERS, Spaced, parse_spaced, spaced_options
from loadpath.checks.subject import Subject
from loadpath.model.building import WEIGHT_ROLES
from loadpath.model.conditions import Note, OldNote
from loadpath.model.materials import Family
from loadpath.model.shapes import Plate
from loadpath.project import keys
from loadpath.rules.choices.concrete import SlabFactors
from loadpath.units import MM

SOLID = 0.95
LIGHT = 12.0  # kN/m3; a body lighter than this inside a slab forms a void
TOUCHING = 0.02
LARGEST_DROP = 16.0  # m2
LEAST_DEPTH = 20 * MM
DIAMETER = re.compile(r"(?<![A-Za-z\d])[HTDØ⌀] ?([6-9]|[12]\d|32)(?!\d)")


class Layer(Enum):
    """The main bars lie outermost, along the span or the way of the greatest sagging. The values are project keys."""

    BOTTOM = "slab_bottom_bars"
    TOP = "slab_top_bars"
    BOTTOM_CROSS = "slab_bottom_cross_bars"
    TOP_CROSS = "slab_top_cross_bars"

    @staticmethod
    def at(top: bool, cross: bool = False) -> "Layer":
        return list(Layer)[int(top) + 2 * int(cross)]

    @property
    def is_top(self) -> bool:
        return self in (Layer.TOP, Layer.TOP_CROSS)

    @property
    def is_cross(self) -> bool:
        return self in (Layer.BOTTOM_CROSS, Layer.TOP_CROSS)

    @property
    def words(self) -> str:
        return f"{'top' if self.is_top else 'bottom'} {'cross' if self.is_cross else 'main'} bars"


@dataclass(frozen=True, slots=True)
class Mat:
    """One layer of bars in a metre of slab."""

    bars: Spaced
    d: float
    A_s: float


@dataclass(frozen=True, eq=False, slots=True, kw_only=True)
class Slab:
    subject: Subject
    plate: Plate
    concrete: Concrete
    h: float
    fill: float
    """The share of it that is concrete; 1 if it is solid."""
    is_drop: bool
    has_partitions: bool
    notes: tuple[Note, ...]

    @property
    def factors(self) -> SlabFactors:
        return self.subject.rules.annex.concrete_slabs

    def greatest_spacing(self, secondary: bool) -> float:
        """EN 1992-1-1 9.3.1.1(3). Main bars keep throughout to the limit for areas of greatest moment."""
        rule = self.factors
        if secondary:
            return min(rule.secondary_spacing_h * self.h, rule.secondary_spacing_mm * MM)
        return min(rule.main_spacing_h * self.h, rule.main_spacing_mm * MM)

    def stated(self, layer: Layer) -> Spaced | None:
        element = self.subject.member.element
        if own := parse_spaced(element.settings[keys.BY_LABEL[layer.value]]):
            return own
        pitch = self.pitch(layer)
        named = DIAMETER.findall(" ".join(element.properties.get(name, "") for name in ("Description", "Reference")))
        return Spaced(min(map(int, named)) * MM, pitch) if pitch and named else None

    def pitch(self, layer: Layer) -> float | None:
        """The widest that Pset_ReinforcementBarPitchOfSlab gives for it."""
        way, face = "Long" if layer.is_cross else "Short", "Top" if layer.is_top else "Lower"
        names = (f"{way}{zone}{face}BarPitch" for zone in ("Outside", "InsideCenter", "InsideEnd"))
        pitches = (length_mm(self.subject.member.element.properties.get(name), 50, 1000) for name in names)
        return max(filter(None, pitches), default=0.0) * MM or None

    def options(self, layer: Layer, outer_diameter: float, secondary: bool = False) -> list[Mat]:
        """Lightest first. Bars that are to be chosen are no thicker than an eighth of the slab."""
        sizes = [size for size in MESH_DIAMETERS if size <= max(self.h / 8, MESH_DIAMETERS[1]) + 1e-6]
        if stated := self.stated(layer):
            found = [stated]
        elif pitch := self.pitch(layer):
            found = [Spaced(size, pitch) for size in sizes]
        else:
            found = spaced_options(self.greatest_spacing(secondary), sizes)
        mats = (Mat(bars, self._depth(bars.diameter, outer_diameter), bars.area) for bars in found)
        return [mat for mat in mats if mat.d >= LEAST_DEPTH]

    def _depth(self, diameter: float, outer_diameter: float) -> float:
        concrete = self.concrete
        needed = 0.0 if concrete.cover_stated else concrete.cover_needed(outer_diameter or diameter)
        return self.h - max(concrete.cover, needed) - outer_diameter - diameter / 2


def slab_of(subject: Subject, plate: Plate, has_partitions: bool) -> Slab:
    concrete, notes = concrete_of(subject)
    h = round(plate.thickness * subject.member.build_up.core_share, 5)
    if above := _slab_above(subject, plate):
        text = f"It is taken for a drop panel, cast in one with the {above / MM:.0f} mm slab that lies on it."
        notes += (OldNote("drop_panel", text, condition=True),)
    fill = (plate.volume - _void_formers(subject, plate)) / (
        plate.footprint.area * plate.slope_factor * plate.thickness
    )
    return Slab(
        subject=subject,
        plate=plate,
        concrete=concrete,
        h=h + above,
        fill=1.0 if fill >= SOLID else max(fill, 0.05),
        is_drop=above > 0,
        has_partitions=has_partitions,
        notes=notes,
    )


def _void_formers(subject: Subject, plate: Plate) -> float:
    """The volume of the light bodies that stand inside it."""
    near = subject.run.neighbours.within(plate.footprint, plate.z_min + TOUCHING, plate.z_max - TOUCHING)
    return sum(
        other.shape.volume
        for other in (subject.building.members[index] for index in near)
        if other.role in WEIGHT_ROLES
        and other.build_up.unit_weight < LIGHT
        and other.shape.z_min >= plate.z_min - TOUCHING
        and other.shape.z_max <= plate.z_max + TOUCHING
        and plate.footprint.contains(other.shape.footprint.centroid)
    )


def _slab_above(subject: Subject, plate: Plate) -> float:
    """The thickness of a much larger concrete slab that lies on all of it, or 0."""
    area = plate.footprint.area
    near = subject.run.neighbours.within(plate.footprint, plate.z_max, plate.z_max + TOUCHING)
    for other in (subject.building.members[index] for index in near if area <= LARGEST_DROP):
        shape = other.shape
        if (
            isinstance(shape, Plate)
            and other.material.family is Family.CONCRETE
            and other.role not in WEIGHT_ROLES
            and abs(shape.z_min - plate.z_max) <= TOUCHING
            and shape.footprint.area > 3 * area
            and shape.footprint.intersection(plate.footprint).area > SOLID * area
        ):
            return shape.thickness * other.build_up.core_share
    return 0.0
