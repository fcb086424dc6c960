"""No required check fails on the true engine, whatever the input and the options."""

import networkx as nx
import numpy as np
import pytest

import explorer
from explorer import Constants
from tests.auditing.corrupting import faults


def _weights(rng, count):
    return [
        np.ones(count),
        rng.integers(0, 4, count),
        2.0 ** rng.integers(0, 7, count),
        rng.uniform(1, 2, count),
        np.exp(rng.uniform(0, 8, count)),
        rng.integers(1, 30, count) / 10,
    ][rng.integers(6)]


def _multigraph(rng):
    """With loops, parallel edges, ties, zeros and lone vertices."""
    size = int(rng.integers(1, 70))
    ends = rng.integers(size, size=(rng.integers(12 * size), 2))
    graph = nx.empty_graph(size, nx.MultiGraph)
    graph.add_weighted_edges_from(zip(*ends.T.tolist(), _weights(rng, len(ends)).tolist(), strict=True))
    return graph


def _chorded_tree(rng):
    """With long paths, and often w̄ = 1/2, so that sums meet their thresholds exactly."""
    size, forks, tidy = int(rng.integers(20, 400)), rng.choice([0, 0.02, 0.2]), rng.random() < 0.5
    graph = nx.Graph()
    for vertex in range(1, size):
        parent = int(rng.integers(vertex)) if rng.random() < forks else vertex - 1
        graph.add_edge(parent, vertex, weight=1 if tidy else rng.exponential())
    edges = 2 * (size - 1) if tidy else size + rng.integers(size // 2)
    while graph.number_of_edges() < edges:
        u, v = rng.integers(size, size=2).tolist()
        if u != v and not graph.has_edge(u, v):
            graph.add_edge(u, v, weight=int(rng.integers(1, 40)) / rng.choice([1, 4]) + 1)
    return graph


def _points(rng):
    """Scattered, or on a lattice with copies."""
    shape = rng.integers(1, 70), rng.integers(1, 4)
    return rng.random(shape) * 3 if rng.random() < 0.5 else rng.integers(7, size=shape) / 2


def draw(seed):
    rng = np.random.default_rng(seed)

    def one_of(*choices):
        return choices[rng.integers(len(choices))]

    make = (_multigraph, _chorded_tree, _points)[seed % 3]
    by_hand = Constants(one_of(0.5, 0.25, 0.1), one_of(1, 0.5), one_of(1, 2, 3.5, 8), 31, one_of(None, 0, 1))
    families = ("euclidean", "unit-disk", "general") if make is _points else ("general", "minor-free")
    return make(rng), {
        "family": one_of(*families),
        "k": one_of(1, 2, 3),
        "eps": one_of(0.25, 0.5, 0.9),
        "constants": one_of("visible", by_hand, by_hand),
        "base": one_of("sparse", "complete"),
        "guard": one_of(None, None, False),
        "prune": rng.random() < 0.25,
        "naive": rng.random() < 0.1,
        "group_high": rng.random() > 0.1,
        "delete_removable": rng.random() > 0.1,
        "ssa": one_of(*[None] * 7, lambda graph, _: list(graph.edges)[::2]),
    }


@pytest.mark.parametrize("seed", range(120))
def test_on_a_random_input_with_random_options(seed):
    data, options = draw(seed)
    assert faults(data, **options) == []


@pytest.mark.parametrize("family", ["general", "minor-free", "euclidean", "unit-disk"])
def test_at_the_proven_constants(family):
    points = np.random.default_rng(0).random((90 if family == "general" else 12, 2))
    assert faults(points, family=family, constants="proven", eps=0.9, k=1) == []


@pytest.mark.parametrize(
    "data",
    [
        nx.empty_graph(0),
        nx.empty_graph(3),
        nx.path_graph(2),
        np.zeros((0, 2)),
        np.zeros((1, 2)),
        np.zeros((4, 2)),
    ],
)
def test_on_next_to_nothing(data):
    checks = explorer.audit(data, prune=True)
    assert [check for check in checks if check.holds is False] == []
    assert checks[-1].claim == "Final stretch"
