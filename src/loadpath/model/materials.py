"""Materials as recognised. Strengths are looked up in the rules by `grade`."""

from dataclasses import replace
from enum import StrEnum

from loadpath.records import record


class Family(StrEnum):
    TIMBER = "timber"
    GLULAM = "glulam"
    LVL = "lvl"
    CLT = "clt"
    BOARD = "board"
    """Wood-based panels and boarding."""
    TIMBER_FRAMING = "timber_framing"
    """Joists or studs that exist only as a layer."""
    METAL_FRAMING = "metal_framing"
    CONCRETE = "concrete"
    HOLLOW_CORE = "hollow_core"
    STEEL = "steel"
    MASONRY = "masonry"
    OTHER = "other"
    """Known, and only a weight: plaster, screed, insulation, glass, air."""
    UNKNOWN = "unknown"


TIMBER_BARS = frozenset({Family.TIMBER, Family.GLULAM, Family.LVL})


@record(eq=True, kw_only=True)
class Material:
    name: str
    """What it was taken for, in English: "reinforced concrete", "mineral wool"."""
    family: Family
    unit_weight: float
    grade: str = ""
    grade_assumed: bool = False
    E: float = 0.0
    """Mean modulus; 0 for what cannot carry load."""
    G: float = 0.0

    def is_like(self, other: "Material") -> bool:
        """Equal but for its weight, which a model may state for one element and not for the next."""
        return replace(self, unit_weight=other.unit_weight) == other


@record(eq=True)
class Layer:
    material: Material
    thickness: float


@record(eq=True, kw_only=True)
class BuildUp:
    core: Material
    """The material that would carry load."""
    unit_weight: float
    """The mean over the whole body, so that volume times this is the weight."""
    core_share: float = 1.0
    """The part of the overall thickness that is the core."""
    layers: tuple[Layer, ...] = ()
