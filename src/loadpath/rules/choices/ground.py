"""The national choices for foundations."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from loadpath.toml_input import Table

Factor = Annotated[float, Field(ge=1, le=5)]


class FactorSet(Table):
    """One combination of the sets A, M and R of EN 1997-1 Annex A."""

    name: str
    gamma_Q: Factor | None = None
    """Set A2, with G at 1. Without it the ultimate combinations of the structure apply."""
    gamma_phi: Factor = 1.0
    gamma_c: Factor = 1.0
    gamma_cu: Factor = 1.0
    gamma_R_v: Factor = 1.0
    gamma_R_h: Factor = 1.0


class UsualGround(Table):
    friction_angle_deg: float = Field(ge=10, le=50)
    greatest_pressure_kPa: float = Field(gt=0)


class Footings(Table):
    approach: str
    approaches: dict[str, list[FactorSet]]
    usual_ground: UsualGround

    @model_validator(mode="after")
    def _approach_is_defined(self) -> Self:
        if not self.approaches.get(self.approach):
            raise ValueError(f"approach must be one of {', '.join(self.approaches)}, with at least one set of factors")
        return self
