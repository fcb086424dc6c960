"""Seconds, megabytes, and Markdown rows."""

import statistics
import time
import tracemalloc

_MOST_RUNS, _ENOUGH_SECONDS = 5, 10


def timed(work, *arguments, **options):
    """The result, and the median time of five runs, or of as many as it takes to pass ten seconds."""
    times = []
    while len(times) < _MOST_RUNS and sum(times) < _ENOUGH_SECONDS:
        began = time.perf_counter()
        result = work(*arguments, **options)
        times.append(time.perf_counter() - began)
    return result, statistics.median(times)


def peak_megabytes(work, *arguments, **options):
    """What Python, NumPy and Numba allocate during the call, at its peak."""
    tracemalloc.start()
    try:
        work(*arguments, **options)
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def row(*cells):
    print("|", " | ".join(cells), "|", flush=True)


def heading(*cells):
    print()
    row(*cells)
    print("|---" * len(cells) + "|")
