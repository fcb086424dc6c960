"""Checks Lemma 4.21, with Lemma 6.11: the partition of a level's nodes, and the shape of its finished subgraphs.

At level i the clusters are the *nodes* of a cluster graph. Its edges are the *cluster tree*, which comes from the
minimum spanning tree (MST), and ℰ_i, the surviving edges of the level's *band*: the input edges that weigh just under
the scale L_i. Five steps group the nodes into *subgraphs*, which become the next level's clusters. The lemma also
splits the nodes into three parts. *High* nodes have many edges in ℰ_i. The others are *low⁺* if their subgraph
releases potential to pay for their edges, and *low⁻* if it may not. ε is the ratio L_(i−1) ÷ L_i, and g = 31. The
lemma says:

    (1) A high node has Ω(1/ε) edges in ℰ_i, and any other O(1/ε). The threshold is 2g/ε, from Lemma 6.1.
    (2) A subgraph with a low⁻ node has only low⁻ nodes.
    (4) An edge at a low⁻ node has its other end in low⁺, unless Steps 1 to 4 formed nothing (the degenerate case).
    (5) A subgraph is connected (P1′), has Ω(1/ε) nodes (P2′), and has O(1) edges of ℰ_i per node. Its augmented
        diameter, Adm, which counts the nodes' weights as well as the edges', is between L_i and gL_i (P3′).

Item (3) is in potential.py. For Ω(1/ε) we use 1/((g + 1)ε), since a node and a tree edge together weigh at most
(g + 1)εL_i. The parts are the engine's record, and the degrees, sizes and diameters are measured by the audit.

- `Facts` (auditing/facts.py) holds the engine's record of one level, and the audit's own measurements of it.
  `facts.final` has arrays by subgraph, with weights in units of L_i. `proven` is the hypothesis that the run has all
  the paper's steps and constants, with ε ≤ 1/256.
- `Cases` (auditing/cases.py) are the things that a claim is tested on. `check` compares a value for each with a
  bound, and gives a `Check`: one row of the report, for the worst case. A failure is a fault only if the run meets
  the hypothesis, if one is given as the last argument. `expect_none` fails if a mask marks any case.
"""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.check import Check
from explorer.auditing.facts import Facts
from explorer.auditing.lemmas.steps import at_least_nodes
from explorer.auditing.terms import G


def partition_claims(facts: Facts) -> Iterator[Check]:
    level, terms, ends = facts.level, facts.terms, facts.graph.ends
    subgraphs, shapes = facts.subgraphs, facts.final
    high, low_minus = facts.node_mask(level.high), facts.node_mask(level.low_minus)
    listed = np.concatenate((level.high, level.low_plus, level.low_minus))
    in_one_part = np.bincount(listed, minlength=facts.node_count) == 1
    misplaced = ~in_one_part | (high != (facts.degree >= terms.high_degree))
    message = "nodes not in exactly one part, or whose part contradicts their degree"
    yield facts.nodes.expect_none("Lemma 4.21(1)", message, misplaced, terms.not_naive)

    low_minus_count = facts.sum_by_subgraph(low_minus)
    mixed = (low_minus_count > 0) & (low_minus_count < shapes.size)
    yield subgraphs.expect_none(
        "Lemma 4.21(2), 6.11(1)", "subgraphs only partly low⁻", mixed, terms.with_step_one
    )

    u, v = ends.T
    across = (high[u] & low_minus[v]) | (high[v] & low_minus[u])
    yield facts.edges.expect_none(
        "Lemma 4.21(4), 6.11(2)", "edges from a high node to a low⁻ node", across, terms.with_step_one
    )
    within = (low_minus & ~facts.degenerate)[ends].all(axis=1)
    message = "edges between two low⁻ nodes, outside the degenerate case"
    yield facts.edges.expect_none("Lemma 4.21(4), 6.11(3)", message, within, terms.not_naive)

    broken = (shapes.size == 0) | np.isinf(shapes.diameter)
    yield subgraphs.expect_none("Lemma 4.21(5), P1′", "subgraphs that are empty or not connected", broken)
    # The lower bounds fail for a whole tree that is short and becomes one subgraph, which the paper overlooks.
    given, fewest = facts.proven & facts.long_if_degenerate_by_subgraph, facts.fewest_nodes
    yield at_least_nodes(subgraphs, "Lemma 4.21(5), P2, P2′", "nodes in a subgraph", shapes, fewest, given)
    quantity = "augmented diameter ÷ Lᵢ"
    yield subgraphs.check("Lemma 4.21(5), P3′, lower", quantity, shapes.diameter, "≥", 1, given)
    yield subgraphs.check("Lemma 4.21(5), P3′, upper", quantity, shapes.diameter, "≤", G, facts.proven)
    per_node = facts.band_edges_inside / np.maximum(1, shapes.size)
    yield subgraphs.check("Lemma 4.21(5), few edges", "a subgraph's edges of ℰᵢ per node", per_node, "≤", 1)
