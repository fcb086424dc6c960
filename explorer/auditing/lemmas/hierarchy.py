"""Checks the claims of section 4 about the subdivided tree, the hierarchy of clusters and the cluster graph.

The construction subdivides the minimum spanning tree (MST) into short segments, and cuts it into the level-1
clusters. Level i has the scale L_i = L₀ ÷ εⁱ, and decides a *band* of edges that weigh just under that. Its clusters
are the *nodes* of a cluster graph, whose edges are a tree of MST segments and ℰ_i, the band's surviving edges. It
groups them into *subgraphs*, the next level's clusters. Each cluster has a *potential* Φ, which stands in for its
diameter. With ε the ratio L_(i−1) ÷ L_i, and g = 31, the claims are:

    Observation 4.1   The light edges, which are below every band, weigh at most w(MST) ÷ ε in all.
    Observation 4.4   Subdividing leaves O(m) edges, for m in the input.
    Lemma 4.10        A level-1 cluster's diameter is from L₀ to 7L₀.
    Lemma 4.11        The level-1 potentials sum to at most w(MST).
    P1                A level's clusters partition the vertices, and are unions of those below.
    P3, PD invariant  A level-i cluster's diameter is at most gL_(i−1), and at most its potential.
    Definition 4.15   The cluster graph is a spanning tree plus ℰ_i, and has no edge that a tree path could replace.

Diameters are measured on the real vertices and edges, with the audit's own searches, and are never taken from the
engine's potentials.

- `Journal` (auditing/journal.py) holds what the audit knows of the whole run. Its `prologue` records the MST and its
  subdivision, in which `subdivision.place` gives each original vertex's number.
- `Facts` (auditing/facts.py) holds the engine's record of one level, and the audit's own measurements of it.
  `extended_cluster_of` gives the cluster of each vertex of the subdivided MST, and `history` holds the levels below.
  `proven` is the hypothesis that the run has all the paper's steps and constants, with ε ≤ 1/256.
- `Cases` (auditing/cases.py) are the things that a claim is tested on. `check` compares a value for each with a
  bound, and gives a `Check`: one row of the report, for the worst case. A failure is a fault only if the run meets
  the hypothesis, if one is given as the last argument. `expect_none` fails if a mask marks any case.
"""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.cases import Cases, Hypothesis, safe_ratio
from explorer.auditing.check import Check, number
from explorer.auditing.facts import Facts
from explorer.auditing.journal import Journal
from explorer.auditing.measures.pairs import first_with_same_ends
from explorer.auditing.measures.widths import group_diameters
from explorer.auditing.terms import G
from explorer.engine.fates import Fate

_DIAMETER = "a cluster's diameter in the spanner"
# The exact diameter of a graph with cycles can take a search from every vertex. So on an input with more edges than
# the first number, each level measures its smallest such clusters, up to the second number of vertices and edges.
_MOST_EDGES_IN_FULL, _SIZE_SEARCHED = 200_000, 20_000


def prologue_claims(journal: Journal) -> Iterator[Check]:
    """Observations 4.1 and 4.4: the light edges weigh at most w(MST) ÷ ε, and the subdivided MST has O(m) edges.

    The second bound is 2m, because a tree edge of weight w gives at most 1 + w ÷ w̄ segments, where w̄ = w(MST) ÷ m.
    """
    prologue, graph, run = journal.prologue, journal.terms.graph, Cases.single()
    light = safe_ratio(graph.weights[prologue.light_edges].sum(), graph.weights[prologue.tree_edges].sum())
    yield run.check("Observation 4.1", "w(light edges) ÷ w(MST)", light, "≤", 1 / journal.terms.eps)
    segments = safe_ratio(np.count_nonzero(prologue.subdivision.parent >= 0), len(graph.ends))
    yield run.check("Observation 4.4", "edges of the subdivided MST ÷ m", segments, "≤", 2)


def level_one_claims(facts: Facts) -> Iterator[Check]:
    """Lemmas 4.10 and 4.11: a level-1 cluster's diameter is from L₀ to 7L₀, and the potentials sum to at most w(MST).

    The lower bound fails for a whole tree that is too shallow to cut, so we add that as a hypothesis. Such a cluster
    holds every edge of its component, so no level keeps any of them.
    """
    level, mst, nodes = facts.level, facts.journal.subdivided_mst, facts.nodes
    if level.index != 1:
        return
    no_extra_edges = np.empty((0, 2), np.int32), np.empty(0)
    diameter = group_diameters(
        mst.within_groups(facts.extended_cluster_of),
        facts.extended_cluster_of,
        facts.node_count,
        *no_extra_edges,
    )
    width, quantity = diameter / (facts.eps * level.scale), "a level-1 cluster's diameter ÷ L₀"
    was_cut = Hypothesis(
        facts.tree.degree > 0,
        "a tree deep enough to cut",
        lambda node: (
            f"a tree deep enough to cut, and this one is a single cluster {number(width[node], 3)} L₀ wide"
        ),
    )
    yield nodes.check("Lemma 4.10, lower", quantity, width, "≥", 1, was_cut)
    yield nodes.check("Lemma 4.10, upper", quantity, width, "≤", 7)
    yield facts.whole_level.check(
        "Lemma 4.11",
        "the level-1 potentials' sum ÷ w(MST)",
        safe_ratio(level.potentials.sum(), mst.length.sum()),
        "≤",
        1,
    )
    yield nodes.check(
        "PD invariant", f"{_DIAMETER} ÷ its potential", safe_ratio(diameter, level.potentials), "≤", 1
    )


def nesting(facts: Facts) -> Iterator[Check]:
    """Property P1: the clusters partition the vertices, and each is a union of clusters of the level below."""
    level, cluster_of, below = facts.level, facts.extended_cluster_of, facts.history.below
    inherited = cluster_of if below is None else below.clustering.subgraph_of[below.extended_cluster_of]
    # The record gives an original vertex's cluster twice: by its own number, and by its number in the subdivision.
    inconsistent = level.cluster_of != cluster_of[facts.journal.prologue.subdivision.place]
    wrong_clusters = np.concatenate((cluster_of[cluster_of != inherited], level.cluster_of[inconsistent]))
    broken = facts.node_mask(wrong_clusters) | ~facts.node_mask(cluster_of)
    yield facts.nodes.expect_none(
        "P1", "clusters that are empty, overlap, or split a cluster of the level below", broken
    )


def cluster_diameters(facts: Facts) -> Iterator[Check]:
    """Property P3 and the potential-diameter (PD) invariant: a new cluster's diameter is at most gL_i, and at most Φ.

    Diameters are measured in the subdivided MST, with the edges that this hierarchy has kept so far. For a cluster that
    is too expensive to measure, the invariant follows from Lemma 4.25 and P1′, which are always checked in full.
    """
    level, kept, bands = facts.level, facts.kept_by_rules, facts.history.bands
    ends = np.concatenate([level.band_edges[kept], *(band.ends[band.kept_by_rules] for band in bands)])
    weights = np.concatenate(
        [level.band_weights[kept], *(band.weights[band.kept_by_rules] for band in bands)]
    )
    fates = np.concatenate([level.fates[kept], *(band.fates[band.kept_by_rules] for band in bands)])
    count, place = facts.subgraph_count, facts.journal.prologue.subdivision.place
    new_cluster_of = facts.clustering.subgraph_of[facts.extended_cluster_of]
    u, v = new_cluster_of[place[ends]].T
    # A cluster with very many edges is measured with only those that its subgraphs were built with. That can only
    # overstate its diameter, and the invariant relies on no others.
    crowded = np.bincount(u[u == v], minlength=count) > _SIZE_SEARCHED
    inside = (u == v) & (~crowded[u] | (fates == Fate.CLUSTER_EDGE.value))
    measured = np.ones(count, np.bool_)
    if len(facts.terms.graph.ends) > _MOST_EDGES_IN_FULL:
        edge_count = np.bincount(u[inside], minlength=count)
        with_cycles = np.flatnonzero(edge_count)
        size = (edge_count + np.bincount(new_cluster_of, minlength=count))[with_cycles]
        order = np.argsort(size, kind="stable")
        measured[with_cycles[order]] = np.cumsum(size[order]) <= _SIZE_SEARCHED
    inside &= measured[u]
    forest = facts.journal.subdivided_mst.within_groups(new_cluster_of)
    diameter = group_diameters(forest, new_cluster_of, count, place[ends[inside]], weights[inside])

    cases = facts.subgraphs.among(measured)
    quantity = f"a bound on {_DIAMETER}" if crowded.any() else _DIAMETER
    # The new clusters belong to the next level, from which this level's scale is L_(i−1).
    yield cases.check("P3", f"{quantity} ÷ Lᵢ₋₁", diameter / level.scale, "≤", G, facts.proven)
    over_potential = safe_ratio(diameter, facts.clustering.augmented_diameter)
    yield cases.check("PD invariant", f"{quantity} ÷ its potential", over_potential, "≤", 1)


def cluster_graph_claims(facts: Facts) -> Iterator[Check]:
    """Definition 4.15, which says what a cluster graph is, and section 5's bound on the carried edges."""
    level, graph, tree, terms = facts.level, facts.graph, facts.graph.tree, facts.terms

    # (1) The graph is simple, and each edge of ℰ_i is an edge of the band, between the clusters of its ends.
    u, v = graph.ends.T
    lower, upper = facts.journal.band_range(level.index, level.sigma)
    repeated = first_with_same_ends(graph.ends) != np.arange(len(u))
    not_simple = repeated | (u == v) | (tree.parent[u] == v) | (tree.parent[v] == u)
    not_from_band = (
        (graph.ends != level.cluster_of[level.band_edges[graph.band_rows]]).any(axis=1)
        | (graph.weights != level.band_weights[graph.band_rows])
        | (graph.weights < lower)
        | (graph.weights >= upper)
    )
    message = "edges of ℰᵢ that are loops, parallel, or not from the band"
    yield facts.edges.expect_none("Definition 4.15(1)", message, not_simple | not_from_band)

    # (2) Segments of the MST form a spanning tree. `tree.piece` is the lower end of the segment to each node's parent.
    # Parents come first, so there is no cycle; and a root must hold a root of the MST, so the tree spans.
    mst, cluster_of = facts.journal.subdivided_mst, facts.extended_cluster_of
    upper_end = mst.parent[tree.piece]
    holds_lower_end = cluster_of[tree.piece] == np.arange(facts.node_count)
    reaches_parent = (upper_end >= 0) & (cluster_of[upper_end] == tree.parent)
    is_segment = reaches_parent & (tree.length == mst.length[tree.piece])
    joined = holds_lower_end & np.where(tree.parent < 0, upper_end < 0, is_segment)
    message = "nodes not joined to their parent by a segment of the MST"
    yield facts.nodes.expect_none("Definition 4.15(2)", message, ~joined)

    # (3) No edge is removable: none has a short detour along a path of the tree with no branching node.
    if len(u):
        stretch = facts.unbranched_paths.weight_between(graph.ends) / graph.weights
        quantity = "an edge's detour along an unbranched tree path ÷ its weight"
        yield facts.edges.among(np.isfinite(stretch)).check(
            "Definition 4.15(3)", quantity, stretch, "≥", terms.removable_stretch, terms.with_deletion
        )

    # For minor-free graphs, later levels' edges are carried along and contracted with the clusters. They form a minor
    # of the input, and so are sparse. The constant depends on the excluded minor, which we know only for planar graphs.
    if level.carried_edges is not None:
        claim, quantity = "Section 5, size invariant", "carried edges per node"
        per_node = level.carried_edges / facts.node_count
        if terms.planar:
            yield facts.whole_level.check(claim, quantity, per_node, "≤", 3)
        else:
            yield facts.whole_level.measure(claim, quantity, per_node)
