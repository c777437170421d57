"""The design basis: every setting that was used, stated or not."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from pydantic import BaseModel

from loadpath.project import keys
from loadpath.project.key import Key
from loadpath.project.settings import Settings, SettingSource
from loadpath.results import DesignBasis, ElementResult, ModelFile, UsedSetting

MOST_VALUES = 6  # of one key, beyond which the elements' own sheets are the place to look
Unstated = Iterable[tuple[Key[Any], Any, SettingSource]]


def design_basis(
    settings: Settings, unstated: Unstated, elements: Sequence[ElementResult], models: Sequence[ModelFile]
) -> DesignBasis:
    stated = settings.project.stated
    general = [(key, value, SettingSource.PROJECT) for key, value in stated.items()]
    general += [(key, value, source) for key, value, source in unstated if value != ()]
    place = {key: place for place, key in enumerate(keys.ALL)}
    used = [
        UsedSetting(key=key.path, value=_plain(key, value), source=source.value)
        for key, value, source in sorted(general, key=lambda each: (place[each[0]], each[2], str(each[1])))
        if key not in keys.OF_THE_REVIEW
    ]
    used += (
        UsedSetting(key=key.label, value=_plain(key, value), source=SettingSource.PROJECT.value, applies_to=each.select)
        for each in settings.project.overrides
        for key, value in each.stated.items()
        if key not in keys.OF_THE_REVIEW or key is keys.CONFIRMED
    )
    return DesignBasis(
        title_block={key.name: stated[key] for key in keys.TITLE_BLOCK if key in stated},
        models=tuple(models),
        settings=(*used, *_on_elements(elements)),
    )


def _on_elements(elements: Sequence[ElementResult]) -> Iterator[UsedSetting]:
    counts: dict[str, Counter[Any]] = defaultdict(Counter)
    for each in (each for element in elements for each in element.assumed if each.value is not None):
        if keys.BY_LABEL[each.key].table is None:
            counts[each.key][each.value] += 1
    for label in (key.label for key in keys.ALL if key.table is None and key.label in counts):
        found = counts[label]
        for value, count in found.most_common() if len(found) <= MOST_VALUES else [(None, found.total())]:
            where = f"{count} element{'s' * (count != 1)}"
            yield UsedSetting(key=label, value=value, source=SettingSource.ASSUMPTION.value, applies_to=where)


def _plain(key: Key[Any], value: Any) -> Any:
    """A file is named without the folders of this computer."""
    if key in (keys.ANNEX, keys.VOCABULARY):
        return value.replace("\\", "/").rpartition("/")[2]
    if isinstance(value, BaseModel):
        return ", ".join(f"{name} = {each}" for name, each in value.model_dump(exclude_none=True).items())
    if isinstance(value, tuple):
        return tuple(str(_plain(key, each)) for each in value)
    return float(f"{value:.6g}") if isinstance(value, float) else value
