"""Our take-down beside Pynite's solution of the SAF workbook: python -m tests.validation.second_opinion MODEL ...

It prints the rows of the table in second_opinion.md, and on standard error each difference of more than 15 %.
"""

import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import numpy as np

from loadpath.handover.selecting import selection_of
from loadpath.handover.systems import Line
from loadpath.model.actions import FLOOR_CASES, Case, Tally
from loadpath.model.building import Role
from loadpath.pipeline import analyse
from loadpath.report.saf.workbook import saf_workbook
from tests.validation.saf_reader import Solved, names

LASTING = (Case.G, *FLOOR_CASES)
SLIGHT = {"columns": 5.0, "footings": 5.0, "moments": 1.0}  # kN and kNm


class SecondOpinion:
    """Its tables hold pairs of our figure and Pynite's. Those by member are under the permanent and imposed loads."""

    def __init__(self, analysis, in_plane=1.0):
        self.analysis, self._selection = analysis, selection_of(analysis.path, analysis.run)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "saf.xlsx")
            path.write_bytes(saf_workbook(analysis.path, analysis.run, analysis.loads, analysis.results))
            self.solved = solved = Solved(path, in_plane)
        solved.model.add_load_combo("G + Q", {case.name: 1.0 for case in LASTING})
        solved.solve(solved.cases if in_plane == 1 else ())
        self.columns, self.moments, self.footings = {}, {}, self._footings()
        bars = [row["Name"] for row in solved.sheets["StructuralCurveMember"] if "GlobalId" in row]
        lines = [each for each in self._selection.systems.values() if isinstance(each, Line)]
        for name, line in zip(bars, lines, strict=True):
            self._compare(name, line.member, analysis.run.carried[line.member.index])

    @property
    def totals(self):
        """By load case. The wind along both axes is added, since each building of a model has its own."""
        solved, loads, afloat = self.solved, self.analysis.loads.applied, self._selection.afloat
        applied = sum(each.total for index, each in enumerate(loads) if index not in afloat)
        found = {name: (applied[Case[name]], solved.total(name)) for name in solved.cases if name in Case.__members__}
        if winds := [name for name in solved.cases if name not in found]:
            ours = sum(self.analysis.results.horizontal_balance[f"wind_{name[-1]}"].applied_kN for name in winds)
            found["wind"] = ours, sum(np.hypot(solved.total(name, "X"), solved.total(name, "Y")) for name in winds)
        return found

    def assert_sound(self):
        """No node is loose, nothing moves as a mechanism would, and each load case adds up."""
        sheets = self.solved.sheets
        parts = (
            *sheets["StructuralCurveMember"],
            *sheets["StructuralSurfaceMember"],
            *sheets["StructuralSurfaceMemberOpening"],
        )
        used = {each for row in parts for key in ("Nodes", "Internal nodes") for each in names(row, key)}
        assert used == set(self.solved.points)
        assert self.solved.movement("G + Q")[0] < 0.15
        for case, (ours, theirs) in self.totals.items():
            assert abs(ours - theirs) <= 0.005 * abs(ours) + 0.01, case

    def _compare(self, name, member, carried):
        (N, M), label, forces = self.solved.forces(name, "G + Q"), f"{name} {member.element.name}", carried.forces
        if forces and member.role is Role.COLUMN:
            ours = _lasting(forces.N.high).max() if carried.framing else _whole(carried.loading.everything)
            self.columns[label] = ours, N
        elif forces and not member.is_cast and not member.shape.upright:
            self.moments[label] = max(_lasting(forces.M_y.high).max(), -_lasting(forces.M_y.low).min()), M

    def _footings(self):
        run, bases, ours = self.analysis.run, self._selection.bases, defaultdict(float)
        for index in self._selection.systems.keys() - bases:
            for each in run.carried[index].reactions:
                if (carrier := each.bearing.carrier) is None or carrier in bases:
                    ours[run.building.members[index if carrier is None else carrier].element] += _whole(each.loads)
        return {f"{e.guid} {e.name}": (load, self.solved.on_footing(e.guid, "G + Q")) for e, load in ours.items()}

    def differences(self, kind):
        """Ours less Pynite's, over the larger."""
        pairs = getattr(self, kind).items()
        return {name: (pair[0] - pair[1]) / max(pair) for name, pair in pairs if max(pair) > SLIGHT[kind]}

    def spread(self, kind):
        if not (found := list(self.differences(kind).values())):
            return ""
        low, middle, high = (100 * np.quantile(found, [0, 0.5, 1])).round() + 0.0
        return f"{len(found)}: {middle:+.0f} ({low:+.0f} to {high:+.0f})"


def _whole(loads):
    return loads.total[Case.G] + loads.total[Tally.IMPOSED]


def _lasting(table):
    return table[list(LASTING)].sum(axis=0)


def row_of(model):
    config = model.with_name("project.toml")
    found = SecondOpinion(analyse([model], config if config.exists() else None))
    found.assert_sound()
    total = max(abs(ours / theirs - 1) for ours, theirs in found.totals.values() if abs(ours) > 0.1)
    over = [
        (kind, name)
        for kind in ("columns", "footings")
        for name, each in found.differences(kind).items()
        if abs(each) > 0.15
    ]
    traced = SecondOpinion(found.analysis, in_plane=1e-3) if over else found
    for kind, name in over:
        (ours, theirs), (_, softened) = (getattr(each, kind)[name] for each in (found, traced))
        print(
            f"  {name}: ours {ours:.1f}, Pynite {theirs:.1f}, with plates that only span {softened:.1f}",
            file=sys.stderr,
        )
    left = sum(abs(traced.differences(kind).get(name, 0)) > 0.15 for kind, name in over)
    cells = (
        f"{100 * total:.2f}",
        *map(found.spread, SLIGHT),
        f"{len(over)}, {left}",
    )
    return f"| {model.parent.name if model.stem == 'model' else model.stem} | {' | '.join(cells)} |"


if __name__ == "__main__":
    for each in sys.argv[1:]:
        print(row_of(Path(each)), flush=True)
