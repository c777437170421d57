"""Keeping other runs, and requests to stop, away from a folder while its files are replaced."""

import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

LOCK_NAME = ".loadpath.lock"
LONGEST_WAIT_S = 120.0
_STOPS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")


@contextmanager
def stops_held() -> Iterator[None]:
    """A request to stop takes effect at the end."""
    received: list[int] = []
    numbers = [getattr(signal, name) for name in _STOPS if hasattr(signal, name)]
    try:
        with ExitStack() as restore:
            for number in numbers if threading.current_thread() is threading.main_thread() else ():
                if (before := signal.getsignal(number)) is not None:
                    restore.callback(signal.signal, number, before)
                    signal.signal(number, lambda number, _: received.append(number))
            yield
    finally:
        for number in dict.fromkeys(received):
            signal.raise_signal(number)


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """The system frees the lock when its holder dies, and it leaves no file."""
    deadline = time.monotonic() + LONGEST_WAIT_S
    while (descriptor := _try_lock(folder)) is None:
        if time.monotonic() > deadline:
            raise TimeoutError("another run is writing there")
        time.sleep(0.05)
    try:
        yield
    finally:
        os.close(descriptor)


def _try_lock(folder: Path) -> int | None:
    if sys.platform == "win32":
        with suppress(FileExistsError, PermissionError):  # the latter while the last holder's file is being deleted
            return os.open(folder / LOCK_NAME, os.O_CREAT | os.O_EXCL | os.O_WRONLY | os.O_TEMPORARY)
        return None
    import fcntl

    descriptor = os.open(folder, os.O_RDONLY)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        os.close(descriptor)
        return None
    except OSError:  # some network file systems have no locks
        return descriptor
    return descriptor
