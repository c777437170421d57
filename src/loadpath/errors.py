"""The one exception that users are meant to see, and what they are told of a fault of our own."""

import os


class InputError(Exception):
    """A model, project file, annex file or output folder cannot be used. The message names the cause."""


def fault_in(stage: str, error: Exception) -> str:
    """The reason to give for a member. With LOADPATH_RAISE set, as in the tests, the error is raised instead."""
    if os.environ.get("LOADPATH_RAISE"):
        raise error
    return (
        f"A fault in loadpath stopped its {stage} ({type(error).__name__}: {error}). "
        "Check it by hand, and please report the fault."
    )
