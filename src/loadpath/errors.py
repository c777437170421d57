"""The one exception that users are meant to see, and what they are told of a fault of our own."""

import os


class InputError(Exception):
    """A model, project file, annex file or output folder cannot be used. The message names the cause."""


def is_out_of_memory(error: BaseException) -> bool:
    """Libraries in C and C++ say so in exceptions of their own."""
    signs = ("bad_alloc", "bad allocation", "failed to map segment", "cannot allocate memory", "out of memory")
    return isinstance(error, MemoryError) or any(sign in str(error).lower() for sign in signs)


def raise_if_out_of_memory(error: Exception) -> None:
    """For a handler that would blame the file or one member."""
    if is_out_of_memory(error):
        raise MemoryError from error


def fault_in(stage: str, error: Exception) -> str:
    """The reason to give for a member. With LOADPATH_RAISE set, as in the tests, the error is raised instead."""
    raise_if_out_of_memory(error)
    if os.environ.get("LOADPATH_RAISE"):
        raise error
    return (
        f"A fault in loadpath stopped its {stage} ({type(error).__name__}: {error}). "
        "Check it by hand, and please report the fault."
    )
