"""Section 4.3: which cluster holds a vertex, by union–find on the original vertices alone.

Each level of Le and Solomon's construction must name the clusters at the ends of its edges, without relabelling every
vertex. Clusters also hold *virtual* vertices, which subdivide long edges of the spanning tree. No input edge ends at
one, so they are never looked up, and are not stored.
"""

import numpy as np

from explorer.graph.arrays import Ints
from explorer.graph.compiled import kernel


class Membership:
    """A union–find forest. A cluster's root, or *representative*, is its lowest-numbered original vertex.

    A merge takes one step for each cluster, and touches only their representatives. It needs no ranks: a vertex
    points to one that stayed a representative for more levels, and the number of clusters falls geometrically with
    the level, so the trees have depth O(log n).
    """

    def __init__(self, cluster_of: Ints, clusters: int) -> None:
        # By vertex: a lower-numbered vertex of its cluster; or, at the representative, ~cluster, which is negative.
        self._link = np.empty(len(cluster_of), np.int32)
        # By cluster: its representative; or the number of vertices, if it has only virtual ones.
        self.representatives: Ints = np.arange(len(cluster_of), dtype=np.int32)
        # Each vertex starts as a cluster of its own, and these merge into the clusters of level 1.
        self.merge(cluster_of, clusters)

    @property
    def nbytes(self) -> int:
        return self._link.nbytes + self.representatives.nbytes

    def merge(self, merged_into: Ints, clusters: int) -> None:
        """Move up a level, where cluster c is part of `merged_into[c]`, and there are `clusters` in all."""
        self.representatives = _unite(self._link, self.representatives, merged_into, clusters)

    def clusters_at(self, ends: Ints) -> Ints:
        """The clusters at the two ends of each edge."""
        return _find(self._link, ends.ravel()).reshape(-1, 2)


@kernel
def _unite(link: Ints, representatives: Ints, merged_into: Ints, clusters: int) -> Ints:
    lowest = np.full(clusters, len(link), np.int32)
    for child in range(len(merged_into)):
        lowest[merged_into[child]] = min(lowest[merged_into[child]], representatives[child])
    for child in range(len(merged_into)):
        vertex, cluster = representatives[child], merged_into[child]
        if vertex < len(link):  # the child has an original vertex
            link[vertex] = ~cluster if vertex == lowest[cluster] else lowest[cluster]
    return lowest


@kernel
def _find(link: Ints, vertices: Ints) -> Ints:
    clusters = np.empty(len(vertices), np.int32)
    for row in range(len(vertices)):
        vertex = root = vertices[row]
        while link[root] >= 0:
            root = link[root]
        while vertex != root:
            onward = link[vertex]
            link[vertex] = root
            vertex = onward
        clusters[row] = ~link[root]
    return clusters
