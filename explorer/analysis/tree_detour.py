"""Finds the edge that the minimum spanning tree alone stretches most, to show why a tree is not enough."""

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
    graph, mst = prologue.problem.graph, prologue.spanning_paths
    ratios = np.zeros(len(graph.ends))
    with np.errstate(over="ignore"):
        np.divide(mst.lengths(graph.ends), graph.weights, out=ratios, where=graph.weights > 0)
    edge = int(ratios.argmax())
    path = np.array(tree_path(mst.paths.parent, *mst.node_of[graph.ends[edge]]))
    vertices = np.argsort(mst.node_of).astype(np.int32)[path]
    return TreeDetour(edge, vertices, mst.paths.step[np.maximum(path[:-1], path[1:])])
