"""Checks the claims of sections 4.1 and 4.2: on the prologue, the hierarchy's properties, and the cluster graph."""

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
    """Observations 4.1 and 4.4: the light edges weigh little, and the subdivided MST has few edges."""
    prologue, graph, run = journal.prologue, journal.terms.graph, Cases.single()
    light = safe_ratio(graph.weights[prologue.light_edges].sum(), graph.weights[prologue.tree_edges].sum())
    yield run.check("Observation 4.1", "w(light edges) ÷ w(MST)", light, "≤", 1 / journal.terms.eps)
    pieces = safe_ratio(np.count_nonzero(prologue.subdivision.parent >= 0), len(graph.ends))
    yield run.check("Observation 4.4", "edges of the subdivided MST ÷ m", pieces, "≤", 2)


def level_one_claims(facts: Facts) -> Iterator[Check]:
    """Lemmas 4.10 and 4.11: the diameters of the level-1 clusters, and the sum of their potentials."""
    level, whole, nodes = facts.level, facts.journal.subdivided_mst, facts.nodes
    if level.index != 1:
        return
    none = np.empty((0, 2), np.int32), np.empty(0)
    diameter = group_diameters(
        whole.within_groups(facts.extended_cluster_of), facts.extended_cluster_of, facts.node_count, *none
    )
    width, what = diameter / (facts.eps * level.scale), "a level-1 cluster's diameter ÷ L₀"
    was_cut = Hypothesis(
        facts.tree.degree > 0,
        "a tree deep enough to cut",
        lambda node: (
            f"a tree deep enough to cut, and this one is a single cluster {number(width[node], 3)} L₀ wide"
        ),
    )
    yield nodes.check("Lemma 4.10, lower", what, width, "≥", 1, was_cut)
    yield nodes.check("Lemma 4.10, upper", what, width, "≤", 7)
    yield facts.whole_level.check(
        "Lemma 4.11", "Φ₁ ÷ w(MST)", safe_ratio(level.potentials.sum(), whole.length.sum()), "≤", 1
    )
    yield nodes.check("PD invariant", f"{_DIAMETER} ÷ Φ", safe_ratio(diameter, level.potentials), "≤", 1)


def nesting(facts: Facts) -> Iterator[Check]:
    """Property P1: the clusters partition the vertices, and each is a union of clusters of the level below."""
    level, extended, below = facts.level, facts.extended_cluster_of, facts.history.below
    inherited = extended if below is None else below.clustering.subgraph_of[below.extended_cluster_of]
    moved = level.cluster_of != extended[facts.journal.prologue.subdivision.place]
    strays = np.concatenate((extended[extended != inherited], level.cluster_of[moved]))
    broken = facts.node_mask(strays) | ~facts.node_mask(extended)
    yield facts.nodes.expect_none("P1", "clusters that are empty, overlap, or split one below", broken)


def cluster_diameters(facts: Facts) -> Iterator[Check]:
    """Property P3 and the PD invariant: each new cluster is no wider than gL_i, and no wider than its potential.

    Diameters are measured in the subdivided MST, with the edges that this hierarchy has kept so far.
    """
    level, bands = facts.level, facts.history.bands
    ends = np.concatenate(
        [level.band_edges[facts.kept_by_rules], *(band.ends[band.kept_by_rules] for band in bands)]
    )
    weights = np.concatenate(
        [level.band_weights[facts.kept_by_rules], *(band.weights[band.kept_by_rules] for band in bands)]
    )
    fates = np.concatenate(
        [level.fates[facts.kept_by_rules], *(band.fates[band.kept_by_rules] for band in bands)]
    )
    merged, place = (
        facts.clustering.subgraph_of[facts.extended_cluster_of],
        facts.journal.prologue.subdivision.place,
    )
    u, v = merged[place[ends]].T
    # A cluster with very many edges is measured with only those that its subgraphs were built with. That can only
    # overstate its diameter, and the invariant relies on no others.
    crowded = np.bincount(u[u == v], minlength=facts.subgraph_count) > _SIZE_SEARCHED
    inside = (u == v) & (~crowded[u] | (fates == Fate.CLUSTER_EDGE.value))
    measured = np.ones(facts.subgraph_count, np.bool_)
    if len(facts.terms.graph.ends) > _MOST_EDGES_IN_FULL:
        edges = np.bincount(u[inside], minlength=facts.subgraph_count)
        searched = np.flatnonzero(edges)
        size = (edges + np.bincount(merged, minlength=facts.subgraph_count))[searched]
        order = np.argsort(size, kind="stable")
        measured[searched[order]] = np.cumsum(size[order]) <= _SIZE_SEARCHED
    inside &= measured[u]
    forest = facts.journal.subdivided_mst.within_groups(merged)
    diameter = group_diameters(forest, merged, facts.subgraph_count, place[ends[inside]], weights[inside])
    formed, what = facts.subgraphs.among(measured), "a bound on " * bool(crowded.any()) + _DIAMETER
    yield formed.check("P3", f"{what} ÷ Lᵢ₋₁", diameter / level.scale, "≤", G, facts.proven)
    against = safe_ratio(diameter, facts.clustering.augmented_diameter)
    yield formed.check("PD invariant", f"{what} ÷ Φ", against, "≤", 1)


def cluster_graph_claims(facts: Facts) -> Iterator[Check]:
    """Definition 4.15, which says what a cluster graph is, and section 5's bound on the carried edges."""
    level, graph, tree, terms = facts.level, facts.graph, facts.graph.tree, facts.terms
    u, v = graph.ends.T
    lower, upper = facts.journal.band_range(level.index, level.sigma)
    mismatched = (
        (first_with_same_ends(graph.ends) != np.arange(len(u)))
        | (u == v)
        | (tree.parent[u] == v)
        | (tree.parent[v] == u)
        | (graph.ends != level.cluster_of[level.band_edges[graph.band_rows]]).any(axis=1)
        | (graph.weights != level.band_weights[graph.band_rows])
        | (graph.weights < lower)
        | (graph.weights >= upper)
    )
    yield facts.edges.expect_none(
        "Definition 4.15(1)", "edges of ℰᵢ that are loops, repeats or not the band's", mismatched
    )

    whole, extended = facts.journal.subdivided_mst, facts.extended_cluster_of
    above = whole.parent[tree.piece]
    # Parents come first, so there is no cycle; and a root must hold a root of the MST, so the tree spans.
    tied = (above >= 0) & (extended[above] == tree.parent) & (tree.length == whole.length[tree.piece])
    sound = (extended[tree.piece] == np.arange(facts.node_count)) & np.where(tree.parent < 0, above < 0, tied)
    yield facts.nodes.expect_none(
        "Definition 4.15(2)", "nodes not tied into the tree by a segment of the MST", ~sound
    )

    if len(u):
        way_round = facts.unbranched_paths.weight_between(graph.ends) / graph.weights
        what = "an unbranched way round ÷ its edge's weight"
        yield facts.edges.among(np.isfinite(way_round)).check(
            "Definition 4.15(3)", what, way_round, "≥", terms.removable_stretch, terms.with_deletion
        )
    if level.carried_edges is not None:
        claim, what, each = (
            "Section 5, size invariant",
            "carried edges per node",
            level.carried_edges / facts.node_count,
        )
        # The paper's constant depends on the excluded minor, which we can name only for a planar graph.
        yield (
            facts.whole_level.check(claim, what, each, "≤", 3)
            if terms.planar
            else facts.whole_level.measure(claim, what, each)
        )
