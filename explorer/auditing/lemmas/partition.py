"""Checks Lemma 4.21, items (1), (2), (4) and (5): the partition of the nodes, and the finished subgraphs."""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.check import Check
from explorer.auditing.facts import Facts
from explorer.auditing.lemmas.steps import at_least_nodes
from explorer.auditing.terms import G


def partition_claims(facts: Facts) -> Iterator[Check]:
    level, shapes, ends, subgraphs = facts.level, facts.final, facts.graph.ends, facts.subgraphs
    high, low_minus = facts.node_mask(level.high), facts.node_mask(level.low_minus)
    parts = np.bincount(
        np.concatenate((level.high, level.low_plus, level.low_minus)), minlength=facts.node_count
    )
    misplaced = (parts != 1) | (high != (facts.degree >= facts.terms.high_degree))
    yield facts.nodes.expect_none(
        "Lemma 4.21(1)", "nodes whose part belies their degree", misplaced, facts.terms.not_naive
    )

    count = facts.sum_by_subgraph(low_minus)
    mixed = (count > 0) & (count < shapes.size)
    yield subgraphs.expect_none(
        "Lemma 4.21(2), 6.11(1)", "subgraphs only partly low⁻", mixed, facts.terms.with_step_one
    )
    u, v = ends.T
    across = high[u] & low_minus[v] | high[v] & low_minus[u]
    yield facts.edges.expect_none(
        "Lemma 4.21(4), 6.11(2)", "edges from high to low⁻", across, facts.terms.with_step_one
    )
    within = (low_minus & ~facts.degenerate)[ends].all(axis=1)
    what = "edges within low⁻, outside the degenerate case"
    yield facts.edges.expect_none("Lemma 4.21(4), 6.11(3)", what, within, facts.terms.not_naive)

    broken = (shapes.size == 0) | np.isinf(shapes.diameter)
    yield subgraphs.expect_none("Lemma 4.21(5), P1′", "subgraphs that are empty or not connected", broken)
    given, fewest = facts.proven & facts.long_if_degenerate_by_subgraph, facts.fewest_nodes
    yield at_least_nodes(subgraphs, "Lemma 4.21(5), P2, P2′", "children of a cluster", shapes, fewest, given)
    yield subgraphs.check("Lemma 4.21(5), P3′, lower", "Adm ÷ Lᵢ", shapes.diameter, "≥", 1, given)
    yield subgraphs.check("Lemma 4.21(5), P3′, upper", "Adm ÷ Lᵢ", shapes.diameter, "≤", G, facts.proven)
    each = facts.band_edges_inside / np.maximum(1, shapes.size)
    yield subgraphs.check("Lemma 4.21(5), few edges", "a subgraph's edges of ℰᵢ per node", each, "≤", 1)
