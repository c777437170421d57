"""The national choices for combinations, imposed loads and snow."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Annotated, Literal, TypeVar

from pydantic import AfterValidator, Field, NonNegativeFloat, PositiveFloat

from loadpath.rules.varying import Varying, over
from loadpath.toml_input import Table

Duration = Literal["permanent", "long", "medium", "short", "instantaneous"]
"""The load-duration classes of EN 1995-1-1 2.3.1.2, from the longest to the shortest."""


class Psi(Table):
    psi_0: Annotated[Varying, over("leading", le=1)]
    psi_1: float = Field(ge=0, le=1)
    psi_2: float = Field(ge=0, le=1)


class DriftRules(Table):
    gamma_kN_m3: PositiveFloat
    mu_w_max: tuple[tuple[NonNegativeFloat, PositiveFloat], ...] = Field(min_length=1)
    """Pairs of the lower roof's area, rising, and the limit."""
    step_length_m: tuple[PositiveFloat, PositiveFloat]
    parapet_mu_max: PositiveFloat
    parapet_length_m: tuple[PositiveFloat, PositiveFloat]


Letter = Literal["A", "B", "C", "D", "E", "F", "G", "H"]
Use = Literal["A", "B", "C1", "C2", "C3", "C4", "C5", "D1", "D2", "E1", "F", "G", "H", "stairs", "balconies"]


class Expression(Table):
    """One expression for the ultimate limit state (STR), EN 1990 6.4.3.2."""

    name: str
    gamma_G_sup: float = Field(gt=0)
    gamma_G_inf: float = Field(gt=0)
    gamma_Q: float = Field(ge=0)
    variable_loads: Literal["leading", "accompanying", "absent"]
    """Each leads in turn with the others at psi_0; all are at psi_0; or none acts."""
    K_FI_applies: bool = True


class Combinations(Table):
    expressions: tuple[Expression, ...] = Field(min_length=1)
    K_FI: Mapping[Literal["CC1", "CC2", "CC3"], Annotated[float, Field(strict=True, gt=0)]]
    """Multiplies gamma_G_sup and gamma_Q, never gamma_G_inf."""
    default_class: Literal["CC1", "CC2", "CC3"]


class Imposed(Table):
    q_k: Annotated[Varying, over("pitch_deg", "floor")] = Field(alias="q_k_kN_m2")
    Q_k: Annotated[Varying, over("pitch_deg", "floor")] = Field(alias="Q_k_kN")


class Stairs(Table):
    q_k: Mapping[Use, NonNegativeFloat] = Field(alias="q_k_kN_m2")
    """By the category that they serve, where that differs from the greater of `imposed.stairs` and its own."""


class Barriers(Table):
    q_k: Mapping[Use, NonNegativeFloat] = Field(alias="q_k_kN_m")


class Partitions(Table):
    q_k: float = Field(alias="q_k_kN_m2", ge=0)
    """The allowance for movable partitions, EN 1991-1-1 6.3.1.2(8)."""


class SnowBand(Table):
    """Holds from this ground snow load up to the next band's."""

    from_s_k: float = Field(alias="from_s_k_kN_m2", ge=0)


class SnowPsi(Psi, SnowBand):
    pass


class SnowDuration(SnowBand):
    duration: Duration


Band = TypeVar("Band", bound=SnowBand)


def _rising_from_zero(bands: Sequence[Band]) -> Sequence[Band]:
    if not bands or bands[0].from_s_k != 0 or any(a.from_s_k >= b.from_s_k for a, b in pairwise(bands)):
        raise ValueError("from_s_k_kN_m2 must start at 0 and rise from each entry to the next")
    return bands


def _band_at(bands: Sequence[Band], s_k: float) -> Band:
    return [band for band in bands if band.from_s_k <= s_k][-1]


class Snow(Table):
    default_s_k: Annotated[Varying, over("zone", "altitude_m")] = Field(alias="default_s_k_kN_m2")
    mu_1: Annotated[Varying, over("pitch_deg", "roof")]
    mu_1_guarded: Annotated[Varying, over("pitch_deg", "roof")]
    lighter_slope: Annotated[Varying, over("pitch_deg", le=1)]
    """The share of its snow that one slope keeps in an unbalanced case."""
    added: Annotated[Varying, over("pitch_deg")] = Field(alias="added_kN_m2")
    C_s: Annotated[Varying, over("width_over_height", gt=0)]
    C_e: Mapping[Literal["windswept", "normal", "sheltered"], Annotated[float, Field(strict=True, gt=0)]]
    psi: Annotated[tuple[SnowPsi, ...], AfterValidator(_rising_from_zero)]
    duration: Annotated[tuple[SnowDuration, ...], AfterValidator(_rising_from_zero)]
    large_roofs: tuple[tuple[PositiveFloat, PositiveFloat, PositiveFloat], ...]
    """A roof's shorter side, rising, and the factors on C_e if it is square and if it is twice as long."""
    alone_on_terraces: tuple[Letter, ...]
    """The categories beside which snow on a terrace has a psi_0 of 0."""

    def psi_at(self, s_k: float) -> Psi:
        return _band_at(self.psi, s_k)

    def duration_at(self, s_k: float) -> Duration:
        return _band_at(self.duration, s_k).duration
