"""Which overrides of the project file apply to which elements."""

from collections.abc import Iterable, Iterator, Sequence

import ifcopenshell

from loadpath.errors import InputError, raise_if_out_of_memory
from loadpath.ifc.entities import Model
from loadpath.ifc.selectors import Selection
from loadpath.project.settings import Settings


def selected(model: Model, selector: str) -> Selection:
    try:
        return Selection(model, selector)
    except Exception as error:  # lark, re and the wrapper each raise their own kinds
        raise_if_out_of_memory(error)
        column = getattr(error, "column", None)
        cause = f"at character {column}" if isinstance(column, int) and column > 0 else str(error).split("\n")[0]
        raise InputError(
            f"override select = {selector!r} is not a valid selector ({cause.strip(' :')}); "
            "write it like 'IfcSlab, Name=/Floor.*/'"
        ) from None


def check_selector(selector: str) -> None:
    selected(ifcopenshell.file(), selector)


class Selections:
    """The overrides of a project, resolved on one file."""

    def __init__(self, model: Model, settings: Settings) -> None:
        self._settings = settings
        self.matches = [(override, selected(model, override.select)) for override in settings.project.overrides]
        self.used: set[int] = set()
        """The numbers of those that have reached an element."""

    def settings_of(self, step_ids: Iterable[int]) -> Settings:
        """Under all the overrides that select any of these ids."""
        ids = frozenset(step_ids)
        chosen = [override for override, found in self.matches if not found.step_ids.isdisjoint(ids)]
        self.used.update(override.number for override in chosen)
        return self._settings.under(chosen)


def selector_warnings(selections: Sequence[Selections]) -> Iterator[str]:
    """Once the elements have their settings."""
    for override, found in selections[0].matches:
        named = f"Override {override.number}, select = {override.select!r},"
        if found.unknown_classes:
            yield f"{named} names {', '.join(found.unknown_classes)}, which is no IFC class."
        if not any(override.number in selection.used for selection in selections):
            yield f"{named} matches no element."
