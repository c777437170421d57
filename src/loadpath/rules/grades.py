"""Strength classes. The files are in MPa and kg/m3; the attributes are in kN/m2 and kN/m3."""

from collections.abc import Mapping
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from loadpath.model.materials import TIMBER_BARS, Family
from loadpath.toml_input import Table
from loadpath.units import KG, MM, MPA

Stress = Annotated[float, Field(gt=0), AfterValidator(lambda value: value * MPA)]


class Named(Table):
    name: str
    aliases: tuple[str, ...] = ()


class TimberGrade(Named):
    """Characteristic values. Those of LVL are edgewise unless their name says flat."""

    product: Literal["timber", "glulam", "lvl"]
    f_m_k: Stress = Field(alias="f_m_k_MPa")
    f_t_0_k: Stress = Field(alias="f_t_0_k_MPa")
    f_t_90_k: Stress = Field(alias="f_t_90_k_MPa")
    f_c_0_k: Stress = Field(alias="f_c_0_k_MPa")
    f_c_90_k: Stress = Field(alias="f_c_90_k_MPa")
    f_v_k: Stress = Field(alias="f_v_k_MPa")
    E_0_mean: Stress = Field(alias="E_0_mean_MPa")
    E_0_05: Stress = Field(alias="E_0_05_MPa")
    G_mean: Stress = Field(alias="G_mean_MPa")
    rho_k_kg_m3: float = Field(gt=0)
    rho_mean_kg_m3: float = Field(gt=0)
    stated_G_05: Stress | None = Field(None, alias="G_05_MPa")
    f_m_flat_k: Stress | None = Field(None, alias="f_m_flat_k_MPa")
    f_c_90_flat_k: Stress | None = Field(None, alias="f_c_90_flat_k_MPa")
    f_v_flat_k: Stress | None = Field(None, alias="f_v_flat_k_MPa")
    size_exponent: float | None = Field(None, gt=0)
    """The s of EN 1995-1-1 3.4, for LVL."""
    damp_factor: float = Field(1.0, ge=1)
    """Divides f_c_0_k outside service class 1."""
    k_def_flat: tuple[float, float, float] | None = None
    """By service class, where cross veneers creep more."""

    @property
    def family(self) -> Family:
        return Family(self.product)

    @property
    def G_05(self) -> float:
        """EN 338 gives none, so for sawn timber it is in the same ratio to the mean as E_0_05."""
        return self.stated_G_05 or self.G_mean * self.E_0_05 / self.E_0_mean

    @property
    def unit_weight(self) -> float:
        return self.rho_mean_kg_m3 * KG


class ConcreteGrade(Named):
    f_ck: Stress = Field(alias="f_ck_MPa")
    f_ck_cube: Stress = Field(alias="f_ck_cube_MPa")

    @property
    def family(self) -> Family:
        return Family.CONCRETE

    @property
    def E_cm(self) -> float:
        """EN 1992-1-1 Table 3.1."""
        f_cm = self.f_ck / MPA + 8
        return float(22_000 * (f_cm / 10) ** 0.3 * MPA)


class SteelGrade(Named):
    f_y: Stress = Field(alias="f_y_MPa")
    f_y_thick: Stress | None = Field(None, alias="f_y_thick_MPa")

    def f_y_at(self, t: float) -> float | None:
        """EN 1993-1-1 Table 3.1, which ends at 80 mm."""
        thickness = round(t / MM, 1)
        return self.f_y if thickness <= 40 else self.f_y_thick if thickness <= 80 else None

    @property
    def family(self) -> Family:
        return Family.STEEL


Grade = TimberGrade | ConcreteGrade | SteelGrade


class GradeTables(Table):
    timber_grades: Mapping[str, TimberGrade]
    concrete_grades: Mapping[str, ConcreteGrade]
    steel_grades: Mapping[str, SteelGrade]


def suits(grade: Grade, family: Family) -> bool:
    """Whether a material of this family can have this grade. A timber grade also tells which product it is."""
    if isinstance(grade, TimberGrade):
        return family in TIMBER_BARS
    return family is grade.family or (family is Family.HOLLOW_CORE and isinstance(grade, ConcreteGrade))
