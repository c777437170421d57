"""Opening one IFC file, or saying why it cannot be used."""

import re
from collections.abc import Callable
from hashlib import sha256
from math import isclose
from pathlib import Path

import ifcopenshell

from loadpath.errors import InputError, raise_if_out_of_memory
from loadpath.ifc import step, syntax
from loadpath.ifc.entities import Entity, Model, text
from loadpath.ifc.measures import LENGTH, Units
from loadpath.records import record

RESULTS_SET = "Loadpath_Results"

_SCHEMA = re.compile(r"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.IGNORECASE)
_LOGGED_ERROR = re.compile(
    r"^\[(?:error\]|warning\](?=.*Overwriting)) (?:\[[^]]*\] )*(.*?)(?: at offset (\d+).*)?$", re.MULTILINE
)
_take_log: Callable[[], str] = ifcopenshell.get_log  # reading the log empties it
_PARSED_AS = {"IFC2X3": "IFC2X3", "IFC4X3": "IFC4X3_ADD2", "IFC4X1": "IFC4", "IFC4X2": "IFC4", "IFC4": "IFC4"}


@record(kw_only=True)
class OpenFile:
    path: Path
    sha256: str
    step: bytes
    """The text as it was read, which the checked file is made from."""
    model: Model
    """A working copy, mended and pruned for meshing, and never written."""
    project: Entity
    units: Units
    warnings: tuple[str, ...] = ()

    @property
    def metres(self) -> float:
        """The file's unit of length."""
        return self.units.si(1.0, LENGTH)


def open_file(path: Path) -> OpenFile:
    content = step.content_of(path)
    data, digest = step.text_of(path, content), sha256(content).hexdigest()
    model, errors = parsed(path, data)
    project = _project_of(path, model)
    units = Units(project)
    lengths = units.all_declared(LENGTH)
    if not lengths:
        raise InputError(f"{path}: the file states no unit of length, so its sizes are unknown; export it again")
    if not isclose(min(lengths), max(lengths)):
        raise InputError(f"{path}: the IfcProject #{project.id()} states several units of length; export it again")
    warnings = [
        f"{path.name}: {len(errors)} entities or references could not be read, so something may be missing. "
        f"The first: {first[:140]}."
        for first in errors[:1]
    ]
    warnings += (
        f"{path.name}: the {other.is_a()} #{other.id()} has its own unit of length, and all is read in the project's."
        for other in contexts_of(model)
        if not isclose(Units(other).declared(LENGTH) or lengths[0], lengths[0])
    )
    return OpenFile(
        path=path, sha256=digest, step=data, model=model, project=project, units=units, warnings=tuple(warnings)
    )


def contexts_of(model: Model) -> list[Entity]:
    """Its projects and libraries."""
    return list(model.by_type("IfcProject" if model.schema == "IFC2X3" else "IfcContext"))


def _project_of(path: Path, model: Model) -> Entity:
    """A merge can leave several. That does no harm if those that hold something agree on their units."""
    projects = sorted(model.by_type("IfcProject"), key=lambda each: text(each, "GlobalId"))
    if not projects:
        raise InputError(f"{path}: the file has no IfcProject, so it holds no building")
    in_use = [each for each in projects if each.IsDecomposedBy] or projects
    measured = [(each, scale) for each in in_use if (scale := Units(each).declared(LENGTH))]
    for other, scale in measured[1:]:
        if not isclose(scale, measured[0][1]):
            raise InputError(
                f"{path}: its projects #{measured[0][0].id()} and #{other.id()} have different units of length; "
                "give the models that it was merged from"
            )
    return measured[0][0] if measured else in_use[0]


def parsed(path: Path, data: bytes) -> tuple[Model, list[str]]:
    """The model, and the errors that the parser only logs."""
    plain = syntax.without_stray_stars(syntax.without_comments(step.as_ascii(data)))
    stated = _SCHEMA.search(plain)
    if not stated:
        raise InputError(f"{path}: not an IFC file (its header names no schema)")
    name = stated[1].upper()
    schema = next((schema for prefix, schema in _PARSED_AS.items() if name.startswith(prefix)), None)
    if schema is None:
        if not name.startswith("IFC"):
            raise InputError(f"{path}: not an IFC file (its schema is {name[:40]!r})")
        age = "is too old" if name.startswith(("IFC1", "IFC2")) else "is not known"
        raise InputError(f"{path}: the schema {name[:40]!r} {age}; export as IFC2X3, IFC4 or IFC4X3")
    plain = syntax.with_reals(plain[: stated.start(1)] + schema + plain[stated.end(1) :], schema)
    _take_log()
    try:
        model = ifcopenshell.file.from_string(plain)
    except (RuntimeError, ifcopenshell.Error) as error:
        raise_if_out_of_memory(error)
        model = None
    logged = _LOGGED_ERROR.findall(_take_log())
    errors = [error for error, _ in logged]
    # After an unclosed bracket the parser swallows the rest of the file, and takes its last word for an entity.
    if model is None or not model.good() or any("'ENDSEC'" in error for error in errors):
        offset = next((int(at) for error, at in reversed(logged) if at and "'ENDSEC'" not in error), None)
        place = syntax.place_of(plain, syntax.first_unclosed(plain) or offset)
        raise InputError(f"{path}: the file is damaged (its STEP text cannot be parsed {place}); export it again")
    if logged and logged[0][1]:
        errors[0] += f", {syntax.place_of(plain, int(logged[0][1]))}"
    return model, errors
