"""The national choices for masonry."""

from collections.abc import Mapping

from pydantic import Field, PositiveFloat

from loadpath.project.values import UnitKind
from loadpath.rules.grades import Stress
from loadpath.toml_input import Table


class MasonryUnits(Table):
    """One kind of unit. The lists of factors have one entry for each group."""

    K: tuple[PositiveFloat, ...] = Field(min_length=1)
    K_thin: tuple[PositiveFloat, ...]
    alpha_thin: tuple[PositiveFloat, ...]
    usual_group: int = Field(ge=1, le=4)
    widest_mm: PositiveFloat
    """A thicker wall has a mortar joint along it."""
    strengths: tuple[Stress, ...] = Field(alias="strengths_MPa", min_length=1)
    """The f_b that are commonly made, rising."""
    phi_inf: float = Field(ge=0)
    f_xk2: Stress = Field(alias="f_xk2_MPa")
    f_vk0: Stress = Field(alias="f_vk0_MPa")


class MasonryRules(Table):
    gamma_M: float = Field(ge=1)
    gamma_M_steel: float = Field(ge=1)
    K_E: PositiveFloat
    creep_slenderness: float = Field(ge=0)
    greatest_slenderness: PositiveFloat
    alpha: PositiveFloat
    beta: float = Field(ge=0)
    units: Mapping[UnitKind, MasonryUnits]


class MasonryFlexure(Table):
    f_xk1: Mapping[UnitKind, Stress] = Field(alias="f_xk1_MPa")
    below_M5: Mapping[UnitKind, tuple[Stress, Stress]] = Field(alias="below_M5_MPa")
    in_thin_layers: Mapping[UnitKind, tuple[Stress, Stress]] = Field(alias="in_thin_layers_MPa")
    best: tuple[Stress, Stress] = Field(alias="best_MPa")
    """These three have f_xk1 and f_xk2."""
    best_gamma_M: float = Field(ge=1)
