"""Settings for tests that build members without a project file."""

from pathlib import Path

from loadpath.project.file import project_from
from loadpath.project.settings import Settings


def project_of(*overrides, **tables):
    """Each override is a dict of its keys. It selects every beam unless it says otherwise."""
    return project_from({**tables, "override": [{"select": "IfcBeam", **each} for each in overrides]}, Path("p.toml"))


def settings_of(tables=None, **override):
    """Of one element: the tables of the project file, and the keys of one override that selects it."""
    project = project_of(override, **(tables or {}))
    return Settings(project).under(project.overrides)
