"""The tests and hints of the exercises on the proof. `exercises.py` joins them to those on the code."""

import math
from collections.abc import Callable
from itertools import count
from typing import Any

import networkx as nx

import explorer
from explorer import Fate
from explorer.course.exercise import Exercise, Near
from explorer.course.small_graphs import tally
from explorer.engine.constants import G

_EPS = 1 / (8 * (G + 1))


def _exactly(expected: Callable[[], float]) -> Callable[[Any], bool]:
    return Near(expected, tolerance=1e-6)


def _rho(ssa_slack: float, removable_slack: float = 6 * G) -> float:
    return max(ssa_slack, removable_slack) + 4 * G


def _is_sparse_but_heavy(graph: nx.Graph) -> bool:
    tree = nx.minimum_spanning_tree(graph).size("weight")
    heaviest = max(weight for *_, weight in graph.edges(data="weight", default=1))
    sparse = nx.is_connected(graph) and len(graph.edges) < 2 * len(graph)
    return sparse and 0 < heaviest <= tree <= graph.size("weight") / 10


def _release(shape: nx.Graph, node: float, band: dict[tuple[int, int], float]) -> float:
    """Δ⁺ when all nodes weigh the same, and the edges that are not of the band weigh 1."""
    graph = nx.Graph()
    graph.add_nodes_from(shape, weight=node)
    graph.add_edges_from(shape.edges, weight=1, band=False)
    graph.add_weighted_edges_from(((*ends, weight) for ends, weight in band.items()), band=True)
    return tally(graph).released


def _lightest_idle_chord() -> int:
    return next(each for each in count(1) if _release(nx.path_graph(21), 1, {(7, 13): each}) <= 0)


def _share(graph: nx.Graph, fate: Fate) -> float:
    """The weight of the edges with that fate, in MSTs."""
    spanner = explorer.light_spanner(graph)
    return spanner.input_weights[spanner.fates == fate].sum() / spanner.tree_weight


PROOF_EXERCISES = {
    "1.3": Exercise(
        Near(lambda: (3 * 1 + 2 * 2 + 1 * 5) / (1 + 2 + 5)),
        "Add up the three ways round, and divide by the weight of the path.",
        (2, "That is the plain average, but a heavier edge counts for more."),
    ),
    "1.4": Exercise(
        _is_sparse_but_heavy,
        "Take a long path of unit edges, and add many edges nearly as heavy as all of it.",
    ),
    "2.3": Exercise(
        Near(lambda: 5 / _EPS),
        "The path has most nodes when each is as light as it can be.",
        (5 / (G * _EPS), "That uses the heaviest nodes, which give the fewest."),
    ),
    "2.4": Exercise(
        _exactly(lambda: math.floor(math.log(10**6, 4))),
        "Level i begins at w̄/εⁱ, and no edge that is left outweighs m·w̄.",
        (10, "That level begins above the weight of the MST."),
    ),
    "3.3": Exercise(
        _exactly(lambda: 13 + 4 + 2 * (8 + 1)),
        "Only Step 5's term changes. A path has two ends.",
        (13 + 4 + 2 * 8, "Each short tree comes with the tree edge that it hangs by."),
    ),
    "3.4": Exercise(
        Near(lambda: (1 - 3 / 4) / (2 * (35 + 1))),
        "Solve 1 − 2(g + 1)ε ≥ 3/4 for ε.",
        (1 / 35, "That is enough for the bound on Adm, but the arms need more."),
    ),
    "4.3": Exercise(
        Near(lambda: G / _EPS / (1 - 0.9)),
        "The diameter path may take gL, and that must be at most a tenth of |X|εL.",
        (2 * G / _EPS, "That leaves each node half of εL, and not nine tenths."),
    ),
    "4.4": Exercise(
        _exactly(_lightest_idle_chord),
        "The edge releases only what it saves against the tree path between its ends.",
        (13, "Both routes pass through nodes 7 and 13, so leave those two out."),
    ),
    "4.5": Exercise(
        _exactly(lambda: _release(nx.star_graph(20), 2, {(0, leaf): 10 for leaf in range(1, 21)})),
        "Add up the nodes and tree edges, and take away Adm.",
        (36, "That is the weight of the nodes off the path. The band edges on the path count against it."),
    ),
    "5.3": Exercise(
        Near(lambda: 10**6 * (10**6) ** (1 / 3)),
        "Each node is deleted once, and pays for at most the growth factor.",
        (100, "That is χ, the number for each node."),
    ),
    "5.4": Exercise(
        _exactly(lambda: max((3 - 1) + 3, 4)),
        "Put the number of cones for χ, and take the larger of the two terms.",
        (4, "That is the term of the low nodes. In three dimensions the SSA's is larger."),
    ),
    "6.3": Exercise(
        _exactly(lambda: _rho(4 * G + 1, 8 * G)),
        "The worst edge is parallel to a removable one.",
        (8 * G, "That covers the removable edge, but not an edge parallel to it."),
    ),
    "6.4": Exercise(
        _exactly(lambda: next(x for x in count(1) if x / 2 - 2 >= 2)),
        "The edge weighs at least L/2, and its two end nodes take up to gεL each.",
        (4, "That leaves nothing, once the end nodes are taken off."),
    ),
    "7.3": Exercise(
        lambda graph: _share(graph, Fate.TOO_LONG) > 0,
        "A triangle will do. Compare one side with the other two.",
    ),
    "7.4": Exercise(
        lambda graph: _share(graph, Fate.LIGHT) > 2,
        "With unit weights every edge is light while m ≤ 4(n − 1). Come close to that.",
    ),
    "8.1": Exercise(
        _exactly(lambda: (2 * 3 - 1) * 110 + 2 * 3 * 4),
        "Count the hops, and then the clusters that the walk crosses.",
        (5 * 110 + 5 * 4, "A walk of five hops crosses six clusters."),
    ),
    "8.2": Exercise(
        _exactly(lambda: _rho(5 * 2 * G)),
        "Put β = 2g, and remember the edges parallel to one that the SSA dropped.",
        (5 * 2 * G, "That is s(2g). A parallel edge crosses two more clusters."),
    ),
    "9.1": Exercise(
        Near(lambda: 7000 / (1 - 1 / 8)),
        "Sum the geometric series.",
        (7000 / 7, "That leaves out level 1 itself."),
    ),
    "9.2": Exercise(
        _exactly(lambda: 1 + max(4 - 1, 1)),
        "Find the dearest of α, τ and 1/ε, and multiply by the number of hierarchies.",
        (3, "That is the time of one hierarchy."),
    ),
}
