"""`python -m tests.benchmarks.reading` times the reading of a CSV of a million edges. It needs Linux."""

import statistics
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from tests.benchmarks.measuring import heading, in_own_process, row

EDGES, RUNS = 1_000_000, 5
READERS = {
    "`pandas.read_csv`": "from pandas import read_csv as read",
    "to arrays": "from explorer.arguments.data import opened; read = lambda path: opened(path, {})",
    "`explorer.read`": "from explorer import read",
}

rng = np.random.default_rng(0)
numbered = pd.DataFrame(rng.integers(0, EDGES // 10, (EDGES, 2)), columns=["source", "target"])
frames = {"numbers": numbered, "names": "n" + numbered.astype(str)}
heading("vertices", "reader", "CPU seconds", "the process's peak, MB")
with tempfile.TemporaryDirectory() as folder:
    path = Path(folder) / "edges.csv"
    for vertices, frame in frames.items():
        frame.assign(weight=rng.uniform(1, 100, EDGES).round(4)).to_csv(path, index=False)
        for name, setup in READERS.items():
            seconds, peaks = zip(*(in_own_process(setup, path) for _ in range(RUNS)), strict=True)
            row(vertices, name, f"{statistics.median(seconds):.2f}", f"{max(peaks):.0f}")
