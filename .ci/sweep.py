"""Runs loadpath on every model of the shared sets, and fails if its own code breaks on any of them.

    sweep.py SHARED SKIPPED

A file that is refused with a message is no fault. What is left out is added to the file SKIPPED.
"""

import os
import sys
import traceback
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import loadpath

TOO_SLOW = frozenset({})
"""Each has a smaller twin in the same set, which is run."""


def fault_on(model: Path) -> str:
    config = model.parent / "project.toml"
    models = sorted(model.parent.glob("*.ifc")) if model.name == "model.ifc" else [model]
    try:
        loadpath.check(models, config if config.exists() else None)
    except loadpath.InputError:
        pass
    except Exception:
        return f"{model}\n{traceback.format_exc()}"
    return ""


def main(shared: Path, log: Path) -> int:
    os.environ["LOADPATH_RAISE"] = "1"  # a fault on one element then raises, where it would cost only that element
    found = [*shared.glob("*/*.ifc"), *shared.glob("*/*.ifczip"), *shared.glob("*/*/model.ifc")]
    skipped = sorted(model.stem for model in found if model.stem in TOO_SLOW)
    models = sorted((model for model in found if model.stem not in TOO_SLOW), key=lambda model: -model.stat().st_size)
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        faults = list(filter(None, pool.map(fault_on, models)))
    print(*faults, f"{len(faults)} of {len(models)} models broke our code", sep="\n")
    if skipped:
        with log.open("a", encoding="utf-8") as file:
            print(f"{', '.join(skipped)} (too slow)", file=file)
    return int(bool(faults) or not models)


if __name__ == "__main__":
    sys.exit(main(*map(Path, sys.argv[1:])))
