"""The section of a slab, and the bars that each of its four layers has or could have."""

import re
from collections.abc import Iterable, Mapping
from enum import Enum

from loadpath.checks.basis import Basis
from loadpath.checks.concrete.properties import Concrete
from loadpath.checks.concrete.reinforcement import MESH_DIAMETERS, Spaced, parse_spaced, spaced_options
from loadpath.checks.subject import Subject
from loadpath.model.conditions import Need, Requirement
from loadpath.model.shapes import Plate
from loadpath.model.source import Element
from loadpath.project import keys
from loadpath.project.key import Key
from loadpath.project.settings import SettingSource
from loadpath.records import record
from loadpath.rules.choices.concrete import SlabFactors
from loadpath.surroundings.concrete import NEARLY_ALL, slab_above, void_formers
from loadpath.units import MM

LEAST_DEPTH = 20 * MM
NAMED_DIAMETER = re.compile(r"(?<![A-Za-z\d])[HTDØ⌀] ?([6-9]|[12]\d|32)(?!\d)")


class BarLayer(Enum):
    """The main bars lie outermost, along the span or the way of the greatest sagging."""

    BOTTOM = keys.SLAB_BOTTOM_BARS
    TOP = keys.SLAB_TOP_BARS
    BOTTOM_CROSS = keys.SLAB_BOTTOM_CROSS_BARS
    TOP_CROSS = keys.SLAB_TOP_CROSS_BARS

    @staticmethod
    def at(top: bool, cross: bool = False) -> "BarLayer":
        return list(BarLayer)[int(top) + 2 * int(cross)]

    @property
    def key(self) -> Key[str]:
        return self.value

    @property
    def is_top(self) -> bool:
        return self in (BarLayer.TOP, BarLayer.TOP_CROSS)

    @property
    def is_cross(self) -> bool:
        return self in (BarLayer.BOTTOM_CROSS, BarLayer.TOP_CROSS)

    @property
    def words(self) -> str:
        return f"{'top' if self.is_top else 'bottom'} {'cross' if self.is_cross else 'main'} bars"


@record(eq=True)
class Mat:
    """One layer of bars in a metre of slab."""

    bars: Spaced
    d: float
    A_s: float


@record(kw_only=True)
class Slab:
    basis: Basis
    concrete: Concrete
    h: float
    fill: float
    """The share of it that is concrete; 1 if it is solid."""
    is_drop: bool
    has_partitions: bool
    stated: Mapping[BarLayer, Spaced]
    """The bars that the project file or the model gives."""
    pitches: Mapping[BarLayer, float]
    """The model can give these without a diameter."""

    @property
    def factors(self) -> SlabFactors:
        return self.basis.annex.concrete_slabs

    def greatest_spacing(self, secondary: bool) -> float:
        """EN 1992-1-1 9.3.1.1(3). Main bars keep throughout to the limit for areas of greatest moment."""
        rule = self.factors
        if secondary:
            return min(rule.secondary_spacing_h * self.h, rule.secondary_spacing_mm * MM)
        return min(rule.main_spacing_h * self.h, rule.main_spacing_mm * MM)

    def options(self, layer: BarLayer, outer_diameter: float, secondary: bool = False) -> list[Mat]:
        """Lightest first. Bars that are to be chosen are no thicker than an eighth of the slab."""
        sizes = [size for size in MESH_DIAMETERS if size <= max(self.h / 8, MESH_DIAMETERS[1]) + 1e-6]
        if stated := self.stated.get(layer):
            found = [stated]
        elif pitch := self.pitches.get(layer):
            found = [Spaced(size, pitch) for size in sizes]
        else:
            found = spaced_options(self.greatest_spacing(secondary), sizes)
        mats = (Mat(bars, self._depth(bars.diameter, outer_diameter), bars.area) for bars in found)
        return [mat for mat in mats if mat.d >= LEAST_DEPTH]

    def _depth(self, diameter: float, outer_diameter: float) -> float:
        concrete = self.concrete
        needed = 0.0 if concrete.cover_stated else concrete.cover_needed(outer_diameter or diameter)
        return self.h - max(concrete.cover, needed) - outer_diameter - diameter / 2


def given_bars(element: Element, layers: Iterable[BarLayer]) -> tuple[dict[BarLayer, Spaced], dict[BarLayer, float]]:
    """The `stated` and the `pitches` of these layers."""
    named = NAMED_DIAMETER.findall(" ".join(element.properties.get(name, "") for name in ("Description", "Reference")))
    stated, pitches = {}, {}
    for layer in layers:
        if pitch := _pitch(element, layer):
            pitches[layer] = pitch
        modelled = Spaced(min(map(int, named)) * MM, pitch) if pitch and named else None
        setting = element.settings.resolve(layer.key, model=str(modelled) if modelled else None, assumed="")
        if bars := modelled if setting.source is SettingSource.MODEL else parse_spaced(setting.value):
            stated[layer] = bars
    return stated, pitches


def _pitch(element: Element, layer: BarLayer) -> float:
    """The widest that Pset_ReinforcementBarPitchOfSlab gives for it, or 0."""
    way, face = "Long" if layer.is_cross else "Short", "Top" if layer.is_top else "Lower"
    names = (f"{way}{zone}{face}BarPitch" for zone in ("Outside", "InsideCenter", "InsideEnd"))
    return max(element.lengths.get(name, 0.0) for name in names)


def depth_of(subject: Subject, plate: Plate) -> tuple[float, Requirement | None]:
    """A drop panel has the depth of the slab on it as well, if it meets this requirement."""
    h, above = round(plate.thickness * subject.member.build_up.core_share, 5), slab_above(subject, plate)
    wording = "It is taken for a drop panel, cast in one with the {value:.0f} mm slab that lies on it."
    return h + above, Requirement(Need.EXECUTION, wording, above / MM, "mm") if above else None


def fill_of(subject: Subject, plate: Plate) -> float:
    whole = plate.footprint.area * plate.slope_factor * plate.thickness
    fill = (plate.volume - void_formers(subject, plate)) / whole
    return 1.0 if fill >= NEARLY_ALL else max(fill, 0.05)
