"""Bringing several files into the coordinates of the first, by their map conversions."""

from collections.abc import Sequence
from math import atan2, cos, degrees, isclose, sin

import numpy as np

from loadpath.arrays import Floats
from loadpath.ifc.entities import attribute, listed, text
from loadpath.ifc.file import OpenFile
from loadpath.ifc.measures import number, scale_of
from loadpath.ifc.properties import named_values, value_of
from loadpath.model.source import APART

SAME_PLACE = 0.001  # m, at the points of the building
_TERMS = ("Eastings", "Northings", "OrthogonalHeight", "XAxisAbscissa", "XAxisOrdinate", "Scale")


def alignments(files: Sequence[OpenFile], points: Sequence[Floats]) -> tuple[list[Floats], list[str]]:
    """A 4 x 4 matrix for each file, and what to say of them. `points` sample the bodies of each, in metres."""
    matrices: list[Floats] = [np.eye(4) for _ in files]
    warnings = []
    first = _to_map(files[0]) if len(files) > 1 else None
    for index, file in enumerate(files[1:], 1):
        own = _to_map(file)
        if (own is None and first is None) or not len(points[index]) or not len(points[0]):
            continue
        reference, other = (np.eye(4) if each is None else each for each in (first, own))
        matrix: Floats = np.asarray(np.linalg.solve(reference, other), float)
        moved = points[index] @ matrix[:3, :3].T + matrix[:3, 3]
        if np.abs(moved - points[index]).max() < SAME_PLACE:
            continue
        # Offices often share local coordinates, and fill in the map conversion carelessly or in one file only.
        gap, gap_as_drawn = _gap(moved, points[0]), _gap(points[index], points[0])
        is_stated_in_both = own is not None and first is not None
        names = f"{file.path.name} and {files[0].path.name}"
        if gap > max(APART, gap_as_drawn) or (gap_as_drawn <= APART and not is_stated_in_both):
            if is_stated_in_both:
                warnings.append(
                    f"The map conversions of {names} would put them {gap:.0f} m apart, so they are not applied."
                )
            continue
        matrices[index] = matrix
        x, y, z = (moved - points[index]).mean(axis=0).round(3) + 0.0
        turn = round(degrees(atan2(matrix[1, 0], matrix[0, 0])), 3) + 0.0
        warnings.append(
            f"By the map conversions of {names}, the former is moved by ({x:g}, {y:g}, {z:g}) m and turned by "
            f"{turn:g} degrees. Results are in the coordinates of the latter."
        )
    return matrices, warnings


def _gap(a: Floats, b: Floats) -> float:
    return float(np.linalg.norm(np.maximum(a.min(axis=0) - b.max(axis=0), b.min(axis=0) - a.max(axis=0)).clip(min=0)))


def _to_map(file: OpenFile) -> Floats | None:
    """In metres. Its scale only converts units, or allows for the projection, and never resizes a building."""
    terms, map_unit = _terms(file)
    if not any(terms.get(name) for name in ("Eastings", "Northings", "OrthogonalHeight", "XAxisOrdinate")):
        return None if not terms else np.eye(4)
    scale = terms.get("Scale") or 1.0
    metres = map_unit or (1.0 if isclose(scale, file.metres, rel_tol=0.01) else file.metres)
    angle = atan2(terms.get("XAxisOrdinate") or 0.0, terms.get("XAxisAbscissa") or 0.0)
    matrix = np.eye(4)
    matrix[:2, :2] = [[cos(angle), -sin(angle)], [sin(angle), cos(angle)]]
    matrix[:3, 3] = [(terms.get(name) or 0.0) * metres for name in _TERMS[:3]]
    return matrix


def _terms(file: OpenFile) -> tuple[dict[str, float | None], float | None]:
    """Also the map's unit, if it is stated. IFC2X3 has a property set in place of the entity."""
    for conversion in () if file.model.schema == "IFC2X3" else file.model.by_type("IfcMapConversion"):
        unit = attribute(conversion.TargetCRS, "MapUnit")
        return {name: number(attribute(conversion, name)) for name in _TERMS}, scale_of(unit)
    for each in file.model.by_type("IfcPropertySet"):
        if text(each, "Name").lower() == "epset_mapconversion":
            found = named_values(listed(each, "HasProperties"))
            return {name: number(value_of(entry)) for name, _, entry in found}, None
    return {}, None
