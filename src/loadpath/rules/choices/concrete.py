"""The national choices for concrete, precast and composite."""

from collections.abc import Mapping
from typing import Annotated

from pydantic import Field

from loadpath.project.values import Exposure
from loadpath.rules.varying import Varying, over
from loadpath.toml_input import Table


class ConcreteFactors(Table):
    gamma_c: float = Field(ge=1)
    gamma_s: float = Field(ge=1)
    alpha_cc: Annotated[Varying, over("check", gt=0, le=1)]
    alpha_ct: float = Field(gt=0, le=1)
    C_Rd_c_times_gamma_c: float = Field(gt=0)
    v_min_factor: Annotated[Varying, over("depth_mm")]
    """The 0.035 of expression 6.3N."""
    k_1: float = Field(ge=0)
    """On the axial stress in V_Rd,c."""
    cot_theta_max: Annotated[Varying, over("concrete_share", ge=1)]
    """The share is V_Rd,cc / V_Ed."""
    theta_0: float = Field(gt=0)
    rho_max: float = Field(gt=0, le=0.1)
    """A_s,max over A_c, away from laps."""
    column_least_bar_mm: float = Field(gt=0, le=32)
    delta_c_dev_mm: float = Field(ge=0)
    c_min_dur_mm: Mapping[Exposure, Annotated[float, Field(strict=True, gt=0)]]

    @property
    def C_Rd_c(self) -> float:
        return self.C_Rd_c_times_gamma_c / self.gamma_c


class SlabFactors(Table):
    v_Rd_max_factor: float = Field(gt=0, le=0.5)
    """On nu f_cd, at the face of a column."""
    k_max: float = Field(ge=1)
    """The most that links may raise the punching resistance by."""
    main_spacing_h: float = Field(ge=1)
    main_spacing_mm: float = Field(ge=100)
    secondary_spacing_h: float = Field(ge=1)
    secondary_spacing_mm: float = Field(ge=100)
    """The greatest spacing of bars is the lesser of a multiple of the thickness and a length."""
    own_punching_rule: bool
    """True for Finland's rule, in which C_Rd,c grows with the size of the column and there is no v_min."""


class WallFactors(Table):
    alpha_cc_pl: float = Field(gt=0, le=1)
    alpha_ct_pl: float = Field(gt=0, le=1)
    alpha_lcc: float = Field(gt=0, le=1)
    """On both strengths of lightweight concrete."""
    rho_v_min: float = Field(gt=0, le=0.01)
    rho_h_min: float = Field(gt=0, le=0.01)
    horizontal_share: float = Field(ge=0, le=1)
    """The least horizontal steel, as a part of the vertical."""


class PlankType(Table):
    name: str
    depth_mm: float = Field(gt=0)
    weight_kg_m2: float = Field(gt=0)
    least_bearing_mm: float = Field(gt=0)
    longest_span_m: float = Field(gt=0)


class HollowCore(Table):
    width_m: float = Field(gt=0)
    types: tuple[PlankType, ...] = Field(min_length=1)


class Composite(Table):
    gamma_Vs: float = Field(ge=1)
    span_to_deflection: float = Field(gt=0)
    span_to_sheet_deflection: float = Field(gt=0)
    """Of the bare sheet under wet concrete."""
    names: tuple[str, ...]
