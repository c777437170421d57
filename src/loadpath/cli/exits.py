"""The exit statuses of the command."""

import sys
import traceback
from enum import IntEnum

from loadpath.errors import InputError, is_out_of_memory
from loadpath.report.text import one_line, write_to


class Exit(IntEnum):
    NOTHING_FLAGGED = 0
    FLAGGED = 1
    BAD_INPUT = 2
    OWN_FAULT = 3
    INTERRUPTED = 130


def ended_by(error: BaseException) -> Exit:
    """Says why the command stopped."""
    if isinstance(error, SystemExit):  # argparse has printed the help, the version or the mistake
        status, message = Exit.BAD_INPUT if error.code else Exit.NOTHING_FLAGGED, ""
        write_to(sys.stdout, "")
    elif isinstance(error, KeyboardInterrupt):
        status, message = Exit.INTERRUPTED, "loadpath: interrupted\n"
    elif isinstance(error, InputError):
        status, message = Exit.BAD_INPUT, f"loadpath: {one_line(str(error))}\n"
    elif is_out_of_memory(error):
        error.__traceback__ = error.__cause__ = error.__context__ = None  # they hold on to the building
        status = Exit.BAD_INPUT
        message = "loadpath: out of memory. Close other programs, or export one building or only its structure.\n"
    else:
        status, message = Exit.OWN_FAULT, "".join(traceback.format_exception(error))
        message += "loadpath: stopped by a fault in loadpath itself. Please report it with the text above.\n"
    if sys.stderr:
        write_to(sys.stderr, message)
    return status
