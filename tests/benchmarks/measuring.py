"""Seconds, megabytes, and Markdown rows."""

import statistics
import subprocess
import sys
import time
import tracemalloc

_MOST_RUNS, _ENOUGH_SECONDS = 5, 10
_READ = """
import re, sys, time
began = time.process_time()
read(sys.argv[1])
print(time.process_time() - began, re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""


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


def in_own_process(setup, path):
    """The CPU seconds and peak megabytes of `read(path)`, which `setup` defines. A new process has its own peak."""
    printed = subprocess.check_output([sys.executable, "-c", setup + _READ, path], text=True)
    seconds, kibibytes = map(float, printed.split())
    return seconds, kibibytes * 1024 / 1e6


def row(*cells):
    print("|", " | ".join(cells), "|", flush=True)


def heading(*cells):
    print()
    row(*cells)
    print("|---" * len(cells) + "|")
