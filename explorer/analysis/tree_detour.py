"""The edge for which the minimum spanning tree alone is the worst substitute."""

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
    """The largest ratio of tree path to weight, over all edges. The graph must have an edge of positive weight."""
    # The chains are the original vertices in preorder, each with the tree edge above it.
    graph, chains = prologue.problem.graph, prologue.subdivision.chains
    above, lengths = chains.above, chains.length * chains.pieces
    depth = _depths(above, lengths)
    ends = chains.of_vertex[graph.ends]
    first, last = np.minimum(*ends.T), np.maximum(*ends.T)
    # In preorder, the highest parent of the vertices after `first` and up to `last` is their common ancestor.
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
    """The least of `values[start:stop]` for each range, as that of two windows whose width is a power of two."""
    minima, powers = np.empty(len(start)), np.frexp(stop - start)[1] - 1
    for power in range(powers.max() + 1):
        width, rows = 2**power, np.flatnonzero(powers == power)
        minima[rows] = np.minimum(values[start[rows]], values[stop[rows] - width])
        values = np.minimum(values[:-width], values[width:])
    return minima
