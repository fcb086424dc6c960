"""`python -m tests.benchmarks.reading` prints the table of docs/files.md. It needs Linux."""

import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from tests.benchmarks.measuring import heading, row

EDGES, RUNS = 1_000_000, 5
READERS = {
    "`pandas.read_csv`": "from pandas import read_csv as read",
    "to arrays": "from explorer.arguments.data import opened; read = lambda path: opened(path, {})",
    "`explorer.read`": "from explorer import read",
}
# Each run has a process of its own, so that the peak is that run's.
RUN = """
import re, sys, time
began = time.process_time()
read(sys.argv[1])
print(time.process_time() - began, re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""


def measured(setup, path):
    printed = subprocess.check_output([sys.executable, "-c", setup + RUN, path], text=True)
    seconds, kibibytes = map(float, printed.split())
    return seconds, kibibytes * 1024 / 1e6


rng = np.random.default_rng(0)
numbered = pd.DataFrame(rng.integers(0, EDGES // 10, (EDGES, 2)), columns=["source", "target"])
frames = {"numbers": numbered, "names": "n" + numbered.astype(str)}
heading("vertices", "reader", "CPU seconds", "the process's peak, MB")
with tempfile.TemporaryDirectory() as folder:
    path = Path(folder) / "edges.csv"
    for vertices, frame in frames.items():
        frame.assign(weight=rng.uniform(1, 100, EDGES).round(4)).to_csv(path, index=False)
        for name, setup in READERS.items():
            seconds, peaks = zip(*(measured(setup, path) for _ in range(RUNS)), strict=True)
            row(vertices, name, f"{statistics.median(seconds):.2f}", f"{max(peaks):.0f}")
