"""`python tests/benchmarks/run.py graphs|points` prints the tables of docs/speed.md and docs/geometry.md."""

import argparse
import time

import networkx as nx
import numpy as np

import explorer


def timed(work, *arguments, **options):
    began = time.perf_counter()
    result = work(*arguments, **options)
    return result, time.perf_counter() - began


def random_graph(vertices, edges, lightest):
    graph = nx.gnm_random_graph(vertices, edges, seed=0)
    weights = np.random.default_rng(0).uniform(lightest, lightest + 1, edges).tolist()
    nx.set_edge_attributes(graph, dict(zip(graph.edges, weights, strict=True)), "weight")
    return graph


def complete_graph(size):
    points = np.random.default_rng(0).random((size, 2))
    return nx.from_numpy_array(np.linalg.norm(points[:, None] - points, axis=2))


def cell(seconds, edges, lightness):
    return f"{seconds:.2f} / {edges:,} / {lightness:,.2f}"


def graphs():
    explorer.light_spanner(complete_graph(200), prune=True)
    print("| input | framework | pruned | greedy | `networkx.spanner` |\n|---|---|---|---|---|")
    for name, graph in (
        ("2,000 vertices, 200,000 random edges, weights in (0, 1)", random_graph(2000, 200_000, 0)),
        ("complete graph of 1,000 random points", complete_graph(1000)),
    ):
        runs = (
            timed(explorer.light_spanner, graph),
            timed(explorer.light_spanner, graph, prune=True),
            timed(explorer.greedy_spanner, graph, 3.75),
        )
        cells = [cell(seconds, len(spanner.edges), spanner.lightness) for spanner, seconds in runs]
        peer, seconds = timed(nx.spanner, graph, 3, weight="weight", seed=0)
        cells.append(cell(seconds, peer.size(), peer.size("weight") / runs[0][0].tree_weight))
        print("|", name, "|", " | ".join(cells), "|", flush=True)


def points():
    explorer.light_spanner(np.random.default_rng(0).random((300, 2)))
    print(
        "| points | edges per point | lightness | largest degree | repaired | seconds |\n|---|---|---|---|---|---|"
    )
    for size in (1000, 10_000, 100_000):
        spanner, seconds = timed(explorer.light_spanner, np.random.default_rng(0).random((size, 2)))
        edges = len(spanner.edges)
        print(
            f"| {size:,} | {edges / size:.2f} | {spanner.lightness:.1f} | {spanner.max_degree} "
            f"| {spanner.repaired / edges:.0%} | {seconds:.2f} |",
            flush=True,
        )


if __name__ == "__main__":
    tables = {"graphs": graphs, "points": points}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=tables)
    tables[parser.parse_args().table]()
