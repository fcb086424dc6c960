"""How long an interrupt may have to wait, on inputs up to the largest that are accepted."""

import signal
import threading
import time
from pathlib import Path

import numpy as np
from scipy.sparse import coo_array

import explorer
from tests.benchmarks.measuring import heading, row

SECONDS_WATCHED = 60


def _random_graph(vertices, edges):
    random = np.random.default_rng(0)
    lower = random.integers(0, vertices - 1, edges, np.int32)
    upper = random.integers(lower + 1, vertices, dtype=np.int32)
    return coo_array((random.random(edges), (lower, upper)), shape=(vertices, vertices))


def longest_deafness(work):
    """A timer's handler runs just when an interrupt's could. Returns the longest gaps, each with where it ended."""
    began = last = time.perf_counter()
    gaps = {}

    def tick(_signal, frame):
        nonlocal last
        while frame.f_back and "explorer" not in Path(frame.f_code.co_filename).parts[-4:-1]:
            frame = frame.f_back
        while frame.f_back and Path(frame.f_code.co_filename).stem in ("interrupts", "compiled"):
            frame = frame.f_back
        place = f"{Path(frame.f_code.co_filename).name}:{frame.f_lineno}"
        gaps[place], last = max(gaps.get(place, 0), time.perf_counter() - last), time.perf_counter()
        if last > began + SECONDS_WATCHED:
            signal.setitimer(signal.ITIMER_REAL, 0)
            signal.raise_signal(signal.SIGINT)

    signal.signal(signal.SIGALRM, tick)
    signal.setitimer(signal.ITIMER_REAL, 0.02, 0.02)
    try:
        work()
    except KeyboardInterrupt:
        gaps["halting the workers"] = time.perf_counter() - last
    signal.setitimer(signal.ITIMER_REAL, 0)
    assert threading.active_count() == 1
    return sorted(gaps.items(), key=lambda gap: -gap[1])


def table(_arguments):
    heading("the longest wait for an interrupt", "seconds", "where")
    for name, make in {
        "100,000 vertices / 3,000,000 edges": lambda: _random_graph(100_000, 3_000_000),
        "5,000,000 vertices / 30,000,000 edges": lambda: _random_graph(5_000_000, 30_000_000),
        "1,000,000 points": lambda: np.random.default_rng(0).random((1_000_000, 2)),
    }.items():
        data = make()
        place, seconds = longest_deafness(lambda data=data: explorer.light_spanner(data))[0]
        row(name, f"{seconds:.2f}", place)
