"""How loops are compiled with Numba, and when they run without it.

A *kernel* is a loop over arrays that Python calls. There are three decorators: `kernel`; `long_kernel`, for one that
an interrupt must be able to stop; and `inner`, for the helpers that kernels call.

Compiling them all takes most of a minute, and a small input needs none of that. So a kernel that is not in the cache
runs as the plain Python that it is written in, until it meets a large input or has taken as long as compiling would.
"""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event

from explorer.graph.interrupts import haltable, shielded
from explorer.graph.numba_internals import cache_on_disk, let_kernels_call

Function = TypeVar("Function", bound=Callable[..., Any])
Result = TypeVar("Result")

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


class Kernel:
    """A loop that runs compiled or not, with the same results."""

    compiled_only_depth = 0  # how many blocks of `compiled_only` are running

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function, self.compiled = function, numba.njit(nogil=True, error_model="numpy")(function)
        # With no files, each process compiles for itself.
        self.files = None if self.compiled is function else cache_on_disk(self.compiled, function)
        self._seconds_uncompiled = 0.0
        KERNELS.append(self)

    def is_cached(self) -> bool:
        return self.files is not None and self.files.has_code()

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
            or bool(self.compiled.signatures)
            or Kernel.compiled_only_depth > 0
            or os.environ.get(ALWAYS_COMPILE) == "1"
            or self._seconds_uncompiled > _SECONDS_UNCOMPILED
            or _largest(arguments) >= _WORTH_COMPILING
            or self.is_cached()
        )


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
    let_kernels_call(function)
    return function


@contextmanager
def compiled_only() -> Iterator[None]:
    """Inside, every kernel is compiled, however small its input. A timing must not include loops in plain Python."""
    Kernel.compiled_only_depth += 1
    try:
        yield
    finally:
        Kernel.compiled_only_depth -= 1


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
