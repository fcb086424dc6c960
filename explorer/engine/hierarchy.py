"""One hierarchy σ, a level at a time. It never reads the spanner, so hierarchies are independent."""

from typing import NamedTuple

import numpy as np

from explorer.engine.carried_edges import CarriedEdges
from explorer.engine.cluster_graph import ClusterGraph, make_cluster_graph
from explorer.engine.clustering import Clustering, Part, cluster, next_tree
from explorer.engine.level_one import level_one_clusters
from explorer.engine.prologue import Prologue
from explorer.engine.selection import select_edges
from explorer.engine.ssa.contract import Choice
from explorer.graph.arrays import Codes, Ints


class Round(NamedTuple):
    """What the paper's rules did at one level."""

    level: int
    sigma: int
    cluster_of: Ints
    ancestry: tuple[Ints, ...]
    cluster_graph: ClusterGraph
    clustering: Clustering
    fates: Codes  # by row of the band
    ssa_choice: Choice
    ssa_rows: Ints
    carried_edges: int | None


class Hierarchy:
    def __init__(self, prologue: Prologue, sigma: int) -> None:
        self._prologue, self._sigma = prologue, sigma
        self.level = 1
        extended, self._tree = level_one_clusters(prologue.subdivision, prologue.ladder.scale(0, sigma))
        self._ancestry: tuple[Ints, ...] = (extended,)
        self._cluster_of = extended[prologue.subdivision.place]
        self._carried = None
        if prologue.problem.family.carries_edges:
            edges = np.concatenate([band for (_, other), band in prologue.bands.items() if other == sigma])
            everything = CarriedEdges(edges, prologue.problem.graph.ends[edges])
            self._carried = everything.contracted(self._cluster_of, len(self._tree.parent))

    @property
    def bytes_held(self) -> int:
        arrays: list[np.ndarray] = [self._cluster_of, *self._ancestry, *self._tree, *(self._carried or ())]
        return sum(array.nbytes for array in arrays)

    def advance(self) -> Round:
        """Build this level's cluster graph, subgraphs and H_i, and move up a level."""
        problem, options = self._prologue.problem, self._prologue.problem.options
        scale = self._prologue.ladder.scale(self.level, self._sigma)
        band = self._prologue.band(self.level, self._sigma)
        carried = self._carried
        offered, later = carried.split_off(band) if carried else (np.arange(len(band), dtype=np.int32), None)
        graph, fates = make_cluster_graph(
            self._tree,
            self._cluster_of[problem.graph.ends.take(band, axis=0)],
            problem.graph.weights[band],
            offered,
            problem.removable_stretch if options.delete_removable and not options.naive else None,
        )
        if options.naive:
            clustering = _naive_clustering(graph, scale)
        else:
            clustering = cluster(graph, scale, problem.constants.high_degree, options.group_high)
        high = clustering.part == np.int8(Part.HIGH)
        fates[graph.band_rows], choice, ssa_rows = select_edges(
            problem, graph, high, clustering.uses_edge, self._cluster_of, band, scale
        )
        done = Round(
            self.level,
            self._sigma,
            self._cluster_of,
            self._ancestry,
            graph,
            clustering,
            fates,
            choice,
            ssa_rows,
            len(carried.edges) if carried else None,
        )

        self.level += 1
        self._tree = next_tree(self._tree, clustering)
        self._ancestry += (clustering.subgraph_of,)
        self._cluster_of = clustering.subgraph_of[self._cluster_of]
        self._carried = later.contracted(clustering.subgraph_of, len(clustering.top)) if later else None
        return done


def _naive_clustering(graph: ClusterGraph, scale: float) -> Clustering:
    """Section 1.5: clusters take no notice of the band, and every node with an edge goes to the SSA."""
    bare = ClusterGraph(graph.tree, graph.ends[:0], graph.weights[:0], graph.band_rows[:0])
    clustering = cluster(bare, scale, np.inf)
    clustering.part[graph.degrees > 0] = Part.HIGH
    return clustering._replace(uses_edge=np.zeros(len(graph.ends), np.bool_))
