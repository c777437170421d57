"""`foundations.dxf`: each support on the ground with its mark, and the schedule beside them. Units are metres."""

import io
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from ezdxf import units
from ezdxf.filemanagement import new

from loadpath.arrays import Floats
from loadpath.report.foundation_table import HEADINGS, NOTE, foundation_table
from loadpath.report.text import one_line
from loadpath.results import Results
from loadpath.review.foundation_loads import Grounded

LAYERS = {"SUPPORTS": 7, "AXES": 8, "MARKS": 1, "LOADS": 5, "SCHEDULE": 7}
HEIGHT = 0.125  # 2.5 mm on paper at 1:50
LONGEST_NAME = 60


def foundations_dxf(grounded: Sequence[Grounded], origin: Floats, results: Results) -> bytes:
    drawing = new("R2018", units=units.M)
    for name, colour in LAYERS.items():
        drawing.layers.add(name, color=colour)
    space: Any = drawing.modelspace()

    def write(text: str, x: float, y: float, layer: str, scale: float = 1.0) -> None:
        space.add_text(_literal(text), height=HEIGHT * scale, dxfattribs={"layer": layer, "insert": (x, y)})

    for each in grounded:
        row = each.row
        for ring in shapely.get_rings(shapely.get_parts(each.member.shape.footprint.simplify(0.005))):
            corners = shapely.get_coordinates(ring)[:-1] + origin[:2]
            space.add_lwpolyline(corners.tolist(), close=True, dxfattribs={"layer": "SUPPORTS"})
        space.add_point(row.at, dxfattribs={"layer": "AXES"})
        if row.ends:
            space.add_line(*row.ends, dxfattribs={"layer": "AXES"})
        loads, unit = (row.load_kN_m, "kN/m") if row.length_m else (row.load_kN, "kN")
        figures = " ".join(
            f"{symbol} {kN:.1f}" for symbol, kN in zip("GQSH", loads.values(), strict=True) if round(kN, 1)
        )
        write(row.mark, row.at[0] + HEIGHT, row.at[1] + HEIGHT, "MARKS", 1.4)
        write(f"{figures or 0} {unit}", row.at[0] + HEIGHT, row.at[1] - 1.2 * HEIGHT, "LOADS")
    bounds = np.nan_to_num(shapely.total_bounds([each.member.shape.footprint for each in grounded])) + np.tile(
        origin[:2], 2
    )
    table = [HEADINGS, *([cell[:LONGEST_NAME] for cell in row] for row in foundation_table(results))]
    x, top = bounds[2] + 4, bounds[3]
    write(
        f"Foundation loads: {results.basis.title_block.get('name') or ', '.join(results.models)}",
        x,
        top + 5 * HEIGHT,
        "SCHEDULE",
        1.6,
    )
    write(NOTE, x, top + 2.5 * HEIGHT, "SCHEDULE")
    for column in zip(*table, strict=True):
        for line, cell in enumerate(column):
            if cell:
                write(cell, x, top - 2 * HEIGHT * line, "SCHEDULE")
        x += HEIGHT * (max(map(len, column)) + 2)
    drawing.set_modelspace_vport(
        max(top - bounds[1], (x - bounds[0]) / 2, 5.0) * 1.3, ((bounds[0] + x) / 2, (bounds[1] + top) / 2)
    )
    text = io.StringIO()
    drawing.write(text)
    return text.getvalue().encode()


def _literal(text: str) -> str:
    """A TEXT reads %% and a backslash as the start of a code, and a caret as that of a control character."""
    return one_line(text).replace("\\", "\\U+005C").replace("%", "%%%").replace("^", "^ ")
