"""Finds the edge that the minimum spanning tree alone stretches most, to show why a tree is not enough.

The tree path between u and v has length depth(u) + depth(v) − 2·depth(their lowest common ancestor). With the vertices
numbered in preorder, that ancestor's depth is a minimum over a range of numbers, so all edges are measured at once with
array operations and no search.

The arrays are indexed by preorder number: `above` is a vertex's parent, `lengths` the weight of the edge to it, and
`depth` the distance from the root.
"""

from typing import NamedTuple

import numpy as np

from explorer.analysis.detour_sum import tree_path
from explorer.engine.prologue import Prologue
from explorer.graph.arrays import Floats, Ints


class TreeDetour(NamedTuple):
    edge: int  # of `problem.graph`
    path: Ints  # the vertices of the tree path between its ends
    weights: Floats  # of the path's edges


def worst_tree_detour(prologue: Prologue) -> TreeDetour:
    """The edge with the largest ratio of tree path to weight, and that path. Some edge must have positive weight."""
    # The chains are the original vertices in preorder, each with the tree edge above it.
    graph, chains = prologue.problem.graph, prologue.subdivision.chains
    above, lengths = chains.above, chains.length * chains.pieces
    depth = _depths(above, lengths)
    ends = chains.of_vertex[graph.ends]
    first, last = np.minimum(*ends.T), np.maximum(*ends.T)
    # Take the vertices after `first`, up to and including `last`. The shallowest of their parents is the lowest common
    # ancestor of `first` and `last`.
    through_tree = depth[first] + depth[last] - 2 * _range_minima(depth[above], first + 1, last + 1)
    with np.errstate(over="ignore"):
        ratios = np.divide(through_tree, graph.weights, out=np.zeros(len(ends)), where=graph.weights > 0)
    edge = int(ratios.argmax())
    path = np.array(tree_path(above, *ends[edge]))
    vertices = np.argsort(chains.of_vertex).astype(np.int32)[path]
    return TreeDetour(edge, vertices, lengths[np.maximum(path[:-1], path[1:])])


def _depths(parent: Ints, lengths: Floats) -> Floats:
    """Each vertex's distance from its root, by pointer doubling."""
    depth, ancestor = np.where(parent >= 0, lengths, 0), parent
    while (climbing := ancestor >= 0).any():
        depth, ancestor = depth + climbing * depth[ancestor], np.where(climbing, ancestor[ancestor], -1)
    return depth


def _range_minima(values: Floats, start: Ints, stop: Ints) -> Floats:
    """The minimum of `values[start:stop]` for each range.

    This is a sparse table, built a row at a time: two overlapping windows, whose width is a power of two, cover a
    range.
    """
    minima, powers = np.empty(len(start)), np.frexp(stop - start)[1] - 1
    for power in range(powers.max() + 1):
        width, rows = 2**power, np.flatnonzero(powers == power)
        minima[rows] = np.minimum(values[start[rows]], values[stop[rows] - width])
        values = np.minimum(values[:-width], values[width:])
    return minima
