"""How loops are compiled with Numba, when their cached code is still valid, and when they run without it.

A *kernel* is a loop over arrays that Python calls. There are three decorators: `kernel`; `long_kernel`, for one that
an interrupt must be able to stop; and `inner`, for the helpers that kernels call.

Compiling them all takes most of a minute, and a small input needs none of that. So a kernel that is not in the cache
runs as the plain Python that it is written in, until it meets a large input or has taken as long as compiling would.
"""

import hashlib
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache, wraps
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event

from explorer.graph.interrupts import haltable, shielded

Function = TypeVar("Function", bound=Callable[..., Any])
Result = TypeVar("Result")

# The folders from which any kernel may take helpers, constants and types.
_SHARED = [Path(__file__).parents[1] / name for name in ("graph", "search", "engine")]
# Under this many items in every array, a kernel is over before a thread for it would have started.
_WORTH_A_THREAD = 5_000
# A kernel is compiled for an array of this many items, or once it has spent this long in plain Python.
_WORTH_COMPILING, _SECONDS_UNCOMPILED = 20_000, 1.0
# With this variable set to 1, every kernel is compiled on first use.
ALWAYS_COMPILE = "SPANNER_EXPLORER_ALWAYS_COMPILE"

# Converts an index to int64. In a kernel `int` leaves an int32 as it is, and a helper would be compiled once more for
# each width of integer that it is given.
wide = cast(Callable[[Any], int], np.int64)

# Every kernel whose module has been imported.
KERNELS: list["Kernel"] = []
# Held while the cache is written to, so that a process can wait for that before it ends.
SAVING = threading.Lock()


@cache
def _fingerprint(folder: Path) -> str:
    sources = (path.read_bytes() for path in sorted(folder.rglob("*.py")))
    return hashlib.sha256(b"\0".join(sources)).hexdigest()


class Kernel:
    """A loop that runs compiled or not, with the same results."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function, self.compiled = function, numba.njit(nogil=True, error_model="numpy")(function)
        self.index: Any = None  # Numba's list of its compiled versions on disk
        self._seconds_uncompiled = 0.0
        # With nowhere to write, each process compiles for itself.
        with suppress(RuntimeError, AttributeError):
            self.compiled.enable_caching()
            # Numba checks only the kernel's own file for changes, and would miss an edit to a helper in another. So
            # the stamp covers whole folders. It is also the `_version`, which Numba compares before it unpickles
            # anything.
            index, own = self.compiled._cache._cache_file, Path(function.__code__.co_filename).parent
            index._version = index._source_stamp = (numba.__version__, *map(_fingerprint, (*_SHARED, own)))
            index.save, self.index = _saver(index), index
        KERNELS.append(self)

    def is_cached(self) -> bool:
        with suppress(OSError):
            return self.index is not None and bool(self.index._load_index())
        return False

    def __call__(self, *arguments: Any) -> Any:
        if self._wants_compiled(arguments):
            return self.compiled(*arguments)
        began = time.thread_time()
        # Compiled code does not warn of infinities either.
        with np.errstate(all="ignore"):
            result = self.function(*arguments)
        self._seconds_uncompiled += time.thread_time() - began
        return _unboxed(result)

    def _wants_compiled(self, arguments: tuple) -> bool:
        return (
            self.compiled is self.function  # under NUMBA_DISABLE_JIT
            or bool(self.compiled.overloads)
            or os.environ.get(ALWAYS_COMPILE) == "1"
            or self._seconds_uncompiled > _SECONDS_UNCOMPILED
            or _largest(arguments) >= _WORTH_COMPILING
            or self.is_cached()
        )


def _saver(index: Any) -> Callable[[Any, Any], None]:
    """A replacement for Numba's way of saving compiled code, which is unsafe when two processes share a cache.

    Numba lists a numbered file in its index before it writes the file. Another process could then load what an older
    version had left under that number, or take the number for other types of arguments. Here a file is named after
    the types, and is complete before it is listed.
    """
    stem, save_code = Path(index._index_name).stem, index._save_data
    load_index, save_index = index._load_index, index._save_index

    def save(key: Any, code: Any) -> None:
        name = f"{stem}.{hashlib.sha256(repr(key).encode()).hexdigest()[:12]}.nbc"
        with SAVING:
            save_code(name, code)
            save_index(load_index() | {key: name})

    return save


def _largest(value: Any) -> int:
    """The size of the largest array in a value, looking inside tuples."""
    if isinstance(value, tuple):
        return max(map(_largest, value), default=0)
    return value.size if isinstance(value, np.ndarray) else 0


def _unboxed(result: Any) -> Any:
    """Compiled code returns Python's numbers, where plain Python would return NumPy's."""
    if type(result) is tuple:
        return tuple(map(_unboxed, result))
    return result.item() if isinstance(result, np.generic) else result


def kernel(function: Function) -> Function:
    """For a loop that Python calls: compile it when that pays, cache it on disk, and release the GIL while it runs."""
    loop = Kernel(function)
    return cast(Function, wraps(function)(lambda *arguments: shielded(loop, *arguments)))


def long_kernel(function: Callable[..., Result]) -> Callable[..., Result]:
    """A kernel that can run long enough to need interrupting.

    Its last parameter is `halt`, which callers leave out. It should return soon after `halt[0]` is set, and what it
    returns then is discarded.
    """
    loop = Kernel(function)
    return wraps(function)(
        lambda *arguments: haltable(loop, arguments, _largest(arguments) >= _WORTH_A_THREAD)
    )


def inner(function: Function) -> Function:
    """A helper that only kernels call. It must not allocate.

    Inlined, and without reference counting, it costs nothing to hand it a tuple of arrays.
    """
    options = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True, "error_model": "numpy"}
    compiled = numba.njit(**options, forceinline=True)(function)
    if compiled is not function:
        # Kernels that run as plain Python must call the plain function, and compiled ones the compiled function. So
        # the plain one is returned, marked with the Numba type of the other. That type holds only a weak reference,
        # so the attribute `compiled` keeps the other alive.
        vars(function).update(_numba_type_=numba.typeof(compiled), compiled=compiled)
    return function


@contextmanager
def on_compiling(announce: Callable[[], None]) -> Iterator[None]:
    """Inside, call `announce` before the first kernel that is not in the cache is compiled."""

    class First(event.Listener):
        heard = False

        def on_start(self, _: object) -> None:
            if not self.heard:
                self.heard = True
                announce()

        def on_end(self, _: object) -> None:
            pass

    with event.install_listener("numba:compile", First()):
        yield
