"""The first stage of a run. It imports little, so that the command can load the rest while the models are meshed."""

from collections.abc import Callable, Sequence
from pathlib import Path

from loadpath.errors import InputError
from loadpath.ifc.read import Models, open_models
from loadpath.memo import per_run
from loadpath.progress import Progress
from loadpath.project import keys
from loadpath.project.file import Project, is_annex_path
from loadpath.project.settings import Settings
from loadpath.rules import Rules, load_rules, validate_overrides


def opened_for(
    project: Project,
    models: Sequence[Path] | Models,
    progress: Progress,
    meanwhile: Callable[[], object] = lambda: None,
) -> Models:
    """A fault in the project file is found before the slow reading."""
    rules = rules_of(settings := Settings(project))
    try:
        validate_overrides(project, rules)
    except InputError as error:
        raise InputError(f"{project.path}: {error}") from None
    return models if isinstance(models, Models) else open_models(models, settings, progress, meanwhile)


def rules_of(settings: Settings) -> Rules:
    """The user's own files are read anew, since they may change during a review."""
    annex, vocabulary = settings[keys.ANNEX], settings[keys.VOCABULARY]
    return load_rules(annex, vocabulary) if vocabulary or is_annex_path(annex) else _shipped(annex)


_shipped = per_run(1)(load_rules)
