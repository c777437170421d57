"""Work for a child process, which must be able to import it."""

import os
import time

import loadpath

HANGS, CRASHES, RAISES = -1, -2, 0


def squares(keys):
    for key in keys:
        os.write(1, b"noise")
        time.sleep(600 * (key == HANGS))
        if key == CRASHES:
            os.abort()
        yield key, key**3 // key


def statuses_without_fork(path):
    if hasattr(os, "fork"):
        del os.fork
    return {element.name: element.status.value for element in loadpath.check(path).elements}
