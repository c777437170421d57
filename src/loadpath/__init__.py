"""Finds the load path in an IFC model and checks it to the Eurocodes.

The names in `__all__` are the public interface. Everything else may change.
"""

import os
from collections.abc import Iterable

from loadpath.errors import InputError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from loadpath.results import (
        AssumedValue,
        Balance,
        Check,
        DesignBasis,
        ElementResult,
        Finding,
        FoundationLoad,
        LeftOut,
        ModelFile,
        MomentBalance,
        OpenQuestion,
        PassingAnswer,
        Removal,
        RequirementResult,
        Results,
        Robustness,
        Status,
        Support,
        Tie,
        UsedSetting,
        Value,
    )

__all__ = [
    "AssumedValue",
    "Balance",
    "Check",
    "DesignBasis",
    "ElementResult",
    "Finding",
    "FoundationLoad",
    "InputError",
    "LeftOut",
    "ModelFile",
    "MomentBalance",
    "OpenQuestion",
    "PassingAnswer",
    "Removal",
    "RequirementResult",
    "Results",
    "Robustness",
    "Status",
    "Support",
    "Tie",
    "UsedSetting",
    "Value",
    "check",
]

_Path = str | os.PathLike[str]


def check(models: _Path | Iterable[_Path], config: _Path | None = None, *, previous: _Path | None = None) -> "Results":
    """Check one model, or several as one building, with an optional project file. Writes nothing.

    `previous` is the `results.json` of an earlier run, to compare the findings with.
    Raises `InputError` if a file cannot be used.
    """
    from pathlib import Path

    from loadpath.pipeline import analyse  # late, so that `loadpath --help` does not wait for the geometry kernel

    paths = [Path(models)] if isinstance(models, str | os.PathLike) else [Path(model) for model in models]
    if not paths:
        raise InputError("No model was given.")
    earlier = None if previous is None else Path(previous)
    return analyse(paths, None if config is None else Path(config), previous=earlier).results


def __getattr__(name: str) -> object:
    """The result classes are loaded on first use, since the command cannot catch Ctrl-C until this module is."""
    if name not in __all__:
        raise AttributeError(f"module 'loadpath' has no attribute {name!r}")
    return getattr(__import__("loadpath.results").results, name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
