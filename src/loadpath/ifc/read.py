"""IFC files in, one `Source` out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from loadpath.arrays import Floats
from loadpath.errors import InputError
from loadpath.ifc import places
from loadpath.ifc.elements import Describer, represented
from loadpath.ifc.entities import Entity, text
from loadpath.ifc.file import OpenFile, open_file
from loadpath.ifc.mend import resolve_grid_placements
from loadpath.ifc.meshing import Body, mesh_bodies
from loadpath.ifc.overrides import Selections
from loadpath.ifc.relations import Relations
from loadpath.model.source import Element, Mesh, Source, SourceFile, Space, Storey
from loadpath.progress import Progress, silent
from loadpath.project.settings import Settings

__all__ = ["OpenFile", "read"]

ORIGIN_STEP = 100.0
"""The origin is a multiple of this, so a building near the world's origin keeps its coordinates."""
MOST_ELEMENTS = 200_000


@dataclass(frozen=True, slots=True)
class _Meshed:
    elements: dict[int, Body]
    spaces: dict[int, Body]


def read(paths: Sequence[Path], settings: Settings, progress: Progress = silent) -> tuple[Source, tuple[OpenFile, ...]]:
    """The files as one building, and each of them ready to be written back with results."""
    _check_names(paths)
    files = tuple(open_file(path) for path in paths)
    products = [represented(file.model) for file in files]
    _check_count(paths, sum(map(len, products)))
    selections = [Selections(file.model, settings) for file in files]
    meshed = [_mesh(file, each, progress) for file, each in zip(files, products, strict=True)]
    origin = _origin(paths, meshed)
    elements: list[Element] = []
    spaces: list[Space] = []
    warnings: list[str] = []
    for index, (file, bodies, selection) in enumerate(zip(files, meshed, selections, strict=True)):
        relations = Relations(file)
        elements += Describer(index, file.model, relations, selection).elements(_shifted(bodies.elements, origin))
        spaces += places.spaces(file, relations, _shifted(bodies.spaces, origin))
        warnings += (*file.warnings, *_mesh_warnings(file, bodies.elements))
    for override in settings.project.overrides:
        if not any(override.number in selection.used for selection in selections):
            warnings.append(f"Override {override.number}, select = {override.select!r}, matches no element.")
    source = Source(
        files=tuple(SourceFile(file.path, file.model.schema, text(file.project, "GlobalId")) for file in files),
        origin=origin,
        elements=tuple(elements),
        settings=settings,
        storeys=_storeys(files),
        spaces=tuple(spaces),
        warnings=tuple(warnings),
    )
    return source, files


def _check_names(paths: Sequence[Path]) -> None:
    if not paths:
        raise InputError("no model was given")
    seen: dict[str, Path] = {}
    for path in paths:
        stem = path.stem.casefold()
        if stem in seen:
            raise InputError(f"{seen[stem]} and {path} would both be written to {path.stem}.checked.ifc; rename one")
        seen[stem] = path


def _check_count(paths: Sequence[Path], count: int) -> None:
    if count > MOST_ELEMENTS:
        raise InputError(
            f"{', '.join(map(str, paths))}: {count:,} building elements are over the limit of {MOST_ELEMENTS:,}; "
            "export one building at a time, or only its structure"
        )


def _mesh(file: OpenFile, elements: list[Entity], progress: Progress) -> _Meshed:
    resolve_grid_placements(file.model)
    spaces = [space for space in file.model.by_type("IfcSpace") if space.Representation]
    stage, total = f"Reading {file.path.name}", len(elements) + len(spaces)
    progress(stage, 0, total)
    bodies = mesh_bodies(file.model, elements + spaces, lambda done: progress(stage, done, total))
    progress(stage, total, total)
    return _Meshed(*({each.id(): bodies[each.id()] for each in group} for group in (elements, spaces)))


def _origin(paths: Sequence[Path], meshed: Sequence[_Meshed]) -> Floats:
    points = [body.mesh.vertices[0] for each in meshed for body in each.elements.values() if body.mesh]
    if not points:
        names = ", ".join(map(str, paths))
        raise InputError(f"{names}: no slab, beam, column, wall or other building element has a solid body to check")
    x, y, _ = np.round(np.median(points, axis=0) / ORIGIN_STEP) * ORIGIN_STEP + 0.0
    return np.array([x, y, 0.0])


def _shifted(bodies: Mapping[int, Body], origin: Floats) -> dict[int, Body]:
    return {
        step_id: replace(body, mesh=Mesh(body.mesh.vertices - origin, body.mesh.faces)) if body.mesh else body
        for step_id, body in bodies.items()
    }


def _mesh_warnings(file: OpenFile, bodies: Mapping[int, Body]) -> Iterator[str]:
    if not any(body.mesh for body in bodies.values()):
        yield f"{file.path.name} has no building element with a solid body."
    if uncut := [text(file.model.by_id(step_id), "GlobalId") for step_id, body in bodies.items() if body.uncut]:
        yield (
            f"{file.path.name}: the openings could not be cut from {len(uncut)} element(s), "
            f"which are taken as whole: {', '.join(uncut[:5])}{' and others' if len(uncut) > 5 else ''}."
        )


def _storeys(files: Sequence[OpenFile]) -> tuple[Storey, ...]:
    unique = {(storey.name, round(storey.level, 3)): storey for file in files for storey in places.storeys(file)}
    return tuple(sorted(unique.values(), key=lambda storey: storey.level))
