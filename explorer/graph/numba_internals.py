"""Everything that relies on Numba's private names: a safer cache of compiled code, and cheap calls to helpers.

Numba has no upper bound, so any of these names may go. Each use is therefore checked first. Without the name the
results are the same, only slower, and a `RuntimeWarning` says so.
"""

import hashlib
import pickle
import sys
import threading
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.extending import register_jitable

from explorer.atomic import write_atomically

# The folders from which any kernel may take helpers, constants and types.
_SHARED = [Path(__file__).parents[1] / name for name in ("graph", "search", "engine")]
_DIGEST_BYTES = hashlib.sha256().digest_size
_NO_CACHE, _SLOW_HELPERS = "compiled code is not cached", "compiled loops are slower"
# No reference counting, no entry points from Python or C, and always inlined.
_HELPER_OPTIONS = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True, "forceinline": True}

# Held while the cache is written to, so that a process can wait for that before it ends.
SAVING = threading.Lock()


@cache
def _warn_once(consequence: str) -> None:
    warnings.warn(
        f"Numba {numba.__version__} has changed a part that Spanner explorer uses, so {consequence}. The results "
        "are the same. Upgrade Spanner explorer, or install an earlier Numba.",
        RuntimeWarning,
        stacklevel=2,
    )


def _digest(content: bytes) -> bytes:
    return hashlib.sha256(content).digest()


@cache
def _fingerprint(folder: Path) -> bytes:
    return _digest(b"\0".join(path.read_bytes() for path in sorted(folder.rglob("*.py"))))


class CodeFiles:
    """A kernel's compiled versions on disk, one file for each set of argument types. It replaces Numba's own store.

    That store looks only at the kernel's own file for changes, and would miss an edit to a helper in another. It
    trusts a damaged file. And it lists a file in an index before writing it, which is unsafe between processes.

    Here there is no index. A file holds a stamp of all the source that the kernel can contain, a checksum, and the
    code. One whose stamp or checksum is wrong counts as absent, and is replaced when the kernel has been compiled.
    """

    def __init__(
        self, function: Callable[..., Any], cache_folder: str, dumps: Callable[[Any], bytes]
    ) -> None:
        source, self._dumps = Path(function.__code__.co_filename), dumps
        self.folder = Path(cache_folder, f"{source.stem}.{function.__name__}.{sys.implementation.cache_tag}")
        versions = f"{numba.__version__} {np.__version__}".encode()
        self._stamp = _digest(b"".join((versions, *map(_fingerprint, (*_SHARED, source.parent)))))

    def _path(self, key: Any) -> Path:
        return self.folder / f"{_digest(repr(key).encode()).hex()[:12]}.nbc"

    def _code_in(self, path: Path) -> bytes | None:
        """The file's pickled code, or None if it is missing, stale or damaged."""
        with suppress(OSError), path.open("rb") as file:
            if file.read(_DIGEST_BYTES) == self._stamp:
                checksum, code = file.read(_DIGEST_BYTES), file.read()
                return code if checksum == _digest(code) else None
        return None

    def has_code(self) -> bool:
        with suppress(OSError):
            return any(self._code_in(path) for path in self.folder.iterdir() if path.suffix == ".nbc")
        return False

    def load(self, key: Any) -> Any:
        if (code := self._code_in(self._path(key))) is None:
            return None
        # Different types can print alike, and so share a file's name.
        saved_key, compiled = pickle.loads(code)
        return compiled if saved_key == key else None

    def save(self, key: Any, compiled: Any) -> None:
        code = self._dumps((key, compiled))
        with SAVING:
            self.folder.mkdir(exist_ok=True)
            write_atomically(self._path(key), [self._stamp, _digest(code), code])


def _never_failing(method: Callable[..., Any]) -> Callable[..., Any]:
    """Numba's method for loading or saving, made to return None on any error. The kernel is then compiled as usual."""

    def guarded(*arguments: Any, **keywords: Any) -> Any:
        try:
            return method(*arguments, **keywords)
        except OSError:  # such as a full disk
            return None
        except Exception:
            _warn_once(_NO_CACHE)
            return None

    return guarded


def cache_on_disk(compiled: Any, function: Callable[..., Any]) -> CodeFiles | None:
    """Make `compiled`, Numba's version of `function`, keep its code on disk. Returns None if it cannot."""
    try:
        from numba.core.caching import FunctionCache
        from numba.core.serialize import dumps

        numbas = FunctionCache(function)
        files = CodeFiles(function, numbas.cache_path, dumps)
        _replace(numbas, "_cache_file", files)
        for name in ("load_overload", "save_overload"):
            setattr(numbas, name, _never_failing(getattr(numbas, name)))
        # This comes last, so that Numba's own store, which could give stale code, is never in use.
        _replace(compiled, "_cache", numbas)
    except (RuntimeError, OSError):  # there is no folder to write to
        return None
    except (ImportError, AttributeError, TypeError):
        _warn_once(_NO_CACHE)
        return None
    return files


def _replace(owner: Any, name: str, value: Any) -> None:
    """Set an attribute that must already exist. Setting one that Numba has renamed would silently do nothing."""
    if not hasattr(owner, name):
        raise AttributeError(name)
    setattr(owner, name, value)


@cache
def _known_helper_options() -> dict[str, bool]:
    """Those of `_HELPER_OPTIONS` that this Numba takes. It would refuse any other only when it came to compile."""
    try:
        from numba.core.cpu import CPUTargetOptions
    except ImportError:
        known = {}
    else:
        known = {name: value for name, value in _HELPER_OPTIONS.items() if hasattr(CPUTargetOptions, name)}
    if known != _HELPER_OPTIONS:
        _warn_once(_SLOW_HELPERS)
    return known


def let_kernels_call(function: Callable[..., Any]) -> None:
    """Let compiled kernels call a compiled copy of this plain function. It stays as it is for those that are not."""
    options = {**_known_helper_options(), "error_model": "numpy"}
    compiled = numba.njit(**options)(function)
    if compiled is function:  # under NUMBA_DISABLE_JIT
        return
    # The function is marked with its copy's Numba type. That holds only a weak reference, so the copy is kept too.
    vars(function).update(_numba_type_=numba.typeof(compiled), compiled=compiled)
    with suppress(ValueError):
        if numba.typeof(function) == numba.typeof(compiled):
            return
    _warn_once(_SLOW_HELPERS)
    register_jitable(error_model="numpy")(function)
