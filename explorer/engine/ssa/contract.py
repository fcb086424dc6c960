"""What a sparse spanner algorithm (SSA) is given and what it answers."""

from collections.abc import Callable
from typing import NamedTuple

from explorer.graph.arrays import Flags, Floats, Ints


class HighGraph(NamedTuple):
    """The (L, ε, β)-cluster graph on a level's high nodes (K_i), with its source map.

    Nodes are numbered from 0. The graph is simple, and its edges are in weight order.
    """

    clusters: Ints  # each node's cluster number in the level
    representatives: Ints  # r(C): a vertex of each node's cluster
    ends: Ints  # (r, 2) nodes
    weights: Floats
    source_edges: Ints  # (r, 2) vertices, each inside the node at the same place in `ends`
    lower: float  # L: weights lie in [L, (1 + eps) L)
    eps: float  # the band width
    k: int
    points: Floats | None  # the coordinates of every vertex, in the geometric families


class BallTrees(NamedTuple):
    """The breadth-first trees of Halperin–Zwick's balls. They hold a short path for every edge that it drops.

    A node can be in several trees, so each appearance of a node is a *visit* with its own number. Parents come
    before children.
    """

    cluster: Ints  # by visit: the node's cluster number in the level
    parent: Ints  # by visit; −1 at a ball's centre
    length: Floats  # by visit: the weight of the edge to its parent
    ends: Ints  # (r, 2) by edge: the visits to its ends in the first tree that holds both
    edge: Ints | None = None  # by visit: the edge to its parent. None only in an older pickle


class Choice(NamedTuple):
    """An SSA's answer: the edges that it keeps."""

    chosen: Flags  # by edge
    # Halperin–Zwick only:
    balls: Ints | None = None  # by node, the node at the centre of its ball
    trees: BallTrees | None = None


Ssa = Callable[[HighGraph], Choice]
