"""Reading the project file."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import field, replace
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field, ValidationError, create_model

from loadpath.errors import InputError
from loadpath.project import keys
from loadpath.project.key import TOP, DefaultedKey, Key
from loadpath.project.ranges import Range
from loadpath.records import record
from loadpath.toml_input import Table, nearest, parsed_toml, read_text, validated

Stated = Mapping[Key[Any], Any]


@record()
class Override:
    """Corrections to the elements that `select` matches."""

    number: int
    """Its place in the file, from 1."""
    select: str
    stated: Stated


@record()
class Project:
    """What the file says. The stages read it through `Settings`."""

    stated: Stated = field(default_factory=dict)
    overrides: tuple[Override, ...] = ()
    path: Path | None = None
    text: str = ""
    """As it was written, with its comments."""

    @property
    def has_proposals(self) -> bool:
        return bool(self.stated.get(keys.NEW_MEMBERS)) or len(self.as_drawn.overrides) < len(self.overrides)

    @property
    def as_drawn(self) -> "Project":
        return replace(self, overrides=tuple(each for each in self.overrides if not each.stated.get(keys.PROPOSED)))


def _model(name: str, table_keys: Iterable[Key[Any]], **others: Any) -> type[Table]:
    def declared(key: Key[Any]) -> Any:
        kind = key.kind if isinstance(key, DefaultedKey) else key.kind | None
        described = Field(default=getattr(key, "default", None), description=key.meaning)
        return Annotated[kind, key.range] if key.range else kind, described

    return create_model(name, __base__=Table, **{key.name: declared(key) for key in table_keys}, **others)


def keys_in(table: str) -> list[Key[Any]]:
    return [key for key in keys.ALL if key.table == table]


TABLES = tuple(dict.fromkeys(key.table for key in keys.ALL if key.table))
OVERRIDE_KEYS = tuple(key for key in keys.ALL if key.in_override)
_OverrideTable: Any = _model(
    "Override",
    OVERRIDE_KEYS,
    select=(str, Field(default="", description="The elements to correct, in IfcOpenShell's selector syntax.")),
)
ProjectFile = _model(
    "Project",
    keys_in(TOP),
    **{table: (_model(table.capitalize(), keys_in(table)), None) for table in TABLES},
    override=(tuple[_OverrideTable, ...], Field(default=(), description="Corrections to elements; later ones win.")),
)


def load_project(path: Path | None) -> Project:
    """The project in this file, or the defaults if there is none."""
    return Project() if path is None else project_in(read_text(path), path)


def project_in(text: str, path: Path) -> Project:
    return replace(project_from(parsed_toml(text, path), path), text=text)


def project_from(data: Mapping[str, Any], path: Path) -> Project:
    """`path` is named in errors, and other files are found beside it."""
    file: Any = validated(ProjectFile, data, path)
    stated = _stated(file, keys_in(TOP))
    for table in TABLES:
        stated |= _stated(getattr(file, table), keys_in(table))
    for key in (keys.ANNEX, keys.VOCABULARY):
        if key in stated and (key is keys.VOCABULARY or is_annex_path(stated[key])):
            stated[key] = _beside(path, key.name, stated[key])
    overrides = (Override(n, each.select, _stated(each, OVERRIDE_KEYS)) for n, each in enumerate(file.override, 1))
    project = Project(stated, tuple(overrides), path)
    for override in project.overrides:
        if not override.select.strip():
            raise InputError(f'{path}: override[{override.number}].select: is required, such as select = "IfcBeam"')
        if unknown := [label for label in override.stated.get(keys.CONFIRMED, ()) if label not in keys.BY_LABEL]:
            hint = f"; did you mean {close}?" if (close := nearest(unknown[0], keys.BY_LABEL)) else ""
            raise InputError(f"{path}: override[{override.number}].confirmed: {unknown[0]!r} is no key{hint}")
        if keys.ACCEPT_UP_TO in override.stated and keys.ACCEPT not in override.stated:
            fault = "is required with a bound, and gives the reason"
            raise InputError(f"{path}: override[{override.number}].accept: {fault}")
    return project


def accepts(key: Key[Any], value: object) -> bool:
    """Whether the file can state this value, as far as that is decided without the rules."""
    entry = {key.name: value}
    try:
        ProjectFile.model_validate(
            {"override": [entry]} if key.in_override else {key.table: entry} if key.table else entry
        )
    except ValidationError:
        return False
    return True


def is_annex_path(annex: str) -> bool:
    """Whether this names the user's own file and not a shipped annex."""
    return any(sign in annex for sign in "./\\")


def implausible(project: Project) -> Iterator[str]:
    """A warning for each number outside its plausible range."""
    entries = [(key.path, key, value) for key, value in project.stated.items()]
    for override in project.overrides:
        entries += [(f"override[{override.number}].{key.name}", key, value) for key, value in override.stated.items()]
    for place, key, value in entries:
        yield from _implausible(place, value, key.range)


def _implausible(place: str, value: Any, usual: Range | None) -> Iterator[str]:
    if usual and not usual.is_plausible(value):
        yield f"{place} = {value:g} is outside the plausible range ({usual}). It is used as given: check its unit."
    elif isinstance(value, tuple):
        for number, row in enumerate(value, 1):
            yield from _implausible(f"{place}[{number}]", row, None)
    elif isinstance(value, Table):
        for name, declared in type(value).model_fields.items():
            if name in value.model_fields_set:
                yield from _implausible(f"{place}.{name}", getattr(value, name), range_in(declared.metadata))


def range_in(metadata: Iterable[object]) -> Range | None:
    return next((each for each in metadata if isinstance(each, Range)), None)


def _stated(table: Table | None, table_keys: Iterable[Key[Any]]) -> dict[Key[Any], Any]:
    given = table.model_fields_set if table else ()
    return {key: value for key in table_keys if key.name in given and (value := getattr(table, key.name)) is not None}


def _beside(project_file: Path, key: str, name: str) -> str:
    file = (project_file.parent / name.replace("\\", "/")).absolute()
    if not file.is_file():
        raise InputError(f"{project_file}: {key}: there is no file {str(file)!r}")
    return str(file)
