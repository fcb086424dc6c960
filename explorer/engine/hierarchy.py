"""One hierarchy σ, a level at a time. It never reads the spanner, so hierarchies are independent."""

from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from explorer.engine.carried_edges import carry
from explorer.engine.cluster_graph import ClusterGraph, make_cluster_graph
from explorer.engine.clustering import Clustering, Part, cluster, next_tree
from explorer.engine.extras.certificate import Certificate, certify, without_tree_detours
from explorer.engine.level_one import extended_clusters, level_one_clusters, outline_of
from explorer.engine.membership import Membership
from explorer.engine.prologue import Prologue
from explorer.engine.selection import Selection, select_edges
from explorer.graph.arrays import Ints, where


class Lineage(NamedTuple):
    """How the clusters have merged so far. Only a snapshot uses it, to list the cluster of every vertex."""

    original: Ints  # by original vertex: its level-1 cluster
    extended: Callable[[], Ints]  # the same by extended vertex, worked out when it is first called
    merges: tuple[Ints, ...]  # for each level below, by cluster: the one that it went into


class Workings(NamedTuple):
    """A level's intermediate results, which a snapshot shows and the spanner does not need."""

    lineage: Lineage
    cluster_graph: ClusterGraph
    clustering: Clustering
    carried_edges: int | None  # for minor-free graphs, the size of ℰ_≥i


class Hierarchy:
    """The clusters of one hierarchy at its current `level`. Each call of `advance` does that level and moves up.

    Making one takes a pass over the MST. After that, a level takes time only for its own clusters and band.
    """

    def __init__(self, prologue: Prologue, sigma: int, top_level: int) -> None:
        self._prologue, self._sigma, self._top_level = prologue, sigma, top_level
        self.level = 1
        subdivision = prologue.subdivision
        outline = outline_of(subdivision.chains, prologue.ladder.scale(0, sigma))
        cluster_of, self._tree = level_one_clusters(subdivision.chains, outline)
        extended = cache(partial(extended_clusters, subdivision.parent, self._tree.piece))
        self._lineage = Lineage(cluster_of, extended, ())
        self._membership = Membership(cluster_of, len(self._tree.parent))
        self._carried = None
        if prologue.problem.family.carries_edges:
            edges = np.concatenate([prologue.band(index, sigma) for index in range(1, top_level + 1)])
            everything = carry(prologue.problem.graph.ends.take(edges, axis=0))
            self._carried = everything.contracted(cluster_of, len(self._tree.parent))

    @property
    def bytes_held(self) -> int:
        """The memory that it takes to keep this hierarchy until its next level."""
        original, _, merges = self._lineage
        arrays: list[np.ndarray] = [original, *merges, *self._tree, *(self._carried or ())]
        # `extended` holds an array by level-1 cluster. The first merge has the same size, so it is counted twice.
        return self._membership.nbytes + sum(array.nbytes for array in (*arrays, *merges[:1]))

    def advance(self) -> tuple[Selection, Workings, Certificate | None]:
        """Build this level's cluster graph, subgraphs and H_i, and move up a level."""
        problem, options = self._prologue.problem, self._prologue.problem.options
        scale = self._prologue.ladder.scale(self.level, self._sigma)
        band = self._prologue.band(self.level, self._sigma)
        ends, offered = self._contracted(band)
        weights = problem.graph.weights[band]
        deletes_removable = options.delete_removable and not options.naive
        graph, fates = make_cluster_graph(
            self._tree, ends, weights, offered, problem.removable_stretch if deletes_removable else None
        )
        if problem.certified and deletes_removable:
            graph = without_tree_detours(self._prologue, band, graph, fates)
        if options.naive:
            clustering = _naive_clustering(graph, scale)
        else:
            clustering = cluster(graph, scale, problem.constants.high_degree, options.group_high)
        selection = select_edges(
            problem, graph, clustering, self._membership.representatives, band, fates, scale
        )
        certificate = (
            certify(self._prologue, band, self._tree, ends, selection) if problem.certified else None
        )
        workings = Workings(
            self._lineage, graph, clustering, len(self._carried.rows) if self._carried else None
        )
        if self.level < self._top_level:
            self._merge(clustering, len(band))
        self.level += 1
        return selection, workings, certificate

    def _contracted(self, band: Ints) -> tuple[Ints, Ints]:
        """The clusters at the ends of the band's edges, and the rows that may be in the cluster graph."""
        vertices = self._prologue.problem.graph.ends
        if self._carried is None:
            every_row = np.arange(len(band), dtype=np.int32)
            return self._membership.clusters_at(vertices.take(band, axis=0)), every_row
        due = self._carried.first(len(band))
        ends = np.full((len(band), 2), -1, np.int32)
        ends[due.rows] = due.ends
        # Section 5 forgets the edges that it drops. They are looked up only to name their fates.
        dropped = where(ends[:, 0] < 0)
        ends[dropped] = self._membership.clusters_at(vertices.take(band[dropped], axis=0))
        return ends, due.rows

    def _merge(self, clustering: Clustering, band_size: int) -> None:
        merged_into, clusters = clustering.subgraph_of, len(clustering.top)
        self._tree = next_tree(self._tree, clustering)
        self._lineage = self._lineage._replace(merges=(*self._lineage.merges, merged_into))
        self._membership.merge(merged_into, clusters)
        if self._carried:
            self._carried = self._carried.after(band_size).contracted(merged_into, clusters)


def _naive_clustering(graph: ClusterGraph, scale: float) -> Clustering:
    """Section 1.5: clusters take no notice of the band, and every node with an edge goes to the SSA."""
    bare = ClusterGraph(graph.tree, graph.ends[:0], graph.weights[:0], graph.band_rows[:0])
    clustering = cluster(bare, scale, np.inf)
    clustering.part[graph.degrees > 0] = Part.HIGH
    return clustering._replace(uses_edge=np.zeros(len(graph.ends), np.bool_))
