"""Sections 4.1 and 4.2: the prologue, the hierarchy's properties, and the cluster graph."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from explorer.analysis.audit.cases import Cases, Hypothesis, share
from explorer.analysis.audit.check import Check
from explorer.analysis.audit.facts import Facts
from explorer.analysis.level_graphs import clusters_in, extended_clusters, tree_edges
from explorer.engine.constants import G
from explorer.engine.level import Level
from explorer.engine.prologue import Prologue
from explorer.graph.arrays import Floats, Ints
from explorer.graph.graph import pair_keys
from explorer.search.diameters import diameters


class History(NamedTuple):
    """One hierarchy up to a level."""

    below: Level | None
    edges: Ints  # H^σ without the tree, this level's included
    weights: Floats


def prologue_claims(prologue: Prologue) -> Iterator[Check]:
    graph, run = prologue.problem.graph, Cases.single()
    light = share(graph.weights[prologue.light_edges].sum(), graph.weights[prologue.tree_edges].sum())
    yield run.check(
        "Observation 4.1", "w(light edges) ÷ w(MST)", light, "≤", 1 / prologue.problem.constants.ratio
    )
    pieces = share(np.count_nonzero(prologue.subdivision.parent >= 0), len(graph.ends))
    yield run.check("Observation 4.4", "edges of the subdivided MST ÷ m", pieces, "≤", 2)


def cluster_claims(facts: Facts, history: History) -> Iterator[Check]:
    level, subdivision, nodes = facts.level, facts.prologue.subdivision, facts.nodes
    extended, diameter_of = level.extended_cluster_of, "a cluster's diameter in the spanner"
    if history.below is None:
        diameter = diameters(clusters_in(subdivision, extended, history.edges[:0], history.weights[:0]))[0]
        widths, what = diameter / (facts.eps * level.scale), "a level-1 cluster's diameter ÷ L₀"
        was_cut = Hypothesis(facts.tree_degree > 0, "a tree deep enough to cut")
        yield nodes.check("Lemma 4.10, lower", what, widths, "≥", 1, was_cut)
        yield nodes.check("Lemma 4.10, upper", what, widths, "≤", 7)
        total = share(level.potentials.sum(), subdivision.length.sum())
        yield facts.whole.check("Lemma 4.11", "Φ₁ ÷ w(MST)", total, "≤", 1)
        yield nodes.check("PD invariant", f"{diameter_of} ÷ Φ", share(diameter, level.potentials), "≤", 1)
        inherited = extended
    else:
        inherited = extended_clusters(history.below, merged=True)
    strays = np.concatenate(
        (extended[extended != inherited], level.cluster_of[level.cluster_of != extended[subdivision.place]])
    )
    broken = facts.flags(strays) | ~facts.flags(extended)
    yield nodes.none("P1", "clusters that are empty, overlap, or split one below", broken)

    merged = facts.clustering.subgraph_of[extended]
    diameter = np.zeros(len(facts.clustering.formed_in))
    found = diameters(clusters_in(subdivision, merged, history.edges, history.weights))[0]
    diameter[: len(found)] = found
    formed = facts.subgraphs
    yield formed.check("P3", f"{diameter_of} ÷ Lᵢ₋₁", diameter / level.scale, "≤", G, facts.proven)
    against = share(diameter, facts.clustering.augmented_diameter)
    yield formed.check("PD invariant", f"{diameter_of} ÷ Φ", against, "≤", 1)


def cluster_graph_claims(facts: Facts) -> Iterator[Check]:
    level, graph, tree, subdivision = facts.level, facts.graph, facts.graph.tree, facts.prologue.subdivision
    keys = np.concatenate((pair_keys(graph.ends), pair_keys(tree_edges(tree.parent, tree.length)[0])))
    _, same, copies = np.unique(keys, return_inverse=True, return_counts=True)
    lower, upper = facts.prologue.ladder.span(level.index, level.sigma)
    foreign = (
        (copies[same[: len(graph.ends)]] > 1)
        | (graph.ends[:, 0] == graph.ends[:, 1])
        | (graph.ends != level.cluster_of[level.band_edges[graph.band_rows]]).any(axis=1)
        | (graph.weights != level.band_weights[graph.band_rows])
        | (graph.weights < lower)
        | (graph.weights >= upper)
    )
    yield facts.edges.none(
        "Definition 4.15(1)", "edges of ℰᵢ that are loops, repeats or not the band's", foreign
    )

    extended, above = level.extended_cluster_of, subdivision.parent[tree.piece]
    # Parents come first, so there is no cycle; and a root must hold a root of the MST, so the tree spans.
    sound = (extended[tree.piece] == np.arange(facts.size)) & np.where(
        tree.parent < 0,
        above < 0,
        (extended[above] == tree.parent)
        & (tree.parent < np.arange(facts.size))
        & (tree.length == subdivision.length[tree.piece]),
    )
    yield facts.nodes.none("Definition 4.15(2)", "nodes not tied into the tree by a piece of the MST", ~sound)

    paths, (u, v) = facts.trees(facts.tree_degree <= 2), graph.ends.T
    u_first = paths.from_end[u] < paths.from_end[v]
    way_round = (
        paths.from_end[np.where(u_first, v, u)] + paths.to_end[np.where(u_first, u, v)] - paths.diameter[u]
    )
    options = facts.problem.options
    yield facts.edges.among((paths.tree_of[u] == paths.tree_of[v]) & (paths.tree_of[u] >= 0)).check(
        "Definition 4.15(3)",
        "an unbranched way round ÷ its edge's weight",
        way_round * level.scale / graph.weights,
        "≥",
        facts.problem.removable_stretch,
        Hypothesis(options.delete_removable and not options.naive, "the deletion of removable edges"),
    )
