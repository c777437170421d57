"""The national choices for timber."""

from collections.abc import Mapping
from math import inf
from typing import Annotated, Literal

from pydantic import Field

from loadpath.model.materials import Family
from loadpath.rules.choices.actions import Duration, Letter
from loadpath.rules.grades import Stress
from loadpath.rules.varying import Varying, over
from loadpath.toml_input import Table
from loadpath.units import MM, MPA


class CltBoards(Table):
    usual_grade: str
    f_r_k: Stress = Field(alias="f_r_k_MPa")
    G_R: Stress = Field(alias="G_R_MPa")
    f_v_net_k: Stress = Field(alias="f_v_net_k_MPa")
    """Shear in the panel's plane, on the layers of one direction."""
    f_tor_k: Stress = Field(alias="f_tor_k_MPa")
    """Torsion of the glued crossing of two boards."""
    width_mm: float = Field(gt=0)


class Clt(Table):
    gamma_M: float = Field(ge=1)
    beta_c: float = Field(gt=0)
    k_c90: float = Field(ge=1, le=2)
    k_def: Mapping[Literal["1", "2"], Annotated[float, Field(ge=0)]]
    """By service class."""
    boards: CltBoards
    products: Mapping[str, str]
    """The layers of "160 L5s" and "160 C5s" stand under "160 5s"."""


class Connections(Table):
    gamma_M: float = Field(ge=1)


class MasonryInFire(Table):
    """The range of the tables for bearing walls, over all kinds of unit, with and without plaster."""

    minutes: tuple[float, ...]
    least_mm: tuple[float, ...]
    enough_mm: tuple[float, ...]


class FireClass(Table):
    name: str
    storeys: float = Field(default=inf, gt=0, allow_inf_nan=True)
    height_m: float = Field(default=inf, gt=0, allow_inf_nan=True)
    area_m2: float = Field(default=inf, gt=0, allow_inf_nan=True)
    minutes: Mapping[Letter, Annotated[int, Field(ge=0, le=360)]]
    """For each use that the class is open to."""


class Fire(Table):
    gamma_M_fi: float = Field(ge=1)
    leading_imposed: Literal["psi_1", "psi_2"]
    leading_snow: Literal["psi_1", "psi_2"]
    leading_wind: Literal["psi_1", "psi_2"]
    """The factor on each when it is the leading action, EN 1991-1-2 4.3.1(2)."""
    masonry: MasonryInFire
    classes: tuple[FireClass, ...]


class Vibration(Table):
    lowest_frequency_Hz: Annotated[Varying, over("floor_class", "span_m", gt=0)]
    lowest_of_main_beams_Hz: float = Field(gt=0)
    lowest_of_steel_Hz: float = Field(gt=0)
    added_mass_kg_m2: float = Field(ge=0)
    """The part of the imposed load that moves with the floor."""
    a_mm: Annotated[Varying, over("floor_class", "span_m", gt=0)]
    """The greatest deflection under 1 kN."""
    limits_velocity: bool
    b: float = Field(gt=1)
    damping: float = Field(gt=0, le=0.1)


class PanelClass(Table):
    k_mod: Mapping[
        Literal["permanent", "long", "medium", "short", "instantaneous"],
        Annotated[float, Field(strict=True, gt=0, le=1.1)],
    ]
    k_def: float = Field(ge=0)


class WoodPanel(Table):
    """Bent out of its plane. The shear values are planar (rolling) ones."""

    f_m_k: Stress = Field(alias="f_m_k_MPa")
    f_r_k: Stress = Field(alias="f_r_k_MPa")
    E: Stress = Field(alias="E_MPa")
    G_r: Stress = Field(alias="G_r_MPa")
    gamma_M: float = Field(ge=1)
    service_class: Mapping[str, PanelClass]
    """Those in which it may be used."""


class TimberProduct(Table):
    gamma_M: float = Field(ge=1)
    k_cr: Annotated[Varying, over("f_v_k_MPa", "depth_mm", "service_class", gt=0, le=1)]
    k_c90: float = Field(ge=1, le=1.75)
    """On discrete supports, where EN 1995-1-1 6.1.5(4) allows more than 1."""
    k_c90_continuous: float = Field(ge=1, le=1.75)
    beta_c: float = Field(gt=0)

    def k_cr_of(self, f_v_k: float, h: float, service_class: int) -> float:
        return self.k_cr.at(f_v_k_MPa=f_v_k / MPA, depth_mm=h / MM, service_class=service_class)


class ServiceClass(Table):
    k_mod: Mapping[Duration, Annotated[float, Field(strict=True, gt=0, le=1.1)]]
    k_def: float = Field(ge=0)


class DeflectionLimits(Table):
    """Each is the n of span / n, and 0 sets no limit."""

    inst_floor: float = Field(ge=0)
    inst_roof: float = Field(ge=0)
    net_fin: float = Field(ge=0)
    fin: float = Field(ge=0)
    variable: float = Field(ge=0)
    """At once, under the variable loads alone."""
    additional: float = Field(ge=0)
    """All that comes after the first sag under the weight."""


class Deflection(Table):
    main: DeflectionLimits
    secondary: DeflectionLimits
    """Rafters and purlins. Floor joists are main members."""


class Timber(Table):
    solid: TimberProduct
    glulam: TimberProduct
    lvl: TimberProduct
    service_class: Mapping[Literal["1", "2", "3"], ServiceClass]
    duration: Mapping[Literal[Letter, "concentrated"], Duration]
    """Of imposed loads, by the category's letter. Snow has `Snow.duration_at`."""
    deflection: Deflection

    def product(self, family: Family) -> TimberProduct:
        return {Family.TIMBER: self.solid, Family.GLULAM: self.glulam, Family.LVL: self.lvl}[family]

    def k_mod(self, service_class: int, duration: Duration) -> float:
        return self._service_class(service_class).k_mod[duration]

    def k_def(self, service_class: int) -> float:
        return self._service_class(service_class).k_def

    def _service_class(self, number: int) -> ServiceClass:
        return {int(key): value for key, value in self.service_class.items()}[number]
