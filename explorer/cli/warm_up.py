"""`spanner-explorer compile`: fill Numba's cache now, so that a class does not wait for it.

Run as a module, it is the process that `widgets/background.py` starts.
"""

import os
import sys
import threading
import time
from argparse import ArgumentParser, Namespace
from contextlib import nullcontext, suppress

import explorer

_SECONDS_BETWEEN_LOOKS = 0.2


def add_arguments(_parser: ArgumentParser) -> None:
    pass


def run(_arguments: Namespace) -> None:
    from explorer.graph.compiled import KERNELS

    _compile()
    if all(each.is_cached() for each in KERNELS):
        print("The engine is compiled.")
    else:
        print(
            "The engine compiles, but not all of its code could be saved, so later runs will compile again. Free "
            "some disk space, or set NUMBA_CACHE_DIR to a folder that you can write to."
        )


def _compile() -> None:
    """Run small inputs that between them reach the compiled functions, so that Numba caches each one."""
    import numpy as np

    from explorer.auditing.measures.pair_search import Arcs, search_pairs
    from explorer.examples import load
    from explorer.graph.compiled import ALWAYS_COMPILE

    os.environ[ALWAYS_COMPILE] = "1"
    for name in ("town-and-trail", "planar-grid", "sensor-field"):
        explorer.audit(load(name), prune=True)
        explorer.light_spanner(load(name)).measure_stretch()
    explorer.audit(load("town-and-trail"), constants="certified")
    # Only a large point set reaches the guard's routing, and only an uneven one the base's bridges.
    angles = np.linspace(0, 2 * np.pi, 2000, endpoint=False)
    explorer.light_spanner(np.vstack((np.column_stack((np.cos(angles), np.sin(angles))), (0, 0))))
    # The audit needs this search only on inputs that would take seconds.
    edge, length = np.array([[0, 1]], np.int32), np.ones(1)
    search_pairs(Arcs.of(2, edge, length), edge, np.ones(1, np.int64), length, True)


def _in_background(lock: str) -> None:
    """Compile at low priority, holding the lock file so that only one process does."""
    from filelock import FileLock

    threading.Thread(target=_end_with_the_parent, daemon=True).start()
    # If another notebook's process is filling this cache, this raises, and the process ends.
    with FileLock(lock, blocking=False):
        if hasattr(os, "nice"):
            os.nice(10)
        _compile()


def _end_with_the_parent() -> None:
    """Exit when the parent process stops reading our output, but not while a cache file is being written.

    This keeps writing to the pipe until that fails. Waiting on standard input would be simpler, but on Windows a
    thread that does so can hang the import of NumPy (numpy/numpy#24290).
    """
    with suppress(OSError):
        while True:
            os.write(sys.stdout.fileno(), b".")
            time.sleep(_SECONDS_BETWEEN_LOOKS)
    # Until that module has loaded, there is no file to wait for.
    with getattr(sys.modules.get("explorer.graph.numba_internals"), "SAVING", nullcontext()):
        os._exit(0)


if __name__ == "__main__":
    _in_background(sys.argv[1])
