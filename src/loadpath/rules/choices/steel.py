"""The national choices for steel."""

from pydantic import Field

from loadpath.toml_input import Table


class SteelLimits(Table):
    """The span over the deflection: under all the load, and under the variable loads, where 0 is no limit."""

    w_max: float = Field(gt=0)
    w_variable: float = Field(ge=0)


class SteelDeflection(Table):
    floor: SteelLimits
    roof: SteelLimits
    purlin: SteelLimits


class Steel(Table):
    gamma_M0: float = Field(ge=1)
    gamma_M1: float = Field(ge=1)
    lambda_LT_0: float = Field(ge=0.2, le=0.4)
    beta: float = Field(ge=0.75, le=1)
    uses_f: bool
    """Whether chi_LT of a rolled section is raised for the shape of its moment diagram, 6.3.2.3(2)."""
    eta: float = Field(ge=1, le=1.2)
    """Of EN 1993-1-5 5.1, in the limit beyond which a web buckles in shear."""
