"""The whole workbook, with the list of what it does not hold."""

from collections.abc import Iterator

import numpy as np

from loadpath.checks.subject import Run
from loadpath.graph.path import LoadPath
from loadpath.handover.loading import Loading, loading_of
from loadpath.handover.structure import Structure, structure_of
from loadpath.loads.building import BuildingLoads
from loadpath.model.actions import Case
from loadpath.model.building import Member
from loadpath.model.shapes import Bar, CurvedPlate, Wall
from loadpath.report.saf.cells import Cells, Sheets
from loadpath.report.saf.loads import write_loads
from loadpath.report.saf.members import Members
from loadpath.report.saf.properties import Properties
from loadpath.report.spreadsheet import workbook
from loadpath.results import Results

FURTHEST = 10_000.0  # m; a building that is further from its origin keeps one of its own
CODES = {
    "FI": "EC-SFS-EN (Finnish NA)",
    "DE": "EC-DIN-EN (German NA)",
    "SE": "EC-SS-EN (Swedish NA)",
    "NO": "EC-NS-EN (Norwegian NA)",
    "DK": "EC-DS-EN (Danish NA)",
}
NEVER_HELD = (
    "Concentrated imposed loads, loads on alternate spans, loads on barriers, and the inclination of the building.",
    "Wind on the face of each wall and post, and the horizontal part of the wind on roofs.",
    "Notches, holes in bars and reinforcement.",
    "The stiffnesses of an orthotropic slab, for which the format has no columns. It spans along its x axis.",
)


def saf_workbook(path: LoadPath, run: Run, loads: BuildingLoads, results: Results) -> bytes:
    origin, structure = path.building.source.origin, structure_of(path, run)
    wind = [each.applied_kN for name, each in results.horizontal_balance.items() if name.startswith("wind")]
    sheets = Sheets(origin if np.linalg.norm(origin) < FURTHEST else np.zeros(3))
    loading, properties = loading_of(structure, path, run, loads, wind), Properties(sheets, run.rules)
    write_loads(sheets, Members(sheets, structure, properties), loading, run.basis)
    for storey in path.building.source.storeys:
        sheets.add(
            "StructuralStorey",
            "FL",
            {"Height level [m]": round(storey.level + sheets.origin.item(2), 4), "IFC name": storey.name},
        )
    sheets.rows["Not handed over"] = list(_left_out(structure, loading, properties, run))
    x, y, z = (origin - sheets.origin).round(3).tolist()
    model: Cells = {
        "Name": ", ".join(results.models),
        "Description": f"Its origin is at {x:.3f}, {y:.3f}, {z:.3f} m in the IFC model.",
        "Source application": f"loadpath {results.version}",
        "SAF Version": "2.2.0",
        "Global coordinate system": "Z vertical",
        "LCS of cross-section": "ZYX",
        "System of units": "Metric",
        "National code": CODES.get(results.annex, "EC-Standard-EN"),
    }
    tables = {
        name: [dict.fromkeys(heading for row in rows for heading in row) | rows[0], *rows[1:]]
        for name, rows in sheets.rows.items()
        if rows
    }
    return workbook(tables, {"Project": {"Name": model["Name"]}, "Model": model})


def _left_out(structure: Structure, loading: Loading, properties: Properties, run: Run) -> Iterator[Cells]:
    def row(what: str, member: Member | None = None) -> Cells:
        lost = loading.lost.get(member.index) if member else None
        element = member.element if member else None
        return {
            "GlobalId": element.guid if element else None,
            "IFC name": element.name if element else None,
            "What": what,
            "Permanent load left out [kN]": None if lost is None else round(lost.item(Case.G), 3),
        }

    yield from map(row, NEVER_HELD)
    selection = structure.selection
    for member in run.building.members:
        shape, carried = member.shape, run.carried[member.index]
        if member.index in loading.lost:
            yield row("It has no path to the ground, so it and its load are left out.", member)
        elif member.index not in selection.systems:
            kind = "supports and a weight" if member.index in selection.bases else "its weight alone"
            yield row(f"It is handed over as {kind} ({member.role.replace('_', ' ')}).", member)
        else:
            remarks = {
                properties.stand_ins.get(member, ""): member in properties.stand_ins,
                "It has its least section throughout.": isinstance(shape, Bar) and not shape.prismatic,
                "It is made flat and upright.": isinstance(shape, Wall) and abs(shape.lean) > 0.01,
                "It is made flat.": isinstance(shape, CurvedPlate),
                "The pressure of earth or water on it is left out.": bool(carried.earth or carried.water),
            }
            yield from (row(text, member) for text, applies in remarks.items() if applies)
    for element, reason in run.building.left_out.items():
        yield {"GlobalId": element.guid, "IFC name": element.name, "What": reason}
