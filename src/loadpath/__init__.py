"""Finds the load path in an IFC model and checks it to the Eurocodes.

The names in `__all__` are the public interface. Everything else may change.
"""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from loadpath.errors import InputError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from loadpath.results import (
        AssumedValue,
        Balance,
        Change,
        Check,
        ComparedCheck,
        Comparison,
        DesignBasis,
        ElementResult,
        Finding,
        FoundationLoad,
        LeftOut,
        ModelFile,
        MomentBalance,
        OpenQuestion,
        PassingAnswer,
        Proposal,
        Removal,
        RequirementResult,
        Results,
        Robustness,
        Status,
        Support,
        Tie,
        TieChoice,
        UsedSetting,
        Value,
    )

__all__ = [
    "AssumedValue",
    "Balance",
    "Change",
    "Check",
    "ComparedCheck",
    "Comparison",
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
    "Proposal",
    "Removal",
    "RequirementResult",
    "Results",
    "Robustness",
    "Status",
    "Support",
    "Tie",
    "TieChoice",
    "UsedSetting",
    "Value",
    "check",
]

_Path = str | os.PathLike[str]


def check(
    models: _Path | Iterable[_Path],
    config: "_Path | Mapping[str, Any] | None" = None,
    *,
    previous: "_Path | Results | Iterable[_Path | Results] | None" = None,
    out: _Path | None = None,
) -> "Results":
    """Check one model, or several as one building.

    `config` is a project file, or a mapping with the same content. `previous` is one or several of: earlier results,
    their file, and a BCF file. With `out` the command's outputs are written to that folder; otherwise nothing is.
    Raises `InputError` if a file cannot be used.
    """
    from loadpath.cli.library import checked  # late, so that `loadpath --help` does not wait for the geometry kernel

    return checked(models, config, previous, out)


def __getattr__(name: str) -> object:
    """The result classes are loaded on first use, since the command cannot catch Ctrl-C until this module is."""
    if name == "__version__":
        return __import__("importlib.metadata").metadata.version("loadpath")
    if name not in __all__:
        raise AttributeError(f"module 'loadpath' has no attribute {name!r}")
    return getattr(__import__("loadpath.results").results, name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
