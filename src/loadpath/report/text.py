"""Makes text from a model safe to show."""

import errno
import os
import re
import sys
from contextlib import suppress
from pathlib import Path
from typing import TextIO

from loadpath.errors import InputError

# Control characters, overrides of the writing direction, and code points that XML or UTF-8 cannot hold.
_UNPRINTABLE = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """The text with its line breaks, and without other control characters."""
    return _UNPRINTABLE.sub("", text.replace("\t", " "))


def one_line(text: str) -> str:
    return " ".join(printable(text).split())


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def encodable(text: str, stream: TextIO) -> str:
    """The text with "?" for each character that the stream cannot take."""
    encoding = stream.encoding or "utf-8"
    return text.encode(encoding, "replace").decode(encoding)


def write_to(stream: TextIO, text: str) -> str:
    """Write, whatever the stream's encoding, and never fail. Returns what went wrong, unless the reader just left."""
    try:
        stream.write(encodable(text, stream))
        stream.flush()
    except (OSError, ValueError) as error:
        # Python flushes the stream again on leaving, and a failure then would change the exit status.
        with suppress(OSError, ValueError), Path(os.devnull).open("w") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())
        has_left = getattr(error, "errno", None) in (errno.EPIPE, errno.EINVAL)  # the latter on Windows
        return "" if has_left else getattr(error, "strerror", None) or str(error)
    return ""


def print_result(text: str) -> None:
    """For a command whose whole result is this text."""
    if fault := write_to(sys.stdout, text):
        raise InputError(f"cannot write to the standard output: {fault}")
