"""Annex files that were written for an earlier release."""

from pathlib import Path

from pydantic import PositiveFloat

from loadpath.rules.provenance import Sourced
from loadpath.toml_input import Table, validated

MORE_CAUTIOUS = {"gamma_G_stb": min, "gamma_G_dst": max, "gamma_Q": max}


class _WindEquilibrium(Table):
    gamma_G_stb: PositiveFloat | None = None
    gamma_G_dst: PositiveFloat | None = None
    gamma_Q: PositiveFloat | None = None


class _Wind(Table):
    equilibrium: _WindEquilibrium


class _Annex(Table):
    wind: _Wind


def up_to_date(annex: Sourced, path: Path) -> tuple[Sourced, tuple[str, ...]]:
    """With its warnings. `[wind.equilibrium]` was a second set of EQU factors, and the more cautious set is kept."""
    wind, factors = annex.values["wind"], annex.values["equilibrium"]
    if not isinstance(wind, dict) or not isinstance(factors, dict) or "equilibrium" not in wind:
        return annex, ()
    earlier = validated(_Annex, {"wind": {"equilibrium": wind["equilibrium"]}}, path).wind.equilibrium
    wind, factors, origins, warnings = dict(wind), dict(factors), dict(annex.origins), []
    del wind["equilibrium"]
    for name, value in earlier.model_dump(exclude_none=True).items():
        origin = origins.pop(f"wind.equilibrium.{name}")
        if not isinstance(factors[name], int | float) or factors[name] == value:
            continue
        if MORE_CAUTIOUS[name](factors[name], value) == value:
            factors[name], origins[f"equilibrium.{name}"] = value, origin
        warnings.append(
            f"{path.name}: wind.equilibrium.{name} and equilibrium.{name} differ. They are one factor, and the more "
            f"cautious value, {factors[name]:g}, is used. State it in [equilibrium] alone."
        )
    return Sourced(annex.values | {"wind": wind, "equilibrium": factors}, origins), tuple(warnings)
