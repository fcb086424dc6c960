"""How loops are compiled, and when the compiled code is still good."""

import hashlib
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

# In a kernel `int` leaves an int32 as it is, and a helper is compiled again for each width that it is given.
wide = cast(Callable[[Any], int], np.int64)


@cache
def _fingerprint(folder: Path) -> str:
    sources = (path.read_bytes() for path in sorted(folder.rglob("*.py")))
    return hashlib.sha256(b"\0".join(sources)).hexdigest()


def _compiled(function: Callable[..., Any]) -> Any:
    compiled = numba.njit(nogil=True, error_model="numpy")(function)
    # With nowhere to write, each process compiles for itself.
    with suppress(RuntimeError, AttributeError):
        compiled.enable_caching()
        # Numba would look only at the kernel's own file. It compares `_version` before it unpickles anything.
        index, own = compiled._cache._cache_file, Path(function.__code__.co_filename).parent
        index._version = index._source_stamp = (numba.__version__, *map(_fingerprint, (*_SHARED, own)))
    return compiled


def kernel(function: Function) -> Function:
    """Compile on first use, cache on disk, and release the GIL so that threads run side by side. For Python to call."""
    compiled = _compiled(function)
    return cast(Function, wraps(function)(lambda *arguments: shielded(compiled, *arguments)))


def long_kernel(function: Callable[..., Result]) -> Callable[..., Result]:
    """A kernel that can run long. Its last parameter is supplied: it should return soon after `halt[0]` is set."""
    compiled = _compiled(function)
    return wraps(function)(lambda *arguments: haltable(compiled, arguments, _is_large(arguments)))


def _is_large(value: Any) -> bool:
    if isinstance(value, tuple):
        return any(map(_is_large, value))
    return isinstance(value, np.ndarray) and value.size >= _WORTH_A_THREAD


def inner(function: Function) -> Function:
    """A helper that only kernels call. It must not allocate.

    Inlined, and without reference counting, it costs nothing to hand it a tuple of arrays.
    """
    options = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True, "error_model": "numpy"}
    return cast(Function, numba.njit(**options, forceinline=True)(function))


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
