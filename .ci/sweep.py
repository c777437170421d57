"""Runs loadpath on every model of the shared sets, and fails if its own code breaks on any of them.

    sweep.py SHARED

A file that is refused with a message is no fault.
"""

import os
import sys
import traceback
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import loadpath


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


def main(shared: Path) -> int:
    os.environ["LOADPATH_RAISE"] = "1"  # a fault on one element then raises, where it would cost only that element
    found = [*shared.glob("*/*.ifc"), *shared.glob("*/*.ifczip"), *shared.glob("*/*/model.ifc")]
    models = sorted(found, key=lambda model: -model.stat().st_size)
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        faults = list(filter(None, pool.map(fault_on, models)))
    print(*faults, f"{len(faults)} of {len(models)} models broke our code", sep="\n")
    return int(bool(faults) or not models)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
