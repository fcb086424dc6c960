"""Compiles the engine's Numba functions in another process, so that a notebook's first picture need not wait.

That process fills the cache on disk. Meanwhile this one runs small inputs as plain Python.
"""

import os
import subprocess
import sys
import threading
from contextlib import suppress
from functools import cache

from explorer.graph.compiled import ALWAYS_COMPILE, KERNELS
from explorer.widgets.kernel import front_end, request


def compile_in_background() -> None:
    """Only for a person at a notebook. A script or a batch run would end first, or need the processor itself."""
    if request() and front_end() != "batch" and os.environ.get(ALWAYS_COMPILE) != "1":
        _start_once()


@cache
def _start_once() -> None:
    cached_in = [each.files.folder.parent for each in KERNELS if each.files]
    if not cached_in or all(each.compiled.signatures or each.is_cached() for each in KERNELS):
        return
    lock = cached_in[0] / "compiling.lock"
    on_windows = ("IDLE_PRIORITY_CLASS", "CREATE_NEW_PROCESS_GROUP")
    # If it cannot start, loops are still compiled here when they need to be.
    with suppress(OSError):
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", "explorer.cli.warm_up", lock],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))},
            stdin=subprocess.DEVNULL,
            # The pipe closes when this process ends, in whatever way, and that ends the other.
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            # Jupyter interrupts and kills a kernel's whole group, which could catch a file half written.
            process_group=0,
            creationflags=sum(getattr(subprocess, flag, 0) for flag in on_windows),
        )
        threading.Thread(target=process.communicate, daemon=True).start()
