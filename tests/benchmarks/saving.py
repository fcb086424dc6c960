"""A large file: opening it in the explorer, and saving its spanner beside other writers. It needs Linux."""

import json
import multiprocessing
import re
import tempfile
import time
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd

import explorer
from tests.benchmarks.measuring import heading, row

VERTICES, EDGES = 100_000, 900_000


def large_file(folder):
    rng, path = np.random.default_rng(0), Path(folder) / "large.csv"
    table = pd.DataFrame(rng.integers(0, VERTICES, (EDGES, 2)), columns=["source", "target"])
    table.assign(weight=rng.uniform(1, 100, EDGES)).to_csv(path, index=False)
    return path


def _first_frames(data):
    """All that the kernel does before the browser can paint."""
    app = explorer.explore(data)
    app._repr_mimebundle_()
    app._player.hear({"kind": "hello", "view": ""})


def exploring(_arguments):
    _first_frames(None)
    heading("the large file", "processor seconds")
    with tempfile.TemporaryDirectory() as folder:
        path = large_file(folder)
        for name, work in (("`light_spanner`", explorer.light_spanner), ("`explore`", _first_frames)):
            began = time.process_time()
            work(path)
            row(name, f"{time.process_time() - began:.1f}")


def _measure(format, name, write, path):
    """In a fork, whose peak memory starts afresh. Under `tracemalloc`, NetworkX's GraphML would take many minutes."""

    def peak():
        return int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) * 1024 / 1e6

    before, began = peak(), time.process_time()
    write(path)
    row(format, name, f"{time.process_time() - began:.1f}", f"{peak() - before:,.0f}")


def table(_arguments):
    """The others start from their own structures, which are made before the clock starts."""
    heading("format", "writer", "processor seconds", "MB")
    with tempfile.TemporaryDirectory() as folder:
        spanner = explorer.light_spanner(large_file(folder))
        frame = spanner.to_pandas(all_edges=True)
        graph = nx.from_pandas_edgelist(frame, edge_attr=True)
        peers = {
            "csv": ("`DataFrame.to_csv`", lambda path: frame.to_csv(path, index=False)),
            "graphml": ("`networkx.write_graphml`", lambda path: nx.write_graphml(graph, path)),
            "json": (
                "`node_link_data` and `json.dumps`",
                lambda path: path.write_text(json.dumps(nx.node_link_data(graph, edges="edges"))),
            ),
        }
        for format, peer in peers.items():
            for name, write in (("`Spanner.save`", lambda path: spanner.save(path, all_edges=True)), peer):
                arguments = format, name, write, Path(folder) / f"out.{format}"
                fork = multiprocessing.get_context("fork").Process(target=_measure, args=arguments)
                fork.start()
                fork.join()
