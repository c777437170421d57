"""The data for heat and moisture."""

from collections.abc import Mapping
from typing import Annotated

from pydantic import Field

from loadpath.rules.loading import DATA
from loadpath.rules.provenance import read_sourced
from loadpath.toml_input import Table, validated

Curve = tuple[tuple[float, float, float], ...]
Monthly = Annotated[tuple[float, ...], Field(min_length=12, max_length=12)]


class ThermalMaterial(Table):
    lam: float = Field(alias="lambda_W_mK", gt=0)
    mu: float = Field(ge=1)


class EnergyRules(Table):
    name: str
    valid_from: str
    climate: str
    monthly_C: Monthly
    monthly_humidity: Monthly
    ground_above_mean_K: Monthly
    design_C: float
    indoor_C: float
    vapour_excess_g_m3: float
    reference_U: Mapping[str, float]
    greatest_U: Mapping[str, float]
    reference_windows: float
    reference_q_50: float
    reference_recovery: float
    greatest_q_50: float
    leakage_x: tuple[float, ...]
    ventilation_dm3_s_m2: float
    electric_gains_W_m2: float
    people_W_m2: float
    hot_water_kWh_m2: float
    most_hot_water_kWh: float
    form_factors: Mapping[str, float]
    house_limit: Curve
    largest_house_m2: float
    classes_for_m2: tuple[float, float]
    classes: Mapping[str, Curve]


class PhysicsRules(Table):
    materials: Mapping[str, ThermalMaterial]
    energy: EnergyRules


def load_physics() -> PhysicsRules:
    """With the energy rules of the latest date."""
    folder = DATA / "physics"
    energy = read_sourced(max(folder.glob("finland-*.toml"))).values
    return validated(PhysicsRules, read_sourced(folder / "materials.toml").values | energy, folder)
