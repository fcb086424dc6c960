"""Threads, and how an interrupt gets past compiled code.

An exception raised by a signal handler while Numba builds a result can crash the process. So the handler's exception
is held until the kernel returns, and a kernel that can run long watches a flag that tells it to return early.
"""

import signal
import threading
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor, wait
from functools import cache
from typing import Any, TypeVar

import numpy as np

from explorer.graph.arrays import Flags
from explorer.graph.progress import report

Item = TypeVar("Item")
Result = TypeVar("Result")

# Windows delivers no signal to a thread that is waiting, so a wait is broken off this often.
_SECONDS_BETWEEN_LOOKS = 0.1
# A halt flag that is never set.
_NEVER: Flags = np.zeros(1, np.bool_)
_worker = threading.local()


@cache
def cores() -> int:
    """How many threads to use: the cores that the processor affinity and any container's quota allow, up to 8."""
    from loky import cpu_count

    return min(8, cpu_count())


def shielded(work: Callable[..., Result], *arguments: Any, halt: Flags | None = None) -> Result:
    """Call `work`, and put off any interrupt until it returns. The interrupt sets `halt` at once."""
    handler = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(handler):
        return work(*arguments)
    held: list[BaseException] = []

    def hold(*details: Any) -> None:
        try:
            handler(*details)
        except BaseException as interrupt:
            held.append(interrupt)
            if halt is not None:
                halt[0] = True

    signal.signal(signal.SIGINT, hold)
    try:
        return work(*arguments)
    finally:
        signal.signal(signal.SIGINT, handler)
        if held:
            raise held[0] from None


def on_every_core(work: Callable[[Item], Result], items: Iterable[Item], stage: str = "") -> list[Result]:
    """Map `work` over `items` in threads. If `stage` is given, report the progress under that name.

    This is used in place of Numba's `parallel=True`, which compiles several times slower.
    """
    halt = np.zeros(1, np.bool_)

    def task(item: Item) -> Result:
        _worker.halt = halt
        _stop_if(halt)
        return work(item)

    def run(threads: int) -> list[Result]:
        with ThreadPoolExecutor(threads) as pool:
            futures = [pool.submit(task, item) for item in items]
            # One at a time: waiting on them all at each look would be quadratic work.
            for done, future in enumerate(futures):
                if stage:
                    report(stage, done, len(futures))
                while wait([future], _SECONDS_BETWEEN_LOOKS).not_done:
                    pass
        return [future.result() for future in futures]

    return shielded(run, cores(), halt=halt)


def haltable(compiled: Callable[..., Result], arguments: tuple, may_be_long: bool) -> Result:
    """Call a kernel, with the halt flag as its last argument.

    Only the main thread handles signals, and it cannot while it runs compiled code. So a call that may be long goes
    to a worker thread, and the main thread stays free to set the flag.
    """
    if hasattr(_worker, "halt"):
        result = compiled(*arguments, _worker.halt)
        _stop_if(_worker.halt)
        return result
    if may_be_long:
        return on_every_core(lambda _: haltable(compiled, arguments, True), [None])[0]
    return shielded(compiled, *arguments, _NEVER)


def _stop_if(halt: Flags) -> None:
    """What a halted kernel returns is unfinished, and must go no further."""
    if halt[0]:
        raise KeyboardInterrupt
