"""The graphs of docs/audit.md on which a statement of the paper does not hold as written.

They are the smallest that we found, and are not proven minimal. The spiders with three legs have one chord, between the
tips of the first two.
"""

import networkx as nx

from explorer import Constants

PAPER = {"constants": Constants.paper(1 / 256), "guard": False}


def spider(legs, chords):
    """Legs of unit edges from vertex 0, with chords in the first band at the paper's constants."""
    graph = nx.Graph()
    graph.add_node(0)
    for leg in legs:
        nx.add_path(graph, [0, *range(len(graph), len(graph) + leg)], weight=1)
    mean_weight = sum(legs) / (sum(legs) + len(chords))
    graph.add_edges_from(chords, weight=256.5 * mean_weight)
    return graph


def wheel(legs, reach):
    """A star whose tips are each joined to the next `reach` around a circle: a short degenerate tree.

    Joining all the tips does not refute Lemma 6.10's count, because a clique of low nodes has under 2g²/ε² edges. A
    fixed `reach` does, since the edges then grow with the legs. With 70,000 legs and a reach of 120 there are
    8,400,000, past the 8,126,464 that the lemma's proof allows.
    """
    pairs = nx.circulant_graph(legs, range(1, reach + 1)).edges
    return spider([1] * legs, [(u + 1, v + 1) for u, v in pairs])
