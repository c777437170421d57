"""Which overrides of the project file apply to which elements."""

from collections.abc import Iterable

from loadpath.errors import InputError
from loadpath.ifc.entities import Model
from loadpath.project.settings import Settings


def selected(model: Model, selector: str) -> frozenset[int]:
    """The step ids that a selector matches."""
    # Importing the selector builds its grammars, which a run without overrides should not wait for.
    from ifcopenshell.util.selector import filter_elements

    try:
        return frozenset(entity.id() for entity in filter_elements(model, selector))
    except Exception as error:  # lark, re and the wrapper each raise their own kinds
        column = getattr(error, "column", None)
        cause = f"at character {column}" if isinstance(column, int) and column > 0 else str(error).split("\n")[0]
        raise InputError(
            f"override select = {selector!r} is not a valid selector ({cause.strip(' :')}); "
            "write it like 'IfcSlab, Name=/Floor.*/'"
        ) from None


class Selections:
    """The overrides of a project, resolved on one file."""

    def __init__(self, model: Model, settings: Settings) -> None:
        self._settings = settings
        self._matches = [(override, selected(model, override.select)) for override in settings.project.overrides]
        self.used: set[int] = set()
        """The numbers of those that have reached an element."""

    def settings_of(self, step_ids: Iterable[int]) -> Settings:
        """Under all the overrides that select any of these ids."""
        ids = frozenset(step_ids)
        chosen = [override for override, matches in self._matches if not matches.isdisjoint(ids)]
        self.used.update(override.number for override in chosen)
        return self._settings.under(chosen)
