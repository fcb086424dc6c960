"""How loops are compiled and spread over the cores."""

import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any, TypeVar, cast

import numba
from numba.core import event

Function = TypeVar("Function", bound=Callable[..., Any])
Item = TypeVar("Item")
Result = TypeVar("Result")

CORES = min(8, len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1)


def kernel(function: Function) -> Function:
    """Compile on first use, cache on disk, and release the GIL so that threads run side by side."""
    return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))


def inner(function: Function) -> Function:
    """A helper that only kernels call. It must not allocate.

    Without reference counting, handing it a tuple of arrays costs nothing.
    """
    options = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True, "error_model": "numpy"}
    return cast(Function, numba.njit(**options)(function))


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


def on_every_core(work: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """Map `work` over `items` in threads. Numba's own `parallel=True` compiles several times slower."""
    pool = ThreadPoolExecutor(CORES)
    try:
        return list(pool.map(work, items))
    finally:
        # An interrupt must not wait for the items that have not begun.
        pool.shutdown(cancel_futures=True)
