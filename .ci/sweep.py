"""Runs loadpath on the shared models that accept.py does not judge, and fails if its own code breaks on any.

    sweep.py SHARED [MODEL TO SKIP ...]

A file that is refused with a message is no fault.
"""

import csv
import os
import sys
import traceback
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import loadpath

JUDGED = ("cases", "faults", "frames", "misreads")


def fault_on(model: Path) -> str:
    config = model.parent / "project.toml"
    models = sorted(model.parent.glob("*.ifc")) if model.name == "model.ifc" else [model]
    try:
        results = loadpath.check(models, config if config.exists() else None)
        assert len(results.questions) <= 30
        assert all(finding.certainty for finding in results.findings if finding.severity == "error")
        assert all(len(element.reason) <= 400 for element in results.elements)
    except loadpath.InputError:
        pass
    except Exception:
        return f"{model}\n{traceback.format_exc()}"
    return ""


def main(shared: Path, *skipped: Path) -> int:
    os.environ["LOADPATH_RAISE"] = "1"  # a fault on one element then raises, where it would cost only that element
    found = [*shared.glob("*/*.ifc"), *shared.glob("*/*.ifczip"), *shared.glob("*/*/model.ifc")]
    with (shared / "models" / "manifest.csv").open(encoding="utf-8") as rows:
        judged = {shared / "models" / row["name"] for row in csv.DictReader(rows) if row["use"] == "whole building"}
    judged |= {*skipped, *(model for name in JUDGED for model in shared.glob(f"{name}/*/model.ifc"))}
    models = sorted(set(found) - judged, key=lambda model: -model.stat().st_size)
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        faults = list(filter(None, pool.map(fault_on, models)))
    print(*faults, f"{len(faults)} of {len(models)} models broke our code", sep="\n")
    return int(bool(faults) or not models)


if __name__ == "__main__":
    sys.exit(main(*map(Path, sys.argv[1:])))
