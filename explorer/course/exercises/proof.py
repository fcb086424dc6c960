"""The tests and hints of the lessons' exercises, apart from the level that is done by hand."""

from collections.abc import Callable
from itertools import count
from typing import Any

import networkx as nx
import numpy as np

import explorer
from explorer import Fate
from explorer.course.common.small_graphs import tally
from explorer.course.exercises.exercise import Exercise, exactly
from explorer.examples import load


def _defeats_greedy(graph: nx.Graph) -> bool:
    kept = len(explorer.greedy_spanner(graph, 2.9).edges)
    return len(graph) == 10 and kept == len(graph.edges) >= 25 and not nx.is_weighted(graph)


def _is_sparse_but_heavy(graph: nx.Graph) -> bool:
    tree = nx.minimum_spanning_tree(graph).size("weight")
    heaviest = max(weight for *_, weight in graph.edges(data="weight", default=1))
    sparse = nx.is_connected(graph) and len(graph.edges) < 2 * len(graph)
    return sparse and 0 < heaviest <= tree <= graph.size("weight") / 10


def share_of(graph: nx.Graph, fate: Fate) -> float:
    """The weight of the edges with that fate, in MSTs."""
    spanner = explorer.light_spanner(graph)
    return spanner.input_weights[spanner.fates == fate].sum() / spanner.tree_weight


def _release(shape: nx.Graph, node: float, band: dict[tuple[int, int], float]) -> float:
    """Δ⁺ when all nodes weigh the same, and the edges that are not of the band weigh 1."""
    graph = nx.Graph()
    graph.add_nodes_from(shape, weight=node)
    graph.add_edges_from(shape.edges, weight=1, band=False)
    graph.add_weighted_edges_from(((*ends, weight) for ends, weight in band.items()), band=True)
    return tally(graph).released


def _lightest_idle_chord() -> int:
    return next(each for each in count(1) if _release(nx.path_graph(21), 1, {(7, 13): each}) <= 0)


def star_release(leaves: int) -> float:
    """Δ⁺ of a star whose nodes weigh 2, and whose band edges weigh 10."""
    return _release(nx.star_graph(leaves), 2, {(0, leaf): 10 for leaf in range(1, leaves + 1)})


def _finds_augmented_diameters(adm: Callable[[nx.Graph], float]) -> bool:
    rng = np.random.default_rng(0)
    for size in range(1, 25):
        tree = nx.Graph()
        for node in range(size):
            tree.add_node(node, weight=int(rng.integers(1, 9)))
        for node in range(1, size):
            tree.add_edge(int(rng.integers(node)), node, weight=int(rng.integers(1, 5)), band=False)
        if tally(tree).diameter != adm(tree):
            return False
    return True


def _is_a_sound_ssa(ssa: Callable[..., Any]) -> bool:
    seen = []

    def watched(cluster_graph: nx.Graph, source: Any) -> Any:
        answer = ssa(cluster_graph, source)
        chosen = nx.create_empty_copy(cluster_graph)
        chosen.add_edges_from(edge[:2] for edge in (answer.edges if isinstance(answer, nx.Graph) else answer))
        hops = dict(nx.all_pairs_shortest_path_length(chosen, 2 * cluster_graph.graph["k"] - 1))
        seen.append(
            (all(b in hops[a] for a, b in cluster_graph.edges), len(chosen.edges) < len(cluster_graph.edges))
        )
        return chosen

    explorer.light_spanner(load("random-graph"), ssa=watched)
    return all(sound for sound, _ in seen) and any(sparser for _, sparser in seen)


PROOF_EXERCISES = {
    "nothing-to-drop": Exercise(
        _defeats_greedy, "An edge can go only if it lies on a triangle. Which dense graphs have none?"
    ),
    "sparse-but-heavy": Exercise(
        _is_sparse_but_heavy,
        "Take a long path of unit edges, and add many edges nearly as heavy as all of it.",
    ),
    "wide-band": Exercise(
        exactly(lambda: 3 * 4),
        "The SSA cannot tell the band's lightest edge from its heaviest.",
        (3, "That counts the edges of the detour, and not their weight."),
    ),
    "costly-light-edges": Exercise(
        lambda graph: share_of(graph, Fate.LIGHT) > 2,
        "With unit weights every edge is light while m ≤ 4(n − 1). Come close to that.",
    ),
    "break-even-star": Exercise(
        exactly(lambda: next(leaves for leaves in count(1) if star_release(leaves) > 0)),
        "From two leaves on, the diameter path stays the same. Weigh it, nodes included.",
        (12, "That star breaks even, and releases nothing."),
    ),
    "idle-chord": Exercise(
        exactly(_lightest_idle_chord),
        "The edge releases only what it saves against the tree path between its ends.",
        (13, "Both routes pass through nodes 7 and 13, so leave those two out."),
    ),
    "other-g": Exercise(
        exactly(lambda: 13 + 4 + 2 * (8 + 1)),
        "Only Step 5's term changes. A path has two ends.",
        (13 + 4 + 2 * 8, "Each short tree comes with the tree edge that it hangs by."),
    ),
    "removable-margin": Exercise(
        exactly(lambda: next(x for x in count(1) if x / 2 - 2 >= 2)),
        "The edge weighs at least L/2, and its two end nodes take up to gεL each.",
        (4, "That leaves nothing, once the end nodes are taken off."),
    ),
    "higher-threshold": Exercise(
        exactly(lambda: 1 + 2 + 2),
        "Go through the three sources of the powers of 1/ε. Which of them depends on the threshold?",
        (4, "That is the price in one hierarchy."),
    ),
    "twin-of-a-dropped-edge": Exercise(
        exactly(lambda: 3 * 110 + 4 * 4),
        "Draw the whole walk, and count how often it has to cross each cluster.",
        (3 * 110 + 6 * 4, "That bound is true, but it crosses the first and last clusters twice."),
    ),
    "one-pass": Exercise(
        _finds_augmented_diameters,
        "Go up from the leaves. The diameter path joins the two heaviest branches under some node.",
    ),
    "own-ssa": Exercise(
        _is_a_sound_ssa,
        "Try greedy with the weights ignored: skip an edge whose ends are already within 2k − 1 hops.",
    ),
    "cones-in-space": Exercise(
        exactly(lambda: max((3 - 1) + 3, 4)),
        "Put the number of cones for χ, and take the larger of the two terms.",
        (4, "That is the term of the low nodes. In three dimensions the SSA's is larger."),
    ),
}
