"""Point sets: their sizes, hard shapes, pruning, and many dimensions."""

import time

import numpy as np

import explorer
from explorer.engine.base import base_spanner
from tests.benchmarks.inputs import in_a_square
from tests.benchmarks.measuring import heading, peak_megabytes, row, timed
from tests.benchmarks.shapes import SHAPES, slanting_rows


def table(arguments):
    inputs = {f"{size:,} in a square": in_a_square(size) for size in (1000, 6000, 50_000, 1_000_000)}
    if arguments.data:
        for name in ("pla85900.tsp", "zipcodes.csv"):
            inputs[name] = explorer.read(arguments.data / name)
    inputs |= {f"{size:,} on a sphere": SHAPES["sphere"](size) for size in (6000, 50_000)}
    heading(
        "points",
        "seconds",
        "MB",
        "base edges per point",
        "edges per point",
        "lightness",
        "repaired",
        "stretch",
    )
    for name, places in inputs.items():
        spanner, seconds = timed(explorer.light_spanner, places)
        each = (f"{len(edges) / len(places):.1f}" for edges in (spanner.input_edges, spanner.edges))
        repaired, stretch = spanner.repaired / len(spanner.edges), spanner.measure_stretch(sample=10)
        cost = f"{seconds:.2f}", f"{peak_megabytes(explorer.light_spanner, places):,.0f}"
        row(name, *cost, *each, f"{spanner.lightness:.1f}", f"{repaired:.0%}", f"{stretch:.3f}")


def shapes(_arguments):
    heading(
        "3,000 → 30,000 points",
        *("euclidean, seconds", "time", "memory"),
        *("unit-disk, seconds", "time", "memory"),
    )
    for name, make in SHAPES.items():
        cells, both = [], (make(3000), make(30_000))
        for family in ("euclidean", "unit-disk"):
            quick, slow = (timed(explorer.light_spanner, points, family=family)[1] for points in both)
            small, large = (peak_megabytes(explorer.light_spanner, points, family=family) for points in both)
            cells += f"{quick:.2f} → {slow:.2f}", f"{slow / quick:.1f}×", f"{large / small:.1f}×"
        row(name, *cells)


def rows(_arguments):
    """Points in rows are little work, so any cost that grows faster than they do stands out."""

    def disks(length):
        return lambda size: explorer.light_spanner(slanting_rows(size, length), family="unit-disk")

    def line(size):
        base_spanner(np.arange(size, dtype=float)[:, None], 1.06)

    heading("input", "points", "processor seconds", "growth")
    for name, work, size in (
        ("two slanting rows, 0.001 long", disks(0.001), 30_000),
        ("two slanting rows, 1 long", disks(1), 30_000),
        ("a line: its base spanner alone", line, 500_000),
    ):
        work(3000)
        seconds = []
        for each in (size, 10 * size):
            began = time.process_time()
            work(each)
            seconds.append(time.process_time() - began)
        quick, slow = seconds
        row(name, f"{size:,} → {10 * size:,}", f"{quick:.2f} → {slow:.2f}", f"{slow / quick:.1f}×")


def pruning(_arguments):
    heading("points", "stretch", "pruned, seconds", "lightness", "greedy, seconds", "lightness", "ratio")
    for name, size, eps in (
        ("square", 3000, 0.25),
        ("square", 3000, 0.1),
        ("cube", 3000, 0.25),
        ("sphere", 3000, 0.25),
        ("square", 20_000, 0.25),
        ("square", 20_000, 0.1),
    ):
        points, peer = SHAPES[name](size), ["", "", ""]
        pruned, seconds = timed(explorer.light_spanner, points, eps=eps, prune=True)
        if size <= 3000:
            greedy, took = timed(explorer.greedy_spanner, points, 1 + eps)
            peer = [f"{took:.2f}", f"{greedy.lightness:.2f}", f"{pruned.lightness / greedy.lightness:.2f}"]
        row(f"{size:,}, {name}", f"{1 + eps:g}", f"{seconds:.2f}", f"{pruned.lightness:.2f}", *peer)


def dimensions(_arguments):
    heading("points in 50 dimensions", "base", "seconds", "edges")
    for size, base in ((3000, "sparse"), (3000, "complete"), (10_000, "sparse")):
        points, began = np.random.default_rng(0).random((size, 50)), time.perf_counter()
        try:
            outcome = f"{len(explorer.light_spanner(points, base=base).edges):,}"
        except ValueError:
            outcome = "refused"
        row(f"{size:,}", base, f"{time.perf_counter() - began:.2f}", outcome)
