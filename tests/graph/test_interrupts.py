import builtins
import io
import os
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest

from explorer.graph import sorting
from explorer.graph.interrupts import cores, haltable, on_every_core, shielded

# A timer raises SIGINT from outside the interpreter's control, as a terminal or Jupyter does.
# These tests use raise_signal because os.kill, on Windows, ends the process whatever the signal.
AT_RANDOM_MOMENTS = """
import collections, signal, threading, time
import networkx as nx, numpy as np, explorer

random = np.random.default_rng(0)
graph = nx.gnm_random_graph(1500, 15_000, seed=0)
nx.set_edge_attributes(graph, dict(zip(graph.edges, random.random(15_000))), "weight")
outcomes = collections.Counter()
for data in (nx.to_scipy_sparse_array(graph), random.random((1600, 2))):
    expected = explorer.light_spanner(data).edges
    for _ in range(100):
        timer = threading.Timer(random.uniform(0, 0.08), signal.raise_signal, (signal.SIGINT,))
        try:
            timer.start()
            for _ in range(500):
                explorer.light_spanner(data)
            outcomes["lost"] += 1
        except BaseException as error:
            outcomes[type(error).__name__] += 1
        timer.join()
        outcomes["workers"] += threading.active_count() - 1
    assert np.array_equal(explorer.light_spanner(data).edges, expected)
print(dict(+outcomes))
"""


def test_every_interrupt_is_a_keyboard_interrupt_and_leaves_no_worker():
    assert (
        subprocess.check_output([sys.executable, "-c", AT_RANDOM_MOMENTS], text=True)
        == "{'KeyboardInterrupt': 200}\n"
    )


def test_an_interrupt_halts_the_kernels_at_work_and_starts_no_more():
    begun = []

    def endless(item, halt):
        begun.append(item)
        if item == 0:
            signal.raise_signal(signal.SIGINT)
        for _ in range(3000):
            if halt[0]:
                return "unfinished"
            threading.Event().wait(0.01)
        begun.append("never halted")
        return None

    with pytest.raises(KeyboardInterrupt):
        on_every_core(lambda item: begun.append(haltable(endless, (item,), True)), range(50))
    assert set(begun) <= set(range(cores()))


def test_a_handler_that_does_not_raise_is_called_and_stops_nothing():
    heard, halt = [], np.zeros(1, bool)
    earlier = signal.signal(signal.SIGINT, lambda *_: heard.append(True))
    try:
        assert shielded(lambda: signal.raise_signal(signal.SIGINT) or "done", halt=halt) == "done"
    finally:
        signal.signal(signal.SIGINT, earlier)
    assert (heard, halt[0]) == ([True], False)


def test_threads_keep_within_a_containers_quota(monkeypatch):
    quota, exists, opened = "/sys/fs/cgroup/cpu.max", os.path.exists, open
    monkeypatch.setattr(os, "cpu_count", lambda: 64)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(64)), raising=False)
    monkeypatch.setattr(os.path, "exists", lambda path: path == quota or exists(path))
    monkeypatch.setattr(
        builtins,
        "open",
        lambda path, *rest, **named: (
            io.StringIO("300000 100000") if path == quota else opened(path, *rest, **named)
        ),
    )
    assert cores.__wrapped__() == 3


@pytest.mark.parametrize("values", [1, 7, 10**9])
def test_sorting_and_gathering_in_pieces_is_a_stable_sort(monkeypatch, values):
    monkeypatch.setattr(sorting, "_AT_ONCE", 300)
    weights = np.random.default_rng(0).integers(0, values, 5000) / 3
    assert np.array_equal(sorting.lightest_first(weights), np.argsort(weights, kind="stable"))
    assert np.array_equal(sorting.gathered(weights, sorting.lightest_first(weights)), np.sort(weights))
