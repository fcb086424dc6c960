"""Certified constants, which are ours and not the paper's: sums take the place of the guard's searches.

A cluster's potential bounds its diameter in the spanner at any constants. So each edge that the rules drop has a
detour through a few clusters, no longer than the edge's *sum*: their potentials, plus the edges between them.

    dropped as          its detour passes through
    inside a cluster    that cluster alone
    removable           the clusters on the tree path
    by the SSA          the clusters on the path in the SSA's breadth-first tree
    parallel            its two clusters and its *twin*, the edge that joins them; or, if the twin was dropped,
                        the clusters of the twin's detour

A potential allows for the longest trip in its cluster, and most trips are shorter. So an edge whose sum exceeds the
promised stretch is offered up to three *walks*. They use the MST's paths, whose lengths are known exactly
(tree_paths.py). In order, the walks are

    1. the MST's path between the edge's ends;
    2. the detour above, if it takes band edges, with each cluster crossed along the MST where that is shorter than its
       potential;
    3. the same by way of the latest edge between the same two clusters that was put back.

The first that is short enough becomes the edge's sum. If none is, the edge is put back, which changes no cluster.

No sum is a difference of depths, whose error would be in proportion to the whole tree. A long sum still rounds, so it
must be under its limit by a relative 16N · 2⁻⁵², for N original and virtual vertices.

Light edges are all kept, as in the paper, even those with a short path in the MST. For minor-free graphs, Section 5
does not record which edge of an earlier level made an edge parallel, so the lightest such edge between two clusters has
no sum, and is kept. The cone SSA has no sums at all: its proof is an induction over ever nearer pairs.

The ratios were chosen by trying 1/4 to 1/24 on nine complete, random and planar graphs. At a larger ratio clusters are
wide, and most sums are too long; at a smaller one more edges are light, and there are more hierarchies.

Arrays are by row of the band, unless they say otherwise.
"""

from typing import NamedTuple

import numpy as np

from explorer.engine.cluster_graph import ClusterGraph
from explorer.engine.fates import Fate, kept
from explorer.engine.prologue import Prologue
from explorer.engine.selection import Selection
from explorer.engine.tree import Tree
from explorer.engine.tree_paths import SpanningPaths, TreePaths, path_weight, path_weights, tree_paths
from explorer.graph.adjacency import incident_edges
from explorer.graph.arrays import Codes, Flags, Floats, Ints, where
from explorer.graph.compiled import inner, kernel, long_kernel, wide

# The values of `Walks.guide` that are no row.
NO_WALK, TREE_ALONE = -1, -2


class Walks(NamedTuple):
    """Which walk, if any, gave each edge its sum.

    A walk's *guide* is a band edge between the same two clusters. The walk takes the guide itself if that is in the
    spanner, and otherwise the edges of the guide's path in the SSA's tree.
    """

    guide: Ints  # a row, `TREE_ALONE` or `NO_WALK`
    spanning_paths: SpanningPaths


class Certificate(NamedTuple):
    sums: Floats  # NaN for an edge that the rules keep
    too_long: Flags  # the edges to put back
    walks: Walks


class _Band(NamedTuple):
    """What the kernels know of a band."""

    clusters: Ints  # (r, 2): the clusters at an edge's ends
    vertices: Ints  # (r, 2): its ends, as nodes of `mst`
    weights: Floats
    limits: Floats  # the largest sum that is accepted
    potential: Floats  # by cluster
    mst: TreePaths


class _Visits(NamedTuple):
    """The SSA's `BallTrees`, with what a walk through them needs. All but `ends` are by visit."""

    ends: Ints  # (r, 2): for an edge that the SSA dropped, the visits to its ends; otherwise −1
    cluster: Ints
    parent: Ints
    length: Floats  # of the edge to the parent
    near: Ints  # that edge's end in this cluster, as a node of the MST
    far: Ints  # its end in the parent's cluster
    onward: Floats  # the cost of crossing the parent's cluster, from `far` to the parent's `near`


def sure_stretch(stretch: float, vertices: int) -> float:
    """The stretch within which a sum along a path of up to so many vertices is accepted.

    A sum of n positive terms can be out by n roundings, and so can a later measurement of the same path. The factor
    16 covers both, with two terms for each vertex and the one subtraction round a cycle of Step 4. A sum that is
    nearer than this to the promised stretch proves nothing, and is refused.
    """
    return stretch * (1 - 16 * vertices * float(np.finfo(float).eps))


def _limits(prologue: Prologue, edges: Ints) -> Floats:
    problem = prologue.problem
    return sure_stretch(problem.edge_stretch, len(prologue.subdivision.parent)) * problem.graph.weights[edges]


def without_tree_detours(prologue: Prologue, band: Ints, graph: ClusterGraph, fates: Codes) -> ClusterGraph:
    """Widen Definition 4.15(3): an edge is also removable if its path in the MST is short enough, forks or none.

    Such edges leave the cluster graph before the five steps, so no potential and no detour can come to rely on them.
    """
    edges = band[graph.band_rows]
    ends = prologue.problem.graph.ends.take(edges, axis=0)
    removable = prologue.spanning_paths.lengths(ends, _limits(prologue, edges)) < np.inf
    fates[graph.band_rows[removable]] = Fate.REMOVABLE
    return graph.without(removable)


def certify(prologue: Prologue, edges: Ints, tree: Tree, ends: Ints, selection: Selection) -> Certificate:
    """The sums of the band of these `edges`, whose `ends` are nodes of the cluster `tree`."""
    graph, (node_of, mst), fates = prologue.problem.graph, prologue.spanning_paths, selection.fates
    vertices, limits = node_of[graph.ends.take(edges, axis=0)], _limits(prologue, edges)
    band = _Band(ends, vertices, graph.weights[edges], limits, tree.potential, mst)
    visits, sums = _visits(band, selection), np.where(kept(fates), np.nan, np.inf)
    inside = fates == np.int8(Fate.INSIDE_A_CLUSTER)
    sums[inside] = tree.potential[ends[inside, 0]]
    if len(removable := where(fates == np.int8(Fate.REMOVABLE))):
        # The rule itself subtracts prefix sums, which is too inexact to certify anything.
        paths = tree_paths(tree.parent, tree.length, tree.potential)
        sums[removable] = path_weights(paths, ends[removable], np.full(len(removable), np.inf))
    _through_trees(visits, tree.potential, sums)
    lightest = _lightest_between(*incident_edges(ends, len(tree.parent)))
    guide = _settle(band, visits, tree, lightest, fates == np.int8(Fate.PARALLEL), sums)
    return Certificate(sums, sums > limits, Walks(guide, prologue.spanning_paths))


def _visits(band: _Band, selection: Selection) -> _Visits:
    ends, trees = np.full((len(band.weights), 2), -1, np.int32), selection.ssa_choice.trees
    if trees is None:
        none, no_lengths = np.empty(0, np.int32), np.empty(0)
        return _Visits(ends, none, none, no_lengths, none, none, no_lengths)
    dropped = selection.fates[selection.ssa_rows] == np.int8(Fate.DROPPED_BY_THE_SSA)
    ends[selection.ssa_rows[dropped]] = trees.ends[dropped]
    # A ball's centre has no edge. Its entries, and the `onward` of its children, are never read.
    row = selection.ssa_rows[trees.edge]
    side = (band.clusters[row, 0] != trees.cluster).astype(np.int8)
    near, far, onward = band.vertices[row, side], band.vertices[row, 1 - side], np.zeros(len(row))
    deep = where((trees.parent >= 0) & (trees.parent[trees.parent] >= 0))
    above = trees.parent[deep]
    potential, pairs = band.potential[trees.cluster[above]], np.column_stack((far[deep], near[above]))
    onward[deep] = np.minimum(potential, path_weights(band.mst, pairs, potential))
    return _Visits(ends, trees.cluster, trees.parent, trees.length, near, far, onward)


@kernel
def _through_trees(visits: _Visits, potential: Floats, sums: Floats) -> None:
    """Fill in the `sums` of the edges that the SSA dropped: climb its tree from both ends until the two meet."""
    for row in range(len(sums)):
        a, b = visits.ends[row]
        if a < 0:
            continue
        sums[row] = 0.0
        # Parents come before children, so the later of two visits is never where their paths meet.
        while a != b:
            a, b = max(a, b), min(a, b)
            sums[row] += potential[visits.cluster[a]] + visits.length[a]
            a = visits.parent[a]
        sums[row] += potential[visits.cluster[a]]


@kernel
def _lightest_between(start: Ints, neighbour: Ints, edge: Ints) -> Ints:
    """By row, the first row that joins the same two clusters. The arguments are the band's `incident_edges`."""
    size = len(start) - 1
    lightest = np.empty(len(edge) // 2, np.int32)
    # `first[b]` is the first row between the current cluster a and cluster b. It is valid while `seen_from[b]` is a.
    first, seen_from = np.empty(size, np.int32), np.full(size, -1, np.int32)
    for a in range(size):
        for slot in range(start[a], start[a + 1]):
            b = neighbour[slot]
            if b >= a:
                if seen_from[b] != a:
                    first[b], seen_from[b] = edge[slot], a
                lightest[edge[slot]] = first[b]
    return lightest


@long_kernel
def _settle(
    band: _Band, visits: _Visits, tree: Tree, lightest: Ints, parallel: Flags, sums: Floats, halt: Flags
) -> Ints:
    """Fill in the `sums` of the parallel edges, and replace each sum that is too long by a walk that is not.

    Returns `Walks.guide`. Edges are taken in weight order, since each may use those before it.
    """
    guide = np.full(len(sums), NO_WALK, np.int32)
    # By the lightest row between two clusters: the sum for an edge that is parallel to it, and the latest such edge
    # that was put back. A sum stays infinite if the twin is of an earlier level, which minor-free runs forget.
    way, put_back = np.full(len(sums), np.inf), np.full(len(sums), NO_WALK, np.int32)
    for row in range(len(sums)):
        if halt[0]:
            break
        a, b = (
            min(band.clusters[row, 0], band.clusters[row, 1]),
            max(band.clusters[row, 0], band.clusters[row, 1]),
        )
        twin, both, beside_the_tree = (
            wide(lightest[row]),
            tree.potential[a] + tree.potential[b],
            tree.parent[b] == a,
        )
        if parallel[row]:
            sums[row] = both + tree.length[b] if beside_the_tree else way[twin]
        by_potentials = sums[row]
        if by_potentials > band.limits[row]:
            # The sum of an edge that the rules keep is NaN, which is within no limit.
            twin_is_kept = twin != row and not sums[twin] <= band.limits[twin]
            takes_band_edges = visits.ends[twin, 0] >= 0 or (twin_is_kept and a != b and not beside_the_tree)
            for offer in (
                wide(TREE_ALONE),
                twin if takes_band_edges else wide(NO_WALK),
                wide(put_back[twin]),
            ):
                length = np.inf if offer == NO_WALK else _walk(band, visits, row, offer, sums)
                if length <= band.limits[row]:
                    sums[row], guide[row] = length, offer
                    break
        dropped = sums[row] <= band.limits[row]
        if twin == row and not beside_the_tree:
            way[row] = by_potentials if dropped else both + band.weights[row]
        elif a != b and not dropped:
            put_back[twin] = row
    return guide


@inner
def _walk(band: _Band, visits: _Visits, row: int, guide: int, sums: Floats) -> float:
    """The length of an edge's walk with this guide. The MST's own path is infinite if it is too long."""
    u, v = wide(band.vertices[row, 0]), wide(band.vertices[row, 1])
    if guide == TREE_ALONE:
        return path_weight(band.mst, u, v, band.limits[row])
    a, b = visits.ends[guide]
    if a >= 0 and (guide == row or sums[guide] <= band.limits[guide]):
        if visits.cluster[a] != band.clusters[row, 0]:
            u, v = v, u
        return _walk_in_a_ball(band, visits, wide(a), wide(b), u, v)
    if band.clusters[guide, 0] != band.clusters[row, 0]:
        u, v = v, u
    first = _crossing(band, u, wide(band.vertices[guide, 0]), wide(band.clusters[guide, 0]))
    last = _crossing(band, v, wide(band.vertices[guide, 1]), wide(band.clusters[guide, 1]))
    return first + band.weights[guide] + last


@inner
def _walk_in_a_ball(band: _Band, visits: _Visits, a: int, b: int, u: int, v: int) -> float:
    """The length of the walk from vertex u of visit a to vertex v of visit b. Both ends climb until they meet."""
    # The visits that the two ends have just left, or −1 at the start.
    length, below_a, below_b = 0.0, wide(-1), wide(-1)
    while a != b:
        if a < b:
            a, b, u, v, below_a, below_b = b, a, v, u, below_b, below_a
        if below_a < 0:
            length += _crossing(band, u, wide(visits.near[a]), wide(visits.cluster[a]))
        else:
            length += visits.onward[below_a]
        length += visits.length[a]
        u, below_a, a = wide(visits.far[a]), a, wide(visits.parent[a])
    return length + _crossing(band, u, v, wide(visits.cluster[a]))


@inner
def _crossing(band: _Band, u: int, v: int, cluster: int) -> float:
    """The lesser of a cluster's potential and the MST's path between two of its vertices."""
    potential = band.potential[cluster]
    return min(potential, path_weight(band.mst, u, v, potential))
