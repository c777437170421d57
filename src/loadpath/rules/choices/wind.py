"""The national choices for wind."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from loadpath.project.values import Label
from loadpath.rules.choices.actions import Duration, Psi
from loadpath.rules.varying import Varying, over
from loadpath.toml_input import Table

Row = tuple[float, ...]


def _require_rows(heading: Row, rows: Sequence[Sequence[object]]) -> None:
    if not heading or any(a >= b for a, b in pairwise(heading)) or any(len(row) != len(heading) for row in rows):
        raise ValueError("the heading must rise, and every row must have one value for each of its entries")


class Terrain(Table):
    z_0_m: float = Field(gt=0)
    z_min_m: float = Field(gt=0)
    k_r: float | None = Field(default=None, gt=0)
    """In place of (4.5)."""
    k_I: float | None = Field(default=None, gt=0)
    c_e: Annotated[Varying, over("height_m", gt=0)] | None = None
    """q_p / q_b, in place of the profile of 4.3 to 4.5."""


class Velocity(Table):
    default_v_b0_m_s: Annotated[Varying, over("zone", gt=0)]
    c_alt: Annotated[Varying, over("altitude_m", gt=0)]
    default_terrain: Label
    rho_kg_m3: float = Field(gt=0)
    k_I: float = Field(gt=0)
    K: float = Field(gt=0)
    n: float = Field(gt=0)
    terrain: Mapping[str, Terrain]

    def terrain_named(self, name: str) -> str | None:
        return next((each for each in self.terrain if each.casefold() == name.strip().casefold()), None)

    @model_validator(mode="after")
    def _has_its_default(self) -> Self:
        if self.terrain_named(self.default_terrain) is None:
            raise ValueError(f"default_terrain must be one of {', '.join(self.terrain)}")
        return self


class Force(Table):
    from_h_over_d: float = Field(ge=0)
    d_over_b: Row
    slenderness: Row
    c_f: tuple[Row, ...]
    last_psi_lambda: float = Field(gt=0, le=1)
    """The end-effect factor in the last row, which a more slender building does without."""

    @model_validator(mode="after")
    def _is_a_table(self) -> Self:
        _require_rows(self.d_over_b, self.c_f)
        _require_rows(self.slenderness, [self.c_f])
        return self


class Internal(Table):
    c_pi_high: float = Field(ge=0)
    c_pi_low: float = Field(le=0)


class WallZones(Table):
    h_over_d: Row
    c_pe_10: Mapping[str, Row]
    c_pe_1: Mapping[str, Row]

    @model_validator(mode="after")
    def _is_a_table(self) -> Self:
        _require_rows(self.h_over_d, [*self.c_pe_10.values(), *self.c_pe_1.values()])
        return self


class FreeWalls(Table):
    l_over_h: Row
    c_p_net: Mapping[Literal["A", "B"], Row]

    @model_validator(mode="after")
    def _is_a_table(self) -> Self:
        _require_rows(self.l_over_h, list(self.c_p_net.values()))
        return self


class RoofZones(Table):
    pitch_deg: Row
    suction: Mapping[str, Row]
    pressure: Row

    @model_validator(mode="after")
    def _is_a_table(self) -> Self:
        _require_rows(self.pitch_deg, [*self.suction.values(), self.pressure])
        return self


class Roofs(Table):
    flat: RoofZones
    windward: RoofZones
    duopitch_leeward: RoofZones
    duopitch_gable: RoofZones
    monopitch_leeward: RoofZones
    monopitch_gable: RoofZones
    canopy: RoofZones
    duopitch_canopy: RoofZones


class Wind(Table):
    psi: Psi
    duration: Duration
    velocity: Velocity
    force: Force
    internal: Internal
    walls: WallZones
    free_walls: FreeWalls
    roofs: Roofs
