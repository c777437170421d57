"""The value of each key for the building or for one element. Precedence is decided here and nowhere else."""

from collections.abc import Container, Iterable, Mapping
from enum import StrEnum
from typing import Any, Generic, TypeVar, cast, overload

from loadpath.project import keys
from loadpath.project.file import Override, Project
from loadpath.project.key import DefaultedKey, Key, Reads
from loadpath.project.ranges import Range
from loadpath.records import record

T = TypeVar("T")


class SettingSource(StrEnum):
    PROJECT = "project file"
    MODEL = "model"
    ANNEX = "annex"
    ASSUMPTION = "assumption"


@record(eq=True)
class Setting(Generic[T]):
    key: Key[T]
    value: T
    source: SettingSource

    @property
    def range(self) -> Range | None:
        return self.key.range

    @property
    def is_assumed(self) -> bool:
        return self.source is SettingSource.ASSUMPTION


class Settings:
    """The project file as it applies to the building, or to one element.

    It keeps count of the keys that were read, and the run warns of every stated key that was not. So read a key only
    where its value takes effect. To look without that claim, use `peek`.
    """

    __slots__ = ("_building", "_corrected", "_own", "_read", "overrides", "project", "selected_by", "unstated")

    def __init__(self, project: Project | None = None) -> None:
        self.project = project or Project()
        self.selected_by: tuple[Override, ...] = ()
        self.overrides: Mapping[Key[Any], Override] = {}
        """For each key, the override that decides it for this element."""
        self._own: Mapping[Key[Any], Any] = {}
        self._building = self
        self._read: set[Key[Any]] = set()
        self._corrected: list[Settings] = []
        """Of the building's own: its copies that have keys of their own."""
        self.unstated: dict[tuple[Key[Any], Any, SettingSource], None] = {}
        """Of the building's own: what was used for the keys of tables that the project file leaves open."""

    def under(self, overrides: Iterable[Override]) -> "Settings":
        """The settings of an element that these select. Later ones win."""
        selected_by = tuple(overrides)
        settings = self.with_keys({key: each for each in selected_by for key in _keys_set_by(each)})
        settings.selected_by = selected_by
        return settings

    def with_keys(self, overrides: Mapping[Key[Any], Override]) -> "Settings":
        """A copy that also takes each of these keys from its override."""
        return self._copy({**self.overrides, **overrides})

    def _copy(self, overrides: Mapping[Key[Any], Override]) -> "Settings":
        settings = Settings(self.project)
        settings._building, settings.overrides, settings.selected_by = self._building, overrides, self.selected_by
        settings._own = {key: _keys_set_by(override)[key] for key, override in overrides.items()}
        settings._read = set() if self is self._building else set(self._read)
        self._building._corrected += [settings] if overrides else []
        return settings

    @overload
    def __getitem__(self, key: DefaultedKey[T]) -> T: ...
    @overload
    def __getitem__(self, key: Reads[T]) -> T: ...
    def __getitem__(self, key: Any) -> Any:
        """What the project file says, or else the key's default."""
        if key in self._own:
            self._read.add(key)
            return self._own[key]
        if key in self.project.stated:
            self._building._read.add(key)
            return self.project.stated[key]
        if not isinstance(key, DefaultedKey):
            return None
        self._building.unstated[key, key.default, SettingSource.ASSUMPTION] = None
        return key.default

    def resolve(
        self, key: Key[T], *, model: T | None = None, annex: T | None = None, assumed: T | None = None
    ) -> Setting[T]:
        """The first there is of: an override, the model, a table of the project file, the annex, the assumption."""
        setting = self._resolved(key, model, annex, assumed)
        if key.table is not None and setting.source is not SettingSource.PROJECT:
            self._building.unstated[key, setting.value, setting.source] = None
        return setting

    def _resolved(self, key: Key[T], model: T | None, annex: T | None, assumed: T | None) -> Setting[T]:
        if self.states(key) and (key in self._own or model is None or key.before_model):
            return Setting(key, cast(T, self[key]), SettingSource.PROJECT)
        if model is not None:
            return Setting(key, model, SettingSource.MODEL)
        if annex is not None:
            return Setting(key, annex, SettingSource.ANNEX)
        if (value := self[key] if assumed is None else assumed) is None:
            raise TypeError(f"{key} has no default, so a value must be assumed for it")
        return Setting(key, value, SettingSource.ASSUMPTION)

    @property
    def corrections(self) -> dict[Key[Any], Any]:
        """The values of its overrides that can change a result."""
        return {key: value for key, value in self._own.items() if key not in keys.OF_THE_REVIEW}

    def without(self, given_up: Container[Key[Any]]) -> "Settings":
        kept = {key: override for key, override in self.overrides.items() if key not in given_up}
        return self._copy(kept)

    def peek(self, key: Reads[T]) -> T:
        """What the project file says, for a use that is not what the key is for."""
        assert isinstance(key, Key)
        return cast(T, self._own.get(key, self.project.stated.get(key)))

    def states(self, key: Key[Any]) -> bool:
        return key in self._own or key in self.project.stated

    def confirms(self, key: Key[Any]) -> bool:
        overrides = (*self.selected_by, *self.overrides.values())
        return any(key.label in each.stated.get(keys.CONFIRMED, ()) for each in overrides)

    def count_reads_of(self, whole: "Settings") -> None:
        """What was read for the member that this is a part of has taken effect here too, if the two say the same."""
        self._read |= {key for key in whole._read if self._own.get(key) == whole._own.get(key)}

    def has_read(self, key: Key[Any]) -> bool:
        return key in self._read


class KeysRead:
    """The count that all the settings of a building keep, as the `Traces` of work in a fork."""

    def __init__(self, settings: Settings) -> None:
        self._all = (settings._building, *settings._building._corrected)

    def left(self) -> Any:
        return [each._read for each in self._all], self._all[0].unstated

    def add(self, left: Any) -> None:
        reads, unstated = left
        self._all[0].unstated |= unstated
        for each, read in zip(self._all, reads, strict=True):
            each._read |= read


def _keys_set_by(override: Override) -> Mapping[Key[Any], Any]:
    implied = {other: value for key in override.stated for other, value in key.implies.items()}
    return {**implied, **override.stated}
