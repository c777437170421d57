"""The national choices for the building as a whole: equilibrium, shear walls, ties and robustness."""

from collections.abc import Mapping
from typing import Literal

from pydantic import Field, PositiveFloat, PositiveInt, model_validator

from loadpath.toml_input import Table


class EquilibriumFactors(Table):
    """The factors of EQU."""

    gamma_G_dst: float = Field(ge=1)
    gamma_G_stb: float = Field(gt=0, le=1)
    gamma_Q: float = Field(ge=1)
    K_FI_applies: bool


class HoldDowns(Table):
    framing: PositiveFloat
    clt: PositiveFloat
    masonry: PositiveFloat


class Fixings(Table):
    framing: PositiveFloat
    clt: PositiveFloat
    concrete: PositiveFloat


class SwayLimits(Table):
    drift: float = Field(ge=50, le=2000)


class ShearWalls(Table):
    concrete_friction: float = Field(ge=0, le=1)
    greatest_hold_down_kN: HoldDowns
    greatest_fixing_kN_m: Fixings


class BasicTieForce(Table):
    """F_t = min(most, base + per_storey n_s)."""

    base: float = Field(alias="base_kN_m", gt=0)
    per_storey: float = Field(alias="per_storey_kN_m", ge=0)
    most: float = Field(alias="most_kN_m", gt=0)


class FloorWeight(Table):
    g_k: float = Field(alias="g_k_kN_m2", gt=0)
    q: float = Field(alias="q_kN_m", gt=0)
    least: float = Field(alias="least_kN", gt=0)


class ByWidth(Table):
    """What only the method "by_width" uses."""

    most: float = Field(alias="most_kN", gt=0)
    heavy: FloorWeight
    light: FloorWeight
    k_on_steel: float = Field(gt=0)
    k_otherwise: float = Field(gt=0)

    @model_validator(mode="after")
    def _in_order(self) -> "ByWidth":
        if self.light.g_k >= self.heavy.g_k:
            raise ValueError("g_k_kN_m2 must be less for the light floor than for the heavy one")
        return self


class TieRules(Table):
    method: Literal["recommended", "by_width"]
    """The larger of EN 1992-1-1 9.10 and EN 1991-1-7 Annex A, or a force for each metre that a tie serves."""
    q_1: float = Field(alias="q_1_kN_m", gt=0)
    Q_2: float = Field(alias="Q_2_kN", gt=0)
    q_3: float = Field(alias="q_3_kN_m", gt=0)
    Q_4: float = Field(alias="Q_4_kN", gt=0)
    f_tie_fac: float = Field(alias="f_tie_fac_kN_m", gt=0)
    F_tie_col: float = Field(alias="F_tie_col_kN", gt=0)
    F_t: BasicTieForce
    frame_classes: tuple[str, ...]
    F_t_classes: tuple[str, ...]
    vertical_classes: tuple[str, ...]
    """The robustness classes that need the ties of A.5.1, those that follow from F_t, and vertical ones."""
    frame_least: float = Field(alias="frame_least_kN", gt=0)
    wall_vertical: float = Field(alias="wall_vertical_kN_m", gt=0)
    least_on_close_ties: bool
    """Whether the least force of a tie holds for each joint between planks too."""
    joint_shear_MPa: float = Field(gt=0)
    by_width: ByWidth


class RobustnessClass(Table):
    """A row of EN 1991-1-7 Table A.1. Its limits go by "house", a category of use, or the letter of one."""

    name: str
    within: Literal["CC1", "CC2", "CC3"]
    storeys: Mapping[str, PositiveInt] | None = None
    """A use that is not listed is not in this class. None admits every building."""
    floor_m2: Mapping[str, PositiveFloat] = Field(default_factory=dict)
    height_m: PositiveFloat | None = None
    removals: bool = False
    risk_assessment: bool = False


class RobustnessRules(Table):
    classes: tuple[RobustnessClass, ...] = Field(min_length=1)
    """From the lowest."""
    lost_share: float = Field(gt=0, le=1)
    lost_area_m2: PositiveFloat
    wall_length_to_height: PositiveFloat
    A_d_kN_m2: PositiveFloat
